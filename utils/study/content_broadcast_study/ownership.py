# SPDX-License-Identifier: GPL-2.0-only
"""Which files in a folder of results we wrote. No other is ever deleted or replaced."""

import zlib
from collections.abc import Iterable
from pathlib import Path

from .errors import StudyError
from .files import write_whole

PAGE_MARK = b": content-broadcast</title>"


def mark_figure(name: str) -> str:
    """What a figure says of its maker. It has the file's name, so that a copy is the user's."""
    return f"content-broadcast figure {name}"


def mark_numbers(data: bytes) -> str:
    """What a figure says of the CSV file beside it, which can hold no mark of its own."""
    return f"; numbers {zlib.crc32(data)};"


def list_report(folder: Path) -> list[Path]:
    """The files of an earlier report, by the same rules as in earlier-results.cc."""
    path = folder / "report.html"
    page = path.read_bytes() if path.is_file() else b""
    # The figures of release 1.0 have no mark, but its page links to each of them.
    links = page if PAGE_MARK in page and b'<meta name="generator"' not in page else b""
    files = []
    for figure in sorted(folder.glob("figures/*.p[dn][fg]")):
        data = figure.read_bytes() if figure.is_file() else b""
        is_linked = f'href="figures/{figure.name}"'.encode(errors="replace") in links
        is_marked = mark_figure(figure.name).encode(errors="replace") in data
        # An editor that saves the figure again puts its own name in place of Matplotlib's.
        if b"Matplotlib" in data and (is_linked or is_marked):
            files.append(figure)
            numbers = figure.with_suffix(".csv")
            if numbers.is_file() and mark_numbers(numbers.read_bytes()).encode() in data:
                files += [numbers] * (numbers not in files)
    return files + [path] * (PAGE_MARK in page)


def refuse_others(wanted: Iterable[Path], ours: Iterable[Path]) -> None:
    for path in sorted(set(wanted) - set(ours)):
        if path.exists() or path.is_symlink():
            raise StudyError(f"{path} is in the way, and is not what we would write; move it first")


def write_new(files: dict[Path, bytes]) -> None:
    """Writes these files, unless one is there already with other bytes."""
    refuse_others(files, (p for p, data in files.items() if p.is_file() and p.read_bytes() == data))
    for path, data in files.items():
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, data)
