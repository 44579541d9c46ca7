# SPDX-License-Identifier: GPL-2.0-only
"""Follows a page of the manual in the present folder. As a program, it takes the page's name."""

import re
import subprocess
import sys
import textwrap
from pathlib import Path

DOC = Path(__file__).resolve().parents[2] / "doc"
BLOCK = re.compile(r"^\.\. code-block:: (\w+)\n((?:   :.*\n)*)\n((?:   .*\n|\n)+)", re.MULTILINE)


def find_missing(expected, printed):
    """The lines of `expected` that were not printed. Spacing does not count."""
    lines = [line.split() for line in printed.splitlines()]

    def was_printed(words):
        if words[-1] == "...":
            return any(line[: len(words) - 1] == words[:-1] for line in lines)
        return words in lines

    return [line for line in expected.splitlines() if line and not was_printed(line.split())]


def follow(page, check_output=True):
    """Returns how many blocks of commands it ran."""
    printed = ""
    count = 0
    for language, options, body in BLOCK.findall((DOC / page).read_text(encoding="utf-8")):
        text = textwrap.dedent(body).rstrip() + "\n"
        if caption := re.search(":caption: (.*)", options):
            Path(caption[1]).parent.mkdir(exist_ok=True)
            Path(caption[1]).write_text(text, encoding="utf-8")
        elif language == "bash":
            line = ["bash", "-euo", "pipefail", "-c", text]
            process = subprocess.run(line, capture_output=True, text=True, stdin=subprocess.DEVNULL)
            printed = process.stdout + process.stderr
            assert process.returncode == 0, f"{page}:\n{text}\n{printed}"
            count += 1
        elif ":class: output" in options and check_output:
            missing = "\n".join(find_missing(text, printed))
            assert not missing, f"{page} shows:\n{missing}\nbut it printed:\n{printed[-3000:]}"
    return count


if __name__ == "__main__":
    print(f"{sys.argv[1]}: {follow(sys.argv[1])} blocks of commands ran")
