"""Bodies of reports and their corrections."""

from typing import Annotated, Self

from pydantic import AfterValidator, ConfigDict, Field, StrictBool, model_validator

from hullwise.api.schemas import examples
from hullwise.api.schemas.common import WHOLE, Input, Name, Output, Remarks, number
from hullwise.api.schemas.times import normalise_date_or_time
from hullwise.performance.baseline import BaselineSource
from hullwise.performance.observations import SECTOR_WIDTH_DEG
from hullwise.physics.wind import fold_angle

ShipSpeed = Annotated[float, number(0, 100)]
WindSpeed = Annotated[float, number(0, 200)]
Angle = Annotated[float, number(-180, 360)]
Draught = Annotated[float, number(0, 50)]


class ReportRequest(Input):
    """One reading. Leave out what was not measured; never send a zero for it.

    Angles give where wind or waves come from, off the bow: 0 is ahead, 90 starboard, 180 astern.
    """

    model_config = ConfigDict(json_schema_extra={"examples": [examples.REPORT]})

    observed_at: Annotated[str, Field(max_length=50), AfterValidator(normalise_date_or_time)]
    """An ISO 8601 time, UTC unless it has an offset; or a date alone."""
    latitude_deg: Annotated[float, number(-90, 90)] | None = None
    """Degrees, north positive."""
    longitude_deg: Annotated[float, number(-180, 180)] | None = None
    """Degrees, east positive."""
    speed_through_water_knots: ShipSpeed | None = None
    """As the log shows it, before the vessel's `speed_log_factor`, knots."""
    speed_over_ground_knots: ShipSpeed | None = None
    """Knots."""
    shaft_power_kw: Annotated[float, number(0, 5e5)] | None = None
    """All shafts together, kW. One metric horsepower is 0.7355 kW."""
    shaft_rpm: Annotated[float, number(0, 5000)] | None = None
    """Revolutions a minute."""
    fuel_kg_per_h: Annotated[float, number(0, 1e5)] | None = None
    """The main engine's consumption, kg/h."""
    draught_fore_m: Draught | None = None
    """At the forward perpendicular, m."""
    draught_aft_m: Draught | None = None
    """At the aft perpendicular, m."""
    draught_m: Draught | None = None
    """Mean draught, m; used unless both of the above are given."""
    relative_wind_speed_knots: WindSpeed | None = None
    """As felt on board, knots."""
    relative_wind_angle_deg: Angle | None = None
    """As felt on board, degrees off the bow."""
    true_wind_speed_knots: WindSpeed | None = None
    """Knots."""
    true_wind_angle_deg: Angle | None = None
    """Degrees off the bow, not a compass direction."""
    wind_force_beaufort: Annotated[float, number(0, 12)] | None = None
    """True wind force; used when there is no wind speed."""
    wave_height_m: Annotated[float, number(0, 30)] | None = None
    """Significant height, m."""
    wave_angle_deg: Angle | None = None
    """Degrees off the bow."""
    wave_sector: Annotated[int, number(1, 8), WHOLE] | None = None
    """In place of the angle: 1 is ahead, and each next one is 45 degrees further to starboard."""
    wave_peak_period_s: Annotated[float, number(0.5, 40)] | None = None
    """Seconds. Left out, it follows from the height."""
    water_depth_m: Annotated[float, number(0, 11000)] | None = None
    """From the surface, m."""
    water_temperature_c: Annotated[float, number(-2, 40)] | None = None
    """Degrees Celsius."""
    salinity_psu: Annotated[float, number(0, 45)] | None = None
    """Practical salinity."""
    rudder_angle_deg: Annotated[float, number(-90, 90)] | None = None
    """Degrees, starboard positive."""
    steady: StrictBool | None = None
    """False if speed, course or power changed in the half hour before the reading."""
    signed_by_rank: Name | None = None
    """The rank of whoever signed, such as C/E; not a name."""
    remarks: Remarks | None = None

    @model_validator(mode="before")
    @classmethod
    def _drop_read_only_fields(cls, data: object) -> object:
        # So that a report can be fetched, mended and sent back.
        if isinstance(data, dict) and "correction" in data and cls is ReportRequest:
            return {name: data[name] for name in data if name not in ("id", "correction")}
        return data

    @model_validator(mode="after")
    def _one_wave_direction(self) -> Self:
        if self.wave_sector is not None and self.wave_angle_deg is not None:
            apart = (self.wave_sector - 1) * SECTOR_WIDTH_DEG - self.wave_angle_deg
            if fold_angle(apart) > SECTOR_WIDTH_DEG / 2:
                raise ValueError("wave_sector and wave_angle_deg disagree; give one of them.")
        return self


class Rejection(Output):
    row: int
    """The report's place in the list, counted from 1."""
    reason: str


class ReportsReceipt(Output):
    """Reports sent = accepted + duplicates + rejected."""

    job_id: str | None
    """The job that corrects them; null when nothing is new."""
    accepted: int
    duplicates: int
    rejected: list[Rejection]


class Step(Output):
    method: str
    resistance_n: float | None = None
    """The added resistance that was taken out, N; negative if it helped the ship."""
    power_change_kw: float | None = None
    """What the step adds to the power, kW."""
    speed_change_knots: float | None = None
    """What the step adds to the speed, knots."""
    inputs: dict[str, float | None]
    """The figures that it worked from, reported or derived."""


class Steps(Output):
    """A step is null when the report lacks what it needs."""

    speed_log: Step | None
    wind: Step | None
    waves: Step | None
    rudder: Step | None
    yaw: Step | None
    water: Step | None
    shallow_water: Step | None
    reference_draught: Step | None
    reference_speed: Step | None


class Assumption(Output):
    code: str
    message: str


class Exclusion(Output):
    code: str
    field: str
    reason: str


class Correction(Output):
    """Figures are null where the report does not allow them."""

    added_power_percent: float | None
    """100 (corrected power / clean power - 1)."""
    added_power_kw: float | None
    """Corrected less clean power, kW."""
    speed_knots: float | None
    """Speed through deep water at this power, knots."""
    draught_m: float | None
    """Mean draught, m."""
    corrected_power_kw: float | None
    """Shaft power in calm, standard water at that speed and draught, kW."""
    clean_power_kw: float | None
    """The clean ship's at the same speed and draught, kW."""
    reference_power_kw: float | None
    """Corrected power carried to the vessel's reference speed and draught, kW."""
    baseline_source: BaselineSource
    """Where clean power came from."""
    steps: Steps
    assumptions: list[Assumption]
    exclusion: Exclusion | None
    """Why the report is left out of trends; null if it counts."""
    vessel_revision: int
    model_version: int


class ReportResponse(ReportRequest):
    """The report's own fields, as sent, and its correction."""

    model_config = ConfigDict(json_schema_extra=None)

    id: int
    correction: Correction | None
    """Null while pending."""
