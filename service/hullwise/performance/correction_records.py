"""Turns columns of corrections into one plain record per report, in the API's names and units."""

from functools import partial
from typing import Any

import numpy as np

from hullwise.performance.correction import Corrections
from hullwise.physics.arrays import Floats, as_rows
from hullwise.physics.constants import KNOT
from hullwise.physics.findings import Finding

Record = dict[str, Any]


def correction_records(corrections: Corrections) -> list[Record]:
    count = len(corrections.speed_m_s)
    rows = partial(as_rows, count=count)
    records = rows(
        {
            "added_power_percent": corrections.added_power_percent,
            "added_power_kw": (corrections.corrected_power_w - corrections.clean_power_w) / 1000,
            "speed_knots": corrections.speed_m_s / KNOT,
            "draught_m": corrections.draught_m,
            "corrected_power_kw": corrections.corrected_power_w / 1000,
            "clean_power_kw": corrections.clean_power_w / 1000,
            "reference_power_kw": corrections.reference_power_w / 1000,
        }
    )
    for record in records:
        record.update(
            baseline_source=corrections.baseline_source, steps={}, assumptions=[], exclusion=None
        )

    for name, method, sizes, inputs in _step_columns(corrections):
        for record, size, values in zip(records, rows(sizes), rows(inputs), strict=True):
            applied = None not in size.values()
            record["steps"][name] = (
                {"method": method, **size, "inputs": values} if applied else None
            )

    for warning in corrections.findings.warnings:
        for row, message in _messages(warning, count):
            records[row]["assumptions"].append({"code": warning.code, "message": message})
    # In reverse, so that a report keeps the first of its reasons.
    for refusal in reversed(corrections.findings.refusals):
        for row, reason in _messages(refusal, count):
            exclusion = {"code": refusal.code, "field": refusal.quantity, "reason": reason}
            records[row]["exclusion"] = exclusion
    return records


def _step_columns(
    corrections: Corrections,
) -> list[tuple[str, str, dict[str, Floats], dict[str, Floats]]]:
    columns = []
    for name, step in corrections.steps.items():
        sizes = {}
        if step.resistance_n is not None:
            sizes["resistance_n"] = step.resistance_n
            sizes["power_change_kw"] = corrections.power_changes_w[name] / 1000
        if step.speed_change_m_s is not None:
            sizes["speed_change_knots"] = step.speed_change_m_s / KNOT
        columns.append((name, step.method, sizes, step.inputs))
    for name, change in corrections.to_reference_w.items():
        columns.append((name, "along_clean_curves", {"power_change_kw": change / 1000}, {}))
    return columns


def _messages(finding: Finding, count: int) -> list[tuple[int, str]]:
    values = np.broadcast_to(finding.values, count)
    rows = np.flatnonzero(np.broadcast_to(finding.rows, count))
    return [(int(row), finding.message(float(values[row]))) for row in rows]
