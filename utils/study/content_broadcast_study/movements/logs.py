# SPDX-License-Identifier: GPL-2.0-only
"""Reads GPS logs into one table of fixes."""

import argparse
import io
import re
from dataclasses import dataclass, field
from typing import Any, NoReturn

import numpy as np
import pandas as pd

from ..errors import StudyError, say, warn, warn_if_many
from ..tables import Table, is_named, to_floats, to_numbers
from ..times import BadTime, are_clock_digits, read_times
from .formats import LogText, NotALog, to_table_text
from .layout import SURE_ID, Layout, choose_columns, find_layout, find_points, split_points
from .sources import Source, name_vehicles, read_sources

EMPTY_CELLS = ["", "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N"]
AIS_NO_LATITUDE = 91
MAX_SAMPLE_ROWS = 3000


@dataclass
class LogFile:
    source: Source
    log: LogText
    lines_above: int  # The rows

    def get_rows(self) -> str:
        rows = "".join(self.log.text.split("\n", self.lines_above)[self.lines_above:])
        return rows if rows.endswith("\n") else rows + "\n"

    def locate(self, row: int) -> str:
        line = self.lines_above + row + 1
        return f"{self.source.path}:{self.log.lines[line - 1] if self.log.lines else line}"


@dataclass
class Batch:
    """Files of one layout. pandas takes long to start on a file, so it gets them as one."""

    layout: Layout
    files: list[LogFile] = field(default_factory=list)
    sample: list[list[str]] = field(default_factory=list)


@dataclass
class Logs:
    """`fixes` has id, time, x and y, with NaN for an empty cell. Its index counts all rows."""

    files: list[LogFile] = field(default_factory=list)
    first_rows: list[int] = field(default_factory=lambda: [0])  # Of each file, and then the end
    fixes: pd.DataFrame = field(default_factory=pd.DataFrame)
    in_degrees: bool = False
    unit: str | None = None  # Of the times, if they are numbers and something named it
    is_unit_guessed: bool = False
    readings: list[str] = field(default_factory=list)  # Which columns were taken, and how
    spare_columns: list[str] = field(default_factory=list)

    def find_files(self, rows: Any) -> Any:
        return np.searchsorted(self.first_rows, rows, "right") - 1

    def locate(self, row: int) -> str:
        place = int(self.find_files(row))
        return self.files[place].locate(row - self.first_rows[place])

    def fail(self, row: int, column: str, cause: str) -> NoReturn:
        raise StudyError(f"{self.locate(row)}: column {column!r}: {cause}")


def parse_rows(layout: Layout, rows: str, texts: list[str]) -> pd.DataFrame:
    """A row for each line, blank ones too. The columns in `texts` stay as they are written."""
    delimiter = "\t" if layout.delimiter == "::" else layout.delimiter
    numbers = [str(number) for number in range(len(layout.names))]
    is_text = {number: name in texts for number, name in zip(numbers, layout.names)}
    # A first row of empty cells keeps pandas from taking a row that is too long as the rule.
    text = delimiter.join(numbers) + "\n\n" + rows.replace(layout.delimiter, delimiter)
    cells = pd.read_csv(
        io.BytesIO(text.encode()),
        sep=r"\s+" if delimiter == " " else delimiter,
        index_col=False,
        dtype={number: str for number in numbers if is_text[number]},
        keep_default_na=False,
        na_values={number: [""] if is_text[number] else EMPTY_CELLS for number in numbers},
        skip_blank_lines=False,
        skipinitialspace=delimiter != "\t",
        low_memory=False,
    )
    return cells.iloc[1:].set_axis(layout.names, axis=1)


def parse_file(layout: Layout, file: LogFile, texts: list[str]) -> pd.DataFrame:
    try:
        return parse_rows(layout, file.get_rows(), texts)
    except ValueError as error:
        if wide := re.search(r"Expected (\d+) fields in line (\d+), saw (\d+)", str(error)):
            cause = f"the row has {wide[3]} cells, and the first {wide[1]}"
            raise StudyError(f"{file.locate(int(wide[2]) - 3)}: {cause}") from error
        raise StudyError(f"{file.source.path}: {' '.join(str(error).split())}") from error


def parse_batch(batch: Batch, texts: list[str], logs: Logs) -> pd.DataFrame:
    """Adds the files to `logs`, and gives their rows the numbers that they have there."""
    parts = [file.get_rows() for file in batch.files]
    counts = [part.count("\n") for part in parts]
    try:
        cells = parse_rows(batch.layout, "".join(parts), texts) if len(parts) > 1 else None
    except ValueError:
        cells = None
    if cells is None or len(cells) != sum(counts):  # A bad row, or a cell of several lines
        tables = [parse_file(batch.layout, file, texts) for file in batch.files]
        cells, counts = pd.concat(tables), [len(table) for table in tables]
    start = logs.first_rows[-1]
    logs.files += batch.files
    logs.first_rows += (start + np.cumsum(counts)).tolist()
    return cells.set_axis(pd.RangeIndex(start, start + len(cells))).dropna(how="all")


def counts_rows(ids: pd.Series, fixes: pd.DataFrame, logs: Logs) -> bool:
    """Whether no id comes twice, or they count up in each file while its time goes on."""
    if is_named(str(ids.name), SURE_ID):
        return False
    files = logs.find_files(ids.index)
    if len(ids) < 2 or ids.head(10_000).groupby(files[:10_000]).nunique().sum() < len(ids[:10_000]):
        return False
    steps = pd.DataFrame({"id": to_floats(ids), "time": fixes["time"]}).groupby(files).diff()
    steps = steps.dropna()
    goes_on = len(steps) > 0 and (steps["id"] == 1).all() and (steps["time"] != 0).mean() > 0.9
    return bool(ids.is_unique or goes_on)


def read_position(cells: pd.Series, role: str, logs: Logs) -> pd.Series:
    numbers = to_floats(cells)
    is_bad = numbers.isna() & cells.notna() & ~cells.isin(EMPTY_CELLS)
    if role == "lat":
        numbers = numbers.mask(numbers == AIS_NO_LATITUDE)
    is_bad |= numbers.abs() > {"lon": 360, "lat": 90}.get(role, np.inf)
    if is_bad.any():
        row = is_bad.idxmax()
        way = "; are --lonColumn and --latColumn swapped?" * (role == "lat")
        logs.fail(row, str(cells.name), f"{str(cells[row])!r} is no {role}{way}")
    return numbers


def read_batch(batch: Batch, arguments: argparse.Namespace, logs: Logs) -> pd.DataFrame:
    """Its fixes. If it has no column of ids, they have none yet."""
    sample = pd.DataFrame(batch.sample, columns=batch.layout.names, dtype=object)
    if points := find_points(sample):
        sample = split_points(sample, points)
    table = Table(batch.files[0].source.path, sample, batch.layout.has_header)
    columns = choose_columns(table, arguments)
    ids, times = columns.pop("id"), columns.pop("time")
    written = sample[times[0]][sample[times[0]] != ""]
    is_plain = len(times) == 1 and to_numbers(written).notna().all()
    is_plain = is_plain and not arguments.timeFormat and not are_clock_digits(written)
    cells = parse_batch(batch, [*ids, *times * (not is_plain), points or ""], logs)
    cells = split_points(cells, points) if points else cells

    when = cells[times[0]] if len(times) == 1 else cells[times[0]] + " " + cells[times[1]]
    when = when if is_plain else when.mask(when.isin(EMPTY_CELLS))
    try:
        clock = read_times(when, times[-1], arguments.timeFormat, arguments.timeUnit)
    except BadTime as error:
        logs.fail(error.row, times[0], str(error))
    fixes = pd.DataFrame({"time": clock.seconds})
    for axis, (role, (name, *_)) in zip("xy", columns.items()):
        fixes[axis] = read_position(cells[name], role, logs)

    if not arguments.idColumn:
        counters = [name for name in ids if counts_rows(cells[name], fixes, logs)]
        ids = [name for name in ids if name not in counters][:1]
        if counters and not ids and len(batch.files) > 1:
            warn(
                f"{counters[0]!r} counts the rows of each file, so each is taken for a vehicle;"
                f" if a file is a snapshot of many, give --idColumn={counters[0]}"
            )
    if ids:
        fixes["id"] = cells[ids[0]] if len(ids) == 1 else cells[ids[0]].str.cat(cells[ids[1:]], "/")
    if len(logs.files) > len(batch.files) and logs.in_degrees != ("lon" in columns):
        raise StudyError("some files are in degrees and some in metres; convert them apart")
    logs.in_degrees = "lon" in columns
    logs.unit = clock.unit
    logs.is_unit_guessed |= clock.is_guessed
    taken = {"id": ids, "time": times} | columns
    said = {role: "+".join(map(repr, names)) for role, names in taken.items()}
    said["id"] = said["id"] or f"by {arguments.idFrom or 'file'}"
    said["time"] += f" {clock.reading}"
    logs.readings.append(", ".join(f"{role} {text}" for role, text in said.items()))
    logs.spare_columns += [n for n in batch.layout.names if n not in sum(taken.values(), [points])]
    return fixes


def gather_batches(arguments: argparse.Namespace, skipped: dict[Source, NotALog]) -> list[Batch]:
    batches: dict[Layout, Batch] = {}
    for source, data in read_sources(arguments.files):
        try:
            log = to_table_text(source.path, data)
            if not re.search(r"[^\s,;]", log.text):
                continue
            layout, lines_above, sample = find_layout(source.path, log.text)
        except NotALog as error:
            skipped[source] = error
            continue
        batch = batches.setdefault(layout, Batch(layout))
        batch.files.append(LogFile(source, log, lines_above))
        batch.sample += sample[: MAX_SAMPLE_ROWS - len(batch.sample)]
    return list(batches.values())


def report_skipped(skipped: dict[Source, NotALog], logs: Logs) -> None:
    """A file that was named itself must be a log."""
    for source, error in skipped.items():
        if not source.get_parts():
            raise error
    if not skipped:
        return
    causes = [str(error) for error in skipped.values()]
    commonest = max(causes[:1000], key=causes[:1000].count)
    if not logs.files:
        raise StudyError(commonest)
    names = ", ".join(str(source.path) for source in list(skipped)[:10])
    say(f"skipped files that are no logs: {len(skipped)} ({names}{', ...' * (len(skipped) > 10)})")
    suffixes = {file.source.path.suffix for file in logs.files}
    alike = [source for source in skipped if source.path.suffix in suffixes]
    if alike:
        what = "the files that are named like the logs were skipped"
        cause = str(skipped[alike[0]]).partition(": ")[2]
        warn_if_many(len(alike), len(alike) + len(logs.files), what, str(alike[0].path), cause)


def read_logs(arguments: argparse.Namespace) -> Logs:
    logs = Logs()
    skipped: dict[Source, NotALog] = {}
    tables = []
    for batch in gather_batches(arguments, skipped):
        try:
            tables.append(read_batch(batch, arguments, logs))
        except NotALog as error:
            skipped |= {file.source: error for file in batch.files}
    report_skipped(skipped, logs)
    tables = [table for table in tables if len(table)]
    if not tables:
        raise StudyError(f"{arguments.files[0]}: there is no fix in it")
    nameless = [table for table in tables if "id" not in table]
    places = [logs.find_files(table.index) for table in nameless]
    sources = [logs.files[place].source for part in places for place in np.unique(part)]
    names = name_vehicles(sources, arguments.idFrom)
    by_file = np.array([names.get(file.source) for file in logs.files], object)
    for table, part in zip(nameless, places):
        table["id"] = by_file[part]
    logs.fixes = pd.concat(tables)
    return logs
