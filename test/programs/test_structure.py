# SPDX-License-Identifier: GPL-2.0-only
"""The order of the folders, and the check of includes."""

import re
import subprocess
import sys
from pathlib import Path

from harness import ROOT

# A folder may include only those before it. doc/internals.rst says what each is for.
ORDER = """
    model model/text model/reward model/interest model/selection model/protocol model/cell
    helper/support helper/input helper/tracking helper/output helper/program helper/movement
    helper/requests helper helper/scenario helper/link helper/python helper/experiment
""".split()
# Scripts for release 1.0 may count on this include. The protocol itself uses nothing of it.
KEPT_FOR_SCRIPTS = ("slotted-application.h", "cell-net-device.h")

SOURCES = [path for top in ("model", "helper") for path in (ROOT / top).rglob("*.[ch]*")]


def get_folder(path):
    return "/".join(path.parent.relative_to(ROOT).parts[:2])


def list_includes():
    by_name = {path.name: path for path in SOURCES}
    for path in SOURCES:
        for name in re.findall(r'(?m)^#include "(?:.*/)?(.*)"', path.read_text()):
            if name in by_name:
                yield path, by_name[name]


def test_each_folder_includes_only_those_before_it():
    assert {get_folder(path) for path in SOURCES} == set(ORDER)
    upward = [
        (path.name, header.name)
        for path, header in list_includes()
        if ORDER.index(get_folder(header)) > ORDER.index(get_folder(path))
    ]
    assert upward == [KEPT_FOR_SCRIPTS]


def test_the_manual_lists_the_folders_in_that_order():
    page = (ROOT / "doc" / "internals.rst").read_text()
    assert re.findall(r"(?m)^``((?:model|helper)[/\w]*)``  ", page) == ORDER


def test_the_tracker_knows_no_particular_link():
    pairs = {(get_folder(path), get_folder(header)) for path, header in list_includes()}
    assert ("helper/tracking", "model/protocol") in pairs
    assert ("helper/tracking", "model/cell") not in pairs


def test_a_file_that_does_not_include_what_it_uses_is_named():
    Path("a.h").write_text("#include <vector>\nstd::vector<uint8_t> a; // No std::map\n")
    Path("b.h").write_text('#include "a.h"\nstd::vector<int> b;\n')
    Path("c.cc").write_text('#include "b.h"\nstd::vector<std::string> c{"std::set"};\n')
    line = [sys.executable, ROOT / "utils" / "check-includes.py", "a.h", "b.h", "c.cc"]
    process = subprocess.run(line, capture_output=True, text=True)
    assert process.returncode == 1
    assert process.stderr.splitlines() == [
        "a.h: uses uint8_t and does not include <cstdint>",
        "b.h: uses std::vector and does not include <vector>",
        "c.cc: uses std::string and does not include <string>",
    ]
