"""Union Pacific's guidelines as a standard, and their advice to a project that names none."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from shorecalc.api import (
    Check,
    Combination,
    Findings,
    Raker,
    Ratio,
    Source,
    Standard,
    Strut,
    Wall,
    option,
    options,
    warn,
    when,
)


@options
class Options:
    factor_of_safety: Ratio = option(
        1.3,
        "Factor of safety on passive resistance, static",
        at_least=1,
        usual=(1, 3),
        help="It is in addition to the railroad's factor on the depth, which is wall.embedment_factor.",
    )
    seismic_factor_of_safety: Ratio = option(
        1.1, when("earthquake", "Factor of safety on passive resistance, seismic"), at_least=1
    )


def _defaults(wall: Wall, options: Options) -> Mapping[str, Any]:
    loaded = bool(wall.pile.axial_load) or any(row.pulls and row.inclination for row in wall.supports)
    framed = any(wall.is_sheet or row.waler or isinstance(row, Strut) for row in wall.supports)
    by_aisc = framed or (loaded and not wall.is_sheet)
    steel = ["caltrans-steel"] * (wall.is_sheet or not by_aisc) + ["aisc-360"] * by_aisc
    others = ["fhwa-anchors", "fhwa-axial", "base-stability", "nds-timber", "allowable-stress", "deflection-limit"]
    others += ["global-stability"]
    return {
        "methods": {
            "active": ["given-diagram", "caltrans-apparent", "rankine"],
            "passive": "log-spiral" if any(isinstance(row, Raker) for row in wall.supports) else "rankine",
            "seismic": "mononobe-okabe",
            # The rigorous method adds nothing of its own to the depth that the railroad's factor multiplies.
            "embedment": ["braced-cut", "caltrans-rigorous", "caltrans-free-earth"],
            "cantilever": "caltrans-rigorous",
            "lagging": "full-pressure",
            "checks": [*steel, "aisc-360-seats", "anchor-test-load", "given-capacity", "rakers", "deadmen", *others],
        },
        "wall": {"embedment_factor": 1.5 if wall.supports else 1.3},
        "ground": {"cohesive_backfill": "apparent"} if any(soil.cohesion for soil in wall.soils) else {},
        "options": {
            "caltrans-steel": {"railroad": True, "axial": loaded},
            "anchor-test-load": {"bending_ratio": 0.55, "shear_ratio": 0.35},
        },
    }


def _combinations(wall: Wall, methods: Mapping[str, str], options: Options) -> Iterator[Combination]:
    yield Combination(name="Static", seismic=0, factor_of_safety=options.factor_of_safety)
    yield Combination(name="Seismic", limit_state="seismic", factor_of_safety=options.seismic_factor_of_safety)


def _advice(wall: Wall, findings: Findings) -> None:
    if any(x.type == "railroad" for x in wall.surcharges) and all(x.id != "pile.deflection" for x in findings.checks):
        text = 'Shoring beside a railroad needs a deflection check (Caltrans 7-3). Select "deflection-limit".'
        warn(text, id="railroad.deflection")


def _review(wall: Wall, findings: Findings, options: Options) -> Iterable[Check]:
    from shorecalc_railroad.review import review  # every run loads this module, for its advice

    return review(wall, findings)


STANDARD = Standard(
    id="railroad",
    title="Temporary shoring beside a railroad",
    source=Source(
        "Union Pacific",
        "Union Pacific Railroad and BNSF Railway. Guidelines for Temporary Shoring, as on Union Pacific's undated web "
        "pages, which follow the 2002 AREMA Manual.",
    ),
    options=Options,
    defaults=_defaults,
    combinations=_combinations,
    review=_review,
    advice=_advice,
    assumptions=(
        "The track carries Cooper E80, with its centerline at least 12 ft from the wall. Steel takes 0.55 F_y, and "
        "0.35 F_y in shear, with no overstress.",
        when("lagging", "Lagging takes the full pressure."),
        "The embedment is 1.3 times the depth calculated, or 1.5 times with supports.",
    ),
    limits=(
        "The railroad's current rules govern, with its limits on deflection and on the height of a cantilever, for "
        "which there are no defaults.",
        "The factors on passive resistance are not the railroad's. Nor are the earth pressures and analyses "
        "(Caltrans).",
        when("anchors", "Nor are the checks of ground anchors (GEC-4)."),
    ),
    corrections=(
        when("sheet-piling", "Sheet piling is held to 0.55 F_y too, where the pages allow 2/3 F_y."),
        when("struts", "Struts take the 1.5 on the embedment too."),
    ),
    verification=("A later edition of the guidelines exists, and was not read.",),
)
