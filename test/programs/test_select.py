# SPDX-License-Identifier: GPL-2.0-only
import csv
import re
import subprocess
from pathlib import Path

import pytest

from harness import DATA, attempt, command, needs_data, numbers, read_rows, refusal, run

USERS = DATA / "movielens" / "users.csv"


def select(*flags):
    return list(csv.DictReader(run("select", *flags).stdout.splitlines()))


def test_prints_the_slot_worked_out_by_hand():
    Path("users.csv").write_text("userId,weight,x,y\n1,4,0,0\n2,2,0.5,0.25\n3,3,9,9\n")
    process = run("select", "--interests=users.csv", "--k=2", "--norm=inf")
    assert process.stdout == "round,gain,total,item,v1,v2\n1,5,5,,0,0\n2,3,8,,9,9\n"
    assert "3 users, 2 dimensions ('x', 'y'), weight column 'weight'" in process.stderr
    (first, _) = select("--interests=users.csv", "--k=2", "--norm=1", "--bound")
    assert float(first["gain"]) == 4.5
    assert 7.5 <= float(first["bound"]) < 7.6


@pytest.mark.parametrize("radius, word", [("1e-6", "small"), ("1e6", "large")])
def test_warns_when_all_selectors_must_tie(radius, word):
    Path("users.csv").write_text("".join(f"{i / 4},0.5\n" for i in range(40)))
    assert f"so {word}" in run("select", "--interests=users.csv", f"--radius={radius}").stderr
    assert "warning" not in run("select", "--interests=users.csv").stderr


def test_refuses_clearly():
    assert "--interests=FILE is required" in refusal("select")
    Path("users.csv").write_text("".join(f"{i % 71 / 20},{i % 67 / 20}\n" for i in range(3000)))
    flags = ["--interests=users.csv", "--selector=exhaustive[WorkLimit=1000000]", "--k=8"]
    assert "WorkLimit" in refusal("select", *flags)
    assert attempt("select", "--interests=users.csv").returncode == 0


def test_a_full_standard_output_is_an_error():
    Path("users.csv").write_text("1.5,2\n")
    with open("/dev/full", "w") as full:
        process = subprocess.run(command("select", "--interests=users.csv"), stdout=full)
    assert process.returncode == 1


@needs_data
class TestMovieLens:
    FLAGS = (f"--interests={USERS}", "--radius=0.4")

    @staticmethod
    def find_rows(chosen):
        points = [[float(x) for x in list(user.values())[2:]] for user in read_rows(USERS)]
        return [points.index([float(row[f"v{d}"]) for d in range(1, 20)]) for row in chosen]

    def test_local(self):
        rows = select(*self.FLAGS)
        gains = [267.661478, 250.087660, 162.047832, 113.575488]
        assert numbers(rows, "gain") == pytest.approx(gains, abs=1e-6)
        ids = [user["id"] for user in read_rows(USERS)]
        assert [ids[row] for row in self.find_rows(rows)] == ["469", "332", "332", "249"]

    def test_local_with_equal_weights(self):
        lines = [line.split(",", 2)[2] for line in USERS.read_text().splitlines()]
        Path("equal.csv").write_text("\n".join(lines))
        rows = select("--interests=equal.csv", "--radius=0.4")
        assert float(rows[-1]["total"]) == pytest.approx(215.026612, abs=1e-6)
        assert self.find_rows(rows) == [331, 331, 65, 248]

    def test_local_over_the_catalogue(self):
        rows = select(*self.FLAGS, f"--catalog={DATA}/movielens/catalog.csv")
        assert [row["item"] for row in rows] == ["30812", "2268", "4963", "1544"]
        assert float(rows[-1]["total"]) == pytest.approx(860.704955, abs=1e-6)

    def test_refined(self):
        assert float(select(*self.FLAGS, "--selector=refined")[-1]["total"]) >= 894


def test_the_warning_about_the_radius_suggests_one_that_suits():
    Path("users.csv").write_text("".join(f"{i * 37 % 101}00,{i * 59 % 103}00\n" for i in range(99)))
    warning = run("select", "--interests=users.csv").stderr
    (flag,) = re.findall(r"--radius=\S+", warning)
    assert 2500 < float(flag[9:]) < 4500  # In a square, the lower quartile is a third of its side
    assert "warning" not in run("select", "--interests=users.csv", flag).stderr
