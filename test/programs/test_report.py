# SPDX-License-Identifier: GPL-2.0-only
import os
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select

from content_broadcast_study.report.geometry import find_plane, outline_ball
from content_broadcast_study.report.style import lay_out, make_figure, use_log_scale
from harness import ROOT, compare, group, numbers, read_manifest, read_rows, refusal, run


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    flags += " disable-component-update disable-sync disable-dev-shm-usage"
    for flag in flags.split() + (["no-sandbox"] if os.geteuid() == 0 else []):
        options.add_argument(f"--{flag}")
    options.add_argument(f"--user-data-dir={tmp_path_factory.mktemp('browser')}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options) as driver:
        yield driver


def open_report(browser, folder):
    """Opens the page on its own, away from its folder."""
    assert str(Path(folder, "report.html").resolve()) in run("study", "report", folder).stdout
    browser.get(Path(shutil.copy(f"{folder}/report.html", "alone.html")).resolve().as_uri())
    assert browser.get_log("browser") == []
    assert browser.execute_script("return [...document.images].every(i => i.naturalWidth > 0)")


def read_table(browser):
    rows = "[...document.querySelectorAll('.scroll tbody tr')]"
    return browser.execute_script(f"return {rows}.map(r => [...r.cells].map(c => c.textContent))")


def list_figures(folder):
    names = {path.stem for path in Path(folder, "figures").iterdir()}
    for name in names:
        assert Path(folder, "figures", f"{name}.pdf").read_bytes().startswith(b"%PDF")
        assert Path(folder, "figures", f"{name}.png").read_bytes().startswith(b"\x89PNG")
        assert len(Path(folder, "figures", f"{name}.csv").read_text().splitlines()) > 1
    return names


def test_the_page_has_the_programs_tables_and_a_working_replay(browser):
    printed = compare("out", "--runs=4", "--bound", "--slots=4").stdout.splitlines()
    open_report(browser, "out")
    expected = [re.split(r"\s\s+", line) for line in printed if line.count(" ± ") > 1]
    shown = [[row[0], *row[2:]] for row in read_table(browser)]
    assert [[cell.replace("–", "-") for cell in row] for row in shown] == expected
    figures = {"reward-by-slot", "losses", "satisfaction", "reward-against-time"}
    assert list_figures("out") == figures

    def look():
        return [
            browser.execute_script(f"return document.getElementById('{name}').toDataURL()")
            for name in ("ground", "space")
        ]

    first = look()
    browser.find_element(By.ID, "slot").send_keys(Keys.END)
    last = look()
    Select(browser.find_element(By.ID, "selector")).select_by_visible_text("complex")
    assert first[0] != last[0] and last[1] != look()[1]
    (slot,) = group(read_rows("out/slots.csv"), "selector", "run", "slot")["complex", "1", "3"]
    status = browser.find_element(By.ID, "status").text
    assert f"delivered {float(slot['delivered_reward']):.5g} " in status
    assert browser.get_log("browser") == []


def test_labels_stay_text(browser):
    labels = ["<script>alert(1)</script>", "</script><b>$x_{$", "=NA", "NA", "_{{7*7}}", "选择"]
    Path("users.csv").write_text("<img src=x>,y\n" + "".join(f"{i},0.5\n" for i in range(9)))
    selectors = ",".join(f"{label}=local" for label in labels)
    compare("out", "--interests=users.csv", f"--selectors={selectors}")
    open_report(browser, "out")
    assert [row[0] for row in read_table(browser)] == labels * 2
    assert [option.text for option in browser.find_elements(By.TAG_NAME, "option")] == labels
    assert len(browser.find_elements(By.CSS_SELECTOR, "script, b")) == 2


@pytest.mark.parametrize(
    "flags, remark",
    [
        ("--dimensions=5 --radius=3 --norm=1", "5 dimensions are projected"),
        ("--dimensions=1 --norm=inf", "one dimension"),
        ("--users=1 --runs=1 --slots=1 --dimensions=3 --area=10", "Run 1."),
        ("--users=2 --area=100000", "Run 1."),
        ("--weights=0", "Selectors compared"),
        ("--traceUsers=false", "run with --traceUsers"),
        ("--users=2000 --slots=200 --runs=1 --traceUsers --area=900", "One slot in 3 is shown"),
    ],
)
def test_odd_and_large_runs_get_a_small_sound_page(browser, flags, remark):
    compare("out", *flags.split())
    open_report(browser, "out")
    assert remark in browser.find_element(By.TAG_NAME, "body").text
    assert Path("out/report.html").stat().st_size < 10_000_000


def test_the_papers_figures(browser):
    printed = run("paper", "--instances=2").stdout
    open_report(browser, "paper-results")
    assert list_figures("paper-results") == {f"figure-{number}" for number in range(2, 10)}
    simple = read_table(browser)[0]
    assert all(re.search(f"^simple +{cell}", printed, re.MULTILINE) for cell in simple[1:])


def test_a_sweep_gets_each_measure_against_each_parameter(browser):
    Path("s.toml").write_text(
        'link = "cell"\nruns = 2\nslots = 8\nselectors = "simple,local"\n'
        '[grid]\nk = [1, 2, 3, 4, 5, 6, 7]\nnorm = [1, inf]\n'
    )
    run("study", "sweep", "s.toml")
    open_report(browser, "results-s")
    measures = "delivered-reward planned-reward hindsight-reward difference fairness selection-ms"
    expected = {f"{measure}-by-{name}" for measure in measures.split() for name in ("k", "norm")}
    assert list_figures("results-s") == expected
    printed = compare("one", "--k=3", "--norm=inf", "--selectors=simple,local").stdout
    row = next(row for row in read_table(browser) if row[:3] == ["3", "inf", "local"])
    assert re.search("^local +" + " +".join(map(re.escape, row[4:8])), printed, re.MULTILINE)


def test_numbers_on_a_narrow_axis_do_not_touch():
    figure, (narrow, wide) = make_figure(1, 2)
    narrow.plot([42, 2100], [0, 1])
    use_log_scale(narrow, "x")
    wide.set(xlim=(0, 2), xticks=[0, 1, 2])
    lay_out(figure)
    assert [label.get_text() for label in narrow.get_xticklabels()] == ["50", "200", "1000"]
    assert list(wide.get_xticks()) == [0, 1, 2]


@pytest.mark.parametrize("norm", [1, 1.001, 1.5, 2, 7, np.inf])
def test_balls_have_their_true_shape(norm):
    outline = outline_ball(np.eye(2), 3, norm)
    assert np.linalg.norm(outline, norm, axis=1) == pytest.approx(3)
    assert np.abs(outline).max(axis=0) == pytest.approx(3, rel=1e-3)

    # In five dimensions, the shadows of points of the ball lie inside the outline.
    draw = np.random.default_rng(1)
    plane = find_plane(draw.normal(size=(50, 5)))
    points = draw.normal(size=(2000, 5))
    shadows = 3 * points / np.linalg.norm(points, norm, axis=1, keepdims=True) @ plane.T
    directions = draw.normal(size=(2, 50))
    reach = (outline_ball(plane, 3, norm) @ directions).max(axis=0)
    assert ((shadows @ directions).max(axis=0) <= 1.01 * reach).all()


def test_damaged_results_are_refused():
    assert "has no run.json" in refusal("study", "report", ".")
    compare("out")
    for name, old, new, cause in [
        ("run.json", b'"seed"', b"seed", "run.json:5: "),
        ("run.json", b'"format_version": 1', b'"format_version": 2', "later"),
        ("summary.csv", b"\n", b"\r\n", "summary.csv: changed"),
        ("summary.csv", b"fairness", b"fairmess", "no column 'fairness'"),
        ("slots.csv", b"\nsimple,1,1,4,", b"\nsimple,1,1,x,", "slots.csv:3: time_s is 'x'"),
    ]:
        sound = Path("out", name).read_bytes()
        Path("out", name).write_bytes(sound.replace(old, new))
        assert cause in refusal("study", "report", "out")
        Path("out", name).write_bytes(sound)
    assert not Path("out/report.html").exists()


def test_several_folders_make_one_report(browser):
    compare("a", "--selectors=local", "--runs=2")
    compare("b", "--selectors=local", "--runs=1", "--RngRun=3")
    compare("c", "--selectors=simple", "--runs=3")
    compare("d", "--selectors=simple", "--runs=3", "--k=1")
    printed = compare("whole", "--selectors=local,simple", "--runs=3").stdout
    run("study", "report", "a", "b", "c", "d")
    browser.get(Path("results-report/report.html").resolve().as_uri())
    local, simple, fewer = read_table(browser)[:3]
    assert [local[:2], simple[0], fewer[0]] == [["local", "3"], "simple (c)", "simple (d)"]
    assert re.search("^simple +" + " +".join(map(re.escape, simple[2:6])), printed, re.MULTILINE)
    assert "differ in k" in browser.find_element(By.TAG_NAME, "body").text
    assert browser.get_log("browser") == []


@pytest.mark.parametrize("name", ["bare", "unpaired", "repeated", "minimal"])
def test_what_a_script_wrote_with_release_1_opens(browser, name):
    shutil.copytree(ROOT / "test/releases/1.0/stored" / f"script-{name}", "out")
    open_report(browser, "out")
    (_, rows), *_ = group(read_rows("out/summary.csv"), "selector").items()
    mean = sum(float(row["delivered_reward"]) for row in rows) / len(rows)
    count, _, delivered = read_table(browser)[0][1:4]
    assert (int(count), float(delivered.split()[0])) == (len(rows), pytest.approx(mean, abs=0.01))
    assert "delivered" in browser.find_element(By.ID, "status").text


def test_the_replay_draws_a_ball_only_for_a_match_that_has_one(browser):
    compare("out", "--match=cosine", "--radius=0.05", "--selectors=local")
    open_report(browser, "out")
    assert "cosine, which has no ball" in browser.find_element(By.TAG_NAME, "body").text


def test_figures_have_their_numbers_units_and_notes(browser):
    Path("s.toml").write_text(
        'link = "cell"\nruns = 2\nslots = 3\nusers = 3\nspeed = 20\nselectors = ["=a=local"]\n'
        '[grid]\nk = [1, 2]\n[units]\nk = "films"\n'
    )
    run("study", "sweep", "s.toml")
    open_report(browser, "results-s")
    assert read_manifest("results-s")["units"] == {"k": "films"}
    runs = group(read_rows("results-s/summary.csv"), "k")
    rows = read_rows("results-s/figures/fairness-by-k.csv")
    for row in rows:
        assert float(row["mean"]) == pytest.approx(np.mean(numbers(runs[row["k"],], "fairness")))
        assert 0 <= float(row["low"]) <= float(row["high"]) <= 1 and row["selector"] == "'=a"
    assert len(rows) == 2
    notes = browser.execute_script("return [...document.querySelectorAll('figure .note')].length")
    assert notes == 1  # That on the planned reward
    Path("results-s/figures/fairness-by-k.csv").write_text("mine")
    assert "in the way" in refusal("study", "report", "results-s")


def test_a_radios_page_fits_its_window_and_shows_one_station(browser):
    compare("out", "--radio=uma", "--sites=7", "--users=900", "--slots=2", "--selectors=local")
    browser.set_window_size(1300, 900)
    open_report(browser, "out")
    overflow = "return [...document.querySelectorAll('.scroll')]"
    overflow += ".map(table => table.scrollWidth - table.clientWidth)"
    assert browser.execute_script(overflow) == [0, 0]
    count = "return document.getElementById('content').length - 1"
    assert browser.execute_script(count) == 4
    browser.execute_script(
        "const s = document.getElementById('station');"
        "s.selectedIndex = 0; s.dispatchEvent(new Event('change'))"
    )
    assert browser.execute_script(count) > 60
