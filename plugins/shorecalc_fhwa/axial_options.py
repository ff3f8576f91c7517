"""The options of the axial check: which unit resistances are typed, and the factor that each takes."""

from typing import Literal

from shorecalc.api import Length, Pressure, Ratio, Soil, Wall, option, options, when

Part = Literal["shaft", "tip"]


@options
class AxialOptions:
    unit_shaft_resistance: Pressure | None = option(
        None,
        "Unit shaft resistance (skin friction)",
        at_least=0,
        at_most=2e6,
        otherwise="the layer's, or by GEC-4",
        help="Give the average value below the bottom of excavation. It is ultimate, unless shaft_factor is 1.",
    )
    unit_tip_resistance: Pressure | None = option(
        None,
        "Unit tip resistance (end bearing)",
        at_least=0,
        at_most=3e8,
        otherwise="the layer's, or by GEC-4",
        help="It is ultimate, unless tip_factor is 1.",
    )
    shaft_factor: Ratio | None = option(
        None,
        "Factor of safety on shaft resistance",
        at_least=1,
        otherwise=when(("clay", "rock"), "2 in sand; otherwise 2.5"),
    )
    tip_factor: Ratio | None = option(None, "Factor of safety on tip resistance", at_least=1, otherwise="2.5")
    ignore_shaft: Length | None = option(
        None,
        "Shaft depth ignored below the excavation",
        at_least=0,
        at_most=300,
        help="This length of the pile is given no skin friction.",
    )
    beta_depth: Literal["mean", "top"] = option(
        "mean",
        when("sand", "Depth z used for β"),
        help="The depth is either the mean of both sides, as in GEC-4 Example 1, or is measured from the top of the "
        "wall, which gives less resistance.",
    )
    toe_coefficient: Ratio | None = option(
        None,
        when(lambda wall, _: wall.pile.backfill == "lean-mix", "Toe bearing coefficient in lean mix, N_t"),
        above=0,
        otherwise="no tip",
        help="Read it from GEC-4 Figure 45, for steel that punches through lean mix into sand.",
    )


def typed_resistance(soil: Soil, settings: AxialOptions, part: Part) -> float | None:
    """The layer's own unit resistance, or else the option's."""
    own: float | None = getattr(soil, f"unit_{part}_resistance")
    return getattr(settings, f"unit_{part}_resistance") if own is None else own


def is_typed(wall: Wall, settings: AxialOptions, part: Part) -> bool:
    return any(typed_resistance(soil, settings, part) is not None for soil in wall.soils)


def factor_of_safety(wall: Wall, settings: AxialOptions, soil: Soil, part: Part, *, computed: bool) -> float:
    """A factor of 1 says that the typed values are allowable. What is worked out beside them is still ultimate."""
    typed: float | None = getattr(settings, f"{part}_factor")
    if typed is None or (typed == 1 and computed and is_typed(wall, settings, part)):
        return 2.5 if part == "tip" or soil.is_clay or soil.rock else 2.0
    return typed
