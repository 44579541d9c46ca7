# SPDX-License-Identifier: GPL-2.0-only
"""What figures and tables call a measure or a flag."""

import re
from collections.abc import Sequence

from ..errors import StudyError
from ..manifest import Manifest

REWARD = "weight per slot"
OWN = "measure "  # Before a measure's name, which could otherwise be one that the report derives
AXIS_LABELS = {
    "delivered_reward": f"Delivered reward ({REWARD})",
    "difference": f"Difference in delivered reward ({REWARD})",
    "planned_reward": f"Planned reward ({REWARD})",
    "hindsight_reward": f"Hindsight reward ({REWARD})",
    "fairness": "Fairness (Jain's index, 0 to 1)",
    "selection_ms": "Selection time (ms per slot)",
    "handovers": "Handovers (per slot)",
    "share": "Share of optimum, at least",
}
MEASURE_LABELS = {
    "item_delay_s": "Delay from appearance to first gain (s)",
    "repeat_share": "Repeats (share of receptions)",
    "wait_s": "Wait of the served requests (s)",
    "requests_served": "Requests served (per slot)",
    "requests_missed": "Requests given up (per slot)",
    "requests_waiting": "Requests waiting",
}
FLAG_SUBJECTS = {"k": "k", "area": "Side of the area", "zipf": "Zipf exponent", "norm": "Norm p"}
FLAG_UNITS = {
    "speed": "m/s",
    "bandwidth": "Hz",
    "contentSize": "bytes",
    "k": "contents per slot",
    "radius": "interest units",
    "drift": "interest units per √s",
    "newItems": "per s",
    **dict.fromkeys(["slotDuration", "switchInterval", "airtime", "start"], "s"),
    **dict.fromkeys(["memory", "halfLife", "lifetime", "thinkTime", "deadline"], "s"),
    **dict.fromkeys(["area", "range", "stationHeight", "userHeight", "mergeSites"], "m"),
}
# By the last word of a name.
ENDING_UNITS = {
    unit.lower(): unit for unit in "s ms m km J W dB dBm Hz bps Mbps bytes".split()
} | {"us": "µs", "percent": "%"}


def spell_out(name: str) -> tuple[str, str]:
    """The subject and any unit in a name such as drone_energy_j, or ns3::Type::ExpirySlots."""
    last = name.rpartition("::")[2]
    # Where underscores part the words, a capital may be within a unit, as in power_mW.
    words = (last if "_" in last else re.sub("(?<=[a-z0-9])(?=[A-Z])", "_", last)).split("_")
    if len(words) > 1 and re.fullmatch("[mkMG][WJ]", words[-1]):  # Its letter case is its size
        return " ".join(words[:-1]).strip().capitalize(), words[-1]
    words = [word.lower() for word in words]
    has_unit = len(words) > 1 and words[-1] in ENDING_UNITS and "per" not in words
    unit = ENDING_UNITS[words.pop()] if has_unit else ""
    return " ".join(words).strip().capitalize() or name, unit


def split_unit(label: str) -> tuple[str, str]:
    found = re.fullmatch(r"(.+?) \(([^()]+)\)", label, re.DOTALL)
    return (found[1], found[2]) if found else (label, "")


def join_unit(subject: str, unit: str) -> str:
    return f"{subject} ({unit})" if unit else subject


class Labels:
    """A label from the command line comes first, then a study's or a script's, then our own."""

    def __init__(self, manifest: Manifest, typed: Sequence[str] = ()) -> None:
        self._units = manifest.get("units", {})
        self.typed: dict[str, str] = {}
        for setting in typed:
            name, sign, label = setting.partition("=")
            if not (name and sign and label):
                raise StudyError(f"--label must be NAME=TEXT, and is {setting!r}")
            self.typed[name] = label
        self._given = {**manifest.get("labels", {}), **self.typed}
        self.asked: set[str] = set()  # The names that have been looked up

    def name_measure(self, column: str) -> str:
        """`column` is one of those that read_runs() returns."""
        name = column.removeprefix(OWN)
        self.asked.add(name)
        usual = AXIS_LABELS.get(column) or MEASURE_LABELS.get(name) or join_unit(*spell_out(name))
        return str(self._given.get(name, usual))

    def name_flag(self, name: str) -> str:
        return join_unit(*self._describe_flag(name))

    def name_setting(self, name: str, value: str) -> str:
        """As in Speed = 15 m/s. A word, or a time with its own unit, gets no unit."""
        subject, unit = self._describe_flag(name)
        is_number = re.fullmatch(r"[-+]?[\d.]+(e[-+]?\d+)?", value)
        return f"{subject} = {value} {unit if is_number else ''}".strip()

    def _describe_flag(self, name: str) -> tuple[str, str]:
        self.asked.add(name)
        subject, unit = spell_out(name)
        subject, unit = FLAG_SUBJECTS.get(name, subject), FLAG_UNITS.get(name, unit)
        if name in self._given:
            subject, unit = split_unit(self._given[name])
            return subject, unit or self._units.get(name, "")
        return subject, self._units.get(name, unit)
