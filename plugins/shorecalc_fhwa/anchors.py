"""Ground anchors: the tendon, the unbonded and bond lengths, and the ground behind the top row."""

from collections.abc import Iterator
from typing import NamedTuple

from shorecalc.api import (
    Anchor,
    Angle,
    Check,
    Demands,
    Fault,
    Force,
    InputError,
    Length,
    MemberCheck,
    Ratio,
    Size,
    Wall,
    bad_option,
    given,
    heading,
    note,
    option,
    options,
    repeat,
    show,
    specify,
    warn,
    when,
)
from shorecalc_fhwa import anchor_lengths as lengths
from shorecalc_fhwa.anchor_bond import bond_factor, check_bonds
from shorecalc_fhwa.anchor_passive import check_passive
from shorecalc_fhwa.anchor_plane import failure_plane, setback
from shorecalc_fhwa.source import GEC_4
from shorecalc_fhwa.tendons import Tendon, find_tendon, sized_tendons


@options
class LayoutOptions:
    """Those that every check of anchors has."""

    lock_off_share: Ratio = option(
        1.0,
        "Ratio of lock-off load to design load",
        above=0,
        at_most=1.2,
        help="This applies to any row that has no prestress.",
    )
    test_factor: Ratio = option(1.33, "Ratio of test load to design load", at_least=1, usual=(1.2, 1.5))
    failure_plane_angle: Angle | None = option(
        None,
        "Failure plane angle",
        at_least=10,
        below=90,
        otherwise=when("slope", "45° + φ/2; flatter under a slope"),
        help="The angle is measured from the horizontal.",
    )
    setback: Length | None = option(
        None,
        "Setback of the no-load zone",
        at_least=0,
        at_most=300,
        help="The zone runs level from the wall at the bottom of excavation, and then up the failure plane. The bond "
        "may start at its edge.",
    )
    minimum_setback: Length | None = option(
        None, "Minimum setback of the no-load zone", at_least=0, at_most=300, help="The greater of the two is taken."
    )
    clearance: Length | None = option(
        None,
        "Clearance behind the plane, χ",
        at_least=0,
        at_most=300,
        help="It is square to the plane. By default it is the greater of H/5 and 1.5 m, or none with a setback.",
    )
    minimum_unbonded_length: Length | None = option(
        None,
        "Minimum unbonded length",
        above=0,
        at_most=300,
        help="By default it is 4.5 m for strand and 3 m for bar.",
    )
    failure_depth: Length | None = option(
        None,
        when("clay", "Maximum failure surface depth in soft clay, d"),
        at_least=0,
        at_most=300,
        otherwise="the active model's, or else the bottom of the weak clay",
        help="The depth is measured from the bottom of excavation. It may not be less than the one that set the load.",
    )
    passive_coefficient: Ratio | None = option(
        None,
        "Passive coefficient behind the top row, K_p",
        above=0,
        usual=(1, 15),
        otherwise="the passive model's",
        help="This applies where φ is not 0.",
    )


@options
class AnchorOptions(LayoutOptions):
    bond_factor: Ratio | None = option(
        None,
        "Factor of safety on bond",
        at_least=1,
        usual=(1, 3),
        otherwise=when("rock", "2 in soil; 3 in rock"),
        help="Give 1 where the layers' bond is an allowable value.",
    )
    passive_factor: Ratio = option(1.5, "Factor of safety on passive force behind the top row", at_least=1)


class Row(NamedTuple):
    anchor: Anchor
    load: float
    tendon: Tendon

    @property
    def held(self) -> float:
        """The load that the bond holds in service."""
        return max(self.load, self.tendon.lock_off)


def _check(wall: Wall, demands: Demands, settings: AnchorOptions) -> Iterator[Check]:
    factor = settings.bond_factor
    if factor != 1 and min(bond_factor(soil, factor) for soil in wall.soils) < settings.test_factor:
        problem = "This is less than test_factor, so the anchors would pull out under test."
        raise bad_option("fhwa-anchors", "bond_factor", problem, "Raise it, or give 1 if the bond is allowable.")
    loaded = []
    for demand in demands.supports:
        support, load = demand.support, demand.axial_load
        if isinstance(support, Anchor) and load > 0:
            loaded.append((support, load, demand.prestress))
        elif isinstance(support, Anchor):
            warn(
                f"Anchor {support.number} is not in tension at any stage, so it is neither sized nor checked.",
                id="fhwa-anchors.no-tension",
            )
    if not loaded:
        return
    heading("Loads and tendons")
    note(
        "T is the design load along one anchor (T_a of the support loads), z its depth and θ its inclination."
        + sized_tendons([row[0] for row in loaded])
    )
    metric = lengths.is_metric(wall)
    rows = [
        Row(
            anchor,
            load,
            find_tendon(anchor, load, locked, settings.lock_off_share, settings.test_factor, metric=metric),
        )
        for anchor, load, locked in repeat(loaded, lambda row: f"Anchor {row[0].number}")
    ]
    for row in rows:
        yield tendon_check(row)
    unbonded, checks = unbonded_lengths(wall, rows, settings, search_depth(demands, settings))
    yield from checks
    lacking, top = list[Fault](), rows[0]
    try:
        yield from check_bonds(wall, [(row.anchor, row.held) for row in rows], unbonded, factor)
    except InputError as error:  # the ground behind the top row needs no bond value
        lacking += error.faults
    try:
        yield check_passive(
            wall, demands.pressures, top.anchor, top.tendon.test, settings.passive_coefficient, settings.passive_factor
        )
    except InputError as error:
        lacking += error.faults
    if lacking:
        raise InputError(*dict.fromkeys(lacking))


def search_depth(demands: Demands, settings: LayoutOptions, method: str = "fhwa-anchors") -> float | None:
    """The limit to the search for weak clay. The bonds must lie behind the surface that set their load."""
    own, of_load = settings.failure_depth, demands.pressures.failure_depth
    if own is not None and of_load is not None and own < of_load - 1e-9:
        problem = f"This is less than the active model's, {show(of_load, Length)}, which set the anchors' load."
        raise bad_option(method, "failure_depth", problem, "Raise it, or remove it.")
    return of_load if own is None else own


def _label(row: Row) -> str:
    return f"Anchor {row.anchor.number}"


def tendon_check(row: Row) -> Check:
    anchor, load, tendon = row
    specify(f"{anchor.key}.lock_off_load", "Lock-off", tendon.lock_off, Force)
    specify(f"{anchor.key}.test_load", "Test load", tendon.test, Force)
    if anchor.tendon == "strand":
        specify(f"{anchor.key}.strands", "Strands", tendon.size)
    else:
        specify(f"{anchor.key}.bar_diameter", "Bar", tendon.size, Size)
    if tendon.lock_off > 1.001 * load:
        warn(
            f"{_label(row)} is locked off at {show(tendon.lock_off, Force)}, above its design load of "
            f"{show(load, Force)}. The anchor is checked for that; the pile's spans are not.",
            id="fhwa-anchors.lock-off-above-design",
        )
    title, reason = f"{_label(row)}: tendon strength", "Use a larger tendon, strand in place of bar, or more anchors."
    return Check(f"{anchor.key}.tendon", title, tendon.needed, tendon.strength, Force, cite="5.3.8", reason=reason)


def unbonded_lengths(
    wall: Wall, rows: list[Row], settings: LayoutOptions, limit: float | None
) -> tuple[dict[str, float], list[Check]]:
    heading("Unbonded lengths")
    if settings.failure_plane_angle is None:
        plane = failure_plane(wall)
    else:
        plane = given(
            "ψ", settings.failure_plane_angle, Angle, "Failure plane, rising from the bottom of excavation, as typed"
        )
    specify("wall.failure_plane_angle", "Failure plane", plane, Angle, found=True)
    if behind := setback(wall, limit):
        specify("wall.failure_plane_setback", "Failure plane setback", behind, Length, found=True)
    typed = max((each for each in (settings.setback, settings.minimum_setback) if each is not None), default=None)
    zone = lengths.no_load_zone(wall, plane, behind, typed, settings.clearance)
    found, checks = {}, []
    for row in repeat(rows, _label):
        anchor = row.anchor
        needed = lengths.unbonded_needed(wall, anchor, plane, zone, settings.minimum_unbonded_length)
        length = anchor.unbonded_length or lengths.rounded_up(wall, needed)
        found[anchor.key] = given(
            "L_u", length, Length, f"Unbonded length, {'as given' if anchor.unbonded_length else 'rounded up'}"
        )
        specify(f"{anchor.key}.unbonded_length", "Unbonded", length, Length)
        if anchor.unbonded_length:
            title = f"{_label(row)}: unbonded length"
            checks.append(Check(f"{anchor.key}.unbonded", title, needed, length, Length, cite="5.3.4"))
    return found, checks


ANCHORS = MemberCheck(
    id="fhwa-anchors",
    title="Ground anchors",
    source=GEC_4,
    options=AnchorOptions,
    supports=_check,
    applies=lambda wall: any(isinstance(row, Anchor) for row in wall.supports),
    covers=("support.tendon", "support.bond", "support.passive"),
    assumptions=(
        when(
            lambda wall, _: any(getattr(row, "tendon", "") == "strand" for row in wall.supports),
            "Strand is 15 mm (0.6 in), Grade 270.",
        ),
        when(lambda wall, _: any(getattr(row, "tendon", "") == "bar" for row in wall.supports), "Bar is Grade 150."),
        when("full", "Lengths that are found are rounded up to 1 ft or 0.5 m."),
        when(
            "full",
            "The failure plane rises from the bottom of excavation at 45° + φ/2, with the lowest φ above the bottom "
            "of excavation.",
        ),
        when(
            "slope",
            "An endless slope flattens the failure plane by Rankine's theory, and any other ground line by trial "
            "wedges.",
        ),
        when(
            lambda _, options: options.setback is not None or options.minimum_setback is not None,
            "A typed setback draws the report's no-load zone, which takes the place of GEC-4's clearance.",
        ),
        when(
            "clay",
            "Where weak clay below the bottom of excavation cannot bear the cut, the plane is set back to Henkel's "
            "failure surface, whichever active model is selected.",
        ),
        when(
            "full",
            "Behind the top row, K_p is the passive model's, with each layer's wall friction, unless it is typed as "
            "an option.",
        ),
        when("typed-pressure", "A layer's own kp or fluid pressure can only lower the K_p behind the top row."),
        when(("surcharge", "water", "slope"), "Behind the top row, only the soil below the top of the wall resists."),
    ),
    limits=(
        "Load transfer is an estimate, which a load test of each anchor must prove.",
        when("earthquake", "An earthquake may move the failure surface further back."),
        when("local-load", "A heavy local surcharge may move the failure surface further back."),
    ),
    corrections=(
        when(("layers", "water", "cohesion"), "Eq. 48, for one dry sand, is summed by layers over the same depth."),
        when(
            lambda _, options: options.passive_coefficient is None,
            "K_p behind the top row is the passive model's, where GEC-4 reads log-spiral charts.",
        ),
        when(
            "wall-friction",
            "Any model but the log spiral is held to a lower-bound solution, since a plane wedge overstates the "
            "effect of wall friction.",
        ),
        when(
            lambda wall, _: any(getattr(row, "tendon", "") == "bar" for row in wall.supports),
            "A bar other than 26, 32 or 36 mm (1, 1¼ or 1⅜ in) takes 1,035 MPa on its nominal diameter, not Table "
            "9's load.",
        ),
    ),
    verification=(
        "The limits and clause numbers agree with a paraphrase of GEC-4 chapter 5; the circular itself was not "
        "opened. That paraphrase does not give the strengths of the 32 and 36 mm bars.",
    ),
)
