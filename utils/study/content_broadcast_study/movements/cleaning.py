# SPDX-License-Identifier: GPL-2.0-only
"""Leaves out the fixes that cannot be used, and says when so many point to a wrong guess."""

import argparse
import math
from typing import Any

import numpy as np
import pandas as pd

from ..errors import StudyError, say, warn, warn_if_many
from ..tables import to_numbers
from ..times import read_flag
from .geometry import PROJECTION_REACH_M, find_middle, find_speeds, get_places, project
from .logs import Logs

SLOWEST_USUAL_MPS = 0.1


def number_nodes(ids: pd.Series) -> tuple[Any, pd.Series]:
    """Each fix's node, and each node's id. Ids are in order as numbers, if all are numbers."""
    codes, distinct = pd.factorize(ids)
    names = pd.Series(distinct, dtype=object).str.strip()
    order = names.drop_duplicates().sort_values()
    numbers = to_numbers(order)
    if numbers.notna().all():
        order = order[numbers.sort_values(kind="stable").index]
    return pd.Index(order).get_indexer(names)[codes], order.reset_index(drop=True)


def read_box(text: str | None) -> tuple[Any, Any]:
    corners = to_numbers(pd.Series(text.split(","))).to_numpy() if text else None
    if corners is None:
        return -np.inf, np.inf
    if len(corners) != 4 or not (corners[:2] < corners[2:]).all():
        raise StudyError("--box takes the least x and y, then the greatest: WEST,SOUTH,EAST,NORTH")
    return corners[:2], corners[2:]


class Cleaner:
    """After clean(), `fixes` is in order of node and time, and `ids` has each node's id.

    A fix has `goes_on` if its node moves from it to the next, and then a `speed` in m/s.
    """

    def __init__(self, logs: Logs, arguments: argparse.Namespace) -> None:
        self.fixes = logs.fixes
        self.ids = pd.Series(dtype=object)
        self._logs = logs
        self._arguments = arguments
        spare = ", ".join(map(repr, list(dict.fromkeys(logs.spare_columns))[:8]))
        self._mixed = "one node may be several vehicles: see --idColumn"
        self._mixed += f" (not used: {spare})" * bool(spare)
        self._unit = ", and --timeUnit if the times are not seconds" * logs.is_unit_guessed

    def clean(self) -> None:
        is_whole, way = self.fixes.notna().all(axis=1), "are the right columns taken?"
        self._keep(is_whole, "rows with no position or an empty cell", way)
        if self._logs.in_degrees:
            is_placed = (self.fixes["x"] != 0) | (self.fixes["y"] != 0)
            self._keep(is_placed, "fixes at 0, 0", "receivers write that when they have no signal")
        start, end = map(self._read_time, ("start", "end"))
        is_outside = (self.fixes["time"] < start) | (self.fixes["time"] > end)
        self._keep(~is_outside, "fixes outside the span of time")
        self._sort()
        self._join()
        used, nodes = np.unique(self.fixes["node"], return_inverse=True)
        if len(used) < len(self.ids):
            say(f"left out ids with no fix that counts: {len(self.ids) - len(used)}")
        self.fixes, self.ids = self.fixes.assign(node=nodes), self.ids[used].reset_index(drop=True)
        self._check_scale()
        if self._logs.in_degrees:
            self._check_strays()

    def _read_time(self, flag: str) -> float:
        text, form = getattr(self._arguments, flag), self._arguments.timeFormat
        return math.nan if text is None else read_flag(flag, text, form, self._logs.unit)

    def _warn_if_many(self, is_odd: Any, what: str, cause: str) -> None:
        if (rows := self.fixes.index[np.asarray(is_odd)]).size:
            warn_if_many(len(rows), len(self.fixes), what, self._logs.locate(rows[0]), cause)

    def _keep(self, is_kept: Any, what: str, cause: str = "") -> None:
        if count := len(self.fixes) - int(is_kept.sum()):
            say(f"left out {what}: {count}")
            if count == len(self.fixes):
                raise StudyError(f"no fix is left after leaving out {what}")
            if cause:
                self._warn_if_many(~is_kept, f"the log is {what}", cause)
            self.fixes = self.fixes[is_kept]

    def _find_speeds(self, step: int = 1) -> Any:
        return find_speeds(self.fixes, get_places(self.fixes), self._logs.in_degrees, step)

    def _sort(self) -> None:
        nodes, self.ids = number_nodes(self.fixes["id"])
        fixes = self.fixes.drop(columns="id").assign(node=nodes, time=self.fixes["time"].round(3))
        # A log is nearly in order of time, and few nodes fit a small type: both make this linear.
        order = np.argsort(fixes["time"].to_numpy(), kind="stable")
        small = nodes.astype(np.min_scalar_type(len(self.ids)))
        order = order[np.argsort(small[order], kind="stable")]
        self.fixes = fixes.round({"x": 7, "y": 7}).take(order)
        is_new = (self.fixes["node"].diff() != 0) | (self.fixes["time"].diff() != 0)
        has_moved = (self.fixes[["x", "y"]].diff() != 0).any(axis=1)
        what, cause = "the fixes put a node in two places at once", "the times may be too coarse"
        self._warn_if_many(~is_new & has_moved, what, f"{cause}, or {self._mixed}")
        self._keep(is_new.to_numpy(), "second fixes of one node and time")

    def _join(self) -> None:
        most_mps, most_s = self._arguments.maxSpeed, self._arguments.maxGap
        is_fast = self._find_speeds() > most_mps
        what = f"the moves are faster than --maxSpeed={most_mps:g}"
        self._warn_if_many(is_fast, what, f"{self._mixed}{self._unit}")
        is_spike = is_fast & np.roll(is_fast & (self._find_speeds(2) <= most_mps), 1)
        self._keep(~is_spike, f"fixes that need over {most_mps:g} m/s there and back")
        speeds = self._find_speeds()
        is_long = np.isfinite(speeds) & (-self.fixes["time"].diff(-1) > most_s).to_numpy()
        is_fast = ~is_long & (speeds > most_mps)
        for count, what in ((is_long.sum(), "long gaps"), (is_fast.sum(), "impossible jumps")):
            if count:
                say(f"{what}, across which a node is absent: {count}")
        low, high = read_box(self._arguments.box)
        inside = ((get_places(self.fixes) >= low) & (get_places(self.fixes) <= high)).all(axis=1)
        goes_on = np.isfinite(speeds) & ~is_long & ~is_fast & np.roll(inside, -1)
        self.fixes = self.fixes.assign(goes_on=goes_on, speed=np.where(goes_on, speeds, np.nan))
        self._keep(inside, "fixes outside the box")
        is_joined = self.fixes["goes_on"].to_numpy() | np.roll(self.fixes["goes_on"], 1)
        way = f"see --maxGap, --maxSpeed and --idColumn{self._unit}"
        if not is_joined.any():
            dates = "; save a spreadsheet's dates as text" * self._logs.is_unit_guessed
            raise StudyError(f"no two fixes of a node can be joined: {way}{dates}")
        self._keep(is_joined, "fixes with none before or after", way)

    def _check_scale(self) -> None:
        """Degrees taken for metres, and milliseconds for seconds, make everybody creep."""
        speeds = self.fixes["speed"][self.fixes["speed"] > 0]
        if speeds.empty or speeds.quantile(0.9) > SLOWEST_USUAL_MPS:
            return
        places = get_places(self.fixes)
        said = f"the usual speed is {speeds.median():.2g} m/s"
        if not self._logs.in_degrees and np.abs(places).max() <= 180:
            warn(f"{said}; if x and y are degrees, name them with --lonColumn and --latColumn")
        elif self._logs.is_unit_guessed:
            warn(f"{said}; if the times are not seconds, give --timeUnit")

    def _check_strays(self) -> None:
        middle = find_middle(self.fixes)
        metres = np.hypot(*project(get_places(self.fixes), middle).T)
        if (far := self.fixes[metres > 2 * PROJECTION_REACH_M]).empty:
            return
        reach = 0.45 / np.array([max(math.cos(math.radians(middle[1])), 0.01), 1])  # 50 km
        box = ",".join(f"{corner:.2f}" for corner in (*middle - reach, *middle + reach))
        warn(
            f"{far['node'].nunique()} of {len(self.ids)} nodes have fixes over 100 km from the"
            f" others, such as {self.ids[far['node'].iloc[0]]!r} at"
            f" {self._logs.locate(far.index[0])}. Distances are wrong out there, and the area is"
            f" huge; keep the rest with --box={box}"
        )
