# SPDX-License-Identifier: GPL-2.0-only
"""No flag is swallowed: each changes the traces, or is refused or warned of."""

import random
import re
from pathlib import Path

import pytest

from harness import attempt, compare, numbers, read_manifest, read_rows, run
from test_mixes import FLAGS, IN_EVERY_MIX, write_inputs

NETWORKS = {"ready-made": ["compare"], "own": ["test-script", "--ownCell"]}
CANNOT_CHANGE_TRACES = {
    "output": "It names their folder.",
    "overwrite": "It only lets earlier ones be replaced.",
    "jobs": "The files are the same for any number.",
    "check": "It stops before any are written.",
}
# Where the mixes' first value would rightly change nothing in so small a run.
CHANGES = {name: values[0] for name, values in FLAGS.items() if "::" not in name} | {
    "selectors": "simple",
    "traceUsers": "false",
    "idColumn": "bytes catalog=items.csv columns=x,y",
    "sizeColumn": "bytes catalog=items.csv columns=x,y airtime=0.002",
    "contentSize": "5000 airtime=0.005",
    "combine": "best radius=3",
    "feedback": "true pcap=true",
    "interestModel": "ns3::SwitchingInterestModel slots=200",
    "speed": "25",
    "stations": "9",
    "stationHeight": "45",
    "userHeight": "45",
    "coordinates": "degrees stationFile=degrees.csv",
    "bandwidth": "5e6 radio=umi airtime=0.002",
    "indoor": "0.9 radio=umi",
    "sites": "7 radio=umi",
    "wrapAround": "true radio=umi",
    "radio": "uma",
    "expiresColumn": "x catalog=items.csv columns=y dimensions=1",
    "warmup": "5",
}


def simulate(program, output, flags):
    """The process, and all that it traced."""
    usual = {"link": "cell", "users": "9", "slots": "4", "runs": "1", "selectors": "local"}
    line = [f"--{name}={value}" for name, value in (usual | flags).items()]
    process = attempt(*program, *line, f"--output={output}")
    files = [path for path in Path(output).rglob("*.*") if path.stem not in ("run", "summary")]
    return process, {str(path.relative_to(output)): path.read_bytes() for path in files}


def test_every_flag_is_changed_or_has_a_reason():
    assert set(CHANGES) | set(CANNOT_CHANGE_TRACES) >= IN_EVERY_MIX


@pytest.mark.parametrize("network", NETWORKS)
@pytest.mark.parametrize("flag", CHANGES)
def test_a_flag_changes_the_traces_or_says_why_not(flag, network):
    write_inputs(random.Random(1))
    changed = dict(one.split("=") for one in f"{flag}={CHANGES[flag]}".split())
    after, new = simulate(NETWORKS[network], "after", changed)
    if network == "ready-made":
        assert after.returncode == 0, after.stderr
    if after.returncode == 1:
        assert any(f"--{name}" in after.stderr.splitlines()[-1] for name in changed)
        return
    del changed[flag]
    before, old = simulate(NETWORKS[network], "before", changed)
    is_warned_of = re.search(rf"(?m)^warning: .*--{flag}\b", after.stderr)
    assert after.returncode == 0 and (new != old or is_warned_of), before.stderr


def test_a_scripts_own_cell_takes_the_bandwidth_and_refuses_stations():
    flags = ["--ownCell", "--radio=umi", "--runs=1", "--slots=2", "--selectors=fixed-rate"]
    run("test-script", *flags, "--output=wide")
    run("test-script", *flags, "--output=narrow", "--bandwidth=5e6")
    wide, narrow = (read_rows(f"{name}/broadcasts.csv")[0] for name in ("wide", "narrow"))
    assert float(narrow["airtime_s"]) == pytest.approx(4 * float(wide["airtime_s"]))
    said = attempt("test-script", *flags, "--stations=9").stderr
    assert "--stations would have no effect" in said


def test_the_flag_for_the_stations_height_replaces_a_files():
    flags = ["--radio=uma", "--area=300", "--selectors=local", "--runs=1", "--slots=1"]
    Path("high.csv").write_text("x,y,height\n0,0,430\n")
    Path("low.csv").write_text("x,y,height\n0,0,30\n")
    said = compare("flag", *flags, "--stationFile=high.csv", "--stationHeight=30").stderr
    compare("file", *flags, "--stationFile=low.csv")
    assert read_rows("flag/users.csv") == read_rows("file/users.csv")
    assert "its heights are not used" in said and "has a height of" not in said


def test_a_built_in_link_is_known_by_any_of_its_names():
    process = attempt("compare", "--link=ns3::WifiContentLink", "--radio=uma", "--check")
    assert "--radio needs --link=cell" in process.stderr


@pytest.mark.parametrize("network", ["--ownCell", "--sites=1"])
def test_defaults_that_config_store_saved_change_nothing(network):
    flags = [network, "--radio=uma", "--runs=1", "--slots=3", "--selectors=local"]
    run("test-script", *flags, "--output=saved", "--store=Save")
    assert "warning" not in run("test-script", *flags, "--output=loaded", "--store=Load").stderr
    assert read_rows("loaded/users.csv") == read_rows("saved/users.csv")
    saved = Path("defaults.txt").read_text()
    Path("defaults.txt").write_text(saved.replace('TxPower "16.0206"', 'TxPower "5"'))
    run("test-script", *flags, "--output=weak", "--store=Load")
    assert read_manifest("weak")["attribute_defaults"]["ns3::CellNetDevice::TxPower"] == "5"
    weak, strong = (numbers(read_rows(f"{one}/users.csv"), "sinr_db") for one in ("weak", "saved"))
    assert sum(weak) < sum(strong)


def test_a_typed_default_counts_after_config_store_has_loaded_all():
    flags = ["--sites=1", "--radio=uma", "--runs=1", "--slots=3", "--selectors=local"]
    run("test-script", *flags, "--output=saved", "--store=Save")
    flags.append("--ns3::CellNetDevice::TxPower=16.0206")
    run("test-script", *flags, "--output=plain")
    run("test-script", *flags, "--output=loaded", "--store=Load")
    assert read_rows("loaded/users.csv") == read_rows("plain/users.csv")
    assert read_rows("loaded/users.csv") != read_rows("saved/users.csv")


def test_a_scripts_network_warns_of_what_it_does_not_honour():
    said = run("test-script", "--ns3::CellRadio::CqiMargin=3", "--check").stderr
    assert "CqiMargin is not used, as the script's network has no radio" in said
    said = run("test-script", "--ownCell", "--population=grouped", "--check").stderr
    assert "only clusters the interests" in said
