"""Advice where Qt would abort: on Linux without a display or without Qt's system libraries."""

import ctypes
import os
import stat
import sys

from zdgui.common.errors import InputError

# Each library, with the Debian package that holds it.
_ALWAYS = {
    "libGL.so.1": "libgl1",
    "libEGL.so.1": "libegl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
_WITHOUT_DISPLAY = "The commands, such as “zdgui analyze” and “zdgui render”, work without one"


def prepare_qt(needs_window: bool) -> None:
    """Choose Qt's platform, or refuse with advice where Qt would abort. Call it before Qt loads."""
    if not sys.platform.startswith("linux"):
        return
    if not needs_window:
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    chosen = os.environ.get("QT_QPA_PLATFORM", "")
    uses_x11 = chosen == "xcb" or not (chosen or os.environ.get("WAYLAND_DISPLAY"))
    if uses_x11 and not os.environ.get("DISPLAY"):
        raise InputError(f"there is no display to open the window on. {_WITHOUT_DISPLAY}")
    wanted = _ALWAYS | _FOR_X11 if uses_x11 else _ALWAYS
    if missing := [package for library, package in wanted.items() if not _loads(library)]:
        raise InputError(
            "Qt needs system libraries that are missing. On Debian or Ubuntu run “sudo apt install "
            f"{' '.join(missing)}”; elsewhere install the packages of like names"
        )
    if uses_x11 and not _display_answers():
        raise InputError(f"the display {os.environ['DISPLAY']} does not answer. {_WITHOUT_DISPLAY}")


def has_listener() -> bool:
    """Return whether a person at a terminal, or a script, reads standard error."""
    try:
        is_piped = stat.S_ISFIFO(os.fstat(sys.stderr.fileno()).st_mode)
    except (OSError, ValueError):
        is_piped = False
    return is_piped or sys.stderr.isatty() or os.environ.get("QT_QPA_PLATFORM") == "offscreen"


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _display_answers() -> bool:
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    # The connection stays open: an X server resets when its only client leaves.
    return not xcb.xcb_connection_has_error(ctypes.c_void_p(xcb.xcb_connect(None, None)))
