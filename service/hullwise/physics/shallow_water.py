"""Speed loss in shallow water."""

import numpy as np

from hullwise.physics.arrays import Floats, Values, floats
from hullwise.physics.constants import GRAVITY


def lackenby_speed_loss(speed: Values, *, midship_area: Values, depth: Values) -> Floats:
    """Speed lost at equal power, in m/s, by Lackenby (1963).

    Meant for midship area / depth^2 from 0.05. In deeper water the formula turns negative, and the
    loss is zero.
    """
    blockage = 0.1242 * (midship_area / depth**2 - 0.05)
    wave_retardation = 1 - np.sqrt(np.tanh(GRAVITY * depth / speed**2))
    return floats(speed * np.maximum(blockage + wave_retardation, 0))
