"""Times contenders in short turns, so that whatever else the machine does affects all alike."""

import os
import random
import statistics
import subprocess
from collections.abc import Sequence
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


def launch(entrants: Sequence[tuple[Command, Timing]], turns: int) -> None:
    """Starts all contenders, which lays out and compiles their code anew, and adds their times."""
    processor = max(os.sched_getaffinity(0))
    with ExitStack() as running:
        players = []
        for command, timing in entrants:
            process = subprocess.Popen(
                command, cwd=ROOT, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
            )
            player = Player(running.enter_context(process))
            player.settle(processor)
            players.append((player, timing))
            timing.launches.append([])
        for _ in range(turns):
            for player, timing in random.sample(players, len(players)):
                nanoseconds, allocated = player.play()
                timing.launches[-1].append(nanoseconds)
                timing.allocated = max(timing.allocated, allocated)
