# SPDX-License-Identifier: GPL-2.0-only
"""One station of the comparison's scenario, with Gymnasium's reset() and step()."""

from __future__ import annotations

import contextlib
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
import weakref
from pathlib import Path
from typing import Any, Iterator, Sequence

import numpy as np

from .bridge import CONTENTS, END, RESET, Channel, Problem

try:
    from gymnasium import Env as Base
    from gymnasium import spaces
except ImportError:
    Base, spaces = object, None

COMPARE = "content-broadcast-compare"
PARTS = ("known", "interests", "weights", "positions", "velocities", "ages", "cqis", "withheld")


def find_compare() -> str:
    """Beside this package in a clone or an installation, or else on the PATH."""
    here = Path(__file__).resolve()
    near = [here / "../../../../build/bin", here / "../../../../../bin"]
    path = os.pathsep.join([*(str(folder.resolve()) for folder in near), os.environ["PATH"]])
    return shutil.which(COMPARE, path=path) or COMPARE


def stop(process: subprocess.Popen[bytes], files: list[Any], owner: int) -> None:
    if os.getpid() == owner:  # And not a fork of it
        process.kill()
        process.wait()
    for file in files:
        with contextlib.suppress(OSError):
            file.close()


class Environment(Base):  # type: ignore[misc]
    """A step is a slot, its action the station's contents, and its reward what they delivered."""

    def __init__(
        self,
        flags: str | Sequence[str] = (),
        station: int = 0,
        observe: Sequence[str] = PARTS,
        program: str | None = None,
    ) -> None:
        """`flags` are the comparison's. `program` may be a script that calls RunComparison."""
        if unknown := set(observe) - set(PARTS):
            raise ValueError(f"cannot observe {unknown.pop()!r}; choose among {', '.join(PARTS)}")
        self._command = [str(program or find_compare())]
        self._command += shlex.split(flags) if isinstance(flags, str) else flags
        self._station, self._parts = station, observe
        self.users = self.dimensions = self._next_run = 0
        self._least = self._most = 0.0
        self._start()
        self._draws = np.random.default_rng(self._next_run)
        problem = self._begin(self._next_run)
        self.problem: Problem | None = None  # Of the slot that the next step chooses for
        self.k: int = problem.k
        if np.isfinite(problem.airtime):
            sizes = problem.item_bytes if len(problem.item_bytes) else [problem.content_bytes]
            fitting = problem.airtime * max(problem.rates) / 8 / min(sizes) + 1e-9
            self.k = max(1, min(self.k, int(fitting)))
        if spaces is not None:
            self.action_space = (
                spaces.Box(self._least, self._most, (self.k, self.dimensions), float)
                if problem.catalog is None
                else spaces.MultiDiscrete([len(problem.catalog)] * self.k)
            )
            limit = np.finfo(np.float32).max
            shapes = {name: part.shape for name, part in self._observe(problem).items()}
            self.observation_space = spaces.Dict(
                {name: spaces.Box(-limit, limit, shape, float) for name, shape in shapes.items()}
            )

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        """Starts the run whose number is `seed`; with none, a run drawn after the last seed."""
        if options:
            raise ValueError("reset() takes no options; give flags to the Environment")
        if spaces is not None:
            super().reset(seed=seed)
        if seed is not None:
            self._draws, self._next_run = np.random.default_rng(seed), seed % 2**50
        run = self._next_run
        if not self._stop.alive:
            self._start()
        self._next_run = int(self._draws.integers(2**40))
        self.problem = self._begin(run)
        return self._observe(self.problem), {"run": run, "slot": self.problem.slot}

    def step(self, action: Any) -> tuple[dict[str, Any], float, bool, bool, dict[str, Any]]:
        """The episode is truncated after --slots steps; its last observation is given again."""
        problem = self.problem
        if problem is None:
            raise RuntimeError("call reset() first")
        if problem.catalog is not None and np.asarray(action, object).ndim == 1:
            is_row = [isinstance(one, (int, np.integer)) for one in action]
            action = [problem.item_ids[one] if row else one for one, row in zip(action, is_row)]
        rows = problem.tabulate(action)
        if len(rows) > problem.k:
            raise ValueError(f"an action has at most {problem.k} contents, not {len(rows)}")
        # An agent that explores may name an item twice, or one that is withheld.
        keys = [(row[0], row[2]) for row in rows]
        is_kept = [
            item < 0 or ((item, user) not in keys[:i] and not problem.withheld[int(item)])
            for i, (item, user) in enumerate(keys)
        ]
        with self._talking():
            problem.send(CONTENTS, rows[is_kept])
            kind, numbers, _ = self._channel.receive()
        if kind == END:
            self.problem = self._channel.problem = None
            return self._observe(problem), float(numbers[0]), False, True, {"slot": problem.slot}
        self.problem = problem = Problem(self._channel, numbers, dimensions=self.dimensions)
        return self._observe(problem), problem.earned, False, False, {"slot": problem.slot}

    def close(self) -> None:
        self.problem = None
        self._stop()

    def __enter__(self) -> Environment:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _start(self) -> None:
        (source, its_sink), (its_source, sink) = os.pipe(), os.pipe()
        self._channel, self._log = Channel(source, sink), tempfile.TemporaryFile("a+b", 0)
        self._shown = 0
        try:
            # It ends when its pipe closes, however this process does.
            process = subprocess.Popen(
                self._command,
                env={**os.environ, "CONTENT_BROADCAST_AGENT": f"{its_source} {its_sink} "
                     f"{self._station}"},
                pass_fds=(its_source, its_sink),
                stdin=subprocess.DEVNULL,
                stderr=self._log,
                start_new_session=True,
            )
        finally:
            os.close(its_source)
            os.close(its_sink)
        self._process = process
        files = [self._channel.source, self._channel.sink, self._log]
        self._stop = weakref.finalize(self, stop, process, files, os.getpid())
        with self._talking():
            users, dimensions, self._least, self._most, run = self._channel.receive()[1]
        self.users, self.dimensions, self._next_run = int(users), int(dimensions), int(run)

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

    def _begin(self, run: int) -> Problem:
        with self._talking():
            self._channel.send(RESET, [run])
            kind, numbers, _ = self._channel.receive()
        sys.stderr.write(self._read_log())
        if kind == END:
            raise RuntimeError(f"station {self._station} takes part in no traced slot")
        return Problem(self._channel, numbers, dimensions=self.dimensions)

    def _observe(self, problem: Problem) -> dict[str, Any]:
        """Row i is user i, and is 0 while the station does not know it."""
        status = problem.status
        columns = {
            "known": np.ones(len(problem.ids)),
            "interests": problem.interests,
            "weights": problem.weights,
            "positions": status["position"],
            "velocities": status["velocity"],
            "ages": status["age"],
        }
        if len(problem.rates) > 1:
            columns["cqis"] = problem.cqis
        observation = {}
        for name in filter(columns.__contains__, self._parts):
            observation[name] = np.zeros((self.users, *columns[name].shape[1:]))
            observation[name][problem.ids[:len(columns[name])]] = columns[name]
        if problem.catalog is not None and "withheld" in self._parts:
            observation["withheld"] = problem.withheld.astype(float)
        return observation
