# SPDX-License-Identifier: GPL-2.0-only
"""A selector that reads all that release 1.1 gave a Python selector."""

from typing import Any

import numpy as np

NAMES = """interests weights ids k radius norm dimensions match combination catalog item_ids
withheld slot station sending_time station_position station_velocity airtime rates cqis
content_bytes item_bytes seed rng""".split()


class Learner:
    def __init__(self, bonus: float = 0) -> None:
        self.bonus, self.earned = bonus, 0.0

    def select(self, problem: Any) -> Any:
        assert all(hasattr(problem, name) for name in NAMES)
        self.earned += sum(gain for _user, _slot, _round, gain in problem.feedback)
        ages = problem.status["age"] + problem.status["reception"]
        chosen: list[Any] = []
        for _ in range(problem.k):
            gains = problem.gains(problem.interests, chosen) + self.bonus * ages
            chosen.append(problem.interests[np.argmax(gains)])
        shares = np.minimum(1, problem.matches(chosen).sum(axis=0))
        assert np.allclose(shares, problem.shares(chosen))
        assert np.isclose(problem.reward(chosen), shares @ problem.weights)
        return chosen[: 1 + int(self.earned) % problem.k]
