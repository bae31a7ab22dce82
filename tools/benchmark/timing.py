"""Times whole commands, each on a core of its own."""

import os
import signal
import statistics
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass
class Timing:
    seconds: float
    # Of the largest process.
    megabytes: float
    output: str


def pinned(command: Command, cores: str = "0") -> Command:
    return ["taskset", "--cpu-list", cores, *command]


def time_once(command: Command, limit: float = 600) -> Timing:
    with tempfile.TemporaryFile("w+") as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command,
            stdout=output,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

        def kill() -> None:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        deadline = threading.Timer(limit, kill)
        deadline.start()
        _, process.returncode, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        deadline.cancel()
        output.seek(0)
        return Timing(min(seconds, limit), usage.ru_maxrss / 1024, output.read())


def median_of(timings: list[Timing]) -> Timing:
    middle = statistics.median_low(timing.seconds for timing in timings)
    return next(timing for timing in timings if timing.seconds == middle)


def time_in_turn(commands: Sequence[Command], repeats: int) -> list[Timing]:
    """The median of each. They take turns, so that a slow spell of the machine meets all alike."""
    rounds = [[time_once(command) for command in commands] for _ in range(repeats)]
    return [median_of(list(timings)) for timings in zip(*rounds, strict=True)]
