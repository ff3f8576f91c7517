"""The load on one board, and the search for the worst board of a wall."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from math import inf, nan
from typing import NamedTuple

from shorecalc.analysis.stages import StageAnalysis
from shorecalc.analysis.unheeded import level_wall
from shorecalc.errors import InputError
from shorecalc.mechanics.boards import Board, BoardLoad, LeastThickness, UnweighedBoard, span_deflection
from shorecalc.mechanics.coefficients import rankine_ka
from shorecalc.mechanics.layer_strengths import strengths_of
from shorecalc.mechanics.pressures import INCREMENT, Pressures
from shorecalc.mechanics.profile import Profile
from shorecalc.mechanics.side import Side, uniform_stress, unweighed_layer
from shorecalc.methods.selection import Methods, SelectedMethod
from shorecalc.methods.types import LaggingMethod
from shorecalc.model.combination import UNFACTORED
from shorecalc.model.ground import Soil
from shorecalc.model.members import Lagging, zones_of
from shorecalc.model.wall import Wall
from shorecalc.record.equation import equation
from shorecalc.record.recorder import given, note, recording, trial
from shorecalc.units.kinds import Force, Length, Moment, Pressure, Ratio

_INSIDE = 1e-7  # how far below a jump the board that takes the lower value is placed
_GOLDEN = 0.381966


@equation("p_t", title="Pressure on the board in all")
def _total_pressure(p: Pressure, p_o: Pressure) -> Pressure:
    return p + p_o


@equation("M_t", title="Moment in all")
def _total_moment(M: Moment, p_o: Pressure, b: Length, l: Length) -> Moment:
    return M + p_o * b * l**2 / 8


@equation("V_t", title="Shear in all")
def _total_shear(V: Force, p_o: Pressure, b: Length, l: Length) -> Force:
    return V + p_o * b * l / 2


class BoardPosition(NamedTuple):
    """Where and when a board is loaded."""

    wall: Wall  # at its stage
    stage: str
    board: Board
    water: float
    others: tuple[tuple[str, float], ...]
    is_final: bool


class LoadedBoard(NamedTuple):
    position: BoardPosition
    load: BoardLoad | LeastThickness

    @property
    def bending(self) -> float:
        load = self.load
        return load.thickness if isinstance(load, LeastThickness) else load.moment / load.bending_allowance

    @property
    def shear(self) -> float:
        return self.load.thickness if isinstance(self.load, LeastThickness) else self.load.shear


@equation("M_d", title="Factored moment")
def _factored_moment(gamma: Ratio, M: Moment) -> Moment:
    return gamma * M


@equation("V_d", title="Factored shear")
def _factored_shear(gamma: Ratio, V: Force) -> Force:
    return gamma * V


def load_board(method: SelectedMethod[LaggingMethod], position: BoardPosition, lagging: Lagging) -> LoadedBoard:
    """A method may find its own pressure from the soil's weight, so the factor on soil goes on what it gives."""
    factor = position.wall.combination.earth
    if factor != 1:
        note(
            f"The factor on the soil, γ = {factor:g}, is applied last. So each pressure or surcharge here is its "
            f"factored value divided by {factor:g}."
        )
    loaded = _load_board(method, position, lagging)
    if factor == 1 or isinstance(load := loaded.load, LeastThickness):
        return loaded
    forces = _factored_moment(factor, load.moment), _factored_shear(factor, load.shear)
    return loaded._replace(load=load._replace(pressure=factor * load.pressure, moment=forces[0], shear=forces[1]))


def _load_board(method: SelectedMethod[LaggingMethod], position: BoardPosition, lagging: Lagging) -> LoadedBoard:
    """The method's load on a board, plus the water and surcharges that it leaves out, in full."""
    board = position.board if lagging is position.board.lagging else position.board._replace(lagging=lagging)
    load = method.call(method.method.load, position.wall, board, BoardLoad | LeastThickness)
    if (load.thickness if isinstance(load, LeastThickness) else min(load.pressure, load.moment, load.shear)) < 0:
        raise method.at_fault("it gave a negative load or thickness, which would always pass.")
    missed = bool(board.slope_surcharge) and _ignores_ground_line(method, position.wall, board, load)
    if isinstance(load, LeastThickness):
        if any(name == INCREMENT and pressure > 0 for name, pressure in position.others):
            raise method.declined("it takes no account of an earthquake")
        if missed:
            raise method.declined("it takes no account of the ground that rises behind the wall")
        return LoadedBoard(position, load)
    bending = load.moment * board.span**2 / 8 if load.rigid_deflection is None else load.rigid_deflection
    parts = [
        *([] if load.includes_uniform else [("Uniform surcharge", board.uniform_pressure)]),
        *(() if load.includes_others else position.others),
        ("Net water", position.water),
        *([("The ground line, K_a Δσ_v", board.ka() * board.slope_surcharge)] if missed else []),
    ]
    parts = [(name, pressure) for name, pressure in parts if pressure > 1e-6]
    if not parts:
        return LoadedBoard(position, load._replace(rigid_deflection=bending))
    if recording():
        note("Each pressure that the method does not include acts on the board in full.")
        for name, pressure in parts if len(parts) > 1 else ():
            given("p", pressure, Pressure, name)
    extra = given("p_o", sum(p for _, p in parts), Pressure, parts[0][0] if len(parts) == 1 else "Their sum")
    sizes = extra, board.width, board.span
    total = load._replace(
        pressure=_total_pressure(load.pressure, extra),
        moment=_total_moment(load.moment, *sizes),
        shear=_total_shear(load.shear, *sizes),
        rigid_deflection=bending + span_deflection(*sizes),
    )
    return LoadedBoard(position, total)


def _ignores_ground_line(method: SelectedMethod[LaggingMethod], wall: Wall, board: Board, load: object) -> bool:
    """Whether the load stays the same when everything that tells of the ground line is changed."""
    if isinstance(load, BoardLoad) and load.includes_ground_line:
        return False
    other = board._replace(slope_surcharge=2 * board.slope_surcharge + 1e5, soil_pressure=board.soil_pressure + 1e5)
    try:
        with trial():
            same = method.call(method.method.load, level_wall(wall, behind=True), other, BoardLoad | LeastThickness)
    except InputError:
        return False
    return bool(same == load)


def _fluid_pressure(side: Side) -> Profile:
    """Zero in the layers that have none, and in those whose incomplete values the active model did not need."""
    total, bare = Profile(), side.without_surcharge() if side.surcharge else side
    for layer in (each for each in side.layers if each.soil.has_fluid_pressure()):
        with trial(), suppress(InputError):
            parts = strengths_of(bare, layer, side.slope, rankine_ka, False, cohesion=False, wedges=False)
            total = sum((each.fluid.pressure for each in parts if each.fluid), total)
    return total


def _divided(pressures: Pressures, factor: float) -> Pressures:
    """As far as a board takes them."""
    return pressures._replace(
        soil=pressures.soil / factor if pressures.on_lagging is None else pressures.on_lagging,
        full_uniform=pressures.full_uniform / factor,
        full_water=pressures.full_water / factor,
        full_others=tuple([(name, each / factor) for name, each in pressures.full_others]),
    )


class _Boards:
    """The boards of one stage."""

    def __init__(self, method: SelectedMethod[LaggingMethod], stage: StageAnalysis, lagging: Lagging) -> None:
        self.side = Side(stage.wall, True, 0.0, stage.wall.height, stage.wall.height)
        self.surcharge, by = self.side.surcharge, stage.wall.combination
        if by is not UNFACTORED:
            stage = stage._replace(pressures=_divided(stage.pressures, by.earth))
            loads = (load for load in stage.wall.surcharges if load.is_uniform)
            self.surcharge = sum(
                (uniform_stress(self.side, x) * (getattr(by, x.category) / by.earth) for x in loads), Profile()
            )
        self.method, self.stage, self.lagging, self.span = method, stage, lagging, stage.wall.clear_span
        pressures = stage.pressures
        breaks = pressures.soil + pressures.full_uniform + pressures.full_water + self.side.known_stress
        self.breaks = sum((each for _, each in pressures.full_others), breaks)
        with trial():
            self.raised = self.side.slope_surcharge
        self.added = Profile()
        if self.raised:
            from shorecalc.mechanics.slope_load import added_stress  # an ordinary wall loads no wedges

            self.added = added_stress(stage.wall, self.side.stress)
        unweighed = unweighed_layer(self.side)
        self.weighed_to, self.fluid = inf if unweighed is None else unweighed.top, _fluid_pressure(self.side)
        self.diagram_ka = None if unweighed is None else 0.0
        if stage.pressures.by_diagram and unweighed is None:
            # An apparent envelope is for the piles. A prescribed diagram's peak is set against the stress at the base.
            height, prescribed = stage.wall.height, stage.pressures.prescribed
            peak = stage.pressures.soil.clip(0.0, height).peak()[1] if prescribed else 0.0
            self.diagram_ka = peak / (self.side.stress.above(height) + self.raised)

    def at(self, soil: Soil, depth: float) -> LoadedBoard:
        side, pressures = self.side, self.stage.pressures
        named = tuple([(name, max(each.above(depth), 0.0)) for name, each in pressures.full_others])
        weighed = depth <= self.weighed_to
        stress, pressure = side.known_stress.above(depth) if weighed else nan, max(pressures.soil.above(depth), 0.0)
        raised = max(self.raised, self.added.above(depth)) if self.raised else 0.0
        board = (Board if weighed else UnweighedBoard)(
            depth=depth,
            span=self.span,
            lagging=self.lagging,
            soil=soil,
            slope=side.slope,
            effective_stress=stress,
            surcharge=self.surcharge.above(depth),
            slope_surcharge=self.raised,
            soil_pressure=pressure,
            uniform_pressure=pressures.full_uniform.above(depth),
            other_pressure=sum(pressure for _, pressure in named),
            model_ka=pressure / (stress + raised) if self.diagram_ka is None else self.diagram_ka,
            fluid_pressure=self.fluid.above(depth),
            wall=side.wall,
        )
        return load_board(
            self.method,
            BoardPosition(
                side.wall, self.stage.name, board, pressures.full_water.above(depth), named, self.stage.is_final
            ),
            self.lagging,
        )

    def layers(self, upper: float = 0.0, lower: float = inf) -> Iterator[tuple[Soil, list[list[LoadedBoard]]]]:
        """Each layer with its trial boards, in runs over which no pressure jumps or kinks."""
        wall = self.stage.wall
        for soil, top, bottom in wall.layers(upper, min(lower, wall.height)) if upper < wall.height else ():
            if runs := list(_trial_depths(self.breaks.clip(top, bottom), wall.height)):
                yield soil, [[self.at(soil, depth) for depth in depths] for depths in runs]

    def worst(self, upper: float, lower: float) -> list[LoadedBoard]:
        found = []
        for soil, runs in self.layers(upper, lower):
            bending = _maximum(runs, partial(self.at, soil), lambda each: each.bending)
            shear = _maximum(runs, partial(self.at, soil), lambda each: each.shear)
            found += [bending] if shear.shear <= bending.shear * (1 + 1e-6) else [bending, shear]
        return found


def worst_boards(
    method: SelectedMethod[LaggingMethod],
    stage: StageAnalysis,
    lagging: Lagging,
    cuts: Sequence[float] = (0.0, inf),
) -> list[LoadedBoard]:
    """For each layer between each two `cuts` of depth, the boards with the maximum bending and the maximum shear."""
    boards = _Boards(method, stage, lagging)
    return [each for upper, lower in pairwise(cuts) for each in boards.worst(upper, lower)]


def pressure_by_depth(methods: Methods, stage: StageAnalysis, thickness: float | None) -> Profile:
    """The pressure on a board at each depth, for drawing; zero for a method that gives only a thickness."""
    assert methods.lagging is not None and stage.wall.lagging is not None
    lagging = stage.wall.lagging
    layers: list[tuple[Soil, list[list[LoadedBoard]]]] = []
    for top, bottom, size in zones_of(lagging, stage.wall.height) if lagging.zones else [(0.0, inf, thickness)]:
        with trial():
            layers += _Boards(methods.lagging, stage, lagging.changed(thickness=size, zones=())).layers(top, bottom)
    boards = [each for _, runs in layers for run in runs for each in run]
    return Profile.through(
        (each.position.board.depth, each.load.pressure) for each in boards if isinstance(each.load, BoardLoad)
    )


def _trial_depths(pressure: Profile, height: float) -> Iterator[list[float]]:
    """For each piece: both its ends and some depths between."""
    for top, bottom in pairwise(pressure.depths):
        if bottom - top > 2 * _INSIDE:
            steps = 2 + int(12 * (bottom - top) / height)
            yield [top + _INSIDE, *(top + (bottom - top) * i / steps for i in range(1, steps)), bottom]


def _maximum(
    runs: list[list[LoadedBoard]], at: Callable[[float], LoadedBoard], measure: Callable[[LoadedBoard], float]
) -> LoadedBoard:
    """The best trial board (the deepest among equals), bettered by a golden-section search between its neighbors."""
    run, place = max(
        ((run, place) for run in reversed(runs) for place in reversed(range(len(run)))),
        key=lambda pair: float(f"{measure(pair[0][pair[1]]):.9e}"),
    )
    best = run[place]
    low, high = (run[i].position.board.depth for i in (max(place - 1, 0), min(place + 1, len(run) - 1)))
    if place == len(run) - 1 and measure(at(high - 1e-3 * (high - low))) <= measure(best) * (1 + 1e-9):
        return best
    while high - low > 1e-3:
        depth = best.position.board.depth
        probe = depth + _GOLDEN * (high - depth if high - depth > depth - low else low - depth)
        if measure(other := at(probe)) > measure(best) * (1 + 1e-9):
            best, (low, high) = other, (depth, high) if probe > depth else (low, depth)
        else:
            low, high = (low, probe) if probe > depth else (probe, high)
    return best
