"""Pressure at rest, for a wall that must not move."""

from functools import partial

from shorecalc.api import (
    ActivePressure,
    Angle,
    EarthPressureModel,
    Ratio,
    Side,
    Soil,
    Source,
    Wall,
    active_pressure,
    bad_option,
    equation,
    given,
    jaky_k0,
    note,
    option,
    options,
    sin,
    sqrt,
    tan,
    too_steep,
    warn,
    when,
)

_CITE = "EN 1997-1, 9.5.2"


@options
class AtRestOptions:
    ocr: Ratio | None = option(
        None,
        "Overconsolidation ratio, OCR",
        at_least=1,
        usual=(1, 10),
        otherwise="1, normally consolidated",
        help="This value applies to every layer.",
    )
    k0: Ratio | None = option(
        None,
        "At-rest coefficient, K0",
        above=0,
        at_most=10,
        usual=(0.3, 2),
        otherwise="from φ and the OCR",
        help="This value is for level ground and applies to every layer.",
    )

    def __attrs_post_init__(self) -> None:
        if self.ocr is not None and self.k0 is not None:
            raise bad_option("at-rest", "ocr", "A typed k0 already allows for it.", "Give ocr or k0, not both.")


@equation("K_0", title="Coefficient at rest, overconsolidated", cite=_CITE)
def overconsolidated_k0(phi: Angle, OCR: Ratio) -> Ratio:
    return (1 - sin(phi)) * sqrt(OCR)


@equation("K_0β", title="Coefficient at rest under rising ground", cite=_CITE)
def sloped_k0(K_0: Ratio, beta: Angle) -> Ratio:
    return K_0 * (1 + sin(beta))


def _coefficient(options: AtRestOptions, soil: Soil, slope: float) -> float:
    if options.k0 is not None:
        k = given("K_0", options.k0, Ratio, "Coefficient at rest, as typed")
    else:
        k = jaky_k0(soil.phi) if options.ocr is None else overconsolidated_k0(soil.phi, options.ocr)
    if soil.friction_angle and not soil.cohesion and k > tan(45 + soil.phi / 2) ** 2:
        warn(
            f"K_0 of layer {soil.number} exceeds Rankine's passive coefficient, which the soil could not sustain.",
            id="at-rest.exceeds-passive",
        )
    if slope > 0:
        if slope > soil.phi:
            raise too_steep(soil, slope, "The rule for pressure at rest")
        return sloped_k0(k, slope)
    if slope < 0:
        note("Falling ground is taken as level, which overstates the pressure at rest.")
    return k


def _active(wall: Wall, side: Side, options: AtRestOptions) -> ActivePressure:
    note("The coefficient at rest stands for K_a in what follows. Cohesion does not reduce the pressure.")
    for soil, _, _ in side.layers:
        if soil.ka is not None or soil.has_fluid_pressure():
            warn(
                f"Layer {soil.number}'s typed ka or fluid pressure replaces K_0. Make sure that it is a value at rest.",
                id="at-rest.typed-coefficient",
            )
    return active_pressure(side, partial(_coefficient, options), cohesion=False)


AT_REST = EarthPressureModel(
    id="at-rest",
    title="Earth pressure at rest",
    source=Source(
        "Jaky (1944) and EN 1997-1",
        "Jaky, J. (1944). The coefficient of earth pressure at rest. Journal of the Society of Hungarian Architects "
        "and Engineers, 355–358. CEN (2004). EN 1997-1, Eurocode 7: Geotechnical design, Part 1, 9.5.2.",
    ),
    options=AtRestOptions,
    active=_active,
    assumptions=(
        "The wall does not yield.",
        when(
            ("cohesion", "wall-friction"),
            "Cohesion and wall friction do not reduce the pressure, and no tension crack opens.",
        ),
        when(lambda _, options: options.k0 is None, "K_0 = (1 − sin φ)√OCR."),
        when("slope", "Under rising ground K_0 is multiplied by (1 + sin β), and all of it is taken as horizontal."),
    ),
    limits=(
        when("slope", "An endless slope may rise no more steeply than φ."),
        "Compaction and swelling are not included.",
        when(
            "clay", "With φ = 0 the formula gives K_0 = 1 for a normally consolidated clay; a measured value is better."
        ),
    ),
    verification=(
        "The formula and its clause, 9.5.2, agree with a paraphrase of EN 1997-1; the standard itself was not opened.",
    ),
)
