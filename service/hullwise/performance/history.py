"""A ship's usable reports and its events, split into periods between maintenance."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from functools import cached_property
from typing import Literal

import numpy as np

from hullwise.performance.regression import Polynomial
from hullwise.physics.arrays import Floats

EventKind = Literal["dry_dock", "hull_cleaning", "propeller_polish", "inspection"]
FEWEST_REPORTS = 6
SHORTEST_SPAN_DAYS = 28
DAYS_PER_YEAR = 365.25
EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def day_number(moment: datetime | date) -> float:
    """Days since 1970, from the start of the day if there is no time."""
    if isinstance(moment, datetime):
        return (moment - EPOCH) / timedelta(days=1)
    return float((moment - EPOCH.date()).days)


def date_of(day: float) -> date:
    return (EPOCH + timedelta(days=day)).date()


@dataclass(frozen=True)
class Event:
    """It takes effect as its date begins, in UTC."""

    kind: EventKind
    date: date
    id: str | None = None


@dataclass(frozen=True, kw_only=True)
class Period:
    """The usable reports from one maintenance date to the next, oldest first."""

    start: date
    end: date
    opened_by: tuple[EventKind, ...]
    last_docking: date | None
    cleaned_since_docking: bool
    days: Floats
    added_power_percent: Floats
    # One percentage point of the clean power at the reference speed and draught.
    kw_per_percent: float

    @property
    def missing(self) -> list[str]:
        """What it lacks for a trend; empty when it has enough."""
        count = len(self.days)
        span = float(np.ptp(self.days)) if count else 0.0
        lacks = []
        if count < FEWEST_REPORTS:
            lacks.append(
                f"{FEWEST_REPORTS - count} more usable report(s): the period from {self.start} "
                f"has {count} and needs {FEWEST_REPORTS}."
            )
        if span < SHORTEST_SPAN_DAYS:
            lacks.append(
                f"Reports over a longer time: those from {self.start} span {int(span)} days and "
                f"need to span {SHORTEST_SPAN_DAYS}."
            )
        return lacks

    @cached_property
    def line(self) -> Polynomial:
        return Polynomial.fit(self.days, self.added_power_percent)

    def days_since_docking(self, day: date) -> int | None:
        return (day - self.last_docking).days if self.last_docking else None


def split_into_periods(
    days: Floats,
    added_power_percent: Floats,
    reference_power_kw: float,
    events: Sequence[Event],
    today: date,
) -> list[Period]:
    """Periods with reports, and the latest even if it has none. Planned events do not count."""
    if len(days) == 0:
        return []
    order = np.argsort(days, kind="stable")
    first, last = date_of(float(days.min())), date_of(float(days.max()))
    done = [e for e in events if e.kind != "inspection" and e.date <= max(today, last)]
    starts = sorted({event.date for event in done})
    if not starts or first < starts[0]:
        starts.insert(0, first)

    periods = []
    last_docking, cleaned = None, False
    for start, following in zip(starts, [*starts[1:], None], strict=True):
        opened_by = tuple(event.kind for event in done if event.date == start)
        cleaned = cleaned or "hull_cleaning" in opened_by
        if "dry_dock" in opened_by:
            last_docking, cleaned = start, False
        limit = day_number(following) if following else np.inf
        rows = order[(days[order] >= day_number(start)) & (days[order] < limit)]
        if len(rows) or following is None:
            periods.append(
                Period(
                    start=start,
                    end=following or max(start, last),
                    opened_by=opened_by,
                    last_docking=last_docking,
                    cleaned_since_docking=cleaned,
                    days=days[rows],
                    added_power_percent=added_power_percent[rows],
                    kw_per_percent=reference_power_kw / 100,
                )
            )
    return periods
