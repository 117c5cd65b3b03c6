"""Intervals, against SciPy and against simulated series with a known slope."""

import numpy as np
import pytest
from scipy import signal, stats

from hullwise.performance.regression import Polynomial, Uncertain, weighted_sum
from hullwise.performance.sisters import merge_slopes
from tests.published import printed


def test_with_six_reports_the_interval_is_that_of_ordinary_least_squares():
    days = np.arange(6) * 14.0 + 18000
    values = np.array([1.0, 3.1, 1.9, 4.2, 2.5, 5.0])
    expected = stats.linregress(days, values)
    margin = stats.t.ppf(0.975, 4) * expected.stderr
    line = Polynomial.fit(days, values)
    slope = line.slope().estimate()
    assert (slope.value, slope.high) == pytest.approx((expected.slope, expected.slope + margin))
    assert line.level(0).variance == pytest.approx(expected.intercept_stderr**2)


def test_a_difference_has_the_interval_of_welch():
    a, b = np.array([1.0, 2, 4, 7]), np.array([3.0, 3.5, 9, 12, 20, 8])
    means = [Uncertain(x.mean(), x.var(ddof=1) / len(x), len(x) - 1) for x in (a, b)]
    difference = weighted_sum([(1, means[0]), (-1, means[1])]).estimate()
    expected = stats.ttest_ind(a, b, equal_var=False).confidence_interval()
    assert (difference.low, difference.high) == pytest.approx(tuple(expected))


@pytest.mark.parametrize(
    ("count", "span", "correlation", "voyage_bias"),
    [(10, 126, 0, 0), (78, 1095, 0, 0), (365, 365, 0.8, 0), (365, 365, 0, 1.5), (730, 730, 0.5, 3)],
)
def test_the_interval_holds_a_simulated_slope_about_95_times_in_100(
    count, span, correlation, voyage_bias
):
    random, days = np.random.default_rng(1), np.linspace(0, span, count)
    voyage = (days // 20).astype(int)
    held = 0
    for _ in range(1000):
        noise = signal.lfilter([1], [1, -correlation], random.normal(0, 3, count))
        noise += random.normal(0, voyage_bias, count)[voyage]
        slope = Polynomial.fit(days, 0.01 * days + noise).slope().estimate()
        held += slope.low <= 0.01 <= slope.high
    assert 910 <= held <= 980


def test_merged_slopes_of_table_8_1():
    slopes = [Uncertain(slope, 0, 8) for slope in (4.3097, 1.0943, -5.3907, 14.649)]
    merged = merge_slopes(slopes, [10, 10, 8, 8]).estimate()
    assert merged.value == printed("3.559")
    assert merge_slopes(slopes[:3], [10, 10, 8]).value == printed("0.390")
    # The ships disagree so much that even the sign is in doubt.
    assert merged.low < 0 < merged.high


def test_equally_weighted_slopes_have_the_interval_of_a_mean():
    values = [1.0, 2.5, 4.0, 3.0]
    merged = merge_slopes([Uncertain(value, 0, 8) for value in values], [9] * 4).estimate()
    expected = stats.ttest_1samp(values, 0).confidence_interval()
    assert (merged.low, merged.high) == pytest.approx(tuple(expected))
