"""Opening a command's file, and saying on standard error how a table was read."""

import sys
from argparse import ArgumentParser, Namespace

from zdgui.cli.describe import printable
from zdgui.formats.documents import load
from zdgui.scene.scene import Lesson


def add_reading_options(parser: ArgumentParser) -> None:
    """Add the options that say how to read a file."""
    parser.add_argument(
        "--read-as",
        metavar="NAME",
        help="a table's reading: symmetric, zero-sum, pairs, two-matrices, or another it names",
    )
    parser.add_argument(
        "--encoding", metavar="NAME", help="of text that is not Unicode, such as windows-1251"
    )


def open_lesson(options: Namespace) -> Lesson:
    """Open the command's file as a lesson."""

    def tell(sentence: str) -> None:
        print(printable(f"zdgui: {sentence}"), file=sys.stderr)

    return load(options.file, read_as=options.read_as, encoding=options.encoding, tell=tell)
