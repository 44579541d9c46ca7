# SPDX-License-Identifier: GPL-2.0-only
"""What goes to standard error."""

import sys


class StudyError(Exception):
    """Bad input or a failed job. The message is fit to show the user."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)
