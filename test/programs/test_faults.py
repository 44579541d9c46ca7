# SPDX-License-Identifier: GPL-2.0-only
"""Bad flags and files, earlier results, full disks and interruptions."""

import os
import re
import resource
import signal
import subprocess
from pathlib import Path

import pytest

from harness import (
    REPEATABLE,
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

FILES = {
    "ragged.csv": "x,y\n1,2\n3\n",
    "negative.csv": "x,weight\n1,-1\n",
    "two.csv": "x\n1\n2\n",
    "empty.tcl": "# No nodes\n",
    "fcd.xml": '<?xml version="1.0"?>\n',
}


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("--interests=absent.csv", "absent.csv: cannot open"),
        ("--interests=ragged.csv", "ragged.csv:3: column 2"),
        ("--interests=negative.csv", "negative.csv:2: column 2 ('weight')"),
        ("--interests=two.csv --users=3", "2 rows cannot give interests to 3 users"),
        ("--catalog=two.csv", "where the users have 2"),
        ("--mobilityTrace=empty.tcl", "empty.tcl: the file has no node"),
        ("--mobilityTrace=fcd.xml", "traceExporter.py"),
        ("--activityTrace=empty.tcl", "needs --mobilityTrace"),
        ("--selectors=local,best", "simple, local, complex"),
        ("--selectors=local,local", "repeated"),
        ("--selectors=fair[Alfa=1]", "Alpha"),
        ("--match=step", "the selector complex"),
        ("--combine=best --selectors=local --bound", "--bound holds only"),
        ("--match=cosine --norm=1", "--norm has no meaning"),
        ("--combine=max", "sum, best, independent"),
        ("--link=lte", "wifi, cell"),
        ("--feedback --knowledge=oracle", "travels in reports"),
        ("--interestModel=Mine", "not an interest model"),
        ("--k=0", "--k must be"),
        ("--k=-1", "--k cannot be"),
        ("--k=2.5", "--k cannot be"),
        ("--k=10001", "--k must be"),
        ("--radius=0", "--radius must be"),
        ("--radius=nan", "--radius cannot be"),
        ("--norm=0.5", "--norm must be"),
        ("--weights=-1", "--weights cannot be"),
        ("--users=0", "--users must be"),
        ("--users=5000", "--link=cell"),
        ("--dimensions=5000", "--dimensions must be"),
        ("--mobility=fly", "static, walk"),
        ("--slotDuration=0", "--slotDuration must be"),
        ("--runs=0", "--runs must be"),
        ("--RngSeed=0", "--RngSeed must be"),
        ("--radiu=1", "unknown flag"),
        ("users.csv", "unexpected argument"),
        ("--ns3::CellChannel::TimeToTrigger=soon", "TimeToTrigger"),
        ("--ns3::ContentStationApplication::K=2", "use --k"),
        ("--output=two.csv/out", "cannot make the output folder"),
    ],
)
def test_a_mistake_gets_one_line_before_anything_is_written(flags, cause):
    for name, text in FILES.items():
        Path(name).write_text(text)
    assert cause in refusal("compare", *flags.split())
    assert sorted(os.listdir()) == sorted(FILES)


def test_too_much_content_gets_a_warning():
    assert "more content than the link can carry" in compare("a", "--contentSize=200000").stderr
    assert "warning" not in compare("b", "--contentSize=100000", "--runs=1").stderr


def test_earlier_results_are_replaced_only_on_request_and_never_mixed_in():
    compare("out", "--pcap")
    Path("out/notes.txt").write_text("mine")
    before = snapshot("out")
    assert "--overwrite" in refusal("compare", "--output=out")
    refusal("compare", "--output=out", "--overwrite", "--k=0")
    assert snapshot("out") == before
    compare("out", "--overwrite", "--traceUsers=false", "--selectors=fair")
    left = "broadcasts.csv notes.txt run.json slots.csv summary.csv"
    assert sorted(os.listdir("out")) == left.split()
    assert {row["selector"] for row in read_rows("out/slots.csv")} == {"fair"}


def test_a_users_own_file_is_never_overwritten():
    Path("users.csv").write_text("x\n1\n")
    assert "in the way" in refusal("compare", "--interests=users.csv", "--output=.", "--overwrite")
    assert snapshot(".") == {Path("users.csv"): b"x\n1\n"}


def check_unfinished(folder):
    """The runs that run.json lists are whole, and equal those of a run left in peace."""
    manifest = read_manifest(folder)
    count = len(manifest["finished_runs"])
    assert count > 0 and not manifest["finished"]
    compare("whole", "--selectors=local", f"--runs={count}")
    for table in REPEATABLE:
        committed = Path(folder, table).read_bytes()[: manifest["files"][table]]
        assert committed == Path("whole", table).read_bytes()
    return count


ENDLESS = ("--link=cell", "--slots=8", "--selectors=local", "--runs=100000", "--output=out")


def test_a_full_disk_is_an_error_and_leaves_whole_runs():
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    assert "users.csv: cannot write" in refusal("compare", *ENDLESS, preexec_fn=limit)
    assert check_unfinished("out") == len(group(read_rows("out/users.csv"), "run"))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interruption_leaves_whole_runs(number):
    with subprocess.Popen(
        command("compare", *ENDLESS),
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            wait_until(Path("out/run.json").exists)
            wait_until(lambda: read_manifest("out")["finished_runs"])
            assert "another program" in refusal("compare", "--output=out", "--overwrite")
        finally:
            process.send_signal(number)
    assert process.returncode != 0
    check_unfinished("out")
    assert "not finished" in run("study", "report", "out").stderr


@pytest.mark.parametrize("empty", ["None", ""])
def test_every_default_can_be_passed_back_as_a_campaign_manager_does(empty):
    usage = run("compare", "--PrintHelp").stdout.partition("General Arguments:")[0]
    defaults = dict(re.findall(r"^ +--(\w+): +[^\[\n]*(?:\[(.*)\])?$", usage, re.MULTILINE))
    assert {"k", "catalog", "selectors", "users", "pcap"} < set(defaults)
    defaults |= {"link": "cell", "runs": "1", "slots": "8", "output": "."}
    values = {n: f"{text}.0" if text.isdigit() else text or empty for n, text in defaults.items()}
    run("compare", *(f"--{name}={value}" for name, value in values.items()), "--RngRun=7")
    compare("plain", "--runs=1", "--RngRun=7")
    for table in REPEATABLE:
        assert Path(table).read_bytes() == Path("plain", table).read_bytes()


MINE = ("figures/mine.pdf", "figures/photo.png", "pcap/mine.pcap", "run.json.part", "jobs/notes")


@pytest.mark.parametrize("kind", ["comparison", "sweep"])
def test_only_files_that_we_wrote_are_deleted_or_replaced(kind):
    Path("s.toml").write_text('link = "cell"\nruns = 1\nslots = 2\n[grid]\nk = [1, 2]')
    line = ["study", "sweep", "s.toml", "--output=paper"]
    if kind == "comparison":
        line = ["compare", "--link=cell", "--slots=2", "--pcap", "--output=paper", "--overwrite"]
    for name in MINE:
        Path("paper", name).parent.mkdir(parents=True, exist_ok=True)
        Path("paper", name).write_text("Matplotlib")
    run(*line)
    run("study", "report", "paper")
    ours = next(Path("paper/figures").glob("*-by-*.pdf"))
    Path("paper/figures/copy.pdf").write_bytes(ours.read_bytes())
    run(*line)
    assert sorted(os.listdir("paper/figures")) == ["copy.pdf", "mine.pdf", "photo.png"]
    assert all(Path("paper", name).read_text() == "Matplotlib" for name in MINE)

    for path in (ours, Path("paper/report.html")):
        path.write_text("mine")
        run(*line)
        assert f"{path} is in the way" in refusal("study", "report", "paper")
        assert path.read_text() == "mine"
        path.unlink()
    Path("paper/summary.csv").write_text("edited")
    assert "summary.csv is in the way" in refusal(*line)
    assert Path("paper/summary.csv").read_text() == "edited"


def test_a_users_capture_is_not_replaced():
    Path("out/pcap").mkdir(parents=True)
    Path("out/pcap/selector0-run1-station-0.pcap").write_text("mine")
    assert "in the way" in refusal("compare", "--output=out", "--pcap", "--overwrite")


def test_a_run_that_can_only_give_zeros_says_why_once_and_also_in_a_sweep():
    assert compare("out", "--area=100000").stderr.count("never heard a station") == 1
    Path("s.toml").write_text('link = "cell"\nruns = 1\nslots = 2\n[grid]\narea = [9, 100000]')
    assert "(in 3 of 6 jobs, such as at area=100000)" in run("study", "sweep", "s.toml").stderr
