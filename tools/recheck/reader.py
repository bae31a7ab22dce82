"""Reads the SMT-LIB terms of the evidence. A name is declared once, and before it is used."""

import re
from collections.abc import Collection
from fractions import Fraction
from typing import Any

from .terms import (
    BOOL,
    BUILT_IN,
    FALSE,
    INT,
    REAL,
    TRUE,
    Sort,
    Symbol,
    Term,
    Type,
    call,
    exists,
    for_all,
    literal,
    make,
    require,
    variable,
)

Json = Any
Tree = str | tuple["Tree", ...]
TOKEN = re.compile(r";[^\n\r]*|[()]|\|[^|]*\||[^\s();|]+|\|")
NUMBER = re.compile(r"[0-9]+(\.[0-9]+)?")
OPERATORS = {"not", "and", "or", "=>", "ite", "=", "<", "<=", "+", "-", "*", "/"}
OPERATORS |= {"to_real", "to_int", "forall", "exists"}


def parse(text: str) -> tuple[Tree, ...]:
    lists: list[list[Tree]] = [[]]
    for token in TOKEN.findall(text):
        if token == "(":
            lists.append([])
        elif token == ")":
            closed = tuple(lists.pop())
            lists[-1].append(closed)
        elif token[0] != ";":
            lists[-1].append(token)
    (trees,) = lists
    return tuple(trees)


class Reader:
    """Knows the names of a model. `extended` gives one to which a proof can add its own."""

    def __init__(self, model: Json) -> None:
        self.sorts = {sort.name: sort for sort in BUILT_IN}
        self.names: dict[str, Term | Symbol] = {"true": TRUE, "false": FALSE}
        self.known: dict[Tree, Term] = {}
        for name, entry in model["sorts"].items():
            require(name not in self.sorts, f"the sort {name} is declared twice")
            values = entry.get("values", [])
            sort = self.sorts[name] = Sort(name, len(values))
            self.declare(entry["null"], literal(None, sort))
            for number, value in enumerate(values):
                self.declare(value, literal(number, sort))
        self.declare_symbols(model["symbols"])
        for name, entry in model["copies"].items():
            self.declare(name, self.symbol(entry["of"]).copy(entry["mark"]))

    def extended(self) -> "Reader":
        child = Reader({"sorts": {}, "symbols": {}, "copies": {}})
        child.sorts, child.names = self.sorts, dict(self.names)
        return child

    def declare(self, name: str, meaning: Term | Symbol) -> None:
        is_taken = name in self.names or name in OPERATORS or NUMBER.fullmatch(name)
        require(not is_taken, f"{name} is not a new name")
        self.names[name] = meaning

    def declare_symbols(self, signatures: Json) -> None:
        for name, signature in signatures.items():
            *parameters, result = (self.type(*parse(text)) for text in signature)
            self.declare(name, Symbol(name, tuple(parameters), result))

    def symbol(self, name: str) -> Symbol:
        found = self.names.get(name)
        require(isinstance(found, Symbol), f"{name} is no declared symbol")
        assert isinstance(found, Symbol)
        return found

    def type(self, tree: Tree) -> Type:
        if isinstance(tree, str):
            return Type(self.sorts[tree])
        word, name = tree
        sort = self.sorts[str(name)]
        require(word == "Nullable" and sort not in BUILT_IN, f"{tree} is no type")
        return Type(sort, True)

    def term(self, text: str) -> Term:
        if text not in self.known:
            (tree,) = parse(text)
            self.known[text] = self.read(tree, {})
        return self.known[text]

    def formula(self, text: str, scope: Collection[Symbol] | None = None) -> Term:
        formula = self.term(text)
        require(formula.sort is BOOL, f"{text} is no formula")
        return formula if scope is None else within(scope, formula)

    def definition(self, text: str, of: Symbol) -> tuple[list[Term], Term]:
        """The parameters and the body of `(lambda (parameters) body)`."""
        ((word, binders, body),) = (tree for tree in parse(text) if isinstance(tree, tuple))
        parameters = self.bind(binders)
        value = self.read(body, parameters)
        fits = tuple(p.type for p in parameters.values()) == of.parameters
        require(word == "lambda" and fits and value.sort is of.result.sort, f"{text} does not fit")
        return list(parameters.values()), value

    def bind(self, binders: Any) -> dict[str, Term]:
        return {name: variable(self.type(kind)) for name, kind in binders}

    def read(self, tree: Tree, bound: dict[str, Term]) -> Term:
        if isinstance(tree, str):
            if NUMBER.fullmatch(tree):
                return literal(Fraction(tree), REAL if "." in tree else INT)
            meaning = bound.get(tree) or self.names.get(tree)
            return meaning if isinstance(meaning, Term) else call(self.symbol(tree))
        head, *rest = tree
        if head in ("forall", "exists"):
            binders, body = rest
            own = self.bind(binders)
            quantify = for_all if head == "forall" else exists
            return quantify(list(own.values()), self.read(body, bound | own))
        args = [self.read(operand, bound) for operand in rest]
        return make(str(head), args) if head in OPERATORS else call(self.symbol(str(head)), args)


def within(scope: Collection[Symbol], term: Term) -> Term:
    strangers = sorted(symbol.name + symbol.mark for symbol in term.symbols.difference(scope))
    require(not strangers, f"a formula of the model may not speak of {', '.join(strangers)}")
    return term
