"""The manual as a standard, and its advice to a project that names none."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from shorecalc.api import (
    CALTRANS,
    FT,
    PSF,
    Check,
    Combination,
    Findings,
    Length,
    Pressure,
    Pressures,
    Profile,
    Ratio,
    Source,
    Standard,
    Strut,
    Wall,
    option,
    options,
    show,
    warn,
    when,
)

_MINIMUM, _MINIMUM_DEPTH = 72 * PSF, 10 * FT  # 5-1.01
_SHORT_TERM = 90  # days, 6-4


@options
class Options:
    factor_of_safety: Ratio = option(1.3, "Factor of safety on passive resistance, static", at_least=1, usual=(1, 3))
    seismic_factor_of_safety: Ratio = option(
        1.1, when("earthquake", "Factor of safety on passive resistance, seismic"), at_least=1
    )
    days_open: int | None = option(
        None,
        "Days that the excavation is open",
        at_least=1,
        otherwise="over 90",
        help="An overstress needs 90 or less.",
    )
    dynamic_loads: bool | None = option(
        None,
        "Dynamic loads, such as traffic or pile driving",
        otherwise="true with any live surcharge but the minimum",
        help="They bar an overstress. A surcharge of the type traffic or railroad always does.",
    )


def _bars_overstress(wall: Wall, options: Options) -> bool:
    live = any(load.category == "live" and load.type != "minimum" for load in wall.surcharges)
    dynamic = live if options.dynamic_loads is None else options.dynamic_loads
    dynamic |= any(load.type in ("traffic", "railroad") for load in wall.surcharges)
    return dynamic or options.days_open is None or options.days_open > _SHORT_TERM


def _defaults(wall: Wall, options: Options) -> Mapping[str, Any]:
    railroad = any(load.type == "railroad" for load in wall.surcharges)
    loaded = bool(wall.pile.axial_load) or any(row.pulls and row.inclination for row in wall.supports)
    framed = any(wall.is_sheet or row.waler or isinstance(row, Strut) for row in wall.supports)
    by_aisc = framed or (loaded and not wall.is_sheet)
    steel = ["caltrans-steel"] * (wall.is_sheet or railroad or not by_aisc) + ["aisc-360"] * by_aisc
    rigid = wall.lagging is not None and wall.lagging.material == "concrete"
    others = ["fhwa-anchors", "fhwa-axial", "base-stability", "nds-timber", "allowable-stress", "deflection-limit"]
    others += ["global-stability"]
    return {
        "methods": {
            "active": ["given-diagram", "caltrans-apparent", "rankine"],
            "passive": ["log-spiral", "rankine"],
            "seismic": "mononobe-okabe",
            "embedment": ["braced-cut", "caltrans-simplified", "caltrans-free-earth"],
            "cantilever": "caltrans-simplified",
            "lagging": ["share-of-pressure", "full-pressure" if rigid else "caltrans-lagging"],
            "checks": [*steel, "aisc-360-seats", "anchor-test-load", "given-capacity", "rakers", "deadmen", *others],
        },
        "ground": {"cohesive_backfill": "apparent"} if any(soil.cohesion for soil in wall.soils) else {},
        "surcharge": [{"type": "minimum"}],
        "options": {
            "global-stability": {"required_factor": 1.25},  # 10-5.05
            "caltrans-steel": {"axial": loaded, "overstress_barred": _bars_overstress(wall, options)},
            "anchor-test-load": {"bending_ratio": 0.55, "shear_ratio": 0.35} if railroad else {},
        },
    }


def _combinations(wall: Wall, methods: Mapping[str, str], options: Options) -> Iterator[Combination]:
    yield Combination(name="Static", seismic=0, factor_of_safety=options.factor_of_safety)
    yield Combination(name="Seismic", limit_state="seismic", factor_of_safety=options.seismic_factor_of_safety)


def _lowest_surcharge(wall: Wall, pressures: Pressures) -> float:
    depth = min(_MINIMUM_DEPTH, wall.height)
    parts = [(category, full) for category, _, full in pressures.uniform_parts]
    parts += zip(pressures.lagging_categories, (each for _, each in pressures.full_others), strict=True)
    total = sum((each for category, each in parts if category != "seismic"), Profile())
    return min(p for _, p in total.split([0.0, depth]).clip(0.0, depth).turning_points()) if total else 0.0


def _warn_of_minimum(wall: Wall, findings: Findings, fix: str) -> None:
    if not wall.surcharges or _lowest_surcharge(wall, findings.pressures) < _MINIMUM * (1 - 1e-9):
        warn(
            f"Caltrans asks for at least {show(_MINIMUM, Pressure)} of lateral surcharge over the top "
            f"{show(_MINIMUM_DEPTH, Length)} of every wall (5-1.01). {fix}",
            id="caltrans.minimum-surcharge",
        )


def _warn_of_height(wall: Wall) -> None:
    if wall.is_sheet and not wall.supports and wall.height > 18 * FT + 1e-6:
        text = "A cantilever sheet pile wall is seldom used over 18 ft (5.5 m), for its deflection (Caltrans 7-1)."
        warn(text, id="wall.tall-cantilever")


def _advice(wall: Wall, findings: Findings) -> None:
    _warn_of_height(wall)
    by_manual = any(each.source.name.startswith(CALTRANS.name) for each in findings.methods.values())
    if by_manual and all(load.type != "minimum" for load in wall.surcharges):
        _warn_of_minimum(wall, findings, 'Add a [[surcharge]] with type = "minimum".')


def _review(wall: Wall, findings: Findings, options: Options) -> Iterable[Check]:
    _warn_of_height(wall)
    if any(load.type == "minimum" and _is_lowered(load) for load in wall.surcharges):
        _warn_of_minimum(wall, findings, "The project's own minimum is less.")
    if any(load.type == "railroad" for load in wall.surcharges):
        text = 'Shoring beside a track must also meet the railroad\'s own rules. Compare standard = "railroad".'
        warn(text, id="caltrans.railroad")
    return ()


def _is_lowered(minimum: Any) -> bool:
    return bool(minimum.pressure < _MINIMUM * (1 - 1e-9) or minimum.bottom < _MINIMUM_DEPTH - 1e-9)


STANDARD = Standard(
    id="caltrans",
    title="Caltrans Trenching and Shoring Manual",
    source=Source(
        "Caltrans Trenching and Shoring Manual, 2025",
        "California Department of Transportation. Trenching and Shoring Manual, 2011, Revision 2 of July 2025.",
    ),
    options=Options,
    defaults=_defaults,
    combinations=_combinations,
    review=_review,
    advice=_advice,
    assumptions=(
        "Loads are not factored. The minimum surcharge is 72 psf over the top 10 ft (5-1.01).",
        when("cohesion", "Cohesive soil in the cut takes an apparent coefficient (4-4)."),
        when(
            lambda _, options: options.days_open is not None,
            "An overstress applies only where it is typed, for 90 days or less with no dynamic load or railroad, and "
            "never to a strut (6-4).",
        ),
    ),
    limits=(
        when("earthquake", "The seismic factor of 1.1 is not the manual's, but GEC-4's."),
        when(
            ("supports", lambda wall, _: wall.pile.axial_load),
            "Any checks of anchors and of axial capacity are GEC-4's.",
        ),
    ),
    corrections=(
        when(
            "cohesion",
            "Eq. 4-4-16 is for one dry soil. Here each layer takes the total stress at the bottom of excavation, "
            "with any uniform surcharge, and its coefficient is never above its own K_a.",
        ),
    ),
    verification=("The rules agree with a paraphrase of the manual.",),
)
