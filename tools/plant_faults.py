#!/usr/bin/env python3
"""Plants faults in railproof's Skolemisation and instantiation, and sees that `recheck` finds them.

It builds the program once for each fault. The faulty program must call a false spec proved, and
`recheck` must reject the evidence of that. It edits the source in place, and then restores it.
"""

import argparse
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCE = ROOT / "src/locality/schema.cpp"
WORDS = "sort T  const p(T), q(T), g(T?): bool  const r(T, T): bool  const a: T  const c: T?\n"
# Each fault, the edit that makes it, and a false spec.
FAULTS = {
    "a Skolem function lacks its arguments": (
        "name(), quantifier.free_variables(),",
        "name(), {},",
        "axiom each: forall x: T. exists y: T. r(x, y)\n"
        "safety goal: exists y: T. forall x: T. r(x, y)",
    ),
    "a Skolem symbol is used again": (
        "symbols_.symbol(name,",
        "skolem_functions.symbol(name,",
        "axiom one: exists x: T. p(x)  axiom two: exists x: T. q(x)\n"
        "safety goal: exists y: T. p(y) and q(y)",
    ),
    "an existential is taken for a universal": (
        "quantifier.is(Op::Forall) == positive;",
        "positive;",
        "axiom one: exists x: T. p(x)  safety goal: p(a)",
    ),
    "a clause loses its other cases": (
        "disjunction(concatenated(frame.alternatives, std::vector{formula}));\n  if (body",
        "formula;\n  if (body",
        "axiom either: q(a) or forall x: T. p(x)  safety goal: p(a)",
    ),
    "an instance at null lacks its guard": (
        "if (!variables[i].type().optional) guards",
        "if (false) guards",
        "axiom all: forall x: T. g(x)  safety goal: g(c)",
    ),
}


def exit_code(*command: str | Path) -> int:
    return subprocess.run(command, capture_output=True).returncode


def outcome(program: Path, spec: str) -> tuple[int, int]:
    """The exit codes of `check` and of `recheck`."""
    with tempfile.TemporaryDirectory() as folder:
        file, evidence = Path(folder, "false.rail"), Path(folder, "evidence")
        file.write_text(WORDS + spec)
        checked = exit_code(program, "check", file, "--evidence", evidence)
        return checked, exit_code(ROOT / "scripts/recheck", evidence)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", default=ROOT / "scripts/build", metavar="PROGRAM")
    parser.add_argument("--railproof", type=Path, default=ROOT / "build/railproof")
    options = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # So that the source is restored.
    original, missed = SOURCE.read_text(), 0
    try:
        for name, (old, new, spec) in FAULTS.items():
            if original.count(old) != 1:
                parser.error(f"the place for '{name}' is no longer in {SOURCE}")
            SOURCE.write_text(original.replace(old, new))
            subprocess.run([options.build], check=True)
            checked, rechecked = outcome(options.railproof, spec)
            print(f"{name}: check exits {checked}, recheck exits {rechecked}", flush=True)
            missed += (checked, rechecked) != (0, 1)
    finally:
        SOURCE.write_text(original)
        subprocess.run([options.build], check=True)
    for name, (_, _, spec) in FAULTS.items():
        if outcome(options.railproof, spec) != (1, 0):
            print(f"{name}: without the fault, its spec is not shown false")
            missed += 1
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
