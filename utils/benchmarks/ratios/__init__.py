# SPDX-License-Identifier: GPL-2.0-only
"""Measures speed and memory as ratios within one run."""
