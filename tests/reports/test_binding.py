"""A document is laid out in chunks, perhaps by other processes, and must read as one."""

import ctypes
import io
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pypdfium2
import pypdfium2.raw as pdfium
import pytest
from markupsafe import Markup
from PIL import Image

from reports.test_package import needing_pango
from shorecalc.errors import ShorecalcError
from shorecalc.methods.registry import discover
from shorecalc.project.case import Info
from shorecalc_reports import blanks, helpers, signing
from shorecalc_reports import document as documents
from shorecalc_reports.document import Attachment, Document, Section, body_html, chunk_bodies
from shorecalc_reports.identity import open_identity
from shorecalc_reports.pdf import write_pdf
from shorecalc_reports.signing.document import read
from shorecalc_reports.summary import page_number

LONG = Markup("<!--{}-->").format("x" * 30_000)  # makes a chunk of a sheet, and takes no time to lay out
SHEETS = 7


def sample(extra=""):
    """Cover, contents, Alpha, Beta on two sheets, then Gamma, whose part starts a sheet too."""
    beta = Markup('<p>Back to sheet {}</p><p id="deep" style="break-before: page">Deep</p>')
    sections = [
        Section("Alpha", Markup("<p>Onward {} end</p>").format(page_number("deep")) + LONG, style="sheet"),
        Section("Beta", beta.format(page_number("section-1")) + LONG, [Section("Near")], style="sheet"),
        Section("Gamma", Markup(extra) + LONG, [Section("Far", Markup("<p>Last</p>"), style="sheet")], style="sheet"),
    ]
    return Document("Test", Info(), sections, attachments=[Attachment("a.txt", b"text", "A file", "Source")])


@cache
def bound():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(helpers, "_most_helpers", lambda: 0)
        patch.setattr(helpers, "_early", [])
        return needing_pango(write_pdf, sample())


def texts(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def links(document, index):
    page, place, link = document[index], ctypes.c_int(0), pdfium.FPDF_LINK()
    while pdfium.FPDFLink_Enumerate(page, place, link):
        yield pdfium.FPDFDest_GetDestPageIndex(document, pdfium.FPDFLink_GetDest(document, link)) + 1


@pytest.fixture
def two_cores(monkeypatch):
    bound()
    monkeypatch.setattr(helpers, "_most_helpers", lambda: 2)


def test_sheet_numbers_are_text_in_reading_order_and_cross_the_chunks():
    assert len(chunk_bodies(sample(), body_html(sample(), paged=True))) == 4
    found = texts(bound())
    assert [re.search(r"Sheet (\d+ of \d+)", text)[1] for text in found] == [f"{n + 1} of 7" for n in range(SHEETS)]
    assert "Onward 5 end" in found[2] and "Back to sheet 3" in found[3]
    assert "1 Alpha 3 2 Beta 4 2.1 Near 5 3 Gamma 6 3.1 Far 7" in found[1]
    for page in pypdfium2.PdfDocument(bound()):
        assert not list(page.get_objects([pdfium.FPDF_PAGEOBJ_IMAGE]))


def test_links_and_bookmarks_cross_the_chunks():
    document = pypdfium2.PdfDocument(bound())
    assert [set(links(document, index)) for index in (1, 2, 3)] == [{3, 4, 5, 6, 7}, {5}, {3}]
    marks = [(mark.level, mark.get_title(), mark.get_dest().get_index() + 1) for mark in document.get_toc()]
    assert marks == [
        (0, "Contents", 2),
        (0, "1 Alpha", 3),
        (0, "2 Beta", 4),
        (1, "2.1 Near", 5),
        (0, "3 Gamma", 6),
        (1, "3.1 Far", 7),
    ]


def test_chunks_change_nothing_that_is_seen(monkeypatch):
    chunked = pypdfium2.PdfDocument(bound())
    monkeypatch.setattr(documents, "_SHORTEST_CHUNK", 10**9)
    for one, other in zip(pypdfium2.PdfDocument(write_pdf(sample())), chunked, strict=True):
        assert one.render().to_pil() == other.render().to_pil()


def test_the_bound_file_keeps_what_pdf_a_asks_and_can_be_signed(tmp_path):
    root = read(bound()).root
    assert b'pdfaid:part="3"' in root["/Metadata"].data
    assert root["/OutputIntents"][0]["/S"] == "/GTS_PDFA1" and root["/AF"]
    assert signing.attachments(bound()) == {"a.txt": b"text"}
    fonts = {
        font.idnum: font
        for page in root["/Pages"]["/Kids"]
        for font in page.get_object()["/Resources"]["/Font"].values()
    }
    assert len({font.get_object()["/BaseFont"] for font in fonts.values()}) == len(fonts)
    key, trusted = signing.throwaway_key("test")
    (tmp_path / "key.p12").write_bytes(key)
    assert signing.verify(signing.sign(bound(), signing.load_key(tmp_path / "key.p12", "test")), [trusted]).ok


def test_helpers_started_from_a_thread_give_the_same_bytes(two_cores, monkeypatch):
    monkeypatch.setattr(helpers, "Press", None)  # so this process can lay out nothing
    told = []
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(write_pdf, sample(), progress=told.append).result() == bound()
    assert told == [*(f"Laying out sheet {n + 1}" for n in range(SHEETS)), f"Writing {SHEETS} sheets"]


@pytest.mark.parametrize("fault", ["cannot start", "dies"])
@pytest.mark.slow
def test_the_work_of_a_lost_helper_is_done_here(fault, two_cores, monkeypatch, tmp_path):
    if fault == "dies":
        monkeypatch.setenv("PYTHONHOME", str(tmp_path))
    else:
        monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert write_pdf(sample()) == bound()


@pytest.mark.slow
def test_a_script_needs_no_main_guard(tmp_path):
    (tmp_path / "script.py").write_text(
        f"import pathlib, sys; sys.path[:] = {sys.path!r}\n"
        "from reports.test_binding import sample, write_pdf\n"
        "with pathlib.Path('out.pdf').open('xb') as file: file.write(write_pdf(sample()))\n"
    )
    expected = bound()
    subprocess.run([sys.executable, "script.py"], cwd=tmp_path, check=True)
    assert (tmp_path / "out.pdf").read_bytes() == expected


@pytest.mark.parametrize(
    ("extra", "why"), [('<img src="asset:missing">', "asks for a file"), (page_number("nowhere"), "'nowhere'")]
)
@pytest.mark.slow
def test_a_fault_in_a_helper_s_chunk_is_told(extra, why, two_cores):
    with pytest.raises(ShorecalcError, match=why):
        write_pdf(sample(extra))


def test_a_picture_one_pixel_high_is_no_blank():
    Image.new("L", (40, 1), 90).save(png := io.BytesIO(), "PNG")
    data = png.getvalue()
    assert blanks.read(40, data[data.index(b"IDAT") + 4 : data.index(b"IEND") - 8]) is None


def test_a_firm_s_stylesheet_that_counts_pages_gets_one_chunk(tmp_path):
    (tmp_path / "house.py").write_text(
        "from shorecalc.api import ReportPart, hookimpl\n"
        "@hookimpl\n"
        "def shorecalc_report_parts():\n"
        "    yield ReportPart(stylesheet='@page { @top-right { content: counter(page) } }')\n"
    )
    document = sample()._replace(identity=open_identity(discover([tmp_path / "house.py"])))
    assert len(chunk_bodies(document, body_html(document, paged=True))) == 1


def test_helpers_are_hired_only_where_they_pay_and_fit_in_memory(monkeypatch):
    monkeypatch.setattr(helpers, "_most_helpers", lambda: 2)
    jobs = [10**6], [10**5, 5_000], [10**5] * 30, [300_000] * 30
    assert [helpers._helpers_for(sizes) for sizes in jobs] == [0, 0, 2, 1]
