"""What the benchmarks share."""

import statistics
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    what: str
    measured: str
    must: str = ""
    aim: str = ""
    is_met: bool = True


def side_by_side(*tasks, repeats=5):
    """Each task's median time in seconds. They take turns, so that a busy machine slows all."""
    times = [[] for _ in tasks]
    for _ in range(repeats):
        for task, taken in zip(tasks, times, strict=True):
            start = time.perf_counter()
            task()
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def ms(seconds):
    return f"{1000 * seconds:.1f} ms" if seconds < 0.1 else f"{1000 * seconds:,.0f} ms"


def percentile(times, share):
    return sorted(times)[round(share * (len(times) - 1))]
