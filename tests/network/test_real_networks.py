"""Other people's networks, measured on the exported STEP file."""

import numpy as np
import pytest
from measuring import distances, largest_angle, through_file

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
