# SPDX-License-Identifier: GPL-2.0-only
"""Figures 2 to 9 of Wang, Guo and Wu, from the output of content-broadcast-paper."""

import numpy as np
import pandas as pd
from matplotlib.lines import Line2D

from ..errors import StudyError
from .labels import Labels
from .measures import estimate, format_interval, tabulate_estimates
from .parts import Plot, Report, Table
from .style import Palette, make_figure
from .traces import Traces

INSTANCE = ["dimensions", "users", "weights", "norm", "k", "radius", "instance"]
GREEDY = ["local", "simple", "complex"]  # Algorithms 2, 3 and 4
THEOREMS = {"theorem_1": ("Theorem 1", "--"), "theorem_2": ("Theorem 2", ":")}
# The dimensions, norm and weights of each figure.
GRIDS = {
    4: (2, 2, "1 to 5"),
    5: (2, 2, "equal"),
    6: (2, 1, "1 to 5"),
    7: (2, 1, "equal"),
    8: (3, 1, "1 to 5"),
    9: (3, 1, "equal"),
}


def plot_curves(curves: pd.DataFrame) -> Plot:
    figure, panels = make_figure(1, 2, sharey=True)
    for axes, (users, rows) in zip(panels, curves.groupby("users")):
        for column, (label, dashes) in THEOREMS.items():
            axes.plot(rows["k"], rows[column], dashes, color="black", label=label)
        axes.set(title=f"{users} users", xlabel="k (contents per slot)", ylim=(0, 1.02))
    figure.legend(handles=panels[0].lines, ncol=2, loc="lower center", bbox_to_anchor=(0.5, 1))
    panels[0].set_ylabel("Guaranteed share of\nthe optimum")
    caption = "Theorem 1 is 1 − (1 − 1/k)^k, and Theorem 2 is 1 − (1 − 1/n)^k."
    return Plot("figure-2", "Figure 2: the guarantees", caption, figure, curves)


def plot_example(users: pd.DataFrame, rounds: pd.DataFrame) -> Plot:
    palette = Palette(GREEDY)
    figure, panels = make_figure(4, 3, sharex=True, sharey=True)
    angles = np.linspace(0, 2 * np.pi, 100)
    for i, axes in enumerate(panels):
        selector, number = GREEDY[i % 3], i // 3 + 1
        chosen = rounds[(rounds["selector"] == selector) & (rounds["round"] <= number)]
        colour = palette.get_colour(selector)
        axes.scatter(users["v1"], users["v2"], 1.2 * users["weight"], "#444444", lw=0, zorder=3)
        for row in chosen.itertuples():
            edge = (row.v1 + np.cos(angles), row.v2 + np.sin(angles))
            axes.fill(*edge, color=colour, alpha=0.35 if row.round == number else 0.1, lw=0)
            axes.plot(row.v1, row.v2, "x", color=colour, zorder=4)
        gain = chosen[chosen["round"] == number]["gain"].sum()
        axes.set(title=f"{selector} {number}: +{gain:.1f}", aspect="equal")
        axes.set(xlim=(-0.2, 4.2), ylim=(-0.2, 4.2), xticks=range(5), yticks=range(5))
        axes.set(xlabel="Interest 1" if i >= 9 else "", ylabel="" if i % 3 else "Interest 2")
    caption = "40 users, k = 4, r = 1, 2-norm. A row is a round. A dot's area is a user's weight."
    return Plot("figure-3", "Figure 3: one instance, round by round", caption, figure, rounds)


def plot_grid(number: int, grid: pd.DataFrame, curves: pd.DataFrame) -> Plot:
    dimensions, norm, weights = GRIDS[number]
    rows = grid[(grid[["dimensions", "norm", "weights"]] == GRIDS[number]).all(axis=1)]
    palette = Palette([*GREEDY, "round-optimal", "refined"])
    is_share = dimensions == 2
    figure, panels = make_figure(2, 2, sharex=True, sharey=is_share)
    tables = []
    for axes, ((users, k), panel) in zip(panels, rows.groupby(["users", "k"])):
        for selector in palette.selectors:
            own = panel[panel["selector"] == selector]
            measure = "share" if is_share else "reward"
            curve = estimate(own, ["selector", "users", "k", "radius"], measure)
            tables.append(tabulate_estimates(curve, measure))
            palette.draw_intervals(axes, selector, curve["radius"], curve)
        guarantee = curves[(curves["users"] == users) & (curves["k"] == k)]
        for column, (_, dashes) in THEOREMS.items() if is_share else ():
            axes.axhline(guarantee[column].item(), color="black", linestyle=dashes, lw=1)
        axes.set(title=f"{users} users, k = {k}", xticks=panel["radius"].unique())
        axes.set_ylim(0, 1.15 if is_share else None)
    figure.supylabel("Share of exhaustive's reward" if is_share else "Reward (weight per slot)")
    figure.supxlabel("Radius r (interest units)")
    lines = [Line2D([], [], color="black", ls=ls, label=label) for label, ls in THEOREMS.values()]
    palette.add_legend(figure, lines if is_share else [])
    caption = "Bars are 95% confidence intervals over instances."
    if is_share:
        caption += " Exhaustive tries only users' points, so a share can pass 1."
    title = f"Figure {number}: {dimensions}-D, {norm}-norm, weights {weights}"
    return Plot(f"figure-{number}", title, caption, figure, pd.concat(tables))


def tabulate_shares(grid: pd.DataFrame) -> Table:
    shares = estimate(grid, ["selector", "dimensions", "norm"], "share")
    shares["text"] = [format_interval(row.mean, row.half, 3) for row in shares.itertuples()]
    table = shares.pivot(index="selector", columns=["dimensions", "norm"], values="text")
    table = table.reindex(grid["selector"].unique()).fillna("–")
    return Table(
        "Shares over the paper's grids",
        "Of exhaustive's reward in 2-D and of complex's in 3-D, as in the paper: the mean over"
        " instances ± its 95% confidence interval.",
        ["selector", *(f"{dimensions}-D, {norm}-norm" for dimensions, norm in table.columns)],
        [[selector, *cells] for selector, cells in table.iterrows()],
    )


def report_paper(traces: Traces, _: Labels) -> Report:
    if not traces.manifest["finished"]:
        raise StudyError(f"{traces.folder}: content-broadcast-paper did not finish")
    curves = traces.read("curves.csv", ["users", "k", *THEOREMS])
    users = traces.read("example-users.csv", ["weight", "v1", "v2"])
    rounds = traces.read("example.csv", ["selector", "round", "gain", "v1", "v2"])
    grid = traces.read("grid.csv", [*INSTANCE, "selector", "reward"])
    is_base = grid["selector"] == grid["dimensions"].map({2: "exhaustive", 3: "complex"})
    grid = grid.merge(grid[is_base][[*INSTANCE, "reward"]], on=INSTANCE, suffixes=("", "_base"))
    grid["share"] = grid["reward"] / grid["reward_base"]
    plots = [plot_curves(curves), plot_example(users, rounds)]
    plots += [plot_grid(number, grid, curves) for number in GRIDS]
    return Report("The paper's experiments", [tabulate_shares(grid)], plots)
