"""A second opinion on SMT-LIB queries: by Yices on real polynomials, and by cvc5 on the rest."""

import hashlib
import re
import subprocess
from pathlib import Path

SECONDS = 1
STATUS = re.compile(r"\(set-info :status (\w+)\)")


class Solver:
    """Asks each query once: most are the same for all mutants of one input."""

    def __init__(self, yices: Path) -> None:
        self.yices = yices
        self.answers: dict[bytes, str] = {}

    def answer(self, query: str) -> str:
        key = hashlib.sha256(query.encode()).digest()
        if key not in self.answers:
            command = self.yices if "(set-logic QF_NRA)" in query else "cvc5"
            try:
                self.answers[key] = subprocess.run(
                    [command], input=query, capture_output=True, text=True, timeout=SECONDS
                ).stdout.strip()
            except subprocess.TimeoutExpired:
                self.answers[key] = "unknown"
        return self.answers[key]

    def agrees_with(self, path: Path) -> bool | None:
        """None where either side has no answer."""
        text = path.read_text()
        status = STATUS.search(text)
        if status is None or status[1] == "unknown":
            return None
        answer = self.answer(re.sub(r"(?m)^;.*", "", STATUS.sub("", text)))
        return answer == status[1] if answer in ("sat", "unsat") else None
