"""The frame of a section: its scale, and the labels and dimensions around the drawing."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.model.members import Anchor, Deadman, Raker, Support
from shorecalc.model.surface import LEVEL
from shorecalc.model.wall import Wall
from shorecalc.units.kinds import Angle, Length, kind_of
from shorecalc.units.printing import format_elevation, format_quantity
from shorecalc_reports.summary_lines import anchor_lengths, embedment_to_build

from ..text import WIDTH, shortened
from .canvas import FAINT, GRAY, INK, SIZE, Canvas, Point, round_step, spread
from .loads import LANE, describe

FRONT, WALL, EDGE, NOTES = 16.0, 142.0, 356.0, 372.0  # across the sheet: ground, wall, ground, labels
TALLEST = 255.0
_LINE = 9.5
_MOST_LANES, _MOST_ON_WALL = 8, 4


class Note(NamedTuple):
    """A label to the right of the drawing, with a leader to (x, y). The weightiest are kept where room is short."""

    x: float
    y: float
    lines: tuple[str, ...]
    weight: float = math.inf


class Frame:
    """`also` holds other points to take in, each as its distance behind the wall and its depth."""

    def __init__(self, case: CaseAnalysis, wall: Wall, also: Sequence[Point] = (), *, tallest: float = TALLEST) -> None:
        self.case = case
        self.wall = wall
        self.system = case.units
        self.sized: Mapping[str, float] = {
            i.key: i.value
            for i in case.specified
            if not isinstance(i.value, str) and (wall.height == case.wall.height or i.key.startswith("support."))
        }
        embedment = self._embedment()
        self.embedment = None if embedment is None else case.wall.height + embedment - wall.height
        self.no_toe = "No embedment found" if case.embedment else "Embedment not analyzed"
        self.toe = wall.height + (0.25 * wall.height if self.embedment is None else self.embedment)
        loads = [describe(load, wall, self.system) for load in wall.surcharges]
        self.lanes = [load for load in loads if not load.on_wall and load.depth <= 0][:_MOST_LANES]
        self.buried = [load for load in loads if load.depth > 0][:_MOST_LANES]
        self.lateral = [load for load in loads if load.on_wall][:_MOST_ON_WALL]
        self.left_out = len(loads) > len(self.lanes) + len(self.lateral) + len(self.buried)
        tips = [self._along(each, sum(self._lengths(each))) for each in wall.supports if isinstance(each, Anchor)]
        rows = (*wall.supports, *wall.buried)
        tips += [self.deadman(each)[0] for each in rows if isinstance(each, Deadman)]
        footings = [self.footing(each) for each in case.wall.supports if isinstance(each, Raker)]
        self.bottom = max(
            [
                1.12 * self.toe,
                *(1.05 * (case.wall.height + each[3]) for each in footings),
                *(1.05 * depth for _, depth in (*tips, *also)),
            ]
        )
        reaches = [
            min(load.end or 0.0, 2 * self.toe) for load in (*self.lanes, *self.buried) if load.start < 2 * self.toe
        ]
        reaches += [min(x, 2 * self.toe) for x, _ in wall.ground.surface_behind or ()]
        self.behind = 1.08 * max([0.55 * self.toe, *reaches, *(x for x, _ in (*tips, *also))])
        rise = self._highest(self.behind)
        self.scale = min((EDGE - WALL) / self.behind, (tallest + (45 if rise else 0)) / (self.bottom + rise))
        for run, near, width, _ in footings:
            self.scale = min(self.scale, (WALL - FRONT - 3) / max(run, near + width))
        for raker in (row for row in case.wall.supports if isinstance(row, Raker) and row.berm_slope):
            run = (case.wall.height - case.wall.cut_for(raker)) / math.tan(math.radians(raker.berm_slope or 0.0))
            self.scale = min(self.scale, (WALL - FRONT) / max(run + (raker.berm_width or 0.0), 0.1))
        front = 1.08 * max([0.0, *(-x for x, _ in also)])
        self.scale = min(self.scale, (EDGE - FRONT) / (front + self.behind))
        self.face = max(WALL, FRONT + front * self.scale)  # where the wall stands on the sheet
        widest = (EDGE - self.face) / self.scale
        if self._highest(widest) <= rise + 25 / self.scale:
            self.behind, rise = widest, self._highest(widest)
        self.edge = self.face + self.behind * self.scale
        post = max([0.0, *(-load.start for load in self.lateral)]) - rise
        self.crest = 8 + max(LANE * len(self.lanes), 10, min(post * self.scale, 60))
        self.top = self.crest + rise * self.scale
        self.floor = self.y(self.bottom)
        labels = max(130.0, (2 * _LINE + 2) * (len(tips) + len(wall.soils) + len(self.lateral) + len(self.buried) + 2))
        self.canvas = Canvas(WIDTH, max(self.floor, self.crest + min(labels, TALLEST + 45)) + 26)
        self.notes: list[Note] = []
        self.struts: list[list[Point]] = []

    def _embedment(self) -> float | None:
        return embedment_to_build(self.case)

    def y(self, depth: float) -> float:
        return self.top + depth * self.scale

    def at(self, distance: float, depth: float) -> Point:
        return self.face + distance * self.scale, self.y(depth)

    def show(self, value: float, kind: object = Length) -> str:
        return format_quantity(value, kind, self.system)

    def level(self, depth: float, *, down: bool = False) -> str:
        """A depth, or its elevation where the wall has one."""
        top = self.wall.top_elevation
        return self.show(depth) if top is None else format_elevation(top - depth, self.system, down=down)

    def _behind(self, distance: float) -> float:
        """The depth of the surface at a distance behind the wall."""
        return -self.wall.surface(behind=True).rise(distance)

    def _in_front(self, distance: float) -> float:
        """The same in front, where distances are negative."""
        return max(0.0, self.wall.height - self.wall.surface(behind=False).rise(-distance))

    def _highest(self, reach: float) -> float:
        corners = [rise for distance, rise in self.wall.surface(behind=True).points if distance <= reach]
        return max(0.0, -self._behind(reach), *corners)

    def _stations(self, reach: float, steps: int, *, behind: bool) -> list[float]:
        """Distances at which to draw a side: even steps, and both sides of each corner."""
        corners = [
            x + shift for x, _ in self.wall.surface(behind=behind).points if 0 < x < reach for shift in (-1e-6, 0)
        ]
        return sorted([*(reach * place / steps for place in range(steps + 1)), *corners])

    def _lengths(self, support: Anchor) -> tuple[float, float]:
        """Unbonded and bonded lengths. An anchor that was not sized is drawn as a stub."""
        unbonded, bond = anchor_lengths(self.case, support)
        return (0.45 * self.wall.height, 0.0) if unbonded is None else (unbonded, bond or 0.0)

    def footing(self, raker: Raker) -> tuple[float, float, float, float]:
        """The raker's run, and its footing's near edge, width and depth. One that was not sized has no width."""
        run = (self.case.wall.height - raker.depth) / math.tan(math.radians(raker.inclination))
        near, width, depth = (self.sized.get(f"{raker.key}.footing_{x}") for x in ("distance", "width", "depth"))
        return run, run if near is None else near, width or 0.0, depth or 0.0

    def deadman(self, rod: Deadman) -> tuple[Point, float]:
        """Its center and height. One whose length is not known has no height."""
        length = self.sized.get(f"{rod.key}.length", rod.length)
        height = self.sized.get(f"{rod.key}.deadman_height", rod.deadman_height) if length else None
        return self._along(rod, length or 0.45 * self.wall.height), height or 0.0

    def _along(self, support: Support, length: float) -> Point:
        angle = math.radians(support.inclination)
        return length * math.cos(angle), support.depth + length * math.sin(angle)

    def _notes(self) -> None:
        top, bottom = self.crest + 3, self.canvas.height - 22
        kept, room = [], bottom - top
        for note in sorted(self.notes, key=lambda note: -round(note.weight, 6)):
            room -= _LINE * len(note.lines) + 2
            if room >= 0:
                kept.append(note)
        self.left_out |= len(kept) < len(self.notes)
        kept.sort(key=lambda note: note.y)
        heights = [_LINE * len(note.lines) + 2 for note in kept]
        wanted = [note.y + _LINE * (len(note.lines) - 1) / 2 for note in kept]
        for note, middle in zip(kept, spread(wanted, heights, top, bottom), strict=True):
            y = middle - _LINE * (len(note.lines) - 1) / 2
            if note.x < NOTES:
                leader = [(note.x, note.y), (self.edge + 1, note.y), (NOTES - 3, y)]
                self.canvas.path(leader, width=0.4, dash="0.8 1.2")  # dotted, so as not to pass for a layer boundary
                self.canvas.dot(note.x, note.y)
            for place, line in enumerate(note.lines):
                text = shortened(line, WIDTH - NOTES, SIZE, bold=not place)
                self.canvas.text(NOTES, y + _LINE * place, text, bold=not place)

    def _elevations(self) -> None:
        if self.wall.top_elevation is None:
            return
        levels = [(self.level(0.0), 0.0), (self.level(self.wall.height), self.wall.height)]
        if self.embedment is not None:
            levels.append((self.level(self.toe, down=self.case.wall.embedment is None), self.toe))
        for text, depth in levels:
            places = [(x, self.y(depth) + shift, 0.0) for x in (FRONT + 1, FRONT + 50) for shift in (-5.5, 6.5)]
            self.left_out |= not self.canvas.label(text, places, clear_of=self.struts)

    def _dimensions(self) -> None:
        wall, canvas, x = self.wall, self.canvas, 6.0
        spans = [(f"H = {self.show(wall.height)}", 0.0, wall.height)]
        if self.embedment is not None:
            spans.append((f"D = {self.show(self.embedment)}", wall.height, self.toe))
        for text, start, end in spans:
            top, bottom = self.y(start), self.y(end)
            middle = (top + bottom) / 2
            canvas.arrows(((x, middle), (x, top)), ((x, middle), (x, bottom)))
            reach = FRONT - 2 if start == 0 else self.face - 8
            canvas.path([(x - 4, top), (FRONT - 2, top)], [(x - 4, bottom), (reach, bottom)], stroke=GRAY, width=0.3)
            shifts = range(0, max(15, int(bottom - middle)), 5)
            places = [(x + 13, middle + sign * shift, 0.0) for shift in shifts for sign in (1, -1)]
            canvas.label(text, places, clear_of=self.struts, bold=True)
        canvas.path([(FRONT - 2, self.top), (self.face - 8, self.top)], stroke=FAINT, width=0.3)

    def _slopes(self) -> None:
        ground = self.wall.ground
        if ground.slope_behind or self.wall.surface(behind=True) != LEVEL:
            text = f"Slope {self.show(ground.slope_behind, Angle)}" if ground.slope_behind else self._line(behind=True)
            text += f", rising {self.show(ground.slope_height)}" if ground.slope_height else ""
            x = self.face + 22 + 14 * len(self.lateral)
            lowest = max(self._behind((each - self.face) / self.scale) for each in (x, x + 80))
            self.canvas.label(text, [(x, min(self.y(lowest), self.floor - 20) + shift, 0.0) for shift in (8, 17)])
        if self.wall.surface(behind=False) != LEVEL:
            y = min(self.y(max(self.wall.height, self._in_front(-60 / self.scale))), self.floor - 12)
            places = [(self.face - 14, y + shift, 1.0) for shift in (8, 17, 26)]
            text = f"Slope {self.show(ground.slope_in_front, Angle)}"
            self.canvas.label(text if ground.slope_in_front else self._line(behind=False), places)

    def _line(self, *, behind: bool) -> str:
        line = self.wall.surface(behind=behind)
        if berm := line.points[0][1]:
            return f"Berm {self.show(berm)} high"
        rise = max(line.highest, line.lowest, key=abs)
        return f"Ground {'rises' if rise > 0 else 'falls'} {self.show(abs(rise))}"

    def _scale_bar(self) -> None:
        canvas, factor = self.canvas, kind_of(Length).factor(self.system)
        length = round_step(100 / self.scale / factor, 2) * factor
        y, part = canvas.height - 9, length * self.scale / 5
        for place in range(5):
            left = FRONT + part * place
            canvas.box(left, y - 1.5, left + part, y + 1.5, "#fff" if place % 2 else INK, INK)
        canvas.text(FRONT - 4, y, "0", 1)
        canvas.text(FRONT + 5 * part + 4, y, self.show(length))
        remarks = ["Members are not to scale."]
        if self.wall.ground.boring:
            remarks.insert(0, f"Boring {shortened(self.wall.ground.boring, 50, SIZE)}.")
        if any(isinstance(each, Anchor) and not self._lengths(each)[1] for each in self.wall.supports):
            remarks.append("An arrow is an anchor of unset length.")
        if self.left_out:
            remarks.append("Not all is labeled; see the inputs.")
        canvas.text(WIDTH - 1, y, " ".join(remarks), 1, color=GRAY, size=7)
