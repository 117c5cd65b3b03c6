"""Propeller size and efficiency without a propeller design."""

import numpy as np

from hullwise.physics.arrays import Floats, Values, floats
from hullwise.physics.constants import GRAVITY
from hullwise.physics.hull import Hull
from hullwise.physics.ship_types import TYPICAL


def estimate_diameter(hull: Hull, greatest_draught: Floats) -> tuple[Floats, str]:
    """Diameter in m by Kristensen's regressions, and the rule in words."""
    # A gas carrier floats high like a Ro-Ro ship; a tanker's ratio would undersize its screw.
    family = "ro_ro" if hull.ship_type == "gas_carrier" else TYPICAL[hull.ship_type].family
    if hull.screws == 2 and family != "tanker":
        carries_passengers = hull.ship_type in ("ro_pax", "passenger")
        slope, constant = (0.85, -0.69) if carries_passengers else (0.71, -0.26)
    elif family == "ro_ro":
        slope, constant = 0.56, 1.07
    elif family == "container":
        slope, constant = 0.623, -0.16
    else:
        slope, constant = 0.395, 1.3
    # The constants would give a small craft a propeller deeper than its draught, or none.
    ratio = np.clip(slope + constant / greatest_draught, 0.4, 0.85)
    rule = f"{slope} Tmax {constant:+} m (Kristensen), within 0.4 to 0.85 Tmax"
    return ratio * greatest_draught, rule


def thrust_loading(
    thrust: Values, advance_speed: Values, diameter: Values, density: Values
) -> Floats:
    """CTh of one propeller: thrust over dynamic pressure times disc area."""
    return floats(thrust / (0.5 * density * advance_speed**2 * np.pi / 4 * diameter**2))


def open_water_efficiency(loading: Floats, *, ducted: bool = False) -> Floats:
    """Full-scale efficiency from thrust loading: Kristensen's fit to Breslin and Andersen (1994).

    The fit stands for a well-matched propeller at every speed, not for one fixed propeller.
    """
    ideal = 2 / (1 + np.sqrt(1 + loading))
    if not ducted:
        return floats(ideal * np.maximum(0.65, 0.81 - 0.014 * loading))
    c = loading
    nozzle = 0.59 + 0.177 * c - 0.0462 * c**2 + 0.00518 * c**3 - 0.000205 * c**4
    return floats(ideal * np.where(c < 7, nozzle, 0.85))


def keller_blade_area_ratio(
    thrust: Values, *, diameter: Values, blades: Values, shaft_depth: Values, density: Values
) -> Floats:
    """The least AE/A0 of a single screw that avoids harmful cavitation, by Keller."""
    static_pressure = 99047 + density * GRAVITY * shaft_depth
    return floats(0.2 + (1.3 + 0.3 * blades) * thrust / (diameter**2 * static_pressure))
