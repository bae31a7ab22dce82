"""Mutates every input under specs/, and compares each verdict with independent checks.

cvc5 or Yices answers every deciding query again. One-way plans also go to an explicit search,
programs to a simulation, and the runs of both are replayed; these share no code with railproof.
Exits 1 if any check contradicts a verdict, or railproof crashes.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from . import plans, programs
from .mutants import Mutant, mutants_of, subjects_in
from .solvers import Solver

ROOT = Path(__file__).resolve().parents[2]
BAD_INPUT = 2
# A proof of a hybrid program takes longest, and one of bits is quickest.
SHARES = {".kyx": 1, ".rail": 1, ".vlc": 8, "": 6}


@dataclass
class Trial:
    verdict: str
    objections: list[str] = field(default_factory=list)
    confirmed: int = 0
    unconfirmed: int = 0
    # Induction left it open, and the search then found a run.
    needed_search: bool = False


class Hunter:
    def __init__(self, railproof: Path, cache: Path) -> None:
        self.railproof = railproof
        self.options = ["--jobs", "1", "--timeout", "3", "--cache", str(cache)]
        self.solver = Solver(ROOT / "build/yices/bin/yices-smt2")

    def run(self, *arguments: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run([self.railproof, *arguments], capture_output=True, text=True)

    def objections_to(self, report: dict[str, Any], subject: Path) -> list[str]:
        if subject.is_dir():
            return plans.objections_to(report, subject)
        if subject.suffix == ".vlc":
            criteria = self.run("criteria", subject.parent).stdout
            return programs.objections_to(report, subject, criteria)
        return []

    def trial_of(self, mutant: Mutant, scratch: Path) -> Trial:
        shutil.copytree(ROOT / "specs", scratch / "specs")
        (scratch / "specs" / mutant.file).write_text(mutant.text)
        subject, evidence = scratch / "specs" / mutant.subject, scratch / "evidence"
        trial = self.checked(subject, evidence, "--depth", "0")
        if trial.verdict in ("not-inductive", "unknown"):
            searched = self.checked(subject, evidence, "--deadline", "15")
            trial.objections += searched.objections
            trial.needed_search = searched.verdict == "violated"
            trial.verdict = searched.verdict
        return trial

    def checked(self, subject: Path, evidence: Path, *limit: str) -> Trial:
        done = self.run("check", subject, "--json", "--evidence", evidence, *self.options, *limit)
        if done.returncode == BAD_INPUT:
            return Trial("refused")
        if done.returncode not in (0, 1, 3):
            return Trial("crashed", [f"exit code {done.returncode}: {done.stderr}"])
        report = json.loads(done.stdout)
        answers = {path.name: self.solver.agrees_with(path) for path in evidence.glob("*.smt2")}
        disputed = [
            f"a solver contradicts {name}" for name, same in answers.items() if same is False
        ]
        # Runs and circuits come without queries.
        if done.returncode == 1 or any(evidence.glob("*.aig")):
            rechecked = subprocess.run([ROOT / "scripts/recheck", evidence], capture_output=True)
            disputed += ["recheck rejects the evidence"] * (rechecked.returncode == 1)
        kinds = Counter(answers.values())
        objections = disputed + self.objections_to(report, subject)
        return Trial(report["verdict"], objections, kinds[True], kinds[None])

    def hunt(self, subject: Path, count: int, seed: int) -> list[Trial]:
        trials: list[Trial] = []
        for mutant in mutants_of(ROOT / "specs", subject, seed):
            with tempfile.TemporaryDirectory() as scratch:
                trial = self.trial_of(mutant, Path(scratch))
            for objection in trial.objections:
                print(f"WRONG {subject}, {mutant.change}: {objection}", flush=True)
            if trial.verdict != "refused":
                trials.append(trial)
            if len(trials) == count * SHARES[subject.suffix]:
                break
        print(f"{subject}: {summary_of(trials)}", flush=True)
        return trials


def summary_of(trials: list[Trial]) -> str:
    verdicts = Counter(trial.verdict for trial in trials)
    return (
        f"{len(trials)} mutants ({', '.join(f'{n} {v}' for v, n in verdicts.most_common())}), "
        f"{sum(bool(trial.objections) for trial in trials)} wrong; "
        f"{sum(trial.needed_search for trial in trials)} violated only after the search; "
        f"solvers confirmed {sum(trial.confirmed for trial in trials)} queries "
        f"and left {sum(trial.unconfirmed for trial in trials)} open"
    )


def main() -> int:
    parser = argparse.ArgumentParser(prog="hunt", description=__doc__)
    parser.add_argument("only", nargs="?", default="", help="only inputs with this in their path")
    parser.add_argument("--count", type=int, default=13, help="mutants of each spec")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--railproof", type=Path, default=ROOT / "build/railproof")
    options = parser.parse_args()
    subjects = [path for path in subjects_in(ROOT / "specs") if options.only in str(path)]
    with tempfile.TemporaryDirectory() as cache, ThreadPoolExecutor(options.jobs) as pool:
        hunter = Hunter(options.railproof, Path(cache))
        found = pool.map(lambda path: hunter.hunt(path, options.count, options.seed), subjects)
        trials = [trial for trials in found for trial in trials]
    print(f"In all: {summary_of(trials)}")
    return 1 if any(trial.objections for trial in trials) else 0


if __name__ == "__main__":
    sys.exit(main())
