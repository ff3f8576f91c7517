"""A firm's own PDF pages, at the end of a package. See docs/firm.md.

The other modules load pyHanko, so each is imported only where there is something to append.
"""

from collections.abc import Sequence
from pathlib import Path

from ..signing import Layout
from .model import Appendix, BadAppendix, lettered, provenance_rows

__all__ = ["Appendix", "BadAppendix", "appended", "lettered", "open_appendix", "provenance_rows"]


def open_appendix(path: Path | str, within: Path | None = None) -> Appendix:
    """Reads and checks every page. With `within`, the path is from that folder and may not leave it."""
    from . import source

    return source.open_appendix(path, within)


def appended(
    pdf: bytes, layout: Layout, appendices: Sequence[Appendix], project: str, validity: str
) -> tuple[bytes, Layout]:
    """The PDF with these files' pages, and its layout with a place for PRELIMINARY on each of them."""
    if not appendices:
        return pdf, layout
    from . import sheets

    return sheets.appended(pdf, layout, appendices, project, validity)
