"""Figures that show themselves in a notebook. Qt is loaded only when one is drawn."""

import os
import warnings
from typing import Any

from zdgui._api.stored_scenes import StoredScene, as_path, observed_scene, scene_with
from zdgui.common.errors import InputError
from zdgui.common.number_parsing import as_count, within
from zdgui.common.sequences import as_list, mistaken
from zdgui.common.values import choice
from zdgui.formats.atomic import write_atomically
from zdgui.formats.settings import EXPORT_THEMES
from zdgui.pages.page import Page
from zdgui.pages.registry import PLOTS, controls_of, finished_page, showing
from zdgui.pages.screen import Control
from zdgui.reports.observation import Observation

_SHOWN_SIZE = (760, 520)
_WIDTH_OF_SEVERAL = 1100
_PIXELS_PER_CENTIMETRE = 96 / 2.54
_PICTURES = ("png", "svg", "pdf")


class NotebookFigure:
    """A scene's plots and sentences, with all their work done."""

    def __init__(self, page: Page, theme: str) -> None:
        self._page, self._theme = page, theme
        self.headline, self.detail = page.headline, page.detail

    def save(
        self,
        path: str | os.PathLike[str],
        size: tuple[int, int] | None = None,
        *,
        centimetres: tuple[float, float] | None = None,
        type_points: float | None = None,
    ) -> None:
        """Write a `.pdf`, `.svg` or `.png`, of a `size` in pixels or else in `centimetres`.

        The type grows with the picture unless `type_points` is given; on paper that is 8.
        """
        target = as_path(path)
        form = target.suffix.lower().lstrip(".")
        if form not in _PICTURES:
            raise InputError(f"cannot write {target}: its name must end in .pdf, .svg or .png")
        if centimetres is not None:
            sides = [within(side, 3, 200, "a side in centimetres") for side in _two(centimetres)]
            width, height = (round(side * _PIXELS_PER_CENTIMETRE) for side in sides)
            type_points = type_points or 8
        elif size is not None:
            width, height = (as_count(side, 100, 8000, "a side in pixels") for side in _two(size))
        else:
            width, height = (side * (2 if form == "png" else 1) for side in self._usual_size)
        points = type_points and float(within(type_points, 4, 72, "the type's size in points"))
        write_atomically(target, self._picture(form, (width, height), points))

    @property
    def _usual_size(self) -> tuple[int, int]:
        return _SHOWN_SIZE if len(self._page.panes) == 1 else (_WIDTH_OF_SEVERAL, _SHOWN_SIZE[1])

    def _picture(self, form: str, size: tuple[int, int], points: float | None = None) -> bytes:
        from zdgui.cli.desktop import prepare_qt

        # Qt reads its platform once. The user's own later programs must not inherit it.
        platform = os.environ.get("QT_QPA_PLATFORM")
        try:
            prepare_qt(needs_window=False)
            from zdgui.ui.export.pictures import PictureStyle
            from zdgui.ui.export.render import render_page

            return render_page(
                self._page, form, PictureStyle(size, self._theme, type_points=points)
            )
        finally:
            os.environ.pop("QT_QPA_PLATFORM", None)
            os.environ.update({} if platform is None else {"QT_QPA_PLATFORM": platform})

    def _repr_png_(self) -> bytes:
        return self._picture("png", self._usual_size)

    def _repr_svg_(self) -> str:
        return self._picture("svg", self._usual_size).decode()

    def __repr__(self) -> str:
        return f"<figure: {self.headline}>"


def _two(sides: object) -> list[Any]:
    if len(pair := as_list(sides, "a width and a height")) != 2:
        raise mistaken(sides, "a width and a height")
    return pair


def plot(
    name: str | StoredScene | Observation | None = None,
    scene: StoredScene | Observation | None = None,
    *,
    theme: str = "light",
    **keys: Any,
) -> NotebookFigure:
    """Return the plot of that name, or without a name all the plots of the scene's tab.

    `scene` is one that `load` returned, or a result of `observe`, and may also stand first. `keys`
    are those of a scene file, and take any game or strategy that the other functions take.
    """
    if name is not None and not isinstance(name, str):
        name, scene = None, name
    look = choice(theme, EXPORT_THEMES, "theme")
    shown = scene_with(observed_scene(scene) if isinstance(scene, Observation) else scene, keys)
    if name is not None:
        shown = showing(shown, choice(name, PLOTS, "plot"))
    if "rounds" in keys and "match_rounds" not in keys and Control.POPULATION in controls_of(shown):
        # As in `tournament`, a population's rounds are those of its matches.
        shown = shown.changed(match_rounds=shown.rounds)
    page = finished_page(shown)
    for figure, _ in page.panes:
        if figure.message:
            warnings.warn(f"The plot “{figure.title}” is empty. {figure.message}", stacklevel=2)
    return NotebookFigure(page, look)
