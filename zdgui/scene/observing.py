"""What a scene shows of its recorded play, and the edits of the Observe screen."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

from zdgui.common.numbers import HALF
from zdgui.core.estimates import FIRST, Counts
from zdgui.core.recording import OPPONENT, Recording
from zdgui.core.survey import Survey, by_seat, numbered
from zdgui.core.zd import Side
from zdgui.scene.scene import Scene
from zdgui.scene.simulated_play import EXAMPLES, simulated_recording

_FIRST_TAB = ("observe", "players")
_FEW_GROUPS = 12


@dataclass(frozen=True, eq=False)
class Sample:
    """The part of a recording that is in view, under the names that may be shown."""

    named: Recording
    """All of it, with the names that the scene's keys use."""
    shown: Recording
    """All of it, with numbers for names if the scene asks. Its codes are those of `named`."""
    survey: Survey
    by: str
    """The trait that makes the groups, or nothing."""
    filter_title: str
    """The filter in force, as "treatment: A", or nothing."""
    keys: tuple[str, ...]
    """The real name of each player in the survey."""

    def index_of(self, name: str) -> int | None:
        """Return a player's place in the survey, from the real name."""
        return self.keys.index(name) if name in self.keys else None


def recording_of(scene: Scene) -> Recording | None:
    """Return the scene's own recording, or else the example that it asks for."""
    if scene.recording or not scene.example:
        return scene.recording
    return simulated_recording(scene.example, scene.game, scene.seed)


def sample_of(scene: Scene) -> Sample | None:
    """Return what the scene shows. A column or a value that the play lacks is passed over."""
    recording = recording_of(scene)
    if recording is None:
        return None
    forms = _forms(recording, splits_seats=not scene.game.is_symmetric, hides=scene.anonymous)
    return _sample(*forms, scene.by if scene.by in forms[0].traits else "", scene.only)


@lru_cache(maxsize=4)
def _forms(recording: Recording, *, splits_seats: bool, hides: bool) -> tuple[Recording, Recording]:
    named = by_seat(recording) if splits_seats else recording
    return named, numbered(named) if hides else named


@lru_cache(maxsize=4)
def _sample(named: Recording, shown: Recording, by: str, only: tuple[str, str] | None) -> Sample:
    if only is None or only[0] not in named.traits or only[1] not in named.traits[only[0]].values:
        return Sample(named, shown, Survey(shown, by), by, "", named.names)
    column, value = only
    code = named.traits[column].values.index(value)
    runs = named.traits[column].codes == code
    title = f"{column}: {shown.traits[column].values[code]}"
    keys = named.players.taken(runs).values
    return Sample(named, shown, Survey(shown.only(runs), by), by, title, keys)


def has_own_x(scene: Scene) -> bool:
    """Tell whether the recorded play was against an X of its own, and not the scene's."""
    return scene.recording is not None and scene.recording.is_seated


def without_recording(scene: Scene) -> Scene:
    return scene.changed(recording=None, example=None, by="", only=None, focus="")


def with_recording(scene: Scene, recording: Recording) -> Scene:
    """Return the scene on the Observe screen with that play.

    A class is coloured by opponent, and a study by its few treatments.
    """
    usual = (OPPONENT,) if recording.is_seated else ("treatment", "condition")
    few = (name for name, trait in recording.traits.items() if len(trait.values) <= _FEW_GROUPS)
    by = next((name for name in few if name.casefold() in usual), "")
    is_one_match = recording.is_seated and OPPONENT not in recording.traits
    focus = recording.names[0] if is_one_match else ""
    shown = without_recording(scene).changed(recording=recording, by=by, focus=focus)
    return shown.on(*_FIRST_TAB)


def with_example(scene: Scene, key: str) -> Scene:
    return without_recording(scene).changed(example=key, by=EXAMPLES[key].trait)


def with_estimate(scene: Scene, side: Side, counts: Counts) -> Scene:
    """Return the scene with the observed shares as a player. What is unknown becomes 1/2."""
    shares = [Fraction(ups, rounds) if rounds else HALF for ups, rounds in counts.tolist()]
    player = scene.player(side).changed(
        kind="memory-one", p=tuple(shares[:FIRST]), first=shares[FIRST]
    )
    return scene.with_player(side, player)
