# SPDX-License-Identifier: GPL-2.0-only
import subprocess
from pathlib import Path

import pytest

from harness import ROOT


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
