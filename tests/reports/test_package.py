import ctypes
import hashlib
import json
import os
import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import pypdfium2
import pytest

from reports.calculator import assert_lines_work, worked_lines
from shorecalc.analysis.pipeline import analyze_job
from shorecalc.analysis.tracing import trace_job
from shorecalc_reports import signing
from shorecalc_reports.package import PdfUnavailable, render_html, render_pdf
from shorecalc_reports.pdf import asset_fetcher
from support import load_job

WALLS = Path(__file__).parent / "walls"
AWKWARD = {
    "project.name": '<img src="missing.png"> {{ 7*7 }} K_a &amp; 中',
    "project.client": "</style><b>x</b> {% raw %}",
    "project.location": "W" * 300,
    "project.number": "<a href='x'>1</a>",
    "project.checked_by": "Test Checker " * 12,
    "project.units": "SI",
    "soil.1.name": "<i>S_1</i>",
    "lagging.species": "F_b <u>",
}


def traced(name, overrides=None):
    return trace_job(load_job(WALLS / f"{name}.toml", overrides=overrides, plugins=[WALLS / "props.py"]))


def needing_pango(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except PdfUnavailable as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))


@cache
def pdf_of(name):
    """The full package. The submittal has tests of its own."""
    return needing_pango(render_pdf, traced("cantilever", AWKWARD) if name == "awkward" else traced(name), full=True)


def sheets(name):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf_of(name))]


def test_the_summary_gives_the_published_answers():
    summary = sheets("cantilever")[2]
    for expected in ("14.72 ft", "379.7 kip·ft", "137.6 kip", "All 4 checks pass", "Global (slope) stability"):
        assert expected in summary


def test_every_sheet_is_numbered_and_none_is_nearly_empty():
    texts = sheets("cantilever")
    assert len(texts) <= 11
    for number, text in enumerate(texts, 1):
        assert f"Sheet {number} of {len(texts)}" in text
        assert "Cantilever in sand" in text
        assert len(text) > 300
        assert "Sealed only if the electronic file bears the engineer’s valid digital signature." in text
        assert "PRELIMINARY" not in text  # it is a form field, which a seal clears


def test_contents_bookmarks_and_checks_point_to_the_right_sheets():
    texts, document = sheets("cantilever"), pypdfium2.PdfDocument(pdf_of("cantilever"))
    marks = {mark.get_title(): mark.get_dest().get_index() for mark in document.get_toc()}
    assert marks.pop("Contents") == 1
    assert {"1 Summary", "3.5 Diagrams"} < set(marks)
    for title, page in marks.items():
        assert title in texts[page]
    numbers = re.findall(r"(?<![\d.])\d+(?![\d.])", texts[1])
    assert {str(page + 1) for page in marks.values()} <= set(numbers)
    sheet = int(re.search(r"Pile shear .*? OK (\d+)", texts[2])[1])
    assert "Pile shear demand" in texts[sheet - 1]
    for label, value in (("Embedment required", "14.72 ft"), ("Maximum moment", "379.7 kip·ft")):
        sheet = int(re.search(rf"{label} {value} (?:factor of safety 1 )?(\d+)", texts[2])[1])
        assert sheet > 3 and f"= {value}" in texts[sheet - 1]
    assert not re.search(r"\b000\b", texts[1] + texts[2])


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize("name", ["cantilever", "crowded", "cases"])
def test_every_printed_line_works_on_a_calculator(name, units):
    assert assert_lines_work(render_html(traced(name, {"project.units": units}))) > 20


def test_the_calculator_catches_a_wrong_line_and_a_wrong_root():
    html = render_html(traced("cantilever")).replace('"result">14.72', '"result">14.75')
    html = html.replace('"solution">5.996', '"solution">5.999')
    assert [line.printed for line in worked_lines(html) if not line.agrees] == ["14.75", "5.999"]


def test_typed_text_prints_as_typed():
    text = " ".join(sheets("awkward"))
    assert '<img src="missing.png"> {{ 7*7 }} K_a &amp; [U+4E2D]' in text
    for key in ("project.client", "project.number"):
        assert AWKWARD[key] in sheets("awkward")[0]
    assert "F_b <u>" in sheets("awkward")[2]
    assert text.count("<i>S_1</i>") == 3  # in the section, the inputs and the overrides
    html = render_html(traced("cantilever", AWKWARD))
    assert not re.search("<img|<u>|<a href='|<i>S_1", html)
    assert html.count("</style>") == 1


def test_only_the_package_s_own_assets_are_served(tmp_path):
    (tmp_path / "other.txt").write_text("other")
    fetcher = needing_pango(asset_fetcher, {"asset:regular": b"font"})
    assert fetcher.fetch("asset:regular").read() == b"font"
    with pytest.raises(ValueError, match="only its own assets"):
        fetcher.fetch((tmp_path / "other.txt").as_uri())


@pytest.mark.parametrize("name", ["cantilever", "awkward", "cases"])
def test_all_text_is_in_our_font_and_inside_the_margins(name):
    font = ctypes.create_string_buffer(200)
    for page in pypdfium2.PdfDocument(pdf_of(name)):
        width, height = page.get_size()
        assert (round(width), round(height)) == ((595, 842) if name == "awkward" else (612, 792))
        margin, text = 59 if name == "awkward" else 66, page.get_textpage()
        for place in range(text.count_chars()):
            if not chr(pypdfium2.raw.FPDFText_GetUnicode(text, place)).isspace():
                left, bottom, right, top = text.get_charbox(place)
                assert margin - 1 < left <= right < margin + 495, text.get_text_range(place, 30)
                assert 24 < bottom <= top < height - 40
                pypdfium2.raw.FPDFText_GetFontInfo(text, place, font, len(font), None)
                assert re.search(b"Package-Sans|SourceSans3", font.value)


def test_the_bytes_are_the_same_in_another_process(tmp_path):
    expected = pdf_of("cantilever")
    script = (
        "import sys, pathlib, shorecalc; from shorecalc.analysis.tracing import trace_job\n"
        "from shorecalc_reports.package import render_html, render_pdf\n"
        "result = trace_job(shorecalc.load(sys.argv[1])._job); render_html(result)\n"
        "assert 'weasyprint' not in sys.modules\n"
        "told = []; pathlib.Path(sys.argv[2]).write_bytes(render_pdf(result, progress=told.append, full=True))\n"
        "assert 'Laying out sheet 5' in told"
    )
    subprocess.run([sys.executable, "-c", script, WALLS / "cantilever.toml", tmp_path / "again.pdf"], check=True)
    assert (tmp_path / "again.pdf").read_bytes() == expected


def test_the_project_its_overrides_and_its_result_are_attached():
    data = (WALLS / "cantilever.toml").read_bytes()
    assert set(signing.attachments(pdf_of("cantilever"))) == {"project.toml", "result.json"}
    files = signing.attachments(pdf_of("awkward"))
    assert files["project.toml"] == data
    assert json.loads(files["overrides.json"]) == AWKWARD
    assert json.loads(files["result.json"]) == traced("cantilever", AWKWARD).to_json()
    assert hashlib.sha256(data).hexdigest() in sheets("awkward")[-1]
    assert "project.units = SI" in sheets("awkward")[-1]


def test_signing_learns_of_a_failure_and_of_a_checker(tmp_path):
    key, root = signing.throwaway_key("test")
    (tmp_path / "key.p12").write_bytes(key)
    key = signing.load_key(tmp_path / "key.p12", "test")
    assert signing.verify(signing.sign(pdf_of("cantilever"), key), [root]).ok
    assert signing.verify(signing.sign(pdf_of("awkward"), key), [root]).facts.checker_required
    assert signing.verify(signing.sign(pdf_of("cases"), key, allow_failed=True), [root]).facts.failed


def test_what_fails_or_was_not_analysed_is_said_in_words():
    texts = sheets("cases")
    assert "1 Pile schedule" in texts[2] and "Supports: Anchored" in texts[2]
    assert "Anchored: Summary" in texts[int(re.search(r"Anchored 40 ft .*? INCOMPLETE (\d+)", texts[2])[1]) - 1]
    assert "FAIL. A WALL CANNOT STAND" in texts[0]
    summaries = {found[1]: text for text in texts[3:] if (found := re.search(r"\d+ ([\w ]+): Summary", text))}
    assert [name for name, text in summaries.items() if "THE WALL CANNOT STAND" in text] == ["Soft clay"]
    assert "Deflection was not analyzed" in summaries["Sheet piles"]
    for words in ("INCOMPLETE", "moment were not analyzed", "Lagging was not analyzed"):
        assert words in summaries["Pressures only"]


def test_the_html_form_stands_alone():
    html = render_html(traced("cantilever"))
    assert "PRELIMINARY" in html
    assert re.findall(r"url\((\w+):", html) == ["data"] * 3
    assert set(re.findall(r'(?:src|href)="(.)', html)) == {"#"}
    assert set(re.findall(r'href="#(.*?)"', html)) <= set(re.findall(r' id="(.*?)"', html))


def test_a_result_with_no_working_is_refused():
    with pytest.raises(ValueError, match="trace"):
        render_html(analyze_job(load_job(WALLS / "cantilever.toml")))


@pytest.mark.parametrize(("system", "mend"), [("linux", "apt install"), ("darwin", "brew"), ("win32", "MSYS2")])
def test_missing_pango_says_how_to_get_it(system, mend, tmp_path, monkeypatch):
    result = traced("cantilever")
    (tmp_path / "weasyprint.py").write_text("raise OSError('cannot load library')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(sys, "platform", system)
    with pytest.raises(PdfUnavailable, match=mend):
        render_pdf(result)
