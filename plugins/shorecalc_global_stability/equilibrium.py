"""The factor of safety of many surfaces at once. One that has none gets infinity."""

import numpy as np

from shorecalc_global_stability.slices import Array, Slices
from shorecalc_global_stability.surfaces import Circles

_STEEPEST = np.radians(50.0)  # of Spencer's side forces; beyond it a root has no physical meaning
LOWEST_DIVISOR = 0.1  # below it, the normal force on a base grows without bound


def about_center(moment: Array, fx: Array, fy: Array, circles: Circles) -> Array:
    found: Array = moment - circles.xc * fy.sum(axis=1) + circles.yc * fx.sum(axis=1)
    return found


def driving_force(slices: Slices, circles: Circles) -> Array:
    """The moment of all that is not divided by F, over the radius."""
    return -about_center(slices.moment, slices.fx, slices.fy, circles) / circles.radius


def pressing(slices: Slices) -> Array:
    """The effective downward load. Water cannot take it below zero. A raker's lift counts in full, on one slice."""
    found: Array = -slices.fy - np.minimum(slices.pore * slices.width, slices.weight + slices.load)
    return found


def bishop(slices: Slices, circles: Circles) -> Array:
    """Bishop's simplified method, by Newton's iteration on s = 1/F."""
    driving = driving_force(slices, circles)
    pressed = pressing(slices)
    cohesive, lean = slices.cohesion * slices.length * slices.cos, slices.sin * slices.tan_phi
    held = np.zeros(len(driving))
    if slices.held is not None:
        held = about_center(slices.held[2], slices.held[0], slices.held[1], circles) / circles.radius
        driving, held = driving - np.minimum(held, 0.0), np.maximum(held, 0.0)  # only a resistance is divided by F
    valid = slices.valid & (driving > 1e-9 * slices.weight.sum(axis=1))
    driving = np.where(valid, driving, 1.0)
    strength = cohesive + pressed * slices.tan_phi
    # s may not reach the value at which a base that dips against the slide locks.
    ceiling = np.minimum(0.999 / np.maximum((-lean / slices.cos).max(axis=1), 1e-9), 1e3)
    s = np.minimum(driving / np.maximum((strength / slices.cos).sum(axis=1) + held, 1e-9), ceiling / 2)
    step = np.ones(len(s))
    for _ in range(40):
        if slices.held is not None:
            strength = cohesive + (pressed - s[:, None] * slices.held[1]) * slices.tan_phi
        divisor = slices.cos + s[:, None] * lean
        shares = strength / divisor
        slope = np.maximum((shares * slices.cos / divisor).sum(axis=1) + held, 1e-12)
        new = np.clip(s - (s * (shares.sum(axis=1) + held) - driving) / slope, s / 4, (s + ceiling) / 2)
        step, s = np.abs(new - s) / new, new
        if not (step[valid] > 1e-10).any():
            break
    # A mass with no strength at all has a factor of zero, which the ceiling on s stands for.
    return np.where(valid & ((step < 1e-6) | (s > 100)), 1 / s, np.inf)


def side_forces(slices: Slices, s: Array, theta: Array) -> tuple[Array, Array]:
    """Spencer's net side force on each slice at s = 1/F and the angle θ, and the divisor in it."""
    s, cos, sin = s[:, None], np.cos(theta)[:, None], np.sin(theta)[:, None]
    fx, fy = slices.fx, slices.fy
    if slices.held is not None:
        fx, fy = fx + s * slices.held[0], fy + s * slices.held[1]
    normal = fx * slices.sin - fy * slices.cos - slices.pore * slices.length
    strength = slices.cohesion * slices.length + normal * slices.tan_phi
    divisor = cos * slices.cos + sin * slices.sin - s * slices.tan_phi * (sin * slices.cos - cos * slices.sin)
    return -(fx * slices.cos + fy * slices.sin + s * strength) / np.where(divisor == 0, 1e-12, divisor), divisor


def _excess(terms: Array, arms: Array, s: Array, theta: Array) -> tuple[Array, Array]:
    """The sum of the side forces and their moment, each with its rates of change with ln s and with θ."""
    fixed, first, second, base_cos, base_sin, tan_phi = terms
    s, cos, sin = s[:, None], np.cos(theta), np.sin(theta)
    near, lean = cos[:, None] * base_cos + sin[:, None] * base_sin, cos[:, None] * base_sin - sin[:, None] * base_cos
    friction, square = s * tan_phi, s * s * second
    over, linear = -1 / (near + friction * lean), s * first + square
    force = (fixed + linear) * over
    rates = force, (linear + square + force * friction * lean) * over, force * (lean - friction * near) * over
    total, by_x, by_y = (np.stack(rates, axis=1) @ arms).T
    moment = sin * by_x - cos * by_y
    moment[2] += cos * by_x[0] + sin * by_y[0]
    return total, moment


def spencer(slices: Slices, start: Array) -> tuple[Array, Array]:
    """The factor and the angle of the side forces at which forces and moments both balance, from a first factor.

    Side forces that dip against the slope would help the slices to slip past each other, and give false low factors.
    So the angle stops at zero, where only the forces balance. That is Janbu's simplified method.
    """

    # Each slice's own loads turn it about the middle of its base. The side forces must undo their sum.
    def turning(moment: Array, fx: Array, fy: Array) -> Array:
        found: Array = moment - (slices.x * fy - slices.y * fx).sum(axis=1)
        return found

    own = turning(slices.moment, slices.fx, slices.fy)
    held = 0 * own if slices.held is None else turning(slices.held[2], slices.held[0], slices.held[1])
    shares = slices.width / np.maximum(slices.width.sum(axis=1), 1e-12)[:, None]
    x, y = (each - (each * shares).sum(axis=1)[:, None] for each in (slices.x, slices.y))

    # As in side_forces, the force is -(fixed + s * first + s² * second) / divisor.
    normal = slices.fx * slices.sin - slices.fy * slices.cos - slices.pore * slices.length
    first, second = slices.cohesion * slices.length + normal * slices.tan_phi, np.zeros_like(x)
    if slices.held is not None:
        first += slices.held[0] * slices.cos + slices.held[1] * slices.sin
        second = (slices.held[0] * slices.sin - slices.held[1] * slices.cos) * slices.tan_phi
    terms = np.array(
        [slices.fx * slices.cos + slices.fy * slices.sin, first, second, slices.cos, slices.sin, slices.tan_phi]
    )
    arms = np.stack((np.ones_like(x), x, y), axis=2)
    factors = 1 / np.clip(np.where(np.isfinite(start), start, 2.0), 0.05, 50.0)
    found = np.array([factors, np.zeros(len(x)), np.ones(len(x))])
    level = np.ones(len(x), dtype=bool)  # each starts with level side forces
    live = np.arange(len(x))
    with np.errstate(all="ignore"):
        for _ in range(22):
            s, theta, _ = found[:, live]
            (force, f_s, f_t), (moment, m_s, m_t) = _excess(terms, arms, s, theta)
            moment, m_s = moment - own[live] - s * held[live], m_s - s * held[live]
            scale = 1 / (f_s * m_t - f_t * m_s)
            steps = np.array([(moment * f_t - force * m_t) * scale, (force * m_s - moment * f_s) * scale, -force / f_s])
            grow, turn, alone = np.where(np.isfinite(steps), steps, 0.0)
            level &= (np.abs(alone) > 0.02) | (moment + m_s * alone >= 0)
            grow, turn = np.where(level, alone, grow), np.where(level, 0.0, turn)
            damping = 1 / np.maximum(1.0, np.maximum(np.abs(grow) / 0.4, np.abs(turn) / 0.15))
            theta, step = theta + turn * damping, np.abs(grow) + np.abs(turn)
            found[:, live] = s * (1 + grow * damping), theta, step
            going = (step > 1e-6) & (theta > -0.3) & (theta < _STEEPEST + 0.3) & slices.valid[live]
            if not going.any():
                break
            if not going.all():
                live, level, terms, arms = live[going], level[going], terms[:, going], arms[going]
        s, theta, step = found
        force, divisor = side_forces(slices, s, theta)
    balanced = np.abs(force.sum(axis=1)) < 1e-5 * slices.weight.sum(axis=1)
    sound = ((divisor > LOWEST_DIVISOR) | (slices.width <= 1e-9)).all(axis=1) & (theta >= 0) & (theta < _STEEPEST)
    return np.where(slices.valid & (step < 1e-5) & balanced & sound, 1 / s, np.inf), theta
