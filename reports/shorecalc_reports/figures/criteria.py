"""The design pressures, each by itself and dimensioned, as a geotechnical report draws them."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from textwrap import wrap

from markupsafe import Markup

from shorecalc.analysis.stages import StageAnalysis
from shorecalc.mechanics.profile import Profile
from shorecalc.units.kinds import Length, Pressure, UnitWeight, kind_of
from shorecalc.units.printing import format_number, format_quantity
from shorecalc.units.table import System

from ..text import WIDTH, shortened
from .canvas import ACCENT, FAINT, GRAY, INK, SIZE, TINT, Canvas

_LEFT, _TOP, _TALL = 62.0, 20.0, 104.0
_MOST_PANELS, _MOST_PIECES = 5, 8  # a pressure in more pieces is a curve, of which only the peak is given


def criteria_svg(stage: StageAnalysis, toe: float, system: System) -> Markup:
    pressures, height = stage.pressures, stage.wall.height
    parts = [(name, x.simplified()) for name, whole in pressures.parts if (x := whole.clip(0.0, toe))]
    if len(parts) > _MOST_PANELS:
        parts[_MOST_PANELS - 1 :] = [("Other loads", sum((x for _, x in parts[_MOST_PANELS - 1 :]), Profile()))]
    if passive := pressures.passive.clip(height, toe):
        parts.insert(0, ("Passive", passive.simplified()))
    canvas = Canvas(WIDTH, _TOP + _TALL + 12)

    def y_of(depth: float) -> float:
        return _TOP + _TALL * depth / toe

    soil = dict(parts).get("Soil", Profile())
    breaks = soil.depths if len(soil.depths) <= _MOST_PIECES else []
    depths = sorted({0.0, height, toe, *breaks})
    _dimensions(canvas, depths, height, y_of, system)
    shares = [1.5 if name in ("Soil", "Passive") else 1.0 for name, _ in parts]
    unit, left = (WIDTH - _LEFT) / max(sum(shares), 4.0), _LEFT
    for (name, profile), share in zip(parts, shares, strict=True):
        apparent = stage.planned_height if name == "Soil" and pressures.diagram_to else 0.0
        _draw(canvas, name, profile, (left + 4, left + unit * share - 4), y_of, apparent, system, depths)
        left += unit * share
    return canvas.svg("Design pressures by depth")


def _dimensions(
    canvas: Canvas, depths: Sequence[float], height: float, y_of: Callable[[float], float], system: System
) -> None:
    x = _LEFT - 6
    canvas.path([(x, y_of(0.0)), (x, y_of(depths[-1]))], stroke=GRAY)
    for depth in depths:
        y, is_base = y_of(depth), abs(depth - height) < 1e-6
        canvas.path([(x - 3, y), (WIDTH, y)], stroke=GRAY if is_base else FAINT, width=0.4, dash="3 2")
        canvas.path([(x - 2, y + 2), (x + 2, y - 2)], stroke=INK, width=0.7)
    canvas.label("BOE", [(0, y_of(height), 0)], bold=True)
    for top, bottom in pairwise(depths):
        if bottom - top > 1e-3:
            canvas.label(format_quantity(bottom - top, Length, system, 3), [(x - 4, y_of((top + bottom) / 2), 1)])


def _draw(
    canvas: Canvas,
    name: str,
    profile: Profile,
    sides: tuple[float, float],
    y_of: Callable[[float], float],
    apparent: float,
    system: System,
    ruled: Sequence[float],
) -> None:
    """`apparent` is the H in terms of which a uniform ordinate is given, or zero. Lines lie at `ruled`."""
    pressure, (left, right) = kind_of(Pressure), sides
    for row, words in enumerate(wrap(f"{name} ({pressure.unit(system)})", int((right - left) / (0.5 * SIZE)))[:2]):
        canvas.text(left, 4 + 9 * row, shortened(words, right - left, SIZE, bold=True), bold=True)
    values = [value for _, value in profile.turning_points()]
    low, high = min(0.0, *values), max(0.0, *values)
    scale = (0.5 if name in ("Soil", "Passive") else 0.3) * (right - left) / max(high - low, 1e-9)
    zero = left - low * scale
    line = [(zero + value * scale, y_of(depth)) for depth, value in profile.points(24)]
    canvas.path([(zero, line[0][1]), *line, (zero, line[-1][1])], stroke=ACCENT, width=0.8, fill=TINT)

    rules = [[(0.0, y_of(depth)), (WIDTH, y_of(depth))] for depth in ruled]

    def write(
        text: str, depth: float, value: float, shifts: Sequence[float] = (0, -6, 6), *, bold: bool = False
    ) -> None:
        x = zero + max(value, 0.0) * scale + 4
        canvas.label(
            text, [(x, y_of(depth) + each, 0) for each in shifts], clear_of=rules, within=(left, right + 6), bold=bold
        )

    def number(value: float) -> str:
        return format_number(value / pressure.factor(system), 3)

    pieces = [(a, b, profile.below(a), profile.above(b)) for a, b in pairwise(profile.depths) if b - a > 1e-3]
    if len(pieces) > _MOST_PIECES or any(len(profile.polynomial_below(a)) > 2 for a, *_ in pieces):
        depth, value = profile.peak()
        write(f"{number(value)} at {format_quantity(depth, Length, system, 3)}", depth, value, bold=True)
        return
    level = [abs(p - q) < 1e-6 * (high - low) for _, _, p, q in pieces]
    for (a, b, p, q), is_level in zip(pieces, level, strict=True):
        if is_level and p:
            per_height = f" = {number(p / apparent * kind_of(Length).factor(system))}H" if a < apparent else ""
            write(number(p) + per_height, (a + b) / 2, p, bold=True)
        elif not is_level and b > apparent + 1e-6:
            write(format_quantity((q - p) / (b - a), UnitWeight, system, 3), (a + b) / 2, (p + q) / 2 + abs(q - p) / 8)
    flats = {round(p, 3) for (_, _, p, _), is_level in zip(pieces, level, strict=True) if is_level}
    for (a, b, p, q), is_level in zip(pieces, level, strict=True):
        for depth, value, shifts in ((b, q, (-5.5, 5.5, 0)), (a, p, (5.5, -5.5, 0))):
            if abs(value) > 1e-3 * (high - low) and not is_level and round(value, 3) not in flats:
                flats.add(round(value, 3))
                write(number(value), depth, value, shifts, bold=True)
