"""How time and memory change with the size of the input, and with the cores."""

import json
from collections.abc import Callable
from pathlib import Path

from . import generators
from .bench import DATA, SPECS, Bench, Table, verdict_in
from .timing import Command, Timing, time_once


def growth(bench: Bench) -> Table:
    line = SPECS / "rbc/line.rail"
    kinds: dict[str, Callable[[Path, int], Command]] = {
        "a spec, 15 clauses and 15 transitions": lambda to, n: generators.spec(to, 5 * n),
        "an archive, 5 entries": lambda to, n: generators.archive(to, 5 * n),
        "Langley": lambda _, n: [SPECS / "langley" if n == 1 else DATA / "langley-x10"],
        "a line, 104 routes": lambda to, n: [bench.drafted(generators.station(to, 13 * n))],
        "a network, 1,000 segments": lambda to, n: generators.network(to, 200 * n, line),
        "a program, 1,000 equations": lambda to, n: generators.program(to, 100 * n),
    }
    yield ["input", "verdicts", "s", "MB", "s at ten times the size", "MB"]
    for name, generate in kinds.items():
        pair = bench.time(*(bench.check(generate(bench.new_folder(), n)) for n in (1, 10)))
        figures = [f"{t.seconds:.2f} {t.megabytes:.0f}".split() for t in pair]
        yield [name, ", ".join(map(verdict_in, pair)), *figures[0], *figures[1]]


def parallel(bench: Bench) -> Table:
    def verdicts(timing: Timing) -> list[list[str]]:
        reports = map(json.loads, timing.output.splitlines())
        return [[finding["verdict"] for finding in r["properties"]] for r in reports]

    one, two = (time_once(bench.check([SPECS, "--json"], cores)) for cores in (1, 2))
    yield ["s on one core", "on two", "speed-up", "same verdicts"]
    same = "yes" if verdicts(one) == verdicts(two) else "NO"
    yield [f"{one.seconds:.1f}", f"{two.seconds:.1f}", f"{one.seconds / two.seconds:.2f}", same]
