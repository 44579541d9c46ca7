# SPDX-License-Identifier: GPL-2.0-only
"""Plays the parallel environment on a stream of items, as release 1.2 described it."""

from content_broadcast import ParallelEnvironment

FLAGS = "--link=cell --slots=4 --stations=2 --newItems=3 --lifetime=4 --memory=forever"
with ParallelEnvironment(FLAGS) as env:
    observations, infos = env.reset(seed=3)
    while env.agents:
        actions = {
            agent: problem.gains(problem.catalog).argsort(kind="stable")[::-1][:2]
            for agent, problem in env.problems.items()
        }
        observations, rewards, _, _, infos = env.step(actions)
        print(rewards, infos, [seen["known"].sum() for seen in observations.values()])
