"""Confirms that all contenders compute the same steps, and then times them."""

import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from driver import compiling, jvm, turns
from driver.compiling import Unfinished
from driver.jvm import Jdk
from driver.machines import MACHINES
from driver.problems import PROBLEMS
from driver.shell import TARGET, BenchmarkError, Command, output_of, progress
from driver.turns import Timing

ALL_SYSTEMS = [*PROBLEMS, "Ring100"]
OUR_C = "clfgen, C"
YARDSTICK = "Ring10"  # takes turns with Ring100, which no peer enters
BY_HAND = "By hand"
TOLERANCE = 1e-9

Table = NDArray[np.float64]
Row = dict[str, Timing | Unfinished]


@dataclass(frozen=True)
class Field:
    """Who takes part."""

    jdks: list[Jdk]
    peers: list[str]
    by_hand: bool


@dataclass(frozen=True)
class Effort:
    """How long each system is timed: each run has some launches, and each of those some turns."""

    runs: int
    launches: int
    turns: int


def ours(jdk: Jdk) -> str:
    """Returns the heading of the generated Java's column."""
    return f"clfgen, JDK {jdk.feature}"


def prepare(name: str, field: Field) -> dict[str, Command | Unfinished]:
    """Checks each contender against the generated C, and returns how to time it."""
    progress(f"{name}: comparing values")
    java = {ours(jdk): (jdk, "generated") for jdk in field.jdks}
    if field.by_hand and name == "StrictFeedback":
        java[BY_HAND] = (field.jdks[0], "byHand")
    commands: dict[str, Command | Unfinished] = {
        heading: jvm.rounds(jdk, contender, name) for heading, (jdk, contender) in java.items()
    }
    problem = PROBLEMS.get(name)
    if problem is None:
        return commands | {YARDSTICK: jvm.rounds(field.jdks[0], "generated", YARDSTICK)}
    traces = {heading: table(jvm.trace(*who, name)) for heading, who in java.items()}
    file = TARGET / f"{name}.given"
    np.savetxt(file, traces[ours(field.jdks[0])][:, : problem.given], "%.17g")
    arguments: Command = [file, *map(str, [problem.given, problem.inputs, *problem.start])]
    binaries: dict[str, Path | Unfinished] = {OUR_C: compiling.our_executable(name)}
    binaries |= {peer: compiling.executable(peer, name) for peer in field.peers}
    # Java shows a machine's physical estimates, where the others show its lumps.
    end = problem.given + problem.inputs if name in MACHINES else None
    traces = {heading: trace[:, problem.given : end] for heading, trace in traces.items()}
    for heading, binary in binaries.items():
        if isinstance(binary, Unfinished):
            commands[heading] = binary
        else:
            traces[heading] = table(output_of([binary, "trace", *arguments]))
            commands[heading] = [binary, "time", *arguments]
    for heading, trace in traces.items():
        confirm(f"{heading} on {name}", trace, traces[OUR_C])
    return commands


def measure(names: Sequence[str], field: Field, effort: Effort) -> list[dict[str, Row]]:
    """Returns a table for each run. One run ends before the next starts."""
    prepared = {name: prepare(name, field) for name in names}
    runs = []
    for number in range(1, effort.runs + 1):
        progress(f"run {number} of {effort.runs}")
        runs.append(run(prepared, effort))
    return runs


def run(prepared: dict[str, dict[str, Command | Unfinished]], effort: Effort) -> dict[str, Row]:
    """Spreads each system's launches over the run, since the host's load also moves the ratios."""
    rows: dict[str, Row] = {name: {} for name in prepared}
    fields: list[list[tuple[Command, Timing]]] = []
    for name, entrants in prepared.items():
        fields.append([])
        for heading, entrant in entrants.items():
            if isinstance(entrant, Unfinished):
                rows[name][heading] = entrant
            else:
                rows[name][heading] = timing = Timing()
                fields[-1].append((entrant, timing))
    for each in fields * effort.launches:
        turns.launch(each, effort.turns)
    return rows


def confirm(who: str, actual: Table, expected: Table) -> None:
    """Holds each column, of the input and then of any memory, to its largest size in the round."""
    for column, (theirs, ours) in enumerate(zip(actual.T, expected.T, strict=False), 1):
        error = np.abs(theirs - ours).max()
        if not error <= TOLERANCE * np.abs(ours).max():
            raise BenchmarkError(f"{who} differs from our C by {error:.3g} in column {column}")


def table(text: str) -> Table:
    """Reads lines of numbers."""
    return np.loadtxt(io.StringIO(text))
