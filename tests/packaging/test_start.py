import io
import subprocess

import pytest
import start


@pytest.fixture
def commands(monkeypatch) -> list[list[str]]:
    """What would have been run."""
    commands = []

    def record(command, **_) -> int:
        commands.append(list(map(str, command)))
        return 0

    monkeypatch.setattr(subprocess, "call", record)
    monkeypatch.setattr(subprocess, "check_call", record)
    return commands


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    (tmp_path / ".venv").mkdir()
    (tmp_path / "pyproject.toml").write_text("first")
    monkeypatch.setattr(start, "ROOT", tmp_path)
    monkeypatch.setattr(start, "make_environment", lambda folder: folder / "bin")
    monkeypatch.setattr(start, "install_debian_packages", lambda wanted: None)
    return tmp_path


def test_packages_are_installed_again_only_when_the_project_changes(checkout, commands) -> None:
    start.main([])
    start.main([])
    (checkout / "pyproject.toml").write_text("second")
    start.main([])
    assert [command[2] for command in commands] == ["pip", "zdgui", "zdgui", "pip", "zdgui"]


def test_arguments_are_passed_on(checkout, commands) -> None:
    start.main(["analyze", "week 7.zd"])
    assert commands[-1][2:] == ["zdgui", "analyze", "week 7.zd"]
    start.main(["test", "-k", "chain"])
    assert commands[-2][-1].endswith("[test]")
    assert commands[-1][2:] == ["pytest", "-k", "chain"]


def test_one_failing_check_fails_them_all(checkout, commands, monkeypatch) -> None:
    monkeypatch.setattr(subprocess, "call", lambda command, **_: int(command[0].name == "mypy"))
    assert start.main(["check"]) == 1


@pytest.mark.skipif(start.sys.platform != "linux", reason="only Linux has apt")
def test_only_missing_system_packages_are_installed(commands, monkeypatch, capsys) -> None:
    listing = "installed libglib2.0-0t64 libglib2.0-0 (= 2.80)\nconfig-files libegl1 \n"
    monkeypatch.setattr(start.shutil, "which", lambda name: name)
    monkeypatch.setattr(subprocess, "check_output", lambda *_, **__: listing)
    start.install_debian_packages(["libglib2.0-0"])
    assert not commands
    start.install_debian_packages(["libglib2.0-0", "libegl1"])
    assert commands[-1][-2:] == ["--no-install-recommends", "libegl1"]
    assert "libegl1" in capsys.readouterr().err


@pytest.mark.skipif(start.sys.platform != "linux", reason="only Linux has apt")
@pytest.mark.parametrize(("typed", "is_installed"), [("n\n", False), ("", False), ("\n", True)])
def test_a_person_at_a_terminal_is_asked_first(commands, monkeypatch, typed, is_installed):
    terminal = io.StringIO(typed)
    terminal.isatty = lambda: True
    monkeypatch.setattr(start.sys, "stdin", terminal)
    monkeypatch.setattr(start.shutil, "which", lambda name: name)
    monkeypatch.setattr(subprocess, "check_output", lambda *_, **__: "")
    start.install_debian_packages(["libegl1"])
    assert bool(commands) == is_installed


def test_annotations_do_not_stop_an_older_python_before_the_version_check():
    # Python 3.9 cannot evaluate `str | Path`, so it must stay text.
    assert start.pip.__annotations__["arguments"] == "str | Path"


def test_the_pinned_tests_use_the_installers_versions(checkout, commands):
    (checkout / "build" / "pinned").mkdir(parents=True)
    (checkout / "packaging").mkdir()
    (checkout / "packaging" / "requirements.txt").write_text("numpy==2")
    start.main(["test-pinned", "tests/ui"])
    assert f"--constraint={checkout / 'packaging' / 'requirements.txt'}" in commands[0]
    assert "pinned" in commands[1][0] and commands[1][2:] == ["pytest", "tests/ui"]
