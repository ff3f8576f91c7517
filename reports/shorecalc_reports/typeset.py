"""Expressions in HTML. A line may break before any operator, even inside a fraction, so none can overflow."""

from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup, escape

from shorecalc.record.layout import Brackets, Call, Fraction, Node, Operator, Power, Root, Row, Symbol, Value

from .text import measure

_SMALL = 0.75  # the size of an index
_GLUE = "\N{NO-BREAK SPACE}"
_THIN = "\N{NARROW NO-BREAK SPACE}"
_TRIGONOMETRIC = ("sin", "cos", "tan")


class Set(NamedTuple):
    """An expression as HTML, with its size in ems. `atom` is the widest part that should stay on one line."""

    html: Markup
    width: float
    lines: int = 1
    atom: float = 0.0

    def within(self, before: str, after: str) -> "Set":
        """The same expression inside an element."""
        return self._replace(html=Markup(before) + self.html + Markup(after))


def plain(text: str) -> Set:
    return Set(escape(text), measure(text))


def joined(parts: Iterable[Set]) -> Set:
    html, widths, lines, atoms = zip(*parts, strict=True)
    return Set(Markup("").join(html), sum(widths), max(lines), max(atoms))


def typeset(node: Node) -> Set:
    match node:
        case Symbol(text):
            base, _, index = text.partition("_")
            # The font's italic θ and φ are other shapes than those in the tables, so Greek stays upright.
            html = Markup("<i>{}</i>" if base[:1].isascii() else "{}").format(base)
            html += Markup("<sub>{}</sub>").format(index) if index else ""
            return Set(html, measure(base) + measure(index, _SMALL))
        case Value(number, unit):
            if unit in ("", "°"):
                return plain(number + unit)
            html = Markup('{}<span class="u">{}</span>').format(number, _GLUE + unit)
            return Set(html, measure(f"{number} {unit}"))
        case Operator("/"):
            return plain(f"{_THIN}/{_THIN}")
        case Operator(text):
            return plain(f" {text}{_GLUE}" if text else _THIN)
        case Row((Operator("−"), *rest)):
            return joined([plain("−"), *map(typeset, rest)])
        case Row(items):
            return joined(map(typeset, items))
        case Fraction(above, below):
            top, bottom = typeset(above), typeset(below)
            html = Markup('<span class="frac"><span class="above">{}</span><span class="below">{}</span></span>')
            width = max(top.width, bottom.width) + 0.6
            return Set(html.format(top.html, bottom.html), width, top.lines + bottom.lines, width)
        case Power(Call(name, (argument,)), Value(number, "") as power) if name in _TRIGONOMETRIC and number.isdigit():
            return joined([plain(name), _raised(power, 1), _fenced(typeset(argument))])
        case Power(base, exponent):
            inside = typeset(base)
            return joined([inside, _raised(exponent, inside.lines)])
        case Root(radicand):
            inside = typeset(radicand)
            whole = joined([_stretched("√", inside.lines), inside.within('<span class="root">', "</span>")])
            return whole._replace(width=whole.width + 0.3, atom=whole.width + 0.3)
        case Brackets(content):
            return _fenced(typeset(content))
        case Call("abs", (argument,)):
            return _fenced(typeset(argument), "||").within('<span class="abs">', "</span>")
        case Call(name, arguments):
            listed = [part for argument in arguments for part in (plain(", "), typeset(argument))]
            return joined([plain(name), _fenced(joined(listed[1:]))])


def _raised(exponent: Node, lines: int) -> Set:
    inside = typeset(exponent).within('<sup class="high">' if lines > 1 else "<sup>", "</sup>")
    return Set(inside.html, inside.width * _SMALL)


def _stretched(sign: str, lines: int) -> Set:
    return plain(sign) if lines == 1 else plain(sign).within(f'<span class="tall by{min(lines, 4)}">', "</span>")


def _fenced(inside: Set, signs: str = "()") -> Set:
    return joined([_stretched(signs[0], inside.lines), inside, _stretched(signs[1], inside.lines)])
