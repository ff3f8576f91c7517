"""Where in a case's record each figure of its summary is worked out."""

import math
from collections.abc import Sequence

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.mechanics import polynomial
from shorecalc.record.steps import Chapter, Check, Evaluation, Given, Polynomial, Step
from shorecalc.units.kinds import kind_of
from shorecalc_reports.summary_lines import Origin, summarize

Place = tuple[int, int]  # a chapter, and a step in it


def locate_working(case: CaseAnalysis, chapters: Sequence[Chapter]) -> dict[str, Place]:
    """By a check's id, or by the label of a result."""
    # An id may recur at other stages, with other numbers.
    wanted = {(check.id, check.demand, check.capacity) for check in case.checks}
    found: dict[str, Place] = {}
    for number, chapter in enumerate(chapters):
        for at, step in enumerate(chapter.steps):
            if isinstance(step, Check) and (step.id, step.demand, step.capacity) in wanted:
                found.setdefault(step.id, (number, at))
    for label, origin in summarize(case).origins.items():
        likely = [(n, each) for kind in origin.methods for n, each in enumerate(chapters) if _is(each, kind, origin)]
        steps = ((n, at) for n, each in likely for at, step in enumerate(each.steps) if _gives(step, origin))
        # A figure that stands only in a table is pointed to by its chapter, where just one could hold it.
        first = [(n, 0) for n, each in likely if _is(each, origin.methods[0], origin)]
        if place := next(steps, first[0] if len(first) == 1 else None):
            found[label] = place
    return found


def _is(chapter: Chapter, kind: str, origin: Origin) -> bool:
    if chapter.method is None:
        return not kind and not chapter.stage and not chapter.combination
    return (
        bool(chapter.method.kind == kind)
        and chapter.stage in ("", origin.stage)
        and (not origin.combination or chapter.combination in ("", origin.combination))
    )


def _gives(step: Step, origin: Origin) -> bool:
    if isinstance(step, Evaluation):
        value, kind = step.value, step.equation.formula.kind
    elif isinstance(step, Given):
        value, kind = step.value, step.kind
    elif isinstance(step, Polynomial) and step.symbol:
        value, kind = polynomial.value(step.coefficients, step.at), step.kind
    else:
        return False
    return kind.dimension == kind_of(origin.kind).dimension and math.isclose(
        abs(value), abs(origin.value), rel_tol=1e-6
    )
