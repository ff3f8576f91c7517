"""One design section as read: its title block, its wall and its methods."""

from typing import Any, Literal, NamedTuple

from shorecalc.errors import Fault, nearest
from shorecalc.methods.embedment import Analysis, adapted
from shorecalc.methods.registry import Offer
from shorecalc.methods.selection import Methods, SelectedMethod
from shorecalc.methods.types import Method, Tables
from shorecalc.model.combination import UNFACTORED, Combination
from shorecalc.model.fields import Part, option, options
from shorecalc.model.ground import Boring
from shorecalc.model.limit_states import LIMIT_STATES
from shorecalc.model.section import Section
from shorecalc.model.wall import Wall
from shorecalc.project.notes import EngineersNote
from shorecalc.project.overrides import Document
from shorecalc.project.reader import plain_id


@options
class Info(Part):
    """`[project]`: the title block."""

    name: str = option("", "Job name")
    number: str = option("", "Job number")
    client: str = option("", "Client")
    location: str = option("", "Location")
    revision: str = option("", "Revision")
    date: str = option("", "Date")
    prepared_by: str = option("", "Prepared by")
    checked_by: str = option("", "Checked by")
    units: Literal["US", "SI"] = option("US", "Output units")
    sections: tuple[str, ...] = option(
        (), "Section tables", help='They are CSV files beside the project file, such as ["acme-sections.csv"].'
    )
    by_others: tuple[tuple[str, str], ...] = option(
        (),
        "Limit states covered by others",
        help='Name who covers each, such as { stability.global = "the geotechnical report of May 4" }.',
    )
    geotechnical_report: str = option("", "Geotechnical report", help="Give its title, its author and its number.")
    geotechnical_report_date: str = option("", "Date of the geotechnical report")

    def __attrs_post_init__(self) -> None:
        for id, who in self.by_others:
            if id not in LIMIT_STATES:
                raise self.fault("by_others", f'There is no limit state "{id[:60]}".', nearest(id, LIMIT_STATES))
            if not who.strip():
                raise self.fault("by_others", f'It does not say who covers "{id}".', "Name the report or the firm.")


@options
class Slots(Part):
    """`[methods]`: the id of the method for each slot. A slot left out is the standard's, or else is not analyzed."""

    standard: str | None = option(
        None,
        "Design standard",
        help="It picks every method that is left out, with defaults and load combinations. Give an id, or a firm's "
        'file such as "acme.toml". With a standard, "none" leaves a slot empty.',
    )
    active: str | None = option(None, "Earth pressure, retained side")
    passive: str | None = option(None, "Passive resistance")
    seismic: str | None = option(
        None, "Seismic earth pressure", help="It serves a standard's seismic combination, on both sides of the wall."
    )
    embedment: str | None = option(None, "Embedment analysis")
    cantilever: str | None = option(
        None, "Cantilever stage analysis", help="It covers the stage before the first support."
    )
    lagging: str | None = option(None, "Lagging load")
    checks: tuple[str, ...] = option((), "Member checks")


class Departure(NamedTuple):
    """A value that stands in place of a standard's own."""

    key: str
    label: str
    standard: str  # the standard's value, as text
    used: str
    by: str = "the project"  # or a standard that is based on the other


class Case(NamedTuple):
    """One design section, read and checked."""

    name: str
    number: int  # its place among the [[case]] tables; 0 where the file has none
    info: Info
    wall: Wall
    methods: Methods
    document: Document  # as typed, with the case's tables and any overrides merged in
    unusual: tuple[Fault, ...]
    notes: tuple[EngineersNote, ...]
    analysis: Analysis | None  # the embedment analysis, adapted to take the list of stages
    combinations: tuple[Combination, ...] = (UNFACTORED,)
    boring: Boring | None = None  # as typed; the wall has its layers from the top of the wall down
    completed: Document | None = None  # `document` with the standard's defaults in it
    departures: tuple[Departure, ...] = ()
    standard_tables: tuple[Tables, ...] = ()  # what each of its standards gave, whatever the project types
    standard_picks: Document | None = None  # the methods that it would have if the project named none
    design: Any = None  # its `DesignTable`, if it has one
    lacks_hole: bool = False  # whether its hole is only one of those from which `design` is to choose
    advisers: tuple[Offer, ...] = ()  # the standards that advise a project which names none

    def without_slow_checks(self) -> "Case":
        quick = tuple([each for each in self.methods.checks if not each.method.slow])
        return (
            self
            if len(quick) == len(self.methods.checks)
            else self._replace(methods=self.methods._replace(checks=quick))
        )

    def under(self, combination: Combination) -> "Case":
        """The case with the factor of safety that a combination asks of its analyses."""
        if (factor := combination.required_factor) is None or self.methods.embedment is None:
            return self
        embedment = self.methods.embedment.with_factor_of_safety(factor)
        cantilever = self.methods.cantilever and self.methods.cantilever.with_factor_of_safety(factor)
        methods = self.methods._replace(embedment=embedment, cantilever=cantilever)
        return self._replace(methods=methods, analysis=adapted(embedment, cantilever))

    @property
    def is_factored(self) -> bool:
        """Whether its forces have load factors in them."""
        return any(each.is_factored for each in self.combinations)

    @property
    def provided(self) -> list[SelectedMethod[Method]]:
        """All that the case takes from plugins: its methods, and the types of its surcharges."""
        return [*self.methods.selected, *(load.provider for load in self.wall.surcharges if load.provider)]

    @property
    def sections(self) -> list[Section]:
        """Those of the pile, the walers and the struts."""
        of_rows = (getattr(row, name, None) for row in self.wall.supports for name in ("waler", "section"))
        return [section for section in (self.wall.pile.section, *of_rows) if section]


def typed_options(document: Document, id: str) -> Document:
    """A method's table of options, as typed."""
    return next((raw for name, raw in document.get("options", {}).items() if plain_id(name) == id), {})
