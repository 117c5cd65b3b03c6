"""Published methods as pure array functions in SI units.

Angles are in degrees off the bow, and give where wind or waves come from. NaN means "not given".
"""
