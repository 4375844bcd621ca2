"""The report's figures, each a caption and primitives in mm on paper."""

from collections.abc import Iterator

import numpy as np
import shapely

from retwall_cad.core.model import Point
from retwall_cad.drafting import ground
from retwall_cad.drafting.bars import bent, each_bar
from retwall_cad.drafting.primitives import Circle, Line, Primitive, Text
from retwall_cad.report.chart import FLAT, SMALL, UPRIGHT, Axis, Curve, Figure, chart
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.method import method_of
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.report.curves import (
    Profile,
    base_pressure,
    earth_pressure,
    stem_shears,
)
from retwall_cad.structures.wall.result import WallResult
from retwall_cad.structures.wall.stability.slip import SEISMIC, ground_lines
from retwall_cad.structures.wall.verification import capacities

UP_THE_STEM = Axis("Above the base", "m")
CURVES = ("first", "second", "third", "fourth")


def _wall(model: Model, scale: float) -> Iterator[Primitive]:
    yield from ground.outline(shapely.transform(model.section, lambda xz: xz / scale), "concrete")
    for rib in model.ribs[:1]:
        yield Line(tuple((x / scale, z / scale) for x, z in rib.outline), "beyond", closed=True)


def _surface(wall: WallDesign, reach: float, scale: float) -> Iterator[Primitive]:
    for line in ground_lines(wall.basis, wall.geometry, reach):
        yield Line(tuple((1000 * x / scale, 1000 * z / scale) for x, z in line), "ground")


def section(result: WallResult, size: tuple[float, float]) -> list[Primitive]:
    """Its sizes stand beside it on the page."""
    model, g = result.model, result.wall.geometry
    reach = 0.2 * g.height
    highest = ground_lines(result.wall.basis, g, reach)[1][:, 1].max() + g.key_depth
    scale = 1000 * max((g.base_width + 2 * reach) / size[0], highest / size[1])
    items = [*_wall(model, scale), *_surface(result.wall, reach, scale)]
    for side, level in zip(
        (-reach, g.base_width + reach), model.set_out.surroundings.water, strict=True
    ):
        ends = (1000 * side / scale, level / scale), (1000 * g.top_back / scale, level / scale)
        if level:
            items.append(Line(ends, "water"))
    for group in (each for each in model.bars if each.structural and not each.tie):
        if group.longitudinal:
            places = {(round(bar[0][0], -1), round(bar[0][2], -1)) for bar in each_bar(group)}
            items += [Circle((x / scale, z / scale), 0.15, "bars", True) for x, z in sorted(places)]
        else:
            path: list[Point] = [(x / scale, z / scale) for x, _, z in group.runs[0].path]
            items.append(bent(path, group.centre_radius / scale, "bars"))
    return items


def _curves(found: dict[str, Profile], swapped: bool = False) -> list[Curve]:
    return [
        Curve(name, *(profile if swapped else profile[::-1]), layer)
        for (name, profile), layer in zip(found.items(), CURVES, strict=False)
    ]


def up_the_stem(wall: WallDesign, caption: str, axis: Axis, found: dict[str, Profile]) -> Figure:
    return Figure(caption, chart(wall.basis.units, _curves(found), axis, UP_THE_STEM, UPRIGHT))


def _pressures(wall: WallDesign) -> Iterator[Figure]:
    curves, units = _curves(earth_pressure(wall)), wall.basis.units
    caption = "Unfactored pressure of earth and water on the plane through the heel's end."
    axes = Axis("Level pressure", "kPa"), Axis("Above the underside", "m")
    yield Figure(caption, chart(units, curves, *axes, UPRIGHT))
    curves = _curves(base_pressure(wall), swapped=True)
    if allowed := wall.basis.spec.foundation.allowable_bearing:
        curves.append(
            Curve("Allowable, static", [0, wall.geometry.base_width], [allowed] * 2, "levels")
        )
    axes = Axis("From the toe", "m"), Axis("Pressure", "kPa")
    yield Figure("Unfactored pressure under the base.", chart(units, curves, *axes, FLAT))


def _moments(result: WallResult) -> Iterator[Figure]:
    wall, joint = result.wall, 1000 * result.wall.geometry.base_thickness
    found = capacities(result.model, wall.cuts, wall.basis.code)
    cuts = {"stem": [cut.level for cut in wall.steel.stem.cuts] if wall.steel else []}
    cuts["rib"] = (
        [cut["level"] for cut in wall.members["rib"].further["cutoffs"]]
        if wall.geometry.ribs
        else []
    )
    for member, unit in (("rib", "kNm"), ("stem", "kNm/m")):
        rows = np.array(sorted(found.get(member, ())))
        if len(rows) < 2:
            continue
        levels = (rows[:, 0] - joint) / 1000
        curves = [Curve("Design moment", rows[:, 1], levels, "first")]
        curves.append(Curve("Capacity of the bars as placed", rows[:, 2], levels, "second"))
        if member == "stem" and len(front := np.array(sorted(found.get("front", ())))) > 1:
            curves.append(
                Curve(
                    "Design moment, front face", -front[:, 1], (front[:, 0] - joint) / 1000, "third"
                )
            )
            curves.append(
                Curve("Its capacity", -front[:, 2], (front[:, 0] - joint) / 1000, "fourth")
            )
        marks = [(level / 1000, f"cut-off {n}") for n, level in enumerate(cuts[member], 1)]
        what = "the rib that carries most" if member == "rib" else "the stem"
        caption = f"Moment up {what}. A bar counts as far as it is developed."
        if wall.basis.spec.wall.kind.massive:
            caption = "The moment up the stem that its weight does not hold."
        axes = Axis("Moment", unit), UP_THE_STEM
        yield Figure(caption, chart(wall.basis.units, curves, *axes, UPRIGHT, marks))


def _slips(result: WallResult) -> Iterator[Figure]:
    for name, slip in result.wall.slips.items():
        g = result.wall.geometry
        reach = max(slip.radius - slip.x, slip.x + slip.radius - g.base_width, 1.0)
        surface = np.concatenate(ground_lines(result.wall.basis, g, reach))
        angles = np.linspace(np.pi, 2 * np.pi, 361)
        arc = np.column_stack(
            [slip.x + slip.radius * np.cos(angles), slip.z + slip.radius * np.sin(angles)]
        )
        arc = arc[arc[:, 1] <= np.interp(arc[:, 0], *surface.T)]
        reach = 1.1 * max(-arc[0, 0], arc[-1, 0] - g.base_width)
        tallness = max(slip.z, surface[:, 1].max()) - arc[:, 1].min()
        scale = 1000 * max((g.base_width + 2 * reach) / 78, tallness / 75)
        centre, *points = (
            (1000 * x / scale, 1000 * z / scale) for x, z in [(slip.x, slip.z), *arc]
        )
        items = [*_wall(result.model, scale), *_surface(result.wall, reach, scale)]
        items += [Line(tuple(points), "first"), Line((points[0], centre, points[-1]), "levels")]
        items.append(Text(f"F = {slip.bishop:.2f}", (centre[0], centre[1] + 1.5), SMALL, "centre"))
        caption = f"The critical slip circle{' in an earthquake' if name == SEISMIC else ''}:"
        x, z, radius = (
            result.wall.basis.units.text(v, "m", ".2f") for v in (slip.x, slip.z, slip.radius)
        )
        caption += f" centre {x} from the toe and {z} up, radius {radius}."
        yield Figure(f"{caption} Bishop {slip.bishop:.3f}, Fellenius {slip.fellenius:.3f}.", items)


def figures(result: WallResult) -> Iterator[Figure]:
    wall = result.wall
    yield from _pressures(wall)
    yield from _moments(result)
    if own := method_of(result.spec.wall.kind).figures:
        yield from own(wall)
    else:
        yield up_the_stem(wall, "Shear up the stem.", Axis("Shear", "kN/m"), stem_shears(wall))
    yield from _slips(result)
