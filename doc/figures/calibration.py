# SPDX-License-Identifier: GPL-2.0-only
"""Draws calibration.png. The published points are of 5%, 50% and 95% in 3GPP R1-165974."""

import matplotlib.pyplot as plt
import pandas as pd

published = {
    "Coupling gain (dB)": {"uma": [-150.4, -120.3, -86.0], "umi": [-142.3, -112.2, -74.8]},
    "SINR (dB)": {"uma": [-9.48, 5.83, 24.72], "umi": [-6.97, 5.54, 23.94]},
}
table = pd.read_csv("calibration.csv")
figure, panels = plt.subplots(1, 2, figsize=(8, 3), sharey=True, layout="constrained")
for axes, label, column in zip(panels, published, ["coupling_gain_db", "sinr_db"]):
    for radio, rows in table.groupby("radio"):
        (line,) = axes.plot(rows[column], rows["percent"], label=radio)
        axes.plot(published[label][radio], [5, 50, 95], "o", color=line.get_color())
    axes.set_xlabel(label)
panels[0].set_ylabel("Users with at most this (%)")
panels[0].legend()
figure.savefig("calibration.png", dpi=130)
