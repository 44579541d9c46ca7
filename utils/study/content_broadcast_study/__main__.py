# SPDX-License-Identifier: GPL-2.0-only
"""The command line."""

import argparse
import signal
import sys
from collections.abc import Callable
from pathlib import Path

from .errors import StudyError


def add_time_flags(add: Callable[..., object]) -> None:
    add("--timeFormat", metavar="FORMAT", help="as for strptime, for dates that can be misread")
    add("--timeUnit", choices=("s", "ms", "us", "ns"), help="of times that are numbers")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="content-broadcast-study", description="Reports, sweeps, and input from real data."
    )
    commands = parser.add_subparsers(dest="command", required=True)
    report = commands.add_parser("report", help="write DIR/report.html and DIR/figures/")
    report.add_argument(
        "folders", metavar="DIR", type=Path, nargs="+", help="results; several are compared"
    )
    report.add_argument(
        "--output", metavar="DIR", type=Path, help="by default DIR, or for several results-report"
    )
    report.add_argument(
        "--label",
        metavar="NAME=TEXT",
        action="append",
        default=[],
        help="what figures call a measure or a swept flag; may be repeated",
    )
    sweep = commands.add_parser("sweep", help="run a grid of comparisons, and merge the results")
    sweep.add_argument("study", metavar="STUDY.toml", type=Path)
    sweep.add_argument("--output", metavar="DIR", type=Path, help="in place of the study's folder")
    sweep.add_argument(
        "--program", help="a script of your own that takes the flags of content-broadcast-compare"
    )
    sweep.add_argument("--check", action="store_true", help="check the study, and run nothing")
    where = sweep.add_mutually_exclusive_group()
    where.add_argument("--scheduler", metavar="ADDRESS", help="use this Dask scheduler's workers")
    where.add_argument("--jobs", metavar="N", type=int, help="at once here; by default one a core")

    interests = commands.add_parser("interests", help="make users.csv and catalog.csv of ratings")
    add = interests.add_argument
    add("ratings", metavar="RATINGS", type=Path, help="a row for each user and item")
    add("--items", metavar="FILE", type=Path, help="their features, or tags a|b")
    add("--embeddings", metavar="FILE.npy", type=Path, help="features, with a row for each item")
    add("--movements", metavar="DIR", type=Path, help="users are its nodes, and dates on its clock")
    add("--output", metavar="DIR", type=Path, required=True)
    add("--threshold", type=float, help="the least rating that counts (4)")
    add("--weights", choices=("equal", "activity"), default="equal", help="1, or 1 to 5 by ratings")
    add("--itemsAt", choices=("features", "viewers"), default="features", help="where items lie")
    add("--minViewers", metavar="N", type=int, default=0, help="leave out items with fewer")
    for role in ("user", "item", "rating"):
        add(f"--{role}Column", metavar="COLUMN", help="of RATINGS, by name or number from 1")
    add("--idColumn", metavar="COLUMN", help="of the items")
    add("--columns", metavar="A,B", help="the items' features and tags")
    add("--topTags", metavar="N", type=int, help="keep only the commonest tags")
    add("--tagColumns", metavar="A,B", help="columns of tags, even if they are numbers")
    add("--tagSeparator", metavar="TEXT", help="what splits tags, or none; by default | or , or ;")
    for role in ("appears", "expires"):
        add(f"--{role}Column", metavar="COLUMN", help=f"the date on which an item {role}")
    add("--lifetime", metavar="S", type=float, help="an item expires this long after it appears")
    add("--start", metavar="DATE", help="time 0; by default the first item's date")
    add_time_flags(add)

    add = commands.add_parser("movements", help="make ns-2 files of GPS logs").add_argument
    add("files", metavar="FILE", type=Path, nargs="+", help="tables of fixes, or folders of them")
    add("--output", metavar="DIR", type=Path, required=True)
    for role in ("id", "time", "lon", "lat", "x", "y"):
        add(f"--{role}Column", metavar="COLUMN", help="by name or number from 1")
    add("--idFrom", choices=("file", "folder"), help="what is one node, in place of a column")
    add_time_flags(add)
    add("--start", metavar="TIME", help="leave out the fixes before this date or number")
    add("--end", metavar="TIME", help="and those after this")
    add("--box", metavar="WEST,SOUTH,EAST,NORTH", help="and those outside this")
    add("--maxGap", metavar="S", type=float, default=600, help="a longer one is an absence (600)")
    add("--maxSpeed", metavar="M/S", type=float, default=70, help="a faster move is a fault (70)")
    return parser.parse_args()


def run(arguments: argparse.Namespace) -> None:
    # Each command imports its own libraries, which take about a second.
    if arguments.command == "report":
        from .report.page import write_report

        page = write_report(arguments.folders, arguments.output, arguments.label)
        print(f"Report: {page.resolve()}")
    elif arguments.command == "interests":
        from .interests.command import convert

        convert(arguments)
    elif arguments.command == "movements":
        from .movements.command import convert as convert_logs

        convert_logs(arguments)
    else:
        from .sweep.command import sweep

        sweep(arguments)


def main() -> int:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # If it is ignored, every job seems to succeed
    try:
        run(parse_arguments())
        return 0
    except KeyboardInterrupt:
        print("interrupted", file=sys.stderr)
        return 130
    except StudyError as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    except MemoryError:
        message = "there is not enough memory for this input; give a part of it"
    except ModuleNotFoundError as error:
        message = f"{sys.executable} lacks {error.name}; install it with pip, or on Debian"
        message += f" install python3-{error.name}"
    print(f"error: {message}", file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
