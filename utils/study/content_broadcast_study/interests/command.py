# SPDX-License-Identifier: GPL-2.0-only
"""content-broadcast-study interests."""

import argparse
import csv
import math
import re
import shlex

import numpy as np
import pandas as pd
from scipy import sparse

from ..conversion import Conversion, read_conversion
from ..errors import StudyError, say, warn, warn_if_many
from ..files import guard
from ..ownership import write_new
from ..tables import match_ids
from .clock import count_from_start
from .items import read_items
from .ratings import read_ratings

# The module would take these for something other than a dimension.
RESERVED = re.compile(
    r"(?i).*id|user|item|weights?|title|name|index|appears|expires|unnamed.*|[-+.\d,e]*"
)
DEFAULT_THRESHOLD = 4


def average(keys: pd.Series, members: pd.Series, points: pd.DataFrame) -> pd.DataFrame:
    """For each key, in the order of first appearance, the mean point of its members."""
    rows, names = pd.factorize(keys)
    places = (rows, points.index.get_indexer(members))
    links = sparse.csr_matrix((np.ones(len(rows)), places), (len(names), len(points)))
    sums = links @ points.to_numpy()
    return pd.DataFrame(sums / np.bincount(rows)[:, None], names, points.columns)


def name_dimensions(names: list[str]) -> list[str]:
    """Names that differ in any letter case, and that the module takes for dimensions."""
    taken: dict[str, str] = {}
    for name in names:
        name = guard(f"{name} feature" if RESERVED.fullmatch(name) else name)
        while name.lower() in taken:
            name += "_"
        taken[name.lower()] = name
    return list(taken.values())


def format_table(points: pd.DataFrame, **front: pd.Series | None) -> bytes:
    table = points.set_axis(name_dimensions(list(points)), axis=1)
    for name, column in reversed(front.items()):
        if column is not None:
            is_text = not pd.api.types.is_numeric_dtype(column)
            table.insert(0, name, column.map(guard) if is_text else column)
    table.insert(0, "id", table.index.map(guard))
    return str(table.to_csv(index=False, quoting=csv.QUOTE_NONNUMERIC)).encode()


def check_flags(arguments: argparse.Namespace) -> None:
    if not math.isfinite(arguments.threshold or 0) or arguments.minViewers < 0:
        raise StudyError("--threshold must be a number, and --minViewers 0 or more")
    if arguments.topTags is not None and arguments.topTags < 1:
        raise StudyError("--topTags must be 1 or more")
    if arguments.ratingColumn == "none" and arguments.threshold is not None:
        raise StudyError("--threshold needs a rating, and --ratingColumn is none")
    if not arguments.items and not arguments.embeddings:
        raise StudyError("give the items' features with --items or --embeddings")
    if arguments.tagSeparator == "":
        raise StudyError("--tagSeparator is empty; for a space, write --tagSeparator=' '")
    dates = ("appearsColumn", "expiresColumn")
    needs = {
        ("items",): (*dates, "idColumn", "columns", "tagColumns", "tagSeparator", "topTags"),
        dates: ("start", "timeFormat", "timeUnit"),
        ("appearsColumn",): ("lifetime",),
    }
    for needed, flags in needs.items():
        for flag in flags:
            if getattr(arguments, flag) and not any(getattr(arguments, one) for one in needed):
                raise StudyError(f"--{flag} needs --{' or --'.join(needed)}")
    if arguments.lifetime is not None and (arguments.expiresColumn or not arguments.lifetime > 0):
        raise StudyError("--lifetime must be above 0, and cannot go with --expiresColumn")
    if arguments.timeFormat and arguments.timeUnit:
        raise StudyError("give --timeUnit or --timeFormat, not both")


def leave_out(count: int, what: str) -> None:
    if count:
        say(f"left out {what}: {count}")


def choose_liked(
    ratings: pd.DataFrame, ids: pd.Index, arguments: argparse.Namespace
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The ratings that stand, and those of them that are of a known item and high enough."""
    ratings = ratings.assign(item=match_ids(ratings["item"], ids).fillna(ratings["item"]))
    has_ratings = arguments.ratingColumn != "none"
    latest = ratings.drop_duplicates(["user", "item"], keep="last") if has_ratings else ratings
    leave_out(len(ratings) - len(latest), "ratings that a later one of the same item replaces")
    is_known = latest["item"].isin(ids)
    known, unknown = latest[is_known], latest["item"][~is_known]
    way = "see --itemColumn and --idColumn"
    if not arguments.items:
        way = "an item's id must be its row, from 0, unless --items lists the ids"
    if known.empty:
        raise StudyError(f"no rated item is in the table of items; {way}")
    if len(unknown):
        path = arguments.items or arguments.embeddings
        leave_out(len(unknown), f"ratings of items that are not in {path}")
        example = f"{unknown.iloc[0]!r} at {arguments.ratings}:{unknown.index[0]}"
        cause = f"the ids of {path} are like {ids[0]!r}; {way}"
        warn_if_many(len(unknown), len(latest), "the ratings have no item", example, cause)
    if not arguments.items and str(len(ids)) in set(unknown) and "0" not in set(known["item"]):
        raise StudyError(f"the rated ids seem to count from 1, but {way}")

    threshold = DEFAULT_THRESHOLD if arguments.threshold is None else arguments.threshold
    liked = known[known["rating"] >= threshold]
    low, high = known["rating"].min(), known["rating"].max()
    if liked.empty:
        raise StudyError(f"no rating reaches --threshold; the highest is {high:g}")
    leave_out(len(known) - len(liked), f"ratings below {threshold:g}")
    share = len(liked) / len(known)
    if has_ratings and arguments.threshold is None and low < high and (share > 0.9 or high > 5):
        warn(
            f"{share:.0%} of the ratings reach the usual --threshold={threshold}, and count as"
            f" liked; they run from {low:g} to {high:g}, so a higher one may suit them"
        )
    return latest, liked


def order_as_nodes(
    users: pd.DataFrame, weights: pd.Series, movements: Conversion
) -> tuple[pd.DataFrame, pd.Series]:
    """Row i is node i. A node with no rating weighs nothing, and lies at the others' mean."""
    nodes = pd.Index(movements.ids)
    lacking, still = nodes[~nodes.isin(users.index)], users.index[~users.index.isin(nodes)]
    if len(lacking) == len(nodes):
        raise StudyError(
            f"no node has a rating: their ids are like {nodes[0]!r}, and the users' like"
            f" {users.index[0]!r}; see --userColumn, and --idColumn of movements"
        )
    cause = "are both of the same people? See --userColumn, and --idColumn of movements"
    if len(still):
        leave_out(len(still), "users who are no node")
        warn_if_many(len(still), len(users), "the users are no node", repr(still[0]), cause)
    if len(lacking):
        say(f"nodes with no rating that counts, and so with weight 0: {len(lacking)}")
        warn_if_many(len(lacking), len(nodes), "the nodes have no rating", repr(lacking[0]), cause)
    ordered = users.reindex(nodes)
    return ordered.fillna(ordered.mean()), weights.reindex(nodes, fill_value=0)


def convert(arguments: argparse.Namespace) -> None:
    check_flags(arguments)
    movements = read_conversion(arguments.movements) if arguments.movements else None
    ratings, item_column = read_ratings(arguments)
    items = read_items(arguments, item_column)
    ids = items.features.index
    if movements:
        spelled = match_ids(ratings["user"], pd.Index(movements.ids))
        ratings["user"] = spelled.fillna(ratings["user"])

    latest, liked = choose_liked(ratings, ids, arguments)
    users = average(liked["user"], liked["item"], items.features)
    leave_out(ratings["user"].nunique() - len(users), "users with no rating that counts")
    weights = pd.Series(1, users.index)
    if arguments.weights == "activity":
        ranks = latest["user"].value_counts()[users.index].rank(method="min") - 1
        weights = (ranks * 5 // len(users)).astype(int) + 1
    points = items.features
    if arguments.itemsAt == "viewers":
        points = average(liked["item"], liked["user"], users)
    viewers = liked.groupby("item")["user"].nunique().reindex(ids, fill_value=0)
    kept = ids[ids.isin(points.index) & (viewers >= arguments.minViewers)]
    if kept.empty:
        raise StudyError(f"no item has --minViewers; the most is {viewers.max()}")
    leave_out(len(ids) - len(kept), "items with too few viewers")
    if movements:
        users, weights = order_as_nodes(users, weights, movements)
    items.dates_s = {role: dates[kept] for role, dates in items.dates_s.items()}
    times = count_from_start(items, movements, arguments) if items.dates_s else {}

    paths = [arguments.output / name for name in ("users.csv", "catalog.csv")]
    catalog = format_table(points.loc[kept], title=items.titles, **times)
    write_new(dict(zip(paths, (format_table(users, weight=weights), catalog))))
    flags = [f"--interests={paths[0]}", f"--catalog={paths[1]}"]
    print(f"Wrote {len(users)} users and {len(kept)} items. To use them, give:")
    print(shlex.join(flags + [f"--{role}Column={role}" for role in times]))
