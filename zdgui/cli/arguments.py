"""The commands' arguments."""

import argparse
import re
from difflib import get_close_matches
from pathlib import Path
from typing import NoReturn

from zdgui import __version__
from zdgui.common.errors import InputError, quoted, unknown
from zdgui.common.values import choice
from zdgui.formats.settings import EXPORT_THEMES
from zdgui.pages.registry import PLOTS

_SUMMARIES = {
    "analyze": "exact analysis of each scene",
    "explain": "the sentences that the window shows for each scene",
    "simulate": "play many games of each scene",
    "tournament": "a round robin of each scene's population",
    "evolve": "replicator dynamics and fixation probabilities",
    "observe": "estimate strategies from logs of real play",
    "render": "export a picture, an animation, a handout or a plot's data",
}
_CSV = {"simulate": "the curves", "tournament": "the table", "evolve": "the table"}
_SIDES, _GIF_SIDES = range(100, 8001), range(100, 2001)


class _Parser(argparse.ArgumentParser):
    """An argument parser whose complaints are `InputError`s."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help")


def _size(text: str, sides: range) -> tuple[int, int]:
    match = re.fullmatch(r"\s*([0-9]{1,5})\s*[xX×]\s*([0-9]{1,5})\s*", text)
    if not match or not all(int(side) in sides for side in match.groups()):
        allowed = f"each side from {sides[0]} to {sides[-1]}"
        raise InputError(f"--size {quoted(text)} must look like 1920x1080, with {allowed}")
    return int(match[1]), int(match[2])


def _window_parser() -> _Parser:
    listing = "\n".join(f"  {name:<12}{summary}" for name, summary in _SUMMARIES.items())
    parser = _Parser(
        prog="zdgui",
        usage="zdgui [FILE]\n       zdgui COMMAND FILE [options]",
        description="ZD Explorer: zero-determinant strategies in iterated 2x2 games.\n"
        "Without a command, it opens the window.",
        epilog=f"commands (each has its own --help):\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument(
        "file", metavar="FILE", nargs="?", type=Path, help="a .zd, .nfg or table file"
    )
    parser.add_argument("--version", action="version", version=f"ZD Explorer {__version__}")
    parser.set_defaults(command="window")
    return parser


def _command_parser(command: str) -> _Parser:
    from zdgui.cli.input_file import add_reading_options
    from zdgui.cli.observe_command import add_observe_arguments

    parser = _Parser(prog=f"zdgui {command}", description=_SUMMARIES[command], allow_abbrev=False)
    parser.set_defaults(command=command)
    if command == "observe":
        add_observe_arguments(parser)
        return parser
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        type=Path,
        help="a .zd scene file, a Gambit .nfg or a table of payoffs",
    )
    if command != "render":
        add("--json", action="store_true", help="print a list with one object for each scene")
        add("--scene", metavar="N", type=int, help="only this scene, counting from 1")
    else:
        add(
            "--out",
            metavar="PATH",
            type=Path,
            required=True,
            help="a .png, .svg, .pdf, .gif, .csv or .nfg",
        )
        add("--scene", metavar="N", type=int, default=1, help="counting from 1 (default: 1)")
        add("--plot", metavar="NAME", help=f"one plot, not the whole window: {', '.join(PLOTS)}")
        add("--size", metavar="WxH", help="in pixels (default: 1920x1080; 1280x640 for a GIF)")
        add(
            "--theme",
            metavar="NAME",
            default="light",
            help=f"{', '.join(EXPORT_THEMES)} (default: light)",
        )
        add("--handout", action="store_true", help="all the scenes, with their notes, as one PDF")
        add(
            "--hide-results",
            action="store_true",
            help="in a handout, room for answers in their place",
        )
    if command in _CSV:
        add("--csv", metavar="OUT", type=Path, help=f"also write {_CSV[command]} to this file")
    add_reading_options(parser)
    return parser


def parse(arguments: list[str]) -> argparse.Namespace:
    """Return the options of a command, or those of the window when no command is named."""
    first = arguments[0] if arguments else ""
    if first not in _SUMMARIES:
        is_word = first.isalpha() and not Path(first).exists()
        if is_word and (len(arguments) > 1 or get_close_matches(first, _SUMMARIES)):
            raise unknown("command", first, _SUMMARIES)
        return _window_parser().parse_args(arguments)
    options = _command_parser(first).parse_args(arguments[1:])
    if first == "render":
        options.plot = options.plot and choice(options.plot, PLOTS, "plot")
        options.theme = choice(options.theme, EXPORT_THEMES, "theme")
        if options.hide_results and not options.handout:
            raise InputError("--hide-results goes with --handout")
        is_gif = options.out.suffix.lower() == ".gif"
        usual, sides = ("1280x640", _GIF_SIDES) if is_gif else ("1920x1080", _SIDES)
        options.size = _size(options.size or usual, sides)
    return options
