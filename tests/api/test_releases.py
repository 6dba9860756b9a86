"""Programs written against a release keep working."""

import doctest
import inspect
import json
from operator import attrgetter
from pathlib import Path

import pytest

import zdgui

FIXTURES = Path(__file__).parents[1] / "fixtures"
RELEASED = json.loads((FIXTURES / "api-1.json").read_text())


def test_the_released_examples_run():
    path = str(FIXTURES / "api-1.txt")
    failed, tried = doctest.testfile(path, module_relative=False, encoding="utf-8")
    assert tried > 20 and not failed


@pytest.mark.parametrize("name", RELEASED)
def test_released_arguments_keep_their_names_and_places(name):
    found, released = attrgetter(name)(zdgui), RELEASED[name]
    if released is not None:
        now = inspect.signature(found).parameters
        positional = [key for key in released if not key.startswith("*")]
        assert list(now)[: len(positional)] == positional
        names = {key.lstrip("*") for key in released}
        assert names <= now.keys()
        assert all(now[key].default is not inspect.Parameter.empty for key in now.keys() - names)
