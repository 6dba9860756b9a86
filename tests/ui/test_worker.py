"""The background worker, on work whose steps are counted."""

import itertools

import pytest
from PySide6.QtWidgets import QApplication

from zdgui.pages.page import Work
from zdgui.ui.state.worker import Worker

STARTED = []


def counting(name, steps):
    STARTED.append(name)
    for step in range(1, steps + 1):
        yield step / steps, (name, step)


def endless():
    for count in itertools.count():
        yield 0.5, count


def failing():
    yield 0, None
    raise ZeroDivisionError


@pytest.fixture
def worker():
    STARTED.clear()
    made = Worker()
    yield made
    made.close()


def test_in_a_drag_the_work_is_done_once_the_hand_pauses(worker, qtbot):
    for name in "abc":
        worker.request(Work.of(name, counting, name, 3), is_dragged=True)
        QApplication.processEvents()
    qtbot.waitUntil(lambda: not worker.is_running)
    assert worker.result == ("c", 3) and worker.progress == 1


def test_a_head_start_is_there_at_once_and_equal_work_is_not_done_again(worker, qtbot):
    worker.request(Work.of("a", counting, "a", 4, head_start=2))
    assert worker.result == ("a", 2)
    qtbot.waitUntil(lambda: not worker.is_running)
    worker.request(Work.of("another label", counting, "a", 4))
    assert worker.result == ("a", 4) and not worker.is_running and STARTED == ["a"]


def test_long_work_reports_as_it_goes_and_never_after_it_was_replaced(worker, qtbot):
    seen = []
    worker.updated.connect(lambda: seen.append(worker.result))
    worker.request(Work.of("endless", endless))
    qtbot.waitUntil(lambda: len(seen) >= 3)
    assert seen == sorted(set(seen))
    seen.clear()
    worker.request(Work.of("b", counting, "b", 1))
    qtbot.waitUntil(lambda: not worker.is_running)
    assert seen == [("b", 1)]


def test_a_failure_is_reported_and_the_thread_goes_on(worker, qtbot):
    with qtbot.waitSignal(worker.failed) as failure:
        worker.request(Work.of("failing", failing))
    assert isinstance(failure.args[0], ZeroDivisionError) and not worker.is_running
    worker.request(Work.of("a", counting, "a", 2))
    qtbot.waitUntil(lambda: worker.result == ("a", 2))
