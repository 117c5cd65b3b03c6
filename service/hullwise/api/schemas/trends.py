"""Bodies of a vessel's trend and of sister ships' together."""

import datetime as dt
from typing import Literal

from hullwise.api.schemas.common import Estimate, Notice, Output
from hullwise.performance.baseline import BaselineSource
from hullwise.performance.history import EventKind
from hullwise.performance.trend import Verdict

Status = Literal["ok", "pending", "insufficient_data"]


class Added(Output):
    days_since_docking: int | None
    """Null if no docking is recorded before it."""
    added_power_percent: Estimate
    """100 (corrected power / clean power - 1)."""
    added_power_kw: Estimate
    """That share of the clean power at the reference speed and draught, kW."""


class Level(Added):
    """The fitted line on one day."""

    date: dt.date


class PeriodTrend(Output):
    start: dt.date
    """The date of the maintenance that opened it, or of the first usable report."""
    end: dt.date
    """The date of the next maintenance, or of the last usable report."""
    opened_by: list[EventKind]
    reports_used: int
    missing: list[str]
    """What it lacks for a trend. If it lacks anything, the fields below are null."""
    slope_percent_per_year: Estimate | None
    """Percentage points of added power a year."""
    slope_kw_per_day: Estimate | None
    """The same as a share of the clean power at the reference speed and draught, kW a day."""
    first: Level | None
    """At its first report."""
    last: Level | None
    """At its last report."""


class EventEffect(Output):
    id: str
    kind: EventKind
    date: dt.date
    effect_percent: Estimate | None
    """The step in added power, percentage points; negative is better."""
    verdict: Verdict
    reason: str


class ReportCounts(Output):
    total: int
    used: int
    pending: int
    excluded: dict[str, int]
    """By exclusion code."""
    assumptions: dict[str, int]
    """Used reports, by the code of what was assumed for them."""


class ReferenceAsUsed(Output):
    speed_knots: float
    draught_m: float
    clean_power_kw: float


class TrendResponse(Output):
    status: Status
    """`ok` when the latest period has a trend. Earlier periods are listed even if it has none."""
    missing: list[str]
    """What keeps the status from being `ok`."""
    baseline_source: BaselineSource
    """Where clean power comes from."""
    reference: ReferenceAsUsed
    reports: ReportCounts
    current: Level | None
    """At the latest usable report; null unless the status is `ok`."""
    periods: list[PeriodTrend]
    """Between maintenance events, oldest first; empty while pending."""
    events: list[EventEffect]
    warnings: list[Notice]


class Sister(Output):
    id: str
    name: str
    reports: ReportCounts
    periods: list[PeriodTrend]


class MergedSlope(Output):
    """The mean of the periods' slopes, weighted by their numbers of reports."""

    reports_used: int
    slope_percent_per_year: Estimate
    slope_kw_per_day: Estimate


class Coefficients(Output):
    """Of constant + linear d + quadratic d^2, with d in days since docking."""

    constant: Estimate
    linear: Estimate
    quadratic: Estimate


class CurvePoint(Added):
    slope_percent_per_year: Estimate
    slope_kw_per_day: Estimate


class Quadratic(Output):
    """One curve through all the ships' reports between a docking and the next hull cleaning."""

    vessels_used: int
    reports_used: int
    added_power_percent: Coefficients
    added_power_kw: Coefficients
    curve: list[CurvePoint]
    """Every 100 days over the range of the data, and at its ends."""


class FleetTrendResponse(Output):
    status: Status
    """`ok` when there is a merged slope."""
    missing: list[str]
    """What the merged slope or the quadratic lacks."""
    vessels: list[Sister]
    merged: MergedSlope | None
    quadratic: Quadratic | None
    warnings: list[Notice]
