"""The range of angles within which the theories with wall friction have a solution."""

from shorecalc.api import Angle, Soil, show, too_steep, warn, when

LARGEST_KP = 1e5  # far beyond any real soil; a coefficient above it is refused

COHESION = when(
    "cohesion",
    "Cohesion enters as 2c√K, with the horizontal K: taken from the active pressure and added to the passive. "
    "There is no wall adhesion.",
)


def checked_angles(soil: Soil, slope: float, theory: str) -> tuple[float, float]:
    """φ and δ of a layer, once it is known that the slope stands and the wall is no rougher than the soil."""
    if soil.wall_friction > soil.phi:
        problem = f"This exceeds the friction angle, {show(soil.phi, Angle)}."
        raise soil.fault("wall_friction", problem, "Give a value from 0 to the friction angle.")
    if abs(slope) > soil.phi:
        raise too_steep(soil, slope, theory)
    return soil.phi, soil.wall_friction


def check_passive_wedge(soil: Soil, slope: float, theory: str) -> None:
    """Refuses a plane passive wedge that cannot slide, and warns of one that overstates the resistance."""
    total = soil.phi + soil.wall_friction + slope
    if total >= 89:  # the coefficient is infinite at 90°, and in the thousands a degree short of it
        raise soil.fault(
            "wall_friction" if soil.wall_friction else "friction_angle",
            f"{theory} gives no usable passive pressure: φ, δ and the slope add up to {show(total, Angle)}, "
            "and a plane wedge locks at 90°.",
            'Use passive = "log-spiral", lessen the wall friction, or type the layer\'s kp.',
        )
    if soil.wall_friction > soil.phi / 3 + 1e-9:
        warn(
            f"In layer {soil.number} the wall friction exceeds φ/3, where a plane wedge overstates the passive "
            "pressure. Compare log-spiral.",
            id="coulomb.plane-wedge",
        )
    elif soil.wall_friction + slope > 2 * soil.phi / 3:
        warn(
            f"In layer {soil.number} the ground rises so steeply that a plane wedge overstates the passive pressure. "
            "Compare log-spiral.",
            id="coulomb.plane-wedge-slope",
        )
