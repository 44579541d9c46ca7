# SPDX-License-Identifier: GPL-2.0-only
"""What `movements` leaves for `interests`: who each node is, and when time 0 was."""

import csv
import io
import json
from dataclasses import dataclass
from pathlib import Path

from .errors import StudyError
from .files import guard, read_text
from .tables import read_table
from .times import format_time


@dataclass
class Conversion:
    ids: list[str]  # By node
    span_s: tuple[float, float] | None  # On the log's own clock. Release 1.2 did not store it.

    def format_files(self) -> dict[str, bytes]:
        assert self.span_s
        names = io.StringIO()
        writer = csv.writer(names, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
        writer.writerows([("node", "id"), *enumerate(map(guard, self.ids))])
        start_s, end_s = self.span_s
        clock = {"start": format_time(start_s), "start_s": start_s, "end_s": end_s}
        return {
            "nodes.csv": names.getvalue().encode(),
            "clock.json": (json.dumps(clock, indent=2) + "\n").encode(),
        }


def read_conversion(folder: Path) -> Conversion:
    if not (folder / "nodes.csv").is_file():
        raise StudyError(f"{folder} has no nodes.csv; give the --output of the command movements")
    table = read_table(folder / "nodes.csv")
    nodes = table.get_numbers(table.find("node", "movements"), "convert the log again")
    if sorted(nodes) != list(range(len(nodes))):
        raise StudyError(f"{table.path}: some nodes are missing; convert the log again")
    cells = table.cells[table.find("id", "movements")][nodes.sort_values().index]
    ids = [cell[1:] if guard(cell[1:]) == cell else cell for cell in cells]
    path = folder / "clock.json"
    if not path.exists():
        return Conversion(ids, None)
    try:
        clock = json.loads(read_text(path))
        return Conversion(ids, (float(clock["start_s"]), float(clock["end_s"])))
    except (ValueError, KeyError, TypeError) as error:
        raise StudyError(f"{path}: it is damaged; convert the log again") from error
