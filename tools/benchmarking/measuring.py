"""Runs a command and measures its time and memory."""

import contextlib
import math
import os
import signal
import subprocess
import tempfile
import threading
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

ERROR_CHARACTERS = 600


@dataclass(frozen=True)
class Measurement:
    state: Literal["done", "over", "failed"]
    seconds: float
    """By the wall clock. For a run that is over its limit, this and the memory are lower bounds."""
    megabytes: float
    """The peak resident size of the largest process. Linux never reports less than this script's own."""
    output: str
    errors: str


def peak_of_tree(process: int) -> float:
    """The megabytes of the largest running descendant, which a driver that is killed never gets to report."""
    try:
        status = Path(f"/proc/{process}/status").read_text().splitlines()
        children = Path(f"/proc/{process}/task/{process}/children").read_text().split()
    except OSError:
        return 0.0
    own = [int(line.split()[1]) / 1024 for line in status if line.startswith("VmHWM:")]
    return max([*own, *(peak_of_tree(int(child)) for child in children)], default=0.0)


def measure(command: list[str], folder: Path, limit: float) -> Measurement:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        # A process group of its own lets the limit stop a compiler driver's children too.
        process = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, "TMPDIR": str(folder)},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            start_new_session=True,
        )

        stopped_at = [0.0]

        def stop() -> None:
            stopped_at.append(peak_of_tree(process.pid))
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        timer = threading.Timer(limit, stop)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        except KeyboardInterrupt:
            stop()
            raise
        finally:
            timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Measurement(
            "done" if process.returncode == 0 else "over" if seconds >= limit else "failed",
            seconds,
            max(usage.ru_maxrss / 1024, *stopped_at),
            output.read().decode(errors="replace"),
            errors.read(ERROR_CHARACTERS).decode(errors="replace") or f"status {process.returncode}",
        )


def best(runs: list[Measurement]) -> Measurement:
    """The fastest run, unless one failed."""
    last = runs[-1]
    if last.state == "failed":
        return last
    fastest = min(runs, key=lambda run: run.seconds)
    return replace(fastest, megabytes=max(run.megabytes for run in runs))


def agree(one: str, other: str, tolerance: float) -> bool:
    """Whether two outputs hold the same finite numbers, however they are laid out."""
    try:
        first, second = ([float(word) for word in text.split()] for text in (one, other))
    except ValueError:
        return False
    return 0 < len(first) == len(second) and all(
        math.isfinite(a) and math.isclose(a, b, rel_tol=tolerance, abs_tol=1e-12)
        for a, b in zip(first, second, strict=True)
    )
