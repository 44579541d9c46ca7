# SPDX-License-Identifier: GPL-2.0-only
import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from harness import (
    BIN,
    REPEATABLE,
    ROOT,
    attempt,
    command,
    compare,
    group,
    read_manifest,
    read_rows,
    refusal,
    run,
    snapshot,
    wait_until,
)

SELECTORS = "random,far=reach[Inner=simple,MinChance=0.1]"
FLAGS = {"link": "cell", "runs": 4, "slots": 150, "traceUsers": True, "selectors": SELECTORS}
HOLD = "ns3::ContentStationApplication::ExpirySlots"
GRID = {"speed": [1, 9.5], HOLD: [5, 10]}
JOBS = 4 * 4 * 2


def write_study(grid, **flags):
    """The study and its input are in a folder of their own."""
    Path("study").mkdir(exist_ok=True)
    if not Path("study/users.csv").exists():
        rows = [f"{i * 7 % 13 / 4},{i * 5 % 11 / 4}\n" for i in range(60)]
        Path("study/users.csv").write_text("x,y\n" + "".join(rows))
    top = {**FLAGS, "interests": "users.csv", "output": "out", **flags}
    lines = [f'"{name}" = {json.dumps(value)}' for name, value in top.items()]
    lines += ["[grid]", *(f'"{name}" = {json.dumps(values)}' for name, values in grid.items())]
    Path("study/s.toml").write_text("\n".join(lines))


def sweep(*flags):
    return run("study", "sweep", "study/s.toml", *flags).stderr


def count_kept():
    return len(list(Path("out").glob("jobs/*/run.json")))


def check_against_serial_runs():
    flags = [f"--{name}={str(value).replace('True', 'true')}" for name, value in FLAGS.items()]
    expected = dict.fromkeys(REPEATABLE, b"")
    for speed in GRID["speed"]:
        for hold in GRID[HOLD]:
            own = [f"--speed={speed}", f"--{HOLD}={hold}", "--interests=study/users.csv"]
            compare("serial", "--overwrite", *flags, *own)
            for table in REPEATABLE:
                header, *rows = Path("serial", table).read_bytes().splitlines(keepends=True)
                expected[table] = expected[table] or f"speed,{HOLD},".encode() + header
                expected[table] += b"".join(f"{speed},{hold},".encode() + row for row in rows)
    for table in REPEATABLE:
        is_same = Path("out", table).read_bytes() == expected[table]
        assert is_same, table
    assert len(read_rows("out/summary.csv")) == JOBS
    assert read_manifest("out")["finished"]


@contextlib.contextmanager
def started(line, **options):
    """Runs a process in its own group, which dies with the block."""
    with subprocess.Popen(line, start_new_session=True, **options) as process:
        try:
            yield process
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


@pytest.fixture
def cluster():
    """A scheduler and two workers, which cannot import the tool. Gives the flag and the workers."""
    dask = [sys.executable, "-m", "dask"]
    local = ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    with contextlib.ExitStack() as stack:

        def start(name, *arguments):
            Path(name).mkdir()
            log = stack.enter_context(open(f"{name}.log", "w"))
            return stack.enter_context(started([*dask, *arguments, *local], cwd=name, stderr=log))

        start("scheduler", "scheduler", "--port=0")
        pattern = r"Scheduler at: +(\S+)\n"
        wait_until(lambda: re.search(pattern, Path("scheduler.log").read_text()))
        address = re.search(pattern, Path("scheduler.log").read_text())[1]
        workers = [start(name, "worker", address, "--nthreads=1", "--no-nanny") for name in "ab"]
        wait_until(lambda: all("Registered to" in Path(f"{n}.log").read_text() for n in "ab"))
        yield f"--scheduler={address}", workers


def is_busy(worker):
    return bool(psutil.Process(worker.pid).children())


def test_a_cluster_gives_the_bytes_of_a_serial_run(cluster):
    write_study(GRID)
    assert re.search(rf"\d+ of {JOBS} jobs, about \S+ left", sweep(cluster[0]))
    check_against_serial_runs()


def test_also_when_a_worker_is_killed(cluster):
    flag, workers = cluster
    write_study(GRID)
    with started(command("study", "sweep", "study/s.toml", flag)) as process:
        wait_until(lambda: count_kept() >= 3 and is_busy(workers[0]))
        os.killpg(workers[0].pid, signal.SIGKILL)
        assert count_kept() < JOBS
        assert process.wait(300) == 0
    check_against_serial_runs()


def test_also_when_the_sweep_is_killed_and_resumed(cluster):
    write_study(GRID)
    with started(command("study", "sweep", "study/s.toml", cluster[0])):
        wait_until(lambda: count_kept() >= 3)
    kept = count_kept()
    assert kept < JOBS and not read_manifest("out")["finished"]
    assert f"{kept} kept, {JOBS - kept} to run" in sweep(cluster[0])
    check_against_serial_runs()


def test_the_local_cluster_is_on_loopback_and_goes_on_after_ctrl_c():
    write_study(GRID)
    with started(
        command("study", "sweep", "study/s.toml"),
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        wait_until(lambda: count_kept() >= 3)
        sockets = psutil.Process(process.pid).connections()
        assert {own.laddr.ip for own in sockets if own.status == "LISTEN"} == {"127.0.0.1"}
        os.killpg(process.pid, signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=120)[1]
    assert process.returncode == 130
    kept = count_kept()
    assert len(read_rows("out/summary.csv")) == kept < JOBS
    assert f"{kept} kept" in sweep()
    check_against_serial_runs()


def test_only_what_is_new_runs_and_nothing_old_is_mixed_in():
    write_study({"k": [1, 2]}, slots=5, runs=1)
    assert "0 kept, 4 to run" in sweep()
    write_study({"k": [3, 1.0, 2]}, slots=5, runs=2)
    assert "4 kept, 8 to run" in sweep()

    Path("study/users.csv").write_text("x,y\n1,1\n")
    assert "0 kept, 12 to run\n12 kept jobs have other" in sweep()
    assert {row["users_present"] for row in read_rows("out/slots.csv")} == {"1"}

    # The same program, but for the version that it gives.
    other = Path("content-broadcast-compare").resolve()
    other.write_text(
        '#!/bin/sh\n[ "$1" = --version ] && echo content-broadcast 9.0 && exit\n'
        f'exec "{BIN}/content-broadcast-compare" "$@"\n'
    )
    other.chmod(0o755)
    assert "0 kept, 12 to run" in sweep(f"--program={other}")
    assert "12 kept, 0 to run" in sweep()

    for damaged in Path("out").glob("jobs/*/slots.csv"):
        damaged.write_text("")
    assert "0 kept, 12 to run" in sweep()


def test_a_failing_job_stops_no_other_and_can_be_repeated():
    write_study({"k": [1, 6]}, slots=5, runs=1, selectors="local,exhaustive[WorkLimit=50000]")
    process = attempt("study", "sweep", "study/s.toml")
    assert process.returncode == 1
    assert "1 of 4 jobs failed" in process.stderr
    assert len(read_rows("out/summary.csv")) == 3
    assert not read_manifest("out")["finished"]
    cause, repeat = re.search("failed: (.*)\n  to repeat it: (.*)", process.stderr).groups()
    assert cause in subprocess.run(repeat, shell=True, capture_output=True, text=True).stderr


def test_files_dimensions_and_text_can_be_swept():
    write_study({"interests": ["users.csv", "=a;b.csv"]}, slots=2, runs=1)
    study = Path("study/s.toml")
    study.write_text(study.read_text().replace('"interests" = "users.csv"\n', ""), "utf-16")
    Path("study/=a;b.csv").write_text("x,y,z\n1,2,3\n")
    sweep()
    rows = group(read_rows("out/users.csv"), "interests")
    third = {key: own[0]["v3"] for key, own in rows.items()}
    assert third == {("users.csv",): "", ("'=a;b.csv",): "3"}


@pytest.mark.parametrize(
    "text, cause",
    [
        ("runs = 1\n[grid]\nk = [1, 0]", "s.toml:3: at k=0: --k must be"),
        ("\nsped = 1", "s.toml:2: unknown flag '--sped'"),
        ('selectors = ["local", "best"]', "s.toml:1: unknown selector"),
        ('catalog = "absent.csv"', "absent.csv: cannot open"),
        ("k = [1, 2]", "s.toml:1: 'k' must be a number"),
        ("[grid]\nk = 2", "s.toml:2: 'k' needs a list"),
        ("[grid]\nk = [2, 2.0]", "same value twice"),
        ("k = 1\n[grid]\nk = [2]", "both fixed and in [grid]"),
        ("[grid]\nRngRun = [1, 2]", "cannot be swept"),
        ("runs = 0", "from 1"),
        ("overwrite = true", "not a flag that a study can set"),
        ("\nns3::CellChannel::Hysteresis = 1", "s.toml:2: Expected '='"),
    ],
)
def test_the_whole_study_is_checked_first(text, cause):
    Path("s.toml").write_text(text)
    assert cause in refusal("study", "sweep", "s.toml")
    assert os.listdir() == ["s.toml"]


def test_a_sweep_and_a_comparison_never_share_a_folder():
    write_study({}, slots=1, runs=1)
    compare("out")
    before = snapshot("out")
    assert "not a sweep's" in refusal("study", "sweep", "study/s.toml")
    assert snapshot("out") == before
    shutil.rmtree("out")
    sweep()
    assert "in the way" in refusal("compare", "--output=out", "--overwrite")


@pytest.mark.parametrize("name, jobs", [("speed", 6 * 10 * 4), ("k", 6 * 10 * 5)])
def test_the_shipped_studies_are_sound(name, jobs):
    study = ROOT / "utils" / "studies" / f"{name}.toml"
    assert f"{jobs} jobs" in run("study", "sweep", study, "--check").stdout
