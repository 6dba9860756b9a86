"""Whom the figures beside the plane are about: the chosen player, or all who are in view."""

from dataclasses import dataclass, replace
from functools import cached_property

from zdgui.common.errors import quoted
from zdgui.core.estimates import Counts
from zdgui.core.game import Game
from zdgui.core.recording import OPPONENT
from zdgui.core.survey import EVERYONE, Survey
from zdgui.pages.figure import SERIES_COLOURS, SeriesStyle, Shape, series_style
from zdgui.prose.verdict_words import player_title
from zdgui.scene.observing import Sample
from zdgui.scene.scene import Scene

POOL_COLOUR = "series7"
# First the colours that stand out on the Folk region; last those that look like X and Y.
_GROUP_COLOURS = (3, 5, 4, 6, 8, 2, 10, 9, 11, 7, 0, 1)
_GROUP_SHAPES: tuple[Shape, ...] = ("circle", "square", "diamond", "triangle", "star")


@dataclass(frozen=True)
class Subject:
    """A scene with its recorded play."""

    scene: Scene
    sample: Sample

    @property
    def survey(self) -> Survey:
        return self.sample.survey

    @cached_property
    def player(self) -> int | None:
        """The chosen player's place in the survey."""
        return self.sample.index_of(self.scene.focus)

    @property
    def name(self) -> str:
        if self.player is None:
            return self.sample.filter_title or EVERYONE
        return player_title(self.survey.names[self.player])

    @property
    def counts(self) -> Counts:
        counts = self.survey.counts
        return counts.sum(axis=0) if self.player is None else counts[self.player]

    @property
    def game(self) -> Game:
        """The game from the subject's side. A pool is on Y's side only if all in it are."""
        is_y = self.survey.is_y.all() if self.player is None else self.survey.is_y[self.player]
        return self.scene.game.swapped if is_y else self.scene.game

    @property
    def is_by_seat(self) -> bool:
        """Whether the plane has X's and Y's payoffs, and not a player's own and the other's."""
        return self.survey.recording.is_seated or not self.scene.game.is_symmetric

    def groups(self, most: int = SERIES_COLOURS) -> list[int | None]:
        """Return the groups to compare, or only None, for everybody, if there are too many."""
        count = len(self.survey.groups.values)
        return list(range(count)) if self.sample.by and count <= most else [None]

    def group_name(self, group: int | None) -> str:
        if group is None:
            return self.sample.filter_title or EVERYONE
        value = self.survey.groups.values[group]
        return f"{self.sample.by} {value}" if value.isdigit() else value or "(blank)"

    def place(self, group: int | None) -> str:
        """Say where something holds. A group may be named after a strategy, so it is quoted."""
        if group is None:
            return "in this pool"
        if self.sample.by == OPPONENT:
            return f"against {self.group_name(group)}"
        return f"in the group {quoted(self.survey.groups.values[group])}"

    def style(self, group: int | None) -> SeriesStyle:
        """Return how a group, or with None the pool, is drawn."""
        if group is None or not self.sample.by:
            return SeriesStyle(POOL_COLOUR, "solid", "plain", "circle")
        colour = series_style(_GROUP_COLOURS[group % SERIES_COLOURS]).colour
        return replace(
            series_style(group), colour=colour, shape=_GROUP_SHAPES[group % len(_GROUP_SHAPES)]
        )

    def choosing(self, player: int | None) -> Scene:
        return self.scene.changed(focus="" if player is None else self.sample.keys[player])
