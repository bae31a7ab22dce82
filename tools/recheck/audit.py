"""Puts queries to the solvers, and keeps the outcome of each thing that is checked."""

import os
import shlex
import subprocess
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from .smtlib import Script
from .terms import FALSE, Rejected, Term, all_of, any_of, negation

GRAVEST_FIRST = ["altered", "contradicted", "open", "confirmed"]
BY_ITSELF = "recheck itself"
# Whatever goes wrong while evidence is read, it has not shown its claim.
MALFORMED = (ArithmeticError, AttributeError, LookupError, RecursionError, TypeError, ValueError)


class Outcome(NamedTuple):
    kind: str
    detail: str


class Audit:
    def __init__(self, solvers: list[str], timeout: float, save_to: Path | None) -> None:
        self.solvers, self.timeout, self.save_to = solvers, timeout, save_to
        self.pool = ThreadPoolExecutor(len(os.sched_getaffinity(0)))
        self.answers: dict[bytes, Future[list[tuple[str, str]]]] = {}
        self.asked: list[tuple[str, Future[list[tuple[str, str]]], str, str]] = []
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
        if script not in self.answers:
            self.answers[script] = self.pool.submit(self.try_solvers, script)
            if self.save_to:
                title = f"; {subject!a}: {expected} is expected\n".encode()
                (self.save_to / f"{len(self.answers):05}.smt2").write_bytes(title + script)
        self.asked.append((subject, self.answers[script], expected, complaint))

    def refute(self, subject: str, formulas: Sequence[Term], complaint: str) -> None:
        if all_of(formulas) is not FALSE:
            self.ask(subject, Script(formulas, opaque=False).text().encode(), complaint)

    def entail(self, subject: str, pairs: Sequence[tuple[Term, Term]], complaint: str) -> None:
        """In each pair the second follows from the first, with no look into any quantifier."""
        gaps = {all_of([given, negation(wanted)]) for given, wanted in pairs} - self.entailments
        self.entailments |= gaps
        if (gap := any_of(gaps)) is not FALSE:
            self.ask(subject, Script([gap], opaque=True).text().encode(), complaint)

    def try_solvers(self, script: bytes) -> list[tuple[str, str]]:
        # Yices is mostly the quickest at circuits and products. Each solver is stuck on some query
        # that another finds easy, so all but Z3 get a short try first.
        suits_yices = b"(set-logic QF_" in script
        solvers = sorted(self.solvers, key=lambda solver: suits_yices and "yices" not in solver)
        quick = [(solver, self.timeout / 10) for solver in solvers if "z3" not in solver]
        tried = []
        for solver, timeout in quick * (len(quick) > 1) + [(s, self.timeout) for s in solvers]:
            tried.append((solver, answer_of(solver, script, timeout)))
            if tried[-1][1] in ("sat", "unsat"):
                break
        return tried

    def outcomes(self) -> dict[str, Outcome]:
        """The gravest for each subject since the last call. It waits for the solvers."""
        answered = []
        for subject, future, expected, complaint in self.asked:
            tried = future.result()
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
