"""From a document to a PDF that is ready to sign: laid out in chunks, so that memory does not grow, and then bound."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from importlib import import_module
from itertools import count

from shorecalc.errors import PluginError, ShorecalcError

from . import helpers, signing
from .appendices import appended
from .document import Document, Paper, body_html, chunk_bodies, default_paper, font_files, page_html
from .gc_tuning import infrequent_gc
from .layout import Chunk, LayoutFault, PdfUnavailable, Sheet, asset_fetcher, load_weasyprint

__all__ = ["PdfUnavailable", "asset_fetcher", "plain_pdf", "write_pdf"]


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
        try:
            pdf, layout = _write(document, paper or default_paper(document.info, document.identity), progress)
        except LayoutFault as error:
            raise _layout_error(document, str(error)) from error
        pdf, layout = appended(pdf, layout, document.appendices, document.info.name, document.validity)
        return signing.prepare(pdf, layout, facts)


def plain_pdf(html: str, assets: Mapping[str, bytes]) -> bytes:
    """Pages that are no package, and have no fields to sign."""
    with infrequent_gc():
        weasyprint = load_weasyprint()
        page = weasyprint.HTML(string=html, url_fetcher=asset_fetcher(assets))
        return bytes(page.write_pdf(font_config=weasyprint.text.fonts.FontConfiguration()))


def _layout_error(document: Document, why: str) -> ShorecalcError:
    if names := document.identity.plugins:
        return PluginError(f"A report part from {' or '.join(names)} failed: {why}. Fix or uninstall the plugin.")
    return ShorecalcError(f"The package could not be laid out: {why}. Please report it.")


def _write(document: Document, paper: Paper, progress: Callable[[str], None]) -> tuple[bytes, signing.Layout]:
    body = body_html(document, paged=True)
    assets = {f"asset:{name}": data for name, data in font_files(document, body).items()}
    chunks = [Chunk(page_html(document, each, paper, "asset:{}".format)) for each in chunk_bodies(document, body)]
    chunks[0] = chunks[0]._replace(attachments=[(*each,) for each in document.attachments])
    begun = count(1)
    laid_out = helpers.lay_out(
        chunks,
        assets,
        on_sheet=lambda: progress(f"Laying out sheet {next(begun)}"),
        warm_up=lambda: import_module(".binding", __package__),
    )
    from .binding import bind  # pyHanko is slow to load, and HTML needs none of it

    sheets = [sheet for chunk in laid_out for sheet in chunk.sheets]
    marks = tuple(_boxes(sheets, "status-mark"))
    seals = [*_boxes(sheets, "engineer-seal"), *_boxes(sheets, "checker-seal")]
    if len(marks) != len(sheets) or len(seals) != 2:
        raise LayoutFault("a signature box, or a sheet's place for PRELIMINARY, is hidden or off the sheet")
    progress(f"Writing {len(sheets)} sheets")
    return bind(laid_out), signing.Layout(seals[0], seals[1], marks)


def _boxes(sheets: Sequence[Sheet], anchor: str) -> Iterator[signing.Box]:
    for number, sheet in enumerate(sheets):
        if anchor in sheet.anchors:
            left, bottom, right, top = sides = sheet.anchors[anchor]
            if 0 <= left < right <= sheet.width and 0 <= bottom < top <= sheet.height:
                yield signing.Box(number, *(round(side, 3) for side in sides))
