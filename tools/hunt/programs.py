"""Vital logic by simulation, written from docs/vital-logic.md. A value has a bit for each run."""

import random
import re
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

RUNS = 4096
CYCLES = 60
NAME = re.compile(r"(\w+?)(?:_J_(\d+))?\b")

Values = defaultdict[str, int]


class Formula:
    def __init__(self, text: str) -> None:
        names = NAME.findall(text)
        self.names = {name for name, _ in names}
        self.lookback = max(int(ago or 0) for _, ago in names)
        *premise, conclusion = NAME.sub(self.lookup, text).replace("#", "|").split("=>")
        python = " | ".join([*(f"~({part})" for part in premise), f"({conclusion})"])
        self.code = compile(python, "formula", "eval")

    @staticmethod
    def lookup(name: re.Match[str]) -> str:
        constants = {"TRUE": "-1", "FALSE": "0"}
        return constants.get(name[0], f"cycles[-1 - {name[2] or 0}]['{name[1]}']")

    def value(self, cycles: list[Values]) -> int:
        return int(eval(self.code, {"cycles": cycles}))


class Program:
    def __init__(self, text: str) -> None:
        parts = re.split(r"(?m)^(\w+) = (?:after (\d+):)?", re.sub(r"//.*", "", text))[1:]
        self.equations = [
            (parts[i], int(parts[i + 1] or 0), Formula(parts[i + 2]))
            for i in range(0, len(parts), 3)
        ]
        used = set().union(*(formula.names for _, _, formula in self.equations))
        self.inputs = sorted(used - {name for name, _, _ in self.equations})

    def run(self, length: int, input_at: Callable[[int, str], int]) -> list[Values]:
        cycles: list[Values] = [defaultdict(int)]
        held = [[0] * delay for _, delay, _ in self.equations]
        for cycle in range(1, length + 1):
            cycles.append(cycles[-1].copy())
            cycles[-1].update({name: input_at(cycle, name) for name in self.inputs})
            for (name, _, formula), before in zip(self.equations, held, strict=True):
                before.append(formula.value(cycles))
                cycles[-1][name] = before.pop(0)
                for earlier in before:
                    cycles[-1][name] &= earlier
        return cycles


def random_cycles(program: Program) -> list[Values]:
    generator = random.Random(0)

    # Each input of each run has a value that it mostly keeps; pure noise would set no route.
    def rarely() -> int:
        return generator.getrandbits(RUNS) & generator.getrandbits(RUNS)

    usual = {name: ~rarely() if "_TR" in name else rarely() for name in program.inputs}
    return program.run(CYCLES, lambda _, name: usual[name] ^ (rarely() & rarely()))


def breaks(program: Program, run: list[dict[str, Any]], formula: Formula) -> bool:
    def input_at(cycle: int, name: str) -> int:
        return int(run[cycle]["state"].get(name) == "true")

    return not formula.value(program.run(len(run) - 1, input_at)) & 1


def objections_to(report: dict[str, Any], path: Path, criteria: str) -> list[str]:
    program = Program(path.read_text())
    formulas = {name: Formula(text) for name, text in re.findall(r"(?m)^(\S+): (.*)", criteria)}
    cycles, all_runs = random_cycles(program), (1 << RUNS) - 1
    objections = []
    for finding in report["properties"]:
        name = finding["name"]
        formula = formulas[name]
        ends = range(formula.lookback + 2, len(cycles) + 1)
        if finding["verdict"] == "proved":
            if any(~formula.value(cycles[:end]) & all_runs for end in ends):
                objections.append(f"simulation breaks {name}")
        elif finding["verdict"] == "violated" and not breaks(program, finding["run"], formula):
            objections.append(f"the run that breaks {name} does not replay")
    return objections
