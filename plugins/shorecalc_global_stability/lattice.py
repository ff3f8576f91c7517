"""Where noncircular surfaces start from: the worst paths through a lattice of the whole section.

At a given F and θ, Spencer's side force on a slice depends on that slice's base alone, so the unbalanced force of a
surface is a sum along it. Dynamic programming then finds the worst of every path that bends upward only.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import cos, inf, radians, sin, tan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shorecalc_global_stability.equilibrium import LOWEST_DIVISOR
from shorecalc_global_stability.slices import Array, cut, level_of
from shorecalc_global_stability.slope import Restraint, Slope

_ROWS = 6  # in the width of a column
_RISES = np.arange(-_ROWS, 14)  # the rows that a step climbs: from 45° down to 65° up
_COLUMNS = 14  # in the lattice's depth
_ANGLES = np.arctan(_RISES / _ROWS)
_PAD = int(_RISES.max())
_FACTORS = np.geomspace(0.05, 50, 400)


class Steps(NamedTuple):
    """Bases whose side force is −(fixed + first/F + second/F²)/divisor. The last two axes are rise and row."""

    fixed: Array
    first: Array
    second: Array
    tan_phi: Array

    def resistance(self, factor: Array | float, theta: float, angles: Array = _ANGLES[:, None]) -> Array:
        divisor = np.cos(angles - theta) + self.tan_phi * (np.sin(angles - theta) / factor)
        total = self.fixed + (self.first + self.second / factor) / factor
        return np.where(divisor > LOWEST_DIVISOR, total / np.maximum(divisor, LOWEST_DIVISOR), inf)

    def add(self, where: tuple[object, ...], fx: Array | float, fy: Array | float, *, passive: bool) -> None:
        """A force on some of the bases. `where` ends with their rises and rows."""
        angle = _ANGLES[where[-2]]  # type: ignore[call-overload]
        along, normal = fx * np.cos(angle) + fy * np.sin(angle), fx * np.sin(angle) - fy * np.cos(angle)
        lower, higher = (self.first, self.second) if passive else (self.fixed, self.first)
        lower[where] += along  # type: ignore[index]
        higher[where] += normal * self.tan_phi[where]  # type: ignore[index]


class Lattice(NamedTuple):
    xs: Array
    ys: Array
    wall: int  # the place of x = 0
    steps: Steps  # by column, each from its left end
    air: NDArray[np.bool_]  # by x and row: where a surface may end
    exits: tuple[tuple[float, float, Steps], ...]  # a range of x to leave by, and the forces on the wall with it
    highest: int  # the last row at which a surface may pass the wall


class _Path(NamedTuple):
    nodes: NDArray[np.intp]
    rows: NDArray[np.intp]
    forces: Steps  # on the wall


def lattice_of(slope: Slope, top: float, bottom: float, reach: float, fineness: int) -> Lattice:
    """For surfaces that pass the wall below the level `top`, and stay above `bottom`."""
    width = -bottom / (_COLUMNS * fineness**0.5)
    wall = int(-3.2 * bottom / width)
    xs = width * np.arange(-wall, min(max(-3.5 * bottom, reach), -8 * bottom) / width)
    ground = level_of(slope.ground, xs) - slope.crack * (xs > 0)
    ys = np.arange(bottom, min(ground.max(), -1.5 * bottom) + width / 2, width / _ROWS)
    # A block slides just under a boundary or just over it, so a row lies at each. Those over one come first.
    bounds = [each.top[-1][1] for each in slope.strata[1:]]
    for level, shift in (*((y - 1e-4, -1) for y in bounds), (top - 2e-4, 0), *((y + 1e-4, 0) for y in bounds)):
        if 0 <= (row := round((level - bottom) * _ROWS / width) + shift) < len(ys) and level >= bottom:
            ys[row] = level
    ys.sort()
    steps = _soil(slope, xs, ys)
    for tie in (each for each in slope.restraints if each.pulls):
        _add_tie(steps, slope, tie, xs, ys)
    feet = sorted({-_foot(each) for each in slope.restraints if not each.pulls and -_foot(each) > xs[0]})
    exits = [(far, near, _on_wall(slope, ys, steps.tan_phi[wall], near)) for far, near in pairwise([-inf, *feet, 0.0])]
    highest = int(np.searchsorted(ys, top + width / _ROWS / 2)) - 1
    return Lattice(xs, ys, wall, steps, ys >= ground[:, None], tuple(exits), highest)


def _foot(prop: Restraint) -> float:
    return prop.free * cos(radians(prop.angle))


def _soil(slope: Slope, xs: Array, ys: Array) -> Steps:
    """Each step takes the mean of the rows that it passes."""
    levels = np.concatenate((ys, ys[:-1] + np.diff(ys) / 2))[:, None] + 0 * xs
    bare = slope._replace(strips=(), thrusts=(), restraints=(), dowel=None, flooded=False)
    cells = cut(bare, xs + 0 * levels, levels, levels[:, 1:])
    down = -cells.fy
    for near, far, pressure, level in slope.strips:
        down += pressure * np.diff(np.clip(xs, near, far)) * (cells.y < level)
    within = cells.y < level_of(slope.ground, cells.x[0]) - slope.crack * (cells.x[0] > 0)
    net = (cells.cohesion - cells.pore * cells.tan_phi) * cells.width
    values = np.array([down, cells.fx, down * cells.tan_phi, cells.fx * cells.tan_phi, net, cells.tan_phi])
    values[:-1] *= within
    values, rows = values.transpose(0, 2, 1), len(ys)
    sums = np.pad(values[..., rows:], ((0, 0), (0, 0), (_PAD + 1, _PAD))).cumsum(axis=2)
    means = np.empty((*values.shape[:2], len(_RISES), rows))
    for place, rise in enumerate(_RISES):
        ahead = sums[..., _PAD + rise : _PAD + rise + rows] - sums[..., _PAD : _PAD + rows]
        means[:, :, place] = ahead / rise if rise else values[..., :rows]
    down, fx, down_friction, fx_friction, net, tan_phi = means
    run, climb = np.cos(_ANGLES)[:, None], np.sin(_ANGLES)[:, None]
    first = net / run + fx_friction * climb + down_friction * run
    return Steps(fx * run - down * climb, first, np.zeros_like(first), tan_phi)


def _add_tie(steps: Steps, slope: Slope, tie: Restraint, xs: Array, ys: Array) -> None:
    angle, width = radians(tie.angle), xs[1] - xs[0]
    gap = (tie.head[1] - xs[:-1, None] * tan(angle) - ys)[:, None, :]
    closing = (_RISES / _ROWS + tan(angle))[:, None] * width
    column, rise, row = where = np.nonzero((gap > 0) & (gap <= closing) & (xs[:-1, None, None] >= 0))
    along = (xs[column] + width * gap[column, 0, row] / closing[rise, 0]) / cos(angle)
    force = tie.force * np.clip((tie.free + tie.bond - along) / max(tie.bond, 1e-9), 0.0, 1.0)
    steps.add(where, force * cos(angle), -force * sin(angle), passive=slope.passive)


def _on_wall(slope: Slope, ys: Array, tan_phi: Array, exit: float) -> Steps:
    fixed, first, second = np.zeros((3, *tan_phi.shape))
    steps, every = Steps(fixed, first, second, tan_phi), tuple(np.indices(tan_phi.shape))
    for _, (_, y), force in slope.thrusts:
        steps.add(every, np.where(ys <= y, -force, 0.0), 0.0, passive=False)
    if slope.dowel:
        steps.add(every, level_of(slope.dowel.forces, ys) * (ys > slope.dowel.forces[0][0]), 0.0, passive=True)
    for prop in (each for each in slope.restraints if not each.pulls and -_foot(each) < exit):
        angle = radians(prop.angle)
        steps.add(every, prop.force * cos(angle), prop.force * sin(angle), passive=slope.passive)
    return steps


def _toward_wall(costs: Array, rises: NDArray[np.intp], air: NDArray[np.bool_], starts: Sequence[bool]) -> Array:
    """By node, rise and row: the lowest cost from the ground's surface, arriving by that rise. Rises only grow."""
    count, rows = len(costs), costs.shape[2]
    arriving = np.full((count + 1, len(rises), rows), inf)
    leaving = np.full((len(rises), rows + 2 * _PAD), inf)
    source = (np.arange(len(rises)) * leaving.shape[1] + _PAD - rises)[:, None] + np.arange(rows)
    for node in range(count):
        before = np.minimum.accumulate(arriving[node])
        before[:, air[node]] = 0.0 if starts[node] else inf
        np.add(before, costs[node], out=leaving[:, _PAD:-_PAD])
        leaving.take(source, out=arriving[node + 1])
    return arriving


def _traced(arriving: Array, rises: NDArray[np.intp], air: NDArray[np.bool_], row: int, most: int) -> list[int]:
    """The row at each node, from the wall outward."""
    found = [row]
    for node in range(len(arriving) - 1, 0, -1):
        if air[node, found[-1]]:
            break
        most = int(arriving[node, : most + 1, found[-1]].argmin())
        found.append(found[-1] - int(rises[most]))
    return found


def worst_paths(lattice: Lattice, factor: float, theta: float, count: int) -> Iterator[tuple[Array, Array]]:
    """The corners of a few, from a first F. That of the worst is taken as the next, until it settles."""
    for _ in range(5):
        paths = list(_paths(lattice, factor, theta, count))
        for nodes, rows, _ in paths:
            corners = np.flatnonzero(np.r_[True, np.diff(rows, 2) != 0, True])
            yield lattice.xs[nodes[corners]], lattice.ys[rows[corners]]
        before, factor = factor, min((_factor(lattice, each, theta) for each in paths), default=inf)
        if factor == inf or abs(factor / before - 1) < 0.08:
            break


def _factor(lattice: Lattice, path: _Path, theta: float) -> float:
    """At which its forces balance."""
    nodes, rows, forces = path
    rises, wall = np.diff(rows) - _RISES[0], lattice.wall - nodes[0]
    own = (
        np.append(each[nodes[:-1], rises, rows[:-1]], more[rises[wall], rows[wall]])
        for each, more in zip(lattice.steps, forces, strict=True)
    )
    totals = Steps(*own).resistance(_FACTORS[:, None], theta, _ANGLES[np.append(rises, rises[wall])]).sum(axis=1)
    return float(_FACTORS[totals < 0].min(initial=inf))


def _paths(lattice: Lattice, factor: float, theta: float, count: int) -> Iterator[_Path]:
    """Those with the least resistance, which pass the wall at different levels."""
    xs, ys, wall, steps, air, exits, highest = lattice
    costs, rows, last = steps.resistance(factor, theta), np.arange(len(ys)), len(_RISES) - 1
    # The retained side is walked backward, so each step is filed under its right end.
    lefts = np.clip(rows - _RISES[:, None], 0, len(ys) - 1)
    mirrored = costs[wall:, np.arange(last + 1)[:, None], lefts][::-1, ::-1]
    falls, back_air = -_RISES[::-1], air[wall:][::-1]
    back = _toward_wall(mirrored, falls, back_air, [True] * len(mirrored))
    for far, near, forces in exits:
        front = _toward_wall(costs[:wall], _RISES, air, ((xs >= far - (xs[1] - xs[0])) & (xs < near)).tolist())
        both = np.minimum.accumulate(front[-1]) + back[-1, ::-1] + forces.resistance(factor, theta)
        totals = np.pad(both.min(axis=0)[: highest + 1], 1, constant_values=inf)
        hollows = np.flatnonzero((totals[1:-1] < totals[:-2]) & (totals[1:-1] <= totals[2:]))
        for row in hollows[totals[1:-1][hollows].argsort()[:count]]:
            rise = int(both[:, row].argmin())
            out = _traced(front, _RISES, air, row, rise)
            into = [row, *_traced(back[:-1], falls, back_air, row + _RISES[rise], last - rise)]
            yield _Path(np.arange(wall + 1 - len(out), wall + len(into)), np.array([*out[::-1], *into[1:]]), forces)
