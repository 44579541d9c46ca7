# SPDX-License-Identifier: GPL-2.0-only
"""Environments in which to learn what stations should broadcast. They need NumPy alone."""

from .bridge import Problem
from .environment import Environment, ParallelEnvironment

__all__ = ["Environment", "ParallelEnvironment", "Problem"]
