"""One ship's trend: a straight line in each period, and the step at each maintenance event."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from hullwise.performance.history import (
    DAYS_PER_YEAR,
    FEWEST_REPORTS,
    SHORTEST_SPAN_DAYS,
    Event,
    EventKind,
    Period,
    date_of,
    day_number,
)
from hullwise.performance.regression import Estimate, weighted_sum

Verdict = Literal["improved", "worsened", "cannot_tell"]
# A step smaller than this, in percentage points, is rounding in noise-free data.
SMALLEST_EFFECT = 0.01


@dataclass(frozen=True, kw_only=True)
class Level:
    date: date
    days_since_docking: int | None
    added_power_percent: Estimate
    added_power_kw: Estimate


@dataclass(frozen=True, kw_only=True)
class PeriodTrend:
    start: date
    end: date
    opened_by: tuple[EventKind, ...]
    reports_used: int
    missing: list[str]
    slope_percent_per_year: Estimate | None = None
    slope_kw_per_day: Estimate | None = None
    first: Level | None = None
    last: Level | None = None


@dataclass(frozen=True, kw_only=True)
class EventEffect:
    id: str | None
    kind: EventKind
    date: date
    effect_percent: Estimate | None
    verdict: Verdict
    reason: str


@dataclass(frozen=True, kw_only=True)
class Trend:
    """`current` is the level at the latest report, or None with what is `missing` for it."""

    current: Level | None
    missing: list[str]
    periods: list[PeriodTrend]
    events: list[EventEffect]


def trend(periods: Sequence[Period], events: Sequence[Event]) -> Trend:
    lines = [_period_trend(period) for period in periods]
    nothing = f"At least {FEWEST_REPORTS} usable reports over {SHORTEST_SPAN_DAYS} days."
    return Trend(
        current=lines[-1].last if lines else None,
        missing=lines[-1].missing if lines else [nothing],
        periods=lines,
        events=[_effect(event, periods, events) for event in sorted(events, key=lambda e: e.date)],
    )


def _level(period: Period, day: float) -> Level:
    level = period.line.level(day)
    return Level(
        date=date_of(day),
        days_since_docking=period.days_since_docking(date_of(day)),
        added_power_percent=level.estimate(),
        added_power_kw=level.times(period.kw_per_percent).estimate(),
    )


def _period_trend(period: Period) -> PeriodTrend:
    outline = PeriodTrend(
        start=period.start,
        end=period.end,
        opened_by=period.opened_by,
        reports_used=len(period.days),
        missing=period.missing,
    )
    if period.missing:
        return outline
    slope = period.line.slope()
    return replace(
        outline,
        slope_percent_per_year=slope.times(DAYS_PER_YEAR).estimate(),
        slope_kw_per_day=slope.times(period.kw_per_percent).estimate(),
        first=_level(period, float(period.days[0])),
        last=_level(period, float(period.days[-1])),
    )


def _effect(event: Event, periods: Sequence[Period], events: Sequence[Event]) -> EventEffect:
    def outcome(
        reason: str, effect: Estimate | None = None, verdict: Verdict = "cannot_tell"
    ) -> EventEffect:
        return EventEffect(
            id=event.id,
            kind=event.kind,
            date=event.date,
            effect_percent=effect,
            verdict=verdict,
            reason=reason,
        )

    if event.kind == "inspection":
        return outcome("An inspection does not change the hull.")
    before = next((period for period in reversed(periods) if period.start < event.date), None)
    after = next((period for period in periods if period.start >= event.date), None)
    if before is None or before.missing:
        return outcome("There are too few usable reports before it.")
    if after is None or after.missing:
        return outcome("There are too few usable reports after it.")

    effect = weighted_sum(
        [
            (1, after.line.level(day_number(after.start))),
            (-1, before.line.level(day_number(before.end))),
        ]
    ).estimate()
    together = sum(e.kind != "inspection" and before.end <= e.date <= after.start for e in events)
    joint = f" It is the joint effect of {together} events." if together > 1 else ""
    if effect.high < -SMALLEST_EFFECT:
        return outcome(f"Added power fell by more than the scatter.{joint}", effect, "improved")
    if effect.low > SMALLEST_EFFECT:
        return outcome(f"Added power rose by more than the scatter.{joint}", effect, "worsened")
    return outcome(f"The change is within the scatter of the reports.{joint}", effect)
