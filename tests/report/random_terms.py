"""Compares the terms of `recheck`, which simplify themselves, with an evaluation of their text.

Usage: random_terms.py COUNT
"""

import math
import operator
import random
import sys
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from recheck.reader import Reader
from recheck.terms import Function, Term, Type, defined_as, equal, literal, make, substitute

MODEL = {
    "sorts": {"E": {"null": "none", "values": ["a", "b"]}},
    "symbols": {
        "p": ["Bool"],
        "n": ["Int"],
        "x": ["Real"],
        "c": ["(Nullable E)"],
        "q": ["(Nullable E)", "Bool"],
    },
    "copies": {},
}
# For each sort, its leaves and its operators with the sorts of their operands.
GRAMMAR = {
    "B": "true,false,p,q E,not B,and B B,or B B B,=> B B,= B B,ite B B B,= E E,< R R,<= I I,= R R,"
    "forall,exists,forall,exists",
    "E": "a,none,c,u,v,u,v,ite B E E",
    "I": "0,1,2,n,+ I I,* I I I,- I,to_int R,ite B I I",
    "R": "0.0,1.0,0.5,x,+ R R R,* R R,- R,/ R 4.0,/ R x,to_real I,ite B R R",
}
MEANINGS: dict[str, Callable[..., Any]] = {
    "not": operator.not_,
    "and": lambda *parts: all(parts),
    "or": lambda *parts: any(parts),
    "=>": lambda a, b: b or not a,
    "ite": lambda test, a, b: a if test else b,
    "=": operator.eq,
    "<": operator.lt,
    "<=": operator.le,
    "+": lambda *parts: sum(parts),
    "*": lambda *parts: math.prod(parts),
    "-": operator.neg,
    "/": operator.truediv,
    "to_int": math.floor,
    "to_real": Fraction,
}
Meaning = Callable[[dict[str, Any]], Any]


def quantified(word: str, dice: random.Random, depth: int) -> tuple[str, Meaning]:
    name, nullable = dice.choice("uv"), dice.random() < 0.5
    text, body = drawn("B", dice, depth - 1)
    join = all if word == "forall" else any
    return (
        f"({word} (({name} {'(Nullable E)' if nullable else 'E'})) {text})",
        lambda env: join(body(env | {name: value}) for value in [0, 1, None][: 2 + nullable]),
    )


def drawn(sort: str, dice: random.Random, depth: int) -> tuple[str, Meaning]:
    rules = [rule.split() for rule in GRAMMAR.get(sort, sort).split(",")]
    leaves = [rule for rule in rules if len(rule) == 1 and rule[0] not in ("forall", "exists")]
    head, *sorts = dice.choice(rules if depth > 0 else leaves)
    if head in ("forall", "exists"):
        return quantified(head, dice, depth)
    if not sorts:
        return head, lambda env: env[head] if head in env else Fraction(head)
    parts = [drawn(own, dice, depth - 1) for own in sorts]
    return (
        f"({head} {' '.join(text for text, _ in parts)})",
        lambda env: (env | MEANINGS)[head](*(meaning(env) for _, meaning in parts)),
    )


def disagrees(seed: int) -> bool:
    dice, reader = random.Random(seed), Reader(MODEL)
    text, meaning = drawn("B", dice, 6)
    element = dice.choice([0, 1, None])
    values = {
        "p": dice.random() < 0.5,
        "n": Fraction(dice.randint(-2, 2)),
        "x": Fraction(dice.choice([-3, -1, 1, 4]), 2),
        "c": dice.choice([0, 1, None]),
    }
    sort = reader.sorts["E"]
    functions: dict[Any, Function] = {
        reader.symbol(name): defined_as([], literal(value, reader.symbol(name).result.sort))
        for name, value in values.items()
    }
    functions[reader.symbol("q")] = lambda args: equal(args[0], literal(element, sort))

    def elements(kind: Type) -> list[Term]:
        return [literal(value, sort) for value in [0, 1, None][: 2 + kind.nullable]]

    formula = reader.term(f"(exists ((u E)) (forall ((v E)) {text}))")
    # The symbols go first, so that quantifiers are also rebuilt.
    value = substitute(substitute(formula, {}, functions), {}, functions, elements)
    env: dict[str, Any] = values | {"true": True, "false": False, "a": 0, "none": None}
    env["q"] = lambda argument: argument == element
    holds = any(all(meaning(env | {"u": u, "v": v}) for v in (0, 1)) for u in (0, 1))
    return value is not make("and" if holds else "or", [])


if __name__ == "__main__":
    count = int(sys.argv[1])
    print(f"of {count}, these disagree: {[seed for seed in range(count) if disagrees(seed)]}")
