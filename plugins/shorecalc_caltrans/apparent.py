"""Chapter 8: the apparent pressure on a supported wall."""

from shorecalc.api import (
    ClayCut,
    EarthPressureModel,
    Envelope,
    Length,
    LineLoad,
    Pressure,
    Ratio,
    Side,
    Source,
    Wall,
    active_thrust,
    anchored_trapezoid,
    clay_cut,
    equation,
    heading,
    layered_load,
    note,
    option,
    options,
    soft_clay_surcharge,
    warn,
    weak_clay,
    when,
)

CHAPTER_8 = Source(
    "Caltrans Trenching and Shoring Manual, Chapter 8",
    "California Department of Transportation. Trenching and Shoring Manual, Chapter 8, Restrained Shoring Systems.",
)


@options
class Options:
    stiff_clay_factor: Ratio = option(
        0.3, when("clay", "Stiff clay ordinate"), at_least=0.2, at_most=0.4, help="Give it as a fraction of γH."
    )
    failure_depth: Length | None = option(
        None,
        when("clay", "Maximum failure surface depth in soft clay, D"),
        at_least=0,
        at_most=300,
        otherwise="the bottom of the weak clay, or H where it has none",
        help="The depth is measured from the bottom of excavation.",
    )


@equation("P_T", title="Total load on the wall")
def total_load(P_a: LineLoad) -> LineLoad:
    return 1.3 * P_a


@equation("σ_a", title="Ordinate of the trapezoid")
def ordinate(P_T: LineLoad, H: Length, H_1: Length, H_n: Length) -> Pressure:
    return P_T / (H - H_1 / 3 - H_n / 3)


@equation("σ_c", title="Ordinate in stiff clay", cite="Eq. 8-3-2", symbols={"stress": "γH"})
def stiff_ordinate(k: Ratio, stress: Pressure) -> Pressure:
    return k * stress


@equation("K_a", title="Coefficient in soft clay", cite="Eq. 8-3-4", symbols={"stress": "γH", "deep": "Δp"})
def soft_coefficient(S_u: Pressure, stress: Pressure, deep: Pressure) -> Ratio:
    return max(1 - 4 * S_u / stress + deep / stress, 0.25)


@equation("σ_c", title="Ordinate in soft clay, no less than in stiff clay", cite="Eq. 8-3-3", symbols={"stress": "γH"})
def soft_ordinate(K_a: Ratio, k: Ratio, stress: Pressure) -> Pressure:
    return max(K_a, k) * stress


@equation("P_c", title="Total load of the trapezoid for clay")
def clay_load(sigma_c: Pressure, H: Length, H_1: Length, H_n: Length) -> LineLoad:
    return sigma_c * (H - H_1 / 3 - H_n / 3)


@equation("σ′_a", title="Ordinate with the weak clay, for the part of the cut that is not clay", symbols={"deep": "Δp"})
def deep_ordinate(sigma_a: Pressure, deep: Pressure, h_c: Length, H: Length) -> Pressure:
    return sigma_a + deep * (1 - h_c / H)


def _clay_ordinate(cut: ClayCut, deep: float, k: float) -> float:
    if cut.soft or deep:
        return soft_ordinate(soft_coefficient(cut.strength, cut.stress, deep), k, cut.stress)
    note("N_s is at most 4 and no weak clay lies below the bottom of excavation, so the clay is stiff.")
    return stiff_ordinate(k, cut.stress)


def _envelope(wall: Wall, side: Side, options: Options) -> Envelope:
    height, thrust, uniform = wall.height, active_thrust(side), None
    if any(soil.cohesion and not soil.is_clay for soil, _, _ in side.layers):
        warn(
            'The cohesion of a layer with friction lowers the active force from which "caltrans-apparent" is scaled. '
            'Compare "fhwa-apparent", which leaves it out.',
            id="caltrans-apparent.cohesion",
        )
    clay = sum(bottom - top for soil, top, bottom in side.layers if soil.is_clay)
    found = weak_clay(wall, options.failure_depth)
    deep = found.pressure if found else 0.0
    heading("The trapezoid")
    shape, top, bottom = anchored_trapezoid(wall)
    if clay:
        cut = clay_cut(side)
        uniform = soft_clay_surcharge(side) if cut.soft or deep else None
        load = clay_load(_clay_ordinate(cut, deep, options.stiff_clay_factor), height, top, bottom)
        total = layered_load(thrust, load, clay, height)
    else:
        total = total_load(thrust)
    peak = ordinate(total, height, top, bottom)
    if deep and clay < height - 1e-9:
        peak = deep_ordinate(peak, deep, clay, height)
    return Envelope(shape * peak, uniform, failure_depth=found.depth if found else options.failure_depth)


APPARENT = EarthPressureModel(
    id="caltrans-apparent",
    title="Apparent pressure: Caltrans's trapezoid, in sand or clay",
    source=CHAPTER_8,
    options=Options,
    envelope=_envelope,
    least_supports=1,
    assumptions=(
        when(
            ("sand", "rock"),
            "In soil with friction the load is 1.3 times Rankine's force above the bottom of excavation, layer by "
            "layer, with its slope, cohesion and buoyant weights.",
        ),
        when(
            "clay",
            "Clay (φ = 0) takes the total stress γH and S_u averaged by thickness. It is soft where γH/S_u exceeds 4 "
            "in the cut or below it.",
        ),
        when(
            "clay",
            "Weak clay below the bottom of excavation adds the last term of Eq. 8-3-4, whatever soil the cut is in. "
            "It bears the uniform surcharge and any rising ground too, but no strip, line or point load.",
        ),
        when(
            "full",
            "The trapezoid rises over two thirds of the depth to the first support, and falls over two thirds of the "
            "height from the last support to the bottom of excavation.",
        ),
        when(("water", "surcharge"), "Water and surcharges are added, without the 1.3."),
        "Below the bottom of excavation the pressure is Rankine's.",
    ),
    limits=(
        when("clay", "Clay takes the same trapezoid as sand."),
        when("clay", "The diagrams for clay are for the short term, and refuse an endless rising slope."),
    ),
    corrections=(
        when(
            "clay",
            "Section 8-3 takes the larger of the stiff and soft ordinates only for a stability number from 4 to 6. "
            "Here that holds above 6 too, so that weaker clay never lowers the load.",
        ),
        when(
            "clay",
            "These rules are this program's own: clay takes no less than Rankine's force; a mixed cut takes the load "
            "for sand, raised toward that for clay by the clay's share of the height; the stability number also "
            "looks below the bottom of excavation; and Eq. 8-3-4 is used past seams, under sand and with a "
            "surcharge.",
        ),
    ),
    verification=(
        "The rules agree with a paraphrase of sections 8-2 and 8-3, and that for sand with the figures of Example "
        "8-1. Figure 8-4 was not seen.",
    ),
)
