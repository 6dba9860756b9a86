"""The named strategies."""

from dataclasses import dataclass, replace
from fractions import Fraction

from zdgui.common.numbers import HALF, ONE, ZERO
from zdgui.core.chain import Conditions
from zdgui.core.equilibria import maximin
from zdgui.core.game import UP_DOWN, Game
from zdgui.core.strategy import Strategy, switching
from zdgui.core.zd import Side, seen_by
from zdgui.scene.kinds import KINDS, Kind, MachineKind
from zdgui.scene.player import Player, ResolvedPlayer


@dataclass(frozen=True)
class Fixed(MachineKind):
    """A named strategy that plays the same in every game."""

    strategy: Strategy
    is_named = True

    @property
    def presumes_order(self) -> bool:
        return len(set(self.strategy.probabilities)) > 1

    def strategy_of(self, player: Player, game: Game) -> Strategy:
        return self.strategy


class Unconditional(Fixed):
    """Always one action, and called after it where the game names its actions."""

    def title_for(self, player: Player, game: Game) -> str:
        if game.x_actions == UP_DOWN:
            return self.title
        return f"Always {game.x_actions[0 if self.strategy.first else 1]}"


@dataclass(frozen=True)
class Recipe(Kind):
    """A named ZD strategy that is solved anew in each game, so that its name stays true."""

    chi: Fraction | None
    """None for mischief."""
    scale: Fraction
    generous: bool = False
    first: Fraction | None = None
    """The probability of opening with up, where its paper gives one."""
    is_named = True

    def expanded(self, player: Player, game: Game) -> Player:
        level = game.y[0] if self.generous else maximin(game)[1]
        if player.first is None and not player.calibrated:
            player = player.changed(first=self.first)
        if self.chi is None:
            return player.changed(kind="mischief", target=level, scale=self.scale)
        return player.changed(kind="extortion", chi=self.chi, offset=level, scale=self.scale)

    def resolve(
        self, player: Player, game: Game, side: Side, conditions: Conditions
    ) -> ResolvedPlayer:
        own = seen_by(game, side)
        explicit = self.expanded(player, own)
        kind = KINDS[explicit.kind]
        opening = self.first if explicit.first is None else explicit.first
        found = kind.resolve(explicit.changed(first=opening), game, side, conditions)
        if not found.plays:
            # A calibrated player gives up the paper's opening where only another hits the line.
            found = kind.resolve(explicit, game, side, conditions)
        if objection := self._objection(own):
            return ResolvedPlayer(self.title, None, found.line, reason=objection)
        return replace(found, title=self.title)

    def _objection(self, game: Game) -> str | None:
        """Say why the name would be untrue in this game, even if the line is possible."""
        best_shared = game.y[0] == game.x[0] and 2 * game.x[0] >= max(map(sum, game.corners))
        if self.generous and not best_shared:
            return (
                f"{self.title} needs mutual {game.x_actions[0]} to pay both alike and to be the "
                "best outcome for the two together, as it takes the first action as cooperating."
            )
        return None


def _one(*p: Fraction | int, first: Fraction | int) -> Strategy:
    return Strategy.memory_one(p, first)


_THIRD = Fraction(1, 3)

ZOO: dict[str, Fixed | Recipe] = {
    "all-up": Unconditional("All-up", "Always plays {up}.", _one(1, 1, 1, 1, first=1)),
    "all-down": Unconditional("All-down", "Always plays {down}.", _one(0, 0, 0, 0, first=0)),
    "random": Fixed("Random", "Tosses a coin every round.", _one(*[HALF] * 4, first=HALF)),
    "tit-for-tat": Fixed(
        "Tit-for-tat",
        "Opens with {up}, then copies the other's last move.",
        _one(1, 0, 1, 0, first=1),
    ),
    "generous-tit-for-tat": Fixed(
        "Generous tit-for-tat",
        "Tit-for-tat that answers {down} with {up} with probability 1/3.",
        _one(1, _THIRD, 1, _THIRD, first=1),
    ),
    "suspicious-tit-for-tat": Fixed(
        "Suspicious tit-for-tat", "Tit-for-tat that opens with {down}.", _one(1, 0, 1, 0, first=0)
    ),
    "tit-for-two-tats": Fixed(
        "Tit-for-two-tats",
        "Plays {down} only after the other has played it twice in a row.",
        Strategy.memory_n(0 if history & 0b0101 == 0b0101 else 1 for history in range(16)),
    ),
    "win-stay-lose-shift": Fixed(
        "Win-stay, lose-shift",
        "Opens with {up}. Repeats its move when the other played {up}, and otherwise switches.",
        _one(1, 0, 0, 1, first=1),
    ),
    "grim": Fixed(
        "Grim",
        "Plays {up} until the other first plays {down}, then {down} for ever.",
        Strategy((ONE, ZERO), ((0, 1, 0, 1), (1, 1, 1, 1))),
    ),
    "t2": Fixed(
        "T2",
        "Dal Bó and Fréchette's: answers {down} by either player with two rounds of {down}.",
        Strategy((ONE, ZERO, ZERO), ((0, 1, 1, 1), (2, 2, 2, 2), (0, 0, 0, 0))),
    ),
    "alternator": Fixed(
        "Alternator",
        "Plays {up} and {down} in turn, whatever happens.",
        Strategy((ONE, ZERO), ((1, 1, 1, 1), (0, 0, 0, 0))),
    ),
    "switcher": Fixed(
        "Switcher",
        "Changes every two rounds between tit-for-tat, always {down} and always {up}.",
        switching([(1, 0, 1, 0), (0, 0, 0, 0), (1, 1, 1, 1)], 2),
    ),
    "extort-2": Recipe(
        "Extort-2",
        "Stewart and Plotkin's extortioner: χ = 2 above the other's maximin. Opens with {up}.",
        Fraction(2),
        HALF,
        first=ONE,
    ),
    "zdgtft-2": Recipe(
        "ZDGTFT-2",
        "Stewart and Plotkin's generous ZD strategy: χ = 2 below mutual {up}. Opens with {up}.",
        Fraction(2),
        ONE,
        generous=True,
        first=ONE,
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


USUAL_NAMES = {
    "Cooperator": "all-up",
    "ALLC": "all-up",
    "Always Cooperate": "all-up",
    "Defector": "all-down",
    "ALLD": "all-down",
    "Always Defect": "all-down",
    "TFT": "tit-for-tat",
    "GTFT": "generous-tit-for-tat",
    "STFT": "suspicious-tit-for-tat",
    "TF2T": "tit-for-two-tats",
    "Tit For 2 Tats": "tit-for-two-tats",
    "WSLS": "win-stay-lose-shift",
    "Pavlov": "win-stay-lose-shift",
    "Grudger": "grim",
    "Grim trigger": "grim",
    "ZD-Extort-2": "extort-2",
    "ZD-GTFT-2": "zdgtft-2",
}
"""What the literature and the Axelrod library call them."""
