"""Checks each verdict on a spec against its model."""

from .audit import Audit
from .folder import Entry
from .reader import Json, Reader
from .runs import Line, Run, lines_of, path_of
from .steps import Premise
from .support import Support, lemmas_of
from .system import Obligation, System
from .terms import FALSE, Rejected, Term, any_of, negation, require


class Spec:
    def __init__(self, audit: Audit, entry: Entry, reader: Reader, model: Json) -> None:
        self.audit, self.entry = audit, entry
        self.system = system = System(reader, model)
        self.support = Support(system)
        for refinement in filter(None, (support.refinement for support in self.support.chain())):
            audit.refute("the input", [refinement.gives_null], "a mapping may give null: ")
        for label, _ in system.any_state:
            require(label in entry.report["assumed"], f"the report does not assume {label}")
        for step in entry.report["transitions"]:
            require(step["name"] in system.transitions, f"the model lacks {step['name']}")
        self.scenarios = {scenario["label"]: scenario for scenario in system.entry["scenarios"]}
        for label, scenario in self.scenarios.items():
            if scenario["has_free_prefix"]:
                (target,) = lines_of(system, scenario)
                require(isinstance(target, Term), f"{label} is no formula")
                assert isinstance(target, Term)
                system.add_property(label, negation(target))
            else:
                system.add(label, Obligation(path_of(system, scenario), [], FALSE))

    def check_start(self) -> None:
        with self.audit.checking("an initial state"):
            run = Run(self.system, self.entry.json(self.entry.listing["start"]), [])
            run.demand_state(0, self.system.start)
            run.confirm(self.audit, "an initial state")

    def establish_all(self) -> None:
        """Reports leave out the lemmas that railproof brings itself."""
        for label in [*self.support.formulas, *self.system.cases]:
            with self.audit.checking(f"the grounds for {label}"):
                self.support.establish(label)

    def accept(self, name: str, premises: list[Premise]) -> None:
        if self.entry.report["verdict"] == "vacuous" and name == "consistent":
            lemmas_of(self.audit, name, premises, Obligation(self.system.start, [], FALSE))
            self.support.proofs[name] = set()
            return
        for support in self.support.chain():
            own = name.removeprefix(support.system.prefix)
            if name.startswith(support.system.prefix) and own in support.system.obligations:
                require(own not in support.proofs, "it has two proofs")
                obligation = support.system.obligations[own]
                support.proofs[own] = lemmas_of(self.audit, name, premises, obligation)
                return
        raise Rejected("the model has no such obligation")

    def check(self, subject: str, finding: Json) -> None:
        label, verdict = finding["name"], finding["verdict"]
        if verdict == "vacuous":
            self.support.lemmas_behind(["consistent"])
        elif label in self.scenarios:
            self.check_scenario(subject, finding, self.scenarios[label])
        elif verdict == "proved":
            require(label in self.support.formulas or label in self.system.cases, "it is no claim")
            self.support.establish(label)
        else:
            self.replay_failure(finding).confirm(self.audit, subject)

    def replay_failure(self, finding: Json) -> Run:
        system, label, verdict = self.system, finding["name"], finding["verdict"]
        run = Run(system, self.entry.run_of(finding), [])
        if verdict == "ill-defined":
            require(
                any(label in names for names in system.definedness.values()), "it is no condition"
            )
            given, lemmas, goal = system.obligations[label]
            run.demand_state(0, [*given, *lemmas, ("the claim of its failure", negation(goal))])
            return run
        start = system.start if verdict == "violated" else system.any_state + system.properties
        run.follow(start, run.any_steps())
        if label in self.support.formulas:
            failures = [negation(run.at(len(run.frames) - 1, self.support.formulas[label]))]
        else:
            failures = [
                failure for name in self.cases_of(label) for failure in self.fails(run, name)
            ]
        run.demand(any_of(failures), "its run does not break it")
        return run

    def cases_of(self, label: str) -> list[str]:
        return [
            case["obligation"]
            for claim in self.system.entry["claims"]
            for case in claim["cases"]
            if label in (claim["label"], f"{claim['label']}/{case['name']}")
        ]

    def fails(self, run: Run, case: str) -> list[Term]:
        """That the case fails, for each place in the run that it speaks of."""
        name, failure = (
            self.system.transition_of[case],
            negation(self.system.obligations[case].goal),
        )
        if name is None:
            return [run.at(0, failure)]
        step = self.system.transitions[name]
        return [run.at(i, failure, step) for i, event in enumerate(run.events[1:]) if event == name]

    def check_scenario(self, subject: str, finding: Json, scenario: Json) -> None:
        system, label = self.system, finding["name"]
        require(finding["verdict"] in ("proved", "violated"), "a scenario has no such verdict")
        has_run = (finding["verdict"] == "proved") != scenario["is_excluded"]
        if not has_run and scenario["has_free_prefix"]:
            self.support.establish(label)
        elif not has_run:
            self.support.lemmas_behind([label])
        if not has_run and "run" not in finding:
            return
        run = Run(system, self.entry.run_of(finding), scenario["parameters"])
        lines: list[Line] = lines_of(system, scenario)
        if scenario["has_free_prefix"]:
            lines = run.any_steps() + lines
        elif not has_run:  # It shows how far the scenario can go.
            steps = [i for i, line in enumerate(lines, 1) if isinstance(line, list)]
            lines = lines[: [0, *steps][len(run.frames) - 1]]
        run.follow(system.any_state if scenario["starts_anywhere"] else system.start, lines)
        run.confirm(self.audit, subject)
