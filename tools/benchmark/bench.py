"""What all parts of the benchmark share."""

import re
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .timing import Command, Timing, pinned, time_in_turn

ROOT = Path(__file__).resolve().parents[2]
SPECS = ROOT / "specs"
DATA = Path(__file__).with_name("data")

# The first row is the header.
Table = Iterator[list[str]]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, capture_output=True, text=True).stdout.strip()


def verdict_in(timing: Timing) -> str:
    verdicts = re.findall(r"(?m)^\S+: ([a-z-]+) \(\d+ obligation", timing.output)
    return ", ".join(sorted(set(verdicts))) or "none"


@dataclass
class Bench:
    railproof: Path
    # Another build of railproof, which is timed beside this one.
    baseline: Path | None
    peers: Path
    # Inputs of others, which the project does not hold.
    corpus: Path | None
    scratch: Path
    repeats: int
    cores: int
    # For a peer, on one problem.
    limit: float

    def run(self, command: str, arguments: Command, cores: int = 1) -> Command:
        return pinned([self.railproof, command, "--jobs", str(cores), *arguments], f"0-{cores - 1}")

    def check(self, arguments: Command, cores: int = 1) -> Command:
        return self.run("check", arguments, cores)

    def time(self, *commands: Command) -> list[Timing]:
        return time_in_turn(commands, self.repeats)

    def new_folder(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.scratch))

    def in_corpus(self, pattern: str) -> list[Path]:
        return sorted(self.corpus.glob(pattern)) if self.corpus else []

    def drafted(self, layout: Path, *rules: str) -> Path:
        plan = self.new_folder()
        output_of(self.railproof, "draft", layout, "--out", plan, *rules)
        return plan
