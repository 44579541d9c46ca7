# SPDX-License-Identifier: GPL-2.0-only
"""A sweep's folder. Each finished job is kept in jobs/KEY/, as the program wrote it."""

import fcntl
import functools
import json
import os
from pathlib import Path

from ..errors import StudyError
from ..files import write_whole
from ..manifest import read_manifest
from ..ownership import refuse_others
from .plan import Job
from .worker import READS, fingerprint

TABLES: tuple[str, ...] = ("summary.csv", "slots.csv", "broadcasts.csv", "users.csv")
TABLES += ("items.csv", "station-moves.csv")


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
        ours = set(manifest.get("being_written", []))
        for name, size in manifest.get("files", {}).items():
            if name in TABLES and (folder / name).is_file():
                ours |= {name} if (folder / name).stat().st_size == size else set()
        refuse_others((folder / name for name in TABLES), (folder / name for name in ours))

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
