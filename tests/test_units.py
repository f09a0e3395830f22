"""Numbers and lists as people type them."""

import pytest

from hullworkbench import InputError, Tool
from hullworkbench.jobs.kinds import parse_per_cent as per_cent
from hullworkbench.units import parse_length, parse_positions, parse_sizes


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
