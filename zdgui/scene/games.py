"""The named games, and the three ways of setting payoffs."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from zdgui.core.game import Game, Vector

_DILEMMA = ("Cooperate", "Defect")


@dataclass(frozen=True)
class Preset:
    title: str
    game: Game


PRESETS = {
    "prisoners-dilemma": Preset("Prisoner's Dilemma", Game.symmetric(3, 0, 5, 1, _DILEMMA)),
    "stag-hunt": Preset("Stag Hunt", Game.symmetric(10, 0, 8, 8, ("Stag", "Hare"))),
    "chicken": Preset("Chicken", Game.symmetric(6, 2, 7, 0, ("Swerve", "Dare"))),
    "battle-of-the-sexes": Preset(
        "Battle of the Sexes", Game.battle(5, 1, 1, 3, ("Opera", "Football"))
    ),
    "harsh-dilemma": Preset("Harsh dilemma", Game.symmetric(10, 0, 11, 9, _DILEMMA)),
    "donation": Preset("Donation game", Game.symmetric(2, -1, 3, 0, ("Give", "Keep"))),
    "deadlock": Preset("Deadlock", Game.symmetric(1, 0, 3, 2, _DILEMMA)),
    "harmony": Preset("Harmony", Game.symmetric(4, 2, 3, 1, _DILEMMA)),
    "coordination": Preset("Coordination", Game.symmetric(2, 0, 0, 1, ("Left", "Right"))),
    "matching-pennies": Preset(
        "Matching Pennies", Game((1, -1, -1, 1), (-1, 1, 1, -1), ("Heads", "Tails"))
    ),
}

FREE_KEYS = ("x_uu", "x_ud", "x_du", "x_dd", "y_uu", "y_ud", "y_du", "y_dd")

# Which slider sets each of the eight payoffs, X's four first.
FORMS = {
    "symmetric": tuple("RSTPRTSP"),
    "battle": tuple("FCLDDCLF"),
    "free": FREE_KEYS,
}


def preset_key(game: Game) -> str | None:
    return next((key for key, preset in PRESETS.items() if preset.game == game), None)


@lru_cache(maxsize=8)
def payoff_values(game: Game, form: str) -> Mapping[str, Fraction]:
    """Each slider's value. Where the game does not fit the form, X's payoffs decide."""
    values: dict[str, Fraction] = {}
    for key, value in zip(FORMS[form], game.x + game.y, strict=True):
        values.setdefault(key, value)
    return values


def with_payoffs(game: Game, form: str, changes: dict[str, Fraction]) -> Game:
    values = {**payoff_values(game, form), **changes}
    payoffs: Vector = tuple(values[key] for key in FORMS[form])
    return Game(payoffs[:4], payoffs[4:], game.x_actions, game.y_actions)


def natural_form(game: Game) -> str:
    """The form with the fewest sliders that fits."""
    return next(form for form in FORMS if with_payoffs(game, form, {}) == game)
