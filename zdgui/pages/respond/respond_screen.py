"""The declaration of the Respond screen."""

from collections.abc import Callable, Set

from zdgui.pages.charts.plane import plane
from zdgui.pages.figure import Figure
from zdgui.pages.offers import repair_offers
from zdgui.pages.page import Page, R, Work, beside
from zdgui.pages.respond import adapt, equilibrium, give_in, in_kind, learn, outwit, retaliate
from zdgui.pages.respond.situation import Situation
from zdgui.pages.screen import Control, Screen, Tab
from zdgui.prose.sentences import impossibility, strategy_sentence
from zdgui.scene.analysis import Analysis


def _tab(
    key: str,
    title: str,
    plots: tuple[str, ...],
    page: Callable[[Situation, R | None], Page],
    work: Callable[[Situation], Work[R] | None] | None = None,
    *,
    question: str = "",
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
        message = "First give X a possible strategy that does not learn."
        blanks = [Figure(plot, title, message=message) for plot in plots]
        return Page(
            beside(plane(analysis), *blanks),
            strategy_sentence(analysis, "x"),
            impossibility(analysis) if analysis.x.reason else "Choose another strategy for X.",
            repair_offers(analysis),
            is_warning=True,
        )

    return Tab(
        key,
        title,
        plots=("plane", *plots),
        page=guarded_page,
        work=guarded_work,
        controls=controls,
        question=question,
        replays_on_arrival=replays_on_arrival,
    )


RESPOND = Screen(
    key="respond",
    title="Respond",
    controls={Control.PLAYER_X, Control.PLAYER_Y, Control.PLANE_TOOLS, Control.OFFERS},
    tabs=[
        _tab(
            "give-in",
            "Give in",
            ("patience",),
            give_in.page,
            give_in.work,
            question="X plays {x}. What should Y do?",
        ),
        _tab(
            "retaliate",
            "Retaliate",
            ("retaliation",),
            retaliate.page,
            question="X plays {x}. Can Y leave X with less than Y?",
        ),
        _tab(
            "in-kind",
            "Answer in kind",
            ("deviation",),
            in_kind.page,
            question="X plays {x}, and Y answers with a line too. What do they earn?",
        ),
        _tab(
            "equilibrium",
            "Equilibrium",
            ("incentives",),
            equilibrium.page,
            question="X plays {x} and Y plays {y}. Would either deviate?",
        ),
        _tab(
            "outwit",
            "Outwit",
            ("opponents",),
            outwit.page,
            outwit.work,
            question="X plays {x}. Does a longer memory help Y?",
        ),
        _tab(
            "adapt",
            "Adapt",
            ("climb", "slope"),
            adapt.page,
            adapt.work,
            question="X plays {x}. Where does Y end by climbing uphill?",
            controls={Control.REPLAY},
            replays_on_arrival=True,
        ),
        _tab(
            "learn",
            "Learn",
            ("learning",),
            learn.page,
            learn.work,
            question="X plays {x}. Which learners come to comply?",
            controls={Control.LOG_ROUNDS},
        ),
    ],
)
