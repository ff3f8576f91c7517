"""The submittal: its length, and that what it leaves out can be redone from what it keeps."""

import math
import re
from html import unescape

import pypdfium2
import pytest

from reports.calculator import assert_lines_work, calculate
from reports.test_package import needing_pango, traced
from shorecalc.analysis.tracing import trace_job
from shorecalc.methods.registry import discover
from shorecalc.record.layout import Brackets, Fraction, Operator, Power, Row, Value
from shorecalc_app.starters import starters
from shorecalc_reports.package import render_html, render_pdf
from shorecalc_reports.submittal.lines import slashed
from shorecalc_reports.typeset import typeset
from support import load_job

FURTHER = [
    {"name": "A"},
    {"name": "B", "wall": {"height": "30 ft"}},
    {"name": "C", "wall": {"height": "26 ft", "overdig": "1.5 ft"}, "pile": {"section": "W14x82"}},
]


def sheets(result, **options):
    pdf = pypdfium2.PdfDocument(needing_pango(render_pdf, result, **options))
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


def words(result, **options):
    body = render_html(result, **options).partition("<body>")[2]
    return " ".join(unescape(re.sub("<[^>]*>", "", body.replace("</t", " </t"))).split())


@pytest.mark.parametrize(("name", "most"), [("cantilever", 7), pytest.param("anchored", 14, marks=pytest.mark.slow)])
def test_a_released_starter_is_short_and_its_summary_points_to_its_working(name, most):
    result = traced(f"released-{name}")
    texts = sheets(result)
    assert len(texts) <= most
    assert all(f"Sheet {number} of {len(texts)}" in text and len(text) > 600 for number, text in enumerate(texts, 1))
    assert "Contents" in texts[0] and "1 Summary" in texts[1]
    assert all(f"{check.title} demand" in " ".join(texts) for check in result.cases[0].checks)


@pytest.mark.slow
def test_a_further_design_section_adds_at_most_four_sheets():
    two, three = (len(sheets(traced("released-anchored", {"case": FURTHER[:count]}))) for count in (2, 3))
    assert two <= 14 + 4
    assert three <= 14 + 2 * 4


def test_the_summary_rounds_as_an_engineer_would():
    """Caltrans Example 7-1B needs 14.72 ft."""
    text = words(traced("cantilever", {"wall.embedment": "15 ft"}))
    assert "Embedment required 14.8 ft" in text and "Embedment 15'-0\" as provided" in text
    assert "Embedment 14'-9\" at least" in words(traced("cantilever"))


def test_an_equation_is_worked_once_and_its_repeat_gives_what_differs():
    result = traced("released-anchored")
    text = words(result)
    assert text.count("Ka = tan2(") == 1
    assert f"φ = 36°, Ka = {math.tan(math.radians(27)) ** 2:.4f}" in text
    assert words(result, full=True).count("Ka = tan2(") > 1


def test_a_label_never_passes_to_the_step_after_its_own():
    assert not re.search(
        r"Layer \d: (Pressure from|Passive pressure,|Passive thrust)", words(traced("released-anchored"))
    )


def test_values_with_other_symbols_never_share_a_column():
    """A later stage of the braced starter carries in P_a, H_1 and H_n, one after another."""
    text = words(trace_job(load_job(starters(discover())["braced"])))
    assert re.search(r"Crane arrives: Earth pressure.{0,200}H1 = 5 ft, Hn = 9 ft", text)


def test_the_stage_whose_embedment_a_check_takes_is_set_out():
    assert "Stage 2: Embedment, shear and moment" in words(traced("released-anchored"))


def test_the_full_package_works_every_stage():
    result = traced("four-rows")
    text = words(result, full=True)
    assert all(f"{stage.name}: Diagrams" in text for stage in result.cases[0].stages)
    assert words(result).count("Envelope over all stages") == 2  # with its entry in the contents


def test_the_criteria_come_first_in_the_report_s_terms():
    named = {"project.geotechnical_report": "Report 101", "project.geotechnical_report_date": "May 4, 2026"}
    text = words(traced("released-cantilever", named))
    assert "Design criteria Geotechnical report: Report 101, May 4, 2026." in text.replace("criteriaG", "criteria G")
    assert f"{120 * math.tan(math.radians(28)) ** 2:.1f} pcf" in text


def test_every_figure_of_a_further_design_section_is_on_its_pages():
    result = traced("released-anchored", {"case": FURTHER})
    assert_lines_work(render_html(result))
    text = words(result).rpartition("C: Calculations")[2]
    for check in (each for each in result.cases[2].checks if each.id.startswith(("pile.", "support."))):
        for value in (check.demand, check.capacity):
            printed = {float(each) for each in re.findall(r"\d+\.?\d*", text)}
            assert value == 1 or any(math.isclose(x, value / check.kind.factor("US"), rel_tol=6e-4) for x in printed)


def test_a_further_design_section_says_what_it_lacks_and_is_drawn():
    text = words(traced("released-cantilever", {"case": [{"name": "A"}, {"name": "B", "surcharge": []}]}))
    basis = text.rpartition("B: Design basis")[2]
    assert "Surcharge None." in basis and "Section through the wall" in basis and "Soil layers" not in basis


def number(value):
    return Value(str(value))


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        (Fraction(number(12), Fraction(number(6), number(2))), 4),
        (Fraction(Fraction(number(12), number(6)), number(2)), 1),
        (Fraction(number(12), Row((number(3), Operator("×"), number(2)))), 2),
        (Fraction(Row((number(9), Operator("−"), number(3))), number(2)), 3),
        (Row((Fraction(number(12), number(3)), Operator("×"), number(2))), 8),
        (Power(Brackets(Fraction(number(6), number(2))), number(2)), 9),
    ],
)
def test_a_fraction_on_one_line_keeps_its_value(node, expected):
    html = str(typeset(slashed(node)).html).replace("<sup>", "^")
    assert calculate(re.sub("<[^>]*>", "", html)) == expected
