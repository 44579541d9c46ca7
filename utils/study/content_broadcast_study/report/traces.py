# SPDX-License-Identifier: GPL-2.0-only
"""Reads the documented trace files."""

import codecs
import csv
import io
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

import numpy as np
import pandas as pd

from ..errors import StudyError
from ..manifest import read_manifest

TEXT_COLUMNS = ("selector", "item", "heard", "weights")
# Any other column may hold nan, or in a sweep be empty for some points.
ALWAYS_NUMBERS = re.compile(
    r"run|slot|user|weight|reward|x|y|time_s|(planned|delivered|max|reachable)_(reward|gain)"
    r"|selection_ms|handovers|v\d+"
)
POINT_TABLES = ("users.csv", "broadcasts.csv")
CHUNK_CELLS = 5_000_000


class Prefix(io.RawIOBase):
    """The first bytes of a file. Past its committed size lies part of a run that was killed."""

    def __init__(self, file: BinaryIO, size: int) -> None:
        self.file = file
        self.left = size

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        data = self.file.read(self.left if size < 0 else min(size, self.left))
        self.left -= len(data)
        return data


class Traces:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.manifest = read_manifest(folder)
        self.swept: list[str] = list(self.manifest.get("grid", {}))

    def list_parts(self) -> list[tuple["Traces", dict[str, str] | None]]:
        """Each folder, with what its selectors are called here if that differs."""
        return [(self, None)]

    def has(self, table: str) -> bool:
        """A user may delete the large users.csv."""
        return table in self.manifest["files"] and (self.folder / table).exists()

    def read_header(self, table: str) -> list[str]:
        with (self.folder / table).open(encoding="utf-8", errors="replace", newline="") as file:
            lines = [file.readline(2**20).replace("\0", "") for _ in range(2)]
        header, row = (cells for line in lines for cells in csv.reader([line]))
        if table in POINT_TABLES and len(row) > 2 and not self.swept:
            # Release 1.0 wrote as many names as a script declared, whatever its points had.
            header = [name for name in header if not re.fullmatch(r"v\d+", name)]
            header += [f"v{d + 1}" for d in range(len(row) - len(header))]
        return header

    def count_stations(self, selector: str) -> int:
        return len(self.manifest["stations"])

    def list_coordinates(self) -> list[str]:
        """The columns of a point."""
        return [name for name in self.read_header("users.csv") if re.fullmatch(r"v\d+", name)]

    def read(self, table: str, columns: Sequence[str]) -> pd.DataFrame:
        return pd.concat(self.read_chunks(table, columns), ignore_index=True)

    def read_chunks(self, table: str, columns: Sequence[str]) -> Iterator[pd.DataFrame]:
        path = self.folder / table
        size = self.manifest["files"].get(table, 0)
        header = self.read_header(table)
        with path.open("rb") as file:
            # A file that was saved again has another size, and the cut would then lose rows.
            file.seek(max(size - 1, 0))
            ending = file.read(2)
            if ending != b"\n" and (self.manifest["finished"] or not ending.startswith(b"\n")):
                raise StudyError(f"{path}: changed since it was written; see its size in run.json")
            if absent := [name for name in columns if name not in header]:
                raise StudyError(f"{path}:1: there is no column {absent[0]!r}")
            file.seek(0)
            texts = [name for name in columns if name in (*TEXT_COLUMNS, *self.swept)]
            try:
                for chunk in pd.read_csv(
                    codecs.getreader("utf-8")(Prefix(file, size), "replace"),
                    names=header,
                    skiprows=1,
                    usecols=columns,
                    dtype=dict.fromkeys(texts, str),
                    keep_default_na=False,
                    float_precision="round_trip",
                    chunksize=CHUNK_CELLS // len(header),
                ):
                    yield convert(chunk, texts, path)
            except ValueError as error:  # With pandas's ParserError
                raise StudyError(f"{path}: {error}") from error


def convert(chunk: pd.DataFrame, texts: list[str], path: Path) -> pd.DataFrame:
    for name, column in chunk.items():
        if name in texts:
            # The writer leads text with an apostrophe where a spreadsheet would run it.
            chunk[name] = column.map({text: text.removeprefix("'") for text in column.unique()})
        elif not pd.api.types.is_numeric_dtype(column):
            chunk[name] = pd.to_numeric(column.astype(object), errors="coerce").astype(float)
            may_lack = not ALWAYS_NUMBERS.fullmatch(name)
            is_bad = np.isnan(chunk[name]) & ~(column.isin(["nan", "-nan", ""]) & may_lack)
            if is_bad.any():
                row = is_bad.idxmax()
                raise StudyError(f"{path}:{row + 2}: {name} is {column[row]!r}, not a number")
    return chunk
