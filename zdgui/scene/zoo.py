"""The named strategies."""

from dataclasses import dataclass
from fractions import Fraction

from zdgui.common.numbers import HALF, ONE, ZERO
from zdgui.core.equilibria import maximin
from zdgui.core.game import Game
from zdgui.core.strategy import Strategy, switching


@dataclass(frozen=True)
class Fixed:
    """Plays the same in every game."""

    title: str
    description: str
    strategy: Strategy


@dataclass(frozen=True)
class Recipe:
    """A ZD strategy that is solved anew in each game, so that its name stays true."""

    title: str
    description: str
    chi: Fraction | None
    """None for mischief."""
    scale: Fraction
    generous: bool = False

    @property
    def kind(self) -> str:
        return "mischief" if self.chi is None else "extortion"

    def settings(self, game: Game) -> dict[str, Fraction]:
        level = game.y[0] if self.generous else maximin(game)[1]
        if self.chi is None:
            return {"target": level, "scale": self.scale}
        return {"chi": self.chi, "offset": level, "scale": self.scale}

    def objection(self, game: Game) -> str | None:
        """Why the name would be untrue in this game, even if the line is possible."""
        best_shared = game.y[0] == game.x[0] and 2 * game.x[0] >= max(map(sum, game.corners))
        if self.generous and not best_shared:
            return (
                f"Generosity needs mutual {game.x_actions[0]} to pay both alike and to be the "
                "best outcome for the two together."
            )
        return None


def _one(*p: Fraction | int, first: Fraction | int) -> Strategy:
    return Strategy.memory_one(p, first)


_THIRD = Fraction(1, 3)

ZOO: dict[str, Fixed | Recipe] = {
    "all-up": Fixed(
        "All-up", "Always plays up, which is the first action.", _one(1, 1, 1, 1, first=1)
    ),
    "all-down": Fixed(
        "All-down", "Always plays down, which is the second action.", _one(0, 0, 0, 0, first=0)
    ),
    "random": Fixed("Random", "Tosses a coin every round.", _one(*[HALF] * 4, first=HALF)),
    "tit-for-tat": Fixed(
        "Tit-for-tat", "Opens up, then copies the other's last move.", _one(1, 0, 1, 0, first=1)
    ),
    "generous-tit-for-tat": Fixed(
        "Generous tit-for-tat",
        "Tit-for-tat that forgives one down in three.",
        _one(1, _THIRD, 1, _THIRD, first=1),
    ),
    "suspicious-tit-for-tat": Fixed(
        "Suspicious tit-for-tat", "Tit-for-tat that opens down.", _one(1, 0, 1, 0, first=0)
    ),
    "tit-for-two-tats": Fixed(
        "Tit-for-two-tats",
        "Plays down only after two downs in a row from the other.",
        Strategy.memory_n(0 if history & 0b0101 == 0b0101 else 1 for history in range(16)),
    ),
    "win-stay-lose-shift": Fixed(
        "Win-stay, lose-shift",
        "Repeats its move after the other's up, and switches after a down.",
        _one(1, 0, 0, 1, first=1),
    ),
    "grim": Fixed(
        "Grim",
        "Plays up until the other's first down, then down for ever.",
        Strategy((ONE, ZERO), ((0, 1, 0, 1), (1, 1, 1, 1))),
    ),
    "alternator": Fixed(
        "Alternator",
        "Up, down, up, down, whatever happens.",
        Strategy((ONE, ZERO), ((1, 1, 1, 1), (0, 0, 0, 0))),
    ),
    "switcher": Fixed(
        "Switcher",
        "Changes every two rounds between tit-for-tat, all-down and all-up.",
        switching([(1, 0, 1, 0), (0, 0, 0, 0), (1, 1, 1, 1)], 2),
    ),
    "extort-2": Recipe(
        "Extort-2",
        "Stewart and Plotkin's extortioner: χ = 2 above the other's maximin.",
        Fraction(2),
        HALF,
    ),
    "zdgtft-2": Recipe(
        "ZDGTFT-2",
        "Stewart and Plotkin's generous ZD strategy: χ = 2 below mutual up.",
        Fraction(2),
        ONE,
        generous=True,
    ),
    "extort-3": Recipe(
        "Extort-3",
        "Press and Dyson's extortioner: χ = 3 above the other's maximin.",
        Fraction(3),
        HALF,
    ),
    "extort-10": Recipe(
        "Extort-10",
        "Roemheld's extortioner: χ = 10 above the other's maximin.",
        Fraction(10),
        Fraction(41, 50),
    ),
    "maximin-mischief": Recipe(
        "Maximin mischief",
        "Roemheld's mischief: holds the other at their maximin.",
        None,
        Fraction(2, 5),
    ),
}
