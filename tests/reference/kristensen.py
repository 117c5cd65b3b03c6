"""Test oracle: calm-water power by Guldhammer and Harvald, with Kristensen's updates.

Sources:
    Guldhammer and Harvald (1974), Ship Resistance.
    Harvald (1983), Resistance and Propulsion of Ships.
    Kristensen (2016), Prediction of resistance and propulsion power of Ro-Ro ships,
    Technical University of Denmark, project 2014-122, work package 2.3, report 1.
The constants for the other ship types are from Kristensen's companion reports, taken second-hand
from the US EPA's ShipPowerModel.

Units are SI unless a name says otherwise. The residuary fit holds up to Froude number 0.33.
"""

import math

g = 9.81
knot = 1852 / 3600

ro_ro_types = ("ro_ro", "ro_pax")
full_types = ("tanker", "bulk_carrier", "general_cargo")
arrangements = ("single_screw", "twin_screw", "twin_skeg")


def _waterline_length(*, ship_type, arrangement, lpp):
    if ship_type in full_types:
        return 1.02 * lpp
    if ship_type == "container":
        return 1.01 * lpp
    return {"single_screw": 1.01, "twin_screw": 1.035, "twin_skeg": 1.04}[arrangement] * lpp


def _design_midship(*, ship_type, block_lpp):
    if ship_type in ("tanker", "bulk_carrier"):
        return 0.995
    if ship_type in ("general_cargo", "container"):
        return 0.98
    if block_lpp > 0.7:
        return 0.975
    return 0.38 + 1.725 * block_lpp - 1.25 * block_lpp**2


def _design_surface(*, ship_type, arrangement, lwl, breadth, draught, volume):
    """Mumford's formula refitted for each type; the Ro-Ro fits cover rudders and shafts too."""
    bottom = volume / draught
    side = lwl * draught
    if ship_type in full_types:
        return 0.99 * (bottom + 1.9 * side)
    if ship_type == "container":
        return 0.995 * (bottom + 1.9 * side)
    block = volume / (lwl * breadth * draught)
    if arrangement == "single_screw":
        return 0.87 * (bottom + 2.7 * side) * (1.2 - 0.34 * block)
    if arrangement == "twin_screw":
        return 1.21 * (bottom + 1.3 * side) * (1.2 - 0.34 * block)
    return 1.13 * (bottom + 1.7 * side) * (1.2 - 0.31 * block)


def _surface_slope(*, ship_type, arrangement):
    """Wetted surface per metre of draught, as a multiple of Lwl + B."""
    if ship_type in full_types:
        return 2.0
    if ship_type == "container":
        return 2.4
    return 2.5 if arrangement == "twin_screw" else 3.0


def _propeller_diameter(*, ship_type, arrangement, draught):
    if ship_type in full_types:
        return 0.395 * draught + 1.3
    if ship_type == "container":
        return 0.623 * draught - 0.16
    if arrangement == "single_screw":
        return 0.56 * draught + 1.07
    if ship_type == "ro_ro":
        return 0.71 * draught - 0.26
    return 0.85 * draught - 0.69


def _viscosity(*, rho, temperature):
    r = rho / 1000  # the fit wants t/m3
    exponent = 1.72 * r - 2.202
    return ((43.4233 - 31.38 * r) * (temperature + 20) ** exponent + 4.7478 - 5.779 * r) * 1e-6


def _diagram_residuary(*, slenderness, prismatic, froude):
    """1000 CR of the standard hull (B/T = 2.5, no bulb), from Guldhammer's fit to the charts."""
    m = slenderness
    a0 = 1.35 - 0.23 * m + 0.012 * m**2
    a1 = 0.0011 * m**9.1
    n1 = 2 * m - 3.7
    term_e = (a0 + 1.5 * froude**1.8 + a1 * froude**n1) * (0.98 + 2.5 / (m - 2) ** 4)
    term_e += (m - 5) ** 4 * (froude - 0.1) ** 4

    b1 = 7 - 0.09 * m**2
    b2 = (5 * prismatic - 2.5) ** 2
    b3 = (600 * (froude - 0.315) ** 2 + 1) ** 1.5
    term_g = b1 * b2 / b3

    term_h = math.exp(80 * (froude - (0.04 + 0.59 * prismatic) - 0.015 * (m - 5)))
    term_k = 180 * froude**3.7 * math.exp(20 * prismatic - 16)
    return term_e + term_g + term_h + term_k


def _bulb_correction(*, ship_type, arrangement, froude, cr_without_bulb):
    """Change in 1000 CR; cr_without_bulb is 1000 CR after the B/T and shape corrections."""
    if ship_type in full_types:
        return max(-0.4, -0.1 - 1.6 * froude)
    if ship_type == "container":
        percent = max(-50, 250 * froude - 90)
        return cr_without_bulb * percent / 100
    if arrangement == "twin_skeg":
        return 0.52 - 2.6 * froude
    return -0.2 - 1.1 * froude


def _air_coefficient(*, ship_type, surface, frontal_area, deadweight, teu):
    """1000 CAA, from the frontal area if known and otherwise from type and size."""
    if frontal_area is not None:
        # Drag coefficient 0.8; water is taken as 825 times as dense as air.
        return 1000 * 0.8 * frontal_area / (825 * surface)
    if ship_type in ro_ro_types:
        return 0.15
    if ship_type == "container":
        if teu is None:
            raise ValueError("a container ship needs teu or frontal_area")
        return max(0.09, 0.28 * teu**-0.126)
    if deadweight is None:
        raise ValueError(f"a {ship_type} needs deadweight or frontal_area")
    if deadweight <= 55_000:
        return 0.07
    if deadweight <= 200_000:
        return 0.05
    return 0.04


def _harvald_single_screw(*, b_over_l, d_over_l, block, stern):
    """Wake fraction and thrust deduction from the fits to Harvald's diagrams."""
    fa = {"u": -2, "normal": 0, "v": 2}[stern]  # signs as Kristensen prints them

    a = 0.1 * b_over_l + 0.149
    b = 0.05 * b_over_l + 0.449
    c = 585 - 5027 * b_over_l + 11700 * b_over_l**2
    w1 = a + b / (c * (0.98 - block) ** 3 + 1)
    w2 = 0.025 * fa / (100 * (block - 0.7) ** 2 + 1)
    w3 = min(0.1, -0.18 + 0.00756 / (d_over_l + 0.002))

    d = 0.625 * b_over_l + 0.08
    e = 0.165 - 0.25 * b_over_l
    f = 825 - 8060 * b_over_l + 20300 * b_over_l**2
    t1 = d + e / (f * (0.98 - block) ** 3 + 1)
    t2 = -0.01 * fa
    t3 = 2 * (d_over_l - 0.04)
    return w1 + w2 + w3, t1 + t2 + t3


def _open_water_efficiency(*, thrust_loading, ducted):
    """The actuator disc's efficiency, scaled down to a B-series or a ducted propeller."""
    cth = thrust_loading
    ideal = 2 / (1 + math.sqrt(1 + cth))
    if not ducted:
        return ideal * max(0.65, 0.81 - 0.014 * cth)
    if cth < 7:
        return ideal * (0.59 + 0.177 * cth - 0.0462 * cth**2 + 0.00518 * cth**3 - 0.000205 * cth**4)
    return ideal * 0.85


def predict(
    *,
    ship_type,
    arrangement,
    lpp,
    breadth,
    draught,
    block_lpp,
    knots,
    rho,
    temperature,
    actual_draught=None,
    actual_volume=None,
    bulb=True,
    bow="normal",
    stern="normal",
    frontal_area=None,
    ducted=False,
    transmission="direct",
    deadweight=None,
    teu=None,
):
    """Resistance (N) and power (kW) on trial, with a clean hull and an even keel.

    draught and block_lpp describe the design condition. For another condition give both
    actual_draught and actual_volume; frontal_area belongs to the draught sailed.
    """
    if ship_type not in (*ro_ro_types, *full_types, "container"):
        raise ValueError(f"unknown ship type {ship_type!r}")
    if arrangement not in arrangements:
        raise ValueError(f"unknown arrangement {arrangement!r}")
    if (actual_draught is None) != (actual_volume is None):
        raise ValueError("give actual_draught and actual_volume together")

    # 1. The hull and propeller at the design draught.
    volume = block_lpp * lpp * breadth * draught
    lwl = _waterline_length(ship_type=ship_type, arrangement=arrangement, lpp=lpp)
    midship = _design_midship(ship_type=ship_type, block_lpp=block_lpp)
    surface = _design_surface(
        ship_type=ship_type,
        arrangement=arrangement,
        lwl=lwl,
        breadth=breadth,
        draught=draught,
        volume=volume,
    )
    diameter = _propeller_diameter(ship_type=ship_type, arrangement=arrangement, draught=draught)

    # 2. Move to the draught sailed. Lwl, the propeller and the area cut off by the bilges stay.
    if actual_draught is not None:
        slope = _surface_slope(ship_type=ship_type, arrangement=arrangement)
        surface -= slope * (draught - actual_draught) * (lwl + breadth)
        midship = 1 - draught / actual_draught * (1 - midship)
        draught = actual_draught
        volume = actual_volume

    # 3. Form and speed parameters, all on the waterline length.
    speed = knots * knot
    block = volume / (lwl * breadth * draught)
    prismatic = block / midship
    slenderness = lwl / volume ** (1 / 3)
    froude = speed / math.sqrt(g * lwl)
    reynolds = speed * lwl / _viscosity(rho=rho, temperature=temperature)

    # 4. Resistance coefficients, each times 1000. Friction is ITTC 1957 with no form factor.
    cf = 1000 * 0.075 / (math.log10(reynolds) - 2) ** 2

    cr = _diagram_residuary(slenderness=slenderness, prismatic=prismatic, froude=froude)
    cr += 0.16 * (breadth / draught - 2.5)
    cr += {"u": -0.1, "normal": 0.0, "v": 0.1}[bow]
    cr += {"u": 0.1, "normal": 0.0, "v": -0.1}[stern]
    if bulb:
        cr += _bulb_correction(
            ship_type=ship_type, arrangement=arrangement, froude=froude, cr_without_bulb=cr
        )

    c_appendage = 0.3 if arrangement == "twin_screw" else 0.0  # open shafts and their brackets

    log_tonnes = math.log10(rho * volume / 1000)
    ca = 0.5 * log_tonnes - 0.1 * log_tonnes**2
    if ship_type in full_types:
        ca = max(-0.1, ca)

    caa = _air_coefficient(
        ship_type=ship_type,
        surface=surface,
        frontal_area=frontal_area,
        deadweight=deadweight,
        teu=teu,
    )

    # 5. Forces.
    to_newtons = 0.5 * rho * surface * speed**2 / 1000
    total = (cf + cr + c_appendage + ca + caa) * to_newtons

    # 6. Wake and thrust deduction.
    if arrangement == "single_screw":
        wake, thrust_deduction = _harvald_single_screw(
            b_over_l=breadth / lwl, d_over_l=diameter / lwl, block=block, stern=stern
        )
        wake *= 0.7  # trial condition
        if ship_type in ("tanker", "bulk_carrier"):
            wake += 0.08 * slenderness - 0.45
            thrust_deduction += 0.04 * slenderness - 0.26
    elif arrangement == "twin_screw":
        wake = 1.133 * block**2 - 0.797 * block + 0.215
        thrust_deduction = 0.0665 + 0.62833 * wake
    else:
        wake = 0.7 * block - 0.2
        thrust_deduction = 0.19

    # 7. Loading and efficiency of one propeller; twins share the thrust equally.
    propellers = 1 if arrangement == "single_screw" else 2
    thrust = total / (1 - thrust_deduction) / propellers
    advance_speed = (1 - wake) * speed
    disc_area = math.pi * diameter**2 / 4
    thrust_loading = thrust / (0.5 * rho * disc_area * advance_speed**2)
    open_water = _open_water_efficiency(thrust_loading=thrust_loading, ducted=ducted)

    # 8. From the tow rope back to the engine.
    hull_efficiency = (1 - thrust_deduction) / (1 - wake)
    relative_rotative = 1.03 if arrangement == "twin_skeg" else 1.01
    shaft_efficiency = {"direct": 0.98, "geared": 0.965, "diesel_electric": 0.90}[transmission]
    effective_kw = total * speed / 1000
    delivered_kw = effective_kw / (hull_efficiency * open_water * relative_rotative)

    return {
        "lwl": lwl,
        "midship": midship,
        "wetted_surface": surface,
        "diameter": diameter,
        "froude": froude,
        "frictional": cf * to_newtons,
        "residuary": cr * to_newtons,
        "appendage": c_appendage * to_newtons,
        "correlation": ca * to_newtons,
        "air": caa * to_newtons,
        "total": total,
        "wake": wake,
        "thrust_deduction": thrust_deduction,
        "thrust_loading": thrust_loading,
        "open_water": open_water,
        "relative_rotative": relative_rotative,
        "effective_kw": effective_kw,
        "delivered_kw": delivered_kw,
        "brake_kw": delivered_kw / shaft_efficiency,
    }
