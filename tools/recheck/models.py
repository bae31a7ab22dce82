"""Checks the proofs and the verdicts on a spec or an archive against its model.

The model of an archive is the obligations of each entry, as the prover's rules for programs left
them. A spec that cites such entries has both kinds.
"""

from .audit import Audit
from .folder import Entry
from .reader import Json, Reader
from .specs import Spec
from .steps import Premise, check_proof, read_premises
from .terms import Rejected, require


class Model:
    def __init__(self, audit: Audit, entry: Entry) -> None:
        model = entry.json(entry.listing["model"])
        self.audit, self.reader = audit, Reader(model)
        self.spec = Spec(audit, entry, self.reader, model["system"]) if "system" in model else None
        self.entries: Json = model.get("archive", {})
        self.problems = {name: p for own in self.entries.values() for name, p in own.items()}
        self.proved: set[str] = set()
        self.kinds = [kind for kind in ("system", "archive") if kind in model]
        self.claims = [*self.entries, *(self.spec.scenarios if self.spec else [])]
        self.provable = [*self.entries, *(self.spec.support.formulas if self.spec else [])]
        listed = {item["obligation"] for item in entry.obligations()}
        for name in (obligation["name"] for obligation in entry.report["obligations"]):
            if name not in listed:
                audit.note(name, "contradicted", "the report has it, and the manifest does not")
        for item in (item for item in entry.obligations() if "steps" in item):
            name = item["obligation"]
            with audit.checking(name):
                proof = entry.json(item["steps"])
                require(proof["obligation"] == name, "its steps are of another obligation")
                premises = read_premises(self.reader, proof["premises"])
                self.accept(name, premises)
                query = entry.read(item).decode() if "file" in item else None
                check_proof(audit, name, self.reader, premises, proof, query)
        if self.spec and entry.report["consistent"]:
            self.spec.check_start()
        elif self.spec and entry.report["verdict"] != "vacuous":
            self.kinds.append("start")
        if self.spec and entry.report["verdict"] == "proved" and not entry.is_partial():
            self.spec.establish_all()

    def accept(self, name: str, premises: list[Premise]) -> None:
        """Requires that the premises of a proof are those of the obligation it is named for."""
        if self.spec and name not in self.problems:
            self.spec.accept(name, premises)
            return
        stated = read_premises(self.reader, self.problems[name])
        require(premises == stated, "its premises are not those of the model")
        self.proved.add(name)

    def check(self, subject: str, finding: Json) -> None:
        if finding["name"] in self.entries:
            is_taken = self.spec and finding["name"] in self.spec.system.definedness
            require(not is_taken, "it is both an entry and a claim of the spec")
            require(finding["verdict"] == "proved", "an archive has evidence only of proofs")
            if not self.entries[finding["name"]]:
                self.audit.note(subject, "open", "it has no obligation, so nothing is checked")
            for name in self.entries[finding["name"]]:
                require(name in self.proved, f"there is no proof of {name}")
        elif self.spec:
            self.spec.check(subject, finding)
        else:
            raise Rejected("the model has no such entry")
