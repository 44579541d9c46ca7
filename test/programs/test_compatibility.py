# SPDX-License-Identifier: GPL-2.0-only
"""What users made with a release still works. test/releases has its examples and results."""

import re
import shutil
from pathlib import Path

import pytest

from harness import ROOT, compare, read_rows, run

RELEASE = ROOT / "test" / "releases" / "1.0"
COMMANDS = {
    name: flags
    for name, *flags in map(str.split, (RELEASE / "commands.txt").read_text().splitlines()[1:])
}
# doc/upgrading.rst lists why these differ. Planned differs only with several stations.
CORRECTED = {"hindsight_reward", "reachable_reward", "selection_ms"}


@pytest.fixture(autouse=True)
def among_the_releases_files(in_an_empty_folder):
    shutil.copytree(RELEASE, ".", dirs_exist_ok=True)


def skip_on_another_ns3():
    if "ns-3.37" not in run("compare", "--version").stdout:
        pytest.skip("a seed gives the same traces only on the same ns-3")


def check_same_tables(stored, new, corrected):
    tables = sorted(path.name for path in Path(stored).glob("*.csv"))
    assert tables == sorted(path.name for path in Path(new).glob("*.csv"))
    for table in tables:
        rows = (read_rows(Path(folder, table)) for folder in (stored, new))
        for old, now in zip(*rows, strict=True):
            assert {k: now[k] for k in old if k not in corrected} == {
                k: old[k] for k in old if k not in corrected
            }, table


@pytest.mark.parametrize("name", COMMANDS)
def test_the_same_command_gives_the_same_rewards(name):
    skip_on_another_ns3()
    run("1.0-compare", *COMMANDS[name], "--output=new")
    planned = {"planned_reward", "planned_gain"} if name == "cells" else set()
    check_same_tables(f"stored/{name}", "new", CORRECTED | planned)


def test_a_stored_sweep_opens_and_goes_on():
    run("study", "report", "stored/sweep")
    assert "Delivered reward by k" in Path("stored/sweep/report.html").read_text()
    shutil.copytree("stored/sweep", "before")
    assert "4 kept jobs have other" in run("study", "sweep", "study.toml").stderr
    skip_on_another_ns3()
    check_same_tables("before", "stored/sweep", CORRECTED)


def test_a_stored_comparison_opens_and_can_be_replaced():
    run("study", "report", "stored/wifi")
    page = Path("stored/wifi/report.html").read_text()
    rewards = [float(row["delivered_reward"]) for row in read_rows("stored/wifi/summary.csv")]
    assert f"<td>{(rewards[0] + rewards[2]) / 2:.2f} ± " in page
    assert "<th>beyond k and link</th>" in page and 'id="replay"' in page
    compare("stored/wifi", "--overwrite")
    assert not Path("stored/wifi/figures").exists()


@pytest.mark.parametrize(
    "name, flags",
    [
        ("minimal", ""),
        ("highway", ""),
        ("tradeoff", "--runs=1"),
        ("select", "--interests=users.csv --selector=complex"),
        ("custom-selector", "--link=cell --runs=2 --slots=3"),
        ("paper", "--instances=1"),
    ],
)
def test_the_releases_examples_print_the_same_rewards(name, flags):
    printed = run(f"1.0-{name}", *flags.split()).stdout
    skip_on_another_ns3()
    stored = Path(f"stored/{name}.txt").read_text()
    # Of the highway, what was delivered; of a comparison, the first table up to its times.
    pattern = {"highway": r"delivered \S+", "custom-selector": r"(?m)^\w+ .*  0\.\d{3} ± \S+  "}
    expected = re.findall(pattern.get(name, ".+"), stored)
    assert expected and re.findall(pattern.get(name, ".+"), printed) == expected
