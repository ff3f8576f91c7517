"""A pressure diagram as a geotechnical report prescribes it."""

from itertools import pairwise
from typing import Literal, NamedTuple

from shorecalc.api import (
    Depth,
    EarthPressureModel,
    Envelope,
    Length,
    Pressure,
    PressureGradient,
    Profile,
    Ratio,
    Side,
    Source,
    Wall,
    bad_option,
    equation,
    given,
    note,
    option,
    options,
    rankine_active,
    read_value,
    show,
    warn,
    when,
)

_ID = "given-diagram"
_FAR = 1e6  # m; a height at which the rounding of a length does not show in its rate
_USUAL_GRADIENT = (1.5e3, 20e3)  # about 10H to 127H psf
_Load = Literal[
    "uniform",
    "lateral",
    "strip",
    "line",
    "point",
    "railroad",
    "minimum",
    "water",
    "area",
    "horizontal",
    "traffic",
    "seismic",
]


class _Amount(NamedTuple):
    """rate × H + constant."""

    rate: float
    constant: float


def _amount(name: str, text: str, kind: object) -> _Amount:
    try:
        constant, far = (read_value(text, kind, height) for height in (0.0, _FAR))
    except ValueError as error:
        raise bad_option(_ID, name, *error.args) from None
    return _Amount((far - constant) / _FAR, float(constant))


def _ordinate(text: str) -> _Amount:
    found = _amount("ordinate", text, Pressure)
    if min(found) < 0 or not any(found):
        fix = 'Write it like "25H psf" or "19(H+3) psf" (H in feet), "4H kPa" (H in meters) or "600 psf".'
        raise bad_option(_ID, "ordinate", "This must be more than zero, at every height of cut.", fix)
    return found


def _ramp(name: str, text: str) -> _Amount:
    found = _Amount(0.0, 0.0) if text.strip() == "0" else _amount(name, text, Length)
    if min(found) < 0:
        fix = 'Write it like "0.25H", "H/4" or "5 ft"; "0H" is no ramp.'
        raise bad_option(_ID, name, "This cannot be negative, at any height of cut.", fix)
    return found


def _check_points(points: tuple[tuple[float, float], ...]) -> None:
    def refuse(problem: str, fix: str) -> Exception:
        return bad_option(_ID, "points", problem, fix)

    if len(points) < 2:
        raise refuse(
            "A diagram needs two points or more.", "Give the top of the wall and the bottom of excavation at least."
        )
    if points[0][0] != 0:
        raise refuse("The first point is not at the top of the wall.", "Start at a depth of zero.")
    for place, (upper, lower) in enumerate(pairwise(points), 2):
        if lower[0] < upper[0]:
            raise refuse(f"Point {place} is above the one before it.", "List the points from the top down.")
        if place > 2 and points[place - 3][0] == lower[0]:
            raise refuse(f"Point {place} is the third at its depth.", "A jump takes two points at one depth.")
    for place, (_, pressure) in enumerate(points, 1):
        if pressure < 0:
            raise refuse(f"Point {place} has a negative pressure.", "Soil cannot pull on a wall; give zero or more.")
    if not any(lower[0] > upper[0] and (upper[1] or lower[1]) for upper, lower in pairwise(points)):
        raise refuse("The diagram holds no pressure.", "Check the points.")


@options
class DiagramOptions:
    points: tuple[tuple[Depth, Pressure], ...] | None = option(
        None,
        "Pressure diagram points",
        help="Give pairs of depth and horizontal pressure, from the top of the wall to the bottom of excavation or "
        "below.",
    )
    shape: Literal["rectangle", "triangle", "trapezoid"] | None = option(
        None,
        "Pressure diagram shape",
        help="Give a shape instead of points. It applies above the bottom of excavation, where a triangle has its "
        "maximum.",
    )
    ordinate: str | None = option(
        None, "Maximum pressure of the shape", help='Write it like "25H psf", "19(H+3) psf", "4H kPa" or "600 psf".'
    )
    top_ramp: str | None = option(
        None, "Top ramp height", help='A trapezoid rises from zero over this height, such as "0.2H" or "5 ft".'
    )
    bottom_ramp: str | None = option(
        None,
        "Bottom ramp height",
        help='A trapezoid falls to zero over this height, ending at the bottom of excavation. Use "0H" for no ramp.',
    )
    includes: tuple[_Load, ...] = option(
        (),
        when(("surcharge", "water"), "Loads included in the diagram"),
        help="List the surcharge types, or water, that the diagram already includes above the bottom of excavation. "
        'A seismic load is included only by "seismic".',
    )
    without_supports: Literal["diagram", "active"] | None = option(
        None,
        "Pressure with no supports in place",
        otherwise="the diagram",
        help="With active, a cantilever and the stage before the first row take the layers' own active pressure.",
    )

    def __attrs_post_init__(self) -> None:
        if self.points is None and self.shape is None:
            raise bad_option(_ID, "shape", "No diagram is given.", "Give a shape and its ordinate, or points.")
        if self.points is not None and self.shape is not None:
            raise bad_option(_ID, "points", "A shape is given as well.", "Give points or a shape, not both.")
        trapezoid, form = self.shape == "trapezoid", f"a {self.shape or 'diagram of points'}"
        for name, needed in (("ordinate", bool(self.shape)), ("top_ramp", trapezoid), ("bottom_ramp", trapezoid)):
            text = getattr(self, name)
            if text is None:
                if needed:
                    example = '"25H psf"' if name == "ordinate" else '"0.2H", or "0H" for none'
                    raise bad_option(_ID, name, f"This is missing, and {form} needs it.", f"Add it, such as {example}.")
            elif not needed:
                raise bad_option(_ID, name, f"This has no meaning for {form}.", "Remove it, or change the shape.")
            else:
                _ordinate(text) if name == "ordinate" else _ramp(name, text)
        if self.points is not None:
            _check_points(self.points)


@equation("p", title="Maximum pressure of the diagram")
def peak_pressure(k: PressureGradient, H: Length) -> Pressure:
    return k * H


@equation("p", title="Maximum pressure of the diagram")
def raised_pressure(k: PressureGradient, H: Length, H_a: Length) -> Pressure:
    return k * (H + H_a)


@equation("h", title="Height of a ramp")
def ramp_height(n: Ratio, H: Length) -> Length:
    return n * H


def _peak(text: str, height: float) -> float:
    value, constant = _ordinate(text)
    if not value:
        return given("p", constant, Pressure, "Maximum pressure of the diagram, as typed")
    if not _USUAL_GRADIENT[0] <= value <= _USUAL_GRADIENT[1]:
        warn(
            f'The ordinate "{text}" is outside the usual range for soil. Check the value and its unit.',
            id="given-diagram.unusual-ordinate",
        )
    k = given("k", value, PressureGradient, f'Pressure per height of wall, typed as "{text}"')
    if constant:
        return raised_pressure(k, height, given("H_a", constant / k, Length, "Height added to H"))
    return peak_pressure(k, height)


def _ramp_height(end: str, text: str | None, height: float) -> float:
    assert text is not None
    rate, constant = _ramp(f"{end}_ramp", text)
    symbol, title = f"h_{end[0]}", f"Height of the {end} ramp"
    if rate and not constant:
        return ramp_height.named(symbol, title)(rate, height)
    return given(symbol, read_value(text, Length, height) if constant else 0.0, Length, title)


@equation("n", title="Enlargement of the diagram, which ends at z_e, for the unplanned excavation")
def enlargement(H_d: Length, z_e: Length) -> Ratio:
    return H_d / z_e


def _diagram(wall: Wall, options: DiagramOptions) -> Profile:
    """Points that stop at the planned bottom of excavation grow with the cut, as a shape does."""
    points = options.points
    if points is None or points[-1][0] >= wall.height - 1e-6:
        return Profile.through(_corners(options, wall.height))
    typed = Profile.through(_corners(options, wall.height - wall.unplanned))
    n = enlargement(wall.height, points[-1][0])
    note(
        "The points end above the unplanned excavation. Each depth and each pressure is multiplied by n, and the "
        "greater of that diagram and the typed one is used at each depth."
    )
    return Profile.through([(min(n * z, wall.height), n * p) for z, p in points]).maximum(typed).simplified()


def _corners(options: DiagramOptions, height: float) -> list[tuple[float, float]]:
    if options.points is not None:
        end = options.points[-1][0]
        if end < height - 1e-6:
            problem = (
                f"The diagram ends at {show(end, Length)}, above the bottom of excavation at {show(height, Length)}."
            )
            raise bad_option(_ID, "points", problem, "Add a point at the bottom of excavation.")
        note("The pressure runs straight between the points typed.")
        return list(options.points)
    assert options.ordinate is not None
    note(f"The diagram is a {options.shape} over the height of the wall.")
    peak = _peak(options.ordinate, height)
    if options.shape != "trapezoid":
        return [(0.0, peak if options.shape == "rectangle" else 0.0), (height, peak)]
    top, bottom = _ramp_height("top", options.top_ramp, height), _ramp_height("bottom", options.bottom_ramp, height)
    if top + bottom > height + 1e-8:
        problem = f"The ramps add up to {show(top + bottom, Length)}, more than the height of {show(height, Length)}."
        fix = 'Shorten them. A share such as "0.2H" fits every stage.'
        raise bad_option(_ID, "top_ramp" if top >= bottom else "bottom_ramp", problem, fix)
    top = min(top, height)  # this and the next line only absorb rounding, where the ramps meet
    return [(0.0, 0.0), (top, peak), (max(top, height - bottom), peak), (height, 0.0)]


def _envelope(wall: Wall, side: Side, options: DiagramOptions) -> Envelope:
    if not wall.supports and options.without_supports == "active":
        note("With no supports in place, the layers' own active pressure acts, and not the diagram.")
        active = rankine_active(side)
        return Envelope(active.soil, active.uniform)
    line = wall.surface(behind=True)
    if line.highest > 0 and options.ordinate and all(_ordinate(options.ordinate)):
        warn(  # a note would not do: the core adds a ground line's load to any model that is silent about it
            "The height that the ordinate adds to H is the only allowance for the ground that rises behind the wall. "
            "Make sure that it is the one meant for this slope.",
            id="given-diagram.slope-not-added",
        )
    elif line.highest > 0:
        warn(
            "The given diagram is used as typed: nothing is added to it for the ground that rises behind the wall, and "
            "H is the wall's height alone. Make sure that it allows for the slope. An ordinate may add to H, as in "
            '"19(H+3) psf".',
            id="given-diagram.slope-not-added",
        )
    elif line.lowest < 0:
        note("The diagram is used as typed, with nothing taken off for the ground that falls behind the wall.")
    diagram = _diagram(wall, options)
    if not wall.supports and options.without_supports is None:
        _warn_if_below_fluid(wall, diagram)
    return Envelope(diagram, includes=frozenset(options.includes))


def _warn_if_below_fluid(wall: Wall, diagram: Profile) -> None:
    base = wall.height
    dry = min(base if wall.ground.water_behind is None else wall.ground.water_behind, base)
    fluid = sum((soil.active_fluid_pressure or 0.0) * (end**2 - top**2) / 2 for soil, top, end in wall.layers(0.0, dry))
    if fluid > 1.02 * diagram.clip(0.0, base).area():
        warn(
            "With no supports in place, the diagram gives less force than the typed active fluid pressure. If the "
            "report "
            'gives that for a cantilever, set options.given-diagram.without_supports = "active".',
            id="given-diagram.below-fluid",
        )


GIVEN_DIAGRAM = EarthPressureModel(
    id=_ID,
    title="A given pressure diagram",
    source=Source("The project's geotechnical report", "The pressure diagram prescribed for the project, as typed."),
    options=DiagramOptions,
    envelope=_envelope,
    assumptions=(
        "The diagram is horizontal pressure, and is used as typed.",
        when("cohesion", "It must itself allow for cohesion."),
        when(
            "slope",
            "It must itself allow for any slope behind. A slope enters only Rankine's pressure below the diagram, "
            "and that of a uniform surcharge.",
        ),
        when(("surcharge", "water"), "Surcharges and water are added unless it includes them."),
        when("surcharge", "A uniform surcharge adds Rankine's K_a times it."),
        "Below the end of the diagram the active pressure is Rankine's.",
    ),
    limits=(
        when(
            "supports",
            when(
                lambda _, options: not options.points, "A shape is redrawn at each stage, with H that stage's height."
            ),
        ),
        when(
            "supports",
            when(
                lambda _, options: options.points,
                "Points keep their depths at every stage, except that any H in them is the stage's too.",
            ),
        ),
        "Whether the diagram suits the wall and its supports is not checked.",
    ),
)
