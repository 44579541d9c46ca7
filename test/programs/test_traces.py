# SPDX-License-Identifier: GPL-2.0-only
"""The numbers that content-broadcast-compare writes and prints."""

import csv
import math
import random
import re
import statistics
from pathlib import Path

import pytest

from harness import (
    DATA,
    REPEATABLE,
    compare,
    group,
    needs_data,
    numbers,
    read_manifest,
    read_rows,
    run,
)

SCENARIOS = {
    "walk": "--link=wifi --users=15 --speed=12 --drift=0.2",
    "handover-wifi": "--link=wifi --users=10 --stations=4 --area=160 --mobility=waypoint"
    " --speed=25 --norm=1",
    "handover-cell": "--stations=4 --area=160 --mobility=gauss-markov --speed=20 --norm=inf",
    "groups": "--population=grouped --switchInterval=4 --fading --dimensions=3 --norm=3 --speed=9",
}
SUMO = (
    f"--interests={DATA}/movielens/users.csv --radius=0.4 --stations=4 --slots=40"
    f" --mobilityTrace={DATA}/mobility/sumo-grid.tcl"
    f" --activityTrace={DATA}/mobility/sumo-grid-activity.tcl"
)
each_scenario = pytest.mark.parametrize("flags", SCENARIOS.values(), ids=SCENARIOS)


def get_point(row):
    return [float(value) for name, value in row.items() if re.fullmatch(r"v\d+", name)]


def match(a, b, radius, norm):
    gaps = [abs(x - y) for x, y in zip(a, b, strict=True)]
    distance = max(gaps) if norm == math.inf else sum(gap**norm for gap in gaps) ** (1 / norm)
    return max(0, 1 - distance / radius)


def check_rewards(folder):
    """Recomputes every reward from users.csv and broadcasts.csv."""
    parameters = read_manifest(folder)["parameters"]
    rules = float(parameters["radius"]), float(parameters["norm"])
    sent = group(read_rows(f"{folder}/broadcasts.csv"), "selector", "run", "broadcast")
    users = group(read_rows(f"{folder}/users.csv"), "selector", "run", "slot")
    slots = read_rows(f"{folder}/slots.csv")
    assert sum(numbers(slots, "delivered_reward")) > 0
    for slot in slots:
        present = users.get((slot["selector"], slot["run"], slot["slot"]), [])
        rewards = []
        for user in present:
            heard = [sent[slot["selector"], slot["run"], n][0] for n in user["heard"].split()]
            assert all(content["slot"] == slot["slot"] for content in heard)
            total = sum(match(get_point(content), get_point(user), *rules) for content in heard)
            rewards.append(float(user["weight"]) * min(1, total))
        assert numbers(present, "reward") == pytest.approx(rewards, abs=1e-9)
        assert float(slot["delivered_reward"]) == pytest.approx(sum(rewards), abs=1e-9)
        assert float(slot["max_reward"]) == sum(numbers(present, "weight"))
        assert int(slot["users_present"]) == len(present)
        assert int(slot["users_reached"]) == sum(user["heard"] != "" for user in present)
        assert int(slot["users_satisfied"]) == sum(reward > 0 for reward in rewards)


@each_scenario
def test_rewards_can_be_recomputed(flags):
    compare("out", "--selectors=complex,reach", *flags.split())
    check_rewards("out")
    handovers = sum(numbers(read_rows("out/slots.csv"), "handovers"))
    assert (handovers > 0) == ("--stations" in flags)


@needs_data
def test_vehicles_are_present_between_their_start_and_stop():
    compare("out", "--selectors=local", "--runs=1", *SUMO.split())
    check_rewards("out")
    activity = Path(DATA, "mobility/sumo-grid-activity.tcl").read_text()
    events = re.findall(r'at (\S+) "\$g\((\d+)\) (\w+)', activity)
    times = {(user, event): float(time) for time, user, event in events}
    present = group(read_rows("out/users.csv"), "slot")
    for slot in read_rows("out/slots.csv"):
        now = float(slot["time_s"])
        expected = {u for u, _ in times if times[u, "start"] <= now < times[u, "stop"]}
        assert {user["user"] for user in present[slot["slot"],]} == expected


@pytest.mark.parametrize("knowledge", ["oracle", "reports"])
@pytest.mark.parametrize("link", ["wifi", "cell"])
def test_still_users_in_range_earn_what_select_prints(link, knowledge):
    draw = random.Random(1)
    rows = [f"{draw.randint(1, 5)},{draw.uniform(0, 4)},{draw.uniform(0, 4)}" for _ in range(40)]
    Path("users.csv").write_text("\n".join(["weight,x,y", *rows]))
    flags = [f"--link={link}", f"--knowledge={knowledge}", "--mobility=static", "--area=50"]
    compare("out", "--interests=users.csv", "--runs=1", *flags)
    for (selector,), slots in group(read_rows("out/slots.csv"), "selector").items():
        printed = run("select", "--interests=users.csv", f"--selector={selector}").stdout
        total = float(printed.splitlines()[-1].split(",")[2])
        assert numbers(slots, "planned_reward") == [total] * 8
        assert numbers(slots, "delivered_reward") == pytest.approx([total] * 8, abs=1e-9)


@each_scenario
def test_comparisons_are_fair_and_repeatable(flags):
    for folder in ("all", "again"):
        compare(folder, "--selectors=random,fair,refined", "--runs=3", *flags.split())
    compare("alone", "--selectors=refined", "--runs=1", "--RngRun=3", *flags.split())
    for table in REPEATABLE:
        assert Path("all", table).read_bytes() == Path("again", table).read_bytes()
        rows = group(read_rows(f"all/{table}"), "selector", "run")
        assert rows["refined", "3"] == read_rows(f"alone/{table}")
    worlds = {
        key: [(row["user"], row["x"], row["y"], row["weight"], get_point(row)) for row in rows]
        for key, rows in group(read_rows("all/users.csv"), "selector", "run").items()
    }
    assert worlds["random", "2"] == worlds["fair", "2"] == worlds["refined", "2"]
    assert worlds["random", "2"] != worlds["random", "1"]


def test_the_summary_and_the_table_follow_from_the_traces():
    table = compare("out", "--selectors=simple,local", "--runs=5", "--bound", "--slots=3").stdout
    slots = group(read_rows("out/slots.csv"), "selector", "run")
    users = group(read_rows("out/users.csv"), "selector", "run")
    summary = read_rows("out/summary.csv")
    for row in summary:
        key = row["selector"], row["run"]
        for column in ("planned_reward", "delivered_reward", "hindsight_reward", "bound"):
            assert float(row[column]) == pytest.approx(statistics.mean(numbers(slots[key], column)))
        assert all(float(slot["bound"]) >= float(slot["planned_reward"]) for slot in slots[key])
        own = group(users[key], "user").values()
        shares = [sum(numbers(u, "reward")) / sum(numbers(u, "weight")) for u in own]
        jain = sum(shares) ** 2 / (len(shares) * sum(share**2 for share in shares))
        assert float(row["fairness"]) == pytest.approx(jain)

    def interval(values, sign=""):
        half = 2.776445 * statistics.stdev(values) / math.sqrt(5)  # Student's t, 4 degrees
        return f"{statistics.mean(values):{sign}.2f} ± {half:.2f}"

    simple, local = (numbers(summary[i::2], "delivered_reward") for i in (0, 1))
    cells = re.split(r"\s\s+", re.search("^local.*", table, re.MULTILINE)[0])
    assert cells[2:4] == [interval(local), interval([b - a for a, b in zip(simple, local)], "+")]
    assert "share of optimum, at least" in table


def test_labels_and_ids_stay_text_in_a_spreadsheet():
    ids = ["=1+1", "+1", "-2", "@SUM(A1)", "'x", 'a,"b";c']
    with open("items.csv", "w", newline="") as file:
        csv.writer(file).writerows([["id", "x"], *([id, i / 2] for i, id in enumerate(ids))])
    flags = ["--catalog=items.csv", "--dimensions=1", "--k=6", "--radius=0.5", "--area=50"]
    compare("out", "--selectors==cmd=local,@a=reach[Inner=simple]", *flags)
    rows = read_rows("out/broadcasts.csv")
    assert {row["selector"] for row in rows} == {"'=cmd", "'@a"}
    assert {row["item"] for row in rows} == {"'" + id for id in ids[:5]} | {ids[5]}
    assert read_manifest("out")["selectors"] == ["=cmd", "@a"]


@pytest.mark.parametrize("link, link_type", [("wifi", 105), ("cell", 1)])
def test_captures_hold_the_protocols_packets(link, link_type):
    compare("out", f"--link={link}", "--selectors=local", "--runs=1", "--users=5", "--pcap")
    capture = Path("out/pcap/selector0-run1-station-0.pcap").read_bytes()
    assert capture[20] == link_type
    assert capture.count(b"CB\x01\x01") == 3 + 8  # An announcement in each slot, with the warm-up


ERRORS = "ns3::RateErrorModel[ErrorRate=0.2|ErrorUnit=ERROR_UNIT_PACKET]"


@pytest.mark.parametrize("way", ["flag", "environment"])
def test_random_objects_are_fresh_in_each_run_however_they_were_set(way, monkeypatch):
    Path("users.csv").write_text("".join(f"{i / 4},0.5\n" for i in range(30)))
    flags = ["--interests=users.csv", "--mobility=static", "--area=20", "--traceUsers"]
    setting = f"ns3::CellNetDevice::ReceiveErrorModel={ERRORS}"
    if way == "flag":
        flags.insert(0, f"--{setting}")
    else:
        monkeypatch.setenv("NS_ATTRIBUTE_DEFAULT", setting)
    compare("all", *flags, "--selectors=a=local,b=local", "--runs=3")
    compare("before", "--RngRun=3", *flags, "--selectors=a=local", "--runs=1")
    compare("after", *flags, "--selectors=a=local", "--runs=1", "--RngRun=3")
    runs = group(read_rows("all/users.csv"), "selector", "run")
    heard = {key: [row["heard"] for row in rows] for key, rows in runs.items()}
    assert heard["a", "1"] == heard["b", "1"] != heard["a", "2"]
    assert runs["a", "3"] == read_rows("before/users.csv") == read_rows("after/users.csv")
    assert len({row["heard"] for row in runs["a", "1"] if row["slot"] == "5"}) > 3
    recorded = read_manifest("all")["attribute_defaults"]["ns3::CellNetDevice::ReceiveErrorModel"]
    assert "ErrorRate=0.2" in recorded


@pytest.mark.parametrize("link, channel", [("cell", "Cell"), ("wifi", "YansWifi")])
def test_fading_is_added_to_the_users_own_loss_model(link, channel):
    model = "ns3::LogDistancePropagationLossModel[Exponent=2]"
    flags = [f"--link={link}", "--users=8", "--area=400", "--selectors=local", "--fading"]
    compare("out", *flags, f"--ns3::{channel}Channel::PropagationLossModel={model}")
    assert read_manifest("out")["range_m"] == round(10 ** ((16.0206 + 82 - 46.6777) / 20), 1)
    for row in read_rows("out/summary.csv"):
        assert float(row["reachable_reward"]) > 0.9 * float(row["max_reward"])
        assert float(row["hindsight_reward"]) < float(row["lossless_reward"])


def test_packet_loss_is_not_beyond_k_and_local_loses_nothing_by_choice():
    printed = compare("out", "--users=10", "--k=20", "--fading", "--selectors=local,simple").stdout
    for slot in read_rows("out/slots.csv"):
        assert float(slot["lossless_reward"]) == pytest.approx(float(slot["reachable_reward"]))
        if slot["selector"] == "local":
            assert slot["baseline_reward"] == slot["delivered_reward"]
    assert re.search("out of reach +beyond k +lost on the link +stale knowledge +choice", printed)


def test_losses_can_be_turned_off():
    assert "other losses" in compare("off", "--losses=false").stdout
    compare("on")
    for off, on in zip(read_rows("off/slots.csv"), read_rows("on/slots.csv"), strict=True):
        assert set(on) - set(off) == {"lossless_reward", "hindsight_reward", "baseline_reward"}
        assert off.items() <= on.items()
    run("study", "report", "off")
    assert "<th>other losses</th>" in Path("off/report.html").read_text()


@pytest.mark.parametrize(
    "flags, note",
    [
        ("--ns3::ContentStationApplication::ExpirySlots=40", "A warm-up of 42 slots suffices"),
        ("--knowledge=oracle", "can deliver less than reports"),
        ("--catalog=items.csv --ns3::ContentStationApplication::RepeatHoldSlots=1", "comparable"),
    ],
)
def test_what_could_mislead_is_said_beside_the_numbers(flags, note):
    Path("items.csv").write_text("x,y\n1,1\n2,2\n3,3\n")
    assert note in compare("out", "--speed=15", *flags.split()).stdout
    run("study", "report", "out")
    assert note in Path("out/report.html").read_text()
    assert "Note:" not in compare("plain", "--speed=15", "--warmup=12").stdout


def test_a_capture_holds_no_frame_that_failed_to_decode():
    # The station decodes nothing at all, though it detects every preamble.
    errors = "ns3::RateErrorModel[ErrorRate=1|ErrorUnit=ERROR_UNIT_PACKET]"
    flags = ["--link=wifi", "--selectors=local", "--runs=1", "--users=2", "--area=9", "--pcap"]
    flags += ["--ns3::StaWifiMac::ActiveProbing=true"]
    compare("out", *flags, f"--ns3::WifiPhy::PostReceptionErrorModel={errors}")
    compare("sound", *flags)

    def list_senders(folder):
        data = Path(folder, "pcap/selector0-run1-station-0.pcap").read_bytes()[24:]
        while data:
            size = int.from_bytes(data[8:12], "little")
            if size >= 24:
                yield data[26:32]
            data = data[16 + size:]

    assert len(set(list_senders("sound"))) == 3
    assert len(set(list_senders("out"))) == 1
