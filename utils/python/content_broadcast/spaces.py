# SPDX-License-Identifier: GPL-2.0-only
"""What an agent sees of a problem, and how its action becomes contents."""

from __future__ import annotations

import math
import warnings
from typing import Any, Sequence

import numpy as np

from .bridge import Problem
from .simulation import Simulation

try:
    from gymnasium import spaces
except ImportError:
    spaces = None

PARTS = ("known", "interests", "weights", "positions", "velocities", "ages", "cqis", "withheld")
ITEM_PARTS = ("item_points", "item_ages", "item_time_left", "item_worth", "remembered")
LIMIT = np.finfo(np.float32).max  # Of any number in an observation
FOREVER_S = 1e9  # The time that is left to an item which never expires
USUAL_FEED_ROWS = 100


def count_item_rows(simulation: Simulation) -> int:
    """How many rows a catalogue is likely to have at most."""
    if mean := simulation.streamed_items:
        return math.ceil(mean + 6 * math.sqrt(mean)) + 6
    problem = simulation.first_problem
    return 0 if problem.catalog is None else len(problem.catalog) or USUAL_FEED_ROWS


class Spaces:
    """The shapes of an environment's observations and actions, which its first problem fixes."""

    def __init__(
        self,
        simulation: Simulation,
        parts: Sequence[str] | None,
        normalize: bool,
        max_items: int | None,
    ) -> None:
        problem = simulation.first_problem
        if parts is None:
            parts = PARTS + ITEM_PARTS if problem._has_changing_items else PARTS
        if unknown := set(parts) - {*PARTS, *ITEM_PARTS, "waits"}:
            known = ", ".join((*PARTS, *ITEM_PARTS, "waits"))
            raise ValueError(f"cannot observe {unknown.pop()!r}; choose among {known}")
        if max_items is not None and (max_items < 1 or problem.catalog is None):
            raise ValueError("max_items must be at least 1, and needs --catalog or --newItems")
        self._simulation, self._parts, self._normalize = simulation, parts, normalize
        self._rates = problem._highest_cqi
        has_rows = problem.catalog is not None and not simulation.streamed_items
        self._items = len(problem.catalog) if has_rows else 0  # That an action may name
        self._item_rows = max_items or count_item_rows(simulation)
        self.k: int = problem.k
        if np.isfinite(problem.airtime):
            sizes = problem.item_bytes if len(problem.item_bytes) else [problem.content_bytes]
            fitting = problem.airtime * max(problem.rates) / 8 / min(sizes) + 1e-9
            self.k = max(1, min(self.k, int(fitting)))
        self.blank = {name: 0 * part for name, part in self.observe(problem).items()}
        if parts and not self.blank:
            raise ValueError("nothing to observe: cqis needs --radio, and items a catalogue")

    def make_action_space(self) -> Any:
        simulation = self._simulation
        if spaces is None:
            return None
        if self._normalize:
            return spaces.Box(-1, 1, (self.k, simulation.dimensions + bool(self._rates)), "float32")
        if self._items:
            return spaces.MultiDiscrete([self._items] * self.k)
        return spaces.Box(simulation.least, simulation.most, (self.k, simulation.dimensions), float)

    def make_observation_space(self) -> Any:
        return spaces and spaces.Dict(
            {name: spaces.Box(-LIMIT, LIMIT, one.shape, float) for name, one in self.blank.items()}
        )

    def observe(self, problem: Problem) -> dict[str, Any]:
        """Row i is user i, and is 0 while the station does not know it."""
        status = problem.status
        columns = {
            "known": np.ones(len(problem.ids)),
            "interests": problem.interests,
            "weights": problem.weights,
            "positions": status["position"],
            "velocities": status["velocity"],
            "ages": status["age"],
            "waits": problem.waits_s,
        }
        if self._rates:
            columns["cqis"] = problem.cqis
        observation = {}
        for name in filter(columns.__contains__, self._parts):
            observation[name] = np.zeros((self._simulation.users, *columns[name].shape[1:]))
            observation[name][problem.ids[:len(columns[name])]] = columns[name]
        if self._item_rows and {"withheld", *ITEM_PARTS} & set(self._parts):
            observation.update(self._observe_items(problem))
        return observation

    def _observe_items(self, problem: Problem) -> dict[str, Any]:
        """Row j is the catalogue's row j. It is withheld, and else 0, unless its item is live."""
        rows = self._item_rows
        if len(problem.item_ids) > rows:
            warnings.warn(f"only the catalogue's first {rows} rows are observed; raise max_items")
        appears_s, expires_s = problem.item_appears_s[:rows], problem.item_expires_s[:rows]
        live = np.flatnonzero((appears_s <= problem.time_s) & (problem.time_s < expires_s))
        users = self._simulation.users
        observation = {}
        for name in filter(ITEM_PARTS.__contains__, self._parts):
            widths = {"item_points": [self._simulation.dimensions], "remembered": [users]}
            part = observation[name] = np.zeros((rows, *widths.get(name, [])))
            if name == "item_points" and len(live):
                part[live] = problem.catalog[live]
            elif name == "item_ages":
                part[live] = np.minimum(problem.time_s - appears_s[live], FOREVER_S)
            elif name == "item_time_left":
                part[live] = np.minimum(expires_s[live] - problem.time_s, FOREVER_S)
            elif name == "item_worth":
                part[live] = problem.item_worth[live]
            elif name == "remembered":
                part[np.ix_(live, problem.ids)] = problem.remembered[live]
        if "withheld" in self._parts:
            observation["withheld"] = np.ones(rows)
            observation["withheld"][:len(appears_s)] = problem.withheld[:rows]
        return observation

    def read_action(self, action: Any, problem: Problem) -> Any:
        """Returns contents, as a selector would."""
        action = action if hasattr(action, "__len__") else list(action)
        if self._normalize and len(action) and not isinstance(action[0], (dict, str)):
            return self._scale(np.asarray(action, float))
        if problem.catalog is not None and np.asarray(action, object).ndim == 1:
            is_row = [isinstance(one, (int, np.integer)) for one in action]
            pairs = zip(action, is_row)
            return [self._name_row(one, problem) if row else one for one, row in pairs]
        return action

    def _name_row(self, row: int, problem: Problem) -> dict[str, int] | None:
        """None is for a row that the observation has, and this slot's catalogue lacks."""
        count = len(problem.item_ids)
        if count <= row < self._item_rows:
            return None
        return {"row": row + count if -count <= row < 0 else row}

    def _scale(self, action: Any) -> Any:
        simulation = self._simulation
        width = simulation.dimensions + bool(self._rates)
        if action.shape[1:] != (width,) or not np.isfinite(action).all():
            raise ValueError(f"a normalized action has rows of {width} finite numbers")
        shares = (action.clip(-1, 1) + 1) / 2
        points = simulation.least + shares * (simulation.most - simulation.least)
        if not self._rates:
            return points
        cqis = np.rint(1 + shares[:, -1] * (self._rates - 1))
        return [{"content": point[:-1], "cqi": int(cqi)} for point, cqi in zip(points, cqis)]
