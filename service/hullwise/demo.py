"""A small simulated fleet for `hullwise serve --demo`. It shows the product; it tests nothing."""

from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

import numpy as np

from hullwise.api.schemas import examples
from hullwise.physics import sea_state, waves, wind
from hullwise.physics.constants import KNOT
from hullwise.store import events, jobs, reports, vessels
from hullwise.store.database import Database
from hullwise.store.models import FIRST_ORGANISATION_ID, now

HISTORY_DAYS = 730
VOYAGE_DAYS, PORT_DAYS = 18, 6
LADEN_DRAUGHT_M, BALLAST_DRAUGHT_M, BALLAST_POWER_RATIO = 11.8, 7.3, 0.82


@dataclass(frozen=True)
class DemoShip:
    name: str
    docked_days_ago: int
    fouling_percent_per_year: float
    cleaned_days_ago: int | None = None


FLEET = (
    DemoShip("Simulated Bulker A", 760, 4),
    DemoShip("Simulated Bulker B", 1200, 7, cleaned_days_ago=240),
    DemoShip("Simulated Bulker C", 1500, 5),
)


def add_demo_fleet(database: Database) -> None:
    """Fill an empty store; one that has vessels is left as it is."""
    today, random = now().date(), np.random.default_rng(2010)
    laden = examples.VESSEL["baseline"][0]
    ballast = laden | {
        "draught_m": BALLAST_DRAUGHT_M,
        "power_kw": [round(BALLAST_POWER_RATIO * power) for power in laden["power_kw"]],
    }
    design = examples.VESSEL | {
        "simulated": True,
        "sister_group": "simulated",
        "speed_log_factor": 1.0,
        "baseline": [laden, ballast],
    }
    with database.writing() as session:
        if vessels.select(session, FIRST_ORGANISATION_ID, limit=1):
            return
        for ship in FLEET:
            vessel = vessels.add(session, FIRST_ORGANISATION_ID, design | {"name": ship.name})
            for kind, days_ago in (
                ("dry_dock", ship.docked_days_ago),
                ("hull_cleaning", ship.cleaned_days_ago),
            ):
                if days_ago is not None:
                    events.add(session, vessel, kind, today - timedelta(days_ago), "Simulated")
            noon_reports = {
                days_ago: _report(ship, today, days_ago, random)
                for days_ago in range(HISTORY_DAYS, 0, -1)
                if days_ago % (VOYAGE_DAYS + PORT_DAYS) < VOYAGE_DAYS
            }
            outcome = reports.add(session, vessel, noon_reports, replace=False)
            jobs.enqueue(session, database.queue, vessel, outcome.accepted)


def _fouling(ship: DemoShip, days_ago: int) -> float:
    """Added power as a fraction. A cleaning removes three quarters of the growth."""
    growth_days = float(ship.docked_days_ago - days_ago)
    if ship.cleaned_days_ago is not None and days_ago <= ship.cleaned_days_ago:
        growth_days -= 0.75 * (ship.docked_days_ago - ship.cleaned_days_ago)
    return ship.fouling_percent_per_year / 100 * growth_days / 365.25


def _report(
    ship: DemoShip, today: date, days_ago: int, random: np.random.Generator
) -> dict[str, Any]:
    hull, trial = examples.VESSEL["hull"], examples.VESSEL["baseline"][0]
    laden = days_ago // (VOYAGE_DAYS + PORT_DAYS) % 2 == 0
    draught = LADEN_DRAUGHT_M if laden else BALLAST_DRAUGHT_M
    knots = random.uniform(11.5, 14)
    speed, ground_speed = knots * KNOT, (knots + random.normal(0, 0.5)) * KNOT
    true_speed, angle = 6 * random.weibull(2), random.uniform(0, 180)
    felt_speed, felt_angle = wind.relative_wind(true_speed, angle, ground_speed)
    height = float(sea_state.wave_height_of_wind(true_speed)) * random.uniform(0.7, 1.1)
    resistance = wind.added_wind_resistance(
        wind.ittc_curves()["handysize_bulk_ballast_cranes"],
        frontal_area=hull["frontal_area_m2"] + hull["breadth_m"] * (LADEN_DRAUGHT_M - draught),
        relative_speed=felt_speed,
        relative_angle_deg=felt_angle,
        ground_speed=ground_speed,
    ) + waves.kreitner(
        height,
        angle,
        block_coefficient=hull["block_coefficient"],
        breadth=hull["breadth_m"],
        length=hull["lpp_m"],
        density=1026,
    )
    clean_kw = np.interp(knots, trial["speeds_knots"], trial["power_kw"])
    fouled_kw = clean_kw * (1 if laden else BALLAST_POWER_RATIO) * (1 + _fouling(ship, days_ago))
    weather_kw = resistance * speed / examples.VESSEL["propulsion"]["propulsive_efficiency"] / 1000
    readings = {
        "speed_through_water_knots": knots * random.normal(1, 0.01),
        "speed_over_ground_knots": ground_speed / KNOT,
        "shaft_power_kw": (fouled_kw + weather_kw) * random.normal(1, 0.015),
        "draught_fore_m": draught,
        "draught_aft_m": draught,
        "relative_wind_speed_knots": felt_speed / KNOT,
        "relative_wind_angle_deg": felt_angle,
        "wave_height_m": height * random.normal(1, 0.1),
        "wave_angle_deg": 45 * round(angle / 45),
    }
    return {
        "observed_at": f"{today - timedelta(days_ago)}T12:00:00Z",
        **{name: round(float(value), 1) for name, value in readings.items()},
        "remarks": "Simulated",
    }
