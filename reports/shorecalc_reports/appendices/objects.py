"""Copying the objects that a page draws with, and nothing that acts."""

import zlib
from typing import Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.writer import BasePdfFileWriter

_NEVER = ("/Catalog", "/Pages", "/Page", "/Annot", "/Action", "/Filespec", "/EmbeddedFile", "/Sig", "/StructElem")
_NOT_DRAWN = ("/Metadata", "/PieceInfo", "/AF", "/AA", "/StructParent", "/StructParents", "/OPI", "/Ref", "/Length")
_CHUNK = 1 << 22


def resolved(item: Any) -> Any:
    """What a reference points to, with None for PDF's null."""
    item = item.get_object() if isinstance(item, generic.IndirectObject) else item  # type: ignore[no-untyped-call]
    return None if isinstance(item, generic.NullObject) else item


def entry(holder: Any, key: str, default: Any = None) -> Any:
    found = resolved(holder.raw_get(key)) if holder is not None and key in holder else None
    if isinstance(found, generic.BooleanObject):
        return bool(found.value)
    return default if found is None else found


def numbers(array: Any) -> list[float]:
    return [float(resolved(each)) for each in array]


class _Real(generic.FloatObject):
    """pyHanko writes a very small number with an exponent, which PDF does not have."""

    def write_to_stream(self, stream: Any, handler: Any = None, container_ref: Any = None) -> None:
        stream.write(f"{self:f}".encode())


class Copier:
    """Each object is copied once, however many pages use it. With `checking`, a damaged stream raises."""

    def __init__(self, target: BasePdfFileWriter, checking: bool) -> None:
        self._target, self._checking = target, checking
        self._copies: dict[int, generic.IndirectObject] = {}

    def __call__(self, item: Any) -> Any:
        if item is None:
            return generic.NullObject()
        if isinstance(item, generic.IndirectObject):
            if item.idnum not in self._copies:
                reader: Any = item.reference.pdf
                if reader.xrefs[item.reference] is None:
                    raise ValueError("A font or a picture that a page draws with is missing.")
                place = self._copies[item.idnum] = self._target.allocate_placeholder()
                self._target.add_object(self(resolved(item)), idnum=place.idnum)
            return self._copies[item.idnum]
        if isinstance(item, generic.StreamObject):
            self.check(item)
            entries = {key: self(value) for key, value in item.items() if key not in _NOT_DRAWN}
            return generic.StreamObject(entries, encoded_data=item.encoded_data)
        if isinstance(item, generic.DictionaryObject):
            if entry(item, "/Type") in _NEVER or entry(item, "/S") == "/JavaScript":
                return generic.NullObject()
            return generic.DictionaryObject({key: self(value) for key, value in item.items()})  # type: ignore[no-untyped-call]
        if isinstance(item, generic.ArrayObject):
            return generic.ArrayObject(map(self, item))
        if isinstance(item, generic.TextStringObject):
            return generic.ByteStringObject(item.original_bytes)  # it may be a palette, and no text at all
        return _Real(str(item)) if isinstance(item, generic.FloatObject) else item  # type: ignore[no-untyped-call]

    def check(self, stream: Any) -> None:
        if not self._checking:
            return
        if "/F" in stream:
            raise ValueError("The stream's data is in another file.")
        filters, data = entry(stream, "/Filter"), stream.encoded_data
        if data and (resolved(filters[0]) if isinstance(filters, list) and filters else filters) == "/FlateDecode":
            inflater = zlib.decompressobj()
            while inflater.decompress(data, _CHUNK) and not inflater.eof:
                data = inflater.unconsumed_tail
            if not inflater.eof:
                raise ValueError("The stream is cut short.")
