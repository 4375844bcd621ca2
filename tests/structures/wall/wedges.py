"""Sliding of a keyed wall, worked from result.json and its drawn outlines alone.

Each free body is a polygon. Its equilibrium is solved along the plane and square to it, as two
linear equations. For one dry fill on one dry soil, with a surcharge and a level or endless slope.
"""

import math

import numpy as np
import shapely


def _rankine(phi, beta):
    """Horizontal."""
    c, root = math.cos(beta), math.sqrt(math.cos(beta) ** 2 - math.cos(phi) ** 2)
    return c * c * (c - root) / (c + root)


def _force_to_slide(weight, phi, alpha):
    """The push and the normal force, with full friction on a plane that rises at alpha."""
    along = [math.cos(alpha), -math.tan(phi)]
    square = [-math.sin(alpha), 1]
    loads = [weight * math.sin(alpha), weight * math.cos(alpha)]
    return np.linalg.solve([along, square], loads)[0]


def factors_on_planes(file, data, concrete=25.0, disturbed=0.3):
    """Resistance over thrust, unfactored: on the level plane, and on the plane up to the toe."""
    fill, ground, g = file["backfill"], file["foundation"], data["geometry"]
    phi_fill, beta = math.radians(fill["friction_angle"]), math.radians(fill.get("slope", 0))
    phi = math.radians(ground.get("friction_angle", 0)) or math.atan(ground["base_friction"])
    gamma, width, depth = ground.get("unit_weight", 18), g["base_width"], g["key"]["depth"]
    parts = {p["member"]: shapely.Polygon(np.array(p["outline"]) / 1000) for p in data["concrete"]}
    _, foot, top, _, _ = parts["stem"].exterior.coords
    crest = top[1] + (width - top[0]) * math.tan(beta)
    over_heel = shapely.Polygon([foot, (width, foot[1]), (width, crest), top]).area
    k, surcharge = _rankine(phi_fill, beta), file.get("loads", {}).get("surcharge", 0)
    k_below = k + max(_rankine(phi, 0) - _rankine(phi_fill, 0), 0)
    above = k * (fill["unit_weight"] * crest / 2 + surcharge) * crest
    below = k_below * (fill["unit_weight"] * crest + surcharge + gamma * depth / 2) * depth
    wall = concrete * sum(parts[name].area for name in ("stem", "base", "key"))
    wall += fill["unit_weight"] * over_heel + above * math.tan(beta)

    def passive(below_base):
        height = max(g["founding_depth"] - disturbed + below_base, 0)
        return gamma * height**2 / 2 / _rankine(phi, 0)

    offset = g["key"]["offset"]
    block = shapely.box(0, -depth, width, 0).difference(parts["key"])
    level = _force_to_slide(wall + gamma * block.area, phi, 0) + passive(depth)
    alpha, rising = math.atan2(depth, offset), math.inf
    if alpha + phi < math.pi / 2:
        rising = _force_to_slide(wall + gamma * offset * depth / 2, phi, alpha) + passive(0)
    return level / (above + below), rising / (above + below)
