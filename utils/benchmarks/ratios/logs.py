# SPDX-License-Identifier: GPL-2.0-only
"""The conversion of GPS logs."""

import math
from collections.abc import Iterator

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


def measure_logs(shrink: int) -> Iterator[Figure]:
    many, few = (convert(fixes // shrink**2) for fixes in (10_000_000, 1_000_000))
    yield times("movements: 10,000,000 fixes / 1,000,000", many, few, most=12)
