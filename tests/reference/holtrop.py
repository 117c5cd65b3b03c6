"""Test oracle: calm-water resistance and propulsion factors by Holtrop and Mennen.

Sources:
    Holtrop and Mennen (1982), An approximate power prediction method,
    International Shipbuilding Progress 29.
    Holtrop (1984), A statistical re-analysis of resistance and propulsion data,
    International Shipbuilding Progress 31.
The formulas are second-hand, chiefly from Roh (2018), Innovative Ship and Offshore Plant Design,
chapter 6, Seoul National University, with its misprints corrected.

Units are SI. The keel is even and every form coefficient is on the waterline length. Names such
as c1 and m1 are the papers' symbols.
"""

import math

g = 9.81
knot = 1852 / 3600


def _form_factor(*, year, lwl, breadth, draught, volume, prismatic, lcb, run, c_stern):
    """1 + k1 of the bare hull."""
    t_over_l = draught / lwl
    if year == 1984:
        c14 = 1 + 0.011 * c_stern
        return 0.93 + (
            0.487118
            * c14
            * (breadth / lwl) ** 1.06806
            * t_over_l**0.46106
            * (lwl / run) ** 0.121563
            * (lwl**3 / volume) ** 0.36486
            * (1 - prismatic) ** -0.604247
        )

    if t_over_l > 0.05:
        c12 = t_over_l**0.2228446
    elif t_over_l > 0.02:
        c12 = 48.20 * (t_over_l - 0.02) ** 2.078 + 0.479948
    else:
        c12 = 0.479948
    c13 = 1 + 0.003 * c_stern
    shape = (
        (breadth / run) ** 0.92497
        * (0.95 - prismatic) ** -0.521448
        * (1 - prismatic + 0.0225 * lcb) ** 0.6906
    )
    return c13 * (0.93 + c12 * shape)


def _half_entrance_angle(*, lwl, breadth, volume, prismatic, waterplane, lcb, run):
    """In degrees."""
    exponent = (
        (lwl / breadth) ** 0.80856
        * (1 - waterplane) ** 0.30484
        * (1 - prismatic - 0.0225 * lcb) ** 0.6367
        * (run / breadth) ** 0.34574
        * (100 * volume / lwl**3) ** 0.16302
    )
    return 1 + 89 * math.exp(-exponent)


def _wave_making_ratio(*, year, froude, lwl, breadth, draught, volume, midship, entrance):
    """Wave-making resistance over the ship's weight, before the bulb and transom factors."""
    prismatic = volume / (lwl * breadth * draught * midship)
    b_over_l = breadth / lwl
    l_over_b = lwl / breadth
    t_over_b = draught / breadth
    slenderness = lwl / volume ** (1 / 3)

    # Size of the humps and hollows, and where they fall.
    if lwl**3 / volume <= 512:
        c15 = -1.69385
    elif lwl**3 / volume <= 1726.91:
        c15 = -1.69385 + (slenderness - 8) / 2.36
    else:
        c15 = 0.0
    lam = 1.446 * prismatic - 0.03 * min(l_over_b, 12)

    def humps(fn):
        if year == 1982:
            amplitude = c15 * prismatic**2 * math.exp(-0.1 * fn**-2)  # m2
        else:
            amplitude = c15 * 0.4 * math.exp(-0.034 * fn**-3.29)  # m4
        return amplitude * math.cos(lam * fn**-2)

    def low_speed(fn):
        if b_over_l < 0.11:
            c7 = 0.229577 * b_over_l**0.33333
        elif b_over_l <= 0.25:
            c7 = b_over_l
        else:
            c7 = 0.5 - 0.0625 * l_over_b
        c1 = 2223105 * c7**3.78613 * t_over_b**1.07961 * (90 - entrance) ** -1.37565
        if prismatic <= 0.8:
            c16 = 8.07981 * prismatic - 13.8673 * prismatic**2 + 6.984388 * prismatic**3
        else:
            c16 = 1.73014 - 0.7067 * prismatic
        m1 = 0.0140407 * lwl / draught - 1.75254 / slenderness - 4.79323 * b_over_l - c16
        return c1 * math.exp(m1 * fn**-0.9 + humps(fn))

    def high_speed(fn):
        c17 = 6919.3 * midship**-1.3346 * (volume / lwl**3) ** 2.00977 * (l_over_b - 2) ** 1.40692
        m3 = -7.2035 * b_over_l**0.326869 * t_over_b**0.605375
        return c17 * math.exp(m3 * fn**-0.9 + humps(fn))

    # 1982 has one formula. 1984 has two, joined by a straight line from Fn 0.40 to 0.55.
    if year == 1982 or froude <= 0.4:
        return low_speed(froude)
    if froude >= 0.55:
        return high_speed(froude)
    return low_speed(0.4) + (10 * froude - 4) * (high_speed(0.55) - low_speed(0.4)) / 1.5


def _bulb_resistance(*, speed, draught, bulb_area, bulb_height, rho):
    """Pressure drag of a bulb close to the surface."""
    if bulb_area == 0:
        return 0.0
    size = math.sqrt(bulb_area)
    inverse_pb = (draught - 1.5 * bulb_height) / (0.56 * size)  # PB itself can be infinite
    fni = speed / math.sqrt(g * (draught - bulb_height - 0.25 * size) + 0.15 * speed**2)
    return 0.11 * math.exp(-3 * inverse_pb**2) * fni**3 * bulb_area**1.5 * rho * g / (1 + fni**2)


def _transom_resistance(*, speed, breadth, waterplane, transom_area, rho):
    """Pressure drag of a wet transom; it vanishes once the transom runs dry."""
    if transom_area == 0:
        return 0.0
    fnt = speed / math.sqrt(2 * g * transom_area / (breadth + breadth * waterplane))
    c6 = 0.2 * (1 - 0.2 * fnt) if fnt < 5 else 0.0
    return 0.5 * rho * speed**2 * transom_area * c6


def _single_screw(
    *, year, lwl, breadth, draught, block, midship, lcb, c_stern, surface, diameter, cv
):
    """Wake fraction and thrust deduction behind a conventional single-screw stern."""
    prismatic = block / midship
    cp1 = 1.45 * prismatic - 0.315 - 0.0225 * lcb

    b_over_t = breadth / draught
    if b_over_t < 5:
        c8 = breadth * surface / (lwl * diameter * draught)
    else:
        c8 = surface * (7 * b_over_t - 25) / (lwl * diameter * (b_over_t - 3))
    c9 = c8 if c8 < 28 else 32 - 16 / (c8 - 24)
    t_over_d = draught / diameter
    c11 = t_over_d if t_over_d < 2 else 0.0833333 * t_over_d**3 + 1.33333
    root = math.sqrt(breadth / (lwl * (1 - cp1)))

    if year == 1982:
        wake = (
            c9 * cv * lwl / draught * (0.0661875 + 1.21756 * c11 * cv / (1 - cp1))
            + 0.24558 * root
            - 0.09726 / (0.95 - prismatic)
            + 0.11434 / (0.95 - block)
            + 0.75 * c_stern * cv
            + 0.002 * c_stern
        )
        b_over_l = breadth / lwl
        c10 = b_over_l if lwl / breadth > 5.2 else 0.25 - 0.003328402 / (b_over_l - 0.134615385)
        thrust_deduction = (
            0.001979 * lwl / (breadth - breadth * cp1)
            + 1.0585 * c10
            - 0.00524
            - 0.1418 * diameter**2 / (breadth * draught)
            + 0.0015 * c_stern
        )
        return wake, thrust_deduction

    if prismatic < 0.7:
        c19 = 0.12997 / (0.95 - block) - 0.11056 / (0.95 - prismatic)
    else:
        c19 = 0.18567 / (1.3571 - midship) - 0.71276 + 0.38648 * prismatic
    c20 = 1 + 0.015 * c_stern
    viscous = c9 * cv * lwl / draught * (0.050776 + 0.93405 * c11 * cv / (1 - cp1))
    wake = c20 * (viscous + 0.27915 * root + c19)
    thrust_deduction = (
        0.25014
        * (breadth / lwl) ** 0.28956
        * (math.sqrt(breadth * draught) / diameter) ** 0.2624
        / (1 - prismatic + 0.0225 * lcb) ** 0.01762
        + 0.0015 * c_stern
    )
    return wake, thrust_deduction


def predict(
    *,
    year,
    lwl,
    breadth,
    draught,
    volume,
    midship,
    waterplane,
    lcb,
    c_stern,
    bulb_area,
    bulb_height,
    transom_area,
    appendage_area,
    appendage_factor,
    diameter,
    blades,
    stern,
    knots,
    rho,
    nu,
    pitch_ratio=1.0,
    keel_clearance=0.2,
):
    """Resistance (N), the bare hull's 1 + k1 and the propulsion factors.

    lcb is in per cent of Lwl, positive forward of its middle. appendage_factor is 1 + k2.
    bulb_height is the bulb's centre and keel_clearance the lowest blade tip, both above the keel.
    """
    if year not in (1982, 1984):
        raise ValueError(f"unknown year {year!r}")
    if stern not in ("single", "open", "twin"):
        raise ValueError(f"unknown stern {stern!r}")

    # 1. Hull form.
    block = volume / (lwl * breadth * draught)
    prismatic = block / midship
    run = lwl * (1 - prismatic + 0.06 * prismatic * lcb / (4 * prismatic - 1))
    fullness = (
        0.453
        + 0.4425 * block
        - 0.2862 * midship
        - 0.003467 * breadth / draught
        + 0.3696 * waterplane
    )
    surface = lwl * (2 * draught + breadth) * math.sqrt(midship) * fullness
    surface += 2.38 * bulb_area / block
    total_surface = surface + appendage_area

    # 2. Viscous resistance of hull and appendages, on the ITTC 1957 line.
    speed = knots * knot
    pressure = 0.5 * rho * speed**2
    cf = 0.075 / (math.log10(speed * lwl / nu) - 2) ** 2
    form_factor = _form_factor(
        year=year,
        lwl=lwl,
        breadth=breadth,
        draught=draught,
        volume=volume,
        prismatic=prismatic,
        lcb=lcb,
        run=run,
        c_stern=c_stern,
    )
    viscous = pressure * surface * cf * form_factor
    appendage = pressure * appendage_area * cf * appendage_factor

    # 3. Wave making, lowered by the bulb (c2) and the transom (c5).
    c2 = 1.0
    if bulb_area > 0:
        immersion = 0.31 * math.sqrt(bulb_area) + draught - bulb_height
        c3 = 0.56 * bulb_area**1.5 / (breadth * draught * immersion)
        c2 = math.exp(-1.89 * math.sqrt(c3))
    c5 = 1 - 0.8 * transom_area / (breadth * draught * midship)
    entrance = _half_entrance_angle(
        lwl=lwl,
        breadth=breadth,
        volume=volume,
        prismatic=prismatic,
        waterplane=waterplane,
        lcb=lcb,
        run=run,
    )
    ratio = _wave_making_ratio(
        year=year,
        froude=speed / math.sqrt(g * lwl),
        lwl=lwl,
        breadth=breadth,
        draught=draught,
        volume=volume,
        midship=midship,
        entrance=entrance,
    )
    wave_making = rho * g * volume * c2 * c5 * ratio

    # 4. The drag of the bulb and the transom themselves.
    bulb = _bulb_resistance(
        speed=speed, draught=draught, bulb_area=bulb_area, bulb_height=bulb_height, rho=rho
    )
    transom = _transom_resistance(
        speed=speed, breadth=breadth, waterplane=waterplane, transom_area=transom_area, rho=rho
    )

    # 5. Correlation allowance (roughness and still air). The worked examples need it to act on
    # the appendages as well as the hull.
    c4 = min(draught / lwl, 0.04)
    ca = 0.006 * (lwl + 100) ** -0.16 - 0.00205
    ca += 0.003 * math.sqrt(lwl / 7.5) * block**4 * c2 * (0.04 - c4)
    correlation = pressure * total_surface * ca

    total = viscous + appendage + wave_making + bulb + transom + correlation

    # 6. Propulsion factors. CV takes the form factors of hull and appendages, weighted by area.
    mean_form_factor = (form_factor * surface + appendage_factor * appendage_area) / total_surface
    cv = mean_form_factor * cf + ca
    if stern == "single":
        wake, thrust_deduction = _single_screw(
            year=year,
            lwl=lwl,
            breadth=breadth,
            draught=draught,
            block=block,
            midship=midship,
            lcb=lcb,
            c_stern=c_stern,
            surface=total_surface,  # with the appendages, as the 1982 example's wake requires
            diameter=diameter,
            cv=cv,
        )
        # Keller's blade area; 99047 Pa is atmospheric pressure less vapour pressure.
        thrust = total / (1 - thrust_deduction)
        shaft_immersion = draught - keel_clearance - diameter / 2
        static_pressure = 99047 + rho * g * shaft_immersion
        area_ratio = 0.2 + (1.3 + 0.3 * blades) * thrust / (diameter**2 * static_pressure)
        relative_rotative = 0.9922 - 0.05908 * area_ratio + 0.07424 * (prismatic - 0.0225 * lcb)
    elif stern == "open":
        wake = 0.3 * block + 10 * cv * block - 0.1
        thrust_deduction = 0.10
        relative_rotative = 0.98
    else:
        relative_diameter = diameter / math.sqrt(breadth * draught)
        wake = 0.3095 * block + 10 * cv * block - 0.23 * relative_diameter
        thrust_deduction = 0.325 * block - 0.1885 * relative_diameter
        relative_rotative = 0.9737 + 0.111 * (prismatic - 0.0225 * lcb) - 0.06325 * pitch_ratio

    return {
        "total": total,
        "wave_making": wave_making,
        "form_factor": form_factor,
        "wake": wake,
        "thrust_deduction": thrust_deduction,
        "relative_rotative": relative_rotative,
    }
