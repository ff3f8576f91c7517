"""Appended pages as sheets of the package, each above a strip with its appendix, its number and its status.

A page keeps its paper size, so that it prints as it did, and is reduced to clear the strip, so that nothing is hidden.
"""

import math
from collections.abc import Sequence
from io import BytesIO
from typing import Any, NamedTuple

import attrs
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import TextStringObject as Text

from ..signing import Box, Layout
from ..signing.document import UNREADABLE, Update, dictionary, disclaim_pdfa, reporting, stream
from ..signing.lettering import Font
from ..text import visible
from .copying import Copy, Page, transform
from .model import Appendix, lettered
from .objects import entry

_WIDTH, _HEIGHT, _FOOT = 494.0, 26.0, 18.0  # points: the strip is as wide as the title block
_STATUS, _NUMBER = 104.0, 84.0  # the widths of its last two cells
_CLEAR = _FOOT + _HEIGHT + 2
_SMALLEST, _LARGEST = (_WIDTH + 2 * _FOOT, 200.0), 14400.0  # a sheet; PDF allows none larger
_FIXED = "Appendix Page of 0123456789-:.… Reduced to % of its size. Copy of a signed file."


class _Sheet(NamedTuple):
    width: float
    height: float
    scale: float


def appended(
    pdf: bytes, layout: Layout, appendices: Sequence[Appendix], project: str, validity: str
) -> tuple[bytes, Layout]:
    appendices, marks = lettered(appendices), list(layout.marks)
    with reporting(UNREADABLE):
        update = Update(pdf)
        tree_reference = update.root.raw_get("/Pages")
        tree = tree_reference.get_object()
        text = _plain(" ".join([project, validity, *(each.letter + each.name for each in appendices)])) + _FIXED
        fonts = Font(update, text, 400), Font(update, text, 600)
        named = dictionary(F0=fonts[0].reference, F1=fonts[1].reference)
        labels, layers, hidden = [0, dictionary(S="D")], list[Any](), list[Any]()
        for appendix in appendices:
            copy, added = Copy(appendix.data, update), []
            labels += [len(marks), dictionary(S="D", P=Text(f"{appendix.letter}-"))]
            for number, page in enumerate(copy.pages(), 1):
                sheet = _sheet(page)
                left = sheet.width - _WIDTH - min(52.0, (sheet.width - _WIDTH) / 2)
                strip = _strip(fonts, appendix, number, sheet.scale, project, validity)
                operators = f"{_placed(page, sheet)}\nq {transform(1, 0, 0, 1, left, _FOOT)}\n{strip} Q"
                page.resources["/Font"] = named
                entries = dictionary(
                    Type="Page",
                    Parent=tree_reference,
                    MediaBox=[0, 0, sheet.width, sheet.height],
                    Resources=page.resources,
                    Contents=update.add_object(stream(operators.encode())),
                    **({"Group": page.group} if page.group else {}),
                )
                added.append(update.add_object(entries))
                status = left + _WIDTH - _NUMBER - _STATUS
                marks.append(Box(len(marks), status + 4, _FOOT + 4, status + _STATUS - 4, _FOOT + _HEIGHT - 4))
            tree["/Kids"] = generic.ArrayObject([*tree["/Kids"], *added])
            _bookmark(update, f"Appendix {appendix.letter}: {_plain(appendix.name)}", added[0])
            every, off = copy.layers()
            layers, hidden = layers + every, hidden + off
        tree.update(dictionary(Count=len(marks)))
        update.mark_update(tree_reference)
        update.root["/PageLabels"] = dictionary(Nums=labels)
        if layers:
            update.root["/OCProperties"] = dictionary(OCGs=layers, D=dictionary(OFF=hidden, Locked=layers, Order=[]))
        update.update_root()  # type: ignore[no-untyped-call]
        disclaim_pdfa(update)
        output = BytesIO()
        update.write(output)  # type: ignore[no-untyped-call]
    return output.getvalue(), attrs.evolve(layout, marks=tuple(marks))


def _plain(text: str) -> str:
    return " ".join(visible(text).split())


def _sheet(page: Page) -> _Sheet:
    fit = min(1.0, _LARGEST / max(page.width, page.height))
    width, height = fit * page.width, fit * page.height
    if width < _SMALLEST[0] or height < _SMALLEST[1]:
        width, height = max(width, _SMALLEST[0]), min(max(height + _CLEAR, _SMALLEST[1]), _LARGEST)
    scale = min(fit, (height - _CLEAR) / page.height)
    return _Sheet(width, height, math.floor(100 * scale) / 100 or scale)  # a whole percent, as the strip gives it


def _placed(page: Page, sheet: _Sheet) -> str:
    width, height = sheet.scale * page.width, sheet.scale * page.height
    corner = transform(1, 0, 0, 1, (sheet.width - width) / 2, sheet.height - height)
    clip = f"0 0 {width:.3f} {height:.3f} re W n"
    return f"q {corner} {clip} {transform(sheet.scale, 0, 0, sheet.scale, 0, 0)}\n{page.operators}\nQ"


def _strip(fonts: tuple[Font, Font], appendix: Appendix, number: int, scale: float, project: str, validity: str) -> str:
    def line(text: str, bold: bool, size: float, left: float, up: float, room: float, centered: bool = False) -> str:
        font, text = fonts[bold], _plain(text)[:300]
        while font.width(text, size) > room:
            text = text[:-2] + "…"
        left += centered * (room - font.width(text, size)) / 2
        return f"BT /F{bold:d} {size} Tf {left:.2f} {up} Td <{font.encode(text)}> Tj ET"

    status, count = _WIDTH - _NUMBER - _STATUS, _WIDTH - _NUMBER
    said = [f"Reduced to {100 * scale:.3g}% of its size." * (scale < 1), "Copy of a signed file." * appendix.signed]
    page = f"Page {appendix.letter}-{number} of {appendix.pages}"
    return "\n".join(
        [
            f"0.1 g 0.1 G 0.5 w 0 0 {_WIDTH} {_HEIGHT} re {status} 0 {_STATUS} {_HEIGHT} re S",
            line(f"Appendix {appendix.letter}: {appendix.name}", True, 8.5, 4, 17, status - 8),
            line(" ".join([*said, project]), False, 6.5, 4, 9.8, status - 8),
            line(validity, False, 6.5, 4, 2.8, status - 8),
            line(page, True, 8.5, count + 2, 10, _NUMBER - 4, centered=True),
        ]
    )


def _bookmark(update: Update, title: str, page: generic.IndirectObject) -> None:
    if "/Outlines" not in update.root:
        update.root["/Outlines"] = update.add_object(dictionary(Type="Outlines"))
    reference = update.root.raw_get("/Outlines")
    outlines: Any = reference.get_object()
    item = dictionary(Title=Text(title), Parent=reference, Dest=[page, "Fit"])
    added = update.add_object(item)
    if "/Last" in outlines:
        item["/Prev"] = outlines.raw_get("/Last")
        outlines["/Last"]["/Next"] = added
        update.mark_update(outlines.raw_get("/Last"))
    else:
        outlines["/First"] = added
    outlines.update(dictionary(Last=added, Count=int(entry(outlines, "/Count", 0)) + 1))
    update.mark_update(reference)
