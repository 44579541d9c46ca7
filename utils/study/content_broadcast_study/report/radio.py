# SPDX-License-Identifier: GPL-2.0-only
"""The figures of a comparison with a radio, or an airtime budget."""

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from .measures import estimate, tabulate_estimates
from .parts import Plot
from .style import Palette, make_figure
from .traces import Traces

SINR_STEP = 0.25  # dB


def plot_sinr(traces: Traces, selector: str) -> Plot:
    counts = pd.Series(dtype=float)
    outage = 0
    for rows in traces.read_chunks("users.csv", ["selector", "sinr_db", "cqi"]):
        rows = rows[rows["selector"] == selector]
        bins = np.ceil(rows["sinr_db"] / SINR_STEP) * SINR_STEP
        counts = counts.add(bins.value_counts(), fill_value=0)
        outage += int((rows["cqi"] == 0).sum())
    figure, (axes,) = make_figure()
    counts = counts.sort_index()
    percents = 100 * counts.cumsum().to_numpy() / counts.sum()
    numbers = pd.DataFrame({"sinr_db": counts.index, "percent_at_most": percents})
    axes.plot(*numbers.to_numpy().T, "k-")
    axes.set(xlabel="SINR (dB)", ylabel="Users with at most this (%)", ylim=(0, 100))
    caption = "Every user in every slot; all selectors meet the same channel."
    caption += f" {100 * outage / max(counts.sum(), 1):.1f}% are in outage."
    return Plot("sinr", "SINR over users", caption, figure, numbers)


def plot_rates(sent: pd.DataFrame, palette: Palette) -> Plot:
    figure, (axes,) = make_figure()
    cqis = np.arange(1, 16)
    numbers = pd.DataFrame({"cqi": cqis})
    for selector, rows in sent.groupby("selector"):
        shares = rows["cqi"].value_counts(normalize=True).reindex(cqis, fill_value=0)
        percents = 100 * shares.cumsum().to_numpy()
        numbers[f"percent_at_most {selector}"] = percents
        axes.step(cqis, percents, where="post", **palette.get_curve(selector, len(cqis)))
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="CQI", ylabel="Contents at this or slower (%)", ylim=(-3, 103))
    palette.add_legend(figure)
    return Plot("rates", "Rates of the contents", "The contents of all runs.", figure, numbers)


def plot_airtime(slots: pd.DataFrame, traces: Traces, palette: Palette) -> Plot:
    runs = slots.groupby(["selector", "run"], sort=False)["airtime_s"].mean() * 1000
    runs /= [max(traces.count_stations(selector), 1) for selector, _ in runs.index]
    means = estimate(runs.reset_index(), ["selector"], "airtime_s")
    figure, axes = palette.make_bars(means)
    caption = "The mean over all stations, idle ones too, with 95% confidence intervals over runs."
    if budget := traces.manifest.get("parameters", {}).get("airtime"):
        axes.axvline(1000 * budget, color="k", ls="--", lw=0.8)
        caption += " The dashed line is the budget."
    axes.set_xlabel("Airtime a station and slot (ms)")
    numbers = tabulate_estimates(means, "airtime_ms")
    return Plot("airtime", "Airtime used", caption, figure, numbers, ["airtime_s"])


def plot_radio(traces: Traces, runs: pd.Series, palette: Palette) -> list[Plot]:
    """As many of the three as the traces have columns for."""

    def has(table: str, column: str) -> bool:
        return traces.has(table) and column in traces.read_header(table)

    def read(table: str, column: str) -> pd.DataFrame:
        rows = traces.read(table, ["selector", "run", column])
        return rows[rows["run"].isin(runs)]

    plots = []
    if has("users.csv", "sinr_db"):
        plots.append(plot_sinr(traces, palette.selectors[0]))
    if has("broadcasts.csv", "cqi"):
        plots.append(plot_rates(read("broadcasts.csv", "cqi"), palette))
    if has("slots.csv", "airtime_s"):
        plots.append(plot_airtime(read("slots.csv", "airtime_s"), traces, palette))
    return plots
