"""Verifies the steps from the premises of an obligation to its ground query.

Each step gives a fact, which holds for all values of its free variables. The checker works that
fact out itself, so that any model of the premises can be extended to one of all the facts:

    open      (forall x. F) -> F[t]     holds in every structure
    skolem    (exists x. F) -> F[f(y)]  holds once the new f picks a witness wherever there is one
    name      p(y) = F                  holds once the new p is defined so
    clause    F                         follows from earlier facts, as a solver confirms
    instance  F[t]                      of an earlier fact F

So if the instances have no model, the premises have none.
"""

from typing import Any

from .audit import Audit
from .reader import Json, Reader, parse
from .terms import (
    BOOL,
    TRUE,
    Rejected,
    Symbol,
    Term,
    Type,
    all_of,
    call,
    equal,
    exists,
    for_all,
    implies,
    not_null,
    require,
    substitute,
    subterms,
    typing,
    variable,
)

Premise = tuple[str, Term]


def read_premises(reader: Reader, premises: Json) -> list[Premise]:
    return [(premise["label"], reader.formula(premise["formula"])) for premise in premises]


def instance(formula: Term, values: dict[Term, Term]) -> Term:
    """It says nothing of a null that is put for a variable whose type has none."""
    guards = [not_null(value) for own, value in values.items() if not own.type.nullable]
    return implies(all_of(guards), substitute(formula, values))


class Derivation:
    def __init__(self, reader: Reader, premises: list[Premise], proof: Json) -> None:
        self.reader = reader.extended()
        self.reader.declare_symbols(proof["arbitrary"])
        for name, kind in proof["variables"].items():
            self.reader.declare(name, variable(self.reader.type(*parse(kind))))
        self.facts = [formula for _, formula in premises]
        self.instances: list[Term] = []
        self.entailments: list[tuple[Term, Term]] = []
        for step in proof["steps"]:
            try:
                require(step["fact"] == len(self.facts), "it is out of turn")
                self.facts.append(self.fact_of(step))
            except (Rejected, IndexError) as complaint:
                raise Rejected(f"fact {step['fact']}: {complaint}") from None

    def fact_of(self, step: Json) -> Term:
        if step["rule"] == "instance":
            self.instances.append(instance(self.facts[step["of"]], self.substitution(step)))
            require(not self.instances[-1].free, "the instance is not ground")
            return self.instances[-1]
        formula = self.reader.formula(step["formula"])
        if step["rule"] == "clause":
            self.entailments.append((all_of(self.facts[i] for i in step["from"]), formula))
            return formula
        if step["rule"] == "name":
            return equal(self.new_function(step["term"], formula, Type(BOOL)), formula)
        if step["rule"] == "open":
            values = self.substitution(step)
            return implies(for_all(list(values), formula), instance(formula, values))
        require(step["rule"] == "skolem", "there is no such rule")
        texts = {self.variable(name): text for name, text in step["substitution"]}
        claim = exists(list(texts), formula)
        witnesses = {own: self.new_function(text, claim, own.type) for own, text in texts.items()}
        return implies(claim, substitute(formula, witnesses))

    def variable(self, name: str) -> Term:
        require(self.reader.term(name).op == "variable", f"{name} is no variable")
        return self.reader.term(name)

    def substitution(self, step: Json) -> dict[Term, Term]:
        return {self.variable(name): self.reader.term(text) for name, text in step["substitution"]}

    def new_function(self, text: str, formula: Term, result: Type) -> Term:
        """Declares the function in `(f x y)`. No formula that was read before can have it."""
        (tree,) = parse(text)
        name, *names = [tree] if isinstance(tree, str) else map(str, tree)
        args = [self.variable(own) for own in names]
        require(formula.free <= set(args), f"{name} lacks a variable on which it depends")
        self.reader.declare(name, Symbol(name, tuple(a.type for a in args), result))
        return call(self.reader.symbol(name), args)


def assertions_in(query: str, reader: Reader) -> list[Term]:
    formulas = []
    commands: Any = parse(query)
    for command, *rest in commands:
        if command == "assert":
            (tree,) = rest
            formulas.append(reader.read(tree, {}))
            require(not formulas[-1].free, "its query has a free variable")
        elif command == "declare-fun":
            name, parameters, result = rest
            meaning = reader.names.get(name) or reader.symbol(name)
            own = meaning if isinstance(meaning, Symbol) else Symbol(name, (), meaning.type)
            sorts = [kind.sort.name for kind in (*own.parameters, own.result)]
            require([*parameters, result] == sorts, f"its query gives {name} other sorts")
        else:
            is_plain = command in ("set-logic", "set-info", "declare-sort", "check-sat")
            require(is_plain, f"its query has the command {command}")
    return formulas


def check_proof(
    audit: Audit, name: str, reader: Reader, premises: list[Premise], proof: Json, query: str | None
) -> None:
    """Without a query, the solver gets the premises with their quantifiers."""
    if query is None:
        require(not proof["steps"], "it has steps, but no query")
        audit.refute(name, [formula for _, formula in premises], "its premises have a model: ")
        return
    derivation = Derivation(reader, premises, proof)
    asserted = assertions_in(query, derivation.reader)
    count = len(derivation.instances)
    require(len(asserted) >= count, "its query lacks an instance")
    typed = {fact for term in subterms(*asserted[count:]) for fact in typing(term)}
    pairs = list(zip(derivation.instances, asserted, strict=False))
    pairs += [(TRUE, fact) for fact in asserted[count:] if fact not in typed]
    audit.entail(name, derivation.entailments, "a clause does not follow from its facts: ")
    audit.entail(name, pairs, "its query asserts what no step gives: ")
    audit.refute(name, asserted, "its query has a model: ")
