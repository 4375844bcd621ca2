"""A massive wall's battered back under a slope, against wedges cut from coordinates."""

import numpy as np
import pytest

from retwall_cad.soil import wedge
from retwall_cad.soil.active import Method, Plane
from retwall_cad.soil.diagram import thrust
from retwall_cad.soil.strata import Stratum


def horizontal_thrust(slope, alpha, friction, flooded):
    """On a face 1 m high, of soil that weighs 20 and has an angle of 30 degrees."""
    phi, rise, run, push = (
        np.radians(30),
        *np.tan(np.radians((slope, alpha))),
        np.radians(friction + alpha),
    )
    x = np.linspace(0.01, 30, 30_000)
    plane = np.arctan2(1 + rise * x, x - run)
    at_the_top = run + 1 / np.tan(plane)
    weight = 20 * x * (1 + rise * run) / 2 - 10 * flooded * at_the_top / 2
    return (weight * np.sin(plane - phi) / np.cos(plane - phi - push) * np.cos(push)).max()


def ours(slope, alpha, friction, flooded):
    method = Method("coulomb", slope, np.inf, friction, None, 0)
    soil = Stratum(0, np.inf, 20, 20 - 10 * flooded, 30, 0)
    return thrust(Plane(method, [soil], 1, 0.0, alpha).soil(0, 1), 1).force


@pytest.mark.parametrize(("slope", "alpha"), [(10, 10), (10, 20), (25, 10), (25, 16)])
def test_flooded_fill_behind_a_leaning_back(slope, alpha):
    assert ours(slope, alpha, 20, 1) == pytest.approx(
        horizontal_thrust(slope, alpha, 20, 1), rel=0.005
    )
    assert wedge.under_water(30, 20, slope, 0.5, alpha)[0] * 10 == pytest.approx(
        horizontal_thrust(slope, alpha, 20, 0), rel=0.002
    )


@pytest.mark.parametrize("alpha", [33, 40, 50])
def test_a_flat_back_under_a_slope_takes_no_less_than_rankines_thrust(alpha):
    # Das's table gives Ka = 0.4936 for 30 degrees under a slope of 25.
    upright = 1 + np.tan(np.radians(alpha)) * np.tan(np.radians(25))
    rankine = 0.4936 * np.cos(np.radians(25)) * 10 * upright**2
    assert 0.998 * rankine <= ours(25, alpha, 30, 0) <= 1.1 * rankine


@pytest.mark.parametrize(("slope", "slip_plane"), [(0, 30), (10, 24.84), (25, 13.65)])
def test_wall_friction_counts_until_the_back_is_flatter_than_rankines_slip_plane(slope, slip_plane):
    """The plane's alpha is from Mohr's circle, for a friction angle of 30 degrees."""

    def friction(alpha):
        soil = Stratum(0, 1, 20, 20, 30, 0)
        return Plane(
            Method("coulomb", slope, np.inf, 89, None, 0), [soil], 1, 0.0, alpha
        )._friction_on_plane(30)

    assert friction(slip_plane - 0.1) == 89
    # On a slip plane the stress leans at the friction angle.
    assert friction(slip_plane + 0.1) == pytest.approx(30, abs=0.01)
