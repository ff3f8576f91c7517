"""Which steps of a record the submittal works, which it tabulates, and which stand earlier in it already."""

from collections.abc import Hashable, Sequence
from itertools import takewhile
from typing import NamedTuple

from attrs import define, field

from shorecalc.record.layout import as_text
from shorecalc.record.steps import Chapter, Check, Evaluation, Given, Heading, Note, Polynomial, Step, Table
from shorecalc.record.working import Working, working
from shorecalc.units.kinds import Pressure, kind_of
from shorecalc.units.table import System

from ..outline import chapter_origin

Place = tuple[int, int]  # a chapter, and a step in it
_STRESSES = "Effective vertical stress"  # the table after it has the same stresses


class Entry(NamedTuple):
    """A step that prints."""

    step: Step
    anchor: str
    is_repeat: bool = False  # whether one of its kind stands earlier
    first: "Entry | None" = None  # the worked equation that it repeats
    is_plain: bool = False  # whether its remark on units has been made


@define
class Worked:
    """What a package holds so far, over all its design sections."""

    equations: dict[Hashable, Entry] = field(factory=dict)
    kinds: set[Hashable] = field(factory=set)  # of the other steps
    sentences: set[str] = field(factory=set)
    tables: dict[Table, str] = field(factory=dict)  # the anchor of each in the first design section
    sections: int = 0

    def is_new(self, kind: Hashable) -> bool:
        """And records it."""
        new = kind not in self.kinds
        self.kinds.add(kind)
        return new


class Condensed(NamedTuple):
    chapters: list[list[Entry]]
    again: list[bool]  # whether each only repeats, for another stage or design section, an analysis that is worked
    anchors: dict[Place, str]  # of the entry that stands for each step of the record


def is_label(step: Step) -> bool:
    return isinstance(step, Note) and step.text.endswith(":") and not step.caution


def condensed(chapters: Sequence[Chapter], worked: Worked, prefix: str, system: System) -> Condensed:
    is_further, again = worked.sections > 0, _again(chapters, further=worked.sections > 0)
    printed: dict[Hashable, str] = dict(worked.tables.items())
    found, anchors, latest = [], dict[Place, str](), ""
    for number, chapter in enumerate(chapters):
        entries, known = list[Entry](), set(worked.kinds) if again[number] else set()
        for at, step in enumerate(chapter.steps):
            anchor, same = f"{prefix}-step-{number}-{at}", _sameness(step, chapter)
            if same in printed:
                anchors[number, at] = printed[same]
                continue
            if not (_is_idle(step, chapter.steps[at + 1 :], worked) or _follows(chapter, at, known)):
                entries.append(_entry(step, anchor, worked, system))
                latest = latest if isinstance(step, Heading) or is_label(step) else anchor
                if same is not None:
                    printed[same] = anchor
            anchors[number, at] = latest
        idle = _idle_labels(chapter.steps, {each.anchor for each in entries}, f"{prefix}-step-{number}-")
        found.append(_without_empty_headings([each for each in entries if each.anchor not in idle]))
    if not is_further:
        worked.tables = {step: anchor for step, anchor in printed.items() if isinstance(step, Table)}
    worked.sections += 1
    return Condensed(found, again, anchors)


def _again(chapters: Sequence[Chapter], *, further: bool) -> list[bool]:
    analyses = [(chapter_origin(x), x.method) for x in chapters if x.method and x.method.kind == "embedment"]
    methods = [method for _, method in analyses]
    repeated = {origin for place, (origin, method) in enumerate(analyses) if method in methods[:place]}
    return [further or (any(origin := chapter_origin(each)) and origin in repeated) for each in chapters]


def _sameness(step: Step, chapter: Chapter) -> Hashable:
    """What a step shares with any other that says nothing more. None where it always has its place."""
    if isinstance(step, Evaluation):
        return step.equation.function, step.equation.symbol, tuple(step.arguments.values())
    if isinstance(step, Given):
        return step, chapter.method, chapter_origin(chapter)
    return step if isinstance(step, Table) else None


def _is_idle(step: Step, after: Sequence[Step], worked: Worked) -> bool:
    """Whether the pages say it already, or are about to."""
    if isinstance(step, Note):
        return not (is_label(step) or step.caution) and step.text in worked.sentences
    if isinstance(step, Given):
        checks = takewhile(lambda each: isinstance(each, Check), after)
        return any(isinstance(each, Check) and each.demand == step.value for each in checks)
    return isinstance(step, Table) and step.title.startswith(_STRESSES) and _STRESSES in worked.kinds


def _follows(chapter: Chapter, at: int, known: set[Hashable]) -> bool:
    """Whether a repeated analysis leaves a step to the summary, or to the tables that it ends with."""
    step, kind = chapter.steps[at], chapter.method.kind if chapter.method else ""
    if isinstance(step, Check):
        return bool(known) and step.ok and not step.slips
    if not isinstance(step, Table) or _kind(step) not in known:
        return False
    if kind == "embedment":
        return any(isinstance(x, Table) and len(x.columns) > len(step.columns) for x in chapter.steps[at + 1 :])
    return kind == "earth pressure" or (not kind and any(x is kind_of(Pressure) for _, x in step.columns))


def _kind(table: Table) -> Hashable:
    return _STRESSES if table.title.startswith(_STRESSES) else table.columns


def _entry(step: Step, anchor: str, worked: Worked, system: System) -> Entry:
    match step:
        case Evaluation(equation):
            lines = working(step, system)
            branch = as_text(lines.symbolic) if isinstance(lines, Working) else ""
            first = worked.equations.setdefault((equation.function, equation.symbol, branch), Entry(step, anchor))
            return first if first.anchor == anchor else Entry(step, anchor, True, first)
        case Given(symbol, _, _, title):
            return Entry(step, anchor, bool(symbol) and not worked.is_new((symbol, title)))
        case Polynomial(title):
            return Entry(step, anchor, not worked.is_new(title), is_plain=not worked.is_new(Polynomial))
        case Table(note=note):
            said = note in worked.sentences
            worked.sentences.add(note)
            return Entry(step._replace(note="") if said else step, anchor, not worked.is_new(_kind(step)))
        case Note(text):
            worked.sentences.add(text)
    return Entry(step, anchor)


def _idle_labels(steps: Sequence[Step], printed: set[str], prefix: str) -> set[str]:
    """Those of which no step prints. The last of a series, such as "Layer 3:", has as many as the one before it."""
    places = [at for at, step in enumerate(steps) if is_label(step)]
    stems = [getattr(steps[at], "text", "").split()[0] for at in places]
    idle = set()
    for order, at in enumerate(places):
        before = at - places[order - 1] if order and stems[order - 1] == stems[order] else 0
        after = places[order + 1] - at if stems[order + 1 : order + 2] == [stems[order]] else 0
        count = min(filter(None, (before, after)), default=2)
        if not any(f"{prefix}{at + more}" in printed for more in range(1, count)):
            idle.add(f"{prefix}{at}")
    return idle


def _without_empty_headings(entries: Sequence[Entry]) -> list[Entry]:
    kept: list[Entry] = []
    for entry in reversed(entries):
        after = kept[-1].step if kept else Heading("")
        leads = isinstance(entry.step, Heading) or is_label(entry.step)
        if not (leads and (isinstance(after, Heading) or (is_label(entry.step) and is_label(after)))):
            kept.append(entry)
    return kept[::-1]
