# SPDX-License-Identifier: GPL-2.0-only
"""Selectors in Python, and the environment."""

import copy
import csv
import io
import os
import pickle
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import numpy as np
import psutil
import pytest

from content_broadcast import Environment, ParallelEnvironment
from harness import BIN, ROOT, attempt, command, compare, group, is_alive, numbers, read_rows
from harness import refusal, run, wait_until

SIMPLE = """
import numpy as np

def select(problem):
    print("a stray print")
    chosen, left = [], np.ones(len(problem.weights))
    while len(chosen) < problem.k and (score := problem.weights * left).max() > 0:
        chosen.append(problem.interests[np.argmax(score >= score.max() * (1 - 1e-9))])
        matches = np.maximum(0, 1 - np.linalg.norm(problem.interests - chosen[-1], axis=1))
        assert np.allclose(problem.matches(chosen)[-1], matches)
        gain = problem.weights @ np.minimum(left, matches)
        assert np.isclose(problem.gains(chosen[-1:], after=chosen[:-1])[0], gain)
        left -= np.minimum(left, matches)
    assert np.isclose(problem.reward(chosen), problem.weights @ (1 - left))
    return chosen
"""
MINE = "python[File=mine.py]"


def write(text):
    Path("mine.py").write_text(text)


def select(selector, *flags):
    Path("users.csv").write_text("x,y,weight\n0,0,1\n0.5,0,3\n3,3,2\n")
    return attempt("select", "--interests=users.csv", f"--selector={selector}", *flags)


def read_output(process):
    assert process.returncode == 0, process.stderr
    return list(csv.DictReader(io.StringIO(process.stdout)))


@pytest.mark.parametrize(
    "flags", ["--stations=2 --jobs=2", "--radio=uma --sites=1 --airtime=0.01 --runs=1"]
)
def test_algorithm_3_earns_exactly_what_simple_does(flags):
    write(SIMPLE)
    compare("out", f"--selectors=simple,mine={MINE}", "--drift=0.1", *flags.split())
    rows = group(read_rows("out/slots.csv"), "selector")
    assert [{**row, "selector": "simple"} for row in rows["mine",]] == rows["simple",]
    assert select(MINE).stdout == select("simple").stdout != ""


def test_each_station_has_its_own_instance_with_arguments_and_a_seed():
    write(
        "import random, numpy as np\n"
        "class Counter:\n"
        "    def __init__(self, step, word):\n"
        "        assert word == 'hi'\n"
        "        self.at, self.step = 0, step\n"
        "    def select(self, p):\n"
        "        self.at += self.step\n"
        "        assert p.status['position'].shape == (len(p.ids), 3)\n"
        "        return [[self.at, p.rng.random() + random.random() + np.random.rand()]]\n"
    )
    flags = ["--selectors=python[File=mine.py|step=0.5,word=hi]", "--stations=2", "--warmup=0"]
    compare("both", *flags)
    compare("second", *flags, "--RngRun=2", "--runs=1")
    sent = read_rows("both/broadcasts.csv")
    for rows in group(sent, "run", "station").values():
        assert numbers(rows, "v1") == [0.5 * (i + 1) for i in range(7)]
    assert len({row["v2"] for row in sent}) == len(sent) == 28
    assert read_rows("second/broadcasts.csv") == sent[14:]


def test_items_and_rates():
    Path("items.csv").write_text("id,x,y\n70,3,3\nnear,0.5,0\n")
    write("def select(p):\n    return [70, p.item_ids[p.gains(p.item_ids).argmax()]]\n")
    rows = read_output(select(MINE, "--catalog=items.csv"))
    assert [(row["item"], row["gain"]) for row in rows] == [("70", "2"), ("near", "3.5")]
    write(
        "chooses_rates = True\n"
        "def select(p):\n"
        "    return [{'content': [0, 0], 'cqi': p.cqis.max() - 1}, [3, 3]]\n"
    )
    rows = read_output(select(MINE, "--cqiColumn=weight"))
    assert [(row["cqi"], row["gain"]) for row in rows] == [("2", "0.5"), ("1", "1")]


@pytest.mark.parametrize(
    "body, cause",
    [
        ("return 1 / 0", "mine.py:3: ZeroDivisionError"),
        ("return [[1, 2, 3]]", "shape (3,)"),
        ("return np.zeros(2)", "shape ()"),
        ("return np.full((1, 2), np.nan)", "NaN"),
        ("return np.zeros((5, 2))", "more than k"),
        ("pass", "not None"),
        ("return p.weight", "mine.py:3: AttributeError: a problem has no 'weight'; it has k"),
        ("return input()", "mine.py:3: EOFError"),
        ("sys.exit(0)", "mine.py:3: SystemExit"),
        ("os._exit(3)", "exited with status 3"),
        ("os.kill(os.getpid(), 9)", "signal: Killed"),
        ("os._exit(4) if os.fork() else time.sleep(1000)", "exited with status 4"),
        ("return (", "mine.py:3: SyntaxError"),
    ],
)
def test_a_fault_is_one_error(body, cause):
    write(f"import os, sys, time, numpy as np\ndef select(p):\n    {body}\n")
    process = select(MINE)
    (error,) = [line for line in process.stderr.splitlines() if line.startswith("error: ")]
    assert process.returncode == 1 and cause in error and "<bridge>" not in process.stderr
    assert ("Traceback" in process.stderr and body in process.stderr) == ("mine.py:3" in cause)


def test_faults_of_the_setting_are_found_before_any_run():
    write("def select(problem):\n    return []\n")
    cases = {"python": "needs a file", "python[File=no.py]": "no.py: cannot open"}
    cases["python[File=mine.py|rate=1]"] = "unexpected keyword argument 'rate'"
    cases["python[File=mine.py|Name=Other]"] = "no function or class 'Other'"
    for selector, cause in cases.items():
        assert cause in refusal("compare", f"--selectors={selector}", "--check")
    without = {**os.environ, "CONTENT_BROADCAST_PYTHON": "/no/python"}
    assert "with NumPy" in refusal("compare", f"--selectors={MINE}", "--check", env=without)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGKILL])
@pytest.mark.parametrize("kind", ["selector", "environment"])
def test_no_process_outlives_a_run(kind, number):
    write("import time\ndef select(p):\n    open('busy', 'w').close()\n    time.sleep(1000)\n")
    script = "import mine, content_broadcast as c; e = c.Environment('--link=cell'); mine.select(e)"
    line = command("compare", "--link=cell", f"--selectors={MINE}", "--jobs=2")
    line = line if kind == "selector" else [sys.executable, "-Bc", script]
    env = {**os.environ, "PYTHONPATH": str(ROOT / "utils" / "python")}
    with subprocess.Popen(line, env=env, start_new_session=True) as process:
        wait_until(Path("busy").exists)
        children = psutil.Process(process.pid).children(recursive=True)
        os.kill(process.pid, number)
    assert children
    wait_until(lambda: not any(map(is_alive, children)))


def test_in_a_sweep_the_file_travels_and_is_part_of_the_digest():
    Path("study").mkdir()
    selectors = f'["{MINE}", "own=fair[Inner={MINE}]"]'
    Path("study/s.toml").write_text(f'selectors = {selectors}\nlink = "cell"\nruns = 1\nslots = 2')
    for place in (1, 2):
        Path("study/mine.py").write_text(f"def select(p):\n    return [[{place}, 2]]\n")
        run("study", "sweep", "study/s.toml", "--jobs=1")
        sent = read_rows("results-s/broadcasts.csv")
        assert set(group(sent, "selector", "v1")) == {(MINE, str(place)), ("own", str(place))}


@pytest.mark.parametrize("flags", ["--link=cell --users=3 --speed=30", "--users=10 --drift=0.2"])
def test_an_episode_that_replays_simple_earns_the_same(flags):
    flags = [*flags.split(), "--slots=15", "--warmup=0"]
    run("compare", *flags, "--selectors=simple", "--runs=2")
    sent = group(read_rows("results/broadcasts.csv"), "run", "slot")
    slots = group(read_rows("results/slots.csv"), "run")
    with Environment(flags) as env:
        for seed in (2, 1):
            env.reset(seed=7)
            env.step([[1, 1]])  # An episode that is left half way
            first, _ = env.reset(seed=seed)
            steps = []
            for slot in range(15):
                rows = sent.get((str(seed), str(slot)), [])
                steps.append(env.step([[float(row["v1"]), float(row["v2"])] for row in rows]))
            assert [step[1] for step in steps] == numbers(slots[str(seed),], "delivered_reward")
            assert [step[3] for step in steps] == [False] * 14 + [True]
            known = [step[0]["known"].sum() for step in steps[:-1]]
            assert known == numbers(slots[str(seed),], "users_known")[1:]
            assert {step[0]["interests"].shape for step in steps} == {first["interests"].shape}


def test_the_same_seed_gives_the_same_episode_and_a_bad_action_loses_nothing():
    Path("items.csv").write_text("x,y\n1,1\n2,2\n3,3\n")
    flags = "--link=cell --radio=umi --sites=1 --airtime=0.004 --catalog=items.csv --slots=4"

    def play(env, seed):
        observation, _ = env.reset(seed)
        for action in ([[np.nan, 0]], [[1, 2, 3]], ["nothing"]):
            with pytest.raises(ValueError):
                env.step(action)
        return observation["cqis"].tolist(), [env.step([0, 2, 2])[1] for _ in range(4)]

    with Environment(flags, station=1) as one, Environment(flags, station=1) as other:
        episode = play(one, 5)
        assert play(other, 6) != episode == play(other, 5) and max(episode[1]) > 0
        assert play(one, None) == play(other, None) != episode
        with pytest.raises(RuntimeError, match="reset"):
            one.step([0])
        one.close()
        assert play(one, 5) == episode
    with pytest.raises(RuntimeError, match="--k must be"):
        Environment("--k=0")
    with Environment("--slots=2", program=BIN / "content-broadcast-adhoc") as script:
        script.reset()
        assert script.step(script.problem.interests[:4])[1] > 0


RADIO = "--link=cell --radio=uma --sites=1 --users=45 --airtime=0.002 --slots=6".split()


def test_replaying_joint_earns_the_same_in_both_environments():
    run("compare", *RADIO, "--speed=20", "--selectors=joint", "--runs=1")
    sent = group(read_rows("results/broadcasts.csv"), "slot", "station")

    def replay(slot, station):
        rows = sent.get((str(slot), str(station)), [])
        points = np.transpose([numbers(rows, "v1"), numbers(rows, "v2")])
        contents = [{"content": x, "cqi": int(row["cqi"])} for x, row in zip(points, rows)]
        return contents, pytest.approx(sum(numbers(rows, "delivered_gain")), rel=1e-12)

    flags = [*RADIO, "--speed=20", "--selectors=joint"]
    with ParallelEnvironment(flags) as many, Environment(flags, station=2) as one:
        many.reset(seed=1)
        one.reset(seed=1)
        for slot in range(6):
            assert many.agents == ["station_0", "station_1", "station_2"]
            rewards = many.step({f"station_{i}": replay(slot, i)[0] for i in range(3)})[1]
            assert list(rewards.values()) == [replay(slot, i)[1] for i in range(3)]
            assert one.step(replay(slot, 2)[0])[1] == rewards["station_2"] > 0
        assert many.agents == []


def test_a_problem_foretells_what_still_users_earn():
    with Environment([*RADIO, "--mobility=static"]) as env:
        env.reset(seed=1)
        contents = [{"content": point, "cqi": 7} for point in env.problem.interests[:5]]
        # Each takes 8 * 2205 / (1.4766 * 20e6) = 0.597 ms of the 2.
        assert env.problem.left_out(contents) == [3, 4]
        assert env.problem.gains(contents[3:], after=contents[:3]).tolist() == [0, 0]
        for action in (contents, env.problem.interests[:9]):
            twin = copy.deepcopy(env.problem)
            reward, left_out = twin.reward(action), twin.left_out(action)
            step = env.step(action)
            assert (step[1], step[4]["left_out"]) == (pytest.approx(reward), left_out)
        for stale in (twin, pickle.loads(pickle.dumps(env.problem))):
            with pytest.raises(ValueError, match="slot is over"):
                stale.reward(contents)


def test_a_normalized_action_holds_points_and_rates():
    with Environment(RADIO, normalize=True, render_mode=None) as env:
        rewards = []
        for action in (np.float32([[-0.5, 0, 0], [1, 1, 1]]), None):
            env.reset(seed=3)
            plain = [{"content": [1, 2], "cqi": 8}, {"content": [4, 4], "cqi": 15}]
            rewards.append(env.step(plain if action is None else action)[1])
        assert rewards[0] == rewards[1] > 0
        with pytest.raises(ValueError, match="rows of 3"):
            env.step(np.zeros((2, 2)))


def test_copies_with_no_seed_play_other_episodes():
    with Environment("--link=cell") as one, Environment("--link=cell") as other:
        (first, info), (second, _) = one.reset(), other.reset()
        assert (first["interests"] != second["interests"]).any()
        assert (other.reset(seed=info["run"])[0]["interests"] == first["interests"]).all()
    with Environment("--link=cell --RngRun=1") as env:
        assert env.reset()[1]["run"] == 1
    with pytest.raises(ValueError, match="needs --radio"):
        Environment("--link=cell", observe=["cqis"])


def test_stations_share_a_process_and_no_state():
    Path("tally.py").write_text("calls = []\n")
    write(
        "import os, random, numpy as np, tally\n"
        "own = []\n"
        "def select(p):\n"
        "    import tally as again\n"
        "    again.calls.append(own.append(0))\n"
        "    open('pids', 'a').write(f'{os.getpid()}\\n')\n"
        "    return [[len(tally.calls), len(own)], [random.gauss(0, 1), np.random.randn()]]\n"
    )
    for name, processes in (("false", 1), ("true", 3)):
        compare(name, f"--selectors=a=python[File=mine.py|OwnProcess={name}]", *RADIO, "--runs=1")
        assert len(set(Path("pids").read_text().split())) == processes
        Path("pids").unlink()
    assert read_rows("false/broadcasts.csv") == read_rows("true/broadcasts.csv") != []


FRESHEST = """
import numpy as np

sees_all_stations = True


def select(problem):
    assert [other.station for other in problem.others] == [
        station for station in range(4) if station != problem.station
    ]
    weights = problem.weights * problem.user_values[:, 0] ** POWER
    for other in problem.others if POWER == 0 else []:
        _, own, theirs = np.intersect1d(problem.ids, other.ids, return_indices=True)
        weights[own[other.status["age"][theirs] < problem.status["age"][own]]] = 0
    matches, left, chosen = problem.matches(problem.interests), np.ones(len(weights)), []
    for _ in range(problem.k):
        gains = np.minimum(matches, left) @ weights
        if gains.max() > 0:
            best = np.argmax(gains >= gains.max() * (1 - 1e-9))
            chosen.append(problem.interests[best])
            left -= np.minimum(matches[best], left)
    return chosen
"""


@pytest.mark.parametrize(
    "twin, power, flags",
    [
        ("Freshest", 0, "--jobs=2"),
        ("Charged", 1, "--knowledge=oracle"),
        ("Charged", 1, "--link=wifi"),
    ],
)
def test_python_sees_report_values_and_other_stations_as_cpp_does(twin, power, flags):
    Path("twin.py").write_text(FRESHEST.replace("POWER", str(power)))
    selectors = f"--selectors={twin},fair[Alpha=0|Inner=python[File=twin.py]],local"
    run("coordination", selectors, flags, "--users=24", "--runs=1", "--slots=6", "--output=out")
    cpp, python, local = numbers(read_rows("out/summary.csv"), "delivered_reward")
    assert cpp == python != local


@pytest.mark.parametrize("kind", [Environment, ParallelEnvironment])
def test_the_last_observation_is_that_of_the_next_slot(kind):
    def play(slots):
        flags = [*RADIO, "--speed=20", "--newItems=3", "--memory=5", f"--slots={slots}"]
        with kind(flags) as env:
            env.reset(seed=4)
            action = [[2, 2]] if kind is Environment else {"station_1": [[2, 2]]}
            return [env.step(action) for _ in range(3)]

    short, long = play(3), play(4)
    np.testing.assert_equal([step[:2] for step in short], [step[:2] for step in long])
    assert short[-1][4] == long[-1][4] and short[-1][3] != long[-1][3]


@pytest.mark.parametrize("kind", [Environment, ParallelEnvironment])
def test_a_pickled_environment_plays_on_its_own(kind):
    action = [[2, 2]] if kind is Environment else {"station_0": [[2, 2]]}
    with kind("--link=cell") as env:
        fresh = [pickle.loads(pickle.dumps(env)) for _ in range(2)]
        assert fresh[0].reset()[1] != fresh[1].reset()[1]
        first, _ = env.reset(seed=3)
        with copy.deepcopy(env) as twin:
            assert not getattr(twin, "agents", [])
            with pytest.raises(RuntimeError, match="reset"):
                twin.step(action)
            np.testing.assert_equal(twin.reset(seed=3)[0], first)
            expected = twin.step(action)
        np.testing.assert_equal(env.step(action), expected)


def test_the_program_is_found_by_its_variable_and_must_be_of_this_version(monkeypatch):
    monkeypatch.setenv("CONTENT_BROADCAST_PROGRAM", "nothing")
    with pytest.raises(FileNotFoundError, match="CONTENT_BROADCAST_PROGRAM is 'nothing'"):
        Environment()
    Path("s.toml").write_text("runs = 1")
    assert "CONTENT_BROADCAST_PROGRAM is" in refusal("study", "sweep", "s.toml")
    monkeypatch.setenv("CONTENT_BROADCAST_PROGRAM", str(BIN / "content-broadcast-highway"))
    with ParallelEnvironment() as env:
        assert len(env.possible_agents) == 3

    shutil.copytree(ROOT / "utils/python/content_broadcast", "content_broadcast")
    with open("content_broadcast/simulation.py", "a") as source:
        source.write("PROTOCOL += 1\n")
    line = [sys.executable, "-Bc", "import content_broadcast as c; c.Environment()"]
    assert "different versions" in subprocess.run(line, capture_output=True, text=True).stderr


@pytest.mark.parametrize("closed", [(), (0,), (0, 2)])
def test_closed_streams_and_an_ignored_signal_do_no_harm(closed):
    def prepare():
        signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        for descriptor in closed:
            os.close(descriptor)

    def start(line, **more):
        env = {**os.environ, "PYTHONPATH": str(ROOT / "utils" / "python"), **more}
        return subprocess.run(line, preexec_fn=prepare, capture_output=True, text=True, env=env)

    write("def select(p):\n    return [[2, 2]]\n")
    compare("usual", f"--selectors={MINE}")
    Path("python3").symlink_to("/nowhere")  # So that the first interpreter fails
    line = command("compare", "--link=cell", "--runs=2", "--slots=8", f"--selectors={MINE}")
    assert start(line, PATH=str(Path.cwd())).returncode == 0
    assert read_rows("results/slots.csv") == read_rows("usual/slots.csv")
    script = "import content_broadcast as c; print(c.Environment('--link=cell').users)"
    if 2 not in closed:
        assert start([sys.executable, "-Bc", script]).stdout == "40\n"
        write("import os\ndef select(p):\n    os._exit(3)\n")
        assert "exited with status 3" in start([*line, "--overwrite"]).stderr
