# SPDX-License-Identifier: GPL-2.0-only
"""Macro cells and airtime, from the programs' output alone."""

import csv
import io
import random
import statistics
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import linprog

from harness import compare, group, numbers, read_manifest, read_rows, refusal, run

EFFICIENCIES = [0.1523, 0.2344, 0.377, 0.6016, 0.877, 1.1758, 1.4766, 1.9141, 2.4063, 2.7305]
EFFICIENCIES += [3.3223, 3.9023, 4.5234, 5.1152, 5.5547]
THRESHOLDS = [-6.75, -4.96, -2.96, -1.01, 0.96, 2.88, 4.92, 6.7, 8.72, 10.51, 12.45, 14.35, 16.07]
THRESHOLDS += [17.88, 19.97]
UNIT = 8 * 2048 / 20e6  # A content's seconds at 1 bit/s/Hz
FOUR = "--selectors=joint,fixed-rate,percentile-rate,unicast"


def parse(process):
    return list(csv.DictReader(io.StringIO(process.stdout)))


def test_the_calibration_meets_the_published_points():
    rows = group(parse(run("calibration")), "radio", "percent")
    published = {
        "uma": ([-150.4, -120.3, -86.0], [-9.48, 5.83, 24.72]),
        "umi": ([-142.3, -112.2, -74.8], [-6.97, 5.54, 23.94]),
    }
    for radio, (gains, sinrs) in published.items():
        points = [rows[radio, percent][0] for percent in ("5", "50", "95")]
        assert numbers(points, "coupling_gain_db") == pytest.approx(gains, abs=1.5)
        assert numbers(points, "sinr_db") == pytest.approx(sinrs, abs=1)


def fix_rate(matches, weights, cqis, contents, cqi):
    """The plain greedy loop at one CQI, for the users who decode it."""
    matches, weights = matches[cqis >= cqi][:, cqis >= cqi], weights[cqis >= cqi]
    left = np.ones(len(weights))
    for _ in range(int(contents * EFFICIENCIES[cqi - 1]) * (len(weights) > 0)):
        rises = np.minimum(matches, left)
        gains = rises @ weights
        left -= rises[np.argmax(gains >= gains.max() * (1 - 1e-9))]
    return weights @ (1 - left)


def relax(matches, weights, cqis, contents):
    """The linear relaxation over users' points. Its variables are amounts, then shares."""
    heard = np.hstack([matches * (cqis >= cqi)[:, None] for cqi in range(1, 16)])
    costs = np.repeat(1 / np.array(EFFICIENCIES), len(matches))
    rows = np.block([[-heard, np.eye(len(matches))], [costs, np.zeros(len(matches))]])
    bounds = [(0, None)] * len(costs) + [(0, 1)] * len(matches)
    limits = [0] * len(matches) + [contents]
    return -linprog([*(0 * costs), *-weights], rows, limits, bounds=bounds).fun


def measure_joint(seeds, budgets=(2, 6.6, 20)):
    """Yields joint's reward over the best fixed rate's, unicast's and the relaxation's."""
    sinrs = numbers(parse(run("calibration", "--users=3000"))[:99], "sinr_db")
    for seed in seeds:
        draw = np.random.default_rng(seed)
        points, weights = draw.uniform(0, 4, (100, 2)), draw.integers(1, 6, 100)
        cqis = np.searchsorted(THRESHOLDS, draw.choice(sinrs, 100), side="right")
        matches = np.maximum(0, 1 - np.linalg.norm(points[:, None] - points, axis=2))
        table = np.column_stack([points, weights, cqis])
        np.savetxt("users.csv", table, "%.17g", ",", header="x,y,weight,cqi", comments="")
        for contents in budgets:

            def earn(selector):
                flags = ["--interests=users.csv", "--cqiColumn=cqi", f"--selector={selector}"]
                rows = parse(run("select", *flags, f"--airtime={contents * UNIT}"))
                assert sum(numbers(rows, "airtime_s")) <= contents * UNIT * (1 + 1e-9)
                return sum(numbers(rows, "gain"))

            instance = matches, weights, cqis, contents
            fixed = {cqi: fix_rate(*instance, cqi) for cqi in range(1, 16)}
            best = max(fixed, key=fixed.get)
            assert earn(f"fixed-rate[Cqi={best}]") == pytest.approx(fixed[best])
            others = (fixed[best], earn("unicast"), relax(*instance))
            yield earn("joint") / np.array(others)


def test_joint_beats_the_fixed_rates_and_nears_the_relaxation():
    ratios = np.array(list(measure_joint(range(30))))
    assert ratios[:, :2].min() >= 1 and ratios[:, 2].max() <= 1 + 1e-9
    table = [[1.20, 1.63, 0.949], [1.23, 1.50, 0.944], [1.13, 1.32, 0.949]]  # In the manual
    assert ratios.reshape(30, 3, 3).mean(axis=0) == pytest.approx(np.array(table), abs=0.01)


def test_one_slot_by_hand():
    Path("users.csv").write_text("x,quality\n0,15\n0,6\n9,0\n")
    Path("items.csv").write_text("id,x,bytes\nbig,0,4000\nsmall,0.5,1000\nlost,9,1\n")
    flags = ["--interests=users.csv", "--catalog=items.csv", "--sizeColumn=bytes"]
    flags += ["--bandwidth=8000", "--selector=joint", "--bound"]
    (row,) = parse(run("select", *flags, "--cqiColumn=quality", "--airtime=0.86"))
    assert (row["item"], row["cqi"], row["total"]) in (("small", "6", "1"), ("big", "15", "1"))
    rows = parse(run("select", *flags, "--cqiColumn=quality", "--airtime=1.6"))
    assert {(row["item"], row["cqi"]) for row in rows} == {("big", "15"), ("small", "6")}
    assert sum(numbers(rows, "airtime_s")) == pytest.approx(4 / 5.5547 + 1 / 1.1758)
    assert 1.5 == float(rows[-1]["total"]) <= float(rows[-1]["bound"]) < 2
    rows = parse(run("select", *flags, "--columns=x", "--airtime=3"))
    assert sorted(row["item"] for row in rows) == ["lost", "small"] and "cqi" not in rows[0]
    silent = run("select", "--interests=users.csv", "--cqiColumn=2", "--airtime=1e-6")
    assert "nothing is sent" in silent.stderr
    Path("users.csv").write_text("x,quality\n0,15\n0,16\n")
    assert "users.csv:3" in refusal("select", "--interests=users.csv", "--cqiColumn=quality")


@pytest.mark.parametrize("flags", [["--mobility=static"], ["--speed=20", "--indoor=0.5"]])
def test_all_selectors_meet_one_channel_and_the_files_explain_every_reward(flags):
    compare("out", FOUR, "--radio=umi", "--sites=7", "--users=150", "--airtime=0.003", *flags)
    users, sent = read_rows("out/users.csv"), read_rows("out/broadcasts.csv")
    slots = group(read_rows("out/slots.csv"), "selector", "run", "slot")
    channel = ["run", "slot", "user", "x", "y", "station", "sinr_db", "cqi"]
    assert {len(rows) for rows in group(users, *channel).values()} == {4}
    assert len(group(users, "user", "sinr_db")) >= 300  # Runs differ

    contents = {key: rows[0] for key, rows in group(sent, "selector", "run", "broadcast").items()}
    for user in users:
        assert int(user["cqi"]) == sum(float(user["sinr_db"]) >= least for least in THRESHOLDS)
        heard = [contents[user["selector"], user["run"], n] for n in user["heard"].split()]
        gaps = [[float(one[v]) - float(user[v]) for v in ("v1", "v2")] for one in heard]
        share = min(1, sum(max(0, 1 - np.hypot(*gap)) for gap in gaps))
        assert float(user["reward"]) == pytest.approx(float(user["weight"]) * share)
    for row in sent:
        bits = 8 * (2048 + 74 + 55 + 2 * 14)
        seconds = bits / (EFFICIENCIES[int(row["cqi"]) - 1] * 20e6)
        assert float(row["airtime_s"]) == pytest.approx(seconds)
    for rows in group(sent, "selector", "run", "slot", "station").values():
        assert sum(numbers(rows, "airtime_s")) <= 0.003 * (1 + 1e-9)
    for key, rows in group(sent, "selector", "run", "slot").items():
        assert numbers(slots[key], "airtime_s") == pytest.approx([sum(numbers(rows, "airtime_s"))])

    rows = read_rows("out/slots.csv")
    planned, delivered = numbers(rows, "planned_reward"), numbers(rows, "delivered_reward")
    if "--mobility=static" in flags:
        assert delivered == pytest.approx(planned) and max(delivered) > 0
    else:
        assert sum(delivered) < sum(planned) and sum(numbers(rows, "handovers")) > 0


def test_the_oracle_the_bound_and_the_report_work_with_a_radio():
    flags = ["--radio=uma", "--sites=1", "--users=30", "--mobility=static", "--airtime=0.002"]
    process = compare("told", FOUR, *flags, "--slots=2", "--runs=1", "--bound")
    assert "not decoded" in process.stdout and "warning" not in process.stderr
    compare("known", FOUR, *flags, "--slots=2", "--runs=1", "--knowledge=oracle")
    told, known = read_rows("told/summary.csv"), read_rows("known/summary.csv")
    assert numbers(known, "delivered_reward") == numbers(told, "delivered_reward")
    assert 1 >= float(told[0]["planned_reward"]) / float(told[0]["bound"]) > 0.6
    run("study", "report", "told")
    names = {path.stem for path in Path("told/figures").glob("*.png")}
    assert {"sinr", "rates", "airtime"} <= names
    assert '"decoders"' in Path("told/report.html").read_text()


@pytest.mark.parametrize("link", ["cell", "wifi"])
def test_a_budget_with_items_of_several_sizes_on_a_link_with_one_rate(link):
    draw = random.Random(1)
    sizes = [draw.randint(200, 9000) for _ in range(60)]
    lines = [f"{i},{draw.uniform(0, 4)},{draw.uniform(0, 4)},{b}" for i, b in enumerate(sizes)]
    Path("items.csv").write_text("\n".join(["id,x,y,bytes", *lines]))
    flags = ["--catalog=items.csv", "--sizeColumn=bytes", "--airtime=0.02", f"--link={link}"]
    flags += ["--selectors=local,joint", "--mobility=static", "--area=30", "--runs=1"]
    compare("out", *flags)
    sent = read_rows("out/broadcasts.csv")
    assert all(float(row["airtime_s"]) > 8 * sizes[int(row["item"])] / 6e6 for row in sent)
    assert max(numbers(read_rows("out/slots.csv"), "airtime_s")) <= 0.02
    assert max(numbers(sent, "round")) > 4 and "cqi" not in sent[0]
    local, joint = numbers(read_rows("out/summary.csv"), "delivered_reward")
    assert joint > local
    compare("four", *flags, "--k=4")
    assert max(numbers(read_rows("four/broadcasts.csv"), "round")) == 4


def test_sites_come_from_a_layout_an_area_or_a_file():
    Path("sites.csv").write_text("x,y\n0,0\n400,0\n")
    cases = {"--sites=7": 7, "--indoor=0": 19, "--stationFile=sites.csv": 2, "--area=300": 1}
    for i, (flag, count) in enumerate(cases.items()):
        compare(f"out{i}", "--radio=uma", "--selectors=local", "--slots=1", "--runs=1", flag)
        stations = [tuple(place) for place in read_manifest(f"out{i}")["stations"]]
        assert (len(stations), len(set(stations))) == (3 * count, count)
    ring = np.array(read_manifest("out0")["stations"][3:])
    assert np.hypot(*ring.T) == pytest.approx(500)
    assert set(np.degrees(np.arctan2(*ring.T[::-1])).round() % 60) == {30}


def test_wrapping_takes_the_edge_away():
    flags = ["--radio=uma", "--sites=7", "--users=2000", "--slots=1", "--selectors=simple"]
    medians = []
    for wraps in ("false", "true"):
        compare(wraps, *flags, f"--wrapAround={wraps}", "--losses=false", "--runs=1")
        medians.append(statistics.median(numbers(read_rows(f"{wraps}/users.csv"), "sinr_db")))
    assert medians[1] < medians[0] - 0.5


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("--radio=uma --link=wifi", "--link=cell"),
        ("--radio=rural", "uma, umi"),
        ("--sites=7", "need --radio"),
        ("--bandwidth=1e6", "need --radio"),
        ("--radio=uma --sites=3", "1, 7, 19"),
        ("--radio=uma --stations=4", "--sites"),
        ("--radio=uma --fading", "--radio=disc"),
        ("--radio=uma --ns3::CellChannel::RxThreshold=-90", "takes the place"),
        ("--radio=uma[Indoor=1] --indoor=0.5", "one of them"),
        ("--selectors=fixed-rate", "choice of rates"),
        ("--airtime=0.8", "at most the 0.75 s"),
        ("--ns3::CellRadio::CqiMargin=3", "needs --radio"),
        ("--airtime=-1", "--airtime"),
        ("--sizeColumn=bytes", "--catalog"),
    ],
)
def test_flags_that_cannot_be_honoured(flags, cause):
    assert cause in refusal("compare", "--link=cell", "--check", *flags.split())


def test_the_loss_under_a_radio_by_hand():
    # Users stand still, so nobody leaves; and a unicast goes at just its user's CQI.
    flags = ["--radio=uma", "--sites=1", "--users=40", "--airtime=0.002", "--runs=1", "--slots=2"]
    flags += ["--mobility=static"]
    process = compare("out", "--selectors=unicast,fixed-rate=fixed-rate[Cqi=13]", *flags)
    assert "never sent" in process.stdout and "beyond k" not in process.stdout
    sent = group(read_rows("out/broadcasts.csv"), "selector", "slot", "station")
    users = group(read_rows("out/users.csv"), "selector", "slot")
    for row in read_rows("out/slots.csv"):
        expected = float(row["delivered_reward"])
        if row["selector"] == "fixed-rate":
            expected = 0
            for user in users["fixed-rate", row["slot"]]:
                contents = sent.get(("fixed-rate", row["slot"], user["station"]), [])
                gaps = [[float(one[v]) - float(user[v]) for v in ("v1", "v2")] for one in contents]
                share = min(1, sum(max(0, 1 - np.hypot(*gap)) for gap in gaps))
                expected += float(user["weight"]) * share * (user["cqi"] != "0")
            assert expected > float(row["delivered_reward"])
        assert float(row["sent_reward"]) == float(row["audible_reward"]) == pytest.approx(expected)


def test_no_part_of_the_loss_is_negative_under_movement():
    compare("out", FOUR, "--radio=umi", "--sites=7", "--users=100", "--airtime=0.003", "--speed=25")
    chain = [f"{name}_reward" for name in ("max", "reachable", "sent", "audible", "delivered")]
    parts = -np.diff([numbers(read_rows("out/slots.csv"), name) for name in chain], axis=0)
    assert parts.min() >= -1e-9 and (parts[1:].mean(axis=1) > 1).all()
    run("study", "report", "out")
    page = Path("out/report.html").read_text()
    assert "user had left" in page and "stale knowledge" not in page


CELL = "--link=cell --radio=uma --sites=7 --wrapAround --users=630 --airtime=0.0054".split()
CELL += "--warmup=12 --slots=10 --runs=3 --losses=false --jobs=2".split()


@pytest.mark.parametrize(
    "flag, least",
    [("--mobility=static", 0.99), ("--speed=1", 1.01), ("--speed=15", 1.1), ("--speed=30", 1.14)],
)
def test_robust_leads_joint_under_movement(flag, least):
    run("compare", *CELL, flag, "--selectors=joint,robust")
    rows = group(read_rows("results/summary.csv"), "selector")
    joint, robust = (sum(numbers(rows[name,], "delivered_reward")) for name in ("joint", "robust"))
    assert robust >= least * joint


@pytest.mark.parametrize("flag", ["--speed=15", "--mixed"])
def test_the_chances_of_robust_are_calibrated(flag):
    run("test-script", *CELL, flag, "--selectors=robust", "--predictions", "--runs=2")
    rows = read_rows("results/summary.csv")
    for percent in (50, 80, 95):
        given, happened = (sum(numbers(rows, f"{n}_{percent}")) for n in ("given", "happened"))
        if (flag, percent) != ("--speed=15", 95):  # It is rarely that sure of a driver
            assert 100 * happened / given == pytest.approx(percent, abs=10)


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("--sites=1 --wrapAround", "adds no interference"),
        ("--sites=1 --bandwidth=20", "20e6"),
        ("--sites=1 --userHeight=420", "22.5 m"),
        ("--sites=1 --area=20000", "more than 5 km"),
    ],
)
def test_a_radio_says_where_it_does_not_hold(flags, cause):
    for check in ("--check", "--check=false"):
        said = compare("out", "--radio=uma", "--selectors=local", check, *flags.split()).stderr
        assert said.count(cause) == 1


def test_overhead_lengthens_every_content():
    flags = ["--radio=uma", "--sites=1", "--selectors=fixed-rate", "--runs=1"]
    compare("out", *flags, "--ns3::CellRadio::Overhead=0.25")
    seconds = 8 * (2048 + 74 + 55 + 2 * 14) / (0.75 * EFFICIENCIES[6] * 20e6)
    assert numbers(read_rows("out/broadcasts.csv"), "airtime_s")[0] == pytest.approx(seconds)
