# SPDX-License-Identifier: GPL-2.0-only
"""The timeline of items that have a life."""

import pandas as pd

from .parts import Plot
from .style import Palette, make_figure, wrap
from .traces import Traces

MAX_ITEMS = 40
MAX_SELECTORS = 6  # In one figure, which then fills a page's height


def plot_items(traces: Traces, slots: pd.DataFrame, palette: Palette) -> list[Plot]:
    run = slots["run"].iloc[0]
    items = traces.read("items.csv", ["selector", "run", "item", "appears_s", "expires_s"])
    # An item is its id and its appearance, and its last row has its final expiry.
    items = items[items["run"] == run].drop_duplicates(["item", "appears_s"], keep="last")
    sent = traces.read("broadcasts.csv", ["selector", "run", "slot", "item"])
    sent = sent[sent["run"] == run].merge(slots[["selector", "run", "slot", "time_s"]])
    start, end = slots["time_s"].min(), slots["time_s"].max()
    # Those of the warm-up may have been sent there, so they are shown only if there are no others.
    is_new = items["appears_s"] >= start
    is_shown = is_new if is_new.any() else items["item"].isin(sent["item"])
    items = items[is_shown].sort_values("appears_s", kind="stable").head(MAX_ITEMS)
    items = items.assign(row=range(len(items)))
    lives = items[["appears_s", "expires_s"]].astype(float).clip(start, end)
    sent = sent.merge(items[["item", "row", "appears_s", "expires_s"]])
    sent = sent[(sent["appears_s"] <= sent["time_s"]) & (sent["time_s"] < sent["expires_s"])]
    sent = sent.sort_values("row", kind="stable")
    sent = sent.drop_duplicates(["selector", "slot", "item"], keep="last")

    which = "appeared in the traced slots of" if is_new.any() else "were sent in"
    caption = f"The first {len(items)} items that {which} run {run}. A line"
    caption += " is an item's life, and a dot is a slot in which a station sent it."
    plots: list[Plot] = []
    for first in range(0, len(palette.selectors), MAX_SELECTORS):
        selectors = palette.selectors[first:first + MAX_SELECTORS]
        figure, panels = make_figure(len(selectors), 1, sharex=True)
        figure.set_figheight(0.5 + 1.3 * len(selectors))
        for axes, selector in zip(panels, selectors):
            axes.hlines(items["row"], lives["appears_s"], lives["expires_s"], "#c8c8c8", lw=1)
            own = sent[sent["selector"] == selector]
            axes.plot(own["time_s"], own["row"], ".", ms=2.5, color=palette.get_colour(selector))
            axes.set(title=wrap(selector), ylabel="Item")
            axes.grid(False)
        panels[-1].set_xlabel("Time (s)")
        shown = sent[sent["selector"].isin(selectors)][["row", "selector", "time_s"]]
        numbers = items[["row", "item", "appears_s", "expires_s"]].merge(shown, how="left")
        name = f"items-{len(plots) + 1}" if plots else "items"
        title = "When each item was sent" + ", continued" * bool(plots)
        plots.append(Plot(name, title, caption, figure, numbers))
    return plots
