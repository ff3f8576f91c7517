"""Every family of surfaces at one stage of a wall."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from math import cos, inf, radians, sin
from typing import NamedTuple

import numpy as np

from shorecalc.api import NotApplicable
from shorecalc_global_stability.circle_search import Family, Found, is_held, search_circles
from shorecalc_global_stability.equilibrium import bishop, spencer
from shorecalc_global_stability.options import Options
from shorecalc_global_stability.polyline_search import critical_block, improved
from shorecalc_global_stability.polyline_starts import blocks, chords
from shorecalc_global_stability.polylines import Polyline, Rules
from shorecalc_global_stability.section import weak_layers
from shorecalc_global_stability.slices import Array, Slices
from shorecalc_global_stability.slope import Line, Point, Slope, Stratum
from shorecalc_global_stability.surfaces import Circles, slice_circles, slice_polylines

_WIDENINGS = 3
_SETTLED = 0.003  # the change, as a search is widened, below which it is wide enough
_CORNER = 1e-5  # m; lets a surface leave by the corner of the cut
_DRAWN = 40  # trial circles


class Surface(NamedTuple):
    """The critical one of a family."""

    family: str
    points: Line
    circle: Circles | None
    slices: Slices
    bishop: float  # infinite where the method gives no factor
    spencer: float
    theta: float  # of Spencer's side forces, in radians
    tried: int  # circles
    falling: float = 0.0  # where it lies at the edge of the widest search: the share by which the last widening cut F

    @property
    def factor(self) -> float:
        return min(self.bishop, self.spencer)


class Searched(NamedTuple):
    surfaces: tuple[Surface, ...]
    trials: tuple[tuple[float, Line], ...]
    held: bool = False  # whether there is no surface because nothing drives any


@lru_cache(maxsize=256)
def search_stage(slope: Slope, height: float, toe: float, options: Options) -> Searched:
    """`height` and `toe` are depths."""
    under: tuple[Point, ...] = ((0.0, _CORNER * (toe - height < _CORNER) - toe),)
    families = {"Under the toe": under}
    for each in (row for row in slope.restraints if row.pulls):
        length, angle = each.free + each.bond, radians(each.angle)
        families[f"Behind {each.name.lower()}"] = (*under, (length * cos(angle), each.head[1] - length * sin(angle)))
    if slope.dowel and toe > height:
        families["Through the pile"] = ((0.0, -height),)
    surfaces, first = list[Surface](), None
    for name, inside in families.items():
        if first is not None and len(inside) > 1 and _holds(first.circle, inside[-1]):
            surfaces.append(surfaces[0]._replace(family=name, tried=0))
        elif (widest := _widened(slope, height, toe, inside, options)) is not None:
            first = first or widest[0]
            surfaces.append(_on_circle(slope, name, *widest, options.slices))
    if first is None:
        return Searched((), (), is_held(slope, _family(slope, height, 12 * toe, under, options.search)))
    inside = families.get("Through the pile", under)
    if options.noncircular != "never":
        rules = Rules(slope, inside, options.slices, min(x.factor for x in surfaces), options.search)
        surfaces += _polylines(rules, first, toe, options.noncircular == "always")
    return Searched(tuple([each for each in surfaces if each.factor < inf]), _sample(first))


def _holds(circle: Circles, point: Point) -> bool:
    return bool(np.hypot(point[0] - circle.xc, point[1] - circle.yc)[0] < circle.radius[0])


def _family(slope: Slope, height: float, reach: float, inside: tuple[Point, ...], fineness: int) -> Family:
    """Even steps in proportion, with each corner of the ground, edge of a load and boundary of a layer among them."""

    def steps(first: float, last: float, count: int, marks: list[float]) -> Array:
        kept = sorted({each for each in marks if first < each < last})
        kept = kept[:: 1 + len(kept) // (12 * fineness)]
        return np.unique(np.concatenate((np.geomspace(first, last, count * fineness), kept)))

    top, back, count = inside[0][1], inside[-1][0], 9 if len(inside) > 1 else 11
    corners = [x for x, _ in slope.ground]
    faces = [(x1, x2) for (x1, y1), (x2, y2) in pairwise(slope.ground) if x2 < 0 and y2 - y1 > 2 * (x2 - x1)]
    corners += [x1 + share * (x2 - x1) for x1, x2 in faces for share in (0.15, 0.4, 0.7)]
    # A raker holds nothing once its foot is on the mass.
    feet = [each.free * cos(radians(each.angle)) + 1e-6 for each in slope.restraints if not each.pulls]
    starts = -np.concatenate(
        ([_CORNER / 100], steps(0.08 * height, reach, count - 1, [*feet, *(-x for x in corners)]))
    )[::-1]
    marks = [x - back for x in (*corners, *(each.far for each in slope.strips))]
    ends = back + steps(0.01 * height if back else 0.1 * height, reach, count, marks)
    bounds = [top - each.top[-1][1] for each in _by_contrast(slope)[: 8 * fineness]]
    deepest = min(reach / 1.5, top - slope.floor)
    below = steps(min(0.05 * height, deepest / 2), deepest, count - 3, bounds) if deepest > 1e-3 else np.array([1e-3])
    above = [-0.7 * height, -0.45 * height, -0.2 * height] * (top > -height)  # arcs that rise from the corner
    return Family(starts, ends, top - np.concatenate(([*above, 0.0], below)), inside)


def _by_contrast(slope: Slope) -> list[Stratum]:
    """The strata below the first, those that most outdo the one above coming first."""
    stress = 1e5

    def gain(pair: tuple[Stratum, Stratum]) -> float:
        upper, lower = (each.cohesion + stress * np.tan(np.radians(each.friction_angle)) for each in pair)
        return float(lower / max(upper, 1.0))

    return [lower for _, lower in sorted(pairwise(slope.strata), key=gain, reverse=True)]


def _widened(
    slope: Slope, height: float, toe: float, inside: tuple[Point, ...], options: Options
) -> tuple[Found, float] | None:
    """A search whose best lies at its edge is made three times as wide, and then again."""
    marks = [abs(x) for x, _ in slope.ground] + [x for each in slope.strips for x in (each.near, each.far)]
    depths = [-each.top[-1][1] for each in slope.strata]
    reach = max(
        4 * toe, *(min(1.5 * each + toe, 12 * toe) for each in (*marks, *(2 * z for z in depths)) if each < 1e4)
    )
    best, falling, count = None, 0.0, 0
    for _ in range(_WIDENINGS + 1):
        family = _family(slope, height, reach, inside, options.search)
        found = search_circles(slope, family, options.slices, (3 if len(inside) > 1 else 5) * options.search)
        if found is None:
            break
        count += found.total
        falling = 0.0 if best is None else 1 - found.factor / best.factor
        best, again = (found, best is None or falling > _SETTLED) if best is None or falling > 0 else (best, False)
        if not (found.at_edge and again):
            return best._replace(total=count), 0.0
        reach *= 3
    return None if best is None else (best._replace(total=count), falling)


def _arc(circle: Circles, place: int = 0, count: int = 33) -> Line:
    xc, yc, radius, start, end = (float(each[place]) for each in circle)
    first, last = np.arcsin(np.clip([(start - xc) / radius, (end - xc) / radius], -1.0, 1.0)).tolist()
    angles = np.linspace(first, last, count)
    return tuple(zip((xc + radius * np.sin(angles)).tolist(), (yc - radius * np.cos(angles)).tolist(), strict=True))


def _on_circle(slope: Slope, name: str, found: Found, falling: float, count: int) -> Surface:
    slices = slice_circles(slope, found.circle, count)
    first = bishop(slices, found.circle)
    second, theta = spencer(slices, first)
    factors = float(first[0]), float(second[0]) if theta[0] > 0 else inf, float(theta[0])
    return Surface(name, _arc(found.circle), found.circle, slices, *factors, found.total, falling)


def _on_polyline(rules: Rules, name: str, line: Polyline) -> Surface:
    """Cut and solved just as in the search, so that it has the factor by which it was chosen."""
    slices = slice_polylines(rules.slope, line.xs[None], line.ys[None], rules.slices)
    # Near the limit of a sound solution, whether Newton's iteration finds it depends on the start.
    for start in (line.factor, 1.02 * line.factor, rules.start):
        factor, theta = spencer(slices, np.array([start]))
        if factor[0] < inf:
            break
    else:
        raise NotApplicable("Spencer's method does not settle on the critical noncircular surface. Change slices")
    points = tuple(zip(line.xs.tolist(), line.ys.tolist(), strict=True))
    return Surface(name, points, None, slices, inf, float(factor[0]), float(theta[0]), 0)


def _polylines(rules: Rules, circles: Found, toe: float, always: bool) -> list[Surface]:
    slope, top = rules.slope, rules.inside[0][1]
    reach, found = max(float(circles.circle.end[0]), 2 * toe), []

    def block(own: Rules, levels: Iterable[float]) -> Polyline | None:
        starts = [lines for level in levels if (lines := blocks(own, level + 1e-4, reach))]
        return critical_block(own, starts) if starts else None

    if weak := weak_layers(slope, top, -6 * toe):
        highest = min(max(each.highest for each in weak) + 1e-4, top)
        own = rules._replace(inside=((0.0, highest),))
        tops = [min(x.highest, top) - 2e-4 for x in weak if x.highest - x.bottom > 0.1 * toe]
        tops += [-toe - 2e-4] * (highest > -toe)  # where the pile's shear ends
        if line := block(own, [*(each.bottom for each in weak), *tops]):
            found.append(_on_polyline(rules, "Block on a weak layer", line))
    if always:
        under = [y for each in slope.strata[1:] if -2 * toe < (y := each.top[-1][1]) < -toe][: 2 * rules.effort]
        lines = improved(rules, chords(slope, circles.circle)), block(rules, {*under, top - 2e-4, -toe - 2e-4})
        if sound := [each for each in lines if each and each.factor < inf]:
            found.append(_on_polyline(rules, "Noncircular", min(sound, key=lambda each: each.factor)))
    return found


def _sample(found: Found) -> tuple[tuple[float, Line], ...]:
    """Circles of the first grid, spread evenly over its better half."""
    _, places = np.unique(found.factors.round(6), return_index=True)
    places = places[found.factors[places] < 2 * found.factor]
    chosen = places[np.unique(np.linspace(0, len(places) - 1, _DRAWN).astype(int))] if len(places) else places
    return tuple([(float(found.factors[place]), _arc(found.tried, place, 17)) for place in chosen])
