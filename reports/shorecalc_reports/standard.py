"""A case's standard: its combinations with their factors, what each gives, and the departures from it."""

from collections.abc import Callable

from markupsafe import Markup

from shorecalc.analysis.result import PER_LENGTH, CaseAnalysis
from shorecalc.model.combination import Combination
from shorecalc.units.kinds import Force, Length, Moment, Size, kind_of
from shorecalc.units.printing import format_number, format_quantity

from .document import Section
from .tables import Field, grid
from .text import prose

_SERVES = {"working": "all checks", "strength": "strength", "service": "service", "seismic": "earthquake"}


def standard_sections(case: CaseAnalysis, like: CaseAnalysis | None = None) -> list[Section]:
    """Factors and departures that are just as in the design section `like` are not repeated."""
    if (standard := case.methods.standard) is None:
        return []
    factors, departures = _factors(case), _departures(case)
    if like and like.methods.standard and (factors, departures) == (_factors(like), _departures(like)):
        if not case.is_combined:
            return []
        factors, departures = Markup(), Markup()
    html = factors + (_results(case) if case.is_combined else Markup()) + departures
    return [Section("Load combinations and departures", html, source=standard.method.title, style="whole")]


def _factors(case: CaseAnalysis) -> Markup:
    wall, combinations = case.wall, case.inputs.combinations
    categories = {load.category for load in wall.surcharges}
    wet = wall.ground.water_behind is not None or wall.water_in_front is not None
    own = case.embedment.factor_of_safety if case.embedment else None
    used = {
        x.combination: x.response.factor_of_safety for x in case.stages if x.is_final and x.response and not x.hangs
    }

    def any_has(name: str) -> bool:
        return any(getattr(each, name) not in (1, None) for each in combinations)

    def unplanned(each: Combination) -> str:
        depth = format_quantity(each.unplanned_excavation, Length, case.units)
        if not each.unplanned_excavation:
            return "none"
        return f"{100 * each.unplanned_share:g} %, at most {depth}" if each.unplanned_share else depth

    rows: list[tuple[str, object, Callable[[Combination], float | str | None]]] = [
        ("Serves", True, lambda x: _SERVES[x.limit_state]),
        ("Active earth pressure", True, lambda x: x.earth),
        (
            "Apparent earth pressure",
            any_has("apparent") and case.final.pressures.diagram_to,
            lambda x: x.apparent or x.earth,
        ),
        ("Water, retained side", wet, lambda x: x.water),
        ("Permanent surcharge", "permanent" in categories or wall.pile.axial_load, lambda x: x.permanent),
        ("Live surcharge", "live" in categories, lambda x: x.live),
        ("Seismic load", "seismic" in categories, lambda x: x.seismic),
        ("Soil and water, excavation side", any_has("front") or any_has("water"), lambda x: x.front),
        ("Resistance factor on passive pressure", any_has("resistance"), lambda x: x.resistance),
        ("Divisor of tan φ and tan δ", any_has("friction"), lambda x: x.friction),
        (
            "Divisor of c where φ is not 0",
            any_has("cohesion") and any(s.cohesion and not s.is_clay for s in wall.soils),
            lambda x: x.cohesion,
        ),
        (
            "Divisor of c where φ = 0",
            any_has("undrained") and any(s.is_clay for s in wall.soils),
            lambda x: x.undrained,
        ),
        ("Unplanned excavation", any(x.unplanned_excavation for x in combinations), unplanned),
        (
            "Factor of safety on passive resistance",
            own and any(x != 1 for x in used.values()),
            lambda x: used.get(x.name),
        ),
    ]
    shown = [(title, of) for title, bears, of in rows if bears]

    def cell(value: float | str | None) -> str:
        return "–" if value is None else value if isinstance(value, str) else format_number(value)

    return grid(
        [
            Field("Factor", [prose(title) for title, _ in shown]),
            *(Field(each.name, [cell(of(each)) for _, of in shown], right=True) for each in combinations),
        ],
        caption="Combinations and their factors",
        note="The summary names the combination that governs each check. A check by allowable stress, or with a factor "
        "of safety of its own, takes no load factors." * any(each.is_factored for each in combinations),
    )


def _results(case: CaseAnalysis) -> Markup:
    def text(value: float | None, kind: object) -> str:
        per_length = PER_LENGTH.get(kind_of(kind).dimension) if case.wall.is_sheet else None
        return "–" if value is None else format_quantity(value, per_length or kind, case.units)

    titles = ["Embedment required", "Maximum moment", "Maximum shear", "Maximum deflection"]
    titles += [f"Load along support {row.number}" for row in case.wall.supports]
    fields = [Field("Over all stages" if case.is_staged else "Result", titles)]
    for each in case.combinations:
        cells = [text(each.embedment, Length), *map(text, each.pile, (Moment, Force, Size))]
        cells += [
            "–" if x.axial_load is None else format_quantity(x.axial_load, Force, case.units) for x in each.supports
        ]
        fields.append(Field(each.combination.name, cells, right=True))
    return (
        grid(fields, caption="What each combination gives", note=case.deflection_note) if case.embedment else Markup()
    )


def _departures(case: CaseAnalysis) -> Markup:
    departures = case.inputs.departures
    if not departures:
        return Markup("<p>The project overrides no method, default or factor set for this standard.</p>")
    fields = [
        Field("Item", [prose(each.label) for each in departures]),
        Field("Key", [each.key for each in departures]),
        Field("The standard’s", [each.standard for each in departures]),
        Field("Used", [Markup("<b>{}</b>").format(each.used) for each in departures]),
        Field("Set by", [each.by for each in departures]),
    ]
    return grid(fields, caption="Departures from the standard")
