"""The manifest's entry on one input, and the files that it lists."""

import hashlib
import json
from functools import cached_property
from pathlib import Path

from .reader import Json
from .terms import require

GRAVEST_FIRST = ["vacuous", "ill-defined", "violated", "not-inductive", "unknown", "proved"]


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def files_in(part: Json) -> list[Json]:
    if isinstance(part, dict):
        return [part] * ("file" in part) + files_in(list(part.values()))
    return [file for inner in part for file in files_in(inner)] if isinstance(part, list) else []


class Entry:
    def __init__(self, folder: Path, listing: Json) -> None:
        self.folder, self.listing = folder, listing

    def content(self, file: Json) -> bytes | None:
        """None unless it is in the folder, and has its hash."""
        path = self.folder / file["file"]
        if Path(file["file"]).name != file["file"] or not path.is_file():
            return None
        content = path.read_bytes()
        return content if sha256(content) == file["sha256"] else None

    def read(self, file: Json) -> bytes:
        content = self.content(file)
        require(content is not None, f"{file['file']} has changed")
        return content or b""

    def json(self, file: Json) -> Json:
        return json.loads(self.read(file))

    def obligations(self) -> list[Json]:
        return [*self.listing["queries"], *self.listing["without_query"]]

    @cached_property
    def report(self) -> Json:
        return self.json(self.listing["report"])

    def findings(self) -> list[Json]:
        """The verdicts that are claimed."""
        findings: list[Json] = self.report["faults"] + self.report["properties"]
        verdict = min((f["verdict"] for f in findings), key=GRAVEST_FIRST.index, default="proved")
        require(verdict == self.report["verdict"], "the report's verdict is not its gravest")
        for key in ("input", "verdict", "options", "assumed"):
            require(self.listing[key] == self.report[key], f"manifest and report differ in '{key}'")
        return findings

    def is_partial(self) -> bool:
        return any(option.startswith("--only ") for option in self.report["options"])

    @cached_property
    def runs(self) -> list[Json]:
        return [self.json(file) for file in self.listing["models"]]

    def run_of(self, finding: Json) -> Json:
        """The finding as the report has it, with its trace."""
        own = [run for run in self.runs if run | {"trace": None} == finding | {"trace": None}]
        require(own, "no file has the run that the report shows")
        return own[0]
