"""Every check of a case: those of its stages, those that need no method, and those of the selected methods."""

from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import NamedTuple

import attrs

from shorecalc.analysis.cautions import deflection_note, warn_of_practice
from shorecalc.analysis.combinations import as_planned, ultimate
from shorecalc.analysis.ground_checks import check_ground
from shorecalc.analysis.lacking import Errors, Lack
from shorecalc.analysis.screens import Screened, screen_ground
from shorecalc.analysis.stages import StageAnalysis
from shorecalc.analysis.under_standard import (
    misses_earthquake,
    misses_strength_factor,
    review,
    state_loads,
    with_combination,
)
from shorecalc.methods.results import Demands, LaggingResult
from shorecalc.methods.selection import SelectedMethod
from shorecalc.methods.types import MemberCheck
from shorecalc.model.members import Anchor, Support
from shorecalc.model.wall import Wall
from shorecalc.project.case import Case
from shorecalc.record.recorder import add, adopt, branch, chapter, heading, recording, show, specified, warn
from shorecalc.record.steps import Check
from shorecalc.units.kinds import Force, Length, Ratio

_SLIGHT = 0.6  # m; this program's own threshold for a warning


class Checked(NamedTuple):
    checks: tuple[Check, ...]
    lagging: LaggingResult | None
    screened: Screened
    lacking: tuple[Lack, ...]


def run_checks(case: Case, stages: Sequence[StageAnalysis], demands: Demands | None) -> Checked:
    """`demands` is None where some stage has no solution."""
    methods, planned = case.methods, as_planned(stages)
    wall = next(stage.wall for stage in planned if stage.is_final)
    wall = case.wall.changed(seepage_toe=wall.seepage_toe) if methods.standard or case.wall.later else wall
    checks, lagging, errors = _worst_of_stages(stages, staged=len(planned) > 1), None, Errors()
    if wall.supports and wall.embedment and demands:
        heading("Embedment provided")
    for check in _wall_checks(wall, stages, demands) if demands else ():
        add(check)
        checks.append(check)
    if wall.embedment is not None and wall.minimum_embedment is not None:
        checks.append(Check("embedment.minimum", "Minimum embedment", wall.minimum_embedment, wall.embedment, Length))
        add(checks[-1])
    embedment = demands.embedment if demands else wall.embedment
    _record_section(wall)
    test_factor, share = (_of_anchor_check(methods.checks, name) for name in ("test_factor", "lock_off_share"))
    reporting = set[str]()
    for selected in sorted(methods.checks, key=lambda each: each.method.slow):  # a search takes what the others size
        before = len(specified())
        checks += _of_members(selected, wall, demands, errors, test_factor, share) if demands else ()
        checks += check_ground(selected, case, wall, planned, demands, errors) if selected.method.ground else ()
        if any(each.found for each in specified()[before:]):
            reporting.add(selected.method.id)
    screened = screen_ground(wall, planned, embedment, {check.id for check in checks})
    for ruled_out in (check.id for check in checks if not check.arises):
        screened.arising.discard(ruled_out)
        screened.possible.discard(ruled_out)
    checks += screened.checks
    if methods.lagging:
        from shorecalc.analysis.lagging_zones import lagging_or_lack  # a wall with no lagging starts sooner

        lagging, of_lagging = lagging_or_lack(wall, methods, stages, errors)
        checks += of_lagging
    errors.raise_any()
    checks += review(case, wall, planned, demands, checks, errors)
    errors.raise_any()
    with branch() as closing:  # in no chapter, so that they stand on the summary alone
        if methods.standard and misses_strength_factor(stages):
            screened.arising.add("ground.design_strength")
        if misses_earthquake(case, stages):
            screened.arising.add("ground.seismic")
        warn_of_practice(wall, methods, stages, checks, reporting)
        errors.warn_of_lacks()
    adopt(closing)
    return Checked(tuple([check for check in checks if check.arises]), lagging, screened, tuple(errors.lacking))


def _record_section(wall: Wall) -> None:
    pile = wall.pile
    factors = pile.interlock_bending_factor or pile.interlock_stiffness_factor
    if recording() and pile.section and (factors or not pile.section.is_steel):
        from shorecalc.analysis.pile_section import record_pile_section

        record_pile_section(wall)


def _of_members(
    selected: SelectedMethod[MemberCheck],
    wall: Wall,
    demands: Demands,
    errors: Errors,
    test_factor: float | None,
    lock_off_share: float | None,
) -> list[Check]:
    method, checks = selected.method, list[Check]()
    taken = demands.service if demands.service and method.loads == "service" else demands
    if any(wall.with_length(row) is not row for row in wall.supports):
        wall, taken = _with_rows(wall, taken, wall.with_length)
    if "support.tendon" not in method.covers and (high := _high_lock_offs(demands, lock_off_share)):
        wall, taken = _with_rows(wall, taken, lambda x: x.changed(prestress=high[x.key]) if x.key in high else x)
    for member, function in (("Pile", method.pile), ("Support", method.supports)):
        if function and (wall.supports or member == "Pile"):
            chapter(f"{member} checks", method)
            made: list[Check] = []
            with errors.of(selected):
                state_loads(selected, factored=demands.factored)
                selected.checks(function, wall, _as_magnitudes(taken)._replace(test_factor=test_factor), made)
            if any(check.id == "pile.deflection" for check in made) and (text := deflection_note(wall)):
                warn(f"{text} Its check against a limit is of the wall alone.", id="deflection.anchored-ground")
            checks += [with_combination(check, taken) for check in made]
    return checks


def _of_anchor_check(checks: Sequence[SelectedMethod[MemberCheck]], option: str) -> float | None:
    values = [getattr(x.options, option, None) for x in checks if "support.tendon" in x.method.covers]
    return max([each for each in values if isinstance(each, int | float)], default=None)


def _high_lock_offs(demands: Demands, share: float | None) -> dict[str, float]:
    """Those that the check of the anchors sets above the design load. The other members take them as if typed."""
    if share is None or share <= 1:
        return {}
    service = demands.service or demands
    static = [each for each in service.combinations if each.combination.gives_deflection] or [service]
    return {
        row.support.key: share * load
        for place, row in enumerate(demands.supports)
        if isinstance(row.support, Anchor)
        and row.prestress is None
        and (load := max(each.supports[place].axial_load for each in static)) > 0
    }


def _with_rows(wall: Wall, demands: Demands, change: Callable[[Support], Support]) -> tuple[Wall, Demands]:
    def changed(one: Demands) -> Demands:
        rows = [x._replace(support=change(x.support)) for x in one.supports]
        return one._replace(
            supports=tuple([x._replace(prestress=x.support.prestress) if x.prestress is None else x for x in rows]),
            service=one.service and changed(one.service),
            combinations=tuple(map(changed, one.combinations)),
        )

    return wall.changed(supports=tuple(map(change, wall.supports))), changed(demands)


def _worst_of_stages(stages: Sequence[StageAnalysis], *, staged: bool) -> list[Check]:
    if len(stages) == 1 and not stages[0].combination:
        return list(stages[0].checks)
    worst: dict[str, Check] = {}
    for stage in stages:
        for check in stage.checks:
            old = worst.get(check.id)
            unsolved = check.ratio is None and (
                old is None or old.ratio is not None or old.combination == stage.combination
            )
            if old is None or unsolved or (old.ratio is not None and (check.ratio or 0.0) >= old.ratio):
                title = check.title + f" ({stage.name.lower()})" * staged
                worst[check.id] = attrs.evolve(check, title=title, stage=stage.name, combination=stage.combination)
    return list(worst.values())


def _as_magnitudes(demands: Demands) -> Demands:
    """A row that never holds the wall back puts no demand on its member. `_check_direction` fails it."""
    rows = [
        row._replace(load_per_length=0.0, axial_load=0.0) if row.axial_load < 0 else row for row in demands.supports
    ]
    return demands._replace(
        supports=tuple(rows),
        service=demands.service and _as_magnitudes(demands.service),
        combinations=tuple(map(_as_magnitudes, demands.combinations)),
    )


def _wall_checks(wall: Wall, stages: Sequence[StageAnalysis], demands: Demands) -> Iterator[Check]:
    required = demands.lateral
    if demands.embedment is not None and demands.embedment < _SLIGHT and (demands.required or demands.embedment):
        warn(
            f"An embedment of {show(demands.embedment, Length)} would be lost to a little over-excavation or "
            "softening. Choose a practical depth, and give it as wall.embedment.",
            id="embedment.slight",
        )
    if wall.embedment is not None:
        if required is not None and (wall.embedment or required > 1e-9):
            at = demands.origins["embedment"]
            reason = f"The wall has no toe, and needs one ({at.phrase()})." * (not wall.embedment)
            yield Check(
                "embedment.depth",
                "Embedment",
                required,
                wall.embedment,
                Length,
                reason=reason,
                combination=at.combination,
            )
        achieved = [check for stage in ultimate(stages) if stage.is_final for check in _achieved(wall, stage, required)]
        yield from sorted(achieved, key=lambda check: -(check.ratio or inf))[:1]
    for support in wall.supports:
        yield from _check_direction(support, stages)


def _achieved(wall: Wall, stage: StageAnalysis, required: float | None) -> Iterator[Check]:
    if (response := stage.response) is None or (achieved := response.achieved_factor) is None:
        return
    title, factor, reason = (
        "Factor of safety of the embedment" + " at the last cut" * bool(wall.later),
        response.factor_of_safety,
        "",
    )
    if stage.wall.combination.is_factored:
        title = "Factored resistance over factored load, at the toe"
    if achieved <= 0:
        reason = "The embedment provided reaches no passive resistance."
    elif required is not None and (wall.embedment or 0.0) >= required and factor > achieved * (1 + 1e-9):
        reason = "A shorter pile balances, but this one reaches ground that drives more than it resists."
    yield Check("embedment.safety_factor", title, factor, achieved, Ratio, reason=reason, combination=stage.combination)


def _check_direction(support: Support, stages: Sequence[StageAnalysis]) -> Iterator[Check]:
    load, origin = min((loads[-1], stage.origin) for stage in stages if (loads := stage.reactions(support)))
    if load < -1e-3:
        row, state = (
            f"{support.type.title()} {support.number}",
            "compression" if support.pulls else "tension",
        )
        reason = (
            f"{row} comes out in {state} ({origin.phrase()}, {show(load, Force)} on one pile), which it cannot carry, "
            "so the analysis does not hold. Move or remove that row."
        )
        warn(reason, id="support.reversed")
        yield Check.failed(f"{support.key}.{state}", f"{row} in {state}", reason)
