# SPDX-License-Identifier: GPL-2.0-only
"""The comparison's scenario, with the interfaces of Gymnasium and PettingZoo."""

from __future__ import annotations

from typing import Any, Sequence

from .bridge import Problem
from .simulation import ALL_STATIONS, Simulation
from .spaces import Spaces

try:
    from gymnasium import Env
except ImportError:
    Env = object
try:
    from pettingzoo import ParallelEnv
except ImportError:
    ParallelEnv = object


class Session:
    """What the two environments share. A pickled or deep copy starts with reset()."""

    def _open(
        self,
        simulation: Simulation,
        observe: Sequence[str] | None,
        normalize: bool,
        mode: str | None,
        max_items: int | None,
    ) -> None:
        if mode is not None:
            raise ValueError("there is no render_mode but None; the report has a replay")
        self.render_mode = mode
        self._simulation = simulation
        self._spaces = Spaces(simulation, observe, normalize, max_items)
        self.users, self.dimensions = simulation.users, simulation.dimensions
        self.k = self._spaces.k

    def close(self) -> None:
        self._simulation.close()

    def __enter__(self) -> Any:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


class Environment(Session, Env):  # type: ignore[misc]
    """A step is a slot, its action one station's contents, and its reward what they delivered."""

    def __init__(
        self,
        flags: str | Sequence[str] = (),
        station: int = 0,
        observe: Sequence[str] | None = None,
        program: str | None = None,
        normalize: bool = False,
        render_mode: str | None = None,
        max_items: int | None = None,
    ) -> None:
        """`flags` are the comparison's. `program` may be a script that calls RunComparison."""
        if station < 0:
            raise ValueError("stations count from 0; for all of them, see ParallelEnvironment")
        self._open(Simulation(flags, station, program), observe, normalize, render_mode, max_items)
        self.action_space = self._spaces.make_action_space()
        self.observation_space = self._spaces.make_observation_space()

    @property
    def problem(self) -> Problem | None:
        """Of the slot that the next step chooses for."""
        return self._simulation.problems.get(0)

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        """Starts the run whose number is `seed`. With none, it draws a run."""
        if options:
            raise ValueError("reset() takes no options; give flags to the Environment")
        if Env is not object:
            Env.reset(self, seed=seed)
        run = self._simulation.reset(seed)
        problem = self._simulation.problems[0]
        return self._spaces.observe(problem), {"run": run, "slot": problem.slot}

    def step(self, action: Any) -> tuple[dict[str, Any], float, bool, bool, dict[str, Any]]:
        """The episode is truncated after --slots steps, with what the next slot would show."""
        if (last := self.problem) is None:
            raise RuntimeError("call reset() first")
        left_out = self._simulation.step({0: self._spaces.read_action(action, last)})[0]
        problem, is_over = self._simulation.shown[0], not self._simulation.problems
        info = {"slot": problem.slot, "left_out": left_out}
        return self._spaces.observe(problem), self._simulation.rewards[0], False, is_over, info


class ParallelEnvironment(Session, ParallelEnv):  # type: ignore[misc]
    """The same with an agent `station_N` for each station. Its values are dictionaries by agent."""

    metadata = {"name": "content_broadcast", "render_modes": []}

    def __init__(
        self,
        flags: str | Sequence[str] = (),
        observe: Sequence[str] | None = None,
        program: str | None = None,
        normalize: bool = False,
        render_mode: str | None = None,
        max_items: int | None = None,
    ) -> None:
        simulation = Simulation(flags, ALL_STATIONS, program)
        self._open(simulation, observe, normalize, render_mode, max_items)
        agents = [f"station_{i}" for i in range(len(self._simulation.rewards))]
        self.possible_agents = agents
        self.agents: list[str] = []
        self.action_spaces = {agent: self._spaces.make_action_space() for agent in agents}
        self.observation_spaces = {agent: self._spaces.make_observation_space() for agent in agents}

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "agents": []}  # A copy is between episodes

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    @property
    def problems(self) -> dict[str, Problem]:
        """Of the slot that the next step chooses for. A station that is off has none."""
        return {self.possible_agents[i]: one for i, one in self._simulation.problems.items()}

    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        """There are no options; PettingZoo's interface requires that any be accepted."""
        run = self._simulation.reset(seed)
        self.agents = list(self.possible_agents)
        slot = next(iter(self.problems.values())).slot
        infos = {agent: {"run": run, "slot": slot} for agent in self.agents}
        return self._observe(self.problems), infos

    def step(self, actions: dict[str, Any]) -> tuple[dict[str, Any], ...]:
        """An agent with no action sends nothing."""
        agents = self.possible_agents
        if unknown := set(actions) - set(agents):
            raise ValueError(f"there is no agent {unknown.pop()!r}")
        left_out = self._simulation.step(
            {
                i: self._spaces.read_action(actions.get(agents[i], []), problem)
                for i, problem in self._simulation.problems.items()
            }
        )
        problems = {agents[i]: problem for i, problem in self._simulation.shown.items()}
        is_over = not self._simulation.problems
        self.agents = [] if is_over else self.agents
        slot = next(iter(problems.values())).slot
        return (
            self._observe(problems),
            dict(zip(agents, self._simulation.rewards)),
            dict.fromkeys(agents, False),
            dict.fromkeys(agents, is_over),
            {one: {"slot": slot, "left_out": left_out.get(i, [])} for i, one in enumerate(agents)},
        )

    def _observe(self, problems: dict[str, Problem]) -> dict[str, Any]:
        seen = {agent: self._spaces.observe(problem) for agent, problem in problems.items()}
        return {agent: seen.get(agent, self._spaces.blank) for agent in self.possible_agents}
