"""The Goldberg-Zoino chart of timber thickness: Fig. 3."""

from typing import Literal, NamedTuple

from shorecalc.api import (
    FT,
    INCH,
    PSF,
    Board,
    LaggingMethod,
    LeastThickness,
    Length,
    NotApplicable,
    Pressure,
    Size,
    Soil,
    Wall,
    bad_option,
    given,
    note,
    option,
    options,
    show,
    total_stress,
    warn,
    when,
)
from shorecalc_perko_boulden.arching import PAPER

SoilClass = Literal["competent", "difficult", "potentially-dangerous"]

_SPANS = (5, 6, 7, 8, 9, 10)  # ft
# By the maximum depth of excavation in feet: inches for each span. A short row ends in the chart's dashes.
_CHART: dict[SoilClass, dict[int, tuple[int, ...]]] = {
    "competent": {25: (2, 3, 3, 3, 4, 4), 60: (3, 3, 3, 4, 4, 5)},
    "difficult": {25: (3, 3, 3, 4, 4, 5), 60: (3, 3, 4, 4, 5, 5)},
    "potentially-dangerous": {15: (3, 3, 4, 5), 25: (3, 4, 5, 6), 35: (4, 5, 6)},
}
_ROUNDING = 1e-6  # m


@options
class ChartOptions:
    soil_class: Literal["competent", "difficult", "potentially-dangerous"] | None = option(
        None,
        "Soil class in the chart",
        otherwise="found for each layer, where the chart leaves no doubt",
        help="This class applies to every layer.",
    )


class _Reading(NamedTuple):
    soil_class: SoilClass | None  # None where the chart leaves it open
    reason: str


def _read_clay(wall: Wall, soil: Soil) -> _Reading:
    if not soil.is_clay or not soil.cohesion:
        return _Reading(None, "a clay is classed by its undrained strength, with φ = 0")
    stress = total_stress(wall, wall.height)
    number = f"γH/S_u = {show(stress, Pressure)} / {show(soil.cohesion, Pressure)} = {stress / soil.cohesion:.2f}"
    if stress >= 5 * soil.cohesion:
        return _Reading("potentially-dangerous", f"clay with {number}, at least 5")
    if soil.cohesion < 499.99 * PSF:
        return _Reading(None, "the chart has no soft clay with a stability number under 5")
    if soil.cohesion < 999.99 * PSF:
        return _Reading("competent", f"medium clay with {number}, under 5")
    return _Reading(None, "a stiff clay is competent if intact, and difficult if fissured")


def _read(wall: Wall, soil: Soil, depth: float) -> _Reading:
    """The class of a layer at a depth, where only one line of the chart describes it."""
    if soil.rock:
        return _Reading(None, "the chart has no line for rock")
    if soil.uscs is None:
        return _Reading(None, "it has no uscs")
    group, blows, water = soil.uscs.strip().upper(), soil.spt_n, wall.ground.water_behind
    wet = water is not None and depth > water
    what = f"{group} {'below' if wet else 'above'} the water table"
    if group in ("CL", "CH"):
        return _read_clay(wall, soil)
    if group == "SM-ML" or (group == "ML" and not wet):
        return _Reading("difficult" if wet else "competent", what)
    if group not in (("SC",) if wet else ("GW", "GP", "GM", "GC", "SW", "SP", "SM")):
        return _Reading(None, f"the chart has no single line for {what}")
    if blows is None:
        return _Reading(None, "it has no spt_n to tell loose from dense")
    what += f", with N = {blows:g}"
    if blows > 10:
        return _Reading("difficult" if wet else "competent", f"{what}: medium dense or denser")
    if blows < 4 or group.startswith("G"):
        return _Reading(None, f"the chart has no line for {what}")
    return _Reading("potentially-dangerous" if wet else "difficult", f"{what}: loose")


def _classify(wall: Wall, soil: Soil, depth: float, typed: SoilClass | None) -> tuple[SoilClass, str]:
    found, reason = _read(wall, soil, depth)
    if typed is not None:
        if found is not None and list(_CHART).index(found) > list(_CHART).index(typed):
            warn(
                f"The lagging's soil class is typed as {typed}, but layer {soil.number} reads as {found} ({reason}).",
                id="goldberg-zoino.soil-class-differs",
            )
        return typed, "as typed"
    if found is None:
        problem = f"The class of layer {soil.number} is a matter of judgment: {reason}."
        raise bad_option("goldberg-zoino", "soil_class", problem, f"Choose from: {', '.join(_CHART)}.")
    return found, reason


def _load(wall: Wall, board: Board, options: ChartOptions) -> LeastThickness:
    if board.lagging.material != "timber" or board.lagging.finish != "rough-sawn":
        raise NotApplicable("the chart is for rough-sawn timber only")
    if any(load.on_lagging for load in wall.surcharges) or wall.surface(behind=True).highest > 0:
        raise NotApplicable("the chart allows for no surcharge, nor for ground that rises behind the wall")
    for soil, _, bottom in wall.layers(0.0, wall.height):
        if _classify(wall, soil, bottom, options.soil_class)[0] == "potentially-dangerous":
            warn(
                "The Goldberg-Zoino chart calls the use of lagging questionable in potentially dangerous soil.",
                id="goldberg-zoino.dangerous-soil",
            )
    soil_class, reason = _classify(wall, board.soil, board.depth, options.soil_class)
    rows, name = _CHART[soil_class], soil_class.replace("-", " ")
    row = next((feet for feet in rows if wall.height <= feet * FT + _ROUNDING), None)
    if row is None:
        raise NotApplicable(f"in {name} soil the chart ends at a depth of {show(max(rows) * FT, Length)}")
    cells = dict(zip(_SPANS, rows[row], strict=False))
    column = next((feet for feet in cells if board.span <= feet * FT + _ROUNDING), None)
    if column is None:
        raise NotApplicable(f"in {name} soil at this depth the chart ends at a span of {show(max(cells) * FT, Length)}")
    note(
        f"The soil is {name} ({reason}). The excavation is {show(wall.height, Length)} deep, so the row is that for "
        f"depths to {row} ft. The span falls in the {column} ft column, which gives {cells[column]} in."
    )
    return LeastThickness(given("t_req", cells[column] * INCH, Size, "Recommended rough-sawn thickness", cite="Fig. 3"))


def _applies(wall: Wall) -> bool:
    """Whether the chart has a cell for every board, with no judgment, in ground that it does not call dangerous."""
    lagging, water = wall.lagging, wall.ground.water_behind
    if lagging is None or lagging.material != "timber" or lagging.finish != "rough-sawn":
        return False
    if wall.surcharges or wall.surface(behind=True).highest > 0 or (water is not None and water < wall.height):
        return False
    if (lagging.clear_span or wall.tributary_width) > _SPANS[-1] * FT + _ROUNDING or wall.height > 60 * FT:
        return False
    layers = wall.layers(0.0, wall.height)
    return all(soil.typed_unit_weight for soil, _, _ in layers) and all(
        _read(wall, soil, bottom).soil_class in ("competent", "difficult") for soil, _, bottom in layers
    )


GOLDBERG_ZOINO = LaggingMethod(
    id="goldberg-zoino",
    title="Lagging thickness from the Goldberg-Zoino chart",
    source=PAPER,
    options=ChartOptions,
    load=_load,
    applies=_applies,
    uses_thickness=False,
    assumptions=(
        "The row goes by the depth of the excavation, not of the board. A span between columns rounds up.",
        "The chart gives no numbers for its soils. Here loose is N from 4 to 10, and medium clay is S_u from 500 to "
        "1,000 psf.",
    ),
    limits=(
        "Rough-sawn timber of construction grade, with no surcharge or rising ground, to a span of 10 ft and a depth "
        "of 60 ft. It gives no load, so no stress is checked.",
    ),
    corrections=(when("clay", 'The reprint\'s "Sμ < 5" is read as the stability number, γH/S_u.'),),
    verification=(
        "The chart is as the paper reprints it; all its rows agree with a paraphrase of GEC-4's Table 12. That "
        "credits it to report FHWA-RD-75-130, not FHWA-RD-75-128; neither report was opened.",
    ),
)
