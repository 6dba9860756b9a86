"""The whole state of the window as one immutable value, and a lesson as a list of them."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from zdgui.common.numbers import ONE, ZERO
from zdgui.core.chain import Conditions
from zdgui.core.game import Game
from zdgui.core.zd import Side
from zdgui.scene.games import PRESETS
from zdgui.scene.player import Player

SIDES: tuple[Side, Side] = ("x", "y")

# Each screen's tabs, the first being its default.
SCREENS: dict[str, dict[str, str]] = {
    "explore": {"convergence": "Convergence", "error": "Error", "map": "Map", "chain": "Chain"},
    "respond": {
        "give-in": "Give in",
        "retaliate": "Retaliate",
        "in-kind": "Answer in kind",
        "outwit": "Outwit",
        "adapt": "Adapt",
        "learn": "Learn",
    },
    "play": {"known": "Against the scene's X", "hidden": "Against a hidden X"},
    "tournament": {"overview": "Overview", "rankings": "Rankings", "heat-map": "Heat map"},
    "evolve": {"dynamics": "Large population", "finite": "Finite population"},
}

PLANE_SCREENS = ("explore", "respond", "play")

FOLK_READINGS = {"nash-threat": "Nash threat", "minimax": "Minimax", "discounted": "At this δ"}

LAYERS = {
    "feasible": "Feasible payoffs",
    "corners": "Corner labels",
    "folk": "Folk region",
    "nash": "Nash equilibria",
    "maximin": "Maximin",
    "line": "X's line",
    "idle-line": "The line not in play",
    "y-line": "Y's line",
    "reach": "What Y can reach",
    "payoff": "Exact payoff",
    "games": "Simulated games",
    "pins": "Pinned lines",
}

# The screen and tab on which each plot is drawn.
PLOTS = {
    "plane": ("explore", "convergence"),
    "convergence": ("explore", "convergence"),
    "error": ("explore", "error"),
    "map": ("explore", "map"),
    "chain": ("explore", "chain"),
    "matrix": ("explore", "chain"),
    "determinant": ("explore", "chain"),
    "patience": ("respond", "give-in"),
    "retaliation": ("respond", "retaliate"),
    "deviation": ("respond", "in-kind"),
    "opponents": ("respond", "outwit"),
    "climb": ("respond", "adapt"),
    "learning": ("respond", "learn"),
    "averages": ("play", "known"),
    "history": ("play", "known"),
    "ranking": ("tournament", "rankings"),
    "wins": ("tournament", "rankings"),
    "heat-map": ("tournament", "heat-map"),
    "shares": ("evolve", "dynamics"),
    "flow": ("evolve", "dynamics"),
    "abundance": ("evolve", "finite"),
    "fixation": ("evolve", "finite"),
}

# Members of these kinds follow the scene's X or Y, sliders and all.
LIVE_KINDS: dict[str, Side] = {"player-x": "x", "player-y": "y"}


@dataclass(frozen=True)
class Member:
    """One strategy of a population. Shares are weights and need not add up to 1."""

    player: Player
    name: str = ""
    share: Fraction = ONE


@dataclass(frozen=True)
class Pin:
    """An earlier match, kept in view for comparison."""

    label: str
    game: Game
    x: Player
    y: Player
    discount: Fraction = ONE
    noise: Fraction = ZERO


@dataclass(frozen=True)
class Animation:
    """A slider that plays back and forth by itself."""

    slider: str
    start: Fraction
    end: Fraction
    seconds: Fraction = Fraction(5)


_DEFAULT_POPULATION = (
    "player-x",
    "all-up",
    "all-down",
    "random",
    "tit-for-tat",
    "generous-tit-for-tat",
    "win-stay-lose-shift",
    "grim",
    "zdgtft-2",
)


@dataclass(frozen=True)
class Scene:
    title: str = ""
    note: str = ""
    screen: str = "explore"
    tab: str = "convergence"
    game: Game = PRESETS["prisoners-dilemma"].game
    form: str = "symmetric"
    x: Player = Player("extortion", chi=Fraction(3), offset=ONE)
    y: Player = Player("random")
    discount: Fraction = ONE
    noise: Fraction = ZERO
    games: int = 10_000
    rounds: int = 7_000
    seed: int = 1

    population: tuple[Member, ...] = tuple(Member(Player(kind)) for kind in _DEFAULT_POPULATION)
    match_rounds: int | None = None
    mutation: Fraction = ZERO
    kin: bool = False
    size: int = 50
    selection: Fraction = Fraction(1, 10)

    folk: str = "nash-threat"
    hide: frozenset[str] = frozenset()
    plots: tuple[str, ...] = ()
    """The only plots to show; all when empty."""
    log_rounds: bool = True
    single_game: int = 1
    distance: Fraction | None = None
    pins: tuple[Pin, ...] = ()
    animation: Animation | None = None
    sliders: tuple[str, ...] = ()
    """The sliders that presenter mode shows."""
    conceal: bool = False
    """Whether the result waits to be revealed."""

    @property
    def conditions(self) -> Conditions:
        return Conditions(self.discount, self.noise)

    def player(self, side: Side) -> Player:
        return self.x if side == "x" else self.y

    def changed(self, **values: Any) -> "Scene":
        return replace(self, **values)

    def with_player(self, side: Side, player: Player) -> "Scene":
        return self.changed(**{side: player})

    def on(self, screen: str, tab: str | None = None) -> "Scene":
        """Turned to another screen or tab."""
        return self.changed(screen=screen, tab=tab or next(iter(SCREENS[screen])), plots=())


@dataclass(frozen=True)
class Lesson:
    scenes: tuple[Scene, ...] = (Scene(),)
    title: str = ""
