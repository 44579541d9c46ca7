# SPDX-License-Identifier: GPL-2.0-only
"""Turns GPS logs into a movement and an activity file."""
