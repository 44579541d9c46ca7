# SPDX-License-Identifier: GPL-2.0-only
"""The selectors, from the Google Benchmark program."""

import json
import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from .measure import Figure, run, times

Result = dict[str, Any]


def run_benchmarks(shrink: int, *flags: str) -> list[Result]:
    quick = ["--benchmark_min_time=0.001"] if shrink > 1 else []
    output = run("benchmark", "--benchmark_format=json", *flags, *quick, str(shrink)).output
    return list(json.loads(output)["benchmarks"])


def compare(medians: dict[str, Result], population: str, shrink: int) -> Iterator[Figure]:
    def find(what: str, users: int, dimensions: int = 2) -> Result:
        return medians[f"{what}/{users // shrink}/{dimensions}/{population}"]

    def ratio(what: str, slow: Result, fast: Result, **target: float) -> Figure:
        seconds = [one["real_time"] * one.get("scale", 1) / 1000 for one in (slow, fast)]
        return times(what, seconds[0], seconds[1], **target)

    local, wide = find("local", 100_000), find("local", 20_000, 19)
    plain, reference = find("vectorised-local", 100_000), find("reference-local", 20_000, 19)
    yield ratio("100,000 users: vectorised loop (sampled) / local", plain, local, least=50)
    yield ratio("local: 1,000,000 users / 100,000", find("local", 1_000_000), local, most=22)
    yield ratio("20,000 users, 19-D: reference (sampled) / local", reference, wide, least=15)
    walks = find("reference-complex", 2_000), find("complex", 2_000)
    yield ratio("2,000 users: reference / complex", *walks, least=20)
    refined, small = find("refined", 10_000), find("local", 10_000)
    yield ratio("10,000 users: refined / local", refined, small, most=20)
    yield Figure("  and its reward / local's", refined["reward"] / small["reward"], least=1.0001)
    yield ratio("10,000 users: joint / local", find("joint", 10_000), small, most=100)
    for name in ("stochastic", "stochastic[Epsilon=0.1]"):
        sampled = find(name, 20_000, 19)
        yield ratio(f"20,000 users, 19-D: local / {name}", wide, sampled)
        yield Figure("  and its reward / local's", sampled["reward"] / wide["reward"])


def measure_speed(shrink: int) -> Iterator[Figure]:
    results = run_benchmarks(shrink, "--benchmark_filter=/[a-z]+$", "--benchmark_repetitions=3")
    medians = {one["run_name"]: one for one in results if one.get("aggregate_name") == "median"}
    yield from compare(medians, "uniform", shrink)
    for figure in compare(medians, "clustered", shrink):
        yield replace(figure, what=f"clustered: {figure.what}", least=-math.inf, most=math.inf)


def measure_quality(shrink: int) -> Iterator[Figure]:
    (result,) = run_benchmarks(100 if shrink > 1 else 1, "--benchmark_filter=longer-search")
    detail = f"{result['instances']:.0f} instances of the paper's 2-D grid"
    yield Figure("refined / a search 100 times longer: mean", result["mean"], detail, least=0.999)
    yield Figure("refined / a search 100 times longer: least", result["least"], least=0.98)
