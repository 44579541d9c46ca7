# SPDX-License-Identifier: GPL-2.0-only
"""The other side of helper/python/python-channel.cc.

The library holds a copy of this file, and runs it to serve selectors. So it may import only
NumPy and the standard library.
"""

from __future__ import annotations

import ast
import contextlib
import functools
import importlib.util
import inspect
import os
import random
import select
import struct
import sys
import time
import tokenize
import traceback
import types
import warnings
from typing import Any, Callable

import numpy as np

SETUP, RULES, PROBLEM, CONTENTS, SHARES, GAINS, MATCHES, RESET, END, LEFT_OUT = range(1, 11)
OTHER, FAILURE = 11, 12
HEAD = struct.Struct("=Qdd")  # The length of the rest, the kind, and the count of numbers
WHOLE_NUMBER_IS_AN_ID = (
    "a whole number is taken as an item's id, and not as its row;"
    ' give {"row": number} for a row, or the id as text'
)
ABILITIES = ("chooses_rates", "sees_all_stations")  # As python-selector.cc reads them
SCALARS = {"bool": bool, "int": int, "float": float}


@functools.lru_cache(maxsize=None)
def read_layout(layout: str) -> list[tuple[str, str, Any]]:
    """The name, form and type of each member; see helper/python/problem-packing.h."""
    members: list[tuple[str, str, Any]] = []
    for name, form, kind in map(str.split, layout.splitlines()):
        if form == "records":
            sizes = (field.split(":") for field in kind.split(","))
            fields = [(field, float, () if size == "1" else int(size)) for field, size in sizes]
            members.append((name, form, np.dtype(fields)))
        else:
            members.append((name, form, SCALARS[kind]))
    return members


def unpack(numbers: Any, layout: str) -> dict[str, Any]:
    values, at = {}, 0
    for name, form, kind in read_layout(layout):
        first = numbers.item(at)
        if form == "scalar":
            values[name], at = kind(first), at + 1
        elif form == "table":
            rows, columns = int(first), int(numbers.item(at + 1))
            start, at = at + 2, at + 2 + rows * columns
            values[name] = numbers[start:at].reshape(rows, columns).astype(kind, copy=False)
        else:
            start, at = at + 1, at + 1 + int(first)
            part = numbers[start:at]
            values[name] = part.view(kind) if form == "records" else part.astype(kind, copy=False)
    return values


def unpack_rules(numbers: Any, text: str) -> dict[str, Any]:
    """What lasts from slot to slot. With no numbers there is no catalogue."""
    match, combination, *ids = text.split("\0")
    numbers.flags.writeable = False
    times, points = numbers[1:1 + 2 * len(ids)], numbers[1 + 2 * len(ids):]
    rows: dict[str, list[int]] = {}
    for row, name in enumerate(ids):
        rows.setdefault(name, []).append(row)
    return {
        "match": match,
        "combination": combination,
        "catalog": points.reshape(len(ids), int(numbers[0])) if len(numbers) else None,
        "item_ids": np.array(ids, str),
        "item_appears_s": times[0::2],
        "item_expires_s": times[1::2],
        "_rows": rows,
    }


class Channel:
    def __init__(self, source: int, sink: int) -> None:
        self.source, self.sink = open(source, "rb"), open(sink, "wb")
        self.rules: dict[str, Any] = {}
        self.turn = 0  # Problems of earlier turns have been answered

    def __deepcopy__(self, _: Any) -> Channel:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(None), ()  # A problem that was pickled can ask nothing

    def send(self, kind: int, numbers: Any = (), text: str = "") -> None:
        data = np.asarray(numbers, float).tobytes()
        tail = text.encode(errors="backslashreplace")
        self.sink.write(HEAD.pack(16 + len(data) + len(tail), kind, len(data) // 8) + data + tail)
        self.sink.flush()

    def receive(self) -> tuple[int, Any, str]:
        head = self.source.read(HEAD.size)
        size, kind, count = HEAD.unpack(head) if len(head) == HEAD.size else (17, 0, 0)
        body = bytearray(size - 16)
        if body and self.source.readinto(body) != len(body):
            raise EOFError
        numbers = np.frombuffer(body, float, int(count)) if count else np.zeros(0)
        text = body[8 * len(numbers):].decode(errors="surrogateescape")
        if kind != RULES:
            return int(kind), numbers, text
        self.rules = unpack_rules(numbers, text)
        return self.receive()


class Problem:
    """All that a selector may know of one slot. The manual lists its attributes."""

    def __init__(self, channel: Channel, numbers: Any, layout: str) -> None:
        values = {**unpack(numbers, layout), **channel.rules, "earned": 0.0, "others": []}
        self.__dict__.update(values, _channel=channel, _turn=channel.turn)
        self.take_dimensions(self.dimensions)

    def take_dimensions(self, dimensions: int) -> None:
        """Gives the empty tables their width. With no user or item, a station cannot tell it."""
        values = vars(self)
        values["dimensions"] = self.dimensions or dimensions
        for name in ("interests", "catalog", "feedback_points"):
            if values[name] is not None and not values[name].size:
                values[name] = np.zeros((len(values[name]), self.dimensions))

    @functools.cached_property
    def remembered(self) -> Any:
        """Whether the station believes that a user remembers an item: a row for each item."""
        table = np.zeros((len(self.item_ids), len(self.ids)), bool)
        table.flat[self._remembered] = True
        return table

    def __getattr__(self, name: str) -> Any:
        known = ", ".join(name for name in {**vars(self), "remembered": 0} if name[0] != "_")
        raise AttributeError(f"a problem has no {name!r}; it has {known}")

    def matches(self, contents: Any) -> Any:
        """How well each content suits each user, from 0 to 1: a row for each content."""
        rows = self._tabulate_candidates(contents, self.tabulate([]))
        return self._ask(MATCHES, rows, 0).reshape(len(rows), len(self.weights))

    def shares(self, contents: Any) -> Any:
        """The share of its weight that each user is planned to earn from these contents."""
        rows = self.tabulate(contents)
        return self._ask(SHARES, rows, len(rows))

    def reward(self, contents: Any) -> float:
        return float(self.weights @ self.shares(contents))

    def gains(self, candidates: Any, after: Any = ()) -> Any:
        """What each candidate alone would add to the contents `after`."""
        sent = self.tabulate(after)
        return self._ask_gains(self._tabulate_candidates(candidates, sent), sent)

    def left_out(self, contents: Any) -> list[int]:
        """The places of the contents that would not be sent, such as those past the budget."""
        return self.ask_left_out(self.tabulate(contents))

    def ask_left_out(self, rows: Any) -> list[int]:
        return [int(place) for place in self._ask(LEFT_OUT, rows, len(rows))]

    def tabulate(self, contents: Any) -> Any:
        """A row for each content: its item's row or -1, its CQI, its user or -1, and its point."""
        if isinstance(contents, (str, dict)) or not hasattr(contents, "__iter__"):
            raise ValueError(f"contents are a list of points or of item ids, not {contents!r}")
        width = self.dimensions
        contents = contents if hasattr(contents, "__len__") else list(contents)
        rows = np.zeros((len(contents), 3 + width))
        rows[:, 0:3:2] = -1
        if isinstance(contents, np.ndarray) and contents.shape[1:] == (width,):
            rows[:, 3:] = contents
        else:
            for row, content in zip(rows, contents):
                self._fill(row, content)
        if not np.isfinite(rows).all():
            raise ValueError("a content has a coordinate that is NaN or infinite")
        return rows

    def send(self, kind: int, rows: Any, count: int = 0) -> None:
        if self._owner is None:
            raise ValueError("another station's problem can be read, but not asked for rewards")
        if self._channel is None or self._channel.turn != self._turn:
            raise ValueError("this problem's slot is over")
        head = (self.dimensions, count, self._owner)
        self._channel.send(kind, np.concatenate((head, rows.ravel())))

    def _tabulate_candidates(self, candidates: Any, sent: Any) -> Any:
        """A point that lies on items which may go out stands for the first of them that gains."""
        rows = self.tabulate(candidates)
        if self.catalog is None:
            return rows
        if np.array_equal(rows[:, 3:], self.catalog):
            rows[:, 0] = np.where(rows[:, 0] < 0, np.arange(len(rows)), rows[:, 0])
            return rows
        items_at: dict[bytes, list[int]] = {}
        for item in np.flatnonzero(~self.withheld):
            items_at.setdefault(self.catalog[item].tobytes(), []).append(item)
        for row in rows:
            items = items_at.get(row[3:].tobytes(), []) if row[0] < 0 else []
            if len(items) > 1:
                rivals = np.tile(row, (len(items), 1))
                rivals[:, 0] = items
                row[0] = items[np.argmax(self._ask_gains(rivals, sent) > 0)]
            elif items:
                row[0] = items[0]
        return rows

    def _ask_gains(self, rows: Any, sent: Any) -> Any:
        return self._ask(GAINS, np.vstack([sent, rows]), len(sent))

    def _ask(self, kind: int, rows: Any, count: int) -> Any:
        self.send(kind, rows, count)
        return self._channel.receive()[1]

    def _fill(self, row: Any, content: Any) -> None:
        if isinstance(content, dict):
            cqi, user = content.get("cqi", 0), content.get("user", -1)
            if set(content) - {"cqi", "user"} not in ({"content"}, {"row"}) or cqi not in range(16):
                wanted = "needs 'content' or 'row', and may have a 'cqi' and a 'user'"
                raise ValueError(f"{content!r} {wanted}")
            if "user" in content and user not in self.ids:
                raise ValueError(f"there is no user with the id {user!r}")
            row[1:3] = cqi, user
            if "row" in content:
                if content["row"] not in range(len(self.item_ids)):
                    raise ValueError(f"the catalogue has no row {content['row']!r}")
                row[0] = content["row"]
                return
            content = content["content"]
        if self.catalog is not None and isinstance(content, (str, int, np.integer)):
            if str(content) not in self._rows:
                raise ValueError(f"no item has the id {str(content)!r}; see item_ids")
            # An id that was used again means the latest item that may go out.
            row[0] = max(
                self._rows[str(content)],
                key=lambda item: (not self.withheld[item], self.item_appears_s[item], item),
            )
            could_be_row = not isinstance(content, str) and content < len(self.item_ids)
            if could_be_row and content != row[0]:
                warnings.warn(WHOLE_NUMBER_IS_AN_ID)
        elif np.shape(content) == (self.dimensions,) or np.size(content) == self.dimensions == 1:
            row[3:] = content
        else:
            wanted = f"a content is a point of shape ({self.dimensions},), or an item's id"
            raise ValueError(f"{wanted}; this one has the shape {np.shape(content)}")


def load(path: str, name: str, settings: str) -> tuple[Callable[[Problem], Any], Any]:
    """Returns what to call in each slot, and the instance or module that has its settings."""
    module = sys.modules["selector"] = types.ModuleType("selector")
    module.__file__ = path
    if (folder := os.path.dirname(os.path.abspath(path))) not in sys.path:
        sys.path.insert(0, folder)
    sys.argv[:] = [path]
    with tokenize.open(path) as file:
        exec(compile(file.read(), path, "exec", dont_inherit=True), vars(module))
    own = [key for key, one in vars(module).items() if getattr(one, "__module__", "") == "selector"]
    classes = [key for key in own if hasattr(vars(module)[key], "select")]
    name = name or (classes[0] if len(classes) == 1 and "select" not in vars(module) else "select")
    if not callable(target := vars(module).get(name)):
        raise ValueError(f"there is no function or class {name!r}; give its name as Name=...")
    arguments = {}
    for key, _, text in (line.partition("=") for line in settings.splitlines()):
        try:
            arguments[key.strip()] = ast.literal_eval(text.strip())
        except (ValueError, SyntaxError):
            arguments[key.strip()] = text.strip()
    if inspect.isclass(target):
        instance = target(**arguments)
        return getattr(instance, "select", instance), instance
    inspect.signature(target).bind(None, **arguments)
    return functools.partial(target, **arguments), module


def describe(error: BaseException, path: str, problem: Problem | None) -> str:
    """One line that says it all, then the user's own frames."""
    frames = [one for one in traceback.extract_tb(error.__traceback__) if one[0] != "<bridge>"]
    lines = [one.lineno for one in frames if one.filename == path]
    if isinstance(error, SyntaxError) and error.filename == path:
        lines.append(error.lineno)
    cause = traceback.format_exception_only(type(error), error)
    text = f"{path}{f':{lines[-1]}' if lines else ''}: {' '.join(cause[-1].split())}"
    text += f" (slot {problem.slot}, station {problem.station})" if problem else ""
    if lines:
        stack = ["\nTraceback (most recent call last):\n", *traceback.format_list(frames), *cause]
        text += "".join(stack).rstrip()
    return text


def list_reads(listing: str) -> None:
    """For a sweep: notes each file that the selector imports or opens from now on."""
    notes = open(listing, "a", buffering=1, errors="surrogateescape")

    def note(event: str, arguments: Any) -> None:
        if event == "open" and isinstance(arguments[0], (str, os.PathLike)):
            path = os.path.abspath(os.fsdecode(arguments[0]))
            with contextlib.suppress(ValueError):
                path = importlib.util.source_from_cache(path)
            notes.write(path + "\n")
        elif event == "import" and arguments[1]:  # A compiled extension
            notes.write(arguments[1] + "\n")

    sys.addaudithook(note)


class Instance:
    """One station's selector, with what would be its own in a process of its own.

    That is its copy of the file, the modules that it imports from the file's folder, and the
    states of `random` and `np.random`.
    """

    def __init__(self, seed: int, path: str, name: str, settings: str) -> None:
        self.seed, self.rng = seed, np.random.default_rng(seed)
        self._folder = os.path.dirname(os.path.abspath(path))
        self._modules: dict[str, Any] = {}
        self._module_count = 0
        self._states: tuple[Any, Any] = (None, None)
        random.seed(seed)
        np.random.seed(seed)
        self.choose, owner = load(path, name, settings)
        self.abilities = [bool(getattr(owner, ability, False)) for ability in ABILITIES]

    def suspend(self) -> None:
        self._states = random.getstate(), np.random.get_state()
        if len(sys.modules) != self._module_count:
            self._modules = {n: one for n, one in sys.modules.items() if self._is_own(n, one)}
        for name in self._modules:
            sys.modules.pop(name, None)

    def resume(self) -> None:
        random.setstate(self._states[0])
        np.random.set_state(self._states[1])
        sys.modules.update(self._modules)
        self._module_count = len(sys.modules)

    def _is_own(self, name: str, module: Any) -> bool:
        file = getattr(module, "__dict__", {}).get("__file__") or ""
        top = os.path.join(self._folder, name.partition(".")[0])
        is_beside = file == top + ".py" or file.startswith(top + os.sep)
        return name == "selector" or (is_beside and file.endswith(".py"))


def serve(channel: Channel) -> None:
    pipe = select.poll()
    pipe.register(channel.source, select.POLLIN)
    if listing := os.environ.get("CONTENT_BROADCAST_READS"):
        list_reads(listing)
    instances: dict[int, Instance] = {}
    others: list[Problem] = []  # Of the problem that comes next
    active, path, problem = None, "", None
    try:
        while True:
            # A small cell's next slot comes sooner than a sleeping core wakes.
            patience = time.monotonic() + 3e-4
            while time.monotonic() < patience and not pipe.poll(0):
                os.sched_yield()
            try:
                kind, numbers, text = channel.receive()
            except EOFError:
                return
            channel.turn += 1
            if kind == END:
                del instances[int(numbers[0])]
                continue
            if kind == OTHER:
                others.append(Problem(channel, numbers, text))
                vars(others[-1]).update(_owner=None)
                continue
            problem = Problem(channel, numbers, text) if kind == PROBLEM else None
            wanted = instances[problem._owner] if problem else None
            if active and active is not wanted:
                active.suspend()
            if problem and wanted:
                if wanted is not active:
                    wanted.resume()
                active = wanted
                vars(problem).update(seed=active.seed, rng=active.rng, others=others)
                for other in others:
                    other.take_dimensions(problem.dimensions)
                others = []
                problem.send(CONTENTS, problem.tabulate(active.choose(problem)))
            else:
                path, name, settings = text.split("\0")
                seed, number = map(int, numbers)
                active = instances[number] = Instance(seed, path, name, settings)
                channel.send(SETUP, active.abilities)
    except BaseException as error:  # With sys.exit()
        channel.send(FAILURE, text=describe(error, path, problem))


if __name__ == "__main__":
    for descriptor in map(int, sys.argv[1:]):
        os.set_inheritable(descriptor, False)
    serve(Channel(*map(int, sys.argv[1:])))
