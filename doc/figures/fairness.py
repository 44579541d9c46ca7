# SPDX-License-Identifier: GPL-2.0-only
"""Draws fairness.png from the results of the command in selectors.rst."""

import matplotlib.pyplot as plt
import pandas as pd
from scipy.stats import t

runs = pd.read_csv("results-fair/summary.csv").groupby("selector", sort=False)
mean, half = runs.mean(), runs.sem() * t.ppf(0.975, runs.size().min() - 1)
plt.figure(figsize=(5.5, 3.4))
plt.errorbar(mean.fairness, mean.delivered_reward, half.delivered_reward, half.fairness, "o-")
for label, row in mean.iterrows():
    text = label if label == "local" else f"Alpha = {label}"
    plt.annotate(text, (row.fairness, row.delivered_reward), (6, 5), textcoords="offset points")
plt.gca().set(xlabel="Fairness (Jain's index)", ylabel="Delivered reward (weight per slot)")
plt.xlim(0.45, 1.1)
plt.savefig("fairness.png", dpi=110, bbox_inches="tight")
