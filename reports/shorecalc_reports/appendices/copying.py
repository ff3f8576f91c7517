"""The pages of another PDF as drawings: what a viewer shows of each, with its markups and filled fields fixed in place.

A refusal is a SigningError whose message follows the file's name.
"""

from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any, NamedTuple

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.pdf_utils.writer import BasePdfFileWriter

from ..signing import SigningError
from ..signing.document import dictionary, pages, stream
from .objects import Copier, entry, numbers, resolved

REPRINT = "Open it in a PDF viewer, print it to a new PDF, and append that."
_MOST_PAGES = 1000
_HIDDEN, _PRINT, _NO_ROTATE, _NO_VIEW = 2, 4, 16, 32  # annotation flags
_TURNS = {0: (1, 0, 0, 1), 90: (0, -1, 1, 0), 180: (-1, 0, 0, -1), 270: (0, 1, -1, 0)}  # clockwise
_CHANGES = {
    "signature": "the digital signature is not carried over, so verify it on the original",
    "form": "form fields are fixed as they appear",
    "markup": "markups are fixed as they appear",
    "comment": "pop-up comments are left out",
    "script": "scripts and actions are left out",
    "file": "attached files and media are left out",
}
_LEFT_OUT = {"/Text": "comment"} | dict.fromkeys(("/FileAttachment", "/Sound", "/Movie", "/Screen"), "file")
Sides = tuple[float, float, float, float]


class Page(NamedTuple):
    """Operators that draw it upright, from the origin to its width and height in points, and what they name."""

    width: float
    height: float
    operators: str
    resources: generic.DictionaryObject
    group: Any  # its transparency group, if it has one


class Copy:
    def __init__(self, data: bytes, target: BasePdfFileWriter, *, checking: bool = False) -> None:
        # Not strict, or the files that Word and many scanners write would be refused.
        reader = PdfFileReader(BytesIO(data), strict=False)
        if reader.encrypted:
            raise SigningError("is encrypted, or has a password against changes.")
        self._root, self._target, self._copy = reader.root, target, Copier(target, checking)
        self._form = entry(self._root, "/AcroForm")
        if entry(self._root, "/NeedsRendering") or "/Collection" in self._root:
            raise SigningError("is a portfolio or a dynamic form, whose content is not on its pages.")
        names, opening = entry(self._root, "/Names"), entry(self._root, "/OpenAction")
        found = {
            "script": entry(names, "/JavaScript") or entry(self._root, "/AA") or _acts(opening),
            "file": entry(names, "/EmbeddedFiles"),
            "signature": any(map(_is_signed, entry(self._form, "/Fields", ()))),
        }
        self._found = {name for name, present in found.items() if present}

    @property
    def signed(self) -> bool:
        return "signature" in self._found

    def changes(self) -> tuple[str, ...]:
        """How the pages copied so far differ from the file."""
        return tuple(words for name, words in _CHANGES.items() if name in self._found)

    def pages(self) -> list[Page]:
        found: list[Page] = []
        for number, page in enumerate(pages(self._root.raw_get("/Pages")), 1):
            if number > _MOST_PAGES:
                raise SigningError(f"has more than the limit of {_MOST_PAGES:,} pages.")
            found.append(self._page(resolved(page), number))
        if not found or len(found) != entry(self._root["/Pages"], "/Count"):
            raise ValueError("Pages are missing.")
        return found

    def layers(self) -> tuple[list[Any], list[Any]]:
        """The file's layers, and those of them that are off. Without these, a hidden layer would show."""
        properties = entry(self._root, "/OCProperties")
        every, default = entry(properties, "/OCGs", ()), entry(properties, "/D")
        every = [each for each in every if isinstance(each, generic.IndirectObject)]
        on, off = ({getattr(x, "idnum", 0) for x in entry(default, key, ())} for key in ("/ON", "/OFF"))
        dark = entry(default, "/BaseState") == "/OFF"
        hidden = [each for each in every if each.idnum in off or (dark and each.idnum not in on)]
        return list(map(self._copy, every)), list(map(self._copy, hidden))

    def _page(self, page: Any, number: int) -> Page:
        media = _sides(_inherited(page, "/MediaBox"))
        crop = _sides(_inherited(page, "/CropBox") or media)
        box = (max(media[0], crop[0]), max(media[1], crop[1]), min(media[2], crop[2]), min(media[3], crop[3]))
        unit, turn = float(entry(page, "/UserUnit", 1)), int(_inherited(page, "/Rotate") or 0) % 360
        if min(box[2] - box[0], box[3] - box[1], unit) <= 0:
            raise ValueError("The page has no area.")
        if entry(page, "/AA"):
            self._found.add("script")
        matrix = [unit * each for each in _TURNS[turn]]
        left, bottom, right, top = _bounds(box, [*matrix, 0, 0])
        resources = self._copy(_inherited(page, "/Resources") or dictionary())
        body = self._content(page)
        body.update(dictionary(Type="XObject", Subtype="Form", BBox=list(box), Resources=resources))
        forms, layers = {"Page": self._target.add_object(body)}, {}
        operators = [transform(*matrix, -left, -bottom), "/Page Do"]
        for at, annotation in enumerate(filter(None, map(resolved, entry(page, "/Annots", ())))):
            if (shown := self._appearance(annotation, number)) is None or not (
                place := _place(annotation, shown, turn)
            ):
                continue
            drawing = self._copy(shown)
            drawing.update(dictionary(Type="XObject", Subtype="Form"))
            forms[f"M{at}"], drawn = self._target.add_object(drawing), f"q {place} /M{at} Do Q"
            if entry(annotation, "/OC"):
                layers[f"L{at}"], drawn = self._copy(annotation.raw_get("/OC")), f"/OC /L{at} BDC {drawn} EMC"
            operators.append(drawn)
        named = dictionary(XObject=dictionary(**forms), Properties=dictionary(**layers))
        group = self._copy(page.raw_get("/Group")) if entry(page, "/Group") else None
        return Page(right - left, top - bottom, "\n".join(operators), named, group)

    def _content(self, page: Any) -> Any:
        if "/Contents" not in page or isinstance(page.raw_get("/Contents"), generic.NullObject):
            return stream(b"")
        content = entry(page, "/Contents")
        parts = list(map(resolved, content)) if isinstance(content, list) else [content]
        if not all(isinstance(part, generic.StreamObject) for part in parts):
            raise ValueError("The page's content is missing.")
        if len(parts) == 1:
            return self._copy(parts[0])  # as it is encoded
        for part in parts:
            self._copy.check(part)
        return stream(b"\n".join(part.data if part.encoded_data else b"" for part in parts))

    def _appearance(self, annotation: Any, number: int) -> Any:
        """What an annotation shows, if anything. One that each viewer would have to draw for itself is refused."""
        kind, flags = entry(annotation, "/Subtype"), int(entry(annotation, "/F", 0))
        if entry(annotation, "/AA") or _acts(entry(annotation, "/A")):
            self._found.add("script")
        if kind in _LEFT_OUT:
            self._found.add(_LEFT_OUT[kind])
        if kind in (*_LEFT_OUT, "/Link", "/Popup") or flags & _HIDDEN or flags & (_NO_VIEW | _PRINT) == _NO_VIEW:
            return None
        if kind == "/Redact":
            raise SigningError(f"has a redaction on page {number} that has not been applied.")
        shown = entry(entry(annotation, "/AP"), "/N")
        lost = shown is None
        if shown is not None and not isinstance(shown, generic.StreamObject):
            shown = entry(shown, entry(annotation, "/AS", "/Off"))
        if kind == "/Widget":
            field, value = _inherited(annotation, "/FT"), _inherited(annotation, "/V")
            stale = field in ("/Tx", "/Ch") and entry(self._form, "/NeedAppearances", False)
            lost = (lost or stale) and field != "/Sig" and bool(value) and value != "/Off"
            self._found.add("signature" if field == "/Sig" and value else "form")
        elif entry(annotation, "/T") == "AutoCAD SHX Text":
            return None  # unseen, and there only so that stroked lettering can be searched
        else:
            self._found.add("markup")
        if lost:
            what = "a filled field" if kind == "/Widget" else "a markup"
            raise SigningError(f"has {what} on page {number} with no stored appearance, which a copy would lose.")
        return shown


def transform(*matrix: float) -> str:
    return " ".join(f"{each:.6f}" for each in matrix) + " cm"


def _acts(action: Any) -> bool:
    return isinstance(action, dict) and (entry(action, "/S") not in ("/GoTo", "/URI") or "/Next" in action)


def _is_signed(field: Any) -> bool:
    field = resolved(field)
    signed = entry(field, "/FT") == "/Sig" and entry(field, "/V") is not None
    return signed or any(map(_is_signed, entry(field, "/Kids", ())))


def _inherited(node: Any, key: str) -> Any:
    found = entry(node, key)
    return found if found is not None or node is None else _inherited(entry(node, "/Parent"), key)


def _sides(rectangle: Sequence[Any]) -> Sides:
    left, bottom, right, top = numbers(rectangle)
    return min(left, right), min(bottom, top), max(left, right), max(bottom, top)


def _bounds(box: Sides, matrix: Sequence[float]) -> Sides:
    a, b, c, d, e, f = matrix
    across, up = zip(*((a * x + c * y + e, b * x + d * y + f) for x, y in _corners(box)), strict=True)
    return min(across), min(up), max(across), max(up)


def _corners(box: Sides) -> Iterator[tuple[float, float]]:
    return ((x, y) for x in box[::2] for y in box[1::2])


def _place(annotation: Any, shown: Any, turn: int) -> str:
    """Operators that fit an appearance to its annotation's rectangle; none if either has no area."""
    left, bottom, right, top = _sides(annotation["/Rect"])
    own = _bounds(_sides(entry(shown, "/BBox", (0, 0, 0, 0))), numbers(entry(shown, "/Matrix", (1, 0, 0, 1, 0, 0))))
    if min(own[2] - own[0], own[3] - own[1], right - left, top - bottom) <= 0:
        return ""
    across, up = (right - left) / (own[2] - own[0]), (top - bottom) / (own[3] - own[1])
    back = -turn % 360 if int(entry(annotation, "/F", 0)) & _NO_ROTATE else 0  # about its top left corner
    return f"{transform(*_TURNS[back], left, top)} {transform(across, 0, 0, up, -across * own[0], -up * own[3])}"
