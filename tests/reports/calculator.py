"""A checker's calculator: reads each printed line back from a package's HTML and works it out.

It shares no code with Shorecalc, and sees only what is on the page: digits, signs, bars and raised indices.
"""

import math
import re
from html.parser import HTMLParser
from typing import NamedTuple

_FUNCTIONS = {
    **{f.__name__: lambda x, f=f: f(math.radians(x)) for f in (math.sin, math.cos, math.tan)},
    **{f.__name__: lambda x, f=f: math.degrees(f(x)) for f in (math.asin, math.acos, math.atan)},
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "min": min,
    "max": max,
    "abs": abs,
}
_AROUND = {"frac": ("(", ")"), "above": ("(", ")/"), "below": ("(", ")"), "root": ("(", ")"), "abs": ("abs(", ")")}
_READ = ("substituted", "result", "polynomial", "solution")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


class Line(NamedTuple):
    text: str
    printed: str
    agrees: bool


class _Reader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.found, self.open = [], []

    def handle_starttag(self, tag, attributes):
        name = dict(attributes).get("class") or ""
        if not self.open and name not in _READ:
            return
        if not self.open:
            self.found.append([name, ""])
        before, after = ("^(", ")") if tag == "sup" else _AROUND.get(name, ("", ""))
        self.found[-1][1] += before
        self.open.append((name, after))

    def handle_endtag(self, tag):
        if self.open:
            self.found[-1][1] += self.open.pop()[1]

    def handle_data(self, data):
        if self.open and self.open[-1][0] != "u":  # a calculator takes no units
            self.found[-1][1] += data


def _python(text):
    text = re.sub("×10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda found: "e" + found[1].translate(_RAISED), text)
    for old, new in {"−": "-", "×": "*", "°": "", "|": "", "√": "sqrt", "π": repr(math.pi)}.items():
        text = text.replace(old, new)
    text = re.sub(r"(sin|cos|tan)\^\((\d+)\)\(", r"raised(\1, \2, ", text)
    text = text.replace("\N{NARROW NO-BREAK SPACE}/\N{NARROW NO-BREAK SPACE}", "/")
    text = text.replace("\N{NARROW NO-BREAK SPACE}", "*").replace("^", "**")
    return " ".join(text.split())


def calculate(text, **variables):
    names = {**_FUNCTIONS, "raised": lambda function, power, x: function(x) ** power, **variables}
    return eval(_python(text), {"__builtins__": {}}, names)


def _last_place(value):
    """One unit in the fourth significant digit, or 1 for a whole number that is printed in full."""
    if not value:
        return 1e-6
    power = math.floor(math.log10(abs(value)))
    return 10.0 ** (min(power - 3, 0) if power < 7 else power - 3)


def worked_lines(html):
    """Each substituted line and each root, and whether it gives what is printed to within its last digit."""
    reader = _Reader()
    reader.feed(html)
    lines = []
    for (kind, text), (_, printed) in zip(reader.found, reader.found[1:], strict=False):
        if kind not in ("substituted", "polynomial"):
            continue
        value = calculate(printed)
        margin = _last_place(value)
        if kind == "substituted":
            agrees = abs(calculate(text) - value) <= margin * (1 + 1e-9)
        else:
            in_x = re.sub("(?<=\N{NARROW NO-BREAK SPACE})[^\\s^]+", "x", text)
            agrees = calculate(in_x, x=value - margin) * calculate(in_x, x=value + margin) <= 0
        lines.append(Line(text, printed, agrees))
    return lines


def assert_lines_work(html):
    """Fails unless the page has worked lines and all of them agree. Returns how many there are."""
    lines = worked_lines(html)
    assert lines, "The page has no worked line."
    assert len(lines) == html.count('class="substituted"') + html.count('class="polynomial"')
    wrong = [f"{line.text} is not {line.printed}" for line in lines if not line.agrees]
    assert not wrong, "\n".join(wrong)
    return len(lines)
