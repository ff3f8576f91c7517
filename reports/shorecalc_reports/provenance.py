"""The last section of a document: its references, and what it was made from."""

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from urllib.parse import quote

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.methods.types import CALTRANS
from shorecalc.project.job import Job
from shorecalc_reports.outline import outline

from .document import Attachment, Section, fill
from .identity import Identity
from .steps import citation

COMPANION = "input-"
_CITED_BY_THE_CORE = {
    "Caltrans": CALTRANS.reference,
    "GEC-4": (
        "Sabatini, P. J., Pass, D. G. and Bachus, R. C. (1999). Geotechnical Engineering Circular No. 4: Ground "
        "Anchors and Anchored Systems. Federal Highway Administration, FHWA-IF-99-015."
    ),
    "Skempton": "Skempton, A. W. (1951). The bearing capacity of clays. Building Research Congress, London.",
    "Terzaghi (1943)": "Terzaghi, K. (1943). Theoretical Soil Mechanics. Wiley.",
}


def references_of(cases: Sequence[CaseAnalysis], *, full: bool = True) -> list[str]:
    methods = [chosen.method for case in cases for chosen in case.inputs.provided]
    chapters = [chapter for case in cases for chapter in outline(case, full=full)]
    sources = [method.source for method in (*methods, *(chapter.method for chapter in chapters)) if method]
    cited = [citation(step) for chapter in chapters for step in chapter.steps]
    mentioned = " ".join([*cited, *(text for case in cases for text in case.warnings)])
    references = [source.reference for source in sources]
    references += [
        reference
        for name, reference in _CITED_BY_THE_CORE.items()
        if name in mentioned and (name == "Caltrans" or not any(name in each.name for each in sources))
    ]
    walls = [case.wall for case in cases]
    members = [wall.pile.section for wall in walls]
    members += [getattr(row, name, None) for wall in walls for row in wall.supports for name in ("waler", "section")]
    tables = [f"Section properties: {member.source}." for member in members if member and member.source]
    return list(dict.fromkeys([*references, *tables]))


def as_json(value: object) -> bytes:
    return (json.dumps(value, indent=1, allow_nan=False, default=str) + "\n").encode()


def attachments_of(project: Job, name: str, result: object) -> list[Attachment]:
    """All that it takes to run the project again, and its result under this name."""
    attachments = [
        Attachment("project.toml", project.file.data, "The project file", "Source"),
        Attachment(name, as_json(result), "The result, in SI", "Data"),
    ]
    if project.overrides:
        attachments.append(Attachment("overrides.json", as_json(project.overrides), "Overrides, in order", "Source"))
    return attachments + [
        Attachment(companion_name(name), data, f"The file {name}, which the project names", "Source")
        for name, data in project.file.companions.items()
    ]


def companion_name(name: str) -> str:
    """What a file that the project names is attached as. It has no folder in it, and is like no other attachment."""
    return COMPANION + quote(name, safe=" ")


def provenance(
    project: Job,
    references: Sequence[str],
    plugins: Sequence[Mapping[str, str]],
    identity: Identity,
    attachments: Sequence[Attachment],
    files: Iterable[tuple[str, str, str]] = (),
) -> Section:
    named = [("Input file", name, hashlib.sha256(data).hexdigest()) for name, data in project.file.companions.items()]
    html = fill(
        "provenance.html",
        references=references,
        plugins=plugins,
        file=project.file.path.name,
        digest=hashlib.sha256(project.file.data).hexdigest(),
        overrides=[(key, _setting(value)) for key, value in project.overrides.items()],
        attached=[
            x.name + f" (a copy of {project.file.path.name})" * (x.name == "project.toml" != project.file.path.name)
            for x in attachments
        ],
        identity=identity,
        files=[*identity.files, *files, *named],
    )
    return Section("References and provenance", html, style="whole", name="provenance")


def _setting(value: object) -> str:
    if value is None:
        return "(removed)"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str)
