# SPDX-License-Identifier: GPL-2.0-only
"""Learns one policy for the 21 stations of a macro cell. doc/python.rst says how to run it."""

from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from content_broadcast import ParallelEnvironment

CELL = "--link=cell --radio=uma --sites=7 --users=420 --airtime=0.0054 --mobility=static"
env = ParallelEnvironment(CELL + " --slots=150", normalize=True)


def act(seen: dict[str, Any], power: float, margin: float, floor: float) -> Any:
    """Sends users' own interests, best first. The budget leaves out those that come too late."""
    order = np.argsort(-seen["weights"] * seen["cqis"] ** power, kind="stable")[:env.k]
    cqis = np.maximum(seen["cqis"][order] - margin, floor)
    return np.column_stack([seen["interests"][order] / 2 - 1, (cqis - 8) / 7])


rng = np.random.default_rng(1)
observations, _ = env.reset(seed=1)
best, record = np.array([0.1, 4, 1]), 0.0
rewards: list[float] = []
while env.agents:
    trial = (best + rng.normal(0, [0.3, 1, 1]) * 0.985 ** len(rewards)).clip(0)
    actions = {agent: act(seen, *trial) for agent, seen in observations.items()}
    observations, earned = env.step(actions)[:2]
    rewards.append(sum(earned.values()))
    if rewards[-1] >= record:
        best, record = trial, rewards[-1]

peers = pd.read_csv("results-peers/summary.csv").set_index("selector")["delivered_reward"]
curve = pd.Series(rewards).rolling(10, min_periods=1).mean()
print(f"learner {curve.iloc[-1]:.0f}, fixed-rate {peers['fixed-rate']:.0f},", end=" ")
print(f"joint {peers['joint']:.0f}")
plt.figure(figsize=(6, 3), layout="constrained")
plt.plot(curve.to_numpy(), label="learner")
for name, style in (("joint", "--"), ("fixed-rate", ":")):
    plt.axhline(peers[name], color="k", ls=style, label=name)
plt.gca().set(xlabel="Slot", ylabel="Delivered reward (weight per slot)", ylim=0)
plt.legend(loc="lower right")
plt.savefig("learning.png", dpi=130)
