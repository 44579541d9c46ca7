# SPDX-License-Identifier: GPL-2.0-only
"""What goes to standard error."""

import sys


class StudyError(Exception):
    """Bad input or a failed job. The message is fit to show the user."""


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def warn(message: str) -> None:
    say(f"warning: {message}")


def warn_if_many(count: int, total: int, what: str, example: str, cause: str) -> None:
    """A few rows go wrong in all real data. More than that points to a wrong guess."""
    if count > 0.05 * total:
        warn(f"{count / total:.0%} of {what}, such as {example}; {cause}")
