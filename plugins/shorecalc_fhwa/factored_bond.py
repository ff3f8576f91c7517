"""The anchors' bond lengths by resistance factors."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from shorecalc.api import (
    Anchor,
    Check,
    Force,
    Length,
    LineLoad,
    Ratio,
    Size,
    Soil,
    Wall,
    equation,
    given,
    heading,
    note,
    repeat,
    specify,
    table,
    trial,
)
from shorecalc_fhwa import anchor_lengths as lengths
from shorecalc_fhwa.anchor_bond import ENDLESS, LEAST_BOND, Stretch, load_transfer, stretches, warn_of_layout


@equation("L_b,req", title="Bond length required, of which L_0 in earlier layers resists R_0")
def _bond(L_0: Length, T_b: Force, R_0: Force, phi_p: Ratio, q: LineLoad, L_min: Length) -> Length:
    return max(L_0 + (T_b - R_0) / (phi_p * q), L_min)


@equation("L_b,req", title="Bond length required")
def _bond_in_one_layer(T_b: Force, phi_p: Ratio, q: LineLoad, L_min: Length) -> Length:
    return max(T_b / (phi_p * q), L_min)


class Pull(NamedTuple):
    """A load that a bond must hold, and the resistance factor that goes with it in each soil."""

    name: str
    load: float
    factor: Callable[[Soil], float]
    combination: str

    def resistance(self, zone: Sequence[Stretch]) -> float:
        return sum(self.factor(each.soil) * each.resistance for each in zone)


def _needed(wall: Wall, anchor: Anchor, unbonded: float, pull: Pull) -> float:
    earlier: list[Stretch] = []
    for stretch in stretches(wall, anchor, unbonded, ENDLESS):
        if pull.resistance([*earlier, stretch]) >= pull.load:
            break
        earlier.append(stretch)
    carried, factor = pull.resistance(earlier), pull.factor(stretch.soil)
    if not earlier:
        return _bond_in_one_layer(pull.load, factor, stretch.transfer, LEAST_BOND)
    return _bond(stretch.start - unbonded, pull.load, carried, factor, stretch.transfer, LEAST_BOND)


def _length(wall: Wall, anchor: Anchor, unbonded: float, pulls: Sequence[Pull]) -> float:
    with trial():
        worst = max(pulls, key=lambda pull: _needed(wall, anchor, unbonded, pull))
    return given(
        "L_b", lengths.rounded_up(wall, _needed(wall, anchor, unbonded, worst)), Length, "Bond length, rounded up"
    )


def check_bonds(wall: Wall, rows: Sequence[tuple[Anchor, list[Pull]]], unbonded: dict[str, float]) -> Iterator[Check]:
    heading("Bond lengths")
    note(
        "q is a layer's ultimate load transfer, and φ_p the resistance factor on it. T_b is the load that governs: "
        "the factored load, or the test load, which the bond must hold with φ_p = 1."
    )
    anchors = [anchor for anchor, _ in rows]
    bond = {anchor.key: anchor.bond_length or 0.0 for anchor in anchors}
    for anchor, pulls in repeat([row for row in rows if not row[0].bond_length], lambda row: f"Anchor {row[0].number}"):
        bond[anchor.key] = _length(wall, anchor, unbonded[anchor.key], pulls)
    zones = {a.key: list(stretches(wall, a, unbonded[a.key], bond[a.key])) for a in anchors}
    worst = {a.key: max(pulls, key=lambda x: x.load / (x.resistance(zones[a.key]) or 1e-9)) for a, pulls in rows}
    every = [(stretch, worst[key].factor(stretch.soil)) for key, zone in zones.items() for stretch in zone]
    stressed = {(s.soil.key, s.anchor.drill_diameter): s for s, _ in every if s.soil.bond_stress}
    for each in repeat(list(stressed.values()), lambda each: f"Layer {each.soil.number}"):
        load_transfer(each.anchor.need("drill_diameter"), each.soil.need("bond_stress"))
    table(
        "The bond zones, layer by layer",
        ["Anchor", "Load", "Layer", ("From", Length), ("To", Length), ("q", LineLoad), ("φ_p", Ratio), ("R", Force)],
        [
            (
                str(s.anchor.number),
                worst[s.anchor.key].name,
                str(s.soil.number),
                s.start,
                s.end,
                s.transfer,
                k,
                k * s.resistance,
            )
            for s, k in every
        ],
        note="Distances x run along the anchor, whose depth is z + x sin θ. R is φ_p q times the length, and an "
        "anchor's factored resistance is its sum.",
    )
    for anchor in anchors:
        key, name, pull = anchor.key, f"Anchor {anchor.number}", worst[anchor.key]
        specify(f"{key}.bond_length", "Bond", bond[key], Length)
        if anchor.drill_diameter is not None:
            specify(f"{key}.drill_diameter", "Drill hole", anchor.drill_diameter, Size)
        if lengths.leaves_ground(wall, anchor, unbonded[key] + bond[key]):
            yield Check.failed(f"{key}.bond", f"{name}: bond", "The anchor comes out of the ground. Steepen it.")
        else:
            resistance = pull.resistance(zones[key])
            yield Check(f"{key}.bond", f"{name}: bond", pull.load, resistance, Force, combination=pull.combination)
        if bond[key] < LEAST_BOND - 1e-9:
            yield Check(f"{key}.least_bond", f"{name}: minimum bond length", LEAST_BOND, bond[key], Length)
    warn_of_layout(wall, anchors, unbonded, bond)
