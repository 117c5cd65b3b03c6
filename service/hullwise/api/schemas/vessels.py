"""Bodies of vessels."""

from datetime import datetime
from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import (
    AfterValidator,
    BeforeValidator,
    ConfigDict,
    Field,
    StrictBool,
    model_validator,
)

from hullwise.api.schemas import examples
from hullwise.api.schemas.common import Estimated, Input, Name, Notice, Output, number
from hullwise.api.schemas.predictions import MethodName
from hullwise.api.schemas.ship import Draught, Hull, Propulsion
from hullwise.performance.baseline import BaselineSource
from hullwise.physics.wind import ittc_curves


def _ascending(values: list[float]) -> list[float]:
    if any(later <= earlier for earlier, later in pairwise(values)):
        raise ValueError("The values must rise from first to last.")
    return values


def _ahead_to_astern(angles: list[float]) -> list[float]:
    if angles[0] != 0 or angles[-1] != 180:
        raise ValueError("The angles must run from 0 (ahead) to 180 (astern).")
    return _ascending(angles)


def _known_wind_curve(name: str) -> str:
    if name not in ittc_curves():
        raise ValueError(f"Unknown data set. Choose one of {', '.join(ittc_curves())}.")
    return name


def _imo_digits(value: object) -> object:
    if isinstance(value, int | str):
        return str(value).upper().removeprefix("IMO").strip()
    return value


Speed = Annotated[float, number(0.5, 100)]
AXIS = (Field(min_length=1, max_length=100), AfterValidator(_ascending))
Angles = Annotated[
    list[Annotated[float, number(0, 180)]],
    Field(min_length=2, max_length=181),
    AfterValidator(_ahead_to_astern),
]
Imo = Annotated[
    str,
    Field(pattern="^[0-9]{7}$"),
    BeforeValidator(_imo_digits),
]
WindCurveName = Annotated[
    str, Field(json_schema_extra={"enum": [*ittc_curves()]}), AfterValidator(_known_wind_curve)
]


class TrialCurve(Input):
    """Clean shaft power in calm water at one draught, from sea trials or model tests."""

    draught_m: Draught
    """Mean draught, m."""
    speeds_knots: Annotated[list[Speed], Field(min_length=1, max_length=200)]
    """Speeds through the water, knots."""
    power_kw: Annotated[list[Annotated[float, number(0.001, 5e5)]], Field(max_length=200)]
    """Shaft power at each speed, kW."""

    @model_validator(mode="after")
    def _power_rises_with_speed(self) -> Self:
        if len(self.speeds_knots) != len(self.power_kw):
            raise ValueError("speeds_knots and power_kw must be equally long.")
        points = sorted(zip(self.speeds_knots, self.power_kw, strict=True))
        for (slow, low), (fast, high) in pairwise(points):
            if fast == slow or high <= low:
                raise ValueError(
                    f"power_kw must rise with speed, but is {low:g} kW at {slow:g} kn and "
                    f"{high:g} kW at {fast:g} kn."
                )
        return self


class Reference(Input):
    """The condition to which every report is carried."""

    speed_knots: Speed | None = None
    """Left out, the middle trial speed, or one that suits the hull."""
    draught_m: Draught | None = None
    """Left out, the design draught."""


class Rudder(Input):
    """Each rudder; there is one behind each propeller."""

    area_m2: Annotated[float, number(0.001, 500)] | None = None
    """Area seen from the side, m2."""
    span_m: Annotated[float, number(0.01, 30)] | None = None
    """Height, m."""


class WindCoefficients(Input):
    """The vessel's own wind resistance coefficients, on its frontal area."""

    angles_deg: Angles
    """Relative wind angles, from 0 (ahead) to 180."""
    coefficients: list[Annotated[float, number(-5, 5)]]
    """One per angle; positive when the wind holds the ship back."""

    @model_validator(mode="after")
    def _one_per_angle(self) -> Self:
        if len(self.coefficients) != len(self.angles_deg):
            raise ValueError("angles_deg and coefficients must be equally long.")
        if self.coefficients[0] <= 0:
            raise ValueError("The coefficient in head wind must be positive; reverse the signs.")
        return self


class WaveCoefficients(Input):
    """The vessel's own Caw = R / (rho g (Hs / 2)^2 B^2 / Lpp) in irregular seas."""

    speeds_knots: Annotated[list[Annotated[float, number(0, 100)]], *AXIS]
    """Speeds through the water, knots."""
    draughts_m: Annotated[list[Draught], *AXIS]
    """Mean draughts, m."""
    angles_deg: Angles
    """Wave angles, from 0 (head seas) to 180."""
    peak_periods_s: Annotated[list[Annotated[float, number(0.1, 60)]], *AXIS]
    """Peak periods, s."""
    coefficients: list[list[list[list[Annotated[float, number(-100, 100)]]]]]
    """Indexed by speed, then draught, then angle, then period."""

    @model_validator(mode="after")
    def _fills_the_axes(self) -> Self:
        axes = (self.speeds_knots, self.draughts_m, self.angles_deg, self.peak_periods_s)
        shape = tuple(len(axis) for axis in axes)
        if np.array(self.coefficients, dtype=object).shape != shape:
            sizes = "{} speeds, {} draughts, {} angles and {} periods".format(*shape)
            raise ValueError(f"coefficients must be nested lists of {sizes}.")
        return self


def _distinct_draughts(curves: list[TrialCurve]) -> list[TrialCurve]:
    if len({curve.draught_m for curve in curves}) < len(curves):
        raise ValueError("Two curves have the same draught; merge them.")
    return curves


class VesselChanges(Input):
    """Each field that is given replaces the stored one whole; null removes it."""

    model_config = ConfigDict(json_schema_extra={"examples": [{"speed_log_factor": 1.03}]})

    name: Name | None = None
    hull: Hull | None = None
    propulsion: Propulsion | None = None
    imo: Imo | None = None
    """Seven digits; no two vessels may share one."""
    sister_group: Name | None = None
    """A label shared by ships of one design, for `GET /v1/fleet/trend`."""
    simulated: StrictBool | None = None
    """True if its reports are not measurements."""
    speed_log_factor: Annotated[float, number(0.7, 1.3)] | None = None
    """Speed through the water over the log's reading. Left out, it is 1."""
    baseline: (
        Annotated[list[TrialCurve], Field(max_length=30), AfterValidator(_distinct_draughts)] | None
    ) = None
    """Left out, clean power is the vessel's own prediction."""
    prediction_method: MethodName | None = None
    """For the propulsion factors, and for clean power if there is no `baseline`."""
    reference: Reference | None = None
    rudder: Rudder | None = None
    wind_curve: WindCurveName | None = None
    """An ITTC data set. Left out, the nearest to the ship type and loading is used."""
    wind_coefficients: WindCoefficients | None = None
    """Takes the place of `wind_curve`."""
    wave_coefficients: WaveCoefficients | None = None
    """Left out, Kreitner's formula is used."""

    @model_validator(mode="before")
    @classmethod
    def _drop_read_only_fields(cls, data: object) -> object:
        # So that a vessel can be fetched, edited and sent back.
        if isinstance(data, dict) and not issubclass(cls, VesselRecord):
            return {name: data[name] for name in data if name not in VesselRecord.model_fields}
        return data


class VesselRequest(VesselChanges):
    """A ship whose reports are to be corrected."""

    model_config = ConfigDict(json_schema_extra={"examples": [examples.VESSEL]})

    name: Name
    hull: Hull


class VesselRecord(Output):
    id: str
    revision: int
    """Rises with each edit."""
    created_at: datetime
    updated_at: datetime
    baseline_source: BaselineSource
    """Where clean power comes from."""
    estimated: list[Estimated]
    warnings: list[Notice]
    job_id: str | None = None
    """After an edit, the job that recomputes the reports; null if there are none."""


class VesselResponse(VesselRequest, VesselRecord):
    """The fields as they were given, and what Hullwise made of them."""

    model_config = ConfigDict(json_schema_extra=None)
