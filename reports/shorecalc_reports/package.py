"""The calculation package of a traced result, as HTML or as PDF. See docs/package.md."""

from collections.abc import Callable

from markupsafe import Markup

from shorecalc.analysis.result import JobAnalysis
from shorecalc.project.inputs import Listing
from shorecalc.studies.comparison import MethodComparison
from shorecalc_reports.summary_lines import pile_type, piles_text, summarize

from . import basis
from .additions import engineers_notes, plugin_sections
from .appendices import lettered, provenance_rows
from .arrangement import arranged
from .calculations import calculations
from .document import Document, Paper, Section, fill, standalone_html
from .identity import Identity
from .pdf import PdfUnavailable, write_pdf
from .provenance import attachments_of, provenance, references_of
from .schedule_sheets import PILES, schedule_section
from .standard import standard_sections
from .studies import comparison_section
from .submittal.condensing import Worked
from .submittal.design_basis import design_basis
from .submittal.working import ENVELOPE
from .submittal.working import calculations as condensed_calculations
from .summary import cases_html, summary_html
from .verdict import cannot_stand, outcome
from .wet_seal import issued_for_wet_seal

__all__ = ["PdfUnavailable", "package_document", "render_html", "render_pdf"]


def render_html(result: JobAnalysis, *, identity: Identity | None = None, full: bool = False) -> str:
    """One self-contained page."""
    return standalone_html(package_document(result, identity or Identity(), attached=False, full=full))


def render_pdf(
    result: JobAnalysis,
    *,
    identity: Identity | None = None,
    paper: Paper | None = None,
    progress: Callable[[str], None] | None = None,
    full: bool = False,
    for_wet_seal: bool = False,
    seal_failed: bool = False,
) -> bytes:
    """A PDF that is ready to sign, or with `for_wet_seal` to seal elsewhere. The same result gives the same bytes."""
    if paper not in (None, "letter", "a4"):
        raise ValueError(f'The paper is "letter" or "a4", not {paper!r}.')
    document = package_document(result, identity or Identity(), attached=True, full=full)
    return write_pdf(issued_for_wet_seal(document, seal_failed) if for_wet_seal else document, paper, progress)


def package_document(
    result: JobAnalysis,
    identity: Identity,
    *,
    attached: bool,
    comparison: MethodComparison | None = None,
    full: bool = False,
) -> Document:
    """The submittal, or with `full` every stage and combination worked out."""
    cases, project = result.cases, result.job
    if not all(case.chapters for case in cases):
        raise ValueError("This result holds no working to print. Make it with `trace_job`, not `analyze_job`.")
    every = [*cases, *(row.case for row in (comparison.rows if comparison else ()) if row.case)]
    references, several = references_of(every, full=full), len(cases) > 1 or bool(result.piles)
    methods, notes = basis.methods(cases, references, full=full), engineers_notes(result)
    general = [Section("Engineer’s notes", parts=notes.general, name="notes")] if notes.general else []
    sections, worked, listed = list[Section](), Worked(), dict[str, list[Listing]]()
    summaries, is_halved = [], not (several or full)
    for number, (case, own) in enumerate(zip(cases, notes.own, strict=True), 1):
        name = f"{case.name}: " if several else ""
        if full:
            design = [basis.drawing(case), *standard_sections(case), *basis.inputs(case)]
            parts, anchors = calculations(case, f"case-{number}", references)
        else:
            design = design_basis(case, listed, cases[0] if number > 1 else None)
            parts, anchors = condensed_calculations(case, f"case-{number}", references, worked)
        design += [] if several else [methods]
        calculated = Section(
            f"{name}Calculations", parts=[*parts, *plugin_sections(case, identity)], name="calculations"
        )
        kind = pile_type(project, case)
        anchors = {**anchors, "wall.piles": PILES} if kind else anchors
        own = own if several else [*notes.general, *own]
        summaries.append(f"summary-{number}")
        summary = summary_html(case, anchors, piles_text(kind) if kind else "", full=full)
        sections += [
            Section(
                f"{name}Summary",
                summary,
                style="sheet" if full or several else "whole",
                name="summary",
                anchor=summaries[-1],
            ),
            *([Section(f"{name}Engineer’s notes", parts=own, name="notes")] if own else []),
            Section(
                f"{name}Design basis", parts=design, style="sheet" if is_halved and case.is_staged else "", name="basis"
            ),
            _with_a_break(calculated) if is_halved else calculated,
        ]
    if result.piles:
        sections[:0] = [schedule_section(result, summaries, methods), *general]
    elif several:
        schedule = Section("Pile schedule", cases_html(cases, summaries), [methods], style="sheet", name="schedule")
        sections[:0] = [schedule, *general]
    if comparison:
        sections.append(comparison_section(comparison))
    attachments = attachments_of(project, "result.json", result.to_json()) if attached else []
    pictures = [("Picture", picture.name, picture.digest) for picture in notes.pictures]
    pictures += provenance_rows(identity.appendices, attached)
    sections.append(
        provenance(project, references, JobAnalysis(tuple(every), project).plugins, identity, attachments, pictures)
    )
    verdict = outcome(*cases)
    if any(map(cannot_stand, cases)):
        verdict += ". THE WALL CANNOT STAND" if not several else ". A WALL CANNOT STAND"
    wall, height = (line.text for line in summarize(cases[0]).build[:2])
    scope = f"{len(cases)} design sections" if several else f"{wall}, retaining {height}"
    if result.piles:
        scope = f"{len(result.piles)} piles of {len(cases)} type{'s' * (len(cases) > 1)}"
    document = Document(
        "Shoring calculations",
        project.info,
        arranged(sections, identity.firm),
        verdict,
        failed=result.status == "fail",
        scope=scope,
        guide=Markup(fill("guide.html", units=project.info.units, full=full, sheet={x.wall.is_sheet for x in cases})),
        identity=identity,
        advice="This design is not adequate as it stands. See the summary."
        if result.status == "fail"
        else "The summary says what was not checked."
        if result.complete
        else "This package does not show that the wall is adequate. The summary says what is still needed.",
        incomplete=not result.complete,
        attachments=attachments,
        appendices=lettered(identity.appendices) if attached else (),
    )
    return document if full else _as_submittal(document)


def _with_a_break(calculated: Section) -> Section:
    """A lone design section starts one new sheet near its middle, so that two cores can lay it out."""
    parts = list(calculated.parts)
    if not (after := next((at for at, part in enumerate(parts[:-1], 1) if part.title == ENVELOPE), 0)):
        return calculated._replace(style="sheet")
    parts[after] = parts[after]._replace(style="sheet")
    return calculated._replace(parts=parts)


def _as_submittal(document: Document) -> Document:
    """Its contents share the cover, where each fact and a letterhead take the room of some entries."""
    info, firm = document.info, document.identity.firm
    facts = (info.client, info.location, info.number, info.revision, info.date, info.prepared_by, info.checked_by)
    room = (
        32 - 3 * sum(map(bool, (*facts, info.geotechnical_report, firm.engineer, firm.licence))) - 14 * bool(firm.name)
    )
    return document._replace(stylesheet=str(fill("submittal.css")), most_entries=room)
