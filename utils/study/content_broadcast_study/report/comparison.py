# SPDX-License-Identifier: GPL-2.0-only
"""The report on one comparison."""

import math
import textwrap

import numpy as np
import pandas as pd

from .items import plot_items
from .labels import REWARD, Labels
from .measures import estimate, list_losses, list_measures, read_runs, tabulate_estimates
from .parts import Plot, Report, tabulate
from .radio import plot_radio
from .replay import build_replay
from .requests import plot_waits
from .style import Palette, make_figure, use_log_scale, wrap_label
from .traces import Traces

MAX_POINTS = 400  # On a curve
INTERVALS = "Bars are 95% confidence intervals over runs."


def plot_slots(slots: pd.DataFrame, palette: Palette, labels: Labels) -> Plot:
    measures = ["planned_reward", "delivered_reward"]
    width = math.ceil(slots["slot"].nunique() / MAX_POINTS)
    bins = slots.assign(slot=slots["slot"] // width).groupby(["selector", "run", "slot"])
    means = bins[["time_s", *measures]].mean().reset_index()
    figure, panels = make_figure(2, 1, sharex=True, sharey=True)
    tables = []
    for axes, measure in zip(panels, measures):
        curves = estimate(means, ["selector", "time_s"], measure).sort_values("time_s")
        tables.append(tabulate_estimates(curves, measure))
        for selector, curve in curves.groupby("selector"):
            x, y, low, high = curve[["time_s", "mean", "low", "high"]].to_numpy().T
            axes.plot(x, y, **palette.get_curve(selector, len(x)))
            axes.fill_between(x, low, high, color=palette.get_colour(selector), alpha=0.15, lw=0)
        axes.set_ylabel(wrap_label(labels.name_measure(measure), 24))
    panels[-1].set(xlabel="Start of the slot (s)", ylim=(0, None))
    palette.add_legend(figure)
    caption = "The mean over runs, in a 95% confidence band."
    caption += f" Each point is the mean of {width} slots." if width > 1 else ""
    shows = ["planned_reward", "delivered_reward"]
    return Plot("reward-by-slot", "Reward by slot", caption, figure, pd.concat(tables), shows)


def plot_losses(runs: pd.DataFrame, palette: Palette) -> Plot:
    # Side by side and not stacked, as a selector that beats `local` loses less than nothing.
    parts = [*list_losses(runs), "delivered_reward"]
    figure, (axes,) = make_figure()
    figure.set_figheight(0.7 + len(parts) * max(0.3, 0.1 * len(palette.selectors)))
    width = 0.8 / len(palette.selectors)
    tables = [tabulate_estimates(estimate(runs, ["selector"], part), part) for part in parts]
    for place, table in enumerate(tables):
        for i, row in table.iterrows():
            y = place - 0.4 + (i + 0.5) * width
            axes.barh(y, row["mean"], width * 0.9, **palette.get_bar(row["selector"]))
            axes.plot([row["low"], row["high"]], [y, y], "k-", lw=0.8)
    labels = [textwrap.fill(part.removesuffix("_reward"), 12) for part in parts]
    axes.set_yticks(range(len(parts)), labels)
    axes.invert_yaxis()
    axes.set_xlabel(f"Reward ({REWARD})")
    axes.grid(axis="y", visible=False)
    palette.add_legend(figure, bars=True)
    caption = f"The parts add up to the max reward. {INTERVALS}"
    title = "Where the reward was lost"
    return Plot("losses", title, caption, figure, pd.concat(tables), ["hindsight_reward"])


def plot_cost(runs: pd.DataFrame, palette: Palette, labels: Labels) -> Plot:
    figure, (axes,) = make_figure()
    times = estimate(runs, ["selector"], "selection_ms")["mean"]
    rewards = estimate(runs, ["selector"], "delivered_reward")
    for i, selector in enumerate(rewards["selector"]):
        palette.draw_intervals(axes, selector, [times[i]], rewards[i:i + 1])
    if times.max() > 10 * times.min() > 0:
        use_log_scale(axes, "x")
    axes.locator_params("x", **({} if axes.get_xscale() == "log" else {"nbins": 5}))
    axes.set_xlabel(wrap_label(labels.name_measure("selection_ms"), 50))
    axes.set_ylabel(wrap_label(labels.name_measure("delivered_reward"), 40))
    palette.add_legend(figure)
    caption = f"{INTERVALS} Runs are paired, so judge a difference by the table's “vs” column."
    numbers = tabulate_estimates(rewards, "delivered_reward").assign(selection_ms=times)
    return Plot("reward-against-time", "Reward against selection time", caption, figure, numbers)


def plot_own(runs: pd.DataFrame, measure: str, palette: Palette, labels: Labels) -> Plot:
    numbers = tabulate_estimates(estimate(runs, ["selector"], measure), measure)
    figure, axes = palette.make_bars(numbers)
    label = labels.name_measure(measure)
    axes.set_xlabel(wrap_label(label, 44))
    return Plot(measure.replace(" ", "-"), label, INTERVALS, figure, numbers)


def read_satisfaction(traces: Traces, runs: pd.DataFrame) -> pd.Series:
    """Each user's mean reward per unit weight while present, by selector, run and user."""
    keys = ["selector", "run", "user"]
    totals = pd.DataFrame()
    for rows in traces.read_chunks("users.csv", [*keys, "weight", "reward"]):
        rows = rows[(rows["weight"] > 0) & rows["run"].isin(runs["run"])]
        shares = rows.assign(share=rows["reward"] / rows["weight"]).groupby(keys)["share"]
        sums = shares.agg(["sum", "count"])
        totals = sums if totals.empty else totals.add(sums, fill_value=0)
    return totals["sum"] / totals["count"]


def plot_satisfaction(shares: pd.Series, palette: Palette) -> Plot:
    figure, (axes,) = make_figure()
    levels = np.linspace(0, 1, MAX_POINTS + 1)
    tables = []
    for selector in shares.index.unique("selector").intersection(palette.selectors):
        values = np.sort(shares[selector].to_numpy())
        below = np.searchsorted(values, levels, side="right") / len(values)
        columns = {"selector": selector, "satisfaction": levels, "percent_at_most": 100 * below}
        tables.append(pd.DataFrame(columns))
        axes.plot(levels, 100 * below, clip_on=False, **palette.get_curve(selector, len(levels)))
    axes.set(xlabel="Satisfaction (mean reward per unit weight)", xlim=(0, 1))
    axes.set(ylabel="Users with at most this (%)", ylim=(0, 100))
    palette.add_legend(figure)
    caption = "The users of all runs. Lower is better; a curve starts at those who earned nothing."
    return Plot("satisfaction", "Satisfaction over users", caption, figure, pd.concat(tables))


def report_comparison(traces: Traces, labels: Labels) -> Report:
    runs = read_runs(traces)
    palette = Palette(runs["selector"].unique())
    columns = ["selector", "run", "slot", "time_s", "planned_reward", "delivered_reward"]
    slots = traces.read("slots.csv", [*columns, "users_present", "max_reward"])
    slots = slots[slots["run"].isin(runs["run"])]
    report = Report("Selectors compared", tabulate(runs, [], labels), [])
    if not slots.empty:
        report.plots.append(plot_slots(slots, palette, labels))
    report.plots += [plot_losses(runs, palette), plot_cost(runs, palette, labels)]
    measured = [name for name in list_measures(runs) if runs[name].notna().any()]
    report.plots += [plot_own(runs, name, palette, labels) for name in measured]
    if not slots.empty:
        report.plots += plot_radio(traces, runs["run"], palette)
    if traces.has("items.csv") and not slots.empty:
        report.plots += plot_items(traces, slots, palette)
    if traces.has("users.csv") and slots["max_reward"].sum() > 0:
        if "requests_waiting" in traces.read_header("slots.csv"):
            report.plots += plot_waits(traces, slots, palette)
        report.plots.append(plot_satisfaction(read_satisfaction(traces, runs), palette))
        report.replay = build_replay(traces, slots, palette)
    return report
