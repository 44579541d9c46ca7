# SPDX-License-Identifier: GPL-2.0-only
"""Hands jobs to Dask."""

import itertools
import logging
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

import cloudpickle
import dask.system
import psutil
from distributed import Client, Future, LocalCluster, as_completed

from ..errors import StudyError, say
from . import worker
from .plan import Job, Plan, to_arguments

# Enough to keep any cluster busy, and few enough for the scheduler to stay quick.
MAX_SUBMITTED = 5000


def stop_children() -> None:
    for child in psutil.Process().children():
        with suppress(psutil.Error):
            child.terminate()


@contextmanager
def connect(scheduler: str | None, local_jobs: int | None) -> Iterator[Client]:
    # Dask logs tracebacks for what we report in one line, and warns of every large input file.
    logging.disable(logging.CRITICAL)
    warnings.simplefilter("ignore")
    cloudpickle.register_pickle_by_value(worker)
    with ExitStack() as stack:
        if scheduler is None:
            # Threads suffice, as each only waits for a process. They reach their scheduler in
            # memory, so nobody else on this machine can. Dask's status pages cannot be turned off.
            cluster = LocalCluster(
                n_workers=1,
                threads_per_worker=local_jobs or dask.system.CPU_COUNT,
                processes=False,
                memory_limit=None,
                dashboard_address="127.0.0.1:0",
                worker_dashboard_address="127.0.0.1:0",
                scheduler_kwargs={"dashboard": False},
                dashboard=False,
            )
            client = stack.enter_context(Client(stack.enter_context(cluster)))
            stack.callback(stop_children)
        else:
            try:
                client = stack.enter_context(Client(scheduler, timeout=10))
            except (OSError, ValueError) as error:
                raise StudyError(f"cannot reach a scheduler at {scheduler}: {error}") from error
            if not client.scheduler_info()["workers"]:
                say("the scheduler has no workers yet; waiting for them")
        yield client


def run_jobs(
    client: Client, plan: Plan, jobs: list[Job]
) -> Iterator[tuple[Job, dict[str, bytes] | str]]:
    """Gives each job as it ends, with its files or why it failed."""
    # An input is a task, not scattered data, so that it outlives the workers that hold it.
    inputs = {name: client.submit(bytes, data, key=name) for name, data in plan.inputs.items()}
    run_job = worker.run_job

    # Dask sends a module's function by name if it can, and the workers need not have this tool. A
    # local function cannot go by name, so it goes as code, and takes `worker` with it.
    def run(*arguments: Any) -> dict[str, bytes] | str:
        return run_job(*arguments)

    waiting = iter(jobs)
    submitted: dict[Future, Job] = {}
    ended = as_completed(loop=client.loop)

    def submit(count: int) -> None:
        for job in itertools.islice(waiting, count):
            files = {name: inputs[digest] for name, digest in job.inputs.items()}
            arguments = to_arguments(job.flags)
            future = client.submit(run, plan.program, plan.identity, arguments, files, pure=False)
            submitted[future] = job
            ended.add(future)

    submit(MAX_SUBMITTED)
    for future in ended:
        try:
            outcome = future.result()
        except Exception as error:  # Dask raises many kinds, such as KilledWorker
            if future.cancelled() or client.status != "running":
                raise StudyError("lost the scheduler; the same command goes on") from error
            outcome = f"{type(error).__name__}: {error}"
        yield submitted.pop(future), outcome
        submit(1)
