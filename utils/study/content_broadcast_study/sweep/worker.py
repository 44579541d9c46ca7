# SPDX-License-Identifier: GPL-2.0-only
"""What runs on a worker. It is sent there as code, so it may use the standard library alone."""

import hashlib
import os
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path

COMPARE = "content-broadcast-compare"
WARNINGS = "warnings.txt"  # In a job's folder, if it gave any
# These would change results without being in the study.
HIDDEN_SETTINGS = ("NS_ATTRIBUTE_DEFAULT", "NS_GLOBAL_VALUE")


def call(command: list[str], folder: str | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=folder,
        env={name: value for name, value in os.environ.items() if name not in HIDDEN_SETTINGS},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        errors="replace",
    )


def describe_failure(process: subprocess.CompletedProcess[str]) -> str:
    if process.returncode < 0:
        return f"stopped by a signal: {signal.strsignal(-process.returncode)}"
    lines = process.stderr.splitlines() or [f"exit status {process.returncode}"]
    if "Traceback (most recent call last):" in lines and "error: " in process.stderr:
        return f"\n{process.stderr}".rpartition("\nerror: ")[2].strip()  # Of a Python selector
    # After a fault inside ns-3, the cause is on the line before.
    cause = lines[-2] if len(lines) > 1 and "fault above" in lines[-1] else lines[-1]
    return cause.removeprefix("error: ")


def identify(program: str) -> str:
    """The module's version covers its own code. A user's script is known by its bytes too."""
    version = call([program, "--version"]).stdout.strip()
    if Path(program).name == COMPARE:
        return version
    return f"{version} script {hashlib.sha256(Path(program).read_bytes()).hexdigest()[:12]}"


def find_program(program: str, identity: str) -> str:
    """Tries the path that the sweep was started with, then the worker's PATH."""
    found = []
    for path in filter(None, (shutil.which(program), shutil.which(Path(program).name))):
        found.append(identify(path))
        if found[-1] == identity:
            return os.path.abspath(path)
    has = repr(found[-1]) if found else f"no {Path(program).name} on its PATH"
    raise RuntimeError(f"the study needs {identity!r}, and the worker has {has}")


def run_job(
    program: str, identity: str, arguments: list[str], inputs: dict[str, bytes]
) -> dict[str, bytes] | str:
    """Runs one process in an empty folder. Returns the files that it wrote, or why it failed."""
    try:
        with tempfile.TemporaryDirectory(prefix="content-broadcast-") as folder:
            for name, data in inputs.items():
                Path(folder, name).write_bytes(data)
            process = call([find_program(program, identity), *arguments, "--output=out"], folder)
            if process.returncode != 0:
                return describe_failure(process)
            output = Path(folder, "out")
            if warnings := [x for x in process.stderr.splitlines() if x.startswith("warning: ")]:
                (output / WARNINGS).write_text("\n".join(warnings) + "\n", "utf-8")
            files = filter(Path.is_file, output.rglob("*"))
            return {str(path.relative_to(output)): path.read_bytes() for path in files}
    except (OSError, RuntimeError) as error:
        return str(error)
