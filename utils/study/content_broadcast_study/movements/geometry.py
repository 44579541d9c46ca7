# SPDX-License-Identifier: GPL-2.0-only
"""Distances between fixes, and the point about which degrees become metres."""

from typing import Any

import numpy as np
import pandas as pd

EQUATOR_RADIUS_M = 6_378_137
SQUARED_ECCENTRICITY = 0.00669438
PROJECTION_REACH_M = 50e3  # Within which it is right to about half a percent


def project(places: Any, origin: Any) -> Any:
    """Metres east and north of one origin, or of one for each place, as in MapProjection."""
    shrink = 1 - SQUARED_ECCENTRICITY * np.sin(np.radians(origin[..., 1])) ** 2
    east = EQUATOR_RADIUS_M / np.sqrt(shrink)
    north = east * (1 - SQUARED_ECCENTRICITY) / shrink
    turn = np.radians((places[:, 0] - origin[..., 0] + 180) % 360 - 180)
    along = east * np.cos(np.radians(places[:, 1])) * turn
    return np.column_stack([along, north * np.radians(places[:, 1] - origin[..., 1])])


def get_places(fixes: pd.DataFrame) -> Any:
    return fixes[["x", "y"]].to_numpy()


def find_speeds(fixes: pd.DataFrame, places: Any, in_degrees: bool, step: int = 1) -> Any:
    """From each fix to the one `step` later; NaN where that is another node's."""
    times, nodes = fixes["time"].to_numpy(), fixes["node"].to_numpy()
    seconds = np.where(nodes[step:] == nodes[:-step], times[step:] - times[:-step], np.nan)
    here, there = places[:-step], places[step:]
    moves = project(there, here) if in_degrees else there - here
    return np.append(np.hypot(*moves.T) / seconds, [np.nan] * step)[: len(fixes)]


def find_middle(fixes: pd.DataFrame) -> Any:
    """The fix nearest to the median of those that move: a receiver with no signal stands still."""
    moving = fixes[fixes["speed"] > 0]
    places = get_places(moving if len(moving) else fixes)
    return places[np.abs(places - np.median(places, axis=0)).sum(axis=1).argmin()]


def choose_origin(fixes: pd.DataFrame) -> Any:
    """The first fix, as the module takes by itself, unless that is far from the others."""
    first, middle = get_places(fixes.head(1)), find_middle(fixes)
    return middle if np.hypot(*project(first, middle)[0]) > PROJECTION_REACH_M else first[0]
