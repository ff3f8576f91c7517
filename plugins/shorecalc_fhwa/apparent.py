"""The apparent pressure diagrams for sand, stiff clay and soft clay."""

from typing import Literal, NamedTuple

from shorecalc.api import (
    ClayCut,
    EarthPressureModel,
    Envelope,
    Length,
    LineLoad,
    Pressure,
    Profile,
    Ratio,
    Side,
    Wall,
    WeakClay,
    active_thrust,
    anchored_trapezoid,
    bad_option,
    clay_cut,
    equation,
    given,
    heading,
    layered_load,
    note,
    option,
    options,
    show,
    soft_clay_surcharge,
    trial,
    warn,
    weak_clay,
    when,
)
from shorecalc_fhwa.source import GEC_4


@options
class Options:
    diagram: Literal["auto", "sand", "stiff-clay", "soft-clay"] = option(
        "auto", "Apparent pressure diagram", help='With "auto", the soil layers determine the diagram.'
    )
    sand_factor: Ratio = option(
        0.65, "Total load in sand", at_least=0.65, at_most=1, help="Give it as a fraction of K_a γH²."
    )
    stiff_clay_factor: Ratio = option(
        0.3,
        when(("clay", lambda _, options: options.diagram.endswith("clay")), "Stiff clay ordinate"),
        at_least=0.2,
        at_most=0.4,
        help="Give it as a fraction of γH.",
    )
    failure_depth: Length | None = option(
        None,
        when("clay", "Maximum failure surface depth in soft clay, d"),
        at_least=0,
        at_most=300,
        otherwise="the bottom of the weak clay",
        help="The depth is measured from the bottom of excavation.",
    )


@equation("P", title="Total load in sand: 0.65 K_a γ H² in one dry layer", cite="GEC-4")
def sand_load(P_a: LineLoad) -> LineLoad:
    return 1.3 * P_a


@equation("P", title="Total load in sand: k_s K_a γ H² in one dry layer")
def raised_sand_load(k_s: Ratio, P_a: LineLoad) -> LineLoad:
    return 2 * k_s * P_a


@equation("P", title="Total load, with k_s in place of 0.65 for the part of the cut that is not clay")
def raised_layered_load(P_0: LineLoad, k_s: Ratio, P_a: LineLoad, h_c: Length, H: Length) -> LineLoad:
    return P_0 + (2 * k_s - 1.3) * P_a * (1 - h_c / H)


@equation("P_c", title="Total load in stiff clay, for an ordinate of k γH", cite="GEC-4", symbols={"stress": "γH"})
def stiff_load(k: Ratio, stress: Pressure, H: Length, H_1: Length, H_n: Length) -> LineLoad:
    return k * stress * (H - H_1 / 3 - H_n / 3)


@equation("K_a", title="Coefficient in soft clay", cite="GEC-4 Eq. 12", symbols={"stress": "γH", "deep": "Δp"})
def soft_coefficient(S_u: Pressure, stress: Pressure, deep: Pressure) -> Ratio:
    return max(1 - 4 * S_u / stress + deep / stress, 0.22)


@equation("P_c", title="Total load in soft clay, for an ordinate of K_a γH", cite="GEC-4", symbols={"stress": "γH"})
def soft_load(K_a: Ratio, stress: Pressure, H: Length) -> LineLoad:
    return K_a * stress * (H - H / 8)


@equation("p_d", title="Added by the weak clay, for the part of the cut that is not clay", symbols={"deep": "Δp"})
def deep_ordinate(deep: Pressure, h_c: Length, H: Length) -> Pressure:
    return deep * (1 - h_c / H)


@equation(
    "w_s",
    title="Share of the load on the shape for soft clay, near the change of diagram",
    symbols={"stiff": "P_c", "stress": "γH"},
)
def soft_share(K_a: Ratio, stress: Pressure, H: Length, stiff: LineLoad) -> Ratio:
    return 5 * (K_a * stress * (H - H / 8) / stiff - 0.8)


@equation("w_c", title="Share of the load on the shape for clay, where clay is 0.3 to 0.5 of the cut")
def clay_share(h_c: Length, H: Length) -> Ratio:
    return 5 * (h_c / H - 0.3)


@equation("p", title="Ordinate of the trapezoid", cite="GEC-4")
def ordinate(P: LineLoad, H: Length, H_1: Length, H_n: Length) -> Pressure:
    return P / (H - H_1 / 3 - H_n / 3)


@equation("p", title="Ordinate, reached at H/4 and held to the bottom of excavation", cite="GEC-4")
def soft_ordinate(P: LineLoad, H: Length) -> Pressure:
    return P / (H - H / 8)


class _Clay(NamedTuple):
    load: float
    soft: float  # the share of it that takes the shape for soft clay


def _envelope(wall: Wall, side: Side, options: Options) -> Envelope:
    height, diagram = wall.height, options.diagram
    thrust = _thrust(wall, side)
    clay = sum(bottom - top for soil, top, bottom in side.layers if soil.is_clay)
    found = _weak_clay(wall, options)
    deep = found.pressure if found else 0.0
    heading("The diagram")
    trapezoid, top, bottom = anchored_trapezoid(wall)
    ramp, uniform = Profile.through([(0.0, 0.0), (height / 4, 1.0), (height, 1.0)]), None
    if diagram == "sand" or (not clay and diagram != "stiff-clay"):
        _warn_of_clay(clay, diagram)
        total = sand_load(thrust) if options.sand_factor == 0.65 else raised_sand_load(options.sand_factor, thrust)
        soft, clay = 0.0, 0.0
    else:
        cut = clay_cut(side)
        uniform = soft_clay_surcharge(side) if cut.soft or deep else None
        load, soft = _clay(wall, cut, deep, options, top, bottom)
        if diagram != "auto":
            clay = height
        elif clay < height - 1e-9:
            warn(
                'The cut holds both clay and other soil, for which "fhwa-apparent" has no published diagram. The load '
                "is that for sand, raised toward that for clay by the clay's share of the height.",
                id="fhwa-apparent.mixed-soil",
            )
        total = layered_load(thrust, load, clay, height)
        if options.sand_factor != 0.65 and clay < height - 1e-9:
            total = raised_layered_load(total, options.sand_factor, thrust, clay, height)
        if soft and clay < height / 2:
            soft *= clay_share(clay, height) if clay > 0.3 * height else 0.0
    if 0 < soft < 1:
        note(f"The soft clay's shape takes {soft:.4f} of P, and the trapezoid the rest. The two are added.")
    soil = trapezoid * ordinate((1 - soft) * total, height, top, bottom) if soft < 1 else Profile()
    if soft:
        soil += ramp * soft_ordinate(soft * total, height)
    if deep and clay < height - 1e-9:
        note("p_d is added to the diagram. It rises over the top H/4, and is then held to the bottom of excavation.")
        soil += ramp * deep_ordinate(deep, clay, height)
    return Envelope(soil, uniform, failure_depth=found.depth if found else options.failure_depth)


def _thrust(wall: Wall, side: Side) -> float:
    """Rankine's force, with no help from the cohesion of a drained layer, for which the sand diagram has no term."""
    if any(soil.cohesion and not soil.is_clay for soil, _, _ in side.layers):
        note(
            "The diagram for sand has no cohesion, so above the bottom of excavation that of a layer with friction "
            "is left out."
        )
        drained = wall.changed(soils=tuple(soil if soil.is_clay else soil.changed(cohesion=0.0) for soil in wall.soils))
        side = Side(drained, True, side.top, side.bottom, side.shown_to)
    return active_thrust(side)


def _warn_of_clay(clay: float, diagram: str) -> None:
    if clay:
        warn(
            'The diagram for sand is used as asked, though the cut holds clay. Compare diagram = "auto".',
            id="fhwa-apparent.sand-diagram-in-clay",
        )
    elif diagram == "soft-clay":
        warn(
            "Where the cut holds no clay (φ = 0) there is no S_u, so the diagram for sand is used, not for soft clay.",
            id="fhwa-apparent.no-clay",
        )


def _weak_clay(wall: Wall, options: Options) -> WeakClay | None:
    if options.diagram == "stiff-clay":
        with trial():
            ignored = weak_clay(wall, options.failure_depth)
        if ignored:
            warn(
                "The diagram for stiff clay is used as asked, and leaves out the weak clay below the bottom of "
                f'excavation, which adds about {show(ignored.pressure, Pressure)}. Compare diagram = "auto".',
                id="fhwa-apparent.weak-clay-below",
            )
        return None
    found = weak_clay(wall, options.failure_depth)
    if found and found.open_ended:
        raise bad_option(
            "fhwa-apparent",
            "failure_depth",
            f"The clay of layer {wall.soils[-1].number} has no end and is too weak to bear the cut, so the load "
            "depends on how deep the failure surface goes.",
            "Give that depth below the bottom of excavation, or add the firm layer under the clay.",
        )
    return found


def _clay(wall: Wall, cut: ClayCut, deep: float, options: Options, top: float, bottom: float) -> _Clay:
    height, stress = wall.height, cut.stress
    if options.diagram == "stiff-clay":
        if any(soil.is_clay and 4 * soil.cohesion < stress * (1 - 1e-9) for soil, _, _ in wall.layers(0.0, height)):
            warn(
                'The diagram for stiff clay is used as asked, though γH/S_u exceeds 4. Compare diagram = "auto".',
                id="fhwa-apparent.stiff-diagram-in-soft-clay",
            )
    elif cut.soft or deep or options.diagram == "soft-clay":
        soft = soft_load(soft_coefficient(cut.strength, stress, deep), stress, height)
        if options.diagram == "soft-clay":
            return _Clay(soft, 1.0)
        note("The clay is soft, or has weak clay below it. It must not load the wall less than stiff clay would.")
        stiff = stiff_load(options.stiff_clay_factor, stress, height, top, bottom)
        note(f"The diagram for {'soft' if soft > stiff else 'stiff'} clay gives the greater load, and is used.")
        unfloored = 1 - (4 * cut.strength - deep) / stress
        share = soft_share.function(unfloored, stress, height, stiff)
        if -0.25 < share < 1.5:
            warn(
                "The diagrams for stiff and soft clay carry nearly the same load here, so a small change in S_u moves "
                'load between the upper and lower rows. Check the rows with diagram = "stiff-clay" and "soft-clay".',
                id="fhwa-apparent.near-change-of-shape",
            )
        if soft > stiff:
            return _Clay(soft, 1.0)
        if share <= 0:
            return _Clay(stiff, 0.0)
        return _Clay(stiff, soft_share(given("K_a", unfloored, Ratio, "Without its floor"), stress, height, stiff))
    else:
        note("N_s is at most 4 and no weak clay lies below the bottom of excavation, so the clay is stiff.")
    return _Clay(stiff_load(options.stiff_clay_factor, stress, height, top, bottom), 0.0)


APPARENT = EarthPressureModel(
    id="fhwa-apparent",
    title="FHWA apparent earth pressure",
    source=GEC_4,
    options=Options,
    envelope=_envelope,
    least_supports=1,
    assumptions=(
        when("clay", "Layers with φ = 0 are clay, and the rest sand."),
        when(
            "full",
            "Sand takes twice sand_factor (by default, 1.3) times Rankine's force above the bottom of excavation, "
            "layer by layer.",
        ),
        when(
            ("sand", "rock"),
            when(
                ("slope", "water", "cohesion"),
                "The load in sand is with any slope and buoyant weights, and without cohesion.",
            ),
        ),
        when(
            "clay",
            "Clay takes the total stress γH, with a slope that levels off as a surcharge, and S_u averaged by "
            "thickness. It is soft where γH/S_u exceeds 4 in the cut or below it.",
        ),
        when(
            "clay",
            "Weak clay below the bottom of excavation adds the last term of Henkel's equation, whatever soil the cut "
            "is in. It bears the uniform surcharge and any rising ground too, and local loads spread as for heave.",
        ),
        when("water", "Water is added in full."),
        when("full", "Surcharges are added in full."),
        "Below the bottom of excavation the pressure is Rankine's.",
    ),
    limits=(
        when("clay", "The diagrams for clay are for the short term."),
        when("clay", when("slope", "The diagrams for clay refuse an endless rising slope.")),
    ),
    corrections=(
        when(
            "clay",
            "Three rules are this program's own: clay takes no less than Rankine's force; soft clay takes no less "
            "than stiff clay, unless its diagram is asked for; and a mixed cut takes the load for sand, raised "
            "toward that for clay by the clay's share of the height. Between two shapes, the load is shared so that "
            "there is no step.",
        ),
        when(
            "clay",
            "Henkel's equation is for one clay above the bottom of excavation and one below, and GEC-4 asks for "
            "limit equilibrium in other ground. Its use past seams, under sand and with a surcharge is this "
            "program's own.",
        ),
    ),
    verification=(
        "The diagrams agree with a paraphrase of sections 5.2.3 to 5.2.7, and that for sand with the figures of "
        "Design Example 1. The circular itself was not opened.",
    ),
)
