"""Other people's networks, measured on the exported STEP file."""

import numpy as np
import pytest
from measuring import distances, face_points, largest_angle, through_file

from hullworkbench import fit_network, load_curves, network_shape


def test_every_real_network_gives_a_smooth_shell_on_its_curves(data, tmp_path):
    paths = sorted((data / "networks").glob("*.step"))
    assert len(paths) >= 3
    for path in paths:
        curves = load_curves(path)[0]
        network = fit_network(curves)
        shape = through_file(network_shape(network), tmp_path)
        assert shape.isValid(), path.name
        assert len(shape.Shells) == 1, path.name
        assert largest_angle(shape) <= 0.001, path.name
        middles = [c.points(np.array([0.63, 0.37]) @ c.knots[[0, -1], None])[0] for c in curves]
        misses = distances(shape.Shells[0], middles[:: max(len(middles) // 5, 1)])
        assert misses == pytest.approx(0, abs=network.tolerance), path.name


def off_sphere(x, y, z):
    return np.sqrt(x**2 + y**2 + z**2) - 1000


TRUTHS = {
    "half_cone": (lambda x, y, z: np.hypot(y, z) - 600 + 0.15 * x, 0.1),
    "octant": (off_sphere, 1),
    "globe": (off_sphere, 1),
    "tube_one_seam": (lambda x, y, z: np.hypot(y, z) - 1000, 0.1),
    "stations_only": (lambda x, y, z: y - 500 * (1 - (x / 5000) ** 2) * (1 - (z / 625) ** 2), 1),
}


@pytest.mark.parametrize("name", TRUTHS)
def test_the_cases_lie_on_their_true_surfaces(name, data, tmp_path):
    curves = load_curves(data.parent / f"cases/networks/{name}.step")[0]
    shape = through_file(network_shape(fit_network(curves)), tmp_path)
    miss, limit = TRUTHS[name]
    assert np.abs(miss(*face_points(shape).T)).max() < limit
    assert largest_angle(shape) <= 0.001


@pytest.mark.parametrize(
    "name",
    [
        "data/networks/wing.brep",
        *(f"cases/networks/rudder_{edge}.step" for edge in ("sharp", "blunt")),
    ],
)
def test_real_foils_give_shells_and_solids(name, data, tmp_path):
    curves = load_curves(data.parent / name)[0]
    assert len(network_shape(fit_network(curves)).Faces) == 2
    network = fit_network(curves, cap=True)
    solid = through_file(network_shape(network), tmp_path).Solids[0]
    assert solid.isValid()
    middles = [c.points(np.array([0.63, 0.37]) @ c.knots[[0, -1], None])[0] for c in curves]
    assert distances(solid.Shells[0], middles).max() < network.tolerance
