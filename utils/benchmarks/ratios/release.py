# SPDX-License-Identifier: GPL-2.0-only
"""Release 1.0, built from the project's own history, for ratios against it."""

import subprocess

from .measure import BIN, BenchmarkError

COMMIT = "e28637f"


def build_release() -> str:
    """Returns its content-broadcast-compare."""
    folder = BIN.parent / "release-1.0"
    program = folder / "build" / "bin" / "content-broadcast-compare"
    folder.mkdir(exist_ok=True)
    steps: list[list[str]] = [
        ["git", "-C", str(BIN.parents[1]), "archive", f"--output={folder}/source.tar", COMMIT],
        ["tar", "-xf", "source.tar"],
        ["cmake", "-S.", "-Bbuild", "-GNinja"],
        ["cmake", "--build", "build", "--parallel", "2", "--target", program.name],
    ]
    for step in [] if program.exists() else steps:
        process = subprocess.run(step, cwd=folder, capture_output=True, text=True)
        if process.returncode != 0:
            raise BenchmarkError(f"cannot build release 1.0 from git's history:\n{process.stderr}")
    return str(program)
