"""Array types. One hull is an array of no dimensions, so one code path serves any number."""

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
