"""Measures clfgen against its targets, and prints the tables of docs/performance.md."""

import argparse
import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

from driver import compiling, generation, jvm, report, steps
from driver.jvm import Jdk
from driver.shell import BenchmarkError, output_of
from driver.steps import Effort

FULL = Effort(runs=3, launches=24, turns=20)
QUICK = Effort(runs=1, launches=1, turns=100)
PARTS = ["build", "steps", "peers", "by-hand", "newer-jdk", "generation"]


def parse_options() -> argparse.Namespace:
    """Reads the command line."""
    parser = argparse.ArgumentParser(prog="samples/benchmarks/run", description=__doc__)
    parser.add_argument(
        "--only",
        nargs="+",
        action="extend",
        choices=steps.ALL_SYSTEMS,
        metavar="SYSTEM",
        help="time the steps of these systems, and no commands: %(choices)s",
    )
    parser.add_argument(
        "--skip",
        nargs="+",
        action="extend",
        default=[],
        choices=PARTS,
        metavar="PART",
        help="leave these out: %(choices)s",
    )
    parser.add_argument(
        "--quick",
        action="store_true",
        help="a rough comparison with the peers: one short run on JDK 17, and no commands",
    )
    parser.add_argument(
        "--jdk",
        type=Path,
        action="append",
        default=[],
        metavar="FOLDER",
        help="the absolute path of JDK 17 or a newer one (default: JAVA_HOME and /usr/lib/jvm)",
    )
    options = parser.parse_args()
    if options.quick:
        options.skip += ["by-hand", "newer-jdk"]
    if options.quick or options.only:
        options.skip += ["generation"]
    return options


def describe(jdks: list[Jdk], peers: list[str]) -> str:
    """Returns the hardware and the versions."""
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", compiling.read(info) if info.exists() else "")
    tools = [f"JDK {jdk.version}" for jdk in jdks]
    if peers:
        tools.append(output_of([compiling.COMPILER, "--version"]).splitlines()[0])
        tools.append(" ".join(platform.libc_ver()))
        tools += [f"{peer} {version(peer)}" for peer in peers]
    return (
        f"{model[1] if model else platform.machine()}, {os.cpu_count()} CPUs; {', '.join(tools)}."
    )


def main() -> None:
    """Prints each table as soon as it is known."""
    options = parse_options()
    parts = set(PARTS) - set(options.skip)
    jdks = jvm.find_jdks(options.jdk)[: 2 if "newer-jdk" in parts else 1]
    peers = compiling.PEERS if "peers" in parts else []
    if "build" in parts:
        jvm.build()
    print(describe(jdks, peers), end="\n\n", flush=True)
    targets: list[report.Target] = []
    if "steps" in parts:
        field = steps.Field(jdks, peers, by_hand="by-hand" in parts)
        names = options.only or steps.ALL_SYSTEMS
        runs = steps.measure(names, field, QUICK if options.quick else FULL)
        columns = [steps.OUR_C, *map(steps.ours, jdks)]
        print(report.step_table(runs, columns), end="\n\n", flush=True)
        if report.speed_ups(runs, steps.OUR_C, peers):
            print(report.speed_up_table(runs, columns), end="\n\n", flush=True)
        targets += report.step_targets(runs, steps.ours(jdks[0]))
    if "generation" in parts:
        times = generation.measure(jdks[0], repeats=3)
        print(report.generation_table(times), end="\n\n", flush=True)
        targets += report.generation_targets(times)
    print(report.target_table(targets))


try:
    main()
except BenchmarkError as error:
    sys.exit(f"error: {error}")
