# SPDX-License-Identifier: GPL-2.0-only
"""What runs on a worker. It is sent there as code, so it may use the standard library alone."""

import hashlib
import json
import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from pathlib import Path

COMPARE = "content-broadcast-compare"
WARNINGS = "warnings.txt"  # In a job's folder, if it gave any
READS = "reads.json"  # There too: a fingerprint of each file outside it that it is known to read
# These would change results without being in the study.
HIDDEN_SETTINGS = ("NS_ATTRIBUTE_DEFAULT", "NS_GLOBAL_VALUE")


def call(
    command: list[str], folder: str | None = None, **more: str
) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command,
        cwd=folder,
        env={name: text for name, text in os.environ.items() if name not in HIDDEN_SETTINGS} | more,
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


def fingerprint(path: Path) -> str:
    """Changes when the file does. It is empty for a folder, or a file that cannot be read."""
    try:
        status = path.stat()
        if status.st_size > 50_000_000:
            return f"{status.st_size} bytes at {status.st_mtime_ns}"
        return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""
    except OSError:
        return ""


def list_reads(top: Path, arguments: list[str], started: float) -> dict[str, str]:
    """The files that a flag or an attribute names, and those that a Python selector opened."""
    manifest = json.loads((top / "job" / "out" / "run.json").read_text("utf-8", "replace"))
    texts = [*arguments, *manifest["parameters"].values(), *manifest["attribute_defaults"].values()]
    names = {name for text in texts for name in (str(text), *re.split(r"[][=|,]", str(text)))}
    paths = {Path(name) for name in names if name.startswith("/") and os.path.exists(name)}
    opened = (top / READS).read_text(errors="surrogateescape").splitlines()
    paths |= {Path(name) for name in opened if os.path.isfile(name)}
    return {
        str(path): fingerprint(path) if path.stat().st_mtime < started else "changed in the job"
        for path in sorted(paths)
        if top not in path.parents and path.parts[1:2] not in (("proc",), ("sys",), ("dev",))
    }


def run_job(
    program: str, identity: str, arguments: list[str], inputs: dict[str, bytes]
) -> dict[str, bytes] | str:
    """Runs one process in an empty folder. Returns all that it left, or why it failed."""
    try:
        with tempfile.TemporaryDirectory(prefix="content-broadcast-") as name:
            top, started = Path(name).resolve(), time.time()
            folder, output = top / "job", top / "job" / "out"
            for path in (folder, *((folder / name).parent for name in inputs)):
                path.mkdir(parents=True, exist_ok=True)
            for path, data in {top / READS: b"", **{folder / n: inputs[n] for n in inputs}}.items():
                path.write_bytes(data)
            command = [find_program(program, identity), *arguments, "--output=out"]
            process = call(command, str(folder), CONTENT_BROADCAST_READS=str(top / READS))
            if process.returncode != 0:
                return describe_failure(process)
            warnings = [x + "\n" for x in process.stderr.splitlines() if x.startswith("warning: ")]
            texts = {WARNINGS: "".join(warnings), "stdout.txt": process.stdout}
            texts |= {"stderr.txt": process.stderr}
            texts |= {READS: json.dumps(list_reads(top, arguments, started))}
            files = {name: text.encode() for name, text in texts.items() if text}
            for path in filter(Path.is_file, folder.rglob("*")):
                name, data = str(path.relative_to(folder)), path.read_bytes()
                if output in path.parents:
                    files[str(path.relative_to(output))] = data
                elif inputs.get(name) != data:
                    files[f"files/{name}"] = data
            return files
    except (OSError, RuntimeError) as error:
        return str(error)
