"""Whose document it is: the firm file, and the plugins' report parts. See docs/firm.md."""

import hashlib
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, NamedTuple, get_args

from shorecalc.errors import Fault, InputError, PluginError, nearest
from shorecalc.methods.registry import Plugin, Registry
from shorecalc.methods.report_parts import ReportPart, ReportSection
from shorecalc.model.fields import REQUIRED, option, options
from shorecalc.project.job import ProjectFile
from shorecalc.project.reader import Reader
from shorecalc.project.text import read_bytes

from .appendices import Appendix, BadAppendix, open_appendix
from .pictures import BadPicture, Picture, open_picture
from .text import visible

BLOCKS = ("letterhead", "cover", "title_block", "closing")
_LONGEST = {"name": 100, "address": 300, "engineer": 80, "licence_number": 40, "licence": 160, "seal_wording": 400}
_STAMPED = ("engineer", "licence_number", "seal_wording")
_MOST_LINES = 5
SectionName = Literal[
    "contents", "guide", "schedule", "summary", "notes", "basis", "calculations", "comparison", "provenance"
]
ORDERED: tuple[str, ...] = get_args(SectionName)[2:]  # those that can move, in their usual order
_OPTIONAL = ("contents", "guide", "schedule", "notes", "comparison")


@options
class Firm:
    """The keys of a firm file."""

    name: str = option(REQUIRED, "Firm name")
    address: str = option("", "Address", help="Give the address and other contact details on up to 5 lines.")
    logo: str | None = option(None, "Logo", help="Give a PNG or JPEG file within the firm file's folder.")
    engineer: str = option("", "Engineer of record")
    licence_number: str = option("", "Engineer's license number")
    licence: str = option(
        "", "Other license details", help="Give the state, the expiration date or the firm's registration."
    )
    seal_wording: str = option("", "Statement in the engineer's stamp")
    paper: Literal["letter", "a4"] | None = option(None, "Paper size", otherwise="by the project's units")
    section_order: tuple[SectionName, ...] = option(
        (), "Order of the sections", help="Those that are not listed follow, in their usual order."
    )
    leave_out: tuple[SectionName, ...] = option(
        (), "Sections left out", help="The summary, basis, calculations and provenance cannot be left out."
    )
    append: tuple[str, ...] = option((), "Appended PDF files", help="Give files within the firm file's folder.")


class Identity(NamedTuple):
    """What a firm adds to any document. The default adds nothing."""

    firm: Firm = Firm(name="")
    logo: Picture | None = None
    files: tuple[tuple[str, str, str], ...] = ()  # what each is, its name and its SHA-256
    parts: tuple[tuple[Plugin, ReportPart], ...] = ()
    appendices: tuple[Appendix, ...] = ()  # for a calculation package only

    def appending(self, paths: Sequence[Path]) -> "Identity":
        """With a job's own PDF files after the firm's."""
        opened, faults = [], []
        for path in paths:
            try:
                opened.append(open_appendix(path))
            except BadAppendix as error:
                faults.append(Fault("--append", *error.args))
        if faults:
            raise InputError(*faults)
        return self._replace(appendices=(*self.appendices, *opened))

    @property
    def plugins(self) -> list[str]:
        """The name and version of each plugin that has a part in the document."""
        return list(dict.fromkeys(f"{plugin.name} {plugin.version}" for plugin, _ in self.parts))


def open_identity(registry: Registry, project_file: Path | None = None, firm: Path | None = None) -> Identity:
    """The firm file is `firm`, else SHORECALC_FIRM, else firm.toml beside the project, else a plugin's."""
    parts = tuple(registry.gather("shorecalc_report_parts", ReportPart))
    for plugin, part in parts:
        with blaming(plugin):
            _check(part)
    for name in BLOCKS:
        _refuse_rivals([plugin for plugin, part in parts if name in part.blocks], f'the block "{name}"')
    if firm is None and os.environ.get("SHORECALC_FIRM"):
        firm = Path(os.environ["SHORECALC_FIRM"])
        if not firm.is_file():
            raise InputError(Fault("SHORECALC_FIRM", f'There is no file "{firm}".', "Fix or unset the variable."))
    if firm is None and project_file and os.path.lexists(project_file.with_name("firm.toml")):
        firm = project_file.with_name("firm.toml")
    if firm is not None:
        changing = tuple((plugin, part) for plugin, part in parts if part.stylesheet or part.blocks or part.sections)
        return _read_firm(firm)._replace(parts=changing)
    offered = [(plugin, part.firm) for plugin, part in parts if part.firm]
    _refuse_rivals([plugin for plugin, _ in offered], "a firm file")
    for plugin, path in offered:
        with blaming(plugin):
            return _read_firm(Path(path))._replace(parts=parts)
    return Identity(parts=parts)


@contextmanager
def blaming(plugin: Plugin) -> Iterator[None]:
    """Turns whatever goes wrong in a plugin's report part into an error that names the plugin."""
    try:
        yield
    except (Exception, SystemExit) as error:
        cause = str(error) if isinstance(error, PluginError | InputError) else f"{type(error).__name__}: {error}."
        raise PluginError(
            f'A report part of the plugin "{plugin.name}" failed: {cause} '
            "Fix or uninstall the plugin; --debug shows where it failed."
        ) from error


def _check(part: ReportPart) -> None:
    if not isinstance(part.stylesheet, str) or not all(isinstance(text, str) for text in part.blocks.values()):
        raise PluginError("a stylesheet or a block must be text. Read a file with Path.read_text.")
    if re.search(r"</|@import|url\((?!\s*['\"]?data:image/)", part.stylesheet, re.IGNORECASE):
        raise PluginError('a stylesheet may hold no "</" or @import, and no url() but a data: picture.')
    for name in part.blocks:
        if name not in BLOCKS:
            raise PluginError(f'there is no block "{name}". {nearest(name, BLOCKS)}')
    if not all(isinstance(section, ReportSection) for section in part.sections):
        raise PluginError("its sections must be ReportSection objects.")


def _refuse_rivals(plugins: list[Plugin], what: str) -> None:
    if len(plugins) > 1:
        names = " and ".join(f'"{plugin.name}"' for plugin in plugins)
        raise PluginError(f"The plugins {names} each give {what}. Keep only one.")


def _read_firm(path: Path) -> Identity:
    file, reader, logo = ProjectFile.of(read_bytes(path), path), Reader(), None
    firm: Firm | None = reader.table(Firm, file.document, "")
    faults = [fault._replace(key=fault.key.removeprefix(".")) for fault in reader.faults]
    appendices = []
    if firm is not None:
        faults += [*_unfit(firm), *_misarranged(firm)]
        for name in firm.append:
            try:
                appendices.append(open_appendix(name, within=path.parent))
            except BadAppendix as error:
                faults.append(Fault("append", *error.args))
        try:
            logo = None if firm.logo is None else open_picture(path.parent, firm.logo)
        except BadPicture as error:
            faults.append(Fault("logo", *error.args))
    if firm is None or faults:
        located = (fault._replace(file=str(path), line=_line(file, fault.key)) for fault in faults)
        raise InputError(*sorted(located, key=lambda fault: fault.line or 0))
    files = [("Firm file", path.name, hashlib.sha256(file.data).hexdigest())]
    return Identity(
        firm, logo, (*files, *([("Logo", logo.name, logo.digest)] if logo else [])), appendices=tuple(appendices)
    )


def _line(file: ProjectFile, key: str) -> int:
    return file.lines.get(key) or file.lines.get(key.partition(".")[0], 1)


def _misarranged(firm: Firm) -> Iterator[Fault]:
    for name in dict.fromkeys(firm.leave_out):
        if name not in _OPTIONAL:
            yield Fault("leave_out", f'A checker needs "{name}".', f"Leave out only: {', '.join(_OPTIONAL)}.")
    for name in dict.fromkeys(firm.section_order):
        if name not in ORDERED:
            yield Fault("section_order", f'"{name}" cannot be moved.', f"Order only: {', '.join(ORDERED)}.")
        elif firm.section_order.count(name) > 1:
            yield Fault("section_order", f'"{name}" is listed more than once.', "List it once.")
        elif name in firm.leave_out:
            yield Fault("section_order", f'"{name}" is also in leave_out.', "Take it out of one of the two lists.")


def _unfit(firm: Firm) -> Iterator[Fault]:
    """What would not fit the cover or the stamp. It is told now, as the sealing may be days later."""
    for name, most in _LONGEST.items():
        text = getattr(firm, name)
        if len(text) > most:
            yield Fault(name, f"This has {len(text)} characters.", f"Shorten it to {most}.")
        elif name in _STAMPED and visible(text) != text:
            yield Fault(name, f'The stamp cannot show all of "{visible(text)}".', "Use Latin, Greek or Cyrillic.")
    if len(firm.address.strip().splitlines()) > _MOST_LINES:
        yield Fault("address", f"This has more than {_MOST_LINES} lines.", "Join some of them.")
