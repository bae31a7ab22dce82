"""The obligations by which each run of a system reads as a run of its abstraction.

The mapping gives the abstract symbols as terms over the concrete state. An initial state must read
as one, and each step as an abstract step or as none. The abstract axioms and assumptions must hold
of each state. Then a property of the abstraction, read through the mapping, holds too.
"""

from .reader import Json, within
from .system import NEXT, System, Transition, formulas_of, unchanged
from .terms import (
    Function,
    Symbol,
    Term,
    all_of,
    any_of,
    defined_as,
    exists,
    for_all,
    negation,
    not_null,
    require,
    substitute,
    variable,
)


class Refinement:
    def __init__(self, system: System, entry: Json) -> None:
        self.reader = reader = system.reader
        self.abstract = abstract = System(reader, entry["system"], entry["name"] + ":")
        self.values: dict[Symbol, tuple[list[Term], Term]] = {}
        fitting = []
        for name, text in entry["mapping"].items():
            symbol = reader.symbol(name)
            parameters, body = reader.definition(text, symbol)
            scope = system.constants if symbol in abstract.constants else system.state
            if not symbol.result.nullable:
                fitting.append(for_all(parameters, not_null(body)))
            self.values[symbol] = parameters, within(scope, body)
        require(set(self.values) == abstract.state, "the mapping is not of the abstract state")
        self.mapping = {symbol: defined_as(*value) for symbol, value in self.values.items()}
        self.conditions = [self.view(formula) for formula in formulas_of(abstract.any_state)]
        self.conditions.append(reader.formula(entry["mapping_is_defined"]))
        self.gives_null = all_of([self.conditions[-1], negation(all_of(fitting))])

        # A step that reads as none still changes the inputs, so the start may not depend on them.
        for formula in formulas_of(abstract.initial):
            within(abstract.constants + abstract.variables, formula)
        goals: list[tuple[str | None, Term]] = [(None, self.view(f)) for _, f in abstract.initial]
        for name, step in system.transitions.items():
            goals.append((name, self.reads_as_one_of(step, entry["steps"][name])))
        (claim,) = (claim for claim in system.entry["claims"] if claim["is_refinement"])
        self.label: str = claim["label"]
        for name, (transition, goal) in zip(system.cases[self.label], goals, strict=True):
            system.add_case(name, transition, goal)

    def view(self, formula: Term) -> Term:
        return substitute(formula, {}, self.mapping)

    def reads_as_one_of(self, step: Transition, images: Json) -> Term:
        both = dict(self.mapping)
        for symbol, (parameters, body) in self.values.items():
            later = substitute(body, {}, step.after | step.updates)
            both[symbol.copy(NEXT)] = defined_as(parameters, later)
        stays = substitute(all_of(unchanged(self.abstract.variables)), {}, both)
        return any_of([stays, *(self.reads_as(image, both) for image in images)])

    def reads_as(self, image: Json, both: dict[Symbol, Function]) -> Term:
        step = self.abstract.transitions[image["transition"]]
        given = {self.reader.symbol(n): self.reader.term(t) for n, t in image["arguments"].items()}
        require(all(not a.parameters for a in step.arguments), "an argument is a function")
        chosen = {a: variable(a.result) for a in step.arguments if a not in given}
        values = {a: given.get(a) or chosen[a] for a in step.arguments}
        kept = [symbol for symbol in self.abstract.variables if symbol not in step.written]
        relation = all_of(formulas_of(step.conditions) + unchanged(kept))
        viewed = substitute(relation, {}, both | {a: defined_as([], v) for a, v in values.items()})
        fit = [not_null(value) for a, value in values.items() if not a.result.nullable]
        where = self.reader.formula(image["where"])
        return all_of([where, *fit, exists(list(chosen.values()), viewed)])
