# SPDX-License-Identifier: GPL-2.0-only
"""What is measured in each run, and its mean over runs with a 95% confidence interval."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from ..errors import StudyError
from .labels import OWN
from .traces import Traces

SHARES = ("fairness", "measure repeat_share")  # From 0 to 1
# The endings of those from 0 up.
AMOUNTS: tuple[str, ...] = ("_reward", "_ms", "airtime_s", "item_delay_s", "handovers", " wait_s")
AMOUNTS += tuple(f" requests_{state}" for state in ("served", "missed", "waiting"))
SUMMARY_COLUMNS = (
    "selector run planned_reward delivered_reward max_reward fairness selection_ms"
    " reachable_reward handovers"
).split()
OPTIONAL_COLUMNS = (
    "bound lossless_reward hindsight_reward baseline_reward sent_reward audible_reward".split()
)
# Each part of the loss is the difference of two rewards. The last three are for traces that lack
# some of the rewards: those of release 1.0, and of --losses=false.
LOSSES = {
    "out of reach": ("max", "reachable"),
    "beyond k": ("reachable", "lossless"),
    "lost on the link": ("lossless", "hindsight"),
    "stale knowledge": ("hindsight", "baseline"),
    "choice": ("baseline", "delivered"),
    "never sent": ("reachable", "sent"),
    "user had left": ("sent", "audible"),
    "not decoded": ("audible", "delivered"),
    "beyond k and link": ("reachable", "hindsight"),
    "stale and choice": ("hindsight", "delivered"),
    "other losses": ("reachable", "delivered"),
}
CHAIN = ("max", "reachable", "lossless", "hindsight", "baseline", "delivered")
AIRTIME_CHAIN = ("max", "reachable", "sent", "audible", "delivered")  # With a radio or a budget


def list_measures(runs: pd.DataFrame) -> list[str]:
    return [name for name in runs if name.startswith(OWN)]


def list_losses(runs: pd.DataFrame) -> list[str]:
    """The parts into which these runs' rewards split the loss."""
    return [part for part in LOSSES if part in runs]


def read_runs(traces: Traces) -> pd.DataFrame:
    """A row for each selector and run; of unfinished results, only the runs that are paired."""
    nothing = StudyError(f"{traces.folder}: no run has finished for all the selectors")
    if "summary.csv" not in traces.manifest["files"]:
        raise nothing
    header = traces.read_header("summary.csv")
    known = [*traces.swept, *SUMMARY_COLUMNS, *OPTIONAL_COLUMNS]
    runs = traces.read("summary.csv", list(dict.fromkeys([*header, *SUMMARY_COLUMNS])))
    runs = runs.rename(columns={name: OWN + name for name in header if name not in known})
    if runs.empty:
        raise nothing
    # A script may have given several runs one number.
    runs["repeat"] = runs.groupby([*traces.swept, "selector", "run"]).cumcount()
    keys = [*traces.swept, "run", "repeat"]
    if not traces.manifest["finished"]:
        count = max(len(traces.manifest.get("selectors", [])), runs["selector"].nunique())
        paired = runs[runs.groupby(keys)["selector"].transform("size") == count]
        if paired.empty and traces.swept:
            raise nothing
        runs = runs if paired.empty else paired

    first = runs[runs["selector"] == runs["selector"].iloc[0]][[*keys, "delivered_reward"]]
    runs = runs.merge(first.rename(columns={"delivered_reward": "first"}), on=keys, how="left")
    runs["difference"] = runs["delivered_reward"] - runs["first"]
    whole = runs.columns[runs.notna().all()]
    # Where rates differ the usual parts do not hold, also in traces that have no others.
    has_rates = traces.has("slots.csv") and "airtime_s" in traces.read_header("slots.csv")
    known = [name for name in (AIRTIME_CHAIN if has_rates else CHAIN) if f"{name}_reward" in whole]
    for part, (above, below) in LOSSES.items():
        if (above, below) in zip(known, known[1:]):
            runs[part] = runs[f"{above}_reward"] - runs[f"{below}_reward"]
    if "bound" in runs:
        runs["share"] = runs["planned_reward"] / runs["bound"]
    return runs


def estimate(rows: pd.DataFrame, by: Sequence[str], measure: str) -> pd.DataFrame:
    """Student's interval for each group: `mean`, and `half` its width, which one row lacks.

    Its ends, `low` and `high`, are cut to the values that the measure can have.
    """
    groups = rows.groupby(list(by), sort=False)[measure].agg(["mean", "std", "count"])
    half = stdtrit(groups["count"] - 1, 0.975) * groups["std"] / np.sqrt(groups["count"])
    is_amount = measure.endswith(AMOUNTS) or measure in (*SHARES, *LOSSES)
    least = 0 if is_amount and not (rows[measure] < -1e-9).any() else None
    low = (groups["mean"] - half).clip(lower=least)
    high = (groups["mean"] + half).clip(upper=1 if measure in SHARES else None)
    return groups.assign(half=half, low=low, high=high).reset_index()


def tabulate_estimates(estimates: pd.DataFrame, measure: str) -> pd.DataFrame:
    """The columns that a figure's CSV file has."""
    table = estimates.drop(columns=["std", "half"])
    return table.assign(measure=measure.removeprefix(OWN))


def format_interval(mean: float, half: float, decimals: int, sign: str = "") -> str:
    if math.isnan(mean):
        return "n/a"
    return f"{mean:{sign}.{decimals}f}" + ("" if math.isnan(half) else f" ± {half:.{decimals}f}")
