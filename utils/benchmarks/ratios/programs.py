# SPDX-License-Identifier: GPL-2.0-only
"""Large input files, and sweeps."""

import math
import random
import time
from collections.abc import Iterator
from pathlib import Path

from .measure import Figure, run, run_thrice, times

JOB_SECONDS = 2


def write_users(count: int) -> str:
    """Returns the flag that reads them."""
    draw = random.Random(1)
    with open(f"{count}.csv", "w", encoding="utf-8") as file:
        file.write("id,weight,x,y\n")
        for i in range(count):
            file.write(f"{i},{draw.randint(1, 5)},{draw.uniform(0, 4)},{draw.uniform(0, 4)}\n")
    return f"--interests={count}.csv"


def measure_reading(shrink: int) -> Iterator[Figure]:
    files = [write_users(count // shrink) for count in (1_000_000, 100_000)]
    large, small = (run_thrice("select", file, "--selector=simple", "--k=1") for file in files)
    yield times("reading 1,000,000 rows / 100,000", large.seconds, small.seconds, most=15)
    peak = run("select", files[0], "--selector=local").peak_bytes
    yield Figure("MB to read 1,000,000 users and run local", peak / 1e6, most=200)


def measure_sweep(shrink: int) -> Iterator[Figure]:
    """The same jobs, one program after another with no Dask, and then on two cores."""
    jobs = 40 // shrink
    flags = ("--selectors=local", "--runs=1", "--traceUsers=false")
    probe = run_thrice("compare", *flags, f"--slots={100 // shrink}", "--overwrite")
    slots = math.ceil(100 // shrink * JOB_SECONDS / shrink / probe.seconds)
    started = time.perf_counter()
    for job in range(1, jobs + 1):
        run("compare", *flags, f"--slots={slots}", f"--RngRun={job}", f"--output=serial-{job}")
    serial = time.perf_counter() - started
    Path("study.toml").write_text(f'selectors = "local"\nslots = {slots}\nruns = {jobs}\n')
    swept = run("study", "sweep", "study.toml", "--jobs=2").seconds
    yield times(f"{jobs} jobs: one after another / a sweep on two cores", serial, swept, least=1.4)
