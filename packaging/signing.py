"""Sign where the environment names a certificate; otherwise do nothing."""

import os
import shlex
import subprocess
from pathlib import Path


def sign_for_windows(*files: Path) -> None:
    """Sign with the command that the environment gives, or else with its certificate file.

    Public authorities issue keys only in hardware or a signing service, which takes a command.
    """
    if command_line := os.environ.get("WINDOWS_SIGN_COMMAND"):
        # Not by POSIX rules, as Windows paths hold backslashes.
        command = [word.strip('"') for word in shlex.split(command_line, posix=False)]
        for file in files:
            subprocess.check_call([*command, file])
    elif certificate := os.environ.get("WINDOWS_CERTIFICATE_FILE"):
        command = ["signtool", "sign", "/fd", "SHA256", "/f", certificate]
        if password := os.environ.get("WINDOWS_CERTIFICATE_PASSWORD"):
            command += ["/p", password]
        if server := os.environ.get("WINDOWS_TIMESTAMP_SERVER"):
            command += ["/tr", server, "/td", "SHA256"]
        subprocess.check_call([*command, *files])


def macos_identity() -> str | None:
    return os.environ.get("MACOS_SIGNING_IDENTITY") or None


def sign_for_macos(image: Path) -> None:
    """Sign and notarise the disk image. PyInstaller has signed the app inside."""
    if identity := macos_identity():
        subprocess.check_call(["codesign", "--timestamp", "--sign", identity, image])
        if profile := os.environ.get("MACOS_NOTARY_PROFILE"):
            submit = ["xcrun", "notarytool", "submit", "--wait", "--keychain-profile", profile]
            subprocess.check_call([*submit, image])
            subprocess.check_call(["xcrun", "stapler", "staple", image])
