# SPDX-License-Identifier: GPL-2.0-only
"""A script's own tables and notes, in comparisons and sweeps."""

import json
from pathlib import Path

import pytest

from harness import BIN, group, numbers, read_manifest, read_rows, refusal, run, snapshot

SHORT = ("--runs=2", "--slots=4", "--users=8", "--selectors=local,mine=simple")
SWEEP = ("sweep", "s.toml", f"--program={BIN}/content-broadcast-test-script")


def check_receptions(folder, table, *swept):
    """The table's gains are those of the traced slots, with no warm-up."""
    rows = read_rows(f"{folder}/{table}")
    assert list(rows[0]) == [*swept, "selector", "run", "user", "text", "gain"]
    assert {row["text"] for row in rows} == {"'=1+1,\n\"é\""}
    keys = (*swept, "selector", "run")
    gains = {key: sum(numbers(some, "gain")) for key, some in group(rows, *keys).items()}
    slots = group(read_rows(f"{folder}/slots.csv"), *keys)
    assert gains == pytest.approx({k: sum(numbers(slots[k], "delivered_reward")) for k in slots})
    assert read_manifest(folder)["files"][table] == Path(folder, table).stat().st_size


def write_study(more):
    flags = 'users = 8\nruns = 1\nslots = 2\nselectors = "local"\noutput = "o"'
    Path("s.toml").write_text(f"{flags}\n{more}\n[grid]\nk = [1, 2]")


def test_a_table_and_the_notes_are_the_same_for_any_jobs():
    for jobs in (1, 2):
        printed = run("test-script", *SHORT, "--table=got", f"--jobs={jobs}", f"--output={jobs}")
        assert printed.stdout.count("Note: <b>Run 2</b> is over.") == 1
    assert Path("1/got.csv").read_bytes() == Path("2/got.csv").read_bytes()
    check_receptions("2", "got.csv")
    run("study", "report", "2")
    assert "&lt;b&gt;Run 1&lt;/b&gt; is over." in Path("2/report.html").read_text()


def test_overwrite_removes_a_scripts_table_and_never_a_users_file():
    flags = (*SHORT, "--output=o", "--overwrite")
    run("test-script", *flags, "--table=old")
    Path("o/mine.csv").write_text("mine")
    before = snapshot("o")
    assert "o/mine.csv is in the way" in refusal("test-script", *flags, "--table=mine")
    assert snapshot("o") == before

    run("test-script", *flags, "--table=new")
    assert not Path("o/old.csv").exists() and Path("o/mine.csv").read_text() == "mine"
    Path("o/new.csv").write_text("edited")
    assert "o/new.csv is in the way" in refusal("test-script", *flags)


def test_a_manifest_cannot_name_a_file_outside_its_folder():
    write_study("")
    for line in (("test-script", *SHORT, "--overwrite"), ("study", *SWEEP)):
        run(*line, f"--output={line[0]}")
        Path("outside.csv").write_text("mine")
        manifest = read_manifest(line[0])
        manifest["files"]["../outside.csv"] = 4
        Path(line[0], "run.json").write_text(json.dumps(manifest))
        run(*line, f"--output={line[0]}")
        assert Path("outside.csv").exists()


def test_faults_in_a_table_are_named_and_whole_runs_are_kept():
    assert "cannot be called 'a/b'" in refusal("test-script", *SHORT, "--table=a/b", "--check")
    flags = (*SHORT, "--table=got", "--fault=columns", "--jobs=2")
    assert "columns of got.csv differ between runs" in refusal("test-script", *flags)
    check_receptions("results", "got.csv")
    assert {row["run"] for row in read_rows("results/got.csv")} == {"1"}


def test_a_sweep_merges_a_table_and_removes_it_when_no_job_has_it():
    write_study('table = "got"')
    run("study", *SWEEP)
    check_receptions("o", "got.csv", "k")
    assert read_manifest("o")["notes"].count("<b>Run 1</b> is over.") == 1

    Path("o/mine.csv").write_text("mine")
    write_study('table = "mine"')
    assert "o/mine.csv is in the way" in refusal("study", *SWEEP)
    assert Path("o/mine.csv").read_text() == "mine" and not Path("o/got.csv").exists()

    write_study('table = "got"\ncolumn = "k"')
    assert "column 'k' of got.csv has the name of a swept flag" in refusal("study", *SWEEP)
