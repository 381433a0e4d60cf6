"""The parts of the benchmark. Each prints one table."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from . import tables
from .measuring import Measurement, agree, best, measure
from .tables import NOTHING, Ratio, Results
from .workloads import Workload

KERNELS = sorted((Path(__file__).resolve().parent.parent / "kernels").glob("*/*.f90"))
"""Each folder is a set with a table of its own."""
KERNEL_TOLERANCE = 2e-6
"""The kernels print seven digits."""
WORKLOAD_TOLERANCE = 1e-9
GROWTH_SCALE = 10
PATIENCE = 600
"""The seconds allowed to fexprc, and to any kernel."""

IR_OPTIONS = {"fexprc": ["-o", "out.ll"], "gfortran": ["-S"], "flang": ["-S", "-emit-llvm"]}


@dataclass
class Benchmark:
    compilers: dict[str, str]
    """The command for each name in `IR_OPTIONS` that takes part."""
    workloads: list[Workload]
    kernels: list[Path]
    repeat: int
    limit: float
    folder: Path
    faults: list[str] = field(default_factory=list)

    def write(self, name: str, lines: Iterator[str]) -> str:
        with (self.folder / f"{name}.f90").open("w") as file:
            file.writelines(f"{line}\n" for line in lines)
        return f"{name}.f90"

    def run(self, compiler: str, command: list[str], limit: float) -> Measurement:
        run = measure(command, self.folder, PATIENCE if compiler == "fexprc" else limit)
        if run.state == "failed" or (run.state == "over" and compiler == "fexprc"):
            self.faults.append(f"`{' '.join(command)}` ({compiler}): {run.errors.strip()}")
        return run

    def race(self, commands: dict[str, list[str]], limit: float) -> Results:
        """The compilers take turns, so that a change in the machine's load falls on all of them."""
        runs: dict[str, list[Measurement]] = {name: [] for name in commands}
        for _ in range(self.repeat):
            for name, command in commands.items():
                if all(run.state == "done" for run in runs[name]):
                    runs[name].append(self.run(name, command, limit))
        return {name: best(own) for name, own in runs.items()}

    def build(self, source: str, level: str) -> dict[str, list[str]]:
        """The command to run each compiler's executable, for those that made one in time."""
        return {
            name: [f"./{name}.out"]
            for name, command in self.compilers.items()
            if self.run(name, [command, "-w", level, source, "-o", f"{name}.out"], self.limit).state == "done"
        }

    def agreement(self, subject: str, results: Results, tolerance: float) -> str:
        outputs = {name: run.output for name, run in results.items() if run.state == "done"}
        own = outputs.pop("fexprc", None)
        if own is None or not outputs:
            return "not compared"
        differing = ", ".join(name for name, output in outputs.items() if not agree(own, output, tolerance))
        if differing:
            self.faults.append(f"{subject}: fexprc's result differs from that of {differing}")
            return f"differs from {differing}"
        return "as " + ", ".join(outputs)

    def headings(self, unit: str) -> list[str]:
        return [f"{name} {unit}" for name in self.compilers]

    def results(self) -> None:
        tables.start_table("Results of the workloads", ["Workload", "fexprc's result"])
        for workload in self.workloads:
            built = self.build(self.write(f"run_{workload.name}", workload.runnable(1)), "-O0")
            results = {name: self.run(name, command, self.limit) for name, command in built.items()}
            tables.row([workload.name, self.agreement(workload.name, results, WORKLOAD_TOLERANCE)])

    def compile(self, title: str, option: str | None) -> None:
        """Without an option, the compilers write IR."""
        tables.start_table(title, ["Workload", *self.headings("s"), "Times faster", *self.headings("MB")])
        for workload in self.workloads:
            source = self.write(workload.name, workload.source(1))
            commands = {
                name: [command, "-w", source, *([option] if option else IR_OPTIONS[name])]
                for name, command in self.compilers.items()
            }
            results = self.race(commands, self.limit)
            ratio = tables.times_faster(results)
            seconds, megabytes = map(tables.seconds, results.values()), map(tables.megabytes, results.values())
            tables.row([workload.name, *seconds, tables.ratio(ratio), *megabytes])

    def growth(self) -> None:
        if "fexprc" not in self.compilers:
            return
        larger = f"at {GROWTH_SCALE}x"
        headings = ["Workload", "s", f"s {larger}", "Growth", "MB", f"MB {larger}", "Growth"]
        tables.start_table("Growth of fexprc, source to IR", headings)
        for workload in (workload for workload in self.workloads if workload.name != "tiny"):
            runs = []
            for scale in (1, GROWTH_SCALE):
                source = self.write(workload.name, workload.source(scale))
                command = [self.compilers["fexprc"], "-w", source, *IR_OPTIONS["fexprc"]]
                runs.append(self.race({"fexprc": command}, PATIENCE)["fexprc"])
            small, large = runs
            growths = [large.seconds / small.seconds, large.megabytes / small.megabytes]
            is_done = small.state == large.state == "done"
            time, memory = (f"{growth:.1f}" if is_done else NOTHING for growth in growths)
            tables.row([workload.name, *map(tables.seconds, runs), time, *map(tables.megabytes, runs), memory])

    def generated_code(self) -> None:
        headings = ["Kernel", *self.headings("s"), "Times faster", "Without AVX2", "fexprc's result"]
        for folder, kernels in itertools.groupby(self.kernels, lambda kernel: kernel.parent.name):
            tables.start_table(f"Generated code at -O3: `{folder}`", headings)
            columns = zip(*map(self.kernel_row, kernels), strict=True)
            means = [tables.ratio(tables.geometric_mean(column)) for column in columns]
            tables.row(["Geometric mean", *[""] * len(self.compilers), *means, ""])

    def kernel_row(self, kernel: Path) -> list[Ratio | None]:
        """Gives how many times faster fexprc's program is, with its AVX2 versions and without them."""
        commands = self.build(str(kernel), "-O3")
        if "fexprc" in commands:
            command = [self.compilers["fexprc"], "-w", "-O3", "--no-avx2", str(kernel), "-o", "baseline.out"]
            if self.run("fexprc", command, self.limit).state == "done":
                commands["baseline"] = ["./baseline.out"]
        results = self.race(commands, PATIENCE)
        baseline = results.pop("baseline", None)
        without_avx2 = tables.times_faster({**results, "fexprc": baseline}) if baseline else None
        ratios = [tables.times_faster(results), without_avx2]
        if baseline and baseline.output != results["fexprc"].output:
            self.faults.append(f"{kernel.stem}: --no-avx2 changes the result")
        seconds = [tables.seconds(results[name]) if name in results else "not built" for name in self.compilers]
        agreement = self.agreement(kernel.stem, results, KERNEL_TOLERANCE)
        tables.row([kernel.stem, *seconds, *map(tables.ratio, ratios), agreement])
        return ratios
