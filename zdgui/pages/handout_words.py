"""What has to be said of a lesson that goes on paper, where nothing moves or waits."""

from zdgui.common.number_format import format_number
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scene import Lesson, Scene


def sweep_sentence(scene: Scene) -> str:
    """Return the range of the scene's playing slider, and the value that its picture has."""
    if not (playing := scene.animation):
        return ""
    parameter = PARAMETERS[playing.slider]
    start, end, here = map(format_number, (playing.start, playing.end, parameter.get(scene)))
    return f"In class, {parameter.full_label} plays from {start} to {end}. Here it is {here}."


def give_away_warnings(lesson: Lesson) -> list[str]:
    """Return a sentence for each hidden result that another scene is likely to print."""
    numbered = list(enumerate(lesson.scenes, start=1))
    shown = {number: scene for number, scene in numbered if not scene.conceal}
    warnings = []
    for number, scene in numbered:
        if not scene.conceal:
            continue
        twins = [str(twin) for twin, other in shown.items() if _set_up(other) == _set_up(scene)]
        if len(twins) == 1:
            warnings.append(
                f"Scene {twins[0]} has the same set-up as scene {number}, and may print its answer."
            )
        elif twins:
            warnings.append(
                f"Scenes {', '.join(twins)} have the same set-up as scene {number}, "
                "and may print its answer."
            )
    return warnings


def _set_up(scene: Scene) -> object:
    players = scene.x, scene.y, scene.population
    return scene.screen, scene.game, players, scene.discount, scene.noise
