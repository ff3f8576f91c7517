"""Repeats of equations that are worked earlier, as rows that hold what it takes to redo them."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup

from shorecalc.record.layout import Symbol
from shorecalc.record.steps import Evaluation, Given
from shorecalc.units.kinds import Kind
from shorecalc.units.printing import format_number, with_unit
from shorecalc.units.table import System

from ..summary import page_number
from ..tables import Field, grid
from ..text import prose
from ..typeset import typeset
from .condensing import Entry

_IN_A_LINE = 7  # the most values of one repeat that need no table
_IN_A_TABLE = 13
_FEWEST_ROWS = 3  # that make a table in running text


class Run(NamedTuple):
    """Repeats that follow one another, as for one layer, row or stage."""

    label: str
    entries: list[Entry]

    @property
    def kinds(self) -> list[object]:
        """The same for two runs only if they can be rows of one table."""
        steps = ((each.first, each.step) for each in self.entries)
        return [(x.symbol, x.title, x.kind) if isinstance(x, Given) else first and first.anchor for first, x in steps]


class _Cell(NamedTuple):
    symbol: str
    value: float
    kind: Kind
    is_result: bool = False


def is_tabulated(entry: Entry) -> bool:
    return entry.is_repeat and isinstance(entry.step, Evaluation | Given)


def runs_html(runs: Sequence[Run], system: System, *, running: bool) -> Markup:
    """Runs of the same equations share a table. With `running`, each of the others runs on from the one before."""
    html = Markup()
    for _, group in groupby(runs, lambda run: run.kinds):
        alike = list(group)
        rows = _rows(alike)
        ids = Markup("").join(Markup('<a id="{}"></a>').format(x.anchor) for run in alike for x in run.entries)
        first = next((each.first for each in alike[0].entries if each.first), None)
        where = Markup('<span class="as-on">as on sheet {}</span>').format(page_number(first.anchor)) if first else ""
        if running and len(rows) < _FEWEST_ROWS:
            html += ids + Markup("").join(_clause(run, _rows([run])[0], system) for run in alike)
            continue
        where = "" if running else where
        if len(rows) == 1 and len(rows[0]) <= _IN_A_LINE:
            html += _line(alike[0], rows[0], ids, Markup(where), system)
            continue
        count = math.ceil(len(rows[0]) / math.ceil(len(rows[0]) / _IN_A_TABLE))
        for start in range(0, len(rows[0]), count):
            fields = [_field(column, system) for column in list(zip(*rows, strict=True))[start : start + count]]
            caption = Markup(" ").join(filter(None, [prose(alike[0].label) if len(rows) == 1 else "", where]))
            if len(rows) > 1:
                fields.insert(0, Field("", [prose(run.label) or str(n) for n, run in enumerate(alike, 1)]))
            fields[0] = fields[0]._replace(title=fields[0].title if start else ids + fields[0].title)
            table = grid(fields, caption="" if start else caption, packed=True)
            html += Markup("<div>{}</div>").format(table) if running else table
    return html


def _rows(runs: Sequence[Run]) -> list[list[_Cell]]:
    """An argument is left out where every row has it to its left already, or has it as in the worked equation."""
    rows: list[list[_Cell]] = [[] for _ in runs]

    def is_known(row: list[_Cell], cell: _Cell, as_worked: float) -> bool:
        latest = next((each.value for each in reversed(row) if each.symbol == cell.symbol), as_worked)
        return math.isclose(latest, cell.value, rel_tol=1e-9, abs_tol=1e-12)

    for entries in zip(*(run.entries for run in runs), strict=True):
        steps, first = [each.step for each in entries], entries[0].first
        evaluations = [step for step in steps if isinstance(step, Evaluation)]
        for name, value in first.step.arguments.items() if first and isinstance(first.step, Evaluation) else ():
            cells = [
                _Cell(x.equation.formula.symbols[name], x.arguments[name], x.equation.formula.kinds[name])
                for x in evaluations
            ]
            if not all(is_known(row, cell, value) for row, cell in zip(rows, cells, strict=True)):
                for row, cell in zip(rows, cells, strict=True):
                    row.append(cell)
        for row, step in zip(rows, steps, strict=True):
            if isinstance(step, Evaluation):
                row.append(_Cell(step.equation.symbol, step.value, step.equation.formula.kind, True))
            elif isinstance(step, Given):
                row.append(_Cell(step.symbol, step.value, step.kind))
    return rows


def _number(cell: _Cell, system: System) -> str:
    return format_number(cell.value / cell.kind.factor(system))


def _bold(text: str, cell: _Cell) -> str:
    return Markup("<b>{}</b>").format(text) if cell.is_result else text


def _field(column: Sequence[_Cell], system: System) -> Field:
    cells = [_bold(_number(each, system), each) for each in column]
    unit = column[0].kind.unit(system).replace("°", "deg")
    return Field(typeset(Symbol(column[0].symbol)).html, cells, unit, right=True)


def _values(row: Sequence[_Cell], system: System) -> Markup:
    return Markup(", ").join(
        Markup('<span class="value">{} = {}</span>').format(
            typeset(Symbol(each.symbol)).html, _bold(with_unit(_number(each, system), each.kind.unit(system)), each)
        )
        for each in row
    )


def _clause(run: Run, row: Sequence[_Cell], system: System) -> Markup:
    label = Markup('<span class="lead">{}:</span> ').format(prose(run.label)) if run.label else ""
    return Markup("{}{}. ").format(label, _values(row, system))


def _line(run: Run, row: Sequence[_Cell], ids: Markup, where: Markup, system: System) -> Markup:
    last = run.entries[-1].step
    title = last.equation.title if isinstance(last, Evaluation) else getattr(last, "title", "")
    label = ": ".join(filter(None, (run.label, title * (len(run.entries) == 1))))
    return Markup('<div class="repeat">{}<span class="what">{}</span> {} {}</div>').format(
        ids, prose(label), _values(row, system), where
    )
