# SPDX-License-Identifier: GPL-2.0-only
"""Finds the built comparison, which pip does not install."""

from __future__ import annotations

import contextlib
import json
import os
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

COMPARE = "content-broadcast-compare"
VARIABLE = "CONTENT_BROADCAST_PROGRAM"


def list_own_folders() -> list[Path]:
    """Beside this package in a clone or an installation, and in a clone that pip took it from."""
    package = Path(__file__).resolve().parent
    folders = []
    if package.parent.name == "python":
        folders += [package / "../../../build/bin", package / "../../../../bin"]
    for record in package.parent.glob("content_broadcast-*.dist-info/direct_url.json"):
        with contextlib.suppress(OSError, ValueError, KeyError):
            source = urlsplit(json.loads(record.read_bytes())["url"])
            if source.scheme == "file":
                folders.append(Path(unquote(source.path)) / "build" / "bin")
    return [folder.resolve() for folder in folders]


def find_compare(path_first: bool = False) -> str:
    """The one that VARIABLE names; or else this package's own, or one on the PATH."""
    if named := os.environ.get(VARIABLE):
        if found := shutil.which(named):
            return os.path.abspath(found)
        raise FileNotFoundError(f"{VARIABLE} is {named!r}, which is not a program")
    own, path = list(map(str, list_own_folders())), os.get_exec_path()
    folders = path + own if path_first else own + path
    if found := shutil.which(COMPARE, path=os.pathsep.join(folders)):
        return os.path.abspath(found)
    raise FileNotFoundError(
        f"cannot find {COMPARE}, which pip does not build. Run utils/build in a clone, and set"
        f" {VARIABLE} to the full path of its build/bin/{COMPARE}"
    )
