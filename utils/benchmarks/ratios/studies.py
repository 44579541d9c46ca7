# SPDX-License-Identifier: GPL-2.0-only
"""Three whole studies of the kinds that people run, beside earlier releases."""

import csv
import math
import random
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from .measure import BenchmarkError, Figure, run, times
from .release import find_release

# With a warm-up, 1.2 would choose other items, as it did not keep them back under a memory.
COMMON = ("--link=cell", "--runs=1", "--warmup=0", "--traceUsers=false", "--overwrite")


def add_pace(figure: Figure, seconds: float, users: int, slots: int) -> Figure:
    pace = 1e6 * seconds / users / slots
    return replace(figure, detail=f"{figure.detail}; {pace:.3g} us a user and slot")


def check_same(release: str, table: str, columns: tuple[str, ...]) -> None:
    """Compares the folders `before` and `results`."""

    def read(folder: str) -> list[list[str]]:
        with open(f"{folder}/{table}", newline="", encoding="utf-8") as file:
            return [[row[column] for column in columns] for row in csv.DictReader(file)]

    if not read("results") or read("before") != read("results"):
        raise BenchmarkError(f"{table} is empty, or not that of release {release}")


def measure_disc(shrink: int) -> Iterator[Figure]:
    users, slots = 50_000 // shrink, 60 // shrink
    flags = (*COMMON, "--selectors=local", f"--users={users}", f"--slots={slots}")
    now = run("compare", *flags).seconds
    for release, least in (("1.2", 0.9), ("1.3", 1 / 1.15)):
        before = run(find_release(release, shrink), *flags, "--output=before").seconds
        check_same(release, "slots.csv", ("delivered_reward",))
        figure = times(f"50,000 users in one disc: release {release} / now", before, now, least)
        yield add_pace(figure, now, users, slots)


def write_city(sites: int) -> str:
    """Sites at random, 380 of them to a square of 9 km. Returns the flag that reads them."""
    draw, side = random.Random(1), 9000 * math.sqrt(sites / 380)
    rows = [f"{draw.uniform(0, side):.0f},{draw.uniform(0, side):.0f}" for _ in range(sites)]
    Path(f"{sites}.csv").write_text("\n".join(["x,y", *rows]))
    return f"--stationFile={sites}.csv"


def measure_city(shrink: int) -> Iterator[Figure]:
    users, sites, slots = 10_000 // shrink**2, 380 // shrink, 20 // shrink
    flags = (*COMMON, "--radio=uma", "--selectors=fixed-rate", f"--slots={slots}")
    city = (*flags, write_city(sites), f"--users={users}")
    now = run("compare", *city).seconds
    before = run(find_release("1.2", shrink), *city, "--output=before").seconds
    figure = times("10,000 walkers among 380 sites: release 1.2 / now", before, now, least=4)
    yield add_pace(figure, now, users, slots)
    large = run("compare", *flags, write_city(10 * sites), f"--users={10 * users}").seconds
    figure = times("ten times the walkers and sites / that city", large, now, most=20)
    yield add_pace(figure, large, 10 * users, slots)


def write_tastes(name: str, count: int) -> None:
    """Unit vectors in 19 dimensions about one mix of genres, as close together as MovieLens's."""
    draw = random.Random(name)
    with open(name, "w", encoding="utf-8") as file:
        file.write("id," + ",".join(f"genre{genre}" for genre in range(19)) + "\n")
        for row in range(count):
            taste = [0.83**genre * draw.lognormvariate(0, 0.42) for genre in range(19)]
            length = math.hypot(*taste)
            file.write(f"{row}," + ",".join(f"{share / length:.6f}" for share in taste) + "\n")


def measure_catalog(shrink: int, folder: Path | None = None) -> Iterator[Figure]:
    """`folder` holds MovieLens as users.csv and catalog.csv. Without it, tastes are made up."""
    what = "MovieLens" if folder else "609 made-up users, 2,810 items"
    if folder is None:
        folder = Path()
        write_tastes("users.csv", 609 // shrink)
        write_tastes("catalog.csv", 2810 // shrink)
    slots = max(20 // shrink, 3)  # In the first, no station knows a user
    flags = (*COMMON, f"--interests={folder / 'users.csv'}", f"--catalog={folder / 'catalog.csv'}")
    cell = "--radio=uma --sites=7 --radius=0.4 --airtime=0.0054 --memory=forever --selectors=robust"
    study = (*flags, *cell.split(), f"--slots={slots}")
    now = run("compare", *study).seconds
    before = run(find_release("1.2", shrink), *study, "--output=before").seconds
    check_same("1.2", "broadcasts.csv", ("slot", "station", "item", "cqi"))
    users = len((folder / "users.csv").read_bytes().splitlines()) - 1
    figure = times(f"{what}, robust: release 1.2 / now", before, now, least=2)
    yield add_pace(figure, now, users, slots)
