# SPDX-License-Identifier: GPL-2.0-only
"""An environment in which to learn what a station should broadcast. It needs NumPy alone."""

from .bridge import Problem
from .environment import Environment

__all__ = ["Environment", "Problem"]
