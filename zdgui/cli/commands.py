"""What each command does. Only `render` imports Qt."""

import json
from argparse import Namespace
from collections.abc import Callable

from zdgui.cli import describe
from zdgui.cli.desktop import prepare_qt
from zdgui.cli.input_file import open_lesson
from zdgui.cli.meter import Meter
from zdgui.cli.observe_command import observe
from zdgui.common.errors import InputError
from zdgui.formats.atomic import write_atomically
from zdgui.formats.spreadsheet import csv_bytes
from zdgui.pages.registry import controls_of, finished_page
from zdgui.pages.screen import Control
from zdgui.reports import results as reports
from zdgui.reports.open_report import open_result
from zdgui.scene.analysis import Analysis
from zdgui.scene.population import Lineup, round_robin_steps
from zdgui.scene.scene import Lesson, Scene

Rows = list[list[object]]
Result = tuple[reports.Report, list[str], Rows]
"""One scene's JSON, its text, and its rows of CSV."""

_ENDINGS = ("png", "svg", "pdf", "gif", "csv", "nfg")


def _check_scene(lesson: Lesson, options: Namespace) -> None:
    if options.scene is not None and not 1 <= options.scene <= len(lesson.scenes):
        raise InputError(
            f"there is no scene {options.scene}; {options.file} has {len(lesson.scenes)}, "
            "counting from 1"
        )


def _for_each_scene(
    work: Callable[[int, Scene, Namespace], Result], header: Rows
) -> Callable[[Namespace], int]:
    def command(options: Namespace) -> int:
        lesson, target = open_lesson(options), getattr(options, "csv", None)
        _check_scene(lesson, options)
        if target and not target.absolute().parent.is_dir():
            raise InputError(f"cannot save {target}: its folder does not exist")
        scenes = {n: s for n, s in enumerate(lesson.scenes, 1) if options.scene in (None, n)}
        results = {number: work(number, scene, options) for number, scene in scenes.items()}
        if target:
            write_atomically(
                target, csv_bytes(header + [row for *_, rows in results.values() for row in rows])
            )
        if options.json:
            print(
                json.dumps(
                    [report for report, *_ in results.values()], default=reports.jsonable, indent=1
                )
            )
            return 0
        blocks = (
            "\n".join([_heading(n, scenes[n]), "", *lines]) for n, (_, lines, _) in results.items()
        )
        print(describe.printable("\n\n".join(blocks)))
        return 0

    return command


def _heading(number: int, scene: Scene) -> str:
    return f"Scene {number}: {scene.title}" if scene.title else f"Scene {number}"


def _analyze(number: int, scene: Scene, options: Namespace) -> Result:
    analysis = Analysis(scene, quick=False)
    report = reports.analysis_report(analysis)
    return report, describe.analysis_lines(analysis, report), []


def _explain(number: int, scene: Scene, options: Namespace) -> Result:
    page = finished_page(scene)
    report = {"title": scene.title, "headline": page.headline, "detail": page.detail}
    return report, [text for text in (page.headline, page.detail) if text], []


def _simulate(number: int, scene: Scene, options: Namespace) -> Result:
    analysis, result = Analysis(scene), None
    with Meter(f"Simulating scene {number}") as meter:
        for result in (
            analysis.simulation_steps(curves=bool(options.csv)) if analysis.is_playable else ()
        ):
            meter(result.progress)
    report = reports.simulation_report(analysis, result)
    rows = reports.curve_rows(number, analysis, result) if result and options.csv else []
    return report, describe.simulation_lines(report), rows


def _tournament(number: int, scene: Scene, options: Namespace) -> Result:
    lineup = Lineup.of(scene)
    with Meter(f"Playing the tournament of scene {number}") as meter:
        # The matches are remembered, so the report does not play them again.
        for progress, _ in round_robin_steps(lineup.round_robin()):
            meter(progress)
    report = reports.tournament_report(lineup)
    return report, describe.tournament_lines(report), reports.tournament_rows(report)


def _evolve(number: int, scene: Scene, options: Namespace) -> Result:
    report = reports.evolution_report(Lineup.of(scene))
    if Control.MUTANTS in controls_of(scene):
        with Meter(f"Evolving scene {number}") as meter:
            report["open"], lines, rows = open_result(scene, meter)
        return report, lines, rows
    return report, describe.evolution_lines(report), reports.evolution_rows(report)


def _render(options: Namespace) -> int:
    lesson, form = open_lesson(options), options.out.suffix.lower().lstrip(".")
    _check_scene(lesson, options)
    if form not in (("pdf",) if options.handout else _ENDINGS):
        endings = ".pdf" if options.handout else ", ".join(f".{ending}" for ending in _ENDINGS)
        raise InputError(f"cannot write {options.out}: its name must end in {endings}")
    prepare_qt(needs_window=False)
    from zdgui.ui.export.render import render, render_handout

    with Meter("Rendering") as meter:
        if options.handout:
            data = render_handout(lesson, meter, withhold=options.hide_results)
        else:
            data = render(
                lesson, options.scene - 1, form, options.plot, options.size, options.theme, meter
            )
    write_atomically(options.out, data)
    return 0


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "analyze": _for_each_scene(_analyze, []),
    "explain": _for_each_scene(_explain, []),
    "simulate": _for_each_scene(_simulate, [[*reports.CURVE_HEADER]]),
    "tournament": _for_each_scene(_tournament, []),
    "evolve": _for_each_scene(_evolve, []),
    "observe": observe,
    "render": _render,
}
