"""Measures railproof beside its peers, and prints the tables of docs/performance.md."""

import argparse
import json
import os
import re
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from . import generators, obligations
from .timing import Command, Timing, pinned, time_in_turn

ROOT = Path(__file__).resolve().parents[2]
SPECS = ROOT / "specs"
DATA = Path(__file__).with_name("data")

Table = Iterator[list[str]]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def verdicts_in(timing: Timing) -> list[str]:
    return re.findall(r"(?m)^\S+: ([a-z-]+) \(\d+ obligation", timing.output)


@dataclass
class Bench:
    railproof: Path
    peers: Path
    scratch: Path
    repeats: int
    cores: int

    def check(self, arguments: Command, cores: int = 1) -> Command:
        return pinned([self.railproof, "check", "--jobs", str(cores), *arguments], f"0-{cores - 1}")

    def time(self, *commands: Command) -> list[Timing]:
        return time_in_turn(commands, self.repeats)

    def machine(self) -> Table:
        processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        yield ["what", "version"]
        yield ["processor", f"{os.cpu_count()} cores, {processor[0] if processor else ''}"]
        yield ["railproof", output_of(self.railproof, "--version")]
        yield ["peers", ", ".join(sorted(path.stem for path in self.peers.glob("*.dist-info")))]
        yield ["ABC", output_of("berkeley-abc", "-q", "version")]

    def obligations(self) -> Table:
        with tarfile.open(DATA / "rbc-obligations.tar.xz") as archive:
            archive.extractall(self.scratch / "obligations")
        problems = sorted((self.scratch / "obligations").rglob("*.smt2"))
        return obligations.compare(problems, self.railproof, self.peers, self.repeats, self.cores)

    def rbc(self) -> Table:
        spec, folder = SPECS / "rbc/rbc.rail", self.scratch / "reduced"
        output_of(self.railproof, "reduce", spec, "--out", folder)
        texts = [path.read_text() for path in sorted(folder.glob("*.1-quantified.smt2"))]
        proofs = [text.replace("(exit)", "") for text in texts if ":status unsat" in text]
        script = self.scratch / "proofs.smt2"
        script.write_text("(reset)\n".join(proofs))
        z3s: Command = ["z3", self.peers / "bin/z3"]
        limit = f"-t:{obligations.LIMIT * 1000:.0f}"
        ours, *peers = self.time(self.check([spec]), *(pinned([z3, limit, script]) for z3 in z3s))
        yield ["program", "result", "seconds", "times ours"]
        yield ["`railproof check`", *verdicts_in(ours), f"{ours.seconds:.2f}", "1.0"]
        for z3, theirs in zip(z3s, peers, strict=True):
            yield [
                output_of(z3, "--version").partition(" - ")[0],
                f"{theirs.output.split().count('unsat')} of {len(proofs)} proved",
                f"{theirs.seconds:.2f}",
                f"{theirs.seconds / ours.seconds:.1f}",
            ]

    def langley(self) -> Table:
        one, ten, abc = self.time(
            self.check([SPECS / "langley"]),
            self.check([DATA / "langley-x10"]),
            pinned(["berkeley-abc", "-q", f"read {DATA}/langley.aig; pdr"]),
        )
        yield ["program", "result", "seconds", "MB", "times the first"]
        for name, timing, result in (
            ("railproof, Langley", one, verdicts_in(one)),
            ("railproof, ten Langleys", ten, verdicts_in(ten)),
            ("ABC `pdr`, Langley", abc, re.findall("Property (proved)", abc.output)),
        ):
            figures = f"{timing.seconds:.2f} {timing.megabytes:.0f}".split()
            yield [name, " ".join(result), *figures, f"{timing.seconds / one.seconds:.1f}"]

    def studies(self) -> Table:
        brakes = SPECS / "braking/air-brakes.kyx"
        names = "rbc/rbc.rail rbc/printed-rules.rail rbc/train.rail rbc/system.rail rbc/line.rail"
        names += " rbc/network.rail moving-block switch-boxes hoorn/hoorn.vlc passing-loop"
        inputs: dict[str, Command] = {f"`{name}`": [SPECS / name] for name in names.split()}
        inputs |= {f"Theorem {n}": [brakes, "--only", f"Theorem {n}"] for n in (1, 2, 3)}
        yield ["input", "verdict", "seconds"]
        for name, arguments in inputs.items():
            [timing] = self.time(self.check(arguments, self.cores))
            yield [name, ", ".join(sorted(set(verdicts_in(timing)))), f"{timing.seconds:.1f}"]

    def parallel(self) -> Table:
        def verdicts(timing: Timing) -> list[list[str]]:
            reports = map(json.loads, timing.output.splitlines())
            return [[finding["verdict"] for finding in r["properties"]] for r in reports]

        one, two = self.time(*(self.check([SPECS, "--json"], cores) for cores in (1, 2)))
        yield ["seconds on one core", "on two", "speed-up", "same verdicts"]
        same = "yes" if verdicts(one) == verdicts(two) else "NO"
        yield [f"{one.seconds:.1f}", f"{two.seconds:.1f}", f"{one.seconds / two.seconds:.2f}", same]

    def growth(self) -> Table:
        line = SPECS / "rbc/line.rail"
        kinds: dict[str, Callable[[Path, int], Command]] = {
            "a spec, 15 clauses and 15 transitions": lambda to, n: generators.spec(to, 5 * n),
            "Langley": lambda _, n: [SPECS / "langley" if n == 1 else DATA / "langley-x10"],
            "a network, 1,000 segments": lambda to, n: generators.network(to, 200 * n, line),
            "a program, 1,000 equations": lambda to, n: generators.program(to, 100 * n),
        }
        yield ["input", "verdicts", "seconds", "MB", "at ten times the size", "MB"]
        for name, generate in kinds.items():
            inputs = (generate(Path(tempfile.mkdtemp(dir=self.scratch)), n) for n in (1, 10))
            pair = self.time(*map(self.check, inputs))
            figures = [f"{t.seconds:.2f} {t.megabytes:.0f}".split() for t in pair]
            verdicts = verdicts_in(pair[0]) + verdicts_in(pair[1])
            yield [name, ", ".join(verdicts), *figures[0], *figures[1]]


PARTS: dict[str, Callable[[Bench], Table]] = {
    part.__name__: part
    for part in (
        Bench.machine,
        Bench.obligations,
        Bench.rbc,
        Bench.langley,
        Bench.studies,
        Bench.parallel,
        Bench.growth,
    )
}


def print_table(rows: Iterable[list[str]]) -> None:
    for number, row in enumerate(rows):
        print(f"| {' | '.join(row)} |", flush=True)
        if number == 0:
            print("|---" * len(row) + "|")


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    parser.add_argument("--repeats", type=int, default=3, help="runs for each median")
    parser.add_argument("--cores", type=int, default=2, help="problems at a time, a core each")
    parser.add_argument("--railproof", type=Path, default=ROOT / "build/railproof")
    parser.add_argument("--peers", type=Path, default=ROOT / "build/peers")
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(
            options.railproof, options.peers, Path(scratch), options.repeats, options.cores
        )
        for name in options.parts or PARTS:
            print(f"\n## {name}")
            print_table(PARTS[name](bench))
    return 0


if __name__ == "__main__":
    sys.exit(main())
