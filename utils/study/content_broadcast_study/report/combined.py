# SPDX-License-Identifier: GPL-2.0-only
"""Several folders of traces, read as one comparison."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from ..errors import StudyError
from ..manifest import merge_texts
from .traces import Traces

# These do not change what a run measures.
INCIDENTAL = set("selectors runs output overwrite traceUsers pcap bound losses jobs".split())


def get_settings(traces: Traces) -> dict[str, Any]:
    manifest = traces.manifest
    settings = {**manifest.get("attribute_defaults", {}), **manifest.get("parameters", {})}
    return {name: value for name, value in settings.items() if name not in INCIDENTAL}


def list_differences(parts: Sequence[Traces]) -> list[str]:
    settings = [get_settings(part) for part in parts]
    shared = set(settings[0]).intersection(*settings)
    return sorted(name for name in shared if any(s[name] != settings[0][name] for s in settings))


class Combined(Traces):
    """Folders that share a label add runs to it. If they share a run as well, or differ in a
    setting, the label gets each folder's name."""

    def __init__(self, folders: Sequence[Path], output: Path) -> None:
        self.parts = [Traces(folder) for folder in dict.fromkeys(folders)]
        for part in self.parts:
            if part.manifest["kind"] != "comparison":
                raise StudyError(f"{part.folder} is not a comparison; report on it alone")
        self.folder = output
        self.swept = []
        runs = [part.read("summary.csv", ["selector", "run"]) for part in self.parts]
        self.labels: list[dict[str, str]] = [{} for _ in self.parts]
        for label in pd.concat(runs)["selector"].unique():
            holders = [i for i, rows in enumerate(runs) if (rows["selector"] == label).any()]
            numbers = pd.concat(runs[i][runs[i]["selector"] == label]["run"] for i in holders)
            differ = list_differences([self.parts[i] for i in holders])
            is_apart = len(holders) > 1 and (differ or numbers.duplicated().any())
            for i in holders:
                self.labels[i][label] = f"{label} ({self.parts[i].folder})" if is_apart else label

        manifests = [part.manifest for part in self.parts]
        notes = [note for manifest in manifests for note in manifest.get("notes", [])]
        notes.append(
            f"From the folders {', '.join(str(part.folder) for part in self.parts)}. Runs of the"
            " same number are paired, which helps only if they met the same users."
        )
        if differences := list_differences(self.parts):
            notes.append(f"The folders differ in {', '.join(differences)}; the first's are listed.")
        self.manifest = {
            **manifests[0],
            "finished": all(manifest["finished"] for manifest in manifests),
            "selectors": [],
            "notes": list(dict.fromkeys(notes)),
            "note_topics": merge_texts(manifests, "note_topics"),
            "labels": merge_texts(manifests, "labels"),
        }
        # The replay draws all selectors in one space, with one reward.
        if {"radius", "norm", "match"} & set(differences):
            self.manifest["parameters"] = {**self.manifest["parameters"], "match": "differing"}

    def has(self, table: str) -> bool:
        if not all(part.has(table) for part in self.parts):
            return False
        return table != "users.csv" or len({len(p.list_coordinates()) for p in self.parts}) == 1

    def list_parts(self) -> list[tuple[Traces, dict[str, str] | None]]:
        return list(zip(self.parts, self.labels))

    def count_stations(self, selector: str) -> int:
        holders = (p for p, labels in zip(self.parts, self.labels) if selector in labels.values())
        return next(holders).count_stations(selector)

    def read_header(self, table: str) -> list[str]:
        first, *others = (part.read_header(table) for part in self.parts)
        return [name for name in first if all(name in header for header in others)]

    def read_chunks(self, table: str, columns: Sequence[str]) -> Iterator[pd.DataFrame]:
        for part, labels in zip(self.parts, self.labels):
            for chunk in part.read_chunks(table, columns):
                yield chunk.assign(selector=chunk["selector"].map(labels))
