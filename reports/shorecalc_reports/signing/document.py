"""Reading and extending a PDF, with pyHanko's failures turned into plain messages."""

import hashlib
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.decode_limits import DecodePurpose
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader

from .model import SigningError

UNREADABLE = "The file is not a readable PDF: it is damaged, cut short, or some other kind of file."


@contextmanager
def reporting(message: str) -> Iterator[None]:
    """Raise `message` for any failure inside, and keep the libraries from logging it as well.

    A damaged file makes the parsers fail with nearly every built-in exception, so no narrower clause is complete.
    """
    loggers = [logging.getLogger(name) for name in ("pyhanko", "pyhanko_certvalidator")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    except SigningError:
        raise
    except Exception as error:
        raise SigningError(message) from error
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)


def bytes_of(source: bytes | Path, named: str) -> bytes:
    """`named` starts the refusal of a file that cannot be read."""
    try:
        return source if isinstance(source, bytes) else Path(source).read_bytes()
    except OSError as error:
        raise SigningError(f"{named} cannot be read: {error.strerror}.") from error


class _Reader(PdfFileReader):
    """Reads the index of an object stream once. pyHanko rereads it for each object, which takes quadratic time."""

    def __init__(self, pdf: bytes) -> None:
        self._indexes: dict[int, tuple[bytes, list[tuple[int, int]]]] = {}
        super().__init__(BytesIO(pdf))

    def _get_object_from_stream(self, idnum: int, stmnum: int, idx: int) -> Any:
        if stmnum not in self._indexes:
            holder: Any = generic.Reference(stmnum, 0, self).get_object()
            data, first = holder.read_data(DecodePurpose.OBJECT_STREAM), holder["/First"]
            numbers = [int(word) for word in data[:first].split()[: 2 * holder["/N"]]]
            self._indexes[stmnum] = data[first:] + b"\n", list(zip(numbers[::2], numbers[1::2], strict=True))
        body, index = self._indexes[stmnum]
        number, offset = index[idx]
        source = BytesIO(body)
        source.seek(offset)
        found = generic.read_object(source, generic.Reference(idnum, 0, self))
        if number != idnum or isinstance(found, generic.StreamObject | generic.IndirectObject):
            raise SigningError(UNREADABLE)
        return found


def read(pdf: bytes) -> PdfFileReader:
    reader = _Reader(pdf)
    if reader.encrypted:
        raise SigningError("The PDF is encrypted, so it is not a Shorecalc package as it was written.")
    return reader


class Update(IncrementalPdfFileWriter):
    """An appended revision that takes nothing from the clock or from chance, and leaves the PDF/A metadata alone."""

    def __init__(self, pdf: bytes) -> None:
        reader = read(pdf)
        super().__init__(reader.stream, prev=reader)
        digest = generic.ByteStringObject(hashlib.sha256(pdf).digest()[:16])
        permanent = self._document_id[0] if "/ID" in reader.trailer else digest
        self._document_id = generic.ArrayObject([permanent, digest])

    def _update_meta(self) -> None:
        """pyHanko would write the time and its own name here."""


def disclaim_pdfa(update: Update) -> None:
    """Take the claim to be PDF/A out of the metadata, and leave the rest."""
    if "/Metadata" in update.root:
        claim = rb"""\s(?:xmlns:pdfaid|pdfaid:\w+)=(["']).*?\1|<pdfaid:(\w+)>.*?</pdfaid:\2>"""
        text = re.sub(claim, b"", update.root["/Metadata"].data)
        plain = generic.StreamObject(dictionary(Type="Metadata", Subtype="XML"), stream_data=text)
        update.root["/Metadata"] = update.add_object(plain)
        update.update_root()  # type: ignore[no-untyped-call]


def dictionary(**entries: Any) -> generic.DictionaryObject:
    named = {generic.NameObject(f"/{key}"): _value(item) for key, item in entries.items()}
    return generic.DictionaryObject(named)  # type: ignore[no-untyped-call]


def stream(data: bytes, **entries: Any) -> generic.StreamObject:
    result = generic.StreamObject(dictionary(**entries), stream_data=data)
    result.compress()  # type: ignore[no-untyped-call]
    return result


def _value(item: Any) -> Any:
    """A plain `str` is a name; text must come as a TextStringObject."""
    if isinstance(item, generic.PdfObject):
        return item
    if isinstance(item, str):
        return generic.NameObject(f"/{item}")
    if isinstance(item, int):
        return generic.NumberObject(item)  # type: ignore[no-untyped-call]
    if isinstance(item, float):
        return generic.FloatObject(f"{item:.3f}")  # type: ignore[no-untyped-call]
    return generic.ArrayObject(map(_value, item))


def pages(node: Any) -> Iterator[generic.IndirectObject]:
    """Every page under a node of the page tree, in one pass: pyHanko's look-up starts afresh for each page."""
    if "/Kids" in node.get_object():
        for kid in node.get_object()["/Kids"]:
            yield from pages(kid)
    else:
        yield node


def attachments(pdf: bytes) -> dict[str, bytes]:
    with reporting(UNREADABLE):
        root = read(pdf).root
        if "/Names" not in root or "/EmbeddedFiles" not in root["/Names"]:
            return {}
        return dict(_files(root["/Names"]["/EmbeddedFiles"]))


def _files(node: Any) -> Iterator[tuple[str, bytes]]:
    if "/Kids" in node:
        for kid in node["/Kids"]:
            yield from _files(kid.get_object())
        return
    for reference in list(node["/Names"])[1::2]:
        file = reference.get_object()
        yield str(file["/UF" if "/UF" in file else "/F"]), file["/EF"]["/F"].data
