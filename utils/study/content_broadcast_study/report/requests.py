# SPDX-License-Identifier: GPL-2.0-only
"""The distribution of the wait, with the requests that were never served."""

from typing import Any

import numpy as np
import pandas as pd

from .parts import Plot
from .style import Palette, make_figure, use_log_scale
from .traces import Traces

KEYS = ["selector", "run", "user"]


def list_requests(traces: Traces, slots: pd.DataFrame) -> pd.DataFrame:
    """Each request's selector, the slots that it waited, and whether it was served or is open."""
    chunks = traces.read_chunks("users.csv", [*KEYS, "slot", "weight", "reward"])
    rows = pd.concat(chunk[chunk["weight"] > 0] for chunk in chunks).sort_values([*KEYS, "slot"])
    defaults = traces.manifest.get("attribute_defaults", {})
    needed = float(defaults.get("ns3::RequestInterestModel::Satisfaction", 1)) * (1 - 1e-9)
    rows["is_served"] = rows["reward"] >= needed * rows["weight"]
    before = rows.shift()
    goes_on = (rows[KEYS] == before[KEYS]).all(axis=1) & (rows["slot"] == before["slot"] + 1)
    request = (~goes_on | before["is_served"].eq(True)).cumsum()
    requests = rows.groupby(request.to_numpy()).agg(
        selector=("selector", "first"),
        first=("slot", "first"),
        last=("slot", "last"),
        is_served=("is_served", "last"),
    )
    requests["slots"] = requests["last"] - requests["first"] + 1
    requests["is_open"] = ~requests["is_served"] & (requests["last"] == slots["slot"].max())
    # Those that were open in the first slot are of an age that is not known.
    return requests[requests["first"] > slots["slot"].min()]


def estimate_unserved(requests: pd.DataFrame) -> Any:
    """After 0, 1, 2 and more slots. An open request counts for as long as it was seen."""
    length = requests["slots"].max() + 1
    ended, served, still_open = (
        np.bincount(requests["slots"][which], minlength=length)
        for which in (requests["slots"] > 0, requests["is_served"], requests["is_open"])
    )
    seen = ended[::-1].cumsum()[::-1]
    waiting = np.cumprod(1 - (ended - still_open) / seen)
    return 1 - np.cumsum(np.append(1, waiting[:-1]) * served / seen)


def plot_waits(traces: Traces, slots: pd.DataFrame, palette: Palette) -> list[Plot]:
    requests = list_requests(traces, slots)
    if requests.empty:
        return []
    figure, (axes,) = make_figure()
    tables = []
    for selector, own in requests.groupby("selector", sort=False):
        percent = 100 * estimate_unserved(own).clip(0).round(12)
        tables.append(pd.DataFrame({"selector": selector, "percent_unserved": percent}))
        line = palette.get_line(str(selector))
        axes.plot(percent, markevery=0.2, drawstyle="steps-post", **line)
    axes.set(xlabel="Slots waited", ylabel="Requests not yet served (%)", ylim=(0.1, 110))
    axes.set_xlim(left=0)
    use_log_scale(axes, "y")
    palette.add_legend(figure)
    caption = (
        "Lower is better. It counts the requests that were made in the traced slots and had to"
        " wait. One that was given up is never served, and one that was open at the end of a run"
        " counts for as long as it was seen."
    )
    numbers = pd.concat(tables).rename_axis("slots_waited").reset_index()
    return [Plot("waits", "How long requests waited", caption, figure, numbers)]
