# SPDX-License-Identifier: GPL-2.0-only
"""Items that come and go, and users who remember them."""

import math
from pathlib import Path

import numpy as np
import pytest

from content_broadcast import Environment
from harness import compare, group, numbers, read_manifest, read_rows, refusal, run

STILL = ["--mobility=static", "--area=40", "--runs=1"]
NEWS = ["--newItems=3", "--lifetime=6", "--halfLife=4", "--slots=25", "--warmup=0"]
NARROW = ["--columns=x,y", "--radius=0.001"]
LOSS = "--ns3::CellNetDevice::ReceiveErrorModel=ns3::RateErrorModel"


def point(row):
    return float(row["v1"]), float(row["v2"])


@pytest.mark.parametrize("memory", ["0", "2.5", "forever"])
@pytest.mark.parametrize(
    "flags",
    [
        "--stations=4 --area=130 --speed=12 --fading",
        "--radio=umi --sites=1 --airtime=0.002 --speed=12",
        "--link=wifi --users=8 --knowledge=oracle",
    ],
)
def test_every_reward_follows_from_the_files(memory, flags):
    selectors = "--selectors=local,carousel,unicast"
    compare("out", selectors, *NEWS, f"--memory={memory}", "--runs=1", *flags.split())
    items = group(read_rows("out/items.csv"), "selector", "item")
    sent = group(read_rows("out/broadcasts.csv"), "selector", "broadcast")
    forgets, repeats = {}, 0
    for user in read_rows("out/users.csv"):
        selector, now, share = user["selector"], int(user["slot"]), 0
        # Two stations may send an item in one slot, and the files do not say whose came first.
        heard, repeated = user["heard"].split(), user.get("repeats", "").split()
        for number in sorted(heard, key=repeated.__contains__):
            (item,) = items[selector, sent[selector, number][0]["item"]]
            assert float(item["appears_s"]) <= now < float(item["expires_s"])
            key = selector, user["user"], item["item"]
            assert (number in repeated) == (forgets.get(key, 0) > now)
            if forgets.get(key, 0) > now:
                repeats += 1
                continue
            forgets[key] = now + float(memory.replace("forever", "inf"))
            worth = 2 ** ((float(item["appears_s"]) - now) / 4)
            share += worth * max(0, 1 - math.dist(point(item), point(user)))
        assert float(user["reward"]) == pytest.approx(float(user["weight"]) * min(1, share))
    assert (repeats > 0) == (memory != "0")
    lives = [[rows[0][name] for name in ("item", "appears_s", "v1")] for rows in items.values()]
    assert lives == lives[: len(lives) // 3] * 3 and 45 < len(lives) / 3 < 100


def test_what_users_remember_from_the_warm_up_is_in_the_files():
    flags = [*STILL, "--newItems=1", "--memory=forever", "--warmup=9", "--slots=3"]
    compare("late", "--selectors=carousel", *flags)
    compare("whole", "--selectors=carousel", *flags, "--warmup=0", "--slots=12")
    late, whole = read_rows("late/users.csv"), read_rows("whole/users.csv")[9 * 40:]
    assert numbers(late, "reward") == numbers(whole, "reward")
    sent = group(read_rows("late/broadcasts.csv"), "broadcast")
    for user in late:
        new = set(user["heard"].split()) - set(user["repeats"].split())
        share = sum(max(0, 1 - math.dist(point(sent[n,][0]), point(user))) for n in new)
        assert float(user["reward"]) == pytest.approx(float(user["weight"]) * min(1, share))
    assert any(user["repeats"] for user in late[:40])


def test_still_users_earn_the_plan_of_every_selector():
    Path("greedy.py").write_text(
        "def select(problem):\n"
        "    gains = problem.gains(problem.catalog)\n"
        "    return [problem.item_ids[gains.argmax()]] if gains.max() > 0 else []\n"
    )
    names = "local simple complex round-optimal exhaustive refined stochastic kmeans random fair"
    names += " reach joint robust popular python[File=greedy.py]"
    flags = [*STILL, "--newItems=2", "--lifetime=6", "--halfLife=9", "--memory=3", "--slots=15"]
    compare("out", "--selectors=" + ",".join(names.split()), *flags)
    for row in read_rows("out/slots.csv"):
        assert float(row["delivered_reward"]) == pytest.approx(float(row["planned_reward"]))
        if row["selector"] == "local":
            for name in ("lossless_reward", "hindsight_reward", "baseline_reward"):
                assert float(row[name]) == pytest.approx(float(row["delivered_reward"]))
    assert min(numbers(read_rows("out/broadcasts.csv"), "planned_gain")) >= 0
    for row in read_rows("out/summary.csv"):
        assert float(row["delivered_reward"]) > 5 and float(row["repeat_share"]) == 0


@pytest.mark.parametrize("program", ["compare", "custom-selector"])
def test_a_selector_that_follows_memories_turns_to_those_who_have_not_had_their_item(program):
    """Once the crowd has had its item, it only gains a little from the next one nearby."""
    Path("users.csv").write_text("weight,x\n9,0\n2,5\n")
    Path("items.csv").write_text("id,x\ncrowd,0\ncrumb,0.9\nloner,5\n")
    files = ["--interests=users.csv", "--catalog=items.csv", "--memory=forever", "--k=1"]
    names = "local round-optimal exhaustive refined stochastic joint robust popular".split()
    names = [*names, "complex"] if program == "compare" else ["PairSelector"]
    flags = ["--link=cell", *STILL, "--slots=3", "--selectors=" + ",".join(names), "--output=out"]
    run(program, *files, *flags)
    sent = group(read_rows("out/broadcasts.csv"), "selector")
    for name in names:
        # As the manual says, complex chooses its points from the interests alone.
        expected = "crowd crumb loner" if name == "complex" else "crowd loner crumb"
        assert [row["item"] for row in sent[name,]] == expected.split()


def test_the_warm_up_spends_no_item_that_users_would_remember():
    lines = [f"{i},{i * 7 % 40 / 10},{i * 11 % 40 / 10}" for i in range(40)]
    Path("items.csv").write_text("\n".join(["id,x,y", *lines]))
    flags = [*STILL, "--catalog=items.csv", "--memory=forever", "--selectors=carousel,local"]
    flags += ["--knowledge=oracle", "--slots=20"]
    printed = compare("warm", *flags, "--warmup=5", "--start=7")
    compare("cold", *flags, "--warmup=0")
    warm, cold = (read_rows(f"{folder}/slots.csv") for folder in ("warm", "cold"))
    assert numbers(warm, "delivered_reward") == numbers(cold, "delivered_reward")
    assert "used up early" in printed.stdout and "WarmUpEnd" not in printed.stderr
    assert "used up" not in compare("short", *flags, "--slots=4").stdout


def test_a_note_says_when_a_station_cannot_learn_a_memory():
    lines = [f"{i},{i % 20 / 5},{i // 20 / 5}" for i in range(400)]
    Path("items.csv").write_text("\n".join(["id,x,y", *lines]))
    flags = ["--catalog=items.csv", "--memory=forever", "--selectors=local", "--users=8"]
    flags += ["--k=30", "--slots=40", "--losses=false", "--runs=1"]
    moving = compare("moving", *flags, "--stations=4", "--speed=20").stdout
    assert "than one report can list" in moving and "used up" not in moving
    assert "one report" not in compare("still", *flags, *STILL).stdout


def test_the_delay_is_that_of_a_users_first_gain():
    flags = [*STILL, *write_items(1, 4), "--selectors=carousel", "--slots=20"]
    for memory in ("0", "5", "forever"):
        compare(memory, *flags, f"--memory={memory}", "--contentSize=10", "--k=1")
        (row,) = read_rows(f"{memory}/summary.csv")
        assert float(row["item_delay_s"]) == pytest.approx(0.1875, abs=0.001)


def test_a_report_with_no_room_for_an_item_gets_a_warning():
    flags = ["--link=wifi", *STILL, "--users=2", "--newItems=2", "--memory=9", "--radius=99"]
    flags += ["--selectors=local"]
    assert "list none of the items" in compare("wide", *flags, "--dimensions=280").stderr
    assert "list none" not in compare("narrow", *flags, "--dimensions=250").stderr


def test_a_table_says_how_many_runs_had_a_measure():
    flags = ["--newItems=0.15", "--users=6", "--runs=8", "--selectors=local"]
    printed = compare("out", *flags).stdout
    count = sum(row["item_delay_s"] != "nan" for row in read_rows("out/summary.csv"))
    assert 1 < count < 8 and f"({count} runs)" in printed.partition("item_delay_s")[2]
    run("study", "report", "out")
    assert f"({count} runs)" in Path("out/report.html").read_text()


def test_python_sees_the_items_and_who_remembers_them():
    Path("users.csv").write_text("weight,x\n1,0\n1,0.5\n")
    Path("items.csv").write_text("id,x,from,until\nold,0,0,1\nnew,0,2,9\nnext,3,7,\n")
    flags = ["--link=cell", *STILL[:2], "--interests=users.csv", "--catalog=items.csv"]
    flags += ["--appearsColumn=from", "--expiresColumn=until", "--memory=forever", "--halfLife=1"]
    Path("idle.py").write_text("def select(problem):\n    return []\n")
    with Environment([*flags, "--selectors=python[File=idle.py]"]) as env:
        seen, _ = env.reset(seed=1)
        problem = env.problem
        assert problem.time_s == 3 and problem.item_appears_s.tolist() == [0, 2, 7]
        assert problem.item_expires_s.tolist() == [1, 9, math.inf]
        assert problem.item_worth.tolist() == seen["item_worth"].tolist() == [0, 0.5, 0]
        assert seen["item_ages"].tolist() == [0, 1, 0]
        assert seen["item_time_left"].tolist() == [0, 6, 0]
        assert problem.gains([[0.0]]).tolist() == [0.75]
        assert problem.gains(problem.catalog).tolist() == [0, 0.75, 0]
        assert problem.gains([[3.0], [3.0]]).tolist() == [0.75, 0.75]  # On an item that is not live
        assert not seen["remembered"].any()
        seen, reward, *_ = env.step([1])
        assert reward == 0.75 and env.problem.gains([[0.0]]).tolist() == [0]
        assert seen["remembered"].tolist() == [[0, 0], [1, 1], [0, 0]]


def test_a_row_that_holds_no_item_is_left_out_and_a_number_is_not_taken_for_a_row_in_silence():
    flags = ["--link=cell", "--newItems=3", "--lifetime=5", "--warmup=9", "--runs=1"]
    with Environment(flags) as env:
        seen, _ = env.reset(seed=1)
        last = len(seen["withheld"]) - 1
        assert env.step([last, 0, 0])[4]["left_out"] == [0, 2]
    Path("rows.py").write_text("def select(problem):\n    return [int(problem.item_ids[0])]\n")
    assert "not as its row" in compare("out", *flags, "--selectors=python[File=rows.py]").stderr


def test_item_times_that_cannot_act_as_meant_get_a_warning():
    assert "no longer than a slot" in compare("a", "--newItems=2", "--memory=1").stderr
    flags = [write_items(3)[0], "--columns=x,y", "--halfLife=10", "--check"]
    assert "age from 0 s" in compare("b", *flags, "--start=600").stderr
    assert "age from" not in compare("b", *flags).stderr


def test_an_agent_that_sees_only_its_observation_can_follow_the_news():
    flags = ["--link=cell", *STILL[:2], "--newItems=3", "--lifetime=5", "--halfLife=4", "--k=1"]
    flags += ["--memory=forever", "--slots=12", "--selectors=local"]
    compare("out", *flags, "--runs=1")
    with Environment(flags) as env:
        seen, _ = env.reset(seed=1)
        shapes, rewards = {name: part.shape for name, part in seen.items()}, []
        for _ in range(12):
            distances = np.linalg.norm(seen["item_points"][:, None] - seen["interests"], axis=2)
            matches = (1 - distances).clip(0) * (1 - seen["remembered"])
            gains = seen["item_worth"] * (matches @ seen["weights"])
            seen, reward, *_ = env.step([gains.argmax()] if gains.any() else [])
            rewards.append(reward)
            assert {name: part.shape for name, part in seen.items()} == shapes
    assert rewards == pytest.approx(numbers(read_rows("out/slots.csv"), "delivered_reward"))


def write_items(count, appears=0):
    lines = [f"item{i},2,2,{appears}," for i in range(count)]
    Path("items.csv").write_text("\n".join(["id,x,y,from,until", *lines]))
    return ["--catalog=items.csv", "--appearsColumn=from", "--expiresColumn=until"]


def test_a_carousel_spreads_items_as_the_closed_forms_say():
    flags = [*STILL, *write_items(12, 8), "--selectors=carousel", "--memory=forever", "--warmup=8"]
    flags += ["--match=step", "--radius=9", "--combine=independent", "--contentSize=100"]
    compare("whole", *flags, "--k=1", "--slots=24")
    (row,) = read_rows("whole/summary.csv")
    # The items wait 0 to 11 slots, and a quarter of the 0.75 s in which their packet goes out.
    assert float(row["item_delay_s"]) == pytest.approx(5.5 + 0.1875, abs=0.001)
    assert float(row["repeat_share"]) == 0.5

    loss = [f"{LOSS}[ErrorRate=0.4|ErrorUnit=ERROR_UNIT_PACKET]", "--users=400", "--weights=1"]
    compare("lossy", *flags, *loss, "--k=1", "--slots=36", "--traceUsers")
    gains = numbers(read_rows("lossy/slots.csv"), "delivered_reward")
    for turns in (1, 2, 3):
        assert sum(gains[: 12 * turns]) / (12 * 400) == pytest.approx(1 - 0.4**turns, abs=0.02)


@pytest.mark.parametrize("check", ["--check", "--check=false"])
def test_a_carousel_takes_a_scripts_own_catalogue(check):
    flags = [*STILL, "--selectors=carousel", "--k=1", "--slots=4", check]
    assert "needs items" in refusal("test-script", *flags)
    run("test-script", *flags, "--ownItems")
    if check != "--check":
        assert [row["item"] for row in read_rows("results/broadcasts.csv")] == list("abab")


def test_a_measure_with_no_value_has_no_figure():
    compare("out", *STILL, *write_items(3, 1e6))
    assert run("study", "report", "out").stderr == ""
    assert "item_delay_s" in read_rows("out/summary.csv")[0]
    assert not list(Path("out/figures").glob("measure-*"))


def test_popular_and_hold_by_hand():
    Path("users.csv").write_text("weight,x\n3,0\n1,5\n")
    Path("items.csv").write_text("id,x\nnear,0.1\nfar,5\nbest,0\nnone,9\n")
    files = ["--interests=users.csv", "--catalog=items.csv"]
    rows = run("select", *files, "--selector=popular").stdout.splitlines()[1:]
    assert [row.split(",")[3] for row in rows] == ["best", "near", "far"]
    rows = run("select", files[0], "--selector=popular", "--k=3").stdout.splitlines()[1:]
    assert [row.split(",")[4] for row in rows] == ["0", "5"]
    flags = [*STILL, "--k=1", "--warmup=0", "--slots=5", "--knowledge=oracle", "--memory=forever"]
    compare("out", *files, *flags, "--selectors=hold[Slots=1],local")
    sent = [row["item"] for row in read_rows("out/broadcasts.csv")]
    assert sent == ["best", "near", "best", "near", "best", "best", "near", "far"]


def test_reports_teach_nearly_all_that_the_truth_does():
    flags = ["--users=150", "--stations=4", "--speed=10", "--newItems=2", "--lifetime=20"]
    flags += ["--memory=forever", "--slots=40", "--warmup=20", "--losses=false", "--range=60"]
    flags += [f"{LOSS}[ErrorRate=0.1|ErrorUnit=ERROR_UNIT_PACKET]"]
    compare("told", *flags, "--selectors=local,carousel,hold")
    compare("known", *flags, "--selectors=local", "--knowledge=oracle")
    rows = group(read_rows("told/summary.csv"), "selector").values()
    local, carousel, hold = (sum(numbers(runs, "delivered_reward")) for runs in rows)
    assert local >= 0.95 * sum(numbers(read_rows("known/summary.csv"), "delivered_reward"))
    assert local > max(carousel, hold)


def test_a_long_memory_is_cut_to_one_frame():
    flags = [*STILL, *write_items(300), "--users=2", "--k=30", "--memory=forever", "--slots=12"]
    compare("out", *flags, "--selectors=carousel", "--pcap", "--contentSize=10")
    rows = read_rows("out/slots.csv")
    assert numbers(rows, "reports_sent") == numbers(rows, "reports_received")
    assert numbers(rows, "planned_reward") == pytest.approx(numbers(rows, "delivered_reward"))
    (capture,) = Path("out/pcap").iterdir()
    data, at, sizes = capture.read_bytes(), 24, []
    while at < len(data):
        sizes.append(int.from_bytes(data[at + 8:at + 12], "little"))
        at += 16 + sizes[-1]
    assert 1450 < max(sizes) <= 1514


def test_the_report_has_the_measures_and_a_timeline():
    compare("out", "--selectors=local,carousel", *NEWS, "--memory=forever")
    run("study", "report", "out")
    names = {path.stem for path in Path("out/figures").glob("*.png")}
    assert {"items", "measure-item_delay_s", "measure-repeat_share"} <= names
    compare("warm", "--selectors=local", *NEWS, "--memory=forever", "--warmup=9")
    assert run("study", "report", "warm").stderr == ""
    assert min(numbers(read_rows("warm/figures/items.csv"), "appears_s")) >= 9


def test_a_run_with_no_live_item_says_why():
    assert "No item was live" in compare("out", *write_items(3, 1.6e9)).stdout
    assert "will tie" not in compare("few", "--users=2", "--newItems=1").stderr
    assert "sent nothing" in compare("far", *write_items(3)[:1], *NARROW).stdout


@pytest.mark.parametrize(
    "flags, cause",
    [
        ("--memory=5", "needs items"),
        ("--memory=long --newItems=1", "or forever"),
        ("--newItems=1 --memory=5 --bound", "--bound does not hold"),
        ("--lifetime=5", "needs --newItems"),
        ("--newItems=1 --catalog=items.csv", "takes the place"),
        ("--selectors=carousel", "needs items"),
        ("--catalog=items.csv --appearsColumn=until", "items.csv:2"),
        ("--catalog=items.csv --appearsColumn=from --expiresColumn=x", "before it appears"),
    ],
)
def test_settings_that_cannot_be_honoured(flags, cause):
    write_items(2, 7)
    assert cause in refusal("compare", "--link=cell", "--check", *flags.split())


def test_items_may_live_for_ever():
    for name, lifetime in (("long", "1e6"), ("endless", "forever")):
        compare(name, "--newItems=4", f"--lifetime={lifetime}", "--selectors=local")
    assert read_rows("long/slots.csv") == read_rows("endless/slots.csv")
    assert {row["expires_s"] for row in read_rows("endless/items.csv")} == {"inf"}
    assert read_manifest("endless")["parameters"]["lifetime"] == "forever"
    flags = ["--link=cell", "--newItems=4", "--lifetime=forever", "--slots=299997"]
    assert "live at once, and this run would reach 1200000" in refusal("compare", *flags)
