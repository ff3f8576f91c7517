"""An appended file, and how a package names it."""

from collections.abc import Sequence
from typing import NamedTuple


class BadAppendix(Exception):
    """Its arguments are the problem and the fix."""


class Appendix(NamedTuple):
    name: str  # of the file, without its folder
    path: str  # with links followed; never printed
    data: bytes
    digest: str  # SHA-256 of the file
    pages: int
    changes: tuple[str, ...] = ()  # how the copy differs from the file, as clauses
    signed: bool = False
    letter: str = ""  # from `lettered`

    @property
    def span(self) -> str:
        return f"{self.letter}-1" + f" to {self.letter}-{self.pages}" * (self.pages > 1)

    @property
    def caveat(self) -> str:
        return f"In this copy, {'; '.join(self.changes)}." if self.changes else ""


def lettered(appendices: Sequence[Appendix]) -> list[Appendix]:
    """A to Z, then AA, BB and so on."""
    return [x._replace(letter=chr(ord("A") + at % 26) * (1 + at // 26)) for at, x in enumerate(appendices)]


def provenance_rows(appendices: Sequence[Appendix], included: bool) -> list[tuple[str, str, str]]:
    """What each is, its name and its SHA-256. Only a PDF includes them."""
    rows = []
    for each in lettered(appendices):
        said = each.caveat if included else "It is in the PDF form of this package only."
        text = f"{each.name}, {each.pages} page{'s' * (each.pages > 1)}" + f". {said}" * bool(said)
        rows.append((f"Appendix {each.letter}", text, each.digest))
    return rows
