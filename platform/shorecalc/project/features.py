"""What a case has, by the names that a method's sentences and the listing of inputs ask for."""

from shorecalc.methods.sentences import Feature
from shorecalc.model.members import Anchor, Deadman, Raker, Strut
from shorecalc.model.surcharges import Minimum, Railroad, Traffic
from shorecalc.project.case import Case


def features_of(case: Case) -> set[Feature]:
    """Each is there if it is at any stage, or in any layer however deep."""
    wall, ground, rows, loads = case.wall, case.wall.ground, case.wall.supports, case.wall.surcharges
    soils = [*wall.soils, *(soil for soil, _ in wall.soils_above)]
    options = [chosen.options for chosen in case.methods.selected]
    sections = case.sections
    broken = bool(ground.surface_behind or ground.surface_in_front or ground.slope_height) or any(
        isinstance(row, Raker) and row.has_berm for row in rows
    )
    levels = [ground.water_behind, ground.water_in_front]
    levels += [level for stage in wall.later for level in (stage.water_behind, stage.water_in_front)]
    levels += [getattr(each, "piezometric_level", None) for each in options]
    has: dict[Feature, object] = {
        "sand": any(not (soil.is_clay or soil.rock) for soil in soils),
        "clay": any(soil.is_clay for soil in soils),
        "cohesion": any(soil.cohesion or soil.is_clay for soil in soils),
        "rock": any(soil.rock for soil in soils),
        "layers": len(soils) > 1,
        "wall-friction": any(soil.wall_friction for soil in soils),
        "typed-pressure": any(s.ka is not None or s.has_fluid_pressure() or s.has_typed_passive for s in soils),
        "water": any(level is not None for level in levels) or ground.tension_crack == "flooded",
        "slope": broken or ground.slope_behind or ground.slope_in_front,
        "broken-ground": broken,
        "surcharge": loads,
        "local-load": any(not isinstance(x, Minimum) and (not x.is_uniform or x.bottom is not None) for x in loads),
        "minimum-surcharge": any(isinstance(load, Minimum) for load in loads),
        "traffic": any(isinstance(load, Traffic) for load in loads),
        "railroad": any(isinstance(load, Railroad) for load in loads)
        or any(getattr(each, "railroad", False) for each in options),
        "earthquake": any(getattr(chosen.method, "seismic", False) for chosen in case.methods.selected)
        or any(load.category == "seismic" for load in loads)
        or any(each.limit_state == "seismic" for each in case.combinations)
        or any(getattr(each, "kh", None) for each in options),
        "permanent-load": wall.pile.axial_load or any(load.category == "permanent" for load in loads),
        "load-factors": case.is_factored,
        "service-loads": not case.is_factored,
        "soldier-piles": not wall.is_sheet,
        "sheet-piling": wall.is_sheet,
        "lagging": wall.lagging,
        "tubes": any(section.shape in ("box", "round") for section in sections),
        "channels": any(section.shape == "channel" for section in sections),
        "pairs": any(section.single for section in sections),
        "typed-section": any(not section.family for section in sections),
        "cantilever": not rows,
        "supports": rows,
        "one-row": len(rows) == 1,
        "rows": len(rows) > 1,
        "anchors": any(isinstance(row, Anchor) for row in rows),
        "struts": any(isinstance(row, Strut) for row in rows),
        "rakers": any(isinstance(row, Raker) for row in rows),
        "deadmen": any(isinstance(row, Deadman) for row in rows),
        "walers": any(wall.is_sheet or wall.needs_waler(row) for row in rows),
        "later-stages": wall.later,
    }
    return {name for name, found in has.items() if found}
