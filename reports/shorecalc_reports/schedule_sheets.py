"""The package's sheets for a job with lines: its types, piles, anchors and quantities."""

from collections.abc import Sequence

from markupsafe import Markup

from shorecalc.analysis.result import JobAnalysis
from shorecalc.studies.schedule import schedule_of

from .document import Section
from .schedule_tables import ScheduleTable, anchor_table, pile_table, quantity_table, type_table, verdict_text
from .steps import verdict
from .summary import page_number
from .tables import Field, grid

PILES = "schedule"  # its anchor
_TYPES = (
    "Each type is worked out at its tallest pile. Every other pile is analyzed at its own top and bottom of "
    "excavation, with its type's sizes. A slow check, such as global stability, is repeated only where the tallest "
    "pile does not cover it. Each type's summary gives its warnings and what was not checked."
)
_LONG = 16  # rows
_ROUNDED = "Embedments and lengths are rounded up. The ratio is the maximum of the checks made at that pile."


def schedule_section(result: JobAnalysis, summaries: Sequence[str], *after: Section) -> Section:
    """`summaries` are the ids of the types' summary sheets."""
    found = schedule_of(result)
    style = {"PASS": "", "FAIL": " failed", "INCOMPLETE": " incomplete"}[found.verdict]
    banner = Markup('<div class="summary"><div class="banner{}"><b>{}</b></div></div>').format(
        style, verdict_text(found)
    )
    sheets = Field("Sheet", [page_number(anchor) for anchor in summaries], right=True)
    types = grid([*_fields(type_table(found)), sheets], note=_TYPES)
    piles, said = pile_table(found).without("line"), []
    for column in piles.columns:  # so that the rest fits the sheet
        if column.key in ("yield_strength", "backfill", "backfill_above") and len(set(column.cells)) == 1:
            said.append(f"{column.title}: {column.cells[0]} {column.shown_unit}".strip() + ".")
            piles = piles.without(column.key)
    lines = dict.fromkeys(f"{each.pile.line.mark} is {each.pile.line.name}" for each in result.piles)
    piles = piles._replace(title="Piles", notes=[*piles.notes, " ".join([f"{', '.join(lines)}.", *said, _ROUNDED])])
    tables = [piles, anchor_table(found), quantity_table(found)]
    # The table of piles is the working of a check, so it stays when a firm leaves the schedule out.
    parts = [Section(x.title, _html(x), name="" if x is piles else "schedule") for x in tables if x.columns]
    return Section("Pile schedule", banner + types, [*parts, *after], style="sheet", name="schedule", anchor=PILES)


def _html(table: ScheduleTable) -> Markup:
    notes = Markup("").join(Markup('<p class="before">{}</p>').format(note) for note in table.notes)
    is_long = len(table.columns[0].cells) > _LONG  # so that its title heads each sheet that it runs to
    return notes + grid(_fields(table), caption=table.title * is_long)


def _fields(table: ScheduleTable) -> list[Field]:
    def word(text: str) -> Markup:
        return Markup('<b class="incomplete">{}</b>').format(text) if text == "INCOMPLETE" else verdict(text == "PASS")

    return [
        Field(
            x.title.replace(" of excavation", "") if x.key == "base" else x.title,
            [word(cell) if x.key == "verdict" else cell or "–" * (x.key != "unit") for cell in x.cells],
            x.shown_unit,
            x.right,
        )
        for x in table.columns
    ]
