# SPDX-License-Identifier: GPL-2.0-only
"""Turns ratings and a table of items into users and a catalogue."""
