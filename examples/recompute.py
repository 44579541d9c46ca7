# SPDX-License-Identifier: GPL-2.0-only
"""Recomputes every reward in results/ from the trace files, for the default reward in 2-D."""

import math

import pandas as pd

users = pd.read_csv("results/users.csv", dtype={"heard": str}, keep_default_na=False)
sent = pd.read_csv("results/broadcasts.csv").set_index(["selector", "run", "broadcast"])
points = dict(zip(sent.index, sent[["v1", "v2"]].to_numpy()))
radius = 1
for user in users.itertuples():
    heard = [points[user.selector, user.run, int(number)] for number in user.heard.split()]
    matches = [max(0.0, 1 - math.dist(c, (user.v1, user.v2)) / radius) for c in heard]
    assert math.isclose(user.reward, user.weight * min(1, sum(matches)), abs_tol=1e-9)
print(len(users), "rewards agree")
