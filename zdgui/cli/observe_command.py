"""`zdgui observe`: its arguments, its work and its text."""

import contextlib
import json
import re
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from zdgui.cli.describe import printable, table_lines
from zdgui.cli.meter import Meter
from zdgui.common.errors import InputError
from zdgui.common.number_format import format_decimal
from zdgui.common.values import choice, inside
from zdgui.core.game import OUTCOMES, Game
from zdgui.formats.atomic import write_atomically
from zdgui.formats.documents import load
from zdgui.formats.logs.log_files import files_in, source_of
from zdgui.formats.logs.log_layout import COLUMN_ROLES, FaultyLog, LogLayout, LogShape, UnclearLog
from zdgui.formats.logs.log_opening import observe_log
from zdgui.formats.spreadsheet import csv_bytes
from zdgui.reports.observation import Estimate, Observation, observation_report, player_rows
from zdgui.scene.games import PRESETS
from zdgui.scene.scene import USUAL_CANDIDATES, Scene

_COLUMN_HELP = {
    "player": "the player's name",
    "opponent": "the other player's name",
    "move": "the player's move; # stands for the number where each round has a column",
    "other_move": "the other player's move",
    "round": "the round's number",
    "group": "what the two players of a round share",
    "seat": "who is X and who is Y",
}
_NO_COLUMN = "none"


def _flag(key: str) -> str:
    return f"--{key.replace('_', '-')}"


def add_observe_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("logs", metavar="LOG", type=Path, nargs="+", help="CSV files, workbooks or folders")
    add(
        "--game",
        metavar="NAME|FILE",
        help="or R,S,T,P (default: a class's, or the Prisoner's Dilemma)",
    )
    add("--up", metavar="VALUE", help="the value that means the first action, such as Cooperate")
    add("--by", metavar="COLUMN", default="", help="make a group of each value of this column")
    usual = ",".join(USUAL_CANDIDATES)
    add("--strategies", metavar="A,B,…", default=usual, help=f"whose shares to estimate ({usual})")
    add("--discount", metavar="δ", help="for the ZD test (default: the game file's, or 1)")
    add("--anonymous", action="store_true", help="numbers instead of names")
    add("--json", action="store_true", help="print one object with the players and the groups")
    add("--csv", metavar="OUT", type=Path, help="also write a row for each player to this file")
    about = (
        f"Needed only where they are not found. “{_NO_COLUMN}” says that there is no such column."
    )
    add = parser.add_argument_group("columns", about).add_argument
    add("--shape", choices=[shape.value for shape in LogShape], help="what a row is")
    for role in COLUMN_ROLES:
        add(_flag(role), metavar="COLUMN", help=_COLUMN_HELP[role])
    add("--match", metavar="A,B,…", help="the columns that together tell matches apart")
    add("--sheet", metavar="NAME", help="a workbook's sheet (default: all that look like logs)")
    add("--encoding", metavar="NAME", help="of text that is not UTF-8, such as cp1250")
    add("--same-people", action="store_true", help="subject 1 is one person in all treatments")
    add("--skip-faulty", action="store_true", help="set aside matches that have faulty rows")


def _layout(options: Namespace) -> LogLayout:
    columns = {role: getattr(options, role) for role in COLUMN_ROLES}
    match = options.match and tuple(n for n in options.match.split(",") if n != _NO_COLUMN)
    return LogLayout(
        shape=options.shape and LogShape(options.shape),
        **{role: "" if name == _NO_COLUMN else name for role, name in columns.items()},
        match=None if options.match is None else tuple(match),
        up=options.up,
        sheet=options.sheet,
        encoding=options.encoding,
        same_people=options.same_people,
        skip_faulty=options.skip_faulty,
    )


def _scene(name: str) -> Scene:
    """Return a scene with the game of that name, in that file, or with those four payoffs."""
    if not Path(name).is_file() and name.count(",") == 3:
        with inside("--game"):
            reward, sucker, temptation, punishment = name.split(",")
            return Scene(
                game=Game.symmetric(reward, sucker, temptation, punishment, Scene().game.x_actions)
            )
    if Path(name).is_file() or re.search(r"[./\\]", name):
        return load(Path(name)).scenes[0]
    try:
        return Scene(game=PRESETS[choice(name, PRESETS, "game")].game)
    except InputError as error:
        raise InputError(f"{error} A file, or the payoffs as R,S,T,P, will also do.") from None


def observe(options: Namespace) -> int:
    scene = _scene(options.game) if options.game else Scene()
    try:
        with Meter("Reading") as meter:
            observation = observe_log(
                options.logs,
                scene.game if options.game else None,
                layout=_layout(options),
                by=options.by,
                strategies=[name for name in options.strategies.split(",") if name.strip()],
                discount=options.discount or scene.discount,
                anonymous=options.anonymous,
                progress=meter,
            )
    except UnclearLog as doubt:
        raise InputError(f"{doubt}; choose with {', '.join(map(_flag, doubt.keys))}") from None
    except FaultyLog as faults:
        raise InputError(
            f"{faults}. Mend the log, or set those matches aside with --skip-faulty"
        ) from None
    for note in observation.set_aside:
        print(printable(f"zdgui: set aside {note}"), file=sys.stderr)
    if not options.encoding and not all(player.name.isascii() for player in observation.players):
        _warn_of_code_pages(options.logs)
    if options.csv:
        write_atomically(options.csv, csv_bytes(player_rows(observation.players)))
    if options.json:
        print(json.dumps(observation_report(observation), indent=1))
    else:
        print(printable("\n".join(_lines(observation))))
    return 0


def _warn_of_code_pages(logs: list[Path]) -> None:
    for path in files_in(logs):
        with contextlib.suppress(InputError):
            if source_of(path).has_code_page:
                advice = "if its names look wrong, give its code page with --encoding"
                print(printable(f"zdgui: {path.name} is not UTF-8; {advice}"), file=sys.stderr)
                return


def _cells(estimate: Estimate) -> list[str]:
    counts = [f"{k}/{n}" if n else "unknown" for k, n in (*estimate.counts, estimate.first)]
    return [estimate.name, *counts, *map(format_decimal, estimate.payoff)]


def _lines(observation: Observation) -> list[str]:
    header = [*(f"after {outcome}" for outcome in OUTCOMES), "first", "payoff", "other's"]
    players = [["Player", *header, "SSE", "ZD p", "verdict", "χ", "baseline"]]
    for player in observation.players:
        numbers = ["" if v is None else f"{v:.3f}" for v in (player.sse, player.zd_p_value)]
        fitted = (None, None) if player.verdict == "undecided" else (player.chi, player.baseline)
        line = ["" if value is None else format_decimal(value, 2) for value in fitted]
        players.append([*_cells(player), *numbers, player.verdict, *line])
    groups = observation.groups
    pools = [["Group", *header, "players"], *([*_cells(g), str(g.size)] for g in groups)]
    shares = [["Shares", *groups[0].shares, "error"]]
    shares += [[g.name, *(f"{s:.3f}" for s in g.shares.values()), f"{g.error:.4f}"] for g in groups]
    alike = [
        f"In {group.name} only the sum of {', '.join(keys)} is known: they made the same moves."
        for group in groups
        for keys in group.alike
    ]
    return [
        "Counts are up / rounds, from the player's own side. A verdict means “consistent with”.",
        *(line for rows in (players, pools, shares) for line in ("", *table_lines(rows))),
        *alike,
    ]
