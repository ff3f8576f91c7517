"""Shear, moment and deflection at every stage, and the envelope of them all."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis, reported_width
from shorecalc.analysis.stages import StageAnalysis
from shorecalc.mechanics.profile import Profile
from shorecalc.units.kinds import Force, LineLoad, Moment, MomentPerLength, Size, kind_of
from shorecalc.units.printing import format_number

from ..text import WIDTH, shortened
from .canvas import ACCENT, GRAY, INK, SIZE, TINT, Canvas
from .diagrams import AXIS, depth_axis

_TOP, _TALL, _GAP, _SAMPLES = 20.0, 112.0, 10.0, 60


class _Panel(NamedTuple):
    title: str
    kind: Any
    curves: list[tuple[StageAnalysis, Profile]]
    side: int = 1  # to which a positive value is drawn


def envelope_svg(case: CaseAnalysis) -> Markup:
    """Empty where no stage has a solution."""
    solved = [(stage, response) for stage in case.stages for response in stage.responses]
    if not solved:
        return Markup()
    per, sheet = reported_width(case.wall), case.wall.is_sheet
    moved = [(x, r.deflection) for x, r in solved if r.deflection and x.wall.combination.gives_deflection]
    panels = [
        _Panel("Shear", LineLoad if sheet else Force, [(x, r.beam.shear / per) for x, r in solved]),
        _Panel("Moment", MomentPerLength if sheet else Moment, [(x, r.beam.moment / per) for x, r in solved]),
        *[_Panel("Deflection", Size, moved, -1)] * bool(moved),
    ]
    bottom = max(case.final.toe or 0.0, case.wall.height, *(z for x in panels for _, p in x.curves for z in p.depths))
    canvas = Canvas(WIDTH, _TOP + _TALL + 20)

    def y_of(depth: float) -> float:
        return _TOP + _TALL * depth / bottom

    depth_axis(canvas, case.final, bottom, y_of, case.units)
    width = (WIDTH - AXIS) / len(panels)
    for place, panel in enumerate(panels):
        _draw(canvas, case, panel, AXIS + _GAP + place * width, width - _GAP - 1, y_of)
    return canvas.svg("The envelope of shear, moment and deflection by depth")


def _bounds(profiles: Sequence[Profile]) -> list[tuple[float, float, float]]:
    """By depth, the lowest and the highest value."""
    end = max(z for each in profiles for z in each.depths)
    depths = {end * step / _SAMPLES for step in range(_SAMPLES + 1)}
    depths |= {z for each in profiles for z, _ in each.turning_points()}
    found = []
    for z in sorted(depths):
        for values in ([each.above(z) for each in profiles], [each.below(z) for each in profiles]):
            found.append((z, min(0.0, *values), max(0.0, *values)))
    return list(dict.fromkeys(found))


def _draw(
    canvas: Canvas, case: CaseAnalysis, panel: _Panel, left: float, width: float, y_of: Callable[[float], float]
) -> None:
    kind, middle = kind_of(panel.kind), left + width / 2
    canvas.text(middle, 6, f"{panel.title} ({kind.unit(case.units)})", 0.5, size=8.5, bold=True)
    canvas.path([(left, 13), (left + width, 13)], stroke=INK, width=0.6)
    if not (curves := [(stage, profile * panel.side) for stage, profile in panel.curves if profile]):
        return
    bounds = _bounds([profile for _, profile in curves])
    low, high = min(each[1] for each in bounds), max(each[2] for each in bounds)
    scale = (width - 56) / (high - low) if high > low else 0.0
    zero = left + 28 - low * scale
    outline = [(zero + value * scale, y_of(z)) for z, value, _ in bounds]
    outline += [(zero + value * scale, y_of(z)) for z, _, value in reversed(bounds)]
    canvas.path(outline, stroke=ACCENT, width=0.9, fill=TINT)
    if len(curves) > 1:
        lines = ([(zero + value * scale, y_of(z)) for z, value in profile.points(24)] for _, profile in curves)
        canvas.path(*lines, stroke=GRAY, width=0.3)
    canvas.path([(zero, _TOP), (zero, _TOP + _TALL)], width=0.7)
    points = [(value, z, stage) for stage, profile in curves for z, value in profile.turning_points()]
    ends = sorted((pick(points, key=lambda each: each[0]) for pick in (min, max)), key=lambda each: -abs(each[0]))
    for rank, (value, z, _) in enumerate(ends[: 1 + (ends[0][0] * ends[1][0] < -0.01 * ends[0][0] ** 2)]):
        x, y, out = zero + value * scale, y_of(z), 1 if value > 0 else -1
        text = format_number(panel.side * value / kind.factor(case.units), 3)
        if canvas.label(text, [(x + 4 * out, y + up, (1 - out) / 2) for up in (0, -6, 6)], bold=not rank):
            canvas.dot(x, y)
    if len(curves) > 1:
        text = f"Maximum: {case.label(ends[0][2].origin)}"
        canvas.text(middle, _TOP + _TALL + 12, shortened(text, width, SIZE), 0.5)
