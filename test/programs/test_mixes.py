# SPDX-License-Identifier: GPL-2.0-only
"""Seeded mixes of the comparison's flags. CONTENT_BROADCAST_MIXES=500 draws more."""

import math
import os
import random
import re
from pathlib import Path

import numpy as np
import pytest

from harness import attempt, group, numbers, read_manifest, read_repeatable, read_rows, run

RADIO = "link=cell radio=umi"
# Each flag, and what a mix may say of it: a value, and then any flags that usually go with it.
FLAGS = {
    "k": ["1", "4", "7", "auto"],
    "airtime": ["0.002", "0.01", "0"],
    "radius": ["0.6", "2"],
    "norm": ["1", "inf", "3"],
    "match": ["step", "gaussian", "cosine"],
    "combine": ["best", "independent"],
    "catalog": ["items.csv columns=x,y"],
    "columns": ["x interests=users.csv"],
    "idColumn": ["none interests=users.csv columns=x,y"],
    "weightColumn": ["none interests=users.csv"],
    "sizeColumn": ["bytes catalog=items.csv columns=x,y"],
    "users": ["1", "12"],
    "dimensions": ["1", "5"],
    "population": ["clustered", "grouped"],
    "clusters": ["2 population=clustered", "8"],
    "weights": ["equal", "0-2"],
    "interests": ["users.csv"],
    "drift": ["0.2"],
    "switchInterval": ["2"],
    "interestModel": ["ns3::DriftingInterestModel"],
    "mobility": ["static", "static", "waypoint", "gauss-markov"],
    "speed": ["0", "2", "25"],
    "area": ["40", "120", "auto"],
    "mobilityTrace": ["moves.tcl"],
    "activityTrace": ["activity.tcl mobilityTrace=moves.tcl"],
    "coordinates": ["metres", "degrees stationFile=degrees.csv"],
    "link": ["wifi"],
    "radio": ["uma sites=1", "umi sites=1 airtime=0.003"],
    "sites": [f"7 {RADIO}", "1"],
    "indoor": [f"0.5 {RADIO} sites=1", "0"],
    "wrapAround": [f"true {RADIO} sites=7"],
    "sendTogether": [f"site {RADIO} sites=7", f"all {RADIO} sites=1"],
    "bandwidth": [f"5e6 {RADIO} sites=1", "2e7"],
    "fading": ["true"],
    "range": ["30", "200"],
    "stations": ["1", "3", "auto"],
    "stationFile": ["sites.csv"],
    "mergeSites": ["80 stationFile=sites.csv"],
    "stationHeight": ["0", "20"],
    "userHeight": ["1.5", "9"],
    "knowledge": ["oracle"],
    "feedback": ["true"],
    "thinkTime": ["1 newItems=3 match=step"],
    "zipf": ["3 thinkTime=1 newItems=3"],
    "deadline": ["0.7 thinkTime=1 newItems=3"],
    "slots": ["1"],
    "start": ["2"],
    "warmup": ["0", "5"],
    "slotDuration": ["0.5", "2"],
    "contentSize": ["100", "5000"],
    "memory": ["2 newItems=3", "forever catalog=items.csv columns=x,y"],
    "halfLife": ["3 newItems=3"],
    "appearsColumn": ["x catalog=items.csv columns=y dimensions=1"],
    "expiresColumn": ["bytes catalog=items.csv columns=x,y"],
    "newItems": ["2"],
    "lifetime": ["2 newItems=5"],
    "runs": ["2"],
    "traceUsers": ["true"],
    "pcap": ["true"],
    "bound": ["true catalog=items.csv columns=x,y"],
    "losses": ["false"],
    "ns3::ContentStationApplication::RepeatHoldSlots": ["2 catalog=items.csv columns=x,y"],
    "ns3::ContentStationApplication::Unicast": ["true"],
    "ns3::ContentStationApplication::LinkRate": ["1Mbps airtime=0.05"],
}
IN_EVERY_MIX = {"selectors", "output", "overwrite", "jobs", "check"}
SELECTORS = """simple local complex refined[Effort=0.1] stochastic random kmeans reach fair joint
unicast fixed-rate exhaustive round-optimal[Tolerance=0.01] reach[Inner=unicast]""".split()


def write_inputs(draw):
    def point():
        return f"{draw.uniform(0, 4):.3f},{draw.uniform(0, 4):.3f}"

    files = {
        "users.csv": ["id,x,y,weight", *(f"u{i},{point()},{i % 3}" for i in range(14))],
        "items.csv": ["id,x,y,bytes", *(f"{i},{point()},{500 + 300 * i}" for i in range(11))],
        "sites.csv": ["x,y", "0,0", "70,20"],
        "degrees.csv": ["x,y", "8.5,47.3", "8.501,47.3"],
        "moves.tcl": [
            f'$node_({i}) set X_ {9 * i}\n$node_({i}) set Y_ 0\n'
            f'$ns_ at 1 "$node_({i}) setdest 50 {80 - 9 * i} 6"' for i in range(12)
        ],
        "activity.tcl": [f'$ns_ at {i / 2} "$g({i}) start"' for i in range(12)],
    }
    for name, lines in files.items():
        Path(name).write_text("\n".join(lines) + "\n")


def draw_flags(draw):
    flags = {"link": "cell", "users": "9", "slots": "4", "runs": "1"}
    flags |= {"mobility": "static"} if draw.random() < 0.3 else {}
    for name in draw.sample(list(FLAGS), draw.randint(2, 6)):
        flags |= dict(one.split("=") for one in f"{name}={draw.choice(FLAGS[name])}".split())
    if flags.get("columns") == "x,y" and "interests" not in flags:
        flags["dimensions"] = "2"
    selector = draw.choice(SELECTORS)
    if selector == "exhaustive":
        flags["k"] = "2"  # Its limit on work depends on the data, and so cannot be checked
    return flags | {"selectors": f"a={selector},b={selector}"}


MIXES = int(os.environ.get("CONTENT_BROADCAST_MIXES", 48))


def draw_mix(seed):
    """Writes its files, and returns its flags and their line."""
    draw = random.Random(seed)
    write_inputs(draw)
    flags = draw_flags(draw)
    return flags, [f"--{name}={value}" for name, value in flags.items()]


def find_match(settings, content, interest):
    radius, kind = settings["radius"], settings["match"]
    if kind == "cosine":
        cosine = content @ interest / (np.linalg.norm(content) * np.linalg.norm(interest))
        return max(0, 1 - (1 - cosine) / radius)
    d = np.linalg.norm(content - interest, float(settings["norm"])) / radius
    return {"linear": max(0, 1 - d), "step": float(d <= 1), "gaussian": math.exp(-d * d / 2)}[kind]


def check_rewards(folder):
    """Recomputes each reward from the trace files."""
    settings = read_manifest(folder)["parameters"]
    sent = group(read_rows(f"{folder}/broadcasts.csv"), "selector", "run", "broadcast")

    has_items = Path(folder, "items.csv").exists()
    items = group(read_rows(f"{folder}/items.csv") if has_items else [], "run", "item")
    slots = group(read_rows(f"{folder}/slots.csv"), "run", "slot")

    def point(row):
        return np.array([float(text) for name, text in row.items() if re.fullmatch(r"v\d+", name)])

    def find_worth(one):
        if not settings.get("halfLife"):
            return 1
        now = float(slots[one["run"], one["slot"]][0]["time_s"])
        age = now - float(items[one["run"], one["item"]][0]["appears_s"])
        return 0.5 ** (age / settings["halfLife"])

    for user in read_rows(f"{folder}/users.csv"):
        new = [n for n in user["heard"].split() if n not in user.get("repeats", "").split()]
        heard = [sent[user["selector"], user["run"], n][0] for n in new]
        matches = [find_worth(one) * find_match(settings, point(one), point(user)) for one in heard]
        share = {
            "sum": min(1, sum(matches)),
            "best": max(matches, default=0),
            "independent": 1 - math.prod(1 - match for match in matches),
        }[settings["combine"]]
        assert float(user["reward"]) == pytest.approx(float(user["weight"]) * share, abs=1e-9)


def test_every_flag_is_in_the_table():
    usage = run("compare", "--PrintHelp").stdout.partition("General Arguments:")[0]
    flags = set(re.findall(r"^ +--(\w+):", usage, re.MULTILINE))
    assert flags == {name for name in FLAGS if "::" not in name} | IN_EVERY_MIX


def test_most_mixes_are_accepted():
    """A refused mix tests little, so a fault that refused them all must not pass."""
    checks = [attempt("compare", *draw_mix(seed)[1], "--check") for seed in range(MIXES)]
    assert sum(check.returncode == 0 for check in checks) >= MIXES / 2


@pytest.mark.parametrize("seed", range(MIXES))
def test_a_mix_is_refused_alike_or_keeps_the_rules(seed):
    flags, line = draw_mix(seed)
    print(*line)
    checked, ran = attempt("compare", *line, "--check"), attempt("compare", *line, "--output=one")
    assert checked.returncode == ran.returncode in (0, 1), ran.stderr
    if ran.returncode == 1:
        assert checked.stderr.splitlines()[-1] == ran.stderr.splitlines()[-1]
        assert not Path("one").exists()
        return

    run("compare", *line, "--output=two", "--jobs=2")
    assert read_repeatable("one") == read_repeatable("two")
    for table in ("slots.csv", "broadcasts.csv", "users.csv"):
        rows = group(read_rows(f"one/{table}"), "selector")
        assert [{**row, "selector": "b"} for row in rows.get(("a",), [])] == rows.get(("b",), [])
    check_rewards("one")
    if budget := float(flags.get("airtime", 0)):
        sent = group(read_rows("one/broadcasts.csv"), "selector", "run", "slot", "station")
        assert all(sum(numbers(rows, "airtime_s")) <= budget + 1e-12 for rows in sent.values())
    changes = {"drift", "switchInterval", "mobilityTrace", "fading", "knowledge"} & set(flags)
    if flags.get("mobility") == "static" and flags["link"] == "cell" and not changes:
        slots = read_rows("one/slots.csv")
        assert numbers(slots, "delivered_reward") == pytest.approx(numbers(slots, "planned_reward"))
