"""What every prediction method takes, returns and declares."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from hullwise.physics.arrays import Floats
from hullwise.physics.constants import GRAVITY
from hullwise.physics.findings import Findings
from hullwise.physics.hull import Hull
from hullwise.physics.particulars import HullParticulars, PropulsionParticulars, ShipType
from hullwise.physics.water import Water

Quantity = Literal[
    "froude_number",
    "prismatic_coefficient",
    "length_breadth_ratio",
    "breadth_draught_ratio",
    "length_displacement_ratio",
    "displacement_t",
]


@dataclass(frozen=True, kw_only=True)
class Case:
    """A ship at a speed above zero. `hull` is as loaded; `design` is at the design draught."""

    given: HullParticulars
    propulsion: PropulsionParticulars
    design: Hull
    hull: Hull
    water: Water
    speed_m_s: Floats
    propeller_diameter_m: Floats
    findings: Findings

    @property
    def froude_number(self) -> Floats:
        return self.speed_m_s / (GRAVITY * self.hull.lwl_m) ** 0.5

    @property
    def reynolds_number(self) -> Floats:
        return self.speed_m_s * self.hull.lwl_m / self.water.kinematic_viscosity_m2_s

    @property
    def dynamic_pressure(self) -> Floats:
        return 0.5 * self.water.density_kg_m3 * self.speed_m_s**2

    @property
    def displacement_t(self) -> Floats:
        return self.hull.volume_m3 * self.water.density_kg_m3 / 1000

    def interaction(self, wake: Floats, deduction: Floats, rule: str) -> tuple[Floats, Floats]:
        """The wake fraction and thrust deduction to use: the caller's, or else these."""
        given, fill = self.propulsion, self.findings.fill_held
        return (
            fill("propulsion.wake_fraction", given.wake_fraction, wake, rule, (0, 0.7)),
            fill("propulsion.thrust_deduction", given.thrust_deduction, deduction, rule, (0, 0.4)),
        )

    def quantities(self) -> dict[Quantity, Floats]:
        """The figures in which validity ranges are stated."""
        return {
            "froude_number": self.froude_number,
            "prismatic_coefficient": self.hull.prismatic_coefficient,
            "length_breadth_ratio": self.hull.lwl_m / self.hull.breadth_m,
            "breadth_draught_ratio": self.hull.breadth_m / self.hull.draught_m,
            "length_displacement_ratio": self.hull.slenderness,
            "displacement_t": self.displacement_t,
        }


@dataclass(frozen=True, kw_only=True)
class CalmWater:
    """A method's answer. `resistance_n` holds the parts, which sum to the total."""

    resistance_n: dict[str, Floats]
    coefficients: dict[str, Floats]
    wetted_surface_m2: Floats
    wake_fraction: Floats
    thrust_deduction: Floats
    relative_rotative_efficiency: Floats


@dataclass(frozen=True)
class Range:
    """Where a method holds; for all ship types unless some are named."""

    quantity: Quantity
    minimum: float | None
    maximum: float | None
    ship_types: tuple[ShipType, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Method:
    name: str
    title: str
    description: str
    sources: tuple[str, ...]
    ranges: tuple[Range, ...]
    compute: Callable[[Case], CalmWater]
