"""Random problems must keep their answer in each easier form that `recheck` gives them."""

import random
import sys
from collections import Counter
from fractions import Fraction

from recheck.algebra import ZERO, cases_of, reduced
from recheck.audit import answer_of
from recheck.smtlib import Script
from recheck.terms import REAL, Symbol, Type, all_of, any_of, call, literal, make, negation


def answer(formula):
    return answer_of("z3", Script([formula], opaque=False).text().encode(), 2)


def main():
    x, e, v, b = (call(Symbol(name, (), Type(REAL))) for name in "xevb")
    gap, distance = make("+", [e, make("-", [x])]), make("/", [make("*", [v, v]), b])
    lengths = [gap, make("-", [gap]), distance, make("+", [gap, distance]), ZERO] * 3
    lengths += [x, v, literal(Fraction(1), REAL), make("/", [v, gap])]
    lengths += [call(Symbol("f", (Type(REAL),), Type(REAL)), [x])]
    lengths += [make("ite", [make("<", [ZERO, gap]), gap, distance])]
    dice = random.Random(1)

    def atom():
        comparison = make(dice.choice(["<", "<=", "="]), dice.sample(lengths, 2))
        return negation(comparison) if dice.random() < 0.2 else comparison

    seen = Counter()
    for _ in range(int(sys.argv[1])):
        signs = [make("<", [ZERO, unknown]) for unknown in (v, b) if dice.random() < 0.8]
        problem = all_of([*signs, atom(), atom(), atom(), any_of([atom(), atom()])])
        plain, easier = answer(problem), answer(reduced(problem))
        cases = {answer(reduced(case)) for case in cases_of(problem)}
        if {plain, easier, *cases} <= {"sat", "unsat"}:
            assert plain == easier and (plain == "sat") == ("sat" in cases)
            seen[plain] += reduced(problem).symbols < problem.symbols
    assert seen["sat"] > 3 and seen["unsat"] > 3, seen
    print("the answers agree")


main()
