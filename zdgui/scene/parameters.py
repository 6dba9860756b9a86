"""Every slider: its words, its range, what is feasible on it, and what it does to a scene."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from zdgui.common import limits
from zdgui.common.number_parsing import within
from zdgui.common.numbers import HALF, ONE, ZERO, round_step
from zdgui.core.chain import Conditions
from zdgui.core.equilibria import maximin
from zdgui.core.game import OUTCOMES, Game, outcome_initials, payoff_span
from zdgui.core.intervals import Interval
from zdgui.core.ranges import feasible_values
from zdgui.core.zd import Side, seen_by
from zdgui.scene.edits import with_kind
from zdgui.scene.field_rules import Bounds, SliderSpec, declared
from zdgui.scene.folk_point import folk_point
from zdgui.scene.games import FORMS, form_sliders, natural_form, payoff_values, with_payoffs
from zdgui.scene.kinds import ZD_KINDS
from zdgui.scene.player import Player, solved_for
from zdgui.scene.resolving import (
    expand_named_strategy,
    explicit_kind,
    in_play,
    kind_of,
    line_of,
    setting,
)
from zdgui.scene.scales import UNIT, Track, Warp
from zdgui.scene.scene import SIDES, Scene

BOUNDS = declared(Player, Bounds) | declared(Scene, Bounds)


def checked(key: str, value: object) -> Fraction | int:
    """Return a number of a scene or a player exactly, or refuse it by name."""
    return BOUNDS[key].check(value)


@dataclass(frozen=True)
class Parameter:
    """A slider: its words, and how it reads and changes a scene."""

    key: str
    symbol: str
    words: str
    tip: str
    get: Callable[[Scene], Fraction]
    put: Callable[[Scene, Fraction], Scene]
    usual_track: Callable[[Scene], Track]
    landmarks: Callable[[Scene], list[Fraction]] = lambda scene: []
    feasible: Callable[[Scene], tuple[Interval, ...] | None] = lambda scene: None
    is_in_play: Callable[[Scene], bool] = lambda scene: True
    side: Side | None = None

    @property
    def label(self) -> str:
        return f"{self.symbol} {self.words}".strip()

    def label_in(self, game: Game) -> str:
        """Return the label, with an outcome such as “ud” in the game's own initials."""
        start, _, last = self.label.rpartition(" ")
        if last not in OUTCOMES:
            return self.label
        return f"{start} {outcome_initials(seen_by(game, self.side or 'x'), OUTCOMES.index(last))}"

    @property
    def full_label(self) -> str:
        """The label with its player, for use away from that player's own section."""
        return f"Y: {self.label}" if self.side == "y" else self.label

    def track(self, scene: Scene) -> Track:
        return self.usual_track(scene).including(self.get(scene))

    def is_feasible(self, scene: Scene) -> bool:
        stretches, value = self.feasible(scene), self.get(scene)
        return stretches is None or any(low <= value <= high for low, high in stretches)

    def marks(self, scene: Scene) -> list[Fraction]:
        """Return the values that the handle snaps to."""
        bounds = [end for interval in self.feasible(scene) or () for end in interval]
        return self.landmarks(scene) + [Fraction(end) for end in bounds if math.isfinite(end)]


@lru_cache(maxsize=8)
def _payoff_track(game: Game, margin: Fraction) -> Track:
    values, span = game.x + game.y, payoff_span(game)
    step = round_step(span / 4)
    low = math.floor((min(values) - margin * span) / step) * step
    high = math.ceil((max(values) + margin * span) / step) * step
    return Track(max(low, Fraction(-limits.PAYOFF)), min(high, Fraction(limits.PAYOFF)))


_PAYOFF_WORDS = {
    "R": ("reward", "What each gets when both play the first action"),
    "S": ("sucker", "What the first action gets against the second"),
    "T": ("temptation", "What the second action gets against the first"),
    "P": ("punishment", "What each gets when both play the second action"),
    "F": ("favourite", "What meeting at one's own favourite pays"),
    "C": ("apart", "What each gets alone at their own favourite"),
    "L": ("lost", "What each gets alone at the other's favourite"),
    "D": ("deferring", "What meeting at the other's favourite pays"),
}


def _payoff(form: str, key: str) -> Parameter:
    def put(scene: Scene, value: Fraction) -> Scene:
        # Outside its own form, a slider moves just its own cells.
        cells = {
            cell: value for cell, k in zip(FORMS["free"], FORMS[form], strict=True) if k == key
        }
        game = with_payoffs(scene.game, "free", cells)
        return scene.changed(game=game, form=form if scene.form == form else natural_form(game))

    if form == "free":
        who, outcome = key[0].upper(), key[2:]
        symbol, words, tip = who, f"at {outcome}", f"{who}'s payoff at {outcome}, X's move first"
    else:
        symbol, (words, tip) = key, _PAYOFF_WORDS[key]
    return Parameter(
        key,
        symbol,
        words,
        tip,
        lambda scene: payoff_values(scene.game, form)[key],
        put,
        lambda scene: _payoff_track(scene.game, Fraction(2, 5)),
        lambda scene: [v for k, v in payoff_values(scene.game, form).items() if k != key],
    )


def _donation(key: str, words: str, tip: str) -> Parameter:
    def put(scene: Scene, value: Fraction) -> Scene:
        game = with_payoffs(scene.game, "donation", {key: value})
        return scene.changed(game=game, form="donation")

    def track(scene: Scene) -> Track:
        largest = max(map(abs, payoff_values(scene.game, "donation").values())) or ONE
        return Track(ZERO, min(4 * round_step(largest), Fraction(limits.PAYOFF)))

    return Parameter(
        key,
        key,
        words,
        tip,
        lambda scene: payoff_values(scene.game, "donation")[key],
        put,
        track,
        lambda scene: [v for k, v in payoff_values(scene.game, "donation").items() if k != key],
    )


def player_key(side: Side, key: str) -> str:
    return key if side == "x" else f"y_{key}"


@lru_cache(maxsize=64)
def _feasible(
    game: Game,
    kind: str,
    key: str,
    others: tuple[tuple[str, Fraction], ...],
    solved: tuple[Conditions, Fraction | None],
) -> tuple[Interval, ...]:
    """Return the possible values of `key`, given the kind's `others` and what it is solved for."""
    player = Player(kind).changed(**dict(others))
    return feasible_values(
        game, lambda value: line_of(player.changed(**{key: value}), game, kind), *solved
    )


def _line_setting(side: Side, usual: str, key: str, symbol: str, words: str, tip: str) -> Parameter:
    """Return a slider that puts the kind `usual` in play, unless the player's own kind has it."""

    def kind_for(player: Player) -> str:
        return player.kind if key in kind_of(player).keys else usual

    def own(scene: Scene) -> tuple[Player, Game]:
        game = seen_by(scene.game, side)
        return expand_named_strategy(scene.player(side), game), game

    def put(scene: Scene, value: Fraction) -> Scene:
        player, game = own(scene)
        player = in_play(player, game, kind_for(player))
        return scene.with_player(side, player.changed(**{key: checked(key, value)}))

    def track(scene: Scene) -> Track:
        if key == "chi":
            return Track(Fraction(1, 4), Fraction(50), Warp.LOG)
        if key in ("alpha", "beta"):
            return Track(Fraction(-10), Fraction(10))
        payoffs = _payoff_track(scene.game, Fraction(1, 50))
        widest = 2 * max(abs(payoffs.low), abs(payoffs.high))
        return Track(-widest, widest) if key == "gamma" else payoffs

    def landmarks(scene: Scene) -> list[Fraction]:
        game = own(scene)[1]
        if key in ("offset", "target"):
            return [*game.y, maximin(game)[1]]
        return [ONE] if key == "chi" else [ZERO]

    def feasible(scene: Scene) -> tuple[Interval, ...]:
        player, game = own(scene)
        kind = kind_for(player)
        # Only the numbers that matter go into the cache's key.
        others = tuple((k, setting(player, game, k)) for k in ZD_KINDS[kind].keys if k != key)
        return _feasible(game, kind, key, others, solved_for(player, scene.conditions))

    return Parameter(
        player_key(side, key),
        symbol,
        words,
        tip,
        lambda scene: setting(*own(scene), key),
        put,
        track,
        landmarks,
        feasible,
        lambda scene: key in kind_of(own(scene)[0]).keys,
        side,
    )


def _option(side: Side, key: str, words: str, tip: str, track: Track) -> Parameter:
    def put(scene: Scene, value: Fraction) -> Scene:
        player = expand_named_strategy(scene.player(side), seen_by(scene.game, side))
        return scene.with_player(side, player.changed(**{key: checked(key, value)}))

    return Parameter(
        player_key(side, key),
        "",
        words,
        tip,
        lambda scene: setting(scene.player(side), seen_by(scene.game, side), key),
        put,
        lambda scene: track,
        lambda scene: [HALF, ONE],
        side=side,
    )


def _probability(side: Side, index: int) -> Parameter:
    def put(scene: Scene, value: Fraction) -> Scene:
        player = with_kind(scene, side, "memory-one").player(side)
        p = (*player.p[:index], within(value, 0, 1, "a probability"), *player.p[index + 1 :])
        return scene.with_player(side, player.changed(p=p))

    return Parameter(
        player_key(side, f"p{index + 1}"),
        ("p" if side == "x" else "q") + "₁₂₃₄"[index],
        f"after {OUTCOMES[index]}",
        "The probability of the first action after this outcome, own move first",
        lambda scene: scene.player(side).p[index],
        put,
        lambda scene: UNIT,
        lambda scene: [HALF],
        is_in_play=lambda scene: scene.player(side).kind == "memory-one",
        side=side,
    )


def _picked_payoff(player: int) -> Parameter:
    key, who = f"folk_{SIDES[player]}", SIDES[player].upper()
    return Parameter(
        key,
        "",
        f"payoff of {who}",
        f"What the trigger strategies are to give {who} on average",
        lambda scene: folk_point(scene)[player],
        lambda scene, value: scene.changed(**{key: checked(key, value)}),
        lambda scene: _payoff_track(scene.game, Fraction(1, 50)),
        lambda scene: [corner[player] for corner in scene.game.corners],
    )


def _scene_number(key: str, spec: SliderSpec) -> Parameter:
    return Parameter(
        key,
        spec.symbol,
        spec.words,
        spec.tip,
        lambda scene: Fraction(getattr(scene, key)),
        lambda scene, value: scene.changed(**{key: checked(key, value)}),
        lambda scene: spec.track,
    )


_LINE_SETTINGS = (
    (
        "extortion",
        "chi",
        "χ",
        "factor",
        "How many times the other's gain, or loss, the player takes",
    ),
    ("extortion", "offset", "Δ", "baseline", "Extortion: the payoff from which gains are counted"),
    ("mischief", "target", "", "target", "Mischief: the payoff at which the other is held"),
    ("line", "alpha", "α", "own", "The weight of one's own payoff in α·own + β·other + γ = 0"),
    ("line", "beta", "β", "other", "The weight of the other's payoff in α·own + β·other + γ = 0"),
    ("line", "gamma", "γ", "constant", "The constant in α·own + β·other + γ = 0"),
)
_OPTIONS = (
    ("scale", "scale", "How sharply a ZD strategy reacts; its line stays", Track(ONE / 100, ONE)),
    ("first", "first move", "The probability of the first action in the first round", UNIT),
    ("credit", "credit", "How much of a payoff also goes to the action before", UNIT),
)
PARAMETERS = {
    parameter.key: parameter
    for parameter in (
        *(_payoff(form, key) for form in FORMS if form != "donation" for key in form_sliders(form)),
        _donation("b", "benefit", "What the first action gives to the other player"),
        _donation("c", "cost", "What the first action costs the one who plays it"),
        *(_line_setting(side, *row) for side in SIDES for row in _LINE_SETTINGS),
        *(_probability(side, index) for side in SIDES for index in range(4)),
        *(_option(side, *row) for side in SIDES for row in _OPTIONS),
        *map(_picked_payoff, (0, 1)),
        *(_scene_number(key, spec) for key, spec in declared(Scene, SliderSpec).items()),
    )
}


def match_sliders(scene: Scene) -> list[str]:
    """Return the sliders that bear on the match of X and Y, the likeliest first."""
    keys = ["chi", "offset", "target"]
    for side in SIDES:
        kind = explicit_kind(scene.player(side), seen_by(scene.game, side))
        own = [*kind.sliders, *(key for key in kind.options if key != "first")]
        keys += [player_key(side, key) for key in own]
    return list(dict.fromkeys([*keys, *form_sliders(scene.form), "discount", "noise"]))
