"""The steps that take a report to calm, deep, standard water. Each is one function and one entry.

A step's size is NaN on the rows that lack what it needs: a missing value is not a zero.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from hullwise.performance.observations import Observations
from hullwise.performance.vessel import Vessel
from hullwise.physics import steering, waves, wind
from hullwise.physics.arrays import Floats, floats
from hullwise.physics.constants import KNOT
from hullwise.physics.findings import Findings
from hullwise.physics.friction import added_resistance_of_water
from hullwise.physics.methods.holtrop_resistance import wetted_surface
from hullwise.physics.shallow_water import lackenby_speed_loss
from hullwise.physics.water import sea_water

LARGEST_RUDDER_ANGLE_DEG = 15
LARGEST_SHALLOW_SPEED_LOSS = 0.1


@dataclass(frozen=True)
class Step:
    """An added resistance to take out, or a speed to add. `inputs` are in the API's units."""

    method: str
    resistance_n: Floats | None = None
    speed_change_m_s: Floats | None = None
    inputs: dict[str, Floats] = field(default_factory=dict)


def speed_log(vessel: Vessel, seen: Observations) -> Step:
    return Step("speed_log_factor", speed_change_m_s=seen.speed - seen.log_speed)


def added_wind(vessel: Vessel, seen: Observations) -> Step:
    area = wind.frontal_area_at_draught(vessel.frontal_area_m2, vessel.design, seen.hull)
    ballast, laden = (
        wind.added_wind_resistance(
            curve,
            frontal_area=area,
            relative_speed=seen.wind.relative_speed,
            relative_angle_deg=seen.wind.relative_angle_deg,
            ground_speed=seen.ground_speed,
        )
        for curve in (vessel.ballast_wind_curve, vessel.laden_wind_curve)
    )
    in_ballast = seen.hull.draught_m < wind.BALLAST_DRAUGHT_RATIO * vessel.design.draught_m
    return Step(
        "wind_less_still_air",
        resistance_n=np.where(in_ballast, ballast, laden),
        inputs={
            "relative_wind_speed_knots": seen.wind.relative_speed / KNOT,
            "relative_wind_angle_deg": seen.wind.relative_angle_deg,
            "true_wind_speed_knots": seen.wind.true_speed / KNOT,
            "true_wind_angle_deg": seen.wind.true_angle_deg,
            "frontal_area_m2": area,
        },
    )


def added_waves(vessel: Vessel, seen: Observations) -> Step:
    sea, hull = seen.waves, seen.hull
    scale = {"breadth": hull.breadth_m, "length": hull.lpp_m, "density": seen.water.density_kg_m3}
    inputs = {"wave_height_m": sea.height, "wave_angle_deg": sea.angle_deg}
    if vessel.wave_table is None:
        seen.findings.warn(
            sea.height > waves.KREITNER_HIGHEST_WAVE_M,
            "waves_beyond_kreitner",
            "wave_height_m",
            f"Kreitner's formula is meant for waves up to {waves.KREITNER_HIGHEST_WAVE_M:g} m; "
            "these are {value} m.",
            sea.height,
        )
        block = hull.block_coefficient
        force = waves.kreitner(sea.height, sea.angle_deg, block_coefficient=block, **scale)
        return Step("kreitner", resistance_n=force, inputs=inputs | {"block_coefficient": block})
    caw, beyond = vessel.wave_table.at(seen.speed, hull.draught_m, sea.angle_deg, sea.peak_period)
    seen.findings.warn(
        beyond & (sea.height > 0),
        "beyond_wave_table",
        "wave_height_m",
        "The speed, draught, wave angle or period is outside the vessel's wave table, so its "
        "nearest edge is used.",
    )
    return Step(
        "vessel_table",
        resistance_n=waves.resistance_of_coefficient(caw, sea.height, **scale),
        inputs=inputs | {"wave_peak_period_s": sea.peak_period, "wave_coefficient": caw},
    )


def _rudder_forces(vessel: Vessel, seen: Observations) -> tuple[Floats, Floats]:
    """Lift and drag of all rudders, one in the race of each propeller."""
    screws, density = vessel.design.screws, seen.water.density_kg_m3
    resistance = seen.shaft_power * vessel.propulsive_efficiency / seen.speed
    inflow_speed = steering.race_speed(
        seen.speed * (1 - vessel.wake_fraction),
        resistance / (1 - vessel.thrust_deduction) / screws,
        vessel.propeller_diameter_m,
        density,
    )
    lift, drag = steering.brix_rudder_forces(
        seen.rudder_angle_deg,
        area=vessel.rudder_area_m2,
        span=vessel.rudder_span_m,
        inflow_speed=inflow_speed,
        density=density,
    )
    return screws * lift, screws * drag


def rudder(vessel: Vessel, seen: Observations) -> Step:
    seen.findings.refuse(
        np.abs(seen.rudder_angle_deg) > LARGEST_RUDDER_ANGLE_DEG,
        "rudder_angle_deg",
        f"With {{value}} degrees of rudder, more than {LARGEST_RUDDER_ANGLE_DEG}, the ship was "
        "turning.",
        np.abs(seen.rudder_angle_deg),
        code="manoeuvring",
    )
    return Step("brix", resistance_n=_rudder_forces(vessel, seen)[1])


def yaw(vessel: Vessel, seen: Observations) -> Step:
    hull, density = seen.hull, seen.water.density_kg_m3
    mass = hull.volume_m3 * density
    # The thesis pivots the ship at its bow, so the hull carries twice the rudder's lift.
    side_force = 2 * _rudder_forces(vessel, seen)[0]
    drift = steering.drift_angle(
        side_force, seen.speed, loa=vessel.loa_m, breadth=hull.breadth_m, density=density
    )
    added_mass = steering.blanke_added_mass(
        mass, length=hull.lpp_m, breadth=hull.breadth_m, draught=hull.draught_m, density=density
    )
    force = steering.yaw_resistance(drift, side_force / mass, mass=mass, added_mass=added_mass)
    return Step("faltinsen_blanke", resistance_n=force)


def water(vessel: Vessel, seen: Observations) -> Step:
    clean_power = vessel.baseline.power(seen.speed, seen.hull, Findings())
    surface = vessel.wetted_surface_m2 * wetted_surface(seen.hull) / wetted_surface(vessel.design)
    force = added_resistance_of_water(
        seen.speed,
        length=seen.hull.lpp_m,
        wetted_surface=surface,
        reference_resistance=clean_power * vessel.propulsive_efficiency / seen.speed,
        water=seen.water,
        reference_water=sea_water(),
    )
    return Step(
        "iso_15016",
        resistance_n=np.where(seen.water_reported, force, np.nan),
        inputs={"density_kg_m3": seen.water.density_kg_m3, "wetted_surface_m2": surface},
    )


def shallow_water(vessel: Vessel, seen: Observations) -> Step:
    aground = seen.depth <= seen.hull.draught_m
    seen.findings.refuse(
        aground,
        "water_depth_m",
        "A depth of {value} m is not more than the draught. Report it from the surface, not from "
        "the keel, and leave it out when it is not measured.",
        seen.depth,
        code="depth_below_draught",
    )
    depth = np.where(aground, np.nan, seen.depth)
    area = seen.hull.midship_area_m2
    loss = lackenby_speed_loss(seen.speed, midship_area=area, depth=depth)
    seen.findings.refuse(
        loss > LARGEST_SHALLOW_SPEED_LOSS * seen.speed,
        "water_depth_m",
        f"At a depth of {{value}} m the ship loses over {LARGEST_SHALLOW_SPEED_LOSS:.0%} of its "
        "speed, too much to correct.",
        depth,
        code="too_shallow",
    )
    return Step("lackenby", speed_change_m_s=loss, inputs={"midship_area_m2": floats(area)})


STEPS: dict[str, Callable[[Vessel, Observations], Step]] = {
    "speed_log": speed_log,
    "wind": added_wind,
    "waves": added_waves,
    "rudder": rudder,
    "yaw": yaw,
    "water": water,
    "shallow_water": shallow_water,
}
