"""Adding one PAdES signature to a prepared package."""

from datetime import datetime
from io import BytesIO
from pathlib import Path
from typing import Any

from PIL import Image
from pyhanko.pdf_utils import generic
from pyhanko.sign.fields import FieldMDPSpec, MDPPerm, SigSeedSubFilter, ensure_sig_flags
from pyhanko.sign.signers.cms_embedder import PdfCMSEmbedder, SigIOSetup, SigMDPSetup, SigObjSetup
from pyhanko.sign.signers.constants import ESIC_EXTENSION_1
from pyhanko.sign.signers.pdf_byterange import SignatureObject

from . import envelope, form, stamp, verifier
from .document import UNREADABLE, Update, dictionary, read, reporting
from .keys import Key
from .model import Facts, Role, SigningError
from .timestamps import Authority

_DIGEST = "sha256"
_SPARE_BYTES = 4096
_TRIES = 6


def sign(
    pdf: bytes, key: Key, role: Role, seal_image: bytes | Path | None, timestamp_url: str | None, allow_failed: bool
) -> bytes:
    if role not in form.FIELDS:
        raise SigningError(f"There is no role {role!r}. Sign as engineer or as checker.")
    key.check()
    image = None if seal_image is None else stamp.load_image(seal_image)
    authority = None if timestamp_url is None else Authority(timestamp_url)
    facts, first = _admit(pdf, role, allow_failed)

    with key.open() as signer:

        def container(digest: bytes, rehearsal: bool = False) -> bytes:
            job = signer.async_sign(digest, _DIGEST, dry_run=rehearsal, use_pades=True, timestamper=authority)
            return bytes(verifier.run(job).dump())

        # A rehearsal shows the envelope that the file must record. A timestamp service may answer from several servers,
        # each with its own certificate, so an envelope not seen before is added to the record for another try.
        made = container(bytes(32), rehearsal=True)
        envelopes = []
        for _ in range(_TRIES):
            envelopes.append(envelope.digest(made))
            with reporting(UNREADABLE):
                prepared, output = _revision(pdf, key, role, facts, image, first, envelopes, len(made))
            made = container(prepared.document_digest)
            if envelope.digest(made) in envelopes:
                break
        else:
            raise SigningError(f"The timestamp server {timestamp_url} answers in a new form each time. Use another.")
    prepared.fill_with_cms(output, made)
    signed = bytes(output.getvalue())
    if not verifier.last_signature_holds(signed):
        raise SigningError(
            "The new signature does not verify. Either the key does not belong to its certificate, or the timestamp "
            "is faulty."
        )
    return signed


def _admit(pdf: bytes, role: Role, allow_failed: bool) -> tuple[Facts, bool]:
    """The package's facts, and whether this is its first signature."""
    with reporting(UNREADABLE):
        reader = read(pdf)
        facts = form.read_facts(reader.root)
        if facts.for_wet_seal:
            raise SigningError(
                "This package was issued for sealing by hand or in another program, and has no signature fields. "
                "To sign it here, write the report again without --for-wet-seal."
            )
        fields = form.fields(reader.root)
        if "/V" in fields[form.FIELDS[role]]:
            raise SigningError(f"The {role} has already signed this package. To sign again, write the report again.")
        first = not any("/V" in field for field in fields.values() if field["/FT"] == "/Sig")
        # A certification with no signed field means that a signature was taken off.
        if first and "/Perms" in reader.root:
            raise SigningError("A signature has been removed from this package. Write the report again.")
        if not first and not verifier.last_signature_holds(pdf):
            raise SigningError(
                "The package's existing signature is broken: the file has changed since it was signed. "
                "Get the original from its signer."
            )
    if facts.failed and role == "engineer" and not allow_failed:
        raise SigningError(
            "A check in this package fails. Fix the design, or pass --seal-failed to seal it as it is; "
            "the stamp will then say so."
        )
    return facts, first


def _revision(
    pdf: bytes,
    key: Key,
    role: Role,
    facts: Facts,
    image: Image.Image | None,
    first: bool,
    envelopes: list[str],
    container_size: int,
) -> tuple[Any, BytesIO]:
    """The file with its stamp and an empty container, and the digest to be signed."""
    update = Update(pdf)
    moment = datetime.now().astimezone()
    steps = PdfCMSEmbedder().write_cms(form.FIELDS[role], update, existing_fields_only=True)
    field = next(steps).get_object()
    text = stamp.wording(key, role, facts, moment)
    field["/AP"] = dictionary(N=stamp.draw(update, form.field_size(field), text, image))
    if role == "engineer" and not key.demonstration:
        form.clear_marks(update)
    if first:
        update.register_extension(ESIC_EXTENSION_1)
        ensure_sig_flags(update)

    # The container is written in hexadecimal, two characters to a byte.
    signature = SignatureObject(
        moment, SigSeedSubFilter.PADES, name=key.name, bytes_reserved=2 * (container_size + _SPARE_BYTES)
    )
    signature[envelope.RECORD] = generic.ArrayObject(map(generic.TextStringObject, envelopes))
    permissions = SigMDPSetup(
        _DIGEST,
        certify=first,
        field_lock=FieldMDPSpec.from_pdf_object(field["/Lock"]) if "/Lock" in field else None,
        docmdp_perms=MDPPerm.FILL_FORMS if first else None,
    )
    steps.send(SigObjSetup(signature, mdp_setup=permissions))
    prepared, output = steps.send(SigIOSetup(_DIGEST, output=BytesIO()))
    return prepared, output
