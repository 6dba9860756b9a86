"""From a scene to its open-ended run, and to the runs of its sweep."""

from dataclasses import dataclass, replace
from fractions import Fraction

from zdgui.common import limits
from zdgui.common.numbers import round_step
from zdgui.core.game import Game, payoff_span
from zdgui.core.open_evolution import OpenSetup
from zdgui.scene.games import form_sliders, natural_form, payoff_values, with_payoffs
from zdgui.scene.scene import Scene

_SIZES = (2, 5, 10, 20, 50, 100, 200, 500, 1000)
_DISCOUNTS = tuple(Fraction(tenths, 10) for tenths in (0, 2, 4, 5, 6, 7, 8, 9, 10))
_STEPS_EACH_WAY = 4


@dataclass(frozen=True)
class SweepPoint:
    """One value of the swept quantity, and the run that it stands for."""

    value: Fraction
    setup: OpenSetup


def open_setup(scene: Scene) -> OpenSetup:
    """Return all that the scene's open-ended run depends on."""
    return OpenSetup(
        scene.game,
        scene.conditions,
        scene.size,
        scene.selection,
        scene.mutants,
        scene.mutant_draw,
        scene.seed,
    )


def sweep_keys(game: Game) -> tuple[str, ...]:
    """Return what can be swept in a symmetric game. Only a donation game has b and c."""
    donation = form_sliders("donation") if natural_form(game) == "donation" else ()
    return "size", "discount", *donation, *form_sliders("symmetric")


def swept_value(scene: Scene) -> Fraction:
    """Return the scene's own value of the quantity that it sweeps."""
    if scene.sweep in ("size", "discount"):
        return Fraction(getattr(scene, scene.sweep))
    return payoff_values(scene.game, _form_of(scene.sweep))[scene.sweep]


def sweep_points(scene: Scene) -> tuple[SweepPoint, ...]:
    """Return the runs of the scene's sweep in order, its own among them; none without a sweep."""
    if not scene.game.is_symmetric or scene.sweep not in sweep_keys(scene.game):
        return ()
    setup, own, key = open_setup(scene), swept_value(scene), scene.sweep
    if key == "size":
        sizes = sorted({*_SIZES, scene.size})
        return tuple(SweepPoint(Fraction(size), replace(setup, size=size)) for size in sizes)
    if key == "discount":
        return tuple(
            SweepPoint(value, replace(setup, conditions=replace(setup.conditions, discount=value)))
            for value in sorted({*_DISCOUNTS, own})
        )
    form, step = _form_of(key), round_step(payoff_span(scene.game) / (2 * _STEPS_EACH_WAY))
    values = [own + step * n for n in range(-_STEPS_EACH_WAY, _STEPS_EACH_WAY + 1)]
    return tuple(
        SweepPoint(value, replace(setup, game=with_payoffs(scene.game, form, {key: value})))
        for value in values
        if abs(value) <= limits.PAYOFF and (form != "donation" or value >= 0)
    )


def _form_of(key: str) -> str:
    return "donation" if key in form_sliders("donation") else "symmetric"
