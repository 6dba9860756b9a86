"""What PyInstaller finds, but the program never uses."""

import re
from pathlib import PurePath

UNUSED_MODULES = [
    # Qt's modules that pyqtgraph or PyInstaller's hooks mention.
    *(f"PySide6.Qt{name}" for name in ("DBus", "Network", "PrintSupport", "Test", "UiTools")),
    # Pillow is here to write GIFs.
    *(f"PIL._{name}" for name in ("avif", "imagingcms", "imagingft", "imagingtk", "webp")),
    *("PIL.ImageQt", "PIL.ImageTk", "numpy.f2py", "numpy.testing", "pyqtgraph.examples"),
    *("pyqtgraph.opengl", "setuptools", "tkinter", "unittest", "pydoc_data", "sqlite3"),
    # http and urllib.request stay: the typesetter imports them by way of xml.sax.
    *("asyncio", "doctest", "ftplib", "pdb", "xmlrpc"),
    # These would bring OpenSSL and the terminal's libraries.
    *("_hashlib", "_ssl", "ssl", "curses", "readline", "_uuid"),
]

_QT_LIBRARY = re.compile(r"(?:^|/)(?:lib)?Qt6?([A-Z]\w+)")
_QT_LIBRARIES = {
    *("Core", "Gui", "Widgets", "Svg", "OpenGL", "OpenGLWidgets"),
    *("DBus", "WaylandClient", "XcbQpa"),
}
_QT_PLUGIN = re.compile(r"PySide6/(?:Qt/)?plugins/[^/]+/(?:lib)?([^/.]+)")
_QT_PLUGINS = {
    *("qcocoa", "qoffscreen", "qwindows", "qxcb", "qwayland-generic"),
    # Wayland's windows and their frames.
    *("xdg-shell", "adwaita", "bradient"),
    # Linux desktops' file dialogs, dead keys and input methods.
    *("qgtk3", "qxdgdesktopportal"),
    *("composeplatforminputcontextplugin", "ibusplatforminputcontextplugin"),
}
_UNUSED_FILE = re.compile(
    r"PySide6/(Qt/)?translations/|pyqtgraph/(colors/maps|icons/peegee)/|opengl32sw\.dll"
    # Windows 10 and later have their own C runtime.
    r"|^(ucrtbase|api-ms-win-.*)\.dll"
)
# Graphics, fonts and the C++ runtime must be the user's own, to match their drivers. These few are
# bundled, as a desktop may well lack them, or have them under another version's name.
_BUNDLED_SYSTEM_LIBRARY = re.compile(
    r"lib(python3.*|bz2|expat|ffi|lzma|mpdec|xcb-(cursor|icccm|image|keysyms|render-util|util))\.so"
)


def is_system_library(source: str) -> bool:
    """Whether a Linux distribution's package holds this file."""
    return bool(re.match(r"(/usr)?/lib(64)?/([\w-]+-linux-\w+/)?lib[^/]+$", source))


def is_needed(destination: str, source: str) -> bool:
    path = destination.replace("\\", "/")
    if is_system_library(source):
        return bool(_BUNDLED_SYSTEM_LIBRARY.match(PurePath(path).name))
    if plugin := _QT_PLUGIN.match(path):
        return plugin[1] in _QT_PLUGINS
    if library := _QT_LIBRARY.search(path):
        return library[1] in _QT_LIBRARIES
    return not _UNUSED_FILE.search(path)
