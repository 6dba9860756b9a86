"""Opening the window, which loads none of the other commands."""

import contextlib
import gc
from argparse import Namespace

from zdgui.cli.desktop import has_listener, prepare_qt
from zdgui.formats.documents import load
from zdgui.formats.logs.log_files import is_log
from zdgui.formats.tables.table_readings import AmbiguousTable


def open_window(options: Namespace) -> int:
    """Show the window until it is closed, and return the exit status."""
    # After a double click nobody reads standard error, so there the window reports a bad file.
    if options.file and has_listener() and not is_log(options.file):
        with contextlib.suppress(AmbiguousTable):
            load(options.file)
    prepare_qt(needs_window=True)
    # Loading Qt makes many objects and no garbage. The window collects on a timer of its own.
    gc.disable()
    from zdgui.ui.app import run

    return run(options.file)
