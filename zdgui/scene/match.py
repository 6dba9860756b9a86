"""Playing as Y, one round at a time. Each move is an edit of the scene.

A scene has one match against its own X and one against a hidden X. Its tab says which is meant.
"""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.core.game import MIRROR, Floats, Game, payoff_array
from zdgui.core.learners import Agent, Learner, agent
from zdgui.core.strategy import Strategy
from zdgui.scene.played import Match
from zdgui.scene.player import Player
from zdgui.scene.resolving import in_play, resolve
from zdgui.scene.scene import Scene

KNOWN_TAB, HIDDEN_TAB = "known", "hidden"
LUCK_BITS = 48

_SECRETS = (
    *map(Player, ("extort-2", "extort-3", "zdgtft-2", "maximin-mischief", "mischief")),
    Player("extortion", chi=Fraction(5)),
    *map(Player, ("tit-for-tat", "generous-tit-for-tat", "win-stay-lose-shift", "random")),
)


def is_hidden(scene: Scene) -> bool:
    """Return whether the match on show is the one against a hidden X."""
    return scene.tab == HIDDEN_TAB


def is_assigned(scene: Scene) -> bool:
    """Return whether the match on show is that of an assignment."""
    return is_hidden(scene) and scene.assignment is not None


def match_on_show(scene: Scene) -> Match:
    """Return the match of the scene's tab, which is empty before the first move."""
    return (scene.hidden_match if is_hidden(scene) else scene.match) or Match()


def rounds_left(scene: Scene) -> int:
    most = scene.assignment.rounds if scene.assignment and is_hidden(scene) else limits.MATCH_ROUNDS
    return most - len(match_on_show(scene).outcomes)


def can_play(scene: Scene) -> bool:
    """Return whether X has a strategy. A hidden X is drawn from those that do."""
    return is_hidden(scene) or _x_plays(scene, scene.x) is not None


def possible_secrets(scene: Scene) -> list[Player]:
    """Return the usual hidden opponents that can play in the scene's game."""
    return [in_play(p, scene.game, p.kind) for p in _SECRETS if _x_plays(scene, p)]


def with_move(scene: Scene, action: int) -> Scene:
    """Play one round, in which the user means to take action 0 or 1."""
    match, x = _ready(scene)
    outcome = _outcome(scene, match, len(match.outcomes), x, y_up=1 - action)
    # A slider that played on would change X under the match.
    still = scene.changed(animation=None)
    return _with_match(still, replace(match, outcomes=match.outcomes + bytes([outcome])))


def with_stand_in(scene: Scene, player: Player, rounds: int) -> Scene:
    """Let a strategy, which knows the history, play the next rounds for the user."""
    _refuse_in_assignment(scene, "an assignment is played without stand-ins")
    resolved = resolve(player, scene.game, "y", scene.conditions)
    if not resolved.plays:
        raise InputError(resolved.reason or f"{resolved.title} cannot play here")
    match, x = _ready(scene)
    y = _agent_after(resolved.plays, scene.game.swapped, bytes(MIRROR[o] for o in match.outcomes))
    outcomes = bytearray(match.outcomes)
    for _ in range(min(rounds, rounds_left(scene))):
        outcome = _outcome(scene, match, len(outcomes), x, y_up=float(y.probabilities()[0]))
        outcomes.append(outcome)
        x.observe(np.array([outcome]))
        y.observe(np.array([MIRROR[outcome]]))
    return _with_match(scene.changed(animation=None), replace(match, outcomes=bytes(outcomes)))


def with_reveal(scene: Scene, *, is_revealed: bool) -> Scene:
    """Show or hide who X is. An assignment's X stays hidden."""
    if is_assigned(scene):
        return scene
    match = replace(_begun(scene), revealed=is_revealed)
    return _with_match(scene, match if match.outcomes or match.opponent or is_revealed else None)


def handed_in(scene: Scene) -> Scene:
    """Note that the assignment's match has been saved for the lecturer."""
    match = scene.hidden_match
    return scene.changed(hidden_match=match and replace(match, handed_in=True))


def restarted(scene: Scene) -> Scene:
    _refuse_in_assignment(scene, "an assignment cannot be restarted")
    return _with_match(scene, None)


def running_averages(scene: Scene, match: Match) -> Floats:
    """Return both players' average payoffs after each round, discounted when δ < 1."""
    weights = (float(scene.discount) ** np.arange(len(match.outcomes)))[:, None]
    payoffs = payoff_array(scene.game)[np.frombuffer(match.outcomes, np.uint8)]
    return np.cumsum(weights * payoffs, axis=0) / np.cumsum(weights, axis=0)


def has_slipped(scene: Scene, match: Match) -> bool:
    """Return whether noise turned the user's last move into the other one."""
    return bool(match.outcomes and _draws(match, len(match.outcomes) - 1)[1, 1] < scene.noise)


def carried_over(before: Scene, after: Scene) -> Scene:
    """Return an edited scene without the matches whose rules the edit has changed.

    An edit that would undo the terms of an assignment is refused.
    """
    has_same_rules = _rules(before) == _rules(after)
    if before.assignment and not (has_same_rules and after.assignment == before.assignment):
        raise InputError("the assignment fixes the game, δ and the noise. File ▸ New leaves it")
    if after.hidden_match and not has_same_rules and after.hidden_match is before.hidden_match:
        after = after.changed(hidden_match=None)
    if after.match and after.match is before.match:
        has_same_x = _x_plays(before, before.x) == _x_plays(after, after.x)
        if not (has_same_rules and has_same_x):
            # Revealing goes on, so that X's line can be watched while a slider moves.
            shown = Match(luck=after.match.luck, revealed=True) if after.match.revealed else None
            after = after.changed(match=shown)
    return after


def rounds_ended(before: Scene, after: Scene) -> int:
    """Return how many played rounds an edit has taken out of the scene."""
    pairs = ((before.match, after.match), (before.hidden_match, after.hidden_match))
    return sum(len(old.outcomes) for old, new in pairs if old and not _continues(new, old))


def _continues(new: Match | None, old: Match) -> bool:
    return new is not None and new.luck == old.luck and new.outcomes.startswith(old.outcomes)


def _rules(scene: Scene) -> object:
    return scene.game.x, scene.game.y, scene.conditions


def _x_plays(scene: Scene, player: Player) -> Strategy | Learner | None:
    return resolve(player, scene.game, "x", scene.conditions).plays


def _refuse_in_assignment(scene: Scene, reason: str) -> None:
    if is_assigned(scene):
        raise InputError(reason)


def _with_match(scene: Scene, match: Match | None) -> Scene:
    return scene.changed(hidden_match=match) if is_hidden(scene) else scene.changed(match=match)


def _begun(scene: Scene) -> Match:
    """Return the match on show, or a new one whose luck and hidden X are drawn now."""
    if match := scene.hidden_match if is_hidden(scene) else scene.match:
        return match
    opponent = None
    if is_hidden(scene):
        opponent = random.choice(
            scene.assignment.opponents if scene.assignment else possible_secrets(scene)
        )
    return Match(luck=random.getrandbits(LUCK_BITS), opponent=opponent)


def _ready(scene: Scene) -> tuple[Match, Agent]:
    """Return the match, and X as it stands before the next round."""
    match = _begun(scene)
    plays = _x_plays(scene, match.opponent or scene.x)
    if plays is None:
        raise InputError("X has no strategy to play here")
    if rounds_left(scene) <= 0:
        raise InputError(f"the match is over after {len(match.outcomes):,} rounds")
    return match, _agent_after(plays, scene.game, match.outcomes)


def _agent_after(plays: Strategy | Learner, game: Game, outcomes: bytes) -> Agent:
    player = agent(plays, game, 1)
    for outcome in np.frombuffer(outcomes, np.uint8).astype(np.intp)[:, None]:
        player.observe(outcome)
    return player


def _draws(match: Match, round_index: int) -> Floats:
    """Return a round's uniform numbers: a row for the choices and one for the slips, X first."""
    return np.random.default_rng([match.luck, round_index]).random((2, 2))


def _outcome(scene: Scene, match: Match, round_index: int, x: Agent, y_up: float) -> int:
    choices, slips = _draws(match, round_index)
    means_down = choices >= [x.probabilities()[0], y_up]
    x_down, y_down = means_down ^ (slips < float(scene.noise))
    return 2 * int(x_down) + int(y_down)
