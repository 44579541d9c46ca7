# SPDX-License-Identifier: GPL-2.0-only
"""Where a replay's stations stand in each slot, and where they face."""

from collections import Counter
from typing import NamedTuple

import numpy as np
import pandas as pd

from ..manifest import Manifest
from .traces import Traces


class Antenna(NamedTuple):
    station: int  # Its index in run.json
    x: float
    y: float
    azimuth: float | None  # In degrees clockwise from north
    area: int | None  # Its station, if that has several antennas


def list_antennas(manifest: Manifest) -> list[Antenna]:
    """As at the start. Without areas, each station has one."""
    places = manifest["stations"]
    azimuths = manifest.get("azimuths") or [None] * len(places)
    each = [[i, *place, azimuth] for i, (place, azimuth) in enumerate(zip(places, azimuths))]
    listed = manifest.get("antennas") or each
    sizes = Counter(station for station, *_ in listed)
    sites = Counter((x, y) for _, x, y, _ in listed)
    own = manifest.get("attribute_defaults", {}).get("ns3::CellStationNetDevice::Azimuth", "-1")
    seen: Counter[tuple[float, float]] = Counter()
    antennas = []
    for station, x, y, azimuth in listed:
        # With no azimuth they share the circle from 60 degrees on, unless a script turned them.
        if azimuth is None and sites[x, y] > 1 and own == "-1":
            azimuth = 60 - 360 * seen[x, y] / sites[x, y]
        seen[x, y] += 1
        antennas.append(Antenna(station, x, y, azimuth, station if sizes[station] > 1 else None))
    return antennas


class Tracks:
    """The antennas that stand still, and those that station-moves.csv moves.

    Of an area it follows the first antenna alone.
    """

    def __init__(self, traces: Traces, runs: pd.Series) -> None:
        """`runs` gives the run that is wanted of each selector."""
        columns = ["selector", "run", "slot", "index", "x", "y"]
        parts = []
        for part, labels in traces.list_parts():
            if not part.has("station-moves.csv"):
                continue
            for rows in part.read_chunks("station-moves.csv", columns):
                rows = rows.assign(selector=rows["selector"].map(labels)) if labels else rows
                parts.append(rows[rows["run"] == rows["selector"].map(runs)])
        self.moves = pd.concat(parts) if parts else pd.DataFrame(columns=columns)
        self._rows = {  # Of slot, x and y
            key: rows[["slot", "x", "y"]].to_numpy(float)
            for key, rows in self.moves.groupby(["selector", "index"])
        }

        self.still: list[Antenna] = []
        self.moving: dict[int, Antenna] = {}
        movers = set(self.moves["index"])
        for antenna in list_antennas(traces.manifest):
            if antenna.station in movers and antenna.station not in self.moving:
                self.moving[antenna.station] = antenna
            else:
                self.still.append(antenna)

    def list_moving(self, selector: str, slot: int) -> list[Antenna]:
        antennas = []
        for station, antenna in self.moving.items():
            rows = self._rows.get((selector, station), np.zeros((0, 3)))
            if count := rows[:, 0].searchsorted(slot, "right"):
                antenna = antenna._replace(x=rows[count - 1, 1], y=rows[count - 1, 2])
            antennas.append(antenna)
        return antennas
