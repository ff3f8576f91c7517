"""The silo model: Eqs. 2 to 10, and the passive upper limit."""

from shorecalc.api import (
    Angle,
    Board,
    BoardLoad,
    LaggingMethod,
    Length,
    NotApplicable,
    Pressure,
    Ratio,
    UnitWeight,
    Wall,
    equation,
    given,
    layer_coefficient,
    note,
    option,
    options,
    rankine_kp,
    show,
    tan,
    uniform_load,
    warn,
    when,
)
from shorecalc_perko_boulden.arching import (
    CLAY_LAYERS,
    OWN_COEFFICIENT,
    PAPER,
    require_friction,
    unarched,
    warn_if_rigid,
)

_CONSTANT_CHI = 1.4


@options
class SiloOptions:
    simplified: bool = option(
        False, "Simplified equation", help="The factor χ is taken as 1.4 (Eq. 10) instead of its exact value (Eq. 8)."
    )
    passive_limit: bool = option(
        False, "Passive upper limit", help="This takes the upper limit for post-tensioned tiebacks, which uses K_p."
    )


@equation("P", title="Pressure within the bottom wedge", cite="Eq. 2")
def wedge_pressure(K_a: Ratio, w: Pressure, gamma: UnitWeight, z: Length) -> Pressure:
    return K_a * (w + gamma * z)


@equation("D", title="Height of the silo above the board")
def silo_height(z: Length, l: Length) -> Length:
    return z - l / 2


@equation("P", title="Pressure on the lagging", cite="Eq. 3")
def silo_pressure(K_a: Ratio, l: Length, gamma: UnitWeight, w: Pressure, D: Length, phi: Angle) -> Pressure:
    return K_a * (l * gamma / 2 + w + gamma * D - 2 * gamma / l * K_a * tan(phi) * D**2)


@equation("χ", title="Silo parameter", cite="Eq. 6")
def silo_parameter(K_a: Ratio, phi: Angle) -> Ratio:
    return 1 / (4 * K_a * tan(phi))


@equation("D_max", title="Height of silo at which the pressure peaks", cite="Eq. 7")
def peak_height(chi: Ratio, l: Length) -> Length:
    return chi * l


@equation("P_max", title="Maximum pressure on the lagging", cite="Eq. 8")
def peak_pressure(K_a: Ratio, w: Pressure, l: Length, gamma: UnitWeight, chi: Ratio) -> Pressure:
    return K_a * (w + l * gamma * (1 + chi) / 2)


@equation("P", title="Pressure on the lagging", cite="Eq. 3 with Eq. 6")
def silo_pressure_by_chi(K_a: Ratio, l: Length, gamma: UnitWeight, w: Pressure, D: Length, chi: Ratio) -> Pressure:
    return K_a * (l * gamma / 2 + w + gamma * D - gamma * D**2 / (2 * chi * l))


@equation("P_max", title="Maximum pressure on the lagging", cite="Eq. 10")
def simplified_peak_pressure(K_a: Ratio, w: Pressure, l: Length, gamma: UnitWeight) -> Pressure:
    return K_a * (w + 1.2 * l * gamma)


_ACTIVE = wedge_pressure, silo_pressure_by_chi, peak_pressure, simplified_peak_pressure
_PASSIVE = (
    wedge_pressure.named("P", K_a="K_p"),
    silo_pressure_by_chi.named("P", K_a="K_p"),
    peak_pressure.named("P_max", K_a="K_p"),
    simplified_peak_pressure.named("P_max", K_a="K_p"),
)


def _load(wall: Wall, board: Board, options: SiloOptions) -> BoardLoad:
    require_friction(wall)
    warn_if_rigid(board)
    for soil, _, _ in wall.layers(0.0, wall.height):
        if not soil.is_clay and not 15 <= soil.phi <= 45:
            warn(
                f"Layer {soil.number} has φ = {show(soil.phi, Angle)}; the silo model is meant for 15° to 45°.",
                id="perko-boulden.friction-angle-range",
            )
    if not board.soil.is_clay:
        return uniform_load(board, _pressure(wall, board, options), includes_uniform=True)
    if options.passive_limit:
        raise NotApplicable(f"its passive limit needs friction, and layer {board.soil.number} has none")
    return unarched(board)


def _pressure(wall: Wall, board: Board, options: SiloOptions) -> float:
    phi, l = board.soil.phi, board.span
    K_a, gamma = board.ka(), board.unit_weight()
    K = _passive_coefficient(wall, board) if options.passive_limit else K_a
    wedge, rising, peak, simplified_peak = _PASSIVE if options.passive_limit else _ACTIVE
    title = "Uniform vertical surcharge" + (", with the slope's Δσ_v" if board.slope_surcharge else "")
    w = given("w", board.surcharge + board.slope_surcharge, Pressure, title)
    if board.soil.cohesion:
        limit = show(l * gamma / 2, Pressure)
        note(f"Cohesion is ignored, to be safe: the pressure would vanish at c = l γ/2 = {limit}.", cite="Eq. 14")
    if board.depth <= l / 2:
        return wedge(K, w, gamma, board.depth)
    if options.simplified:
        chi = given("χ", _CONSTANT_CHI, Ratio, "Silo parameter, taken as constant", cite="Eq. 9")
        exact = silo_parameter.function(K_a, phi)
        if exact > 1.05 * chi:
            warn(
                f"Eq. 10 takes χ as 1.4, but it is {exact:.2f} in layer {board.soil.number}; Eq. 8 gives more load.",
                id="perko-boulden.simplified-unconservative",
            )
    else:
        chi = silo_parameter(K_a, phi)
    D_max, D = peak_height(chi, l), silo_height(board.depth, l)
    if D_max > D:
        note("D is less than D_max, so the pressure has not reached its peak.")
        if options.simplified or options.passive_limit:
            return rising(K, l, gamma, w, D, chi)
        return silo_pressure(K_a, l, gamma, w, D, phi)
    note("D is at least D_max, below which the pressure stays at its peak.")
    return simplified_peak(K, w, l, gamma) if options.simplified else peak(K, w, l, gamma, chi)


def _passive_coefficient(wall: Wall, board: Board) -> float:
    note(
        "Upper limit for post-tensioned tiebacks: K_p replaces the leading K_a. χ keeps K_a, which agrees with the "
        "paper's use of K_p in Eq. 11, where χ stays 1.4, and gives the greater pressure."
    )
    if wall.surface(behind=True).highest > 0:
        warn(
            "The lagging's passive limit takes no account of the slope in K_p; rising ground can push harder.",
            id="perko-boulden.passive-limit-slope",
        )
    return layer_coefficient(board.soil, 0.0, rankine_kp, passive=True)


def _applies(wall: Wall) -> bool:
    """Lagging that yields, in ground within the model's range, with no track beside it."""
    if (
        wall.lagging is None
        or wall.lagging.material == "concrete"
        or any(x.type == "railroad" for x in wall.surcharges)
    ):
        return False
    soils = [layer.soil for layer in wall.layers(0.0, wall.height)]
    return all(soil.typed_unit_weight and 15 <= (soil.friction_angle or 0) <= 45 for soil in soils)


SILO = LaggingMethod(
    id="perko-boulden",
    title="Lagging pressure by the silo model",
    source=PAPER,
    options=SiloOptions,
    load=_load,
    applies=_applies,
    uses_thickness=False,
    assumptions=(
        "The soil arches between the piles, so the lagging holds only a half-cylinder of it, and any uniform "
        "surcharge.",
        when("broken-ground", "A broken ground line is part of that surcharge."),
        when("cohesion", "Cohesion is ignored."),
        "The lagging is much less stiff than the piles.",
        when(
            ("layers", "water"),
            "The paper has one soil. Here the silo takes φ and K_a of the board's layer, and the mean unit weight "
            "above.",
        ),
    ),
    limits=(
        "Meant for φ from 15° to 45°.",
        CLAY_LAYERS,
        *OWN_COEFFICIENT,
    ),
    corrections=(
        when(
            "full",
            "Between 15° and 45°, χ runs from 1.30 to 1.59, not within 5 % of 1.4 as the paper says. So Eq. 8, which "
            "gives the paper's Table 1, is the default.",
        ),
    ),
)
