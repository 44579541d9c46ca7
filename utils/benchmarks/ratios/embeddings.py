# SPDX-License-Identifier: GPL-2.0-only
"""`local` beside NumPy, on the same unit vectors."""

import itertools
import json
import sys
from collections.abc import Iterator
from pathlib import Path

from .measure import BenchmarkError, Figure, run, times

# NumPy stays out of this process, whose peak of memory its children would inherit.
PEER = ("/usr/bin/env", "OPENBLAS_NUM_THREADS=1", "OMP_NUM_THREADS=1", sys.executable)
PEER_FILE = str(Path(__file__).with_name("numpy_peer.py"))


def measure_embeddings(shrink: int) -> Iterator[Figure]:
    """A catalogue has as many items as there are users."""
    sizes = [(20_000, 19), (20_000, 128), (10_000, 384)]
    for (users, dimensions), has_items in itertools.product(sizes, (False, True)):
        count = users // shrink * (1 + has_items)
        distance = float(run(*PEER, PEER_FILE, str(count), str(dimensions)).output)
        for match, radius in (("linear", distance), ("cosine", distance**2 / 2)):
            problem = ("points", str(users // shrink), str(dimensions), str(radius), match)
            seconds, reward = map(float, run(*PEER, PEER_FILE, *problem).output.split())
            ours = json.loads(run("benchmark", "--benchmark_format=json", *problem).output)
            (median,) = (one for one in ours["benchmarks"] if one["name"].endswith("median"))
            what = f"{users:,} users, {dimensions}-D, {match}{', catalogue' * has_items}"
            if abs(median["reward"] / reward - 1) > 0.01:
                raise BenchmarkError(f"{what}: local earns {median['reward']}, NumPy {reward}")
            yield times(f"{what}: NumPy / local", seconds, median["real_time"] / 1000, least=1.25)
