"""Which line a strategy really enforces, from what it does and for any state machine.

Call a reward f on the four outcomes neutral when its average is 0 whatever the other plays. With
δ < 1 that holds exactly when each reachable state has a value V, with V = 0 at the start, such that
V = E[f + δ·V'] after either move of the other. With δ = 1 each state has a gain g = E[g'], again 0
at the start, and g + h = E[f + h'] must hold only for moves that can recur for ever. Both are
linear equations, solved here in fractions. A line is enforced when its corner values are neutral.
"""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from zdgui.common.numbers import HALF, ONE, ZERO, dot
from zdgui.core.chain import Conditions
from zdgui.core.decision_process import DecisionProcess
from zdgui.core.game import Game, Point, Vector
from zdgui.core.line import Line
from zdgui.core.strategy import Strategy

_Equation = dict[Hashable, Fraction]
"""Weights of unknowns whose sum is 0. The unknowns 0 to 3 are the reward at the four outcomes."""
_Move = list[tuple[int, Fraction, int]]
"""What can follow one move of the other: each outcome, its probability and the next state."""

# Beyond this many states, floats first rule out what they safely can.
_QUICK_STATES = 8
_OPPONENTS = 5


@dataclass(frozen=True)
class Enforcement:
    """A line on which the payoffs lie whatever the other does, from the player's own side."""

    line: Line
    is_unconditional: bool = False
    """Whether the player ends up with one probability for good, which always gives a line."""
    point: Point | None = None
    """The only possible payoffs, if the other has no influence on either."""

    def implies(self, line: Line) -> bool:
        """Return whether the payoffs always lie on `line`, however its equation is scaled."""
        if self.point:
            return line.value(self.point) == 0
        lead = line.alpha or line.beta
        return self.line == Line(line.alpha / lead, line.beta / lead, line.gamma / lead)


@lru_cache(maxsize=256)
def enforcement(game: Game, strategy: Strategy, conditions: Conditions) -> Enforcement | None:
    """Return the line that the row player's strategy enforces, or None if it enforces none.

    A line through all four outcomes does not count, as it holds whoever plays.
    """
    demands, is_unconditional = _neutrality(strategy, conditions)
    terms, independent = _terms(game)
    bound = _echelon(
        {t: dot(demand.values(), (terms[t][o] for o in demand)) for t in independent}
        for demand in demands
    )
    lines = []
    for free in (t for t in independent if t not in bound):
        weights = {free: ONE} | {t: -row.get(free, ZERO) for t, row in bound.items()}
        lines.append(Line(*(weights.get(t, ZERO) for t in (2, 1, 0))))
    if not lines:
        return None
    point = _only_point(game, lines) if len(lines) == len(independent) - 1 else None
    return Enforcement(lines[0], is_unconditional, point)


@lru_cache(maxsize=8)
def _terms(game: Game) -> tuple[list[Vector], list[int]]:
    """Return the terms of the reward γ + β·other + α·own, and those that no earlier ones span."""
    terms = [(ONE,) * 4, game.y, game.x]
    return terms, sorted(_echelon(dict(enumerate(row)) for row in zip(*terms, strict=True)))


def _only_point(game: Game, lines: list[Line]) -> Point:
    if len(lines) == 2:
        return -lines[1].gamma, -lines[0].gamma
    # The feasible set is a segment, which the line cuts.
    low, high = min(game.corners), max(game.corners)
    share = lines[0].value(low) / (lines[0].value(low) - lines[0].value(high))
    return low[0] + share * (high[0] - low[0]), low[1] + share * (high[1] - low[1])


def _echelon(rows: Iterable[Mapping[int, Fraction]]) -> dict[int, dict[int, Fraction]]:
    """Return the reduced row echelon form of sparse rows, by each row's leading unknown."""
    pivots: dict[int, dict[int, Fraction]] = {}
    for given in rows:
        row = {unknown: weight for unknown, weight in given.items() if weight}
        for unknown, pivot in pivots.items():
            row = _without(row, unknown, pivot)
        if row:
            lead = min(row)
            row = {unknown: weight / row[lead] for unknown, weight in row.items()}
            pivots = {u: _without(pivot, lead, row) for u, pivot in pivots.items()} | {lead: row}
    return pivots


def _without(
    row: dict[int, Fraction], unknown: int, pivot: dict[int, Fraction]
) -> dict[int, Fraction]:
    """Return `row` less the multiple of `pivot`, whose weight there is 1, that clears `unknown`."""
    if not (factor := row.get(unknown)):
        return row
    reduced = row | {u: row.get(u, ZERO) - factor * weight for u, weight in pivot.items()}
    return {u: weight for u, weight in reduced.items() if weight}


@lru_cache(maxsize=64)
def _neutrality(
    strategy: Strategy, conditions: Conditions
) -> tuple[list[dict[int, Fraction]], bool]:
    """Return the equations that a neutral reward must meet, and whether play is unconditional."""
    only_zero = [{outcome: ONE} for outcome in range(4)], False
    if len(strategy.probabilities) > _QUICK_STATES and _reaches_all_ways(strategy, conditions):
        return only_zero
    moves = _merged(_moves(strategy, conditions))
    every = [(state, move) for state, both in moves.items() for move in both]
    if conditions.discount < 1:
        counted, equations = every, _discounted_equations(every, conditions.discount)
    else:
        counted, components = _lasting_with_noise(moves) if conditions.noise else _lasting(every)
        equations = _average_equations(every, counted, len(components))
    # The other unknowns get negative numbers, so that they are eliminated before the reward.
    numbers: dict[Hashable, int] = {outcome: outcome for outcome in range(4)}
    rows = [
        {numbers.setdefault(u, -len(numbers)): weight for u, weight in equation.items()}
        for equation in equations
    ]
    if len(moves) > _QUICK_STATES and _is_clearly_unsolvable(rows, len(numbers)):
        return only_zero
    demands = [row for lead, row in _echelon(rows).items() if lead >= 0]
    return demands, _is_unconditional(counted)


def _is_unconditional(counted: list[tuple[int, _Move]]) -> bool:
    """Return whether all states that count have one probability. At δ = 1 only lasting ones do."""
    return len({sum(p for outcome, p, _ in move if outcome < 2) for _, move in counted}) == 1


def _moves(strategy: Strategy, conditions: Conditions) -> dict[int, list[_Move]]:
    """Return the other's moves in each state that play can reach."""
    # Noise below 1/2 only mixes the other's two moves, which leaves the same equations.
    choices = [(HALF, HALF)] if conditions.noise == HALF else [(ONE, ZERO), (ZERO, ONE)]
    moves: dict[int, list[_Move]] = {}
    waiting = [0]
    while waiting:
        if (state := waiting.pop()) in moves:
            continue
        up = conditions.played(strategy.probabilities[state])
        following = strategy.transitions[state] if conditions.discount else (0,) * 4
        own = (up, 1 - up)
        moves[state] = [
            [
                (o, own[o // 2] if other[o % 2] == 1 else own[o // 2] * other[o % 2], following[o])
                for o in range(4)
                if own[o // 2] and other[o % 2]
            ]
            for other in choices
        ]
        waiting += [target for move in moves[state] for _, _, target in move]
    return moves


def _merged(moves: dict[int, list[_Move]]) -> dict[int, list[_Move]]:
    """Return the same machine with one state for all those that behave alike."""

    def firsts(keys: dict[int, Hashable]) -> dict[int, int]:
        seen: dict[Hashable, int] = {}
        return {state: seen.setdefault(key, state) for state, key in keys.items()}

    like = firsts({s: tuple(step[:2] for step in both[0]) for s, both in moves.items()})
    while True:
        finer = firsts(
            {s: (like[s], *(like[t] for m in both for _, _, t in m)) for s, both in moves.items()}
        )
        if finer == like:
            break
        like = finer
    return {
        state: [[(outcome, p, like[target]) for outcome, p, target in move] for move in both]
        for state, both in moves.items()
        if like[state] == state
    }


def _balance(name: str, state: int, move: _Move, discount: Fraction = ONE) -> _Equation:
    """Return the terms of δ·E[name'] − name."""
    equation: _Equation = {(name, state): -ONE}
    for _, probability, target in move:
        key, weight = (name, target), probability if discount == 1 else discount * probability
        equation[key] = equation[key] + weight if key in equation else weight
    return equation


def _reward(move: _Move) -> _Equation:
    return {outcome: probability for outcome, probability, _ in move}


def _discounted_equations(every: list[tuple[int, _Move]], discount: Fraction) -> list[_Equation]:
    return [{("V", 0): ONE}, *(_balance("V", s, m, discount) | _reward(m) for s, m in every)]


def _average_equations(
    every: list[tuple[int, _Move]], lasting: list[tuple[int, _Move]], components: int
) -> list[_Equation]:
    if components == 1:
        return [_balance("h", s, move) | _reward(move) for s, move in lasting]
    return [
        {("g", 0): ONE},
        *(_balance("g", s, move) for s, move in every),
        *(_balance("h", s, move) | _reward(move) | {("g", s): -ONE} for s, move in lasting),
    ]


def _lasting(moves: list[tuple[int, _Move]]) -> tuple[list[tuple[int, _Move]], set[int]]:
    """Return the moves that can recur for ever, and a state of each set in which they do."""
    size = 1 + max(state for state, _ in moves)
    while True:
        leads = np.eye(size, dtype=np.float32)
        for state, move in moves:
            leads[state, [target for _, _, target in move]] = 1
        for _ in range(size.bit_length()):
            leads = np.sign(leads @ leads)
        component = (leads * leads.T).argmax(axis=1).tolist()
        kept = [(s, m) for s, m in moves if all(component[t] == component[s] for _, _, t in m)]
        if len(kept) == len(moves):
            return kept, {component[state] for state, _ in kept}
        moves = kept


def _lasting_with_noise(moves: dict[int, list[_Move]]) -> tuple[list[tuple[int, _Move]], set[int]]:
    """Return the same where either move may come out as the other, as in the end it does."""
    blurred = [(state, [step for move in both for step in move]) for state, both in moves.items()]
    kept, components = _lasting(blurred)
    return [(state, move) for state, _ in kept for move in moves[state]], components


def _reaches_all_ways(strategy: Strategy, conditions: Conditions) -> bool:
    """Return whether a few opponents' outcome shares clearly span all four directions.

    A neutral reward averages 0 against each of them, so it must then be 0.
    """
    process = DecisionProcess(strategy, float(conditions.noise))
    shares = process.shares(process.assorted_policies(_OPPONENTS), float(conditions.discount))
    return bool(np.linalg.svd(shares, compute_uv=False)[-1] > 1e-6)


def _is_clearly_unsolvable(rows: list[dict[int, Fraction]], unknowns: int) -> bool:
    """Return whether floats show, far beyond their rounding, that only 0 is a neutral reward."""
    matrix = np.zeros((len(rows), unknowns + 4))
    for index, row in enumerate(rows):
        matrix[index, list(row)] = [float(weight) for weight in row.values()]
    # What is left of the reward's columns outside a space that holds all the others.
    others = matrix[:, 4:][:, matrix[:, 4:].any(axis=0)]
    basis = np.linalg.qr(others)[0]
    rest = matrix[:, :4] - basis @ (basis.T @ matrix[:, :4])
    return bool(np.linalg.svd(rest, compute_uv=False)[-1] > 1e-4)
