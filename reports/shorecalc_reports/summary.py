"""The summary sheet of a case, and the list of cases."""

import re
from collections.abc import Mapping, Sequence

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.project.inputs import list_inputs
from shorecalc.record.steps import Check
from shorecalc.studies.measures import governing_check
from shorecalc_reports.summary_lines import Line, Summary, check_cells, summarize

from .document import fill
from .steps import verdict
from .summary_rounding import rounded
from .tables import Field, grid
from .text import prose
from .verdict import ADVICE, cannot_stand, departure_text, gap_lists, outcome

_AIRY, _DENSE = 20, 30  # rows that fit on the sheet with wide spacing, and with the usual spacing
_FULL = 44  # and with the closest


def summary_html(case: CaseAnalysis, anchors: Mapping[str, str], piles: str = "", *, full: bool = True) -> Markup:
    """`anchors` gives, by a check's id or a result's label, the element with its working. `piles` names a type's."""
    inputs, summary = case.inputs, summarize(case) if full else rounded(summarize(case))
    gaps, worst = [], _worst(case)
    if case.embedment is None:
        gaps.append("Embedment, shear and moment were not analyzed.")
    elif case.pile and case.pile.max_moment is None:
        gaps.append("There is no embedment, shear or moment to report.")
    elif case.pile and case.pile.max_deflection is None:
        gaps.append("Deflection was not analyzed.")
    if case.lagging is None and not inputs.wall.is_sheet:
        gaps.append("Lagging was not analyzed.")
    reasons = [check.reason for check in case.checks if check.reason and not check.ok]
    warnings = [text for text in case.warnings if text not in reasons]
    remarks = [*warnings, *reasons, *map(departure_text, inputs.departures)]
    rows = len(case.checks) + len(summary.schedule) + sum(1 + len(text) // 110 for text in remarks)
    rows += (
        max(len(summary.build), len(summary.results) + len(gaps))
        + len(case.not_checked) // 2
        + 2 * (len(gap_lists(case)) - 1)
    )
    rows += bool(piles) + len(piles) // 110
    listed, by_row = list(case.checks), Markup()
    if rows > _FULL and len(inputs.wall.supports) > 2:
        listed, by_row = _support_ratios(case, anchors)
    return fill(
        "summary.html",
        case=case,
        piles=piles,
        summary=summary,
        outcome=outcome(case),
        gap_lists=gap_lists(case),
        advice=ADVICE,
        warnings=warnings,
        falls=cannot_stand(case),
        worst=worst and (worst.title, check_cells(worst, inputs.info.units)[2]),
        checks=[(check, check_cells(check, inputs.info.units)) for check in listed],
        by_row=by_row,
        combined=case.is_combined,
        departures=[departure_text(each) for each in inputs.departures],
        anchors=anchors,
        page_number=page_number,
        verdict=verdict,
        schedule=_schedule(summary) if summary.schedule else "",
        gaps=gaps,
        dense=rows > (_DENSE if full else _AIRY),
        airy=full and rows <= _AIRY,
        typed=_typed(case),
    )


def page_number(anchor: str | None) -> Markup:
    """The number of the sheet that holds an element."""
    return Markup('<a class="to-sheet" href="#{}"></a>').format(anchor) if anchor else Markup()


def _support_ratios(case: CaseAnalysis, anchors: Mapping[str, str]) -> tuple[list[Check], Markup]:
    """The checks to list in full, and the supports' ratios by row. The worst failure of a kind is in both."""
    kinds: dict[tuple[str, str], dict[int, Check]] = {}
    for check in case.checks:
        found = re.fullmatch(r"support\.(\d+)\.(.+)", check.id)
        if found and check.ratio is not None:
            title = re.sub(rf" {found[1]}\b", "", check.title, count=1)
            kinds.setdefault((found[2], title), {}).setdefault(int(found[1]), check)
    worst = [max(row.values(), key=lambda check: (not check.ok, check.ratio or 0.0)) for row in kinds.values()]
    tabulated = {id(check) for row in kinds.values() for check in row.values()} - {id(x) for x in worst if not x.ok}
    listed = [check for check in case.checks if id(check) not in tabulated]

    def ratio(check: Check | None) -> str:
        if check is None:
            return "–"
        text = check_cells(check, case.units)[2]
        return text if check.ok else Markup('<b class="fails">{}</b>').format(text)

    def governing(row: dict[int, Check]) -> str:
        names = [check.combination or "–" for check in row.values()]
        return names[0] if len(set(names)) == 1 else ", ".join(names)

    rows = list(kinds.values())
    fields = [
        Field("Ratio for each support", [prose(title) for _, title in kinds]),
        *(Field(f"Row {n}", [ratio(row.get(n)) for row in rows], right=True) for n in range(1, len(case.supports) + 1)),
        *([Field("Combination", [governing(row) for row in rows])] if case.is_combined else []),
        Field("Verdict", [verdict(all(check.ok for check in row.values())) for row in rows]),
        Field("From sheet", [page_number(anchors.get(next(iter(row.values())).id)) for row in rows], right=True),
    ]
    return listed, grid(fields) if rows else Markup()


def cases_html(cases: Sequence[CaseAnalysis], summaries: Sequence[str] = ()) -> Markup:
    """The pile schedule, and that of the supports. `summaries` are the ids of the cases' summary sheets."""
    summed = [summarize(case) for case in cases]
    builds = [{line.label: line for line in summary.build} for summary in summed]
    fields = [Field("Design section", [case.name for case in cases])]

    def cell(line: Line | None) -> str:
        if line is None:
            return "–"
        text = line.text.replace(", F_y =", ",").removesuffix(" backfill")
        return f"≥ {text}" if line.remark == "at least" else text

    for label in ("Height", "Section", "Spacing", "Hole", "Embedment", "Pile length", "Lagging"):
        if any(label in build for build in builds):
            fields.append(Field(label, [cell(build.get(label)) for build in builds]))
    worst = [(_worst(case), case.units) for case in cases]
    fields.append(Field("Maximum ratio", [check_cells(c, units)[2] if c else "–" for c, units in worst], right=True))
    fields.append(Field("Verdict", [_case_verdict(case) for case in cases]))
    fields += [Field("Sheet", [page_number(anchor) for anchor in summaries], right=True)] if summaries else []
    html = grid(
        fields,
        note="≥ marks a required length. Each design section's summary gives its warnings and what was not checked.",
    )
    for case, summary in zip(cases, summed, strict=True):
        if summary.schedule:
            html += _schedule(summary, f"Supports: {case.name}")
    return html


def _case_verdict(case: CaseAnalysis) -> Markup:
    incomplete = case.status == "pass" and not case.complete
    return Markup('<b class="incomplete">INCOMPLETE</b>') if incomplete else verdict(case.status == "pass")


def _schedule(summary: Summary, caption: str = "") -> Markup:
    columns = enumerate(zip(*summary.schedule, strict=True))
    return grid([Field(title, cells, right=place > 0) for place, (title, *cells) in columns], caption=caption)


def _worst(case: CaseAnalysis) -> Check | None:
    """The check with the maximum ratio, unless one failed with no ratio at all."""
    check = governing_check(case)
    return check if check and check.ratio is not None else None


def _typed(case: CaseAnalysis) -> list[str]:
    inputs = case.inputs
    section = inputs.wall.pile.section
    entries = (entry for listing in list_inputs(inputs) for entry in listing.entries)
    return [case.name, section.name if section else "", *(entry.text for entry in entries if not entry.is_default)]
