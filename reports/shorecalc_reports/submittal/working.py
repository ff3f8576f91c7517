"""The submittal's calculations for one design section."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.record.steps import Evaluation, Heading, Note

from ..calculations import chapter_title, end_of_analysis, slip_figure
from ..cross_references import locate_working
from ..document import Section
from ..figures.envelope import envelope_svg
from ..outline import chapter_origin, outline
from ..summary import page_number
from ..text import prose
from .condensing import Entry, Worked, condensed
from .lines import RUNS, entries_html

ENVELOPE = "Envelope over all stages"
_LAST = 5  # entries


def calculations(
    case: CaseAnalysis, prefix: str, references: Sequence[str], worked: Worked
) -> tuple[list[Section], dict[str, str]]:
    """The sections, and the id of the element that holds each result's working. `worked` is brought up to date."""
    chapters, is_first = outline(case, further=worked.sections > 0), not worked.sections
    entries, again, anchors = condensed(chapters, worked, prefix, case.units)
    end, sections = end_of_analysis(chapters), []
    # A chapter that repeats an analysis, and works nothing new, is a paragraph.
    brief = [
        is_again and all(x.is_repeat for x in each if isinstance(x.step, Evaluation))
        for each, is_again in zip(entries, again, strict=True)
    ]
    html_of = partial(entries_html, system=case.units, after=partial(slip_figure, case))
    bodies = [html_of(each, running=running) for each, running in zip(entries, brief, strict=True)]
    if entries and len(entries[-1]) > _LAST:  # so that a design section never ends with a line alone on a sheet
        split = max(at for at, x in enumerate(entries[-1][: 1 - _LAST]) if not at or isinstance(x.step, Heading))
        head, tail = (html_of(each, running=brief[-1]) for each in (entries[-1][:split], entries[-1][split:]))
        bodies[-1] = (
            head + Markup('<div class="whole">{}</div>').format(tail)
            if len(entries[-1]) - split < 3 * _LAST
            else bodies[-1]
        )
    met = [bool(each.method) and not worked.is_new(each.method) for each in chapters]

    def paragraph(number: int) -> Markup:
        chapter, first = chapters[number], next((each.first for each in entries[number] if each.first), None)
        title = ": ".join(filter(None, (case.label(chapter_origin(chapter)), chapter_title(chapter, references)[0])))
        where = (
            Markup(' <span class="as-on">as from sheet {}</span>').format(page_number(first.anchor)) if first else ""
        )
        if bodies[number].startswith(RUNS):  # then the title runs in
            return bodies[number].replace(
                RUNS, RUNS + Markup('<b class="lead">{}</b>{} ').format(prose(title), where), 1
            )
        return Markup("<h4>{}{}</h4>").format(prose(title), where) + bodies[number]

    def section(run: Sequence[int]) -> Section:
        """A method that is met again needs no source, and its pressures no title of their own."""
        if brief[run[0]] and (met[run[0]] or not chapters[run[0]].method):
            origins = dict.fromkeys(case.label(chapter_origin(chapters[number])) for number in run)
            title = "; ".join(origins) if is_first else "Analysis" if run[0] < end else "Supports and checks"
            return Section(title, Markup("").join(map(paragraph, run)))
        chapter, html = chapters[run[0]], Markup("").join(bodies[number] for number in run)
        title, source = chapter_title(chapter, references)
        if chapter.method and chapter.method.kind == "check":  # whose title names its method
            title, source = f"{title} {source[source.rindex('[') :]}", ""
        title = ": ".join(filter(None, (case.label(chapter_origin(chapter)), "Pressures" if run[1:] else title)))
        return Section(prose(title), html, source="" if met[run[0]] else source)

    def key(number: int) -> object:
        method = chapters[number].method
        if brief[number] and (met[number] or not method):
            return None
        return chapter_origin(chapters[number]) if met[number] and method.kind == "earth pressure" else number

    for first, last in ((0, end), (end, len(chapters))):
        shown = [number for number in range(first, last) if not _only_warns(entries[number], case)]
        sections += [section(list(run)) for _, run in groupby(shown, key)]
        sections += _envelope(case) if is_first and last == end and first == 0 else []
    found = {name: anchors[place] for name, place in locate_working(case, chapters).items()}
    return sections, {name: anchor for name, anchor in found.items() if anchor}


def _only_warns(entries: Sequence[Entry], case: CaseAnalysis) -> bool:
    """Whether a chapter has nothing but warnings that the summary lists."""
    steps = [each.step for each in entries]
    return all(isinstance(x, Note) and x.caution and any(x.text in text for text in case.warnings) for x in steps)


def _envelope(case: CaseAnalysis) -> list[Section]:
    if not (svg := envelope_svg(case)):
        return []
    responses = [response for stage in case.stages for response in stage.responses]
    factored = any(stage.wall.combination.is_factored for stage in case.stages)
    notes = [
        "Each thin line is one stage" + " of one combination." * case.is_combined + "." * (not case.is_combined)
        if len(responses) > 1
        else "",
        "Shear and moment have their combination’s factors." if factored else "All are at a factor of safety of 1.0.",
        "The retained ground is on the right, and moment is positive where its face is in tension.",
        "The method sets its own design values, which may differ from these peaks."
        * any(each.max_moment is not None or each.max_shear is not None for each in responses),
    ]
    note = " ".join(filter(None, [*notes, case.deflection_note]))
    html = Markup('<figure>{}<p class="footnote">{}</p></figure>').format(svg, note)
    return [Section(ENVELOPE if len(responses) > 1 else "Diagrams", html, style="whole")]
