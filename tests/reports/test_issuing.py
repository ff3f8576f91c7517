"""A package for a wet seal, a firm's order of sections, and appended pages."""

import hashlib
import re
import zlib
from functools import cache
from io import BytesIO
from pathlib import Path

import pypdfium2
import pytest
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import copy_into_new_writer
from pyhanko.sign import signers

from reports.signing.conftest import Authority
from reports.test_firm_and_notes import SHORT, write
from reports.test_package import needing_pango
from shorecalc.analysis.tracing import trace_job
from shorecalc.errors import InputError
from shorecalc_reports import signing
from shorecalc_reports.appendices import appended, lettered, open_appendix
from shorecalc_reports.arrangement import arranged
from shorecalc_reports.document import Section, body_html
from shorecalc_reports.identity import Firm, Identity
from shorecalc_reports.package import package_document, render_pdf
from shorecalc_reports.signing import form
from support import load_job

NOTE = '[[note]]\ntitle = "Sequence"\ntext = "Drill first."\n'
CASES = '[[case]]\nname = "North"\n[[case]]\nname = "South"\nwall.height = "12 ft"\n'
FAILING = """format = 1
wall = { type = "sheet-pile", height = "10 ft", embedment = "2 ft" }
soil = [{ unit_weight = "120 pcf", friction_angle = "30 deg" }]
methods = { active = "rankine", passive = "rankine", embedment = "caltrans-simplified" }
"""
LINE = """format = 1
wall = { type = "soldier-pile", spacing = "8 ft" }
pile = { section = "W14x120", yield_strength = "50 ksi", hole_diameter = "2 ft", backfill = "concrete" }
soil = [{ unit_weight = "120 pcf", friction_angle = "34 deg" }]
methods = { active = "rankine", passive = "rankine", embedment = "caltrans-simplified", checks = ["caltrans-steel"] }
[[line]]
name = "North"
mark = "N"
points = [["0 ft", "100 ft", "90 ft"], ["24 ft", "100 ft", "88 ft"]]
"""


@pytest.fixture(autouse=True)
def job(tmp_path, monkeypatch):
    monkeypatch.delenv("SHORECALC_FIRM", raising=False)
    (tmp_path / "job").mkdir()
    monkeypatch.chdir(tmp_path / "job")
    write("wall.toml", SHORT)


def stream(data, entries=""):
    return f"<< {entries} /Length {len(data)} >>\nstream\n".encode() + data + b"\nendstream"


def made(*pages, catalog="", more=(), content=None):
    """A PDF whose pages are red at their own top left corner. The objects in `more` are numbered from 4."""
    drawn = content or stream(b"1 0 0 rg 0 450 150 150 re f 0 g BT /F 20 Tf 160 300 Td (Boring log) Tj ET")
    font = "/Font << /F << /Type /Font /Subtype /Type1 /BaseFont /Helvetica >> >>"
    kids = " ".join(f"{4 + len(more) + at} 0 R" for at in range(len(pages)))
    objects = [
        f"<< /Type /Catalog /Pages 2 0 R {catalog} >>",
        f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} /MediaBox [0 0 600 600] /Resources << {font} >> >>",
        drawn,
        *more,
        *(f"<< /Type /Page /Parent 2 0 R {'/Contents 3 0 R' * ('/Contents' not in page)} {page} >>" for page in pages),
    ]
    data, table = b"%PDF-1.7\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, each in enumerate(objects, 1):
        table += f"{len(data):010} 00000 n \n"
        data += b"%d 0 obj\n%s\nendobj\n" % (number, each if isinstance(each, bytes) else each.encode())
    return (
        data + f"{table}trailer\n<< /Root 1 0 R /Size {len(objects) + 1} >>\nstartxref\n{len(data)}\n%%EOF\n".encode()
    )


def opened(pdf):
    document = pypdfium2.PdfDocument(pdf)
    document.init_forms()
    return document


def texts(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in opened(pdf)]


def root(pdf):
    return PdfFileReader(BytesIO(pdf)).root


def statuses(pdf):
    return [str(field["/V"]) for field in form.marks(root(pdf)).values()]


@cache
def bare():
    """One sheet, to append to."""
    boxes = [signing.Box(0, 50, 50 + 100 * at, 300, 140 + 100 * at) for at in range(3)]
    return made(""), signing.Layout(boxes[0], boxes[1], (boxes[2],))


def with_appendix(data):
    Path("logs.pdf").write_bytes(data)
    appendix = open_appendix("logs.pdf")
    return appended(*bare(), [appendix], "Project", "Validity")[0], appendix


def colored(page, color):
    """Where a color is on a rendered page, as shares of its width and height from the top left."""
    image = page.render(scale=300 / max(page.get_size())).to_pil().convert("RGB")
    pixels = image.load()
    found = [(x, y) for x in range(image.width) for y in range(image.height) if pixels[x, y] == color]
    if not found:
        return None
    across, down = zip(*found, strict=True)
    return sum(across) / len(found) / image.width, sum(down) / len(found) / image.height


RED, BLUE = (255, 0, 0), (0, 0, 255)
PATCH = stream(b"0 0 1 rg 0 0 10 10 re f", "/Subtype /Form /BBox [0 0 10 10]")


@pytest.mark.slow
def test_a_wet_seal_issue_is_blank_open_to_signing_and_never_verifies(cli, tmp_path):
    Path("logs.pdf").write_bytes(made(""))
    status, out, _ = cli("report", "wall.toml", "-o", "wet.pdf", "--for-wet-seal", "--append", "logs.pdf")
    assert status == 0 and "for a wet seal" in out
    pdf = Path("wet.pdf").read_bytes()
    assert not re.search("PRELIMINARY|NOT SEALED|NOT SIGNED|digital|electronic", " ".join(texts(pdf)))
    assert not {"/AcroForm", "/Perms"} & set(root(pdf)) and b"pdfaid" not in root(pdf)["/Metadata"].data
    status, out, _ = cli("verify", "wet.pdf", "--recompute")
    assert status == 1 and "the numbers agree" in out and "by hand" in out and "NOT VERIFIED" in out

    authority = Authority(tmp_path)
    key = authority.issue("Test Engineer").path
    for role in ("engineer", "checker"):
        with pytest.raises(signing.SigningError, match="without --for-wet-seal"):
            signing.sign(pdf, signing.load_key(key, "secret"), role)
    # Another program can certify it, and even in a field of Shorecalc's name that is no seal here.
    signer = signers.SimpleSigner.load_pkcs12(key, passphrase=b"secret")
    settings = signers.PdfSignatureMetadata("Engineer", certify=True)
    signed = signers.sign_pdf(IncrementalPdfFileWriter(BytesIO(pdf)), settings, signer).getvalue()
    found = signing.verify(signed, [authority.pem])
    assert not found.ok and not found.sealed and "another program" in found.problems[0]


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("-o a.pdf --for-wet-seal --sign k.p12", "cannot go with --sign"),
        ("-o a.pdf --for-wet-seal --seal s.png", "cannot go with --seal"),
        ("-o a.html --for-wet-seal", "Only a PDF can be issued"),
        ("-o a.html --append logs.pdf", "Only a PDF can have"),
        ("-o a.pdf --seal-failed", "--sign KEY or --for-wet-seal"),
        ("-o a.pdf --append none.pdf", "There is no file"),
        ("-o logs.pdf --append logs.pdf", "left as it is"),
    ],
)
def test_flags_that_conflict(cli, flags, said):
    Path("logs.pdf").write_bytes(made(""))
    status, _, error = cli("report", "wall.toml", *flags.split())
    assert status == 2 and said in " ".join(error.split())
    assert not list(Path().glob("a.*")) and Path("logs.pdf").read_bytes() == made("")


@pytest.mark.slow
def test_a_failed_wall_is_issued_only_when_asked_and_says_so(cli):
    write("wall.toml", FAILING)
    status, _, error = cli("report", "wall.toml", "-o", "a.pdf", "--for-wet-seal")
    assert status == 1 and "--seal-failed" in error
    assert set(statuses(Path("a.pdf").read_bytes())) == {"PRELIMINARY"}
    assert cli("report", "wall.toml", "-o", "a.pdf", "--for-wet-seal", "--seal-failed")[0] == 1
    assert "ISSUED FOR SEALING WITH A FAILED CHECK" in texts(Path("a.pdf").read_bytes())[0]
    result = trace_job(load_job("wall.toml"))
    with pytest.raises(InputError, match="seal_failed"):
        render_pdf(result, for_wet_seal=True)
    assert needing_pango(render_pdf, result, for_wet_seal=True, seal_failed=True) == Path("a.pdf").read_bytes()


ONE = "summary notes basis calculations comparison provenance"
TWO = "schedule notes summary1 basis1 calculations1 summary2 notes2 basis2 calculations2 comparison provenance"


@pytest.mark.parametrize(
    ("given", "order", "left_out", "expected"),
    [
        (ONE, "notes", "", "notes summary basis calculations comparison provenance"),
        (ONE, "summary calculations", "notes comparison", "summary calculations basis provenance"),
        (TWO, "schedule summary notes basis calculations comparison provenance", "", TWO),
        (TWO, "summary", "", TWO),
        (
            TWO,
            "basis summary calculations notes",
            "comparison",
            "schedule basis1 summary1 calculations1 basis2 summary2 calculations2 notes2 notes provenance",
        ),
        (
            TWO,
            "provenance summary schedule",
            "notes",
            "provenance summary1 basis1 calculations1 summary2 basis2 calculations2 schedule comparison",
        ),
    ],
)
def test_sections_move_within_each_design_section(given, order, left_out, expected):
    sections = [Section(title, name=title.rstrip("12")) for title in given.split()]
    found = arranged(sections, Firm(name="A", section_order=tuple(order.split()), leave_out=tuple(left_out.split())))
    assert [each.title for each in found] == expected.split() and found[0].style == "sheet"


@pytest.mark.parametrize(
    ("line", "said"),
    [
        *(
            (f'leave_out = ["{x}"]', f'A checker needs "{x}"')
            for x in ("summary", "basis", "calculations", "provenance")
        ),
        ('leave_out = ["note"]', '"notes"'),
        ('section_order = ["summary", "sumary"]', '"sumary" is not a choice'),
        ('section_order = ["basis", "basis"]', "more than once"),
        ('section_order = ["guide"]', "cannot be moved"),
        ('section_order = ["notes"]\nleave_out = ["notes"]', "also in leave_out"),
        ('append = ["../logs.pdf"]', "lies outside"),
        ('append = ["wall.toml"]', "not a readable PDF"),
    ],
)
def test_a_firm_files_faults_are_told_at_their_line(cli, line, said):
    Path("../logs.pdf").write_bytes(made(""))
    write("firm.toml", f'name = "A"\n{line}\n')
    status, _, error = cli("report", "wall.toml", "-o", "a.pdf")
    assert status == 2 and said in " ".join(error.split()) and "firm.toml:2" in error


def test_a_job_with_no_cases_prints_its_own_notes_and_its_lines():
    project = LINE + '[[line.note]]\ntitle = "Neighbor"\ntext = "Survey it."\n' + NOTE
    document = package_document(trace_job(load_job(write("wall.toml", project))), Identity(), attached=False)
    notes = [[part.title for part in each.parts] for each in document.sections if each.name == "notes"]
    assert notes == [["Sequence"], ["Neighbor"]]


def test_a_comparison_that_the_firm_leaves_out_is_refused(cli):
    write("firm.toml", 'name = "A"\nleave_out = ["comparison"]\n')
    status, _, error = cli("report", "wall.toml", "-o", "a.pdf", "--compare", "all")
    assert status == 2 and "leave_out" in error


@pytest.mark.parametrize("project", [SHORT + NOTE, SHORT + NOTE + CASES, LINE + NOTE], ids=["one", "cases", "line"])
def test_what_is_left_out_breaks_no_link_and_takes_no_method_with_it(project):
    result = trace_job(load_job(write("wall.toml", project)))
    firm = Firm(name="A", leave_out=("contents", "guide", "schedule", "notes"), section_order=("calculations",))
    html = body_html(package_document(result, Identity(firm), attached=False), paged=True)
    assert set(re.findall(r'href="#(.*?)"', html)) <= set(re.findall(r'id="(.*?)"', html))
    assert not re.search("<nav|Reading this package|Drill first|Pile schedule|Quantities", html)
    assert "Methods and assumptions" in html and re.search("The firm file leaves out .*notes", html)


def test_the_schedule_gives_the_sheets_of_summaries_that_have_moved():
    result = trace_job(load_job(write("wall.toml", SHORT + CASES)))
    sheets = texts(needing_pango(render_pdf, result, identity=Identity(Firm(name="A", section_order=("basis",)))))
    schedule = next(text for text in sheets[1:] if "Pile schedule" in text and "Contents" not in text)
    for name in ("North", "South"):
        first = {
            title: next(n for n, text in enumerate(sheets, 1) if f"{name}: {title}" in text and "Contents" not in text)
            for title in ("Design basis", "Summary")
        }
        assert first["Design basis"] < first["Summary"]
        assert re.search(rf"{name} ((?!South).)* {first['Summary']} ", schedule)


@pytest.mark.slow
def test_appended_pages_are_listed_marked_and_sealed_with_the_rest(cli, tmp_path):
    Path("terms.pdf").write_bytes(made(""))
    Path("é logs.pdf").write_bytes(made("/Rotate 90", "/MediaBox [0 0 2592 1728]"))
    write("firm.toml", 'name = "A"\nappend = ["terms.pdf"]\n')
    for name in ("a.pdf", "b.pdf"):
        assert cli("report", "wall.toml", "-o", name, "--append", "é logs.pdf")[0] == 0
    pdf = Path("a.pdf").read_bytes()
    assert pdf == Path("b.pdf").read_bytes() and b"pdfaid" not in root(pdf)["/Metadata"].data
    *own, first, second, third = sheets = texts(pdf)
    assert "Page A-1 of 1" in first and "Page B-1 of 2" in second and "Appendix B: é logs.pdf" in third
    assert "Boring log" in third and f"Sheet {len(own)} of {len(own)}" in own[-1]
    assert "B-1 to B-2" in " ".join(own[:2])
    for name in ("terms.pdf", "é logs.pdf"):
        assert hashlib.sha256(Path(name).read_bytes()).hexdigest() in " ".join(own)
    document = opened(pdf)
    marks = [(each.get_title(), each.get_dest().get_index()) for each in document.get_toc()]
    assert marks[-2:] == [("Appendix A: terms.pdf", len(own)), ("Appendix B: é logs.pdf", len(own) + 1)]
    assert statuses(pdf) == ["PRELIMINARY"] * len(sheets)

    authority = Authority(tmp_path)
    for role in ("checker", "engineer"):
        pdf = signing.sign(pdf, signing.load_key(authority.issue(role).path, "secret"), role)
    assert signing.verify(pdf, [authority.pem]).sealed and statuses(pdf) == [""] * len(sheets)
    assert not signing.verify(pdf.replace(b"/Helvetica", b"/Helvetika"), [authority.pem]).ok

    status, _, error = cli("report", "wall.toml", "-o", "a.html")
    assert status == 0 and "only a PDF can include" in " ".join(error.split())
    assert "in the PDF form of this package only" in Path("a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("turn", [0, 90, 180, 270, -90])
@pytest.mark.parametrize("flags", [4, 20])
def test_a_page_and_its_markup_look_as_they_did(turn, flags):
    markup = f"/Annots [<< /Subtype /Stamp /F {flags} /Rect [300 200 400 260] /AP << /N 4 0 R >> >>]"
    data = made(f"/MediaBox [-50 -90 900 700] /CropBox [-20 10 780 610] /Rotate {turn} {markup}", more=[PATCH])
    pdf, appendix = with_appendix(data)
    before, after = opened(data)[0], opened(pdf)[1]
    assert after.get_size() == before.get_size() and "markups" in appendix.caveat
    scale = int(re.search(r"Reduced to (\d+)%", texts(pdf)[1])[1]) / 100
    for color in (RED, BLUE):
        x, y = colored(before, color)
        assert colored(after, color) == pytest.approx((0.5 + (x - 0.5) * scale, y * scale), abs=0.01)


@pytest.mark.parametrize(
    ("page", "size"),
    [
        ("/MediaBox [0 0 72 72]", (530, 200)),
        ("/MediaBox [612 792 0 0]", (612, 792)),
        ("/UserUnit 2", (1200, 1200)),
        ("/UserUnit 100", (14400, 14400)),
    ],
)
def test_any_size_of_page_gets_a_sheet_that_holds_its_strip(page, size):
    pdf, _ = with_appendix(made(page))
    assert opened(pdf)[1].get_size() == pytest.approx(size) and "Page A-1 of 1" in texts(pdf)[1]


def test_content_in_several_streams_is_joined():
    data = made("/Contents [4 0 R 5 0 R]", more=[stream(b"0 0 1 rg 9 9 99 99 re"), stream(b"f")])
    assert colored(opened(with_appendix(data)[0])[1], BLUE)


def test_a_hidden_layer_stays_hidden():
    content = stream(b"1 0 0 rg 0 0 99 99 re f /OC /L BDC 0 0 1 rg 200 200 99 99 re f EMC")
    layers = "/OCProperties << /OCGs [4 0 R] /D << /OFF [4 0 R] >> >>"
    page, layer = "/Resources << /Properties << /L 4 0 R >> >>", "<< /Type /OCG /Name (Old) >>"
    sheet = opened(with_appendix(made(page, catalog=layers, more=[layer], content=content))[0])[1]
    assert colored(sheet, RED) and not colored(sheet, BLUE)


def test_scripts_fields_and_signatures_are_not_carried_over_and_that_is_said(cli, tmp_path):
    script = "<< /S /JavaScript /JS (var greeting) >>"
    field = "<< /Subtype /Widget /FT /Tx /T (Status1) /V (x) /Rect [300 200 400 260] /AP << /N 4 0 R >> >>"
    catalog = f"/OpenAction {script} /AcroForm << /Fields [5 0 R] >>"
    data = made(f"/AA << /O {script} >> /Annots [5 0 R]", catalog=catalog, more=[PATCH, field])
    signer = signers.SimpleSigner.load_pkcs12(Authority(tmp_path).issue("Geologist").path, passphrase=b"secret")
    data = signers.sign_pdf(IncrementalPdfFileWriter(BytesIO(data)), signers.PdfSignatureMetadata("S"), signer)
    pdf, _ = with_appendix(data.getvalue())
    assert not re.search(b"JavaScript|greeting|Widget|ByteRange|AcroForm", pdf)
    assert colored(opened(pdf)[1], BLUE) and "Copy of a signed file" in texts(pdf)[1]
    status, _, error = cli("report", "wall.toml", "-o", "a.pdf", "--append", "logs.pdf")
    for said in (" ".join(error.split()), " ".join(texts(Path("a.pdf").read_bytes()))):
        assert status == 0 and all(x in said for x in ("signature is not carried", "form fields", "scripts"))


def encrypted(password):
    writer, output = copy_into_new_writer(PdfFileReader(BytesIO(made("")))), BytesIO()
    writer.encrypt("owner", password)
    writer.write(output)
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: encrypted("user"), "encrypted"),
        (lambda: encrypted(""), "encrypted"),
        (lambda: b"", "damaged"),
        (lambda: made("")[:-200], "damaged"),
        (made, "damaged"),
        (lambda: made("/MediaBox [0 0 0 0]"), "damaged"),
        (lambda: made("").replace(b"/Contents 3", b"/Contents 9"), "damaged"),
        (lambda: made("/Resources << /XObject << /X 9 0 R >> >>"), "damaged"),
        (lambda: made("/Resources << /XObject << /X 4 0 R >> >>", more=[PATCH]).replace(b"4 0 o", b"7 0 o"), "damaged"),
        (lambda: made("").replace(b"/Kids [4", b"/Kids [2"), "damaged"),
        (lambda: made("", content=stream(zlib.compress(bytes(range(99)))[:-20], "/Filter /FlateDecode")), "damaged"),
        (lambda: made("/Annots [<< /Subtype /FreeText /Rect [0 0 9 9] >>]"), "markup on page 1"),
        (lambda: made("", "/Annots [<< /Subtype /Widget /FT /Tx /V (x) /Rect [0 0 9 9] >>]"), "field on page 2"),
        (lambda: made("/Annots [<< /Subtype /Redact /Rect [0 0 9 9] >>]"), "redaction"),
        (lambda: made("", catalog="/NeedsRendering true"), "dynamic form"),
    ],
)
def test_a_file_that_cannot_be_copied_is_refused_before_the_analysis(cli, monkeypatch, make, said):
    monkeypatch.setattr("shorecalc_app.cli.package.trace_job", None)
    Path("logs.pdf").write_bytes(make())
    status, _, error = cli("report", "wall.toml", "-o", "a.pdf", "--append", "logs.pdf")
    assert status == 2 and said in " ".join(error.split()) and "logs.pdf" in error


def test_letters_go_on_past_z():
    appendix = with_appendix(made(""))[1]
    assert [each.letter for each in lettered([appendix] * 28)][24:] == ["Y", "Z", "AA", "BB"]
