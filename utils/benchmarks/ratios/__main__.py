# SPDX-License-Identifier: GPL-2.0-only
"""The command line of utils/benchmark."""

import argparse
import contextlib
import functools
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from . import embeddings, logs, programs, python, scenario, selection, studies
from .measure import BenchmarkError, Figure

PARTS: dict[str, Callable[[int], Iterator[Figure]]] = {
    "disc": studies.measure_disc,
    "city": studies.measure_city,
    "catalog": studies.measure_catalog,
    "selection": selection.measure_speed,
    "embeddings": embeddings.measure_embeddings,
    "rewards": embeddings.measure_rewards,
    "rates": scenario.measure_rates,
    "items": scenario.measure_items,
    "idle": scenario.measure_idle_stations,
    "quality": selection.measure_quality,
    "reading": programs.measure_reading,
    "logs": logs.measure_logs,
    "scenario": scenario.measure_links,
    "stations": scenario.measure_stations,
    "release": scenario.measure_against_release,
    "million": scenario.measure_million,
    "jobs": scenario.measure_jobs,
    "python": python.measure_python,
    "sweep": programs.measure_sweep,
}


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="utils/benchmark",
        description="Prints each ratio beside its target, and fails if one is missed. "
        "Leave the machine otherwise idle.",
    )
    parser.add_argument("parts", metavar="PART", nargs="*", help=f"of {', '.join(PARTS)}")
    parser.add_argument(
        "--smoke", action="store_true", help="only show that all runs: tiny sizes, no targets"
    )
    parser.add_argument(
        "--movielens",
        metavar="FOLDER",
        type=Path,
        help="for the part catalog: MovieLens as users.csv and catalog.csv, not made-up tastes",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"no part is called {unknown.pop()!r}; choose {', '.join(PARTS)}")

    if arguments.movielens:
        if arguments.parts and "catalog" not in arguments.parts:
            parser.error("--movielens is for the part catalog")
        PARTS["catalog"] = functools.partial(
            studies.measure_catalog, folder=arguments.movielens.resolve()
        )

    missed = 0
    try:
        for part in arguments.parts or PARTS:
            print(f"\n{part}", flush=True)
            with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
                for figure in PARTS[part](20 if arguments.smoke else 1):
                    print(figure.format(judged=not arguments.smoke), flush=True)
                    missed += not (arguments.smoke or figure.is_met())
    except BenchmarkError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    if missed:
        print(f"error: targets missed: {missed}", file=sys.stderr)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
