# SPDX-License-Identifier: GPL-2.0-only
"""Reads a table as text, however it was saved, and remembers the line of each row."""

import csv
import io
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import NoReturn

import numpy as np
import pandas as pd

from .errors import StudyError
from .files import read_text

BOOLEANS = {"true": "1", "yes": "1", "false": "0", "no": "0"}
SAMPLE_LINES = 50
ITEM_WORDS = "item|movie|film|book|product|song|track|content|anime|game|article|news|venue|place"


def to_numbers(cells: pd.Series) -> pd.Series:
    """NaN where a cell is no finite number. A comma is a decimal mark."""
    distinct = pd.Series(cells.unique(), dtype=object)
    plain = distinct.str.lower().replace(BOOLEANS).str.replace(",", ".").str.replace("−", "-")
    values = pd.to_numeric(plain, errors="coerce").astype(float).replace([np.inf, -np.inf], np.nan)
    return cells.map(dict(zip(distinct, values))).astype(float)


def to_floats(cells: pd.Series) -> pd.Series:
    """As to_numbers, for a column that pandas may have read as numbers already."""
    if pd.api.types.is_numeric_dtype(cells):
        return cells.astype(float).replace([np.inf, -np.inf], np.nan)
    return to_numbers(cells.fillna("").astype(str).str.strip())


def is_named(name: str, pattern: str) -> bool:
    """Whether a column's name, in small letters and without its punctuation, is of this form."""
    return bool(re.fullmatch(pattern, re.sub(r"[\W_]", "", name.lower())))


def match_ids(ids: pd.Series, known: pd.Index) -> pd.Series:
    """Each id as `known` spells it, or NaN. A spreadsheet may have made 7 or 7.0 of 007."""

    def simplify(text: str) -> str:
        return re.sub(r"^0*(\d+)([.,]0+)?$", r"\1", text)

    counts = Counter(map(simplify, known))
    spellings = {simplify(one): one for one in known if counts[simplify(one)] == 1}
    exact = set(known)
    found = {one: one if one in exact else spellings.get(simplify(one)) for one in ids.unique()}
    return ids.map(found)


@dataclass
class Table:
    path: Path
    cells: pd.DataFrame  # Indexed by line. Without a header, the columns are "1", "2" and so on.
    has_header: bool

    def fail(self, line: int, column: str, cause: str) -> NoReturn:
        raise StudyError(f"{self.path}:{line}: column {column!r}: {cause}")

    def find(self, text: str, flag: str) -> str:
        """A column, by its name in any case or its number from 1."""
        names = list(self.cells)
        for name in names:
            if name.lower() == text.strip().lower():
                return str(name)
        if text.isdecimal() and 1 <= int(text) <= len(names):
            return str(names[int(text) - 1])
        raise StudyError(f"{self.path}: --{flag} names {text!r}, which is not among {names[:20]}")

    def guess(self, pattern: str) -> str | None:
        """The first column whose name is of this form."""
        return next((name for name in self.cells if is_named(name, pattern)), None)

    def get_numbers(self, column: str, way_out: str) -> pd.Series:
        numbers = to_numbers(self.cells[column])
        if numbers.isna().any():
            line = numbers.isna().idxmax()
            self.fail(line, column, f"{self.cells[column][line]!r} is not a number; {way_out}")
        return numbers

    def get_ids(self, column: str) -> pd.Series:
        ids = self.cells[column]
        if (ids == "").any():
            row = (ids == "").idxmax()
            self.fail(row, column, "the id is empty; fill it in, or remove the row")
        # A spreadsheet may write 7 as 7.0.
        return ids.map({id: re.sub(r"^(\d+)[.,]0+$", r"\1", id) for id in ids.unique()})


def split(text: str, delimiter: str) -> dict[int, list[str]]:
    """The rows that hold something, by the line on which each starts."""
    if delimiter in ("::", " "):
        parts = (line.split(delimiter.strip() or None) for line in text.split("\n"))
        numbered = enumerate(parts, 1)
        return {n: [cell.strip() for cell in row] for n, row in numbered if any(row)}
    rows = {}
    line = 1
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=delimiter != "\t")
    for row in reader:
        if any(cells := [cell.strip() for cell in row]):
            rows[line] = cells
        line = reader.line_num + 1
    return rows


def choose_delimiter(text: str) -> str:
    """The first of those that give the largest share of the rows one width, above 1."""
    sample = "\n".join(text.split("\n", SAMPLE_LINES)[:SAMPLE_LINES])

    def score(delimiter: str) -> float:
        widths = [len(row) for row in split(sample, delimiter).values()]
        return max((widths.count(n) / len(widths) for n in set(widths) - {1}), default=0)

    return max(("::", "\t", ";", ",", "|", " "), key=score)


def read_table(path: Path, known_name: str = "") -> Table:
    """A first row of words that holds `known_name` is a header, whatever the rows hold."""
    with path.open("rb") as file:
        start = file.read(6)
    if start.startswith((b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf")):
        raise StudyError(f"{path}: this is a workbook or an archive; unpack it, or save as CSV")
    if start == b"\x93NUMPY":
        raise StudyError(f"{path}: this is a NumPy array; give it to --embeddings")
    return parse_table(path, blank_comments(read_text(path)), known_name)


def blank_comments(text: str) -> str:
    """Comments and Excel's hint become empty lines, which keeps the others' numbers."""
    if "#" in text or "sep=" in text[:10]:
        text = re.sub(r"(?m)^(#(?!N/A|DIV/0|VALUE|REF|NAME|NUM).*|sep=.)$", "", text)
    return text.replace("\ufeff", "").removesuffix("\x1a")


def parse_table(path: Path, text: str, known_name: str = "") -> Table:
    csv.field_size_limit(2**31 - 1)
    try:
        rows = split(text, choose_delimiter(text))
    except csv.Error as error:
        raise StudyError(f"{path}: {error}") from error
    used = [max(i + 1 for i, cell in enumerate(r) if cell) for r in list(rows.values())[:200] if r]
    if not used or max(used) < 2:
        raise StudyError(f"{path}: the file has no table of two or more columns")
    while sum(map(bool, rows[first := next(iter(rows))])) < 2:
        del rows[first]  # A title

    width = max(i + 1 for i, cell in enumerate(rows[first]) if cell)
    for line, row in rows.items():
        if len(row) < width or any(row[width:]):
            raise StudyError(f"{path}:{line}: the row has {len(row)} cells, and the first {width}")
    cells = pd.DataFrame([row[:width] for row in rows.values()], index=list(rows), dtype=object)
    # A header has a word where the rows have numbers, or a name that is usual for an id.
    top = to_numbers(cells.iloc[0])
    below = to_numbers(cells.iloc[min(1, len(cells) - 1)])
    usual = rf"(user|{ITEM_WORDS})?[ _]?(id)?|title|genres?|tags|{re.escape(known_name)}"
    has_name = any(re.fullmatch(usual, cell, re.IGNORECASE) for cell in cells.iloc[0])
    has_header = bool((top.isna() & below.notna()).any() or (has_name and top.isna().all()))
    names = list(cells.iloc[0]) if has_header else [str(i + 1) for i in range(width)]
    if len({name.lower() for name in names}) < width:
        raise StudyError(f"{path}:{first}: two columns have the same name; rename one")
    cells = cells.iloc[int(has_header):].set_axis(names, axis=1)
    if cells.empty:
        raise StudyError(f"{path}: the file has no rows of data")
    return Table(path, cells, has_header)
