"""The result of open-ended evolution, in words."""

from zdgui.core.open_evolution import Estimated, OpenRun, OpenSetup, TooShort
from zdgui.prose.shares import format_estimate, format_share


def cooperation_name(setup: OpenSetup) -> str:
    """Return the game's name for the action that counts as cooperating."""
    return setup.game.x_actions[setup.cooperative_action]


def cooperation_sentence(run: OpenRun) -> str:
    """Give the long-run share of cooperation with its margin, or say that the run cannot."""
    action, size = cooperation_name(run.setup), run.setup.size
    if not run.is_done:
        return f"Not finished: so far, {format_share(run.finding.mean)} of moves were {action}."
    match run.finding:
        case Estimated(mean, margin):
            return (
                f"Among {size:,} players, an estimated {format_estimate(mean, margin)} of moves "
                f"are {action}."
            )
        case TooShort(mean):
            return f"Too short to tell: in this run, {format_share(mean)} of moves were {action}."


def takeovers_sentence(run: OpenRun) -> str:
    """Say how many mutants took over, and how far the estimate can be trusted."""
    count = f"Take-overs: {run.takeovers:,} of {run.tried:,} mutants."
    if not run.is_done:
        return count
    if isinstance(run.finding, TooShort):
        return f"{count} The resident changed too seldom, so try more mutants."
    return f"{count} The margin is for about 95% confidence."


def _format_time(share: float) -> str:
    """Write a share of the run. It is counted, so none of it is exactly none."""
    return format_share(share) if share else "0%"


def reigns_sentence(run: OpenRun) -> str:
    """Say for how much of the run near-partners and near-rivals were the residents."""
    partners, rivals = (
        None if shares is None else _format_time(run.average(shares).mean)
        for shares in (run.partners, run.rivals)
    )
    if partners and rivals:
        return f"Residents were near-partners for {partners} of this run, near-rivals for {rivals}."
    if partners:
        return f"Residents were near-partners for {partners} of this run."
    if rivals:
        return f"Residents were near-rivals for {rivals} of this run."
    if run.setup.conditions.noise:
        return "With noise, near-partners and near-rivals are not marked."
    return ""
