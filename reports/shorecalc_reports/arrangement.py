"""A package's sections in the order that the firm file asks for, less those that it leaves out. See docs/firm.md."""

from collections.abc import Sequence

from markupsafe import Markup

from .document import Section
from .identity import ORDERED, Firm

_RUN = ("summary", "notes", "basis", "calculations")  # what each design section has of its own
_OMITTED = {"schedule": "the schedules", "notes": "the engineer’s notes", "comparison": "the comparison of methods"}


def arranged(sections: Sequence[Section], firm: Firm) -> list[Section]:
    """Each design section's run must start with its summary. A section with no name moves with the one before it."""
    if not firm.section_order and not firm.leave_out:
        return list(sections)
    named: list[Section] = []
    for section in sections:
        named.append(section._replace(name=section.name or (named[-1].name if named else "schedule")))
    kept = [each for section in named for each in _kept(section, firm)]
    if omitted := [words for name, words in _OMITTED.items() if any(x.name == name in firm.leave_out for x in named)]:
        said = Markup('<p class="footnote">The firm file leaves out {}.</p>').format(" and ".join(omitted))
        kept = [each._replace(body=each.body + said) if each.name == "provenance" else each for each in kept]
    first, *rest = _ordered(kept, firm.section_order)
    return [first._replace(style="sheet"), *rest]


def _kept(section: Section, firm: Firm) -> list[Section]:
    if section.name not in firm.leave_out:
        return [section]
    if section.name != "schedule":
        return []
    # The schedule also holds what a checker needs: the methods of all design sections, and each pile's check.
    needed = [part._replace(name="schedule") for part in section.parts if part.name != "schedule"]
    return [needed[0]._replace(anchor=needed[0].anchor or section.anchor), *needed[1:]] if needed else []


def _ordered(sections: list[Section], asked: Sequence[str]) -> list[Section]:
    order = list(dict.fromkeys([*(() if "schedule" in asked else ("schedule",)), *asked, *ORDERED]))

    def rank(section: Section) -> float:
        return order.index(section.name)

    shared: list[Section] = []
    runs: list[list[Section]] = []
    for section in sections:
        if section.name == "summary":
            runs.append([])
        (runs[-1] if runs and section.name in _RUN else shared).append(section)
    if len(runs) < 2 and not any(section.name in _RUN for section in shared):
        return sorted(sections, key=rank)

    # The runs stay together. What they share of their own kind precedes them, unless it is asked for after them all.
    own = [order.index(name) for name in _RUN if name != "notes"]

    def place(section: Section) -> float:
        leads = section.name in _RUN and not (section.name in asked and rank(section) >= max(own))
        return min(rank(section), min(own) - 0.5) if leads else rank(section)

    shared.sort(key=place)
    found = [section for section in shared if place(section) < min(own)]
    after = shared[len(found) :]
    for run in runs:
        first, *rest = sorted(run, key=rank)
        found += [first._replace(style="sheet") if run[0].style == "sheet" else first, *rest]
    return found + after
