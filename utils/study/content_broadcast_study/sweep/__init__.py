# SPDX-License-Identifier: GPL-2.0-only
"""Runs a grid of comparisons on a Dask cluster."""
