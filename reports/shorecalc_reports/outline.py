"""What a report shows of a case's record, and in which order."""

from collections.abc import Collection
from itertools import takewhile

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.methods.results import Origin
from shorecalc.model.members import Anchor
from shorecalc.record.steps import Chapter, Evaluation, Given, Heading, Note, Step, Table

_DEMANDS = {"pile.bending": "moment", "pile.shear": "shear"}


def outline(case: CaseAnalysis, *, full: bool = False, further: bool = False) -> list[Chapter]:
    """The final stage comes first, since the others repeat much of its working.

    With `full` they all follow, abridged. Otherwise only those that govern do, for the submittal to condense.
    Except in a `further` design section, so does each whose embedment a check takes.
    """
    origins, shown = stages_shown(case, full=full, also=() if further else _feeding(case)), list[Chapter]()
    for combination in dict.fromkeys(origin.combination for origin in origins):
        own = [chapter for chapter in case.chapters if chapter.combination == combination]
        by_stage = list(takewhile(lambda chapter: chapter.stage, own))
        names = [origin.stage for origin in origins if origin.combination == combination]
        for name in names:
            chapters = [chapter for chapter in by_stage if chapter.stage == name]
            shown += _abridged(chapters, shown) if full else chapters
        shown += [chapter for chapter in own[len(by_stage) :] if chapter.stage in ("", *names)]
    return shown + [each for each in case.chapters if origins[0].combination and not each.combination]


def _feeding(case: CaseAnalysis) -> list[Origin]:
    checks = (each for each in case.chapters if each.method and each.method.kind == "check")
    taken = {step.value for each in checks for step in each.steps if isinstance(step, Given)}
    stages = [each for each in case.stages if each.response and each.response.required]
    first = {x.response.required: x.origin for x in reversed(stages) if x.response}
    return [origin for required, origin in first.items() if required in taken]


def chapter_origin(chapter: Chapter) -> Origin:
    return Origin(chapter.stage, chapter.combination)


def solved_together(case: CaseAnalysis) -> bool:
    """Whether one chapter analyzes every stage."""
    return any(each.method and each.method.kind == "embedment" and not each.stage for each in case.chapters)


def stages_shown(case: CaseAnalysis, *, full: bool = False, also: Collection[Origin] = ()) -> list[Origin]:
    """The final stage, then each that governs a demand or a check, fails, or feeds one analysis of them all."""
    final, demands = case.final.origin, case.demands
    wanted = {final, *also, *(demands.origins.values() if demands else ())}
    wanted |= {Origin(check.stage, check.combination or final.combination) for check in case.checks}
    if demands and demands.service:
        taken = {_DEMANDS.get(x.id) for x in case.checks if x.combination == demands.service.combination.name}
        taken |= {row.key for row in case.wall.supports if isinstance(row, Anchor)}  # it sets the lock-off
        wanted |= {origin for what, origin in demands.service.origins.items() if what in taken}
    wanted |= {stage.origin for stage in case.stages if not all(check.ok for check in stage.checks)}
    whole = {origin.combination for origin in wanted} if solved_together(case) else set()
    stages = [stage for stage in case.stages if full or stage.origin in wanted or stage.combination in whole]
    order = list(dict.fromkeys([final.combination, *(stage.combination for stage in stages)]))
    return [x.origin for x in sorted(stages, key=lambda stage: (order.index(stage.combination), not stage.is_final))]


def _identity(step: Step) -> object:
    if isinstance(step, Evaluation):
        return step.equation.function, step.equation.symbol, tuple(step.arguments.values())
    if isinstance(step, Given) or (isinstance(step, Note) and not _is_label(step)):
        return step
    return None


def _is_label(step: Step) -> bool:
    return isinstance(step, Note) and step.text.endswith(":")


def _abridged(chapters: list[Chapter], earlier: list[Chapter]) -> list[Chapter]:
    """The chapters without the notes, values and equations that stand unchanged in the earlier ones."""
    if not earlier:
        return chapters
    seen = {_identity(step) for chapter in earlier for step in chapter.steps} - {None}
    alike = [each for each in earlier if chapters and each.stage == chapters[0].stage]  # under another combination
    tables = {step: each.combination for each in reversed(alike) for step in each.steps if isinstance(step, Table)}
    found, sources = [], dict[str, None]()
    for chapter in chapters:
        kept: list[Step] = []
        follows = False  # whether the step after this one is kept; a label needs that, and a heading any step
        for step in reversed(chapter.steps):
            empty = isinstance(step, Heading) and (not kept or isinstance(kept[-1], Heading))
            follows = _identity(step) not in seen and not empty and (follows or not _is_label(step))
            if isinstance(step, Table) and step in tables:
                follows, sources[tables[step]] = False, None
            if follows:
                kept.append(step)
        if kept:
            found.append(chapter._replace(steps=kept[::-1]))
    if found:
        text = "Coefficients, widths and rules that are as before are not repeated here."
        text += f" Nor are the tables that this stage has in {' and '.join(sources)}." * bool(sources)
        found[0].steps.insert(0, Note(text))
    return found
