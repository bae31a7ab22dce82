"""Finds all that a proved property or claim rests on, and requires a proof of each part.

The argument is one induction over the length of a run. A property holds in a state because it holds
initially and each step keeps it, because lemmas imply it, or because the abstraction has it. The
first may assume any property in the state before. The other two assume properties in the same
state, and so must not go round in a circle.
"""

from .audit import Audit
from .refinement import Refinement
from .steps import Premise
from .system import Obligation, System, formulas_of
from .terms import TRUE, Rejected, Term, negation, require


def lemmas_of(audit: Audit, name: str, premises: list[Premise], obligation: Obligation) -> set[str]:
    """Requires that the premises are the obligation's, and gives the lemmas among them."""
    given, lemmas = set(obligation.given), set(obligation.lemmas)
    others = [premise for premise in premises if premise not in given]
    for premise in others:
        if premise not in lemmas:
            require(premise is premises[-1], f"its premise '{premise[0]}' is not in the model")
            pair = negation(obligation.goal), premise[1]
            audit.entail(name, [pair], "its last premise is not the negated goal: ")
    return {label for label, formula in others if (label, formula) in lemmas}


class Support:
    def __init__(self, system: System) -> None:
        self.system = system
        entry = system.entry.get("refines")
        self.refinement = Refinement(system, entry) if entry else None
        self.abstract = Support(self.refinement.abstract) if self.refinement else None
        self.formulas = dict(system.properties)
        # For each obligation that has a proof, the lemmas of that proof.
        self.proofs: dict[str, set[str]] = {}
        self.established: set[str] = set()

    def chain(self) -> list["Support"]:
        return [self, *(self.abstract.chain() if self.abstract else [])]

    def lemmas_behind(self, names: list[str]) -> set[str]:
        for name in names:
            require(name in self.proofs, f"there is no proof of {self.system.prefix}{name}")
        return {label for name in names for label in self.proofs[name]}

    def grounds(self, label: str) -> tuple[set[str], set[str]]:
        """What it rests on in the same state, and what else."""
        system = self.system
        others = self.lemmas_behind(system.definedness[""] + system.definedness[label])
        if label in system.cases:
            others |= self.lemmas_behind(system.cases[label])
            is_refinement = self.refinement and label == self.refinement.label
            return set(), others | (self.conditions() if is_refinement else set())
        if f"safety/{label}" in self.proofs:
            return self.proofs[f"safety/{label}"], others
        if f"init/{label}" not in self.proofs and (source := self.inherited_from(label)):
            assert self.refinement and self.abstract
            self.abstract.establish(source)
            return self.conditions(), others | {self.refinement.label}
        names = [f"{step}/{label}" for step in ["init", *system.transitions]]
        return set(), others | self.lemmas_behind(names)

    def inherited_from(self, label: str) -> str | None:
        if not self.refinement or label not in self.formulas:
            return None
        abstract, view = self.refinement.abstract, self.refinement.view
        return next((n for n, f in abstract.properties if view(f) is self.formulas[label]), None)

    def conditions(self) -> set[str]:
        """The properties which say that each state meets what the abstraction assumes."""
        assert self.refinement
        given = {TRUE, *formulas_of(self.system.any_state)}
        return {self.property_with(f) for f in self.refinement.conditions if f not in given}

    def property_with(self, formula: Term) -> str:
        for label, own in self.system.properties:
            if own is formula:
                return str(label)
        raise Rejected("no property says that an assumption of the abstraction holds")

    def establish(self, label: str) -> None:
        waiting = [label]
        settled = set(self.established)

        def visit(label: str, path: list[str]) -> None:
            require(
                label not in path, f"{label} is proved from itself: {', '.join([*path, label])}"
            )
            if label not in settled:
                same_state, others = self.grounds(label)
                for lemma in sorted(same_state):
                    visit(lemma, [*path, label])
                settled.add(label)
                waiting.extend(sorted(others))

        while waiting:
            visit(waiting.pop(), [])
        self.established = settled
