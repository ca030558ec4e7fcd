"""Generates and compiles each native step, within limits, and caches the outcome."""

import ast
import hashlib
import os
import resource
import signal
import subprocess
import sys
import sysconfig
from dataclasses import dataclass
from pathlib import Path

from driver.machines import MACHINES
from driver.shell import DRIVER, MODULE, ROOT, TARGET, BenchmarkError, Command, output_of, progress

PEERS = ["CasADi", "SymForce", "wrenfold", "SymPy"]
CACHE = TARGET / "peers"
COMPILER = os.environ.get("CXX", "g++")
FLAGS = ["-std=c++17", "-O3", "-march=native", "-DNDEBUG"]
CPU_SECONDS = 180
GIGABYTES = 8
OUT_OF_MEMORY = ("MemoryError", "bad_alloc", "out of memory", "memory exhausted")


@dataclass(frozen=True)
class Unfinished:
    """A peer ran into a limit."""

    reason: str


def executable(peer: str, system: str) -> Path | Unfinished:
    """Returns the harness linked with the peer's step."""
    own = ["machines", "prediction", "tracking"] if system in MACHINES else ["systems"]
    modules = ["algebra", "law", "problems", *own, f"peers/with_{peer.lower()}"]
    recipe = [ast.dump(ast.parse(read(DRIVER / f"{module}.py"))) for module in modules]
    source = CACHE / f"{system}-{peer}-{digest(*recipe, read(MODULE / 'requirements.txt'))}.cc"
    generate = [sys.executable, "-m", "driver.peers", peer, system, str(source)]
    if unfinished := make(source, "generating", generate):
        return unfinished
    return link(f"{system}-{peer}", source, read(source))


def our_executable(system: str) -> Path | Unfinished:
    """Returns the harness linked with the generated C, compiled just as the peers are."""
    folder = TARGET / "c"
    (model,) = ROOT.glob(f"samples/*/src/main/clf/{system}.clf")
    tool = os.environ.get("CLFGEN", ROOT / "clfgen")
    output_of([tool, "generate", model, "-o", folder, "--language", "c"])
    source = folder / f"{system}.cc"
    source.write_text(read(DRIVER / "ours.cc").replace("NAME", system), encoding="utf-8")
    return link(f"{system}-clfgen", source, read(source) + read(folder / f"{system}.c"))


def link(name: str, source: Path, content: str) -> Path | Unfinished:
    """Compiles a step and the harness, unless that was done for the same content."""
    harness, header = DRIVER / "harness.cc", DRIVER / "step.h"
    toolchain = output_of([COMPILER, *FLAGS, "-dM", "-E", "-x", "c++", "-"]).splitlines()
    key = digest(content, read(harness), read(header), *FLAGS, *sorted(toolchain))
    binary = CACHE / f"{name}-{key}"
    version = sysconfig.get_python_version()
    compile_: Command = [
        COMPILER,
        *FLAGS,
        *map(str, ["-include", header, source, harness, "-o", binary]),
        f"-I{sys.prefix}/include/site/python{version}",
        f"-I{sysconfig.get_path('purelib')}/cmeel.prefix/include/eigen3",
    ]
    return make(binary, "compiling", compile_) or binary


def make(product: Path, activity: str, command: Command) -> Unfinished | None:
    """Runs the command unless its product or its failure is cached. Other errors stop the run."""
    failure = product.with_name(f"{product.name}.{CPU_SECONDS}s-{GIGABYTES}GB.unfinished")
    if not product.exists() and not failure.exists():
        progress(f"{activity} {product.name}")
        CACHE.mkdir(parents=True, exist_ok=True)
        done = subprocess.run(
            command, cwd=MODULE, preexec_fn=restrict, capture_output=True, encoding="utf-8"
        )
        if done.returncode == -signal.SIGXCPU or "CPU time limit" in done.stderr:
            failure.write_text(f"{activity} takes over {CPU_SECONDS} s", encoding="utf-8")
        elif done.returncode != 0 and any(sign in done.stderr for sign in OUT_OF_MEMORY):
            failure.write_text(f"{activity} needs over {GIGABYTES} GB", encoding="utf-8")
        elif done.returncode != 0:
            raise BenchmarkError(f"{activity} {product.name} failed:\n{done.stderr[-4000:]}")
    return Unfinished(read(failure)) if failure.exists() else None


def restrict() -> None:
    """Sets the limits of a child process."""
    os.nice(19)
    resource.setrlimit(resource.RLIMIT_CPU, (CPU_SECONDS, CPU_SECONDS + 5))
    resource.setrlimit(resource.RLIMIT_AS, (GIGABYTES << 30, GIGABYTES << 30))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def read(path: Path) -> str:
    """Returns a file's text."""
    return path.read_text(encoding="utf-8")


def digest(*parts: str) -> str:
    """Returns a short key for the texts."""
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()[:12]
