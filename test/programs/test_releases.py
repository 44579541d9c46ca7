# SPDX-License-Identifier: GPL-2.0-only
import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from content_broadcast_study.report.traces import convert
from harness import ROOT, refusal


@pytest.mark.parametrize(
    "release, standard",
    [("3.36.1", 0), ("3.4", 0), ("3.37", 17), ("3.45", 20), ("3.46.1", 23), ("3-dev", 23)],
)
def test_each_ns3_release_gets_its_standard(release, standard):
    Path("ask.cmake").write_text(
        f'include("{ROOT}/utils/cmake/ns3-release.cmake")\n'
        f"content_broadcast_standard_for({release} standard)\nmessage(${{standard}})\n"
    )
    process = subprocess.run(["cmake", "-P", "ask.cmake"], capture_output=True, text=True)
    assert process.stderr == f"{standard}\n"


def test_a_missing_boost_gets_a_clear_message():
    line = ["cmake", "-S", ROOT, "-B", ".", "-GNinja", "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON"]
    process = subprocess.run(line, capture_output=True, text=True)
    assert process.returncode != 0
    assert "libboost-dev" in process.stderr


def test_an_old_python_gets_a_message(monkeypatch):
    Path("python").write_text(
        f"#!{sys.executable}\nimport sys\nsys.version_info = (3, 10)\nexec(sys.argv[-1])\n"
    )
    Path("python").chmod(0o755)
    monkeypatch.setenv("CONTENT_BROADCAST_PYTHON", str(Path("python").resolve()))
    assert "needs Python 3.11" in refusal("study", "--help")


def test_the_installer_can_be_skipped(monkeypatch):
    for name, body in {"dpkg-query": "exit 1", "apt-get": "touch asked", "sudo": '"$@"'}.items():
        Path(name).write_text(f"#!/bin/sh\n{body}\n")
        Path(name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path.cwd()}:{os.environ['PATH']}")
    for skip in ("1", ""):
        monkeypatch.setenv("CONTENT_BROADCAST_SKIP_PACKAGES", skip)
        subprocess.run([ROOT / "utils" / "install-packages", "ns3"], check=True)
        assert Path("asked").exists() == (not skip)


def test_nan_is_read_from_a_column_of_strings_as_pandas_3_makes_it():
    chunk = pd.DataFrame({"fairness": pd.array(["0.5", "nan"], dtype="string")})
    assert convert(chunk, [], Path("t"))["fairness"].fillna(-1).tolist() == [0.5, -1]


@pytest.mark.parametrize("version, is_refused", [("3.35+dfsg-1ubuntu1", True), ("3.43-1", False)])
def test_an_old_ns3_is_named_before_anything_is_installed(monkeypatch, version, is_refused):
    policy = f"echo '  Installed: (none)'; echo '  Candidate: {version}'"
    commands = {"dpkg-query": "exit 1", "apt-cache": policy, "apt-get": "touch asked"}
    for name, body in {**commands, "sudo": '"$@"'}.items():
        Path(name).write_text(f"#!/bin/sh\n{body}\n")
        Path(name).chmod(0o755)
    monkeypatch.setenv("PATH", f"{Path.cwd()}:{os.environ['PATH']}")
    monkeypatch.delenv("CONTENT_BROADCAST_SKIP_PACKAGES", raising=False)
    line = [ROOT / "utils" / "install-packages", "compile", "ns3"]
    process = subprocess.run(line, capture_output=True, text=True)
    assert (process.returncode, Path("asked").exists()) == (is_refused, not is_refused)
    assert process.stderr.startswith("error: this system's ns-3 is 3.35") == is_refused
