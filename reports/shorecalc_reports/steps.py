"""The steps of a record as HTML, for the rules in templates/steps.css."""

from collections.abc import Sequence

from markupsafe import Markup

from shorecalc.record.layout import Node, Symbol, Value
from shorecalc.record.steps import Check, Evaluation, Figure, Given, Heading, Note, Polynomial, Step, Table
from shorecalc.record.working import Solution, Working, working
from shorecalc.units.printing import format_number
from shorecalc.units.table import System
from shorecalc_reports.summary_lines import check_cells

from .figures.plot import plot_svg
from .tables import grid, recorded_fields
from .text import WIDTH, prose
from .typeset import Set, joined, plain, typeset

_SIZE = 9.5  # points
_BESIDE = 0.6 * WIDTH / _SIZE  # ems for an equation between its title and its citation
_BELOW = 0.94 * WIDTH / _SIZE  # and for one set under its title
_MINIMUM_SCALE = 0.78
_EQUALS = plain(" =\N{NO-BREAK SPACE}")


def step_html(step: Step, system: System, anchor: str = "") -> Markup:
    """One step. It takes `anchor` as its id, so that a summary can point to it."""
    html = _step(step, system)
    return html.replace(Markup(">"), Markup(' id="{}">').format(anchor), 1) if anchor else html


def _step(step: Step, system: System) -> Markup:
    match step:
        case Heading(text):
            return Markup("<h4>{}</h4>").format(prose(text))
        case Note(text, cite, caution):
            style = "note leading" if text.endswith(":") else "note"
            start = Markup('<p class="note caution"><b>Caution.</b> ' if caution else f'<p class="{style}">')
            return start + Markup("{}{}</p>").format(prose(text), cited(cite))
        case Given(symbol, value, kind, title, cite):
            number = Value(format_number(value / kind.factor(system)), kind.unit(system))
            line = joined([typeset(Symbol(symbol)), _EQUALS, typeset(number)] if symbol else [typeset(number)])
            return _row(title, line.html, cite)
        case Evaluation() | Polynomial():
            lines = working(step, system)
            return _solution(lines) if isinstance(lines, Solution) else _working(lines)
        case Table():
            caption = prose(step.title) + cited(step.cite)
            return grid(recorded_fields(step, system), caption=caption, note=prose(step.note), totals=step.totals)
        case Figure():
            html = Markup('<figure><p class="caption">{}{}</p>{}</figure>')
            return html.format(prose(step.title), cited(step.cite), plot_svg(step, system))
        case Check():
            return _check(step, system)


def citation(step: Step) -> str:
    return step.equation.cite if isinstance(step, Evaluation) else getattr(step, "cite", "")


def verdict(ok: bool) -> Markup:
    return Markup('<b class="ok">OK</b>' if ok else '<b class="fails">FAILS</b>')


def cited(cite: str) -> Markup:
    return Markup(' <span class="cite">[{}]</span>').format(prose(cite)) if cite else Markup()


def _row(title: str, math: Markup, cite: str, style: str = "step") -> Markup:
    return Markup(
        '<table class="{}"><tr><td class="what">{}</td><td class="math">{}</td><td class="cite">{}</td></tr></table>'
    ).format(style, prose(title), math, prose(cite))


def _equation(title: str, cite: str, lines: Sequence[Set], indent: float, asides: Sequence[Markup]) -> Markup:
    """Lines that hang from the first one's equals sign, beside the title if they fit there."""
    starts = [0.0, *[indent] * (len(lines) - 1)]
    widest = max(start + line.width for start, line in zip(starts, lines, strict=True))
    atom = indent + 2.5 + max(line.atom for line in lines)
    # Shrinking is better than wrapping if it saves the whole line, or else a fraction.
    needed = widest if widest * _MINIMUM_SCALE <= _BELOW else atom
    scale = max(_MINIMUM_SCALE, min(1.0, _BELOW / needed))
    hang = indent + 1.0
    math = Markup("").join(
        Markup('<div class="line" style="padding-left:{:.2f}em;text-indent:{:.2f}em{}">{}</div>').format(
            hang, start - hang, f";font-size:{scale:.2f}em" if scale < 1 else "", line.html
        )
        for start, line in zip(starts, lines, strict=True)
    )
    if asides:
        math += Markup('<div class="aside">{}</div>').format(Markup(" ").join(asides))
    if widest <= _BESIDE:
        return _row(title, math, cite)
    html = Markup('<div class="step wide"><p class="what">{}{}</p><div class="math">{}</div></div>')
    return html.format(prose(title), cited(cite), math)


def _marked(node: Node, name: str) -> Set:
    return typeset(node).within(f'<span class="{name}">', "</span>")


def _working(lines: Working) -> Markup:
    symbol, formula, answer = typeset(lines.symbol), typeset(lines.symbolic), typeset(lines.result)
    values = joined([_EQUALS, _marked(lines.substituted, "substituted")])
    result = joined([_EQUALS, answer.within('<span class="result">', "</span>")])
    if lines.usual:
        result = joined([result, _EQUALS, _marked(lines.usual, "usual")])
    result = result._replace(width=result.width * 1.06)  # it is bold
    first = joined([symbol, _EQUALS, formula])
    indent = symbol.width + 0.2
    if formula.html == answer.html:
        rows = [joined([symbol, result])]
    elif lines.substituted == lines.result:
        rows = [joined([first, result])]
    elif first.width + values.width + result.width <= _BESIDE:
        rows = [joined([first, values, result])]
    elif indent + values.width + result.width <= _BESIDE or indent + values.width > _BESIDE:
        rows = [first, joined([values, result])]
    else:
        rows = [first, values, result]
    asides = [
        Markup("Since {}: {}.").format(typeset(symbols).html, typeset(numbers).html)
        for symbols, numbers in lines.conditions
    ]
    if lines.conversions:
        converted = (Markup("{} = {} = {}").format(*(typeset(n).html for n in each)) for each in lines.conversions)
        asides.append(Markup("with {}.").format(Markup("; ").join(converted)))
    if lines.remark:
        asides.append(prose(lines.remark))
    return _equation(lines.title, lines.cite, rows, indent, asides)


def _solution(lines: Solution) -> Markup:
    equation = joined([_marked(lines.polynomial, "polynomial"), _EQUALS, plain("0")])
    root = joined([plain("so "), typeset(lines.variable), _EQUALS, _marked(lines.root, "solution")])
    together = joined([equation, plain(", "), root])
    rows = [together] if together.width <= _BESIDE else [equation, root]
    return _equation(lines.title, lines.cite, rows, 0.0, [prose(lines.remark)])


def _check(check: Check, system: System) -> Markup:
    demand, capacity, ratio, _ = check_cells(check, system)
    text = Markup()
    if demand and capacity:
        text = Markup("demand <b>{}</b> {} capacity <b>{}</b>").format(demand, "≤" if check.ok else ">", capacity)
    if ratio:
        text += Markup(", ratio <b>{}</b>").format(ratio)
    text += cited(check.cite)
    if check.reason and not check.ok:
        text += Markup("<div>{}</div>").format(prose(check.reason))
    return Markup(
        '<table class="step check{}"><tr><td class="what">{}</td><td>{}</td><td class="verdict">{}</td></tr></table>'
    ).format(
        "" if check.ok else " failed",
        prose(check.title),
        text,
        verdict(check.ok),
    )
