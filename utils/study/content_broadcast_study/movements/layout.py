# SPDX-License-Identifier: GPL-2.0-only
"""Finds where a log's table starts, and which columns hold the id, the time and the position."""

import argparse
import csv
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from ..errors import StudyError
from ..tables import Table, choose_delimiter, is_named, split, to_numbers
from .formats import NotALog

OWNERS = "taxi|vehicle|veh|cab|car|bus|user|node|device|driver|person|agent|ship|vessel|individual"
SURE_ID = rf"({OWNERS})(id|no|nr|number|localidentifier)|mmsi|uid|icao24"
# The likeliest first. The first one that does more than count the rows is taken.
ID_NAMES = (
    SURE_ID,
    "id",
    OWNERS,  # Which may also be a kind, such as "car"
    "(track|trace|traj|trajectory|trip|journey|object|obj|ped|pedestrian|tag)(id|no)",
)
UNITS = "(s|secs?|seconds|[mun]s|millis|milliseconds|micros|nanos|utc)?"
NAMES = {
    "time": rf"(date|base|gps|utc|unix)*time(stamp|step|steptime)?{UNITS}|date|(t|ts|epoch){UNITS}",
    "lon": "(location|gps|vehicle)?(longitude|lon|long|lng)(deg)?",
    "lat": "(location|gps|vehicle)?(latitude|lat)(deg)?",
    "x": "(pos|vehicle)?xm?|easting",
    "y": "(pos|vehicle)?ym?|northing",
}
POINT = r"(?i)^(?:SRID=\d+;)?POINT ?Z? ?\( *([^ )]+) +([^ )]+)[^)]*\)$"
POINT_COLUMNS = ["point1", "point2"]
GEOLIFE_HEADER = "latitude,longitude,zero,altitude,days,date,time"
SAMPLE_LINES = 30
DATA_CELL = re.compile(r"[-+−]?[.,]?\d|POINT\b", re.IGNORECASE)
ASK_FOR_COLUMNS = (
    "Give --timeColumn, and --lonColumn and --latColumn, or for metres --xColumn and --yColumn;"
    " and --idColumn if it has ids"
)


@dataclass(frozen=True)
class Layout:
    """Files that have the same one are read together."""

    delimiter: str
    names: tuple[str, ...]  # Without a header they are "1", "2" and so on
    has_header: bool
    time_form: tuple[int, ...]  # Which cells are dates, or Unix times of which unit


def find_time_form(row: list[str]) -> tuple[int, ...]:
    """For each cell: 1 if it has a time of day, the digits of a long number, or else 0."""
    wholes = (re.match(r"\d{9,}|", cell) for cell in row)
    digits = (len(whole[0]) if whole else 0 for whole in wholes)
    return tuple((count + 1) // 3 or int(":" in cell) for cell, count in zip(row, digits))


def find_layout(path: Path, text: str) -> tuple[Layout, int, list[list[str]]]:
    """Also the number of lines above the rows, and the first rows."""
    lines = text[:1_000_000].split("\n", 200 + SAMPLE_LINES)[: 200 + SAMPLE_LINES]
    if text.startswith("Geolife trajectory"):
        lines[:6] = [""] * 5 + [GEOLIFE_HEADER]
    blanks = next((i for i, line in enumerate(lines) if line.strip()), 0)
    sample = "\n".join(lines[blanks:blanks + SAMPLE_LINES])
    try:
        delimiter = choose_delimiter(sample)
        rows = {blanks + line: row for line, row in split(sample, delimiter).items()}
    except csv.Error as error:
        raise NotALog(f"{path}: {error}") from error
    rows = {line: row for line, row in rows.items() if sum(map(bool, row)) > 1}
    if not rows:
        raise NotALog(f"{path}: the file has no table of two or more columns")
    # Titles have another width than the table. Of two widths that tie, the later is the table's.
    width = Counter(len(row) for row in reversed(rows.values())).most_common(1)[0][0]
    first = next(n for n, row in rows.items() if len(row) == width or is_header_of_log(row))
    has_header = sum(bool(DATA_CELL.match(cell)) for cell in rows[first]) < 2
    header = rows[first] if has_header else [""] * width
    data = [row for line, row in rows.items() if line >= first + has_header]
    width = max([len(header), *(len(row) for row in data if not any(row[len(header):]))])
    header = header + [""] * (width - len(header))
    if len({name.lower() for name in header if name}) < sum(map(bool, header)):
        refusal = StudyError if is_header_of_log(header) else NotALog
        raise refusal(f"{path}:{first}: two columns have the same name; rename one")
    names = tuple(name or str(number) for number, name in enumerate(header, 1))
    timed = [i for i, name in enumerate(names) if not has_header or is_named(name, NAMES["time"])]
    time_form = find_time_form([row[i] for row in data[:1] for i in timed if i < len(row)])
    layout = Layout(delimiter, names, has_header, time_form)
    return layout, first - 1 + has_header, [(row + [""] * width)[:width] for row in data]


def is_header_of_log(row: list[str]) -> bool:
    return sum(any(is_named(cell, name) for cell in row) for name in NAMES.values()) > 2


def find_points(cells: pd.DataFrame) -> str | None:
    """The column of cells like POINT(8.5 47.3), if there is one."""
    return next((name for name in cells if cells[name].str.match(POINT).any()), None)


def split_points(cells: pd.DataFrame, column: str) -> pd.DataFrame:
    """Adds a column for each of the two numbers. A cell that is no point is kept, to be refused."""
    texts = cells[column].fillna("").str.strip()
    texts = texts.mask(texts.str.upper().isin(["", "POINT EMPTY"]))
    numbers = texts.str.extract(POINT)
    return cells.assign(**{name: numbers[i].fillna(texts) for i, name in enumerate(POINT_COLUMNS)})


def guess_without_header(sample: pd.DataFrame) -> dict[str, str]:
    """The layouts of known taxi data sets, if all of the sample fits, and can fit no other way."""
    if sample.shape[1] < 4 or sample.empty:
        return {}
    first, second, third, fourth = (to_numbers(sample.iloc[:, i]) for i in range(4))
    is_dated = sample.iloc[:, 1].str.match(r"\d{4}-").all()
    if list(sample)[3:] == POINT_COLUMNS and is_dated:
        return {"id": "1", "time": "2"}  # Rome
    if sample.shape[1] > 4:
        return {}
    is_place = first.abs().le(90).all() and second.abs().le(180).all()
    has_decimals = all(sample.iloc[:, i].str.contains("[.,]").all() for i in (0, 1))
    has_flag = sample.iloc[:, 2].isin(["0", "1"]).all()
    if is_place and has_decimals and has_flag and fourth.gt(1e8).all():
        return {"lat": "1", "lon": "2", "time": "4"}  # Cabspotting
    if is_dated and third.abs().gt(90).mean() > 0.5 and fourth.abs().le(90).mean() > 0.95:
        return {"id": "1", "time": "2", "lon": "3", "lat": "4"}  # T-Drive
    return {}


def guess_point_order(table: Table) -> dict[str, str]:
    """The standard has the longitude first, but files with no header often do not."""
    first, second = (to_numbers(table.cells[name].fillna("")).abs() for name in POINT_COLUMNS)
    if first.median() > 360 or second.median() > 360:
        return dict(zip(("x", "y"), POINT_COLUMNS))
    if second.median() > 90:
        return dict(zip(("lat", "lon"), POINT_COLUMNS))
    if table.has_header or first.median() > 90:
        return dict(zip(("lon", "lat"), POINT_COLUMNS))
    raise StudyError(
        f"{table.path}: which number of a POINT is the latitude? Give --latColumn=point1"
        " --lonColumn=point2, or the other way round"
    )


def choose_columns(table: Table, arguments: argparse.Namespace) -> dict[str, list[str]]:
    """For each role its column. The time may be in two, and for the id there may be a choice."""
    given = {role: getattr(arguments, f"{role}Column") for role in ("id", *NAMES)}
    given = {role: text for role, text in given.items() if text}
    has_points = POINT_COLUMNS[0] in table.cells
    if not table.has_header and (has_points or not given):
        given = guess_without_header(table.cells) | given
    is_placed = any(table.guess(NAMES[role]) or role in given for role in ("lon", "x"))
    if has_points and not is_placed:
        given = guess_point_order(table) | given
    columns = {"id": [name for form in ID_NAMES if (name := table.guess(form))]}
    columns |= {role: [name] for role, form in NAMES.items() if (name := table.guess(form))}
    if (date := table.guess("date")) and (time := table.guess("time")):
        columns["time"] = [date, time]
    try:
        for role, text in given.items():
            names = [] if text == "none" else text.split(",")
            columns[role] = [table.find(name, f"{role}Column") for name in names]
    except StudyError as error:
        raise NotALog(str(error)) from error
    for role, names in columns.items():
        if role in given and role != "id" and len(names) > 1 + (role == "time"):
            raise StudyError(f"--{role}Column names too many columns")
    is_metres = "x" in given or not (columns.get("lon") and columns.get("lat"))
    roles = ["time", *(("x", "y") if is_metres else ("lon", "lat"))]
    if not all(map(columns.get, roles)):
        question = "which columns hold the time and the position?"
        raise NotALog(f"{table.path}: {question} {ASK_FOR_COLUMNS}")
    return {"id": [] if arguments.idFrom else columns["id"]} | {r: columns[r] for r in roles}
