"""Global stability by the method of slices."""

from collections.abc import Iterator

from shorecalc.api import (
    Check,
    GroundDemand,
    MemberCheck,
    PublishedExample,
    Source,
    Wall,
    hookimpl,
    may_slide,
    when,
)
from shorecalc_global_stability.options import ID, Options


def _ground(wall: Wall, demand: GroundDemand, options: Options) -> Iterator[Check]:
    from shorecalc_global_stability.check import check_stability  # only a search loads numpy

    return check_stability(wall, demand, options)


def _may_have_block(wall: Wall, options: Options) -> bool:
    """A weak layer has a neighbor on each side."""
    return len(wall.soils) + len(wall.soils_above) > 2 or options.noncircular == "always"


@hookimpl
def shorecalc_member_checks() -> Iterator[MemberCheck]:
    yield MemberCheck(
        id=ID,
        title="Global stability by the method of slices",
        source=Source(
            "Bishop (1955) and Spencer (1967)",
            "Bishop, A. W. (1955). The use of the slip circle in the stability analysis of slopes. Géotechnique 5(1). "
            "Spencer, E. (1967). A method of analysis of the stability of embankments assuming parallel inter-slice "
            "forces. Géotechnique 17(1).",
        ),
        options=Options,
        ground=_ground,
        applies=may_slide,
        covers=("stability.global",),
        slow=True,
        assumptions=(
            "At each stage, circles that pass under the toe are searched by Bishop's method.",
            when(("anchors", "deadmen"), "So are circles behind each row of ties."),
            "The lowest of each family is also solved by Spencer's, and the lower factor is taken.",
            when(
                _may_have_block,
                "A layer under the toe that is markedly weaker than both its neighbors also gets a block that slides "
                "on it.",
            ),
            "The wall has no weight.",
            when("local-load", "A surcharge of finite length is spread over that length or H, if greater."),
        ),
        corrections=(
            when(  # the working says so of each surface that it applies to
                "full",
                "Spencer's side forces may not dip against the slope. Where they would, a circle keeps Bishop's "
                "factor, and a block takes level side forces.",
            ),
            when(_may_have_block, "The rule for a weak layer is this program's."),
            when("local-load", "The spread of local loads is this program's."),
            when(lambda _, options: options.pile_shear is not None, "The cap on the pile's shear is this program's."),
        ),
        limits=(
            "Slips that do not involve the wall are not searched. The excavation is taken as wide.",
            when("slope", "A slip within the slope itself is one of those not searched."),
            when("minimum-surcharge", "The minimum surcharge is not counted."),
            when(
                _may_have_block,
                "The search for a block is not exhaustive. Where F passes by under 10 %, it is repeated twice as "
                "finely.",
            ),
        ),
        verification=("The papers were not opened. The factors agree with second-hand benchmarks.",),
    )


@hookimpl
def shorecalc_published_examples() -> Iterator[PublishedExample]:
    from shorecalc_global_stability.examples import EXAMPLES

    yield from EXAMPLES
