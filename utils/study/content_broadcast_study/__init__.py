# SPDX-License-Identifier: GPL-2.0-only
"""Reports and parameter sweeps for the content-broadcast module."""
