# SPDX-License-Identifier: GPL-2.0-only
"""From a study to its jobs: one for each point of the grid, run and selector."""

import hashlib
import json
import os
import re
import shlex
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from ..errors import StudyError, say
from . import worker
from .study import FILE_FLAGS, Flags, Study, place_of, split_label, split_selectors

PYTHON_FILE = re.compile(r"((?:python|PythonSelector)\s*\[(?:[^\[\]]|\[[^\]]*\])*?\bFile\s*=\s*)"
                         r"([^|,\]]*[^|,\]\s])")


def to_arguments(flags: Flags) -> list[str]:
    return [f"--{name}={value}" for name, value in flags.items()]


def describe_point(point: Flags) -> str:
    return ", ".join(f"{name}={value}" for name, value in point.items())


@dataclass(frozen=True)
class Job:
    key: str  # A digest of all that the results depend on
    point: Flags
    flags: Flags  # An input file is named by the digest of its bytes
    local_flags: Flags  # The same, with the user's own files
    inputs: dict[str, str]  # The files that travel with it: their names there, and their digests


class Plan:
    def __init__(self, study: Study, program: str) -> None:
        """Checks every point of the study."""
        self.study = study
        found = shutil.which(program)
        if found is None:
            raise StudyError(f"cannot find the program {program}; give its path with --program")
        self.program = os.path.abspath(found)
        self.identity = worker.identify(self.program)
        if not self.identity.startswith("content-broadcast "):
            raise StudyError(f"{program} does not answer --version as content-broadcast does")
        for name in worker.HIDDEN_SETTINGS:
            if name in os.environ:
                say(f"warning: a sweep ignores {name}; put its settings in the study")
        self.selectors = study.selectors or self._ask_for_selectors()
        self.inputs: dict[str, bytes] = {}
        self._input_names: dict[str, str] = {}

        points = study.list_points()
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            remarks = [line for lines in pool.map(self._check, points) for line in lines]
        for remark in dict.fromkeys(remarks):
            say(remark)
        self.jobs = [
            self._make_job(point, run, selector)
            for point in points
            for run in study.runs
            for selector in self.selectors
        ]

    def format_command(self, job: Job) -> str:
        """The command that repeats a job by hand."""
        flags = {**job.local_flags, "output": f"results-{job.key}"}
        return shlex.join([self.program, *to_arguments(flags)])

    def _ask_for_selectors(self) -> list[str]:
        usage = worker.call([self.program, "--PrintHelp"]).stdout
        found = re.search(r"--selectors:[^\[]*\[(.*)\]", usage)
        if not found:
            raise StudyError(f"{self.program} does not take the flags of {worker.COMPARE}")
        return split_selectors(found[1])

    def _resolve(self, point: Flags) -> Flags:
        flags = {**self.study.flags, **point}
        for name in filter(flags.get, FILE_FLAGS):
            flags[name] = str(self.study.locate(flags[name]))
        return flags

    def _check(self, point: Flags) -> list[str]:
        flags = {"selectors": ",".join(self.selectors), "RngRun": str(self.study.runs[-1])}
        process = worker.call(
            [self.program, *to_arguments({**self._resolve(point), **flags}), "--check"],
            str(self.study.locate(".")),  # Where a selector's file is
        )
        if process.returncode == 0:
            return process.stderr.splitlines()
        cause = worker.describe_failure(process)
        flag = re.search(r"--(\w+(?:::\w+)*)", cause)
        key = flag[1] if flag else "selectors" if "selector" in cause else "?"
        where = f"at {describe_point(point)}: " if point else ""
        raise StudyError(f"{place_of(self.study.path, self.study.text, key)}: {where}{cause}")

    def _take_input(self, path: str) -> str:
        """Reads a file once, so that an edit during the sweep cannot reach some of the jobs."""
        if path not in self._input_names:
            data = Path(path).read_bytes()
            self._input_names[path] = f"input-{hashlib.sha256(data).hexdigest()}"
            self.inputs[self._input_names[path]] = data
        return self._input_names[path]

    def _make_job(self, point: Flags, run: int, selector: str) -> Job:
        local = {**self._resolve(point), "selectors": selector, "RngRun": str(run), "runs": "1"}
        files = {name: self._take_input(local[name]) for name in filter(local.get, FILE_FLAGS)}
        flags = {**local, **files}
        inputs = set(files.values())

        def locate(found: re.Match[str]) -> str:
            return found[1] + str(self.study.locate(found[2]))

        def take(found: re.Match[str]) -> str:
            inputs.add(name := self._take_input(str(self.study.locate(found[2]))))
            return found[1] + name

        for name in [name for name, text in local.items() if PYTHON_FILE.search(text)]:
            # Traces name a selector as the study does, wherever its file is.
            label, text = split_label(selector) if name == "selectors" else ("", local[name])
            label += "=" * bool(label)
            flags[name] = label + PYTHON_FILE.sub(take, text)
            local[name] = label + PYTHON_FILE.sub(locate, text)
        # A file that any other flag names, below the study's folder, travels under that name.
        named = {
            text: self._take_input(str(self.study.locate(text)))
            for text in flags.values()
            if not Path(text).is_absolute() and ".." not in Path(text).parts
            if os.path.isfile(self.study.locate(text))
        }
        digest = hashlib.sha256(json.dumps([self.identity, flags, named], sort_keys=True).encode())
        return Job(digest.hexdigest()[:20], point, flags, local, {n: n for n in inputs} | named)
