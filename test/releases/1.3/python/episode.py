# SPDX-License-Identifier: GPL-2.0-only
"""Answers the request that has waited longest, as release 1.3 described the environment."""

from content_broadcast import ParallelEnvironment

FLAGS = "--link=cell --users=6 --area=40 --catalog=items.csv --radius=0.1 --k=1 --thinkTime=2"
with ParallelEnvironment(FLAGS + " --warmup=4 --slots=5") as env:
    env.reset(seed=3)
    while env.agents:
        ((agent, problem),) = env.problems.items()
        wanted = problem.interests[problem.waits_s.argmax()]
        row = ((problem.catalog - wanted) ** 2).sum(axis=1).argmin()
        print(problem.waits_s.round(6).tolist(), env.step({agent: [row]})[1])
