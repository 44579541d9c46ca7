# SPDX-License-Identifier: GPL-2.0-only
"""Reports and parameter sweeps for the content-broadcast module."""

import sys


def start() -> int:
    """The command that pip installs. This file must also load on a Python that is too old."""
    if sys.version_info[:2] < (3, 11):
        sys.exit(f"error: the study tool needs Python 3.11 or later, which {sys.executable} is not")
    from .__main__ import main

    return main()
