import random
from dataclasses import replace
from fractions import Fraction

import pytest

from zdgui.formats.comments import with_comments
from zdgui.formats.migration import NewerFormat, migrated
from zdgui.formats.scene_reader import read_lesson
from zdgui.formats.scene_writer import write_lesson
from zdgui.resources import resource
from zdgui.scene.scene import Lesson, Scene

TYPED = '''# Week 7
format = 1

# About the whole file

# About the first scene
[[scene]]  # opens the lecture
title = "No # comment"
note = """Two lines,
# and neither is a comment"""
game = chicken  # typed loosely
noise = 0  # try 0.05
population = [
    "grim",  # the villain
    # "random",
    "all-up",
]

[[scene]]
title = "Second"
[scene.x]  # the extortioner
kind = "extortion"
chi = 5  # steep
# The end
'''
COMMENTS = [
    *("# Week 7", "# About the whole file", "# About the first scene", "# opens the lecture"),
    *("# typed loosely", "# try 0.05", "# the villain", '# "random",'),
    *("# the extortioner", "# steep", "# The end"),
]
FIRST, SECOND = read_lesson(TYPED).scenes


def saved(*scenes, old=TYPED):
    text, lost = with_comments(write_lesson(Lesson(scenes)), old)
    assert read_lesson(text).scenes == scenes
    return text, lost


def test_an_unchanged_file_stays_as_it_was_typed():
    text, lost = saved(FIRST, SECOND)
    assert text.split() == TYPED.split() and not lost


@pytest.mark.parametrize(
    "scenes",
    [
        (FIRST.changed(rounds=5), SECOND.changed(rounds=5)),
        (SECOND.changed(rounds=5), FIRST.changed(title="Renamed")),
        (Scene("New"), FIRST, FIRST, SECOND.changed(title="Other", rounds=5)),
    ],
    ids=["changed", "moved", "added"],
)
def test_every_comment_survives_once_also_through_a_second_save(scenes):
    once, lost = saved(*scenes)
    twice, lost_later = saved(*(scene.changed(seed=9) for scene in scenes), old=once)
    for text in (once, twice):
        assert [comment for comment in COMMENTS if text.count(comment) != 1] == []
    assert lost == lost_later == []


def test_comments_stay_with_their_keys_and_scenes():
    text, _ = saved(SECOND, FIRST.changed(noise=Fraction(1, 10)))
    assert 'game = "chicken"  # typed loosely' in text and "noise = 0.1  # try 0.05" in text
    assert text.index("# About the whole") < text.index("# steep") < text.index("# About the first")


def test_the_comments_of_a_deleted_scene_are_reported():
    assert saved(FIRST)[1] == ["# the extortioner", "# steep"]


def test_comments_in_a_file_that_no_longer_reads_are_reported():
    assert saved(FIRST, old="format = 1 # mine\n[[")[1] == ["# mine"]


def test_comments_anywhere_in_a_long_lesson_survive():
    dice, lesson = (
        random.Random(1),
        read_lesson(resource("lessons", "thesis.zd").read_text("utf-8")),
    )
    lines = write_lesson(lesson).split("\n")
    old = "\n".join(
        f"{line} # <{n}>" if dice.random() < 0.3 else line for n, line in enumerate(lines)
    )
    scenes = [s.changed(seed=7) if dice.random() < 0.5 else s for s in lesson.scenes]
    dice.shuffle(scenes)
    text, lost = with_comments(write_lesson(replace(lesson, scenes=tuple(scenes))), old)
    assert not lost and all((f"<{n}>" in old) == (f"<{n}>" in text) for n in range(len(lines)))


def test_migration_takes_each_step_from_the_file_s_format_on():
    steps = [lambda s: s | {"a": s["a"] + 1}, lambda s: s | {"a": s["a"] * 10}]
    assert [migrated({"format": n, "a": 1}, steps)["a"] for n in (1, 2, 3)] == [20, 10, 1]
    with pytest.raises(NewerFormat):
        migrated({"format": 4}, steps)
