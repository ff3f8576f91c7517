"""Blanks for the sheet numbers of links, which are known only when every chunk has been laid out.

A blank is a picture one pixel high, whose pixels spell the name of its target. Binding puts text in the picture's
place, so the number takes its size and position from the layout and keeps its turn in the reading order. CSS's
target-counter sees only its own chunk, and lays out the contents and every summary three times over.
"""

import struct
import zlib
from io import BytesIO
from typing import NamedTuple
from urllib.parse import quote, unquote

SCHEME = "sheet-of:"
WIDTH = 1.5  # ems, which hold three digits. A blank is 1 em high, and stands on the baseline.
_MARK = b"Shorecalc " + SCHEME.encode()


class Blank(NamedTuple):
    target: str
    bold: bool = False
    in_sentence: bool = False  # then it is set flush left, and otherwise flush right

    @property
    def url(self) -> str:
        return f"{SCHEME}{self.bold:d}{self.in_sentence:d}{quote(self.target)}"


def picture(url: str) -> bytes:
    """The blank at this address, as a gray PNG."""
    pixels = _MARK + url.removeprefix(SCHEME).encode()
    return _png(len(pixels), zlib.compress(b"\0" + pixels))


def read(width: int, data: bytes) -> Blank | None:
    """From a row of gray pixels, compressed as in a PNG. None for any other picture."""
    from PIL import Image  # pyHanko does not undo every filter of PNG

    _, mark, rest = Image.open(BytesIO(_png(width, data))).tobytes().partition(_MARK)
    return Blank(unquote(rest[2:].decode()), rest[:1] == b"1", rest[1:2] == b"1") if mark else None


def _png(width: int, data: bytes) -> bytes:
    parts = (b"IHDR" + struct.pack(">IIBBBBB", width, 1, 8, 0, 0, 0, 0), b"IDAT" + data, b"IEND")
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        (len(part) - 4).to_bytes(4) + part + zlib.crc32(part).to_bytes(4) for part in parts
    )
