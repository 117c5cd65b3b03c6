"""What a computation estimated, doubted or refused, kept per row so one bad row fails alone."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from hullwise.physics.arrays import Floats, Given, Mask, Values, floats


@dataclass(frozen=True)
class Estimated:
    field: str
    rule: str
    value: Floats | str | None


@dataclass(frozen=True)
class Finding:
    """A remark on some rows. `template` may hold `{value}`, which is filled in per row."""

    code: str
    quantity: str
    template: str
    rows: Mask
    values: Floats
    minimum: float | None = None
    maximum: float | None = None

    def worst_value(self) -> float:
        """The value farthest outside the range, or the first one if there is no range."""
        values = self.values[self.rows]
        excess = np.zeros_like(values)
        if self.minimum is not None:
            excess = np.maximum(excess, self.minimum - values)
        if self.maximum is not None:
            excess = np.maximum(excess, values - self.maximum)
        return float(values[np.argmax(excess)])

    def message(self, value: float | None = None) -> str:
        shown = self.worst_value() if value is None else value
        return self.template.replace("{value}", f"{shown:,.0f}" if shown >= 1e3 else f"{shown:.4g}")


class ImpossibleInputError(ValueError):
    """The input describes no ship, or one for which the method has no answer."""

    def __init__(self, field: str, message: str) -> None:
        super().__init__(f"{field}: {message}")
        self.field = field
        self.message = message


@dataclass
class Findings:
    estimated: list[Estimated] = field(default_factory=list)
    warnings: list[Finding] = field(default_factory=list)
    refusals: list[Finding] = field(default_factory=list)

    def fill(self, name: str, given: Given, estimate: Values, rule: str) -> Floats:
        """Use `given` where there is one and `estimate` elsewhere, and record the rule."""
        values = floats(given)
        missing = np.isnan(values)
        if not missing.any():
            return values
        values = np.where(missing, estimate, values)
        self.estimated.append(Estimated(name, rule, values))
        return values

    def assume(self, name: str, value: str | None, rule: str) -> None:
        self.estimated.append(Estimated(name, rule, value))

    def warn(
        self,
        rows: ArrayLike,
        code: str,
        quantity: str,
        template: str,
        values: Values = np.nan,
        minimum: float | None = None,
        maximum: float | None = None,
    ) -> None:
        if np.any(rows):
            mask, numbers = np.broadcast_arrays(rows, floats(values))
            self.warnings.append(Finding(code, quantity, template, mask, numbers, minimum, maximum))

    def refuse(
        self,
        rows: ArrayLike,
        quantity: str,
        template: str,
        values: Values = np.nan,
        code: str = "impossible",
    ) -> None:
        if np.any(rows):
            mask, numbers = np.broadcast_arrays(rows, floats(values))
            self.refusals.append(Finding(code, quantity, template, mask, numbers))

    def hold(self, quantity: str, values: Values, minimum: float, maximum: float) -> Floats:
        """Keep a regression's runaway result within physical bounds, never silently."""
        self.warn(
            (values < minimum) | (values > maximum),
            "held_at_limit",
            quantity,
            f"The formula gives {quantity} = {{value}} for this hull, which is not credible. "
            f"The nearest value from {minimum:g} to {maximum:g} is used.",
            values,
            minimum,
            maximum,
        )
        return floats(np.clip(values, minimum, maximum))

    def fill_held(
        self, name: str, given: Given, estimate: Values, rule: str, bounds: tuple[float, float]
    ) -> Floats:
        """As `fill`, with the estimate held within `bounds` on the rows that use it."""
        needed = np.where(np.isnan(floats(given)), estimate, np.nan)
        return self.fill(name, given, self.hold(name, needed, *bounds), rule)

    def refused_rows(self, shape: tuple[int, ...]) -> Mask:
        refused = np.zeros(shape, dtype=bool)
        for refusal in self.refusals:
            refused |= refusal.rows
        return refused

    def raise_if_refused(self) -> None:
        # Later refusals tend to be consequences of the first.
        if self.refusals:
            raise ImpossibleInputError(self.refusals[0].quantity, self.refusals[0].message())
