"""Runs the steps over many reports at once, and compares the outcome with the clean ship."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullwise.performance.baseline import BaselineSource
from hullwise.performance.observations import Report, observe
from hullwise.performance.steps import STEPS, Step
from hullwise.performance.vessel import Vessel
from hullwise.physics.arrays import Floats, first_known, known
from hullwise.physics.findings import Findings
from hullwise.physics.power import power_of_resistance

# Raise this with any change that alters a correction: stored ones are then recomputed.
MODEL_VERSION = 1
LARGEST_CORRECTION_SHARE = 0.6
PLAUSIBLE_ADDED_POWER_PERCENT = (-50, 200)


@dataclass(frozen=True, kw_only=True)
class Corrections:
    """One row per report, in SI. Rows that `findings` refuses are excluded from trends.

    Shaft power plus the power changes of `steps` is `corrected_power_w`; with those of
    `to_reference_w` too it is `reference_power_w`.
    """

    baseline_source: BaselineSource
    steps: dict[str, Step]
    power_changes_w: dict[str, Floats]
    to_reference_w: dict[str, Floats]
    speed_m_s: Floats
    draught_m: Floats
    corrected_power_w: Floats
    clean_power_w: Floats
    reference_power_w: Floats
    added_power_percent: Floats
    findings: Findings


# Rows with gaps run through the formulas as NaN.
@np.errstate(all="ignore")
def correct(vessel: Vessel, reports: Sequence[Report]) -> Corrections:
    """Correct reports, given with the fields of the API, by the method of Aas-Hansen (2010)."""
    seen = observe(vessel, reports)
    findings = seen.findings
    steps = {name: step(vessel, seen) for name, step in STEPS.items()}
    power_changes = {
        name: -power_of_resistance(step.resistance_n, seen.speed, vessel.propulsive_efficiency)
        for name, step in steps.items()
        if step.resistance_n is not None
    }
    change = np.nansum(list(power_changes.values()), axis=0)
    # The log factor is already in the observed speed, since every other step depends on it.
    speed_changes = [
        first_known(step.speed_change_m_s, 0)
        for name, step in steps.items()
        if step.speed_change_m_s is not None and name != "speed_log"
    ]
    speed = seen.speed + np.sum(speed_changes, axis=0)

    clean = vessel.baseline.power(speed, seen.hull, findings)
    corrected = seen.shaft_power + change
    corrected = np.where((corrected > 0) & known(clean), corrected, np.nan)
    added_percent = 100 * (corrected / clean - 1)
    _exclude_implausible(np.abs(change) / seen.shaft_power, added_percent, findings)

    # The thesis moves a report along the clean curves, keeping its distance from them in kW.
    at_reference_draught = vessel.baseline.power(speed, vessel.reference_hull, Findings())
    return Corrections(
        baseline_source=vessel.baseline.source,
        steps=steps,
        power_changes_w=power_changes,
        to_reference_w={
            "reference_draught": at_reference_draught - clean,
            "reference_speed": vessel.reference_power_w - at_reference_draught,
        },
        speed_m_s=speed,
        draught_m=seen.hull.draught_m,
        corrected_power_w=corrected,
        clean_power_w=clean,
        reference_power_w=corrected - clean + vessel.reference_power_w,
        added_power_percent=added_percent,
        findings=findings,
    )


def _exclude_implausible(share: Floats, added_percent: Floats, findings: Findings) -> None:
    findings.refuse(
        share > LARGEST_CORRECTION_SHARE,
        "shaft_power_kw",
        f"The corrections come to {{value}} % of the shaft power; above "
        f"{LARGEST_CORRECTION_SHARE:.0%} the result would rest on them, not on the reading.",
        np.minimum(100 * share, 1e6),
        code="correction_too_large",
    )
    lowest, highest = PLAUSIBLE_ADDED_POWER_PERCENT
    findings.refuse(
        ~((added_percent >= lowest) & (added_percent <= highest)),
        "shaft_power_kw",
        f"An added power of {{value}} % is outside {lowest} to {highest} %. Check the power, the "
        "speed and their units.",
        added_percent,
        code="implausible_power",
    )
