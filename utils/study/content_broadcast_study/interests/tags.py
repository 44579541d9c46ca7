# SPDX-License-Identifier: GPL-2.0-only
"""Turns a column of tags into a dimension for each tag."""

import argparse


import pandas as pd

from ..errors import say, warn_if_many
from ..tables import Table, to_numbers

MAX_DIMENSIONS = 4096
NO_TAG = r"(\(no .*\))?"  # As MovieLens's "(no genres listed)"


def choose_separator(cells: pd.Series) -> str:
    """A bar if any cell has one, or else the commoner of comma and semicolon."""
    counts = {mark: cells.str.contains(mark, regex=False).sum() for mark in "|,;"}
    return "|" if counts["|"] else max(",;", key=counts.__getitem__)


def split_tags(cells: pd.Series, separator: str | None = None) -> pd.Series:
    """A row for each tag."""
    mark = separator or choose_separator(cells)
    listed = cells.str.fullmatch(r"\[.*\]")  # As Python prints a list
    marks = r"""[][]|(?<!\w)['"]|['"](?!\w)"""
    cells = cells.mask(listed, cells.str.replace(marks, "", regex=True))
    tags = cells if mark == "none" else cells.str.split(mark, regex=False).explode().str.strip()
    return tags[~tags.str.fullmatch(NO_TAG)]


def has_bars(cells: pd.Series) -> bool:
    """Whether most cells have a bar, or a tenth do and the parts between them recur."""
    share = cells.str.contains("|", regex=False).mean()
    return bool(share > 0.5 or (share > 0.1 and split_tags(cells).duplicated().mean() >= 0.5))


def check_separator(name: str, tags: set[str]) -> None:
    """A tag that is made of other tags was not split where it should be."""
    for mark in " ;,/+&":
        parts = {tag: [part.strip() for part in tag.split(mark)] for tag in tags if mark in tag}
        if joined := sorted(tag for tag in parts if set(parts[tag]) <= tags):
            what = f"the tags of {name!r} are made of other tags"
            way = f"to split them, give --tagSeparator='{mark}'"
            warn_if_many(len(joined), len(tags), what, repr(joined[0]), way)


def read_tags(
    table: Table, name: str, ids: pd.Series, arguments: argparse.Namespace
) -> pd.DataFrame:
    """For each id, 1 for the tags that any of its rows has."""
    cells = table.cells[name]
    tags = split_tags(cells.set_axis(pd.Index(ids)), arguments.tagSeparator)
    if not arguments.tagSeparator:
        check_separator(name, set(tags))
    if len(tags) and to_numbers(tags.reset_index(drop=True)).notna().all():
        tags = f"{name} " + tags.str.replace(r"^(\d+)\.0+$", r"\1", regex=True)
    counts = tags.rename("tag").reset_index().drop_duplicates()["tag"].value_counts()
    commonest = counts.sort_index().sort_values(ascending=False, kind="stable").index
    if arguments.topTags and len(commonest) > arguments.topTags:
        say(f"left out the {len(commonest) - arguments.topTags} rarest tags of {name!r}")
        tags = tags[tags.isin(commonest[: arguments.topTags])]
    if tags.nunique() > MAX_DIMENSIONS:
        table.fail(cells.index[0], name, f"over {MAX_DIMENSIONS} tags; see --topTags")
    distinct = pd.Index(ids.unique())
    if untagged := len(distinct) - tags.index.nunique():
        say(f"{untagged} items have no tag in {name!r}, and lie at 0")
    marks = pd.get_dummies(tags, dtype="uint8")
    return marks.groupby(level=0).max().reindex(distinct, fill_value=0)
