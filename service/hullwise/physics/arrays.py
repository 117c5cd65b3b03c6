"""Array types. One hull is an array of no dimensions, so one code path serves any number."""

import math
from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Values: TypeAlias = Floats | float
Given: TypeAlias = ArrayLike | None


def floats(values: Given) -> Floats:
    """Convert to an array in which whatever was not given is NaN."""
    return np.asarray(np.nan if values is None else values, dtype=np.float64)


def known(values: Values) -> Mask:
    return np.asarray(~np.isnan(values))


def first_known(*candidates: Values) -> Floats:
    """Take, row by row, the first candidate that is not NaN."""
    chosen = floats(candidates[0])
    for candidate in candidates[1:]:
        chosen = np.where(np.isnan(chosen), candidate, chosen)
    return chosen


def as_rows(columns: Mapping[str, Floats], count: int) -> list[dict[str, Any]]:
    """One record of plain numbers per row, with None for whatever is not finite."""
    # Adding 0.0 turns -0.0 into 0.0.
    lists = {
        name: (np.broadcast_to(column, count) + 0.0).tolist() for name, column in columns.items()
    }
    return [
        {
            name: values[row] if math.isfinite(values[row]) else None
            for name, values in lists.items()
        }
        for row in range(count)
    ]
