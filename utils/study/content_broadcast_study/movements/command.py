# SPDX-License-Identifier: GPL-2.0-only
"""content-broadcast-study movements."""

import argparse
import csv
import io
import math
import shlex
from typing import Any

import numpy as np
import pandas as pd

from ..errors import StudyError, say
from ..files import guard
from ..ownership import write_new
from ..tables import to_numbers
from .logs import read_logs, to_seconds

MAX_FILE_BYTES = 2**30  # That the module reads


def to_metres(fixes: pd.DataFrame) -> Any:
    """As the module's MapProjection does, about the first fix, so that nodes arrive on time."""
    x, y = fixes["x"].to_numpy(), fixes["y"].to_numpy()
    if not len(fixes) or not fixes["degrees"].iloc[0]:
        return np.column_stack([x, y])
    squared_eccentricity = 0.00669438
    shrink = 1 - squared_eccentricity * math.sin(math.radians(y[0])) ** 2
    east = 6_378_137 / math.sqrt(shrink)
    along = east * np.cos(np.radians(y)) * np.radians((x - x[0] + 180) % 360 - 180)
    north = east * (1 - squared_eccentricity) / shrink
    return np.column_stack([along, north * np.radians(y - y[0])])


def find_speeds(fixes: pd.DataFrame, step: int = 1) -> Any:
    """From each fix to the one `step` later; NaN where that is another node's."""
    metres, times, nodes = to_metres(fixes), fixes["time"].to_numpy(), fixes["node"].to_numpy()
    seconds = np.where(nodes[step:] == nodes[:-step], times[step:] - times[:-step], np.nan)
    speeds = np.hypot(*(metres[step:] - metres[:-step]).T) / seconds
    return np.append(speeds, [np.nan] * step)[: len(fixes)]


def number_nodes(ids: pd.Series) -> tuple[Any, pd.Series]:
    """Each fix's node, and each node's id. Ids are in order as numbers, if all are numbers."""
    codes, distinct = pd.factorize(ids)
    names = pd.Series(distinct, dtype=object).str.strip().str.replace(r"[.,]0+$", "", regex=True)
    order = names.drop_duplicates()
    numbers = to_numbers(order)
    order = order[(numbers if numbers.notna().all() else order).sort_values(kind="stable").index]
    return pd.Index(order).get_indexer(names)[codes], order.reset_index(drop=True)


def clean(fixes: pd.DataFrame, arguments: argparse.Namespace) -> tuple[pd.DataFrame, pd.Series]:
    """Sorts the fixes, and marks with `goes_on` each from which its node moves to the next."""

    def keep(is_kept: Any, what: str) -> pd.DataFrame:
        if count := len(fixes) - int(is_kept.sum()):
            say(f"left out {what}: {count}")
        if count == len(fixes):
            raise StudyError(f"no fix is left after leaving out {what}")
        return fixes[is_kept] if count else fixes

    fixes = keep(fixes.notna().all(axis=1), "rows with an empty cell")
    if fixes["degrees"].iloc[0]:
        fixes = keep((fixes["x"] != 0) | (fixes["y"] != 0), "fixes at 0, 0")
    start, end = (read_time(arguments, flag) for flag in ("start", "end"))
    is_outside = (fixes["time"] < start) | (fixes["time"] > end)
    fixes = keep(~is_outside, "fixes outside the span of time")
    nodes, ids = number_nodes(fixes["id"])
    fixes = fixes.drop(columns="id").assign(node=nodes, time=fixes["time"].round(3))
    # A log is nearly in order of time, and few nodes fit a small type: both make sorting linear.
    order = np.argsort(fixes["time"].to_numpy(), kind="stable")
    order = order[np.argsort(nodes.astype(np.min_scalar_type(len(ids)))[order], kind="stable")]
    fixes = fixes.round({"x": 7, "y": 7}).take(order)
    is_new = (fixes["node"].diff() != 0) | (fixes["time"].diff() != 0)
    fixes = keep(is_new.to_numpy(), "second fixes of one node and time")

    is_fast = find_speeds(fixes) > arguments.maxSpeed
    is_spike = is_fast & np.roll(is_fast & (find_speeds(fixes, 2) <= arguments.maxSpeed), 1)
    fixes = keep(~is_spike, f"fixes that need over {arguments.maxSpeed:g} m/s there and back")
    speeds = find_speeds(fixes)
    is_long = np.isfinite(speeds) & (-fixes["time"].diff(-1) > arguments.maxGap).to_numpy()
    is_fast = ~is_long & (speeds > arguments.maxSpeed)
    for count, what in ((is_long.sum(), "long gaps"), (is_fast.sum(), "impossible jumps")):
        if count:
            say(f"{what}, across which a node is absent: {count}")
    low, high = read_box(arguments.box)
    inside = ((fixes[["x", "y"]] >= low) & (fixes[["x", "y"]] <= high)).all(axis=1).to_numpy()
    fixes = fixes.assign(goes_on=np.isfinite(speeds) & ~is_long & ~is_fast & np.roll(inside, -1))
    fixes = keep(inside, "fixes outside the box")
    is_joined = fixes["goes_on"].to_numpy() | np.roll(fixes["goes_on"], 1)
    if not is_joined.any():
        raise StudyError(
            "no two fixes of a node can be joined: see --maxGap and --maxSpeed. Times that are"
            " numbers are read as seconds, so save a spreadsheet's dates as text"
        )
    fixes = keep(is_joined, "fixes with none before or after")
    used, nodes = np.unique(fixes["node"], return_inverse=True)
    if len(used) < len(ids):
        say(f"left out ids with no fix that counts: {len(ids) - len(used)}")
    return fixes.assign(node=nodes), ids[used]


def read_time(arguments: argparse.Namespace, flag: str) -> float:
    if (text := getattr(arguments, flag)) is None:
        return math.nan
    if math.isnan(seconds := float(to_seconds(pd.Series([text]), None)[0])):
        raise StudyError(f"--{flag} takes a time as in 2020-01-31T08:00, or a number, not {text!r}")
    return seconds


def read_box(text: str | None) -> tuple[Any, Any]:
    corners = to_numbers(pd.Series(text.split(","))).to_numpy() if text else None
    if corners is None:
        return -np.inf, np.inf
    if len(corners) != 4 or not (corners[:2] < corners[2:]).all():
        raise StudyError("--box takes the least x and y, then the greatest: WEST,SOUTH,EAST,NORTH")
    return corners[:2], corners[2:]


def format_files(fixes: pd.DataFrame) -> tuple[bytes, bytes]:
    """The movement file and the activity file."""
    moves, activity = io.StringIO(), io.StringIO()
    times = (fixes["time"] - fixes["time"].min()).round(3)
    places = [fixes[axis] for axis in "xy"]
    columns = [fixes["node"], times, *places, find_speeds(fixes), fixes["goes_on"]]
    last, leg = -1, ""
    for start in range(0, len(fixes), 100_000):
        rows = zip(*(np.asarray(column)[start:start + 100_000].tolist() for column in columns))
        for node, time, x, y, speed, goes_on in rows:
            if node != last:
                moves.write(f"$node_({node}) set X_ {x}\n$node_({node}) set Y_ {y}\n")
            elif not leg:
                moves.write(f'$ns_ at {time} "$node_({node}) set X_ {x}"\n')
                moves.write(f'$ns_ at {time} "$node_({node}) set Y_ {y}"\n')
            if leg:
                moves.write(leg % (x, y))
            if not leg or not goes_on:
                activity.write(f'$ns_ at {time} "$g({node}) {"stop" if leg else "start"}"\n')
            leg = f'$ns_ at {time} "$node_({node}) setdest %r %r {speed:.7g}"\n' if goes_on else ""
            last = node
    return moves.getvalue().encode(), activity.getvalue().encode()


def convert(arguments: argparse.Namespace) -> None:
    if not (arguments.maxGap > 0 and arguments.maxSpeed > 0):
        raise StudyError("--maxGap and --maxSpeed must be above 0")
    fixes, taken = read_logs(arguments)
    say(f"read {len(fixes)} fixes: {taken}")
    fixes, ids = clean(fixes, arguments)
    moves, activity = format_files(fixes)
    if len(moves) > MAX_FILE_BYTES:
        raise StudyError("the movements would pass the limit of 1 GiB; see --start, --end, --box")
    names = io.StringIO()
    writer = csv.writer(names, quoting=csv.QUOTE_NONNUMERIC, lineterminator="\n")
    writer.writerows([("node", "id"), *enumerate(map(guard, ids))])
    paths = [arguments.output / name for name in ("mobility.tcl", "activity.tcl", "nodes.csv")]
    write_new(dict(zip(paths, (moves, activity, names.getvalue().encode()))))
    flags = [f"--mobilityTrace={paths[0]}", f"--activityTrace={paths[1]}"]
    flags += ["--coordinates=degrees"] * bool(fixes["degrees"].iloc[0])
    seconds = fixes["time"].max() - fixes["time"].min()
    print(f"Wrote {len(ids)} nodes with {len(fixes)} fixes over {seconds:g} s. To use them, give:")
    print(shlex.join(flags))
