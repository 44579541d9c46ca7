# SPDX-License-Identifier: GPL-2.0-only
"""Plays one episode with the package that pip installed. .ci/install runs it."""

import sys

import content_broadcast

assert content_broadcast.__file__.startswith(sys.prefix)
with content_broadcast.Environment("--link=cell --slots=3") as env:
    env.reset(seed=1)
    steps = [env.step(env.problem.interests[:4]) for _ in range(3)]
assert [step[3] for step in steps] == [False, False, True]
assert min(step[1] for step in steps) > 0
