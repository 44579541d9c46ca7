# SPDX-License-Identifier: GPL-2.0-only
"""Late traces, ranges, and stations that cover an area or come from a file."""

import math
import re
from pathlib import Path

import pytest

from harness import DATA, compare, needs_data, numbers, read_manifest, read_rows, refusal, run


def write_trace(places, start=1):
    lines = [f"$node_({i}) set X_ {x}\n$node_({i}) set Y_ {y}" for i, (x, y) in enumerate(places)]
    lines.append(f'$ns_ at {start} "$node_(0) setdest {places[0][0]} {places[0][1]} 1"')
    Path("moves.tcl").write_text("\n".join(lines))
    return "--mobilityTrace=moves.tcl"


def get_share_in_reach(folder):
    rows = read_rows(f"{folder}/summary.csv")
    return sum(numbers(rows, "reachable_reward")) / sum(numbers(rows, "max_reward"))


@pytest.mark.parametrize("link", ["wifi", "cell"])
def test_a_late_trace_is_traced_from_its_start(link):
    # A year of Wi-Fi's beacons would never end.
    start = 31_000_000
    events = [(0, 0, "start"), (30, 0, "stop"), (5, 1, "start"), (20, 1, "stop")]
    lines = [f'$ns_ at {start + time} "$g({node}) {verb}"' for time, node, verb in events]
    Path("on.tcl").write_text("\n".join(lines))
    flags = [write_trace([(0, 0), (30, 20)], start), "--activityTrace=on.tcl", "--drift=0.01"]
    run("compare", *flags, f"--link={link}", "--selectors=local", "--runs=1")
    slots = read_rows("results/slots.csv")
    assert numbers(slots, "time_s") == [start + 3 + i for i in range(27)]
    assert numbers(slots, "users_present") == [1] * 2 + [2] * 15 + [1] * 10
    assert min(numbers(slots, "delivered_reward")) > 0
    assert f"add --start={start}" in run("compare", *flags, "--warmup=3", "--check").stderr


def test_the_advice_on_users_out_of_range_covers_them():
    trace = write_trace([(0, 0), (2000, 0), (0, 1500)])
    warning = run("compare", trace, "--link=cell", "--check").stderr
    assert "warning: no user comes in range" in warning
    for flag in re.findall(r"--range=\d+|--stations=auto", warning):
        assert "about 100% of" in compare(flag[2:], trace, flag, "--selectors=local").stderr
        assert get_share_in_reach(flag[2:]) == 1
    assert len(read_manifest("stations=auto")["stations"]) < 1.05 * 2000 * 1500 / (2 * 51.4**2)
    share = math.pi * 51.45**2 / 120**2
    assert f"about {100 * share:.0f}% of" in run("compare", "--check").stderr


@pytest.mark.parametrize("link", ["wifi", "cell"])
@pytest.mark.parametrize("metres", [20, 3000])
def test_a_link_reaches_its_range_and_no_farther(link, metres):
    Path("site.csv").write_text("x,y\n0,0\n")
    flags = [write_trace([(0.99 * metres, 0), (0, 1.01 * metres)]), "--stationFile=site.csv"]
    compare("out", *flags, f"--link={link}", f"--range={metres}", "--weights=1")
    assert set(numbers(read_rows("out/slots.csv"), "delivered_reward")) == {1}
    assert read_manifest("out")["range_m"] == metres


def test_sites_and_movements_in_degrees_share_one_map():
    Path("sites.csv").write_text("name,Lat,Lng,height\na,45.2,20.1,\nb,45.22,20.13,30\n")
    flags = [write_trace([(20.1, 45.2), (20.13, 45.22)]), "--stationFile=sites.csv"]
    assert "look like degrees" in run("compare", flags[0], "--check").stderr
    assert "is in degrees and moves.tcl in metres" in refusal("compare", *flags)
    compare("out", *flags, "--coordinates=degrees")
    assert get_share_in_reach("out") == 1
    assert math.dist(*read_manifest("out")["stations"]) == pytest.approx(3239, abs=2)


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("--stationFile=a.csv", "one column named x"),
        ("--stationFile=swapped.csv", "swapped"),
        ("--stationFile=x.csv --stations=auto", "gives the stations"),
        ("--stations=auto --area=100000", "raise --range"),
        ("--coordinates=degrees", "needs --mobilityTrace"),
        ("--columns=a", "need a file"),
        ("--range=0", "--range must be"),
        ("--range=99 --link=cell --ns3::CellNetDevice::TxPower=9", "give one of them"),
    ],
)
def test_mistakes_are_refused(flags, cause):
    for name, text in {"a": "a,b\n1,2", "x": "x,y\n1,2", "swapped": "lat,lon\n144,-37"}.items():
        Path(f"{name}.csv").write_text(text)
    assert cause in refusal("compare", *flags.split())


def test_a_station_file_travels_with_a_sweep():
    Path("sites.csv").write_text("x,y\n0,0\n300,0\n")
    Path("s.toml").write_text('link = "cell"\nstationFile = "sites.csv"\nruns = 1\nslots = 2')
    run("study", "sweep", "s.toml")
    assert {row["station"] for row in read_rows("results-s/broadcasts.csv")} == {"0", "1"}


@needs_data
def test_the_city_and_the_real_sites_are_covered():
    city = f"--mobilityTrace={DATA}/mobility/sumo-city.tcl"
    activity = f"--activityTrace={DATA}/mobility/sumo-city-activity.tcl"
    common = ["--selectors=local", "--runs=1"]
    compare("city", city, activity, "--stations=auto", *common)
    assert get_share_in_reach("city") > 0.99
    compare("sites", f"--stationFile={DATA}/sites/melbourne.csv", "--range=500", *common)
    assert len(read_manifest("sites")["stations"]) == 125
    assert get_share_in_reach("sites") > 0.9
