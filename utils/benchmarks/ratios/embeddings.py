# SPDX-License-Identifier: GPL-2.0-only
"""`local` beside NumPy, on the same unit vectors."""

import itertools
import json
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from .measure import BenchmarkError, Figure, run, times

ONE_THREAD = ("/usr/bin/env", "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1")


def write_points(count: int, dimensions: int) -> float:
    """Unit vectors about 32 overlapping clusters. Returns the lower quartile of their distances."""
    draw = np.random.default_rng(1)
    points = draw.normal(size=(32, dimensions))[draw.integers(32, size=count)]
    points += draw.normal(size=points.shape)
    points /= np.linalg.norm(points, axis=1, keepdims=True)
    points.tofile("points")
    return float(np.quantile(np.linalg.norm(points[1:] - points[:-1], axis=1), 0.25))


def measure_embeddings(shrink: int) -> Iterator[Figure]:
    """A catalogue has as many items as there are users."""
    sizes = [(20_000, 19), (20_000, 128), (10_000, 384)]
    for (users, dimensions), has_items in itertools.product(sizes, (False, True)):
        distance = write_points(users // shrink * (1 + has_items), dimensions)
        for match, radius in (("linear", distance), ("cosine", distance**2 / 2)):
            problem = ("points", str(users // shrink), str(dimensions), str(radius), match)
            peer = run(*ONE_THREAD, sys.executable, str(Path(__file__).with_name("numpy_peer.py")),
                       *problem)
            seconds, reward = map(float, peer.output.split())
            ours = json.loads(run("benchmark", "--benchmark_format=json", *problem).output)
            (median,) = (one for one in ours["benchmarks"] if one["name"].endswith("median"))
            what = f"{users:,} users, {dimensions}-D, {match}{', catalogue' * has_items}"
            if abs(median["reward"] / reward - 1) > 0.01:
                raise BenchmarkError(f"{what}: local earns {median['reward']}, NumPy {reward}")
            yield times(f"{what}: NumPy / local", seconds, median["real_time"] / 1000, least=1.25)
