"""The simulation and the tournament, beside a plain loop and the Axelrod library."""

import importlib.util
import tracemalloc
from fractions import Fraction

import zdgui as zd
from tests.benchmarks.measure import Row, ms, side_by_side
from tests.examples import CHICKEN, CHICKEN_EXTORTIONER, PD, PD_EXTORTIONER, RANDOM, last
from tests.plain_player import play_plainly
from zdgui.core.chain import IDEAL
from zdgui.core.round_robin import played_matches
from zdgui.core.simulation import simulation_steps
from zdgui.scene.player import Player
from zdgui.scene.population import Lineup
from zdgui.scene.resolving import resolve
from zdgui.scene.scene import Member, Scene
from zdgui.scene.zoo import ZOO

GAMES, ROUNDS = 10_000, 7_000
MATCH = CHICKEN, CHICKEN_EXTORTIONER, RANDOM
HAS_AXELROD = importlib.util.find_spec("axelrod") is not None
NO_AXELROD = "not run: install the extra “peers”"


def simulate(games=GAMES, rounds=ROUNDS, curves=True):
    return last(simulation_steps(*MATCH, IDEAL, games, rounds, 1, curves))


def population(size):
    """The scene's X, the whole zoo, and further extortioners."""
    extra = [Player("extortion", chi=Fraction(4 + n), offset=Fraction(1)) for n in range(size)]
    return tuple(map(Member, [Player("player-x"), *map(Player, ZOO), *extra][:size]))


def tournament(size, **options):
    resolve.cache_clear()
    played_matches.cache_clear()
    return Lineup.of(Scene(population=population(size), **options)).scores()


def simulation_rows():
    plain, scores, curves = side_by_side(
        lambda: play_plainly(*MATCH, games=GAMES, rounds=ROUNDS),
        lambda: simulate(curves=False),
        simulate,
    )
    for what, time in (("final scores", scores), ("with every curve and band", curves)):
        measured = f"{plain / time:.0f} times ({ms(time)} against {ms(plain)})"
        yield Row(
            f"10,000 × 7,000, {what}, against plain numpy", measured, "10", "40", plain >= 10 * time
        )
    what = "The same with every curve, against Axelrod (20 games, extrapolated)"
    if HAS_AXELROD:
        from tests import axelrod_peer

        peer, own = side_by_side(lambda: axelrod_peer.play(*MATCH, 20, ROUNDS), simulate, repeats=3)
        ratio = peer * GAMES / 20 / own
        yield Row(
            what,
            f"{ratio:,.0f} times ({peer * GAMES / 20:.0f} s)",
            "5,000",
            "25,000",
            ratio >= 5000,
        )
    else:
        yield Row(what, NO_AXELROD)
    base, wide, long = side_by_side(
        simulate,
        lambda: simulate(games=10 * GAMES),
        lambda: simulate(rounds=10 * ROUNDS),
        repeats=3,
    )
    growth = f"{wide / base:.1f} and {long / base:.1f} times"
    yield Row(
        "Time at 10 times the games, and the rounds",
        growth,
        "10",
        is_met=max(wide, long) <= 10 * base,
    )
    peaks = []
    for rounds in (ROUNDS, 100 * ROUNDS):
        tracemalloc.start()
        simulate(rounds=rounds)
        peaks.append(tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()
    memory = f"{peaks[0]:.1f} MB and {peaks[1]:.1f} MB"
    yield Row(
        "A simulation's memory at 7,000 and 700,000 rounds",
        memory,
        "flat",
        is_met=peaks[1] < 1.1 * peaks[0],
    )
    (learner,) = side_by_side(lambda: zd.simulate(PD, PD_EXTORTIONER, "reinforcement", games=1000))
    yield Row(
        "1,000 × 7,000 against the reinforcement learner",
        ms(learner),
        "500 ms",
        is_met=learner < 0.5,
    )


def tournament_rows():
    (large,) = side_by_side(lambda: tournament(64))
    yield Row("A tournament of 64 strategies", ms(large), "1 s", is_met=large < 1)
    what = "20 strategies, 200 rounds, against Axelrod with 10 repetitions"
    if not HAS_AXELROD:
        yield Row(what, NO_AXELROD)
        return
    from tests import axelrod_peer

    strategies = [resolve(m.player, PD, "x", IDEAL).strategy for m in population(21)[1:]]
    peer, own = side_by_side(
        lambda: axelrod_peer.tournament(PD, strategies, 200, 10),
        lambda: tournament(20, match_rounds=200),
        repeats=3,
    )
    yield Row(
        what,
        f"{peer / own:,.0f} times ({ms(own)} against {peer:.1f} s)",
        "100",
        is_met=peer >= 100 * own,
    )
