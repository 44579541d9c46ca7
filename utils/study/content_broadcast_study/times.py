# SPDX-License-Identifier: GPL-2.0-only
"""Turns a column of times into seconds. Dates are read here, as pandas's versions differ."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta, timezone
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

from .errors import StudyError
from .tables import to_floats

EPOCH = datetime(1970, 1, 1)
PER_SECOND = {"s": 1.0, "ms": 1e3, "us": 1e6, "ns": 1e9}
# How a column's name may end, once its words are joined by underscores.
UNIT_NAMES = {
    "ms": r"(_|time|stamp)ms|msecs?|millis?(ec(ond)?s?)?",
    "us": r"(_|time|stamp)[uµ]s|usecs?|micros?(ec(ond)?s?)?",
    "ns": r"(_|time|stamp)ns|nsecs?|nanos?(ec(ond)?s?)?",
}
UNIX_YEARS_S = (3e8, 4e9)  # 1979 to 2096
# Hours ahead of UTC. Names with several meanings, such as CST, IST and BST, are not here.
ZONES = {
    **dict.fromkeys(("z", "ut", "utc", "gmt", "wet"), 0),
    **{"west": 1, "cet": 1, "mez": 1, "cest": 2, "mesz": 2, "eet": 2, "eest": 3},
    **{"hkt": 8, "sgt": 8, "jst": 9, "kst": 9, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13},
    **{"edt": -4, "est": -5, "mdt": -6, "mst": -7, "pdt": -7, "pst": -8},
}
MONTHS = "january february march april may june july august september october november december"
MONTH_NUMBERS = {
    name[:length]: number for number, name in enumerate(MONTHS.split(), 1) for length in (3, 4, 9)
}

WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? +)?"
CLOCK = (
    r"(?:(?:t|_|,? *)(?P<hour>\d\d?)(?::?(?P<minute>\d\d)(?::?(?P<second>\d\d(?:[.,]\d+)?))?)?"
    r" ?(?P<half>[ap]m)?)?"
)
ZONE = r" ?(?P<zone>[a-z]{1,5})? ?(?P<offset>[-+]\d\d?(?::?\d\d)?)?"
EITHER_ORDER = r"(?P<one>\d\d?)[-/.](?P<other>\d\d?)[-/.](?P<year>\d{4})"
DATES = [
    re.compile(WEEKDAY + form)
    for form in (
        r"(?P<year>\d{4})[-/.](?P<month>\d\d?)[-/.](?P<day>\d\d?)" + CLOCK + ZONE,
        r"(?P<year>\d{4})(?P<month>\d\d)(?P<day>\d\d)" + CLOCK + ZONE,
        r"(?P<day>\d\d?)[-/. ]*(?P<month>[a-z]{3,9})[-/., ]*(?P<year>\d{4})" + CLOCK + ZONE,
        r"(?P<month>[a-z]{3,9})\.? +(?P<day>\d\d?),? (?P<year>\d{4})" + CLOCK + ZONE,
        r"(?P<month>[a-z]{3}) +(?P<day>\d\d?)" + CLOCK + ZONE + r" (?P<year>\d{4})",
        EITHER_ORDER + CLOCK + ZONE,
    )
]
ASK_FOR_FORMAT = "give --timeFormat, such as '%d/%m/%Y %H:%M'"


class BadTime(StudyError):
    """A cell that is no time. The caller knows the file and line of `row`, and adds them."""

    def __init__(self, row: Any, cell: Any, cause: str) -> None:
        super().__init__(f"{cell!r} is no time; {cause}")
        self.row = row


@dataclass
class Times:
    seconds: pd.Series  # NaN where a cell is empty
    reading: str  # How they were read, for the user to check
    unit: str | None = None  # Of numbers, if a flag or the column's name gave it
    is_guessed: bool = False  # Whether nothing but custom says that the unit is seconds


def find_offset_s(zone: str | None, offset: str | None) -> float:
    if zone and zone not in ZONES:
        raise ValueError(f"the zone {zone.upper()} has no one meaning; write it as in +08:00")
    if not offset:
        return 3600 * ZONES[zone or "utc"]
    digits = offset[1:].replace(":", "")
    hours, minutes = divmod(int(digits), 100) if len(digits) > 2 else (int(digits), 0)
    return (3600 * hours + 60 * minutes) * (-1 if offset[0] == "-" else 1)


def parse_date(text: str, is_day_first: bool | None) -> float:
    """Seconds since 1970 in UTC. Raises ValueError with the cause."""
    match = next(filter(None, (form.fullmatch(text.lower()) for form in DATES)), None)
    if not match:
        raise ValueError(ASK_FOR_FORMAT)
    parts = match.groupdict()
    if "one" in parts:
        if is_day_first is None and int(parts["one"]) != int(parts["other"]):
            raise ValueError(f"day and month could be either way round, so {ASK_FOR_FORMAT}")
        order = ("day", "month") if is_day_first else ("month", "day")
        parts.update(zip(order, (parts["one"], parts["other"])))
    month = int(parts["month"]) if parts["month"].isdigit() else MONTH_NUMBERS.get(parts["month"])
    hour, minute = int(parts["hour"] or 0), int(parts["minute"] or 0)
    second = float((parts["second"] or "0").replace(",", "."))
    if not month or second >= 61:
        raise ValueError(ASK_FOR_FORMAT)
    if parts["half"]:
        hour = hour % 12 + 12 * (parts["half"] == "pm")
    date = datetime(int(parts["year"]), month, int(parts["day"]), hour, minute)
    return (date - EPOCH).total_seconds() + second - find_offset_s(parts["zone"], parts["offset"])


def parse_by_format(text: str, form: str) -> float:
    zone = None
    if form.endswith("%Z") and (named := re.fullmatch(r"(.*?)([A-Za-z]+)", text)):
        text, zone, form = named[1], named[2].lower(), form[:-2]  # strptime would drop it
    try:
        date = datetime.strptime(text, form)
    except (ValueError, re.error) as error:
        raise ValueError(f"it does not fit --timeFormat={form!r}") from error
    return date.replace(tzinfo=date.tzinfo or timezone.utc).timestamp() - find_offset_s(zone, None)


def is_day_first(texts: Any) -> bool | None:
    """Decided by the first date that has a number above 12; None if no date has."""
    form = re.compile(WEEKDAY + EITHER_ORDER, re.IGNORECASE)
    for match in filter(None, map(form.match, texts)):
        if max(int(match["one"]), int(match["other"])) > 12:
            return int(match["one"]) > 12
    return None


def parse_each(texts: pd.Series, parse: Callable[[str], float]) -> pd.Series:
    seconds = {}
    for text in texts.dropna().unique():
        try:
            seconds[text] = parse(text.strip()) if text.strip() else math.nan
        except ValueError as error:
            raise BadTime((texts == text).idxmax(), text, str(error)) from error
    return texts.map(seconds).astype(float)


def read_digits_as_dates(numbers: pd.Series) -> pd.Series | None:
    """If all are like 20200131, with or without hours, minutes and seconds."""
    known = numbers.dropna()
    digits = len(f"{known.min():.0f}")
    years = known / 10.0 ** (digits - 4)
    if digits not in (8, 10, 12, 14) or not (years.between(1970, 2100) & (known % 1 == 0)).all():
        return None
    try:
        return numbers.map({n: parse_date(f"{n:.0f}", None) for n in known.unique()}).astype(float)
    except ValueError:
        return None


def read_numbers(numbers: pd.Series, name: str, unit: str | None) -> Times:
    """The unit is the one given, or one that makes them Unix times, or that of the name."""
    if unit:
        return Times(numbers / PER_SECOND[unit], f"in {unit}", unit)
    if (dates := read_digits_as_dates(numbers)) is not None:
        return Times(dates, "as dates in digits")
    size = numbers.abs().median()
    words = re.sub(r"[\W_]+", "_", name.lower()).strip("_")
    named = next((u for u, end in UNIT_NAMES.items() if re.search(f"({end})$", words)), None)
    unix = next((u for u, n in PER_SECOND.items() if is_unix_time(size / n)), None)
    if unix and (size > 1e11 or not named) and named not in ("us", "ns"):
        return Times(numbers / PER_SECOND[unix], f"as Unix times in {unix}")
    if named:
        return Times(numbers / PER_SECOND[named], f"in {named}", named)
    if size > 1e11:
        row = numbers.abs().idxmax()
        raise BadTime(row, float(numbers[row]), "give --timeUnit, or --timeFormat")
    return Times(numbers, "in s", is_guessed=True)


def read_times(cells: pd.Series, name: str, form: str | None, unit: str | None) -> Times:
    """Of a column called `name`, by --timeFormat and --timeUnit if given. Raises BadTime."""
    if form:
        return Times(parse_each(cells, partial(parse_by_format, form=form)), "by its format")
    filled = cells.dropna()
    if filled.empty:
        return Times(pd.Series(np.nan, cells.index), "empty")
    if to_floats(filled.head(100)).notna().mean() > 0.5:
        numbers = to_floats(cells)
        for row, cell in filled[numbers[filled.index].isna()].items():
            if str(cell).strip():
                raise BadTime(row, cell, "the others are numbers")
        if not unit and are_clock_digits(filled):
            cause = "give --timeFormat=%H%M%S if it is the time of day, or else --timeUnit"
            raise BadTime(filled.index[0], filled.iloc[0], cause)
        return read_numbers(numbers, name, unit)
    if unit:
        raise BadTime(filled.index[0], filled.iloc[0], "--timeUnit is for numbers")
    order = is_day_first(filled.astype(str).str.strip().unique())
    return Times(parse_each(cells, lambda text: parse_date(text, order)), "as dates")


def are_clock_digits(cells: pd.Series) -> bool:
    """Whether they are like 083000, which no count of seconds would be."""
    first = cells.head(1000).astype(str)
    is_clock = first.str.fullmatch(r"[0-2]\d[0-5]\d[0-5]\d(\.\d+)?")
    return bool(is_clock.all() and first.str.startswith("0").any())


def read_flag(flag: str, text: str, form: str | None = None, unit: str | None = None) -> float:
    """A time in the file's own format or unit; or else a date or a number as usual."""
    for way in ((form, unit), (None, None)):
        try:
            if math.isfinite(seconds := read_times(pd.Series([text]), "", *way).seconds[0]):
                return float(seconds)
        except BadTime:
            continue
    raise StudyError(f"--{flag} takes a time as in 2020-01-31T08:00, or a number, not {text!r}")


def is_unix_time(seconds: float) -> bool:
    return UNIX_YEARS_S[0] < seconds < UNIX_YEARS_S[1]


def format_time(seconds: float) -> str:
    if is_unix_time(seconds):
        return f"{EPOCH + timedelta(seconds=seconds):%Y-%m-%d %H:%M:%S} UTC"
    return f"{seconds:.12g} s"
