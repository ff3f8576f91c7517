"""From pressures to loads on one pile: the widths over which they act."""

from math import inf
from typing import NamedTuple

from shorecalc.mechanics.pressures import Pressures
from shorecalc.mechanics.profile import Profile
from shorecalc.mechanics.side import each_shown
from shorecalc.mechanics.soft_ground import resisting_share
from shorecalc.model.ground import Soil
from shorecalc.model.wall import Layer, Wall
from shorecalc.record.equation import equation
from shorecalc.record.recorder import given, heading, note, recording, show
from shorecalc.units.kinds import Angle, Length, Pressure, Ratio
from shorecalc.units.table import PSF


@equation("f", title="Arching factor", cite="Caltrans Eq. 7-2-1")
def _granular_arching(phi: Angle) -> Ratio:
    return min(max(0.08 * phi, 1), 3)


@equation("f", title="Arching factor in sand, in full from φ = 25°")
def _sand_arching(f_s: Ratio, phi: Angle) -> Ratio:
    return max(f_s * min(phi / 25, 1), 1)


@equation("f", title="Arching factor in clay", cite="Caltrans Fig. 7-4")
def _clay_arching(c: Pressure, q_u_medium: Pressure) -> Ratio:
    return 2 if 2 * c >= q_u_medium else 1


@equation("f", title="Arching factor in a seam within soft clay")
def _seam_arching(f: Ratio, r: Ratio) -> Ratio:
    return min(1 + r * (f - 1), f)


@equation("b_p", title="Passive width", cite="Caltrans Eq. 7-2-2")
def _passive_width(f: Ratio, b: Length, s: Length) -> Length:
    return min(f * b, s)


class Load(NamedTuple):
    """A pressure, and the width over which it acts."""

    name: str
    pressure: Profile
    width: Profile
    resists: bool = False


class PileLoads(NamedTuple):
    """Force per length of one pile. Both totals are positive, and `resisting` has no factor of safety."""

    driving: Profile
    resisting: Profile
    width: Profile
    passive_width: Profile
    pressures: Pressures

    @property
    def parts(self) -> list[Load]:
        driving = [Load(name, pressure, self.width) for name, pressure in self.pressures.parts]
        return [*driving, Load("Passive", self.pressures.passive, self.passive_width, True)]

    def net(self, factor: float = 1.0) -> Profile:
        """The driving load less the resistance divided by a factor of safety."""
        return self.driving + self.resisting * (-1 / factor)


_STRENGTH = (None, "granular", "lean-mix", "concrete")


def _width_in(wall: Wall, backfill: str | None, where: str = "") -> float:
    """A typed width is that of the toe, so it gives no more than the usual rule in a weaker backfill above."""
    pile, typed = wall.pile, wall.pile.effective_width
    if typed is not None and _STRENGTH.index(backfill) < _STRENGTH.index(pile.backfill):
        flange = wall.section.need("flange_width")
        typed = None if isinstance(typed, str) or typed > flange else typed
    if typed is None:
        if backfill == "concrete":
            width, title = pile.need("hole_diameter"), "the hole, filled with concrete"
        else:
            width, title = wall.section.need("flange_width"), "the flange"
        return given("b", width, Length, f"Effective width{where}: {title}", cite="Caltrans 7-2")
    if isinstance(typed, str):
        width = pile.need("hole_diameter") if typed == "hole" else wall.section.need("flange_width")
        return given("b", width, Length, f"Effective width{where}: the {typed}, by pile.effective_width")
    return given("b", typed, Length, f"Effective width{where}, as typed in pile.effective_width")


def _zones(wall: Wall) -> list[tuple[float, float, float]]:
    """The top, bottom and effective width of each backfill below this stage's bottom of excavation."""
    pile, final = wall.pile, wall.final_bottom
    if wall.is_sheet:
        return [(wall.height, inf, wall.strip)]
    if wall.backfill is not None and final > wall.height:
        title = f"Width in the backfill, to {show(final, Length)}: the spacing, since the lagging is there"
        return [
            (wall.height, final, given("b", wall.tributary_width, Length, title)),
            (final, inf, _width_in(wall, pile.backfill)),
        ]
    if final <= wall.height + 1e-9 or pile.backfill_above in (None, pile.backfill):
        return [(wall.height, inf, _width_in(wall, pile.backfill))]
    where = f" in the {pile.backfill_above} backfill, to the final bottom of excavation at {show(final, Length)}"
    return [
        (wall.height, final, _width_in(wall, pile.backfill_above, where)),
        (final, inf, _width_in(wall, pile.backfill, " below that")),
    ]


def effective_width(wall: Wall) -> float:
    """The width of one pile below the base: as typed, or else the hole in concrete and otherwise the flange.

    Where an earlier stage has two backfills below its base, it is the narrower. `loaded_width` gives both.
    """
    return min(width for _, _, width in _zones(wall))


def loaded_width(wall: Wall, bottom: float) -> Profile:
    """The width that the driving pressures load, down to a depth: the spacing, and then the effective width."""
    below = [(top, min(end, bottom), (width,)) for top, end, width in _zones(wall) if top < bottom]
    return Profile([(0.0, wall.height, (wall.tributary_width,)), *below])


def arching_factor(wall: Wall, soil: Soil) -> float:
    """How much wider than a soldier pile its passive wedge is in a layer. Soft clay does not arch."""
    share = resisting_share(wall, soil)
    if not share:
        factor = min(wall.pile.passive_width_factor or 1.0, 1.0)
        return given("f", factor, Ratio, "No arching, in ground that gives no net resistance", cite="GEC-4 5.5.3")
    return _full_arching(wall, soil) if share == 1 else _seam_arching(_full_arching(wall, soil), share)


def _full_arching(wall: Wall, soil: Soil) -> float:
    if wall.pile.passive_width_factor is not None:
        return given("f", wall.pile.passive_width_factor, Ratio, "Passive width factor, as typed")
    if soil.rock:
        return given("f", 1.0, Ratio, "No arching in rock")
    if soil.friction_angle is None and soil.has_fluid_pressure(passive=True):
        return given("f", 1.0, Ratio, "No arching, with no friction angle")
    phi = soil.need("friction_angle", "the arching factor needs it, unless pile.passive_width_factor is given")
    if phi and wall.pile.sand_width_factor is not None:
        return _sand_arching(wall.pile.sand_width_factor, phi)
    # The limit is eased by a float's last digits, so that 500 psf counts as medium clay in any unit.
    return _granular_arching(phi) if phi else _clay_arching(soil.cohesion, 1000 * PSF * (1 - 1e-12))


def pile_loads(wall: Wall, pressures: Pressures) -> PileLoads:
    """The loads on one pile: over the spacing above the base, and over the effective and passive widths below it."""
    base, bottom, spacing = wall.height, pressures.bottom, wall.tributary_width
    heading("Widths")
    if wall.is_sheet:
        if recording():
            note(f"Every force and moment below is for a strip of wall {show(spacing, Length)} wide.")
        width = Profile.constant(spacing, 0.0, bottom)
        return PileLoads(pressures.driving * spacing, pressures.passive * spacing, width, width, pressures)
    given("s", spacing, Length, "Pile spacing: the width loaded above the bottom of excavation")
    width = loaded_width(wall, bottom)
    note("Below the bottom of excavation, the driving pressures act over b and the passive pressure over b_p.")
    layers = [layer for top, end, _ in width.clip(base, bottom).pieces for layer in wall.layers(top, end)]

    def widened(layer: Layer) -> float:
        return _passive_width(arching_factor(wall, layer.soil), width.below(layer.top), spacing)

    widths = each_shown(layers, pressures.shown_to, widened)
    passive = Profile([(top, end, (each,)) for (_, top, end), each in zip(layers, widths, strict=True)])
    return PileLoads(pressures.driving * width, pressures.passive * passive, width, passive, pressures)
