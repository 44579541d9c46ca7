# SPDX-License-Identifier: GPL-2.0-only
"""content-broadcast-study movements."""

import argparse
import io
import shlex

import numpy as np
import pandas as pd

from ..conversion import Conversion
from ..errors import StudyError, say
from ..ownership import write_new
from ..times import format_time
from .cleaning import Cleaner
from .geometry import choose_origin, find_speeds, get_places, project
from .logs import read_logs
from .picture import draw_tracks

MAX_FILE_BYTES = 2**30  # That the module reads


def format_files(fixes: pd.DataFrame, in_degrees: bool) -> tuple[bytes, bytes]:
    """The movement file and the activity file."""
    moves, activity = io.StringIO(), io.StringIO()
    metres = get_places(fixes)
    if in_degrees:
        origin = choose_origin(fixes)
        if (origin != metres[0]).any():
            moves.write(f"# origin {origin[0]} {origin[1]}\n")
        metres = project(metres, origin)
    # These are the speeds on the module's map, so that nodes arrive on time.
    speeds = find_speeds(fixes, metres, in_degrees=False)
    times = (fixes["time"] - fixes["time"].min()).round(3)
    places = [fixes[axis] for axis in "xy"]
    columns = [fixes["node"], times, *places, speeds, fixes["goes_on"]]
    last, leg = -1, ""
    for start in range(0, len(fixes), 100_000):
        rows = zip(*(np.asarray(column)[start:start + 100_000].tolist() for column in columns))
        for node, time, x, y, speed, goes_on in rows:
            if node != last:
                moves.write(f"$node_({node}) set X_ {x}\n$node_({node}) set Y_ {y}\n")
            elif not leg:
                moves.write(f'$ns_ at {time} "$node_({node}) set X_ {x}"\n')
                moves.write(f'$ns_ at {time} "$node_({node}) set Y_ {y}"\n')
            if leg:
                moves.write(leg % (x, y))
            if not leg or not goes_on:
                activity.write(f'$ns_ at {time} "$g({node}) {"stop" if leg else "start"}"\n')
            leg = f'$ns_ at {time} "$node_({node}) setdest %r %r {speed:.7g}"\n' if goes_on else ""
            last = node
    return moves.getvalue().encode(), activity.getvalue().encode()


def convert(arguments: argparse.Namespace) -> None:
    if not (arguments.maxGap > 0 and arguments.maxSpeed > 0):
        raise StudyError("--maxGap and --maxSpeed must be above 0")
    rivals = {"idFrom": "idColumn", "timeUnit": "timeFormat", "xColumn": "lonColumn"}
    for one, other in rivals.items():
        if getattr(arguments, one) and getattr(arguments, other) not in (None, "none"):
            raise StudyError(f"give --{one} or --{other}, not both")
    logs = read_logs(arguments)
    say(f"read {len(logs.fixes)} fixes: {'; '.join(dict.fromkeys(logs.readings))}")
    cleaner = Cleaner(logs, arguments)
    cleaner.clean()
    fixes, ids = cleaner.fixes, list(cleaner.ids)
    moves, activity = format_files(fixes, logs.in_degrees)
    if len(moves) > MAX_FILE_BYTES:
        raise StudyError("the movements would pass the limit of 1 GiB; see --start, --end, --box")
    start_s, end_s = float(fixes["time"].min()), float(fixes["time"].max())
    files = {"mobility.tcl": moves, "activity.tcl": activity}
    files |= Conversion(ids, (start_s, end_s)).format_files()
    files["tracks.png"] = draw_tracks(fixes, logs.in_degrees)
    folder = arguments.output
    write_new({folder / name: data for name, data in files.items()})
    flags = [f"--{kind}Trace={folder / f'{kind}.tcl'}" for kind in ("mobility", "activity")]
    flags += ["--coordinates=degrees"] * logs.in_degrees
    print(f"Time 0 is {format_time(start_s)}. Check the tracks in {folder / 'tracks.png'}")
    span = f"over {round(end_s - start_s, 3):.12g} s"
    print(f"Wrote {len(ids)} nodes with {len(fixes)} fixes {span}. To use them, give:")
    print(shlex.join(flags))
