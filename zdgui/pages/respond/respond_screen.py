"""The declaration of the Respond screen."""

from collections.abc import Callable, Set

from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Figure
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Page, R, Work, beside
from zdgui.pages.respond import adapt, give_in, in_kind, learn, outwit, retaliate
from zdgui.pages.respond.situation import Situation
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.sentences import impossibility, strategy_sentence
from zdgui.scene.analysis import Analysis


def _tab(
    key: str,
    title: str,
    plot: str,
    page: Callable[[Situation, R | None], Page],
    work: Callable[[Situation], Work[R] | None] | None = None,
    *,
    controls: Set[Control] = frozenset(),
    replays_on_arrival: bool = False,
) -> Tab[R]:
    """Return a tab whose page and work are asked for only when X is a fixed strategy."""

    def guarded_work(analysis: Analysis) -> Work[R] | None:
        situation = Situation.of(analysis)
        return work(situation) if situation and work else None

    def guarded_page(analysis: Analysis, result: R | None, moment: float | None) -> Page:
        if situation := Situation.of(analysis, moment):
            return page(situation, result)
        blank = Figure(plot, title, message="First give X a possible strategy that does not learn.")
        return Page(
            beside(plane(analysis), blank),
            strategy_sentence(analysis, "x"),
            impossibility(analysis) if analysis.x.reason else "Choose another strategy for X.",
            repair_offers(analysis),
            is_warning=True,
        )

    return Tab(
        key,
        title,
        plots=("plane", plot),
        page=guarded_page,
        work=guarded_work,
        controls=controls,
        replays_on_arrival=replays_on_arrival,
    )


RESPOND = Screen(
    key="respond",
    title="Respond",
    controls={Control.PLAYER_X, Control.PLAYER_Y, Control.PLANE_TOOLS, Control.OFFERS},
    tabs=[
        _tab("give-in", "Give in", "patience", give_in.page, give_in.work),
        _tab("retaliate", "Retaliate", "retaliation", retaliate.page),
        _tab("in-kind", "Answer in kind", "deviation", in_kind.page),
        _tab("outwit", "Outwit", "opponents", outwit.page, outwit.work),
        _tab(
            "adapt",
            "Adapt",
            "climb",
            adapt.page,
            adapt.work,
            controls={Control.REPLAY},
            replays_on_arrival=True,
        ),
        _tab("learn", "Learn", "learning", learn.page, learn.work, controls={Control.LOG_ROUNDS}),
    ],
)
