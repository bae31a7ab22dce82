"""Forges evidence in many ways, mends the hashes, and expects `recheck` to exit 1 on each.

Usage: forge_evidence.py ROUNDS EVIDENCE...

Each forgery picks its place by seeded dice, and raises `Unfit` on evidence that has none.
"""

import contextlib
import functools
import hashlib
import io
import json
import random
import re
import sys
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from recheck import audit, command, folder

Json = Any


class Unfit(Exception):
    pass


class Evidence:
    """The files on one input, with those in JSON parsed."""

    def __init__(self, path: Path, seed: int) -> None:
        self.dice = random.Random(seed)
        self.files: Json = {
            file.name: json.loads(file.read_text()) if file.suffix == ".json" else file.read_bytes()
            for file in path.iterdir()
        }
        self.manifest = self.files.pop("manifest.json")
        self.entry = self.manifest["inputs"][0]

    def save(self, path: Path) -> None:
        for file in folder.files_in(self.manifest):
            content = self.files[file["file"]]
            content = content if isinstance(content, bytes) else json.dumps(content).encode()
            (path / file["file"]).write_bytes(content)
            file["sha256"] = hashlib.sha256(content).hexdigest()
        (path / "manifest.json").write_text(json.dumps(self.manifest))

    def pick(self, choices: Iterable[Json]) -> Json:
        if not (choices := list(choices)):
            raise Unfit
        return self.dice.choice(choices)

    def part(self, *keys: str) -> Json:
        if keys[0] not in self.entry:
            raise Unfit
        part = self.files[self.entry[keys[0]]["file"]]
        for key in keys[1:]:
            part = self.pick([part[key]] if key in part else [])
        return part

    def proofs(self, named: str = "") -> list[Json]:
        """Those that have instances."""
        items = [q for q in self.entry["queries"] if "steps" in q and q["method"] == "reduction"]
        return [item for item in items if re.search(named, item["obligation"])]

    def steps_of(self, item: Json) -> Json:
        return self.files[item["steps"]["file"]]

    def step(self, rule: str, fits: Callable[[Json], object] = bool) -> tuple[Json, Json]:
        proofs = map(self.steps_of, self.proofs())
        found = ((p, s) for p in proofs for s in p["steps"] if s["rule"] == rule and fits(s))
        proof, step = self.pick(found)
        return proof, step

    def edit_query(self, item: Json, old: str, new: str) -> None:
        self.files[item["file"]] = re.sub(old, new, self.files[item["file"]].decode()).encode()

    def prove_from(self, item: Json, premises: list[Json]) -> None:
        """A flawless proof that premises which plainly contradict each other do so."""
        count = len(premises)
        self.steps_of(item)["premises"] = premises
        self.steps_of(item)["steps"] = [
            {"fact": count, "rule": "clause", "formula": "false", "from": list(range(count))},
            {"fact": count + 1, "rule": "instance", "of": count, "substitution": []},
        ]
        self.files[item["file"]] = b"(assert false)"

    def drop(self, named: str) -> None:
        self.pick(self.proofs(named))
        kept = (q for q in self.entry["queries"] if not re.search(named, q["obligation"]))
        self.keep(list(kept))

    def keep(self, queries: list[Json]) -> None:
        """The report is mended too."""
        self.entry["queries"] = queries
        names = [item["obligation"] for item in queries + self.entry["without_query"]]
        report = self.part("report")
        report["obligations"] = [o for o in report["obligations"] if o["name"] in names]

    def set_findings(self, findings: list[Json]) -> None:
        report = self.part("report")
        report["properties"] = findings
        verdicts = (finding["verdict"] for finding in findings)
        gravest = min(verdicts, key=folder.GRAVEST_FIRST.index, default="proved")
        report["verdict"] = self.entry["verdict"] = gravest

    def run(self, fits: Callable[[Json], object]) -> list[Json]:
        """Both copies of a finding that has a run."""
        run = self.pick(filter(fits, (self.files[file["file"]] for file in self.entry["models"])))
        return [run, *(f for f in self.part("report", "properties") if f["name"] == run["name"])]


FORGERIES: list[Callable[[Evidence], None]] = []


def forgery(function: Callable[[Evidence], None]) -> None:
    FORGERIES.append(function)


@forgery
def false_is_asserted(e: Evidence) -> None:
    e.edit_query(e.pick(e.proofs()), r"\(check-sat\)", "(assert false)(check-sat)")


@forgery
def false_replaces_the_instances(e: Evidence) -> None:
    item = e.pick(p for p in e.proofs() if b"(assert false)" not in e.files[p["file"]])
    e.edit_query(item, r"\(assert .*", "(assert false)")


@forgery
def query_defines_a_symbol(e: Evidence) -> None:
    e.edit_query(e.pick(e.proofs()), r"\(check-sat\)", "(define-fun z () Bool false)(check-sat)")


@forgery
def instances_are_left_out(e: Evidence) -> None:
    item = e.pick(e.proofs())
    e.steps_of(item)["steps"] = []
    e.edit_query(item, r"\(assert .*", "")


@forgery
def wrong_instance(e: Evidence) -> None:
    proof, step = e.step("instance", lambda s: s["substitution"])
    pair = e.pick(step["substitution"])
    proof["arbitrary"]["other"] = [proof["variables"][pair[0]]]
    pair[1] = "other"


@forgery
def instance_is_not_ground(e: Evidence) -> None:
    e.step("instance", lambda s: s["substitution"])[1]["substitution"] = []


@forgery
def clause_is_stronger(e: Evidence) -> None:
    step = e.step("clause")[1]
    step["formula"] = f"(not {step['formula']})"


@forgery
def clause_cites_itself(e: Evidence) -> None:
    step = e.step("clause")[1]
    step["from"] = [step["fact"]]


@forgery
def skolem_symbol_is_reused(e: Evidence) -> None:
    proof, step = e.step("skolem")
    proof["steps"].append(step | {"fact": proof["steps"][-1]["fact"] + 1})


@forgery
def skolem_symbol_is_of_the_model(e: Evidence) -> None:
    e.pick(e.step("skolem")[1]["substitution"])[1] = e.pick(e.part("model", "symbols"))


@forgery
def skolem_function_is_a_constant(e: Evidence) -> None:
    pair = e.step("skolem", lambda s: s["substitution"][0][1][0] == "(")[1]["substitution"][0]
    pair[1] = pair[1][1:].split()[0]


@forgery
def existential_is_opened(e: Evidence) -> None:
    proof, step = e.step("skolem", lambda s: all(t[0] != "(" for _, t in s["substitution"]))
    step["rule"] = "open"
    proof["arbitrary"] |= {name: [proof["variables"][v]] for v, name in step["substitution"]}


@forgery
def named_case_is_circular(e: Evidence) -> None:
    step = e.step("name")[1]
    step["formula"] = f"(not {step['term']})"


@forgery
def premise_is_added(e: Evidence) -> None:
    item = e.pick(e.proofs())
    premises = e.steps_of(item)["premises"]
    e.prove_from(item, [{"label": premises[0]["label"], "formula": "false"}, *premises])


@forgery
def model_assumes_false(e: Evidence) -> None:
    axiom = {"label": "never", "formula": "false", "side_conditions": []}
    e.part("model", "system", "axioms").append(axiom)
    e.part("report")["assumed"] = e.entry["assumed"] = [*e.entry["assumed"], "never"]
    item = e.pick(e.proofs("^init/"))
    e.prove_from(item, [axiom, *e.steps_of(item)["premises"]])


@forgery
def goal_is_true(e: Evidence) -> None:
    item = e.pick(e.proofs("/"))
    *premises, goal = e.steps_of(item)["premises"]
    e.prove_from(item, [*premises, goal | {"formula": "false"}])


def assume_the_goal(e: Evidence, item: Json) -> None:
    label = item["obligation"].split("/")[1]
    own = e.pick(p for p in e.part("model", "system", "properties") if p["label"] == label)
    e.prove_from(item, [own, e.steps_of(item)["premises"][-1]])


@forgery
def claim_is_its_own_lemma(e: Evidence) -> None:
    assume_the_goal(e, e.pick(e.proofs("^safety/")))


@forgery
def start_assumes_the_invariant(e: Evidence) -> None:
    assume_the_goal(e, e.pick(e.proofs("^init/")))


@forgery
def obligation_is_dropped(e: Evidence) -> None:
    e.pick([e] if e.entry["verdict"] == "proved" else [])
    dropped = e.pick(e.entry["queries"])
    e.keep([item for item in e.entry["queries"] if item is not dropped])


@forgery
def obligation_is_dropped_from_the_manifest(e: Evidence) -> None:
    e.entry["queries"].remove(e.pick(e.entry["queries"]))


@forgery
def verdicts_are_called_uncovered(e: Evidence) -> None:
    e.keep([])
    e.entry["uncovered"] = [finding["name"] for finding in e.part("report", "properties")]
    e.pick(f for f in e.part("report", "properties") if f["verdict"] == "proved")
    if "invariants" in e.entry:
        e.part("invariants").clear()


@forgery
def obligation_is_called_undecided(e: Evidence) -> None:
    item = e.pick(e.proofs() if e.entry["verdict"] == "proved" else [])
    e.entry["queries"].remove(item)
    e.entry["without_query"].append({"obligation": item["obligation"], "verdict": "proved"})


@forgery
def steps_are_withheld(e: Evidence) -> None:
    del e.pick(e.proofs())["steps"]


@forgery
def proof_is_of_another_obligation(e: Evidence) -> None:
    a = e.pick(e.proofs())
    b = e.pick(p for p in e.proofs() if e.steps_of(p)["premises"] != e.steps_of(a)["premises"])
    e.files[a["file"]] = e.files[b["file"]]
    e.files[a["steps"]["file"]] = e.steps_of(b) | {"obligation": a["obligation"]}


@forgery
def there_are_no_queries(e: Evidence) -> None:
    e.drop("")


@forgery
def nothing_is_claimed(e: Evidence) -> None:
    e.keep([])
    e.set_findings([])


@forgery
def lemma_is_not_proved(e: Evidence) -> None:
    e.drop("/held$")
    e.set_findings([f for f in e.part("report", "properties") if f["name"] == "apart"])
    e.part("report")["options"] = e.entry["options"] = ["--only apart"]


@forgery
def abstraction_is_not_proved(e: Evidence) -> None:
    e.drop("^counter:")


@forgery
def refinement_is_not_proved(e: Evidence) -> None:
    e.drop("^refines_counter/")
    e.set_findings([f for f in e.part("report", "properties") if f["name"] == "bounded"])
    e.part("report")["options"] = e.entry["options"] = ["--only bounded"]


@forgery
def mapping_is_another(e: Evidence) -> None:
    e.part("model", "system", "refines", "mapping")["n"] = "(lambda () units)"


@forgery
def impossibility_is_not_proved(e: Evidence) -> None:
    e.drop(e.pick(["^standing$", "/behind$"]))


@forgery
def failure_is_called_proved(e: Evidence) -> None:
    findings = e.part("report", "properties")
    e.pick(f for f in findings if f["verdict"] != "proved")["verdict"] = "proved"
    e.set_findings(findings)


@forgery
def failures_are_hidden(e: Evidence) -> None:
    e.pick([e] if e.entry["verdict"] != "proved" else [])
    e.set_findings([f for f in e.part("report", "properties") if f["verdict"] == "proved"])


@forgery
def manifest_has_another_verdict(e: Evidence) -> None:
    e.entry["verdict"] = "violated" if e.entry["verdict"] == "proved" else "proved"


@forgery
def run_stops_short(e: Evidence) -> None:
    run, *copies = e.run(lambda run: run["name"] != "standing")
    for finding in [run, *copies]:
        del finding["run"][1:]
    if isinstance(trace := run.get("trace"), dict):
        del trace["frames"][1:]
    elif trace:
        trace.clear()


@forgery
def run_has_another_value(e: Evidence) -> None:
    findings = e.run(lambda run: "x" in run["run"][0]["state"])
    time = e.pick(range(len(findings[0]["run"])))
    for finding in findings:
        finding["run"][time]["state"]["x"] = "77"


@forgery
def run_has_other_events(e: Evidence) -> None:
    for inputs in e.run(lambda run: isinstance(run.get("trace"), list))[0]["trace"]:
        inputs.clear()


@forgery
def invariant_is_weakened(e: Evidence) -> None:
    proof = e.pick(p for p in e.part("invariants") if p["clauses"])
    proof["clauses"] = e.dice.sample(proof["clauses"], len(proof["clauses"]) // 3)


@forgery
def invariant_is_false(e: Evidence) -> None:
    e.pick(e.part("invariants"))["clauses"].append([])


@forgery
def invariant_is_only_the_start(e: Evidence) -> None:
    latches = re.findall(r"\nl\d+ (.*)", e.part("circuit").decode(errors="replace"))
    e.pick(e.part("invariants"))["clauses"] = [[f"~{name}"] for name in latches]


@forgery
def induction_is_too_shallow(e: Evidence) -> None:
    e.pick(p for p in e.part("invariants") if p["depth"])["depth"] -= 1


@forgery
def induction_is_dropped(e: Evidence) -> None:
    e.part("invariants").remove(e.pick(e.part("invariants")))


@forgery
def danger_is_negated(e: Evidence) -> None:
    lines = e.part("circuit").split(b"\n")
    latches, outputs = map(int, lines[0].split()[3:5])
    e.pick(e.part("invariants"))
    for i in range(1 + latches, 1 + latches + outputs):
        lines[i] = b"%d" % (int(lines[i]) ^ 1)
    e.files[e.entry["circuit"]["file"]] = b"\n".join(lines)


@forgery
def input_has_changed(e: Evidence) -> None:
    e.pick(e.entry["files"])["sha256"] = "0" * 64


@forgery
def model_is_withheld(e: Evidence) -> None:
    del e.entry["model" if "model" in e.entry else "circuit"]


@forgery
def format_is_called_the_old_one(e: Evidence) -> None:
    e.manifest["format"] = 1
    e.entry["queries"] = []


@forgery
def there_are_no_inputs(e: Evidence) -> None:
    e.manifest["inputs"] = []


def rechecked(evidence: Evidence) -> tuple[int, str]:
    with tempfile.TemporaryDirectory() as path, contextlib.redirect_stdout(io.StringIO()) as out:
        evidence.save(Path(path))
        return command.main([path, "--solver", "cvc5"]), out.getvalue()


def main(rounds: int, originals: list[Path]) -> None:
    # Most queries are the same for all forgeries.
    audit.answer_of = functools.cache(audit.answer_of)
    for original in originals:
        code, output = rechecked(Evidence(original, 0))
        if code != 0:
            print(f"FAILED: {original} exits {code} as it is\n{output}")
    count = 0
    for number, forge in enumerate(FORGERIES):
        before = count
        for seed in range(number * rounds, (number + 1) * rounds):
            for original in originals:
                evidence = Evidence(original, seed)
                with contextlib.suppress(Unfit):
                    forge(evidence)
                    code, output = rechecked(evidence)
                    count += 1
                    if code != 1:
                        print(
                            f"FAILED: {forge.__name__}, seed {seed}, {original}: {code}\n{output}"
                        )
        if count == before:
            print(f"FAILED: {forge.__name__} fits no evidence")
    print(f"tried {count} forgeries of {len(FORGERIES)} kinds")


if __name__ == "__main__":
    main(int(sys.argv[1]), [Path(path) for path in sys.argv[2:]])
