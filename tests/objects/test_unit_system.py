"""Results follow the unit system of their document."""

import Part
import pytest

from hullworkbench.objects.analysis import HydrostaticsFeature, PlatingFeature
from hullworkbench.objects.feature import add_shape, new_document
from hullworkbench.objects.results import outputs_of, refresh
from hullworkbench.objects.spreadsheets import is_spreadsheet
from hullworkbench.objects.unit_system import in_units_of
from hullworkbench.units import is_imperial, shown_units


@pytest.mark.parametrize("system", range(10))
def test_the_systems_that_name_inches_or_feet_are_imperial(document, system):
    document.UnitSystem = system
    with in_units_of(document):
        assert is_imperial() == any(unit in document.UnitSystem for unit in ("(in", "(ft"))
    assert not is_imperial()


def table_of(item):
    return next(filter(is_spreadsheet, outputs_of(item)))


def test_results_follow_a_change_of_units_when_they_are_next_worked_out(document):
    box = add_shape(document, Part.makeBox(3048, 1524, 914.4), "Box")
    floating = HydrostaticsFeature.add(document, Source=box, Drafts=[609.6])
    plating = PlatingFeature.add(document, Source=box)
    document.recompute()
    document.UnitSystem = 5
    assert [item.Name for item in document.Objects if "Touched" in item.State] == []
    assert (table_of(floating).A2, table_of(plating).D1) == ("Volume (m3)", "Area (m2)")
    box.touch()
    document.recompute()
    assert table_of(floating).A2 == "Volume (ft3)"
    assert table_of(floating).get("B2") == pytest.approx(100)
    assert (plating.OutOfDate, table_of(plating).D1) == (False, "Area (m2)")
    refresh(plating)
    assert (plating.OutOfDate, table_of(plating).D1) == (False, "Area (ft2)")


def test_a_document_that_the_shell_writes_in_imperial_units_stays_so():
    with shown_units(imperial=True), new_document("Written") as document:
        assert document.UnitSystem.startswith("Imperial decimal")
