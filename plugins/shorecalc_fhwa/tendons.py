"""An anchor's loads and its prestressing steel: section 5.3.8."""

import math
from typing import NamedTuple

from shorecalc.api import INCH, Anchor, Force, Ratio, Size, Stress, equation, given, pi

_STRAND = 260.7e3
_GRADE_150 = 1035e6
# Nominal diameter in mm and in inches, and the ultimate load where it is known from Table 9.
_BARS = ((26, 1.0, 568e3), (32, 1.25, 835e3), (36, 1.375, 1055e3), (45, 1.75, None), (64, 2.5, None))


@equation("T_L", title="Lock-off load")
def _lock_off(k_L: Ratio, T: Force) -> Force:
    return k_L * T


@equation("T_t", title="Test load")
def _test_load(k_t: Ratio, T: Force, T_L: Force) -> Force:
    return max(k_t * T, T_L)


@equation("F_req", title="Strength that the tendon needs", cite="5.3.8")
def _strength_needed(T: Force, T_L: Force, T_t: Force) -> Force:
    return max(T / 0.60, T_L / 0.70, T_t / 0.80)


@equation("F_pu", title="Strength of n strands of 15 mm (0.6 in), Grade 270", cite="Table 10")
def _strands(n: Ratio, F_1: Force) -> Force:
    return n * F_1


@equation("F_pu", title="Strength of a Grade 150 bar, on its nominal diameter")
def _bar(f_pu: Stress, d: Size) -> Force:
    return f_pu * pi * d**2 / 4


class Tendon(NamedTuple):
    lock_off: float
    test: float
    size: float  # the number of strands, or the bar's diameter
    needed: float
    strength: float


def find_tendon(
    anchor: Anchor, load: float, prestress: float | None, lock_off_share: float, test_factor: float, *, metric: bool
) -> Tendon:
    lock_off = lock_off_load(load, prestress, lock_off_share)
    test = _test_load(test_factor, load, lock_off)
    return tendon_for(anchor, lock_off, test, _strength_needed(load, lock_off, test), metric=metric)


def lock_off_load(load: float, prestress: float | None, share: float) -> float:
    if prestress is None:
        return _lock_off(share, load)
    return given("T_L", prestress, Force, "Lock-off load")


def sized_tendons(anchors: list[Anchor]) -> str:
    """A sentence on the tendons that the check chooses, if it chooses any."""
    free = [str(x.number) for x in anchors if not (x.strands or x.bar_diameter)]
    which = "Each tendon" if len(free) == len(anchors) else f"The tendon of row {' and of row '.join(free)}"
    return f" {which} is the smallest that is adequate." * bool(free)


def tendon_for(anchor: Anchor, lock_off: float, test: float, needed: float, *, metric: bool) -> Tendon:
    """The tendon as given, or else the smallest that is adequate; the largest bar where none does."""
    if anchor.tendon == "strand":
        count = anchor.strands or max(1, math.ceil(needed / _STRAND - 1e-9))
        return Tendon(lock_off, test, count, needed, _strands(count, _STRAND))
    sizes = [mm / 1000 if metric else inches * INCH for mm, inches, _ in _BARS]
    enough = (size for size in sizes if (_tabulated(size) or _bar.function(_GRADE_150, size)) >= needed)
    diameter = anchor.bar_diameter or next(enough, sizes[-1])
    strength = _tabulated(diameter)
    if strength is None:
        return Tendon(lock_off, test, diameter, needed, _bar(_GRADE_150, diameter))
    given("d", diameter, Size, "Nominal diameter of the bar")
    given("F_pu", strength, Force, "Strength of the bar, Grade 150", cite="Table 9")
    return Tendon(lock_off, test, diameter, needed, strength)


def _tabulated(diameter: float) -> float | None:
    for mm, inches, strength in _BARS:
        if min(abs(diameter - mm / 1000), abs(diameter - inches * INCH)) < 2e-4:
            return strength
    return None
