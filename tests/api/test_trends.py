"""Trends of simulated reports whose truth is known."""

from datetime import date, timedelta

import numpy as np
import pytest

from hullwise.api.schemas.examples import VESSEL
from tests.fleet import CLEAN_KW, calm_report
from tests.published import HORSEPOWER_KW, printed


def on(day):
    return date(2020, 1, 1) + timedelta(day)


def holds(estimate, truth):
    """Within three standard errors, since one 95 % interval in twenty misses."""
    return abs(estimate["value"] - truth) <= 1.5 * (estimate["high"] - estimate["value"])


def test_periods_break_at_maintenance_and_events_get_verdicts(fleet):
    vessel, random = fleet.add_vessel(), np.random.default_rng(7)
    for kind, day in (
        ("dry_dock", -100),
        ("inspection", 100),
        ("hull_cleaning", 400),
        ("propeller_polish", 600),
    ):
        fleet.add_event(vessel, kind, on(day))
    fleet.add_event(vessel, "dry_dock", "2099-01-01")

    def truth(day):
        return 8 * (day + 100) / 365.25 - (10 if day >= 400 else 0)

    days = range(0, 800, 4)
    fleet.correct(vessel, [calm_report(day, truth(day) + random.normal()) for day in days])
    trend = fleet.get(f"{vessel}/trend")

    assert (trend["status"], trend["missing"], trend["warnings"]) == ("ok", [], [])
    assert [(p["start"], p["end"], p["reports_used"]) for p in trend["periods"]] == [
        (str(on(-100)), str(on(400)), 100),
        (str(on(400)), str(on(600)), 50),
        (str(on(600)), str(on(796)), 50),
    ]
    first = trend["periods"][0]
    assert holds(first["slope_percent_per_year"], 8)
    assert holds(first["slope_kw_per_day"], 0.08 * CLEAN_KW / 365.25)
    assert first["first"]["days_since_docking"] == 100
    assert trend["current"]["days_since_docking"] == 896
    assert holds(trend["current"]["added_power_percent"], truth(796))
    verdicts = [event["verdict"] for event in trend["events"]]
    assert verdicts == ["cannot_tell", "cannot_tell", "improved", "cannot_tell", "cannot_tell"]
    assert holds(trend["events"][2]["effect_percent"], -10)


def test_events_with_no_report_between_them_share_one_effect(fleet):
    vessel = fleet.add_vessel()
    fleet.add_event(vessel, "hull_cleaning", on(92))
    fleet.add_event(vessel, "propeller_polish", on(95))
    fleet.correct(vessel, [calm_report(day, 6 if day > 95 else 1) for day in range(0, 200, 10)])
    for event in fleet.get(f"{vessel}/trend")["events"]:
        assert (event["verdict"], event["effect_percent"]["value"]) == (
            "worsened",
            pytest.approx(5),
        )
        assert "joint effect of 2" in event["reason"]


def test_too_few_reports_say_what_is_missing(fleet):
    vessel = fleet.add_vessel()
    assert fleet.get(f"{vessel}/trend")["status"] == "insufficient_data"
    fleet.correct(vessel, [calm_report(0), calm_report(9), calm_report(5, shaft_power_kw=None)])
    trend = fleet.get(f"{vessel}/trend")
    assert (trend["status"], trend["current"]) == ("insufficient_data", None)
    assert "4 more usable" in trend["missing"][0]
    assert "span 9 days" in trend["missing"][1]
    assert "no_shaft_power" in trend["missing"][2]
    assert trend["reports"]["excluded"] == {"no_shaft_power": 1}


def test_after_a_fresh_cleaning_the_old_level_is_not_called_current(fleet):
    vessel = fleet.add_vessel()
    fleet.correct(vessel, [calm_report(day, day / 36.525) for day in range(0, 100, 10)])
    fleet.add_event(vessel, "hull_cleaning", on(120))
    trend = fleet.get(f"{vessel}/trend")
    assert (trend["status"], trend["current"]) == ("insufficient_data", None)
    assert trend["periods"][0]["slope_percent_per_year"]["value"] == pytest.approx(10)


def test_slowing_down_does_not_turn_the_slope_in_kw(fleet):
    vessel, (curve,) = fleet.add_vessel(speed_log_factor=1), VESSEL["baseline"]
    slowing = zip(curve["speeds_knots"][::-1], curve["power_kw"][::-1], strict=True)
    reports = [
        calm_report(day, speed_through_water_knots=knots, shaft_power_kw=kw * (1.2 + day / 1e4))
        for leg, (knots, kw) in enumerate(slowing)
        for day in (40 * leg, 40 * leg + 20)
    ]
    fleet.correct(vessel, reports)
    (period,) = fleet.get(f"{vessel}/trend")["periods"]
    assert period["slope_kw_per_day"]["value"] == pytest.approx(CLEAN_KW / 1e4)


def test_a_trend_that_rests_on_guessed_high_waves_warns(fleet):
    vessel = fleet.add_vessel()
    breeze = {"true_wind_speed_knots": 19, "true_wind_angle_deg": 30, "wave_height_m": None}
    fleet.correct(vessel, [calm_report(day, 90, **breeze) for day in range(0, 60, 10)])
    warnings = {w["code"]: w["value"] for w in fleet.get(f"{vessel}/trend")["warnings"]}
    assert warnings == {"wave_height_from_wind": 6, "waves_beyond_kreitner": 6}


def sister(fleet, docked, days, horsepower, **fields):
    """A ship whose power at the reference is `horsepower` of the days since docking."""
    vessel = fleet.add_vessel(**fields)
    fleet.add_event(vessel, "dry_dock", docked)
    reports = [
        calm_report(day, start=docked, shaft_power_kw=horsepower(day) * HORSEPOWER_KW)
        for day in days
    ]
    fleet.correct(vessel, reports)
    return vessel.rpartition("/")[2]


def test_merged_slopes_of_the_thesis(fleet):
    # Table 8-1. The reports themselves are not printed, so these lie on each ship's line.
    table = [(4.3097, 10), (1.0943, 10), (-5.3907, 8), (14.649, 8)]
    ids = [
        sister(
            fleet,
            date(2007, 8, 1),
            range(900, 900 + 14 * count, 14),
            lambda day, slope=slope: 8000 + slope * (day - 900),
            sister_group="Arrow",
        )
        for slope, count in table
    ]
    fleet.add_vessel(hull=VESSEL["hull"] | {"lpp_m": 230})

    def merged(**query):
        trend = fleet.get("/v1/fleet/trend", **query)
        assert (trend["status"], trend["warnings"]) == ("ok", [])
        return trend["merged"]["slope_kw_per_day"]["value"] / HORSEPOWER_KW

    assert merged(sister_group="Arrow") == printed("3.559")
    assert merged(vessel_id=ids[:3]) == printed("0.390")
    assert fleet.get("/v1/fleet/trend")["warnings"][0]["code"] == "not_sister_ships"


def test_quadratic_of_the_thesis(fleet):
    def section_8_2(day):
        return 0.0049 * day**2 - 9.1712 * day + 12273

    for docked, first in (
        (date(2008, 6, 1), 600),
        (date(2007, 3, 1), 1050),
        (date(2005, 8, 1), 1700),
    ):
        sister(fleet, docked, range(first, first + 140, 14), section_8_2)
    quadratic = fleet.get("/v1/fleet/trend")["quadratic"]
    slopes = {
        point["days_since_docking"]: point["slope_kw_per_day"]["value"] / HORSEPOWER_KW
        for point in quadratic["curve"]
    }
    assert (slopes[1500], slopes[1800]) == (printed("5.529"), printed("8.469"))
    assert quadratic["added_power_kw"]["quadratic"]["value"] == pytest.approx(
        0.0049 * HORSEPOWER_KW
    )


def test_a_fleet_without_data_or_with_pending_reports_says_so(fleet):
    assert fleet.get("/v1/fleet/trend")["status"] == "insufficient_data"
    job_id = fleet.send(fleet.add_vessel(), [calm_report(0)])["job_id"]
    trend = fleet.get("/v1/fleet/trend")
    assert trend["status"] == "pending"
    assert job_id in trend["missing"][0]
    fleet.call("GET", "/v1/fleet/trend", 404, params={"vessel_id": "unknown"})
