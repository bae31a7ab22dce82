"""Sorted first-order terms. Equal terms are one object, so `is` compares them.

`make` simplifies each node by a few laws that hold in every structure, and a bound variable is
named by the depth of the quantifiers below it. So formulas that differ only in such ways are the
same term, and a formula without symbols evaluates itself.
"""

import itertools
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple


class Rejected(Exception):
    """The evidence does not show what it claims."""


def require(condition: object, complaint: str) -> None:
    if not condition:
        raise Rejected(complaint)


@dataclass(eq=False)
class Sort:
    """Any but the three below has elements, at least one, and beside them a null."""

    name: str
    enum_size: int = 0


BOOL, INT, REAL = Sort("Bool"), Sort("Int"), Sort("Real")
BUILT_IN = (BOOL, INT, REAL)


class Type(NamedTuple):
    sort: Sort
    nullable: bool = False


class Symbol(NamedTuple):
    """A total function. Copies with different marks, as for the next state, are unrelated."""

    name: str
    parameters: tuple[Type, ...]
    result: Type
    mark: str = ""

    def copy(self, mark: str) -> "Symbol":
        return self._replace(mark=mark)


class Term:
    """`data` is a literal's value, a variable's name, a binder's height, or a `Symbol`."""

    def __init__(self, op: str, kind: Type, args: tuple["Term", ...], data: Any) -> None:
        self.op, self.type, self.sort, self.args, self.data = op, kind, kind.sort, args, data
        self.serial = len(_terms)
        self.height: int = max((a.height for a in args), default=0) + (op == "forall")
        free: set[Term] = {self} if op in ("variable", "bound") else set()
        self.free: frozenset[Term] = frozenset(free.union(*(a.free for a in args)))
        if op == "forall":
            self.free -= {args[0]}
        own = [data] if op == "call" else []
        self.symbols: frozenset[Symbol] = frozenset(own).union(*(a.symbols for a in args))


_terms: dict[Any, Term] = {}
_counter = itertools.count()


def _node(op: str, kind: Type, args: Sequence[Term] = (), data: Any = None) -> Term:
    key = (op, kind, tuple(args), data)
    return _terms.get(key) or _terms.setdefault(key, Term(*key))


def literal(value: bool | Fraction | int | None, sort: Sort) -> Term:
    """An element is its number, and null is None."""
    return _node("literal", Type(sort, value is None), data=value)


TRUE, FALSE = literal(True, BOOL), literal(False, BOOL)


def variable(kind: Type) -> Term:
    """One that is new."""
    return _node("variable", kind, data=next(_counter))


def call(symbol: Symbol, args: Sequence[Term] = ()) -> Term:
    sorts = [parameter.sort for parameter in symbol.parameters]
    require([a.sort for a in args] == sorts, f"{symbol.name} has wrong arguments")
    return _node("call", symbol.result, args, symbol)


def negation(formula: Term) -> Term:
    require(formula.sort is BOOL, "a term stands for a formula")
    if formula.op == "literal":
        return literal(not formula.data, BOOL)
    return formula.args[0] if formula.op == "not" else _node("not", Type(BOOL), [formula])


def conjuncts(formula: Term) -> tuple[Term, ...]:
    return formula.args if formula.op == "and" else () if formula is TRUE else (formula,)


def all_of(formulas: Iterable[Term]) -> Term:
    parts = {part for formula in formulas for part in conjuncts(formula)}
    require(all(part.sort is BOOL for part in parts), "a term stands for a formula")
    denied = (part.args[0] for part in parts if part.op == "not")
    if FALSE in parts or any(parts.issuperset(conjuncts(formula)) for formula in denied):
        return FALSE
    if len(parts) < 2:
        return parts.pop() if parts else TRUE
    return _node("and", Type(BOOL), _in_order(parts))


def any_of(formulas: Iterable[Term]) -> Term:
    return negation(all_of(negation(formula) for formula in formulas))


def implies(premise: Term, conclusion: Term) -> Term:
    return any_of([negation(premise), conclusion])


def for_all(variables: Sequence[Term], body: Term) -> Term:
    require(body.sort is BOOL, "a term stands for a formula")
    for own in reversed(variables):
        require(own.op == "variable", "only a variable can be bound")
        if own in body.free:
            bound = _node("bound", own.type, data=body.height)
            body = _node("forall", Type(BOOL), [bound, _renamed(body, own, {own: bound})])
    return body


def exists(variables: Sequence[Term], body: Term) -> Term:
    return negation(for_all(variables, negation(body)))


def _renamed(term: Term, old: Term, done: dict[Term, Term]) -> Term:
    # The binders within are lower than the new one, so none of them captures it.
    if old in term.free and term not in done:
        args = [_renamed(a, old, done) for a in term.args]
        is_sorted = term.op in ("and", "=", "+", "*")
        done[term] = _node(term.op, term.type, _in_order(args) if is_sorted else args, term.data)
    return done.get(term, term)


def _in_order(terms: Iterable[Term]) -> list[Term]:
    return sorted(terms, key=lambda term: term.serial)


def _conditional(test: Term, then: Term, otherwise: Term) -> Term:
    require(test.sort is BOOL and then.sort is otherwise.sort, "ite has wrong operands")
    if test.op == "literal" or then is otherwise:
        return otherwise if test is FALSE else then
    if then in (TRUE, FALSE):
        return any_of([test, otherwise]) if then is TRUE else all_of([negation(test), otherwise])
    if otherwise in (TRUE, FALSE):
        return implies(test, then) if otherwise is TRUE else all_of([test, then])
    nullable = then.type.nullable or otherwise.type.nullable
    return _node("ite", Type(then.sort, nullable), [test, then, otherwise])


def equal(a: Term, b: Term) -> Term:
    require(a.sort is b.sort, "= has operands of different sorts")
    if a is b or a.op == b.op == "literal":
        return literal(a is b, BOOL)
    for known, other in ((a, b), (b, a)):
        if known in (TRUE, FALSE):
            return other if known is TRUE else negation(other)
    return _node("=", Type(BOOL), _in_order([a, b]))


def _sum_or_product(op: str, terms: Sequence[Term]) -> Term:
    sort = terms[0].sort
    parts = [part for term in terms for part in (term.args if term.op == op else [term])]
    numbers = [part.data for part in parts if part.op == "literal"]
    constant = sum(numbers) if op == "+" else math.prod(numbers)
    rest = [part for part in parts if part.op != "literal"]
    if not rest or (op == "*" and constant == 0):
        return literal(Fraction(constant), sort)
    if constant != (0 if op == "+" else 1):
        rest.append(literal(Fraction(constant), sort))
    return rest[0] if len(rest) == 1 else _node(op, Type(sort), _in_order(rest))


def _arithmetic(op: str, args: Sequence[Term]) -> Term:
    a, b = args[0], args[-1]
    require(a.sort in (INT, REAL) and all(t.sort is a.sort for t in args), f"{op} needs numbers")
    known = all(t.op == "literal" for t in args)
    match op, len(args), a.sort is REAL:
        case "+" | "*", _, _:
            return _sum_or_product(op, args)
        case "<", 2, _ if known or a is b:
            return literal(known and a.data < b.data, BOOL)
        case "<", 2, _:
            return _node(op, Type(BOOL), args)
        case "/", 2, True if b.op == "literal" and b.data != 0:
            return _sum_or_product("*", [a, literal(1 / b.data, REAL)])
        case "/", 2, True:
            return _node(op, Type(REAL), args)
        case "to_real", 1, False if a.op == "ite" and a.args[1].op == a.args[2].op == "literal":
            return _conditional(a.args[0], *(literal(t.data, REAL) for t in a.args[1:]))
        case "to_real", 1, False:
            return literal(a.data, REAL) if known else _node(op, Type(REAL), args)
        case "to_int", 1, True:
            return literal(Fraction(a.data // 1), INT) if known else _node(op, Type(INT), args)
    raise Rejected(f"{op} is no operator, or has wrong operands")


def make(op: str, args: Sequence[Term]) -> Term:
    """By an operator of SMT-LIB."""
    match op, args:
        case "not", [a]:
            return negation(a)
        case "and", _:
            return all_of(args)
        case "or", _:
            return any_of(args)
        case "=>", [a, b]:
            return implies(a, b)
        case "ite", [test, a, b]:
            return _conditional(test, a, b)
        case "=", [a, b]:
            return equal(a, b)
        case "<=", [a, b]:
            return negation(_arithmetic("<", [b, a]))
        case "-", [a]:
            return _arithmetic("*", [a, literal(Fraction(-1), a.sort)])
    return _arithmetic(op, args)


Function = Callable[[Sequence[Term]], Term]


def substitute(
    term: Term,
    values: Mapping[Term, Term],
    functions: Mapping[Symbol, Function] = {},
    elements: Callable[[Type], list[Term] | None] | None = None,
) -> Term:
    """Replaces free variables and symbols all at once. A quantifier over a type whose `elements`
    are listed becomes a conjunction."""
    require(all(old.sort is new.sort for old, new in values.items()), "a term has the wrong sort")
    done = dict(values)

    def visit(term: Term) -> Term:
        if term not in done:
            stays = term.free.isdisjoint(values) and functions.keys().isdisjoint(term.symbols)
            done[term] = term if stays and not elements else convert(term)
        return done[term]

    def convert(term: Term) -> Term:
        if term.op == "forall":
            bound, body = term.args
            fresh = variable(bound.type)
            cases = (
                substitute(body, {**values, bound: value}, functions, elements)
                for value in (elements and elements(bound.type)) or [fresh]
            )
            return for_all([fresh], all_of(cases))
        args = [visit(a) for a in term.args]
        if term.op == "call":
            return functions[term.data](args) if term.data in functions else call(term.data, args)
        return make(term.op, args) if args else term

    return visit(term)


def defined_as(parameters: Sequence[Term], body: Term) -> Function:
    return lambda args: substitute(body, dict(zip(parameters, args, strict=True)))


def copies(symbols: Iterable[Symbol], mark: str) -> dict[Symbol, Function]:
    """Replaces each symbol by its copy with this mark."""
    return {symbol: _calling(symbol.copy(mark)) for symbol in symbols}


def _calling(symbol: Symbol) -> Function:
    return lambda args: call(symbol, args)


def subterms(*roots: Term) -> list[Term]:
    """Each once, after its operands."""
    found, open_terms = set(roots), list(roots)
    while open_terms:
        new = set(open_terms.pop().args) - found
        found |= new
        open_terms += new
    return _in_order(found)


def not_null(term: Term) -> Term:
    return negation(equal(term, literal(None, term.sort))) if term.type.nullable else TRUE


def typing(term: Term) -> list[Term]:
    """What the type of a variable or an application says about it."""
    if term.sort in BUILT_IN or term.op not in ("call", "variable", "bound"):
        return []
    is_null = equal(term, literal(None, term.sort))
    facts = [] if term.type.nullable else [negation(is_null)]
    cases = [equal(term, literal(i, term.sort)) for i in range(term.sort.enum_size)]
    return facts + [any_of(cases + [is_null] * term.type.nullable)] if cases else facts
