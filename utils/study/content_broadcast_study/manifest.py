# SPDX-License-Identifier: GPL-2.0-only
"""run.json, which says what a folder of results holds."""

import json
from pathlib import Path
from typing import Any

from .errors import StudyError
from .files import read_text

FORMAT_VERSION = 1
Manifest = dict[str, Any]


def read_manifest(folder: Path) -> Manifest:
    path = folder / "run.json"
    if not path.is_file():
        raise StudyError(f"{folder} has no run.json, so it is not a folder of results")
    try:
        manifest = json.loads(read_text(path))
    except json.JSONDecodeError as error:
        raise StudyError(f"{path}:{error.lineno}: {error.msg}") from error
    types = {"format_version": int, "kind": str, "finished": bool, "files": dict}
    for name, wanted in types.items():
        if not isinstance(manifest, dict) or not isinstance(manifest.get(name), wanted):
            raise StudyError(f"{path}: '{name}' is missing or wrong; is it from content-broadcast?")
    if manifest["format_version"] > FORMAT_VERSION:
        raise StudyError(f"{path}: this format is from a later content-broadcast; upgrade")
    return dict(manifest)


def merge_texts(manifests: list[Manifest], key: str) -> dict[str, str]:
    """Joins their `note_topics`, or their `labels`. Results of release 1.2 have neither."""
    tables = (manifest.get(key, {}) for manifest in manifests)
    return dict(sorted(entry for table in tables for entry in table.items()))
