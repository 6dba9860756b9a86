"""The command line."""

import io
import os
import sys
from collections.abc import Sequence

from zdgui.cli.arguments import parse
from zdgui.cli.window_command import open_window
from zdgui.common.errors import InputError

_BAD_INPUT, _INTERRUPTED = 2, 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    _prepare_streams()
    try:
        options = parse(sys.argv[1:] if arguments is None else list(arguments))
        if options.command == "window":
            return open_window(options)
        from zdgui.cli.commands import COMMANDS

        status = COMMANDS[options.command](options)
        sys.stdout.flush()
        return status
    except InputError as error:
        print(f"zdgui: {' '.join(str(error).splitlines())}", file=sys.stderr)
        return _BAD_INPUT
    except KeyboardInterrupt:
        print("zdgui: stopped", file=sys.stderr)
        return _INTERRUPTED
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough; the flush at exit must not complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            # A windowed build on Windows has no console.
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
