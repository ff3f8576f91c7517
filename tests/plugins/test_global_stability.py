"""Global stability on random walls: its laws, its convergence and its record."""

import subprocess
import sys
from copy import deepcopy
from math import cos, radians, sin, tan

import pytest

from shorecalc.analysis.pipeline import analyze_job
from slip_walls import factors, slip_wall, tables
from support import ROOT, check, project, project_from, run, steps

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")
GEC_4 = ROOT / "plugins/shorecalc_global_stability/examples/fhwa-example-1-stability.toml"
SEARCH = 0.005  # the most by which two searches of one wall may differ


def static(seed):
    wall = slip_wall(seed)
    wall["options"]["kh"] = None
    return wall


@pytest.mark.parametrize("seed", [6, 13])
def test_doubling_the_slices_and_the_search_moves_nothing(seed):
    assert factors(static(seed), slices=48, search=2) == pytest.approx(factors(static(seed)), rel=SEARCH)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [1, 4, 36, 40, 41, 58])
def test_doubling_moves_no_block(seed):
    """On a seam, across anchors and, on wall 40, in an earthquake."""
    wall = slip_wall(seed) if seed == 40 else static(seed)
    found = factors(wall)
    assert found[-1] < factors(wall, noncircular="never")[-1]
    assert factors(wall, slices=48, search=2) == pytest.approx(found, rel=SEARCH)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [54, 75, 81, 107, 320, 505, 630, 713, 838, 902])
def test_doubling_moves_no_factor_among_rival_minimums(seed):
    """A raker's lift, a tie that crosses a boundary, a narrow load, an endless seam, a circle at two limits."""
    wall = static(seed) if seed % 2 else slip_wall(seed)
    assert factors(wall, slices=48, search=2) == pytest.approx(factors(wall), rel=SEARCH)


def test_a_narrow_pass_over_a_weak_layer_is_no_higher_than_a_finer_search_gives():
    (finer,) = factors(static(255), search=2, required_factor=2)
    assert factors(static(255), required_factor=finer / 1.02)[0] <= finer * (1 + 1e-9)


def test_a_seam_far_below_leaves_the_factor_of_the_circles():
    wall = {"type": "sheet-pile", "height": 6, "embedment": 2, "check_stages": False}
    clay = {"unit_weight": 18, "friction_angle": 0}
    above, firm = clay | {"thickness": 9, "cohesion": 40}, clay | {"thickness": None, "cohesion": 200}
    seam = [firm | {"thickness": 20}, clay | {"thickness": 0.3, "cohesion": 80}]
    plain, seamed = (factors({"wall": wall, "soil": [above, *x, firm], "options": {}}) for x in ([], seam))
    assert seamed == pytest.approx(plain, rel=SEARCH)


def test_wedges_at_the_toe_are_no_safer_than_rankines():
    """The bound is the balance of active and passive forces in clay."""
    height, embedment, cohesion, weight = 6, 2, 40, 18
    soils = [
        {"thickness": thickness, "unit_weight": weight, "friction_angle": 0, "cohesion": share * cohesion}
        for thickness, share in ((9, 1), (20, 5), (0.3, 2), (None, 5))
    ]
    wall = {"type": "sheet-pile", "height": height, "embedment": embedment, "check_stages": False}
    (found,) = factors({"wall": wall, "soil": soils, "options": {}}, noncircular="always")
    assert found <= 1.001 * 4 * cohesion * (height + 2 * embedment) / weight / (
        (height + embedment) ** 2 - embedment**2
    )


@pytest.mark.parametrize("seed", [8, 13])
def test_a_worse_wall_never_has_a_higher_factor(seed):
    wall = static(seed)
    weaker, wetter, loaded = (deepcopy(wall) for _ in range(3))
    for soil in (each for each in weaker["soil"] if "cohesion" in each):
        soil |= {"cohesion": 0.95 * soil["cohesion"], "friction_angle": 0.95 * soil["friction_angle"]}
    wetter["ground"]["water_behind"] = 0.7 * wall["ground"].get("water_behind", wall["wall"]["height"])
    loaded["surcharge"].append({"type": "uniform", "pressure": 10})
    assert max(factors(each)[0] for each in (weaker, wetter, loaded)) <= factors(wall)[0]


@pytest.mark.parametrize("seed", [1])
def test_splitting_every_layer_or_changing_the_units_changes_nothing(seed):
    """The wall slides on a seam, which must still be found in two halves."""
    wall = static(seed)
    halves = [soil | {"thickness": soil["thickness"] / 2} for soil in wall["soil"][:-1] for _ in range(2)]
    assert factors(wall | {"soil": [*halves, wall["soil"][-1]]}) == pytest.approx(factors(wall), rel=SEARCH)
    assert factors(wall, us=True) == pytest.approx(factors(wall), rel=1e-3)


def test_a_stage_that_its_struts_hold_over_rock_is_no_error():
    wall = static(46)
    assert check(run(**tables(wall)), "stability.global").ok


def recorded(a_project):
    """The first of each table, as rows by column, and of each given value."""
    found = {}
    for step in steps(a_project):
        if hasattr(step, "rows"):
            titles = [column.title for column in step.columns]
            found.setdefault(step.title, [dict(zip(titles, row, strict=True)) for row in step.rows])
        elif hasattr(step, "symbol") and hasattr(step, "value"):
            found.setdefault(step.symbol, step.value)
    slices = [{key: value or 0 for key, value in row.items()} for row in found["Slices"][:-1]]
    soils = {row["Layer"]: (row["c"], tan(radians(row["φ"]))) for row in found["Strengths along the surface"]}
    return found, [(row, *soils[row["Layer"]], sin(radians(row["α"])), cos(radians(row["α"]))) for row in slices]


def test_bishops_slices_add_up_to_the_factor():
    wall = project_from(GEC_4.read_bytes())
    factor, (found, slices) = check(analyze_job(wall).cases[0], "stability.global").capacity, recorded(wall)
    forces, shear, driving = found["Other forces on the mass"], 0, 0
    for row, c, friction, sine, cosine in slices:
        down = row["W"] + row["Q"] - sum(each["P_y"] for each in forces if each["Slice"] == row["Slice"])
        shear += (c * row["b"] + down * friction) / (cosine + sine * friction / factor)
        driving += (row["W"] + row["Q"]) * (row["x"] - found["x_c"])
    driving -= sum((x["x"] - found["x_c"]) * x["P_y"] - (x["y"] - found["y_c"]) * x["P_x"] for x in forces)
    assert shear * found["R"] / driving == pytest.approx(factor)
    # The circular's own factors behind the rows. Its figures were not available, so the lengths are inferred.
    behind = [row["F, Bishop"] for row in found["The critical surface of each family"][1:]]
    assert behind == pytest.approx([2.5, 2.6], rel=0.05)


def test_spencers_slices_add_up_to_the_factor():
    (factor,), (found, slices) = factors(static(1)), recorded(project(**tables(static(1))))
    for row, c, friction, sine, cosine in slices:
        lean = radians(found["θ"] - row["α"])
        normal = row["V"] * cosine - row.get("H", 0) * sine - row["Z"] * sin(lean) - row["u"] * row["l"]
        shear = row["V"] * sine + row.get("H", 0) * cosine - row["Z"] * cos(lean)
        assert c * row["l"] + normal * friction == pytest.approx(factor * shear, rel=1e-6, abs=1e-3)
    assert sum(row["Z"] for row, *_ in slices) == pytest.approx(0, abs=10)


def test_a_wall_without_the_check_loads_no_numpy():
    command = [sys.executable, "-X", "importtime", "-m", "shorecalc_app", "run", GEC_4, "--set", "methods.checks="]
    done = subprocess.run([*command, "--json"], capture_output=True, encoding="utf-8")
    assert '"cases"' in done.stdout
    assert "numpy" not in done.stderr
