"""What the two cantilever methods of chapter 7 share: their options, the depth of balance and the deflection."""

from collections.abc import Iterator

from shorecalc.api import (
    Beam,
    CannotStand,
    Length,
    NotApplicable,
    Profile,
    Ratio,
    Wall,
    equation,
    heading,
    option,
    options,
    pile_deflection,
    recording,
    show,
    when,
)


@options
class Options:
    factor_of_safety: Ratio = option(1.3, "Factor of safety on passive resistance", at_least=1, usual=(1, 3))
    fixity: Ratio = option(
        0.25,
        "Point of fixity",
        at_least=0,
        at_most=0.75,
        help="Give its depth below the bottom of excavation as a fraction of the embedment.",
    )


ASSUMPTIONS = (
    when("full", "The factor of safety divides the passive resistance and sets the embedment."),
    "Shear, moment and deflection are at a factor of safety of 1.0.",
    when("full", "The embedment is the first depth that balances and holds."),
    "Deflection leaves out the ground's own movement, which may be larger.",
)
CORRECTION = (
    "The manual does not check the ground below O. Here the embedment and the factor of safety are held to what a "
    "rigid pile has with every pressure at its limit, by this program's own rule, which is shown only if it governs."
)


@equation("z_f", title="Depth of the point of fixity", cite="7-3")
def fixity_depth(H: Length, k_f: Ratio, D: Length) -> Length:
    return H + k_f * D


def balance_depth(wall: Wall, moment: Profile) -> float | None:
    """The first depth below the bottom of excavation about which the moments of the loads above it balance."""
    at_base = moment.above(wall.height)
    if at_base < -1e-6:
        raise NotApplicable("the net load above the bottom of excavation pushes the wall back into the soil")
    if at_base <= 1e-6:
        raise NotApplicable(
            "nothing loads the wall above the bottom of excavation; raise ground.minimum_ka or add a minimum surcharge"
        )
    return moment.first_fall(wall.height)


def balance_depths(moment: Profile, first: float) -> Iterator[float]:
    """`first`, and each deeper balance. The moment grows again where a layer drives more than it resists."""
    depth: float | None = first
    while depth is not None:
        yield depth
        depth = moment.first_fall(depth + 1e-6)


def no_balance(wall: Wall, bottom: float) -> CannotStand:
    return CannotStand(
        f"no embedment up to {show(bottom - wall.height, Length)} balances it, even with a factor of safety of 1.0."
    )


def deflection(wall: Wall, beam: Beam, toe: float, options: Options, *, symbol: str) -> Profile | None:
    """Zero at the point of fixity and at the toe."""
    if not wall.combination.gives_deflection:
        return pile_deflection(wall, beam, ())
    heading("Deflection, at a factor of safety of 1.0")
    named = fixity_depth.named("z_f", D=symbol) if recording() else fixity_depth
    return pile_deflection(wall, beam, (named(wall.height, options.fixity, toe - wall.height), toe))
