"""Writes measurements as Markdown."""

import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from .measuring import Measurement

Results = dict[str, Measurement]
"""By compiler."""

NOTHING = "-"


def start_table(title: str, headings: list[str]) -> None:
    print(f"\n### {title}\n")
    row(headings)
    print("|---|" + "---:|" * (len(headings) - 1))


def row(cells: list[str]) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def seconds(run: Measurement) -> str:
    if run.state == "done":
        return f"{run.seconds:.3f}"
    return f"over {run.seconds:.0f}" if run.state == "over" else "failed"


def megabytes(run: Measurement) -> str:
    return {"done": f"{run.megabytes:.0f}", "over": f"over {run.megabytes:.0f}"}.get(run.state, NOTHING)


@dataclass(frozen=True)
class Ratio:
    value: float
    is_lower_bound: bool


def times_faster(results: Results) -> Ratio | None:
    """fexprc against the faster peer."""
    own = results.get("fexprc")
    peers = [run for name, run in results.items() if name != "fexprc" and run.state != "failed"]
    if own is None or own.state != "done" or not peers:
        return None
    fastest = min(peers, key=lambda run: run.seconds)
    return Ratio(fastest.seconds / own.seconds, fastest.state == "over")


def geometric_mean(ratios: Sequence[Ratio | None]) -> Ratio | None:
    """There is none if any ratio is missing."""
    known = [given for given in ratios if given is not None]
    if len(known) < len(ratios):
        return None
    value = statistics.geometric_mean(given.value for given in known)
    return Ratio(value, any(given.is_lower_bound for given in known))


def ratio(given: Ratio | None) -> str:
    return NOTHING if given is None else f"{'over ' * given.is_lower_bound}{given.value:.2f}"
