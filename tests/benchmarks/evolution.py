"""Open-ended evolution, beside the plain numpy loop."""

import tracemalloc
from fractions import Fraction
from functools import partial

from tests.benchmarks.engine import GAMES, MATCH, ROUNDS
from tests.benchmarks.measure import Row, ms, side_by_side
from tests.plain_player import play_plainly
from zdgui import Game
from zdgui.core.chain import IDEAL
from zdgui.core.open_evolution import OpenSetup, evolve_openly

MUTANTS = 2_000_000
SIZES = (100, 10, 2)


def evolve(size, mutants=MUTANTS):
    """In the donation game with b = 3 and c = 1, at selection 1."""
    return evolve_openly(OpenSetup(Game.symmetric(2, -1, 3, 0), IDEAL, size, Fraction(1), mutants))


def evolution_rows():
    plain, *times = side_by_side(
        lambda: play_plainly(*MATCH, games=GAMES, rounds=ROUNDS),
        *(partial(evolve, size) for size in SIZES),
        repeats=3,
    )
    for size, time in zip(SIZES, times, strict=True):
        yield Row(
            f"Two million mutants at N = {size}, as a share of the plain numpy loop",
            f"{time / plain:.2f} ({ms(time)} against {ms(plain)})",
            "3",
            is_met=time <= 3 * plain,
        )
    peaks = []
    for mutants in (MUTANTS // 20, MUTANTS):
        tracemalloc.start()
        evolve(100, mutants)
        peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
    yield Row(
        "Memory at 100,000 and two million mutants",
        f"{peaks[0]:.1f} MB and {peaks[1]:.1f} MB",
        "flat",
        is_met=peaks[1] < 1.1 * peaks[0],
    )
