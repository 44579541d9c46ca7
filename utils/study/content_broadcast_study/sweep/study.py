# SPDX-License-Identifier: GPL-2.0-only
"""The study file: flags of content-broadcast-compare, and a grid of them."""

import itertools
import math
import re
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

from ..errors import StudyError
from ..files import read_text

Flags = dict[str, str]

MAX_JOBS = 1_000_000
FILE_FLAGS = ["interests", "catalog", "mobilityTrace", "activityTrace", "stationFile"]
FILE_FLAGS += ["ns3::PythonSelector::File"]
NOT_SWEPT = ("runs", "RngRun", "output", "traceUsers", "pcap", "bound", "losses")
NOT_IN_A_STUDY = re.compile("overwrite|jobs|check|help|version|Print.*")


@dataclass(frozen=True)
class Study:
    path: Path
    text: str
    flags: Flags
    grid: dict[str, list[str]]
    selectors: list[str]  # Empty for the program's own
    runs: range
    output: Path
    units: dict[str, str]  # Of swept flags, for the figures
    labels: dict[str, str]  # Of swept flags and of measures, likewise

    def list_points(self) -> list[Flags]:
        """The swept values at each point of the grid. The last parameter changes fastest."""
        return [dict(zip(self.grid, values)) for values in itertools.product(*self.grid.values())]

    def locate(self, name: str) -> Path:
        """A file's name is relative to the study."""
        return (self.path.parent / name).absolute()


def place_of(path: Path, text: str, key: str) -> str:
    """The file, and the line that sets `key` if there is one."""
    found = re.search(rf"""^[ \t\[]*["']?{re.escape(key)}["']?[ \t]*[=\]]""", text, re.MULTILINE)
    return f"{path}:{text.count(chr(10), 0, found.start()) + 1}" if found else str(path)


def split_selectors(text: str) -> list[str]:
    """Splits at the commas outside brackets."""
    parts = [""]
    for piece in text.split(","):
        if parts[-1].count("[") > parts[-1].count("]"):
            parts[-1] += "," + piece
        else:
            parts.append(piece)
    return [part.strip() for part in parts[1:]]


def split_label(selector: str) -> tuple[str, str]:
    """What traces call a selector, and its description. A last `=` outside brackets parts them."""
    for at in reversed([at for at, sign in enumerate(selector) if sign == "="]):
        if selector.count("[", 0, at) == selector.count("]", 0, at):
            return selector[:at].strip(), selector[at + 1:].strip()
    return selector, selector


class Parser:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.text = read_text(path)

    def fail(self, key: str, cause: str) -> NoReturn:
        raise StudyError(f"{place_of(self.path, self.text, key)}: {key!r} {cause}")

    def load(self) -> dict[str, Any]:
        try:
            return tomllib.loads(self.text)
        except tomllib.TOMLDecodeError as error:
            found = re.search(r"at line (\d+)", str(error))
            line = int(found[1]) if found else self.text.count("\n") + 1
            needs_quotes = self.text.split("\n")[line - 1].lstrip().startswith("ns3::")
            hint = "; put an attribute's name in quotes" if needs_quotes else ""
            raise StudyError(f"{self.path}:{line}: {error}{hint}") from error

    def format(self, key: str, value: object) -> str:
        """Equal values get equal text, so that 4.0 finds the jobs of 4."""
        if not re.fullmatch(r"\w[\w:<>]*", key) or NOT_IN_A_STUDY.fullmatch(key):
            self.fail(key, "is not a flag that a study can set; write flags without dashes")
        if isinstance(value, bool):
            return str(value).lower()
        if isinstance(value, (int, float)):
            return repr(value).removesuffix(".0")
        if not isinstance(value, str) or "\0" in value:
            self.fail(key, "must be a number, true, false or a text; only [grid] holds lists")
        return value

    def format_list(self, key: str, values: object) -> list[str]:
        if not isinstance(values, list) or not values:
            self.fail(key, "needs a list of values; a fixed flag goes above [grid]")
        texts = [self.format(key, value) for value in values]
        if len(set(texts)) < len(texts):
            self.fail(key, "has the same value twice")
        return texts

    def take_count(self, flags: Flags, key: str, default: int, least: int) -> int:
        text = flags.pop(key, str(default))
        if not re.fullmatch("[0-9]{1,15}", text) or int(text) < least:
            self.fail(key, f"must be a whole number from {least}")
        return int(text)

    def parse(self) -> Study:
        top = self.load()
        table = top.pop("grid", {})
        if not isinstance(table, dict):
            self.fail("grid", "must be a table: [grid]")
        units = top.pop("units") if isinstance(top.get("units"), dict) else {}
        for key, unit in units.items():
            if key not in table or not isinstance(unit, str):
                self.fail(key, "in [units] must be a flag of [grid], with a text as its unit")
        labels = top.pop("labels") if isinstance(top.get("labels"), dict) else {}
        for key, label in labels.items():
            if not isinstance(label, str):
                self.fail(key, "in [labels] needs a text")
        for key in table:
            if key in top:
                self.fail(key, "is both fixed and in [grid]")
            if key in NOT_SWEPT:
                self.fail(key, "cannot be swept; set it above [grid]")
        selectors = top.pop("selectors", table.pop("selectors", None))
        if isinstance(selectors, list):
            selectors = ",".join(self.format_list("selectors", selectors))
        flags = {key: self.format(key, value) for key, value in top.items()}
        first = self.take_count(flags, "RngRun", 1, 0)
        runs = range(first, first + self.take_count(flags, "runs", 5, 1))
        output = Path(flags.pop("output", f"results-{self.path.stem}"))
        study = Study(
            self.path,
            self.text,
            {"traceUsers": "false", **flags},
            {key: self.format_list(key, values) for key, values in table.items()},
            [] if selectors is None else split_selectors(self.format("selectors", selectors)),
            runs,
            output,
            units,
            labels,
        )
        size = math.prod(map(len, study.grid.values())) * len(runs) * max(len(study.selectors), 1)
        if size > MAX_JOBS:
            raise StudyError(f"{self.path}: {size} jobs; the limit is {MAX_JOBS}")
        return study


def read_study(path: Path) -> Study:
    return Parser(path).parse()
