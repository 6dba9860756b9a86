"""Describe the macOS app, and pack it as a disk image."""

import shutil
import subprocess
import time
from pathlib import Path

from product import NAME, OLDEST_MACOS, PUBLISHER, VERSION, build_folder, dist_file, frozen_folder
from signing import sign_for_macos

_TRIES = 8
BUNDLE_ID = "org.zdgui.explorer"
_SCENE_TYPE = "org.zdgui.scene"
INFO_PLIST = {
    "CFBundleVersion": VERSION,
    "LSApplicationCategoryType": "public.app-category.education",
    "LSMinimumSystemVersion": f"{OLDEST_MACOS}.0",
    "NSHighResolutionCapable": True,
    "NSHumanReadableCopyright": PUBLISHER,
    "CFBundleDocumentTypes": [
        {
            "CFBundleTypeName": f"{NAME} scene",
            "CFBundleTypeRole": "Editor",
            "LSHandlerRank": "Owner",
            "LSItemContentTypes": [_SCENE_TYPE],
        }
    ],
    "UTExportedTypeDeclarations": [
        {
            "UTTypeIdentifier": _SCENE_TYPE,
            "UTTypeDescription": f"{NAME} scene",
            "UTTypeConformsTo": ["public.plain-text"],
            "UTTypeTagSpecification": {"public.filename-extension": ["zd"]},
        }
    ],
}


def wrap() -> list[Path]:
    app, volume = frozen_folder("macos"), build_folder("macos") / "volume"
    shutil.rmtree(volume, ignore_errors=True)
    # ditto keeps the links and attributes that the app's signature covers.
    subprocess.check_call(["ditto", app, volume / app.name])
    (volume / "Applications").symlink_to("/Applications")
    image = dist_file("macos", ".dmg")
    create = ["hdiutil", "create", "-ov", "-fs", "HFS+", "-format", "ULMO", "-volname", NAME]
    _retried([*create, "-srcfolder", volume, image])
    sign_for_macos(image)
    return [image]


def _retried(command: list[str | Path]) -> None:
    """Run hdiutil until it works: it fails with “Resource busy” while a scanner reads the app."""
    for attempt in range(1, _TRIES):
        if subprocess.call(command) == 0:
            return
        time.sleep(5 * attempt)
    subprocess.check_call(command)
