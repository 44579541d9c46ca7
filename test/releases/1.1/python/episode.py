# SPDX-License-Identifier: GPL-2.0-only
"""Plays the environment as release 1.1 described it."""

from content_broadcast import Environment, Problem

for flags, parts in (("--stations=2", None), ("--radio=umi --sites=1", ["known", "cqis"])):
    options = {"observe": parts} if parts else {}
    with Environment(f"--link=cell --slots=3 {flags}", station=1, **options) as env:
        observation, info = env.reset(seed=3)
        print({name: part.shape for name, part in observation.items()}, info["run"], env.k)
        done = False
        while not done:
            assert isinstance(env.problem, Problem)
            observation, reward, _, done, info = env.step(env.problem.interests[: env.k])
            print(info["slot"], reward, observation["known"].sum(), env.users, env.dimensions)
