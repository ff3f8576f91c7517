"""Writing a document as a PDF or as one HTML page."""

import atexit
import gc
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from shorecalc_app.cli import FAULT
from shorecalc_app.cli.output import complain
from shorecalc_app.cli.parser import Option
from shorecalc_app.files import require_suffix, write_whole
from shorecalc_reports.gc_tuning import infrequent_gc

if TYPE_CHECKING:
    from shorecalc_reports.document import Document

FirmFile = Annotated[
    Path | None, Option("--firm", metavar="FILE", help="The firm file. By default, SHORECALC_FIRM or firm.toml.")
]


def is_pdf(output: Path) -> bool:
    return require_suffix(output, ".pdf", ".html", ".htm") == ".pdf"


def expect(output: Path) -> None:
    """Call it before the analysis, so that another core loads what a PDF needs in that time."""
    if is_pdf(output):
        from shorecalc_reports.helpers import start_early

        start_early()


def rendered(
    make: Callable[[bool], "Document"],
    output: Path,
    paper: Literal["letter", "a4"] | None = None,
    meanwhile: Callable[[], object] = lambda: None,
) -> bytes:
    """`make` is told whether the document can carry attachments. With no Pango, it writes HTML instead and exits.

    `meanwhile` is called while other processes lay out a PDF.
    """
    from shorecalc_reports import helpers
    from shorecalc_reports.document import standalone_html
    from shorecalc_reports.pdf import PdfUnavailable, write_pdf

    if not is_pdf(output):
        return standalone_html(make(False)).encode()
    atexit.register(gc.freeze)  # or Python spends a tenth of the run taking the laid-out sheets apart
    try:
        with _showing_progress() as progress, helpers.meanwhile(meanwhile):
            document = make(True)
            with infrequent_gc():
                pdf = write_pdf(document, paper, progress)
                gc.freeze()  # the pair ages every object at once, which spares a search of them all
                gc.unfreeze()
            return pdf
    except PdfUnavailable as error:
        page = output.with_suffix(".html")
        write_whole(page, standalone_html(make(False)).encode())
        complain("error", f"{error} The document is in {page} instead, unsigned.")
        raise SystemExit(FAULT) from error


@contextmanager
def _showing_progress() -> Iterator[Callable[[str], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Setting out the calculations") as status:
        yield lambda text: status.update(Text(text))
