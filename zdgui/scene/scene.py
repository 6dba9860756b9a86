"""The whole state of the window as one immutable value, and a lesson as a list of them."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Annotated, Any

from zdgui.common import limits
from zdgui.common.numbers import HALF, ONE, ZERO
from zdgui.core.chain import Conditions
from zdgui.core.game import Game
from zdgui.core.mutants import MUTANT_DRAWS
from zdgui.core.recording import Recording
from zdgui.core.simulation import KEPT_GAMES
from zdgui.core.zd import Side
from zdgui.scene.field_rules import Bounds, OneOf, SliderSpec
from zdgui.scene.games import PRESETS
from zdgui.scene.played import Assignment, Match
from zdgui.scene.player import Player
from zdgui.scene.scales import UNIT, Track, Warp
from zdgui.scene.simulated_play import EXAMPLES
from zdgui.scene.zoom import Zoom

SIDES: tuple[Side, Side] = ("x", "y")

FOLK_READINGS = {"nash-threat": "Nash threat", "minimax": "Minimax", "discounted": "At this δ"}

# What open-ended evolution can be repeated over.
SWEEPS = {
    "none": "No sweep",
    "size": "Population size N",
    "discount": "Patience δ",
    "b": "Benefit b",
    "c": "Cost c",
    **{key: f"Payoff {key}" for key in "RSTP"},
}

CURVE_LAYERS = {
    "mean": "Mean of the games",
    "band": "5–95% band",
    "single": "One game",
    "limit": "Limit",
    "exact": "Exact mean ± σ",
}
"""The layers of the Convergence plot."""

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
    **CURVE_LAYERS,
}

HIDDEN_AT_FIRST = frozenset({"exact", "maximin"})
"""What a new scene hides. A file without the key `hide` shows every layer."""

STEP_LAYERS = {k: title for k, title in LAYERS.items() if k not in ("idle-line", *CURVE_LAYERS)} | {
    "answer": "What the tab adds"
}
"""The layers that can each wait for a click in presenter mode."""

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


USUAL_CANDIDATES = ("all-down", "all-up", "grim", "tit-for-tat", "win-stay-lose-shift", "t2")
"""The strategies whose shares Dal Bó and Fréchette estimate."""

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
    """All that the window shows. Each field but `form` is a key of the scene file."""

    title: str = ""
    note: str = ""
    screen: str = "explore"
    tab: str = "convergence"
    game: Game = PRESETS["prisoners-dilemma"].game
    form: str = "symmetric"
    """Which sliders set the payoffs: a key of FORMS."""
    x: Player = Player("extortion", chi=Fraction(3), offset=ONE)
    y: Player = Player("random")
    discount: Annotated[
        Fraction,
        Bounds(0, 1, "the discount factor"),
        SliderSpec("δ", "patience", "The discount factor: what the next round is worth", UNIT),
    ] = ONE
    noise: Annotated[
        Fraction,
        Bounds(0, HALF, "the noise"),
        SliderSpec(
            "ε", "noise", "The probability that a move comes out wrong", Track(ZERO, ONE / 5)
        ),
    ] = ZERO
    games: Annotated[int, Bounds(1, limits.GAMES, "the number of games", whole=True)] = 10_000
    rounds: Annotated[int, Bounds(1, limits.ROUNDS, "the number of rounds", whole=True)] = 7_000
    seed: Annotated[int, Bounds(0, limits.SEED, "the seed", whole=True)] = 1
    population: tuple[Member, ...] = tuple(Member(Player(kind)) for kind in _DEFAULT_POPULATION)
    match_rounds: Annotated[
        int | None, Bounds(1, limits.ROUNDS, "the number of rounds in a match", whole=True)
    ] = None
    mutation: Annotated[
        Fraction,
        Bounds(0, 1000, "the mutation rate"),
        SliderSpec(
            "",
            "mutation",
            "The rate at which players turn to a random strategy",
            Track(ZERO, ONE / 10),
        ),
    ] = ZERO
    kin: bool = False
    size: Annotated[
        int,
        Bounds(2, limits.POPULATION_SIZE, "the population size", whole=True),
        SliderSpec(
            "N",
            "players",
            "The population's size",
            Track(Fraction(2), Fraction(1000), Warp.LOG, whole=True),
        ),
    ] = 50
    selection: Annotated[
        Fraction,
        Bounds(0, 10**9, "the selection strength"),
        SliderSpec(
            "β",
            "selection",
            "How strongly a higher payoff makes a player worth copying",
            Track(ONE / 1000, Fraction(10), Warp.LOG),
        ),
    ] = Fraction(1, 10)
    mutants: Annotated[
        int,
        Bounds(1, limits.MUTANTS, "the number of mutants", whole=True),
        SliderSpec(
            "",
            "mutants",
            "How many random mutants try to take over, one after another",
            Track(Fraction(10**4), Fraction(10**7), Warp.LOG, whole=True),
        ),
    ] = 500_000
    mutant_draw: Annotated[str, OneOf(MUTANT_DRAWS, "mutant draw")] = "u-shaped"
    resident_at: Annotated[
        Fraction,
        Bounds(0, 1, "the resident's place in the run"),
        SliderSpec(
            "", "point in run", "Which resident to show: 0 is the first and 1 the last", UNIT
        ),
    ] = ONE
    sweep: Annotated[str, OneOf(SWEEPS, "sweep")] = "none"
    folk: Annotated[str, OneOf(FOLK_READINGS, "Folk reading")] = "nash-threat"
    folk_x: Annotated[
        Fraction | None, Bounds(-limits.PAYOFF, limits.PAYOFF, "X's picked payoff")
    ] = None
    folk_y: Annotated[
        Fraction | None, Bounds(-limits.PAYOFF, limits.PAYOFF, "Y's picked payoff")
    ] = None
    """The payoffs that the Folk tab sustains; None follows the game."""
    hide: frozenset[str] = frozenset()
    plots: tuple[str, ...] = ()
    """The only plots to show; all when empty."""
    zoom: tuple[Zoom, ...] = ()
    log_rounds: bool = True
    single_game: Annotated[int, Bounds(1, KEPT_GAMES, "the single game's number", whole=True)] = 1
    distance: Annotated[
        Fraction | None, Bounds(Fraction(1, 10**15), limits.PAYOFF, "the distance")
    ] = None
    pins: tuple[Pin, ...] = ()
    animation: Animation | None = None
    ranges: tuple[Animation, ...] = ()
    """How sliders play once they are started, where that was chosen."""
    steps: tuple[str, ...] = ()
    """The layers that presenter mode adds one click at a time, in this order."""
    sliders: tuple[str, ...] = ()
    """The sliders that presenter mode shows."""
    conceal: bool = False
    """Whether the result waits to be revealed."""
    match: Match | None = None
    """The user's own match against X."""
    hidden_match: Match | None = None
    assignment: Assignment | None = None
    """The terms of the hidden match, where a class is to play it."""
    recording: Recording | None = None
    example: Annotated[str | None, OneOf(EXAMPLES, "example")] = None
    """Play to simulate, where there is no recording."""
    by: str = ""
    """The column of the recorded play that makes the groups."""
    only: tuple[str, str] | None = None
    """A column and the value that a match must have to be shown."""
    focus: str = ""
    """The name of the chosen recorded player."""
    anonymous: bool = False
    candidates: tuple[str, ...] = USUAL_CANDIDATES
    """The named strategies whose shares are estimated."""

    @property
    def conditions(self) -> Conditions:
        return Conditions(self.discount, self.noise)

    def player(self, side: Side) -> Player:
        return self.x if side == "x" else self.y

    def changed(self, **values: Any) -> "Scene":
        return replace(self, **values)

    def with_player(self, side: Side, player: Player) -> "Scene":
        return self.changed(**{side: player})

    def on(self, screen: str, tab: str) -> "Scene":
        """Return the scene turned to a tab of a screen, with all of its plots."""
        return self.changed(screen=screen, tab=tab, plots=())


@dataclass(frozen=True)
class Lesson:
    """Scenes in order: the content of a scene file."""

    scenes: tuple[Scene, ...] = (Scene(),)
    title: str = ""
