"""Sister ships together: the merged slope and the quadratic of Aas-Hansen (2010), chapter 8."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from operator import attrgetter, methodcaller

import numpy as np

from hullwise.performance.history import DAYS_PER_YEAR, Period, day_number
from hullwise.performance.regression import Estimate, Polynomial, Uncertain, weighted_sum
from hullwise.physics.arrays import Floats, floats

CURVE_STEP_DAYS = 100


@dataclass(frozen=True)
class MergedSlope:
    reports_used: int
    slope_percent_per_year: Estimate
    slope_kw_per_day: Estimate


@dataclass(frozen=True)
class Coefficients:
    """Of constant + linear d + quadratic d^2, with d in days since docking."""

    constant: Estimate
    linear: Estimate
    quadratic: Estimate


@dataclass(frozen=True, kw_only=True)
class CurvePoint:
    days_since_docking: int
    added_power_percent: Estimate
    added_power_kw: Estimate
    slope_percent_per_year: Estimate
    slope_kw_per_day: Estimate


@dataclass(frozen=True, kw_only=True)
class Quadratic:
    vessels_used: int
    reports_used: int
    added_power_percent: Coefficients
    added_power_kw: Coefficients
    curve: list[CurvePoint]


def merge_slopes(slopes: Sequence[Uncertain], counts: Sequence[int]) -> Uncertain:
    """The mean of slopes weighted by their numbers of reports.

    The interval comes from each slope's own error or from how far they disagree, whichever gives
    the wider: the thesis's sister ships ranged from -5 to +15 hp a day.
    """
    weights = floats(counts) / sum(counts)
    within = weighted_sum(list(zip(weights.tolist(), slopes, strict=True)))
    if len(slopes) < 2:
        return within
    deviations = floats([slope.value for slope in slopes]) - within.value
    concentration = float(weights @ weights)
    spread = float(weights @ deviations**2) / (1 - concentration)
    return _wider(within, Uncertain(within.value, spread * concentration, len(slopes) - 1))


def _wider(*candidates: Uncertain) -> Uncertain:
    return max(candidates, key=lambda candidate: candidate.estimate().high)


def merged_slope(ships: Sequence[Sequence[Period]]) -> MergedSlope | None:
    """Over every period that has a trend of its own; None if there is none."""
    fitted = [period for periods in ships for period in periods if not period.missing]
    if not fitted:
        return None
    counts = [len(period.days) for period in fitted]
    percent = merge_slopes([period.line.slope() for period in fitted], counts)
    kw = merge_slopes(
        [period.line.slope().times(period.kw_per_percent) for period in fitted], counts
    )
    return MergedSlope(sum(counts), percent.times(DAYS_PER_YEAR).estimate(), kw.estimate())


class _PooledFit:
    """A quadratic through all ships' reports.

    Each ship's log and baseline have their own bias, which more reports do not average away. So
    the fit is repeated without each ship in turn, and that jackknife's interval is used if wider.
    """

    def __init__(self, days: list[Floats], values: list[Floats]) -> None:
        def without(ship: int, columns: list[Floats]) -> Floats:
            return np.concatenate(columns[:ship] + columns[ship + 1 :])

        self.whole = Polynomial.fit(np.concatenate(days), np.concatenate(values), degree=2)
        self.partial = [
            Polynomial.without_errors(without(ship, days), without(ship, values), degree=2)
            for ship in range(len(days))
        ]

    def estimate(self, figure: Callable[[Polynomial], Uncertain], scale: float = 1) -> Estimate:
        whole, freedom = figure(self.whole), len(self.partial) - 1
        variance = freedom * float(np.var([figure(fit).value for fit in self.partial]))
        return _wider(whole, Uncertain(whole.value, variance, freedom)).times(scale).estimate()

    def coefficients(self) -> Coefficients:
        return Coefficients(
            self.estimate(methodcaller("level", 0)),
            self.estimate(methodcaller("slope", 0)),
            self.estimate(Polynomial.quadratic_coefficient),
        )


def quadratic(ships: Sequence[Sequence[Period]]) -> Quadratic | None:
    """Added power against days since docking; None unless two ships have a trend after one.

    An in-water cleaning resets growth, so reports count only until the first one.
    """
    usable = [[period for period in periods if _follows_docking(period)] for periods in ships]
    usable = [periods for periods in usable if periods]
    if len(usable) < 2:
        return None

    def by_ship(column: Callable[[Period], Floats]) -> list[Floats]:
        return [np.concatenate([column(period) for period in periods]) for periods in usable]

    days = by_ship(lambda period: period.days - day_number(period.last_docking or period.start))
    percent = _PooledFit(days, by_ship(attrgetter("added_power_percent")))
    kw = _PooledFit(
        days, by_ship(lambda period: period.added_power_percent * period.kw_per_percent)
    )
    every_day = np.concatenate(days)
    first, last = int(every_day.min()), int(every_day.max())
    between = range(first - first % CURVE_STEP_DAYS + CURVE_STEP_DAYS, last, CURVE_STEP_DAYS)
    return Quadratic(
        vessels_used=len(usable),
        reports_used=len(every_day),
        added_power_percent=percent.coefficients(),
        added_power_kw=kw.coefficients(),
        curve=[
            CurvePoint(
                days_since_docking=day,
                added_power_percent=percent.estimate(methodcaller("level", day)),
                added_power_kw=kw.estimate(methodcaller("level", day)),
                slope_percent_per_year=percent.estimate(methodcaller("slope", day), DAYS_PER_YEAR),
                slope_kw_per_day=kw.estimate(methodcaller("slope", day)),
            )
            for day in (first, *between, last)
        ],
    )


def _follows_docking(period: Period) -> bool:
    return bool(period.last_docking and not period.cleaned_since_docking and not period.missing)
