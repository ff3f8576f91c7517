"""Steel members to EN 1993-1-1:2005 and EN 1993-5:2007. The rules load only when a wall needs them."""

from collections.abc import Iterator

from shorecalc.api import Check, Demands, MemberCheck, Source, Wall, when
from shorecalc_eurocode.steel.basis import ID, Options


def _pile(wall: Wall, demands: Demands, options: Options) -> Iterator[Check]:
    from shorecalc_eurocode.steel.pile import pile_checks

    return pile_checks(wall, demands, options)


def _supports(wall: Wall, demands: Demands, options: Options) -> Iterator[Check]:
    from shorecalc_eurocode.steel.supports import support_checks

    return support_checks(wall, demands, options)


STEEL = MemberCheck(
    id=ID,
    title="Steel members to Eurocode 3",
    source=Source(
        "Eurocode 3",
        "CEN. Eurocode 3, Design of steel structures: EN 1993-1-1:2005, General rules; EN 1993-5:2007, Piling.",
    ),
    options=Options,
    pile=_pile,
    supports=_supports,
    loads="factored",
    applies=lambda wall: wall.pile.section is None or wall.pile.section.is_steel or bool(wall.supports),
    covers=(
        "pile.bending",
        "pile.shear",
        "pile.interaction",
        "support.strut",
        "support.waler",
        "support.waler_axial",
        "support.temperature",
    ),
    assumptions=(
        "Classes 1 and 2 are alike, as no hinge rotates. The typed yield strength must suit the thickest plate.",
        "The maximum moment and shear act together.",
        when("supports", "Each stage has its own axial load and buckling length."),
        "Loads pass through the shear center. C_1 and C_m are 1.0. Each support and brace also stops twist.",
        when(lambda wall, _: wall.pile.hole_diameter, "Concrete adds no strength."),
        when("pairs", "A pair is two members that share the load and buckle singly."),
        when("typed-section", "A section given by its properties is taken as welded."),
        when("tubes", "Every tube is taken as cold formed."),
        when("struts", "A strut is pinned, with its web vertical."),
        when("walers", "A waler has its web in line with the supports."),
    ),
    limits=(
        "Not covered: class 4, corrosion, holes, connections and concentrated forces.",
        when("supports", "The loss of a support is not covered."),
        when("channels", "Single channels, and channels in compression, are not covered."),
        when(
            "walers",
            "A waler's weight and overhanging ends are not counted, and its axial load only where it is typed.",
        ),
        when("struts", "A strut's temperature counts only where it is typed."),
        "The partial factors are options, since a national annex may change them.",
    ),
    corrections=(
        "The buckling lengths of a pile in the ground are Shorecalc's own rule.",
        when("walers", "So are a waler's moment and shear."),
        "On the safe side: a cross-section's axial load and moment add linearly, however small the load; shear "
        "reduces a class 3 section's elastic modulus; S460 takes the curves of S355.",
        when("tubes", "Shear reduces the whole of a tube's modulus."),
    ),
    verification=("The standards were not opened. Each rule agrees with at least one independent public program.",),
)
