# SPDX-License-Identifier: GPL-2.0-only
"""A sweep's folder. Each finished job is kept in jobs/KEY/, as the program wrote it."""

import fcntl
import functools
import json
import os
import re
from collections.abc import Iterable
from pathlib import Path

from ..errors import StudyError
from ..files import write_whole
from ..manifest import read_manifest
from ..ownership import refuse_others
from .plan import Job
from .worker import READS, fingerprint

# Every job has these, or may have. It lists any other table in its run.json.
USUAL_TABLES = ("summary.csv", "slots.csv", "broadcasts.csv", "users.csv")


def is_table(name: str) -> bool:
    """Tables may be removed, so a name from a run.json must not lead out of the folder."""
    return re.fullmatch(r"\w[\w-]*\.csv", name) is not None


class Store:
    def __init__(self, folder: Path) -> None:
        """Claims the folder for as long as this process lives."""
        self.folder = folder
        self._fingerprint = functools.cache(fingerprint)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            fcntl.flock(os.open(folder, os.O_RDONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError as error:
            raise StudyError(f"{folder}: another program is writing results there") from error
        except OSError:
            pass  # Some network file systems have no locks
        manifest = read_manifest(folder) if (folder / "run.json").exists() else {"kind": "sweep"}
        if manifest["kind"] != "sweep":
            raise StudyError(f"{folder} holds results that are not a sweep's; choose --output")
        # The merged tables that are in the folder as a sweep left them.
        self.merged = set(filter(is_table, manifest.get("being_written", [])))
        for name, size in manifest.get("files", {}).items():
            path = folder / name
            if is_table(name) and path.is_file() and path.stat().st_size == size:
                self.merged.add(name)
        self.refuse_others([*USUAL_TABLES, *filter(is_table, manifest.get("files", {}))])

    def refuse_others(self, tables: Iterable[str]) -> None:
        """Stops if a file of the user's, or an edited table, has one of these names."""
        wanted = (self.folder / name for name in tables)
        refuse_others(wanted, (self.folder / name for name in self.merged))

    def list_tables(self, jobs: list[Job]) -> list[str]:
        """The tables that any of these kept jobs has."""
        names = {name for job in jobs for name in read_manifest(self.get_path(job))["files"]}
        others = sorted(filter(is_table, names.difference(USUAL_TABLES)))
        return [name for name in USUAL_TABLES if name in names] + others

    def get_path(self, job: Job) -> Path:
        return self.folder / "jobs" / job.key

    def has(self, job: Job) -> bool:
        path = self.get_path(job)
        try:
            manifest = read_manifest(path)
            sizes = {name: (path / name).stat().st_size for name in manifest["files"]}
        except (StudyError, OSError):
            return False
        return bool(manifest["finished"] and sizes == manifest["files"])

    def find_doubt(self, job: Job) -> str:
        """Why a kept job may be out of date; empty if all that it read is as it was."""
        try:
            reads = json.loads((self.get_path(job) / READS).read_bytes())
        except (OSError, ValueError):
            return "it is not known which files they read"
        for name, then in reads.items():
            if not (now := self._fingerprint(Path(name))):
                return f"it cannot be known here whether {name} has changed"
            if now != then:
                return f"{name} has changed"
        return ""

    def discard(self, job: Job) -> None:
        (self.get_path(job) / "run.json").unlink()

    def count_others(self, jobs: list[Job]) -> int:
        """How many kept jobs are not among these."""
        return len({path.name for path in self.folder.glob("jobs/*")} - {job.key for job in jobs})

    def keep(self, job: Job, files: dict[str, bytes]) -> None:
        # run.json comes last, so a job that has one is whole.
        for name in sorted(files, key=lambda name: name == "run.json"):
            path = self.get_path(job) / name
            path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(path, files[name])
