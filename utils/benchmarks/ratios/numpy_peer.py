# SPDX-License-Identifier: GPL-2.0-only
"""Lazy greedy in NumPy, as a researcher would write it. Run it with one thread of OpenBLAS."""

import sys
import time
from typing import Any

import numpy as np

BATCH = 128


def select(
    users: Any, weights: Any, items: Any, radius: float, match: str, combine: str, repeats: bool
) -> float:
    """Returns the reward of four rounds. For `cosine` the points are unit vectors."""
    user_squares, item_squares = (users * users).sum(axis=1), (items * items).sum(axis=1)

    def find_shares(rows: Any) -> Any:
        table = items[rows] @ users.T
        if match == "cosine":
            np.subtract(1, table, out=table)
        else:
            table *= -2
            table += user_squares
            table += item_squares[rows, None]
        if match == "gaussian":
            table *= -0.5 / radius**2
            np.exp(table, out=table)
        elif match == "step":
            np.less_equal(table, radius**2, out=table)
        else:
            if match == "linear":
                np.sqrt(np.maximum(table, 0, out=table), out=table)
            table *= -1 / radius
            table += 1
        if combine == "best":
            table -= 1 - left
        np.maximum(table, 0, out=table)
        if combine == "best":
            return table
        if combine == "sum":
            return np.minimum(table, left, out=table)
        return np.multiply(table, left, out=table)

    left = np.ones(len(users), np.float32)
    bounds = np.full(len(items), np.inf)
    for _ in range(4):
        order = np.argsort(-bounds, kind="stable")
        best = order[0]
        for first in range(0, len(order), BATCH):
            rows = order[first:first + BATCH]
            if first > 0 and bounds[rows[0]] <= bounds[best]:
                break
            bounds[rows] = find_shares(rows) @ weights
            best = max([best, *rows], key=bounds.__getitem__)
        left -= find_shares([best])[0]
        bounds[best] = bounds[best] if repeats else -1
    return float(weights @ (1 - left))


def write_points(count: int, dimensions: int) -> float:
    """Unit vectors about 32 overlapping clusters. Returns the lower quartile of their distances."""
    draw = np.random.default_rng(1)
    points = draw.normal(size=(32, dimensions))[draw.integers(32, size=count)]
    points += draw.normal(size=points.shape)
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    points.tofile("points")
    return float(np.quantile(np.linalg.norm(points[1:] - points[:-1], axis=1), 0.25))


def main(path: str, users: str, dimensions: str, radius: str, match: str, combine: str) -> None:
    """The file holds the users' points, then any items', as doubles. Prints seconds and reward."""
    points = np.fromfile(path).reshape(-1, int(dimensions)).astype(np.float32)
    interests, items = points[:int(users)], points[int(users):]
    weights = np.ones(len(interests), np.float32)
    times = []
    for _ in range(3):
        started = time.perf_counter()
        repeats = len(items) == 0
        candidates = interests if repeats else items
        reward = select(interests, weights, candidates, float(radius), match, combine, repeats)
        times.append(time.perf_counter() - started)
    print(sorted(times)[1], reward)


if __name__ == "__main__":
    if len(sys.argv) == 3:
        print(write_points(*map(int, sys.argv[1:])))
    else:
        main(*sys.argv[1:])
