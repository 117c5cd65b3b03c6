"""Puts the estimates and warnings of a computation into the shape of the API."""

import math
from collections.abc import Sequence

import numpy as np

from hullwise.api.schemas.common import Estimated, Notice
from hullwise.physics.findings import Findings


def estimated(findings: Findings) -> list[Estimated]:
    items = []
    for item in findings.estimated:
        value: float | list[float] | str | None
        if isinstance(item.value, np.ndarray):
            numbers = item.value.ravel().tolist()
            value = numbers[0] if len(set(numbers)) == 1 else numbers
        else:
            value = item.value
        items.append(Estimated(field=item.field, value=value, rule=item.rule))
    return items


def warnings(findings: Findings, speeds_knots: Sequence[float] = ()) -> list[Notice]:
    notices = []
    for warning in findings.warnings:
        value = warning.worst_value()
        by_speed = warning.rows.shape == (len(speeds_knots),)
        notices.append(
            Notice(
                code=warning.code,
                message=warning.message(),
                field=warning.quantity,
                value=value if math.isfinite(value) else None,
                minimum=warning.minimum,
                maximum=warning.maximum,
                speeds_knots=np.compress(warning.rows, speeds_knots).tolist() if by_speed else None,
            )
        )
    return notices
