# SPDX-License-Identifier: GPL-2.0-only
"""Draws the tracks and their speeds, where a zigzag, swapped axes or a wrong unit show at once."""

import io
import math

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ..report.style import COLOURS, use_log_scale
from .geometry import find_middle, get_places

MAX_LEGS = 100_000


def draw_tracks(fixes: pd.DataFrame, in_degrees: bool) -> bytes:
    figure = Figure((8, 4), layout="constrained")
    tracks, speeds = figure.subplots(1, 2, gridspec_kw={"width_ratios": (3, 2)})
    places = get_places(fixes)
    starts = np.flatnonzero(fixes["goes_on"])
    # Of a large log, whole stretches are drawn: single legs would look like dust.
    step = math.ceil(len(starts) / MAX_LEGS)
    shown = starts[np.arange(len(starts)) // 100 % step == 0]
    palette = np.array(list(COLOURS.values()))
    colours = palette[fixes["node"].to_numpy()[shown] % len(palette)]
    legs = np.stack([places[shown], places[shown + 1]], axis=1)
    tracks.add_collection(LineCollection(legs, colors=colours, linewidths=0.7))
    firsts = fixes.drop_duplicates("node")
    tracks.scatter(firsts["x"], firsts["y"], 8, palette[firsts["node"] % len(palette)])
    latitude = min(abs(find_middle(fixes)[1]), 85) if in_degrees else 0
    tracks.set_aspect(1 / math.cos(math.radians(latitude)), adjustable="datalim")
    tracks.locator_params(nbins=5)
    tracks.set(
        xlabel="Longitude (degrees east)" if in_degrees else "x (m)",
        ylabel="Latitude (degrees north)" if in_degrees else "y (m)",
        title=f"Tracks of {len(firsts)} nodes, from their dots" + f"; 1 leg in {step}" * (step > 1),
    )

    moving = fixes["speed"][fixes["speed"] > 0]
    low, high = (moving.quantile(0.001) / 2, moving.max() * 2) if len(moving) else (0.1, 100)
    speeds.hist(moving.clip(lower=low), np.geomspace(low, high, 40), color=COLOURS["local"])
    speeds.set_xlim(low, high)
    use_log_scale(speeds, "x")
    still = 1 - len(moving) / len(starts)
    speeds.set(xlabel="Speed (m/s)", ylabel="Legs", title=f"Speeds; {still:.0%} stand still")
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=130)
    return picture.getvalue()
