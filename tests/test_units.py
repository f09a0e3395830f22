"""Numbers and lists as people type them."""

import numpy as np
import pytest

from hullworkbench import InputError, Tool
from hullworkbench.jobs import kinds
from hullworkbench.jobs.kinds import parse_per_cent as per_cent
from hullworkbench.units import (
    DENSITY,
    FEED,
    MM,
    feet_and_inches,
    parse_in,
    parse_length,
    parse_mass,
    parse_positions,
    parse_sizes,
    shown_units,
)


def test_fractions_commas_and_per_cents():
    assert Tool.parse("ball:1/4in").diameter == pytest.approx(6.35)
    assert parse_length("1 1/2 in", "mm") == parse_length("1,5in", "m") == pytest.approx(38.1)
    assert per_cent("1,5 %") == 1.5
    with pytest.raises(InputError, match="not a length"):
        parse_length("1/0", "mm")


def test_lists_of_sizes():
    assert parse_sizes("40-42,44") == (40, 41, 42, 44)
    assert (
        parse_sizes("7;7,5;8") == parse_sizes("7:8:0.5") == parse_sizes("7,7 1/2,8") == (7, 7.5, 8)
    )
    with pytest.raises(InputError, match="not a list of sizes"):
        parse_sizes("small")


@pytest.mark.parametrize("parse", [parse_sizes, parse_positions])
def test_decimal_commas_in_a_list_get_a_question(parse):
    with pytest.raises(InputError, match="seem to mark decimals"):
        parse("7,7,5,8,8,5")
    assert len(parse("50,10,30")) == 3


@pytest.mark.parametrize(
    ("text", "inches"),
    [
        ("6'", 72), ("6'3\"", 75), ("6'-3 1/2\"", 75.5), ("6 ft 3 in", 75), ("6ft3", 75),
        ("-6' 3\"", -75), ('1/4"', 0.25), ("-1/4in", -0.25), ("1 1/2in", 1.5), ("1-1/2''", 1.5),
        ("6.5 feet", 78), ("6\u2019 3\u201d", 75), ("3 inches", 3), ("0' 1/2\"", 0.5),
        ("3' 3\" + 3/8\"", 39.375), ('3" + 3/8"', 3.375),
    ],
)  # fmt: skip
def test_feet_and_inches_as_they_are_typed(text, inches):
    assert parse_length(text, "m") == pytest.approx(25.4 * inches)


@pytest.mark.parametrize("text", ["6' 13\"", "6' 3'", "6 ft 30 mm", "6.5' 3\"", "3\" 6'", "'"])
def test_doubtful_feet_and_inches_are_refused(text):
    with pytest.raises(InputError, match="not a length"):
        parse_length(text, "m")


def test_a_mixed_number_in_a_tool_is_no_improper_fraction():
    assert Tool.parse("flat:1 1/2in").diameter == pytest.approx(38.1)


def test_bare_numbers_are_imperial_where_results_are():
    with shown_units(imperial=True):
        assert kinds.METRES.parse("2") == pytest.approx(609.6)
        assert kinds.MILLIMETRES.parse("2") == pytest.approx(50.8)
        assert kinds.POSITIONS.parse("1,2m") == pytest.approx((304.8, 2000))
        assert parse_in(FEED, "100") == parse_in(FEED, "2540mm/min") == pytest.approx(2540)
        assert parse_in(DENSITY, "62.428") == pytest.approx(1, rel=1e-5)
        assert parse_mass("2240 lb") == pytest.approx(parse_mass("1LT"))
        assert parse_mass("1") == parse_mass("1LT") == pytest.approx(1.016047)
    assert (parse_mass("12"), parse_mass("500kg"), kinds.METRES.parse("2")) == (12, 0.5, 2000)


@pytest.mark.parametrize("spec", ["g", ".2g", ".3g", ".0f", ".3f"])
def test_a_converted_bound_still_holds(spec):
    for millimetres in 10 ** np.random.default_rng(0).uniform(-9, 6, 200):
        amount = MM(millimetres)
        assert format(amount.up, spec) == f"{millimetres:{spec}} mm"
        with shown_units(imperial=True):
            up, down = (float(own.figures(spec)) for own in (amount.up, amount.down))
        assert down * (1 - 1e-9) <= millimetres / 25.4 <= up * (1 + 1e-9)
        assert up - down <= (0.1 * up if spec.endswith("g") else 10 ** -int(spec[1]) / 25.4)


def test_round_inches_stay_round():
    with shown_units(imperial=True):
        assert (
            f"{MM(6.35).up:.2g}, {MM(26.19375):g}, {MM(10):g}" == "0.25 in, 1.03125 in, 0.3937 in"
        )
    labels = [feet_and_inches(25.4 * inches) for inches in (0, 24, 4.5, -42, 12.25, 11.999, 14.3)]
    assert labels == ["0", "2'", '4 1/2"', "-3' 6\"", "1' 0 1/4\"", "1'", "1' 2.3\""]
