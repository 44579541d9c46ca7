# SPDX-License-Identifier: GPL-2.0-only
"""Stations that send together, and fading through the radio's door."""

from pathlib import Path

import numpy as np
import pytest

from harness import compare, numbers, read_manifest, read_rows, refusal, run

CELL = ["--link=cell", "--radio=uma", "--runs=1"]
STILL = [*CELL, "--mobility=static", "--airtime=0.0054", "--selectors=joint", "--slots=1"]
SITES = """x,y,azimuth,power,zone,own
0,0,0,,a,1
0,0,120,40,b,2
0,0,240,,a,3
500,0,omni,30,a,4
0,600,omni,,,5
"""


@pytest.mark.parametrize(
    "mode, wanted_db", [("site", [-0.1, 12.3, 42.1]), ("all", [28.7, 41.5, 66.2])]
)
def test_the_sinr_is_that_of_a_separate_model(mode, wanted_db):
    flags = ["--mobility=static", "--selectors=random", "--slots=1", "--warmup=1", "--users=1500"]
    compare("out", *CELL, *flags, "--runs=3", "--wrapAround", f"--sendTogether={mode}")
    sinrs = numbers(read_rows("out/users.csv"), "sinr_db")
    assert np.percentile(sinrs, [5, 50, 95]) == pytest.approx(wanted_db, abs=1.5)


@pytest.mark.parametrize("more", [[], ["--knowledge=oracle", "--bound"]])
@pytest.mark.parametrize("mode, stations", [("site", 7), ("all", 1)])
def test_still_users_earn_the_plan_at_the_slower_rates(mode, stations, more):
    compare("out", *STILL, *more, "--sites=7", "--users=60", f"--sendTogether={mode}")
    (slot,) = read_rows("out/slots.csv")
    assert float(slot["delivered_reward"]) == pytest.approx(float(slot["planned_reward"]))
    manifest = read_manifest("out")
    assert (len(manifest["stations"]), len(manifest["antennas"])) == (stations, 21)
    compare("alone", *STILL, "--sites=7", "--users=60")
    together, alone = (
        next(float(r["airtime_s"]) for r in read_rows(f"{name}/broadcasts.csv") if r["cqi"] == "15")
        for name in ("out", "alone")
    )
    assert together == pytest.approx(alone * 14 / 12)


def test_a_user_who_drives_across_an_area_has_no_handover():
    Path("drive.tcl").write_text(
        '$node_(0) set X_ -500\n$node_(0) set Y_ 9\n$ns_ at 0 "$node_(0) setdest 500 9 50"\n'
    )
    flags = [*CELL, "--sites=7", "--mobilityTrace=drive.tcl", "--selectors=local"]
    compare("alone", *flags)
    compare("all", *flags, "--sendTogether=all")
    assert len(set(numbers(read_rows("alone/users.csv"), "station"))) > 2
    rows = read_rows("all/users.csv")
    assert {row["station"] for row in rows} == {"0"} and min(numbers(rows, "reward")) > 0


def test_a_column_forms_areas_and_those_of_one_antenna_change_nothing():
    Path("sites.csv").write_text(SITES)
    flags = [*CELL, "--stationFile=sites.csv", "--selectors=robust", "--airtime=0.003"]
    flags += ["--slots=4", "--speed=20"]
    compare("alone", *flags)
    assert "joins no two" in compare("own", *flags, "--sendTogether=own").stderr
    for name in ("users.csv", "broadcasts.csv"):
        assert Path("own", name).read_bytes() == Path("alone", name).read_bytes()
    compare("zones", *flags, "--sendTogether=zone")
    wanted = [[0, 0, 0, 0], [1, 0, 0, 120], [0, 0, 0, 240], [0, 500, 0, None], [2, 0, 600, None]]
    assert read_manifest("zones")["antennas"] == wanted
    # The channel is the same however the antennas are grouped, so a lone station's SINR is too.
    pairs = zip(read_rows("alone/users.csv"), read_rows("zones/users.csv"))
    same = [(a, z) for a, z in pairs if (a["station"], z["station"]) == ("4", "2")]
    assert same and all(a["sinr_db"] == z["sinr_db"] for a, z in same)
    run("study", "report", "zones")
    assert "Antennas of one colour send together" in Path("zones/report.html").read_text()
    assert "has no column 'ring'" in refusal("compare", *flags, "--sendTogether=ring")


def test_areas_need_a_radio():
    assert "needs --radio" in refusal("compare", "--link=cell", "--sendTogether=all")
    assert "takes none, site or all" in refusal("compare", *CELL, "--sendTogether=zone")


def test_selectors_meet_the_same_luck():
    selectors = "--selectors=fixed-rate[Cqi=9],joint,fixed-rate[Cqi=9|Inner=local]"
    run("fading", "--output=out", "--runs=1", "--users=60", "--slots=5", selectors)
    rewards = np.reshape(numbers(read_rows("out/users.csv"), "reward"), (3, -1))
    assert (rewards[0] == rewards[2]).all() and (rewards[0] != rewards[1]).any()


def test_a_fade_is_not_decoded_and_puts_nobody_out_of_reach():
    flags = ["--runs=1", "--users=60", "--slots=5", "--mobility=static", "--selectors=unicast"]
    run("fading", "--output=out", *flags)
    (row,) = read_rows("out/summary.csv")
    assert row["reachable_reward"] == row["max_reward"]
    assert row["sent_reward"] == row["audible_reward"] != row["delivered_reward"]


def test_folders_with_other_areas_share_their_airtime_among_their_own_stations():
    wanted = []
    for mode, stations in (("site", 7), ("all", 1)):
        compare(mode, *STILL, "--sites=7", "--users=60", f"--sendTogether={mode}")
        wanted.append(1000 * numbers(read_rows(f"{mode}/slots.csv"), "airtime_s")[0] / stations)
    run("study", "report", "site", "all", "--output=both")
    found = numbers(read_rows("both/figures/airtime.csv"), "mean")
    assert found == pytest.approx(wanted, rel=1e-4)
