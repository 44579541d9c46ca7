# SPDX-License-Identifier: GPL-2.0-only
"""`local` beside NumPy, on the same unit vectors."""

import itertools
import json
import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from .measure import BenchmarkError, Figure, run, times

# NumPy stays out of this process, whose peak of memory its children would inherit.
PEER = ("/usr/bin/env", "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1", sys.executable)
PEER_FILE = str(Path(__file__).with_name("numpy_peer.py"))


def compare(users: int, dimensions: int, has_items: bool, reward: str, shrink: int) -> Figure:
    """A catalogue has as many items as there are users."""
    count = users // shrink * (1 + has_items)
    distance = float(run(*PEER, PEER_FILE, str(count), str(dimensions)).output)
    match, combine = reward.split()
    radius = {"cosine": distance**2 / 2, "gaussian": distance / 2}.get(match, distance)
    problem = ("points", str(users // shrink), str(dimensions), str(radius), match, combine)
    seconds, earned = map(float, run(*PEER, PEER_FILE, *problem).output.split())
    ours = json.loads(run("benchmark", "--benchmark_format=json", *problem).output)
    (median,) = (one for one in ours["benchmarks"] if one["name"].endswith("median"))
    what = f"{users:,} users, {dimensions}-D, {reward}{', catalogue' * has_items}"
    # Under `step` many gains tie exactly, and the peer breaks ties in another way.
    if abs(median["reward"] / earned - 1) > (0.05 if match == "step" else 0.01):
        raise BenchmarkError(f"{what}: local earns {median['reward']}, NumPy {earned}")
    return times(f"{what}: NumPy / local", seconds, median["real_time"] / 1000)


def measure_embeddings(shrink: int) -> Iterator[Figure]:
    sizes = [(20_000, 19), (20_000, 128), (10_000, 384)]
    for size, has_items, match in itertools.product(sizes, (False, True), ("linear", "cosine")):
        yield replace(compare(*size, has_items, f"{match} sum", shrink), least=1.25)


def measure_rewards(shrink: int) -> Iterator[Figure]:
    """A smoke test takes every seventh case."""
    matches, combinations = ("linear", "step", "gaussian", "cosine"), ("sum", "best", "independent")
    cases = list(itertools.product(matches, combinations, (2, 19, 128), (False, True)))
    for match, combine, dimensions, has_items in cases[:: 1 if shrink == 1 else 7]:
        figure = compare(10_000, dimensions, has_items, f"{match} {combine}", shrink)
        yield replace(figure, least=1.05 if (match, dimensions) == ("gaussian", 2) else 1.35)
