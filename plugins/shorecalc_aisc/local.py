"""The two checks of what happens at a support. Their rules load only when a wall needs them."""

from collections.abc import Iterator

from shorecalc.api import (
    Anchor,
    Check,
    Demands,
    MemberCheck,
    Source,
    Wall,
    when,
)
from shorecalc_aisc.basis import SOURCE
from shorecalc_aisc.local_options import JackOptions, SeatOptions, seated_members


def _seats(wall: Wall, demands: Demands, settings: SeatOptions) -> Iterator[Check]:
    from shorecalc_aisc.seats import seat_checks

    return seat_checks(wall, demands, settings)


def _test_load(wall: Wall, demands: Demands, settings: JackOptions) -> Iterator[Check]:
    from shorecalc_aisc.jacking import jacking_checks

    return jacking_checks(wall, demands, settings)


SEATS = MemberCheck(
    id="aisc-360-seats",
    title="Flanges and webs under seats, to AISC 360 J10",
    source=SOURCE,
    options=SeatOptions,
    supports=_seats,
    loads="either",
    applies=lambda wall: any(seated_members(wall, row) for row in wall.supports),
    covers=("support.seat",),
    assumptions=(
        "The force is centered on the web. The loaded flange cannot move sideways.",
        when("pairs", "A pair shares the force equally."),
        when("walers", "A waler runs on past each seat and pile by more than its own depth."),
        when("struts", when("soldier-piles", "A strut may stand opposite a soldier pile.")),
        when("deadmen", "A tie rod may pull on a flange."),
    ),
    limits=(
        "Not covered: web sidesway buckling, stiffeners, plates, welds and bolts.",
        when("tubes", "Tubes are not covered."),
        when("sheet-piling", "Sheet piling is not covered."),
    ),
    corrections=(
        when(
            lambda wall, _: any(row.bearing_length is None for row in wall.supports),
            "The default bearing length is this program's own. It is listed among the sizes to be provided.",
        ),
    ),
    verification=(
        "The Specification itself was not opened. The equations agree with an independent implementation (pyaisc360).",
    ),
)

TEST_LOAD = MemberCheck(
    id="anchor-test-load",
    title="The pile under each anchor's test load",
    source=Source("Shorecalc", "Shorecalc's own rule, from statics and the beam on an elastic foundation."),
    options=JackOptions,
    supports=_test_load,
    loads="either",
    applies=lambda wall: (
        any(isinstance(row, Anchor) for row in wall.supports)
        and (wall.pile.section is None or wall.pile.section.is_steel)
    ),
    covers=("pile.test_load",),
    assumptions=(
        "The jack pushes the pile into the soil behind it, which pushes back evenly over a length L.",
        when("lagging", "The lagging is tight against the soil."),
        "The anchor and the soil keep the pile from buckling during the test.",
        when("sheet-piling", "A waler spreads the load on sheet piling over the anchors' spacing."),
    ),
    limits=("Passive failure behind the top anchor is a check of its own, with the anchors'.",),
    corrections=(
        "The rule is this program's own.",
        when("full", "It is set to be safe against an analysis of the pile on soil springs while it is stressed."),
        "The default stresses are this program's own: 0.60 F_y and 0.40 F_y, raised by a third for a short test.",
    ),
)
