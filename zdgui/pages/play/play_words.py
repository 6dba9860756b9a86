"""The sentences of the Play screen."""

from zdgui.common.number_format import format_number, format_with_decimal
from zdgui.core.game import Floats
from zdgui.core.line_meaning import Relation, line_meaning
from zdgui.prose.phrases import format_payoff, join, strategy_name
from zdgui.prose.sentences import strategy_sentence
from zdgui.prose.verdict_words import counted
from zdgui.scene.analysis import Analysis
from zdgui.scene.kinds import ZDKind
from zdgui.scene.match import has_slipped, is_assigned, rounds_left
from zdgui.scene.played import Match
from zdgui.scene.resolving import explicit_kind, kind_of
from zdgui.scene.scene import Scene


def score_sentence(scene: Scene, averages: Floats) -> str:
    """Say what both have averaged, or before the first round what to do."""
    game = scene.game
    if not len(averages):
        return f"You are Y. Choose {game.y_actions[0]} or {game.y_actions[1]}."
    rounds = counted(len(averages), "round")
    x, y = (format_payoff(average, game) for average in averages[-1])
    if scene.discount < 1:
        return f"After {rounds} your discounted average is {y} and X's is {x}."
    return f"After {rounds} you average {y} and X averages {x}."


def progress_sentences(scene: Scene, match: Match) -> str:
    """Say what the last round brought, and how far an assignment has come."""
    return join(_last_round(scene, match), _task(scene, match))


def revelation(opponent: Analysis, *, has_rounds: bool) -> str:
    """Say who X is, and what the user could have earned."""
    if opponent.x.reason:
        return join(strategy_sentence(opponent, "x"), opponent.x.reason)
    is_about_a_line = opponent.x.strategy is not None
    return join(
        _identity(opponent),
        strategy_sentence(opponent, "x") if is_about_a_line else "",
        "One match can miss that." if has_rounds and opponent.enforcement("x") else "",
        _advice(opponent),
    )


def _last_round(scene: Scene, match: Match) -> str:
    if not match.outcomes:
        return ""
    game, last = scene.game, match.outcomes[-1]
    x_action, y_action = game.x_actions[last // 2], game.y_actions[last % 2]
    return join(
        f"Last round X played {x_action} and got {format_number(game.x[last])}; "
        f"you played {y_action} and got {format_number(game.y[last])}.",
        f"Noise turned your {game.y_actions[1 - last % 2]} into {y_action}."
        if has_slipped(scene, match)
        else "",
    )


def _task(scene: Scene, match: Match) -> str:
    left = rounds_left(scene)
    if is_assigned(scene):
        if match.handed_in:
            return "Your hand-in is saved. Send that file to your lecturer."
        if not left:
            return "You have played every round. Press Hand in."
        if match.outcomes:
            return f"Rounds to go: {left:,}."
        return (
            f"This assignment has {counted(left, 'round')}, and no move can be taken back. "
            "Try to earn as much as you can."
        )
    if scene.assignment:
        return "This match is only for practice. The assignment is against the hidden X."
    if not left:
        return "A match goes no further than this."
    if match.outcomes:
        return ""
    return (
        "Try to earn as much as you can, and to work out what X is doing. Undo takes a move back."
    )


def _identity(opponent: Analysis) -> str:
    player, game, x = opponent.scene.x, opponent.game, opponent.x
    if x.strategy is None:
        return f"X learns while playing ({x.title}), so no best response is worked out."
    is_zd_kind = isinstance(explicit_kind(player, game), ZDKind)
    if x.line and is_zd_kind and not opponent.fixed_payoffs("x"):
        relation, _, factor = line_meaning(game, x.line)
        if relation is Relation.FIXES_OTHER:
            return "X's kind is mischief: an equalizer."
        if relation is Relation.SHARES_GAINS and factor > 1:
            return "X's kind is extortion."
        if relation is Relation.SHARES_LOSSES and factor > 1:
            return "X's kind is generous ZD."
    # The next sentence has the title, unless it is about an unnamed strategy's line.
    has_line = x.line or opponent.enforcement("x") or opponent.fixed_payoffs("x")
    return f"X's strategy is {x.title}." if has_line and not kind_of(player).is_named else ""


def _advice(opponent: Analysis) -> str:
    """Say what can be earned from the first round, as rounds already played may have spoilt it."""
    if not (responses := opponent.responses):
        return ""
    payoff = format_with_decimal(responses.best.payoff[1])
    name = strategy_name(responses.best.strategy, opponent.game.swapped)
    if opponent.scene.discount < 1:
        if responses.all_earn_the_same:
            return f"However you play a new match, your expected discounted average is {payoff}."
        return f"In a new match, your best expected discounted average is {payoff}, with {name}."
    if responses.all_earn_the_same:
        return f"However you play a new match, you can expect {payoff} a round in the long run."
    return f"In a new match, your best in the long run is {payoff} a round, with {name}."
