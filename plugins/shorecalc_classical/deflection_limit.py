"""The pile's maximum deflection against a limit that the project sets."""

from collections.abc import Iterator

from shorecalc.api import (
    Check,
    Demands,
    Length,
    MemberCheck,
    NotApplicable,
    Ratio,
    Size,
    Source,
    Wall,
    bad_option,
    equation,
    given,
    option,
    options,
    when,
)


@options
class DeflectionOptions:
    limit: Size | None = option(
        None, "Maximum allowable deflection", above=0, usual=(0.003, 0.2), help='Write it like "1 in" or "H/100".'
    )
    share_of_height: Ratio | None = option(
        None,
        "Maximum deflection as a fraction of the height",
        above=0,
        at_most=0.1,
        usual=(0.0005, 0.02),
        help='Write it like "0.5%" or "1/200".',
    )

    def __attrs_post_init__(self) -> None:
        if self.limit is None and self.share_of_height is None:
            fix = 'Add limit = "1 in", share_of_height = "0.5%", or both.'
            raise bad_option("deflection-limit", "limit", "No limit is given.", fix)


@equation("Δ_a", title="Allowable deflection")
def share_limit(n: Ratio, H: Length) -> Size:
    return n * H


@equation("Δ_a", title="Allowable deflection: the lesser of the two limits")
def lesser_limit(Delta_lim: Size, n: Ratio, H: Length) -> Size:
    return min(Delta_lim, n * H)


def _allowable(options: DeflectionOptions, height: float) -> float:
    limit, share = options.limit, options.share_of_height
    if share is not None:
        return share_limit(share, height) if limit is None else lesser_limit(limit, share, height)
    assert limit is not None
    return given("Δ_a", limit, Size, "Allowable deflection, as typed")


def _pile(wall: Wall, demands: Demands, options: DeflectionOptions) -> Iterator[Check]:
    if demands.deflection is None:
        raise NotApplicable(
            "no deflection was computed. It needs a pile section with a moment of inertia, and an embedment analysis "
            "that gives deflection"
        )
    deflection = given("Δ", demands.deflection, Size, "Maximum deflection of the pile")
    yield Check("pile.deflection", "Pile deflection", deflection, _allowable(options, wall.height), Size)


DEFLECTION_LIMIT = MemberCheck(
    id="deflection-limit",
    title="Pile deflection against a given limit",
    source=Source("The project's criteria", "The limit on deflection set for the project, as typed."),
    options=DeflectionOptions,
    pile=_pile,
    covers=("pile.deflection",),
    assumptions=(
        "The deflection is the maximum that the embedment analysis gives, at any depth and stage.",
        "A share, or a multiple of H, is of the wall's final height.",
        when(
            lambda _, options: options.limit and options.share_of_height,
            "Where both limits are given, the lesser governs.",
        ),
    ),
    limits=("It checks the pile alone, not the settlement or other movement of the ground behind it.",),
)
