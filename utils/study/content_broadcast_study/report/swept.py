# SPDX-License-Identifier: GPL-2.0-only
"""The report on a sweep: each measure against each swept parameter."""

import math
import re
import textwrap

import pandas as pd
from matplotlib.axes import Axes

from .measures import AXIS_LABELS, estimate, get_label, list_measures, read_runs, tabulate_estimates
from .parts import Plot, Report, tabulate
from .style import Palette, make_figure, use_log_scale, wrap
from .traces import Traces

MAX_PANELS = 6
UNITS = {
    "speed": "m/s",
    "area": "m, side",
    "slotDuration": "s",
    "switchInterval": "s",
    "airtime": "s",
    "bandwidth": "Hz",
    "contentSize": "bytes",
    "k": "contents per slot",
    "radius": "interest units",
    "drift": "interest units per √s",
    "users": "count",
    "stations": "count",
    "newItems": "per s",
    **dict.fromkeys(["memory", "halfLife", "lifetime", "thinkTime", "deadline"], "s"),
    **dict.fromkeys(["range", "stationHeight", "userHeight", "mergeSites"], "m"),
}


def lay_out_axis(axes: Axes, values: list[str]) -> dict[str, float]:
    """Returns each value's place: the number itself, or its index if any is not a number."""
    numbers = pd.to_numeric(pd.Series(values), errors="coerce")
    if not all(map(math.isfinite, numbers)):
        axes.set_xticks(range(len(values)), map(wrap, values), rotation=20, ha="right")
        axes.set_xlim(-0.5, len(values) - 0.5)
        return {value: place for place, value in enumerate(values)}
    if (numbers % 1 == 0).all():
        axes.xaxis.get_major_locator().set_params(integer=True)
    return dict(zip(values, numbers))


def draw_panel(
    axes: Axes, runs: pd.DataFrame, name: str, values: list[str], measure: str, palette: Palette
) -> pd.DataFrame:
    places = lay_out_axis(axes, values)
    curves = estimate(runs, ["selector", name], measure)
    for selector, curve in curves.groupby("selector", sort=False):
        curve = curve.assign(place=curve[name].map(places)).sort_values("place")
        palette.draw_intervals(axes, selector, curve["place"], curve)
    if max(places.values()) >= 50 * min(places.values()) > 0:
        use_log_scale(axes, "x")
    return tabulate_estimates(curves, measure)


def plot_measure(
    runs: pd.DataFrame, traces: Traces, name: str, measure: str, palette: Palette
) -> Plot:
    grid = traces.manifest["grid"]
    others = [other for other in grid if other != name and len(grid[other]) > 1]
    count = math.prod(len(grid[other]) for other in others)
    caption = "Bars are 95% confidence intervals over runs."
    if measure == "hindsight_reward":
        caption += " Hindsight hardly depends on the selector, so the lines cover each other."
    if count > MAX_PANELS:
        # Averaged within a run first, as only runs are independent of each other.
        means = runs.groupby(["selector", name, "run"], sort=False)[measure].agg(["mean", "size"])
        panels = {"": means[means["size"] == count]["mean"].rename(measure).reset_index()}
        caption += f" Averaged over the values of {', '.join(others)}."
    else:
        titles = [", ".join(map("{} = {}".format, others, row)) for row in runs[others].to_numpy()]
        panels = dict(list(runs.groupby(pd.Series(titles, runs.index), sort=False)))

    columns = min(len(panels), 2)
    figure, all_axes = make_figure(math.ceil(len(panels) / columns), columns, sharey=True)
    tables = []
    for axes, (title, rows) in zip(all_axes, panels.items()):
        table = draw_panel(axes, rows, name, grid[name], measure, palette)
        tables.append(table.assign(panel=title))
        axes.set_title(textwrap.fill(title, 24, max_lines=4))
    unit = {**UNITS, **traces.manifest.get("units", {})}.get(name)
    figure.supxlabel(wrap(name) + (f" ({unit})" if unit else ""))
    label = get_label(measure)
    figure.supylabel(label if "\n" in label else label.replace(" (", "\n("), ha="left")
    for axes in all_axes[len(panels):]:
        axes.remove()
    if measure == "selection_ms" and runs[measure].max() > 50 * runs[measure].min() > 0:
        all_axes[0].set_ylim(runs[measure].min() / 2, runs[measure].max() * 2)
        use_log_scale(all_axes[0], "y")
    palette.add_legend(figure)
    subject = get_label(measure).replace("\n", " ").partition(" (")[0]
    if measure == "difference":
        subject = f"Difference from {palette.selectors[0]}"
    file = re.sub(r"[\W_]+", "-", f"{measure}-by-{name}")
    return Plot(file, f"{subject} by {name}", caption, figure, pd.concat(tables), [measure])


def report_sweep(traces: Traces) -> Report:
    runs = read_runs(traces)
    palette = Palette(runs["selector"].unique())
    grid = traces.manifest["grid"]
    names = [*AXIS_LABELS, *list_measures(runs)]
    measures = [name for name in names if name in runs and runs[name].fillna(0).any()]
    if "sent_reward" in runs:  # Under a radio or a budget, hindsight is no step of the loss
        measures = [name for name in measures if name != "hindsight_reward"]
    plots = [
        plot_measure(runs, traces, name, measure, palette)
        for name, values in grid.items()
        if len(values) > 1
        for measure in measures
    ]
    return Report("A sweep", tabulate(runs, traces.swept), plots)
