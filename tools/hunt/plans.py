"""One-way scheme plans by explicit search, written from docs/scheme-plans.md.

The search is complete for a small station. For a large one it sees the states nearest the start.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from .mutants import read_rows

MOST_TRAINS = 2
MOST_STATES = 4_000

Row = dict[str, str]
# An event with its first argument, as a report has them.
Event = tuple[str, str]


@dataclass(frozen=True)
class State:
    running: frozenset[str] = frozenset()
    halted: frozenset[str] = frozenset()
    green: frozenset[str] = frozenset()
    reversed_points: frozenset[str] = frozenset()
    locks: frozenset[tuple[str, str]] = frozenset()

    def is_empty(self, track: str) -> bool:
        return track not in self.running and track not in self.halted

    def fits(self, way: Row) -> bool:
        is_reverse = way["position"] == "reverse"
        return not way["point"] or (way["point"] in self.reversed_points) == is_reverse


# An event, the state after it, and the hazards in it. A run goes on after an accident.
Step = tuple[Event, State, set[str]]


class Plan:
    def __init__(self, folder: Path) -> None:
        self.ways = read_rows(folder / "track.csv")
        self.routes = read_rows(folder / "control.csv")
        self.releases = read_rows(folder / "release.csv")
        self.signal_on = {row["track"]: row["signal"] for row in read_rows(folder / "signals.csv")}
        self.track_of = {signal: track for track, signal in self.signal_on.items()}
        self.ways_on: dict[str, list[Row]] = {}
        self.ways_from: dict[str, list[Row]] = {}
        for way in self.ways:
            self.ways_on.setdefault(way["track"], []).append(way)
            self.ways_from.setdefault(way["from"], []).append(way)
        ends = {way["to"] for way in self.ways}
        self.entries = [way for way in self.ways if way["from"] not in ends]
        self.exits = {way["track"] for way in self.ways if way["to"] not in self.ways_from}

    def is_one_way(self) -> bool:
        return not any(way.get("both") for way in self.ways)

    def route_steps(self, state: State, route: Row) -> Iterator[Step]:
        name, signal = route["route"], route["signal"]
        normal, reverse = set(route["normal"].split()), set(route["reverse"].split())
        locks = {(name, point) for point in normal | reverse}
        if signal in state.green:
            if locks <= state.locks and state.is_empty(self.track_of[signal]):
                after = replace(state, green=state.green - {signal}, locks=state.locks - locks)
                yield ("release", name), after, set()
            return
        turning = (normal & state.reversed_points) | (reverse - state.reversed_points)
        is_held = any(point in turning for _, point in state.locks)
        if is_held or not all(map(state.is_empty, route["clear"].split())):
            return
        derails = any(w["point"] in turning and not state.is_empty(w["track"]) for w in self.ways)
        after = replace(state, green=state.green | {signal}, locks=state.locks | locks)
        after = replace(after, reversed_points=state.reversed_points ^ turning)
        yield ("request", name), after, {"derailment"} if derails else set()

    def train_step(self, state: State, track: str) -> Step:
        rest = replace(state, running=state.running - {track})
        signal = self.signal_on.get(track, "")
        overruns = signal != "" and signal not in state.green
        event = ("overrun" if overruns else "move", track)
        here = next(filter(state.fits, self.ways_on[track]))
        way = next(filter(state.fits, self.ways_from[here["to"]]), None)
        hazards = set()
        if way is None:
            way = self.ways_from[here["to"]][0]
            rest = replace(rest, reversed_points=state.reversed_points ^ {way["point"]})
            hazards.add("runthrough")
        onto = way["track"]
        if not state.is_empty(onto):
            return event, state, hazards | {"collision"}
        dropped = {(row["route"], row["point"]) for row in self.releases if row["track"] == onto}
        rest = replace(rest, green=state.green - {signal}, locks=state.locks - dropped)
        if onto in self.exits:
            return event, rest, hazards
        if overruns:
            return event, replace(rest, halted=rest.halted | {onto}), hazards
        return event, replace(rest, running=rest.running | {onto}), hazards

    def steps(self, state: State) -> Iterator[Step]:
        for route in self.routes:
            yield from self.route_steps(state, route)
        for track in sorted(state.running):
            yield self.train_step(state, track)
        for entry in self.entries:
            tracks = [way["track"] for way in [entry, *self.ways_from[entry["to"]]]]
            if all(map(state.is_empty, tracks)):
                after = replace(state, running=state.running | {tracks[0]})
                yield ("enter", tracks[0]), after, set()

    def hazards_in_reach(self) -> set[str]:
        hazards: set[str] = set()
        seen, queue = {State()}, deque([State()])
        while queue and len(seen) < MOST_STATES:
            for _, after, accidents in self.steps(queue.popleft()):
                hazards |= accidents
                if after not in seen and len(after.running | after.halted) <= MOST_TRAINS:
                    seen.add(after)
                    queue.append(after)
        return hazards

    def hazards_at_end_of(self, run: list[dict[str, Any]]) -> set[str]:
        """Empty if one of its events cannot happen."""
        now = State()
        hazards: set[str] = set()
        for frame in run[1:]:
            if frame["event"] == "exit":
                continue
            event = (frame["event"], next(iter(frame["arguments"].values())))
            outcomes = {step[0]: step[1:] for step in self.steps(now)}
            if event not in outcomes:
                return set()
            now, hazards = outcomes[event]
        return hazards


def objections_to(report: dict[str, Any], folder: Path) -> list[str]:
    plan = Plan(folder)
    if not plan.is_one_way():
        return []
    hazards = plan.hazards_in_reach()
    objections = []
    for finding in report["properties"]:
        name = finding["name"]
        if finding["verdict"] == "proved" and name in hazards:
            objections.append(f"explicit search finds a {name}")
        if finding["verdict"] == "violated" and name not in plan.hazards_at_end_of(finding["run"]):
            objections.append(f"the run to a {name} does not replay")
    return objections
