"""Ground anchors by resistance factors, in GEC-4's layout. A standard sets the factors."""

from collections.abc import Iterator
from typing import NamedTuple

import attrs

from shorecalc.api import (
    Anchor,
    Check,
    Demands,
    Force,
    MemberCheck,
    Ratio,
    Soil,
    Wall,
    equation,
    given,
    heading,
    note,
    option,
    options,
    repeat,
    warn,
    when,
)
from shorecalc_fhwa.anchor_lengths import is_metric
from shorecalc_fhwa.anchor_passive import check_passive
from shorecalc_fhwa.anchors import LayoutOptions, Row, search_depth, tendon_check, unbonded_lengths
from shorecalc_fhwa.factored_bond import Pull, check_bonds
from shorecalc_fhwa.source import GEC_4
from shorecalc_fhwa.tendons import lock_off_load, sized_tendons, tendon_for

_ID = "factored-anchors"


@options
class FactoredOptions(LayoutOptions):
    pullout_granular: Ratio = option(
        0.65, when("sand", "Resistance factor on pullout, granular soil"), above=0, at_most=1
    )
    pullout_cohesive: Ratio = option(0.70, when("clay", "Resistance factor on pullout, clay"), above=0, at_most=1)
    pullout_rock: Ratio = option(0.50, when("rock", "Resistance factor on pullout, rock"), above=0, at_most=1)
    proof_tested: bool = option(
        False, "Proof test of every anchor to its factored load", help="With it, the factor on pullout is 1.0."
    )
    tendon_resistance: Ratio = option(0.80, "Resistance factor on the tendon's ultimate strength", above=0, at_most=1)
    passive_resistance: Ratio = option(
        0.75, "Resistance factor on the passive force behind the top row", above=0, at_most=1
    )
    seismic_resistance: Ratio = option(
        1.0, when("earthquake", "Resistance factor on pullout, seismic"), above=0, at_most=1
    )

    def pullout(self, soil: Soil) -> float:
        if self.proof_tested:
            return 1.0
        return self.pullout_rock if soil.rock else self.pullout_cohesive if soil.is_clay else self.pullout_granular


@equation("T_f", title="Factored load, no less than the factored lock-off load")
def _with_lock_off(T_a: Force, gamma_p: Ratio, T_L: Force) -> Force:
    return max(T_a, gamma_p * T_L)


@equation("T_t", title="Test load, no less than the factored load")
def _test_load(k_t: Ratio, T: Force, T_f: Force, T_L: Force) -> Force:
    return max(k_t * T, T_f, T_L)


@equation("F_req", title="Strength that the tendon needs")
def _strength_needed(T_t: Force, phi_t: Ratio, T_L: Force) -> Force:
    return max(T_t / phi_t, T_L / 0.70)


@equation("F_req", title="Strength that the tendon needs, with the seismic load")
def _seismic_strength_needed(T_t: Force, T_E: Force, phi_t: Ratio, T_L: Force) -> Force:
    return max(T_t / phi_t, T_E / phi_t, T_L / 0.70)


class _Load(NamedTuple):
    value: float
    combination: str


class _Sized(NamedTuple):
    row: Row
    pulls: list[Pull]
    tested_for: str  # the combination that sets the test load
    sized_for: str  # and the tendon


def _maximum(anchor: Anchor, among: list[Demands]) -> _Load:
    return max(_Load(each.supports[anchor.number - 1].axial_load, each.combination.name) for each in among)


def _size(wall: Wall, demands: Demands, anchor: Anchor, settings: FactoredOptions) -> _Sized:
    assert demands.service is not None
    strength = [each for each in demands.combinations if each.combination.is_factored]
    quakes = [each for each in demands.combinations if not each.combination.is_factored]
    static = [each for each in demands.service.combinations if each.combination.gives_deflection] or [demands.service]
    design, factored = _maximum(anchor, static), _maximum(anchor, strength)
    T = given("T", design.value, Force, f"Design load, in {design.combination}")
    prestress = demands.supports[anchor.number - 1].prestress
    is_load = anchor.prestress or (prestress is None and settings.lock_off_share > 1)
    T_f = given("T_a" if is_load else "T_f", factored.value, Force, f"Factored load, in {factored.combination}")
    T_L = lock_off_load(T, prestress, settings.lock_off_share)
    if is_load:
        T_f = _with_lock_off(T_f, max(x.combination.apparent or x.combination.earth for x in strength), T_L)
    T_t = _test_load(settings.test_factor, T, T_f, T_L)
    tested_for = sized_for = design.combination if T_t > T_f else factored.combination
    pulls = [
        Pull("Factored", T_f, settings.pullout, factored.combination),
        Pull("Test", T_t, lambda _: 1.0, tested_for),
    ]
    if quakes:
        quake = _maximum(anchor, quakes)
        T_E = given("T_E", quake.value, Force, f"Seismic load, in {quake.combination}")
        pulls.append(Pull("Seismic", T_E, lambda _: settings.seismic_resistance, quake.combination))
        needed = _seismic_strength_needed(T_t, T_E, settings.tendon_resistance, T_L)
        sized_for = quake.combination if T_t < T_E else sized_for
    else:
        needed = _strength_needed(T_t, settings.tendon_resistance, T_L)
    tendon = tendon_for(anchor, T_L, T_t, needed, metric=is_metric(wall))
    return _Sized(Row(anchor, T, tendon), pulls, tested_for, sized_for)


def _check(wall: Wall, demands: Demands, settings: FactoredOptions) -> Iterator[Check]:
    assert demands.service is not None
    loaded = []
    for demand in demands.supports:
        if isinstance(demand.support, Anchor) and demand.axial_load > 0:
            loaded.append(demand.support)
        elif isinstance(demand.support, Anchor):
            warn(
                f"Anchor {demand.support.number} is not in tension at any stage, so it is neither sized nor checked.",
                id="fhwa-anchors.no-tension",
            )
    if not loaded:
        return
    heading("Loads and tendons")
    note("Each load is along one anchor, z is its depth and θ its inclination." + sized_tendons(loaded))
    if settings.proof_tested:
        note("Every anchor must be proof tested to T_t, since the factor on pullout is taken as 1.0.")
    sized = [_size(wall, demands, anchor, settings) for anchor in repeat(loaded, lambda row: f"Anchor {row.number}")]
    for each in sized:
        yield attrs.evolve(tendon_check(each.row), cite="", combination=each.sized_for)
    limit = search_depth(demands.service, settings, _ID)
    unbonded, checks = unbonded_lengths(wall, [each.row for each in sized], settings, limit)
    yield from checks
    top, factor = sized[0], 1 / settings.passive_resistance
    passive = check_passive(
        wall, demands.service.pressures, top.row.anchor, top.row.tendon.test, settings.passive_coefficient, factor, _ID
    )
    note(f"Here FS is 1 over the resistance factor of {settings.passive_resistance:.4g}.")
    yield attrs.evolve(passive, combination=top.tested_for)
    yield from check_bonds(wall, [(each.row.anchor, each.pulls) for each in sized], unbonded)


FACTORED_ANCHORS = MemberCheck(
    id=_ID,
    title="Ground anchors by resistance factors",
    source=GEC_4,
    options=FactoredOptions,
    supports=_check,
    loads="factored",
    applies=lambda wall: any(isinstance(row, Anchor) for row in wall.supports),
    covers=("support.tendon", "support.bond", "support.passive"),
    assumptions=(
        "The tendons, the failure plane, the unbonded lengths and the passive force behind the top row follow "
        "GEC-4, on the soil's strength with no factor. Each layer's bond is an ultimate value.",
        "The design load, on which the lock-off and test loads are based, has no load factors.",
        when("earthquake", "It has no earthquake either."),
    ),
    limits=(
        "The default factors are those of AASHTO LRFD Table 11.5.7-1 for presumptive bond and high-strength steel.",
        "Load transfer is an estimate, which a load test of each anchor must prove.",
        when("earthquake", "An earthquake may move the failure surface further back."),
        when("local-load", "A heavy local surcharge may move the failure surface further back."),
    ),
    corrections=(
        when(
            ("layers", "water", "cohesion"),
            "GEC-4's Eq. 48, for one dry sand, is summed by layers over the same depth.",
        ),
        when(
            lambda _, options: options.passive_coefficient is None,
            "K_p behind the top row is the passive model's, where GEC-4 reads log-spiral charts.",
        ),
        when("wall-friction", "Any model but the log spiral is held to a lower-bound solution there."),
        "These rules are this program's own: the test load is at least the factored load; the bond must hold it; and "
        "the ground behind the top row takes a resistance factor against the test load.",
        when(
            lambda wall, options: options.lock_off_share > 1 or any(row.prestress for row in wall.supports),
            "By its own rule too, a lock-off load that is given, or is set above the design load, takes the soil's "
            "load factor.",
        ),
        when("earthquake", "By its own rule too, the tendon keeps its factor in an earthquake."),
    ),
)
