"""The ground, water and loads round the wall, for the drawing."""

import math
from collections.abc import Iterator

from retwall_cad.core.measures import Measures
from retwall_cad.soil.strata import Soil
from retwall_cad.structures.wall.analysis.design import WallDesign
from retwall_cad.structures.wall.loads.reactions import reactions
from retwall_cad.structures.wall.model import Boundary, Load, Support, Surroundings


def _values(soil: Soil, units: Measures) -> str:
    return f"{units.text(soil.unit_weight, 'kN/m³')}, {soil.friction_angle:g}°" + (
        f", c {units.text(soil.cohesion, 'kPa')}" if soil.cohesion else ""
    )


def _layers(
    soils: tuple[Soil, ...], surface: float, name: str, units: Measures
) -> Iterator[Boundary]:
    """The top of each layer that the wall reaches, where there is more than one."""
    level = 1000 * surface
    for number, soil in enumerate(soils if len(soils) > 1 else (), 1):
        if level > 0:
            bottom = max(level - 1000 * soil.thickness, 0) if number < len(soils) else 0.0
            yield Boundary(level, bottom, (f"{name} {number}", _values(soil, units)))
        level -= 1000 * soil.thickness


def _loads(design: WallDesign) -> Iterator[Load]:
    loads, text = design.basis.spec.loads, design.basis.units.text
    uniform = ((loads.surcharge, "LIVE"), (loads.dead_surcharge, "DEAD"))
    if words := [f"{text(size, 'kPa')} {kind}" for size, kind in uniform if size]:
        yield Load(0, math.inf, f"SURCHARGE {', '.join(words)}")
    for strip in loads.strips:
        near = 1000 * strip.distance
        yield Load(
            near, near + 1000 * strip.width, f"{text(strip.pressure, 'kPa')} {strip.kind.upper()}"
        )
    for unit, held in (("kN/m", loads.lines), ("kN", loads.points)):
        for each in held:
            yield Load(
                1000 * each.distance,
                1000 * each.distance,
                f"{text(each.load, unit)} {each.kind.upper()}",
            )


def site_around(design: WallDesign) -> Surroundings:
    g, spec, site = design.geometry, design.basis.spec, design.basis.site
    units = design.basis.units
    return Surroundings(
        front_ground=1000 * g.founding_depth,
        front_fall=spec.foundation.slope,
        slope=site.method.slope,
        slope_height=1000 * site.method.slope_height,
        water=(1000 * spec.water.front, 1000 * spec.water.behind),
        layers=(
            tuple(_layers(site.foundation_soils, g.founding_depth, "GROUND", units)),
            tuple(_layers(site.fill_soils, g.height, "FILL", units)),
        ),
        loads=tuple(_loads(design)),
        datum=None if spec.wall.top_level is None else spec.wall.top_level - g.height,
        loaded_on_top=site.loaded_on_top,
        supports=tuple(
            Support(
                1000 * r.level, (name.upper(), f"{units.at_least(r.design_force, 'kN/m')} FACTORED")
            )
            for name, r in reactions(design.basis, g).items()
        ),
    )
