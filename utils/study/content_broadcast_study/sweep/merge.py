# SPDX-License-Identifier: GPL-2.0-only
"""Joins the jobs' tables, with a column in front for each swept parameter."""

import csv
import json
import re
from pathlib import Path

from ..errors import StudyError
from ..files import guard, replacing, write_whole
from ..manifest import FORMAT_VERSION, merge_texts, read_manifest
from ..ownership import list_report
from .plan import Job, Plan
from .store import Store
from .study import split_label


def format_row(cells: list[str]) -> bytes:
    quoted = (
        '"' + cell.replace('"', '""') + '"' if re.search('[,"\r\n;\t]', cell) else cell
        for cell in cells
    )
    return (",".join(quoted) + "\n").encode(errors="surrogateescape")


def read_header(path: Path) -> list[str]:
    with path.open("rb") as file:
        return file.readline().decode().rstrip("\n").split(",")


def merge_table(target: Path, swept: list[str], parts: list[tuple[Job, Path]]) -> None:
    # A job leaves empty the cells of the columns that only others have.
    headers = [read_header(path) for _, path in parts]
    header = list(dict.fromkeys(name for own in headers for name in own))
    if any(own != header for own in headers):  # Then the coordinates must be put last again
        header.sort(key=lambda name: re.fullmatch(r"v\d+", name) is not None)
    if clashes := [name for name in header if name in swept]:
        raise StudyError(
            f"the column {clashes[0]!r} of {target.name} has the name of a swept flag; rename it"
        )
    csv.field_size_limit(2**31 - 1)
    with replacing(target) as output:
        output.write(format_row(swept + header))
        for job, path in parts:
            values = [guard(job.point[name]) for name in swept]
            with path.open(newline="", encoding="utf-8", errors="surrogateescape") as file:
                rows = csv.reader(file)
                own = next(rows)
                places = [own.index(name) if name in own else -1 for name in header]
                for row in rows:
                    output.write(format_row(values + [row[i] if i >= 0 else "" for i in places]))


def merge(plan: Plan, store: Store, done: list[Job]) -> None:
    """Replaces the merged tables, and the report on them, with the tables of these jobs."""
    tables = store.list_tables(done)
    store.refuse_others(tables)
    store.merged.update(tables)
    write_manifest(plan, store, [], {}, being_written=sorted(store.merged))
    for outdated in (*(store.folder / name for name in store.merged), *list_report(store.folder)):
        outdated.unlink(missing_ok=True)
    sizes = {}
    for table in tables:
        parts = [(job, store.get_path(job) / table) for job in done]
        if parts := [(job, path) for job, path in parts if path.exists()]:
            merge_table(store.folder / table, list(plan.study.grid), parts)
            sizes[table] = (store.folder / table).stat().st_size
    write_manifest(plan, store, done, sizes)
    store.merged = set(sizes)


def write_manifest(
    plan: Plan, store: Store, done: list[Job], sizes: dict[str, int], **more: object
) -> None:
    manifest = {
        "format_version": FORMAT_VERSION,
        "kind": "sweep",
        "finished": len(done) == len(plan.jobs),
        "files": sizes,
        "selectors": [split_label(selector)[0] for selector in plan.selectors],
        "first_run": plan.study.runs.start,
        "runs": len(plan.study.runs),
        "parameters": plan.study.flags,
        "grid": plan.study.grid,
        "units": plan.study.units,
        "labels": plan.study.labels,
        "program": plan.identity,
        "jobs": len(plan.jobs),
        "finished_jobs": [job.key for job in done],
        **more,
    }
    if done:
        own = read_manifest(store.get_path(done[0]))
        manifest |= {name: own[name] for name in ("module_version", "ns3_version")}
        jobs = [read_manifest(store.get_path(job)) for job in done]
        manifest["notes"] = sorted({note for job in jobs for note in job.get("notes", [])})
        manifest["note_topics"] = merge_texts(jobs, "note_topics")
        manifest["labels"] = merge_texts(jobs, "labels") | plan.study.labels
    write_whole(store.folder / "run.json", json.dumps(manifest, indent=2).encode() + b"\n")
