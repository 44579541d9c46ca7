# SPDX-License-Identifier: GPL-2.0-only
"""What users made with a release still works. test/releases has its examples and results."""

import hashlib
import re
import shutil
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

import pytest

from harness import ROOT, compare, group, numbers, read_rows, run

RELEASES = ROOT / "test" / "releases"
COMMANDS = {
    (release, name): flags
    for release in ("1.0", "1.1", "1.2", "1.3")
    for line in (RELEASES / release / "commands.txt").read_text().splitlines()[1:]
    for name, *flags in [line.split()]
}
FILES = "--interests=users.csv --catalog=items.csv"
REWARDS = r"(?m)^\w+ +[\d.]+ +[\d.]+ "  # The start of a row, in either table of a comparison
# doc/upgrading.rst lists why these differ. Planned differs only with several stations.
CORRECTED = defaultdict(set, {"1.0": {"hindsight_reward", "reachable_reward"}})


def copy_files_of(release):
    shutil.copytree(RELEASES / release, ".", dirs_exist_ok=True)


def skip_on_another_ns3():
    if "ns-3.37" not in run("compare", "--version").stdout:
        pytest.skip("a seed gives the same traces only on the same ns-3")


def check_same_tables(stored, new, corrected):
    corrected = corrected | {"selection_ms"}
    tables = sorted(path.name for path in Path(stored).glob("*.csv"))
    assert tables == sorted(path.name for path in Path(new).glob("*.csv"))
    for table in tables:
        rows = (read_rows(Path(folder, table)) for folder in (stored, new))
        # The choices of joint may differ, if its reward does not fall.
        rows = [group(some, "selector") if "selector" in some[0] else {(): some} for some in rows]
        joint = [some.pop(("joint",), []) for some in rows]
        if table == "summary.csv":
            before, after = (sum(numbers(some, "planned_reward")) for some in joint)
            assert after >= before * (1 - 1e-9)
        for old, now in zip(*(sum(some.values(), []) for some in rows), strict=True):
            assert {k: now[k] for k in old if k not in corrected} == {
                k: old[k] for k in old if k not in corrected
            }, table


@pytest.mark.parametrize("release, name", COMMANDS)
def test_the_same_command_gives_the_same_rewards(release, name):
    skip_on_another_ns3()
    copy_files_of(release)
    run("1.0-compare", *COMMANDS[release, name], "--output=new")  # Later ones have the same source
    planned = {"planned_reward", "planned_gain"} if name in ("cells", "stream") else set()
    check_same_tables(f"stored/{name}", "new", CORRECTED[release] | planned)
    if "--pcap" in COMMANDS[release, name]:
        digests = [
            f"{hashlib.sha256(path.read_bytes()).hexdigest()}  pcap/{path.name}"
            for path in sorted(Path("new/pcap").iterdir())
        ]
        assert digests == Path(f"stored/{name}/captures.sha256").read_text().splitlines()


@pytest.mark.parametrize(
    "release, jobs, swept",
    [("1.0", 4, "k"), ("1.1", 2, "k"), ("1.2", 2, "newItems"), ("1.3", 2, "thinkTime")],
)
def test_a_stored_sweep_opens_and_goes_on(release, jobs, swept):
    copy_files_of(release)
    run("study", "report", "stored/sweep")
    assert f"Delivered reward by {swept}" in Path("stored/sweep/report.html").read_text()
    shutil.copytree("stored/sweep", "before")
    assert f"{jobs} kept jobs have other" in run("study", "sweep", "study.toml").stderr
    skip_on_another_ns3()
    check_same_tables("before", "stored/sweep", CORRECTED[release])


@pytest.mark.parametrize(
    "release, name, figure",
    [
        ("1.1", "radio", "sinr"),
        ("1.2", "stream", "items"),
        ("1.2", "measures", "measure-energy_j"),
        ("1.3", "requests", "waits"),
        ("1.3", "areas", "sinr"),
    ],
)
def test_a_stored_comparison_has_its_own_figures(release, name, figure):
    copy_files_of(release)
    run("study", "report", f"stored/{name}")
    assert Path(f"stored/{name}/figures/{figure}.png").exists()


def test_a_scripts_measures_are_the_same():
    skip_on_another_ns3()
    copy_files_of("1.2")
    run("1.2-measures", "--users=4", "--runs=1", "--slots=3", "--selectors=local", "--output=new")
    check_same_tables("stored/measures", "new", set())


def test_a_gps_log_is_converted_alike():
    copy_files_of("1.2")
    run("study", "movements", "gps.csv", "--output=new")
    for name in ("mobility.tcl", "activity.tcl", "nodes.csv"):
        assert Path("new", name).read_text() == Path("stored/converted", name).read_text()


def play_episode_of(release, monkeypatch):
    copy_files_of(release)
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "utils" / "python"))
    printed = subprocess.check_output([sys.executable, "-B", "python/episode.py"], text=True)
    skip_on_another_ns3()
    return printed


def test_an_agent_sees_the_same_waits(monkeypatch):
    assert play_episode_of("1.3", monkeypatch) == Path("stored/episode.txt").read_text()


@pytest.mark.parametrize("release", ["1.1", "1.2"])
def test_the_environment_plays_the_same_episodes(monkeypatch, release):
    printed = play_episode_of(release, monkeypatch)

    def read(text):
        # Those releases repeated a slot in an episode's last step, which is every fourth line.
        lines = text.splitlines()
        lines[3::4] = [re.findall(r"\d+\.\d{5,}", line) for line in lines[3::4]]  # Its rewards
        assert all(lines)
        return lines

    assert read(printed) == read(Path("stored/episode.txt").read_text())


def test_a_stored_comparison_opens_and_can_be_replaced():
    copy_files_of("1.0")
    run("study", "report", "stored/wifi")
    page = Path("stored/wifi/report.html").read_text()
    rewards = [float(row["delivered_reward"]) for row in read_rows("stored/wifi/summary.csv")]
    assert f"<td>{(rewards[0] + rewards[2]) / 2:.2f} ± " in page
    assert "<th>beyond k and link</th>" in page and 'id="replay"' in page
    compare("stored/wifi", "--overwrite")
    assert not Path("stored/wifi/figures").exists()


@pytest.mark.parametrize(
    "release, name, flags, pattern",
    [
        ("1.0", "minimal", "", ".+"),
        ("1.0", "highway", "", r"delivered \S+"),
        ("1.0", "tradeoff", "--runs=1", ".+"),
        ("1.0", "select", "--interests=users.csv --selector=complex", ".+"),
        ("1.0", "custom-selector", "--link=cell --runs=2 --slots=3", r"\w+ .*  0\.\d{3} ± \S+  "),
        ("1.0", "paper", "--instances=1", ".+"),
        ("1.1", "adhoc", "--runs=1 --slots=3 --users=10", REWARDS),
        ("1.1", "highway", "--runs=1 --slots=20", REWARDS),
        ("1.1", "lte", "--users=4 --runs=1 --slots=2 --selectors=local", REWARDS),
        ("1.1", "calibration", "--users=200", ".+"),
        ("1.1", "select", f"{FILES} --airtime=0.002 --selector=joint --bound", ".+"),
        ("1.2", "select", f"{FILES} --selector=popular", ".+"),
        ("1.3", "coordination", "--runs=1 --slots=3", REWARDS),
        ("1.3", "fading", "--runs=1 --slots=2 --users=30", REWARDS),
        ("1.3", "routed", "--runs=1 --slots=3 --users=6", REWARDS),
    ],
)
def test_the_releases_examples_print_the_same_rewards(release, name, flags, pattern):
    copy_files_of(release)
    printed = run(f"{release}-{name}", *flags.split()).stdout
    skip_on_another_ns3()
    expected = re.findall(pattern, Path(f"stored/{name}.txt").read_text())
    assert expected and re.findall(pattern, printed) == expected
