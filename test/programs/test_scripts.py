# SPDX-License-Identifier: GPL-2.0-only
"""A script's own measures, files and faults, and ns-3's own loss models."""

import subprocess
from pathlib import Path

import pytest

from harness import BIN, attempt, command, numbers, read_repeatable, read_rows, refusal, run

SHORT = ("--runs=2", "--slots=4", "--selectors=local,mine=simple")
SWEEP = ("sweep", "s.toml", f"--program={BIN}/content-broadcast-test-script")


def check_gains(folder, scale=1):
    for table in ("slots.csv", "summary.csv"):
        rows = read_rows(f"{folder}/{table}")
        delivered = [scale * reward for reward in numbers(rows, "delivered_reward")]
        assert numbers(rows, "gains") == pytest.approx(delivered) and min(delivered) > 0


def test_measures_reach_the_table_the_files_and_the_report_for_any_jobs():
    printed = [run("test-script", *SHORT, f"--jobs={n}", f"--output={n}").stdout for n in (1, 2)]
    assert read_repeatable("1") == read_repeatable("2")
    check_gains("2")
    slots, runs = read_rows("2/slots.csv"), read_rows("2/summary.csv")
    assert numbers(slots, "second") == numbers(slots, "time_s")
    assert {row["share"] for row in slots} == {"nan"}
    assert numbers(runs, "second") == [4.5] * 4 and numbers(runs, "share") == [105, 104, 205, 204]
    assert all("4.500 ± 0.000  154.00 ± 635.31" in text for text in printed)
    run("study", "report", "2")
    assert "<td>154.00 ± 635.31</td>" in Path("2/report.html").read_text()
    assert Path("2/figures/measure-gains.pdf").exists()


def test_a_sweep_keeps_what_a_job_left_and_runs_it_again_if_its_files_change():
    Path("near.txt").write_text("2")
    Path("far.txt").write_text("3")
    for name, scale in (("near.txt", 2), (Path("far.txt").resolve(), 3)):
        study = f'scale = "{name}"\nselectors = "local"\nruns = 1\nslots = 2\n[grid]\nk = [1, 2]'
        Path("s.toml").write_text(study)
        run("study", *SWEEP, "--output=out")
        check_gains("out", scale)
        said = run("study", *SWEEP, "--output=out").stderr
        assert "2 kept, 0 to run" in said and "cannot be known" in said
        Path(name).write_text("5")
        assert "0 kept, 2 to run" in run("study", *SWEEP, "--output=out").stderr
        check_gains("out", 5)
    job = next(Path("out/jobs").iterdir())
    assert (job / "files/last-label.txt").read_text() == "local"
    assert "gains" in (job / "stdout.txt").read_text()
    assert "traces go to" in (job / "stderr.txt").read_text()
    run("study", "report", "out")
    assert Path("out/figures/measure-gains-by-k.png").exists()


def test_a_sweep_notices_an_edit_to_a_module_that_a_selector_imports(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path.cwd()))
    Path("mine.py").write_text("from count import N\ndef select(p): return p.interests[:N]")
    study = 'link = "cell"\nselectors = "python[File=mine.py]"\nruns = 1\nslots = 1\noutput = "o"'
    Path("s.toml").write_text(study)
    for count, kept in ((1, 0), (1, 1), (3, 0)):
        Path("count.py").write_text(f"N = {count}")
        assert f"{kept} kept," in run("study", "sweep", "s.toml").stderr
        assert len(read_rows("o/broadcasts.csv")) == count


def test_a_sweep_lines_up_columns_that_only_some_points_have():
    Path("s.toml").write_text('link = "cell"\nruns = 1\nslots = 1\n[grid]\nairtime = [0, 0.01]')
    run("study", "sweep", "s.toml", "--output=out")
    for row in read_rows("out/broadcasts.csv"):
        assert row["v2"] and (row["airtime_s"] == "") == (row["airtime"] == "0")
    run("study", "report", "out")


def test_an_open_log_is_written_once():
    assert "one at a time" in run("test-script", *SHORT, "--jobs=2", "--log=log.txt").stderr
    assert Path("log.txt").read_text().split() == ["header", "local", "mine", "local", "mine"]


@pytest.mark.parametrize("fault, cause", [("fatal", "fault above"), ("throw", "range_check")])
def test_a_fault_in_code_names_its_place_and_stops_in_a_debugger(fault, cause):
    flags = ["--selectors=mine=Faulty", f"--fault={fault}", "--runs=2"]
    for jobs in (1, 2):
        error = refusal("test-script", *flags, f"--jobs={jobs}")
        assert cause in error and error.endswith("(selector mine, run 1, slot 2)")
    line = ["gdb", "-batch", "-ex=run", "-ex=bt", "--args", *command("test-script", *flags)]
    process = subprocess.run(line, capture_output=True, text=True)
    if "ptrace" in process.stderr:
        pytest.skip("this machine allows no debugger")
    assert "Faulty::DoSelect" in process.stdout and "ContentSelector::Select" in process.stdout


def test_a_match_that_changes_with_time_is_noticed():
    flags = ["--match=Flickering", "--selectors=local", "--mobility=static", "--runs=1"]
    printed = run("test-script", *flags, "--slots=4").stdout
    assert "must not depend on time" in printed and "choice" not in printed


NEEDS = {
    "LogDistance": "", "Friis": "", "ThreeLogDistance": "", "Range": "", "Nakagami": "",
    "Random": "", "Cost231": "", "Kun2600Mhz": "", "Jakes": "", "Matrix": "",
    "ThreeGppIndoorOffice": "", "TwoRayGround": "--userHeight",
    "OkumuraHata": "--userHeight", "ItuR1411Los": "--userHeight", "ThreeGppUma": "--userHeight",
    "ItuR1411NlosOverRooftop": "--userHeight", "ThreeGppRma": "--userHeight",
    "ThreeGppUmiStreetCanyon": "--userHeight", "OhBuildings": "BuildingsHelper",
    "HybridBuildings": "BuildingsHelper",
}


@pytest.mark.parametrize("channel", ["CellChannel", "YansWifiChannel"])
@pytest.mark.parametrize("model", NEEDS)
def test_each_of_ns3s_loss_models_runs_or_says_what_it_needs(model, channel):
    flags = [f"--ns3::{channel}::PropagationLossModel=ns3::{model}PropagationLossModel"]
    flags += [f"--link={'cell' if channel == 'CellChannel' else 'wifi'}", "--users=4", "--area=30"]
    flags += ["--selectors=local", "--runs=1", "--slots=2", "--mobility=static"]
    if NEEDS[model]:
        assert NEEDS[model] in refusal("test-script", *flags, "--check")
    flags += ["--stationHeight=12", "--userHeight=1.5", "--buildings"] if NEEDS[model] else []
    process = attempt("test-script", *flags)
    assert process.returncode == 0, process.stderr
    (row,) = read_rows("results/summary.csv")
    assert (float(row["delivered_reward"]) > 0) == (model != "Matrix")


def test_the_models_that_need_a_condition_or_a_building_say_so():
    flag = "--ns3::CellChannel::PropagationLossModel=ns3::"
    short = ["--runs=1", "--slots=1", "--selectors=local", "--overwrite"]
    for model in ("ThreeGppV2vUrban", "ThreeGppV2vHighway"):
        given = f"{flag}{model}PropagationLossModel"
        assert "needs a ChannelConditionModel" in refusal("test-script", given)
        given += "[ChannelConditionModel=ns3::AlwaysLosChannelConditionModel]"
        assert "has no range" in run("test-script", given, *short).stderr
    error = refusal("test-script", "--fault=outdoors", "--buildings", *short)
    assert "inside one building" in error


def test_heights_move_the_range():
    # Log-distance loss reaches 51.45 m, which from 31 m above a user is 41.06 m along the ground.
    said = run("compare", "--check", "--stationHeight=33", "--userHeight=2").stderr
    assert "in range (41.1 m)" in said
    assert "from 1.5" in refusal("compare", "--link=cell", "--radio=uma", "--userHeight=1")
