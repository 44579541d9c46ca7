# SPDX-License-Identifier: GPL-2.0-only
"""What Python costs, on the cell link."""

import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .measure import BIN, Figure, run, run_thrice, times

STEPS = """import sys, time
import numpy as np
from content_broadcast import Environment
env = Environment(["--link=cell", "--slots=" + sys.argv[1]])
env.reset(seed=1)
started, action = time.perf_counter(), np.ones((4, 2))
while not env.step(action)[3]:
    pass
print(time.perf_counter() - started)
"""
PYTHON = "python[File=peak.py]"
PEAK = """import atexit, pathlib, resource
atexit.register(lambda: pathlib.Path("peak").write_text(str(1024 * resource.getrusage(0)[2])))
"""


def measure_python(shrink: int) -> Iterator[Figure]:
    slots = 10_000 // shrink
    Path("first.py").write_text("def select(problem):\n    return problem.interests[:problem.k]\n")

    def time_slots(selector: str) -> float:
        flags = ["--link=cell", "--runs=1", "--overwrite", "--traceUsers=false"]
        flags.append(f"--selectors={selector}")
        whole, start = (run_thrice("compare", *flags, f"--slots={n}").seconds for n in (slots, 1))
        return whole - start

    python, simple = time_slots("python[File=first.py]"), time_slots("simple")
    yield times("a trivial Python selector / simple, start-up aside", python, simple, most=2)

    cell = "--link=cell --radio=uma --airtime=0.0054 --runs=1 --overwrite".split()
    cell += [f"--users={3000 // shrink}", f"--slots={100 // shrink}"]
    Path("peak.py").write_text(PEAK + Path("first.py").read_text())
    ours, plain = (run("compare", *cell, f"--selectors={s}") for s in (PYTHON, "simple"))
    yield times("57 stations, 3,000 users: the same, whole", ours.seconds, plain.seconds, most=2)
    added = int(Path("peak").read_text()) + ours.peak_bytes - plain.peak_bytes
    yield Figure("57 stations, 3,000 users: MB more", added / 1e6, most=200)

    def time_steps(_: int) -> float:
        path = f"PYTHONPATH={BIN.parents[1] / 'utils' / 'python'}"
        return float(run("/usr/bin/env", path, sys.executable, "-Bc", STEPS, str(slots)).output)

    one = time_steps(0)
    with ThreadPoolExecutor(2) as pool:
        two = max(pool.map(time_steps, range(2)))
    detail = f"{2 * slots / two:.0f} / {slots / one:.0f} a second"
    yield Figure("steps of two environments / one", 2 * one / two, detail, least=1.7)
