# SPDX-License-Identifier: GPL-2.0-only
"""What a page is made of."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from .labels import Labels
from .measures import estimate, format_interval, list_losses, list_measures

MAX_ROWS = 1000


@dataclass
class Table:
    title: str
    caption: str
    header: list[str]
    rows: list[list[str]]


@dataclass
class Plot:
    name: str  # Of its files
    title: str
    caption: str
    figure: Figure
    numbers: pd.DataFrame  # What it draws
    shows: Collection[str] = ()  # The columns of the traces behind it, whose notes it gets


@dataclass
class Report:
    title: str
    tables: list[Table]
    plots: list[Plot]
    replay: dict[str, Any] = field(default_factory=dict)


def count_decimals(size: float) -> int:
    """Enough for four digits."""
    return int(np.clip(3 - np.floor(np.log10(size)), 2, 15)) if size > 0 else 2


def name_count(count: float, total: int) -> str:
    """What follows a mean that only some of the runs have a value for."""
    return f" ({count:.0f} run{'' if count == 1 else 's'})" if 0 < count < total else ""


def tabulate(runs: pd.DataFrame, swept: Sequence[str], labels: Labels) -> list[Table]:
    """The tables that content-broadcast-compare prints, for each point of a grid."""
    by = [*swept, "selector"]
    first = runs["selector"].iloc[0]
    decimals = count_decimals(runs["max_reward"].mean())
    own = {name: labels.name_measure(name) for name in list_measures(runs)}
    groups = estimate(runs, by, "run")

    def make_table(title: str, caption: str, columns: dict[str, str]) -> Table:
        cells = groups[by].assign(**{" runs": groups["count"].astype(str)})
        for measure in columns:
            places = 3 if measure in ("fairness", "selection_ms", "share") else decimals
            places = count_decimals(runs[measure].abs().max()) if measure in own else places
            sign = "+" if measure == "difference" else ""
            values = estimate(runs, by, measure)[["mean", "half", "count"]].to_numpy()
            cells[measure] = [
                format_interval(mean, half, places, sign) + name_count(count, total)
                for (mean, half, count), total in zip(values, groups["count"])
            ]
        if "difference" in columns:
            cells.loc[cells["selector"] == first, "difference"] = "–"
        if len(cells) > MAX_ROWS:
            caption += f" These are the first {MAX_ROWS} rows of {len(cells)}."
        header = [*by, "runs", *columns.values()]
        return Table(title, caption, header, cells.head(MAX_ROWS).to_numpy().tolist())

    return [
        make_table(
            "Comparison",
            "Reward a slot: the mean over runs ± its 95% confidence interval. “vs” is the paired"
            " difference in delivered reward.",
            {
                "planned_reward": "planned",
                "delivered_reward": "delivered",
                "difference": f"vs {first}",
                "fairness": "fairness",
                "selection_ms": "selection ms",
                **({"share": "share of optimum, at least"} if "share" in runs else {}),
            },
        ),
        make_table(
            "Where the max reward went",
            "Only choice is the selector's: what it loses against local, or wins if negative."
            if "choice" in runs
            else "Not decoded: sent too fast for the user, or lost on the link."
            if "not decoded" in runs
            else "These traces lack the rewards that would split the loss further.",
            {
                "max_reward": "max",
                **{part: part for part in list_losses(runs)},
                "delivered_reward": "delivered",
            },
        ),
        *[make_table("Measures", "The mean of their values, or of their sum in a slot.", own)]
        * bool(own),
    ]
