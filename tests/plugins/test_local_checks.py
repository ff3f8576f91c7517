"""Test loads, seats, temperature, a waler's axial load and a lost support, against closed forms and the springs."""

import random
from math import cos, radians, sqrt

import pytest

from shorecalc.analysis.pipeline import analyze_job
from shorecalc.errors import InputError
from shorecalc.record.steps import Evaluation, Given, Table
from support import FT, KIP, check, project, steps

WALER = {"waler": "W24x104", "waler_yield_strength": "50 ksi"}
STRUT = {
    "type": "strut",
    "spacing": "12 ft",
    "section": "W14x132",
    "yield_strength": "50 ksi",
    "length": "30 ft",
    **WALER,
}
ANCHOR = {"type": "anchor", "inclination": "15 deg"}
STANDARDS = ("geotechnical-report", "caltrans", "fhwa", "railroad", "aashto-lrfd", "eurocode-7")
PLAIN = {
    "active": "caltrans-apparent",
    "passive": "rankine",
    "embedment": "caltrans-free-earth",
    "cantilever": "caltrans-simplified",
}


def wall(*rows, checks=("aisc-360",), standard=None, sheet=False, **tables):
    pile = {"section": "PZ27"} if sheet else {"section": "W18x50", "hole_diameter": "2.5 ft", "backfill": "concrete"}
    return project(
        **{
            "project": {"units": "US"},
            "wall": {
                "height": "25 ft",
                **({"type": "sheet-pile"} if sheet else {"type": "soldier-pile", "spacing": "6 ft"}),
            },
            "pile": {"yield_strength": "50 ksi", **pile},
            "soil": [{"unit_weight": "120 pcf", "friction_angle": "34 deg", "bond_transfer": "8 kip/ft", "spt_n": 30}],
            "support": [{"depth": depth, **row} for depth, row in zip(("5 ft", "17 ft", "25 ft"), rows, strict=False)],
            "methods": {"standard": standard} if standard else {**PLAIN, "checks": list(checks)},
            **tables,
        }
    )


def solve(*rows, **more):
    steps(job := wall(*rows, **more))  # recording checks each equation's dimensions
    return analyze_job(job).cases[0]


def values(job, symbol):
    found = (x for x in steps(job) if isinstance(x, Given | Evaluation))
    return [x.value for x in found if (x if isinstance(x, Given) else x.equation).symbol == symbol]


def listed(case):
    return {gap.id for gap in case.gaps}


def test_seats_have_the_strengths_of_j10():
    case = solve(
        {**STRUT, "waler": "W18x50", "spacing": "6 ft"}, {**STRUT, "stiffeners": "both"}, checks=["aisc-360-seats"]
    )
    crippling = 0.8 * 0.355**2 * (1 + (0.355 / 0.57) ** 1.5) * sqrt(29000 * 50 * 0.57 / 0.355)
    assert check(case, "support.1.pile_seat").capacity / KIP == pytest.approx(crippling / 2, rel=1e-3)
    buckling = 24 * 0.355**3 * sqrt(29000 * 50) / (18 - 2 * 0.972)
    assert check(case, "support.1.waler_seat").capacity / KIP == pytest.approx(buckling / 1.67, rel=5e-3)
    assert "support.seat" not in listed(case)
    assert any("Stiffeners" in gap.title for gap in case.gaps)


def test_a_tie_rod_bends_the_flange():
    case = solve({"type": "deadman"}, {"type": "deadman"}, checks=["aisc-360-seats"])
    assert check(case, "support.1.pile_seat").capacity / KIP == pytest.approx(6.25 * 50 * 0.57**2 / 1.67, rel=1e-3)


@pytest.mark.parametrize("standard", STANDARDS)
@pytest.mark.parametrize("sheet", [False, True])
def test_each_standard_picks_them_with_the_anchor_checks_test_load(standard, sheet):
    anchors = "factored-anchors" if standard in ("aashto-lrfd", "eurocode-7") else "fhwa-anchors"
    row = {**ANCHOR, **WALER, "spacing": "6 ft"}
    more = {"standard": standard, "sheet": sheet, "options": {anchors: {"test_factor": 1.5}}}
    case = solve(row, STRUT, **more)
    assert "pile.test_load" not in listed(case)
    assert ("support.seat" in listed(case)) == (standard == "eurocode-7")
    assert {"support.temperature", "support.waler_axial", "support.loss"} <= listed(case)
    ours, theirs = values(wall(row, STRUT, **more), "T_t")
    assert ours == pytest.approx(theirs)


@pytest.mark.parametrize(
    ("standard", "factor", "E"), [(None, 1, 199.948e9), ("aashto-lrfd", 1.75, 199.948e9), ("eurocode-7", 1.5, 210e9)]
)
def test_heat_and_axial_load(standard, factor, E):
    hot = {**STRUT, "temperature_rise_f": 36, "thermal_restraint": 0.5, "waler_end_wall": "10 ft"}
    case = solve(hot, {**STRUT, "temperature_rise_c": 0, "waler_axial_load": "0 kip"}, standard=standard)
    thermal = factor * 0.5 * 12e-6 * 20 * E * 38.8 * 0.0254**2
    expected = pytest.approx(case.supports[0].axial_load + thermal, rel=1e-4)
    assert expected in values(wall(hot, STRUT, standard=standard), "T")
    assert check(case, "support.1.waler_compression").demand == pytest.approx(case.supports[0].axial_load * 10 / 12)
    assert check(case, "support.1.waler_interaction").ratio > check(case, "support.1.waler_bending").ratio
    assert not {"support.temperature", "support.waler_axial"} & listed(case)


def test_two_temperatures_are_refused():
    with pytest.raises(InputError, match="Keep one"):
        solve({**STRUT, "temperature_rise_f": 36, "temperature_rise_c": 20}, STRUT)


def test_a_lost_support():
    on = {"aisc-360": {"support_loss": True}}
    row = {**ANCHOR, **WALER, "spacing": "12 ft", "ultimate_resistance": "200 kip", "waler_unbraced_length": "0 ft"}
    case = solve(row, STRUT, sheet=True, options=on)
    T, waler = case.supports[0].axial_load, check(case, "support.1.loss_waler")
    assert check(case, "support.1.loss").demand == pytest.approx(1.5 * T)
    assert (waler.demand, waler.capacity) == pytest.approx((T * 12 * FT / 2, 50 * 289 / 12 * KIP * FT), rel=1e-3)
    assert "support.loss" not in listed(case)
    assert "no waler" in check(solve(ANCHOR, ANCHOR, options=on), "support.1.loss").reason


@pytest.mark.parametrize(("standard", "symbol"), [(None, "L_b"), ("eurocode-7", "L_LT")])
def test_a_removed_strut_lengthens_the_pile_and_a_slab_needs_no_waler(standard, symbol):
    rows, later = (STRUT, STRUT, {"type": "slab"}), [{"install": [3], "remove": [2]}]
    assert values(wall(*rows, standard=standard, stage=later), symbol)[0] >= 20 * FT * (1 - 1e-9)
    case = solve(*rows, standard=standard, stage=later, sheet=True)
    assert not any(key.startswith("support.3") for gap in case.gaps for key in gap.needs)


def against_springs(seed):
    """The rule's moment and shear for one row, and those of the springs while it is stressed to the same load."""
    pick = random.Random(seed)
    top, place, load = pick.uniform(2, 9), pick.randrange(2), pick.uniform(50, 130)
    rows = [
        {**ANCHOR, "depth": f"{z} ft", "prestress": "50 kip", "stiffness": "400 kip/ft"}
        for z in (top, top + pick.uniform(7, 11))
    ]
    rows[place]["prestress"] = f"{load} kip"
    soil = pick.choice(
        [{"friction_angle": pick.uniform(28, 40)}] * 3
        + [{"friction_angle": 0, "cohesion": f"{pick.uniform(1000, 2500)} psf"}]
    )
    job = wall(
        *rows,
        wall={"type": "soldier-pile", "spacing": f"{pick.uniform(6, 9)} ft", "height": "25 ft", "embedment": "15 ft"},
        pile={
            "section": pick.choice(["W14x74", "W18x50", "W24x104", "HP12x53"]),
            "yield_strength": "50 ksi",
            "hole_diameter": "2.5 ft",
            "backfill": pick.choice(["concrete", "lean-mix"]),
        },
        soil=[{"unit_weight": "120 pcf", "modulus": f"{pick.choice([5, 10, 10, 30, 80])} MPa", **soil}],
        methods={
            "active": "rankine",
            "passive": "rankine",
            "embedment": "beam-springs",
            "checks": ["anchor-test-load"],
        },
        options={"anchor-test-load": {"test_factor": 1}},
    )
    found = [x for x in steps(job) if isinstance(x, Table) and x.title == "The test of each anchor"]
    if not found or len(found[0].columns) < 6 or (moment := found[0].rows[place][-3]) is None:
        return None
    step = analyze_job(job).cases[0].stages[place + 1].responses[0]
    P = load * KIP * cos(radians(15))
    return moment / step.moment, P / step.shear


@pytest.mark.parametrize("seed", range(10))
def test_the_rule_is_safe_against_the_springs(seed):
    if ratios := against_springs(seed):
        assert min(ratios) >= 1 - 1e-6


@pytest.mark.parametrize("standard", ["fhwa", "aashto-lrfd"])
def test_a_lock_off_above_the_design_load_counts_the_same_as_a_ratio_or_typed(standard):
    anchors = "fhwa-anchors" if standard == "fhwa" else "factored-anchors"
    options = {anchors: {"lock_off_share": 1.2, "test_factor": 1.0}, "aisc-360": {"waler_test_factor": 1.0}}
    row = {**ANCHOR, **WALER, "spacing": "12 ft"}
    by_ratio = solve(row, standard=standard, options=options)
    lock_off = by_ratio.to_json()["specified"]["support.1.lock_off_load"]
    typed = solve({**row, "prestress": f"{lock_off!r} N"}, standard=standard, options=options)
    demands = [{x.id: x.demand for x in case.checks} for case in (by_ratio, typed)]
    assert {"pile.test_load", "support.1.pile_seat", "support.1.tendon"} <= set(demands[0])
    assert demands[0] == pytest.approx(demands[1])
