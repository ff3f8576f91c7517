"""A final issue, for sealing by hand or in another program. See docs/signing.md."""

from shorecalc.errors import Fault, InputError

from .document import Document


def issued_for_wet_seal(document: Document, seal_failed: bool) -> Document:
    if not document.failed:
        return document._replace(for_wet_seal=True)
    if not seal_failed:
        fix = "Fix the design, or pass seal_failed=True; the cover will then say so."
        raise InputError(Fault("for_wet_seal", "A check in this package fails.", fix))
    return document._replace(for_wet_seal=True, advice=f"ISSUED FOR SEALING WITH A FAILED CHECK. {document.advice}")
