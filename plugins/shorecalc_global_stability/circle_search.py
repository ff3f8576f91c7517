"""The critical circle of one family: a grid of circles, and then a shrinking cloud of them around each hollow."""

from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shorecalc_global_stability.equilibrium import bishop, driving_force
from shorecalc_global_stability.slices import Array, level_of
from shorecalc_global_stability.slope import Point, Slope
from shorecalc_global_stability.surfaces import Circles, slice_circles

_CLOUD, _KEPT, _ROUNDS = 40, 6, 40  # circles in a cloud, those that shape the next, and the most clouds in turn
_DRAWS = np.random.RandomState(0).standard_normal((_ROUNDS, _CLOUD, 3))
_FLAT = 3e-4  # the range of the kept factors at which a cloud has settled


class Family(NamedTuple):
    """Circles by where they leave the ground, where they enter it, and the level of their lowest point."""

    starts: Array
    ends: Array
    levels: Array
    inside: tuple[Point, ...] = ()  # points that must lie within the sliding mass


class Found(NamedTuple):
    circle: Circles  # one
    factor: float
    at_edge: bool  # whether it has the family's first start, its last end or its last level
    tried: Circles  # the first grid
    factors: Array
    total: int  # of the circles tried


def circles_of(slope: Slope, family: Family, places: Array) -> tuple[Circles, NDArray[np.bool_]]:
    """The circles at fractional places in the family's three lists, and whether each exists."""
    start, end, level = (np.interp(places[:, i], np.arange(len(axis)), axis) for i, axis in enumerate(family[:3]))
    low, high = level_of(slope.ground, start), level_of(slope.ground, end) - slope.crack
    run, rise = np.maximum(end - start, 1e-6), high - low
    chord, tilt = np.hypot(run, rise), np.arctan2(rise, run)

    def touching(y: Array | float) -> Array:
        """The half angle of the arc whose lowest point is at a level. A higher level gives a flatter arc."""
        sag, lowest = ((low + high) - 2 * y) / chord, np.minimum(low, high)
        root = np.arctan2(sag, np.cos(tilt)) + np.arccos(np.minimum(1 / np.hypot(sag, np.cos(tilt)), 1.0))
        half: Array = np.where(y < lowest, root, np.abs(tilt) * (1 - 2 * (y - lowest) / chord))
        return half

    exists, flattest = end > start + 1e-3, np.full(len(start), 0.02)
    for x, y in family.inside:
        exists &= (start <= x) & (x < end)
        turn = np.arctan2(high - y, end - x) - np.arctan2(y - low, np.maximum(x - start, 1e-9))
        flattest = np.maximum(flattest, turn + 1e-6)
    deepest = np.pi / 2 - np.abs(tilt) - 1e-4  # beyond it the arc overhangs
    if np.isfinite(slope.floor):
        deepest = np.minimum(deepest, touching(slope.floor + 1e-7))
    exists &= flattest <= deepest
    half = np.where(exists, np.clip(touching(level + 1e-7), flattest, deepest), 0.5)
    radius = chord / (2 * np.sin(half))
    reach = radius * np.cos(half)
    xc, yc = (start + end) / 2 - reach * np.sin(tilt), (low + high) / 2 + reach * np.cos(tilt)
    return Circles(xc, yc, radius, start, end), exists


def _places(family: Family, *values: Array) -> Array:
    starts, ends, levels = family[:3]
    pairs = zip((starts, ends, -levels), (values[0], values[1], -values[2]), strict=True)
    return np.stack([np.interp(value, axis, np.arange(len(axis))) for axis, value in pairs], axis=1)


def _factors(slope: Slope, family: Family, places: Array, slices: int) -> tuple[Circles, Array, Array]:
    """With the place that each circle really has, once it is brought within the limits."""
    circles, exists = circles_of(slope, family, places)
    factors = np.full(len(places), np.inf)
    marks = (circles.xc + np.e * circles.yc + np.pi * circles.radius)[exists]
    _, first, again = np.unique(marks, return_index=True, return_inverse=True)
    if len(first):
        distinct = circles.only(np.flatnonzero(exists)[first])
        factors[exists] = bishop(slice_circles(slope, distinct, slices), distinct)[again]
    real = _places(family, circles.start, circles.end, circles.yc - circles.radius)
    return (
        circles,
        factors,
        np.where(((circles.start < circles.xc) & (circles.xc < circles.end))[:, None], real, places),
    )


def _pinned(slope: Slope, family: Family) -> Array:
    """The places of circles that meet two limits at once. The grid can miss them, and the critical one is often such.

    They pass through one of the points inside, and touch a level, pass through the other point, or enter upright.
    Others enter upright and touch a level.
    """
    (x1, y1), (x2, y2), found = family.inside[0], family.inside[-1], []
    radii = -y1 * np.concatenate((np.linspace(0.9, 2, 8), np.geomspace(2.4, 12, 8)))
    for x, y in family.inside:
        level, radius, side = (each.ravel() for each in np.meshgrid(family.levels + 2e-7, radii, (-0.999, 0.999)))
        drop = np.clip(y - level, 0.0, radius)
        found.append((x + side * np.sqrt(drop * (2 * radius - drop)), y - drop + radius, radius))
        # Those that enter the ground upright, which is as deep as a circle may be.
        xc, yc = x - y * np.linspace(-1.2, 0.3, 16), np.zeros(16)
        for _ in range(3):
            yc = level_of(slope.ground, xc + np.hypot(xc - x, yc - y)) - slope.crack - 0.003 * y
        found.append((xc, yc, np.hypot(xc - x, yc - y)))
    level, share = (each.ravel() for each in np.meshgrid(family.levels + 2e-7, np.linspace(-0.45, 0.3, 6)))
    xc, yc = x1 - share * level, np.zeros_like(level)
    for _ in range(3):
        yc = level_of(slope.ground, xc + yc - level) - slope.crack - 0.003 * y1
    found.append((xc, yc, yc - level))
    if chord := np.hypot(x2 - x1, y2 - y1):
        out = np.geomspace(0.05, 6, 24)
        xc, yc = (x1 + x2) / 2 - out * (y2 - y1), (y1 + y2) / 2 + out * (x2 - x1)
        found.append((xc, yc, chord * np.hypot(0.5, out)))
    xc, yc, radius = (np.concatenate(each) for each in zip(*found, strict=True))
    near, far, crack = np.full((2, len(xc)), x1), xc + np.outer((-1, 1), radius), np.array([[0.0], [slope.crack]])
    for _ in range(20):
        middle = (near + far) / 2
        under = yc - np.sqrt(np.maximum(radius**2 - (middle - xc) ** 2, 0)) < level_of(slope.ground, middle) - crack
        near, far = np.where(under, middle, near), np.where(under, far, middle)
    return _places(family, far[0], far[1], yc - radius - 2e-7)


def _hollows(factors: Array, count: int) -> list[int]:
    """The lowest places that are no higher than any neighbor along the grid, each with its own factor."""
    padded, lowest = np.pad(factors, 1, constant_values=np.inf), np.isfinite(factors)
    for axis, shift in product(range(3), (-1, 1)):
        lowest &= factors <= np.roll(padded, shift, axis)[1:-1, 1:-1, 1:-1]
    places = np.flatnonzero(lowest)
    _, first = np.unique(factors.ravel()[places].round(9), return_index=True)
    found: list[int] = places[first[:count]].tolist()
    return found


def _grid(family: Family) -> Array:
    return np.indices([len(axis) for axis in family[:3]]).reshape(3, -1).T.astype(float)


def is_held(slope: Slope, family: Family) -> bool:
    """Whether the family has circles, and nothing drives any of them."""
    circles, exists = circles_of(slope, family, np.concatenate((_grid(family), _pinned(slope, family))))
    if not exists.any():
        return False
    slices = slice_circles(slope, circles := circles.only(exists), 24)
    return bool((driving_force(slices, circles) <= 0)[slices.valid].all())


def _apart(places: Array, factors: Array, count: int) -> list[int]:
    """The lowest of some places, no two of them neighbors."""
    left, found = factors.copy(), list[int]()
    while len(found) < count and np.isfinite(left).any():
        found.append(int(left.argmin()))
        left[np.abs(places - places[found[-1]]).max(axis=1) < 1] = np.inf
    return found


def search_circles(slope: Slope, family: Family, slices: int = 24, seeds: int = 4) -> Found | None:
    """None where no circle of the family can slide.

    Each cloud takes the shape of its own best circles, so that it follows a narrow valley in any direction.
    """
    shape, grid = tuple(len(axis) for axis in family[:3]), _grid(family)
    first = np.concatenate((grid, _pinned(slope, family))) if family.inside else grid
    tried, factors, first = _factors(slope, family, first, slices)
    chosen = _hollows(factors[: len(grid)].reshape(shape), 3 * seeds)
    chosen += [len(grid) + each for each in _apart(first[len(grid) :], factors[len(grid) :], seeds)]
    if not chosen:
        return None
    chosen = [chosen[each] for each in _apart(first[chosen], factors[chosen], seeds)]
    best, lowest, count, last = first[chosen], factors[chosen], len(first), np.array(shape) - 1.0
    spread, slack = np.tile(0.3 * np.eye(3), (len(best), 1, 1)), np.ones(len(best))
    for turn, draws in enumerate(_DRAWS):
        # A cloud is left once it has settled, or can no longer hope to reach the best.
        live = np.flatnonzero((slack > _FLAT) & (lowest <= lowest.min() * (1 + 3 * slack + 0.2 * 0.7**turn)))
        if not len(live):
            break
        moves = draws @ np.linalg.cholesky(spread[live] + 1e-12 * np.eye(3)).transpose(0, 2, 1)
        places = np.clip(best[live, None] + moves, 0.0, last)
        _, found, real = _factors(slope, family, places.reshape(-1, 3), slices)
        found, real, count = found.reshape(len(live), -1), real.reshape(places.shape), count + found.size
        kept = np.arange(len(live))[:, None], found.argsort(axis=1, kind="stable")[:, :_KEPT]
        found, real = found[kept], real[kept]
        moves = np.where(np.isfinite(found)[:, :, None], (places[kept] + real) / 2 - best[live, None], 0.0)
        spread[live] = 0.25 * spread[live] + 0.75 * moves.transpose(0, 2, 1) @ moves / _KEPT
        slack[live] = np.maximum(
            np.minimum(np.abs(found[:, [0, -1]] / lowest[live, None] - 1).max(axis=1), 1), slack[live] / 4
        )
        gains = found[:, 0] < lowest[live]
        best[live[gains]], lowest[live[gains]] = real[gains, 0], found[gains, 0]
    place = best[lowest.argmin()]
    at_edge = place[0] < 0.05 or place[1] > last[1] - 0.05
    at_edge |= place[2] > last[2] - 0.05 and family.levels[-1] > slope.floor + 1e-6
    return Found(circles_of(slope, family, place[None])[0], float(lowest.min()), bool(at_edge), tried, factors, count)
