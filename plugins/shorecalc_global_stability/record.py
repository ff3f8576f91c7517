"""The working of the critical surface, as tables that add up to its factor."""

from collections.abc import Sequence
from math import degrees, hypot, inf

import numpy as np

from shorecalc.api import (
    Angle,
    Length,
    LineLoad,
    MomentPerLength,
    Pressure,
    Ratio,
    equation,
    given,
    heading,
    note,
    show,
    table,
)
from shorecalc_global_stability.equilibrium import pressing, side_forces
from shorecalc_global_stability.search import Surface
from shorecalc_global_stability.slices import Array, Force, level_of
from shorecalc_global_stability.slope import Slope
from shorecalc_global_stability.surfaces import Circles

_COMPONENTS = "A force has P_x toward the retained side, and P_y upward."


@equation("F", title="Factor of safety, by Bishop's simplified method", symbols={"shear": "ΣS", "driving": "ΣD"})
def _bishop(shear: LineLoad, P_p: LineLoad, driving: LineLoad, P_a: LineLoad) -> Ratio:
    return (shear + P_p) / (driving - P_a)


@equation("F", title="Factor of safety, by Bishop's simplified method", symbols={"shear": "ΣS", "driving": "ΣD"})
def _bishop_active(shear: LineLoad, driving: LineLoad, P_a: LineLoad) -> Ratio:
    return shear / (driving - P_a)


@equation("F", title="Factor of safety, by Bishop's simplified method", symbols={"shear": "ΣS", "driving": "ΣD"})
def _bishop_alone(shear: LineLoad, driving: LineLoad) -> Ratio:
    return shear / driving


@equation("F", title="Factor of safety, by the balance of the slices", symbols={"strength": "ΣS", "needed": "ΣT"})
def _spencer(strength: LineLoad, needed: LineLoad) -> Ratio:
    return strength / needed


def record_families(rows: Sequence[tuple[str, Surface]], *, staged: bool) -> None:
    def cells(stage: str, each: Surface) -> tuple[str | float | None, ...]:
        factors = (None if factor == inf else factor for factor in (each.bishop, each.spencer))
        deepest = -min(y for _, y in each.points)
        return stage if staged else None, each.family, -each.points[0][0], each.points[-1][0], deepest, *factors

    table(
        "The critical surface of each family",
        [
            *("Stage", "Surfaces", ("Exit, in front", Length), ("Entry, behind", Length), ("Depth", Length)),
            *(("F, Bishop", Ratio), ("F, Spencer", Ratio)),
        ],
        [cells(*row) for row in rows],
        note=f"{sum(each.tried for _, each in rows):,} circles were tried. The lowest factor in the table governs."
        + " Where Spencer's is missing, that method has no sound solution."
        * any(each.spencer == inf for _, each in rows),
    )


def record_surface(slope: Slope, surface: Surface, title: str) -> None:
    heading(title)
    note("x is the distance behind the wall, and y the level above its top. Forces are per length of wall.")
    if (circle := surface.circle) is not None:
        for symbol, value, name in zip(("x_c", "y_c", "R"), circle, ("Center", "Center", "Radius"), strict=False):
            given(symbol, float(value[0]), Length, f"{name} of the circle")
    else:
        table("Corners of the surface", [("x", Length), ("y", Length)], surface.points)
    used = [slope.strata[place] for place in np.unique(surface.slices.stratum[surface.slices.width > 1e-9])]
    table(
        "Strengths along the surface",
        ["Layer", ("c", Pressure), ("φ", Angle)],
        [(each.name, each.cohesion, each.friction_angle) for each in used],
    )
    forces = [each for each in surface.slices.forces if each.fx[0] or each.fy[0]]
    _note_conventions(slope, forces)
    _record_anchors(slope, surface)
    if circle is not None and surface.bishop <= surface.spencer:
        _record_bishop(slope, surface, circle, forces)
    else:
        _record_spencer(slope, surface, forces)


def _note_conventions(slope: Slope, forces: Sequence[Force]) -> None:
    if slope.restraints:
        kind = "passive: each is divided by F" if slope.passive else "active: none is divided by F"
        note(
            f"Support forces are {kind}."
            + " This surface is held by none." * all(x.name != y.name for x in forces for y in slope.restraints)
        )
    if slope.dowel:
        note("The pile's shear is horizontal and is divided by F. It is at most the passive force below the surface.")
    if slope.crack:
        note(f"The surface ends in a {'flooded' if slope.flooded else 'dry'} crack {show(slope.crack, Length)} deep.")
    if slope.kh:
        given("k_h", slope.kh, Ratio, "Seismic coefficient, on the soil's weight W at its centroid y_g")


def _record_anchors(slope: Slope, surface: Surface) -> None:
    """Where the surface crosses each anchor, and what that leaves of its force."""
    crossings, rows, inside = {each.name: each for each in surface.slices.forces}, [], []
    for anchor in (each for each in slope.restraints if each.bond):
        at, (x, y) = crossings[anchor.name], anchor.head
        along, force = hypot(at.x[0] - x, at.y[0] - y), hypot(at.fx[0], at.fy[0])
        if force:
            rows.append((anchor.name, along, anchor.free + anchor.bond, force / anchor.force, force))
        elif along >= anchor.free + anchor.bond and level_of(surface.points, np.array([x]))[0] <= y:
            inside.append(anchor.name)
    if inside:
        verbs = ("lies", "gives") if len(inside) == 1 else ("lie", "give")
        note(f"{' and '.join(inside)} {verbs[0]} wholly inside the sliding mass, and {verbs[1]} no force.")
    table(
        "Anchors that the surface crosses",
        ["Row", ("Crossing, L_x", Length), ("Length, L", Length), ("Share kept", Ratio), ("Force kept", LineLoad)],
        rows,
        note="L_x runs along the anchor from its head. The share is (L − L_x) over the bond length, and at most 1. "
        "The force kept acts along the anchor.",
    )


def _heights(slope: Slope, surface: Surface) -> Array:
    return np.maximum(level_of(slope.ground, surface.slices.x) - surface.slices.y, 0.0)


def _rows(surface: Surface, slope: Slope, *columns: Array | None) -> list[list[str | float | None]]:
    slices = surface.slices
    real = np.flatnonzero(slices.width[0] > 1e-9)
    return [
        [
            *(str(number), slope.strata[slices.stratum[0, place]].name),
            *(None if each is None else float(each[0, place]) for each in columns),
        ]
        for number, place in enumerate(real, 1)
    ]


def _unless_zero(values: Array) -> Array | None:
    return values if np.abs(values).max() > 1e-6 else None


def _number(surface: Surface, force: Force) -> str:
    return str(int((surface.slices.width[0, : force.place[0] + 1] > 1e-9).sum()))


def _record_bishop(slope: Slope, surface: Surface, circle: Circles, forces: Sequence[Force]) -> None:
    slices, factor = surface.slices, surface.bishop
    xc, yc, radius = (float(each[0]) for each in circle[:3])
    turns = [float(((x.x - xc) * x.fy - (x.y - yc) * x.fx)[0]) / radius for x in forces]
    passive = max(sum(turn for turn, each in zip(turns, forces, strict=True) if each.passive), 0.0)
    parts = {True: "P_p" if passive else "P_a", False: "P_a"}
    table(
        "Other forces on the mass",
        [
            "Force",
            "Slice",
            ("x", Length),
            ("y", Length),
            ("P_x", LineLoad),
            ("P_y", LineLoad),
            ("P", LineLoad),
            "Part of",
        ],
        [
            (x.name, _number(surface, x), *(float(each[0]) for each in x[1:5]), turn, parts[x.passive])
            for x, turn in zip(forces, turns, strict=True)
        ],
        note=f"{_COMPONENTS} P = ((x − x_c) P_y − (y − y_c) P_x)/R is its moment against the slide, over R."
        + (" P_p sums the P that are divided by F, and P_a the rest." if passive else " P_a is the sum of P."),
    )
    down = pressing(slices) - (0.0 if slices.held is None else slices.held[1] / factor)
    divisor = slices.cos + slices.sin * slices.tan_phi / factor
    shear = (slices.cohesion * slices.width + down * slices.tan_phi) / divisor
    driving = (slices.weight + slices.load) * (slices.x - xc) + slope.kh * slices.weight * (yc - slices.centroid)
    driving /= radius
    active = sum(turns) - passive
    # What is left of the moment is that of free water on sloping ground.
    moment = float(slices.moment[0] - xc * slices.fy.sum() + yc * slices.fx.sum()) / radius
    if abs(pool := moment + float(driving.sum()) - active) > 1e-6 * float(slices.weight.sum()):
        active += given("P", pool, LineLoad, "The same for the push of free water on the sloping ground, part of P_a")
    rows = _rows(
        surface,
        slope,
        *(slices.x, slices.width, _heights(slope, surface)),
        *(np.degrees(np.arctan2(slices.sin, slices.cos)), slices.weight),
        *(slices.centroid if slope.kh else None, _unless_zero(slices.load), _unless_zero(slices.pore), divisor),
        *(shear, driving),
    )
    rows.append(["Σ", *[None] * 10, float(shear.sum()), float(driving.sum())])
    wet = bool(slope.water) or _unless_zero(slices.pore) is not None
    loads = "surcharge and free water, and u the pore pressure at the base" if wet else "surcharge"
    table(
        "Slices",
        [
            *("Slice", "Layer", ("x", Length), ("b", Length), ("h", Length), ("α", Angle), ("W", LineLoad)),
            ("y_g", Length),
            *(("Q", LineLoad), ("u", Pressure), ("m_α", Ratio), ("S", LineLoad), ("D", LineLoad)),
        ],
        rows,
        note=f"h is the height at x, and W the soil's weight: b times the sum of each layer's γ times its part of h. "
        f"Q is that of {loads}. With the base layer's c and φ, and the F below: "
        f"m_α = cos α + sin α tan φ/F; S = (c b + (W + Q − P_y{' − u b' * wet}) tan φ)/m_α"
        f"{', with u b at most W + Q' * wet}; and D = ((W + Q)(x − x_c){' + k_h W (y_c − y_g)' * bool(slope.kh)})/R."
        + " A passive support's P_y is divided by F."
        * any(each.passive and each.fy[0] for each in forces),
        totals=[-1],
    )
    if passive:
        _bishop(float(shear.sum()), passive, float(driving.sum()), active)
    elif forces or abs(active) > 1e-6:
        _bishop_active(float(shear.sum()), float(driving.sum()), active)
    else:
        _bishop_alone(float(shear.sum()), float(driving.sum()))


def _record_spencer(slope: Slope, surface: Surface, forces: Sequence[Force]) -> None:
    slices, factor, theta = surface.slices, surface.spencer, surface.theta
    table(
        "Other forces on the mass",
        ["Force", "Slice", ("x", Length), ("y", Length), ("P_x", LineLoad), ("P_y", LineLoad)],
        [
            (
                *(x.name + ", over F" * x.passive, _number(surface, x), float(x.x[0]), float(x.y[0])),
                *(float(each[0]) / (factor if x.passive else 1) for each in (x.fx, x.fy)),
            )
            for x in forces
        ],
        note=f"{_COMPONENTS} Each is part of V and H below."
        + " With d the mass's depth at the wall, slices share a force on the wall over d/3 behind it, and a tie's "
        "over d/6 around its crossing." * (surface.circle is None),
    )
    if not theta:
        note(
            "Spencer's method would need side forces that dip against the slope, which gives a false factor. They are "
            "taken as level, as in Janbu's simplified method, so the forces balance and the moments do not."
        )
    given("θ", degrees(theta), Angle, "Angle of the side forces, which with the F below balances the mass")
    side = side_forces(slices, np.array([1 / factor]), np.array([theta]))[0]
    fx, fy, moment = slices.fx, slices.fy, slices.moment
    if slices.held is not None:
        fx, fy, moment = (own + held / factor for own, held in zip((fx, fy, moment), slices.held, strict=True))
    sine, cosine = (
        np.sin(theta) * slices.cos - np.cos(theta) * slices.sin,
        np.cos(theta) * slices.cos + np.sin(theta) * slices.sin,
    )
    normal = fx * slices.sin - fy * slices.cos - side * sine - slices.pore * slices.length
    strength, needed = (
        slices.cohesion * slices.length + normal * slices.tan_phi,
        -(fx * slices.cos + fy * slices.sin + side * cosine),
    )
    rows = _rows(
        surface,
        slope,
        *(slices.x, slices.y, slices.length, _heights(slope, surface)),
        *(np.degrees(np.arctan2(slices.sin, slices.cos)), -fy, _unless_zero(-fx)),
        *(_unless_zero(slices.pore), side, strength, needed),
    )
    rows.append(
        [
            "Σ",
            *[None] * 9,
            0.0 if abs(side.sum()) < 1 else float(side.sum()),
            float(strength.sum()),
            float(needed.sum()),
        ]
    )
    turning = float((side * (slices.x * np.sin(theta) - slices.y * np.cos(theta))).sum())
    own = float(moment[0] - (slices.x * fy - slices.y * fx).sum())
    table(
        "Slices",
        [
            *("Slice", "Layer", ("x", Length), ("y", Length), ("l", Length), ("h", Length), ("α", Angle)),
            ("V", LineLoad),
            *(("H", LineLoad), ("u", Pressure), ("Z", LineLoad), ("S", LineLoad), ("T", LineLoad)),
        ],
        rows,
        note="h is a slice's height at x, over a width of l cos α. V is all the downward load on it, "
        "H all that toward the excavation, u the pore pressure on its "
        "base, and Z its net side force. With the layer's c and φ, the strength is S = c l + (V cos α − H sin α − "
        "Z sin(θ − α) − u l) tan φ, and the shear is T = V sin α + H cos α − Z cos(θ − α). Each Z makes S/T equal F, "
        "and they sum to zero."
        + (
            f" Moments balance too: Σ Z (x sin θ − y cos θ) is {show(turning, MomentPerLength)}, "
            f"and the loads' own moment about the middles of the bases is {show(own, MomentPerLength)}."
        )
        * bool(theta),
        totals=[-1],
    )
    _spencer(float(strength.sum()), float(needed.sum()))
