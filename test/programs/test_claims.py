# SPDX-License-Identifier: GPL-2.0-only
"""What the manual claims of `reach`, `fair`, the cell link and the paper's experiments."""

import math
import statistics
from pathlib import Path

import pytest

from harness import compare, group, numbers, read_rows, run


def measure(folder, flags):
    compare(folder, "--runs=20", "--traceUsers=false", *flags.split())
    runs = group(read_rows(f"{folder}/summary.csv"), "selector")
    return lambda selector, column="delivered_reward": numbers(runs[selector,], column)


def test_reach_wins_back_what_stale_knowledge_loses():
    get = measure(
        "out",
        "--selectors=local,reach --slots=100 --users=200 --population=clustered"
        " --mobility=gauss-markov --speed=15 --area=200",
    )
    gains = [reach - local for reach, local in zip(get("reach"), get("local"))]
    assert statistics.mean(gains) > 2.093 * statistics.stdev(gains) / math.sqrt(20)
    assert sum(gains) >= 0.95 * (sum(get("local", "hindsight_reward")) - sum(get("local")))


def test_reach_loses_nothing_with_still_users():
    get = measure("out", "--selectors=local,reach --mobility=static --area=50 --slots=20")
    assert get("reach") == get("local")


def test_fair_lifts_fairness_and_keeps_most_of_the_reward():
    still = "--users=100 --mobility=static --area=50 --slots=200 --losses=false"
    get = measure("out", f"--selectors=local,fair {still}")
    assert statistics.mean(get("local", "fairness")) == pytest.approx(0.5, abs=0.05)
    assert statistics.mean(get("fair", "fairness")) >= 0.84
    assert sum(get("fair")) >= 0.84 * sum(get("local"))
    assert get("fair", "planned_reward") == pytest.approx(get("fair"))  # Scored with true weights


def test_cell_delivers_about_what_wifi_does():
    flags = "--selectors=local --runs=3 --slots=50 --link="
    cell, wifi = (sum(measure(link, flags + link)("local")) for link in ("cell", "wifi"))
    assert cell == pytest.approx(wifi, rel=0.05)


def test_the_papers_experiments_cover_its_grids_and_repeat():
    printed = [run("paper", "--instances=1", f"--output={name}").stdout for name in "ab"]
    assert printed[0] == printed[1]
    assert read_rows("a/grid.csv") == read_rows("b/grid.csv")
    points = group(read_rows("a/grid.csv"), "dimensions", "users", "weights", "norm", "k", "radius")
    assert len(points) == 4 * 2 * 2 * 2 * 3
    (curve,) = group(read_rows("a/curves.csv"), "users", "k")["10", "2"]
    assert (float(curve["theorem_1"]), float(curve["theorem_2"])) == pytest.approx((0.75, 0.19))


def test_a_larger_k_satisfies_more_in_a_slot_and_less_in_a_second():
    rows = [line.split() for line in run("tradeoff", "--runs=2").stdout.splitlines()[1:]]
    a_slot, a_second = ([float(row[i]) for row in rows] for i in (2, 4))
    assert len(rows) == 5
    assert a_slot == sorted(set(a_slot))
    assert a_second == sorted(set(a_second), reverse=True)


def test_the_other_examples_earn_something():
    run("minimal")
    assert sum(numbers(read_rows("results-minimal/slots.csv"), "delivered_reward")) > 0
    run("custom-selector", "--link=cell")
    assert min(numbers(read_rows("results-custom/summary.csv"), "delivered_reward")) > 0
    run("highway", "--runs=1")
    local, reach = numbers(read_rows("results-highway/summary.csv"), "delivered_reward")
    assert 0 < local < reach


def test_still_users_earn_over_lte_what_they_do_on_the_cell_link():
    flags = "--users=4 --k=2 --mobility=static --area=50 --selectors=local --runs=2 --slots=2"
    run("lte", *flags.split(), "--output=lte", "--pcap")
    compare("cell", *flags.split())
    planned = numbers(read_rows("cell/slots.csv"), "planned_reward")
    assert min(planned) > 0
    assert numbers(read_rows("lte/slots.csv"), "delivered_reward") == pytest.approx(planned)
    assert b"CB\x01\x02" in Path("lte/pcap/selector0-run1-station-0.pcap").read_bytes()
