"""A case's whole record as sections, with the diagrams after the working of each stage."""

from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.analysis.stages import StageAnalysis
from shorecalc.methods.results import Origin
from shorecalc.record.steps import Chapter, Check, Step
from shorecalc.units.kinds import Length
from shorecalc.units.printing import format_quantity
from shorecalc.units.table import System

from .cross_references import locate_working
from .document import Section
from .figures.diagrams import diagrams_svg
from .figures.slips import slip_caption, slip_svg
from .outline import chapter_origin, outline, solved_together, stages_shown
from .steps import step_html
from .text import prose

_LAST_STEPS = 6  # stay together, so that a case never ends with a line or two alone on a sheet


def _anchor(prefix: str, place: tuple[int, int]) -> str:
    return f"{prefix}-step-{place[0]}-{place[1]}"


def anchors_of(case: CaseAnalysis, prefix: str) -> dict[str, str]:
    """The same anchors as `calculations` gives, without setting the sections."""
    return {name: _anchor(prefix, place) for name, place in locate_working(case, outline(case, full=True)).items()}


def calculations(case: CaseAnalysis, prefix: str, references: Sequence[str]) -> tuple[list[Section], dict[str, str]]:
    """The sections, and the id of the element that holds each result's working, which starts with `prefix`."""
    chapters, system = outline(case, full=True), case.units
    found = locate_working(case, chapters)
    marked = {place: _anchor(prefix, place) for place in found.values()}

    def titled(origin: Origin, title: str) -> str:
        return ": ".join(filter(None, (case.label(origin), title)))

    def section(number: int, chapter: Chapter) -> Section:
        steps = [
            step_html(step, system, marked.get((number, at), "")) + slip_figure(case, step)
            for at, step in enumerate(chapter.steps)
        ]
        is_last = number == len(chapters) - 1 and len(chapters) > end_of_analysis(chapters)
        if is_last and not any("<svg" in step for step in steps[-_LAST_STEPS:]):
            steps[-_LAST_STEPS:] = [Markup('<div class="whole">{}</div>').format(Markup("").join(steps[-_LAST_STEPS:]))]
        title, source = chapter_title(chapter, references)
        return Section(prose(titled(chapter_origin(chapter), title)), Markup("").join(steps), source=source)

    sections, stages = [], {stage.origin: stage for stage in case.stages}
    together = solved_together(case) or len(stages) == 1  # otherwise each stage's diagrams follow its own chapters
    for origin, run in groupby(enumerate(chapters), lambda pair: chapter_origin(pair[1])):
        sections += [section(*pair) for pair in run]
        if origin.stage and not together:
            sections.append(_diagrams(stages[origin], titled(origin, "Diagrams"), system, case.deflection_note))
    if together:
        end, shown = end_of_analysis(chapters), stages_shown(case, full=True)
        sections[end:end] = [
            _diagrams(x, titled(at, "Diagrams"), system, case.deflection_note)
            for at, x in stages.items()
            if at in shown
        ]
    return sections, {name: marked[place] for name, place in found.items()}


def chapter_title(chapter: Chapter, references: Sequence[str]) -> tuple[str, str]:
    """With the source to print under it."""
    if (method := chapter.method) is None:
        return chapter.title, ""
    source = f"{method.source.name} [{references.index(method.source.reference) + 1}]"
    if method.kind == "check":  # several methods may check one member
        return f"{chapter.title}: {method.title}", source
    return chapter.title, f"{method.title} · {source}"


def slip_figure(case: CaseAnalysis, step: Step) -> Markup:
    """The stage that governs a check of slip surfaces."""
    if not (isinstance(step, Check) and step.slips):
        return Markup()
    html = Markup('<figure class="whole"><p class="caption">{}</p>{}</figure>')
    return html.format(prose(slip_caption(case, step, step.slips[0])), slip_svg(case, step.slips[0]))


def end_of_analysis(chapters: Sequence[Chapter]) -> int:
    """The place after the last chapter on a stage, which is before the first on members."""
    ends = [n for n, each in enumerate(chapters, 1) if each.stage or (each.method and each.method.kind == "embedment")]
    return max(ends, default=0)


def _diagrams(stage: StageAnalysis, title: str, system: System, caveat: str) -> Section:
    wall, response = stage.wall, stage.response
    notes = ["The retained ground is on the right. The driving pressure is the sum of all that load the wall."]
    if response:
        strip = f"{format_quantity(wall.strip, Length, system)} of wall" if wall.is_sheet else "one pile"
        moves = wall.combination.gives_deflection
        basis = "factored" if wall.combination.is_factored else "at a factor of safety of 1.0"
        notes += [
            "Pressures are shown with this combination’s factors, before any width is applied."
            if wall.combination.is_factored
            else "Pressures are shown before any width or factor of safety is applied.",
            f"Shear and moment are for {strip}, {basis}, and end where the analysis ends.",
            ("Deflection is drawn the way that the wall moves. It and shear are" if moves else "Shear is")
            + " positive toward the excavation, and moment where the retained face is in tension.",
        ]
        if response.deflection is not None and caveat:
            notes.append(caveat)
        if response.max_moment is not None or response.max_shear is not None:
            notes.append("The method sets its own design values, which may differ from these peaks; see its working.")
    else:
        reason = (
            "were not analyzed" if all(check.ok for check in stage.checks) else "have no value: the wall cannot stand"
        )
        notes.append(f"Shear, moment and deflection {reason}.")
    html = Markup('<figure>{}<p class="footnote">{}</p></figure>').format(diagrams_svg(stage, system), " ".join(notes))
    return Section(title, html, style="whole")
