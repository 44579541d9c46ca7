# SPDX-License-Identifier: GPL-2.0-only
"""content-broadcast-study interests."""

import argparse
import csv
import math
import re

import numpy as np
import pandas as pd
from scipy import sparse

from ..errors import StudyError, say
from ..files import guard
from ..ownership import write_new
from ..tables import Table, read_table, to_numbers

MAX_DIMENSIONS = 4096
ITEM = r"(item|movie|film|book|product|song|track|content|anime|game)(id)?|isbn|asin"
NO_TAG = re.compile(r"\(no .*\)|")  # As MovieLens's "(no genres listed)"
# The module would take these for something other than a dimension.
RESERVED = re.compile(r"(?i).*id|user|item|weights?|title|name|index|unnamed.*|[-+.\d,e]*")


def is_matrix(table: Table) -> bool:
    """Whether there are more columns than ratings have, and those after the first hold scores."""
    if table.cells.shape[1] < 5 or table.guess(ITEM):
        return False
    scores = table.cells.iloc[:, 1:5].head(1000).apply(to_numbers)
    return bool(scores.notna().any().all() and not (scores.abs() > 10).any().any())


def read_ratings(arguments: argparse.Namespace) -> pd.DataFrame:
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
    way_out = "correct it, or give --ratingColumn"
    ratings["rating"] = table.get_numbers(rating[0], way_out) if rating else math.inf
    names = ", ".join(map(repr, columns.values()))
    say(f"read {table.path}: {len(ratings)} {'ratings' if rating else 'rows'}, in {names}")
    return ratings


def split_tags(cells: pd.Series) -> pd.Series:
    """A row for each tag. They are split at bars, or at commas if the column has no bar."""
    mark = "|" if cells.str.contains("|", regex=False).any() else ","
    listed = cells.str.fullmatch(r"\[.*\]")  # As Python prints a list
    marks = r"""[][]|(?<!\w)['"]|['"](?!\w)"""
    cells = cells.mask(listed, cells.str.replace(marks, "", regex=True))
    tags = cells.str.split(mark).explode().str.strip()
    return tags[~tags.str.fullmatch(NO_TAG)]


def has_bars(cells: pd.Series) -> bool:
    """Whether most cells have a bar, or a tenth do and the parts between them recur."""
    share = cells.str.contains("|", regex=False).mean()
    return bool(share > 0.5 or (share > 0.1 and split_tags(cells).duplicated().mean() >= 0.5))


def choose_features(table: Table, taken: list[str], given: str | None) -> list[str]:
    if given:
        return [table.find(name, "columns") for name in given.split(",")]
    free = [name for name in table.cells if name and name not in taken]
    tags = [name for name in free if has_bars(table.cells[name])]
    named = table.guess("genres?|tags?|categor(y|ies)")
    numeric = [name for name in free if to_numbers(table.cells[name]).notna().mean() > 0.5]
    if features := tags[:1] or ([named] if named else numeric):
        return features
    raise StudyError(f"{table.path}: no column holds numbers or tags; name some with --columns")


def read_items(arguments: argparse.Namespace) -> tuple[pd.DataFrame, pd.Series | None]:
    """Each item's features, and any titles."""
    table = read_table(arguments.items)
    given = arguments.idColumn
    key = table.find(given, "idColumn") if given else table.guess(f"id|{ITEM}")
    key = str(table.cells.columns[0]) if key is None else key
    ids = table.get_ids(key)
    title = table.guess("title|name")
    chosen = choose_features(table, [key, title or key], arguments.columns)

    def refuse_repeats(is_repeat: pd.Series) -> None:
        if is_repeat.any():
            line = is_repeat.idxmax()
            cause = f"the id {ids[line]!r} is repeated; remove it, or give --idColumn"
            table.fail(line, str(key), cause)

    if title:
        refuse_repeats(ids.duplicated() & ~table.cells[[key, title]].duplicated())
    distinct = pd.Index(ids.unique())
    parts = []
    for name in chosen:
        cells = table.cells[name]
        if to_numbers(cells).notna().mean() > 0.5:
            refuse_repeats(ids.duplicated())  # Only tags may come a row for each
            way_out = "correct it, or choose others with --columns"
            parts.append(table.get_numbers(name, way_out).set_axis(distinct))
            continue
        tags = split_tags(cells.set_axis(pd.Index(ids)))
        counts = tags.rename("tag").reset_index().drop_duplicates()["tag"].value_counts()
        commonest = counts.sort_index().sort_values(ascending=False, kind="stable").index
        if arguments.topTags and len(commonest) > arguments.topTags:
            say(f"left out the {len(commonest) - arguments.topTags} rarest tags of {name!r}")
            tags = tags[tags.isin(commonest[: arguments.topTags])]
        if tags.nunique() > MAX_DIMENSIONS:
            table.fail(cells.index[0], name, f"over {MAX_DIMENSIONS} tags; see --topTags")
        if untagged := len(distinct) - tags.index.nunique():
            say(f"{untagged} items have no tag in {name!r}, and lie at 0")
        parts.append(pd.get_dummies(tags).groupby(level=0).max().reindex(distinct, fill_value=0))
    features = pd.concat(parts, axis=1).astype(float)
    if not 0 < features.shape[1] <= MAX_DIMENSIONS:
        count = features.shape[1]
        raise StudyError(f"{table.path}: {count} features; choose 1 to {MAX_DIMENSIONS}")
    unused = [name for name in table.cells if name not in (key, title, *chosen)]
    say(
        f"read {table.path}: {len(features)} items, {features.shape[1]} features from"
        f" {', '.join(map(repr, chosen[:8]))}" + "".join(f"; {n!r} not used" for n in unused[:20])
    )
    return features, table.cells[title][~ids.duplicated()].set_axis(distinct) if title else None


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


def convert(arguments: argparse.Namespace) -> None:
    if not math.isfinite(arguments.threshold or 0) or arguments.minViewers < 0:
        raise StudyError("--threshold must be a number, and --minViewers 0 or more")
    if arguments.topTags is not None and arguments.topTags < 1:
        raise StudyError("--topTags must be 1 or more")
    if arguments.ratingColumn == "none" and arguments.threshold is not None:
        raise StudyError("--threshold needs a rating, and --ratingColumn is none")
    arguments.threshold = 4 if arguments.threshold is None else arguments.threshold
    ratings = read_ratings(arguments)
    features, titles = read_items(arguments)

    latest = ratings.drop_duplicates(["user", "item"], keep="last")
    latest = ratings if arguments.ratingColumn == "none" else latest
    known = latest[latest["item"].isin(features.index)]
    liked = known[known["rating"] >= arguments.threshold]
    if known.empty:
        raise StudyError("no rated item is in the table of items; see --itemColumn and --idColumn")
    if liked.empty:
        raise StudyError(f"no rating reaches --threshold; the highest is {known['rating'].max():g}")
    users = average(liked["user"], liked["item"], features)
    weights = pd.Series(1, users.index)
    if arguments.weights == "activity":
        ranks = latest["user"].value_counts()[users.index].rank(method="min") - 1
        weights = (ranks * 5 // len(users)).astype(int) + 1
    items = features
    if arguments.itemsAt == "viewers":
        items = average(liked["item"], liked["user"], users)
    viewers = liked.groupby("item")["user"].nunique().reindex(features.index, fill_value=0)
    kept = features.index[features.index.isin(items.index) & (viewers >= arguments.minViewers)]
    if kept.empty:
        raise StudyError(f"no item has --minViewers; the most is {viewers.max()}")

    left_out = {
        "ratings that a later one of the same item replaces": len(ratings) - len(latest),
        f"ratings of items that are not in {arguments.items}": len(latest) - len(known),
        f"ratings below {arguments.threshold:g}": len(known) - len(liked),
        "users with no rating that counts": ratings["user"].nunique() - len(users),
        "items with too few viewers": len(features) - len(kept),
    }
    for what, count in left_out.items():
        if count:
            say(f"left out {what}: {count}")
    files = {
        arguments.output / "users.csv": format_table(users, weight=weights),
        arguments.output / "catalog.csv": format_table(items.loc[kept], title=titles),
    }
    write_new(files)
    print(f"Wrote {len(users)} users and {len(kept)} items: {' and '.join(map(str, files))}")
