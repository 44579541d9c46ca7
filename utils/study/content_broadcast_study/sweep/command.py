# SPDX-License-Identifier: GPL-2.0-only
"""content-broadcast-study sweep."""

import argparse
import re
import shlex
from collections import Counter

from content_broadcast.program import find_compare

from ..errors import StudyError, say
from .cluster import connect, run_jobs
from .merge import merge, read_header
from .plan import Job, Plan, describe_point
from .progress import Progress
from .store import Store
from .study import place_of, read_study
from .worker import WARNINGS

MAX_FAILURES_SHOWN = 10


def run_missing(arguments: argparse.Namespace, plan: Plan, store: Store, jobs: list[Job]) -> None:
    failures = 0
    with connect(arguments.scheduler, arguments.jobs) as client:
        progress = Progress(len(jobs))
        for job, outcome in run_jobs(client, plan, jobs):
            if isinstance(outcome, str):
                failures += 1
                if failures <= MAX_FAILURES_SHOWN:
                    say(f"a job failed: {outcome}\n  to repeat it: {plan.format_command(job)}")
            else:
                store.keep(job, outcome)
            progress.step()


def say_warnings(store: Store, jobs: list[Job]) -> None:
    """One of each kind, with the number of jobs that gave it."""
    kinds: dict[str, list[tuple[Job, str]]] = {}
    for job in jobs:
        path = store.get_path(job) / WARNINGS
        for line in path.read_text("utf-8").splitlines() if path.exists() else ():
            kinds.setdefault(re.sub(r"\d+", "", line), []).append((job, line))
    for (job, line), *others in kinds.values():
        where = f", such as at {describe_point(job.point)}" if job.point else ""
        say(f"{line} (in {len(others) + 1} of {len(jobs)} jobs{where})")


def say_unused_labels(plan: Plan, store: Store) -> None:
    """A script's measures are known only once it has run."""
    columns = ["difference", "share", *read_header(store.folder / "summary.csv")]
    for name in plan.study.labels:
        if name not in columns:
            place = place_of(plan.study.path, plan.study.text, name)
            say(f"warning: {place}: {name!r} in [labels] is no swept flag and no measure")


def sweep(arguments: argparse.Namespace) -> None:
    if arguments.jobs is not None and arguments.jobs < 1:
        raise StudyError("--jobs must be at least 1")
    plan = Plan(read_study(arguments.study), arguments.program or find_compare(path_first=True))
    if arguments.check:
        print(f"{arguments.study} is sound: {len(plan.jobs)} jobs")
        return

    store = Store(arguments.output or plan.study.output)
    # Two points share their jobs where two input files have the same bytes.
    jobs = list({job.key: job for job in plan.jobs}.values())
    doubts = {job.key: store.find_doubt(job) for job in jobs if store.has(job)}
    for doubt, count in Counter(filter(None, doubts.values())).items():
        say(f"{count} kept jobs will run again, as {doubt}")
    for job in jobs:
        if doubts.get(job.key):
            store.discard(job)
    missing = [job for job in jobs if not store.has(job)]
    if len(missing) < len(jobs) and " script " in plan.identity:
        say("it cannot be known whether a file has changed that the script opens and no flag names")
    say(f"{len(jobs)} jobs: {len(jobs) - len(missing)} kept, {len(missing)} to run")
    if others := store.count_others(jobs):
        say(f"{others} kept jobs have other settings, inputs or versions, and are left out")
    try:
        if missing:
            merge(plan, store, [])  # So that a crash leaves no tables of an earlier study
            run_missing(arguments, plan, store, missing)
    finally:
        done = [job for job in plan.jobs if store.has(job)]
        merge(plan, store, done)
    say_warnings(store, done)
    if done:
        say_unused_labels(plan, store)
    if failed := len(plan.jobs) - len(done):
        raise StudyError(f"{failed} of {len(plan.jobs)} jobs failed; the others are merged")
    print(f"Merged {len(done)} jobs. For figures, run:")
    print(shlex.join(["content-broadcast-study", "report", str(store.folder)]))
