"""Opening long logs in the real window: time, memory, and the longest that it does not answer.

Each measurement runs in a process of its own: `python -m tests.benchmarks.logs FILE`.
Without a file, it prints its rows of the table.
"""

import json
import re
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from tests.benchmarks.measure import Row, ms
from tests.benchmarks.window import child
from tests.recorded_games import COIN, EXTORT_2, pair_log, simulated_outcomes
from zdgui.common import limits
from zdgui.common.errors import InputError
from zdgui.formats.logs.log_opening import observe_log

ROUNDS = 100


def rounds_of_pairs(rows):
    """Half of the players are true extortioners, which is the slowest case to judge."""
    return pair_log(simulated_outcomes(EXTORT_2, COIN, ROUNDS, rows // ROUNDS))


def rounds_of_players(rows):
    lines = ["treatment,subject,group,round,choice,payoff"]
    games = simulated_outcomes(EXTORT_2, COIN, ROUNDS, rows // ROUNDS // 2).tolist()
    for number in range(ROUNDS):
        for group, game in enumerate(games):
            own, other = divmod(game[number], 2)
            lines += [
                f"T{group % 4},{2 * group + seat},{group},{number + 1},{'CD'[a]},{3 + a - 3 * b}"
                for seat, (a, b) in enumerate(((own, other), (other, own)))
            ]
    return "\n".join(lines)


def log_rows():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "log.csv")
        for shape, log in (("pairs", rounds_of_pairs), ("players to join", rounds_of_players)):
            found = []
            for rows in (100_000, 1_000_000):
                path.write_text(log(rows))
                runs = [child("tests.benchmarks.logs", path) for _ in range(3)]
                found.append(sorted(runs, key=lambda run: run["seconds"])[1])
            small, large = found
            what = f"100,000 rows of {shape}, from opening to the painted verdicts"
            yield Row(what, ms(small["seconds"]), "2 s", is_met=small["seconds"] <= 2)
            ratio = large["seconds"] / small["seconds"]
            yield Row(
                "The same with 1,000,000 rows",
                f"{ratio:.1f} times; {large['peak']:.0f} MB; longest pause {ms(large['pause'])}",
                "12 times; 600 MB",
                is_met=ratio <= 12 and large["peak"] < 600,
            )
        path.write_text("round,move A,move B\n" + "1,C,D\n" * (limits.LOG_ROWS + 100))
        start = time.perf_counter()
        try:
            observe_log(path)
        except InputError:
            yield Row("Refusing a log past 2,000,000 rows", ms(time.perf_counter() - start))


def _measure(path):
    from PySide6.QtCore import QTimer

    from zdgui.ui.app import application, share_interpreter
    from zdgui.ui.shell.main_window import MainWindow

    app, window = application(), MainWindow()
    share_interpreter(app)
    window.show()

    def finish():
        while window.worker.is_running:
            app.processEvents()
            time.sleep(0.002)
        window.repaint()

    finish()
    ticks = [time.perf_counter()]
    timer = QTimer(interval=10)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    window.file_actions.open(path)
    finish()
    ticks.append(time.perf_counter())
    assert "is consistent with extortion" in window.page_view.page.headline
    peak = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1000
    pause = max(later - earlier for earlier, later in pairwise(ticks))
    print(json.dumps({"seconds": ticks[-1] - ticks[0], "pause": pause, "peak": peak}))
    window.close()


if __name__ == "__main__":
    if sys.argv[1:]:
        _measure(Path(sys.argv[1]))
    else:
        print(*log_rows(), sep="\n")
