# SPDX-License-Identifier: GPL-2.0-only
"""Earlier releases, built from the project's own history, for ratios against them."""

import subprocess

from .measure import BIN, BenchmarkError

COMMITS = {"1.0": "e28637f", "1.1": "0607919", "1.2": "b4575be", "1.3": "67f7bcd"}


def find_release(release: str, shrink: int) -> str:
    """Returns its content-broadcast-compare. A smoke test sets this build beside itself."""
    if shrink > 1:
        return "compare"
    folder = BIN.parent / f"release-{release}"
    program = folder / "build" / "bin" / "content-broadcast-compare"
    folder.mkdir(exist_ok=True)
    archive = f"--output={folder}/source.tar"
    steps: list[list[str]] = [
        ["git", "-C", str(BIN.parents[1]), "archive", archive, COMMITS[release]],
        ["tar", "-xf", "source.tar"],
        ["cmake", "-S.", "-Bbuild", "-GNinja"],
        ["cmake", "--build", "build", "--parallel", "2", "--target", program.name],
    ]
    for step in [] if program.exists() else steps:
        process = subprocess.run(step, cwd=folder, capture_output=True, text=True)
        if process.returncode != 0:
            raise BenchmarkError(
                f"cannot build release {release} from git's history:\n{process.stderr}"
            )
    return str(program)
