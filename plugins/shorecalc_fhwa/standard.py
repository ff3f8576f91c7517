"""GEC-4 as a standard."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from shorecalc.api import Check, Combination, Findings, Ratio, Standard, Wall, option, options, warn, when
from shorecalc_fhwa.source import GEC_4

_ARCHING = {
    "perko-boulden": "Perko and Boulden's silo model",
    "caltrans-lagging": "0.6 of the soil pressure, as Caltrans has it",
}


@options
class Options:
    factor_of_safety: Ratio = option(1.5, "Factor of safety on passive resistance, static", at_least=1, usual=(1, 3))
    seismic_factor_of_safety: Ratio = option(
        1.1, when("earthquake", "Factor of safety on passive resistance, seismic"), at_least=1
    )


def _defaults(wall: Wall, options: Options) -> Mapping[str, Any]:
    steel = ["caltrans-steel"] * wall.is_sheet + ["aisc-360"] * bool(wall.supports or not wall.is_sheet)
    rigid = wall.lagging is not None and wall.lagging.material == "concrete"
    lagging = ["full-pressure"] if rigid else ["goldberg-zoino", *_ARCHING]
    others = ["fhwa-anchors", "fhwa-axial", "base-stability", "nds-timber", "allowable-stress", "deflection-limit"]
    others += ["global-stability"]
    return {
        "methods": {
            "active": ["given-diagram", "fhwa-apparent", "rankine"],
            "passive": ["log-spiral", "rankine"],
            "seismic": "mononobe-okabe",
            "embedment": ["braced-cut", "caltrans-simplified", "fhwa-hinge"],
            "cantilever": "caltrans-simplified",
            "lagging": ["share-of-pressure", *lagging],
            "checks": [*steel, "aisc-360-seats", "anchor-test-load", "given-capacity", "rakers", "deadmen", *others],
        },
        "options": {"caltrans-steel": {"axial": True}, "nds-timber": {"load_duration": "ten-years", "incised": False}},
    }


def _combinations(wall: Wall, methods: Mapping[str, str], options: Options) -> Iterator[Combination]:
    yield Combination(name="Static", seismic=0, factor_of_safety=options.factor_of_safety)
    yield Combination(name="Seismic", limit_state="seismic", factor_of_safety=options.seismic_factor_of_safety)


def _review(wall: Wall, findings: Findings, options: Options) -> Iterable[Check]:
    """The lagging's method steps with the ground and the loads, so each side of the step says which it is."""
    if "goldberg-zoino" in findings.methods:
        text = "The lagging is from GEC-4's chart, which allows for no surcharge or earthquake. With a surcharge, its "
        warn(text + "load is calculated instead.", id="fhwa.lagging-method")
        return ()
    for id in _ARCHING.keys() & findings.methods.keys():
        warn(
            f"The load on the lagging is by {_ARCHING[id]}, and not GEC-4's. Its own chart, goldberg-zoino, is for "
            "rough-sawn timber with no surcharge, in soil of a known class.",
            id="fhwa.lagging-method",
        )
    if "nds-timber" in findings.options and not findings.options["nds-timber"].incised:
        text = (
            "The lagging is taken as untreated. If it is incised for treatment, set options.nds-timber.incised = true."
        )
        warn(text, id="fhwa.untreated-lagging")
    return ()


STANDARD = Standard(
    id="fhwa",
    title="FHWA GEC-4, Ground Anchors and Anchored Systems",
    source=GEC_4,
    options=Options,
    defaults=_defaults,
    combinations=_combinations,
    review=_review,
    assumptions=(
        "The wall is temporary, and loads are not factored.",
        when("lagging", "Timber lagging is untreated, and loaded for at most ten years."),
    ),
    limits=(
        when(
            "earthquake",
            "The seismic factor of 1.1 is applied to the passive resistance alone: members and bonds keep their "
            "static margins in an earthquake.",
        ),
    ),
    corrections=(
        "The analysis of a cantilever is not GEC-4's, but Caltrans's.",
        when("sheet-piling", "So are the stresses in sheet piling."),
        when(("soldier-piles", "struts", "walers"), "Steel shapes are by AISC 360."),
        when("lagging", "Lagging beyond GEC-4's chart is by Perko and Boulden, or else Caltrans."),
    ),
    verification=("The factors of 1.5 (5.5) and 1.1 (5.10.2.2) agree with a paraphrase of chapter 5.",),
)
