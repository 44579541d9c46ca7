# SPDX-License-Identifier: GPL-2.0-only
"""The data behind the page's replay: the first run, sampled to keep the page small."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd

from .geometry import Array, find_plane, outline_ball
from .stations import Antenna, Tracks
from .style import Palette
from .traces import Traces

MAX_MARKS = 120_000  # Users and contents in all frames, at about 30 bytes each
MAX_FRAMES = 10_000
MAX_USERS = 500
MAX_CONTENTS = 500  # In one frame
GRID = 10_000  # Places are whole numbers from 0 to this, which are short in the page


def read_run(
    traces: Traces,
    table: str,
    columns: list[str],
    runs: pd.Series,
    keep: Callable[[pd.DataFrame], Any],
) -> pd.DataFrame:
    """`runs` gives the run that is wanted of each selector."""
    chunks = traces.read_chunks(table, ["selector", "run", "slot", *columns])
    parts = [rows[(rows["run"] == rows["selector"].map(runs)) & keep(rows)] for rows in chunks]
    return pd.concat(parts, ignore_index=True)


def describe_match(parameters: dict[str, Any]) -> tuple[float, str]:
    """The radius of the ball to draw about a content, 0 for none; and what to say of it."""
    match = str(parameters.get("match", "linear"))
    if "radius" not in parameters or "norm" not in parameters:
        return 0, "run.json gives no radius and norm, so contents have no outline."
    if match not in ("linear", "step", "gaussian"):
        return 0, f"The match is {match}, which has no ball, so contents have no outline."
    note = "An outline is where the Gaussian match has fallen to 0.61." * (match == "gaussian")
    return float(parameters["radius"]), note


class View:
    """A square around some points, and the grid on it."""

    def __init__(self, points: Array, margin: float) -> None:
        low, high = points.min(axis=0), points.max(axis=0)
        self.side = 1.06 * (float((high - low).max()) + 2 * margin) or 1.0
        self.corner = (low + high - self.side) / 2

    def place(self, points: Array) -> Any:
        return np.rint((points - self.corner) / self.side * GRID).astype(int)

    def describe(self, labels: list[str]) -> dict[str, Any]:
        return {"corner": self.corner.tolist(), "side": self.side, "labels": labels}


def list_places(antennas: list[Antenna]) -> Array:
    return np.array([(antenna.x, antenna.y) for antenna in antennas], float).reshape(-1, 2)


def mark_stations(antennas: list[Antenna], ground: View, has_radio: bool) -> dict[str, Any]:
    """The places of the sites; and each sector's place, its azimuth, and any area's number."""
    places = list_places(antennas)
    sectors = [
        [*place, one.azimuth, *[one.area] * (one.area is not None)]
        for place, one in zip(ground.place(places).tolist(), antennas)
        if has_radio and (one.azimuth is not None or one.area is not None)
    ]
    sites = np.unique(places, axis=0) if has_radio and antennas else places
    return {"stations": ground.place(sites).tolist(), "sectors": sectors}


def build_replay(traces: Traces, slots: pd.DataFrame, palette: Palette) -> dict[str, Any]:
    """Replays each selector's first run in `slots`, the rows of slots.csv."""
    manifest = traces.manifest
    parameters = manifest.get("parameters", {})
    coordinates = traces.list_coordinates()
    names = manifest.get("dimension_names", [])
    names = names if len(names) == len(coordinates) else coordinates
    run = slots.groupby("selector")["run"].min()
    slots = slots[slots["run"] == slots["selector"].map(run)].drop_duplicates(["selector", "slot"])

    present = int(slots["users_present"].max())
    user_step = math.ceil(present / MAX_USERS) or 1
    tracks = Tracks(traces, run)
    marks = present / user_step + 2 * len(tracks.moving)
    sends = traces.read("broadcasts.csv", ["selector", "run", "slot"]).value_counts()
    marks += min(sends.mean() if len(sends) else 0, MAX_CONTENTS)
    has_radio = "cqi" in traces.read_header("users.csv")
    radio = ["station", "cqi"] * has_radio
    # Many dimensions need memory here, though not in the page.
    load = len(slots) * max(marks * max(1, len(names) / 200) / MAX_MARKS, 1 / MAX_FRAMES)
    slot_step = math.ceil(load)
    slots = slots[slots["slot"] % slot_step == 0]
    users = read_run(
        traces,
        "users.csv",
        ["user", "x", "y", "weight", "reward", *radio, *coordinates],
        run,
        lambda rows: (rows["slot"] % slot_step == 0) & (rows["user"] % user_step == 0),
    )
    users = users.drop_duplicates(["selector", "slot", "user"], ignore_index=True)
    if users.empty:
        return {}
    sent = read_run(
        traces,
        "broadcasts.csv",
        [*(radio or ["station"]), "receivers", *coordinates],
        run,
        lambda rows: rows["slot"] % slot_step == 0,
    )
    contents = sent.groupby(["selector", "slot"]).head(MAX_CONTENTS)

    radius, remark = describe_match(parameters)
    notes = [f"Run {', '.join(map(str, run.unique()))}.", remark]
    if user_step > 1:
        notes.append(f"One user in {user_step} is drawn; the totals count all.")
    if slot_step > 1:
        notes.append(f"One slot in {slot_step} is shown.")
    if len(contents) < len(sent):
        notes.append(f"The first {MAX_CONTENTS} contents of a slot are drawn.")
    if len(names) > 2:
        notes.append(
            f"The {len(names)} dimensions are projected on the users' first two principal"
            " components, so a user inside an outline may be outside that ball."
        )
        names = ["first principal component", "second principal component"]

    plane = find_plane(users[coordinates].to_numpy(float))
    interests = users[coordinates].to_numpy(float) @ plane.T
    centres = contents[coordinates].to_numpy(float) @ plane.T
    ball = outline_ball(plane, radius, float(parameters.get("norm", 2)))
    reach = min(float(np.abs(ball).max()), 2 * float(np.ptp(interests)) or math.inf)
    space = View(np.vstack([interests, centres]), reach)
    if len(names) == 1:
        notes.append("Interests have one dimension; users are spread upward to tell them apart.")
        names = [names[0], ""]
        interests[:, 1] = (users["user"] * 0.618034 % 1 - 0.5) * space.side * 0.8
        ball = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [radius, space.side]

    antennas = [*tracks.still, *tracks.moving.values()]
    if len(antennas) > len(manifest["stations"]):
        notes.append("Antennas of one colour send together, as one station.")
    stations = np.vstack([list_places(antennas), tracks.moves[["x", "y"]].to_numpy(float)])
    positions = users[["x", "y"]].to_numpy(float)
    reach = manifest["range_m"] or 0
    ground = View(np.vstack([positions, stations - reach, stations + reach]), 0)
    percent = np.ceil(100 * users["reward"] / users["weight"]).fillna(0).astype(int)
    user_marks = np.column_stack([ground.place(positions), space.place(interests), percent])
    user_marks = np.hstack([user_marks, users[radio].to_numpy(int)])
    details = contents[[*radio, "receivers"] if has_radio else ["station"]].to_numpy(int)
    content_marks = np.hstack([space.place(centres), details])
    user_rows = users.groupby(["selector", "slot"]).indices
    content_rows = contents.groupby(["selector", "slot"]).indices

    def make_frame(slot: Any) -> dict[str, Any]:
        key = (slot.selector, slot.slot)
        rewards = (slot.planned_reward, slot.delivered_reward, slot.max_reward)
        moving = tracks.list_moving(*key)
        return {
            **(mark_stations(moving, ground, has_radio) if moving else {}),
            "slot": [slot.slot, slot.time_s, *(float(f"{value:.5g}") for value in rewards)],
            "users": user_marks[user_rows.get(key, [])].tolist(),
            "contents": content_marks[content_rows.get(key, [])].tolist(),
        }

    return {
        "note": " ".join(filter(None, notes)),
        "grid": GRID,
        "senders": np.unique(contents["station"]).astype(int).tolist(),
        **({"decoders": True} if has_radio else {}),
        "ground": ground.describe(["x (m)", "y (m)"]),
        "space": space.describe(names),
        **mark_stations(tracks.still, ground, has_radio),
        "range": reach / ground.side * GRID,
        "ball": np.clip(ball / space.side * GRID, -1e7, 1e7).round().tolist(),
        "selectors": [
            {
                "label": label,
                "colour": palette.get_colour(label),
                "frames": [make_frame(slot) for slot in rows.itertuples()],
            }
            for label, rows in slots.groupby("selector", sort=False)
        ],
    }
