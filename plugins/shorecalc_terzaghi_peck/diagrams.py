"""The diagrams for sand, stiff clay and soft clay."""

from shorecalc.api import (
    EarthPressureModel,
    Envelope,
    Length,
    LineLoad,
    NotApplicable,
    Pressure,
    Profile,
    Ratio,
    Side,
    Source,
    UnitWeight,
    Wall,
    active_thrust,
    equation,
    given,
    heading,
    is_soft_cut,
    note,
    option,
    options,
    require_firm_base,
    seam_share,
    show,
    soft_clay_surcharge,
    table,
    total_stress,
    trial,
    warn,
    weak_clay,
    when,
)

BOOK = Source(
    "Terzaghi and Peck (1967)",
    "Terzaghi, K. and Peck, R. B. (1967). Soil Mechanics in Engineering Practice, 2nd edition. Wiley.",
)


@options
class DiagramOptions:
    stiff_clay_factor: Ratio = option(
        0.3, when("clay", "Stiff clay ordinate"), at_least=0.2, at_most=0.4, help="Give it as a fraction of γH."
    )
    m: Ratio | None = option(
        None,
        when("clay", "Soft clay strength factor, m"),
        at_least=0.4,
        at_most=1,
        otherwise="1, with the ordinate raised toward Henkel's over weaker clay",
        help="Peck takes 0.4 over deep soft clay.",
    )


@equation("p", title="Ordinate in sand, over the whole height; in one dry sand it is 0.65 K_a γH")
def sand_ordinate(P_a: LineLoad, H: Length) -> Pressure:
    return 1.3 * P_a / H


@equation("p", title="Ordinate in stiff clay")
def stiff_ordinate(k: Ratio, gamma: UnitWeight, H: Length) -> Pressure:
    return k * gamma * H


@equation("K_a", title="Coefficient of soft clay")
def soft_coefficient(m: Ratio, S_u: Pressure, gamma: UnitWeight, H: Length) -> Ratio:
    return 1 - 4 * m * S_u / (gamma * H)


@equation("p", title="Ordinate in soft clay, no less than in stiff clay")
def soft_ordinate(K_a: Ratio, k: Ratio, gamma: UnitWeight, H: Length) -> Pressure:
    return max(K_a, k) * gamma * H


@equation("w_b", title="Share of Henkel's ordinate: all of it where the clay below, S_w, is a quarter weaker")
def weaker_share(S_w: Pressure, S_u: Pressure) -> Ratio:
    return min(4 * (1 - S_w / S_u), 1)


@equation("p", title="Ordinate over weaker clay, raised to Henkel's", cite="GEC-4 Eq. 12", symbols={"deep": "Δp"})
def deep_ordinate(p: Pressure, w_b: Ratio, gamma: UnitWeight, H: Length, S_u: Pressure, deep: Pressure) -> Pressure:
    return p + w_b * max(gamma * H - 4 * S_u + deep - p, 0)


def _sand(wall: Wall, side: Side) -> Profile:
    heading("The diagram for sand")
    if any(layer.soil.cohesion and not layer.soil.is_clay for layer in side.layers):
        note("The cohesion of a layer with friction is left out.")
    soils = tuple(soil if soil.is_clay else soil.changed(cohesion=0.0) for soil in wall.soils)
    thrust = active_thrust(Side(wall.changed(soils=soils), True, side.top, side.bottom, side.shown_to))
    return Profile.constant(sand_ordinate(thrust, wall.height), 0.0, wall.height)


def _clay_properties(wall: Wall, side: Side) -> tuple[float, float]:
    """The mean total unit weight of all the layers, and the mean strength of those that are clay."""
    clays = [(bottom - top, soil.cohesion) for soil, top, bottom in side.layers if soil.is_clay]
    if len(side.layers) > 1:
        rows = [
            (
                str(soil.number),
                bottom - top,
                (total_stress(wall, bottom) - total_stress(wall, top)) / (bottom - top),
                soil.cohesion if soil.is_clay else None,
            )
            for soil, top, bottom in side.layers
        ]
        table(
            "Layers above the bottom of excavation",
            ["Layer", ("Thickness", Length), ("γ", UnitWeight), ("S_u", Pressure)],
            rows,
        )
    strength = sum(thickness * each for thickness, each in clays) / sum(thickness for thickness, _ in clays)
    if not strength:
        raise NotApplicable("its clay (φ = 0) has no strength; give the undrained strength as the layer's cohesion")
    weight = total_stress(wall, wall.height) / wall.height
    return (
        given("γ", weight, UnitWeight, "Total unit weight, saturated below any water, averaged by thickness"),
        given("S_u", strength, Pressure, "Undrained strength of the clay, averaged by thickness"),
    )


def _clay(wall: Wall, side: Side, options: DiagramOptions) -> Envelope:
    if side.slope:
        raise NotApplicable("its clay diagrams take no endless slope; give ground.slope_height if the slope levels off")
    heading("The diagram for clay")
    if any(layer.soil.ka or layer.soil.has_fluid_pressure() for layer in side.layers):
        warn(
            "Terzaghi and Peck's clay diagrams do not use a typed coefficient or fluid pressure.",
            id="terzaghi-peck.typed-coefficient",
        )
    gamma, S_u = _clay_properties(wall, side)
    H, k = wall.height, given("k", options.stiff_clay_factor, Ratio, "Ordinate in stiff clay, over γH")
    soft = is_soft_cut(wall, gamma * H, S_u)
    if not soft:
        note("N_s is at most 4: the clay is stiff. The pressure rises over the top H/4 and falls over the bottom H/4.")
        p = stiff_ordinate(k, gamma, H)
        diagram = Profile.through([(0.0, 0.0), (H / 4, p), (3 * H / 4, p), (H, 0.0)])
    else:
        note("N_s is over 4, so the clay is soft. The pressure rises over the top H/4 and then stays level.")
        m = given("m", options.m or 1.0, Ratio, "Factor on the strength of soft clay")
        p = soft_ordinate(soft_coefficient(m, S_u, gamma, H), k, gamma, H)
        if options.m is None and (S_w := _weakest_below(wall, S_u)) < S_u and (deep := weak_clay(wall)):
            p = deep_ordinate(p, weaker_share(S_w, S_u), gamma, H, S_u, deep.pressure)
        elif options.m != 0.4:
            warn(
                "The clay is soft. If it runs deep below the bottom of excavation, set options.terzaghi-peck.m = "
                "0.4. Check heave.",
                id="terzaghi-peck.soft-clay",
            )
        diagram = Profile.through([(0.0, 0.0), (H / 4, p), (H, p)])
    _compare_with_henkel(wall, gamma * H - 4 * S_u, p, soft=soft)
    if side.slope_surcharge:
        note("Δσ_v is added at every depth, since undrained clay passes on a surcharge in full.")
        diagram += Profile.constant(side.slope_surcharge, 0.0, H)
    return Envelope(_less_pore_water(wall, diagram), soft_clay_surcharge(side) if soft else None)


def _weakest_below(wall: Wall, S_u: float) -> float:
    """The lowest strength of the clay that the failure surface reaches, or `S_u`, that of the cut, if it is lower."""
    with trial():
        deep = weak_clay(wall)
    below = wall.layers(wall.height, wall.height + deep.depth) if deep else []
    return min([S_u, *(layer.soil.cohesion for layer in below if layer.soil.is_clay)])


def _compare_with_henkel(wall: Wall, plain: float, ordinate: float, *, soft: bool) -> None:
    """`plain` is the ordinate in soft clay with m = 1 and no floor."""
    with trial():
        deep = weak_clay(wall)
    if deep is None or plain + deep.pressure <= ordinate * (1 + 1e-9):
        return
    if not soft:
        require_firm_base(wall)
        return
    warn(
        f"With the weak clay below the bottom of excavation, Henkel's ordinate is "
        f"{show(plain + deep.pressure, Pressure)}, against {show(ordinate, Pressure)} here. GEC-4 recommends it in "
        'place of m; use "fhwa-apparent".',
        id="terzaghi-peck.below-henkel",
    )


def _less_pore_water(wall: Wall, total: Profile) -> Profile:
    """Net water is added to every envelope, so a diagram in total stress must first give up the water that it holds."""
    level, weight, H = wall.ground.water_behind, wall.ground.water_unit_weight, wall.height
    if level is None or level >= H:
        return total
    note(
        f"This diagram is in total stress. The water pressure, {show(weight, UnitWeight)} times the depth below "
        f"{show(level, Length)}, is taken off it here, to no less than zero, and comes back as net water."
    )
    return (total - Profile.through([(level, 0.0), (H, weight * (H - level))])).maximum(Profile.constant(0.0, 0.0, H))


def _with_sand(wall: Wall, side: Side, of_clay: Profile, clay: float) -> Profile:
    """The greater of the two diagrams. A mere seam of either soil brings in only part of its own."""
    of_sand, H = _sand(wall, side), wall.height
    both = of_clay.maximum(of_sand)
    if side.water is not None and side.water < H:
        note("Water must not lower the load, so the diagram for sand with no water is tried too, as a total stress.")
        dry = wall.changed(ground=wall.ground.changed(water_behind=None), seepage_toe=None)
        both = both.maximum(_less_pore_water(wall, _sand(dry, Side(dry, True, side.top, side.bottom, side.shown_to))))
    warn(
        "Terzaghi and Peck give no diagram for sand with clay. The greater of the two is used at each depth, or part "
        "of the difference where one soil is less than a tenth of the cut.",
        id="terzaghi-peck.mixed-soil",
    )
    name, main = ("sand", of_sand) if clay < H / 2 else ("clay", of_clay)
    share = seam_share(min(clay, H - clay), H)
    if share < 1:
        note(f"The pressure is that for {name}, plus w times whatever the other diagram exceeds it by.")
        both = main + (both - main) * share
    return both.simplified()


def _envelope(wall: Wall, side: Side, options: DiagramOptions) -> Envelope:
    clay = sum(bottom - top for soil, top, bottom in side.layers if soil.is_clay)
    if 10 * clay < wall.height:
        require_firm_base(wall)
    if not clay:
        return Envelope(_sand(wall, side))
    envelope = _clay(wall, side, options)
    diagram = envelope.soil if clay >= wall.height - 1e-9 else _with_sand(wall, side, envelope.soil, clay)
    with trial():
        active_force = active_thrust(side)
    if diagram.area() < active_force:
        warn(
            "Terzaghi and Peck's clay diagram carries less than Rankine's active force here. Compare another method.",
            id="terzaghi-peck.below-active",
        )
    return envelope._replace(soil=diagram)


DIAGRAMS = EarthPressureModel(
    id="terzaghi-peck",
    title="Apparent pressure in sand, stiff clay or soft clay",
    source=BOOK,
    options=DiagramOptions,
    envelope=_envelope,
    least_supports=1,
    assumptions=(
        "The layers above each stage's bottom of excavation set the diagram.",
        when("cohesion", "One with φ = 0 is clay; any other is sand, and its cohesion is left out."),
        when("clay", when("layers", "γ and S_u are averaged by thickness.")),
        when(
            "clay",
            "Clay is stiff up to γH/S_u = 4, with the lower of the strengths above and below the bottom of "
            "excavation. The ordinate in soft clay takes the strength above it, and the m that is typed.",
        ),
        when(
            ("sand", "rock"),
            "In sand the load is 1.3 times Rankine's active force, layer by layer, with its slope and buoyant weights.",
        ),
        when("water", "Net water is added."),
        when(
            "clay",
            when(
                "water",
                "Clay is in total stress, so water counts once: the pressure behind is the greater of the diagram "
                "and the water's.",
            ),
        ),
        when("clay", when("slope", "A slope that levels off is a surcharge on clay; an endless slope is declined.")),
        when(
            "clay",
            when(
                ("sand", "rock"),
                "Sand with clay takes the greater, at each depth, of the sand diagram from the active force of all "
                "the layers and the clay diagram from the strength of the clay alone.",
            ),
        ),
        when("surcharge", "Surcharges are added, a uniform one as K_a q."),
        "Below the bottom of excavation the pressure is Rankine's.",
    ),
    limits=(
        "The diagrams envelop strut loads measured in deep cuts. They do not check the stability of the bottom of "
        "excavation.",
        when(
            "clay",
            "GEC-4 finds that even m = 0.4 may understate weak clay below the bottom of excavation, so where that "
            "clay is weaker than the cut's and no m is typed, the ordinate is raised toward Henkel's. Where such "
            "clay adds load to a cut in sand or stiff clay, the method declines.",
        ),
        when(("layers", "water", "slope"), "The rules for layers, seams, water and slopes are Shorecalc's."),
    ),
    verification=(
        "The ordinates and ramps agree with a paraphrase of GEC-4 5.2.3 and 5.2.6; the book itself was not opened.",
    ),
)
