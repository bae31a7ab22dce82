"""The model of a spec, and the obligations of its properties and claims.

A state gives values to the constants, variables and inputs, and meets the axioms and assumptions.
A step takes a transition with any arguments. It keeps the constants and the variables that the
transition does not write, and gives the inputs any values.
"""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from .reader import Json, Reader, within
from .steps import Premise
from .terms import (
    Function,
    Symbol,
    Term,
    call,
    copies,
    defined_as,
    equal,
    for_all,
    require,
    substitute,
    variable,
)

NEXT = "'"


class Obligation(NamedTuple):
    """The goal follows from what is given and from some of the lemmas, which are properties."""

    given: Sequence[Premise]
    lemmas: Sequence[Premise]
    goal: Term


def formulas_of(premises: Iterable[Premise]) -> list[Term]:
    return [formula for _, formula in premises]


def next_value_is(symbol: Symbol, value: Function) -> Term:
    place = [variable(kind) for kind in symbol.parameters]
    return for_all(place, equal(call(symbol.copy(NEXT), place), value(place)))


def unchanged(symbols: Iterable[Symbol]) -> list[Term]:
    return [next_value_is(symbol, same) for symbol, same in copies(symbols, "").items()]


def declared(reader: Reader, names: list[str], taken: Collection[Symbol]) -> list[Symbol]:
    symbols = [reader.symbol(name) for name in names]
    for symbol in symbols:
        require(not symbol.mark and symbol not in taken, f"{symbol.name} has two roles")
    return symbols


class Transition:
    def __init__(self, reader: Reader, entry: Json, system: "System") -> None:
        self.name: str = entry["name"]
        self.arguments = declared(reader, entry["arguments"], system.state)
        updated = [reader.symbol(update["variable"]) for update in entry["updates"]]
        self.written = updated + [reader.symbol(name) for name in entry["changes"]]
        require(set(self.written) <= set(system.variables), f"{self.name} writes no variable")
        require(len(set(self.written)) == len(self.written), f"{self.name} writes one twice")
        scope = {*system.state, *self.arguments, *(v.copy(NEXT) for v in self.written)}
        self.guards, self.effects = (
            [(c["label"], reader.formula(c["formula"], scope)) for c in entry[key]]
            for key in ("guards", "effects")
        )
        self.conditions = self.guards + self.effects
        self.updates: dict[Symbol, Function] = {}
        for symbol, update in zip(updated, entry["updates"], strict=True):
            parameters, body = reader.definition(update["value"], symbol)
            self.updates[symbol] = defined_as(parameters, within(scope, body))
            self.conditions.append((update["label"], next_value_is(symbol, self.updates[symbol])))
        # What makes a formula speak of the state after the step.
        self.after = copies(self.written + system.inputs, NEXT)


class System:
    def __init__(self, reader: Reader, entry: Json, prefix: str = "") -> None:
        self.reader, self.entry, self.prefix = reader, entry, prefix
        self.constants = declared(reader, entry["constants"], [])
        self.variables = declared(reader, entry["variables"], self.constants)
        self.inputs = declared(reader, entry["inputs"], self.constants + self.variables)
        self.state = {*self.constants, *self.variables, *self.inputs}
        self.axioms, self.assumptions, self.initial, self.properties = (
            [(c["label"], reader.formula(c["formula"], self.state)) for c in entry[key]]
            for key in ("axioms", "assumptions", "initial", "properties")
        )
        self.any_state = self.axioms + self.assumptions
        self.start = self.any_state + self.initial
        self.transitions = {t["name"]: Transition(reader, t, self) for t in entry["transitions"]}
        require(len(self.transitions) == len(entry["transitions"]), "two transitions have one name")
        labels = [c["label"] for key in ("properties", "claims", "scenarios") for c in entry[key]]
        require(len(set(labels)) == len(labels), "two claims have one label")
        self.steps = {name: self.step_by(step) for name, step in self.transitions.items()}

        self.obligations: dict[str, Obligation] = {}
        self.transition_of: dict[str, str | None] = {}
        # The names of the obligations behind each claim, and behind the meaning of each property.
        # The label "" stands for all that is no property.
        self.cases: dict[str, list[str]] = {}
        self.definedness: dict[str, list[str]] = {label: [] for label in ["", *labels]}
        self.add_definedness()
        for label, formula in self.properties:
            self.add_property(label, formula)
        for claim in entry["claims"]:
            self.cases[claim["label"]] = [case["obligation"] for case in claim["cases"]]
            for case in [] if claim["is_refinement"] else claim["cases"]:
                self.add_case(
                    case["obligation"], case["transition"], reader.formula(case["formula"])
                )

    def step_by(self, step: Transition) -> list[Premise]:
        later = [
            (f"{n} after the step", substitute(f, {}, step.after)) for n, f in self.assumptions
        ]
        return self.any_state + step.conditions + later

    def add(self, name: str, obligation: Obligation) -> None:
        require(name not in self.obligations, f"two obligations are named {name}")
        self.obligations[name] = obligation

    def add_case(self, name: str, transition: str | None, goal: Term) -> None:
        """About each step by this transition, or without one about the initial states."""
        self.transition_of[name] = transition
        if transition is None:
            self.add(name, Obligation(self.start, [], goal))
        else:
            self.add(name, Obligation(self.steps[transition], self.properties, goal))

    def add_property(self, label: str, formula: Term) -> None:
        self.add(f"safety/{label}", Obligation(self.any_state, self.properties, formula))
        self.add_case(f"init/{label}", None, formula)
        for name, step in self.transitions.items():
            self.add_case(f"{name}/{label}", name, substitute(formula, {}, step.after))

    def add_definedness(self) -> None:
        """Each clause and statement may lean on those before it."""

        def add(of: str, owner: str, number: int, obligation: Obligation) -> None:
            self.definedness[of].append(f"{owner}/well-defined-{number}")
            self.add(self.definedness[of][-1], obligation)

        kinds = {"axioms": "axiom", "assumptions": "assume", "initial": "init"}
        clauses = [(kind, clause) for key, kind in kinds.items() for clause in self.entry[key]]
        for i, (kind, clause) in enumerate(clauses):
            for number, text in enumerate(clause["side_conditions"], 1):
                obligation = Obligation(self.start[:i], [], self.reader.formula(text))
                add("", f"{kind}/{clause['label']}", number, obligation)
        for i, clause in enumerate(self.entry["properties"]):
            for number, text in enumerate(clause["side_conditions"], 1):
                goal = self.reader.formula(text)
                obligation = Obligation(self.any_state, self.properties[:i], goal)
                add(clause["label"], f"invariant/{clause['label']}", number, obligation)
        for entry, step in zip(self.entry["transitions"], self.transitions.values(), strict=True):
            for number, side in enumerate(entry["side_conditions"], 1):
                before = (
                    step.guards[: side["guards_before"]] + step.effects[: side["effects_before"]]
                )
                goal = self.reader.formula(side["formula"])
                add(
                    "",
                    step.name,
                    number,
                    Obligation(self.any_state + before, self.properties, goal),
                )
