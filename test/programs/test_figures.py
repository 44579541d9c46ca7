# SPDX-License-Identifier: GPL-2.0-only
"""What figures say on their axes, and that they leave nothing out."""

import json
import re
from pathlib import Path

import pytest

from content_broadcast_study.report.labels import Labels
from content_broadcast_study.report.style import lay_out
from content_broadcast_study.report.swept import report_sweep
from content_broadcast_study.report.traces import Traces
from harness import BIN, compare, group, numbers, read_manifest, read_rows, refusal, run


@pytest.mark.parametrize(
    "name, label",
    [
        ("drone_energy_j", "Drone energy (J)"),
        ("bits_per_s", "Bits per s"),
        ("power_mW", "Power (mW)"),
        ("energy_kJ", "Energy (kJ)"),
        ("rssi_dBm", "Rssi (dBm)"),
        ("s", "S"),
        ("_", "_"),
        ("wait_s", "Wait of the served requests (s)"),
    ],
)
def test_a_measure_with_no_label_is_spelt_out(name, label):
    assert Labels({}).name_measure(f"measure {name}") == label


def test_a_setting_has_its_unit_if_it_is_a_number():
    labels = Labels({"units": {"ns3::A::ExpirySlots": "slots"}, "labels": {"h": "Height (m)"}})
    assert labels.name_setting("ns3::A::ExpirySlots", "5") == "Expiry slots = 5 slots"
    assert labels.name_setting("h", "40") == "Height = 40 m"
    assert labels.name_setting("memory", "forever") == "Memory = forever"


def test_a_sweeps_figures_say_what_they_show():
    Path("s.toml").write_text(
        'runs = 2\nslots = 2\nusers = 6\nk = 1\nselectors = "simple,local"\n'
        "[grid]\nradius = [1, 1.02, 7]\nslotDuration = [0.5, 1]\n"
        '[labels]\nlatency_ms = "Delay (ms)"\nlatncy = "Typo"\n'
    )
    said = run("study", "sweep", "s.toml", f"--program={BIN / 'content-broadcast-measures'}").stderr
    assert "s.toml:11: 'latncy' in [labels] is no swept flag and no measure" in said
    traces = Traces(Path("results-s"))
    labels = Labels(traces.manifest, ["radius=Reach of a content (genres)"])
    figures = {plot.name: plot.figure for plot in report_sweep(traces, labels).plots}

    def read(name):
        return [" ".join(text.get_text().split()) for text in figures[name].texts]

    across = "Reach of a content (genres)"
    assert read("measure-latency-ms-by-radius") == [across, "Delay (ms)"]
    assert read("measure-energy-j-by-radius") == [across, "Energy of a user's radio (J)"]
    assert "reward from simple (" in read("difference-by-radius")[1]
    lay_out(figure := figures["difference-by-radius"])
    titles = [axes.get_title() for axes in figure.axes]
    assert titles == ["Slot duration = 0.5 s", "Slot duration = 1 s"]
    assert [x.get_text() for x in figure.axes[0].get_xticklabels()] == ["1", "\n1.02", "7"]
    assert "NAME=TEXT" in refusal("study", "report", "results-s", "--label=radius")
    assert "names 'speed'" in refusal("study", "report", "results-s", "--label=speed=Pace")


def test_the_timeline_has_every_selector_and_the_report_no_raw_warning():
    labels = [*"abcdef", "选"]
    selectors = ",".join(f"{label}=local" for label in labels)
    compare("out", "--newItems=2", "--memory=9", "--runs=1", f"--selectors={selectors}")
    said = run("study", "report", "out").stderr.splitlines()
    assert said and all(re.fullmatch(r"warning: figure \S+: its font lacks .*", x) for x in said)
    rows = read_rows("out/figures/items.csv") + read_rows("out/figures/items-2.csv")
    assert {row["selector"] for row in rows} - {""} == set(labels)


def test_the_traces_and_the_replay_follow_a_station_that_moves():
    run("adhoc", "--runs=2", "--slots=6", "--users=3", "--speed=2", "--selectors=local", "--jobs=2")
    runs = group(read_rows("results-adhoc/station-moves.csv"), "run")
    track = [complex(*at) for at in zip(numbers(runs["1",], "x"), numbers(runs["1",], "y"))]
    assert [abs(b - a) for a, b in zip(track, track[1:])] == pytest.approx([2] * 5)
    start = complex(*read_manifest("results-adhoc")["stations"][0])
    assert abs(track[0] - start) == pytest.approx(2 * 3)  # It has moved in the warm-up
    assert runs["2",][0]["x"] != runs["1",][0]["x"]

    run("study", "report", "results-adhoc")
    page = Path("results-adhoc/report.html").read_text()
    replay = json.loads(re.search('id="replay-data"[^>]*>(.*?)</script>', page)[1])
    corner, scale = complex(*replay["ground"]["corner"]), replay["ground"]["side"] / replay["grid"]
    frames = replay["selectors"][0]["frames"]
    drawn = [corner + scale * complex(*frame["stations"][0]) for frame in frames]
    assert drawn == pytest.approx(track, abs=scale) and replay["stations"] == []


@pytest.mark.parametrize("flags", ["--stations=4", "--radio=uma --sites=7 --sendTogether=site"])
def test_stations_that_stand_still_get_no_table(flags):
    compare("out", *flags.split(), "--stationHeight=20", "--selectors=local", "--slots=2")
    assert "station-moves.csv" not in read_manifest("out")["files"]
