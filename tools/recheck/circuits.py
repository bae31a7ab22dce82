"""Checks the verdicts on a plan or a program against its circuit, in binary AIGER (Biere, 2007).

All latches start false, and each output is a danger. A proof gives clauses and a depth k. It is
enough that the clauses hold at the start, that each step keeps them, that no danger comes k steps
after a state within them, and that none comes sooner after the start. A proof may also cut nodes,
which then take any values in each step; that only adds runs.
"""

import io
import itertools
from collections.abc import Iterable

from .audit import Audit
from .folder import Entry
from .reader import Json
from .terms import require


class Circuit:
    """A literal is twice the number of a node, plus one if it is negated. Node 0 is false."""

    def __init__(self, content: bytes) -> None:
        file = io.BytesIO(content)
        magic, *counts = file.readline().split()
        nodes, inputs, latches, outputs, gates = map(int, counts)
        is_sound = nodes == inputs + latches + gates and min(map(int, counts)) >= 0
        require(magic == b"aig" and is_sound and nodes < 8 * len(content), "it is no AIGER file")
        self.size = 2 * nodes + 2
        self.next = {1 + inputs + i: self.checked(int(file.readline())) for i in range(latches)}
        dangers = [self.checked(int(file.readline())) for _ in range(outputs)]
        self.gates: dict[int, tuple[int, int]] = {}
        for node in range(1 + inputs + latches, 1 + nodes):
            first = 2 * node - read_delta(file)
            self.gates[node] = first, self.checked(first - read_delta(file))
            require(first < 2 * node, "a gate reads itself")
        named: dict[str, dict[str, int]] = {"i": {}, "l": {}, "o": {}}
        while (line := file.readline().decode(errors="replace").rstrip("\n")) not in ("", "c"):
            place, name = line.split(" ", 1)
            named[place[0]][name] = int(place[1:])
        self.inputs = {name: range(1, 1 + inputs)[i] for name, i in named["i"].items()}
        self.latches = {name: range(1 + inputs, 1 + nodes)[i] for name, i in named["l"].items()}
        self.dangers = {name: dangers[i] for name, i in named["o"].items()}
        require(len(self.dangers) == outputs, "an output has no name of its own")

    def checked(self, literal: int) -> int:
        require(type(literal) is int and 0 <= literal < self.size, f"{literal} is no literal")
        return literal

    def literal(self, text: str | int) -> int:
        """A number, or the name of a latch with or without a ~."""
        if not isinstance(text, str):
            return self.checked(text)
        return 2 * self.latches[text.removeprefix("~")] + text.startswith("~")

    def ends_in(self, danger: int, steps: Iterable[dict[str, str]]) -> bool:
        """Inputs that a step does not set to "true" are false."""
        values = [False] * (self.size // 2)

        def value(literal: int) -> bool:
            return values[literal // 2] != literal % 2

        state, is_met = dict.fromkeys(self.next, False), False
        for inputs in steps:
            for name, node in self.inputs.items():
                values[node] = inputs.get(name) == "true"
            for node, held in state.items():
                values[node] = held
            for node, (a, b) in self.gates.items():
                values[node] = value(a) and value(b)
            state, is_met = {node: value(new) for node, new in self.next.items()}, value(danger)
        return is_met


def read_delta(file: io.BytesIO) -> int:
    delta = shift = 0
    while (byte := file.read(1)[0]) >= 128:
        delta, shift = delta | (byte - 128) << shift, shift + 7
    return delta | byte << shift


def negated(text: str) -> str:
    opposite = {"true": "false", "false": "true"}.get(text)
    return opposite or (text[len("(not ") : -1] if text[0] == "(" else f"(not {text})")


class Unrolling:
    """A query about some steps from a first state, in which the `given` nodes have these values."""

    def __init__(self, circuit: Circuit, cut: set[int], given: dict[int, str]) -> None:
        self.circuit, self.cut = circuit, cut
        self.names = {(0, node): value for node, value in given.items()}
        self.gates: dict[tuple[str, ...], str] = {}
        self.lines = ["(set-logic QF_UF)"]

    def at(self, time: int, literal: int) -> str:
        waiting = [(time, literal // 2)]
        while waiting:
            if waiting[-1] in self.names:
                waiting.pop()
                continue
            known: list[str] = []
            for then, operand in self.operands(*waiting[-1]):
                if (then, operand // 2) not in self.names and "false" not in known:
                    waiting.append((then, operand // 2))
                    break
                known.append("false" if "false" in known else self.known(then, operand))
            else:
                self.names[waiting[-1]] = self.define(waiting[-1][1], known)
        return self.known(time, literal)

    def operands(self, time: int, node: int) -> list[tuple[int, int]]:
        if node in self.cut:
            return []
        if node in self.circuit.next:
            return [(time - 1, self.circuit.next[node])] if time > 0 else []
        return [(time, operand) for operand in self.circuit.gates.get(node, ())]

    def define(self, node: int, operands: list[str]) -> str:
        """The conjunction of the operands, or a new constant if there are none."""
        if node == 0 or "false" in operands:
            return "false"
        unknown = tuple(sorted(set(operands) - {"true"}))
        if operands and len(unknown) < 2:
            return unknown[0] if unknown else "true"
        if unknown in self.gates:
            return self.gates[unknown]
        name = f"n{len(self.lines)}"
        self.lines.append(f"(declare-fun {name} () Bool)")
        if operands:
            self.gates[unknown] = name
            self.lines.append(f"(assert (= {name} (and {' '.join(unknown)})))")
        return name

    def known(self, time: int, literal: int) -> str:
        name = self.names[time, literal // 2]
        return negated(name) if literal % 2 else name

    def some(self, time: int, literals: list[int]) -> str:
        return f"(or false false {' '.join(self.at(time, literal) for literal in literals)})"

    def within(self, time: int, clauses: list[list[int]]) -> str:
        return f"(and true true {' '.join(self.some(time, clause) for clause in clauses)})"

    def script(self, formula: str) -> bytes:
        return "\n".join([*self.lines, f"(assert {formula})", "(check-sat)\n"]).encode()


class Machine:
    def __init__(self, audit: Audit, entry: Entry) -> None:
        self.audit, self.entry = audit, entry
        self.circuit = Circuit(entry.read(entry.listing["circuit"]))
        self.kinds = ["circuit"]
        self.claims = self.provable = list(self.circuit.dangers)
        # Any inputs would do to split the steps into cases. These leave 64 events in each.
        inputs = self.circuit.inputs.items()
        self.selectors = [node for name, node in inputs if name.startswith("event bit ")][6:16]
        self.excluded: set[str] = set()
        for proof in entry.json(entry.listing["invariants"]):
            subject = f"the induction for {', '.join(proof['excludes'])}"
            with audit.checking(subject):
                self.excluded.update(proof["excludes"])
                self.check_induction(subject, proof)

    def check_induction(self, subject: str, proof: Json) -> None:
        circuit, depth = self.circuit, proof["depth"]
        require(depth in range(10_000), "its depth is no small number")
        dangers = [circuit.dangers[name] for name in proof["excludes"]]
        clauses = [list(map(circuit.literal, clause)) for clause in proof["clauses"]]
        cut = {circuit.literal(text) // 2 for text in proof["cut"]}
        if clauses or depth:
            start = Unrolling(circuit, cut, dict.fromkeys(circuit.next.keys() - cut, "false"))
            early = " ".join(start.some(time, dangers) for time in range(depth))
            query = start.script(f"(or false (not {start.within(0, clauses)}) {early})")
            self.audit.ask(subject, query, "it fails at the start: ")
        for values in itertools.product(("false", "true"), repeat=len(self.selectors)):
            step = Unrolling(circuit, cut, dict(zip(self.selectors, values, strict=True)))
            if changed := [c for c in clauses if step.some(1, c) != step.some(0, c)]:
                breach = f"(and {step.within(0, clauses)} (not {step.within(1, changed)}))"
                self.audit.ask(subject, step.script(breach), "a step breaks the invariant: ")
        end = Unrolling(circuit, cut, {})
        query = end.script(f"(and {end.within(0, clauses)} {end.some(depth, dangers)})")
        self.audit.ask(subject, query, "the invariant admits a danger: ")

    def check(self, subject: str, finding: Json) -> None:
        if finding["verdict"] == "proved":
            require(finding["name"] in self.excluded, "no invariant excludes it")
            return
        require(finding["verdict"] == "violated", "a circuit has no such verdict")
        # A program's run shows its inputs. That of a plan comes with those that choose its events.
        run = self.entry.run_of(finding)
        shown = [frame["state"] for frame in run["run"][1:]]
        steps = run.get("trace", shown)
        require(len(steps) == len(shown), "its trace is not of its run")
        danger = self.circuit.dangers[finding["name"]]
        require(self.circuit.ends_in(danger, steps), "its run does not end in the danger")
