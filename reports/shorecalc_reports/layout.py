"""Laying out one chunk of a document. Only this module imports WeasyPrint, and only when asked.

A helper process runs it too, so it imports little else.
"""

import base64
import contextlib
import io
import logging
import re
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from shorecalc.errors import ShorecalcError

from . import blanks

Rectangle = tuple[float, float, float, float]  # left, bottom, right and top, in points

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


class LayoutFault(Exception):
    """Why a document cannot be laid out, as a clause. The caller knows whom to blame."""


class Chunk(NamedTuple):
    """A run of whole sheets, as a page of HTML."""

    html: str
    attachments: Sequence[tuple[str, bytes, str, str]] = ()  # name, data, description and relationship


class Sheet(NamedTuple):
    """Where things fell on one sheet."""

    width: float
    height: float
    anchors: dict[str, Rectangle]
    links: list[tuple[str, Rectangle]]  # to anchors, in any chunk
    bookmarks: list[tuple[int, str, Rectangle]]  # level, title and place


class LaidOut(NamedTuple):
    """A chunk as PDF/A-3b, without its internal links, bookmarks and sheet numbers."""

    pdf: bytes
    sheets: list[Sheet]


class Press:
    """Lays out the chunks of one document, which share their fonts."""

    def __init__(self) -> None:
        self._weasyprint = load_weasyprint()
        self._fonts = self._weasyprint.text.fonts.FontConfiguration()

    def lay_out(self, chunk: Chunk, assets: Mapping[str, bytes], on_sheet: Callable[[], None]) -> LaidOut:
        weasyprint = self._weasyprint
        files = [
            weasyprint.Attachment(
                file_obj=io.BytesIO(data),
                name=name,
                description=description,
                relationship=relationship,
                created=_NO_DATE,
                modified=_NO_DATE,
            )
            for name, data, description, relationship in chunk.attachments
        ]
        try:
            html = weasyprint.HTML(string=chunk.html, url_fetcher=asset_fetcher(assets))
            with _reporting_sheets(on_sheet):
                document = html.render(font_config=self._fonts, pdf_variant="pdf/a-3b")
            sheets = [_take_places(page) for page in document.pages]
            return LaidOut(document.write_pdf(pdf_variant="pdf/a-3b", attachments=files), sheets)
        except weasyprint.urls.FatalURLFetchingError as error:
            raise LayoutFault("it asks for a file or an address, and a package loads neither") from error


def _take_places(page: Any) -> Sheet:
    """Takes from a page what can be written only when every chunk is known."""

    def rectangle(left: float, top: float, right: float, bottom: float) -> Rectangle:
        return left * _POINTS, (page.height - bottom) * _POINTS, right * _POINTS, (page.height - top) * _POINTS

    sheet = Sheet(
        page.width * _POINTS,
        page.height * _POINTS,
        {name: rectangle(*sides) for name, sides in page.anchors.items()},
        [(target, rectangle(*sides)) for kind, target, sides, _ in page.links if kind == "internal"],
        [(level, title, rectangle(*point, *point)) for level, title, point, _ in page.bookmarks],
    )
    page.anchors, page.bookmarks = {}, []
    page.links = [link for link in page.links if link[0] != "internal"]
    return sheet


def asset_fetcher(assets: Mapping[str, bytes]) -> Any:
    """A URL fetcher that serves these assets and inline pictures, and stops the rendering at any other address."""
    urls = load_weasyprint().urls

    class Fetcher(urls.URLFetcher):  # type: ignore[misc,name-defined]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url.startswith(("data:image/png;base64,", "data:image/jpeg;base64,")):
                return urls.URLFetcherResponse(url, base64.b64decode(url.partition(",")[2]))
            if url.startswith(blanks.SCHEME):
                return urls.URLFetcherResponse(url, blanks.picture(url))
            if url not in assets:
                raise ValueError(f"A package may load only its own assets, not {url}.")
            return urls.URLFetcherResponse(url, assets[url])

    return Fetcher(fail_on_errors=True)


def load_weasyprint() -> Any:
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # it prints advice of its own before it raises
            import weasyprint
    except OSError as error:
        fix = _PANGO.get(sys.platform, "Install Pango with the system's package manager.")
        raise PdfUnavailable(f"A PDF needs the Pango library, which did not load. {fix} HTML needs none.") from error
    return weasyprint


@contextlib.contextmanager
def _reporting_sheets(on_sheet: Callable[[], None]) -> Iterator[None]:
    """WeasyPrint tells of its progress only in its log."""
    logger, thread = logging.getLogger("weasyprint.progress"), threading.get_ident()

    def relay(record: logging.LogRecord) -> bool:
        if record.thread == thread and re.search(r"Page \d+$", record.getMessage()):
            on_sheet()
        return record.thread != thread

    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addFilter(relay)
    try:
        yield
    finally:
        logger.removeFilter(relay)
        logger.setLevel(level)
