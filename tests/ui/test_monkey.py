from tests.ui.monkey import roam
from zdgui.pages.registry import SCREENS


def test_random_use_raises_nothing(app):
    """pytest-qt fails it on any exception or Qt warning, and a fixture on any leak."""
    failures = []
    app.window.worker.failed.connect(lambda error: failures.append(error))
    assert roam(app.window, 400, seed=1) == set(SCREENS)
    assert not failures
