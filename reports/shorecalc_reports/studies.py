"""The documents of a comparison and of a validation."""

import platform
from collections.abc import Sequence
from itertools import groupby

from markupsafe import Markup

from shorecalc import __version__
from shorecalc.analysis.result import JobAnalysis
from shorecalc.project.case import Info
from shorecalc.record.steps import Column, Heading, Note, Step, Table
from shorecalc.studies import validation
from shorecalc.studies.comparison import MethodComparison
from shorecalc.units.table import System
from shorecalc_reports.comparison_tables import comparison_chapters

from . import basis
from .document import Attachment, Document, Section
from .identity import Identity
from .provenance import as_json, attachments_of, provenance, references_of
from .steps import step_html


def _html(steps: Sequence[Step], system: System) -> Markup:
    return Markup("").join(step_html(step, system) for step in steps)


def comparison_section(comparison: MethodComparison) -> Section:
    system = comparison.job.info.units
    parts = [Section(chapter.title, _html(chapter.steps, system)) for chapter in comparison_chapters(comparison)]
    scope = Note("These are results alone. For a method's working, write the package with that method selected.")
    return Section("Comparison of methods", step_html(scope, system), parts, name="comparison")


def comparison_document(comparison: MethodComparison, identity: Identity, *, attached: bool) -> Document:
    project, cases = comparison.job, [row.case for row in comparison.rows if row.case]
    references, sections = references_of(cases), [comparison_section(comparison)._replace(style="sheet")]
    own = {case.name: case.methods.selected for case in project.cases}
    for name in own:
        # The wall is drawn with the project's own methods where a row has them.
        if runs := [case for case in cases if case.name == name]:
            shown = next((each for each in runs if each.methods.selected == own[name]), runs[0])
            title = f"{name}: The wall" if len(own) > 1 else "The wall"
            sections.append(Section(title, parts=[basis.drawing(shown), *basis.inputs(shown)]))
    if cases:
        sections.append(basis.methods(cases, references))
    attachments = attachments_of(project, "comparison.json", comparison.to_json()) if attached else []
    sections.append(provenance(project, references, JobAnalysis(tuple(cases), project).plugins, identity, attachments))
    scope = "The same wall by each method that applies"
    return Document(
        "Comparison of methods", project.info, sections, scope=scope, identity=identity, attachments=attachments
    )


def validation_document(record: validation.Validation, identity: Identity, *, date: str) -> Document:
    outcomes = record.outcomes
    rows = []
    for plugin in record.plugins:
        own = [each for each in outcomes if each.plugin is plugin]
        answers = sum(len(each.answers) for each in own)
        verdict = "no examples" if not own else "OK" if all(each.ok for each in own) else "FAILS"
        rows.append((plugin.name, plugin.version, str(len(own)), str(answers), verdict))
    system = f"Python {platform.python_version()} on {platform.system()} ({platform.machine()})"
    steps: list[Step] = [
        Note(f"Shorecalc {__version__}, with {system}, ran each example that its installed plugins carry."),
        Table("The plugins", _columns("Plugin", "Version", "Examples", "Values", "Verdict"), tuple(rows)),
        *(Note(problem, caution=True) for problem in record.problems),
        Note(
            "A value agrees if it is within its tolerance of the expected one. The basis says where that comes from: "
            "a publication, a second-hand reading of one, or a separate calculation. Agreement on these walls does not "
            "show that a method suits another wall; the engineer of record answers for that."
        ),
    ]
    parts = []
    for name, tables in groupby(validation.records(outcomes), lambda each: each.plugin.name):
        shown: list[Step] = []
        for each in tables:
            shown += [
                Heading(each.source),
                Table(each.title, _columns(*validation.HEADINGS), tuple(each.rows), each.remarks),
            ]
        parts.append(Section(name, _html(shown, "SI")))
    agree = sum(each.ok for each in outcomes)
    return Document(
        "Software verification record",
        Info(name=f"Shorecalc {__version__}", date=date, units="SI" if identity.firm.paper == "a4" else "US"),
        [Section("Summary", _html(steps, "SI"), style="sheet"), Section("The examples", parts=parts)],
        f"{agree} of {len(outcomes)} examples agree" + (", but a plugin did not load" if record.problems else ""),
        failed=not record.ok,
        advice="The summary lists the plugins." if record.ok else "Do not rely on this installation. See the summary.",
        identity=identity,
        attachments=[Attachment("validation.json", as_json(record.to_json()), "The record", "Data")],
    )


def _columns(*titles: str) -> tuple[Column, ...]:
    return tuple(Column(title, None) for title in titles)
