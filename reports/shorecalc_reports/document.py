"""A document as a list of sections under one cover and title block, and its HTML."""

import base64
import html
import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal, NamedTuple

from jinja2 import PackageLoader, StrictUndefined
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from shorecalc.project.case import Info

from . import fonts
from .appendices import Appendix
from .blanks import Blank
from .identity import Identity, blaming
from .text import BOLD, measure, prose, shortened, visible

Paper = Literal["letter", "a4"]
FACES = {"regular": (400, False), "italic": (400, True), "bold": (BOLD, False)}
_GENERATED = "0123456789 .•–"  # what the stylesheet adds to the page
_CONTENTS = ((27, ""), (38, "tight"), (56, "tight double"))  # the most entries that each style fits on a sheet
_LOGO = (190.0, 56.0)  # points
_BREAK = "<!--sheet-->"  # the template puts one after the title block, and one wherever a new sheet must start
_SHORTEST_CHUNK = 20_000  # characters. Each chunk reads the stylesheet again, and embeds its own fonts.
_SPANNING = re.compile(r"@page|counter|string-set|running\(|<style", re.IGNORECASE)  # CSS that needs the whole document
_TO_SHEET = re.compile(r'([Ss]heet\s)?<a class="to-sheet" href="#([^"]*)">[^<]*(?=</a>)')


class Section(NamedTuple):
    """A numbered part of a document. Its title is escaped unless it is Markup."""

    title: str
    body: Markup = Markup()
    parts: Sequence["Section"] = ()
    source: str = ""  # printed under the title
    style: Literal["", "sheet", "whole"] = ""  # "sheet" starts a new one; "whole" is never split
    name: str = ""  # by which a firm file moves it or leaves it out
    anchor: str = ""  # an id that stays the same wherever the section stands


class Attachment(NamedTuple):
    name: str
    data: bytes
    description: str
    relationship: str  # to the PDF, as PDF/A-3 names it


class Document(NamedTuple):
    title: str
    info: Info
    sections: Sequence[Section]
    verdict: str = ""  # for the cover
    failed: bool = False
    scope: str = ""  # a line under the project's name
    guide: Markup = Markup()  # follows the contents
    identity: Identity = Identity()  # from `open_identity`
    advice: str = ""  # follows the verdict
    incomplete: bool = False
    attachments: Sequence[Attachment] = ()
    most_entries: int = _CONTENTS[-1][0]  # with more, the contents list only the main sections
    stylesheet: str = ""  # follows the usual ones
    appendices: Sequence[Appendix] = ()  # from `lettered`
    for_wet_seal: bool = False

    @property
    def validity(self) -> str:
        """What every sheet says of the seal."""
        if self.for_wet_seal:
            return "Valid only with the engineer’s seal and signature on the cover."
        return "Sealed only if the electronic file bears the engineer’s valid digital signature."


@cache
def _environment() -> SandboxedEnvironment:
    environment = SandboxedEnvironment(
        loader=PackageLoader("shorecalc_reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(prose=prose, fitted=_fitted, blank=_blank)
    return environment


def fill(template: str, **values: object) -> Markup:
    return Markup(_environment().get_template(template).render(values))


def default_paper(info: Info, identity: Identity | None = None) -> Paper:
    if identity and identity.firm.paper:
        return identity.firm.paper
    return "letter" if info.units == "US" else "a4"


def body_html(document: Document, *, paged: bool) -> str:
    """The document without its stylesheet. On paper, signing fills the status mark and the seal boxes."""
    identity, blocks = document.identity, {}
    entries = sum(1 + len(section.parts) for section in document.sections) + len(document.appendices)
    logo = identity.logo.html(*_LOGO, identity.firm.name) if identity.logo else ""
    values = {"info": document.info, "firm": identity.firm, "logo": logo}
    for plugin, part in identity.parts:
        for name, text in part.blocks.items():
            with blaming(plugin):
                blocks[name] = Markup(_environment().from_string(text).render(values, title=document.title))
    brief = entries > document.most_entries
    listed = len(document.sections) if brief else entries
    contents = next((style for most, style in _CONTENTS if listed <= most), "tight double")
    body = fill(
        "document.html", document=document, paged=paged, contents=contents, brief=brief, blocks=blocks, **values
    )
    text = visible(str(body))
    return _TO_SHEET.sub(_with_blank, text) if paged else text


def _with_blank(link: re.Match[str]) -> str:
    return link[0] + str(_blank(html.unescape(link[2]), in_sentence=bool(link[1])))


def _blank(target: str, bold: bool = False, in_sentence: bool = False) -> Markup:
    return Markup('<img class="sheet-of" src="{}">').format(Blank(target, bold, in_sentence).url)


def chunk_bodies(document: Document, body: str) -> list[str]:
    """A paged body as runs of whole sheets that can be laid out apart, each with the title block."""
    own = (text for _, part in document.identity.parts for text in (part.stylesheet, *part.blocks.values()))
    if any(map(_SPANNING.search, own)):
        return [body]
    title_block, *pieces = body.split(_BREAK)
    chunks = pieces[:1]
    for piece in pieces[1:]:
        if len(chunks[-1]) < _SHORTEST_CHUNK:
            chunks[-1] += piece
        else:
            chunks.append(piece)
    return [title_block + chunk for chunk in chunks]


def _style(document: Document) -> str:
    return "\n".join([document.stylesheet, *(part.stylesheet for _, part in document.identity.parts)])


def font_files(document: Document, body: str) -> dict[str, bytes]:
    """Each face, cut down to what the page uses."""
    text = "".join(set(body + _GENERATED + _style(document)))
    return {name: fonts.subset_font(text, *face) for name, face in FACES.items()}


def page_html(document: Document, body: str, paper: Paper, font_url: Callable[[str], str]) -> str:
    faces = [(Markup(font_url(name)), *face) for name, face in FACES.items()]
    title = visible(": ".join(filter(None, (document.info.name, document.title))))
    return str(
        fill(
            "page.html",
            title=title,
            info=document.info,
            body=Markup(body),
            paper=paper,
            faces=faces,
            style=Markup(_style(document)),
        )
    )


def standalone_html(document: Document) -> str:
    """One page that needs no other file."""
    body = body_html(document, paged=False)
    files = {name: base64.b64encode(data).decode() for name, data in font_files(document, body).items()}
    return page_html(
        document,
        body,
        default_paper(document.info, document.identity),
        lambda name: f"data:font/ttf;base64,{files[name]}",
    )


def _fitted(text: str, width: float, size: float = 8.5) -> Markup:
    """Text for a cell of the title block. It shrinks, and at last is cut short; the cover has it in full."""
    size = max(6.5, min(size, width / max(measure(text, bold=True), 1e-9) - 0.05))
    return Markup('<b style="font-size:{:.2f}pt">{}</b>').format(size, shortened(text, width, size, bold=True))
