"""Sliders that play by themselves."""

import math
from fractions import Fraction

from zdgui.common.number_parsing import within
from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scales import Track
from zdgui.scene.scene import Animation, Scene

# Past these, the line hardly turns any more, and most of a sweep would show nothing.
_TELLING_RANGES = {key: (Fraction(1), Fraction(10)) for key in ("chi", "y_chi")}


def default_animation(scene: Scene, slider: str) -> Animation:
    """Return how a slider plays: as set for the scene, or else over its telling range."""
    for chosen in scene.ranges:
        if chosen.slider == slider:
            return chosen
    widest = widest_animation(scene, slider)
    low, high = _TELLING_RANGES.get(slider, (widest.start, widest.end))
    here = PARAMETERS[slider].get(scene)
    start, end = max(widest.start, min(low, here)), min(widest.end, max(high, here))
    return Animation(slider, start, end) if start < end else widest


def current_animation(scene: Scene, slider: str) -> Animation:
    """Return how a slider is playing now, or else how it would."""
    playing = scene.animation
    return playing if playing and playing.slider == slider else default_animation(scene, slider)


def checked_animation(scene: Scene, animation: Animation) -> Animation:
    """Return `animation`, unless an end or its length is out of bounds."""
    for end in (animation.start, animation.end):
        PARAMETERS[animation.slider].put(scene, end)
    within(animation.seconds, Fraction(1, 10), 3600, "the seconds")
    return animation


def with_range(scene: Scene, animation: Animation) -> Scene:
    """Return the scene with a slider's range and speed set, for now and for later."""
    others = tuple(chosen for chosen in scene.ranges if chosen.slider != animation.slider)
    is_playing = scene.animation and scene.animation.slider == animation.slider
    return scene.changed(
        ranges=(*others, animation), animation=animation if is_playing else scene.animation
    )


def widest_animation(scene: Scene, slider: str) -> Animation:
    """Return a sweep over the slider's widest feasible stretch, or over all of it."""
    parameter = PARAMETERS[slider]
    track = parameter.track(scene)
    stretches = [
        (Fraction(max(low, track.low)), Fraction(min(high, track.high)))
        for low, high in parameter.feasible(scene) or ()
        if max(low, track.low) < min(high, track.high)
    ]
    widest = max(stretches, key=lambda ends: ends[1] - ends[0], default=(track.low, track.high))
    return Animation(slider, *widest)


def _sweep(scene: Scene, animation: Animation) -> Track:
    usual = PARAMETERS[animation.slider].usual_track(scene)
    low, high = sorted((animation.start, animation.end))
    return Track(low, high, usual.including(low).warp, usual.whole)


def swept(scene: Scene, animation: Animation, position: float) -> Scene:
    """Return the scene with the slider part of the way, 0 to 1, from its start to its end."""
    along = position if animation.start <= animation.end else 1 - position
    return PARAMETERS[animation.slider].put(scene, _sweep(scene, animation).value(along))


def after(scene: Scene, animation: Animation, seconds: float) -> Scene:
    """Return the scene that long after setting off from its own value, slowing at each turn."""
    here = _sweep(scene, animation).position(PARAMETERS[animation.slider].get(scene))
    here = here if animation.start <= animation.end else 1 - here
    angle = math.acos(1 - 2 * here) + math.pi * seconds / float(animation.seconds)
    return swept(scene, animation, (1 - math.cos(angle)) / 2)
