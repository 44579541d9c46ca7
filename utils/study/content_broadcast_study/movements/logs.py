# SPDX-License-Identifier: GPL-2.0-only
"""Reads GPS logs into one table of id, time, x and y."""

import argparse
import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

import numpy as np
import pandas as pd

from ..errors import StudyError
from ..files import decode
from ..tables import Table, blank_comments, choose_delimiter, parse_table, split, to_numbers

NAMES = {
    "id": r"(taxi|vehicle|veh|cab|car|bus|user|node|device|driver|person)(id|no)?|id|mmsi|uid",
    "time": r"(date|base|gps|utc|unix)*time(stamp|step)?(s|ms|utc)?|date|t|ts|epoch",
    "lon": "longitude|lon|long|lng",
    "lat": "latitude|lat",
    "x": "(pos)?xm?",
    "y": "(pos)?ym?",
}
UNPACKERS: dict[bytes, Callable[[bytes], bytes]] = {
    b"\x1f\x8b": gzip.decompress,
    b"BZh": bz2.decompress,
    b"\xfd7zXZ": lzma.decompress,
}
SAMPLE_LINES = 200


def unpack(path: Path, data: bytes) -> Iterator[tuple[Path, str]]:
    """The text of a file, or of each file in an archive."""
    try:
        if data.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                if "[Content_Types].xml" in archive.namelist():
                    raise StudyError(f"{path}: this is a workbook; save it as CSV")
                for name in sorted(archive.namelist()):
                    if not name.endswith("/") and not Path(name).name.startswith("."):
                        yield from unpack(path / name, archive.read(name))
            return
        for mark, unpacker in UNPACKERS.items():
            if data.startswith(mark):
                data, path = unpacker(data), path.with_suffix("")
    except (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError, zipfile.BadZipFile) as error:
        raise StudyError(f"{path}: cannot unpack it: {error}") from error
    yield path, blank_comments(decode(data))


def read_sample(path: Path, text: str) -> tuple[Table, str]:
    """The first rows, and the delimiter. Lines above the table that have another width go."""
    lines = text[:1_000_000].split("\n")[: SAMPLE_LINES + 1]
    lines = lines if len(lines) <= SAMPLE_LINES and len(text) < 1_000_000 else lines[:-1]
    delimiter = choose_delimiter("\n".join(lines))
    widths = {line: len(row) for line, row in split("\n".join(lines), delimiter).items()}
    usual = Counter(reversed(widths.values())).most_common(1)[0][0]
    first = next(line for line, width in widths.items() if width == usual)
    return parse_table(path, "\n" * (first - 1) + "\n".join(lines[first - 1:])), delimiter


def choose_columns(table: Table, arguments: argparse.Namespace) -> dict[str, list[str]]:
    """For each role that the table has, its column; the time may be in two."""
    given = {role: getattr(arguments, f"{role}Column") for role in NAMES}
    if not table.has_header and table.cells.shape[1] == 4 and not any(given.values()):
        # The layouts of the Cabspotting and T-Drive taxi data sets.
        first = table.cells.iloc[0]
        if to_numbers(first).iloc[3] > 1e8:
            given |= {"lat": "1", "lon": "2", "time": "4"}
        elif re.match(r"\d{4}-", first.iloc[1]):
            given |= {"id": "1", "time": "2", "lon": "3", "lat": "4"}
    columns = {}
    for role, pattern in NAMES.items():
        if given[role] and given[role] != "none":
            columns[role] = [table.find(name, f"{role}Column") for name in given[role].split(",")]
        elif not given[role] and (name := table.guess(pattern)):
            columns[role] = [name]
    if not given["time"] and (date := table.guess("date")) and (time := table.guess("time")):
        columns["time"] = [date, time]
    is_metres = given["x"] or not {"lon", "lat"} <= set(columns)
    roles = ["time", *(("x", "y") if is_metres else ("lon", "lat"))]
    if not set(roles) <= set(columns):
        raise StudyError(
            f"{table.path}: which columns hold the time and the position? Give --timeColumn, and"
            " --lonColumn and --latColumn, or for metres --xColumn and --yColumn"
        )
    return {role: columns[role] for role in ("id", *roles) if role in columns}


def to_seconds(cells: pd.Series, form: str | None) -> pd.Series:
    """From Unix times in seconds or finer, or from dates; NaN for anything else."""
    first = cells.dropna().astype(str).head(1)
    if not form and to_numbers(first).notna().all():
        if not first.str.fullmatch(r"(19|20)\d{12}").any():
            numbers = to_floats(cells)
            size = max(numbers.abs().median(), 1)
            return numbers / 1000.0 ** max(0, np.ceil(np.log10(size / 1e11) / 3))
        form = "%Y%m%d%H%M%S"
    if not form and not first.str.match(r"\d{4}[-/]\d").all():
        return pd.Series(np.nan, cells.index)  # Day and month could be either way round
    form = form or ("ISO8601" if int(pd.__version__.split(".")[0]) >= 2 else None)
    dates = pd.to_datetime(cells.astype(str), format=form, utc=True, errors="coerce")
    return (dates - pd.Timestamp(0, tz="UTC")).dt.total_seconds()


def to_floats(cells: pd.Series) -> pd.Series:
    if pd.api.types.is_numeric_dtype(cells):
        return cells.astype(float).replace([np.inf, -np.inf], np.nan)
    return to_numbers(cells.fillna("").astype(str).str.strip())


def read_log(path: Path, text: str, arguments: argparse.Namespace) -> tuple[pd.DataFrame, str]:
    """Its fixes, in which a cell that was empty is NaN; and the columns that it took."""
    table, delimiter = read_sample(path, text)
    columns = choose_columns(table, arguments)
    first = table.cells.index[0]
    texts = columns.get("id", []) + (columns["time"] if len(columns["time"]) > 1 else [])
    try:
        cells = pd.read_csv(
            io.BytesIO(text.replace("::", "\t").encode() if delimiter == "::" else text.encode()),
            sep={" ": r"\s+", "::": "\t"}.get(delimiter, delimiter),
            header=None,
            names=range(len(split(text[:1_000_000], delimiter)[first])),
            index_col=False,
            skiprows=first - 1,
            dtype={list(table.cells).index(name): str for name in texts},
            skip_blank_lines=False,
            skipinitialspace=True,
            low_memory=False,
        )
    except ValueError as error:
        raise StudyError(f"{path}: {' '.join(str(error).split())}") from error
    cells = cells.rename(columns=dict(enumerate(table.cells))).dropna(how="all")
    cells.index += first

    fixes = {"id": Path(path.name).stem if "id" not in columns else cells[columns["id"][0]]}
    for name, (role, (column, *more)) in zip(("time", "x", "y"), list(columns.items())[-3:]):
        given = cells[column] + " " + cells[more[0]] if more else cells[column]
        form = arguments.timeFormat
        fixes[name] = to_seconds(given, form) if name == "time" else to_floats(given)
        is_bad = fixes[name].isna() & given.notna()
        is_bad |= fixes[name].abs() > {"lon": 360, "lat": 90}.get(role, np.inf)
        if is_bad.any():
            line = is_bad.idxmax()
            way = {"time": "; give --timeFormat, such as '%d/%m/%Y %H:%M'"}.get(role, "")
            way += "; are --lonColumn and --latColumn swapped?" * (role == "lat")
            table.fail(line, column, f"{given[line]!r} is no {role}{way}")
    taken = ", ".join(f"{role} {'+'.join(map(repr, names))}" for role, names in columns.items())
    return pd.DataFrame(fixes).assign(degrees="lon" in columns), taken


def read_logs(arguments: argparse.Namespace) -> tuple[pd.DataFrame, str]:
    """A file with no column of ids is one vehicle's, which has the file's name."""
    paths = [
        file
        for path in arguments.files
        for file in (sorted(filter(Path.is_file, path.rglob("[!.]*"))) if path.is_dir() else [path])
    ]
    logs = [
        read_log(name, text, arguments)
        for path in paths
        for name, text in unpack(path, path.read_bytes())
        if re.search(r"[^\s,;]", text)
    ]
    if not logs:
        raise StudyError(f"{arguments.files[0]}: there is no fix in it")
    fixes = pd.concat([fixes for fixes, _ in logs], ignore_index=True)
    if fixes["degrees"].nunique() > 1:
        raise StudyError("some files are in degrees and some in metres; convert them apart")
    return fixes, "; ".join(dict.fromkeys(taken for _, taken in logs))
