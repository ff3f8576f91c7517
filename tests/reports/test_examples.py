"""Every shipped project, as a checker would read it."""

import re

import pypdfium2
import pytest

from reports.calculator import assert_lines_work
from reports.test_package import WALLS, needing_pango, traced
from shorecalc.analysis.tracing import trace_job
from shorecalc.methods.registry import discover
from shorecalc_app.starters import starters
from shorecalc_reports.document import body_html
from shorecalc_reports.figures.section import section_svg
from shorecalc_reports.identity import Identity
from shorecalc_reports.package import package_document
from shorecalc_reports.pdf import write_pdf
from shorecalc_reports.provenance import references_of
from shorecalc_reports.submittal.condensing import Worked
from shorecalc_reports.submittal.working import calculations
from shorecalc_reports.summary_lines import summarize
from support import load_job

SHIPPED = {name: (file, {}) for name, file in starters(discover()).items() if name != "basement"}  # which is not sized
SHIPPED |= {example.name: (example.file, example.overrides) for _, example in discover().examples()}
SHIPPED["four rows"] = (WALLS / "four-rows.toml", {})


@pytest.mark.parametrize("units", [pytest.param("US", marks=pytest.mark.slow), "SI"])  # with the full package in US
@pytest.mark.parametrize("name", SHIPPED)
def test_every_line_works_on_a_calculator_and_every_result_has_its_working(name, units):
    file, overrides = SHIPPED[name]
    result = trace_job(load_job(file, overrides={**overrides, "project.units": units}))
    for full in (False, True) if units == "US" else (False,):
        html = body_html(package_document(result, Identity(), attached=False, full=full), paged=False)
        assert_lines_work(html)
        assert "[U+" not in html
        assert set(re.findall(r'href="#(.*?)"', html)) <= set(re.findall(r' id="(.*?)"', html))
    for case in result.cases:
        _, anchors = calculations(case, "case", references_of([case]), Worked())
        assert {*summarize(case).origins, *(check.id for check in case.checks)} <= set(anchors)


def test_an_anchor_s_lengths_are_scheduled_and_drawn():
    typed = {"support.1.unbonded_length": "30 ft", "support.1.bond_length": "25 ft"}
    for checks in (["fhwa-anchors"], []):
        case = traced("four-rows", {**typed, "methods.checks": checks, "methods.lagging": None}).cases[0]
        summary = summarize(case)
        headings, first = summary.schedule[:2]
        assert first[headings.index("Total length")].split() == ["55", "ft"]
        assert "unbonded 30 ft, total 55 ft" in " ".join(section_svg(case).split())
        if checks:
            assert headings.index("Bar") == headings.index("Strands") + 1
            assert "Failure plane" in {line.label for line in summary.results} - {line.label for line in summary.build}


def test_the_summary_of_six_rows_with_walers_is_one_sheet_and_shows_each_failure():
    row = {"type": "anchor", "inclination": "15 deg", "waler": "2C15x50", "waler_yield_strength": "50 ksi"}
    rows = [{**row, "depth": f"{8 + 9 * n} ft", "waler_unbraced_length": "8 ft"} for n in range(6)]
    result = traced("four-rows", {"wall.height": "60 ft", "support": rows, "support.3.strands": 1})
    document = package_document(result, Identity(), attached=False, full=True)
    assert "AISC Shapes Database" in document.sections[-1].body
    summary = document.sections[0]
    alone = summary._replace(body=type(summary.body)(re.sub(r'href="#.*?"', 'href="#section-1"', summary.body)))
    pdf = needing_pango(write_pdf, document._replace(sections=[alone]))
    *_, text = texts = [" ".join(p.get_textpage().get_text_range().split()) for p in pypdfium2.PdfDocument(pdf)]
    assert len(texts) == 3
    assert "Anchor 3: tendon strength" in text and "Row 6" in text and "Global (slope) stability" in text
    assert all(f"{check.ratio:.3f}" in text for check in result.cases[0].checks)
