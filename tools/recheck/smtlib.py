"""Writes the question whether some formulas can hold together. No text of the evidence gets in."""

from collections.abc import Sequence
from fractions import Fraction

from .terms import (
    BOOL,
    BUILT_IN,
    INT,
    REAL,
    Sort,
    Symbol,
    Term,
    Type,
    all_of,
    call,
    for_all,
    literal,
    typing,
    variable,
)

LONGEST_REPEATED_TEXT = 100


class Script:
    """Every structure in which the formulas hold gives a model of the script. Free variables are
    constants. With `opaque`, each quantified formula is a constant too, of unknown truth."""

    def __init__(self, formulas: Sequence[Term], opaque: bool) -> None:
        self.opaque = opaque
        self.lines: list[str] = []
        self.facts: list[Term] = list(formulas)
        self.texts: dict[Term, str] = {}
        self.names: dict[Term | Symbol | Sort, str] = {sort: sort.name for sort in BUILT_IN}
        self.typed: set[Symbol] = set()
        for fact in self.facts:  # It grows by what the types say about the terms that come up.
            self.lines.append(f"(assert {self.write(fact)})")

    def text(self) -> str:
        return "\n".join([f"(set-logic {self.logic()})", *self.lines, "(check-sat)\n"])

    def logic(self) -> str:
        # Yices takes products only under a logic that names them.
        if not any(map(is_nonlinear, self.texts)) or any(t.op == "bound" for t in self.texts):
            return "ALL"
        has_functions = any(
            term.sort not in BUILT_IN or (term.op == "call" and term.args) for term in self.texts
        )
        if any(term.sort is INT for term in self.texts):
            return "QF_UFNIRA"
        return "QF_UFNRA" if has_functions else "QF_NRA"

    def sort(self, sort: Sort) -> str:
        if sort not in self.names:
            name = self.names[sort] = f"S{len(self.names)}"
            self.lines.append(f"(declare-sort {name} 0)")
            # A sort that is no enum has some element too.
            values = [literal(i, sort) for i in [None, *range(sort.enum_size or 1)]]
            self.lines.append(f"(assert (distinct {' '.join(map(self.write, values))}))")
        return self.names[sort]

    def declared(self, what: Term | Symbol, parameters: Sequence[Type], result: Sort) -> str:
        signature = f"({' '.join(self.sort(p.sort) for p in parameters)}) {self.sort(result)}"
        if what not in self.names:
            self.names[what] = f"f{len(self.names)}"
            self.lines.append(f"(declare-fun {self.names[what]} {signature})")
        return self.names[what]

    def write(self, term: Term) -> str:
        if term not in self.texts:
            text = self.spelt(term)
            if any(v.op == "bound" for v in term.free):
                self.type_everywhere(term)
            else:
                self.facts += typing(term)
                if len(text) > LONGEST_REPEATED_TEXT:
                    name, sort = f"t{len(self.texts)}", self.sort(term.sort)
                    self.lines.append(f"(define-fun {name} () {sort} {text})")
                    text = name
            self.texts[term] = text
        return self.texts[term]

    def type_everywhere(self, term: Term) -> None:
        if term.op == "call" and term.data not in self.typed:
            self.typed.add(term.data)
            place = [variable(kind) for kind in term.data.parameters]
            self.facts.append(for_all(place, all_of(typing(call(term.data, place)))))

    def spelt(self, term: Term) -> str:
        if term.op == "literal" and term.sort in BUILT_IN:
            return str(term.data).lower() if term.sort is BOOL else number(term.data, term.sort)
        if term.op in ("literal", "variable") or (term.op == "forall" and self.opaque):
            return self.declared(term, [], term.sort)
        if term.op == "bound":
            return f"x{term.data}"
        if term.op == "forall":
            bound, body = term.args
            binder = f"({self.write(bound)} {self.sort(bound.sort)})"
            guard = self.write(all_of(typing(bound)))
            return f"(forall ({binder}) (=> {guard} {self.write(body)}))"
        head = term.op
        if term.op == "call":
            head = self.declared(term.data, term.data.parameters, term.sort)
        return f"({head} {' '.join(map(self.write, term.args))})" if term.args else head


def number(value: Fraction, sort: Sort) -> str:
    if value < 0:
        return f"(- {number(-value, sort)})"
    if value.denominator > 1:
        return f"(/ {value.numerator}.0 {value.denominator}.0)"
    return f"{value}.0" if sort is REAL else str(value)


def is_nonlinear(term: Term) -> bool:
    return term.op == "/" or (term.op == "*" and sum(a.op != "literal" for a in term.args) > 1)
