# SPDX-License-Identifier: GPL-2.0-only
"""What is measured in each run, and its mean over runs with a 95% confidence interval."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from ..errors import StudyError
from .traces import Traces

REWARD = "weight per slot"
AXIS_LABELS = {
    "delivered_reward": f"Delivered reward ({REWARD})",
    "difference": f"Paired difference in delivered\nreward ({REWARD})",
    "planned_reward": f"Planned reward ({REWARD})",
    "hindsight_reward": f"Hindsight reward ({REWARD})",
    "fairness": "Fairness (Jain's index, 0 to 1)",
    "selection_ms": "Selection time (ms per slot)",
    "handovers": "Handovers (per slot)",
    "share": "Share of optimum, at least",
}
LOSSES = ("out of reach", "stale knowledge", "beyond k")
SUMMARY_COLUMNS = (
    "selector run planned_reward delivered_reward max_reward fairness selection_ms"
    " hindsight_reward reachable_reward handovers"
).split()


def read_runs(traces: Traces) -> pd.DataFrame:
    """A row for each selector in each run that all selectors finished, so that runs are paired."""
    selectors = traces.manifest["selectors"]
    nothing = StudyError(f"{traces.folder}: no run has finished for all the selectors")
    if "summary.csv" not in traces.manifest["files"]:
        raise nothing
    bound = ["bound"] if "bound" in traces.read_header("summary.csv") else []
    runs = traces.read("summary.csv", [*traces.swept, *SUMMARY_COLUMNS, *bound])
    keys = [*traces.swept, "run"]
    if not runs.empty:
        runs = runs[runs.groupby(keys)["selector"].transform("size") == len(selectors)]
    if runs.empty:
        raise nothing

    first = runs[runs["selector"] == runs["selector"].iloc[0]][[*keys, "delivered_reward"]]
    runs = runs.merge(first.rename(columns={"delivered_reward": "first"}), on=keys)
    runs["difference"] = runs["delivered_reward"] - runs["first"]
    runs["out of reach"] = runs["max_reward"] - runs["reachable_reward"]
    runs["stale knowledge"] = runs["hindsight_reward"] - runs["delivered_reward"]
    runs["beyond k"] = runs["reachable_reward"] - runs["hindsight_reward"]
    if bound:
        runs["share"] = runs["planned_reward"] / runs["bound"]
    return runs


def estimate(rows: pd.DataFrame, by: Sequence[str], measure: str) -> pd.DataFrame:
    """Student's interval for each group: `mean`, and `half` its width, which one row lacks."""
    groups = rows.groupby(list(by), sort=False)[measure].agg(["mean", "std", "count"])
    half = stdtrit(groups["count"] - 1, 0.975) * groups["std"] / np.sqrt(groups["count"])
    return groups.assign(half=half).reset_index()


def format_interval(mean: float, half: float, decimals: int, sign: str = "") -> str:
    if math.isnan(mean):
        return "n/a"
    return f"{mean:{sign}.{decimals}f}" + ("" if math.isnan(half) else f" ± {half:.{decimals}f}")
