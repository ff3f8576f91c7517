"""Circles and polylines as slices, cut wherever the soil, the water or a load changes."""

from typing import NamedTuple

import numpy as np

from shorecalc_global_stability.slices import Array, Slices, cut, segments, stations
from shorecalc_global_stability.slope import Slope


class Circles(NamedTuple):
    xc: Array
    yc: Array
    radius: Array
    start: Array  # the x at which each leaves the ground
    end: Array

    def only(self, places: object) -> "Circles":
        return Circles(*(each[places] for each in self))  # type: ignore[call-overload]


def _merged(own: Array, cuts: Array) -> Array:
    """In order, with as few columns as the surface with the most cuts needs. The rest are slices of no width."""
    start, end = own[:, :1], own[:, -1:]
    inside = (cuts > start) & (cuts < end)
    count = own.shape[1] + int(inside.sum(axis=1).max(initial=0))
    return np.sort(np.concatenate((own, np.where(inside, cuts, end)), axis=1))[:, :count]


def slice_circles(slope: Slope, circles: Circles, count: int) -> Slices:
    """Into `count` equal arcs, and then at each cut."""
    xc, yc, radius, start, end = (each[:, None] for each in circles)
    x1, y1, x2, y2 = segments(slope).T
    gradient = (y2 - y1) / (x2 - x1)
    offset, steep = y1 + gradient * (xc - x1) - yc, 1 + gradient**2
    square = radius**2 * steep - offset**2
    root, cuts = np.sqrt(np.maximum(square, 0.0)), [np.broadcast_to(fixed := stations(slope), (len(xc), len(fixed)))]
    for sign in (-1.0, 1.0):
        run = (sign * root - gradient * offset) / steep
        meets = (square > 0) & (xc + run >= x1) & (xc + run <= x2) & (offset + gradient * run < 0)
        cuts.append(np.where(meets, xc + run, np.inf))
    first, last = (np.arcsin(np.clip((x - xc) / radius, -1.0, 1.0)) for x in (start, end))
    own = xc + radius * np.sin(first + (last - first) * np.linspace(0.0, 1.0, count + 1))
    edges = _merged(own, np.concatenate(cuts, axis=1))
    sine = np.clip((edges - xc) / radius, -1.0, 1.0)
    middle = (sine[:, 1:] + sine[:, :-1]) / 2
    levels, y = yc - radius * np.sqrt(1 - sine**2), yc - radius * np.sqrt(1 - middle**2)
    return cut(slope, edges, levels, y)


def slice_polylines(slope: Slope, xs: Array, ys: Array, count: int) -> Slices:
    """Into `count` equal widths, and then at each corner and cut. Each row's x must increase."""
    x1, y1, x2, y2 = segments(slope).T
    gradient, own = (y2 - y1) / (x2 - x1), np.diff(ys) / np.diff(xs)
    left, right, level, rate = xs[:, :-1, None], xs[:, 1:, None], ys[:, :-1, None], own[:, :, None]
    apart = rate - gradient
    meeting = left + (y1 + gradient * (left - x1) - level) / np.where(np.abs(apart) > 1e-12, apart, 1e-12)
    meets = (meeting > np.maximum(left, x1)) & (meeting < np.minimum(right, x2))
    fixed = stations(slope)
    cuts = (xs[:, 1:-1], np.where(meets, meeting, np.inf).reshape(len(xs), -1), np.tile(fixed, (len(xs), 1)))
    even = xs[:, :1] + (xs[:, -1:] - xs[:, :1]) * np.linspace(0.0, 1.0, count + 1)
    edges = _merged(even, np.concatenate(cuts, axis=1))
    levels = along(xs, ys, edges)
    return cut(slope, edges, levels, (levels[:, 1:] + levels[:, :-1]) / 2, spread=True)


def along(xs: Array, ys: Array, x: Array) -> Array:
    """The level of each polyline at its own row of x."""
    piece = np.zeros(x.shape, dtype=np.intp) + xs.shape[1] * np.arange(len(xs))[:, None]
    for corner in xs.T[1:-1]:
        piece += x > corner[:, None]
    x1, x2, y1, y2 = (each.take(piece + end) for each in (xs, ys) for end in (0, 1))
    levels: Array = y1 + (y2 - y1) * (np.minimum(np.maximum(x, x1), x2) - x1) / np.maximum(x2 - x1, 1e-12)
    return levels
