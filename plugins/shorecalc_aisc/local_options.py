"""The options of the checks at a support, and the members that they cover."""

from shorecalc.api import (
    Demands,
    Ratio,
    Section,
    Slab,
    Stress,
    Support,
    Wall,
    option,
    options,
    when,
)


@options
class SeatOptions:
    test_factor: Ratio | None = option(
        None,
        when("anchors", "Ratio of test load to design load"),
        at_least=1,
        at_most=3,
        otherwise="the anchor check's, or else 1.33",
    )
    pile_share: Ratio = option(
        1.0,
        when("anchors", when("soldier-piles", "Share of a tested anchor's load on one soldier pile")),
        at_least=0.5,
        at_most=1,
        help="It applies under a waler. Give 0.5 where each anchor stands midway between two piles.",
    )


@options
class JackOptions(SeatOptions):
    bending_ratio: Ratio = option(0.80, "Allowable axial and bending stress in a test, over F_y", above=0, at_most=1)
    shear_ratio: Ratio = option(0.53, "Allowable shear stress in a test, over F_y", above=0, at_most=0.6)
    soil_modulus: Stress = option(
        "10 MPa",
        "Modulus of the soil behind the wall, E_s",
        above=0,
        usual=(2e6, 5e8),
        help="Softer soil gives more moment. A layer near the anchor that has a lower modulus typed replaces it.",
    )


def test_factor(demands: Demands, settings: SeatOptions) -> tuple[float, str]:
    """The factor, and where it comes from."""
    if settings.test_factor:
        return settings.test_factor, "as given"
    return (demands.test_factor, "as in the check of the anchors") if demands.test_factor else (1.33, "by default")


def _is_open(section: Section | None) -> bool:
    return section is not None and section.is_steel and (section.single or section).shape in ("I", "channel")


def seated_members(wall: Wall, row: Support) -> list[str]:
    """Those of a row that have a flange and a single web to check."""
    if isinstance(row, Slab):
        return []
    pile = not wall.is_sheet and (wall.pile.section is None or _is_open(wall.pile.section))
    return ["pile"] * pile + ["waler"] * _is_open(row.waler)
