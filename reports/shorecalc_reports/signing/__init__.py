"""Prepare, sign and verify calculation packages, as PDF bytes. See docs/signing.md.

Each function imports its own module, because loading the cryptography takes longer than preparing an unsigned package.
"""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from .model import Box, Facts, Layout, Role, Signature, SigningError, Verification

if TYPE_CHECKING:
    from .keys import Key

__all__ = [
    "Box",
    "Facts",
    "Layout",
    "Role",
    "Signature",
    "SigningError",
    "Verification",
    "attachments",
    "load_key",
    "prepare",
    "sign",
    "throwaway_key",
    "verify",
]

# pyHanko imports DSA, which no package is signed with; the warning would otherwise reach the user's terminal.
warnings.filterwarnings("ignore", message="DSA is deprecated", module="pyhanko")


def prepare(pdf: bytes, layout: Layout, facts: Facts) -> bytes:
    """Add the two empty signature fields, and PRELIMINARY on every sheet. The same input gives the same bytes.

    A package for a wet seal gets neither.
    """
    from . import form

    return form.prepare(pdf, layout, facts)


def load_key(source: str | Path, password: str) -> Key:
    """Open a PKCS#12 file with its password, or a `pkcs11:` URI with its PIN. Pass a URI as a string, not a Path."""
    from . import keys, tokens

    if str(source).lower().startswith("pkcs11:"):
        return tokens.load(str(source), password)
    return keys.load(Path(source), password)


def sign(
    pdf: bytes,
    key: Key,
    role: Role = "engineer",
    seal_image: bytes | Path | None = None,
    timestamp_url: str | None = None,
    allow_failed: bool = False,
) -> bytes:
    """Sign a prepared package in one role. The engineer's signature clears PRELIMINARY."""
    from . import signer

    return signer.sign(pdf, key, role, seal_image, timestamp_url, allow_failed)


def verify(pdf: bytes, trust_roots: Sequence[bytes | Path] = ()) -> Verification:
    """Check a package against PEM or DER roots, or the system's if none is given, without using the network.

    Whatever is wrong with the PDF is reported in the result. Only an unreadable root raises SigningError.
    """
    from . import verifier

    return verifier.verify(pdf, trust_roots)


def attachments(pdf: bytes) -> dict[str, bytes]:
    """The attached files by name. They prove nothing unless `verify` passes."""
    from . import document

    return document.attachments(pdf)


def throwaway_key(password: str) -> tuple[bytes, bytes]:
    """A new demonstration key as PKCS#12, and its certificate as PEM. It signs, but never seals."""
    from . import keys

    return keys.throwaway(password)
