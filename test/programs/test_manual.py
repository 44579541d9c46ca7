# SPDX-License-Identifier: GPL-2.0-only
import os
import re
import subprocess
from pathlib import Path

import pytest

from harness import ROOT, compare, read_manifest, read_rows, run
from manual import DOC, find_missing, follow

# install.rst changes the system, so .ci/install follows it.
PAGES = ["tutorial", "networks", "rewards", "selectors", "input-files", "trace-files", "validation"]
PAGES += ["radio", "python", "measures", "items", "areas", "requests"]


@pytest.fixture(autouse=True)
def as_in_a_clone(in_an_empty_folder):
    for name in ("build", "doc", "examples", "utils"):
        Path(name).symlink_to(ROOT / name)


def find_undocumented(page, names):
    text = (DOC / page).read_text(encoding="utf-8")
    return [name for name in names if f"``{name}``" not in text]


@pytest.mark.parametrize("page", PAGES)
def test_commands_run_and_print_what_the_page_shows(page):
    has_the_manuals_ns3 = "ns-3.37" in run("compare", "--version").stdout
    assert follow(f"{page}.rst", has_the_manuals_ns3) > 0


def test_no_page_with_commands_is_left_out():
    pages = {page.stem for page in DOC.glob("*.rst") if ":: bash" in page.read_text("utf-8")}
    assert pages == {*PAGES, "install", "studies"}


def test_a_wrong_figure_is_noticed():
    assert find_missing("a  1.5\nb 2 ...\nb 2\nc ...", "a 1.5\nb 2 3") == ["b 2", "c ..."]


def test_the_slurm_script_gives_the_results_of_a_local_sweep():
    follow("studies.rst")
    local = Path("results-expiry").rename("local")
    Path("slurm").mkdir()
    for name, body in {"srun": 'exec "$@" --host=127.0.0.1', "hostname": "echo 127.0.0.1"}.items():
        Path("slurm", name).write_text(f"#!/bin/sh\n{body}\n")
        Path("slurm", name).chmod(0o755)
    env = {**os.environ, "PATH": f"{Path.cwd()}/slurm:{os.environ['PATH']}", "SLURM_JOB_ID": "1"}
    subprocess.run(["bash", "sweep.sh", "expiry.toml"], env=env, check=True, timeout=600)
    assert len(read_rows(local / "summary.csv")) == 24
    assert read_rows("results-expiry/slots.csv") == read_rows(local / "slots.csv")


def test_every_flag_column_and_key_is_documented():
    usage = run("compare", "--PrintHelp").stdout.partition("General Arguments:")[0]
    flags = re.findall(r"^ +(--\w+):", usage, re.MULTILINE)
    assert len(flags) > 30
    assert find_undocumented("scenarios.rst", flags) == []

    compare("out", "--dimensions=1", "--bound", "--runs=1", "--slots=1")
    compare("more", "--dimensions=1", "--radio=uma", "--sites=1", "--newItems=2", "--memory=9")
    names = [name for table in Path().glob("[om]*/*.csv") for name in read_rows(table)[0]]
    assert find_undocumented("trace-files.rst", [*names, *read_manifest("out")]) == []
