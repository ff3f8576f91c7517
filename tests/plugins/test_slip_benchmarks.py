"""The published slopes. Values are Slide's or Fredlund and Krahn's, to 0.6 %, unless a test says otherwise."""

import numpy as np
import pytest

from shorecalc_global_stability.equilibrium import bishop
from shorecalc_global_stability.polyline_search import improved
from shorecalc_global_stability.polyline_starts import chords
from shorecalc_global_stability.polylines import Rules
from shorecalc_global_stability.slope import Restraint
from shorecalc_global_stability.surfaces import Circles, slice_circles
from slip_benchmarks import PILE, SLOPES, circle, on_circle, on_polyline, search, slope, upright

SEARCHED = {1: (0.987, 0.986), 2: (1.596, 1.592), 3: (1.405, 1.375), 4: (1.016, 0.991), 7: (0.420,), 8: (1.118, 1.118)}
SEARCHED |= {12: (1.344,), 14: (1.439,), 18: (1.147, 1.145)}
GIVEN = {
    9: ((-120, 90, 80), (2.080, 2.073)),
    10: ((-120, 90, 80), (1.766, 1.761)),
    11: ((-120, 90, 80), (None, 1.830)),
    15: ((24.103, 195.256, 100.266), (1.293, 1.300)),
    17: ((2.674, 7.573, 8.031), (1.102, None)),
    18: ((208.313, 148.638, 124.638), (1.147, 1.145)),
}


@pytest.mark.parametrize("number", SEARCHED)
def test_a_search_finds_the_published_factors(number):
    found, published = on_circle(SLOPES[number], search(SLOPES[number]).circle), SEARCHED[number]
    assert found[: len(published)] == pytest.approx(published, rel=0.006)


@pytest.mark.parametrize("number", GIVEN)
def test_a_given_circle_has_the_published_factors(number):
    place, published = GIVEN[number]
    for found, value in zip(on_circle(SLOPES[number], circle(SLOPES[number], *place)), published, strict=True):
        assert value is None or found == pytest.approx(value, rel=0.006)


def test_5_a_given_polyline_in_a_seam():
    points = [(41.85, 27.75), (44, 26.5), (63.5, 27), (73.31, 40)]
    assert on_polyline(SLOPES[5], points) == pytest.approx(1.277, rel=0.006)


def test_6_against_slope_w():
    assert search(SLOPES[6]).factor == pytest.approx(1.417, rel=0.02)


def test_13_a_noncircular_search():
    found = search(SLOPES[12])
    line = improved(Rules(SLOPES[12], (), 24, found.factor), chords(SLOPES[12], found.circle))
    assert line.factor == pytest.approx(1.325, rel=0.006)


@pytest.mark.parametrize(("passive", "published"), [(False, 1.531), (True, 1.324)])
def test_16_a_tieback_by_both_conventions(passive, published):
    assert search(SLOPES[16]._replace(passive=passive)).factor == pytest.approx(published, rel=0.02)


def test_17_a_pile():
    """Slide's 1.193 has the pile's force along the surface. With it level, an independent script gives 1.172."""
    found = on_circle(SLOPES[17]._replace(dowel=PILE), circle(SLOPES[17], 2.674, 7.573, 8.031))[0]
    assert found == pytest.approx(1.172, rel=0.002)


def test_19_soldier_piles_and_tiebacks():
    """Against an independent script's Spencer. Each tie is all bond, and the pile's force is active."""
    ground = [(-20, 0), (0, 0), (0, 30), (29, 51), (33, 53), (60, 66), (70, 71), (178, 80)]
    rows = [(20, 35, 120344.9), (8, 33, 164217.3)]
    ties = [Restraint("", (0, y), 25, t / 8, length - t / 13571.68, t / 13571.68) for y, length, t in rows]
    pile = Restraint("", (0, 0), 0, 5900, 1e5, pulls=False)
    wall = slope(ground, (600, 24, 120), (300, 34, 130, (33, 53), (195, 26)), restraints=(*ties, pile))
    assert on_polyline(wall, [(0, 0), (37, 33.6), (59.959, 65.619)]) == pytest.approx(1.435, rel=0.02)


@pytest.mark.parametrize(("angle", "number"), [(90, 0.261), (75, 0.219), (60, 0.191)])
def test_20_taylors_stability_numbers(angle, number):
    assert 10 / (search(upright(angle)).factor * 20 * 10) == pytest.approx(number, abs=5e-4)


def test_21_caltrans_six_slices():
    """The manual prints two trials, and stops. The converged factor is the fixed point of the same sum."""
    heights, sines = np.array([[6.46, 18.09, 27.88, 35.40, 39.69, 37.31]]), np.arange(5, 60, 10)[None] / 60
    weights, cosines, tan_phi = 115 * 10 * heights, np.sqrt(1 - sines**2), np.tan(np.radians(30))

    def trial(factor):
        return ((2000 + weights * tan_phi) / (cosines + sines * tan_phi / factor)).sum() / (weights * sines).sum()

    assert (trial(1.5), trial(0.8)) == pytest.approx((1.10, 0.90), abs=0.01)
    arc = Circles(*np.array([[0.0], [60.0], [60.0], [0.0], [60.0]]))
    slices = slice_circles(slope([(0, 70)], (200, 30, 115)), arc, 6)._replace(
        width=np.full((1, 6), 10.0), sin=sines, cos=cosines, length=10 / cosines, fy=-weights, weight=weights
    )
    factor = bishop(slices._replace(moment=-(weights * sines * 60).sum(axis=1)), arc)[0]
    assert factor == pytest.approx(trial(factor)) == pytest.approx(0.959, abs=0.001)
