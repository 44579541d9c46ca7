# SPDX-License-Identifier: GPL-2.0-only
"""Puts the items' dates on the clock of the simulation."""

import argparse

import pandas as pd

from ..conversion import Conversion
from ..errors import StudyError, say, warn
from ..times import format_time, read_flag
from .items import Items


def choose_start_s(
    items: Items, movements: Conversion | None, arguments: argparse.Namespace
) -> float:
    dates_s = items.dates_s
    if movements and movements.span_s:
        if arguments.start:
            raise StudyError("--movements gives time 0, so --start cannot; give it to movements")
        return movements.span_s[0]
    if arguments.start:
        return read_flag("start", arguments.start, arguments.timeFormat, items.time_unit)
    if movements:
        raise StudyError(f"{arguments.movements} has no clock.json; convert again, or give --start")
    if "appears" not in dates_s:
        raise StudyError("--expiresColumn needs a time 0: --start, --movements or --appearsColumn")
    return float(dates_s["appears"].min())


def count_from_start(
    items: Items, movements: Conversion | None, arguments: argparse.Namespace
) -> dict[str, pd.Series]:
    """An item from before time 0 keeps its negative time, which gives its age."""
    start_s = choose_start_s(items, movements, arguments)
    dates_s = items.dates_s
    if arguments.lifetime:
        dates_s = dates_s | {"expires": dates_s["appears"] + arguments.lifetime}
    times = {role: (dates - start_s).round(3) for role, dates in dates_s.items()}
    if "expires" in times and "appears" not in times:
        times["expires"] = times["expires"].clip(lower=0)
    elif "expires" in times and (is_wrong := times["expires"] < times["appears"]).any():
        raise StudyError(f"{arguments.items}: item {is_wrong.idxmax()!r} expires before it appears")
    dates = pd.concat(dates_s.values())
    span = f"the items' dates run from {format_time(dates.min())} to {format_time(dates.max())}"
    say(f"time 0 is {format_time(start_s)}; {span}")
    if movements and movements.span_s and not dates.between(*movements.span_s).any():
        warn(
            f"no item's date falls within the movements, which end at"
            f" {format_time(movements.span_s[1])}; are both of one time and zone?"
        )
    return times
