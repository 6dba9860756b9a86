"""Offers that several screens make."""

from functools import partial

from zdgui.core.ranges import has_zd_line
from zdgui.core.zd import seen_by
from zdgui.pages.page import Offer
from zdgui.scene.analysis import Analysis
from zdgui.scene.edits import nearest_possible, with_calibration, with_kind
from zdgui.scene.scene import SIDES


def repair_offers(analysis: Analysis) -> list[Offer]:
    """Offer a way out of an impossible or a missed line."""
    scene = analysis.scene
    for side in SIDES:
        if analysis.resolved(side).reason:
            offer = Offer("Move to the nearest possible", partial(nearest_possible, scene, side))
            plain = partial(with_kind, scene, side, "tit-for-tat")
            instead = Offer(f"Let {side.upper()} play tit-for-tat instead", plain)
            return [offer if has_zd_line(seen_by(scene.game, side)) else instead]
    if any(map(analysis.misses_line, SIDES)):
        return [
            Offer("Calibrate to hit the line", lambda: with_calibration(scene, calibrated=True))
        ]
    return []
