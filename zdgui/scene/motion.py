"""Sliders that play by themselves."""

import math
from fractions import Fraction

from zdgui.scene.parameters import PARAMETERS
from zdgui.scene.scales import Track
from zdgui.scene.scene import Animation, Scene


def default_animation(scene: Scene, slider: str) -> Animation:
    """Over the slider's widest feasible stretch, or over all of it."""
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
    """The scene with the slider part of the way, 0 to 1, from its start to its end."""
    along = position if animation.start <= animation.end else 1 - position
    return PARAMETERS[animation.slider].put(scene, _sweep(scene, animation).value(along))


def after(scene: Scene, animation: Animation, seconds: float) -> Scene:
    """That long after setting off from the scene's own value, slowing at each turn."""
    here = _sweep(scene, animation).position(PARAMETERS[animation.slider].get(scene))
    here = here if animation.start <= animation.end else 1 - here
    angle = math.acos(1 - 2 * here) + math.pi * seconds / float(animation.seconds)
    return swept(scene, animation, (1 - math.cos(angle)) / 2)
