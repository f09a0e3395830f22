"""Boatbuilders' tables, whose keel, chine and sheer are known all along."""

import numpy as np
import pytest
from measuring import distances

from hullworkbench import InputError, fit_hull, hull_shape, read_offsets, save_shape

HEADINGS = "Stn,X (mm),Keel height,Chine half breadth,Chine height,Sheer half breadth,Sheer height"


def lines(t, stem):
    """Keel, chine and sheer at shares of the length, with a stem of this half breadth."""
    x, fine = 6000 * t, 1 - t**3
    return np.array(
        [
            [x, 0 * t, 350 * t**3],
            [x, stem + 850 * fine, 200 + 350 * t**3],
            [x, stem + 1050 * fine, 800 + 200 * t**2],
        ]
    ).transpose(2, 0, 1)


def table(path, stem=0):
    rows = [
        f"{number}," + ",".join(f"{value:.1f}" for value in (*keel[::2], *chine[1:], *sheer[1:]))
        for number, (keel, chine, sheer) in enumerate(lines(np.linspace(0, 1, 11), stem))
    ]
    path.write_text("\n".join([HEADINGS, *rows]))
    return path


@pytest.mark.parametrize("stem", [0, 20])
def test_each_line_runs_to_its_own_place_on_the_stem(tmp_path, stem):
    shape = hull_shape(fit_hull(read_offsets(table(tmp_path / "boat.csv", stem))))
    keel, chine, sheer = lines(np.linspace(0.8, 1, 9), stem).swapaxes(0, 1)
    panels = np.vstack([keel, (keel + chine) / 2, chine, (chine + sheer) / 2, sheer])
    assert shape.isValid()
    assert distances(shape.Shells[0], panels).max() < 2
    assert shape.optimalBoundingBox().XMax == pytest.approx(6000, abs=2)


@pytest.mark.parametrize("above", ["Skiff, drawn 2024\n\n", "sep=,\n"])
def test_titles_do_not_turn_station_numbers_into_positions(tmp_path, above):
    path = table(tmp_path / "boat.csv")
    path.write_text(above + path.read_text().replace("\n3,1800.0,", "\n3,,"))
    offsets = read_offsets(path)
    assert offsets.length == 6000
    assert "has no position, and is left out" in offsets.notes[0]


def test_a_station_called_stem_gets_a_question(tmp_path):
    path = table(tmp_path / "boat.csv")
    rows = [row.split(",") for row in path.read_text().replace("\n10,", "\nStem,").splitlines()]
    path.write_text("\n".join(",".join(row[:1] + row[2:]) for row in rows))
    with pytest.raises(InputError, match="'Stem' does not say where that station is"):
        read_offsets(path, length=6000, units="mm")


def test_lone_feet_and_lone_inches_are_read_with_the_rest(tmp_path):
    rows = [
        HEADINGS.replace("Stn,X (mm)", "X (ft)"),
        """0,1/2",1' 8",6",2',1' 9\"""",
        """5,0",2' 1",4 1/2",2' 6",1' 8\"""",
        """10,2",1' 9",5",2' 2",2'""",
    ]
    (tmp_path / "boat.csv").write_text("\n".join(rows))
    inches = read_offsets(tmp_path / "boat.csv").points / 25.4
    assert inches[:, 2] == pytest.approx([0.5, 6, 21, 0, 4.5, 20, 2, 5, 24])
    assert inches[2] == pytest.approx([0, 24, 21])


def test_a_sunken_deck_edge_and_a_density_in_kilograms_get_warnings(command, tmp_path):
    shape = tmp_path / "boat.step"
    save_shape(hull_shape(fit_hull(read_offsets(table(tmp_path / "boat.csv")))), shape)
    assert command("hydrostatics", shape, "--draft", "0.75")["warnings"] == []
    density, deck = command("hydrostatics", shape, "--draft", "0.9", "--density", "1025")[
        "warnings"
    ]
    assert "1025 t/m3" in density
    assert "over 0.80" in deck
