# SPDX-License-Identifier: GPL-2.0-only
"""Progress on standard error: one line on a terminal, and a line for each tenth elsewhere."""

import sys
import time
from datetime import timedelta


class Progress:
    def __init__(self, total: int) -> None:
        self.total = total
        self.done = 0
        self.started = time.monotonic()

    def step(self) -> None:
        self.done += 1
        left = (time.monotonic() - self.started) * (self.total - self.done) / self.done
        line = f"{self.done} of {self.total} jobs, about {timedelta(seconds=round(left))} left"
        if sys.stderr.isatty():
            # The cursor rests at the start, so that any message overwrites the line.
            print(f"\033[K{line}" if left else "\033[K", end="\r", file=sys.stderr, flush=True)
        elif 10 * self.done // self.total > 10 * (self.done - 1) // self.total:
            print(line, file=sys.stderr, flush=True)
