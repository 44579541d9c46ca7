# SPDX-License-Identifier: GPL-2.0-only
"""Reads ratings, check-ins or clicks: a row for each user and item."""

import argparse
import math

import pandas as pd

from ..errors import StudyError, say
from ..tables import ITEM_WORDS, Table, read_table, to_numbers

ITEM = rf"({ITEM_WORDS})(id)?|isbn|asin|(click|location|poi|spot)({ITEM_WORDS})?id"


def is_matrix(table: Table) -> bool:
    """Whether there are more columns than ratings have, and those after the first hold scores."""
    if table.cells.shape[1] < 5 or table.guess(ITEM):
        return False
    scores = table.cells.iloc[:, 1:5].head(1000).apply(to_numbers)
    return bool(scores.notna().any().all() and not (scores.abs() > 10).any().any())


def read_ratings(arguments: argparse.Namespace) -> tuple[pd.DataFrame, str]:
    """Their user, item and rating, by line; and the name of the column of items."""
    table = read_table(arguments.ratings)
    patterns = {"user": r"(user|customer|person|reviewer)(id)?|uid", "item": ITEM}
    patterns["rating"] = "(book)?ratings?|score|stars|overall"
    if arguments.ratingColumn == "none":
        del patterns["rating"]
    if not arguments.userColumn and is_matrix(table):
        raise StudyError(
            f"{table.path}: this looks like a row for each user and a column for each item. Give it"
            " to --interests as it is, with a dimension for each item; or write a row for each"
            " user and item; or, if it is that, name --userColumn"
        )
    columns = {}
    for place, (role, pattern) in enumerate(patterns.items(), 1):
        given = getattr(arguments, f"{role}Column") or ("" if table.has_header else str(place))
        columns[role] = table.find(given, f"{role}Column") if given else table.guess(pattern)
        if columns[role] is None:
            way = f"--{role}Column" + ", or none to count every row" * (role == "rating")
            raise StudyError(f"{table.path}: which column has the {role}? Give {way}")
    user, item, *rating = map(str, columns.values())
    ratings = pd.DataFrame({"user": table.get_ids(user), "item": table.get_ids(item)})
    if arguments.movements:
        ratings["user"] = table.cells[user]  # There, 1 and 1.0 may be two people
    way_out = "correct it, or give --ratingColumn"
    ratings["rating"] = table.get_numbers(rating[0], way_out) if rating else math.inf
    names = ", ".join(map(repr, columns.values()))
    say(f"read {table.path}: {len(ratings)} {'ratings' if rating else 'rows'}, in {names}")
    return ratings, item
