"""The package's form: two signature fields, and a status field on every sheet.

PRELIMINARY is a field's value, because filling a field is the one change that a certified PDF allows. So the engineer
can clear it after the checker has signed. Some renderers draw no fields, and so no seal either; for them the word is
also on the page itself, as outlines that the opaque field hides and no search finds.
"""

import json
import math
from functools import cache
from io import BytesIO
from typing import Any

import attrs
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.generic import TextStringObject as Text

from .document import UNREADABLE, Update, dictionary, disclaim_pdfa, pages, reporting, stream
from .lettering import LEADING, Lettering, Outlines, Paragraph, appearance, printable
from .model import Box, Facts, Layout, Role, SigningError

FIELDS: dict[Role, str] = {"engineer": "Engineer", "checker": "Checker"}
MARK = "PRELIMINARY"
_STATUS = "Status"
_FACTS = "/ShorecalcFacts"
_FORMAT, _WET_SEAL_FORMAT = 1, 2  # an older Shorecalc refuses the second
_MARK_SIZE = 14  # points, at most
_PRINT = 4  # annotation flag
_READ_ONLY = 1  # field flag
_RED = "0.62 0.05 0.05 rg"  # dark enough to print black in gray


def prepare(pdf: bytes, layout: Layout, facts: Facts) -> bytes:
    for text in (facts.engineer_name, facts.licence_number, facts.seal_wording):
        printable(text or "")  # refused now, and not on the day of sealing
    with reporting(UNREADABLE):
        update = Update(pdf)
        if "/AcroForm" in update.root:
            raise SigningError("The PDF already has form fields, so it cannot be prepared for signing again.")
        sheets = list(pages(update.root.raw_get("/Pages")))
    _check(layout, len(sheets))
    if facts.for_wet_seal:
        disclaim_pdfa(update)  # PDF editors may open a file that claims it read-only
        return _finished(update, facts)

    def widget(box: Box, drawn: generic.IndirectObject, **entries: Any) -> generic.IndirectObject:
        rectangle = [float(side) for side in box[1:]]
        shown = dictionary(N=drawn)
        reference = update.add_object(
            dictionary(
                Type="Annot", Subtype="Widget", F=_PRINT, P=sheets[box.page], Rect=rectangle, AP=shown, **entries
            )
        )
        update.register_annotation(sheets[box.page], reference)  # type: ignore[no-untyped-call]
        return reference

    def notice(lettering: Lettering, width: float, height: float, ground: str) -> generic.IndirectObject:
        operators = f"{ground}\n{lettering.draw(0, 0, width, height, centered=True)}"
        return appearance(update, width, height, operators, dictionary(Font=lettering.fonts()))

    unsealed = Lettering(update, [Paragraph("NOT SEALED", 16, bold=True)])
    unsigned = Lettering(update, [Paragraph("NOT SIGNED", 12)])
    engineer = widget(
        layout.engineer,
        notice(unsealed, *_size(layout.engineer), _RED),
        FT="Sig",
        T=Text(FIELDS["engineer"]),
        Lock=update.add_object(dictionary(Type="SigFieldLock", Action="Include", Fields=_status_names(len(sheets)))),
    )
    checker = widget(
        layout.checker, notice(unsigned, *_size(layout.checker), "0.35 g"), FT="Sig", T=Text(FIELDS["checker"])
    )

    # One field a sheet: pyHanko does not accept new appearances on the separate widgets of a single field.
    preliminary = Lettering(update, [Paragraph(MARK, _MARK_SIZE, bold=True)])
    mark = cache(lambda size: notice(preliminary, size[0], size[1], f"{_paper(size)} {_RED}"))
    outlines = Outlines(MARK)
    save = update.add_object(stream(b"q\n"))
    beneath = cache(lambda sides: update.add_object(stream(f"\nQ q {_RED} {outlines.draw(*sides)} Q".encode())))
    statuses = []
    for given, name in zip(sorted(layout.marks), _status_names(len(sheets)), strict=True):
        box = _around(given, outlines.width)
        page = sheets[box.page].get_object()  # type: ignore[no-untyped-call]
        content = page["/Contents"] if isinstance(page["/Contents"], list) else [page.raw_get("/Contents")]
        page["/Contents"] = generic.ArrayObject([save, *content, beneath(box[1:])])
        update.mark_update(sheets[box.page])
        value, style = Text(MARK), Text("/F1 0 Tf 0 g")
        statuses.append(widget(box, mark(_size(box)), FT="Tx", Ff=_READ_ONLY, T=name, V=value, DA=style))
    form = dictionary(Fields=[engineer, checker, *statuses], SigFlags=1, DR=dictionary(Font=preliminary.fonts()))
    update.root["/AcroForm"] = update.add_object(form)
    return _finished(update, facts)


def _finished(update: Update, facts: Facts) -> bytes:
    entries = attrs.asdict(facts)
    version = _WET_SEAL_FORMAT if entries.pop("for_wet_seal") else _FORMAT
    update.root[_FACTS] = Text(json.dumps({"format": version, **entries}))
    update.update_root()  # type: ignore[no-untyped-call]
    output = BytesIO()
    update.write(output)  # type: ignore[no-untyped-call]
    return output.getvalue()


def _check(layout: Layout, count: int) -> None:
    if sorted(box.page for box in layout.marks) != list(range(count)):
        raise SigningError(f"The report's layout must give one status mark on each of its {count} sheets.")
    for box in (layout.engineer, layout.checker, *layout.marks):
        if not (0 <= box.page < count and all(map(math.isfinite, box)) and min(_size(box)) > 0):
            raise SigningError(f"The report's layout has a box that is empty or on no sheet: {box}.")


def _size(box: Box) -> tuple[float, float]:
    return round(box.right - box.left, 3), round(box.top - box.bottom, 3)


def _around(box: Box, ems: float) -> Box:
    """The middle of a box, just large enough for a word, so that the opaque field hides no rule of the title block."""
    width, height = _size(box)
    size = min(_MARK_SIZE, width / (ems + 0.4), height / LEADING)
    across, up = (width - size * (ems + 0.4)) / 2, (height - size * LEADING) / 2
    return Box(box.page, box.left + across, box.bottom + up, box.right - across, box.top - up)


def _paper(size: tuple[float, float]) -> str:
    return f"1 g 0 0 {size[0]} {size[1]} re f"


def _status_names(count: int) -> list[Text]:
    return [Text(f"{_STATUS}{sheet}") for sheet in range(1, count + 1)]


def read_facts(root: Any) -> Facts:
    if _FACTS not in root:
        raise SigningError("The PDF is not a Shorecalc package. Write one with `shorecalc report`.")
    entries = json.loads(root[_FACTS])
    version = entries.pop("format")
    if version not in (_FORMAT, _WET_SEAL_FORMAT):
        raise SigningError("The package is damaged, or was written by a newer Shorecalc than this one.")
    return Facts(**entries, for_wet_seal=version == _WET_SEAL_FORMAT)


def fields(root: Any) -> dict[str, Any]:
    return {str(field.get_object()["/T"]): field.get_object() for field in root["/AcroForm"]["/Fields"]}


def marks(root: Any) -> dict[str, Any]:
    return {name: field for name, field in fields(root).items() if name.startswith(_STATUS)}


def field_size(field: Any) -> tuple[float, float]:
    return _size(Box(0, *map(float, field["/Rect"])))


def clear_marks(update: Update) -> None:
    """Blank the marks. They do not turn to SEALED, since that word would outlive the signature on a printed copy."""
    blank = cache(lambda size: appearance(update, size[0], size[1], _paper(size), dictionary()))
    for field in marks(update.root).values():
        field["/V"] = Text("")
        field["/AP"] = dictionary(N=blank(field_size(field)))
        update.update_container(field)
