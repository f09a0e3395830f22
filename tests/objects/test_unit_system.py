"""Results follow the unit system of their document."""

import pytest

from hullworkbench.objects.unit_system import in_units_of
from hullworkbench.units import is_imperial


@pytest.mark.parametrize("system", range(10))
def test_the_systems_that_name_inches_or_feet_are_imperial(document, system):
    document.UnitSystem = system
    with in_units_of(document):
        assert is_imperial() == any(unit in document.UnitSystem for unit in ("(in", "(ft"))
    assert not is_imperial()
