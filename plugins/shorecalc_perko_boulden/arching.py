"""What the paper's methods share: their source, and the lagging and ground in which soil does not arch."""

from shorecalc.api import Board, BoardLoad, NotApplicable, Pressure, Source, Wall, given, note, uniform_load, warn, when

PAPER = Source(
    "Perko and Boulden (2008)",
    "Perko, H. A. and Boulden, J. J. (2008). Lateral earth pressure on lagging in soldier pile wall systems. "
    "DFI Journal, 2(1).",
)
OWN_COEFFICIENT = (
    "K_a is typed or Rankine's, whichever active model is selected, so at-rest pressure is not covered.",
    when("earthquake", "Nor is an earthquake."),
)
CLAY_LAYERS = when(
    "clay", "A layer with φ = 0 takes the full pressure of the active model. Ground with no friction at all is refused."
)


def warn_if_rigid(board: Board) -> None:
    if board.lagging.material == "concrete":
        warn(
            "Soil arches only over lagging that yields. Rigid concrete planks may carry the full pressure. See "
            "full-pressure.",
            id="perko-boulden.rigid-lagging",
        )


def require_friction(wall: Wall) -> None:
    """Names every frictionless layer, since only the worst board's warnings reach the report."""
    if all(soil.is_clay for soil in wall.soils):
        raise NotApplicable("its arch stands on friction, and no layer has any")
    for soil, _, _ in wall.layers(0.0, wall.height):
        if soil.is_clay:
            warn(
                f"Layer {soil.number} has φ = 0, where the lagging method is singular; it takes the full pressure.",
                id="perko-boulden.zero-friction",
            )


def soil_pressure(board: Board) -> float:
    return given("p_a", board.soil_pressure, Pressure, "Soil pressure at the board, from the active model")


def unarched(board: Board) -> BoardLoad:
    note("No arching is counted in this layer.")
    return uniform_load(board, soil_pressure(board))
