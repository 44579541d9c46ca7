# SPDX-License-Identifier: GPL-2.0-only
"""The process that simulates an environment's episodes."""

from __future__ import annotations

import contextlib
import fcntl
import os
import shlex
import subprocess
import sys
import tempfile
import weakref
from pathlib import Path
from typing import Any, Iterator, Sequence

import numpy as np

from .bridge import CONTENTS, RESET, Channel, Problem
from .program import find_compare

ALL_STATIONS = -1
PROTOCOL = 2  # As in helper/python/episodes.cc
OF_THE_PROCESS = ("_process", "_channel", "_log", "_stop")  # What a copy cannot share


def open_pipe() -> list[int]:
    """Its ends have no standard stream's number, even if one of those is closed."""
    ends = os.pipe()
    raised = [fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 3) for end in ends]
    for end in ends:
        os.close(end)
    return raised


def stop(process: subprocess.Popen[bytes], files: list[Any], owner: int) -> None:
    if os.getpid() == owner:  # And not a fork of it
        process.kill()
        process.wait()
    for file in files:
        with contextlib.suppress(OSError):
            file.close()


def split_blanks(contents: Any) -> tuple[Any, list[int]]:
    """The contents that are not None, and the places of those that are."""
    if not isinstance(contents, list):
        return contents, []
    blanks = [place for place, one in enumerate(contents) if one is None]
    return [one for one in contents if one is not None], blanks


class Simulation:
    """Its agents are numbered from 0: one station's, or all the stations'."""

    def __init__(self, flags: str | Sequence[str], station: int, program: str | None) -> None:
        self._command = [str(program or find_compare())]
        self._command += shlex.split(flags) if isinstance(flags, str) else flags
        self._station = station
        self.problems: dict[int, Problem] = {}  # Of the slot that the next step chooses for
        self.shown: dict[int, Problem] = {}  # The same; after the last step, the next slot's
        self.rewards: list[float] = []  # Of the slot before
        users, dimensions, least, most, run, streamed_items = self._start()
        self.users, self.dimensions = int(users), int(dimensions)
        self.least, self.most = float(least), float(most)
        self.streamed_items = float(streamed_items)  # How many of --newItems are live, in the mean
        self._begin(int(run))
        self.first_problem = next(iter(self.problems.values()))
        self.problems = {}
        is_given = run != 1 or any(flag.startswith("--RngRun") for flag in self._command)
        self._next_run = int(run) if is_given else None
        self._draws = np.random.default_rng(self._next_run)
        self._is_seeded = is_given

    def __getstate__(self) -> dict[str, Any]:
        """A copy is between episodes, and starts a process of its own at its first reset()."""
        state = {name: value for name, value in vars(self).items() if name not in OF_THE_PROCESS}
        return {**state, "problems": {}, "shown": {}}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._stop = weakref.finalize(self, int)
        self._stop()  # As if its process had been closed
        if not self._is_seeded:  # Or all copies would play the same episodes
            self._draws = np.random.default_rng()

    def reset(self, seed: int | None) -> int:
        """Starts a run, and returns its number."""
        if seed is not None:
            self._draws, self._next_run = np.random.default_rng(seed), seed % 2**50
            self._is_seeded = True
        run = int(self._draws.integers(2**40)) if self._next_run is None else self._next_run
        self._next_run = None
        if not self._stop.alive:
            self._start()
        self._begin(run)
        return run

    def step(self, actions: dict[int, Any]) -> dict[int, list[int]]:
        """Takes contents for each problem. Returns the places of those that were left out."""
        if not self.problems:
            raise RuntimeError("call reset() first")
        tables: dict[int, Any] = {}
        blanks: dict[int, list[int]] = {}
        for agent, problem in self.problems.items():
            contents, blanks[agent] = split_blanks(actions[agent])
            rows = tables[agent] = problem.tabulate(contents)
            if len(rows) > problem.k:
                raise ValueError(f"an action has at most {problem.k} contents, not {len(rows)}")
            if rows[:, 1].max(initial=0) > problem._highest_cqi:
                raise ValueError("an action has a CQI that the link does not have")
        left_out: dict[int, list[int]] = {}
        with self._talking():
            for agent, one in self.problems.items():
                # Asking takes time, and is needless where all is sent.
                is_open = one.catalog is None and np.isinf(one.airtime) and len(one.ids) > 0
                left_out[agent] = [] if is_open else one.ask_left_out(tables[agent])
                for blank in blanks[agent]:
                    later = [place + (place >= blank) for place in left_out[agent]]
                    left_out[agent] = sorted([*later, blank])
            for agent, problem in self.problems.items():
                problem.send(CONTENTS, tables[agent])
            self._receive()
        return left_out

    def close(self) -> None:
        self.problems = {}
        self._stop()

    def _start(self) -> Any:
        (source, its_sink), (its_source, sink) = open_pipe(), open_pipe()
        self._channel, self._log = Channel(source, sink), tempfile.TemporaryFile("a+b", 0)
        self._shown = 0
        setting = f"{its_source} {its_sink} {self._station}"
        try:
            # It ends when its pipe closes, however this process does.
            self._process = subprocess.Popen(
                self._command,
                env={**os.environ, "CONTENT_BROADCAST_AGENT": setting},
                pass_fds=(its_source, its_sink),
                stdin=subprocess.DEVNULL,
                stderr=self._log,
                start_new_session=True,
            )
        finally:
            os.close(its_source)
            os.close(its_sink)
        files = [self._channel.source, self._channel.sink, self._log]
        self._stop = weakref.finalize(self, stop, self._process, files, os.getpid())
        with self._talking():
            numbers = self._channel.receive()[1].tolist()
        if numbers[6:] != [PROTOCOL]:
            self.close()
            raise RuntimeError(
                f"{self._command[0]} and the package in {Path(__file__).parent} are of different"
                " versions of content-broadcast; build and install both from one clone"
            )
        return numbers[:6]

    def _read_log(self) -> str:
        self._log.seek(self._shown)
        data = self._log.read()
        self._shown += len(data)
        return data.decode(errors="replace")

    @contextlib.contextmanager
    def _talking(self) -> Iterator[None]:
        """After any fault the pipes may be out of step, so the next reset() starts afresh."""
        try:
            yield
        except (EOFError, BrokenPipeError):
            status = self._process.wait()
            said = self._read_log().rpartition("error: ")[2].strip()
            self.close()
            raise RuntimeError(f"the simulation ended with status {status}: {said}") from None
        except BaseException:
            self.close()
            raise

    def _receive(self) -> None:
        self._channel.turn += 1
        count, is_over, *self.rewards = self._channel.receive()[1].tolist()
        problems = {}
        for _ in range(int(count)):
            _, numbers, layout = self._channel.receive()
            problem = Problem(self._channel, numbers, layout)
            problem.take_dimensions(self.dimensions)
            vars(problem).update(earned=self.rewards[problem._owner])
            problems[problem._owner] = problem
        self.problems = {} if is_over else problems
        self.shown = problems or self.shown  # There are none if no station goes on
        self._channel.turn += int(is_over)

    def _begin(self, run: int) -> None:
        with self._talking():
            self._channel.send(RESET, [run])
            self._receive()
        sys.stderr.write(self._read_log())
        if not self.problems:
            raise RuntimeError("no station of the environment takes part in a traced slot")
