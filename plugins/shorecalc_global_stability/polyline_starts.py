"""The noncircular surfaces that a search starts from."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from shorecalc_global_stability.lattice import lattice_of, worst_paths
from shorecalc_global_stability.polylines import (
    FAR,
    Polyline,
    Rules,
    alike,
    factors_of,
    held_by,
    load_edges,
    mended,
    padded,
    plain,
    rough,
    tips_of,
)
from shorecalc_global_stability.slices import Array, level_of
from shorecalc_global_stability.slope import Slope
from shorecalc_global_stability.surfaces import Circles


def blocks(rules: Rules, level: float, reach: float) -> list[Polyline]:
    """Of a grid of blocks that slide on one level, with a wedge at each end: the worst for each set of supports."""
    slope = rules.slope
    steps = reach * np.array([0.002, 0.03, 0.1, 0.2, 0.35, 0.55, 0.8, 1.2, 1.8])
    steps = np.interp(np.arange(8 * rules.effort + 1) / rules.effort, np.arange(9), steps)
    fronts = -reach * np.array([0.002, 0.1, 0.3, 0.7, 1.2])
    outs, intos = (15.0, 29.0, 44.0), (35.0, 47.0, 60.0)
    grid = list(product(fronts, steps, outs, intos))
    grid += product([-0.002], [0.002], outs, (*intos, 53.0, 57.0, 64.0))  # two wedges that meet under the wall
    grid += product(fronts[:3], load_edges(slope, reach), outs, (*intos, 64.0))  # a load drives most on a steep piece
    edges = np.unique([each.far for each in slope.strips if each.far < 3 * reach])[:6]
    marks = [*tips_of(slope.restraints), *zip(edges, level_of(slope.ground, edges) - slope.crack, strict=True)]
    for (x, y), front, out, into in product(marks, fronts[:3], outs, (25.0, *intos)):
        grid.append((front, x + 0.01 - (y - level) / np.tan(np.radians(into)), out, into))  # just behind each
    if slope.kh:  # an earthquake drives a block of any length
        grid += product([-0.9 * FAR], steps[::2], outs, intos)
        grid += product([*fronts[::2], -0.9 * FAR], [0.9 * FAR], outs, intos)
    front, back, out, into = np.array(grid).T
    xs = np.array([front - 1, front, back, back + 1]).T
    ys = level + np.tan(np.radians([out, 0 * out, 0 * out, into])).T
    xs, ys = mended(rules, np.stack((xs, ys), axis=1)[front < back])
    front, back = xs[:, 1:3].T
    factors, groups = factors_of(rough(rules), xs, ys), held_by(slope.restraints, xs, ys)
    groups = 7 * groups + np.digitize(xs[:, -1], edges)
    # A weak spot or a fall of the ground can give a second minimum farther out.
    groups = 9 * groups + 3 * np.digitize(back / reach, (0.3, 5)) + np.digitize(-front / reach, (0.2, 5))
    places = (np.flatnonzero(groups == group)[factors[groups == group].argmin()] for group in np.unique(groups))
    return [Polyline(xs[x], ys[x], float(factors[x])) for x in places if factors[x] < np.inf]


def _simplified(xs: Array, ys: Array, most: int) -> Polyline:
    """Without the corners that cut off the least ground, bar those at the wall and the lowest."""
    while len(xs) > most:
        areas = np.abs(np.diff(xs)[:-1] * np.diff(ys)[1:] - np.diff(xs)[1:] * np.diff(ys)[:-1])
        areas += 1e9 * ((np.abs(xs) < 0.05) | (ys < ys.min() + 1e-3))[1:-1]
        xs, ys = (np.delete(each, areas.argmin() + 1) for each in (xs, ys))
    return Polyline(xs, ys, np.inf)


def _rated(rules: Rules, lines: Sequence[Polyline]) -> list[Polyline]:
    if not lines:
        return []
    count = max(len(each.xs) for each in lines)
    xs, ys = mended(rules, np.array([(x.xs, x.ys) for x in (padded(each, each.xs, count) for each in lines)]))
    factors = factors_of(rough(rules), xs, ys)
    return [Polyline(x, y, float(f)) for x, y, f in zip(xs, ys, factors, strict=True) if f < np.inf]


def from_lattice(rules: Rules, bottom: float) -> list[Polyline]:
    """The worst paths of any shape above a level, with level side forces and with inclined ones."""
    slope = rules.slope
    reach = max((x - bottom for x, _ in tips_of(slope.restraints)), default=0.0)
    lattice = lattice_of(slope, rules.inside[0][1], bottom, reach, rules.effort)
    paths = [x for theta in (0.0, 0.2) for x in worst_paths(lattice, rules.start, theta, 3 * rules.effort)]
    return _rated(rules, [_simplified(*path, 9) for path in paths])


def swung(rules: Rules, line: Polyline) -> list[Polyline]:
    """The same front, with rear wedges of two pieces that lie well away from its own."""
    xs, ys, _ = plain(line)
    low = np.flatnonzero(ys < ys.min() + 1e-3)
    start, y = max(min(xs[low[-1]], 0.0), xs[low[0]]), ys[low[-1]]
    front, wedges = xs < start + 1e-6, []
    bends = [x for x in load_edges(rules.slope, xs[-1]) if x > start + 0.1] or [start + (xs[-1] - start) / 3]
    bends = sorted({*bends, max(xs[low[-1]], start + 0.1)})
    for x, first, second in product(bends, (0.0, 0.2, 0.5, 0.9, 1.3), (0.9, 1.1, 1.4, 1.7, 2.1)):
        if first < second:
            level = y + first * (x - start)
            wedges.append(Polyline(np.r_[xs[front], x, x + 1], np.r_[ys[front], level, level + second], np.inf))
    return [each for each in _rated(rules, wedges) if not alike(each, line, 0.06)]


def chords(slope: Slope, circle: Circles, pieces: int = 10) -> Polyline:
    """A polyline on a circle, from which to start."""
    xc, yc, radius, start, end = (float(each[0]) for each in circle)
    first, last = np.arcsin(np.clip([(start - xc) / radius, (end - xc) / radius], -1.0, 1.0))
    angles = np.linspace(first, last, pieces + 1)
    outward = np.r_[1.0, np.full(pieces - 1, 1 / np.cos((last - first) / pieces / 2)), 1.0]
    return Polyline(xc + radius * outward * np.sin(angles), yc - radius * outward * np.cos(angles), np.inf)
