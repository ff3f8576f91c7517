"""Timber lagging to EN 1995-1-1:2004."""

from shorecalc.api import MemberCheck, Source, Wall
from shorecalc_eurocode.timber.boards import lagging_checks
from shorecalc_eurocode.timber.material import ID, Options


def _applies(wall: Wall) -> bool:
    boards = wall.lagging
    if boards is None or boards.material != "timber":
        return False
    return bool(boards.species or boards.grade or not (boards.allowable_bending or boards.allowable_shear))


TIMBER = MemberCheck(
    id=ID,
    title="Timber lagging to Eurocode 5",
    source=Source(
        "Eurocode 5",
        "CEN. Eurocode 5, Design of timber structures: EN 1995-1-1:2004, with A1:2008. Strength classes: EN 338:2016.",
    ),
    options=Options,
    lagging=lagging_checks,
    loads="factored",
    applies=_applies,
    covers=("lagging.bending",),
    assumptions=(
        "A board is solid and unnotched, at its actual size, and loaded on its wide face. Boards share no load.",
        "One load duration serves the whole load. Shear is taken at the flange, unreduced.",
        "Bearing takes k_c,90 = 1 and the actual contact length, which is on the safe side.",
    ),
    limits=("Deflection, creep and decay are not checked.",),
    verification=(
        "The standards were not opened. The strength classes agree with two independent public programs, and each "
        "factor with at least one.",
    ),
)
