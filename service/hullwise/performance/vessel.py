"""Everything about one ship that correcting its reports needs."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from hullwise.performance.baseline import Baseline, PredictedBaseline, TrialBaseline, TrialCurve
from hullwise.physics import wind
from hullwise.physics.arrays import Floats, floats
from hullwise.physics.constants import GRAVITY, KNOT
from hullwise.physics.findings import Findings, ImpossibleInputError
from hullwise.physics.hull import Hull, at_draught
from hullwise.physics.hull_estimates import check_loading, design_hull
from hullwise.physics.methods import AUTO
from hullwise.physics.particulars import Condition, HullParticulars, PropulsionParticulars
from hullwise.physics.prediction import Prediction, predict
from hullwise.physics.waves import WaveTable

Document = Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Vessel:
    """The propulsion factors are constants, taken at the reference speed and design draught."""

    design: Hull
    baseline: Baseline
    reference_speed_m_s: Floats
    reference_hull: Hull
    reference_power_w: Floats
    speed_log_factor: float
    propulsive_efficiency: Floats
    wake_fraction: Floats
    thrust_deduction: Floats
    propeller_diameter_m: Floats
    wetted_surface_m2: Floats
    loa_m: Floats
    frontal_area_m2: Floats
    rudder_area_m2: Floats
    rudder_span_m: Floats
    laden_wind_curve: wind.WindCurve
    ballast_wind_curve: wind.WindCurve
    wave_table: WaveTable | None
    findings: Findings


@np.errstate(all="ignore")
def vessel_from_dict(document: Document) -> Vessel:
    """Build a vessel from the fields of the API, or raise `ImpossibleInputError`."""
    particulars = HullParticulars.from_dict(document["hull"])
    propulsion = PropulsionParticulars.from_dict(document.get("propulsion"))
    method = document.get("prediction_method") or AUTO
    checks = Findings()
    design = design_hull(particulars, propulsion.arrangement, checks)
    checks.raise_if_refused()

    findings = Findings()
    curves = _trial_curves(document.get("baseline") or [], design)
    speed, reference_hull = _reference(document.get("reference") or {}, design, curves, findings)
    prediction = predict(
        particulars, Condition(speed_m_s=speed), propulsion=propulsion, method=method
    )
    prediction.findings.raise_if_refused()
    findings.estimated += [
        item for item in prediction.findings.estimated if not item.field.startswith("condition")
    ]
    baseline: Baseline
    if curves:
        baseline = TrialBaseline(design, curves)
        _compare_with_prediction(baseline, speed, prediction, findings)
    else:
        standing = frozenset((w.code, w.quantity) for w in prediction.findings.warnings)
        baseline = PredictedBaseline(particulars, propulsion, method, standing)
        findings.warn(
            True,
            "predicted_baseline",
            "baseline",
            f"With no trial curves, clean power is predicted by {prediction.method.title}. That "
            "can be 10 % or more off, and added power with it; slopes suffer less.",
        )
        findings.warnings += prediction.findings.warnings
    reference_power = baseline.power(speed, reference_hull, checks)
    if checks.refusals:
        raise ImpossibleInputError("reference", checks.refusals[0].message())

    loa = findings.fill("hull.loa_m", particulars.loa_m, 1.04 * design.lpp_m, "1.04 Lpp")
    rudder_area, rudder_span = _rudder(document.get("rudder") or {}, design, findings)
    laden_curve, ballast_curve = _wind_curves(document, design, findings)
    return Vessel(
        design=design,
        baseline=baseline,
        reference_speed_m_s=speed,
        reference_hull=reference_hull,
        reference_power_w=reference_power,
        speed_log_factor=document.get("speed_log_factor") or 1.0,
        propulsive_efficiency=findings.fill(
            "propulsion.propulsive_efficiency",
            propulsion.propulsive_efficiency,
            prediction.efficiency["propulsive"],
            f"{prediction.method.title} at the reference speed",
        ),
        wake_fraction=prediction.wake_fraction,
        thrust_deduction=prediction.thrust_deduction,
        propeller_diameter_m=prediction.case.propeller_diameter_m,
        wetted_surface_m2=prediction.wetted_surface_m2,
        loa_m=loa,
        frontal_area_m2=_frontal_area(particulars, design, loa, findings),
        rudder_area_m2=rudder_area,
        rudder_span_m=rudder_span,
        laden_wind_curve=laden_curve,
        ballast_wind_curve=ballast_curve,
        wave_table=_wave_table(document.get("wave_coefficients")),
        findings=findings,
    )


def _even_keel(design: Hull, draught: Floats, field: str) -> Hull:
    hull, checks = at_draught(design, draught, draught), Findings()
    check_loading(design, hull, field, checks)
    checks.raise_if_refused()
    return hull


def _trial_curves(documents: list[Document], design: Hull) -> tuple[TrialCurve, ...]:
    curves = []
    for index, curve in enumerate(documents):
        _even_keel(design, floats(curve["draught_m"]), f"baseline[{index}].draught_m")
        speeds, power = floats(curve["speeds_knots"]) * KNOT, floats(curve["power_kw"]) * 1000
        order = np.argsort(speeds)
        curves.append(TrialCurve(curve["draught_m"], speeds[order], power[order]))
    return tuple(sorted(curves, key=lambda curve: curve.draught_m))


def _reference(
    given: Document, design: Hull, curves: tuple[TrialCurve, ...], findings: Findings
) -> tuple[Floats, Hull]:
    draught = findings.fill(
        "reference.draught_m", given.get("draught_m"), design.draught_m, "the design draught"
    )
    if curves:
        nearest = min(curves, key=lambda curve: abs(curve.draught_m - float(draught)))
        speed, rule = floats(np.median(nearest.speeds_m_s)), "the middle trial speed"
    else:
        froude_number = np.clip((1.08 - design.block_coefficient) / 1.68, 0.12, 0.3)
        speed = froude_number * np.sqrt(GRAVITY * design.lpp_m)
        rule = "the service speed that suits this block coefficient: CB = 1.08 - 1.68 Fn"
    knots = findings.fill(
        "reference.speed_knots", given.get("speed_knots"), np.round(speed / KNOT, 1), rule
    )
    return knots * KNOT, _even_keel(design, draught, "reference.draught_m")


def _compare_with_prediction(
    baseline: Baseline, speed: Floats, prediction: Prediction, findings: Findings
) -> None:
    ratio = baseline.power(speed, prediction.case.design, Findings())
    ratio = ratio / prediction.power_w["delivered"]
    findings.warn(
        (ratio < 0.7) | (ratio > 1.3),
        "baseline_far_from_prediction",
        "baseline",
        "The trial curves give {value} times the power predicted for this hull. Check that they "
        "are in kW, not horsepower, and that the particulars are right.",
        ratio,
        0.7,
        1.3,
    )


def _frontal_area(
    particulars: HullParticulars, design: Hull, loa: Floats, findings: Findings
) -> Floats:
    if design.ship_type in ("ro_ro", "ro_pax") and particulars.depth_m is not None:
        estimate = wind.ro_ro_frontal_area(design, floats(particulars.depth_m))
        rule = "from depth and length (Kristensen 2016)"
    else:
        estimate = wind.kitamura_frontal_area(design, loa)
        rule = "Kitamura et al. 2017, within 0.25 to 1.5 B^2"
    return findings.fill("hull.frontal_area_m2", particulars.frontal_area_m2, estimate, rule)


def _rudder(given: Document, design: Hull, findings: Findings) -> tuple[Floats, Floats]:
    lateral_area = design.lpp_m * design.draught_m
    usual_area = lateral_area / 100 * (1 + 25 * (design.breadth_m / design.lpp_m) ** 2)
    area = findings.fill(
        "rudder.area_m2",
        given.get("area_m2"),
        usual_area / design.screws,
        "Lpp T / 100 (1 + 25 (B / Lpp)^2) shared among the rudders, a design rule of thumb",
    )
    span = findings.fill(
        "rudder.span_m", given.get("span_m"), np.sqrt(1.5 * area), "an aspect ratio of 1.5"
    )
    return area, span


def _wind_curves(
    document: Document, design: Hull, findings: Findings
) -> tuple[wind.WindCurve, wind.WindCurve]:
    if table := document.get("wind_coefficients"):
        own = wind.WindCurve(floats(table["angles_deg"]), floats(table["coefficients"]))
        return own, own
    if name := document.get("wind_curve"):
        return wind.ittc_curves()[name], wind.ittc_curves()[name]
    laden, ballast = wind.nearest_ittc_curves(design.ship_type, float(design.lpp_m))
    rule = f"the nearest ITTC data set; in ballast, {ballast}"
    findings.assume("wind_curve", laden, rule)
    return wind.ittc_curves()[laden], wind.ittc_curves()[ballast]


def _wave_table(table: Document | None) -> WaveTable | None:
    if table is None:
        return None
    return WaveTable(
        speeds_m_s=floats(table["speeds_knots"]) * KNOT,
        draughts_m=floats(table["draughts_m"]),
        angles_deg=floats(table["angles_deg"]),
        peak_periods_s=floats(table["peak_periods_s"]),
        coefficients=floats(table["coefficients"]),
    )
