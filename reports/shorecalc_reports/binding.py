"""Binding laid-out chunks into one PDF, with its sheet numbers, internal links and bookmarks.

The others are appended to the first chunk, which keeps its attachments and its PDF/A metadata and output intent.
"""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from io import BytesIO
from itertools import pairwise
from typing import Any, NamedTuple

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import TextStringObject as Text

from . import blanks
from .layout import LaidOut, LayoutFault, Rectangle, Sheet
from .signing.document import Update, dictionary, pages, read, stream
from .signing.lettering import Font
from .text import BOLD

COUNT = "sheet-count"  # the anchor of the title block's line for "Sheet n of N"
_COUNT_SIZE = 8.5  # points
_INK = "0.102 0.122 0.149 rg"
_DIGITS = "0123456789"
_PRINT = 4  # annotation flag


class _Bookmark(NamedTuple):
    level: int
    entry: Any
    children: list["_Bookmark"]


def bind(chunks: Sequence[LaidOut]) -> bytes:
    update: Any = Update(chunks[0].pdf)
    tree = update.root.raw_get("/Pages")
    groups = [list(pages(tree)), *(_append(update, chunk.pdf, tree) for chunk in chunks[1:])]
    references = [page for group in groups for page in group]
    tree.get_object().update(dictionary(Kids=references, Count=len(references)))
    update.mark_update(tree)

    sheets = [sheet for chunk in chunks for sheet in chunk.sheets]
    homes: dict[str, int] = {}
    for index, sheet in enumerate(sheets):
        for anchor in sheet.anchors:
            homes.setdefault(anchor, index)
    fonts = {False: Font(update, _DIGITS, 400), True: Font(update, f"Sheet of {_DIGITS}", BOLD)}
    for group in groups:
        resources = group[0].get_object()["/Resources"]  # a chunk's pages share them
        _fill_blanks(update, resources, homes, fonts)
        resources["/Font"].update(dictionary(SheetCount=fonts[True].reference))
        update.update_container(resources["/Font"])
    _count_sheets(update, references, sheets, fonts[True])
    _link(update, references, sheets, homes)
    _bookmark(update, references, sheets)
    update.update_root()
    output = BytesIO()
    update.write(output)
    return output.getvalue()


def _append(update: Any, pdf: bytes, tree: generic.IndirectObject) -> list[Any]:
    """Copies a chunk's pages in one go, so that they still share their fonts."""
    originals = read(pdf).root["/Pages"]["/Kids"]
    for page in originals:
        del page.get_object()["/Parent"]
    copies = list(update.import_object(originals))
    for page in copies:
        page.get_object().update(dictionary(Parent=tree))
    # Each chunk has its own subset of a font. Under one name, a printer or an editor may take one for another.
    for reference in copies[0].get_object()["/Resources"]["/Font"].values():
        font = reference.get_object()
        digest = hashlib.sha256(f"{font['/BaseFont']} {reference.idnum}".encode()).digest()
        name = "".join(chr(ord("A") + byte % 26) for byte in digest[:6]) + "+" + font["/BaseFont"].partition("+")[2]
        font.update(dictionary(BaseFont=name))
        for descendant in font.get("/DescendantFonts", ()):
            descendant.get_object().update(dictionary(BaseFont=name))
            descendant.get_object()["/FontDescriptor"].update(dictionary(FontName=name))
    return copies


def _pictures(resources: Any) -> Iterator[Any]:
    for reference in resources["/XObject"].values() if "/XObject" in resources else ():
        if reference.get_object()["/Subtype"] == "/Image":
            yield reference
        elif "/Resources" in reference.get_object():
            yield from _pictures(reference.get_object()["/Resources"])


def _fill_blanks(update: Any, resources: Any, homes: Mapping[str, int], fonts: Mapping[bool, Font]) -> None:
    """Turns each blank into its target's sheet number. A picture is drawn in a unit square."""
    for reference in list(_pictures(resources)):
        picture = reference.get_object()
        is_row = [picture[key] for key in ("/Height", "/ColorSpace", "/Filter")] == [1, "/DeviceGray", "/FlateDecode"]
        if not is_row or not (blank := blanks.read(picture["/Width"], picture.encoded_data)):
            continue
        if blank.target not in homes:
            raise LayoutFault(f"it gives the sheet of {blank.target!r}, which is on none")
        font, number = fonts[blank.bold], str(homes[blank.target] + 1)
        left = 0 if blank.in_sentence else 1 - font.width(number, 1) / blanks.WIDTH
        operators = f"{_INK} BT /F 1 Tf {1 / blanks.WIDTH:.5f} 0 0 1 {left:.5f} 0 Tm <{font.encode(number)}> Tj ET"
        update.objects[reference.generation, reference.idnum] = stream(
            operators.encode(),
            Type="XObject",
            Subtype="Form",
            BBox=[-1, -1, 2, 1],
            Resources=dictionary(Font=dictionary(F=font.reference)),
        )


def _count_sheets(update: Any, references: Sequence[Any], sheets: Sequence[Sheet], font: Font) -> None:
    save = update.add_object(stream(b"q\n"))
    for number, (reference, sheet) in enumerate(zip(references, sheets, strict=True), 1):
        if COUNT not in sheet.anchors:  # a firm's stylesheet may hide it
            continue
        left, baseline, right, _ = sheet.anchors[COUNT]
        text = f"Sheet {number} of {len(sheets)}"
        place = f"{(left + right - font.width(text, _COUNT_SIZE)) / 2:.2f} {baseline:.2f}"
        operators = f"\nQ q {_INK} BT /SheetCount {_COUNT_SIZE} Tf {place} Td <{font.encode(text)}> Tj ET Q\n"
        page = reference.get_object()
        page.update(
            dictionary(Contents=[save, page.raw_get("/Contents"), update.add_object(stream(operators.encode()))])
        )
        update.mark_update(reference)


def _destination(page: Any, place: Rectangle) -> list[Any]:
    return [page, "XYZ", place[0], place[3], 0]


def _link(update: Any, references: Sequence[Any], sheets: Sequence[Sheet], homes: Mapping[str, int]) -> None:
    for reference, sheet in zip(references, sheets, strict=True):
        for target, place in sheet.links:
            if (home := homes.get(target)) is not None:
                there = _destination(references[home], sheets[home].anchors[target])
                link = dictionary(Type="Annot", Subtype="Link", F=_PRINT, Rect=place, BS=dictionary(W=0), Dest=there)
                update.register_annotation(reference, update.add_object(link))


def _bookmark(update: Any, references: Sequence[Any], sheets: Sequence[Sheet]) -> None:
    root = _Bookmark(0, update.add_object(dictionary(Type="Outlines")), [])
    path = [root]
    for reference, sheet in zip(references, sheets, strict=True):
        for level, title, place in sheet.bookmarks:
            while path[-1].level >= level:
                path.pop()
            entry = dictionary(Title=Text(title), Dest=_destination(reference, place), Parent=path[-1].entry)
            path[-1].children.append(_Bookmark(level, update.add_object(entry), []))
            path.append(path[-1].children[-1])
    _chain(root)
    update.root["/Outlines"] = root.entry


def _chain(bookmark: _Bookmark) -> int:
    """Joins the bookmarks under this one, all open, and counts them."""
    entries = [child.entry for child in bookmark.children]
    for before, after in pairwise(entries):
        before.get_object().update(dictionary(Next=after))
        after.get_object().update(dictionary(Prev=before))
    count = sum(1 + _chain(child) for child in bookmark.children)
    if entries:
        bookmark.entry.get_object().update(dictionary(First=entries[0], Last=entries[-1], Count=count))
    return count
