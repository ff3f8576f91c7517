"""AISC 360-16, the Specification for Structural Steel Buildings."""

from collections.abc import Iterator

from shorecalc.api import MemberCheck, PublishedExample, hookimpl, when
from shorecalc_aisc.basis import SOURCE, Options
from shorecalc_aisc.local import SEATS, TEST_LOAD
from shorecalc_aisc.pile import is_covered, pile_checks
from shorecalc_aisc.supports import has_members, support_checks


@hookimpl
def shorecalc_member_checks() -> Iterator[MemberCheck]:
    yield MemberCheck(
        id="aisc-360",
        title="Steel members to AISC 360",
        source=SOURCE,
        options=Options,
        pile=pile_checks,
        supports=support_checks,
        loads="either",
        applies=lambda wall: is_covered(wall) or has_members(wall),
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
            when(
                "full", "Each stage has its own moment, axial load and effective length. Flexure takes the longest L_b."
            ),
            when("supports", "Each support stops both sideways movement and twist."),
            when(
                lambda wall, _: wall.pile.unbraced_length,
                "Each brace that pile.unbraced_length stands for stops both sideways movement and twist.",
            ),
            when(lambda wall, _: wall.pile.hole_diameter, "Concrete around the pile adds no strength."),
            when("pairs", "A pair is two members that share the load and buckle singly."),
            when("typed-section", "A section given by its properties takes the stricter rules for welded members."),
            when(
                "struts",
                "A strut is pinned and loaded on its axis, with its web vertical. Its lateral braces also stop twist.",
            ),
            when(
                "walers",
                "A waler has its web in line with the supports, and is held against twist at both ends of each span.",
            ),
        ),
        limits=(
            "Not covered: torsion, bending about the weak axis, holes, connections and concentrated forces.",
            when("sheet-piling", "Sheet piling is not covered."),
            when("typed-section", "I-shapes with noncompact webs are not covered."),
            when("channels", "Noncompact channels are not covered."),
            when("tubes", "Tubes with slender webs are not covered."),
            when(
                "soldier-piles",
                "The effective lengths in the ground are Shorecalc's own rule; the Specification gives none.",
            ),
            when(
                "walers",
                "A waler's weight and overhanging ends are not counted, and its axial load only where it is typed. The "
                "rules for its moment and shear are Shorecalc's own, from statics.",
            ),
            when("struts", "A strut's temperature counts only where it is typed."),
            when(
                lambda _, options: options.support_loss,
                "The rule for the loss of a support is Shorecalc's own, from statics.",
            ),
        ),
        verification=(
            "The Specification itself was not opened. The equations agree with an independent implementation "
            "(pyaisc360) within 1 % for W and HP shapes; tubes come out from 11 % lower to 2.1 % higher. Channels and "
            "pairs were not compared. The Design Examples' figures, and ASCE 7's load factor of 1.6 on earth "
            "pressure, are second-hand.",
        ),
    )
    yield SEATS
    yield TEST_LOAD


@hookimpl
def shorecalc_published_examples() -> Iterator[PublishedExample]:
    from shorecalc_aisc.examples import EXAMPLES

    yield from EXAMPLES
