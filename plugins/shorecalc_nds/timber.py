"""Sawn timber lagging by allowable stress design: bending, shear, bearing and deflection."""

from collections.abc import Iterator
from math import isclose

from shorecalc.api import (
    BoardStress,
    Check,
    Force,
    Inertia,
    Lagging,
    LaggingDemand,
    Length,
    MemberCheck,
    Moment,
    NotApplicable,
    Pressure,
    Ratio,
    RigidDeflection,
    Size,
    Source,
    Wall,
    equation,
    given,
    heading,
    note,
    show,
    specify,
    table,
    warn,
    when,
)
from shorecalc_nds.factors import Basis, Factors, basis_of, service_factors
from shorecalc_nds.settings import ID, TimberOptions


@equation("F′_b", title="Adjusted bending design value")
def adjusted_bending(
    F_b: BoardStress, C_D: Ratio, C_M: Ratio, C_F: Ratio, C_fu: Ratio, C_i: Ratio, C_r: Ratio
) -> BoardStress:
    return F_b * C_D * C_M * C_F * C_fu * C_i * C_r


@equation("F′_v", title="Adjusted shear design value")
def adjusted_shear(F_v: BoardStress, C_D: Ratio, C_M: Ratio, C_i: Ratio) -> BoardStress:
    return F_v * C_D * C_M * C_i


@equation("F′_cp", title="Adjusted design value in compression perpendicular to grain")
def adjusted_bearing(F_cp: BoardStress, C_M: Ratio, C_i: Ratio) -> BoardStress:
    return F_cp * C_M * C_i


@equation("E′", title="Adjusted modulus of elasticity")
def adjusted_modulus(E: BoardStress, C_M: Ratio, C_i: Ratio) -> BoardStress:
    return E * C_M * C_i


@equation("F″_b", title="Bending design value with the lagging method's allowance", symbols={"F_b": "F′_b"})
def raised_bending(k: Ratio, F_b: BoardStress) -> BoardStress:
    return k * F_b


@equation("f_b", title="Bending stress")
def bending_stress(M: Moment, b: Size, t: Size) -> BoardStress:
    return 6 * M / (b * t**2)


@equation("f_v", title="Shear stress")
def shear_stress(V: Force, b: Size, t: Size) -> BoardStress:
    return 3 * V / (2 * b * t)


@equation("f_cp", title="Bearing stress on the flange")
def bearing_stress(V: Force, b: Size, l_b: Size) -> BoardStress:
    return V / (b * l_b)


@equation("l_max", title="Flange available to each board")
def outstand(b_f: Size, t_w: Size) -> Size:
    return (b_f - t_w) / 2


@equation("l_max", title="Flange available to each board, on one channel")
def channel_outstand(b_f: Size, t_w: Size) -> Size:
    return b_f - t_w


@equation("l_max", title="Half the width of the pile, the most that a board can bear on")
def half_pile(s: Length, l: Length) -> Size:
    return (s - l) / 2


@equation("I", title="Moment of inertia of the board")
def inertia(b: Size, t: Size) -> Inertia:
    return b * t**3 / 12


@equation("K", title="E I times the deflection, under uniform pressure")
def uniform_deflection(p: Pressure, b: Length, l: Length) -> RigidDeflection:
    return 5 * p * b * l**4 / 384


@equation("K", title="E I times the deflection, at most")
def deflection_bound(M: Moment, l: Length) -> RigidDeflection:
    return M * l**2 / 8


@equation("Δ", title="Deflection at midspan", symbols={"E": "E′"})
def deflection(K: RigidDeflection, E: BoardStress, I: Inertia) -> Size:
    return K / (E * I)


@equation("Δ_a", title="Allowable deflection, as a share of the span")
def share_limit(n: Ratio, l: Length) -> Size:
    return n * l


def _flange(wall: Wall, lagging: Lagging, span: float) -> float:
    """The maximum length of board that can bear on the pile."""
    section = wall.pile.section
    if section is not None and section.shape in ("box", "round"):
        warn(
            "This pile has no flange to hold the lagging. The seat that holds the boards needs its own design.",
            id="nds-timber.no-flange",
        )
    elif section is not None:
        one = section.single or section
        if one.flange_width is not None:
            if one.web_thickness is None:
                note("The section gives no web thickness, so none is deducted from the flange.")
            formula = channel_outstand if section.single and one.shape == "channel" else outstand
            offered = formula(one.flange_width, one.web_thickness or 0.0)
            if offered <= 0:
                raise section.fault("web_thickness", "The web leaves no flange for the lagging.", "Check it.")
            return offered
    if wall.tributary_width - span < 1e-6:
        problem = "The span is the whole spacing and no flange is given, so the boards have nothing to bear on."
        raise lagging.fault("clear_span", problem, "Shorten it, or add a pile.section with a flange.")
    return half_pile(wall.tributary_width, span)


def _bearing_length(wall: Wall, lagging: Lagging, span: float, options: TimberOptions) -> float:
    offered, asked = _flange(wall, lagging, span), options.bearing_length
    if offered < asked * (1 - 1e-9):
        warn(
            f"The pile offers the lagging {show(offered, Size)} of bearing, which is used in place of "
            f"{show(asked, Size)}.",
            id="nds-timber.short-bearing",
        )
    length = given("l_b", min(offered, asked), Size, "Bearing length, at most l_max")
    specify("lagging.bearing_length", "Minimum bearing of each end of a board", length, Size)
    return length


def _lesser(lagging: Lagging, key: str, symbol: str, adjusted: float) -> float:
    """A final value in the project may lower the NDS value, and never raises it."""
    typed: float | None = getattr(lagging, key)
    if typed is None:
        return adjusted
    used = min(typed, adjusted)
    warn(
        f"lagging.{key} is {show(typed, BoardStress)} and the adjusted NDS value is {show(adjusted, BoardStress)}. "
        f'"{ID}" uses the lesser, {show(used, BoardStress)}.',
        id="nds-timber.typed-allowable",
    )
    return given(symbol, used, BoardStress, "The lesser of the adjusted value and the final value typed")


def _record_factors(basis: Basis, factors: Factors, options: TimberOptions) -> None:
    C_D, no = factors.duration, "–"
    rows: list[tuple[str | float, ...]] = [
        (f"C_D, load duration: {options.load_duration.replace('-', ' ')}", C_D, C_D, no, no),
        (f"C_M, {'wet' if options.wet_service else 'dry'} service", *factors.wet),
        ("C_F, size", basis.size, no, no, no),
        ("C_fu, flat use", basis.flat_use, no, no, no),
        (f"C_i, {'incised' if options.incised else 'not incised'}", *factors.incising),
        (f"C_r, {'not a ' if basis.repetitive == 1 else ''}repetitive member", basis.repetitive, no, no, no),
    ]
    symbols = ("F_b", "F_v", "F_cp", "E")
    values = [[*basis.reference]]
    table("Reference design values", [(symbol, BoardStress) for symbol in symbols], values, cite=basis.source)
    table("Adjustment factors", ["Factor", *((f"On {symbol}", Ratio) for symbol in symbols)], rows, cite="NDS 4.3")


def _rigid_deflection(demand: LaggingDemand) -> float:
    """The demand's E I Δ, with its working where a closed form gives it."""
    uniform = demand.pressure, demand.width, demand.span
    if isclose(uniform_deflection.function(*uniform), demand.rigid_deflection):
        return uniform_deflection(*uniform)
    if isclose(deflection_bound.function(demand.moment, demand.span), demand.rigid_deflection):
        return deflection_bound(demand.moment, demand.span)
    return given("K", demand.rigid_deflection, RigidDeflection, "E I times the deflection, from the load on the board")


def _deflection(demand: LaggingDemand, modulus: float, options: TimberOptions) -> Iterator[Check]:
    rigid = _rigid_deflection(demand)
    moved = deflection(rigid, modulus, inertia(demand.width, demand.thickness))
    limits = []
    if options.deflection_limit is not None:
        limits.append(given("Δ_a", options.deflection_limit, Size, "Allowable deflection, as typed"))
    if options.deflection_share is not None:
        limits.append(share_limit(options.deflection_share, demand.span))
    if limits:
        yield Check("lagging.deflection", "Lagging deflection", moved, min(limits), Size)
    else:
        note("The project sets no limit on the lagging's deflection, so it is not checked.")


def _lagging(wall: Wall, demand: LaggingDemand, options: TimberOptions) -> Iterator[Check]:
    lagging, b, t = wall.lagging, demand.width, demand.thickness
    assert lagging is not None
    if lagging.material != "timber":
        raise NotApplicable(f'it checks timber, and lagging.material is "{lagging.material}"')
    heading("Bearing length")
    length = _bearing_length(wall, lagging, demand.span, options)
    heading("Design values")
    basis = basis_of(lagging, t, options)
    factors = service_factors(basis, options)
    _record_factors(basis, factors, options)
    F, (C_D, C_M, C_i) = basis.reference, factors

    heading("Bending")
    allowed = adjusted_bending(F.bending, C_D, C_M.bending, basis.size, basis.flat_use, C_i.bending, basis.repetitive)
    allowed = _lesser(lagging, "allowable_bending", "F′_b", allowed)
    if demand.bending_allowance != 1:
        allowed = raised_bending(demand.bending_allowance, allowed)
    yield Check("lagging.bending", "Lagging bending", bending_stress(demand.moment, b, t), allowed, BoardStress)

    heading("Shear")
    allowed = _lesser(lagging, "allowable_shear", "F′_v", adjusted_shear(F.shear, C_D, C_M.shear, C_i.shear))
    yield Check("lagging.shear", "Lagging shear", shear_stress(demand.shear, b, t), allowed, BoardStress)

    heading("Bearing")
    allowed = adjusted_bearing(F.bearing, C_M.bearing, C_i.bearing)
    yield Check("lagging.bearing", "Lagging bearing", bearing_stress(demand.shear, b, length), allowed, BoardStress)

    heading("Deflection")
    modulus = _lesser(lagging, "modulus", "E′", adjusted_modulus(F.modulus, C_M.modulus, C_i.modulus))
    yield from _deflection(demand, modulus, options)


def _applies(wall: Wall) -> bool:
    """Timber with allowable stresses, and no species or grade, is checked against those alone."""
    if (lagging := wall.lagging) is None or lagging.material != "timber":
        return False
    return bool(lagging.species or lagging.grade or not (lagging.allowable_bending or lagging.allowable_shear))


TIMBER = MemberCheck(
    id=ID,
    title="Timber lagging to the NDS",
    source=Source(
        "NDS",
        "American Wood Council. National Design Specification for Wood Construction, 2018, and its Supplement, "
        "Design Values for Wood Construction.",
    ),
    options=TimberOptions,
    lagging=_lagging,
    applies=_applies,
    covers=("lagging.bending",),
    assumptions=(
        "Allowable stress design of a solid, unnotched board at its actual size, loaded on its wide face.",
        when(
            "full",
            "A size between two nominal sizes takes the factors of the larger; a width of 12 in is taken as nominal.",
        ),
        "The temperature, beam stability and bearing area factors are 1. Shear is taken at the flange, unreduced.",
        when(
            lambda _, options: options.deflection_limit or options.deflection_share,
            "The deflection is that of bending when the load is first applied. Creep adds to it.",
        ),
    ),
    limits=(
        when(
            "full",
            "Values are built in for Douglas Fir-Larch and Hem-Fir, 2 to 4 in nominal. Other lumber needs its values "
            "typed.",
        ),
    ),
    verification=(
        "The reference values and the size, flat use, wet service and incising factors agree with an independent "
        "transcription of the NDS tables; the NDS itself was not opened. The load duration factors, and the exemption "
        "from C_M up to 1,150 psi, were not confirmed.",
    ),
)
