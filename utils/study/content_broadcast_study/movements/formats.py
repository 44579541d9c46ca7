# SPDX-License-Identifier: GPL-2.0-only
"""Knows a file's format by its content, and gives any log as the text of a table."""

import csv
import io
import json
import re
from pathlib import Path
from typing import Any, NamedTuple
from xml.parsers import expat

import pandas as pd

from ..errors import StudyError
from ..files import decode
from ..tables import blank_comments

BINARY_FORMATS = {
    rb"%PDF": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "a picture",
    rb"\xd0\xcf": "a workbook",
    rb"SQLite format": "an SQLite database or a GeoPackage",
    rb"\x89HDF|CDF[\x01\x02]": "HDF5 or NetCDF",
    rb"MATLAB": "a MATLAB file",
    rb"\x93NUMPY": "a NumPy array",
    rb"\x80[\x02-\x05]": "a Python pickle",
    rb"ARROW1": "Arrow or Feather",
    rb"\0\0\x27\x0a": "a shapefile",
    rb"7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd": "a 7z, RAR or Zstandard archive",
    rb"(?s).{257}ustar": "a tar archive",
}
TEXT_FORMATS = {
    r"<kml\b": "KML",
    r"<fcd-export\b": "SUMO's XML, which its traceExporter.py converts",
    r"\A\s*<": "XML or HTML",
    r'"type"\s*:\s*"Feature': "GeoJSON",
    r"\A\s*(\[\s*[{\[]|\{)": "JSON, but not an object on each line",
    r"(?m)^\$G[PN][A-Z]{3},": "NMEA",
    r"\$node_\(": "an ns-2 movement file, which --mobilityTrace takes as it is",
}


class NotALog(StudyError):
    """A file that is no log at all, unlike one with a bad row. In a folder it is skipped."""


class LogText(NamedTuple):
    text: str
    lines: list[int] | None = None  # If the text is not the file's own: where each line came from


def write_table(records: list[dict[str, Any]], lines: list[int]) -> LogText:
    names = list(dict.fromkeys(name for record in records for name in record))
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(" ".join(name.split()) for name in names)
    for row in (map(record.get, names) for record in records):
        writer.writerow("" if cell is None else " ".join(str(cell).split()) for cell in row)
    return LogText(text.getvalue(), [1, *lines])


def read_gpx(path: Path, text: str) -> LogText:
    parser = expat.ParserCreate(namespace_separator=" ")
    records: list[dict[str, Any]] = []
    lines: list[int] = []
    open_tags: list[str] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        open_tags.append(name.rpartition(" ")[2])
        if open_tags[-1] == "trkpt":
            records.append({"time": "", "lat": attributes.get("lat"), "lon": attributes.get("lon")})
            lines.append(parser.CurrentLineNumber)

    def add_text(part: str) -> None:
        if open_tags[-2:] == ["trkpt", "time"]:
            records[-1]["time"] += part

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: open_tags.pop()
    parser.CharacterDataHandler = add_text
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise StudyError(f"{path}:{error.lineno}: bad GPX: {error}") from error
    if not any(record["time"] for record in records):
        raise NotALog(f"{path}: this GPX file has no track with times")
    return write_table(records, lines)


def flatten(record: dict[str, Any]) -> dict[str, Any]:
    """A nested member keeps its own name, or if that is taken, has its parent's before it."""
    flat = {name: value for name, value in record.items() if not isinstance(value, dict)}
    for parent, members in record.items():
        if isinstance(members, dict):
            for name, value in flatten(members).items():
                flat[f"{parent}_{name}" if name in flat or name == "id" else name] = value
    return flat


def read_json_lines(path: Path, text: str) -> LogText:
    numbered = {number: line for number, line in enumerate(text.split("\n"), 1) if line.strip()}
    records = []
    for number, line in numbered.items():
        try:
            # Numbers stay text, so that no id is rounded.
            records.append(flatten(json.loads(line, parse_int=str, parse_float=str)))
        except (ValueError, AttributeError, RecursionError) as error:
            raise StudyError(f"{path}:{number}: the line is no JSON object") from error
    return write_table(records, list(numbered))


def read_parquet(path: Path, data: bytes) -> LogText:
    try:
        table = pd.read_parquet(io.BytesIO(data))
    except ImportError as error:
        raise StudyError(f"{path}: to read Parquet, install pyarrow; or save it as CSV") from error
    except (ValueError, OSError) as error:
        raise StudyError(f"{path}: cannot read it as Parquet: {error}") from error
    text = table.to_csv(index=any(table.index.names))
    return LogText(text, [1, *range(1, text.count("\n") + 1)])


def to_table_text(path: Path, data: bytes) -> LogText:
    if data.startswith(b"PAR1"):
        return read_parquet(path, data)
    name = next((name for mark, name in BINARY_FORMATS.items() if re.match(mark, data)), None)
    if not name:
        text = decode(data)
        start = text[:4096]
        if re.search(r"<(\w+:)?gpx\b", start):
            return read_gpx(path, text)
        if re.match(r'\s*\{.*\}[ \t]*$', text, re.MULTILINE) and '"Feature' not in start:
            return read_json_lines(path, text)
        name = next((name for mark, name in TEXT_FORMATS.items() if re.search(mark, start)), None)
        if not name and "\0" not in start:
            return LogText(blank_comments(text))
    raise NotALog(
        f"{path}: this is {name or 'a binary file'}; a log is a table of text, GPX, JSON lines or"
        " Parquet"
    )
