"""Prints the figures of docs/performance.md. Needs Linux, and a display of 1920×1080 or more."""

from itertools import chain

from tests.benchmarks.comparison import comparison_rows
from tests.benchmarks.engine import simulation_rows, tournament_rows
from tests.benchmarks.evolution import evolution_rows
from tests.benchmarks.logs import log_rows
from tests.benchmarks.window import window_rows

print("| What | Measured | Must reach | Aim |\n|---|---|---|---|")
for row in chain(
    window_rows(),
    log_rows(),
    comparison_rows(),
    simulation_rows(),
    tournament_rows(),
    evolution_rows(),
):
    measured = row.measured if row.is_met else f"{row.measured} **missed**"
    print(f"| {row.what} | {measured} | {row.must} | {row.aim} |", flush=True)
