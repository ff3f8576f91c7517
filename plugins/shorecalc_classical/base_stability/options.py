"""The options of `base-stability`, and the form that its checks share."""

from shorecalc.api import Check, Depth, Length, Ratio, bad_option, option, options, specify, when

ID = "base-stability"


@options
class BaseOptions:
    width: Length | None = option(
        None, "Excavation width, B", at_least=0.1, usual=(0.5, 300), help="Leave this out for a wide or one-sided cut."
    )
    length: Length | None = option(
        None, "Excavation length, L", at_least=0.1, help="Leave this out for a long excavation."
    )
    nc: Ratio | None = option(
        None, "Bearing capacity factor, N_c", at_least=4, at_most=9.5, help="This value replaces Skempton's factor."
    )
    heave_factor: Ratio = option(
        1.5, when("clay", "Required factor of safety against heave"), at_least=1, usual=(1.2, 3)
    )
    piping_factor: Ratio = option(
        1.5, when("water", "Required factor of safety against piping"), at_least=1, usual=(1.2, 5)
    )
    uplift_factor: Ratio = option(
        1.25, when("water", "Required factor of safety against uplift"), at_least=1, usual=(1.1, 2)
    )
    head_share: Ratio | None = option(
        None,
        when("water", "Fraction of head lost on the excavation side"),
        above=0,
        at_most=1,
        usual=(0.35, 1),
        otherwise="ground.head_share, the linear rule's, or else 1",
        help="Take this value from a flow net.",
    )
    confined_top: Depth | None = option(
        None,
        "Depth to the top of the confined layer",
        above=0,
        at_most=300,
        help="The depth is measured from the top of the wall.",
    )
    confined_layer: int | None = option(
        None, "Confined soil layer number", at_least=1, help="Give this instead of the depth to the top of the layer."
    )
    piezometric_level: Depth | None = option(
        None,
        "Piezometric depth of the confined water",
        at_least=-300,
        at_most=300,
        help="The depth is measured from the top of the wall, and is negative above it.",
    )

    def __attrs_post_init__(self) -> None:
        if self.length is not None and self.width is None:
            raise bad_option(ID, "width", "A length is given with no width.", "Add the width, or remove the length.")
        if self.length is not None and self.width is not None and self.length < self.width * (1 - 1e-9):
            raise bad_option(ID, "length", "This is less than the width.", "Give the shorter side as the width.")
        if self.confined_top is not None and self.confined_layer is not None:
            raise bad_option(ID, "confined_top", "The confined layer is given twice.", "Remove this or confined_layer.")


def factor_check(mode: str, required: float, achieved: float, reason: str) -> Check:
    """The factor required is the demand, and the factor achieved is the capacity."""
    specify(f"ground.{mode}_factor", f"Factor of safety against {mode}", achieved, Ratio, found=True)
    return Check(f"ground.{mode}", f"Factor of safety against {mode}", required, achieved, Ratio, reason=reason)


def ruled_out(mode: str, why: str) -> list[Check]:
    return [Check.ruled_out(f"ground.{mode}", f"{mode.capitalize()} does not arise: {why}.")]
