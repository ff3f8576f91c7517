"""The method's id and options."""

from typing import Literal

from shorecalc.api import Force, Length, Ratio, option, options, when

ID = "global-stability"


@options
class Options:
    required_factor: Ratio = option(1.3, "Required factor of safety, static", at_least=1, usual=(1.1, 2))
    seismic_factor: Ratio = option(
        1.1, when("earthquake", "Required factor of safety, seismic"), at_least=1, usual=(1, 1.5)
    )
    kh: Ratio | None = option(
        None,
        when("earthquake", "Horizontal seismic coefficient, k_h"),
        at_least=0,
        at_most=1,
        usual=(0, 0.5),
        otherwise="the seismic model's, if any",
        help="Give it as a fraction of g. It acts on the soil's weight.",
    )
    live_factor: Ratio = option(1.0, when("surcharge", "Factor on live surcharges, static"), at_least=1, at_most=3)
    supports: Literal["active", "passive"] = option(
        "active",
        when("supports", "Convention for support forces"),
        help="An active force lessens the driving moment. A passive one adds to the resistance, and is divided by F.",
    )
    pile_shear: Force | None = option(
        None,
        "Ultimate shear of one pile",
        at_least=0,
        otherwise="no surface crosses the pile",
        help="With it, surfaces through the embedded pile are searched too. On sheet piling, give it for 1 m of wall.",
    )
    crack_depth: Length | None = option(
        None,
        "Tension crack depth",
        at_least=0,
        at_most=100,
        otherwise=when(lambda wall, _: wall.ground.tension_crack == "flooded", "none; if flooded, Rankine's"),
    )
    noncircular: Literal["weak-layers", "always", "never"] = option("weak-layers", "Noncircular search")
    slices: int = option(24, "Number of slices, before cuts", at_least=12, at_most=400)
    search: int = option(1, "Fineness of the search", at_least=1, at_most=4, help="It multiplies each list of trials.")
