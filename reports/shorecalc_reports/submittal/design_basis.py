"""The submittal's design basis: the criteria first, then the section and the inputs."""

from itertools import groupby

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.project.inputs import Listing, list_inputs
from shorecalc_reports.summary_lines import embedment_to_build

from .. import basis
from ..document import Section
from ..figures.criteria import criteria_svg
from ..figures.section import section_svg
from ..standard import standard_sections
from ..text import prose

_DRAWN = {"ground", "boring", "soil", "surcharge"}  # a further design section is drawn where one of these differs
_TALLEST = 150.0  # points, for the ground in the section


def design_basis(case: CaseAnalysis, listed: dict[str, list[Listing]], first: CaseAnalysis | None) -> list[Section]:
    """After the `first` design section, inputs that are as first `listed` are left out. That is brought up to date."""
    groups = _groups(case)
    shared = {name for name, listings in groups.items() if listed.get(name) == listings}
    listed |= groups | listed
    standard = standard_sections(case, like=first)
    criteria = Section("Design criteria", (Markup() if first else _report(case)) + _criteria(case), style="whole")
    key = "Those that are not given here are as first listed." if first else basis.KEY
    lacking = [name for name in listed if "." not in name and name not in groups]
    html = _inputs(groups, shared)
    html += Markup("").join(
        Markup('<p class="listed"><b class="name">{}</b> None.</p>').format(x.capitalize()) for x in lacking
    )
    inputs, drawn = [Section("Inputs", html, source=key)] * bool(html), []
    if not first or _DRAWN & set(listed) - shared:
        drawing = Markup("<figure>{}</figure>").format(section_svg(case, tallest=_TALLEST))
        drawn.append(Section("Section through the wall", drawing, style="whole"))
    return [*inputs, criteria, *drawn, *standard] if first else [criteria, *drawn, *inputs, *standard]


def _report(case: CaseAnalysis) -> Markup:
    info = case.inputs.info
    named = ", ".join(filter(None, (info.geotechnical_report, info.geotechnical_report_date)))
    return Markup('<p class="note">Geotechnical report: {}.</p>').format(named) if named else Markup()


def _criteria(case: CaseAnalysis) -> Markup:
    finals = [case.final, *(stage for stage in case.stages if stage.is_final)]
    stage = next((each for each in finals if not each.wall.combination.is_factored), case.final)
    toe = max(case.wall.height + (embedment_to_build(case) or 0.0), stage.wall.height)
    factors = f"with the factors of {stage.combination}" if stage.wall.combination.is_factored else "with no factors"
    note = f"Pressures at the full depth of cut, {factors}, before any width is applied. Each has its own scale."
    figure = criteria_svg(stage, min(toe, stage.pressures.bottom), case.units)
    return Markup('<figure>{}<p class="footnote">{}</p></figure>').format(figure, note)


def _groups(case: CaseAnalysis) -> dict[str, list[Listing]]:
    """Each list, such as the soil's layers, is one group. So is each other table."""

    def name(listing: Listing) -> str:
        head = listing.table.partition(".")[0]
        return listing.table if head == "options" else head

    return {key: list(group) for key, group in groupby(list_inputs(case.inputs), name)}


def _inputs(groups: dict[str, list[Listing]], shared: set[str]) -> Markup:
    html = Markup()
    for name, listings in groups.items():
        if name in shared:
            continue
        if name in basis.TABULATED:
            html += basis.input_table(listings, *basis.TABULATED[name], packed=True)
            continue
        for table, entries in listings:
            title = table.removeprefix("options.") if "." in name else table.replace(".", " ").capitalize()
            items = (Markup("{}: {}.").format(prose(each.label), basis.input_value(each)) for each in entries)
            html += Markup('<p class="listed"><b class="name">{}</b> {}</p>').format(title, Markup(" ").join(items))
    return html
