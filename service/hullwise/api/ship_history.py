"""Loads what a trend needs of one vessel, and says what to be wary of."""

from collections import Counter
from dataclasses import dataclass
from typing import cast

from sqlalchemy.orm import Session

from hullwise.api import findings
from hullwise.api.schemas.common import Notice
from hullwise.api.schemas.trends import ReportCounts
from hullwise.performance.correction import MODEL_VERSION
from hullwise.performance.history import Event, EventKind, Period, day_number, split_into_periods
from hullwise.performance.vessel import Vessel, vessel_from_dict
from hullwise.physics.arrays import floats
from hullwise.store import corrections, events, jobs, models

# Assumptions that can bend a trend, and how.
RISKY_ASSUMPTIONS = {
    "draught_beyond_trials": "are far from any trial draught, so a change of loading can pass for "
    "fouling. A trial curve at that draught would settle it",
    "ground_speed_used": "have no speed through water, so currents can pass for fouling",
    "wind_unknown": "are not corrected for wind",
    "waves_unknown": "are not corrected for waves",
    "wave_height_from_wind": "take their wave height from the wind, which is too high for a young "
    "or sheltered sea",
    "waves_beyond_kreitner": "have waves higher than Kreitner's formula is meant for",
    "beyond_wave_table": "lie outside the vessel's wave table",
    "speed_beyond_trials": "are outside the trial speeds, so slowing down can pass for fouling",
    "readings_disagree": "hold readings that contradict each other",
    "held_at_limit": "have a predicted clean power for which a formula had to be held in bounds",
    "bulb_emerged": "have a predicted clean power with the bulb out of the water",
    "bulb_near_surface": "rest on Holtrop's uncertain term for a bulb near the surface",
}


@dataclass(frozen=True, kw_only=True)
class ShipHistory:
    id: str
    name: str
    model: Vessel
    counts: ReportCounts
    # Empty while any correction is pending: a trend of half the reports would mislead.
    periods: list[Period]
    events: list[Event]
    waiting_for: list[str]
    warnings: list[Notice]


def load(session: Session, vessel: models.Vessel) -> ShipHistory:
    rows = corrections.summaries(session, vessel, MODEL_VERSION)
    done = [row for row in rows if row.assumption_codes is not None]
    used = [row for row in done if row.exclusion_code is None]
    counts = ReportCounts(
        total=len(rows),
        used=len(used),
        pending=len(rows) - len(done),
        excluded=Counter(row.exclusion_code for row in done if row.exclusion_code),
        assumptions=Counter(code for row in used for code in (row.assumption_codes or "").split()),
    )
    history = [
        Event(cast(EventKind, event.kind), event.date, event.id)
        for event in events.select(session, vessel)
    ]
    model, now = vessel_from_dict(vessel.document), models.now()
    periods = split_into_periods(
        floats([day_number(row.observed_at) for row in used]),
        floats([cast(float, row.added_power_percent) for row in used]),
        float(model.reference_power_w) / 1000,
        history,
        now.date(),
    )
    warnings = findings.warnings(model.findings) + _doubts(counts)
    if vessel.document.get("simulated"):
        warnings.append(Notice(code="simulated", message="This vessel's reports are simulated."))
    if future := sum((row.observed_at - now).days >= 1 for row in used):
        message = f"{future} used report(s) are dated in the future. Check their dates."
        warnings.append(Notice(code="future_reports", message=message, value=future))
    return ShipHistory(
        id=vessel.id,
        name=vessel.document["name"],
        model=model,
        counts=counts,
        periods=[] if counts.pending else periods,
        events=history,
        waiting_for=[_waiting_for(session, vessel, counts.pending)] if counts.pending else [],
        warnings=warnings,
    )


def _doubts(counts: ReportCounts) -> list[Notice]:
    return [
        Notice(code=code, message=f"{count} of {counts.used} used reports {risk}.", value=count)
        for code, risk in RISKY_ASSUMPTIONS.items()
        if (count := counts.assumptions.get(code))
    ]


def _waiting_for(session: Session, vessel: models.Vessel, pending: int) -> str:
    job = jobs.latest(session, vessel)
    state = f" The latest job, {job.id}, has status {job.status}." if job else ""
    if job and job.status == "failed":
        state += f" To try again, send {{}} to PATCH /v1/vessels/{vessel.id}."
    return f"The correction of {pending} report(s) of {vessel.document['name']}.{state}"
