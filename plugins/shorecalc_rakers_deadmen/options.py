"""The options of both checks."""

from shorecalc.api import Length, Pressure, Ratio, UnitWeight, option, options, when


@options
class RakerOptions:
    unit_shaft_resistance: Pressure | None = option(
        None,
        "Unit shaft resistance in uplift",
        at_least=0,
        at_most=2e6,
        otherwise="the layer's, or by GEC-4",
        help="It serves every layer. It is ultimate, unless shaft_factor is 1.",
    )
    shaft_factor: Ratio | None = option(
        None,
        "Factor of safety on uplift",
        at_least=1,
        otherwise="3",
        help="A factor of 1 applies only to typed values.",
    )
    ignore_shaft: Length = option(0.0, "Shaft depth ignored below the excavation", at_least=0, at_most=300)
    allowable_bearing: Pressure | None = option(
        None,
        "Allowable bearing under a raker footing",
        above=0,
        usual=(2e4, 2e6),
        otherwise="by Meyerhof",
        help="Give the report's value for an inclined load, with any groundwater allowed for.",
    )
    bearing_factor: Ratio = option(3.0, "Factor of safety on computed bearing", at_least=1, usual=(2, 4))
    base_friction: Ratio | None = option(
        None, "Ultimate friction coefficient under the footing", at_least=0, at_most=1, otherwise="tan(2φ/3)"
    )
    sliding_factor: Ratio = option(1.5, "Factor of safety on sliding", at_least=1, usual=(1.3, 3))
    concrete_unit_weight: UnitWeight = option("145 pcf", "Unit weight of the footing", at_least=12e3, at_most=30e3)
    berm_factor: Ratio = option(
        1.0,
        when(
            lambda wall, _: any(getattr(row, "has_berm", False) for row in wall.supports),
            "Factor of safety on the berm's own slope",
        ),
        at_least=1,
    )


@options
class DeadmanOptions:
    factor_of_safety: Ratio = option(2.0, "Factor of safety on the deadman", at_least=1, usual=(1.5, 4))
    rod_stress_ratio: Ratio = option(0.4, "Allowable stress in the rod over F_y", above=0, at_most=0.6)
    rod_resistance_factor: Ratio = option(
        0.6, when("load-factors", "Resistance factor on the rod's yield"), above=0, at_most=1
    )
    rod_load_factor: Ratio = option(
        1.0, "Increase of the rod's load", at_least=1, at_most=3, help="Use it where a higher stress is allowed."
    )
