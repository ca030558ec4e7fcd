"""Times contenders in short turns, so that whatever else the machine does affects all alike."""

import os
import random
import statistics
import subprocess
from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

from driver.shell import ROOT, BenchmarkError, Command

STEPS_PER_ROUND = 1024
TURN_NANOSECONDS = 2e6
LEAST_ROUNDS = 3


@dataclass
class Timing:
    """The nanoseconds per step in each turn of each launch, and the most bytes per step."""

    launches: list[list[float]] = field(default_factory=list)
    allocated: float = 0

    @property
    def nanoseconds(self) -> float:
        """The mean over the launches of the median turn."""
        return statistics.geometric_mean(map(statistics.median, self.launches))

    def lead_over(self, rival: "Timing") -> float:
        """Returns the same of the ratios between turns that were taken side by side."""
        return statistics.geometric_mean(
            statistics.median(b / a for a, b in zip(ours, theirs, strict=True))
            for ours, theirs in zip(self.launches, rival.launches, strict=True)
        )


class Player:
    """A process that waits for its turn: Rounds.java or harness.cc."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        """Takes a process that has been started."""
        self.process = process
        self.rounds = LEAST_ROUNDS

    def play(self) -> tuple[float, float]:
        """Returns the nanoseconds and the bytes per step."""
        assert self.process.stdin and self.process.stdout
        print(self.rounds, file=self.process.stdin, flush=True)
        reply = self.process.stdout.readline().split()
        if not reply:
            raise BenchmarkError(f"{self.process.args!r} ended during its turn")
        return float(reply[0]), float(reply[1])

    def settle(self, processor: int) -> None:
        """Waits for the first turns, sizes the next, and moves all threads to one processor."""
        times = [self.play()[0] for _ in range(3)]
        self.rounds = max(LEAST_ROUNDS, int(TURN_NANOSECONDS / STEPS_PER_ROUND / min(times)))
        for thread in Path(f"/proc/{self.process.pid}/task").iterdir():
            os.sched_setaffinity(int(thread.name), {processor})


def measure(commands: Mapping[str, Command], launches: int, turns: int) -> dict[str, Timing]:
    """Starts all contenders several times, as each launch lays out and compiles its code anew."""
    timings = {name: Timing() for name in commands}
    processor = max(os.sched_getaffinity(0))
    for _ in range(launches):
        with ExitStack() as running:
            players = {}
            for name, command in commands.items():
                process = subprocess.Popen(
                    command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
                )
                players[name] = Player(running.enter_context(process))
                players[name].settle(processor)
                timings[name].launches.append([])
            for _ in range(turns):
                for name in random.sample(list(players), len(players)):
                    nanoseconds, allocated = players[name].play()
                    timings[name].launches[-1].append(nanoseconds)
                    timings[name].allocated = max(timings[name].allocated, allocated)
    return timings
