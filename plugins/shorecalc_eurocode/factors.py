"""The options of `eurocode-7`. Each partial factor starts at the value that Annex A recommends."""

from typing import Any, Literal

from shorecalc.api import Angle, Length, Ratio, Source, option, options, when

EN_1997 = Source(
    "EN 1997-1:2004",
    "CEN (2004). EN 1997-1, Eurocode 7: Geotechnical design. Part 1: General rules.",
)


def _factor(default: float | None, label: str, **more: Any) -> Any:
    return option(default, label, at_least=1, at_most=5, usual=(1, 2), **more)


def _favorable(default: float, label: str) -> Any:
    return option(default, label, above=0, at_most=1, usual=(0.8, 1))


@options
class Options:
    approach: Literal["DA1", "DA1-1", "DA1-2", "DA2", "DA3"] = option(
        "DA1", "Design approach", help="DA1 runs both of its combinations. The national annex says which to use."
    )
    single_source: bool = option(
        False,
        "Single source for both faces",
        help="With true, the passive pressure and the water on the excavation side take the factor on unfavorable "
        "permanent actions (2.4.2), which gives a shorter wall.",
    )
    unplanned_excavation: Length | None = option(
        None,
        "Unplanned excavation, Δa",
        at_least=0,
        at_most=5,
        otherwise="10 % of the height below the lowest support or the top of the wall, at most 0.5 m",
        help="It deepens every stage in the ultimate combinations. Give 0 only where the level is closely controlled.",
    )
    a1_permanent: Ratio = _factor(1.35, "A1 factor on unfavorable permanent actions")
    a1_favorable: Ratio = _favorable(1.0, "A1 factor on favorable permanent actions")
    a1_variable: Ratio = _factor(1.5, "A1 factor on variable actions")
    a2_permanent: Ratio = _factor(1.0, "A2 factor on unfavorable permanent actions")
    a2_favorable: Ratio = _favorable(1.0, "A2 factor on favorable permanent actions")
    a2_variable: Ratio = _factor(1.3, "A2 factor on variable actions")
    m1_friction: Ratio = _factor(1.0, "M1 factor on tan φ′")
    m1_cohesion: Ratio = _factor(1.0, when("cohesion", "M1 factor on c′"))
    m1_undrained: Ratio = _factor(1.0, when("cohesion", "M1 factor on c_u"))
    m2_friction: Ratio = _factor(1.25, "M2 factor on tan φ′")
    m2_cohesion: Ratio = _factor(1.25, "M2 factor on c′")
    m2_undrained: Ratio = _factor(1.4, when("cohesion", "M2 factor on c_u"))
    r1_passive: Ratio = _factor(
        1.0, when(lambda _, options: options.approach.startswith("DA1"), "R1 factor on earth resistance")
    )
    r2_passive: Ratio = _factor(
        1.4, when(lambda _, options: options.approach == "DA2", "R2 factor on earth resistance")
    )
    r3_passive: Ratio = _factor(
        1.0, when(lambda _, options: options.approach == "DA3", "R3 factor on earth resistance")
    )
    r1_anchor: Ratio = _factor(
        1.1, when("anchors", when(lambda _, options: options.approach.startswith("DA1"), "R1 factor on anchor pullout"))
    )
    r2_anchor: Ratio = _factor(
        1.1, when("anchors", when(lambda _, options: options.approach == "DA2", "R2 factor on anchor pullout"))
    )
    r2_stability: Ratio = _factor(
        1.1, when(lambda _, options: options.approach == "DA2", "R2 factor on overall stability")
    )
    r3_anchor: Ratio = _factor(
        1.0, when("anchors", when(lambda _, options: options.approach == "DA3", "R3 factor on anchor pullout"))
    )
    bond_from_tests: bool = option(
        False,
        when("anchors", "Bond values from anchor tests"),
        help="Give true only where each layer's bond is a characteristic value from tests on this site. Otherwise "
        "the anchors keep the factors of safety of fhwa-anchors.",
    )
    heave_destabilizing: Ratio = _factor(1.35, when("water", "Factor on the seepage force, hydraulic heave"))
    heave_stabilizing: Ratio = _favorable(0.9, when("water", "Factor on the soil's weight, hydraulic heave"))
    uplift_destabilizing: Ratio = _factor(1.0, when("water", "Factor on the water pressure, uplift"))
    uplift_stabilizing: Ratio = _favorable(0.9, when("water", "Factor on the soil's weight, uplift"))
    wall_friction_ratio: Ratio = option(
        2 / 3,
        when("wall-friction", "Maximum ratio of δ to φ_cv"),
        at_least=0,
        at_most=1,
        help="Two thirds is the limit for steel (9.5.1).",
    )
    critical_state_angle: Angle | None = option(
        None,
        when("wall-friction", "Critical state friction angle, φ_cv"),
        above=0,
        below=60,
        otherwise="each layer's φ",
        help="It limits the wall friction. Give it where a layer's φ is a peak value.",
    )
    seismic_variable: Ratio = option(
        1.0, when("earthquake", "Factor on variable actions, seismic"), at_least=0, at_most=2
    )
    seismic_friction: Ratio | None = _factor(
        None, when("earthquake", "Factor on tan φ′, seismic"), otherwise="that of M2"
    )
    seismic_cohesion: Ratio | None = _factor(None, when("earthquake", "Factor on c′, seismic"), otherwise="that of M2")
    seismic_undrained: Ratio | None = _factor(
        None, when("earthquake", "Factor on c_u, seismic"), otherwise="that of M2"
    )
    seismic_passive: Ratio = _factor(1.0, when("earthquake", "Factor on earth resistance, seismic"))
