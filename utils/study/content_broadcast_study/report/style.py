# SPDX-License-Identifier: GPL-2.0-only
"""One look for every figure, and one colour for each selector."""

import itertools
import textwrap
from collections.abc import Sequence
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.text import Text
from matplotlib.ticker import FixedLocator, FuncFormatter, LogLocator, NullFormatter
from matplotlib.transforms import Bbox, offset_copy

# Okabe and Ito's colour-blind safe palette without its yellow, then four of Paul Tol's.
COLOURS = {
    "simple": "#E69F00",
    "local": "#0072B2",
    "complex": "#009E73",
    "reach": "#D55E00",
    "refined": "#CC79A7",
    "round-optimal": "#56B4E9",
    "exhaustive": "#000000",
    "fair": "#332288",
    "kmeans": "#882255",
    "stochastic": "#999933",
    "random": "#888888",
}
MARKERS = "so^DvPX<>hp"
DASHES = ("-", "--", ":", "-.")
HATCHES = ("", "//////", "......", "xxxxxx", "||||||", "------", "oooo")
COLUMN_INCHES = 3.5  # Of a two-column paper
MAX_TICK_ROWS = 3

matplotlib.rcdefaults()
matplotlib.rcParams.update(
    {
        "font.size": 8,
        "axes.titlesize": 8,
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.formatter.useoffset": False,
        "grid.color": "#e8e8e8",
        "lines.linewidth": 1.2,
        "lines.markersize": 4,
        "lines.markeredgewidth": 0.8,
        "legend.frameon": False,
        "legend.columnspacing": 1.2,
        "hatch.linewidth": 0.5,
        "figure.labelsize": 8,
        "pdf.fonttype": 42,  # Publishers refuse Type 3 fonts
        "text.parse_math": False,  # A dollar sign in a label is text
    }
)


class Palette:
    """A built-in selector has the same look in every report. Others take what is free."""

    def __init__(self, selectors: Sequence[str]) -> None:
        self.selectors = list(selectors)
        names = list(COLOURS)
        spare = itertools.chain(
            (i for i, name in enumerate(names) if name not in selectors),
            itertools.count(len(names)),
        )
        self._index = {s: names.index(s) if s in names else next(spare) for s in selectors}

    def get_colour(self, selector: str) -> str:
        return list(COLOURS.values())[self._index[selector] % len(COLOURS)]

    def get_line(self, selector: str) -> dict[str, Any]:
        lap, place = divmod(self._index[selector], len(COLOURS))
        return {
            "color": self.get_colour(selector),
            "marker": MARKERS[place],
            "markerfacecolor": "none",  # So that none hides another
            "linestyle": DASHES[(lap + place) % len(DASHES)],
        }

    def get_curve(self, selector: str, points: int) -> dict[str, Any]:
        """A line with a few markers, in other places than those of the other selectors."""
        step = max(points // 8, min(len(self.selectors), points // 3), 1)
        first = step * self.selectors.index(selector) // len(self.selectors)
        return {**self.get_line(selector), "markevery": (first, step)}

    def get_bar(self, selector: str) -> dict[str, Any]:
        """Hatches tell neighbours apart in grey."""
        hatch = HATCHES[self.selectors.index(selector) % len(HATCHES)]
        return {"facecolor": self.get_colour(selector), "hatch": hatch, "edgecolor": "w", "lw": 0}

    def draw_intervals(self, axes: Axes, selector: str, x: Any, estimates: pd.DataFrame) -> None:
        """Each selector's curve stands a little to one side, so that the bars do not overlap."""
        step = min(2.5, 9 / len(self.selectors))
        shift = step * (self.selectors.index(selector) - (len(self.selectors) - 1) / 2)
        aside = offset_copy(axes.transData, axes.figure, shift, units="points")
        places, values = np.asarray(x, float), estimates[["mean", "low", "high"]].to_numpy()
        line = self.get_line(selector)
        axes.add_artist(Line2D(places, values[:, 0], lw=1, transform=aside, clip_on=False, **line))
        for place, bar in zip(places, values[:, 1:]):
            axes.add_artist(Line2D([place] * 2, bar, color=line["color"], lw=0.8, transform=aside))
        axes.update_datalim(np.column_stack([np.repeat(places, 3), values.ravel()]))
        axes.autoscale_view()

    def make_bars(self, estimates: pd.DataFrame) -> tuple[Figure, Axes]:
        """A figure with a bar for each selector, and its name beside it."""
        figure, (axes,) = make_figure()
        figure.set_figheight(0.8 + 0.3 * len(estimates))
        colours = [self.get_colour(selector) for selector in estimates["selector"]]
        places = range(len(estimates))
        axes.barh(places, estimates["mean"].fillna(0), 0.7, color=colours)
        for place, bar in zip(places, estimates[["low", "high"]].to_numpy()):
            axes.plot(bar, [place, place], "k-", lw=0.8)
        axes.set_yticks(places, [wrap(selector) for selector in estimates["selector"]])
        axes.invert_yaxis()
        axes.grid(axis="y", visible=False)
        return figure, axes

    def add_legend(self, figure: Figure, more: Sequence[Artist] = (), bars: bool = False) -> None:
        """Puts the key above the figure, where it hides no data."""
        handles = [
            Patch(label=wrap(s), **self.get_bar(s))
            if bars
            else Line2D([], [], label=wrap(s), **self.get_line(s))
            for s in self.selectors
        ]
        handles += more
        longest = max(len(line) for handle in handles for line in handle.get_label().split("\n"))
        columns = max(1, int(figure.get_figwidth() / (0.5 + 0.06 * longest)))
        figure.legend(handles=handles, ncol=columns, loc="lower center", bbox_to_anchor=(0.5, 1))


def wrap(text: str) -> str:
    # Matplotlib leaves out of a legend any label that starts with an underscore.
    return (" " if text.startswith("_") else "") + textwrap.fill(text, 40, max_lines=4)


def wrap_label(label: str, width: int) -> str:
    """Breaks the label of an axis into lines, and does not break its unit."""
    subject, bracket, unit = label.rpartition(" (")
    if len(label) <= width or not bracket:
        return textwrap.fill(label, width, max_lines=4)
    lines, unit = textwrap.wrap(subject, width, max_lines=4) or [""], f"({unit}"
    fits = len(lines) > 1 and len(lines[-1]) + len(unit) < width
    return "\n".join(lines) + (" " if fits else "\n") + textwrap.fill(unit, width, max_lines=2)


def make_figure(rows: int = 1, columns: int = 1, **sharing: bool) -> tuple[Figure, list[Axes]]:
    height = 2.6 if rows * columns == 1 else 0.5 + rows * (1.55 if columns < 3 else 1.2)
    figure = Figure((COLUMN_INCHES, height), layout="constrained")
    return figure, list(figure.subplots(rows, columns, squeeze=False, **sharing).flat)


def stagger(axes: Axes, labels: list[Text], boxes: list[Bbox]) -> None:
    """Keeps every tick, and moves a number that would touch another down a row."""
    ends = [-np.inf] * MAX_TICK_ROWS
    texts = []
    for label, box in zip(labels, boxes):
        row = next((row for row, end in enumerate(ends) if end <= box.x0), None)
        texts.append("" if row is None else "\n" * row + label.get_text())
        if row is not None:
            ends[row] = box.x1
    axes.set_xticks([label.get_position()[0] for label in labels], texts)


def lay_out(figure: Figure) -> Bbox:
    """Fixes the layout, with no numbers on an x axis that touch. Returns what a picture shows."""
    figure.draw_without_rendering()
    for axes in figure.axes:
        low, high = sorted(axes.get_xlim())
        labels = [one for one in axes.get_xticklabels() if low <= one.get_position()[0] <= high]
        boxes = [one.get_window_extent().padded(2) for one in labels if not one.get_rotation()]
        step = 1
        while any(left.overlaps(right) for left, right in zip(boxes, boxes[step:])):
            step += 1
        if step > 1 and isinstance(axes.xaxis.get_major_locator(), FixedLocator):
            stagger(axes, labels, boxes)
            figure.draw_without_rendering()
        elif step > 1:
            kept = labels[::step]
            axes.set_xticks([one.get_position()[0] for one in kept], [x.get_text() for x in kept])
    figure.set_layout_engine(None)
    return figure.get_tightbbox().padded(0.04)


def use_log_scale(axes: Axes, name: str) -> None:
    """With plain numbers as labels, since mathematical text is off."""
    axes.set(**{f"{name}scale": "log"})
    low, high = getattr(axes, f"get_{name}lim")()
    axis = getattr(axes, f"{name}axis")
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
    axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axis.set_minor_formatter(NullFormatter())
