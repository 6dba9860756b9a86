"""The files that a class handed in, as one recording."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from zdgui.common.errors import InputError
from zdgui.core.recording import OPPONENT, Labels, Recording, mirrored
from zdgui.core.survey import in_natural_order
from zdgui.formats.hand_ins import collect_hand_ins, is_hand_in
from zdgui.scene.player import ResolvedPlayer
from zdgui.scene.resolving import resolve
from zdgui.scene.scene import Scene


def is_class(files: Sequence[Path]) -> bool:
    """Tell whether the files are a class's, with perhaps some strays, and not other logs."""
    return 2 * sum(map(is_hand_in, files)) >= len(files)


def read_class(files: Sequence[Path]) -> tuple[Recording, Scene]:
    """Return the students' play, in Y's seat, and a scene with the game that they played."""
    results = collect_hand_ins(files)
    notes = tuple(f"{bad.file}: {bad.reason}" for bad in results.set_aside)
    accepted = results.accepted
    if not accepted:
        raise InputError("; ".join(notes[:3]))
    opponents = [resolve(h.scene.x, h.scene.game, "x", h.scene.conditions) for h in accepted]
    titles = _titles(opponents)
    recording = Recording(
        in_natural_order(Labels.of(hand_in.student for hand_in in accepted)),
        np.ones(len(accepted), dtype=bool),
        np.array([len(hand_in.outcomes) for hand_in in accepted], dtype=np.int32),
        mirrored(np.frombuffer(b"".join(hand_in.outcomes for hand_in in accepted), np.uint8)),
        {OPPONENT: Labels.of(titles[opponent] for opponent in opponents)},
        accepted[0].title or "A class",
        is_seated=True,
        lines=tuple((title, x.line) for x, title in titles.items() if x.line),
        set_aside=notes,
    )
    return recording, accepted[0].scene


def _titles(opponents: Sequence[ResolvedPlayer]) -> dict[ResolvedPlayer, str]:
    """Name each opponent. Different ones with one title are numbered."""
    titles: dict[ResolvedPlayer, str] = {}
    for opponent in dict.fromkeys(opponents):
        alike = sum(other.title == opponent.title for other in titles)
        titles[opponent] = f"{opponent.title} ({alike + 1})" if alike else opponent.title
    return titles
