"""The named games, and the ways of setting payoffs."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from zdgui.common.numbers import ZERO
from zdgui.core.game import Game, Vector

_DILEMMA = ("Cooperate", "Defect")
DONATION_ACTIONS = ("Give", "Keep")


@dataclass(frozen=True)
class Preset:
    """A game with a name."""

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
    "donation": Preset("Donation game", Game.symmetric(2, -1, 3, 0, DONATION_ACTIONS)),
    "deadlock": Preset("Deadlock", Game.symmetric(1, 0, 3, 2, _DILEMMA)),
    "harmony": Preset("Harmony", Game.symmetric(4, 2, 3, 1, _DILEMMA)),
    "coordination": Preset("Coordination", Game.symmetric(2, 0, 0, 1, ("Left", "Right"))),
    "matching-pennies": Preset(
        "Matching Pennies", Game((1, -1, -1, 1), (-1, 1, 1, -1), ("Heads", "Tails"))
    ),
}

FREE_KEYS = ("x_uu", "x_ud", "x_du", "x_dd", "y_uu", "y_ud", "y_du", "y_dd")

# What each way of setting payoffs calls the eight of them, X's four first. Fewest sliders first.
FORMS = {
    "donation": ("b − c", "−c", "b", "P", "b − c", "b", "−c", "P"),
    "symmetric": tuple("RSTPRTSP"),
    "battle": tuple("FCLDDCLF"),
    "free": FREE_KEYS,
}


def preset_key(game: Game) -> str | None:
    return next((key for key, preset in PRESETS.items() if preset.game == game), None)


def listed_key(game: Game) -> str | None:
    """Return the named game to list this one as. A donation game stays one at any b and c."""
    is_donation = game.x_actions == DONATION_ACTIONS and with_payoffs(game, "donation", {}) == game
    return "donation" if is_donation else preset_key(game)


def form_sliders(form: str) -> tuple[str, ...]:
    """Return the keys of the sliders that set the payoffs in a form."""
    return ("b", "c") if form == "donation" else tuple(dict.fromkeys(FORMS[form]))


@lru_cache(maxsize=8)
def payoff_values(game: Game, form: str) -> Mapping[str, Fraction]:
    """Return each slider's value. Where the game does not fit the form, X's payoffs decide."""
    if form == "donation":
        _, sucker, temptation, punishment = game.x
        return {"b": temptation - punishment, "c": punishment - sucker}
    values: dict[str, Fraction] = {}
    for key, value in zip(FORMS[form], game.x + game.y, strict=True):
        values.setdefault(key, value)
    return values


def with_payoffs(game: Game, form: str, changes: dict[str, Fraction]) -> Game:
    """Return the game in a form, changed by the keys of sliders or by the names of payoffs."""
    values = {**payoff_values(game, form), **changes}
    if form == "donation":
        cost = -values["−c"] if "−c" in values else values["c"]
        benefit = values["b − c"] + cost if "b − c" in values else values["b"]
        values = {"b − c": benefit - cost, "−c": -cost, "b": benefit, "P": ZERO}
    payoffs: Vector = tuple(values[key] for key in FORMS[form])
    return Game(payoffs[:4], payoffs[4:], game.x_actions, game.y_actions)


def natural_form(game: Game) -> str:
    """Return the form with the fewest sliders that fits."""
    reward, sucker, temptation, punishment = game.x
    is_donation = punishment == 0 and sucker < 0 < reward == temptation + sucker
    return "donation" if is_donation and game.is_symmetric else cell_form(game)


def cell_form(game: Game) -> str:
    """Return the fitting form with the fewest sliders, each of which is one payoff.

    A named game in a scene file has this form.
    """
    forms = ("symmetric", "battle", "free")
    return next(form for form in forms if with_payoffs(game, form, {}) == game)
