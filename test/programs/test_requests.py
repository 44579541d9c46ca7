# SPDX-License-Identifier: GPL-2.0-only
"""Users who ask and wait."""

import math
from pathlib import Path

import pytest

from harness import compare, group, numbers, read_manifest, read_rows, refusal, run

EXACT = ["--catalog=items.csv", "--dimensions=1", "--weights=equal", "--k=1", "--runs=1"]
STILL = [*EXACT, "--link=cell", "--mobility=static", "--area=40", "--losses=false"]


def write_items(count):
    Path("items.csv").write_text("id,x\n" + "".join(f"i{j},{10 * j + 10}\n" for j in range(count)))


def summarise(folder, name):
    return {row["selector"]: float(row[name]) for row in read_rows(f"{folder}/summary.csv")}


def test_waits_are_those_of_a_separate_model_and_littles_law_holds():
    write_items(100)
    flags = ["--users=200", "--thinkTime=100", "--slots=3000", "--traceUsers=false"]
    compare("out", *STILL, *flags, "--selectors=carousel,fcfs,rxw,lwf")
    waits = summarise("out", "wait_s")
    wanted = {"carousel": 52.5, "fcfs": 13.1, "rxw": 12.7, "lwf": 12.7}
    assert waits == pytest.approx(wanted, abs=1.5)
    served = summarise("out", "requests_served")
    # A request is counted at each start of a slot that it spans.
    assert summarise("out", "requests_waiting") == pytest.approx(
        {name: served[name] * waits[name] for name in waits}, abs=1.5
    )


PYTHON = """
def select(problem):
    with open("waits.csv", "a") as log:
        for user, wait in zip(problem.ids, problem.waits_s):
            if wait > 0:
                print(problem.station, user, problem.time_s - wait, file=log)
    return []
"""


@pytest.mark.parametrize("link", ["cell", "wifi"])
def test_every_station_learns_the_true_age_whenever_it_hears_the_user(link):
    write_items(3)
    Path("log.py").write_text(PYTHON)
    Path("sites.csv").write_text("x,y\n0,0\n80,0\n")
    Path("drive.tcl").write_text(
        '$node_(0) set X_ -200\n$node_(0) set Y_ 0\n$ns_ at 0 "$node_(0) setdest 100 0 10"\n'
    )
    flags = ["--mobilityTrace=drive.tcl", "--stationFile=sites.csv", "--thinkTime=0.5"]
    flags += [f"--link={link}", "--warmup=0", "--slots=30", "--selectors=python[File=log.py]"]
    compare("out", *EXACT, *flags)
    asked_in = min(int(r["slot"]) for r in read_rows("out/users.csv") if r["weight"] != "0") - 1
    heard = [line.split() for line in Path("waits.csv").read_text().splitlines()]
    assert {station for station, _, _ in heard} == {"0", "1"} and asked_in < 10
    (asked_s,) = {round(float(since), 6) for _, _, since in heard}
    assert math.floor(asked_s) == asked_in


@pytest.mark.parametrize("more", [[], ["--knowledge=oracle"]])
def test_with_room_for_all_a_request_is_served_within_two_slots(more):
    write_items(3)
    flags = ["--k=3", "--thinkTime=4", "--slots=60", "--deadline=2.9", "--users=20"]
    compare("out", *STILL, *flags, *more, "--selectors=fcfs,rxw,lwf[Inner=joint]")
    assert set(summarise("out", "requests_missed").values()) == {0}
    assert all(0.5 < wait < 1.5 for wait in summarise("out", "wait_s").values())


def test_a_remembered_item_serves_at_once_and_a_deadline_ends_a_wait():
    write_items(2)
    compare("out", *STILL, "--thinkTime=2", "--memory=forever", "--slots=60", "--selectors=lwf")
    last = read_rows("out/slots.csv")[-1]
    assert (last["wait_s"], last["requests_waiting"]) == ("0", "0")
    write_items(50)
    compare("late", *STILL, "--thinkTime=2", "--deadline=3", "--selectors=carousel")
    assert max(w for w in numbers(read_rows("late/slots.csv"), "wait_s") if w > 0) < 3
    assert summarise("late", "requests_missed")["carousel"] > 1


def test_users_ask_for_the_same_items_under_every_selector():
    write_items(8)
    flags = ["--thinkTime=5", "--warmup=0", "--slots=100", "--users=5"]
    compare("out", *STILL, *flags, "--selectors=fcfs,carousel")
    asked = {}
    for key, rows in group(read_rows("out/users.csv"), "selector", "user").items():
        asked[key] = [row["v1"] for row in rows if row["reward"] != "0"]
    for user in "01234":
        fast, slow = asked["fcfs", user], asked["carousel", user]
        assert len(slow) > 1 and fast[:len(slow)] == slow


def test_a_growing_queue_is_noted_and_drawn():
    write_items(100)
    flags = ["--users=400", "--thinkTime=50", "--warmup=0", "--slots=60", "--traceUsers"]
    compare("out", *STILL, *flags, "--selectors=carousel")
    assert "kept growing" in " ".join(read_manifest("out")["notes"])
    run("study", "report", "out")
    unserved = numbers(read_rows("out/figures/waits.csv"), "percent_unserved")
    assert unserved[0] == 100 and unserved[-1] > 20 and unserved == sorted(unserved, reverse=True)


@pytest.mark.parametrize(
    "flags, cause",
    [
        (["--thinkTime=5"], "needs items"),
        (["--thinkTime=5", "--newItems=1", "--drift=0.1"], "cannot move it"),
        (["--thinkTime=5", "--newItems=1", "--halfLife=9"], "cannot go with --halfLife"),
        (["--zipf=2"], "--zipf needs --thinkTime"),
        (["--newItems=1", "--selectors=fcfs", "--link=cell"], "needs requests"),
    ],
)
def test_what_cannot_work_is_refused(flags, cause):
    assert cause in refusal("compare", *flags)


def test_a_warm_up_that_keeps_items_back_is_in_no_wait():
    write_items(5)
    flags = ["--thinkTime=5", "--memory=20", "--warmup=60", "--selectors=lwf", "--users=9"]
    said = compare("out", *STILL, *flags, "--slots=20").stderr
    assert summarise("out", "wait_s")["lwf"] < 2 and "radius" not in said


def test_requests_that_are_given_up_are_noted_and_not_drawn_as_served():
    write_items(50)
    compare("out", *STILL, "--thinkTime=1", "--deadline=3", "--selectors=carousel", "--slots=20")
    notes = " ".join(read_manifest("out")["notes"])
    assert "that were not served" in notes and "similar item" not in notes
    assert "is not drawn" in run("study", "report", "out").stderr
