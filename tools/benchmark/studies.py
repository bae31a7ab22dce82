"""Whole commands on the case studies, beside a peer where there is one."""

import json
import re
from pathlib import Path

from .bench import SPECS, Bench, Table, output_of, verdict_in
from .timing import Command, Timing, pinned, time_once

BRAKES = SPECS / "braking/air-brakes.kyx"
PROVED: dict[str, Command] = {
    **{
        f"`{name}`": [SPECS / name]
        for name in (
            *("rbc/rbc.rail", "rbc/system.rail", "rbc/network.rail", "etcs/level-2.rail"),
            *("etcs/handover.rail", "moving-block/moving-block.rail", "etcs/curves.kyx"),
            "hybrid-level-3/full-machine.rail",
        )
    },
    **{f"air brakes, Theorem {n}": [BRAKES, "--only", f"Theorem {n}"] for n in (1, 2, 3)},
}
LONG_TRAINS = ("--overrun", "none", "--borders", "guarded", "--train-length", "any")


def valid_obligations(bench: Bench, arguments: Command) -> list[str]:
    folder = bench.new_folder()
    output_of(bench.railproof, "reduce", *arguments, "--out", folder)
    texts = [path.read_text() for path in sorted(folder.glob("*.1-quantified.smt2"))]
    return [text.replace("(exit)", "") for text in texts if ":status unsat" in text]


def specs(bench: Bench) -> Table:
    """Each Z3 gets the obligations alone, in one process, with a reset between them."""
    z3s = {"the distribution's Z3": Path("z3"), "the current Z3": bench.peers / "bin/z3"}
    yield ["`check` of", "obligations", "s", *(c for z3 in z3s for c in (f"{z3}: proved", "s"))]
    for name, arguments in PROVED.items():
        obligations = valid_obligations(bench, arguments)
        script = bench.new_folder() / "proofs.smt2"
        script.write_text("(reset)\n".join(obligations))
        # Z3 does not always heed the limit for one query.
        limits = f"-t:{bench.limit * 1000:.0f}", f"-T:{bench.limit * 6:.0f}"
        peers = (pinned([z3, *limits, script]) for z3 in z3s.values())
        ours, *theirs = bench.time(bench.check(arguments), *peers)
        row = [name, str(len(obligations)), seconds_if(verdict_in(ours) == "proved", ours)]
        for timing in theirs:
            row += [str(timing.output.split().count("unsat")), f"{timing.seconds:.2f}"]
        yield row


def seconds_if(is_done: bool, timing: Timing) -> str:
    return f"{timing.seconds:.2f}" if is_done else f"FAILED after {timing.seconds:.2f}"


def rewritten(bench: Bench) -> Table:
    """Nonlinear solvers are sensitive to how a formula is written."""
    text = BRAKES.read_text()
    physical = "m > 0 & Fs > 0 & Fp > 0 & A >= 0 & ep >= 0"
    names = {"m": "weight", "Fs": "b", "Fp": "a", "J": "rate", "v": "u", "z": "at", "ep": "cycle"}
    variants = {
        "as it is": text,
        "with `m > 1000`, `Fp > Fs` and `ep <= 1`": text.replace(
            physical, physical + " & m > 1000 & Fp > Fs & ep <= 1"
        ),
        "renamed": re.sub(r"\w+", lambda word: names.get(word[0], word[0]), text),
        "reordered": text.replace(physical, " & ".join(reversed(physical.split(" & "))))
        .replace("Real z, v, f, j, t, e, d;", "Real d, e, t, j, f, v, z;")
        .replace("physical() & J > 0 & v >= 0 & d >= 0", "d >= 0 & v >= 0 & J > 0 & physical()"),
    }
    yield ["Theorem 2", "s"]
    for name, variant in variants.items():
        archive = bench.new_folder() / "brakes.kyx"
        archive.write_text(variant)
        [timing] = bench.time(bench.check([archive, "--only", "Theorem 2"]))
        yield [name, seconds_if(verdict_in(timing) == "proved", timing)]


def stations(bench: Bench) -> Table:
    """ABC gets the circuit that `reduce` writes for the same plan."""
    plans = {"Langley": SPECS / "langley"}
    for railml in bench.in_corpus("railml/*"):
        layout = bench.new_folder()
        output_of(bench.railproof, "import", railml, "--out", layout)
        plans[f"`{railml.name}`"] = bench.drafted(layout, *LONG_TRAINS)
    yield ["plan", "routes", "s", "ABC's `pdr`", "s", "times ours"]
    for name, plan in plans.items():
        control = plan / "control.csv"
        routes = len(control.read_text().splitlines()) - 1 if control.exists() else 0
        if routes == 0:
            continue
        folder = bench.new_folder()
        output_of(bench.railproof, "reduce", plan, "--out", folder)
        [ours] = bench.time(bench.check([plan]))
        pdr = pinned(["berkeley-abc", "-q", f"read {folder}/model.aig; pdr"])
        abc = time_once(pdr, max(bench.limit, 30 * ours.seconds))
        yield [
            *(name, str(routes), seconds_if(verdict_in(ours) == "proved", ours)),
            "proved" if "Property proved" in abc.output else "stopped",
            *(f"{abc.seconds:.2f}", f"{abc.seconds / ours.seconds:.1f}"),
        ]


def runs(bench: Bench) -> Table:
    faulty = [SPECS / "rbc/printed-rules.rail", *bench.in_corpus("runs/*")]
    yield ["`check` of", "s"]
    for spec in faulty:
        [timing] = bench.time(bench.check([spec]))
        yield [f"`{spec.name}`", seconds_if(verdict_in(timing) == "violated", timing)]


def inference(bench: Bench) -> Table:
    names = ("rbc/rbc.rail", "moving-block/moving-block.rail")
    yield ["`infer --ignore-invariants` of", "lemmas", "s"]
    for spec in (*(SPECS / name for name in names), *bench.in_corpus("infer/*.rail")):
        timing = time_once(bench.run("infer", [spec, "--ignore-invariants"], bench.cores))
        lemmas = len(re.findall(r"(?m)^invariant ", timing.output))
        yield [f"`{spec.name}`", str(lemmas), seconds_if(lemmas > 0, timing)]


def consistency(bench: Bench) -> Table:
    """What it costs to show that a proof is not vacuous, beside the rest of the check."""
    yield ["spec", "s for the checks of vacuity", "s for the rest"]
    for spec in (*sorted(SPECS.rglob("*.rail")), *bench.in_corpus("**/*.rail")):
        timing = time_once(bench.check([spec, "--json", "--stats"]))
        if not timing.output:
            continue
        phases = json.loads(timing.output)["stats"]
        spent = sum(p["seconds"] for p in phases if p["phase"] in ("consistency", "vacuity"))
        name = "/".join(spec.parts[-2:])
        yield [f"`{name}`", f"{spent:.2f}", f"{timing.seconds - spent:.2f}"]
