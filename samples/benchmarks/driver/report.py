"""Writes the figures as Markdown tables, with each ratio beside its target."""

import statistics
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from driver.compiling import PEERS, Unfinished
from driver.generation import CHECK, SYMJA, generate
from driver.steps import BY_HAND, OUR_C, YARDSTICK, Row
from driver.turns import Timing

AGREEMENT = 1.05

Runs = Sequence[Mapping[str, Row]]


@dataclass(frozen=True)
class Target:
    """A measured figure and its bound."""

    name: str
    value: float | None
    bound: float
    at_most: bool = False

    @property
    def met(self) -> bool:
        """Whether the figure exists and is within the bound."""
        if self.value is None:
            return False
        return self.value <= self.bound if self.at_most else self.value >= self.bound

    def cells(self) -> list[str]:
        """Returns its row of the table."""
        value = "failed" if self.value is None else f"{self.value:.2f}"
        bound = f"{'at most' if self.at_most else 'at least'} {self.bound:g}"
        return [self.name, value, bound, "yes" if self.met else "**no**"]


def markdown(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Returns a table."""
    lines = [f"| {' | '.join(cells)} |" for cells in [headings, *rows]]
    lines.insert(1, "|---" * len(headings) + "|")
    return "\n".join(lines)


def step_table(runs: Runs, our_columns: Sequence[str]) -> str:
    """Returns the nanoseconds per step, as the median of the runs."""
    rows = runs[0]
    others = [h for h in [*PEERS, BY_HAND] if any(h in row for row in rows.values())]
    columns = [*our_columns, *others]
    body = [[name, *(cell([run[name].get(h) for run in runs]) for h in columns)] for name in rows]
    notes = [
        f"- {peer} did not finish {name}: {result.reason}."
        for name, row in rows.items()
        for peer, result in row.items()
        if isinstance(result, Unfinished)
    ]
    return "\n".join([markdown(["ns per step", *columns], body), "", *notes]).strip()


def cell(results: Sequence[Timing | Unfinished | None]) -> str:
    """Returns the median time."""
    times = [result.nanoseconds for result in results if isinstance(result, Timing)]
    if not times:
        return "did not finish" if results[0] else ""
    return f"{statistics.median(times):,.0f}"


def speed_ups(runs: Runs, own: str, rivals: Sequence[str]) -> dict[str, list[float]]:
    """Returns for each system, run by run, how many times as fast we are as the fastest rival."""
    found: dict[str, list[float]] = {}
    for name, row in (item for run in runs for item in run.items()):
        theirs = [timing for rival in rivals if isinstance(timing := row.get(rival), Timing)]
        if theirs and isinstance(ours := row.get(own), Timing):
            found.setdefault(name, []).append(min(map(ours.lead_over, theirs)))
    return found


def speed_up_table(runs: Runs, our_columns: Sequence[str]) -> str:
    """Returns the speed-ups over the fastest peer, and marks those on which the runs differ."""

    def spread(ratios: Sequence[float]) -> str:
        mark = "" if max(ratios) <= AGREEMENT * min(ratios) else ", unsettled"
        return f"{statistics.median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f}{mark})"

    columns = [speed_ups(runs, own, PEERS) for own in our_columns]
    for column in columns:
        by_run = zip(*column.values(), strict=True)
        column["Geometric mean"] = list(map(statistics.geometric_mean, by_run))
    body = [[name, *(spread(column[name]) for column in columns)] for name in columns[0]]
    return markdown(["Speed-up over the fastest peer", *our_columns], body)


def step_targets(runs: Runs, java: str) -> Iterator[Target]:
    """Yields the targets for which the steps were measured."""

    def medians(own: str, rivals: Sequence[str]) -> list[float]:
        return list(map(statistics.median, speed_ups(runs, own, rivals).values()))

    for own, mean, least in [(OUR_C, 2, 1.3), (java, 1.5, 1)]:
        if ratios := medians(own, PEERS):
            name = f"{own} over the fastest peer"
            yield Target(f"{name}, geometric mean", statistics.geometric_mean(ratios), mean)
            yield Target(f"{name}, least", min(ratios), least)
    if ratios := medians(java, [BY_HAND]):
        yield Target(f"{java} over StrictFeedback by hand", min(ratios), 1)
    if ratios := medians(java, [YARDSTICK]):
        name = "Step time per oscillator, Ring100 against Ring10"
        yield Target(name, 1 / (10 * ratios[0]), 1.3, at_most=True)
    timings = [t for run in runs for row in run.values() if isinstance(t := row[java], Timing)]
    # Rounded down: any object takes 16 bytes.
    allocated = max(int(timing.allocated) for timing in timings)
    yield Target("Bytes per step, most", allocated, 0, at_most=True)


def generation_table(times: Mapping[str, float]) -> str:
    """Returns the seconds of each command."""
    return markdown(["Command", "Seconds"], ([name, f"{t:.2f}"] for name, t in times.items()))


def generation_targets(times: Mapping[str, float]) -> Iterator[Target]:
    """Yields the targets of the command line."""
    for system, yardstick, bound, remark in [
        ("Chain8", "StrictFeedback", 5, ""),
        ("Ring100", "StrictFeedback", 5, ""),
        ("Ring1000", "Ring100", 15, " (in 1 GB; compiles and runs)"),
    ]:
        time = times.get(generate(system))
        ratio = time / times[generate(yardstick)] if time else None
        yield Target(f"{generate(system)}{remark} against {yardstick}", ratio, bound, at_most=True)
    yield Target(f"{CHECK} against starting Symja", times[CHECK] / times[SYMJA], 1, at_most=True)


def target_table(targets: Iterable[Target]) -> str:
    """Returns each figure beside its bound."""
    return markdown(["Figure", "Measured", "Target", "Met"], map(Target.cells, targets))
