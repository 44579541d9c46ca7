# SPDX-License-Identifier: GPL-2.0-only
"""A setting means what it says, also when it equals a default."""

from pathlib import Path

import pytest

from harness import compare, numbers, read_manifest, read_rows, refusal, run

SHORT = ("--selectors=local", "--slots=2", "--runs=1")


def test_an_area_of_120_is_an_area():
    for area, stations in (("120", 3), ("121", 3), ("auto", 57)):
        said = compare(area, *SHORT, "--radio=uma", f"--area={area}").stderr
        assert len(read_manifest(area)["stations"]) == stations
        assert ("as --area is auto" in said) == (area == "auto")
        assert ("area" in read_manifest(area)["parameters"]) == (area != "auto")


def test_the_run_says_what_it_took_for_k():
    assert "as many contents go out as fit" in compare("auto", *SHORT, "--airtime=0.05").stderr
    assert "as fit" not in compare("four", *SHORT, "--airtime=0.05", "--k=4").stderr
    assert max(numbers(read_rows("four/broadcasts.csv"), "round")) == 4


@pytest.mark.parametrize(
    "flags, warning",
    [
        ("--bandwidth=2e7", "need --radio"),
        ("--radio=uma --sites=1 --stations=1", "use --sites"),
        ("--radio=uma[Indoor=1] --sites=1 --indoor=0", "has its own Indoor"),
        ("--mobility=static --speed=2", "--speed is not used"),
        ("--clusters=3", "--clusters needs"),
    ],
)
def test_a_flag_that_does_nothing_gets_a_warning(flags, warning):
    assert warning in run("compare", "--link=cell", "--check", *flags.split()).stderr


def test_a_radios_own_default_value_still_conflicts_with_a_flag():
    flags = ["--link=cell", "--radio=uma[Indoor=0]", "--indoor=0.5"]
    assert "one of them" in refusal("compare", *flags)


def test_only_what_applied_is_recorded():
    run("adhoc", "--runs=1", "--slots=1", "--users=3", "--output=own")
    recorded = read_manifest("own")["parameters"]
    assert recorded["speed"] == 2 and not {"link", "mobility", "area", "radio"} & set(recorded)
    compare("still", *SHORT, "--mobility=static", "--radio=uma[Indoor=1]", "--sites=1")
    recorded = read_manifest("still")["parameters"]
    assert "speed" not in recorded and recorded["indoor"] == 1


def test_exhaustive_fits_items_whose_ids_differ_in_length():
    Path("items.csv").write_text("id,x\n" + "".join(f"{i},{i / 2.5}\n" for i in range(11)))
    flags = ["--catalog=items.csv", "--dimensions=1", "--airtime=0.009", "--mobility=static"]
    compare("out", *flags, "--selectors=exhaustive,local", "--runs=1")
    best, greedy = numbers(read_rows("out/summary.csv"), "planned_reward")
    assert best >= greedy > 0
    assert max(numbers(read_rows("out/slots.csv"), "airtime_s")) <= 0.009


def test_a_stations_refusal_comes_before_earlier_results_are_replaced():
    compare("out", *SHORT)
    flags = ["--link=cell", "--airtime=0.01", "--ns3::ContentStationApplication::Unicast=true"]
    errors = {refusal("compare", *flags, "--output=out", x) for x in ("--check", "--overwrite")}
    assert len(errors) == 1 and read_manifest("out")["finished"]


def test_reach_changes_nothing_for_still_users_of_unicast():
    compare("out", "--selectors=unicast,reach[Inner=unicast]", "--mobility=static", "--runs=1")
    plain, wrapped = numbers(read_rows("out/summary.csv"), "delivered_reward")
    assert plain == wrapped > 0
    sent = read_rows("out/broadcasts.csv")
    assert numbers(sent[: len(sent) // 2], "v1") == numbers(sent[len(sent) // 2:], "v1")
