"""Sheet piles and British sections beyond the core's tables. docs/sections.md says how each table was checked."""

from collections.abc import Iterator
from functools import partial

from shorecalc.api import SectionFamily, hookimpl

_PZC = "A PZC table; confirm with the mill"
_ARCELOR = "ArcelorMittal's table"
_BRITISH = "Computed from the dimensions of the British universal sections"


@hookimpl
def shorecalc_sections() -> Iterator[SectionFamily]:
    from shorecalc_sections.rolled import universal_sections
    from shorecalc_sections.sheets import sheet_piles

    yield SectionFamily("PZC", _PZC, partial(sheet_piles, "PZC", "outer"), rolled=True)
    yield SectionFamily("AZ", _ARCELOR, partial(sheet_piles, "AZ", "outer"), rolled=True)
    for name in ("PU", "GU"):
        yield SectionFamily(name, _ARCELOR, partial(sheet_piles, name, "neutral-axis"), rolled=True)
    for name in ("UB", "UC", "UBP"):
        yield SectionFamily(name, _BRITISH, partial(universal_sections, name), rolled=True)
