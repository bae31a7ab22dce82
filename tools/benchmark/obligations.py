"""railproof and the SMT solvers on the same unreduced obligations."""

import queue
import re
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .timing import Command, Timing, median_of, pinned, time_once

LIMIT = 10.0


@dataclass
class Attempt:
    expected: str
    answer: str
    seconds: float

    @property
    def is_decided(self) -> bool:
        return self.answer == self.expected

    @property
    def is_wrong(self) -> bool:
        return not self.is_decided and self.answer in ("sat", "unsat")


def commands_for(problem: Path, railproof: Path, peers: Path) -> dict[str, Command]:
    cvc5: Command = ["env", f"PYTHONPATH={peers}", sys.executable]
    cvc5 = [*cvc5, Path(__file__).with_name("run_cvc5.py"), problem]
    return {
        "railproof": [railproof, "solve", "--jobs", "1", problem],
        "Z3": [peers / "bin/z3", problem],
        "cvc5": cvc5,
        "cvc5, finite models": [*cvc5, "finite-model-find"],
        "Yices": [peers / "bin/yices-smt2", problem],
    }


def attempt(command: Command, expected: str, repeats: int, core: str) -> Attempt:
    def run() -> Timing:
        timing = time_once(pinned(command, core), LIMIT)
        if own := re.search(r"(?m)^seconds (\S+)", timing.output):
            timing.seconds = float(own[1])
        return timing

    timings = [run()]
    # After an error a solver goes on without that assertion, so its answer does not count.
    answer = "error" if "(error" in timings[0].output else timings[0].output.partition("\n")[0]
    if answer == expected:
        timings += [run() for _ in range(repeats - 1)]
    return Attempt(expected, answer, median_of(timings).seconds)


def row_for(name: str, attempts: list[Attempt], ours: list[Attempt]) -> list[str]:
    cells = [name]
    for kind in ("unsat", "sat"):
        part = [a for a in attempts if a.expected == kind]
        cells.append(f"{sum(a.is_decided for a in part)} of {len(part)}")
        cells.append(f"{sum(a.seconds for a in part):.1f}")
    both = [(a, own) for a, own in zip(attempts, ours, strict=True) if a.is_decided]
    total = sum(a.seconds for a in attempts)
    return [
        *cells,
        str(sum(a.seconds >= LIMIT for a in attempts)),
        str(sum(a.is_wrong for a in attempts)),
        f"{total / sum(own.seconds for own in ours):.1f}",
        f"{sum(a.seconds for a, _ in both) / sum(o.seconds for _, o in both):.1f}" if both else "",
    ]


def compare(
    problems: list[Path], railproof: Path, peers: Path, repeats: int, cores: int
) -> Iterator[list[str]]:
    """Each file is called NAME.sat.smt2 or NAME.unsat.smt2."""
    free_cores: queue.Queue[str] = queue.Queue()
    for core in range(cores):
        free_cores.put(str(core))

    def attempts_at(problem: Path) -> dict[str, Attempt]:
        core, expected = free_cores.get(), problem.suffixes[-2][1:]
        commands = commands_for(problem, railproof, peers)
        found = {name: attempt(commands[name], expected, repeats, core) for name in commands}
        free_cores.put(core)
        return found

    with ThreadPoolExecutor(cores) as pool:
        results = list(pool.map(attempts_at, problems))
    yield [
        *("solver", "proofs", "seconds", "counterexamples", "seconds", "time-outs", "wrong"),
        *("times ours", "on those it decides"),
    ]
    for name in results[0]:
        yield row_for(name, [r[name] for r in results], [r["railproof"] for r in results])
