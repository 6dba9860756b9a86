import plistlib
import subprocess
import sys
import tomllib

import freeze
import product
import pruning
import pytest
import signing
import start
import wrap_linux
import wrap_macos
import wrap_windows
from packaging.requirements import Requirement

import zdgui


def test_the_version_has_one_source() -> None:
    assert zdgui.__version__ == product.VERSION


def test_every_dependency_is_pinned_within_its_range() -> None:
    lines = (product.PACKAGING / "requirements.txt").read_text("utf-8").splitlines()
    pins = dict(line.split("==", 1) for line in lines if "==" in line)
    project = tomllib.loads((start.ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for dependency in map(Requirement, project["dependencies"]):
        assert pins[dependency.name] in dependency.specifier


@pytest.mark.parametrize(
    ("destination", "is_kept"),
    [
        ("PySide6/Qt/lib/libQt6Widgets.so.6", True),
        ("PySide6/Qt/lib/libQt6Network.so.6", False),
        ("PySide6/Qt/plugins/platforms/libqoffscreen.so", True),
        ("PySide6/Qt/plugins/platforms/libqvnc.so", False),
        ("PySide6/Qt/lib/QtSvg.framework/Versions/A/QtSvg", True),
        ("PySide6/Qt/lib/QtQuick.framework/Resources", False),
        ("PySide6/Qt/plugins/platforms/libqcocoa.dylib", True),
        ("PySide6\\plugins\\platforms\\qwindows.dll", True),
        ("PySide6\\QtOpenGLWidgets.pyd", True),
        ("PySide6\\opengl32sw.dll", False),
        ("PySide6\\translations\\qt_de.qm", False),
        ("zdgui/resources/lessons/thesis.zd", True),
    ],
)
def test_pruning_knows_each_systems_names(destination: str, is_kept: bool) -> None:
    assert pruning.is_needed(destination, f"/environment/{destination}") == is_kept


def test_the_users_own_system_libraries_are_used() -> None:
    assert not pruning.is_needed("libstdc++.so.6", "/lib/x86_64-linux-gnu/libstdc++.so.6")
    assert pruning.is_needed("libxcb-cursor.so.0", "/usr/lib/x86_64-linux-gnu/libxcb-cursor.so.0")
    assert not pruning.is_system_library("/usr/lib/python3.11/lib-dynload/_bz2.so")


@pytest.mark.parametrize(
    ("version", "numbers"),
    [("1.0.3", (1, 0, 3, 0)), ("1.2rc1", (1, 2, 0, 0)), ("2.1.0.dev4", (2, 1, 0, 0))],
)
def test_windows_gets_four_version_numbers(version: str, numbers: tuple[int, ...]) -> None:
    assert wrap_windows.four_numbers(version) == numbers


def test_the_macos_app_opens_the_type_that_it_declares() -> None:
    info = plistlib.loads(plistlib.dumps(wrap_macos.INFO_PLIST))
    (declared,), (opened,) = info["UTExportedTypeDeclarations"], info["CFBundleDocumentTypes"]
    assert opened["LSItemContentTypes"] == [declared["UTTypeIdentifier"]]
    assert declared["UTTypeTagSpecification"]["public.filename-extension"] == ["zd"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and Unix permissions")
def test_every_user_can_run_the_debian_packages_command(tmp_path) -> None:
    frozen, root = tmp_path / "frozen", tmp_path / "root"
    (frozen / product.CONTENTS / "licences").mkdir(parents=True)
    (frozen / "zdgui").touch(mode=0o700)
    wrap_linux.lay_out(frozen, root)
    assert (root / "usr/bin/zdgui").stat().st_mode & 0o777 == 0o755
    assert (root / "usr/share/doc/zdgui/licences").is_dir()


def test_a_busy_disk_image_is_tried_again(monkeypatch):
    statuses = [1, 1, 0]
    monkeypatch.setattr(wrap_macos.time, "sleep", lambda seconds: None)
    monkeypatch.setattr(subprocess, "call", lambda command: statuses.pop(0))
    monkeypatch.setattr(subprocess, "check_call", lambda command: None)
    monkeypatch.setattr(wrap_macos.Path, "symlink_to", lambda *_: None)
    assert wrap_macos.wrap()[0].suffix == ".dmg" and not statuses


def test_a_key_in_hardware_signs_by_a_command(monkeypatch):
    commands = []
    monkeypatch.setenv("WINDOWS_SIGN_COMMAND", r'"C:\Kits 10\signtool.exe" sign /sha1 AB')
    monkeypatch.setattr(subprocess, "check_call", commands.append)
    signing.sign_for_windows("a.exe")
    assert commands == [[r"C:\Kits 10\signtool.exe", "sign", "/sha1", "AB", "a.exe"]]


def test_a_failed_signature_stops_the_freeze(monkeypatch, tmp_path):
    seen = {}
    monkeypatch.setattr(freeze, "THIS_SYSTEM", "macos")
    monkeypatch.setattr(freeze, "build_folder", lambda system: tmp_path)
    monkeypatch.setattr(subprocess, "check_call", lambda command, env: seen.update(env))
    freeze.freeze()
    assert seen["PYINSTALLER_STRICT_BUNDLE_CODESIGN_ERROR"] == "1"
