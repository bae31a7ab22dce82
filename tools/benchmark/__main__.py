"""Measures railproof beside its peers, and prints the tables of docs/performance.md."""

import argparse
import os
import re
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from . import obligations, scaling, studies
from .bench import ROOT, Bench, Table, output_of


def machine(bench: Bench) -> Table:
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    yield ["what", "version"]
    yield ["processor", f"{os.cpu_count()} cores, {processor[0] if processor else ''}"]
    yield ["railproof", output_of(bench.railproof, "--version")]
    yield ["the distribution's Z3", output_of("z3", "--version")]
    yield ["from PyPI", ", ".join(sorted(path.stem for path in bench.peers.glob("*.dist-info")))]
    yield ["ABC", output_of("berkeley-abc", "-q", "version")]


PARTS: dict[str, Callable[[Bench], Table]] = {
    part.__name__: part
    for part in (
        *(machine, obligations.proofs, obligations.counterexamples, obligations.nonlinear),
        *(studies.specs, studies.rewritten, studies.stations, studies.runs, studies.inference),
        *(studies.consistency, scaling.growth, scaling.parallel),
    )
}


def print_table(rows: Table) -> None:
    for number, row in enumerate(rows):
        print(f"| {' | '.join(row)} |", flush=True)
        if number == 0:
            print("|---" * len(row) + "|")


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmark", description=__doc__)
    option = parser.add_argument
    option("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}")
    option("--repeats", type=int, default=3, help="runs for each median")
    option("--cores", type=int, default=2, help="problems at a time, a core each")
    option("--limit", type=float, default=10, help="seconds for a peer on one problem")
    option("--corpus", type=Path, help="a folder with any of nra/, railml/, runs/ and infer/")
    option("--railproof", type=Path, default=ROOT / "build/railproof")
    option("--baseline", type=Path, help="another build of railproof, to time beside this one")
    option("--peers", type=Path, default=ROOT / "build/peers")
    options = vars(parser.parse_args())
    parts = options.pop("parts") or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"no such part: {', '.join(unknown)}")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(scratch=Path(scratch), **options)
        for name in parts:
            print(f"\n## {name}")
            print_table(PARTS[name](bench))
    return 0


if __name__ == "__main__":
    sys.exit(main())
