"""What the benchmarks share: running SRL, timing a peer, and one row of the table."""

import json
import math
import subprocess
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parents[1]
BUILD = ROOT / "build" / "bench"
RUNS = 7
# Short work is repeated for this many seconds, on both sides, to outlast a busy moment of the machine.
LEAST = 2.0
T = TypeVar("T")


@dataclass
class Run:
    seconds: float
    steps: int
    text: str
    nodes: float


def build() -> None:
    BUILD.mkdir(parents=True, exist_ok=True)
    subprocess.run(["go", "build", "-o", BUILD / "timer", "./bench/timer"], cwd=ROOT, check=True)


def srl(program: str, *flags: str, runs: int = RUNS) -> Run:
    command: list[Path | str] = [BUILD / "timer", f"-runs={runs}", f"-least={LEAST if runs > 1 else 0}s", *flags]
    output = subprocess.check_output(command, input=program, text=True)
    return Run(**json.loads(output))


def numbers(text: str) -> list[float]:
    """The numbers of a printed list, with nested lists flattened."""
    return [float(item.strip("[] ")) for item in text.split(",")]


def best(work: Callable[[], T], clear: Callable[[], object] = lambda: None, runs: int = RUNS) -> tuple[float, T]:
    """The best time of several runs, with the peer's caches cleared before each, and its answer."""
    seconds, end = math.inf, time.monotonic() + LEAST
    while runs > 0 or time.monotonic() < end:
        runs -= 1
        clear()
        start = time.perf_counter()
        answer = work()
        seconds = min(seconds, time.perf_counter() - start)
    return seconds, answer


def agree(work: str, ours: Sequence[float], theirs: Sequence[float]) -> None:
    if not all(math.isclose(a, b, rel_tol=1e-7) for a, b in zip(ours, theirs, strict=True)):
        raise SystemExit(f"{work}: the answers differ: {ours[:5]} and {theirs[:5]}")


def duration(seconds: float) -> str:
    for unit, size in (("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{float(f'{seconds / size:.3g}'):g} {unit}"
    return f"{seconds * 1e9:.0f} ns"


def header() -> None:
    print("\n| Work | Peer | SRL | Peer's time | Peer ÷ SRL |\n|---|---|--:|--:|--:|")


def row(work: str, peer: str, ours: float, theirs: float) -> None:
    ratio_row(work, peer, theirs / ours, f"{duration(ours)} | {duration(theirs)}")


def ratio_row(work: str, peer: str, ratio: float, times: str = "|") -> None:
    print(f"| {work} | {peer} | {times} | {float(f'{ratio:.3g}'):g} |", flush=True)
