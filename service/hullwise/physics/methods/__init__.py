"""The registry of prediction methods. A new method is one module and one entry here."""

from hullwise.physics.methods.base import Method
from hullwise.physics.methods.guldhammer_harvald import GULDHAMMER_HARVALD
from hullwise.physics.methods.holtrop import HOLTROP_1982, HOLTROP_1984

METHODS: dict[str, Method] = {
    method.name: method for method in (HOLTROP_1984, HOLTROP_1982, GULDHAMMER_HARVALD)
}
AUTO = "auto"


def choose_method(name: str) -> tuple[Method, str]:
    """The method that a name stands for, and why it was chosen."""
    if name == AUTO:
        return HOLTROP_1984, "Of the methods on offer it covers the most hull forms and speeds."
    return METHODS[name], "It was asked for."
