"""Pressure, shear, moment and deflection side by side, with depth downward."""

from collections.abc import Callable
from typing import Any, NamedTuple

from markupsafe import Markup

from shorecalc.analysis.result import reported_width
from shorecalc.analysis.stages import StageAnalysis
from shorecalc.mechanics.profile import Profile
from shorecalc.units.kinds import Force, Length, LineLoad, Moment, MomentPerLength, Pressure, Size, kind_of
from shorecalc.units.printing import format_number, format_quantity
from shorecalc.units.table import System

from ..text import WIDTH
from .canvas import ACCENT, FAINT, GRAY, INK, TINT, Canvas, round_step

AXIS, _TOP, _TALL, _GAP = 52.0, 30.0, 195.0, 10.0


class _Panel(NamedTuple):
    title: str
    kind: Any
    curves: list[tuple[str, Profile, int]]  # a name, the values, and +1 to draw them to the right or −1 to the left
    share: float = 1.0  # of the width


def diagrams_svg(stage: StageAnalysis, system: System) -> Markup:
    """The retained ground is on the right, as in the section."""
    wall, response = stage.wall, stage.response
    ends = [wall.height, stage.toe or 0.0]
    if response:
        ends += response.beam.load.depths[-1:] + (response.deflection or Profile()).depths[-1:]
    bottom = max(ends)
    foot = _TOP + _TALL + 14
    canvas = Canvas(WIDTH, foot + 22)

    def y_of(depth: float) -> float:
        return _TOP + _TALL * depth / bottom

    depth_axis(canvas, stage, bottom, y_of, system)
    panels = _panels(stage, bottom)
    unit = (WIDTH - AXIS - _GAP * len(panels)) / max(3.0, sum(panel.share for panel in panels))
    left = AXIS + _GAP
    for panel in panels:
        right = left + unit * panel.share
        canvas.text(
            (left + right) / 2, 6, f"{panel.title} ({kind_of(panel.kind).unit(system)})", 0.5, size=8.5, bold=True
        )
        canvas.path([(left, 14), (right, 14)], stroke=INK, width=0.6)
        if panel.curves:
            _draw(canvas, panel, (left, right - 1), y_of, wall.height, system)
        else:
            canvas.label("not analyzed", [((left + right) / 2, _TOP - 8, 0.5)], color=GRAY)
        for place, (name, profile, _) in enumerate(panel.curves):
            depth, value = profile.peak()
            text = f"{name} {format_quantity(abs(value), panel.kind, system)}"
            where = f"at {format_quantity(depth if depth > 1e-9 else 0.0, Length, system)}"
            lines = [f"{text} {where}"] if panel.share > 1 else [text, where]
            for line, words in enumerate(lines):
                canvas.text((left + right) / 2, foot + 5 + 10 * (place + line), words, 0.5)
        left = right + _GAP
    return canvas.svg("Pressure, shear, moment and deflection by depth")


def _panels(stage: StageAnalysis, bottom: float) -> list[_Panel]:
    wall, response, pressures = stage.wall, stage.response, stage.pressures
    curves = [("Driving: max", pressures.driving.clip(0.0, bottom), 1)]
    if passive := pressures.passive.clip(wall.height, bottom):
        curves.append(("Passive: max", passive, -1))
    per = reported_width(wall)
    shear, moment = (LineLoad, MomentPerLength) if wall.is_sheet else (Force, Moment)
    pressure = _Panel("Pressure", Pressure, curves, 1.7)
    if response is None:
        return [pressure]
    panels = [
        pressure,
        _Panel("Shear", shear, [("max", response.beam.shear / per, 1)]),
        _Panel("Moment", moment, [("max", response.beam.moment / per, 1)]),
        _Panel("Deflection", Size, [] if response.deflection is None else [("max", response.deflection, -1)]),
    ]
    return panels if wall.combination.gives_deflection else panels[:-1]


def depth_axis(
    canvas: Canvas, stage: StageAnalysis, bottom: float, y_of: Callable[[float], float], system: System
) -> None:
    length, wall = kind_of(Length), stage.wall
    factor = length.factor(system)
    canvas.text(AXIS, 6, f"Depth ({length.unit(system)})", 1, size=8.5, bold=True)
    canvas.path([(AXIS, _TOP), (AXIS, y_of(bottom))], stroke=GRAY)
    levels = [("BOE", wall.height), *([("Min toe", stage.toe)] if stage.toe else [])]
    levels += [(f"Row {support.number}", support.depth) for support in wall.supports]
    for name, depth in levels:
        y = y_of(depth)
        canvas.path([(AXIS - 2, y), (WIDTH, y)], stroke=GRAY if name == "BOE" else FAINT, width=0.4, dash="3 2")
        canvas.label(f"{name}: {format_number(depth / factor)}", [(AXIS - 4, y, 1)], bold=name == "BOE")
    step = round_step(bottom / factor, 8)
    for place in range(int(bottom / factor / step + 1e-9) + 1):
        y = y_of(place * step * factor)
        if canvas.label(format_number(place * step), [(AXIS - 4, y, 1)], color=GRAY):
            canvas.path([(AXIS - 2, y), (AXIS, y)], stroke=GRAY)


def _draw(
    canvas: Canvas,
    panel: _Panel,
    sides: tuple[float, float],
    y_of: Callable[[float], float],
    base: float,
    system: System,
) -> None:
    drawn = [side * value for _, profile, side in panel.curves for _, value in profile.turning_points()]
    low, high = min([0.0, *drawn]), max([0.0, *drawn])
    left, right = sides[0] + 5, sides[1] - (26 if panel.kind is Pressure or panel.kind is Size else 20)
    if panel.kind is not Pressure and -low > 0.15 * high:
        left += 19  # room for a label outside the curve
    scale = (right - left) / (high - low) if high > low else 0.0
    zero = left - low * scale if scale else (left + right) / 2
    lines = []
    for _, profile, side in panel.curves:
        line = [(zero + side * value * scale, y_of(depth)) for depth, value in profile.points()]
        if line:
            lines.append([(zero, line[0][1]), *line, (zero, line[-1][1])])
            if panel.kind is not Size:
                canvas.path(lines[-1], stroke="none", fill=TINT if side > 0 else "#ececec")
            canvas.path(line if panel.kind is Size else lines[-1], stroke=ACCENT, width=1.0)
    lines.append([(zero, _TOP), (zero, _TOP + _TALL)])
    canvas.path(lines[-1], width=0.7)
    lines += [[(sides[0] - _GAP, y), (sides[1] + _GAP, y)] for y in (y_of(base), _TOP + _TALL)]
    factor = kind_of(panel.kind).factor(system)
    for _, profile, side in panel.curves:
        for rank, (depth, value) in enumerate(_notable(profile, base, panel.kind is Pressure)):
            x, y, out = zero + side * value * scale, y_of(depth), 1 if side * value > 0 else -1
            outside, inside = (x + 4 * out, (1 - out) / 2), (x - 5 * out, (1 + out) / 2)
            places = [(outside[0], y, outside[1]), (inside[0], y, inside[1])]
            for shift in (-6, 6, -10, 10, *((-16, 16) if rank < 2 else ())):
                places += [(outside[0], y + shift, outside[1]), (x, y + shift, 0.5), (inside[0], y + shift, inside[1])]
            text = format_number(value / factor)
            reach, optional = (sides[0] - 4, min(sides[1] + 4, WIDTH)), rank > 1 or abs(value) * scale < 3
            if canvas.label(text, places, clear_of=lines, within=reach, bold=not rank, optional=optional and rank > 0):
                canvas.dot(x, y)


def _notable(profile: Profile, base: float, is_pressure: bool) -> list[tuple[float, float]]:
    """The peak, then the maximum of the other sign, and then the values at the top and just above the base."""
    if not profile:
        return []
    peak, points = profile.peak(), profile.turning_points()
    wanted = [peak, min(points, key=lambda point: point[1] * peak[1])]
    if wanted[1][1] * peak[1] >= 0:
        wanted.pop()
    wanted += [(base, profile.above(base)), (0.0, points[0][1] if points[0][0] < 1e-3 else 0.0)]
    if is_pressure:
        wanted += [profile.clip(0.0, base).peak(), (base, profile.below(base))]
    found: list[tuple[float, float]] = []
    for depth, value in wanted:
        if abs(value) > 0.004 * abs(peak[1]) and all(abs(value - other) > 1e-4 * abs(value) for _, other in found):
            found.append((depth, value))
    return found
