# SPDX-License-Identifier: GPL-2.0-only
"""Runs side by side."""

import contextlib
import os
import signal
import subprocess
from pathlib import Path

import psutil
import pytest

from harness import attempt, command, compare, read_manifest, read_rows, refusal, run
from harness import is_alive, read_repeatable, wait_until

LONG = ["--link=cell", "--runs=10000", "--slots=200", "--selectors=local,simple", "--jobs=2"]


@pytest.mark.parametrize(
    "flags",
    [
        "--link=wifi --users=10 --pcap --bound",
        "--radio=umi --sites=1 --airtime=0.002 --selectors=joint,unicast,random",
        "--traceUsers=false --losses=false --contentSize=900000",
    ],
)
def test_the_files_and_warnings_are_the_same_for_any_number(flags):
    one, three = (compare(f"out{n}", *flags.split(), f"--jobs={n}") for n in (1, 3))
    assert read_repeatable("out1") == read_repeatable("out3")
    warnings = [[x for x in p.stderr.splitlines() if "warning" in x] for p in (one, three)]
    assert warnings[0] == warnings[1]


def test_a_script_with_its_own_network_takes_it_too():
    for jobs in ("1", "auto"):
        run("adhoc", "--runs=2", "--slots=3", f"--jobs={jobs}", f"--output={jobs}")
    assert read_repeatable("1") == read_repeatable("auto")
    assert "--jobs" in refusal("compare", "--jobs=0")


def test_a_failing_run_leaves_the_runs_before_it():
    flags = ["--link=cell", "--slots=50", "--selectors=local,exhaustive[WorkLimit=1],simple"]
    errors = [refusal("compare", *flags, f"--jobs={n}", f"--output=out{n}") for n in (1, 3)]
    assert errors[0] == errors[1]
    assert read_repeatable("out1") == read_repeatable("out3")
    assert [row["selector"] for row in read_rows("out3/summary.csv")] == ["local"]


@pytest.mark.parametrize("how", ["ctrl-c", "kill", "kill a run"])
def test_no_process_outlives_the_program_and_the_runs_are_whole(how):
    options = {"stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    with subprocess.Popen(command("compare", *LONG), **options) as process:
        wait_until(lambda: Path("results/run.json").exists())
        wait_until(lambda: len(read_manifest("results")["finished_runs"]) >= 2)
        parent, children = psutil.Process(process.pid), []
        while not children:
            parent.resume()
            parent.suspend()
            children = [child for child in parent.children() if is_alive(child)]
        if how == "ctrl-c":
            os.killpg(process.pid, signal.SIGINT)
        elif how == "kill":
            process.kill()
        while how == "kill a run" and process.poll() is None:
            parent.resume()
            for child in parent.children():
                with contextlib.suppress(psutil.NoSuchProcess):
                    child.kill()
        if process.poll() is None:
            parent.resume()
        errors = process.communicate()[1]
    assert process.returncode != 0
    assert ("its process was stopped by a signal" in errors) == (how == "kill a run")
    wait_until(lambda: not any(map(is_alive, children)))
    assert attempt("study", "report", "results").returncode == 0
    if how != "kill":
        runs = len(read_manifest("results")["finished_runs"])
        assert len(read_rows("results/slots.csv")) == 200 * runs


@pytest.mark.parametrize("jobs", [1, 2])
def test_the_time_left_is_told_in_the_warm_up(jobs):
    said = compare("results", "--selectors=local", "--warmup=98", "--slots=1", f"--jobs={jobs}")
    shares = [int(line.partition("%")[0]) for line in said.stderr.splitlines() if "% done" in line]
    assert shares[0] <= 10
