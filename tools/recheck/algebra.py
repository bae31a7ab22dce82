"""Easier forms of a hard nonlinear query without quantifiers."""

from collections.abc import Iterator
from fractions import Fraction
from functools import reduce
from itertools import pairwise

from .terms import (
    FALSE,
    REAL,
    TRUE,
    Term,
    all_of,
    call,
    conjuncts,
    literal,
    make,
    negation,
    subterms,
)

# Each unknown has an exponent, which may be negative if the unknown is positive.
Monomial = frozenset[tuple[Term, int]]
Polynomial = dict[Monomial, Fraction]
# The coefficients of a linear equation in some w(x), with zero on its right.
Equation = dict[Term, Fraction]

ZERO, ONE = literal(Fraction(0), REAL), literal(Fraction(1), REAL)
MOST_CASES = 32


def cases_of(formula: Term) -> list[Term]:
    """Each model of the formula is one of some case."""
    cases, settled = [formula], list[Term]()
    while cases and len(cases) + len(settled) < MOST_CASES:
        case = cases.pop(0)
        if parts := split(case):
            cases += [part for part in parts if part is not FALSE]
        else:
            settled.append(case)
    return settled + cases


def split(formula: Term) -> list[Term]:
    """On the condition of an `ite`, or else on the last disjunction."""
    for term in subterms(formula):
        if term.op == "ite":
            test = term.args[0]
            return [
                all_of([test, replaced(formula, {test: TRUE})]),
                all_of([negation(test), replaced(formula, {test: FALSE})]),
            ]
    for part in reversed(conjuncts(formula)):
        if part.op == "not" and part.args[0].op == "and":
            rest = [other for other in conjuncts(formula) if other is not part]
            return [all_of([*rest, negation(option)]) for option in part.args[0].args]
    return []


def replaced(formula: Term, new: dict[Term, Term]) -> Term:
    done = dict(new)
    for term in subterms(formula):
        if term not in done:
            args = [done[a] for a in term.args]
            is_call = term.op == "call"
            done[term] = call(term.data, args) if is_call else make(term.op, args) if args else term
    return done[formula]


def reduced(formula: Term) -> Term:
    """Clears the divisors that are positive, and fixes an origin and units where they are free.
    The result has a model exactly if the formula has."""
    above_zero = (f.args[1] for f in conjuncts(formula) if f.op == "<" and f.args[0] is ZERO)
    positive = {term for term in above_zero if term.op == "call"}
    comparisons = [t for t in subterms(formula) if t.op in ("<", "=") and t.args[0].sort is REAL]
    gaps = {
        c: cleared(make("+", [c.args[1], make("-", [c.args[0]])]), positive) for c in comparisons
    }
    unknowns = {x for gap in gaps.values() for monomial in gap for x, _ in monomial} | positive
    columns = sorted(unknowns, key=lambda x: (x in positive, x.serial))
    fixed: dict[Term, Term] = {}
    # An unknown that is built from another, or an argument, would not move freely.
    if not any(t.args for t in subterms(formula) if t in unknowns or t.op in ("call", "to_int")):
        origins = free_among(columns, shifts(list(gaps.values()), positive))
        units = free_among(columns, scalings(list(gaps.values()))) & positive
        fixed = dict.fromkeys(origins, ZERO) | dict.fromkeys(units, ONE)
    simpler = {c: make(c.op, [ZERO, spelt(gap)]) for c, gap in gaps.items()}
    signs = [make("<", [ZERO, x]) for x in columns if x in positive]
    return replaced(all_of([replaced(formula, simpler), *signs]), fixed)


def cleared(term: Term, positive: set[Term]) -> Polynomial:
    """It has the sign of the term, and no negative exponent."""
    gap = polynomial(term, positive)
    least = {x: min((dict(m).get(x, 0) for m in gap), default=0) for x in positive}
    return times(gap, {frozenset((x, -n) for x, n in least.items()): Fraction(1)})


def polynomial(term: Term, positive: set[Term]) -> Polynomial:
    if term.op == "literal":
        return {frozenset(): term.data} if term.data else {}
    if term.op in ("+", "*"):
        return reduce(
            plus if term.op == "+" else times, (polynomial(a, positive) for a in term.args)
        )
    if term.op == "/" and len(divisor := polynomial(term.args[1], positive)) == 1:
        [(monomial, factor)] = divisor.items()
        if all(x in positive for x, _ in monomial):
            inverse = {frozenset((x, -n) for x, n in monomial): 1 / factor}
            return times(polynomial(term.args[0], positive), inverse)
    return {frozenset([(term, 1)]): Fraction(1)}


def plus(a: Polynomial, b: Polynomial) -> Polynomial:
    return {m: factor for m in a | b if (factor := a.get(m, Fraction(0)) + b.get(m, 0))}


def times(a: Polynomial, b: Polynomial) -> Polynomial:
    def product(m: dict[Term, int], n: dict[Term, int]) -> Monomial:
        return frozenset((x, sum_) for x in m | n if (sum_ := m.get(x, 0) + n.get(x, 0)))

    return reduce(plus, ({product(dict(m), dict(n)): a[m] * b[n]} for m in a for n in b), {})


def spelt(gap: Polynomial) -> Term:
    summands = (
        make("*", [literal(factor, REAL), *(x for x, n in monomial for _ in range(n))])
        for monomial, factor in gap.items()
    )
    return make("+", [ZERO, *summands])


def shifts(gaps: list[Polynomial], positive: set[Term]) -> Iterator[Equation]:
    """Adding w(x) to each x keeps a model, if no gap has a slope in that direction."""
    yield from ({x: Fraction(1)} for x in positive)
    for gap in gaps:
        slope: dict[Monomial, Equation] = {}
        for monomial, factor in gap.items():
            for x, n in monomial:
                [rest] = times({monomial: factor}, {frozenset([(x, -1)]): Fraction(1)})
                slope.setdefault(rest, {})[x] = factor * n
        yield from slope.values()


def scalings(gaps: list[Polynomial]) -> Iterator[Equation]:
    """Multiplying each x by exp(w(x)) keeps a model, if all monomials of a gap grow alike."""
    for gap in gaps:
        for a, b in pairwise(map(dict, gap)):
            yield {x: Fraction(a.get(x, 0) - b.get(x, 0)) for x in a | b}


def free_among(columns: list[Term], equations: Iterator[Equation]) -> set[Term]:
    """The equations have a solution with any values for these."""
    pivots: dict[int, list[Fraction]] = {}
    for equation in equations:
        row = [equation.get(x, Fraction(0)) for x in columns]
        for i in range(len(columns)):
            if row[i]:
                pivot = pivots.setdefault(i, row)
                row = [a - b * row[i] / pivot[i] for a, b in zip(row, pivot, strict=True)]
    return {x for i, x in enumerate(columns) if i not in pivots}
