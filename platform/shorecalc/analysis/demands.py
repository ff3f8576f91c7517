"""The envelope over every stage and combination: the embedment, the pile's demands and the support loads."""

from collections.abc import Callable, Sequence
from itertools import pairwise, takewhile
from math import inf

from shorecalc.analysis.cautions import deflection_note
from shorecalc.analysis.combinations import ultimate, unfactored
from shorecalc.analysis.stages import StageAnalysis
from shorecalc.mechanics.profile import Profile
from shorecalc.methods.results import Demands, Origin, PileResponse, StageDemand, SupportDemand
from shorecalc.model.members import Raker
from shorecalc.model.wall import Wall
from shorecalc.record.equation import equation
from shorecalc.record.functions import cos, tan
from shorecalc.record.recorder import chapter, given, heading, note, recording, repeat, show, table, trial, warn
from shorecalc.units.kinds import Angle, Force, Length, LineLoad, Moment, Ratio, Size


@equation("D", title="Embedment required below the final bottom of excavation")
def _embedment(z_toe: Length, H: Length) -> Length:
    return z_toe - H


@equation("D", title="Embedment with the project's increase")
def _increased(k_D: Ratio, D_a: Length) -> Length:
    return k_D * D_a


@equation("D_req", title="Embedment required, no less than the project's minimum")
def _with_minimum(D: Length, D_min: Length) -> Length:
    return max(D, D_min)


@equation("T_h", title="Horizontal load per length of wall")
def _horizontal_load(T: Force, s: Length) -> LineLoad:
    return T / s


@equation("T_a", title="Load along one support")
def _axial_load(T_h: LineLoad, s_h: Length, alpha: Angle) -> Force:
    return T_h * s_h / cos(alpha)


@equation("T_v", title="Downward load on one pile")
def _vertical_load(T: Force, alpha: Angle) -> Force:
    return T * tan(alpha)


_Solved = list[tuple[StageAnalysis, PileResponse]]


def demands_of(wall: Wall, stages: Sequence[StageAnalysis]) -> Demands | None:
    """The case's own envelope, which is factored if any combination is. None where any stage has no solution."""
    chapter("Stages and supports" if wall.supports else "Embedment provided")
    if any(stage.response is None for stage in stages):
        return None
    if len(stages) > 1 and recording():
        _record_stages(wall, _solved(stages))
    if not any(stage.wall.combination.is_factored for stage in stages):
        found = envelope(wall, stages)
        _warn_of_light_rows(wall, found.pressures.driving, found.supports)
        return found
    factored = envelope(wall, ultimate(stages), title="Factored support loads")
    service = envelope(wall, unfactored(stages), factored, title="Support loads with no load factors")
    _warn_of_light_rows(wall, service.pressures.driving, service.supports)
    with trial():
        names = dict.fromkeys(stage.combination for stage in ultimate(stages))
        runs = ([stage for stage in stages if stage.combination == name] for name in names)
        each = [envelope(wall, run, factored) for run in runs] if len(names) > 1 else [factored]
        if len(names := dict.fromkeys(stage.combination for stage in unfactored(stages))) > 1:
            runs = ([stage for stage in stages if stage.combination == name] for name in names)
            service = service._replace(combinations=tuple([envelope(wall, run, factored) for run in runs]))

    def with_service(one: Demands) -> Demands:
        rows = [row._replace(prestress=x.prestress) for row, x in zip(one.supports, service.supports, strict=True)]
        origins = {**one.origins, **{what: at for what, at in service.origins.items() if what == "deflection"}}
        return one._replace(service=service, deflection=service.deflection, supports=tuple(rows), origins=origins)

    return with_service(factored)._replace(combinations=tuple(map(with_service, each)))


def _solved(stages: Sequence[StageAnalysis]) -> _Solved:
    return [(stage, stage.response) for stage in stages if stage.response is not None]


def envelope(
    wall: Wall, stages: Sequence[StageAnalysis], pile: Demands | None = None, title: str = "Support loads"
) -> Demands:
    """Of stages that all have a solution. `pile` is an envelope that has already set the embedment."""
    solved = _solved(stages)
    origins: dict[str, Origin] = {}

    def maximum(
        what: str, of: Callable[[StageAnalysis, PileResponse], float | None], among: _Solved = solved
    ) -> float | None:
        """None unless every stage has a value. Of equal values, the last is taken."""
        values = [(value, stage) for stage, response in among if (value := of(stage, response)) is not None]
        if not values or len(values) < len(among):
            return None
        value, stage = max(reversed(values), key=lambda pair: pair[0])
        origins[what] = stage.origin
        return value

    toe = maximum("embedment", lambda stage, _: stage.toe)
    # Of the finished wall's combinations, the one that needs the deepest toe speaks for it.
    finals = [pair for pair in solved if pair[0].is_final]
    finals = [pair for pair in finals if pile is None or pair[0].wall.combination.gives_deflection] or finals
    final, response = max(finals, key=lambda pair: pair[0].toe or inf)
    if pile is not None:
        lateral, required = pile.lateral, pile.required
    else:
        lateral = required = None if toe is None else _required(wall, solved, origins["embedment"], final)
        if required is not None and wall.minimum_embedment is not None:
            required = _with_minimum(required, wall.minimum_embedment)
    supports, downward = [], {}
    stressed = {
        row.key: load
        for stage, own in solved
        if stage.combination == final.combination
        for row, load in zip(stage.wall.supports, own.prestress, strict=False)
    }
    if wall.supports:
        heading(title)
        note("T is the maximum horizontal load on one pile over the stages, s the width of wall that it carries.")
    for support in repeat(wall.supports, lambda support: f"Support {support.number}"):
        loads = [(load, stage.origin) for stage in reversed(stages) for load in stage.reactions(support)]
        if not loads:
            fix = "Give the stage that installs it no backfill above it, or remove the row."
            raise support.fault(
                "depth", "This row is buried as soon as it is installed, so no stage gives its load.", fix
            )
        load, origins[support.key] = max(loads, key=lambda pair: pair[0])
        horizontal = _horizontal_load(load, wall.tributary_width)
        along = _axial_load(horizontal, wall.support_spacing(support), support.inclination)
        prestress = stressed.get(support.key, support.prestress)
        supports.append(SupportDemand(support, horizontal, along, origins[support.key].stage, prestress))
        if support.pulls:
            downward[support.key] = _vertical_load(max(load, 0.0), support.inclination)
        elif support.inclination and not isinstance(support, Raker):
            text = f"Strut {support.number} is inclined; its vertical load and its footing are not checked."
            warn(text, id="support.inclined-strut")
    carried = max([stage.wall.pile.axial_load for stage in stages])
    axial = sum(downward.values(), carried)
    if downward:
        factor = f" × {carried / wall.pile.axial_load:g}" if carried != wall.pile.axial_load else ""
        added = f", plus the additional axial load{factor}" * bool(carried)
        given("P", axial, Force, f"Compression on one pile: the sum of T_v{added}")

    earlier = {stage.name for stage in takewhile(lambda stage: not stage.is_final, stages)}

    def at_stage(stage: StageAnalysis, own: PileResponse) -> StageDemand:
        rows, dug = [*stage.wall.supports, *stage.wall.buried], final.wall.supports
        if stage.name in earlier:  # with the one to be installed
            rows = list(dug[: len(rows) + 1])
        load = sum((downward.get(key, 0.0) for key in dict.fromkeys(row.key for row in rows)), carried)
        is_later = not stage.is_final and stage.name not in earlier
        return StageDemand(stage.name, stage.wall, own.required, own.moment, load, is_later)

    moving = [pair for pair in solved if pair[0].wall.combination.gives_deflection]
    return Demands(
        moment=maximum("moment", lambda _, response: response.moment) or 0.0,
        shear=maximum("shear", lambda _, response: response.shear) or 0.0,
        deflection=maximum("deflection", lambda stage, _: stage.deflection, moving),
        axial_load=axial,
        embedment=required if wall.embedment is None else wall.embedment,
        supports=tuple(supports),
        response=response,
        pressures=final.pressures,
        stages=tuple([at_stage(stage, own) for stage, own in solved]),
        required=required,
        lateral=lateral,
        origins=origins,
        combination=final.wall.combination,
    )


def _required(wall: Wall, solved: _Solved, origin: Origin, final: StageAnalysis) -> float | None:
    """The embedment below the bottom of excavation as typed."""
    deepest, own = next(pair for pair in solved if pair[0].origin == origin)
    if deepest is not final or deepest.combination:
        note(f"{origin.label(staged=bool(wall.supports))} needs the deepest toe.")
    required = _increase(deepest, own) if wall.embedment_factor > 1 else own.required
    if deepest is final and not deepest.wall.unplanned:
        return required
    return _embedment(deepest.toe or 0.0, wall.height)


def _increase(stage: StageAnalysis, own: PileResponse) -> float | None:
    if stage.hangs or own.required is None:
        text = "wall.embedment_factor is not applied to a toe that hangs, since more depth gives it no resistance."
        warn(text, id="embedment.factor-on-hanging-toe")
        return own.required
    note(
        "k_D is wall.embedment_factor. It multiplies D_a, the embedment that the analysis requires below each stage's "
        "own bottom of excavation, which already holds any increase of the method's own."
    )
    return _increased(stage.increase, own.required)


def _warn_of_light_rows(wall: Wall, pressure: Profile, rows: Sequence[SupportDemand]) -> None:
    """A long overhang can lever a row almost free on paper, though the soil will still bear on it."""
    if wall.later:
        rows = [row for row in rows if row.support in wall.dug.supports]
    if len(rows) < 2:
        return
    edges = [0.0, *((upper + lower) / 2 for upper, lower in pairwise([*(r.support.depth for r in rows), wall.height]))]
    for row, (top, bottom) in zip(rows, pairwise(edges), strict=True):
        support, share = row.support, pressure.clip(top, bottom).area()
        if 0 <= row.load_per_length < share / 2:
            along = _axial_load.function(share, wall.support_spacing(support), support.inclination)
            warn(
                f"{support.type.title()} {support.number} has a design load of {show(row.axial_load, Force)}, less "
                f"than half its tributary share of {show(along, Force)}. Respace the rows, or size it for that share.",
                id="support.below-tributary",
            )


def _record_stages(wall: Wall, solved: _Solved) -> None:
    own_overdig = any(row.overdig is not None for row in wall.supports)
    overdig = "that row's overdig" if own_overdig else show(wall.overdig, Length)
    staged, combined = len({stage.name for stage, _ in solved}) > 1, len({x.combination for x, _ in solved}) > 1
    each = " and ".join(["stage"] * staged + ["combination"] * combined)
    table(
        f"The pile in each {each}" if combined else "The pile at each stage",
        [
            *(each.capitalize(), ("Cut", Length), "Supports", ("Embedment", Length), ("Toe, z_toe", Length)),
            *(("M_max", Moment), ("V_max", Force), ("Δ_max", Size)),
        ],
        [
            (
                stage.origin.label(staged=staged) if combined else stage.name,
                *(stage.wall.height, str(len(stage.wall.supports)) if wall.supports else None),
                *((own.required, stage.toe) if stage.wall.combination.is_ultimate else (None, None)),
                *(own.moment, own.shear, stage.deflection),
            )
            for stage, own in solved
        ],
        note=f"Before each support is installed, the cut reaches {overdig} below it. " * (staged and wall.check_stages)
        + f"The deepest toe sets the embedment. A {each.replace('and', 'or')} that is not set out follows the same "
        + "working."
        + " Each embedment is below that row's own cut, which has any unplanned excavation in it."
        * any(stage.wall.unplanned for stage, _ in solved)
        + f" Each toe has {wall.embedment_factor:g} times its embedment." * (wall.embedment_factor > 1)
        + " A stage's values cover the steps that lead to it." * any(len(stage.responses) > 1 for stage, _ in solved)
        + f" {deflection_note(wall)}".rstrip() * any(stage.deflection is not None for stage, _ in solved),
    )
    if combined:
        rows = [(x, [max(x.reactions(row), default=None) for row in wall.supports]) for x, _ in solved]
        table(
            f"Horizontal support load T on one pile in each {each}",
            [each.capitalize(), *((f"Support {row.number}", Force) for row in wall.supports)],
            [(stage.origin.label(staged=staged), *loads) for stage, loads in rows if stage.wall.supports],
        )
        return
    table(
        "Horizontal support load T on one pile at each stage",
        ["Support", ("Depth", Length), *((stage.name, Force) for stage, _ in solved)],
        [
            (str(row.number), row.depth, *(max(stage.reactions(row), default=None) for stage, _ in solved))
            for row in wall.supports
        ],
    )
