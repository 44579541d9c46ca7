# SPDX-License-Identifier: GPL-2.0-only
"""Runs the built programs as a user would, and reads what they write."""

import csv
import json
import subprocess
import time
from pathlib import Path

import psutil
import pytest

ROOT = Path(__file__).resolve().parents[2]
BIN = ROOT / "build" / "bin"
DATA = ROOT.parent / "shared" / "data"
REPEATABLE = ("slots.csv", "broadcasts.csv", "users.csv")

needs_data = pytest.mark.skipif(not DATA.is_dir(), reason="the real inputs are not in ../shared")


def command(program, *arguments):
    return [str(BIN / f"content-broadcast-{program}"), *map(str, arguments)]


def attempt(program, *arguments, **options):
    line = command(program, *arguments)
    return subprocess.run(line, capture_output=True, text=True, timeout=600, **options)


def run(program, *arguments):
    process = attempt(program, *arguments)
    assert process.returncode == 0, process.stderr
    return process


def compare(output, *flags):
    """A small comparison on the cell link, unless the flags say otherwise."""
    return run("compare", "--link=cell", "--runs=2", "--slots=8", f"--output={output}", *flags)


def refusal(program, *arguments, **options):
    """Returns the one line with which the program fails."""
    process = attempt(program, *arguments, **options)
    assert process.returncode == 1, process.stderr
    assert "Traceback" not in process.stderr
    errors = [line for line in process.stderr.splitlines() if line.startswith("error: ")]
    assert errors == process.stderr.splitlines()[-1:]
    return errors[0]


def read_rows(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def read_manifest(folder):
    return json.loads(Path(folder, "run.json").read_text())


def read_repeatable(folder):
    """All that a comparison wrote, but for wall-clock times and the folder's name."""
    manifest = read_manifest(folder)
    del manifest["wall_time_s"], manifest["files"]["summary.csv"], manifest["parameters"]["output"]
    summary = [{**row, "selection_ms": 0} for row in read_rows(f"{folder}/summary.csv")]
    files = [*(Path(folder, name) for name in REPEATABLE), *sorted(Path(folder).glob("pcap/*"))]
    return manifest, summary, [path.read_bytes() for path in files if path.exists()]


def group(rows, *columns):
    groups = {}
    for row in rows:
        groups.setdefault(tuple(row[column] for column in columns), []).append(row)
    return groups


def numbers(rows, column):
    return [float(row[column]) for row in rows]


def snapshot(folder):
    return {path: path.read_bytes() for path in Path(folder).rglob("*") if path.is_file()}


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.01)


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
