"""Puts queries to the solvers, and keeps the outcome of each thing that is checked."""

import os
import shlex
import subprocess
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from .algebra import cases_of, reduced
from .smtlib import Script
from .terms import FALSE, Rejected, Term, all_of, any_of, negation

GRAVEST_FIRST = ["altered", "contradicted", "open", "confirmed"]
BY_ITSELF = "recheck itself"
# Whatever goes wrong while evidence is read, it has not shown its claim.
MALFORMED = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)


class Outcome(NamedTuple):
    kind: str
    detail: str


class Question(NamedTuple):
    subject: str
    script: bytes
    expected: str
    complaint: str
    # Those of a nonlinear query, which can be put in easier forms.
    formulas: Sequence[Term] = ()


# Each solver that was tried, with its answer. Only the last can have decided.
Attempts = list[tuple[str, str]]


def is_decided(attempts: Attempts) -> bool:
    return bool(attempts) and attempts[-1][1] in ("sat", "unsat")


class Audit:
    def __init__(self, solvers: list[str], timeout: float, save_to: Path | None) -> None:
        self.solvers, self.timeout, self.save_to = solvers, timeout, save_to
        self.pool = ThreadPoolExecutor(len(os.sched_getaffinity(0)))
        self.answers: dict[tuple[bytes, bool], Future[Attempts]] = {}
        self.asked: list[Question] = []
        self.noted: list[tuple[str, Outcome]] = []
        self.entailments: set[Term] = set()
        self.used: set[str] = set()

    def note(self, subject: str, kind: str, detail: str) -> None:
        self.noted.append((subject, Outcome(kind, detail)))

    @contextmanager
    def checking(self, subject: str) -> Iterator[None]:
        """The subject is confirmed unless the block raises, or a query that it asks fails."""
        try:
            yield
            self.note(subject, "confirmed", BY_ITSELF)
        except Rejected as complaint:
            self.note(subject, "contradicted", str(complaint))
        except MALFORMED as error:
            self.note(subject, "contradicted", f"it is malformed ({type(error).__name__}: {error})")

    def ask(self, subject: str, script: bytes, complaint: str, expected: str = "unsat") -> None:
        self.asked.append(Question(subject, script, expected, complaint))
        self.start(self.asked[-1])

    def refute(self, subject: str, formulas: Sequence[Term], complaint: str) -> None:
        if all_of(formulas) is not FALSE:
            script = Script(formulas, opaque=False).text().encode()
            nonlinear = formulas if script.startswith(b"(set-logic QF_") else ()
            self.asked.append(Question(subject, script, "unsat", complaint, nonlinear))
            self.start(self.asked[-1])

    def start(self, question: Question) -> Future[Attempts]:
        """A query that has easier forms gets only a short try as it stands."""
        key = question.script, bool(question.formulas)
        if key not in self.answers:
            self.answers[key] = self.pool.submit(self.try_solvers, *key)
            if self.save_to:
                title = f"; {question.subject!a}: {question.expected} is expected\n".encode()
                (self.save_to / f"{len(self.answers):05}.smt2").write_bytes(title + question.script)
        return self.answers[key]

    def entail(self, subject: str, pairs: Sequence[tuple[Term, Term]], complaint: str) -> None:
        """In each pair the second follows from the first, with no look into any quantifier."""
        gaps = {all_of([given, negation(wanted)]) for given, wanted in pairs} - self.entailments
        self.entailments |= gaps
        if (gap := any_of(gaps)) is not FALSE:
            self.ask(subject, Script([gap], opaque=True).text().encode(), complaint)

    def try_solvers(self, script: bytes, briefly: bool) -> Attempts:
        # Yices is mostly the quickest at circuits and products. Each solver is stuck on some query
        # that another finds easy, so all but Z3 get a short try first.
        suits_yices = b"(set-logic QF_" in script
        solvers = sorted(self.solvers, key=lambda solver: suits_yices and "yices" not in solver)
        variants = [(solver, option) for solver in solvers for option in options_of(solver, script)]
        quick = [(*v, self.timeout / 10) for v in variants if "z3" not in v[0] or len(solvers) == 1]
        long = [] if briefly else [(*variant, self.timeout) for variant in variants]
        tried: Attempts = []
        for solver, option, timeout in quick * (briefly or len(quick) > 1) + long:
            if not is_decided(tried):
                tried.append((solver, answer_of(f"{solver} {option}", script, timeout)))
        return tried

    def attempts_at(self, question: Question) -> Attempts:
        def ask_instead(formula: Term, briefly: bool) -> Attempts:
            script = Script([formula], opaque=False).text().encode()
            return self.start(
                question._replace(script=script, formulas=[formula] * briefly)
            ).result()

        tried = self.start(question).result()
        if is_decided(tried) or not question.formulas:
            return tried
        whole = all_of(question.formulas)
        if is_decided(tried := ask_instead(reduced(whole), briefly=True)):
            return tried
        refuted: Attempts = [(BY_ITSELF, "unsat")]
        for case in cases_of(whole):
            tried = ask_instead(reduced(case), briefly=True)
            if not tried or tried[-1][1] != "unsat":
                return ask_instead(reduced(whole), briefly=False)
            refuted.append(tried[-1])
            self.used.add(tried[-1][0])
        return refuted

    def outcomes(self) -> dict[str, Outcome]:
        """The gravest for each subject since the last call. It waits for the solvers."""
        answered = []
        for question in self.asked:
            subject, _, expected, complaint, _ = question
            tried = self.attempts_at(question)
            solver, answer = tried[-1]
            if answer == expected:
                self.used.add(solver)
                outcome = Outcome("confirmed", solver)
            elif answer in ("sat", "unsat"):
                outcome = Outcome("contradicted", f"{complaint}{solver} says {answer}")
            else:
                outcome = Outcome("open", ", ".join(f"{s}: {a}" for s, a in dict(tried).items()))
            answered.append((subject, outcome))
        # Of the solvers that confirmed parts of it, the last in the list is named.
        helpers = [BY_ITSELF, *self.solvers]
        gravest: dict[str, Outcome] = {}
        for subject, outcome in self.noted + answered:
            gravest[subject] = min(
                gravest.get(subject, outcome),
                outcome,
                key=lambda o: (
                    GRAVEST_FIRST.index(o.kind),
                    -helpers.index(o.detail) if o.kind == "confirmed" else 0,
                ),
            )
        self.asked, self.noted, self.entailments = [], [], set()
        return gravest


def options_of(solver: str, script: bytes) -> list[str]:
    """Yices has two methods for polynomials, and each is stuck on some."""
    has_products = b"(set-logic QF_NRA" in script or b"(set-logic QF_UFN" in script
    return ["", "--mcsat-nra-mgcd"] if "yices" in solver and has_products else [""]


def answer_of(solver: str, script: bytes, timeout: float) -> str:
    command = shlex.split(solver)
    if Path(command[0]).name == "z3":
        command.append("-in")
    try:
        done = subprocess.run(command, input=script, capture_output=True, timeout=timeout)
    except subprocess.TimeoutExpired:
        return "timeout"
    # After an error a solver goes on without that assertion, so only a lone answer counts.
    words = done.stdout.split()
    return words[0].decode() if words in ([b"sat"], [b"unsat"], [b"unknown"]) else "error"
