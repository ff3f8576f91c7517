"""The shipped tables, a plugin's, a firm's CSV file and pipes, all through one catalog."""

import csv
import json
from importlib import import_module
from math import pi
from pathlib import Path

import pytest

from shorecalc.analysis.pipeline import analyze_job
from shorecalc.analysis.tracing import trace_job
from shorecalc.errors import InputError, PluginError
from shorecalc.methods.registry import Plugin, Registry, discover
from shorecalc.model.sections import find_section
from shorecalc.project.catalog import Catalog
from shorecalc.project.job import Job, ProjectFile
from shorecalc.studies.design import design_job
from shorecalc_app.recompute import recompute
from shorecalc_reports.provenance import attachments_of
from shorecalc_sections.rolled import i_section
from support import FT, IN, ROOT, check, toml

SHIPPED = Plugin("sections", "1", "shorecalc", lambda: import_module("shorecalc_sections"))
REGISTRY = Registry([*(each for each in discover().found if each.name != "sections"), SHIPPED])
CATALOG = Catalog(REGISTRY, (), bytes)
SHEETS = {
    "format": 1,
    "project": {"units": "SI"},
    "wall": {"type": "sheet-pile", "height": "4 m"},
    "pile": {"section": "AZ 18-700", "yield_strength": "355 MPa"},
    "soil": [{"unit_weight": "18 kN/m3", "friction_angle": 30}],
    "methods": {
        "active": "rankine",
        "passive": "rankine",
        "embedment": "caltrans-simplified",
        "checks": ["caltrans-steel"],
    },
}
SOLDIERS = {"wall.type": "soldier-pile", "wall.spacing": "2 m"}
FACTORS = {"pile.interlock_bending_factor": 0.8, "pile.interlock_stiffness_factor": 0.5}
ACME = "name,interlocks,section_modulus:cm3/m,inertia:cm4/m,shear_area:cm2/m,weight:kN/m2\n"


def text_of(tables):
    return "\n".join(f"{name} = {toml(table)}" for name, table in tables.items())


def job(overrides=None, folder=Path(), registry=REGISTRY):
    return Job(ProjectFile.of(text_of(SHEETS).encode(), folder / "wall.toml"), registry, overrides or {})


def run(overrides=None, **where):
    return analyze_job(job(overrides, **where)).cases[0]


def with_table(folder, text, overrides=None):
    (folder / "acme.csv").write_text(text, encoding="utf-8-sig")
    return job({"project.sections": ["acme.csv"], "pile.section": "A 1", **(overrides or {})}, folder)


def test_each_european_sheet_passes_the_two_source_test():
    with (Path(__file__).parent / "sheet_piles_second_source.csv").open() as file:  # from lythosspwa 0.1.1
        second = {name: (float(I), float(S)) for name, I, S in list(csv.reader(file))[1:]}
    sheets = [each for family in ("AZ", "PU", "GU") for each in CATALOG.sections_of(family)]
    assert len(sheets) == 75
    for s in sheets:
        assert (s.inertia * 1e8, s.section_modulus * 1e6) == pytest.approx(second[s.name], rel=0.005)
        assert s.section_modulus == pytest.approx(2 * s.inertia / s.depth, rel=0.005)
        assert s.weight == pytest.approx(7850 * 9.80665 * s.area, rel=0.005)
        assert 1.08 < s.plastic_modulus / s.section_modulus < 1.3
        assert s.interlocks == ("outer" if s.family == "AZ" else "neutral-axis")


def test_pzc_is_consistent_and_marked_as_unconfirmed():
    for s in CATALOG.sections_of("PZC"):
        assert s.section_modulus == pytest.approx(2 * s.inertia / s.depth, rel=0.01)
        assert s.weight == pytest.approx(7850 * 9.80665 * s.area, rel=0.005)
        assert "confirm with the mill" in s.source
    assert CATALOG.find("pzc18").section_modulus == pytest.approx(33.5 * IN**3 / FT)


def test_the_formulas_for_british_sections_give_the_table_of_heb300():
    computed, tabulated = i_section("x", 0.3, 0.3, 0.019, 0.011, 0.027), find_section("HEB300")
    for name in ("area", "inertia", "plastic_modulus", "weak_inertia", "torsion_constant", "warping_constant"):
        assert getattr(computed, name) == pytest.approx(getattr(tabulated, name), rel=1e-3)


def test_a_british_section_weighs_what_its_name_says():
    for s in (each for family in ("UB", "UC", "UBP") for each in CATALOG.sections_of(family)):
        assert s.weight / 9.80665 == pytest.approx(float(s.name.rpartition("x")[2]), rel=0.015, abs=0.6)
    assert CATALOG.find("2 UB 457x191x67").inertia == 2 * CATALOG.find("UB457x191x67").inertia


def test_no_shipped_name_is_taken_and_one_plugin_has_them_all():
    assert list(CATALOG.shadowed(SHIPPED)) == []
    assert {plugin.name for plugin, _ in REGISTRY.section_families()} == {"sections"}


def test_the_result_lists_the_plugin_only_where_its_section_is_used():
    assert {"name": "sections", "version": "1"} in analyze_job(job()).plugins
    assert "sections" not in [each["name"] for each in analyze_job(job({"pile.section": "PZ27"})).plugins]


def test_a_misspelled_name_is_matched_in_a_plugins_table():
    with pytest.raises(InputError, match='Did you mean "UB457x191x67"'):
        job({**SOLDIERS, "pile.section": "UB457x191x66"})


def test_a_clash_names_both_plugins_and_stops_only_that_name():
    twice = Registry([*REGISTRY.found, SHIPPED._replace(name="twin")])
    with pytest.raises(InputError, match='"sections" and the plugin "twin" each have a section'):
        job(registry=twice)
    assert job({"pile.section": "PZ27"}, registry=twice)


def test_a_plugins_contradiction_is_its_own_fault(tmp_path):
    (tmp_path / "bad.py").write_text(
        "from shorecalc.api import Section, SectionFamily, hookimpl\n@hookimpl\ndef shorecalc_sections():\n"
        "    yield SectionFamily('B', 's', lambda: [Section(name='B1', section_modulus=2.0, plastic_modulus=1.0)])"
    )
    with pytest.raises(PluginError, match='"B" of the plugin "bad"'):
        job(registry=discover([tmp_path / "bad.py"]))


def test_a_u_pile_needs_both_factors_and_takes_each_once():
    with pytest.raises(InputError, match=r"(?s)interlock_bending_factor.*U pile.*interlock_stiffness_factor"):
        job({"pile.section": "PU 22"})
    whole = run({"pile.section": "PU 22", **dict.fromkeys(FACTORS, 1)})
    reduced = trace_job(job({"pile.section": "PU 22", **FACTORS})).cases[0]
    assert check(reduced, "pile.bending").demand == pytest.approx(reduced.demands.moment / (0.8 * 2200e-6))
    assert reduced.wall.section.plastic_modulus == pytest.approx(0.8 * 2580e-6)
    assert reduced.demands.deflection == pytest.approx(2 * whole.demands.deflection)
    assert "Pile section" in [chapter.title for chapter in reduced.chapters]


def test_the_factors_leave_a_z_pile_alone_and_are_refused_on_an_unknown_one():
    assert check(run(FACTORS), "pile.bending").ratio == check(run(), "pile.bending").ratio
    with pytest.raises(InputError, match="not stated to be one"):
        job({**FACTORS, "pile.section": {"section_modulus": "1200 cm3/m"}})


def test_design_tries_u_piles_only_with_their_factors():
    without = design_job(job(), families=["az", "gu"])
    assert without.chosen["pile.section"] == "AZ 12-770"  # the lightest AZ
    assert "U piles were not tried" in without.governs[-1]
    needed = run().demands.moment / (0.6 * 355e6) / 0.8
    lightest = min((s for s in CATALOG.sections_of("GU") if s.section_modulus >= needed), key=lambda s: s.weight)
    assert design_job(job(FACTORS), families=["GU"]).chosen["pile.section"] == lightest.name
    assert design_job(job()).chosen["pile.section"].startswith("AZ")
    with pytest.raises(InputError, match="interlock_bending_factor"):
        design_job(job(), families=["PU"])


@pytest.mark.parametrize("name", ["Pipe 24x0.5 in", "pipe24 X 1/2in", "CHS 609.6x12.7", "Pipe 609.6×12.7 mm"])
def test_a_pipe_is_an_exact_ring(name):
    case = run({**SOLDIERS, "pile.section": name, "pile.yield_strength": "35 ksi"})
    modulus = pi * (12**4 - 11.5**4) / (4 * 12) * IN**3
    assert check(case, "pile.bending").demand == pytest.approx(case.demands.moment / modulus)
    case = run({**SOLDIERS, "pile.section": name, "pile.yield_strength": "241 MPa", "methods.checks": ["aisc-360"]})
    plastic = 4 / 3 * (12**3 - 11.5**3) * IN**3  # compact, since D/t = 48 is below 0.07 E/F_y
    assert check(case, "pile.bending").capacity == pytest.approx(241e6 * plastic / 1.67)


@pytest.mark.parametrize(("name", "said"), [("Pipe 24x0.5", "no unit"), ("CHS 12x610", "hollow"), ("CHS 610", "Write")])
def test_a_doubtful_pipe_is_refused(name, said):
    with pytest.raises(InputError, match=said):
        job({**SOLDIERS, "pile.section": name})


def test_a_firms_table_serves_runs_and_design(tmp_path):
    project = with_table(tmp_path, ACME + "A 1,outer,3000,,40,2\n\nA 2,outer,1500,,40,1\nA 3,outer,100,,40,0.5\n")
    case = analyze_job(project).cases[0]
    assert check(case, "pile.bending").demand == pytest.approx(case.demands.moment / 3000e-6)
    assert design_job(project).chosen["pile.section"] == "A 2"
    assert design_job(project, families=["acme"]).chosen["pile.section"] == "A 2"
    (tmp_path / "other.csv").write_text(ACME + "A 1,outer,700,,40,2\n")
    other = project.override({"project.sections": ["other.csv"]})
    assert other.cases[0].wall.section.section_modulus == pytest.approx(700e-6)


def test_a_firms_beams_are_in_the_cores_own_format(tmp_path):
    heading, row = (ROOT / "platform/shorecalc/model/sections/HEB.csv").read_text().splitlines()[:2]
    section = with_table(tmp_path, f"{heading}\n{row.replace('HEB100', 'A 1')}", SOLDIERS).cases[0].wall.section
    assert (section.inertia, section.family) == (pytest.approx(449.55e-8), "")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (ACME + "A 1,outer,12oo,,,", 'acme.csv, row 2, column "section_modulus": "12oo" is not a number'),
        (ACME + "A 1,outer,-5,,,", 'row 2, column "section_modulus"'),
        (ACME + "A 1,,1200,,,", 'row 2, column "interlocks"'),
        (ACME + "A 1,outer,1200", "row 2: It has 3 cells"),
        (ACME + "A 1,outer,1200,,,\na-1,outer,1200,,,", 'row 3, column "name"'),
        (ACME, "no sections"),
        ("name,section_modulos:in3\nA 1,5", 'Did you mean "section_modulus"'),
        ("name,section_modulus\nA 1,5", "needs a unit"),
        ("name,section_modulus:in3,plastic_modulus:in3\nA 1,5,4", 'column "plastic_modulus": This is less than'),
    ],
)
def test_a_fault_in_a_firms_table_names_its_place(tmp_path, text, said):
    with pytest.raises(InputError, match=said) as caught:
        with_table(tmp_path, text)
    assert len(caught.value.faults) == 1


def test_a_firms_row_cannot_hide_behind_the_cores(tmp_path):
    with pytest.raises(InputError, match=r'Shorecalc and the file "acme\.csv" each have'):
        with_table(tmp_path, ACME + "PZ 27,outer,1200,,,", {"pile.section": "PZ27"})


def test_the_command_line_finds_the_table_beside_the_project(cli, tmp_path):
    (tmp_path / "acme.csv").write_text(ACME + "A 1,outer,3000,,40,2")
    tables = {**SHEETS, "project": {"sections": ["acme.csv"]}, "pile": {**SHEETS["pile"], "section": "A 1"}}
    (tmp_path / "wall.toml").write_text(text_of(tables))
    status, out, _ = cli("run", tmp_path / "wall.toml", "--json")
    assert (status, json.loads(out)["status"]) == (0, "pass")


def test_a_package_carries_the_table_and_recomputes_without_it(tmp_path):
    project = with_table(tmp_path, ACME + "A 1,outer,3000,,40,2")
    attached = {each.name: each.data for each in attachments_of(project, "result.json", analyze_job(project).to_json())}
    (tmp_path / "acme.csv").unlink()
    assert recompute(attached, REGISTRY)[0] == []


@pytest.mark.parametrize("name", ["missing.csv", "../acme.csv"])
def test_a_table_that_cannot_be_read_is_an_input_error(tmp_path, name):
    with pytest.raises(InputError, match=r"project\.sections"):
        job({"project.sections": [name]}, tmp_path)
