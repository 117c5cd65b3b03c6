"""Least-squares polynomials in time, with 95 % intervals."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from hullwise.physics.arrays import Floats, floats

# A swing is half a cosine; it should outlast a voyage.
DAYS_PER_SWING = 45
FEWEST_SWINGS, MOST_SWINGS = 4, 60


@dataclass(frozen=True)
class Estimate:
    """A value with its 95 % interval."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Uncertain:
    """A value whose error follows Student's t."""

    value: float
    variance: float
    degrees_of_freedom: float

    def times(self, factor: float) -> "Uncertain":
        return Uncertain(factor * self.value, factor**2 * self.variance, self.degrees_of_freedom)

    def estimate(self) -> Estimate:
        from scipy.special import stdtrit

        margin = float(stdtrit(self.degrees_of_freedom, 0.975)) * self.variance**0.5
        return Estimate(self.value, self.value - margin, self.value + margin)


def weighted_sum(terms: list[tuple[float, Uncertain]]) -> Uncertain:
    """Combine independent values, with the degrees of freedom of Welch and Satterthwaite."""
    value = sum(weight * term.value for weight, term in terms)
    variances = [(weight**2 * term.variance, term.degrees_of_freedom) for weight, term in terms]
    variance = sum(part for part, _ in variances)
    if variance == 0:
        return Uncertain(value, 0, 1)
    return Uncertain(value, variance, 1 / sum((part / variance) ** 2 / n for part, n in variances))


def _design(scaled_days: Floats, degree: int) -> tuple[Floats, Floats]:
    """The design matrix X, and the inverse of X'X."""
    design = np.vander(scaled_days, degree + 1, increasing=True)
    return design, np.linalg.pinv(design.T @ design)


@dataclass(frozen=True)
class Polynomial:
    """Coefficients, constant first, in days since `origin` over `span`, for good conditioning."""

    origin: float
    span: float
    coefficients: Floats
    covariance: Floats
    degrees_of_freedom: float

    @classmethod
    def without_errors(cls, days: Floats, values: Floats, degree: int) -> Self:
        """The least-squares curve alone, which costs far less than its intervals."""
        origin, span = float(np.mean(days)), float(np.ptp(days))
        design, inverse = _design((days - origin) / span, degree)
        return cls(origin, span, inverse @ design.T @ values, np.zeros_like(inverse), 1)

    @classmethod
    def fit(cls, days: Floats, values: Floats, degree: int = 1) -> Self:
        """Fit by ordinary least squares.

        Reports of one voyage share their errors, so the day-to-day scatter understates how far a
        line can be off. The variance is therefore measured on the slow swings of the residuals
        alone: their projections on a few long cosines, each worth one degree of freedom. With
        independent errors the interval is still exact.
        """
        curve = cls.without_errors(days, values, degree)
        origin, span, coefficients = curve.origin, curve.span, curve.coefficients
        design, inverse = _design((days - origin) / span, degree)
        swings = int(np.clip(span / DAYS_PER_SWING, FEWEST_SWINGS, MOST_SWINGS))
        freedom = min(swings, len(days) - degree - 1)
        orders = np.arange(degree + 1, degree + 1 + freedom)
        cosines = np.cos(np.outer((days - days.min()) / span, np.pi * orders))
        basis = np.linalg.qr(np.hstack([design, cosines])).Q[:, degree + 1 :]
        variance = float(np.mean((basis.T @ (values - design @ coefficients)) ** 2))
        return cls(origin, span, coefficients, inverse * variance, freedom)

    def level(self, day: float) -> Uncertain:
        powers = np.arange(len(self.coefficients))
        return self._combine(floats(((day - self.origin) / self.span) ** powers))

    def slope(self, day: float = 0) -> Uncertain:
        """Per day."""
        powers = np.arange(len(self.coefficients))
        scaled = (day - self.origin) / self.span
        return self._combine(floats(powers * scaled ** np.maximum(powers - 1, 0) / self.span))

    def quadratic_coefficient(self) -> Uncertain:
        """Per day squared."""
        return self._combine(floats(np.arange(len(self.coefficients)) == 2) / self.span**2)

    def _combine(self, weights: Floats) -> Uncertain:
        variance = max(float(weights @ self.covariance @ weights), 0)
        return Uncertain(float(weights @ self.coefficients), variance, self.degrees_of_freedom)
