"""Scenarios, and the replay of runs.

A replay puts the values of a run for the symbols, and spells out the quantifiers over its finitely
many elements. Most formulas then evaluate themselves. What is left, where a number is quantified
or irrational, goes to a solver.
"""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from .algebra import ZERO
from .audit import Audit
from .reader import Json
from .steps import Premise
from .system import NEXT, System, Transition, formulas_of, unchanged
from .terms import (
    BOOL,
    FALSE,
    INT,
    REAL,
    TRUE,
    Function,
    Symbol,
    Term,
    Type,
    all_of,
    any_of,
    call,
    copies,
    defined_as,
    equal,
    implies,
    literal,
    make,
    negation,
    not_null,
    require,
    substitute,
    subterms,
)


class Choice(NamedTuple):
    """One way to take a step."""

    step: Transition
    where: list[Term]

    def conditions(self, variables: Sequence[Symbol]) -> list[Term]:
        kept = [symbol for symbol in variables if symbol not in self.step.written]
        return formulas_of(self.step.conditions) + self.where + unchanged(kept)


Line = Term | list[Choice]


def lines_of(system: System, scenario: Json) -> list[Line]:
    reader = system.reader

    def choice(entry: Json) -> Choice:
        step = entry["transition"]
        own = (
            system.transitions[step] if isinstance(step, str) else Transition(reader, step, system)
        )
        scope = {*system.state, *parameters, *own.arguments, *(v.copy(NEXT) for v in own.written)}
        return Choice(own, [reader.formula(text, scope) for text in entry["where"]])

    parameters = [reader.symbol(name) for name in scenario["parameters"]]
    require(not any(p.mark for p in parameters), "a parameter is a copy")
    return [
        reader.formula(line["holds"], {*system.state, *parameters})
        if "holds" in line
        else [choice(entry) for entry in line["step"]]
        for line in scenario["lines"]
    ]


def path_of(system: System, scenario: Json) -> list[Premise]:
    """What holds of each run of the scenario, with copies of the symbols for the later states."""
    premises = list(system.any_state if scenario["starts_anywhere"] else system.start)
    now: dict[Symbol, Function] = {}
    for number, line in enumerate(lines_of(system, scenario), 1):
        if isinstance(line, Term):
            formulas = [substitute(line, {}, now)]
        else:
            mark = f"@{number}"
            written = list(dict.fromkeys(v for choice in line for v in choice.step.written))
            both = now | copies([symbol.copy(NEXT) for symbol in written], mark)
            ways = [
                [
                    substitute(f, {}, both | copies(c.step.arguments, mark))
                    for f in c.conditions(written)
                ]
                for c in line
            ]
            formulas = ways[0] if len(ways) == 1 else [any_of(map(all_of, ways))]
            now |= copies(written + system.inputs, mark)
            formulas += [substitute(f, {}, now) for f in formulas_of(system.assumptions)]
        premises += [(f"part {number} of {scenario['label']}", f) for f in formulas]
    return premises


class Run:
    """The values are those of the report wherever it shows them whole, and else the trace's."""

    def __init__(self, system: System, finding: Json, parameters: list[str]) -> None:
        self.system, self.reader = system, system.reader.extended()
        self.lasting = [*system.constants, *system.variables, *map(self.reader.symbol, parameters)]
        trace = finding["trace"]
        self.values: dict[Type, dict[str, Term]] = {Type(BOOL): {"true": TRUE, "false": FALSE}}
        for name, names in trace["elements"].items():
            self.add_elements(name, names)
        self.roots: dict[str, Term] = {}
        self.root_facts = [self.add_root(*entry) for entry in trace["roots"].items()]
        self.events = [frame["event"] for frame in finding["run"]]
        self.frames = [
            dict(self.function(name, value, shown) for name, value in values.items())
            for values, shown in zip(trace["frames"], finding["run"], strict=True)
        ]
        self.is_ill_defined = any("with_null" in value for value in trace["frames"][0].values())
        self.demands: list[Term] = []

    def add_elements(self, name: str, names: dict[str, str]) -> None:
        sort = self.reader.sorts[name]
        elements = [literal(number, sort) for number in range(sort.enum_size or len(names))]
        require(elements and sort not in (BOOL, INT, REAL), f"{name} has no elements")
        for own, element in zip(names.values(), elements, strict=True):
            if not sort.enum_size:
                self.reader.declare(own, element)
        self.values[Type(sort)] = dict(zip(names, elements, strict=True))
        self.values[Type(sort, True)] = self.values[Type(sort)] | {"null": literal(None, sort)}

    def add_root(self, text: str, entry: Json) -> Term:
        """A polynomial that changes its sign between two bounds has a root there."""
        self.reader.declare(entry["name"], Symbol(entry["name"], (), Type(REAL)))
        root = self.roots[text] = call(self.reader.symbol(entry["name"]))
        low, high = (literal(Fraction(bound), REAL) for bound in entry["between"])

        def value_at(point: Term) -> Term:
            factors = [literal(Fraction(c), REAL) for c in entry["coefficients"]]
            return make("+", [make("*", [c] + [point] * i) for i, c in enumerate(factors)])

        changes_sign = value_at(low).data * value_at(high).data < 0
        require(low.data < high.data and changes_sign, f"there is no number {text}")
        is_root = equal(value_at(root), ZERO)
        return all_of([is_root, make("<", [low, root]), make("<", [root, high])])

    def value(self, text: str, kind: Type) -> Term:
        if kind.sort not in (INT, REAL):
            return self.values[kind][text]
        if kind.sort is REAL and text in self.roots:
            return self.roots[text]
        require(kind.sort is REAL or Fraction(text).denominator == 1, f"{text} is not whole")
        return literal(Fraction(text), kind.sort)

    def function(self, name: str, value: Json, shown: Json) -> tuple[Symbol, Function]:
        symbol = self.reader.symbol(name)
        if "formula" in value:
            parameters, body = self.reader.definition(value["formula"], symbol)
            require(symbol.result.nullable or not body.type.nullable, f"{name} may be null")
            return symbol, defined_as(parameters, body)

        def look_up(table: Json, args: Sequence[Term], with_null: bool) -> Term:
            if not args:
                return self.value(table, symbol.result)
            sort, nullable = symbol.parameters[-len(args)]
            rows = self.values[Type(sort, nullable or (with_null and sort is not BOOL))]
            (first, _), *others = rows.items()  # It also stands in for a null that is no row.
            tests = [(text, t) for text, row in others if (t := equal(args[0], row)) is not FALSE]
            result = (
                look_up(table[first], args[1:], with_null)
                if all(t is not TRUE for _, t in tests)
                else None
            )
            for text, test in tests:
                entry = look_up(table[text], args[1:], with_null)
                result = make("ite", [test, entry, result or entry])
            assert result
            return result

        table = value["table"] if "table" in value else shown[value["shown"][0]][value["shown"][1]]

        def apply(args: Sequence[Term]) -> Term:
            usual = look_up(table, args, False)
            if "with_null" not in value:
                return usual
            fits = (
                not_null(a) for a, p in zip(args, symbol.parameters, strict=True) if not p.nullable
            )
            return make("ite", [all_of(fits), usual, look_up(value["with_null"], args, True)])

        return symbol, apply

    def at(self, time: int, formula: Term, step: Transition | None = None) -> Term:
        """In a state, or in the step that leaves it."""
        functions = dict(self.frames[time])
        if step:
            for symbol, value in self.frames[time + 1].items():
                if symbol in self.lasting or symbol in self.system.inputs:
                    functions[symbol.copy(NEXT)] = value
                elif not symbol.mark:  # An argument.
                    functions[symbol] = value
        return substitute(formula, {}, functions, self.elements)

    def elements(self, kind: Type) -> list[Term] | None:
        if kind.sort in (INT, REAL):
            return None
        return list(self.values[kind].values())

    def demand(self, value: Term, complaint: str) -> None:
        require(value is not FALSE, complaint)
        self.demands.append(value)

    def demand_state(self, time: int, premises: Sequence[Premise]) -> None:
        for label, formula in premises:
            self.demand(self.at(time, formula), f"state {time} of its run breaks {label}")

    def follow(self, start: Sequence[Premise], lines: Sequence[Line]) -> None:
        """Demands that it starts within `start`, and takes the steps of these lines."""
        require(not self.is_ill_defined, "its run has values at null, which none may rest on")
        system, time = self.system, 0
        self.demand_state(0, start)
        for line in lines:
            if isinstance(line, Term):
                self.demand(self.at(time, line), f"state {time} of its run is not as claimed")
                continue
            require(time + 1 < len(self.frames), "its run stops short")
            ways = [
                self.at(time, all_of(choice.conditions(self.lasting)), choice.step)
                for choice in line
                if choice.step.name == self.events[time + 1]
            ]
            time += 1
            self.demand(any_of(ways), f"step {time} of its run is not possible")
            self.demand_state(time, system.any_state)
        require(time == len(self.frames) - 1, "its run has steps to spare")

    def any_steps(self) -> list[Line]:
        return [[Choice(step, []) for step in self.system.transitions.values()]] * len(
            self.events[1:]
        )

    def confirm(self, audit: Audit, subject: str) -> None:
        doubt = negation(all_of(self.demands))
        # The state that shows an undefined term may have others. There a quotient by zero is zero.
        quotients = (
            t for t in subterms(doubt) if t.op == "/" and not t.free and self.is_ill_defined
        )
        zeros = [implies(equal(t.args[1], ZERO), equal(t, ZERO)) for t in quotients]
        audit.refute(subject, [doubt, *zeros, *self.root_facts], "its run does not replay: ")
