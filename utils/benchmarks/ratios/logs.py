# SPDX-License-Identifier: GPL-2.0-only
"""The conversion of GPS logs."""

import math
from collections.abc import Iterator
from pathlib import Path

from .measure import Figure, run, times


def convert(fixes: int) -> float:
    """Of vehicles that circle for 1,000 fixes each, in order of time."""
    with open("log.csv", "w", encoding="utf-8") as log:
        log.write("id,time,lon,lat\n")
        for step in range(1000):
            time, lon, lat = 1_600_000_000 + 10 * step, math.cos(step / 9), math.sin(step / 9)
            log.writelines(
                f"{i},{time},{11 + lon / 100 + i / 1e5:.6f},{48 + lat / 100:.6f}\n"
                for i in range(fixes // 1000)
            )
    return run("study", "movements", "log.csv", f"--output=log-{fixes}").seconds


def convert_folder(files: int, vehicles: int) -> float:
    """Of 200 fixes for each vehicle."""
    folder = Path(f"logs-{files}")
    folder.mkdir()
    for file in range(files):
        ids = range(file, vehicles, files)
        rows = (f"{i},{10 * step},{step * 30},{i}\n" for i in ids for step in range(200))
        (folder / f"{file}.csv").write_text("id,time,x,y\n" + "".join(rows), encoding="utf-8")
    return run("study", "movements", str(folder), f"--output=folder-{files}").seconds


def measure_logs(shrink: int) -> Iterator[Figure]:
    many, few = (convert(fixes // shrink**2) for fixes in (10_000_000, 1_000_000))
    yield times("movements: 10,000,000 fixes / 1,000,000", many, few, most=12)
    folder, one = (convert_folder(files, 1000 // shrink) for files in (1000 // shrink, 1))
    yield times("movements: 1,000 files / one with the same rows", folder, one, most=2)
