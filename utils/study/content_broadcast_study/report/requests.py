# SPDX-License-Identifier: GPL-2.0-only
"""The distribution of the wait, with the requests that are still open.

It is read from users.csv, where a request is a stretch of slots with a weight. That cannot tell
when a request was given up, so it holds only for runs in which none was.
"""

from typing import Any

import numpy as np
import pandas as pd

from ..errors import say
from .parts import Plot
from .style import Palette, make_figure, use_log_scale
from .traces import Traces

KEYS = ["selector", "run", "user"]


def list_requests(traces: Traces, slots: pd.DataFrame) -> pd.DataFrame:
    """Each request's selector, the slots that it waited, and whether it was served."""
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
    # Those that were open in the first slot are of an age that is not known.
    return requests[requests["first"] > slots["slot"].min()]


def estimate_unserved(requests: pd.DataFrame) -> Any:
    """After 0, 1, 2 and more slots. An open request counts for as long as it was seen."""
    length = requests["slots"].max() + 1
    served = np.bincount(requests["slots"][requests["is_served"]], minlength=length)
    seen = np.bincount(requests["slots"])[::-1].cumsum()[::-1]
    return np.cumprod(1 - served / seen)  # As Kaplan and Meier do


def plot_waits(traces: Traces, slots: pd.DataFrame, palette: Palette) -> list[Plot]:
    if traces.read("slots.csv", ["requests_missed"])["requests_missed"].sum() > 0:
        say("the distribution of the wait is not drawn, as some requests were given up")
        return []
    requests = list_requests(traces, slots)
    if requests.empty:
        return []
    figure, (axes,) = make_figure()
    tables = []
    for selector, own in requests.groupby("selector", sort=False):
        percent = 100 * estimate_unserved(own).clip(0).round(12)
        tables.append(pd.DataFrame({"selector": selector, "percent_unserved": percent}))
        axes.plot(percent, drawstyle="steps-post", **palette.get_curve(str(selector), len(percent)))
    axes.set(xlabel="Slots waited", ylabel="Requests not yet served (%)", ylim=(0.1, 110))
    axes.set_xlim(left=0)
    use_log_scale(axes, "y")
    palette.add_legend(figure)
    caption = (
        "Lower is better. It counts the requests that were made in the traced slots and had to"
        " wait. One that was still open at the end of a run counts for as long as it was seen."
    )
    numbers = pd.concat(tables).rename_axis("slots_waited").reset_index()
    return [Plot("waits", "How long requests waited", caption, figure, numbers)]
