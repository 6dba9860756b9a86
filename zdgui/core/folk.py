"""The Folk region of patient players, in its two textbook readings."""

from zdgui.core.equilibria import feasible_payoffs, minimax, mixed_payoff, nash_equilibria
from zdgui.core.game import Game
from zdgui.core.geometry import Polygon, above, centre


def nash_threat_region(game: Game) -> tuple[Polygon, ...]:
    """Feasible payoffs above some one-shot equilibrium for both: a union of polygons.

    Where nothing is strictly better for both, the payoffs that are at least as good remain.
    """
    threats = sorted({mixed_payoff(game, probabilities) for probabilities in nash_equilibria(game)})
    pieces = {
        threat: above(feasible_payoffs(game), threat)
        for threat in threats
        if not any(t != threat and t[0] <= threat[0] and t[1] <= threat[1] for t in threats)
    }
    strictly_above = [
        piece
        for threat, piece in pieces.items()
        if all(inside > floor for inside, floor in zip(centre(piece), threat, strict=True))
    ]
    return tuple(strictly_above or pieces.values())


def minimax_region(game: Game) -> Polygon:
    """Feasible payoffs at or above both minimax values."""
    return above(feasible_payoffs(game), minimax(game))
