"""Checks the evidence of `railproof check --evidence DIR`, and lists what is still trusted.

Exits 0 if every verdict is confirmed, 1 if one is contradicted or a file was altered, 2 on bad
usage, and 3 if some are left open.
"""

import argparse
import gc
import json
import shutil
import sys
from collections import Counter
from pathlib import Path

from .audit import MALFORMED, Audit, Outcome
from .circuits import Machine
from .folder import Entry, files_in, sha256
from .models import Model
from .reader import Json
from .terms import require

# Z3 comes last: it is the solver that gave the answers, if perhaps in another version.
KNOWN_SOLVERS = ["cvc5", "yices-smt2", "z3"]
TRUSTED = {
    "system": "that the model of each spec (*-model.json) says what the spec does: railproof's "
    "reader, with what it makes of components, timing, channels, contracts and side conditions",
    "start": "that the assumptions of each spec can hold together: of one, no state is shown",
    "archive": "that each entry of an archive follows from its obligations (*-model.json): "
    "railproof's reader, and its rules for programs and flows",
    "circuit": "that each circuit (*-circuit.aig) has the runs and the dangers of its plan or "
    "program, and that the words of a run tell what was replayed: railproof's reader and encoding",
    "format 1": "that the queries follow from the inputs, and that none is missing: format 1 has "
    "no models, steps or exact runs, and the inputs were not compared; write the evidence again",
}


class Recheck:
    def __init__(self, folder: Path, inputs: Path | None, audit: Audit) -> None:
        self.folder, self.audit = folder, audit
        self.places = [inputs] if inputs else [Path(), folder.resolve().parent]
        self.trusted: dict[str, None] = {}

    def check_input(self, listing: Json, is_old: bool) -> None:
        entry = Entry(self.folder, listing)
        altered = [file for file in files_in(listing) if entry.content(file) is None]
        for file in altered:
            self.audit.note(file["file"], "altered", "it is missing, or does not have its hash")
        if is_old:
            self.check_format_1(entry)
        elif listing["verdict"] == "error":
            self.audit.note("the input", "open", "railproof could not read it")
        elif not altered:
            with self.audit.checking("the input"):
                self.compare_inputs(listing["files"])
                self.check_verdicts(entry)

    def check_format_1(self, entry: Entry) -> None:
        self.trusted[TRUSTED["format 1"]] = None
        if any(key in entry.listing for key in ("model", "circuit", "uncovered")):
            self.audit.note("the input", "contradicted", "it is not of the format that is claimed")
        for query in entry.listing["queries"]:
            if (content := entry.content(query)) is not None:
                # A solver that sees the expected answer could stop at a difference.
                lines = content.splitlines(keepends=True)
                script = b"".join(x for x in lines if not x.startswith(b"(set-info :status"))
                subject = f"{query['obligation']} ({query['file']})"
                self.audit.ask(subject, script, "", query["expected"])
        for other in entry.listing["without_query"]:
            self.audit.note(other["obligation"], "open", "it has no deciding query")

    def compare_inputs(self, files: Json) -> None:
        require(files, "the manifest lists none of its files")
        for file in files:
            path = next(filter(Path.is_file, (place / file["path"] for place in self.places)), None)
            if path is None:
                self.trusted[f"that {file['path']}, which is not at hand, is as it was"] = None
            elif sha256(path.read_bytes()) != file["sha256"]:
                self.audit.note(file["path"], "altered", "it has changed since it was checked")

    def check_verdicts(self, entry: Entry) -> None:
        audit, findings = self.audit, entry.findings()
        if not findings:
            audit.note("the input", "open", "nothing is claimed of it")
        checker: Model | Machine | None = None
        if "model" in entry.listing or "circuit" in entry.listing:
            checker = (Model if "model" in entry.listing else Machine)(audit, entry)
            self.trusted |= dict.fromkeys(TRUSTED[kind] for kind in checker.kinds)
            names = [finding["name"] for finding in findings]
            for name in [] if entry.is_partial() else checker.claims:
                require(name in names, f"the report has no verdict on {name}")
        for query in entry.listing["queries"]:
            is_proof = query["expected"] == "unsat" and "steps" in query
            require(is_proof, f"{query['obligation']} has a query, and no proof")
        for finding in findings:
            subject = f"the grounds for {finding['name']}"
            if finding["verdict"] == "unknown":
                audit.note(subject, "open", "railproof left it undecided")
            elif finding["name"] in entry.listing["uncovered"] and not (
                checker and finding["verdict"] == "proved" and finding["name"] in checker.provable
            ):
                audit.note(subject, "open", "railproof has no evidence for such a verdict")
            else:
                with audit.checking(subject):
                    require(checker, "there is no model")
                    assert checker
                    checker.check(subject, finding)


def say(text: str) -> None:
    print("".join(c if c.isprintable() else ascii(c)[1:-1] for c in text), flush=True)


def recheck_all(options: argparse.Namespace, audit: Audit) -> int:
    content = (options.folder / "manifest.json").read_bytes()
    manifest = json.loads(content)
    if manifest["format"] not in (1, 2):
        raise ValueError(f"format {manifest['format']} needs a later recheck")
    recheck = Recheck(options.folder, options.inputs, audit)
    outcomes: list[Outcome] = []
    for listing in manifest["inputs"]:
        say(f"{listing['input']}: {listing['verdict']}")
        recheck.check_input(listing, manifest["format"] == 1)
        for subject, outcome in audit.outcomes().items():
            outcomes.append(outcome)
            if options.verbose or outcome.kind != "confirmed":
                say(f"  {outcome.kind}: {subject}: {outcome.detail}")
    if manifest["format"] == 2 and not outcomes:
        outcomes.append(Outcome("contradicted", ""))
        say("contradicted: the manifest lists no input")
    for solver, count in Counter(o.detail for o in outcomes if o.kind == "confirmed").items():
        say(f"{solver} confirmed {count}")

    say("Still trusted:")
    for item in [
        "that the inputs say what you mean, and that what the report lists as assumed holds",
        *recheck.trusted,
        "the report's warnings and remarks, and its words about each verdict",
        ", ".join(["this checker", "Python", *sorted(audit.used)]),
        f"the manifest, which is not signed; its SHA-256 is {sha256(content)}",
    ]:
        say(f"  - {item}")
    kinds = Counter(outcome.kind for outcome in outcomes)
    say(", ".join(f"{kinds[k]} {k}" for k in ("confirmed", "contradicted", "altered", "open")))
    return 1 if kinds["contradicted"] or kinds["altered"] else 3 if kinds["open"] else 0


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument(
        "--solver",
        action="append",
        metavar="COMMAND",
        help="reads SMT-LIB from standard input; repeatable, and tried in turn "
        f"(default: those of {', '.join(KNOWN_SOLVERS)} that are installed)",
    )
    parser.add_argument("--timeout", type=float, default=20, metavar="SECONDS")
    parser.add_argument(
        "--inputs",
        type=Path,
        metavar="DIR",
        help="where railproof ran, to find the inputs (default: here, or beside DIR)",
    )
    parser.add_argument(
        "--save", type=Path, metavar="DIR", help="a new folder for each query asked"
    )
    parser.add_argument("-v", "--verbose", action="store_true", help="list the confirmed too")
    options = parser.parse_args(arguments)
    solvers = options.solver or [solver for solver in KNOWN_SOLVERS if shutil.which(solver)]
    if not solvers:
        parser.error("no solver is installed; try the package cvc5")
    if options.inputs and not options.inputs.is_dir():
        parser.error(f"{options.inputs} is no folder")
    sys.setrecursionlimit(12_000)  # Terms nest up to 2000 deep.
    gc.set_threshold(200_000)  # They are many, and live to the end.
    audit = Audit(solvers, options.timeout, options.save)
    try:
        if options.save:
            options.save.mkdir(parents=True)
        return recheck_all(options, audit)
    except (OSError, *MALFORMED) as error:
        parser.error(f"cannot recheck {options.folder}: {error}")
    finally:
        audit.pool.shutdown(cancel_futures=True)
