"""Replicator dynamics: a share grows by its payoff less the mean payoff.

With mutation rate u, each strategy also loses u of its share, and all gain equally from the losses.
"""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from zdgui.core.game import Floats
from zdgui.core.rosenbrock import rosenbrock_step
from zdgui.core.round_robin import tie_tolerance

# Times and rates are in units that make the scores span 1.
_HORIZON = 1e11
_MOST_STEPS = 6000
_STEPS_PER_REPORT = 64
_FIRST_STEP = 0.2
_ACCURACY = 1e-5
_NO_GROWTH = 1e-14
_SAME_GROWTH = 1e-13
# Rounding can move a repeated eigenvalue of 0 by a root of the machine's precision.
_SURELY_GROWING = 1e-4
_VANISHED, _LEAST_SHARE = 1e-16, 1e-130


@dataclass(frozen=True)
class AtRest:
    """The starting shares do not move."""

    shares: Floats
    is_unstable: bool = False


@dataclass(frozen=True)
class Settled:
    """The shares tend to `shares`, where a strategy has 0 only if its share tends to 0."""

    shares: Floats
    is_unstable: bool = False
    """Whether a small change of the shares is known to grow, as at a saddle."""

    @property
    def survivors(self) -> list[int]:
        """The strategies that keep a share, the largest first."""
        return [i for i in np.argsort(-self.shares, kind="stable").tolist() if self.shares[i]]


@dataclass(frozen=True)
class Undecided:
    """The integration stopped at `time`, with the shares still moving."""

    time: float


Fate = AtRest | Settled | Undecided


@dataclass(frozen=True)
class Trajectory:
    """The shares over time, and what they come to."""

    times: Floats
    shares: Floats
    """[time, strategy]"""
    fate: Fate

    @property
    def settled(self) -> bool:
        return not isinstance(self.fate, Undecided)

    @property
    def final_shares(self) -> Floats:
        """The limit, or the latest shares where none was found."""
        return self.shares[-1] if isinstance(self.fate, Undecided) else self.fate.shares


def velocity(scores: Floats, shares: Floats, mutation: float) -> Floats:
    """Return the rate of change of `shares`, which may be a stack of populations."""
    fitness = shares @ scores.T
    excess = fitness - (shares * fitness).sum(axis=-1, keepdims=True)
    return shares * excess + mutation * (1 / len(scores) - shares)


def normalised(scores: Floats, mutation: float) -> tuple[Floats, float, float]:
    """Return the same dynamics in a unit of time that makes them of size 1, and that unit's pace.

    Only differences within a column count. Those that are rounding errors become exact ties.
    """
    order, columns = scores.argsort(axis=0), np.arange(len(scores))
    rising = scores[order, columns]
    rises = rising[1:] - rising[:-1]
    rises[rises <= tie_tolerance(scores)] = 0
    gaps = np.zeros(scores.shape)
    gaps[order[1:], columns] = rises.cumsum(axis=0)
    pace = max(float(gaps.max()), mutation) or 1.0
    return gaps / pace, mutation / pace, pace


class _LogShares:
    """The dynamics of the shares' logarithms, in which a very rare strategy can still return."""

    def __init__(self, gaps: Floats, rate: float) -> None:
        self._gaps, self._inflow = gaps, rate / len(gaps)

    def shares(self, logs: Floats) -> Floats:
        weights = np.exp(logs - np.logaddexp.reduce(logs))
        # With mutation, growth divides by the shares.
        return np.maximum(weights, _LEAST_SHARE) if self._inflow else weights

    def growth(self, logs: Floats) -> Floats:
        return self.growth_at(self.shares(logs))

    def growth_at(self, shares: Floats) -> Floats:
        fitness = self._gaps.dot(shares)
        if self._inflow:
            fitness += self._inflow / shares
        return fitness - shares.dot(fitness)

    def jacobian(self, shares: Floats, growth: Floats) -> Floats:
        fitness = self._gaps.dot(shares)
        pull = (self._gaps - fitness[:, None]) * shares
        if self._inflow:
            gain = self._inflow / shares
            pull += np.outer(gain, shares) - np.diag(gain)
        return pull - (shares.dot(pull) + shares * growth)


def trajectory_steps(
    scores: Floats, start: Floats, mutation: float
) -> Iterator[tuple[float, Trajectory]]:
    """Yield the progress and the path so far, which is `Undecided` until the last."""
    start = start / start.sum()
    present = np.flatnonzero((start > 0) | (mutation > 0))
    gaps, rate, pace = normalised(scores[np.ix_(present, present)], mutation)
    flow = _LogShares(gaps, rate)
    # Mutation brings in an absent strategy at once.
    logs = np.log(np.where(start > 0, start, 1e-6 * rate / len(start))[present])
    shares, growth = start[present], flow.growth(logs)
    in_step = _lockstep(gaps, shares, has_mutation=rate > 0)
    times, path, step = [0.0], [shares], _FIRST_STEP

    def everyone(values: Floats) -> Floats:
        padded = np.zeros((*values.shape[:-1], len(start)))
        padded[..., present] = values
        return padded

    def so_far(fate: Fate) -> Trajectory:
        return Trajectory(np.array(times) / pace, everyone(np.array(path)), fate)

    if np.abs(growth).max() < _NO_GROWTH:
        rates = np.linalg.eigvals(flow.jacobian(shares, growth))
        yield 1.0, so_far(AtRest(start, _grows(rates)))
        return
    shares = flow.shares(logs)
    for attempt in range(1, _MOST_STEPS):
        change, errors = rosenbrock_step(
            flow.growth, flow.jacobian(shares, growth), logs, growth, step
        )
        error = float((np.abs(errors) / (1 - logs)).max()) / _ACCURACY
        if error <= 1:
            logs = logs + (change if in_step is None else in_step @ change)
            logs -= logs.max()
            shares = flow.shares(logs)
            growth = flow.growth_at(shares)
            times.append(times[-1] + step)
            path.append(shares)
            if _is_still(shares, growth) or times[-1] > _HORIZON:
                break
        # Growing slowly keeps the path smooth on a logarithmic time axis.
        step = min(step * max(0.2, 0.9 / max(error, 1e-9) ** 0.25), _FIRST_STEP + times[-1] / 3)
        if attempt % _STEPS_PER_REPORT == 0:
            yield attempt / _MOST_STEPS, so_far(Undecided(times[-1] / pace))
    else:
        yield 1.0, so_far(Undecided(times[-1] / pace))
        return
    halfway = path[int(np.searchsorted(times, times[-1] / 2)) - 1]
    rates = np.linalg.eigvals(flow.jacobian(shares, growth))
    if (limit := _limit(shares, halfway, growth, rates)) is None:
        yield 1.0, so_far(Undecided(times[-1] / pace))
    else:
        yield 1.0, so_far(Settled(everyone(limit), _grows(rates)))


def _grows(rates: np.ndarray) -> bool:
    """Return whether a rest point with these eigenvalues surely repels in some direction."""
    return bool(rates.real.max() > _SURELY_GROWING)


def _lockstep(gaps: Floats, start: Floats, *, has_mutation: bool) -> Floats | None:
    """Return the matrix that averages over strategies which grow alike for ever, if any do.

    Such strategies earn the same against each set of them. Their balance may be unstable, and
    rounding would then tip it by the order of the list.
    """

    def alike(values: Floats) -> Floats:
        """Compare the rows, each number to a share of its own size."""
        apart = np.abs(values[:, None] - values) > _SAME_GROWTH * (values[:, None] + values)
        return np.where(apart.any(axis=2), 0.0, 1.0)

    together = alike(start[:, None]) if has_mutation else np.ones(gaps.shape)
    while together.sum() > len(start):
        finer = together * alike((gaps * start) @ together)
        if (finer == together).all():
            return together / together.sum(axis=1, keepdims=True)
        together = finer
    return None


def _is_still(shares: Floats, growth: Floats) -> bool:
    """Return whether nothing grows, and only what has all but vanished shrinks."""
    return bool(growth.max() < _NO_GROWTH and growth[shares > _VANISHED].min() > -_NO_GROWTH)


def _limit(shares: Floats, halfway: Floats, growth: Floats, rates: np.ndarray) -> Floats | None:
    """Return what the shares tend to, if that is plain from where the integration ended.

    `rates` are the Jacobian's eigenvalues there. A share may fall as slowly as a power of time.
    Its growth times the time is then that power.
    """
    power = growth * _HORIZON
    is_rare = shares < 1e-3
    is_dying = is_rare & (power < -0.05)
    if np.abs(growth[~is_rare]).max() > _NO_GROWTH:
        # So late, a large share's growth is mostly the integrator's error, and its path is not.
        power[~is_rare] = (shares - halfway)[~is_rare] / shares[~is_rare]
    if (np.abs(power[~is_dying]) > 2e-3).any():
        return None
    # Long implicit steps damp a small circling that in truth goes on.
    if ((np.abs(rates.imag) > 1e-7) & (rates.real > -1e-9 * np.abs(rates.imag))).any():
        return None
    # A share may have fallen below what floats hold before it stopped falling.
    limit = np.where(is_dying, 0, np.maximum(shares, _LEAST_SHARE))
    return limit / limit.sum()


def trajectory(scores: Floats, start: Floats, mutation: float) -> Trajectory:
    """Return the whole path from the shares `start`, which need not add up to 1."""
    return deque(trajectory_steps(scores, start, mutation), maxlen=1)[0][1]
