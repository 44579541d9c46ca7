# SPDX-License-Identifier: GPL-2.0-only
"""What an agent sees of a problem, and how its action becomes contents."""

from __future__ import annotations

from typing import Any, Sequence

import numpy as np

from .bridge import Problem
from .simulation import Simulation

try:
    from gymnasium import spaces
except ImportError:
    spaces = None

PARTS = ("known", "interests", "weights", "positions", "velocities", "ages", "cqis", "withheld")


class Spaces:
    def __init__(self, simulation: Simulation, parts: Sequence[str], normalize: bool) -> None:
        if unknown := set(parts) - set(PARTS):
            raise ValueError(f"cannot observe {unknown.pop()!r}; choose among {', '.join(PARTS)}")
        self._simulation, self._parts, self._normalize = simulation, parts, normalize
        problem = simulation.first_problem
        self._rates = len(problem.rates) if len(problem.rates) > 1 else 0
        has_rows = problem.catalog is not None and not simulation.has_stream
        self._items = len(problem.catalog) if has_rows else 0
        self.k: int = problem.k
        if np.isfinite(problem.airtime):
            sizes = problem.item_bytes if len(problem.item_bytes) else [problem.content_bytes]
            fitting = problem.airtime * max(problem.rates) / 8 / min(sizes) + 1e-9
            self.k = max(1, min(self.k, int(fitting)))
        self.blank = {name: 0 * part for name, part in self.observe(problem).items()}
        if parts and not self.blank:
            raise ValueError("nothing to observe: cqis needs --radio, and withheld --catalog")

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
        limit = np.finfo(np.float32).max
        return spaces and spaces.Dict(
            {name: spaces.Box(-limit, limit, one.shape, float) for name, one in self.blank.items()}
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
        }
        if self._rates:
            columns["cqis"] = problem.cqis
        observation = {}
        for name in filter(columns.__contains__, self._parts):
            observation[name] = np.zeros((self._simulation.users, *columns[name].shape[1:]))
            observation[name][problem.ids[:len(columns[name])]] = columns[name]
        if self._items and "withheld" in self._parts:
            observation["withheld"] = problem.withheld.astype(float)
        return observation

    def read_action(self, action: Any, problem: Problem) -> Any:
        """Returns contents, as a selector would."""
        action = action if hasattr(action, "__len__") else list(action)
        if self._normalize and len(action) and not isinstance(action[0], (dict, str)):
            return self._scale(np.asarray(action, float))
        if problem.catalog is not None and np.asarray(action, object).ndim == 1:
            is_row = [isinstance(one, (int, np.integer)) for one in action]
            return [problem.item_ids[one] if row else one for one, row in zip(action, is_row)]
        return action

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
