"""The values that cross this package's boundary."""

from datetime import datetime
from typing import Literal, NamedTuple

from attrs import frozen

Role = Literal["engineer", "checker"]


class SigningError(Exception):
    """A refusal, with a message fit to show to the user."""


class Box(NamedTuple):
    """A rectangle on a page (counted from 0), in PDF points from the page's bottom left corner."""

    page: int
    left: float
    bottom: float
    right: float
    top: float


@frozen
class Layout:
    """The blank places that the report leaves: two on the cover, and one status mark on every sheet."""

    engineer: Box
    checker: Box
    marks: tuple[Box, ...]


@frozen(kw_only=True)
class Facts:
    """What `sign` and `verify` must learn from the PDF alone."""

    failed: bool
    checker_required: bool = False
    engineer_name: str | None = None
    licence_number: str | None = None
    seal_wording: str | None = None
    for_wet_seal: bool = False  # then it has no fields and no marks, and is never signed or verified here


@frozen(kw_only=True)
class Signature:
    """One signature. `signed_at` is the signer's own clock; `timestamp` is a trusted authority's, if there is one."""

    role: Role
    signer: str
    issuer: str
    fingerprint: str
    signed_at: datetime | None
    timestamp: datetime | None
    certifies: bool
    demonstration: bool
    intact: bool
    trusted: bool


@frozen
class Verification:
    """The signatures in the order they were made, and every reason to reject the package."""

    signatures: tuple[Signature, ...]
    problems: tuple[str, ...]
    facts: Facts | None = None

    @property
    def ok(self) -> bool:
        return not self.problems

    @property
    def sealed(self) -> bool:
        """The package verifies, and the engineer's key was not a demonstration key."""
        return self.ok and any(s.role == "engineer" and not s.demonstration for s in self.signatures)
