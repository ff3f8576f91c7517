"""From a document to a PDF that is ready to sign. Only this module imports WeasyPrint, and only when asked."""

import base64
import contextlib
import ctypes.util
import io
import logging
import re
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any

from shorecalc.errors import PluginError, ShorecalcError

from . import signing
from .appendices import appended
from .document import Document, Paper, body_html, default_paper, font_files, page_html
from .gc_tuning import infrequent_gc

_POINTS = 0.75  # in a CSS pixel
_NO_DATE = datetime(1980, 1, 1, tzinfo=UTC)  # an attachment needs a date, and the clock's would change the bytes
_PANGO = {
    "darwin": "Run `brew install pango`. If it is still not found, "
    "set DYLD_FALLBACK_LIBRARY_PATH to Homebrew's lib folder.",
    "win32": "Install MSYS2, run `pacman -S mingw-w64-ucrt-x86_64-pango` in its shell, and set "
    "WEASYPRINT_DLL_DIRECTORIES to its ucrt64\\bin folder.",
    "linux": "On Debian or Ubuntu, run `sudo apt install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0`; "
    "on Fedora, `sudo dnf install pango`.",
}


class PdfUnavailable(ShorecalcError):
    """This system lacks a library that a PDF needs. The message says how to get it."""


def write_pdf(document: Document, paper: Paper | None = None, progress: Callable[[str], None] | None = None) -> bytes:
    """A PDF/A-3b file, ready to sign. With no `paper`, it is the firm's or else goes by the units."""
    firm, progress = document.identity.firm, progress or (lambda _: None)
    facts = signing.Facts(
        failed=document.failed,
        checker_required=bool(document.info.checked_by),
        engineer_name=firm.engineer or None,
        licence_number=firm.licence_number or None,
        seal_wording=firm.seal_wording or None,
        for_wet_seal=document.for_wet_seal,
    )
    with infrequent_gc():
        weasyprint = _weasyprint()
        try:
            pdf, layout = _write(document, paper or default_paper(document.info, document.identity), progress)
        except weasyprint.urls.FatalURLFetchingError as error:
            raise _layout_error(document, "it asks for a file or an address, and a package loads neither") from error
        pdf, layout = appended(pdf, layout, document.appendices, document.info.name, document.validity)
        return signing.prepare(pdf, layout, facts)


def plain_pdf(html: str, assets: Mapping[str, bytes]) -> bytes:
    """Pages that are no package, and have no fields to sign."""
    with infrequent_gc():
        weasyprint = _weasyprint()
        page = weasyprint.HTML(string=html, url_fetcher=asset_fetcher(assets))
        return bytes(page.write_pdf(font_config=weasyprint.text.fonts.FontConfiguration()))


def _layout_error(document: Document, why: str) -> ShorecalcError:
    if names := document.identity.plugins:
        return PluginError(f"A report part from {' or '.join(names)} failed: {why}. Fix or uninstall the plugin.")
    return ShorecalcError(f"The package could not be laid out: {why}. Please report it.")


def _write(document: Document, paper: Paper, progress: Callable[[str], None]) -> tuple[bytes, signing.Layout]:
    weasyprint = _weasyprint()
    body = body_html(document, paged=True)
    fetcher = asset_fetcher({f"asset:{name}": data for name, data in font_files(document, body).items()})
    html = weasyprint.HTML(string=page_html(document, body, paper, "asset:{}".format), url_fetcher=fetcher)
    files = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(each.data),
            name=each.name,
            description=each.description,
            relationship=each.relationship,
            created=_NO_DATE,
            modified=_NO_DATE,
        )
        for each in document.attachments
    ]
    with _reporting_sheets(progress):
        laid_out = html.render(font_config=weasyprint.text.fonts.FontConfiguration(), pdf_variant="pdf/a-3b")
    pages = laid_out.pages
    marks, seals = (
        tuple(_boxes(pages, "status-mark")),
        [*_boxes(pages, "engineer-seal"), *_boxes(pages, "checker-seal")],
    )
    if len(marks) != len(pages) or len(seals) != 2:
        raise _layout_error(document, "a signature box, or a sheet's place for PRELIMINARY, is hidden or off the sheet")
    _number_links(pages)
    progress(f"Writing {len(pages)} sheets")
    return laid_out.write_pdf(pdf_variant="pdf/a-3b", attachments=files), signing.Layout(seals[0], seals[1], marks)


def asset_fetcher(assets: Mapping[str, bytes]) -> Any:
    """A URL fetcher that serves these assets and inline pictures, and stops the rendering at any other address."""
    urls = _weasyprint().urls

    class Fetcher(urls.URLFetcher):  # type: ignore[misc,name-defined]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith(("data:image/png;base64,", "data:image/jpeg;base64,")):
                return urls.URLFetcherResponse(url, base64.b64decode(url.partition(",")[2]))
            if url not in assets:
                raise ValueError(f"A package may load only its own assets, not {url}.")
            return urls.URLFetcherResponse(url, assets[url])

    return Fetcher(fail_on_errors=True)


def _weasyprint() -> Any:
    try:
        # It prints advice of its own before it raises.
        with contextlib.redirect_stdout(io.StringIO()), _without_library_search():
            import weasyprint
    except OSError as error:
        fix = _PANGO.get(sys.platform, "Install Pango with the system's package manager.")
        raise PdfUnavailable(f"A PDF needs the Pango library, which did not load. {fix} HTML needs none.") from error
    return weasyprint


@contextlib.contextmanager
def _without_library_search() -> Iterator[None]:
    """WeasyPrint tries each library's Windows name first, for which ctypes on Linux starts gcc and ld in vain.

    It goes on to the library's full Linux name, which the loader finds by itself.
    """
    search = ctypes.util.find_library
    if sys.platform == "linux" and "weasyprint" not in sys.modules:
        ctypes.util.find_library = lambda name: None
    try:
        yield
    finally:
        ctypes.util.find_library = search


def _number_links(pages: Sequence[Any]) -> None:
    """Puts its target's sheet number, flush right, in place of the 000 that the stylesheet adds to a link.

    CSS's target-counter would do it, but lays out the contents and every summary three times over.
    """
    sheets: dict[str, str] = {}
    for number, page in enumerate(pages, 1):
        for anchor in page.anchors:
            sheets.setdefault(anchor, str(number))
    for page in pages:
        for _, target, _, link in page.links:
            for box in link.descendants(placeholders=True):
                if box.element_tag == "a::after" and getattr(box, "text", "") == "000":
                    box.text = box.pango_layout.text = sheets[target]
                    box.position_x += box.width * (1 - len(box.text) / 3)  # the digits are of one width


def _boxes(pages: Sequence[Any], anchor: str) -> Iterator[signing.Box]:
    for number, page in enumerate(pages):
        if anchor in page.anchors:
            left, top, right, bottom = page.anchors[anchor]
            if not (0 <= left < right <= page.width and 0 <= top < bottom <= page.height):
                continue
            sides = (left, page.height - bottom, right, page.height - top)
            yield signing.Box(number, *(round(side * _POINTS, 3) for side in sides))


@contextlib.contextmanager
def _reporting_sheets(progress: Callable[[str], None]) -> Iterator[None]:
    """WeasyPrint tells of its progress only in its log."""
    logger, thread = logging.getLogger("weasyprint.progress"), threading.get_ident()

    def relay(record: logging.LogRecord) -> bool:
        if record.thread == thread and (found := re.search(r"Page (\d+)$", record.getMessage())):
            progress(f"Laying out sheet {found[1]}")
        return record.thread != thread

    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addFilter(relay)
    try:
        yield
    finally:
        logger.removeFilter(relay)
        logger.setLevel(level)
