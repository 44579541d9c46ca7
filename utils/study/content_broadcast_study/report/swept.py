# SPDX-License-Identifier: GPL-2.0-only
"""The report on a sweep: each measure against each swept parameter."""

import math
import re
import textwrap

import pandas as pd
from matplotlib.axes import Axes

from .labels import AXIS_LABELS, Labels, join_unit, split_unit
from .measures import estimate, list_measures, read_runs, tabulate_estimates
from .parts import Plot, Report, tabulate
from .style import Palette, make_figure, use_log_scale, wrap, wrap_label
from .traces import Traces

MAX_PANELS = 6


def draw_panel(
    axes: Axes, runs: pd.DataFrame, name: str, values: list[str], measure: str, palette: Palette
) -> pd.DataFrame:
    """A value stands at its number, or at its index if any is not a number. Each has a tick."""
    numbers = pd.to_numeric(pd.Series(values), errors="coerce")
    are_numbers = all(map(math.isfinite, numbers))
    places = dict(zip(values, numbers if are_numbers else range(len(values))))
    curves = estimate(runs, ["selector", name], measure)
    for selector, curve in curves.groupby("selector", sort=False):
        curve = curve.assign(place=curve[name].map(places)).sort_values("place")
        palette.draw_intervals(axes, selector, curve["place"], curve)
    if are_numbers:
        ticks = sorted(set(numbers))
        if ticks[-1] >= 50 * ticks[0] > 0:
            use_log_scale(axes, "x")
        axes.set_xticks(ticks, [f"{tick:.10g}" for tick in ticks])
        axes.tick_params("x", which="minor", bottom=False)
        axes.margins(x=0.08)
    else:
        turn = {"rotation": 20, "ha": "right"} if max(map(len, values)) > 8 else {}
        axes.set_xticks(range(len(values)), list(map(wrap, values)), **turn)
        axes.set_xlim(-0.5, len(values) - 0.5)
    return tabulate_estimates(curves, measure)


def plot_measure(
    runs: pd.DataFrame, traces: Traces, name: str, measure: str, palette: Palette, labels: Labels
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
        titles = ["\n".join(map(labels.name_setting, others, x)) for x in runs[others].to_numpy()]
        panels = dict(list(runs.groupby(pd.Series(titles, runs.index), sort=False)))

    columns = min(len(panels), 2)
    figure, all_axes = make_figure(math.ceil(len(panels) / columns), columns, sharey=True)
    tables = []
    for axes, (title, rows) in zip(all_axes, panels.items()):
        table = draw_panel(axes, rows, name, grid[name], measure, palette)
        settings = (f"{other} = {rows[other].iloc[0]}" for other in others if other in rows)
        tables.append(table.assign(panel=", ".join(settings)))
        axes.set_title("\n".join(textwrap.fill(x, 23, max_lines=4) for x in title.split("\n")))
    figure.supxlabel(wrap_label(labels.name_flag(name), 56))
    subject, unit = split_unit(labels.name_measure(measure))
    if measure == "difference":
        subject += f" from {palette.selectors[0]}"
        caption += " Each run is paired with the same run of that selector."
    width = int(14 * figure.get_figheight())
    figure.supylabel(wrap_label(join_unit(subject, unit), width), ha="left", ma="center")
    for axes in all_axes[len(panels):]:
        axes.remove()
    if measure == "selection_ms" and runs[measure].max() > 50 * runs[measure].min() > 0:
        all_axes[0].set_ylim(runs[measure].min() / 2, runs[measure].max() * 2)
        use_log_scale(all_axes[0], "y")
    palette.add_legend(figure)
    file = re.sub(r"[\W_]+", "-", f"{measure}-by-{name}")
    return Plot(file, f"{subject} by {name}", caption, figure, pd.concat(tables), [measure])


def report_sweep(traces: Traces, labels: Labels) -> Report:
    runs = read_runs(traces)
    palette = Palette(runs["selector"].unique())
    grid = traces.manifest["grid"]
    names = [*AXIS_LABELS, *list_measures(runs)]
    measures = [name for name in names if name in runs and runs[name].fillna(0).any()]
    if "sent_reward" in runs:  # Under a radio or a budget, hindsight is no step of the loss
        measures = [name for name in measures if name != "hindsight_reward"]
    plots = [
        plot_measure(runs, traces, name, measure, palette, labels)
        for name, values in grid.items()
        if len(values) > 1
        for measure in measures
    ]
    return Report("A sweep", tabulate(runs, traces.swept, labels), plots)
