# SPDX-License-Identifier: GPL-2.0-only
"""Reads the items: their features, titles and dates."""

import argparse
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from ..errors import StudyError, say, warn
from ..tables import Table, is_named, read_table, to_numbers
from ..times import BadTime, Times, is_unix_time, read_times
from .ratings import ITEM
from .tags import MAX_DIMENSIONS, has_bars, read_tags

TAG_WORDS = "(venue|item|main)?(genre|tag|topic|categor(y|ie))s?"
# The likeliest first. Such a column holds tags even if they are numbers.
TAG_NAMES = (f"{TAG_WORDS}(name)?", f"{TAG_WORDS}(id|code)s?")


@dataclass
class Items:
    features: pd.DataFrame  # By id
    titles: pd.Series | None = None
    dates_s: dict[str, pd.Series] = field(default_factory=dict)  # "appears" and "expires"
    time_unit: str | None = None  # Of the table's dates, if they are numbers and something named it


def is_numeric(cells: pd.Series) -> bool:
    return bool(to_numbers(cells).notna().mean() > 0.5)


def holds_tags(name: str, cells: pd.Series) -> bool:
    """By its name, unless it holds fractions, which are no codes."""
    has_fractions = cells.str.fullmatch(r"-?\d*\.\d*[1-9]\d*").any()
    return any(is_named(name, form) for form in TAG_NAMES) and not has_fractions


def choose_features(table: Table, taken: list[str]) -> list[str]:
    free = [name for name in table.cells if name and name not in taken]
    tags = [name for name in free if has_bars(table.cells[name])]
    named = [name for form in TAG_NAMES for name in free if is_named(name, form)]
    named = [name for name in named if holds_tags(name, table.cells[name])]
    numeric = [name for name in free if is_numeric(table.cells[name])]
    if features := tags[:1] or named[:1] or numeric or free * (len(free) == 1):
        return features
    raise StudyError(f"{table.path}: no column holds numbers or tags; name some with --columns")


def check_numbers(name: str, numbers: pd.Series) -> None:
    """Codes and dates are numbers too, but their mean says nothing of a taste."""
    is_code = is_named(name, ".+(id|code)|type|class|label|cluster|kind|section")
    if is_code and (numbers % 1 == 0).all():
        warn(f"{name!r} is averaged as a number; if it holds codes, give it to --tagColumns")
    elif any(is_unix_time(numbers.median() / unit) for unit in (1, 1e3)):
        warn(f"{name!r} is averaged as a number; if it holds dates, give it to --appearsColumn")


def read_embeddings(path: Path) -> pd.DataFrame:
    """Rows are known by their number from 0."""
    try:
        array = np.load(path, allow_pickle=False, mmap_mode="r")
    except (ValueError, EOFError) as error:
        raise StudyError(f"{path}: this is no array of numbers that numpy.save wrote") from error
    if not isinstance(array, np.ndarray) or array.ndim != 2 or array.dtype.kind not in "biuf":
        raise StudyError(f"{path}: the array must have a row of numbers for each item")
    if not np.isfinite(array).all():
        row = np.isfinite(array).all(axis=1).argmin()
        raise StudyError(f"{path}: row {row}, from 0, holds a NaN or an infinity")
    say(f"read {path}: {array.shape[0]} rows of {array.shape[1]} features")
    names = [f"v{number + 1}" for number in range(array.shape[1])]
    return pd.DataFrame(np.array(array, float), pd.RangeIndex(len(array)).astype(str), names)


def join_embeddings(path: Path, ids: pd.Index) -> pd.DataFrame:
    rows = read_embeddings(path)
    are_row_numbers = ids.isin(rows.index).all()
    if len(rows) == len(ids) and are_row_numbers and not ids.equals(rows.index):
        warn(f"{path}: its rows are taken in the order of the table of items, not by their ids")
    if len(rows) == len(ids):
        return rows.set_axis(ids)
    if are_row_numbers:
        say(f"{path}: an item's id is taken as its row, from 0")
        return rows.loc[ids]
    raise StudyError(f"{path}: {len(rows)} rows for {len(ids)} items, whose ids are not its rows")


def read_dates(table: Table, role: str, name: str, arguments: argparse.Namespace) -> Times:
    cells = table.cells[name]
    if (cells == "").all() or (role == "appears" and (cells == "").any()):
        table.fail((cells == "").idxmax(), name, "the date is empty; fill it in, or remove the row")
    try:
        times = read_times(cells.mask(cells == ""), name, arguments.timeFormat, arguments.timeUnit)
    except BadTime as error:
        table.fail(error.row, name, str(error))
    if times.is_guessed and times.seconds.dropna().between(1800, 2100).all():
        table.fail(cells.index[0], name, "if these are years, give --timeFormat=%Y; or --timeUnit")
    say(f"read {name!r} {times.reading}")
    return times


def read_table_of_items(arguments: argparse.Namespace, item_column: str) -> Items:
    table = read_table(arguments.items, item_column)

    def find_all(flag: str) -> list[str]:
        text = getattr(arguments, flag)
        return [table.find(name, flag) for name in text.split(",")] if text else []

    is_alike = table.has_header or arguments.items.samefile(arguments.ratings)
    named = [name for name in table.cells if name == item_column and is_alike]
    key = (find_all("idColumn") or named or [table.guess(f"id|{ITEM}") or list(table.cells)[0]])[0]
    ids = table.get_ids(key)
    title = table.guess("title|name")
    given = {role: getattr(arguments, f"{role}Column") for role in ("appears", "expires")}
    dated = {role: table.find(text, f"{role}Column") for role, text in given.items() if text}
    tagged = find_all("tagColumns")
    chosen = list(dict.fromkeys(find_all("columns") + tagged))
    if not chosen and not arguments.embeddings:
        chosen = choose_features(table, [key, title or key, *dated.values()])

    def get_one_each(name: str, values: pd.Series) -> pd.Series:
        """Only tags may differ between the rows of one item."""
        is_repeat = ids.duplicated() & ~pd.DataFrame({"id": ids, "value": values}).duplicated()
        if is_repeat.any():
            line = is_repeat.idxmax()
            cause = f"the id {ids[line]!r} is repeated, with another value in column {name!r}"
            way = "remove it, or choose the columns with --idColumn, --columns or --tagColumns"
            table.fail(line, key, f"{cause}; {way}")
        return values[~ids.duplicated()].set_axis(pd.Index(ids.unique()))

    titles = get_one_each(title, table.cells[title]) if title else None
    parts = []
    for name in chosen:
        is_tag = name in tagged or holds_tags(name, table.cells[name])
        if is_tag or not is_numeric(table.cells[name]):
            parts.append(read_tags(table, name, ids, arguments))
        else:
            numbers = table.get_numbers(name, "correct it, or choose others with --columns")
            check_numbers(name, numbers)
            parts.append(get_one_each(name, numbers))
    has_tags = any(isinstance(part, pd.DataFrame) for part in parts)
    if not has_tags and (arguments.tagSeparator or arguments.topTags):
        raise StudyError(f"{table.path}: --tagSeparator and --topTags need tags; see --tagColumns")
    if arguments.embeddings:
        parts.append(join_embeddings(arguments.embeddings, pd.Index(ids.unique())))
    features = pd.concat(parts, axis=1).astype(float)
    unused = [name for name in table.cells if name not in (key, title, *chosen, *dated.values())]
    say(
        f"read {table.path}: {len(features)} items, {features.shape[1]} features from"
        f" {', '.join(map(repr, chosen[:8])) or arguments.embeddings}"
        + "".join(f"; {name!r} not used" for name in unused[:20])
    )
    times = {role: read_dates(table, role, name, arguments) for role, name in dated.items()}
    dates_s = {role: get_one_each(dated[role], one.seconds) for role, one in times.items()}
    return Items(features, titles, dates_s, next((one.unit for one in times.values()), None))


def read_items(arguments: argparse.Namespace, item_column: str) -> Items:
    """`item_column` is what the ratings call an item."""
    if arguments.items:
        items = read_table_of_items(arguments, item_column)
    else:
        items = Items(read_embeddings(arguments.embeddings))
    if not 0 < (count := items.features.shape[1]) <= MAX_DIMENSIONS:
        path = arguments.items or arguments.embeddings
        raise StudyError(f"{path}: {count} features; choose 1 to {MAX_DIMENSIONS}")
    return items
