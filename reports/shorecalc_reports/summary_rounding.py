"""The summary's figures as an engineer would round them."""

import math
import re

from shorecalc.units.printing import format_number
from shorecalc.units.table import FT
from shorecalc_reports.summary_lines import Line, Summary

from .schedule_tables import build_length

_QUANTITY = re.compile(r"(\d+\.?\d*)(\s\S+)")


def rounded(summary: Summary) -> Summary:
    """Three figures, with what is required rounded up. A length to build is in feet and inches."""
    return summary._replace(build=[*map(_built, summary.build)], results=[*map(_result, summary.results)])


def _built(line: Line) -> Line:
    found = _QUANTITY.fullmatch(line.text)
    if not found or found[2][1:] != "ft":
        return line
    feet, at_least = float(found[1]), line.remark == "at least"
    if not at_least and abs(12 * feet - round(12 * feet)) > 0.06:  # as typed, it is no whole number of inches
        return line
    return line._replace(text=build_length(feet * FT, "US", up=at_least))


def _result(line: Line) -> Line:
    if not (found := _QUANTITY.fullmatch(line.text)) or not (value := float(found[1])):
        return line
    if line.label.endswith(("required", "governs")):
        step = 10 ** (math.floor(math.log10(value)) - 2)
        value = math.ceil(value / step - 1e-9) * step
    return line._replace(text=format_number(value, 3) + found[2])
