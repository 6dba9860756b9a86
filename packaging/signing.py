"""Sign where the environment names a certificate; otherwise do nothing."""

import os
import subprocess
from pathlib import Path


def sign_for_windows(*files: Path) -> None:
    if certificate := os.environ.get("WINDOWS_CERTIFICATE_FILE"):
        command = ["signtool", "sign", "/fd", "SHA256", "/f", certificate]
        if password := os.environ.get("WINDOWS_CERTIFICATE_PASSWORD"):
            command += ["/p", password]
        if server := os.environ.get("WINDOWS_TIMESTAMP_SERVER"):
            command += ["/tr", server, "/td", "SHA256"]
        subprocess.check_call([*command, *files])


def macos_identity() -> str | None:
    return os.environ.get("MACOS_SIGNING_IDENTITY") or None


def sign_for_macos(image: Path) -> None:
    """PyInstaller has signed the app inside already."""
    if identity := macos_identity():
        subprocess.check_call(["codesign", "--timestamp", "--sign", identity, image])
        if profile := os.environ.get("MACOS_NOTARY_PROFILE"):
            submit = ["xcrun", "notarytool", "submit", "--wait", "--keychain-profile", profile]
            subprocess.check_call([*submit, image])
            subprocess.check_call(["xcrun", "stapler", "staple", image])
