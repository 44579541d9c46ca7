# SPDX-License-Identifier: GPL-2.0-only
"""Writes report.html, and each figure as PDF and PNG, with its numbers as CSV."""

import base64
import csv
import io
import logging
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import jinja2

from ..errors import StudyError, say
from ..files import guard, replacing, write_whole
from ..ownership import list_report, mark_figure, mark_numbers, refuse_others
from .combined import Combined
from .comparison import report_comparison
from .labels import Labels
from .paper import report_paper
from .parts import Plot
from .style import lay_out
from .swept import report_sweep
from .traces import Traces

REPORTS = {"comparison": report_comparison, "paper": report_paper, "sweep": report_sweep}
MAX_PICTURE_BYTES = 4_000_000  # In the page; the replay may take about as much
PAGE_DPI = 200
FORMATS = {"pdf": "Creator", "png": "Source"}  # With the field that names a figure's maker
# By the topic of a note of the simulation's, the columns whose figures it qualifies.
QUALIFIED = {
    "losses": {"hindsight_reward"},
    "planned": {"planned_reward"},
    "delivered": {"delivered_reward"},
    "airtime": {"delivered_reward", "airtime_s"},
}
# By some words of a warning of matplotlib's, what it means for a figure.
WARNINGS = {
    "missing from": "its font lacks some characters of a label",
    "does not support": "its font lacks some characters of a label",
    "constrained_layout": "its labels leave no room for the plot; shorten them",
}


def list_notes(plot: Plot, topics: dict[str, str]) -> list[str]:
    shown = set(plot.shows)
    return [note for note, topic in topics.items() if QUALIFIED.get(topic, set()) & shown]


def save_plot(plot: Plot, folder: Path, notes: dict[str, str]) -> dict[str, Any]:
    """Writes the plot's files, and returns what the page needs of it."""
    table = plot.numbers.rename(columns=guard).apply(
        lambda column: column.map(lambda cell: guard(cell) if isinstance(cell, str) else cell)
    )
    numbers = table.to_csv(index=False, quoting=csv.QUOTE_NONNUMERIC).encode(errors="replace")
    box = lay_out(plot.figure)  # Once for all three pictures, as it takes longer than drawing
    for suffix, key in FORMATS.items():
        name = f"{plot.name}.{suffix}"
        metadata: dict[str, str | None] = {key: mark_figure(name) + mark_numbers(numbers)}
        if suffix == "pdf":
            metadata["CreationDate"] = None
        with replacing(folder / name) as file:
            plot.figure.savefig(file, format=suffix, dpi=300, bbox_inches=box, metadata=metadata)
    write_whole(folder / f"{plot.name}.csv", numbers)
    picture = io.BytesIO()
    plot.figure.savefig(picture, format="png", dpi=PAGE_DPI, bbox_inches=box)
    return {
        "name": plot.name,
        "title": plot.title,
        "caption": plot.caption,
        "notes": list_notes(plot, notes),
        "picture": base64.b64encode(picture.getvalue()).decode(),
    }


def draw_plot(plot: Plot, folder: Path, notes: dict[str, str]) -> dict[str, Any]:
    """As save_plot(), and says in a line what matplotlib warns of."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        saved = save_plot(plot, folder, notes)
    texts = (str(one.message).partition("\n")[0] for one in caught if one.category is UserWarning)
    for text in dict.fromkeys(next((WARNINGS[w] for w in WARNINGS if w in t), t) for t in texts):
        say(f"warning: figure {plot.name}: {text}")
    return saved


def write_report(folders: list[Path], output: Path | None, typed: Sequence[str] = ()) -> Path:
    """`typed` has the labels of the command line."""
    logging.getLogger("fontTools").setLevel(logging.ERROR)
    folder = output or (folders[0] if len(folders) == 1 else Path("results-report"))
    traces = Traces(folders[0]) if len(folders) == 1 else Combined(folders, folder)
    labels = Labels(traces.manifest, typed)
    try:
        report = REPORTS[traces.manifest["kind"]](traces, labels)
    except KeyError as error:
        raise StudyError(f"{traces.folder}: run.json and the tables differ on {error}") from error
    if unused := [name for name in labels.typed if name not in labels.asked]:
        known = ", ".join(sorted(labels.asked)) or "none"
        raise StudyError(f"--label names {unused[0]!r}, and what can have a label here is: {known}")
    if not traces.manifest["finished"]:
        say(f"warning: {traces.folder} is not finished; the report has the runs that ended")

    earlier = list_report(folder)
    ends = [*FORMATS, "csv"]
    wanted = [folder / "figures" / f"{plot.name}.{end}" for plot in report.plots for end in ends]
    wanted.append(folder / "report.html")
    refuse_others(wanted, earlier)
    for outdated in set(earlier) - set(wanted):
        outdated.unlink()
    (folder / "figures").mkdir(parents=True, exist_ok=True)
    notes = traces.manifest.get("note_topics", {})
    plots = [draw_plot(plot, folder / "figures", notes) for plot in report.plots]
    room = MAX_PICTURE_BYTES
    for plot in plots:
        room -= len(plot["picture"])
        if room < 0:
            plot["picture"] = ""

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent / "page"),
        autoescape=True,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    page = environment.get_template("report.html").render(
        report=report, plots=plots, manifest=traces.manifest
    )
    write_whole(folder / "report.html", page.encode(errors="replace"))
    return folder / "report.html"
