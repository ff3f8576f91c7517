"""Opening a file to append. Whatever would stop its copying is found here, before the package is laid out."""

import hashlib
from pathlib import Path

from pyhanko.pdf_utils.writer import PdfFileWriter

from ..signing import SigningError
from ..signing.document import reporting
from .copying import REPRINT, Copy
from .model import Appendix, BadAppendix

_LARGEST_FILE = 100_000_000


def open_appendix(given: Path | str, within: Path | None) -> Appendix:
    name = str(given)
    path = Path(given) if within is None else within / name.replace("\\", "/")
    try:
        if within is not None and not path.resolve().is_relative_to(within.resolve()):
            raise BadAppendix(f'"{name}" lies outside this file\'s folder.', "Copy the PDF into that folder.")
        if not path.is_file():
            fix = "Give its path from this file's folder." if within else "Check the path."
            raise BadAppendix(f'There is no file "{name}".', fix)
        with path.open("rb") as file:
            data = file.read(_LARGEST_FILE + 1)
    except (OSError, ValueError, RuntimeError) as error:  # a name that is no path, or a loop of links
        raise BadAppendix(f'"{name[:80]}" cannot be read.', "Check the path and its permissions.") from error
    if len(data) > _LARGEST_FILE:
        raise BadAppendix(f'"{name}" is larger than the limit of 100 MB.', "Save a smaller copy, or split it.")
    try:
        with reporting("is not a readable PDF: it is damaged, cut short, or some other kind of file."):
            copy = Copy(data, PdfFileWriter(), checking=True)  # type: ignore[no-untyped-call]
            count = len(copy.pages())
    except SigningError as error:
        raise BadAppendix(f'"{name}" {error}', REPRINT) from error
    digest = hashlib.sha256(data).hexdigest()
    return Appendix(path.name, str(path.resolve()), data, digest, count, copy.changes(), copy.signed)
