# SPDX-License-Identifier: GPL-2.0-only
"""Finds the files in folders and archives, unpacks them, and names their vehicles."""

import bz2
import gzip
import io
import lzma
import time
import zipfile
import zlib
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import StudyError, say, warn

OPENERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
MAX_UNPACKED_BYTES = 2**30  # Of one file; an archive may hold four times as much
UNPACKING_ERRORS = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError)
PROGRESS_S = 5


@dataclass(frozen=True)
class Source:
    path: Path  # A file in an archive is as if the archive were a folder
    given: Path  # The argument that led to it

    def get_parts(self) -> tuple[str, ...]:
        """Its folders and name below the argument; none if it is the argument itself."""
        is_below = self.given in self.path.parents
        return self.path.relative_to(self.given).parts if is_below else ()


class Unpacker:
    """Unpacks one file, with any archives in it, within the limits."""

    def __init__(self) -> None:
        self._bytes_left = 4 * MAX_UNPACKED_BYTES

    def _read(self, path: Path, stream: Any) -> bytes:
        parts: list[bytes] = []
        size = 0
        while part := stream.read(2**24):
            parts.append(part)
            size += len(part)
            if size > min(MAX_UNPACKED_BYTES, self._bytes_left):
                raise StudyError(
                    f"{path}: it unpacks to more than the limit of 1 GiB for a file, or 4 GiB for"
                    " an archive; unpack it, and give the part that you need"
                )
        self._bytes_left -= size
        return b"".join(parts)

    def unpack(self, path: Path, data: bytes) -> Iterator[tuple[Path, bytes]]:
        try:
            if data.startswith(b"PK\x03\x04"):
                yield from self._unzip(path, zipfile.ZipFile(io.BytesIO(data)))
                return
            for mark, opener in OPENERS.items():
                if data.startswith(mark):
                    data, path = self._read(path, opener(io.BytesIO(data))), path.with_suffix("")
        except (*UNPACKING_ERRORS, zipfile.BadZipFile) as error:
            raise StudyError(f"{path}: cannot unpack it: {error}") from error
        yield path, data

    def _unzip(self, path: Path, archive: zipfile.ZipFile) -> Iterator[tuple[Path, bytes]]:
        if "[Content_Types].xml" in archive.namelist():
            yield path, b"\xd0\xcf"  # A workbook, by the mark of its older form
            return
        for name in sorted(archive.namelist()):
            if not name.endswith("/") and not Path(name).name.startswith("."):
                inner = path / name.lstrip("/")
                yield from self.unpack(inner, self._read(inner, archive.open(name)))


def list_files(folder: Path) -> list[Path]:
    """All below it, apart from hidden ones."""
    files = sorted(filter(Path.is_file, folder.rglob("*")))
    return [f for f in files if not any(p.startswith(".") for p in f.relative_to(folder).parts)]


def read_sources(arguments: list[Path]) -> Iterator[tuple[Source, bytes]]:
    files = {
        file: given
        for given in arguments
        for file in (list_files(given) if given.is_dir() else [given])
    }
    said_at = time.monotonic()
    for done, (file, given) in enumerate(files.items()):
        for path, data in Unpacker().unpack(file, file.read_bytes()):
            yield Source(path, given), data
            if time.monotonic() > said_at + PROGRESS_S:
                say(f"reading {path}, file {done + 1} of {len(files)}")
                said_at = time.monotonic()


def find_folder(source: Source) -> Path:
    """The first folder below the argument, or else the one that holds the file."""
    parts = source.get_parts()
    return source.given / parts[0] if len(parts) > 1 else source.path.absolute().parent


def name_vehicles(sources: list[Source], id_from: str | None) -> dict[Source, str]:
    """By the name of its file or folder; by the path below their common folder if names repeat."""
    by_folder = id_from == "folder"
    owners = {s: (find_folder(s) if by_folder else s.path).absolute() for s in sources}
    names = {owner: owner.name if by_folder else owner.stem for owner in owners.values()}
    if len(set(names.values())) < len(names):
        shared = next(i for i, p in enumerate(zip(*(o.parts for o in names))) if len(set(p)) > 1)
        names = {owner: "/".join(owner.parts[shared:]) for owner in names}
    folders = Counter(find_folder(s) for s in sources if len(s.get_parts()) > 1)
    if not id_from and folders and max(folders.values()) > 1:
        warn(
            f"each of {len(sources)} files is a node of its own, though {len(folders)} folders hold"
            " them; if a folder is one person, give --idFrom=folder, or else --idFrom=file"
        )
    return {source: names[owner] for source, owner in owners.items()}
