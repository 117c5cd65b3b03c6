"""Test oracle: corrections that bring a ship's in-service power back to calm, deep water.

Equation numbers refer to Aas-Hansen (2010), a master's thesis on hull fouling at the Norwegian
University of Science and Technology. Other sources are named where they are used.

Units are SI and angles are in degrees. Wind and wave angles say where the weather comes from:
0 is ahead and 180 astern. A positive force is a resistance.
"""

import math

g = 9.81
rho_air = 1.225


def true_wind(*, relative_speed, relative_angle, ground_speed):
    """(speed, angle) of the true wind. The angle is folded to 0..180, so the side is lost."""
    angle = math.radians(relative_angle)
    ahead = relative_speed * math.cos(angle) - ground_speed
    abeam = abs(relative_speed * math.sin(angle))
    return math.hypot(ahead, abeam), math.degrees(math.atan2(abeam, ahead))


def relative_wind(*, true_speed, true_angle, ground_speed):
    """(speed, angle) of the wind felt on board. The angle is folded to 0..180."""
    angle = math.radians(true_angle)
    ahead = true_speed * math.cos(angle) + ground_speed
    abeam = abs(true_speed * math.sin(angle))
    return math.hypot(ahead, abeam), math.degrees(math.atan2(abeam, ahead))


def wind_force(*, coefficient, head_coefficient, area, relative_speed, ground_speed):
    """Air drag beyond what the ship would meet on a windless day (eq. 4.5)."""
    in_wind = 0.5 * rho_air * area * coefficient * relative_speed**2
    in_still_air = 0.5 * rho_air * area * head_coefficient * ground_speed**2
    return in_wind - in_still_air


def kreitner_force(*, height, angle, block, breadth, lpp, rho):
    """Kreitner's added resistance in waves (eq. 4.1), meant for heights below 2 m."""
    head_sea = 0.64 * height**2 * block * breadth**2 / lpp * rho * g
    return head_sea * (0.667 + 0.333 * math.cos(math.radians(angle)))


def rudder_forces(*, angle, area, span, speed, wake, thrust, diameter, rho):
    """(lift, drag) of an unstalled rudder in the propeller race (Brix 1993; eqs. 4.6 to 4.13).

    Lift has the sign of the angle. Drag leaves out the friction of the rudder held amidships.
    """
    # Momentum theory: thrust = rho disc induced (advance + induced / 2), solved for its positive
    # root. The whole rudder is taken to lie in the fully developed race.
    advance = speed * (1 - wake)
    disc = math.pi * diameter**2 / 4
    induced = math.sqrt(advance**2 + 2 * thrust / (rho * disc)) - advance
    inflow = advance + induced

    aspect = span**2 / area
    cq = 1.0  # cross-flow drag of a blade with sharp upper and lower edges
    sine = math.sin(math.radians(angle))
    cosine = math.cos(math.radians(angle))
    lift_slope = 2 * math.pi * aspect * (aspect + 1) / (aspect + 2) ** 2
    cl = lift_slope * sine + cq * sine * abs(sine) * cosine
    cd = 1.1 * cl**2 / (math.pi * aspect) + cq * abs(sine) ** 3

    pressure = 0.5 * rho * inflow**2
    return pressure * area * cl, pressure * area * cd


def yaw_force(*, rudder_lift, speed, mass, lpp, loa, breadth, draught, rho, turn_radius=None):
    """Resistance from the drift angle that a rudder force sets up (eqs. 4.17 to 4.23)."""
    if rudder_lift == 0:
        return 0.0

    # Pivoting about the bow, the hull's side force has half the rudder's lever arm.
    hull_lift = 2 * abs(rudder_lift)

    # Treat the hull as a foil and find its downwash half a breadth off the centre.
    half_span = loa / 2
    offset = breadth / 2
    circulation = hull_lift / (2 * rho * speed * half_span)
    downwash = circulation / (4 * math.pi) * (1 / (half_span + offset) + 1 / (half_span - offset))
    drift = downwash / speed  # already radians; the thesis wrongly converts it from degrees

    if turn_radius is None:
        turn_radius = mass * speed**2 / hull_lift

    # Blanke's (1981) sway-yaw coupling, a mass once made dimensional.
    reference_mass = 0.5 * rho * lpp**3
    coupling = (1.45 * mass / reference_mass * draught / breadth + 108e-5) * reference_mass

    surge = speed * math.cos(drift)
    return (mass + coupling) * surge**2 / turn_radius * drift


def lackenby_speed_loss(*, speed, midship_area, depth):
    """Speed lost to shallow water in m/s (Lackenby 1963; eq. 6.4 with its square root put back)."""
    blockage = 0.1242 * (midship_area / depth**2 - 0.05)
    wave_retardation = 1 - math.sqrt(math.tanh(g * depth / speed**2))
    # In deep water the sum goes below zero, which would be a gain.
    return speed * max(0.0, blockage + wave_retardation)


def water_properties(*, temperature, salinity):
    """(density, kinematic viscosity) at the surface, from degrees Celsius and practical salinity.

    Density is EOS-80 (Millero and Poisson 1981); viscosity is Sharqawy, Lienhard and Zubair (2010).
    """
    t = temperature
    pure = (
        999.842594
        + 6.793952e-2 * t
        - 9.095290e-3 * t**2
        + 1.001685e-4 * t**3
        - 1.120083e-6 * t**4
        + 6.536332e-9 * t**5
    )
    a = 0.824493 - 4.0899e-3 * t + 7.6438e-5 * t**2 - 8.2467e-7 * t**3 + 5.3875e-9 * t**4
    b = -5.72466e-3 + 1.0227e-4 * t - 1.6546e-6 * t**2
    rho = pure + a * salinity + b * salinity**1.5 + 4.8314e-4 * salinity**2

    salt = salinity * 1.004715 / 1000  # kg of salt per kg of sea water
    mu_pure = 4.2844e-5 + 1 / (0.157 * (t + 64.993) ** 2 - 91.296)
    linear = 1.541 + 1.998e-2 * t - 9.52e-5 * t**2
    quadratic = 7.974 - 7.561e-2 * t + 4.724e-4 * t**2
    mu = mu_pure * (1 + linear * salt + quadratic * salt**2)
    return rho, mu / rho


def _rough_friction(*, speed, lpp, nu):
    """The ITTC 1957 line plus Townsin's allowance for a roughness of 150 micrometres."""
    reynolds = speed * lpp / nu
    smooth = 0.075 / (math.log10(reynolds) - 2) ** 2
    allowance = 0.044 * ((150e-6 / lpp) ** (1 / 3) - 10 * reynolds ** (-1 / 3)) + 0.000125
    return smooth + max(0.0, allowance)


def water_force(*, speed, lpp, wetted_surface, reference_resistance, rho, nu, rho0, nu0):
    """Resistance in water (rho, nu) less that in the reference water (rho0, nu0).

    Follows ISO 15016, annex E. reference_resistance is the total in the reference water.
    """
    cf = _rough_friction(speed=speed, lpp=lpp, nu=nu)
    cf0 = _rough_friction(speed=speed, lpp=lpp, nu=nu0)
    friction = 0.5 * rho * wetted_surface * speed**2 * cf
    from_density = reference_resistance * (rho / rho0 - 1)
    from_viscosity = friction * (1 - cf0 / cf)
    return from_density + from_viscosity


def clean_power_hp(knots):
    """Trial power of the thesis's bulk carriers in metric horsepower (eq. 6.2).

    The fit is for a draught of 11.8 m and 9 to 16.5 knots.
    """
    return 6.1093 * knots**4 - 280.47 * knots**3 + 4904.2 * knots**2 - 37494 * knots + 106666
