"""Builds the Java side, finds the JDKs, and starts the Java contenders."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from driver.shell import MODULE, ROOT, BenchmarkError, Command, output_of, progress

BASELINE = 17


@dataclass(frozen=True)
class Jdk:
    """An installed JDK."""

    home: Path
    version: str

    @property
    def feature(self) -> int:
        """The release, such as 17."""
        return int(re.split(r"\D", self.version)[0])

    def tool(self, name: str) -> Path:
        """Returns the path of java or javac."""
        return self.home / "bin" / name


def jdk_at(home: Path) -> Jdk | None:
    """Returns the JDK in a folder, if there is one."""
    if not (home / "release").is_file() or not (home / "bin" / "javac").is_file():
        return None
    found = re.search(r'JAVA_VERSION="(.+)"', (home / "release").read_text(encoding="utf-8"))
    return Jdk(home, found[1]) if found else None


def find_jdks(named: list[Path]) -> list[Jdk]:
    """Returns JDK 17, and the newest later one if there is any. Named JDKs come first."""
    for home in named:
        if not jdk_at(home):
            raise BenchmarkError(f"{home} holds no JDK")
    chosen = list(filter(None, map(jdk_at, named)))
    homes = [Path(os.environ.get("JAVA_HOME", "")), *sorted(Path("/usr/lib/jvm").glob("*"))]
    installed = sorted(filter(None, map(jdk_at, homes)), key=lambda jdk: -jdk.feature)
    baseline = [jdk for jdk in chosen + installed if jdk.feature == BASELINE]
    if not baseline:
        raise BenchmarkError(f"JDK {BASELINE} was not found; name its folder with --jdk")
    return baseline[:1] + [jdk for jdk in chosen + installed if jdk.feature > BASELINE][:1]


def build() -> None:
    """Generates and compiles the controllers, and writes each module's class path."""
    progress("building the benchmarks")
    output_of(
        [
            *(
                "mvn",
                "-B",
                "-q",
                "-Dquick",
                "-Dmaven.test.skip",
                "-pl",
                "samples/benchmarks",
                "-am",
            ),
            *("package", "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath"),
            *("-DincludeScope=runtime", "-Dmdep.outputFile=target/classpath.txt"),
        ]
    )


def class_path(module: Path = MODULE, *more: Path) -> str:
    """Returns a module's classes and libraries."""
    listing = module / "target" / "classpath.txt"
    if not listing.exists():
        raise BenchmarkError(f"{module.relative_to(ROOT)} is not built; run without --skip build")
    libraries = listing.read_text(encoding="utf-8").strip()
    return os.pathsep.join([*map(str, more), str(module / "target" / "classes"), libraries])


def trace(jdk: Jdk, contender: str, system: str) -> str:
    """Returns the state, the signals, the input and the memory after each step of one round."""
    main = "org.clfgen.benchmarks.Trace"
    return output_of([jdk.tool("java"), "-cp", class_path(), main, contender, system])


def rounds(jdk: Jdk, contender: str, system: str) -> Command:
    """Returns the command that times a contender. As in native code, each step is one call."""
    steps = ["org.clfgen.runtime.Controller", "*.PlainStrictFeedback"]
    return [
        *(jdk.tool("java"), "-XX:CompileCommand=quiet"),
        *(f"-XX:CompileCommand=dontinline,{owner}::step" for owner in steps),
        *("-cp", class_path(), "org.clfgen.benchmarks.Rounds", contender, system),
    ]
