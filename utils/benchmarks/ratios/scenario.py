# SPDX-License-Identifier: GPL-2.0-only
"""The cell link beside Wi-Fi, and as it grows. Times include set-up, traces and tear-down."""

import csv
import random
import statistics
from collections.abc import Iterator
from pathlib import Path

from .measure import BenchmarkError, Cost, Figure, run, run_thrice, times
from .release import find_release

COMMON = ("--selectors=local", "--traceUsers=false", "--overwrite")


def simulate(link: str, users: int, slots: int = 20, population: str = "uniform") -> Cost:
    flags = (f"--link={link}", f"--users={users}", f"--slots={slots}", f"--population={population}")
    is_short = link == "cell" and users * slots <= 200_000
    return (run_thrice if is_short else run)("compare", *COMMON, "--runs=1", *flags)


def read_delivered(folder: str) -> float:
    with open(f"{folder}/summary.csv", newline="", encoding="utf-8") as file:
        return statistics.mean(float(row["delivered_reward"]) for row in csv.DictReader(file))


def deliver(link: str, runs: int) -> float:
    run("compare", *COMMON, f"--link={link}", f"--runs={runs}")
    return read_delivered("results")


def measure_links(shrink: int) -> Iterator[Figure]:
    wifi, cell = (simulate(link, 500 // shrink).seconds for link in ("wifi", "cell"))
    yield times("500 walking users: wifi / cell", wifi, cell, least=100)

    few, many = 10_000 // shrink, 100_000 // shrink
    small, large = simulate("cell", few), simulate("cell", many)
    yield times("cell: 100,000 users / 10,000", large.seconds, small.seconds, most=15)
    added = large.peak_bytes - small.peak_bytes
    detail = f"peaks of {large.peak_bytes / 1e6:.0f} MB and {small.peak_bytes / 1e6:.0f} MB"
    yield Figure("cell: kB for each further user", added / (many - few) / 1000, detail, most=4)
    growth = simulate("cell", few, 200).peak_bytes / small.peak_bytes
    yield Figure("cell: memory for 200 slots / 20", growth, most=1.05)
    seconds = [simulate("cell", users, population="clustered").seconds for users in (many, few)]
    yield times("clustered: cell: 100,000 users / 10,000", seconds[0], seconds[1])

    wifi, cell = (deliver(link, 20 // shrink) for link in ("wifi", "cell"))
    detail = f"{cell:.2f} on cell, {wifi:.2f} on wifi"
    difference = abs(cell / wifi - 1) * 100
    yield Figure("default scenario: % between the links' rewards", difference, detail, most=5)


def measure_stations(shrink: int) -> Iterator[Figure]:
    """The area grows with the stations, each of which has 200 walking users."""
    seconds = []
    for stations in (400 // shrink, 40 // shrink):
        flags = (f"--stations={stations}", f"--users={200 * stations}", "--slots=10", "--runs=1")
        area = f"--area={70 * stations**0.5:.0f}"
        seconds.append(run_thrice("compare", *COMMON, "--link=cell", area, *flags).seconds)
    yield times("cell, 200 users for each: 400 stations / 40", seconds[0], seconds[1], most=15)


def measure_against_release(shrink: int) -> Iterator[Figure]:
    """What a slot costs besides its users."""
    flags = (*COMMON, "--link=cell", "--runs=1", f"--slots={4000 // shrink}")
    before = run_thrice(find_release("1.0", shrink), *flags, "--output=before")
    now = run_thrice("compare", *flags)
    if read_delivered("before") != read_delivered("results"):
        raise BenchmarkError("the rewards are not those of release 1.0")
    yield times("cell, 40 users: release 1.0 / now", before.seconds, now.seconds, least=1)


def measure_rates(shrink: int) -> Iterator[Figure]:
    """Times in the selectors alone, for 21 stations of 30 users. The selectors take turns."""

    def select(*flags: str) -> list[float]:
        cell = "--link=cell --radio=uma --sites=7 --wrapAround --airtime=0.0054 --losses=false"
        size = (f"--users={630 // shrink}", "--warmup=12", "--slots=5", f"--runs={20 // shrink}")
        run("compare", *COMMON, *cell.split(), *size, *flags)
        with open("results/summary.csv", newline="", encoding="utf-8") as file:
            seconds: dict[str, list[float]] = {}
            for row in csv.DictReader(file):
                seconds.setdefault(row["selector"], []).append(float(row["selection_ms"]) / 1000)
        return [statistics.mean(runs) for runs in seconds.values()]

    joint, robust = select("--selectors=joint,robust", "--mobility=static")
    yield times("still users: robust / joint", robust, joint, most=1.8)
    for speed in (1, 15):
        joint, robust = select("--selectors=joint,robust", f"--speed={speed}")
        yield times(f"{speed} m/s: robust / joint", robust, joint, most=1.8)


def measure_items(shrink: int) -> Iterator[Figure]:
    """50 items appear in a second and live for 20, so 1,000 are live after 20 slots."""
    flags = (*COMMON, "--link=cell", "--runs=1", "--newItems=50", "--lifetime=20", "--area=60")
    crowd = (*flags, f"--users={10_000 // shrink}", "--warmup=20", f"--slots={60 // shrink}")
    remembering, afresh = (run("compare", *crowd, f"--memory={m}").seconds for m in ("forever", 0))
    yield times("10,000 users, 1,000 items: with memory / without", remembering, afresh, most=2)
    long, short = (
        run("compare", *flags, "--memory=forever", f"--slots={slots // shrink}").peak_bytes
        for slots in (10_000, 5_000)  # The buffers of the trace files are full by then
    )
    yield Figure("a stream of items: memory for 10,000 slots / 5,000", long / short, most=1.02)


def measure_idle_stations(shrink: int) -> Iterator[Figure]:
    """What 513 stations share is worked out once, and not by each."""
    draw = random.Random(1)
    rows = [f"item{i},{draw.uniform(0, 4)},{draw.uniform(0, 4)}" for i in range(2000 // shrink)]
    Path("items.csv").write_text("\n".join(["id,x,y", *rows]))
    sites = [f"{i % 19 * 500 + i // 19 % 2 * 250},{i // 19 * 433}" for i in range(171 // shrink)]
    Path("sites.csv").write_text("\n".join(["x,y", *sites]))
    cell = ("--link=cell", "--radio=uma", "--stationFile=sites.csv", "--users=10")
    flags = (*COMMON, *cell, "--runs=1", f"--slots={100 // shrink}")
    items = run_thrice("compare", *flags, "--catalog=items.csv", "--memory=forever").seconds
    points = run_thrice("compare", *flags).seconds
    yield times("171 sites, 10 users: 2,000 items with memory / no items", items, points, most=3.5)


def measure_million(shrink: int) -> Iterator[Figure]:
    large, small = (simulate("cell", users // shrink**2, 10) for users in (1_000_000, 100_000))
    yield times("cell: 1,000,000 users / 100,000", large.seconds, small.seconds, most=15)


def measure_jobs(shrink: int) -> Iterator[Figure]:
    flags = ("--overwrite", "--runs=6", f"--slots={100 // shrink}")
    one, two = (run("compare", *flags, f"--jobs={jobs}").seconds for jobs in (1, 2))
    yield times("a comparison: one job / two", one, two, least=1.7)
