"""The wall in section, to one scale both ways, with the excavation on the left."""

import math

from markupsafe import Markup

from shorecalc.analysis.result import CaseAnalysis
from shorecalc.analysis.stages import StageAnalysis
from shorecalc.model.members import Anchor, Deadman, Raker, Slab
from shorecalc.model.surface import LEVEL
from shorecalc.model.wall import Layer, Wall
from shorecalc.units.kinds import Angle, Pressure, UnitWeight

from ..text import WIDTH, shortened
from .canvas import ACCENT, GRAY, INK, SIZE, WATER, Point
from .loads import LANE, draw_footing, draw_force, draw_on_surface, draw_on_wall
from .props import draw_backfill, draw_deadman, draw_raker, draw_slab
from .section_frame import FRONT, NOTES, TALLEST, Frame, Note
from .zones import hatch_rock, mark_no_load_zone

_SOILS = ("#f3ecdc", "#ddd3bd", "#ebe6dc", "#cfc6b4")


def section_svg(case: CaseAnalysis, stage: StageAnalysis | None = None, *, tallest: float = TALLEST) -> Markup:
    """The wall as it stands at a stage; by default, finished."""
    return SectionDrawing(case, wall_at(case, stage.name if stage else ""), tallest=tallest).draw(
        "Section through the wall"
    )


def wall_at(case: CaseAnalysis, stage: str) -> Wall:
    return next((each.wall for each in case.planned if each.name == stage and not each.is_final), case.wall)


class SectionDrawing(Frame):
    def draw(self, description: str) -> Markup:
        self._ground()
        draw_backfill(self)
        self._water()
        self._over_ground()
        self._supports()
        self._pile()
        self._name_supports()
        self._loads()
        self._notes()
        self._elevations()
        self._dimensions()
        self._slopes()
        self._scale_bar()
        return self.canvas.svg(description)

    def _over_ground(self) -> None:
        """The planes that set the anchors' lengths."""
        wall, canvas = self.wall, self.canvas
        if (angle := self.sized.get("wall.failure_plane_angle")) is not None:
            zone, setback = (self.sized.get(f"wall.{name}_setback") for name in ("no_load", "failure_plane"))
            if zone is not None:
                plane = self._plane(angle, zone)
                reach = self._stations((plane[-1][0] - self.face) / self.scale, 24, behind=True)
                surface = [self.at(x, self._behind(x)) for x in reversed(reach)]
                mark_no_load_zone(canvas, [self.at(0, wall.height), plane[0], plane[-1]], surface)
                detail = f"set back {self.show(zone)}, then {self.show(angle, Angle)}"
                self.notes.append(Note(*plane[len(plane) * 9 // 10], ("No-load zone", detail)))
            if zone is None or setback:
                plane = self._plane(angle, setback or 0.0)
                canvas.path([plane[0], plane[-1]], width=0.7, dash="5 2 1 2")
                self.notes.append(Note(*plane[len(plane) * 9 // 10], (f"Failure plane, {self.show(angle, Angle)}",)))

    def _ground(self) -> None:
        wall, canvas, front = self.wall, self.canvas, (FRONT - self.face) / self.scale
        behind, level = self._stations(self.behind, 48, behind=True), wall.surface(behind=True) == LEVEL
        sides = [
            (0.0, [(x, self._behind(x)) for x in ((0.0, self.behind) if level else behind)]),
            (wall.height, [(-x, self._in_front(-x)) for x in self._stations(-front, 24, behind=False)]),
        ]
        for start, surface in sides:
            surface = [(x, min(depth, self.bottom)) for x, depth in surface]
            start = max(0.0, min(start, *(depth for _, depth in surface)))
            for layer in wall.layers(start, self.bottom):
                upper = [self.at(x, depth if layer.top == start else max(depth, layer.top)) for x, depth in surface]
                lower = [self.at(x, max(depth, layer.bottom)) for x, depth in surface]
                canvas.path(upper + lower[::-1], stroke="none", fill=_SOILS[(layer.soil.number - 1) % len(_SOILS)])
                if layer.soil.rock:
                    hatch_rock(canvas, upper + lower[::-1])
                if layer.top > start and (layer.bottom - layer.top) * self.scale > 2:
                    canvas.path(upper, stroke=GRAY, width=0.3)
            canvas.path([self.at(*point) for point in surface], width=1.0)
        for layer in wall.layers(0.0, self.bottom):
            middle = (layer.top + layer.bottom) / 2
            x = max(distance for distance in behind if self._behind(distance) <= middle)
            self.notes.append(Note(self.at(x, 0)[0] - 5, self.y(middle), self._soil(layer), layer.bottom - layer.top))

    def _soil(self, layer: Layer) -> tuple[str, ...]:
        soil = layer.soil
        facts = [f"γ {self.show(soil.unit_weight, UnitWeight)}"] if soil.typed_unit_weight else []
        for name in () if facts else ("active", "passive"):
            keys = (f"{name}_fluid_pressure", f"submerged_{name}_fluid_pressure", f"{name}_fluid_pressure_with_water")
            fluids = [self.show(value, UnitWeight) for key in keys if (value := getattr(soil, key))]
            facts += [f"{name[0].upper()} {' / '.join(fluids)}"] if fluids else []
        facts += [] if soil.friction_angle is None else [f"φ {self.show(soil.friction_angle, Angle)}"]
        facts += [f"c {self.show(soil.cohesion, Pressure)}"] if soil.cohesion else []
        facts = ["Rock", *facts] if soil.rock else facts
        depth = f", from {self.level(layer.top)}" if layer.top else ""
        name = shortened(soil.name, (70 if self.wall.top_elevation is None else 52) if depth else 108, SIZE, bold=True)
        return f"{soil.number} {name}{depth}" if name else f"Layer {soil.number}{depth}", ", ".join(facts)

    def _water(self) -> None:
        behind, front = self.wall.ground.water_behind, self.wall.water_in_front
        if front is not None and front < self.bottom:
            xs = [-x for x in self._stations((self.face - FRONT) / self.scale, 24, behind=False)]
            bed = [self.at(x, min(max(front, self._in_front(x)), self.bottom)) for x in xs]
            self.canvas.path([(FRONT, self.y(front)), (self.face, self.y(front)), *bed], stroke="none", fill="#e3f0fa")
        for side, depth, end, x in (("behind", behind, self.edge, self.edge - 22), ("in front", front, FRONT, 42.0)):
            if depth is None:
                continue
            if depth > self.bottom:
                self.notes.append(
                    Note(NOTES, self.floor, (f"Water {side} at {self.level(depth)}", "below the drawing"))
                )
                continue
            y = self.y(depth)
            self.canvas.path([(self.face, y), (end, y)], stroke=WATER, width=0.8, dash="6 2")
            self.canvas.path([(x, y), (x - 3.5, y - 6), (x + 3.5, y - 6)], stroke=WATER, fill="#fff", width=0.8)
            self.canvas.path([(x - 3, y + 2), (x + 3, y + 2)], [(x - 1.5, y + 4), (x + 1.5, y + 4)], stroke=WATER)
            if side == "behind":
                self.notes.append(Note(self.edge, y, (f"Water at {self.level(depth)}",)))
            else:
                places = [(x + 7, y + shift, 0.0) for shift in (7, -6)]
                self.canvas.label(f"Water at {self.level(depth)}", places, color=WATER)

    def _plane(self, angle: float, setback: float) -> list[Point]:
        """Points on a plane that rises from the level of the bottom of excavation, as far as the ground."""
        along = (math.cos(math.radians(angle)), -math.sin(math.radians(angle)))
        setback = min(setback, self.behind)
        steps = ((self.behind - setback) / max(along[0], 0.05) * place / 400 for place in range(401))
        points = [(setback + length * along[0], self.wall.height + length * along[1]) for length in steps]
        return [self.at(x, depth) for x, depth in points if depth >= self._behind(x)] or [self.at(*points[0])]

    def _supports(self) -> None:
        wall, canvas = self.wall, self.canvas
        for support in (*wall.supports, *(row for row in wall.buried if row not in wall.supports)):
            y = self.y(support.depth)
            if isinstance(support, Anchor):
                unbonded, bond = self._lengths(support)
                start, end = (self.at(*self._along(support, length)) for length in (unbonded, unbonded + bond))
                canvas.path([(self.face, y), start], stroke=ACCENT, width=1.0)
                if bond:
                    canvas.path([start, end], stroke=ACCENT, width=3.6)
                    title = f"Anchor {support.number}: bond {self.show(bond)}"
                    lengths = f"unbonded {self.show(unbonded)}, total {self.show(unbonded + bond)}"
                    self.notes.append(Note(*end, (title, lengths), 0.1 * wall.height))
                else:
                    canvas.arrows(((self.face, y), start), color=ACCENT, width=1.0)
                canvas.box(self.face - 6, y - 2.5, self.face - 2, y + 2.5, ACCENT)
            elif isinstance(support, Raker):
                draw_raker(self, support)
            elif isinstance(support, Deadman):
                draw_deadman(self, support)
            elif isinstance(support, Slab):
                draw_slab(self, support)
            else:
                angle = math.radians(support.inclination)
                length = (self.face - FRONT - 4) / math.cos(angle)
                if angle:
                    length = min(length, (self.y(wall.height) - y) / math.sin(angle))
                strut = [(self.face, y), (self.face - length * math.cos(angle), y + length * math.sin(angle))]
                canvas.path(strut, stroke=ACCENT, width=2.6)
                self.struts.append(strut)

    def _name_supports(self) -> None:
        for support in self.wall.supports:
            text = f"{support.type.capitalize()} {support.number} at {self.level(support.depth)}"
            if support.inclination:
                text += f", {self.show(support.inclination, Angle)}"
            shifts = (0,) if support.pulls else (-7, 7)
            places = [(self.face - 9, self.y(support.depth) + shift, 1.0) for shift in shifts]
            self.left_out |= not self.canvas.label(text, places, clear_of=self.struts)

    def _pile(self) -> None:
        wall, canvas = self.wall, self.canvas
        section, base, toe = wall.pile.section, self.y(wall.height), self.y(self.toe)
        half = 1.6 if wall.is_sheet else 2.4
        if wall.pile.hole_diameter and self.embedment is not None:
            radius = min(max(wall.pile.hole_diameter * self.scale / 2, half + 1.5), 25)
            canvas.box(self.face - radius, base, self.face + radius, toe, "#d5d8dc", GRAY)
        canvas.box(self.face - half, self.top, self.face + half, base if self.embedment is None else toe, INK)
        if self.embedment is None:
            canvas.path([(self.face, base), (self.face, toe)], width=2 * half, dash="3 3", stroke=GRAY)
            canvas.label(self.no_toe, [(self.face - 8, (base + toe) / 2 + shift, 1.0) for shift in (0, 9, 18, 27)])
        name = shortened(section.name, 62, SIZE, bold=True) if section else "Piles"
        text = f"{name} at {self.show(wall.spacing)}" if wall.spacing else name if section else "Sheet piles"
        canvas.label(text, [(self.face - 6, self.top - shift, 1.0) for shift in (5, 12, 0)], bold=True)

    def _loads(self) -> None:
        def ground(x: float) -> float:
            return self.y(min(self._behind((x - self.face) / self.scale), self.bottom))

        for place, load in enumerate(sorted(self.lanes, key=lambda load: load.end is not None)):
            y = self.crest - 1 - LANE * place
            right = self.edge if load.end is None else self.at(load.end, 0)[0]
            draw_on_surface(self.canvas, self.at(max(load.start, 0.0), 0)[0], right, y, self.edge, ground)
            self.canvas.text(NOTES, y - 11.5, shortened(load.name, WIDTH - NOTES, SIZE, bold=True), bold=True)
            self.canvas.text(NOTES, y - 2.8, shortened(load.detail, WIDTH - NOTES, SIZE))
        for load in self.buried:
            (left, y), right = self.at(load.start, min(load.depth, self.bottom)), self.at(load.end or 0.0, 0)[0]
            draw_footing(self.canvas, left, right, y, self.edge)
            self.notes.append(Note(min(right, self.edge), y - 2, (load.name, load.detail)))
        for place, load in enumerate(self.lateral):
            if load.start == load.end:
                y = max(self.y(load.start), 4.0)
                draw_force(self.canvas, self.face, y, self.top)
                self.notes.append(Note(self.face + 24, y, (load.name, load.detail)))
                continue
            x, top, bottom = self.face + 4 + 14 * place, *(self.y(min(z or 0.0, self.bottom)) for z in load[2:4])
            draw_on_wall(self.canvas, x, top, bottom, load.shape)
            self.notes.append(Note(x + 11, top + (bottom - top) * (0.25 + 0.13 * place), (load.name, load.detail)))
