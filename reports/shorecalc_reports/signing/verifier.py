"""Deciding whether a package is exactly what its signers signed.

This is stricter than a PDF viewer, which lets anyone fill fields or add comments after a signature.
"""

import asyncio
from collections.abc import Coroutine, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TypeVar

from asn1crypto import pem, x509
from oscrypto import trust_list  # type: ignore[import-untyped]
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, StandardDiffPolicy
from pyhanko.sign.fields import MDPPerm
from pyhanko.sign.validation import EmbeddedPdfSignature, async_validate_pdf_signature
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko.sign.validation.status import PdfSignatureStatus, SignatureCoverageLevel
from pyhanko_certvalidator import ValidationContext

from . import envelope, form
from .document import UNREADABLE, bytes_of, read, reporting
from .keys import DEMONSTRATION, SIGNING_USAGES, name_of
from .model import Facts, Role, Signature, SigningError, Verification

_T = TypeVar("_T")
_ROLES: dict[str, Role] = {name: role for role, name in form.FIELDS.items()}
_DAMAGED = "A signature in the file is damaged and cannot be read."
_WET_SEAL = (
    "This package was issued for sealing by hand or in another program, so Shorecalc cannot tell whether it is sealed "
    "or unchanged. Look for the seal on its cover, and check any digital signature in the program that made it."
)

# pyHanko's usual policy, less its leave to rewrite the title and other metadata.
_POLICY = StandardDiffPolicy(
    [r for r in DEFAULT_DIFF_POLICY.global_rules if type(r).__name__ in ("CatalogModificationRule", "XrefStreamRule")],
    DEFAULT_DIFF_POLICY.form_rule,
)


def run(job: Coroutine[Any, Any, _T]) -> _T:
    """Finish one of pyHanko's coroutines, even where the caller has an event loop running, as a notebook does."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, job).result()


def verify(pdf: bytes, trust_roots: Sequence[bytes | Path]) -> Verification:
    roots = [root for source in trust_roots for root in _roots(source)] or _system_roots()
    facts = None
    signatures: list[Signature] = []
    problems: list[str] = []
    try:
        with reporting(UNREADABLE):
            reader = read(pdf)
            facts = form.read_facts(reader.root)
        if facts.for_wet_seal:
            raise SigningError(_WET_SEAL)
        with reporting(_DAMAGED):
            embedded = reader.embedded_signatures
            for position, item in enumerate(embedded):
                if item.field_name not in _ROLES:
                    problems.append(f"The file has a signature outside the package's two fields: {item.field_name!r}.")
                    continue
                signature, found = _examine(pdf, item, embedded[position + 1 :], roots)
                signatures.append(signature)
                problems += found
        problems += _missing(signatures, facts)
    except SigningError as error:
        problems.append(str(error))
    return Verification(tuple(signatures), tuple(problems), facts)


def last_signature_holds(pdf: bytes) -> bool:
    """Whether the newest signature is sound and covers the whole file, whoever made it."""
    try:
        with reporting(_DAMAGED):
            item = read(pdf).embedded_signatures[-1]
            status = _status(item, [item.signer_cert])
            return item.field_name in _ROLES and _intact(pdf, item, status) and not _changed_after(pdf, item, [])
    except SigningError:
        return False


def _system_roots() -> list[x509.Certificate]:
    with reporting("This system's trusted roots cannot be read. Give a root certificate with --trust."):
        return [certificate for certificate, _, _ in trust_list.get_list()]


def _roots(source: bytes | Path) -> list[x509.Certificate]:
    named = "A trusted root" if isinstance(source, bytes) else f"The trusted root {source}"
    data = bytes_of(source, named)
    refusal = f"{named} is not a certificate in PEM or DER form."
    with reporting(refusal):
        blocks = pem.unarmor(data, multiple=True) if pem.detect(data) else [("CERTIFICATE", None, data)]
        roots = [x509.Certificate.load(der) for kind, _, der in blocks if kind == "CERTIFICATE"]
        # A file with no certificate must not leave the system's roots in force.
        if not roots or not all(root.subject.native is not None and root.public_key.dump() for root in roots):
            raise SigningError(refusal)
        return roots


def _status(
    item: EmbeddedPdfSignature, roots: list[x509.Certificate], moment: datetime | None = None
) -> PdfSignatureStatus:
    # A certificate that states no key usage may be used for anything (RFC 5280, 4.2.1.3).
    usages = set() if item.signer_cert.key_usage_value is None else set(SIGNING_USAGES)
    return run(
        async_validate_pdf_signature(
            item,
            ValidationContext(trust_roots=roots, allow_fetching=False, moment=moment),
            ValidationContext(trust_roots=roots, allow_fetching=False),
            key_usage_settings=KeyUsageConstraints(key_usage=usages, match_all_key_usages=False),
            skip_diff=True,  # _changed_after compares the revisions, more strictly
        )
    )


def _intact(pdf: bytes, item: EmbeddedPdfSignature, status: PdfSignatureStatus) -> bool:
    checked = [status] if status.timestamp_validity is None else [status, status.timestamp_validity]
    return all(part.intact and part.valid for part in checked) and envelope.unchanged(pdf, item.sig_object)


def _examine(
    pdf: bytes, item: EmbeddedPdfSignature, later: list[EmbeddedPdfSignature], roots: list[x509.Certificate]
) -> tuple[Signature, list[str]]:
    role, certificate = _ROLES[item.field_name], item.signer_cert
    status = _status(item, roots)
    stamp = status.timestamp_validity
    timestamp = stamp.timestamp if stamp is not None and stamp.trusted else None
    if timestamp is not None and not status.trusted:
        status = _status(item, roots, timestamp)  # the certificate may have expired since
    signature = Signature(
        role=role,
        signer=name_of(certificate.subject),
        issuer=name_of(certificate.issuer),
        fingerprint=certificate.sha256.hex(),
        signed_at=status.signer_reported_dt,
        timestamp=timestamp,
        certifies=item.docmdp_level is not None,
        demonstration=name_of(certificate.subject) == DEMONSTRATION,
        intact=_intact(pdf, item, status),
        trusted=status.trusted,
    )
    if not signature.intact:
        if envelope.RECORD not in item.sig_object and status.intact and status.valid:
            return signature, [f"The {role}'s signature was made by another program. Sign with `shorecalc sign`."]
        return signature, [f"The {role}'s signature is broken: the file has changed since it was signed."]

    problems = []
    if _changed_after(pdf, item, later):
        problems.append(f"The file was changed after the {role} signed it.")
    if not status.trusted and (timestamp or datetime.now(UTC)) > certificate.not_valid_after:
        problems.append(
            f"The {role}'s certificate expired on {certificate.not_valid_after:%Y-%m-%d}, and no trusted timestamp "
            "shows that the signature is older."
        )
    elif not status.trusted:
        problems.append(
            f"The {role}'s certificate, issued by {signature.issuer!r}, has no valid chain to a trusted root. "
            "If you trust that issuer, give its root certificate with --trust."
        )
    if stamp is not None and not stamp.trusted:
        problems.append(
            f"The timestamp on the {role}'s signature, from {name_of(stamp.signing_cert.subject)!r}, has no valid "
            "chain to a trusted root. If you trust that authority, give its root certificate with --trust."
        )
    if not problems and not status.bottom_line:
        problems.append(f"The {role}'s signature does not meet the conditions of its field.")
    return signature, problems


def _changed_after(pdf: bytes, item: EmbeddedPdfSignature, later: list[EmbeddedPdfSignature]) -> bool:
    """Whether anything follows a signature but one revision, which holds only the other signer's work."""
    if not later:
        _, _, start, length = item.byte_range
        return item.coverage != SignatureCoverageLevel.ENTIRE_FILE or start + length != len(pdf)
    if (
        item.coverage != SignatureCoverageLevel.ENTIRE_REVISION
        or item.docmdp_level != MDPPerm.FILL_FORMS
        or item.reader.xrefs.total_revisions != item.signed_revision + 2
    ):
        return True
    changes = item.evaluate_modifications(_POLICY)
    if not isinstance(changes, DiffResult):
        return True
    follower = later[0].field_name
    allowed = {follower}
    if follower == form.FIELDS["engineer"]:
        # Locking rewrites each mark, even under a demonstration key, which leaves its word in place.
        marks = form.marks(item.reader.root)
        allowed |= {name for name, field in marks.items() if field.get("/V") in ("", b"", form.MARK)}
    return not changes.changed_form_fields <= allowed


def _missing(signatures: list[Signature], facts: Facts) -> Iterator[str]:
    roles = [signature.role for signature in signatures]
    if "engineer" not in roles:
        yield "The engineer has not signed the package, or the signature has been cut off. It is not sealed."
    if facts.checker_required and "checker" not in roles:
        yield "The package requires a checker's signature. The checker has not signed, or it has been cut off."
    if signatures and not signatures[0].certifies:
        yield "The first signature does not certify the package."
