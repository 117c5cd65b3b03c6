"""Holtrop and Mennen 1982 and Holtrop 1984 as prediction methods."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from hullwise.physics.arrays import Floats, floats, known
from hullwise.physics.constants import GRAVITY
from hullwise.physics.friction import ittc_1957
from hullwise.physics.hull import Hull
from hullwise.physics.methods import holtrop_propulsion as propulsion
from hullwise.physics.methods import holtrop_resistance as resistance
from hullwise.physics.methods.base import (
    CalmWater,
    Case,
    Method,
    Range,
)
from hullwise.physics.particulars import Bulb, ShipType
from hullwise.physics.propeller import keller_blade_area_ratio
from hullwise.physics.tables import read_table


@dataclass(frozen=True)
class Edition:
    """The formulas in which the two papers differ."""

    source: str
    form_factor: Callable[[Hull], Floats]
    wave_resistance: Callable[[resistance.WaveTerms, Floats], Floats]
    single_screw: Callable[[Hull, Floats, Floats, Floats], tuple[Floats, Floats]]


def compute(edition: Edition, case: Case) -> CalmWater:
    hull, findings, density = case.hull, case.findings, case.water.density_kg_m3
    _refuse_where_undefined(case)
    at_design = resistance.wetted_surface(case.design)
    surface = findings.fill(
        "hull.wetted_surface_m2", case.given.wetted_surface_m2, at_design, "Holtrop and Mennen 1982"
    ) * (resistance.wetted_surface(hull) / at_design)
    entrance_angle = findings.fill_held(
        "hull.entrance_half_angle_deg",
        case.given.entrance_half_angle_deg,
        resistance.entrance_half_angle(hull),
        "Holtrop and Mennen 1982",
        (1, 80),
    )
    terms = resistance.wave_terms(hull, entrance_angle)
    findings.refuse(
        terms.m1 > -0.3,
        "hull.draught_m",
        "At Lwl / T = {value} Holtrop's wave resistance no longer dies away at low speed.",
        hull.lwl_m / hull.draught_m,
    )
    form_factor = findings.hold("form_factor", edition.form_factor(hull), 1, 3)
    appendage_area, appendage_drag_area = _appendages(case)
    cf = ittc_1957(case.reynolds_number)
    ca = resistance.correlation_allowance(hull, terms.c2)
    pressure = case.dynamic_pressure
    weight = density * GRAVITY * hull.volume_m3
    parts = {
        "frictional": pressure * surface * cf,
        "form": pressure * surface * cf * (form_factor - 1),
        "wave_making": weight * edition.wave_resistance(terms, case.froude_number),
        "appendage": pressure * appendage_drag_area * cf + _tunnel_resistance(case),
        "bulb": _bulb_resistance(case),
        "transom": resistance.transom_resistance(hull, case.speed_m_s, density),
        "correlation": pressure * (surface + appendage_area) * ca,
    }
    cv = (form_factor * surface + appendage_drag_area) / (surface + appendage_area) * cf + ca
    wake, deduction = _wake_and_deduction(edition, case, surface + appendage_area, cv)
    total = floats(sum(parts.values()))
    findings.warn(
        parts["bulb"] > 0.1 * total,
        "bulb_near_surface",
        "condition.draught_fore_m",
        "The bulb is so near the surface that Holtrop charges it {value} % of the resistance. "
        "That term is uncertain; compare with guldhammer_harvald.",
        100 * parts["bulb"] / total,
        maximum=10,
    )
    return CalmWater(
        resistance_n=parts,
        coefficients={
            "frictional": cf,
            "form_factor": form_factor,
            "wave_making": parts["wave_making"] / (pressure * surface),
            "correlation": ca,
            "viscous": cv,
        },
        wetted_surface_m2=surface,
        wake_fraction=wake,
        thrust_deduction=deduction,
        relative_rotative_efficiency=_relative_rotative(case, total / (1 - deduction)),
    )


def _refuse_where_undefined(case: Case) -> None:
    hull, refuse = case.hull, case.findings.refuse
    cp = hull.prismatic_coefficient
    advice = "The method guldhammer_harvald has no such limit."
    refuse(
        (cp >= 0.95) | (cp < 0.3),
        "hull.prismatic_coefficient",
        "The prismatic coefficient (volume over midship area times Lwl) is {value}. Holtrop's "
        f"formulas have no answer below 0.3 or from 0.95. {advice}",
        cp,
    )
    angle_needed = ~known(floats(case.given.entrance_half_angle_deg))
    refuse(
        angle_needed & (resistance.fore_body_fineness(hull) <= 0),
        "hull.lcb_percent",
        "With this prismatic coefficient, lcb {value} % as loaded leaves no room for a bow: "
        "Holtrop's entrance angle needs 1 - CP - 0.0225 lcb above 0. Give "
        f"hull.entrance_half_angle_deg. {advice}",
        hull.lcb_percent,
    )
    refuse(
        (resistance.after_body_fineness(hull) <= 0) | (resistance.run_length(hull) <= 0),
        "hull.lcb_percent",
        "With this prismatic coefficient, lcb {value} % as loaded leaves no room for a stern: "
        f"Holtrop needs 1 - CP + 0.0225 lcb and the length of run above 0. {advice}",
        hull.lcb_percent,
    )


def _appendages(case: Case) -> tuple[Floats, Floats]:
    """The appendages' area, and that area weighted by their form factors 1 + k2."""
    area, drag_area = floats(0), floats(0)
    if case.given.appendages is None:
        case.findings.assume("hull.appendages", None, "not given: a bare hull")
        case.findings.warn(
            case.hull.arrangement == "twin_screw",
            "appendages_missing",
            "hull.appendages",
            "No appendages were given, so the drag of the open shafts, their brackets and the "
            "rudders is missing from the total.",
        )
    table = {row["kind"]: row for row in read_table("holtrop_appendages")}
    for index, appendage in enumerate(case.given.appendages or ()):
        name = f"hull.appendages[{index}].form_factor"
        factor = floats(appendage.form_factor)
        if row := table.get(appendage.kind):
            low, high = float(row["form_factor_low"]), float(row["form_factor_high"])
            rule = f"middle of Holtrop and Mennen's range for {appendage.kind}, {low} to {high}"
            factor = case.findings.fill(name, factor, (low + high) / 2, rule)
        case.findings.refuse(~known(factor), name, "An appendage of kind other needs one.")
        area = area + floats(appendage.area_m2)
        drag_area = drag_area + floats(appendage.area_m2) * factor
    return area, drag_area


def _bulb_resistance(case: Case) -> Floats:
    """RB, which grows a hundredfold as a bulb nears the surface: too much to rest on a guess."""
    bulb, speed, density = case.given.bulb, case.speed_m_s, case.water.density_kg_m3
    as_loaded = resistance.bulb_resistance(case.hull, speed, density)
    measured = isinstance(bulb, Bulb) and (
        known(floats(bulb.area_m2)) & known(floats(bulb.centre_height_m))
    )
    if np.all(measured):
        return as_loaded
    at_design = resistance.bulb_resistance(case.design, speed, density)
    case.findings.warn(
        np.logical_not(measured) & (as_loaded > at_design * 1.01),
        "bulb_size_unknown",
        "hull.bulb",
        "The bulb's size is estimated, so its near-surface resistance at {value} m forward is "
        "kept at the design draught's. Give its area and centre height to include it.",
        case.hull.draught_fore_m,
    )
    return np.where(measured, as_loaded, np.minimum(as_loaded, at_design))


def _tunnel_resistance(case: Case) -> Floats:
    thruster = case.given.bow_thruster
    if thruster is None:
        return floats(0)
    coefficient = case.findings.fill(
        "hull.bow_thruster.drag_coefficient",
        thruster.drag_coefficient,
        0.003,
        "Holtrop and Mennen's figure for a well-placed opening",
    )
    return 2 * case.dynamic_pressure * np.pi * floats(thruster.diameter_m) ** 2 * coefficient


def _wake_and_deduction(
    edition: Edition, case: Case, surface: Floats, cv: Floats
) -> tuple[Floats, Floats]:
    hull, given, findings = case.hull, case.propulsion, case.findings
    if hull.screws == 2:
        stern = "twin screw"
        wake, deduction = propulsion.twin_screw(hull, case.propeller_diameter_m, cv)
        findings.warn(
            (hull.arrangement == "twin_skeg") & ~known(floats(given.wake_fraction)),
            "arrangement_not_covered",
            "propulsion.arrangement",
            "Holtrop has no twin-skeg formulas. Those for open shafts are used, which give too "
            "small a wake; guldhammer_harvald covers twin skegs.",
        )
    elif given.open_stern:
        stern = "open stern"
        wake, deduction = propulsion.open_stern(hull, cv)
    else:
        stern = "single screw"
        wake, deduction = edition.single_screw(hull, surface, case.propeller_diameter_m, cv)
        both_given = known(floats(given.wake_fraction)) & known(floats(given.thrust_deduction))
        findings.refuse(
            (propulsion.cp1(hull) >= 1) & ~both_given,
            "hull.lcb_percent",
            "The prismatic coefficient and lcb as loaded give the after body CP1 = {value}; "
            "Holtrop's wake needs it below 1. Give propulsion.wake_fraction and "
            "propulsion.thrust_deduction, or use the method guldhammer_harvald.",
            propulsion.cp1(hull),
        )
    return case.interaction(wake, deduction, f"{edition.source}, {stern}")


def _relative_rotative(case: Case, thrust: Floats) -> Floats:
    findings, propeller = case.findings, case.propulsion.propeller
    given = floats(case.propulsion.relative_rotative_efficiency)
    if known(given).all():
        return given
    if case.hull.screws == 2:
        pitch_ratio = findings.fill(
            "propulsion.propeller.pitch_ratio", propeller.pitch_ratio, 1.0, "typical of twin screws"
        )
        estimate = propulsion.twin_screw_relative_rotative(case.hull, pitch_ratio)
    elif case.propulsion.open_stern:
        estimate = floats(propulsion.OPEN_STERN_RELATIVE_ROTATIVE)
    else:
        area_ratio = _blade_area_ratio(case, thrust)
        estimate = propulsion.single_screw_relative_rotative(case.hull, area_ratio)
    return findings.fill(
        "propulsion.relative_rotative_efficiency", given, estimate, "Holtrop and Mennen 1982"
    )


def _blade_area_ratio(case: Case, thrust: Floats) -> Floats:
    findings, propeller = case.findings, case.propulsion.propeller
    given = floats(propeller.blade_area_ratio)
    if known(given).all():
        return given
    blades = findings.fill("propulsion.propeller.blades", propeller.blades, 4, "the commonest")
    clearance = findings.fill(
        "propulsion.propeller.keel_clearance_m",
        propeller.keel_clearance_m,
        0.02 * case.design.draught_m,
        "0.02 of the design draught, as in Holtrop and Mennen's example",
    )
    shaft_depth = case.hull.draught_aft_m - clearance - case.propeller_diameter_m / 2
    keller = keller_blade_area_ratio(
        thrust,
        diameter=case.propeller_diameter_m,
        blades=blades,
        shaft_depth=np.maximum(shaft_depth, 0),
        density=case.water.density_kg_m3,
    )
    return findings.fill_held(
        "propulsion.propeller.blade_area_ratio",
        given,
        keller,
        "Keller's cavitation limit at each speed",
        (0.2, 1.5),
    )


def _ranges(
    ship_types: tuple[ShipType, ...],
    highest_froude_number: float,
    prismatic: tuple[float, float],
    length_breadth: tuple[float, float],
    breadth_draught: tuple[float, float],
) -> tuple[Range, ...]:
    return (
        Range("froude_number", None, highest_froude_number, ship_types),
        Range("prismatic_coefficient", *prismatic, ship_types),
        Range("length_breadth_ratio", *length_breadth, ship_types),
        Range("breadth_draught_ratio", *breadth_draught, ship_types),
    )


def _all_ranges(highest_froude_number: float) -> tuple[Range, ...]:
    """The ranges usually quoted for the method, second-hand; their envelope for other types."""
    ro_ro: tuple[ShipType, ...] = ("ro_ro", "ro_pax", "car_carrier", "passenger")
    fast: tuple[ShipType, ...] = ("naval", "fast_craft", "other")
    return (
        *_ranges(("tanker", "bulk_carrier"), 0.24, (0.73, 0.85), (5.1, 7.1), (2.4, 3.2)),
        *_ranges(("tug", "fishing"), 0.38, (0.55, 0.65), (3.9, 6.3), (2.1, 3.0)),
        *_ranges(("container",), 0.45, (0.55, 0.67), (6.0, 9.5), (3.0, 4.0)),
        *_ranges(("general_cargo",), 0.30, (0.56, 0.75), (5.3, 8.0), (2.4, 4.0)),
        *_ranges(("gas_carrier",), 0.30, (0.56, 0.85), (5.1, 8.0), (2.4, 4.0)),
        *_ranges(ro_ro, 0.35, (0.55, 0.67), (5.3, 8.0), (3.2, 4.0)),
        *_ranges(fast, highest_froude_number, (0.55, 0.85), (3.9, 9.5), (2.1, 4.0)),
    )


PAPER_1982 = (
    "Holtrop, J. and Mennen, G. G. J. (1982). An approximate power prediction method. "
    "International Shipbuilding Progress 29, 166-170."
)
PAPER_1984 = (
    "Holtrop, J. (1984). A statistical re-analysis of resistance and propulsion data. "
    "International Shipbuilding Progress 31, 272-276."
)
HOLTROP_1982 = Method(
    name="holtrop_1982",
    title="Holtrop and Mennen 1982",
    description="Regression on model tests and trials of displacement ships. Its correlation "
    "allowance includes roughness and still air. It has no high-speed branch.",
    sources=(PAPER_1982,),
    ranges=_all_ranges(0.45),
    compute=partial(
        compute,
        Edition(
            "Holtrop and Mennen 1982",
            resistance.form_factor_1982,
            resistance.wave_resistance_1982,
            propulsion.single_screw_1982,
        ),
    ),
)
HOLTROP_1984 = Method(
    name="holtrop_1984",
    title="Holtrop 1984",
    description="The 1982 method refitted, with wave resistance in three speed ranges that "
    "reach fast displacement craft.",
    sources=(PAPER_1984, PAPER_1982),
    # Fn 0.82 is the fastest point of the paper's own example.
    ranges=_all_ranges(0.82),
    compute=partial(
        compute,
        Edition(
            "Holtrop 1984",
            resistance.form_factor_1984,
            resistance.wave_resistance_1984,
            propulsion.single_screw_1984,
        ),
    ),
)
