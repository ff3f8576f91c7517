"""One stage of a wall as a slope. x is the distance behind the wall, and y is the level above its top."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from math import inf, radians, sin, tan
from typing import NamedTuple

from shorecalc.api import (
    Anchor,
    Deadman,
    Profile,
    Raker,
    Side,
    Soil,
    Support,
    Surcharge,
    Wall,
    effective_width,
    passive_pressure,
    rankine_active,
    rankine_kp,
    surcharge_pressure,
    trial,
)
from shorecalc_global_stability.options import Options
from shorecalc_global_stability.slope import Dowel, Line, Restraint, Slope, Stratum, Strip, Thrust

_FAR = 1e5  # m; beyond any search
_LEAN = 2e-3  # m
_NEARBY = 1.0  # m
_NARROWEST = 0.3  # m; the width given to a line or point load


def slope_of(wall: Wall, toe: float, forces: Mapping[str, float], options: Options, kh: float | None) -> Slope:
    """`forces` are along each support, per length of wall. `kh` is None for static loads."""
    ground, (strata, floor) = _ground(wall), _strata(wall)
    water, flooded = _water(wall, ground), wall.ground.tension_crack == "flooded"
    with trial():
        crack = options.crack_depth
        if crack is None:
            crack = rankine_active(Side(wall, True, 0.0, wall.height, wall.height)).crack_depth if flooded else 0.0
        thrusts = (*_thrusts(wall, toe, options, seismic=kh is not None), *_pool(wall, ground, water))
        dowel = None if options.pile_shear is None else _dowel(wall, toe, options.pile_shear)
    rows = {row.key: row for row in (*wall.supports, *wall.buried) if forces.get(row.key)}
    return Slope(
        ground=ground,
        strata=strata,
        floor=floor,
        water=water,
        water_unit_weight=wall.ground.water_unit_weight,
        excess=(_excess(wall, toe, behind=False), _excess(wall, toe, behind=True)),
        outlet=-max(wall.height, wall.water_in_front or 0.0),
        strips=tuple(_strips(wall, options, seismic=kh is not None)),
        thrusts=thrusts,
        restraints=tuple([_restraint(wall, row, forces[key]) for key, row in rows.items()]),
        passive=options.supports == "passive",
        dowel=dowel,
        kh=kh or 0.0,
        crack=min(crack, 0.99 * wall.height),
        flooded=flooded,
    )


def _ground(wall: Wall) -> Line:
    def line(*, behind: bool) -> list[tuple[float, float]]:
        surface = wall.surface(behind=behind)
        points = [*surface.points, *[(_FAR, surface.rise(_FAR))] * bool(surface.gradient)]
        for place, ((before, _), (distance, rise)) in enumerate(pairwise(points), 1):
            if 0 < distance <= before:  # a step leans a little, so that a surface can leave by its face
                points[place] = before + _LEAN, rise
        return points

    front = [(0.0 - distance, rise - wall.height) for distance, rise in reversed(line(behind=False))]
    return (*front, *line(behind=True))


def _stratum(name: str, soil: Soil, top: Line) -> Stratum:
    why = "global stability needs the strength and weight of every layer"
    phi, weight = soil.need_all("friction_angle", "unit_weight", why=why)
    return Stratum(name, top, soil.cohesion, phi, weight, soil.saturated_unit_weight or weight)


def _strata(wall: Wall) -> tuple[tuple[Stratum, ...], float]:
    """With the level of any rock that has no strength given, which no surface enters."""
    layers, top = list[tuple[str, Soil, float]](), -_FAR
    for soil, bottom in wall.soils_above:
        layers.append((soil.name or "slope", soil, top))
        top = bottom
    layers += [(str(x.soil.number), x.soil, x.top or top) for x in wall.layers(0.0, inf)]
    fill = [] if wall.backfill is None else [_stratum("fill", wall.backfill, ((0.0, _FAR),))]
    strata = list[Stratum]()
    for name, soil, depth in layers:
        if soil.rock and soil.friction_angle is None and strata:
            return (*fill, *strata), -depth
        under_fill = fill and depth < wall.final_bottom
        strata.append(_stratum(name, soil, (*[(0.0, -wall.final_bottom)] * bool(under_fill), (0.0, -depth))))
    return (*fill, *strata), -inf


def _water(wall: Wall, ground: Line) -> Line:
    """Water stands above the ground only in front, and only where its level is typed."""
    behind, front = wall.ground.water_behind, wall.water_in_front
    if behind is None and front is None:
        return ()
    corner = max(place for place, (x, y) in enumerate(ground) if x <= 0 and y < 0) + 1

    def under(level: float | None, line: Line) -> Iterator[tuple[float, float]]:
        y = -_FAR if level is None else -level
        yield line[0][0], min(line[0][1], y)
        for (x1, y1), (x2, y2) in pairwise(line):
            if (y1 - y) * (y2 - y) < 0:
                yield x1 + (x2 - x1) * (y - y1) / (y2 - y1), y
            yield x2, min(y2, y)

    typed = wall.ground.water_in_front
    left = list(under(front, ground[:corner]))
    if typed is not None:  # level, with a point at each shore
        left = [(x, -typed) for x, _ in left]
    return (*left, *under(behind, ground[corner:]))


def _pool(wall: Wall, ground: Line, water: Line) -> Iterator[Thrust]:
    """Free water pushes back on the wall's face."""
    if water and wall.ground.water_in_front is not None:
        bed = [y for x, y in ground if x <= 0 and y < 0][-1]
        if (depth := -wall.ground.water_in_front - bed) > 0:
            yield Thrust(
                "Free water on the wall", (0.0, bed + depth / 3), -wall.ground.water_unit_weight * depth**2 / 2
            )


def _excess(wall: Wall, toe: float, *, behind: bool) -> Line:
    """What seepage adds to one side's pore pressure. Below the toe it stays the same."""
    if wall.ground.seepage == "none":
        return ()
    bottom = max(toe, wall.water_in_front or 0.0) + 1.0
    side = Side(wall, behind, 0.0, bottom, bottom)
    level, weight = side.water or 0.0, wall.ground.water_unit_weight
    depths = sorted({0.0, *side.pore_pressure.depths}, reverse=True)
    return tuple([(-z, side.pore_pressure.above(z) - weight * max(z - level, 0.0)) for z in depths])


def _acting(wall: Wall, options: Options, *, seismic: bool) -> Iterator[tuple[Surcharge, float]]:
    for load in wall.surcharges:
        if seismic or load.category != "seismic":
            yield load, options.live_factor if load.category == "live" and not seismic else 1.0


def _strips(wall: Wall, options: Options, *, seismic: bool) -> Iterator[Strip]:
    for load, factor in _acting(wall, options, seismic=seismic):
        if load.is_uniform:
            yield Strip(0.0, _FAR, factor * load.uniform_pressure(wall))
        elif footprint := load.footprint(wall):
            weight, near, width, length, depth = footprint
            level = -depth if depth > 0 else inf
            if width == inf:
                yield Strip(near, _FAR, factor * weight, level)
                continue
            weight /= 1.0 if length is None else max(length, wall.height)
            if width < _NARROWEST:
                near, width = max(near + (width - _NARROWEST) / 2, 0.0), _NARROWEST
            yield Strip(near, near + width, factor * weight / width, level)


def _thrusts(wall: Wall, toe: float, options: Options, *, seismic: bool) -> Iterator[Thrust]:
    """A load that is given only as a pressure on the wall."""
    for load, factor in _acting(wall, options, seismic=seismic):
        if load.is_uniform or load.footprint(wall) or load.type == "minimum":
            continue
        pressure = surcharge_pressure(load, Side(wall, True, 0.0, toe, toe)).clip(0.0, toe)
        if (force := pressure.area()) > 0:
            yield Thrust(load.label, (0.0, pressure.moment(0.0) / force), factor * force)


def _dowel(wall: Wall, toe: float, shear: float) -> Dowel:
    """The pile gives no more than Rankine's passive pressure on its length below the surface."""
    width = wall.tributary_width
    depths = [toe + (wall.height - toe) * step / 24 for step in range(25)]
    passive = Profile()
    if toe > wall.height:
        passive = passive_pressure(Side(wall, False, wall.height, toe, toe), rankine_kp) * (
            effective_width(wall) / width
        )
    limit = shear if wall.is_sheet else shear / width
    return Dowel(0.0, tuple([(-z, min(limit, passive.clip(z, toe).area())) for z in depths]))


def _restraint(wall: Wall, row: Support, force: float) -> Restraint:
    name, head = f"{row.type.title()} {row.number}", (0.0, -row.depth)
    if isinstance(row, Anchor):
        return Restraint(name, head, row.inclination, force, row.unbonded_length or 0.0, row.bond_length or 0.0)
    if isinstance(row, Deadman):
        return Restraint(name, head, row.inclination, force, row.length or 0.0)
    drop = max(wall.final_bottom, wall.height) - row.depth
    foot = drop / sin(radians(row.inclination)) if isinstance(row, Raker) or row.inclination else _FAR
    return Restraint(name, head, row.inclination, force, foot, pulls=False)


class WeakLayer(NamedTuple):
    bottom: float
    highest: float  # at which a block slides: the bottom in clay, or just under the top where depth adds strength


def weak_layers(slope: Slope, toe: float, deepest: float, ratio: float = 0.8) -> Sequence[WeakLayer]:
    """Each weak stratum whose bottom is below a level.

    It is weak if it is under `ratio` times as strong as ground nearby, both above and below. A seam that is typed as
    two layers of much the same strength is still one. Rock counts as strong.
    """
    tops, stress, found = [each.top[-1][1] for each in slope.strata], 0.0, []
    thicknesses = [*(top - bottom for top, bottom in pairwise([*tops, slope.floor])), inf]
    water = slope.water[-1][1] if slope.water else -inf
    for place, (top, bottom) in enumerate(pairwise([*tops, slope.floor])):
        if bottom < deepest:
            break
        stress += slope.strata[place].unit_weight * max(min(top, 0.0) - bottom, 0.0)
        # The mean of the two sides, since a block slides under both.
        effective = max(stress - slope.water_unit_weight * max(water - bottom, 0.0), 0.0) * 0.75
        strengths = [*(_strength(each, effective) for each in slope.strata), *[inf] * (slope.floor > -inf)]
        own, layers = strengths[place], list(zip(strengths, thicknesses, strict=False))
        sides = layers[:place][::-1], layers[place + 1 :]
        if bottom < toe and strengths[place + 1] > own and all(_firms_up(own, side, ratio) for side in sides):
            firm = max(above for above in range(place) if own < ratio * strengths[above])
            found.append(WeakLayer(bottom, tops[firm + 1] - 2e-4 if slope.strata[place].friction_angle else bottom))
    return found


def _firms_up(own: float, layers: Sequence[tuple[float, float]], ratio: float) -> bool:
    """`layers` are each strength and thickness, going away from a stratum."""
    passed = 0.0
    for strength, thickness in layers:
        if strength < own or passed > _NEARBY:
            break
        if own < ratio * strength:
            return True
        passed += thickness if strength > 1.05 * own else 0.0
    return False


def _strength(stratum: Stratum, stress: float) -> float:
    return stratum.cohesion + stress * tan(radians(stratum.friction_angle))
