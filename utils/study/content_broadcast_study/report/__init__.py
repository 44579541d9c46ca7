# SPDX-License-Identifier: GPL-2.0-only
"""Turns a folder of traces into figures and a page."""
