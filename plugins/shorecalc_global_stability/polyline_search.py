"""The critical surface of straight pieces, by Spencer's method and a pattern search of its corners."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from shorecalc_global_stability.polyline_starts import from_lattice, swung
from shorecalc_global_stability.polylines import (
    Polyline,
    Rules,
    distinct,
    divided,
    factors_of,
    held_by,
    mended,
    plain,
    rough,
    tips_of,
)
from shorecalc_global_stability.slices import Array

_DRAWS = np.random.RandomState(0).randint(0, 50, (30, 30, 4))  # by round and trial: the ranks of four moves


def _moves(line: Array, pivots: Sequence[float], *, on_level: bool) -> Array:
    """Each corner alone, each with all that lie beyond it, and each wedge turned about a corner or a pivot's level.

    Level moves keep a corner on the boundary of a layer, and upright ones keep it under the edge of a load.
    """
    (xs, ys), count = line, line.shape[1]
    one, place = np.eye(count), np.arange(count)
    front, back = place <= ys.argmin(), place > ys.argmin()
    beyond = np.where(front[:, None], place <= place[:, None], place >= place[:, None])
    wedge = np.where(front[:, None], front, back)
    height = np.abs(ys - ys[:, None])
    about = [back * (y - ys) for y in pivots]
    turns = np.vstack(((beyond * height)[1:-1], ((wedge & ~beyond) * height)[[0, -1]], *about))
    level = np.vstack((one, beyond[1:-1], turns / np.maximum(np.abs(turns).max(axis=1), 1e-9)[:, None], np.ones(count)))
    tents = np.minimum((xs - xs[0]) / (xs[1:-1, None] - xs[0]), (xs[-1] - xs) / (xs[-1] - xs[1:-1, None]))
    upright = np.vstack((one[1:-1], tents, beyond[1:-1], ys < ys.min() + 1e-3)) / 2
    rate = np.diff(ys) / np.diff(xs)
    # A corner also slides along its steeper piece, which may lie against the limit or end at a load.
    steeper = np.where(front[1:-1], rate[:-1], rate[1:])[:, None]
    across = np.vstack((level, 0 * upright, one[1:-1] / np.hypot(1, steeper)))
    moves = np.stack((across, np.vstack((0 * level, upright, one[1:-1] * steeper / np.hypot(1, steeper)))), axis=1)
    moves = moves[: len(level)] if on_level else moves
    return np.concatenate((moves, -moves))


def _descended(
    rules: Rules, lines: Sequence[Polyline], first: float, last: float, *, on_level: bool = False
) -> list[Polyline]:
    """A pattern search from lines with equally many corners. Its step, as a share of depth, goes from first to last."""
    best = np.array([(each.xs, each.ys) for each in lines])
    factors = factors_of(rules, best[:, 0], best[:, 1])
    depths, steps, earlier = np.ptp(best[:, 1], axis=1), np.full(len(lines), first), [best.copy()] * 3
    abrupt = [each for each in rules.slope.restraints if not each.bond]
    pivots, holding = [y for _, y in tips_of(abrupt)], held_by(abrupt, best[:, 0], best[:, 1])

    def tried(live: NDArray[np.intp], trials: Array) -> tuple[Array, Array]:
        xs, ys = mended(rules, trials.reshape(-1, *best.shape[1:]))
        start = rules.start if factors.min() == np.inf else factors.min()
        found = factors_of(rules._replace(start=start), xs, ys).reshape(len(live), -1)
        if len(lines) > 1:  # F jumps at a deadman or a raker's foot, and each side has a start of its own
            found[held_by(abrupt, xs, ys).reshape(found.shape) > holding[live, None]] = np.inf
        trials = np.stack((xs, ys), axis=1).reshape(trials.shape)
        for row, line in enumerate(live):
            if found[row].min() < factors[line]:
                best[line], factors[line] = trials[row, found[row].argmin()], found[row].min()
        return trials, found

    for turn in range(30 * rules.effort):
        # One that is far above the lowest once its step is small will not catch up.
        live = np.flatnonzero((steps >= last) & (factors <= factors.min() * (1 + 6 * rules.effort * steps)))
        if not len(live):
            break
        outset, origin, before = best.copy(), best[live, None], factors[live]
        moves = np.array([_moves(best[line], pivots, on_level=on_level) * steps[line] * depths[line] for line in live])
        trials, found = tried(live, origin + moves)
        # The moves that paid are then made together, and the last few rounds' progress is repeated.
        order = found.argsort(axis=1, kind="stable")[:, :12]
        paid = np.take_along_axis(found, order, axis=1) < before[:, None]
        likely = np.take_along_axis(trials - origin, order[..., None, None], axis=1)
        sums = (likely * paid[..., None, None]).cumsum(1)
        onward = best[live, None] - np.stack([each[live] for each in earlier], axis=1)
        sums = sums[:, [0, 1, 2, 4, 7, 11]]
        bolder = [origin + size * sums for size in (0.5, 1, 2)] + [best[live, None] + x * onward for x in (0.5, 1, 3)]
        if len(lines) == 1:  # along a ridge, no move pays alone
            pairs = _DRAWS[turn % len(_DRAWS)] % len(moves[0])
            ranked = (trials - origin)[0, found[0].argsort(kind="stable")]
            bolder.append(best[live, None] + ranked[pairs].sum(axis=1))
        earlier = [*earlier[1:], outset]
        tried(live, np.concatenate(bolder, axis=1))
        steps[live] *= np.where(factors[live] < before * (1 - 0.3 * steps[live] ** 1.5 / rules.effort), 1.0, 0.4)
    return sorted((Polyline(x, y, float(f)) for (x, y), f in zip(best, factors, strict=True)), key=lambda x: x.factor)


def critical_block(rules: Rules, starts: Sequence[Sequence[Polyline]]) -> Polyline:
    """From the blocks of each level, and the lattice's paths: roughly at first, and then with more corners."""
    slope, effort = rules.slope, rules.effort
    chosen = [line for level in starts for line in distinct(level, 1.7, (2 + 8 // len(starts)) * effort)]
    lines = distinct(_descended(rough(rules), chosen, 0.15, 0.05, on_level=True), 1.25, 3 * effort)
    paths = from_lattice(rules._replace(start=min(lines[0].factor, 50.0)), min(x.ys.min() for x in chosen) - 1e-4)
    lines += distinct([*map(plain, paths)], 1.15, 3 * effort)
    lowest = min(each.factor for each in lines)
    lines = _descended(rough(rules), divided(slope, [x for x in lines if x.factor <= 1.25 * lowest], 1), 0.06, 0.02)
    lines = _descended(rules, divided(slope, [*map(plain, distinct(lines, 1.03, 2 * effort))], 1), 0.03, 0.01)
    line = _polished(rules, lines[0])
    # A load's edge, a tie or a boundary can hold the rear wedge in a shallow hollow.
    if others := [x for x in distinct(swung(rules, line), 1.1, 2 * effort) if x.factor < 1.1 * line.factor]:
        other = _descended(rules, divided(slope, others, 1), 0.04, 0.01)[0]
        if other.factor < 1.003 * line.factor:
            return min(line, _polished(rules, other), key=lambda each: each.factor)
    return line


def _polished(rules: Rules, line: Polyline) -> Polyline:
    """Corners that do nothing are dropped and new ones are tried, for as long as that pays."""
    for _ in range(3 * rules.effort):
        before = line.factor
        (line,) = _descended(rules, [plain(line)], 0.02, 0.002 / rules.effort)
        (line,) = _descended(rules, divided(rules.slope, [plain(line)], 3), 0.04, 0.0015 / rules.effort)
        if not line.factor < before * (1 - 0.003 / rules.effort):
            break
    return line


def improved(rules: Rules, first: Polyline) -> Polyline:
    """From a line that may break the rules."""
    (line,) = _descended(rules, [first], 0.1, 0.004)
    return _polished(rules, line) if line.factor < np.inf else line
