"""railproof and the SMT solvers on the same files, each called NAME.sat.smt2 or NAME.unsat.smt2."""

import queue
import re
import sys
import tarfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .bench import DATA, Bench, Table
from .timing import Command, Timing, median_of, pinned, time_once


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


def commands_for(problem: Path, bench: Bench) -> dict[str, Command]:
    # Starting Python takes longer than most problems do, so cvc5 reports its own time.
    cvc5: Command = ["env", f"PYTHONPATH={bench.peers}", sys.executable]
    cvc5 = [*cvc5, Path(__file__).with_name("run_cvc5.py"), problem]
    builds = {"railproof": bench.railproof, "the baseline": bench.baseline}
    return {
        **{name: [path, "solve", "--jobs", "1", problem] for name, path in builds.items() if path},
        "the distribution's Z3": ["z3", problem],
        "the current Z3": [bench.peers / "bin/z3", problem],
        "cvc5": cvc5,
        "cvc5, finite models": [*cvc5, "finite-model-find"],
        "Yices": [bench.peers / "bin/yices-smt2", problem],
    }


def attempt(command: Command, expected: str, bench: Bench, core: str) -> Attempt:
    def run() -> Timing:
        timing = time_once(pinned(command, core), bench.limit)
        if own := re.search(r"(?m)^seconds (\S+)", timing.output):
            timing.seconds = float(own[1])
        return timing

    timings = [run()]
    # After an error a solver goes on without that assertion, so its answer does not count.
    answer = "error" if "(error" in timings[0].output else timings[0].output.partition("\n")[0]
    if answer == expected:
        timings += [run() for _ in range(bench.repeats - 1)]
    return Attempt(expected, answer, median_of(timings).seconds)


def row_for(name: str, attempts: list[Attempt], ours: list[Attempt]) -> list[str]:
    both = [(a, own) for a, own in zip(attempts, ours, strict=True) if a.is_decided]
    return [
        name,
        f"{len(both)} of {len(attempts)}",
        str(sum(a.is_wrong for a in attempts)),
        f"{sum(a.seconds for a in attempts):.2f}",
        f"{sum(a.seconds for a, _ in both) / sum(o.seconds for _, o in both):.2f}" if both else "",
    ]


def compare(problems: list[Path], bench: Bench) -> Table:
    free_cores: queue.Queue[str] = queue.Queue()
    for core in range(bench.cores):
        free_cores.put(str(core))

    def attempts_at(problem: Path) -> dict[str, Attempt]:
        core, expected = free_cores.get(), problem.suffixes[-2][1:]
        commands = commands_for(problem, bench)
        found = {name: attempt(commands[name], expected, bench, core) for name in commands}
        free_cores.put(core)
        return found

    with ThreadPoolExecutor(bench.cores) as pool:
        results = list(pool.map(attempts_at, problems))
    yield ["solver", "decided", "wrong", "s", "times ours, on those it decides"]
    for name in results[0] if results else []:
        yield row_for(name, [r[name] for r in results], [r["railproof"] for r in results])


def of_the_centre(bench: Bench, answer: str) -> list[Path]:
    folder = bench.new_folder()
    with tarfile.open(DATA / "rbc-obligations.tar.xz") as archive:
        archive.extractall(folder)
    return sorted(folder.rglob(f"*.{answer}.smt2"))


def proofs(bench: Bench) -> Table:
    return compare(of_the_centre(bench, "unsat"), bench)


def counterexamples(bench: Bench) -> Table:
    return compare(of_the_centre(bench, "sat"), bench)


def nonlinear(bench: Bench) -> Table:
    return compare(bench.in_corpus("nra/*.smt2"), bench)
