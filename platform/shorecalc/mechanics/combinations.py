"""Applying a combination: to the wall of a stage, and then to its pressures."""

from collections.abc import Iterator

from shorecalc.mechanics.pressure_tables import is_curved
from shorecalc.mechanics.pressures import Pressures
from shorecalc.mechanics.profile import Profile
from shorecalc.mechanics.side import SPAN, Side
from shorecalc.model.combination import Combination
from shorecalc.model.ground import Soil
from shorecalc.model.stages import deepened
from shorecalc.model.wall import Wall
from shorecalc.record.equation import equation
from shorecalc.record.functions import atan, tan
from shorecalc.record.recorder import chapter, given, note, recording, repeat, table, warn
from shorecalc.units.kinds import Angle, Length, Pressure, Ratio


@equation("φ_d", title="Design friction angle")
def _design_angle(phi: Angle, gamma_phi: Ratio) -> Angle:
    return atan(tan(phi) / gamma_phi)


@equation("δ_d", title="Design wall friction angle")
def _design_wall_friction(delta: Angle, gamma_phi: Ratio) -> Angle:
    return atan(tan(delta) / gamma_phi)


@equation("c_d", title="Design cohesion")
def _design_cohesion(c: Pressure, gamma_c: Ratio) -> Pressure:
    return c / gamma_c


@equation("Δa", title="Unplanned excavation, from the height h below the lowest support or the top of the wall")
def _unplanned(k: Ratio, h: Length, a_max: Length) -> Length:
    return min(k * h, a_max)


@equation("H_d", title="Design depth of the excavation")
def _design_height(H: Length, Delta_a: Length) -> Length:
    return H + Delta_a


def unplanned_depth(wall: Wall, combination: Combination) -> float:
    if combination.unplanned_share is None or not combination.unplanned_excavation:
        return combination.unplanned_excavation
    free = wall.height - max((row.depth for row in wall.supports if row.depth <= wall.height), default=0.0)
    return _unplanned(combination.unplanned_share, free, combination.unplanned_excavation)


def design_wall(wall: Wall, combination: Combination) -> Wall:
    """A stage's wall with the combination's cut, soil strengths and loads."""
    if combination.unplanned_excavation or combination.weakens_soil:
        chapter("Design values of the ground")
    if extra := unplanned_depth(wall, combination):
        if combination.unplanned_share is None:
            given("Δa", extra, Length, "Unplanned excavation")
        _design_height(wall.height, extra)
        note("In this combination the bottom of excavation is at H_d, and the analysis measures embedments from there.")
        wall = deepened(wall, extra)
    if combination.weakens_soil:
        soils = [_weakened(soil, combination) for soil in repeat(wall.soils, lambda soil: f"Layer {soil.number}")]
        above = tuple([(_weakened(soil, combination), bottom) for soil, bottom in wall.soils_above])
        wall = wall.changed(soils=tuple(soils), soils_above=above)
        wall = wall.changed(backfill=_weakened(wall.backfill, combination)) if wall.backfill else wall
    # A lock-off load takes the soil's factor. On springs it would otherwise hide that factor from the row's load.
    held = combination.apparent or combination.earth
    return wall.changed(
        combination=combination,
        surcharges=tuple([load for load in wall.surcharges if getattr(combination, load.category)]),
        supports=tuple([r.changed(prestress=r.prestress * held) if r.prestress else r for r in wall.supports]),
        pile=wall.pile.changed(axial_load=wall.pile.axial_load * combination.permanent)
        if wall.pile.axial_load
        else wall.pile,
    )


def _weakened(soil: Soil, by: Combination) -> Soil:
    phi, delta, cohesion = soil.friction_angle, soil.wall_friction, soil.cohesion
    return soil.changed(
        friction_angle=phi and _design_angle(phi, by.friction),
        wall_friction=delta and _design_wall_friction(delta, by.friction),
        cohesion=cohesion and _design_cohesion(cohesion, by.cohesion if phi else by.undrained),
    )


def with_passive(given: Pressures, factor: float, active: float = 1.0) -> Pressures:
    """With a factor on the passive pressure of both sides, and one on the active pressure of the excavation side."""

    def reverse(*top: float) -> tuple[Profile, Profile]:
        behind, front = given.reverse(*top)
        note(f"This combination multiplies the first of these by {factor:.4g}, and the second by {active:.4g}.")
        return behind * factor, front * active

    if factor == active == 1:
        return given
    return given._replace(passive=given.passive * factor, reverse=reverse)  # type: ignore[arg-type]


def factored(wall: Wall, given: Pressures) -> Pressures:
    """The pressures under the wall's combination."""
    by = wall.combination
    loads = [getattr(by, category) for category in (*given.categories, *(c for c, _, _ in given.uniform_parts))]
    if all(each == 1 for each in (by.earth, by.apparent or 1, by.water, by.front, by.resistance, *loads)):
        return given
    soils = _soil_parts(wall, given)
    parts = tuple([(c, pile * getattr(by, c), full * getattr(by, c)) for c, pile, full in given.uniform_parts])
    front = Side(wall, False, wall.height, given.bottom, given.shown_to).pore_pressure * (by.water != by.front)
    soil, uniform = sum((p * k for _, p, k in soils), Profile()), sum((p for _, p, _ in parts), Profile())
    water, full_water = (net * by.water + front * (by.water - by.front) for net in (given.water, given.full_water))

    def each_by(named: tuple[tuple[str, Profile], ...], categories: tuple[str, ...]) -> tuple[tuple[str, Profile], ...]:
        return tuple([(name, p * getattr(by, c)) for (name, p), c in zip(named, categories, strict=True)])

    others = each_by(given.surcharges, given.categories)
    if given.includes and by.is_factored:
        warn(
            f"The pressure diagram includes other loads ({', '.join(sorted(given.includes))}), which so take its "
            "factor and not their own. Give them apart from the diagram to have each factored by its category.",
            id="combination.diagram-includes",
        )
    if recording():
        _record(by, given, soils, front)
    return with_passive(given, by.passive, by.earth)._replace(
        soil=soil,
        uniform=uniform,
        surcharges=others,
        water=water,
        driving=sum((pressure for _, pressure in others), soil + uniform + water),
        full_uniform=sum((full for _, _, full in parts), Profile()),
        full_others=each_by(given.full_others, given.lagging_categories),
        uniform_parts=parts,
        full_water=full_water,
    )


_Part = tuple[str, Profile, float]  # a name, a pressure and its factor


def _soil_parts(wall: Wall, given: Pressures) -> list[_Part]:
    by, soil, end = wall.combination, given.soil, min(given.diagram_to, wall.height)
    # A diagram that peaks at its foot and is no fuller than a triangle is an active pressure, whatever its name.
    triangular = end and soil.clip(0.0, end).area() <= 0.55 * end * soil.above(end)
    if by.apparent is None or not end or not wall.supports or triangular:
        return [("Soil", soil, by.earth)]
    return [("Soil, diagram", soil.clip(0.0, end), by.apparent), ("Soil", soil.clip(end, given.bottom), by.earth)]


def _record(by: Combination, given: Pressures, soils: list[_Part], front: Profile) -> None:
    parts = [*soils, *((f"Uniform surcharge, {c}", p, getattr(by, c)) for c, p, _ in given.uniform_parts)]
    parts += [(name, p, getattr(by, c)) for (name, p), c in zip(given.surcharges, given.categories, strict=True)]
    if front:
        parts += [("Water, retained side", given.water + front, by.water), ("Water, excavation side", front, by.front)]
    else:
        parts.append(("Net water", given.water, by.water))
    parts.append(("Passive", given.passive, by.passive))

    def rows() -> Iterator[tuple[str | float | None, ...]]:
        for name, pressure, factor in (part for part in parts if part[2] != 1):
            pieces = [piece for piece in pressure.clip(0.0, given.shown_to).simplified().pieces if any(piece[2])]
            if pieces and (is_curved(pressure) or len(pieces) > 12):
                yield name, pieces[0][0], pieces[-1][1], None, None, factor, None, None
                continue
            for top, end, _ in pieces:
                upper, lower = pressure.below(top), pressure.above(end)
                yield name, top, end, upper, lower, factor, upper * factor, lower * factor

    chapter("Factored pressures")
    listed = list(rows())
    ends = [(f"{name} {end}", Pressure) for name in ("p", "γ p") for end in ("top", "bottom")]
    both = f" The passive pressure's is {by.front:g} × {by.resistance:.4g}." * (by.front != 1 != by.resistance)
    table(
        f"Pressures times the factors of {by.name}",
        ["Pressure", *SPAN, *ends[:2], ("Factor, γ", Ratio), *ends[2:]],
        listed,
        note=(
            "Any other pressure has a factor of 1." * any(own == 1 and p.area() != 0 for _, p, own in parts)
            + " The net water is the factored pressure on the retained side less that on the excavation side."
            * bool(front)
            + " A row with no ordinates has its factor on each one in its own table."
            * any(row[3] is None for row in listed)
            + both
            + " In the analysis, a factor of safety of 1.0 means that the factored resistance equals the factored load."
            * by.is_factored
        ).strip(),
    )
