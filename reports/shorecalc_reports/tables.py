"""Tables that always fit the sheet: the type shrinks, then words wrap, and at last the columns split into parts."""

import re
from collections.abc import Collection, Sequence
from html import unescape
from typing import NamedTuple

from markupsafe import Markup

from shorecalc.record.steps import Table
from shorecalc.units.printing import format_column
from shorecalc.units.table import System

from .text import WIDTH, measure, prose

_LARGEST, _SMALLEST = 8.5, 7.0  # points
_PADDING = 1.0  # ems, both sides together
_WRAPS_AT = 13.0  # ems; a column of words need be no wider
_TOTAL_WRAPS_AT = 8.0
_ROOMY = 4.0  # ems that a column may gain where the sheet has width to spare
_KEPT_WHOLE = 12  # rows


class Field(NamedTuple):
    """A column. Its strings are escaped unless they are Markup."""

    title: str
    cells: Sequence[str]
    unit: str = ""
    right: bool = False


class _Column(NamedTuple):
    """A field with its minimum and its natural width, in ems."""

    field: Field
    minimum: float
    natural: float


def grid(
    fields: Sequence[Field], *, caption: str = "", note: str = "", totals: Collection[int] = (), packed: bool = False
) -> Markup:
    """A table, with a caption above and a note below. A `packed` one is as small as it can be, and may have another
    beside it.
    """
    columns = [_measured(field, totals) for field in fields]
    short = [*map(_on_one_line, columns)] if packed else []
    if short and sum(each.natural for each in short) * _LARGEST <= WIDTH:
        columns = short
    parts: list[list[_Column]] = [[]]
    used = 0.0
    for column in columns:
        if (used + column.minimum) * _SMALLEST > WIDTH and len(parts[-1]) > 1:
            parts.append([columns[0]])
            used = columns[0].minimum
        parts[-1].append(column)
        used += column.minimum
    whole = len(parts) == 1 and all(
        len(field.cells) <= _KEPT_WHOLE // (1 + (packed and not totals)) for field in fields
    )
    room, style = WIDTH, " whole" * whole + " packed" * packed
    if packed and whole:
        room = _room(_LARGEST * sum(each.natural for each in columns), _bare(caption), _bare(note))
    return Markup('<div class="table{}"{}>{}{}{}</div>').format(
        style + " wide" * (packed and room == WIDTH),
        Markup(' style="width:{:.1f}pt"').format(room) if room < WIDTH else "",
        Markup('<p class="caption">{}</p>').format(caption) if caption and whole else "",
        Markup("").join(_part(part, totals, room, "" if whole else caption) for part in parts if part),
        Markup('<p class="footnote">{}</p>').format(note) if note else "",
    )


def recorded_fields(table: Table, system: System) -> list[Field]:
    """The columns of a recorded table, in the project's units."""
    fields = []
    for place, (title, kind) in enumerate(table.columns):
        cells = [row[place] for row in table.rows]
        factor = kind.factor(system) if kind else 1.0
        values = [cell / factor for cell in cells if isinstance(cell, int | float)]
        numbers = iter(format_column(values))
        texts = [prose(cell) if isinstance(cell, str) else "" if cell is None else next(numbers) for cell in cells]
        right = bool(kind or values) or (place > 0 and all(text.isdecimal() for text in texts))
        fields.append(Field(prose(title), texts, kind.unit(system).replace("°", "deg") if kind else "", right))
    return fields


def _bare(text: str) -> str:
    return unescape(re.sub("<[^>]*>", "", text)) if isinstance(text, Markup) else text


def _measured(field: Field, totals: Collection[int]) -> _Column:
    title, cells = _bare(field.title), [_bare(cell) for cell in field.cells]
    heading = max(measure(word, bold=True) for word in (*title.split(" "), field.unit))
    widths = [measure(cell, bold=place in totals or "<b" in field.cells[place]) for place, cell in enumerate(cells)]
    # A total may be a long sum; it wraps before the rows above it do.
    needs = (min(width, _TOTAL_WRAPS_AT if place in totals else _WRAPS_AT) for place, width in enumerate(widths))
    body, minimum = max(widths, default=0.0), max([heading, *needs])
    return _Column(field, minimum + _PADDING, max(minimum, body, min(measure(title, bold=True), 6.0)) + _PADDING)


def _on_one_line(column: _Column) -> _Column:
    """With its unit beside its title."""
    title, cells, unit, right = column.field
    heading = measure(_bare(title), bold=True) + measure(f" {unit}" * bool(unit)) + _PADDING
    if unit:
        title = Markup('{}<small class="beside">{}</small>').format(title, unit)
    width = max(column.natural, heading)
    return _Column(Field(title, cells, "", right), width, width)


def _room(width: float, caption: str, note: str) -> float:
    """Half the sheet for a table that fits there with a short note, or else all of it."""
    half = WIDTH / 2 - 8.5
    return half if width <= half and measure(note, 7.8) < 3 * half and measure(caption, 8.8) < 2 * half else WIDTH


def _part(columns: Sequence[_Column], totals: Collection[int], room: float, caption: str) -> Markup:
    """A `caption` heads it on each sheet that it runs to."""
    fields, minimum, natural = zip(*columns, strict=True)
    size = max(min(_LARGEST, WIDTH / sum(natural)), min(8.0, WIDTH / sum(minimum)), _SMALLEST)
    spare = room / size - sum(natural)
    if spare >= 0:
        widths = [each + min(spare / len(fields), _ROOMY) for each in natural]
    else:
        share = max(0.0, 1 + spare / max(sum(natural) - sum(minimum), 1e-9))
        widths = [low + share * (high - low) for low, high in zip(minimum, natural, strict=True)]
    total = sum(widths)
    sides = [Markup("" if field.right else ' class="l"') for field in fields]
    has_units = any(field.unit for field in fields)
    head = Markup("").join(
        Markup('<th{} style="width:{:.2f}%">{}{}</th>').format(
            side,
            100 * width / total,
            field.title,
            Markup("<small>{}</small>").format(field.unit or "\N{NO-BREAK SPACE}") if has_units else "",
        )
        for field, side, width in zip(fields, sides, widths, strict=True)
    )
    body = Markup("").join(
        Markup('<tr class="total">{}</tr>' if place in totals else "<tr>{}</tr>").format(
            Markup("").join(Markup("<td{}>{}</td>").format(*pair) for pair in zip(sides, row, strict=True))
        )
        for place, row in enumerate(zip(*(field.cells for field in fields), strict=True))
    )
    shares = title = Markup()
    if caption:
        shares = Markup("").join(Markup('<col style="width:{:.2f}%">').format(100 * each / total) for each in widths)
        title = Markup('<tr><td class="caption" colspan="{}">{}</td></tr>').format(len(fields), caption)
    return Markup(
        '<table class="grid" style="font-size:{:.2f}pt;width:{:.1f}%">'
        "{}<thead>{}<tr>{}</tr></thead><tbody>{}</tbody></table>"
    ).format(size, min(100.0, 100 * total * size / room), shares, title, head, body)
