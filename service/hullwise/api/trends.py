"""Routes for the fouling trend of a vessel and of sister ships."""

from dataclasses import asdict
from typing import Annotated

import numpy as np
from fastapi import Query

from hullwise.api import ship_history
from hullwise.api.routing import Id, IdText, OrganisationId, Store, new_router
from hullwise.api.schemas.common import Name, Notice
from hullwise.api.schemas.trends import FleetTrendResponse, Status, TrendResponse
from hullwise.api.ship_history import ShipHistory
from hullwise.performance import sisters
from hullwise.performance.history import FEWEST_REPORTS, SHORTEST_SPAN_DAYS
from hullwise.performance.trend import trend
from hullwise.physics.constants import KNOT
from hullwise.store import vessels

router = new_router("/v1", "Trends", 404, 422, 503)
SISTER_TOLERANCE = 0.03


def _status(*, pending: bool, answered: bool) -> Status:
    return "pending" if pending else "ok" if answered else "insufficient_data"


def _exclusions(ship: ShipHistory) -> list[str]:
    return [
        f"{count} report(s) are excluded as {code}; each one's correction gives the reason."
        for code, count in sorted(ship.counts.excluded.items(), key=lambda item: -item[1])
    ]


@router.get("/vessels/{vessel_id}/trend", response_model=TrendResponse)
def get_vessel_trend(vessel_id: Id, database: Store, organisation_id: OrganisationId) -> object:
    """Fit added power against time in each period between maintenance events.

    Intervals are 95 % and cover the scatter of the reports, not an error in the baseline.
    """
    with database.reading() as session:
        ship = ship_history.load(session, vessels.get(session, organisation_id, vessel_id))
    result = trend(ship.periods, [] if ship.counts.pending else ship.events)
    return asdict(result) | {
        "status": _status(pending=ship.counts.pending > 0, answered=result.current is not None),
        "missing": ship.waiting_for or (result.missing and result.missing + _exclusions(ship)),
        "baseline_source": ship.model.baseline.source,
        "reference": {
            "speed_knots": round(float(ship.model.reference_speed_m_s) / KNOT, 9),
            "draught_m": float(ship.model.reference_hull.draught_m),
            "clean_power_kw": float(ship.model.reference_power_w) / 1000,
        },
        "reports": ship.counts,
        "warnings": ship.warnings,
    }


@router.get("/fleet/trend", response_model=FleetTrendResponse)
def get_fleet_trend(
    database: Store,
    organisation_id: OrganisationId,
    sister_group: Annotated[Name | None, Query(description="Only vessels with this label.")] = None,
    vessel_id: Annotated[
        list[IdText] | None,
        Query(max_length=200, description="Only these vessels; repeat it for each."),
    ] = None,
) -> object:
    """Pool sister ships: their merged slope, and a quadratic in days since docking.

    With no filter, all vessels are pooled.
    """
    with database.reading() as session:
        chosen = vessels.select(session, organisation_id, sister_group=sister_group)
        if vessel_id:
            named = {vessels.get(session, organisation_id, id_).id for id_ in vessel_id}
            chosen = [vessel for vessel in chosen if vessel.id in named]
        ships = [ship_history.load(session, vessel) for vessel in chosen]
    waiting_for = [reason for ship in ships for reason in ship.waiting_for]
    periods = [] if waiting_for else [ship.periods for ship in ships]
    merged, quadratic = sisters.merged_slope(periods), sisters.quadratic(periods)
    missing = [] if ships else ["A vessel: none is stored, or none matches the filter."]
    if merged is None:
        missing.append(
            f"A vessel with {FEWEST_REPORTS} usable reports over {SHORTEST_SPAN_DAYS} days."
        )
    if quadratic is None:
        missing.append("For the quadratic, two vessels with a trend after a recorded dry_dock.")
    return {
        "status": _status(pending=bool(waiting_for), answered=merged is not None),
        "missing": waiting_for or missing,
        "vessels": [
            {
                "id": ship.id,
                "name": ship.name,
                "reports": ship.counts,
                "periods": asdict(trend(ship.periods, []))["periods"],
            }
            for ship in ships
        ],
        "merged": merged and asdict(merged),
        "quadratic": quadratic and asdict(quadratic),
        "warnings": _fleet_warnings(ships),
    }


def _fleet_warnings(ships: list[ShipHistory]) -> list[Notice]:
    warnings = [
        warning.model_copy(update={"message": f"{ship.name}: {warning.message}"})
        for ship in ships
        for warning in ship.warnings
    ]
    designs = [ship.model.design for ship in ships]
    sizes = np.array([(hull.lpp_m, hull.breadth_m, hull.volume_m3) for hull in designs])
    if ships and not np.allclose(sizes, sizes[0], rtol=SISTER_TOLERANCE):
        message = (
            "These hulls differ in size, so their kW cannot be compared. Choose sister ships with "
            "sister_group or vessel_id."
        )
        warnings.insert(0, Notice(code="not_sister_ships", message=message))
    return warnings
