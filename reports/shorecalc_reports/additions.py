"""Sections that are not Shorecalc's own: the engineer's notes, and those that plugins write."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis, JobAnalysis
from shorecalc.errors import Fault, InputError, PluginError
from shorecalc.project.case_reader import CaseReader
from shorecalc.project.notes import EngineersNote
from shorecalc.project.overrides import overridden
from shorecalc.public import case_view
from shorecalc.record.recorder import Recorder

from .document import Section
from .identity import Identity, blaming
from .pictures import BadPicture, Picture, open_picture
from .steps import step_html
from .text import WIDTH, prose

_TALLEST = 330.0  # points; half a sheet, so that a picture leaves no larger gap before it


class Notes(NamedTuple):
    general: list[Section]
    own: list[list[Section]]  # for each case
    pictures: list[Picture]


def engineers_notes(result: JobAnalysis) -> Notes:
    """The file's notes are for the whole job, and are kept when a case has its own."""
    project, cases = result.job, [case.inputs for case in result.cases]
    document = project.file.document
    for key, value in project.top_overrides.items():
        document = overridden(document, key, value)
    if layout := project.layout:  # a type of pile need have no [[case]], and its line may have the notes
        noted = {line.key for line, table in zip(layout.lines, document["line"], strict=True) if "note" in table}
        types = [layout.types[case.number - 1] for case in cases]
        has_own = ["note" in each.own or each.tallest.line.key in noted for each in types]
    else:
        has_own = [bool(case.number) and "note" in document["case"][case.number - 1] for case in cases]
    faults: list[Fault] = []
    pictures: dict[str, Picture] = {}

    def sections(notes: Sequence[EngineersNote], number: int) -> list[Section]:
        for note in notes:
            try:
                if note.picture is not None and note.picture not in pictures:
                    pictures[note.picture] = open_picture(project.file.path.parent, note.picture)
            except BadPicture as error:
                faults.append(project.locate(Fault(f"{note.key}.picture", *error.args), number))
        return [_note(note, pictures.get(note.picture or "")) for note in notes]

    general = next((case.notes for case, own in zip(cases, has_own, strict=True) if not own), None)
    if general is None:  # every case replaced the list, so the file's has not been read
        reader = CaseReader(document, project.registry, {}, project.file.companion)
        general = tuple(filter(None, reader.notes()))
        faults += [project.locate(fault, 0) for fault in reader.faults]
    shared = sections(general, 0)
    each = [sections(case.notes, case.number) if own else [] for case, own in zip(cases, has_own, strict=True)]
    if faults:
        raise InputError(*faults)
    return Notes(shared, each, list(pictures.values()))


def _note(note: EngineersNote, picture: Picture | None) -> Section:
    paragraphs = filter(None, map(str.strip, re.split(r"\n\s*\n", note.text)))
    html = Markup("").join(Markup('<p class="typed">{}</p>').format(text) for text in paragraphs)
    if picture:
        image = picture.html(WIDTH, _TALLEST, note.caption or note.title)
        html += Markup('<figure>{}<p class="footnote">{}</p></figure>').format(image, note.caption)
    return Section(note.title, html)


def plugin_sections(case: CaseAnalysis, identity: Identity) -> list[Section]:
    inputs, sections = case.inputs, []
    for plugin, part in identity.parts:
        for title, write in part.sections:
            with blaming(plugin), Recorder(inputs.info.units, traced=True) as recorder:
                if write(inputs.wall, case_view(case)) is not None or recorder.warnings or recorder.specified:
                    raise PluginError(
                        f'the section "{title}" returns, yields, warns or specifies, and none of that would reach the '
                        "summary. Do it in a MemberCheck."
                    )
                if recorder.steps:
                    html = Markup("").join(step_html(step, inputs.info.units) for step in recorder.steps)
                    sections.append(Section(prose(title), html, source=f"Added by the plugin {plugin.name}"))
    return sections
