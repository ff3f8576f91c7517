"""A chapter's entries as HTML, each on as few lines as will hold it, for the rules in templates/submittal.css."""

from collections.abc import Callable, Sequence

from markupsafe import Markup

from shorecalc.record.layout import Brackets, Call, Fraction, Node, Operator, Power, Root, Row, Symbol, Value
from shorecalc.record.steps import Evaluation, Given, Heading, Note, Polynomial, Step, Table
from shorecalc.record.working import Solution, Working, working
from shorecalc.units.printing import format_number
from shorecalc.units.table import System

from ..steps import cited, step_html
from ..tables import grid, recorded_fields
from ..text import WIDTH, measure, prose
from ..typeset import Set, joined, plain, typeset
from .condensing import Entry, is_label
from .repeats import Run, is_tabulated, runs_html

_SIZE, _TITLE, _CITE = 9.5, 8.6, 7.6  # points, as in the stylesheet
_STOPS = (0.25 * WIDTH, 0.42 * WIDTH, 0.58 * WIDTH)  # where an equation starts, if its title lets it
RUNS = Markup('<div class="runs">')
_EQUALS = plain(" =\N{NO-BREAK SPACE}")


def entries_html(entries: Sequence[Entry], system: System, after: Callable[[Step], Markup], *, running: bool) -> Markup:
    """`after` gives any figure that follows a step. With `running`, headings and repeats take no lines of their own."""
    html, runs, label = Markup(), list[Run](), ""
    for place, entry in enumerate(entries):
        step, ahead = entry.step, entries[place + 1 : place + 2]
        leads_run = isinstance(step, Heading) and (running or (ahead and is_tabulated(ahead[0])))
        if isinstance(step, Heading | Note) and (is_label(step) or leads_run):
            label = ", ".join(filter(None, (label * (not running), step.text.removesuffix(":"))))
        elif is_tabulated(entry):
            starts_again = runs and entry.first and entry.first is runs[-1].entries[0].first
            starts_again = starts_again or (runs and _outlasts(runs))
            if label or not runs or starts_again:
                runs.append(Run(label, []))
            runs[-1].entries.append(entry)
            label = ""
        else:
            before = entries[place - 1].step if place and not runs else Heading("")
            if isinstance(step, Table) != isinstance(before, Table) and not isinstance(before, Heading):
                html += Markup("<div></div>")  # a table has only a table beside it
            label *= not (running and isinstance(step, Table | Polynomial))
            html += _runs(runs, system, running=running) + _entry_html(entry, label, system) + after(step)
            runs, label = [], ""
    return html + _runs(runs, system, running=running)


def _outlasts(runs: Sequence[Run]) -> bool:
    """Whether the last run has repeated all of the one before it, so that what follows is not its own."""
    return len(runs) > 1 and runs[-2].kinds == runs[-1].kinds


def _runs(runs: Sequence[Run], system: System, *, running: bool) -> Markup:
    return RUNS + runs_html(runs, system, running=running) + Markup("</div>") if runs else Markup()


def _entry_html(entry: Entry, label: str, system: System) -> Markup:
    step, lead = entry.step, f"{label}: " * bool(label)
    match step:
        case Given(symbol, value, kind, title, cite):
            number = typeset(Value(format_number(value / kind.factor(system)), kind.unit(system)))
            line = joined([typeset(Symbol(symbol)), _EQUALS, number] if symbol else [number])
            html = _line(lead + title, cite, [line])
        case Evaluation() | Polynomial():
            lines = working(step, system)
            html = _equation(lines._replace(remark="") if entry.is_plain else lines, lead, brief=entry.is_repeat)
        case Table():
            caption = prose(lead + step.title) + cited(step.cite)
            fields = recorded_fields(step, system)
            html = grid(fields, caption=caption, note=prose(step.note), totals=step.totals, packed=True)
        case Note() if lead:
            html = step_html(step._replace(text=lead + step.text), system)
        case _:
            html = step_html(step, system)
    return html.replace(Markup(">"), Markup(' id="{}">').format(entry.anchor), 1)


def _equation(lines: Working | Solution, lead: str, *, brief: bool) -> Markup:
    remark = [_aside(prose(lines.remark), measure(lines.remark))] if lines.remark and not brief else []
    if isinstance(lines, Solution):
        equation = joined([_marked(lines.polynomial, "polynomial"), _EQUALS, plain("0,")])
        root = joined([plain(" so "), typeset(lines.variable), _EQUALS, _marked(lines.root, "solution")])
        return _line(lead + lines.title, lines.cite, [joined([equation, root]), *remark])
    result = joined([_EQUALS, _marked(lines.result, "result")])
    if lines.usual:
        result = joined([result, _EQUALS, _marked(lines.usual, "usual")])
    result = result._replace(width=1.06 * result.width)  # it is bold
    for symbols, numbers in lines.conditions:
        since = joined([plain("Since "), typeset(slashed(symbols)), plain(": "), typeset(slashed(numbers)), plain(".")])
        remark.insert(0, _aside(since.html, since.width))
    symbol, formula = typeset(lines.symbol), typeset(slashed(lines.symbolic))
    first = joined([symbol, _EQUALS, formula])
    if lines.symbolic == lines.result:
        parts = [joined([symbol, result])]
    elif lines.substituted == lines.result or brief:
        parts = [joined([first, result])]
    else:
        parts = [first, joined([_EQUALS, _marked(slashed(lines.substituted), "substituted"), result])]
    return _line(lead + lines.title, lines.cite, [*parts, *remark])


def _aside(html: Markup, ems: float) -> Set:
    return Set(Markup(' <span class="aside">{}</span>').format(html), 0.83 * ems + 0.8)


def _marked(node: Node, name: str) -> Set:
    return typeset(node).within(f'<span class="{name}">', "</span>")


def _line(title: str, cite: str, parts: Sequence[Set]) -> Markup:
    """Half a line, a line, or the title with its equation running on from it."""
    name = measure(title, _TITLE) + 8 + (measure(f" [{cite}]", _CITE) if cite else 0.0)
    widths = [_SIZE * each.width for each in parts]
    total, html = sum(widths), Markup("").join(Markup('<span class="part">{}</span>').format(x.html) for x in parts)
    start = next((stop for stop in _STOPS if name < stop < WIDTH - 4 - total), 0.0)
    style = "half" if name + total < WIDTH / 2 - 8 else "row"
    if style == "half" and start + total > WIDTH / 2 - 8:
        start = 0.0
    return Markup('<div class="{}"><span class="what" style="min-width:{:.0f}pt">{}{}</span> {}</div>').format(
        style, max(start - 8, 0), prose(title), cited(cite), html
    )


def slashed(node: Node) -> Node:
    """With each fraction on one line, as it is keyed into a calculator."""
    match node:
        case Fraction(above, below):
            top, bottom = slashed(above), slashed(below)
            bare = isinstance(bottom, Symbol | Power | Root | Brackets | Call) or _is_plain(bottom)
            return Row((*_factors(top), Operator("/"), bottom if bare else Brackets(bottom)))
        case Row(items):
            # A fraction that is multiplied keeps its brackets, so that a/b c is never misread.
            products = [isinstance(x, Operator) and x.text in ("", "×") for x in (*items[1:], None)]
            parts = [slashed(item) for item in items]
            for place, item in enumerate(items):
                if isinstance(item, Fraction) and (products[place] or (place and items[place - 1] == Operator(""))):
                    parts[place] = Brackets(parts[place])
            return Row(tuple(parts))
        case Power(base, exponent):
            return Power(slashed(base), slashed(exponent))
        case Root(inside):
            return Root(slashed(inside))
        case Brackets(inside):
            return Brackets(slashed(inside))
        case Call(name, arguments):
            return Call(name, tuple(map(slashed, arguments)))
    return node


def _is_plain(node: Node) -> bool:
    return isinstance(node, Value) and node.number.replace(".", "").isdigit() and "/" not in node.unit


def _factors(node: Node) -> tuple[Node, ...]:
    if not isinstance(node, Row):
        return (node,)
    added = any(isinstance(item, Operator) and item.text in ("+", "−", "/") for item in node.items[1:])
    return (Brackets(node),) if added else node.items
