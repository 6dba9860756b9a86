"""Making an assignment out of a scene."""

from collections.abc import Sequence

from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.scene.match import HIDDEN_TAB, possible_secrets
from zdgui.scene.played import Assignment
from zdgui.scene.player import Player
from zdgui.scene.resolving import in_play, resolve
from zdgui.scene.scene import Scene


def possible_opponents(scene: Scene) -> dict[str, Player]:
    """Return who could be a class's opponent, by title, with the scene's own X first."""
    generous = in_play(Player("generous"), scene.game, "generous")
    opponents: dict[str, Player] = {}
    for player in (scene.x, generous, *possible_secrets(scene)):
        resolved = resolve(player, scene.game, "x", scene.conditions)
        if resolved.plays:
            opponents.setdefault(resolved.title, player)
    return opponents


def checked_assignment(scene: Scene, rounds: int, opponents: Sequence[Player]) -> Assignment:
    """Return the assignment, unless it has no opponent or one who cannot play in the scene."""
    if not opponents:
        raise InputError("an assignment needs at least one opponent")
    if not 1 <= rounds <= limits.ASSIGNED_ROUNDS:
        raise InputError(f"an assignment has 1 to {limits.ASSIGNED_ROUNDS:,} rounds")
    for number, player in enumerate(opponents, 1):
        if not resolve(player, scene.game, "x", scene.conditions).plays:
            # Without its name, as a student may be the one who reads this.
            raise InputError(f"opponent {number} cannot play in this game")
    return Assignment(rounds, tuple(opponents))


def assigned(
    scene: Scene, rounds: int, opponents: Sequence[Player], title: str, note: str
) -> Scene:
    """Return the scene for the students: the same game, and nothing that would give X away."""
    return Scene(
        title,
        note,
        scene.screen,
        HIDDEN_TAB,
        game=scene.game,
        form=scene.form,
        x=Player("random"),
        discount=scene.discount,
        noise=scene.noise,
        folk=scene.folk,
        hide=scene.hide,
        assignment=checked_assignment(scene, rounds, opponents),
    )
