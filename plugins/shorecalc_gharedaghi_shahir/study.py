"""What the paper studied, and the rules that both diagrams follow outside it."""

from shorecalc.api import (
    Angle,
    Length,
    NotApplicable,
    Pressure,
    Ratio,
    Soil,
    Source,
    Wall,
    given,
    show,
    warn,
)

PAPER = Source(
    "Gharedaghi and Shahir (2018)",
    "Gharedaghi, H. and Shahir, H. (2018). Parametric assessment of lateral pressure on piles and laggings in an "
    "anchorage system.",
)
RANGE = (
    "Fitted to finite element models of soldier piles in one dry, level soil: H 12 to 24 m, spacing 2 to 4 m, q up to "
    "150 kPa, φ 32° to 36°, c up to 30 kPa. Outside that it warns. The authors call the relations preliminary."
)
COHESION = (
    "Cohesion counts in full where K_a is at least 0.259 and c/(γH) at most 0.132, which covers the range studied. "
    "Elsewhere the soil's share has a floor, with K_min the lesser of K_a and the minimum coefficient"
)
_SLACK = 1e-6  # so that a limit typed in other units is still inside


def require_anchors(wall: Wall) -> None:
    if any(support.type != "anchor" for support in wall.supports):
        raise NotApplicable("it was fitted to prestressed anchors, and this wall has struts")
    if len({support.depth for support in wall.supports}) < 2:
        raise NotApplicable(f"it needs at least 2 rows of anchors, and this wall has {len(wall.supports) or 'none'}")


def cohesion_of(soil: Soil) -> float:
    """An equivalent fluid pressure already allows for the cohesion."""
    return 0.0 if soil.has_fluid_pressure() else soil.cohesion


def cohesion_as_studied(K_a: float, c: float, gamma: float, H: float) -> bool:
    """Whether cohesion relieves no more than at the corner of the range: φ 36°, c 30 kPa, γ 19 kN/m³ and H 12 m."""
    return not c or (K_a >= 0.259 and c <= 0.132 * gamma * H)


def least_coefficient(wall: Wall, K_a: float) -> float:
    return given("K_min", min(K_a, wall.ground.minimum_ka), Ratio, "The lesser of K_a and the minimum coefficient")


def warn_of_cohesion(equation: str, share: float, floor: float) -> None:
    if share <= 0:
        outcome = "The floor from ground.minimum_ka is used" if floor else "With no floor, the soil puts no load on it"
        warn(
            f"Cohesion takes the soil's share of Gharedaghi and Shahir's {equation} to zero. {outcome}.",
            id="gharedaghi-shahir.zero-soil-load",
        )
    elif share < floor:
        warn(
            f"Cohesion takes Gharedaghi and Shahir's {equation} below the floor from ground.minimum_ka, which is used "
            "instead.",
            id="gharedaghi-shahir.minimum-ka-used",
        )


def warn_outside_range(wall: Wall) -> None:
    # A warning of its own, so that an earlier stage does not repeat all the others with it.
    if not 12 - _SLACK <= wall.height <= 24 + _SLACK:
        warn(
            f"Gharedaghi and Shahir did not study a depth of cut outside {show(12.0, Length)} to {show(24.0, Length)}.",
            id="gharedaghi-shahir.depth-outside-study",
        )
    soils = [layer.soil for layer in wall.layers(0.0, wall.height)]
    ranges = (
        ("a pile spacing", [] if wall.is_sheet else [wall.tributary_width], 2.0, 4.0, Length),
        ("a surcharge", [wall.uniform_surcharge()], 0.0, 150e3, Pressure),
        ("a friction angle", [s.friction_angle for s in soils if s.friction_angle is not None], 32.0, 36.0, Angle),
        ("a cohesion", [soil.cohesion for soil in soils], 0.0, 30e3, Pressure),
    )
    found = [
        f"{name} outside {show(low, kind)} to {show(high, kind)}"
        for name, values, low, high, kind in ranges
        if any(not low * (1 - _SLACK) <= value <= high * (1 + _SLACK) for value in values)
    ]
    water = wall.ground.water_behind
    unlike = {
        "sheet piles": wall.is_sheet,
        "layered ground": len({(s.typed_unit_weight, s.friction_angle, s.cohesion, s.ka) for s in soils}) > 1,
        "a typed coefficient": any(soil.ka or soil.has_fluid_pressure() for soil in soils),
        "water above the bottom of excavation": water is not None and water < wall.height,
        "a slope": wall.surface(behind=True).highest > 0 or wall.surface(behind=True).lowest < 0,
    }
    found += [name for name, present in unlike.items() if present]
    if found:
        warn(f"Gharedaghi and Shahir did not study {'; '.join(found)}.", id="gharedaghi-shahir.outside-study")
