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

        def stop() -> None:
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
            usage.ru_maxrss / 1024,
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
