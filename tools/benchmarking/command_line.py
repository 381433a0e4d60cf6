"""Time fexprc beside gfortran and flang, check that their results agree, and print Markdown tables.

The status is 1 if a command fails or results differ.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from .parts import IR_OPTIONS, KERNELS, Benchmark
from .workloads import WORKLOADS

PARTS: dict[str, Callable[[Benchmark], None]] = {
    "results": Benchmark.results,
    "ir": lambda benchmark: benchmark.compile("Source to IR (gfortran: to assembly)", None),
    "syntax": lambda benchmark: benchmark.compile("`-fsyntax-only`", "-fsyntax-only"),
    "object": lambda benchmark: benchmark.compile("`-c`", "-c"),
    "growth": Benchmark.growth,
    "kernels": Benchmark.generated_code,
}


def parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__)
    for option, names in [
        ("--parts", list(PARTS)),
        ("--workloads", [workload.name for workload in WORKLOADS]),
        ("--kernels", [kernel.stem for kernel in KERNELS]),
        ("--compilers", list(IR_OPTIONS)),
    ]:
        summary = f"any of {', '.join(names)} (default: all)"
        parser.add_argument(option, nargs="+", choices=names, default=names, metavar="NAME", help=summary)
    release = Path(__file__).resolve().parents[2] / "target/release/fexprc"
    for name, command in [("fexprc", str(release)), ("gfortran", "gfortran"), ("flang", "flang-22")]:
        parser.add_argument(f"--{name}", default=command, metavar="COMMAND", help="(default: %(default)s)")
    parser.add_argument("--repeat", type=int, default=3, metavar="N", help="take the best of N runs (default: 3)")
    parser.add_argument(
        "--limit", type=float, default=20, metavar="SECONDS", help="stop a peer's compilation after this (default: 20)"
    )
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="work in FOLDER and leave the files there")
    return parser


def main() -> int:
    options = parser().parse_args()
    if options.repeat < 1 or options.limit <= 0:
        parser().error("--repeat and --limit must be positive")
    compilers = {}
    for name in options.compilers:
        command = shutil.which(getattr(options, name))
        if command is None:
            parser().error(f"cannot find {getattr(options, name)}: give --{name}, or leave it out of --compilers")
        compilers[name] = str(Path(command).absolute())
        version = subprocess.run([command, "--version"], capture_output=True, text=True, check=False).stdout
        print("-", version.partition("\n")[0])
    print(f"- Wall-clock seconds, the best of {options.repeat}, and the peak resident memory of the largest process")

    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        workloads = [workload for workload in WORKLOADS if workload.name in options.workloads]
        kernels = [kernel for kernel in KERNELS if kernel.stem in options.kernels]
        benchmark = Benchmark(compilers, workloads, kernels, options.repeat, options.limit, folder)
        for part in options.parts:
            PARTS[part](benchmark)
    for fault in benchmark.faults:
        print(fault, file=sys.stderr)
    return 1 if benchmark.faults else 0
