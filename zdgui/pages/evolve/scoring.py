"""What the two tabs of listed strategies share: their scores, and their pages while they wait."""

from collections.abc import Generator, Mapping

from zdgui.pages.figure import Figure
from zdgui.pages.page import Frame, Page
from zdgui.prose.lineups import set_aside_sentence, too_few_sentence
from zdgui.scene.population import Lineup, RoundRobin, ScoreTable, round_robin_steps

EVOLVING = "Evolving…"
_QUICK_STRATEGIES = 12


def scored(robin: RoundRobin) -> Generator[tuple[float, None], None, ScoreTable]:
    """Take the round robin's steps, and return its table."""
    for _, table in round_robin_steps(robin):  # noqa: B007
        yield 0, None
    assert table
    return table


def head_start(strategies: int) -> int:
    """Return how many steps give a first picture, if those are quick enough for one frame."""
    return 2 if strategies <= _QUICK_STRATEGIES else 0


def waiting_page(lineup: Lineup, titles: Mapping[str, str], frames: list[Frame]) -> Page:
    """Return empty plots that say why they are empty."""
    message = too_few_sentence(lineup) if len(lineup.places) < 2 else EVOLVING
    figures = [Figure(name, title, message=message) for name, title in titles.items()]
    return Page(list(zip(figures, frames, strict=True)), message, set_aside_sentence(lineup))
