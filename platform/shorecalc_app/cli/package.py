"""`report`, `sign` and `verify`."""

import getpass
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

from shorecalc.analysis.tracing import trace_job
from shorecalc.errors import Fault, InputError
from shorecalc.studies import comparison
from shorecalc_app.cli.documents import FirmFile, expect, is_pdf, rendered
from shorecalc_app.cli.output import complain, print_summary, say, wrapped
from shorecalc_app.cli.parser import Argument, Option
from shorecalc_app.cli.second_hand import say_second_hand
from shorecalc_app.cli.shared import File, Plugins, Settings, listed, open_project, open_registry
from shorecalc_app.files import file_error, read_whole, require_suffix, write_whole

if TYPE_CHECKING:
    from shorecalc_app.recompute import Recomputed
    from shorecalc_reports.document import Document
    from shorecalc_reports.identity import Identity
    from shorecalc_reports.signing.keys import Key

KEY_HELP = "A PKCS#12 file or a pkcs11: URI. Its password comes from a prompt or SHORECALC_KEY_PASSWORD."
Pdf = Annotated[Path, Argument(metavar="PDF", help="The package.")]
Seal = Annotated[Path | None, Option(metavar="IMAGE", help="The picture of the seal.")]
Timestamp = Annotated[str | None, Option(metavar="URL", help="An RFC 3161 timestamp server.")]
SealFailed = Annotated[bool, Option("--seal-failed", help="Seal although a check fails; the cover says so.")]


@contextmanager
def signing_errors() -> Iterator[None]:
    from shorecalc_reports.signing import SigningError

    try:
        yield
    except SigningError as error:
        raise InputError(Fault("", str(error))) from error


def require_key_for(key: str | None, *parts_of_signature: object) -> None:
    if key is None and any(parts_of_signature):
        raise InputError(Fault("--sign", "A seal and a timestamp are parts of a signature.", "Add --sign KEY."))


def _check_wet_seal(output: Path, key: str | None, seal: Path | None, timestamp: str | None) -> None:
    for flag, given in (("--sign", key), ("--seal", seal), ("--timestamp", timestamp)):
        if given is not None:
            problem = f"It leaves the seal to be added by hand or in another program, so it cannot go with {flag}."
            raise InputError(Fault("--for-wet-seal", problem, "Use one or the other."))
    if not is_pdf(output):
        raise file_error(output, "Only a PDF can be issued for a wet seal.", "End it in .pdf.")


def _check_additions(identity: "Identity", output: Path, comparing: bool) -> None:
    if any(os.path.realpath(output) == each.path for each in identity.appendices):
        raise file_error(output, "The package appends this file, so it is left as it is.", "Choose another name.")
    if comparing and "comparison" in identity.firm.leave_out:
        fix = 'Take "comparison" out of its leave_out, or use `shorecalc compare`.'
        raise InputError(Fault("--compare", "The firm file leaves the comparison out of the package.", fix))


def open_key(source: str) -> "Key":
    return _key_opener(source)()


def _key_opener(source: str) -> Callable[[], "Key"]:
    """Asks for the password now. Opening the key loads the cryptography, which can wait for an idle moment."""
    from shorecalc_reports.signing import load_key

    password = os.environ.get("SHORECALC_KEY_PASSWORD")
    if password is None:
        if not sys.stdin.isatty():
            raise InputError(
                Fault("", "There is no terminal at which to ask for the key's password.", "Set SHORECALC_KEY_PASSWORD.")
            )
        password = getpass.getpass("Password or PIN of the key: ")

    @cache
    def opened() -> "Key":
        with signing_errors():
            return load_key(source, password)

    return opened


def report(
    file: File,
    output: Annotated[Path, Option("--output", "-o", metavar="OUT", help="OUT.pdf, or OUT.html for one page.")],
    key: Annotated[str | None, Option("--sign", metavar="KEY", help=KEY_HELP)] = None,
    seal: Seal = None,
    timestamp: Timestamp = None,
    seal_failed: SealFailed = False,
    for_wet_seal: Annotated[
        bool, Option(help="A final issue with empty seal boxes, to seal by hand or in a PDF editor.")
    ] = False,
    append: Annotated[list[Path] | None, Option(metavar="FILE.pdf", help="Add this file's pages at the end.")] = None,
    paper: Annotated[Literal["letter", "a4"] | None, Option(help="By default, the firm's, or by units.")] = None,
    firm: FirmFile = None,
    compare: Annotated[
        list[str] | None, Option(metavar="SLOT", help="Add a comparison of this slot's methods, or of all.")
    ] = None,
    full: Annotated[bool, Option("--full", help="Work out every stage and combination, and every repeat.")] = False,
    settings: Settings = None,
    plugin: Plugins = None,
) -> None:
    """Write the calculation package."""
    expect(output)
    from shorecalc_reports import signing
    from shorecalc_reports.identity import open_identity
    from shorecalc_reports.package import package_document
    from shorecalc_reports.wet_seal import issued_for_wet_seal

    as_html = not is_pdf(output)
    if for_wet_seal:
        _check_wet_seal(output, key, seal, timestamp)
    elif seal_failed and key is None:
        raise InputError(Fault("--seal-failed", "Nothing is being sealed.", "Add --sign KEY or --for-wet-seal."))
    require_key_for(key, seal, timestamp)
    if append and as_html:
        raise file_error(output, "Only a PDF can have pages appended.", "End it in .pdf.")
    if key is not None and as_html:
        raise file_error(output, "Only a PDF can be signed.", "End it in .pdf.")
    project = open_project(file, settings, plugin)
    identity = open_identity(project.registry, file, firm).appending(append or ())
    _check_additions(identity, output, bool(compare))
    result = trace_job(project)
    say_second_hand(project.cases)
    signer = None if key is None else _key_opener(key)
    refused = (signer is not None or for_wet_seal) and result.status == "fail" and not seal_failed
    compared = (
        comparison.compare_methods(project, vary=[slot for slot in listed(compare) if slot != "all"])
        if compare
        else None
    )
    wet = for_wet_seal and not refused

    def document(attached: bool) -> "Document":
        made = package_document(result, identity, attached=attached, comparison=compared, full=full)
        return issued_for_wet_seal(made, seal_failed) if wet and attached else made

    data = rendered(document, output, paper, meanwhile=signer or (lambda: None))
    if signer is not None and not refused:
        with signing_errors():
            data = signing.sign(data, signer(), "engineer", seal, timestamp, seal_failed)
    write_whole(output, data)
    print_summary(result)
    say(f"Wrote {output}, {'for a wet seal' if wet else 'signed' if signer and not refused else 'unsigned'}.")
    for each in identity.appendices:
        if as_html:
            complain("warning", f"The firm file appends {each.name}, which only a PDF can include.")
        elif each.caveat:
            complain("warning", f"{each.name} is appended. {each.caveat}")
    if refused and for_wet_seal:
        complain(
            "warning", "The package is PRELIMINARY, since a check fails. To issue it all the same, add --seal-failed."
        )
    elif refused:
        complain(
            "warning", "The package was not sealed, since a check fails. To seal it all the same, add --seal-failed."
        )
    raise SystemExit(int(result.status == "fail"))


def sign(
    pdf: Pdf,
    key: Annotated[str, Option("--key", metavar="KEY", help=KEY_HELP)],
    role: Annotated[Literal["engineer", "checker"], Option(help="Who is signing.")],
    output: Annotated[Path, Option("--output", "-o", metavar="OUT.pdf", help="The signed package.")],
    seal: Seal = None,
    timestamp: Timestamp = None,
    seal_failed: SealFailed = False,
) -> None:
    """Sign a finished package."""
    from shorecalc_reports import signing

    require_suffix(output, ".pdf")
    data = read_whole(pdf)
    with signing_errors():
        write_whole(output, signing.sign(data, open_key(key), role, seal, timestamp, seal_failed))
    say(f"Wrote {output}, signed by the {role}.")


def verify(
    pdf: Pdf,
    trust: Annotated[list[Path] | None, Option(metavar="ROOT.pem", help="Trust this root, not the system's.")] = None,
    recompute: Annotated[bool, Option("--recompute", help="Rerun the attached project too.")] = False,
    plugin: Plugins = None,
) -> None:
    """Check a package's signatures and, with --recompute, its numbers."""
    from shorecalc_app import recompute as rerun
    from shorecalc_reports import signing

    data = read_whole(pdf)
    with signing_errors():
        found = signing.verify(data, trust or ())
    problems = list(found.problems)
    for signature in found.signatures:
        when = signature.timestamp or signature.signed_at
        clock = (
            f", {when:%Y-%m-%d %H:%M %Z} by {'a timestamp' if signature.timestamp else 'their own clock'}"
            if when
            else ""
        )
        say(
            f"Signed as {signature.role} by {signature.signer}{clock}.",
            f"  Certificate from {signature.issuer}, SHA-256 {signature.fingerprint}",
        )
    since = ""
    if recompute:
        try:
            again = rerun.recompute(signing.attachments(data), open_registry(plugin))
        except signing.SigningError as error:
            again = rerun.Recomputed([str(error)], [])
        agree = "do not agree" if again.differences or again.corrected else "agree"
        say(*again.versions, f"Recomputed: the numbers {agree} with the attached result.", *_corrections(again))
        problems += again.differences[:20]
        since = " Its results have since been CORRECTED, so review the design." * bool(again.corrected)
    say(*(f"Problem: {problem}" for problem in problems))
    ok = found.ok and not problems
    sealed = "It is sealed." if found.sealed else "It is not sealed: a demonstration key is no seal."
    say(f"VERIFIED: {pdf} is as it was signed. {sealed}{since}" if ok else f"NOT VERIFIED: {pdf}")
    raise SystemExit(int(not ok))


def _corrections(again: "Recomputed") -> Iterator[str]:
    if again.corrected:
        yield f"Shorecalc {again.made_by} made this package. These results, in m, N and Pa, have been corrected since:"
    for each in again.corrected:
        yield f"  {each.text} [{', '.join(cause.id for cause in each.causes)}]"
    for cause in {cause.id: cause for each in again.corrected for cause in each.causes}.values():
        yield wrapped(f"Correction {cause.id}, in {cause.fixed_in}: {cause.fault} {cause.direction}", "", hang=2)
