# SPDX-License-Identifier: GPL-2.0-only
"""Timing a program, and a figure beside its target."""

import math
import os
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

BIN = Path(__file__).resolve().parents[3] / "build" / "bin"


class BenchmarkError(Exception):
    """A program under test failed."""


@dataclass(frozen=True)
class Figure:
    what: str
    value: float
    detail: str = ""
    least: float = -math.inf
    most: float = math.inf

    def is_met(self) -> bool:
        return self.least <= self.value <= self.most

    def format(self, judged: bool) -> str:
        target = ""
        if judged and (math.isfinite(self.least) or math.isfinite(self.most)):
            target = f">= {self.least:g}" if math.isfinite(self.least) else f"<= {self.most:g}"
            target += "" if self.is_met() else " MISSED"
        return f"  {self.what:<66}{self.value:>9.5g}  {target:<14}{self.detail}".rstrip()


@dataclass(frozen=True)
class Cost:
    seconds: float
    peak_bytes: int
    output: str


def run(program: str, *arguments: str) -> Cost:
    """Runs one of the built programs, or the one at a path, from its start to its exit."""
    command = [program if "/" in program else str(BIN / f"content-broadcast-{program}"), *arguments]
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            raise BenchmarkError(f"{' '.join(command)} failed:\n{errors.read()}")
        return Cost(seconds, usage.ru_maxrss * 1024, output.read())


def run_thrice(program: str, *arguments: str) -> Cost:
    """Returns the run of median time."""
    return sorted((run(program, *arguments) for _ in range(3)), key=lambda cost: cost.seconds)[1]


def times(
    what: str, slow: float, fast: float, least: float = -math.inf, most: float = math.inf
) -> Figure:
    """The ratio of two times in seconds."""
    return Figure(what, slow / fast, f"{slow:.3g} s / {fast:.3g} s", least, most)
