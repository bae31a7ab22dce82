"""Small random changes to the inputs under specs/."""

import csv
import io
import random
import re
from dataclasses import dataclass
from pathlib import Path

ARITHMETIC = [
    (r" <= ", " < "),
    (r" < ", " <= "),
    (r" >= ", " > "),
    (r" > ", " >= "),
    (r" >= ", " <= "),
    (r" <= ", " >= "),
    (r" \+ ", " - "),
    (r" - ", " + "),
    (r"\bmax\(", "min("),
    (r"\bmin\(", "max("),
    (r"(?<![\w.])0(?![\w.])", "1"),
]
SWAPS = {
    ".rail": [
        *ARITHMETIC,
        (r" and ", " or "),
        (r" or ", " and "),
        (r"\bnot ", ""),
        (r" != ", " = "),
        (r":= true", ":= false"),
        (r":= false", ":= true"),
        (r"(?m)^ +(require|ensure) .*[\w)]$", ""),
        (r"(?m)^ +\S+ := .*[\w)]$", ""),
    ],
    ".kyx": [*ARITHMETIC, (r" & ", " | "), (r" \| ", " & ")],
    ".vlc": [
        (r" & ~?\w+", ""),
        (r" # ~?\w+", ""),
        (r"~", ""),
        (r"(?<=& )(?=\w)", "~"),
        (r"_N\b", "_R"),
    ],
}
COMMENT = re.compile(r"//.*|/\*(?s:.*?)\*/")


@dataclass
class Mutant:
    """`text` replaces `file`, and `subject` is then checked. Both are relative to specs/."""

    subject: Path
    file: Path
    text: str
    change: str


def subjects_in(specs: Path) -> list[Path]:
    files = [path for path in specs.rglob("*") if path.suffix in SWAPS]
    plans = [path.parent for path in specs.rglob("control.csv")]
    return sorted(path.relative_to(specs) for path in files + plans)


def text_mutants(specs: Path, subject: Path) -> list[Mutant]:
    text = COMMENT.sub(lambda c: "\n" * c[0].count("\n"), (specs / subject).read_text())
    mutants = []
    for pattern, new in SWAPS[subject.suffix]:
        for old in re.finditer(pattern, text):
            line = text.count("\n", 0, old.start()) + 1
            changed = text[: old.start()] + new + text[old.end() :]
            change = f"line {line}: '{old[0].strip()}' becomes '{new.strip()}'"
            mutants.append(Mutant(subject, subject, changed, change))
    return mutants


def read_rows(path: Path) -> list[dict[str, str]]:
    with path.open(newline="") as file:
        return list(csv.DictReader(file))


def with_cell(specs: Path, file: Path, row: int, column: str, value: str) -> Mutant:
    rows = read_rows(specs / file)
    change = f"{file.name} row {row + 2}, {column}: '{rows[row][column]}' becomes '{value}'"
    rows[row][column] = value
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]))
    writer.writeheader()
    writer.writerows(rows)
    return Mutant(file.parent, file, text.getvalue(), change)


def plan_mutants(specs: Path, plan: Path) -> list[Mutant]:
    control, release = plan / "control.csv", plan / "release.csv"
    mutants, clear = [], {}
    for i, route in enumerate(read_rows(specs / control)):
        clear[route["route"]] = route["clear"].split()
        for column in ("normal", "reverse", "clear", "conflicts"):
            names = route.get(column, "").split()
            for lost in names:
                rest = " ".join(name for name in names if name != lost)
                mutants.append(with_cell(specs, control, i, column, rest))
    for i, lock in enumerate(read_rows(specs / release)):
        for track in clear[lock["route"]]:
            if track != lock["track"]:
                mutants.append(with_cell(specs, release, i, "track", track))
    return mutants


def mutants_of(specs: Path, subject: Path, seed: int) -> list[Mutant]:
    """All of them, in a random order."""
    make = plan_mutants if (specs / subject).is_dir() else text_mutants
    mutants = make(specs, subject)
    random.Random(f"{seed} {subject}").shuffle(mutants)
    return mutants
