"""From a profile to the whole wall."""

from bisect import bisect_left
from collections.abc import Sequence

import numpy as np

from retwall_cad.core.measures import MEASURES
from retwall_cad.core.model import BarGroup
from retwall_cad.core.rounding import round_up
from retwall_cad.core.running import Runner
from retwall_cad.schedule import make_schedule
from retwall_cad.structures.alignment.analysis import (
    at_height,
    make_section,
    search,
    settled,
    typical_length,
)
from retwall_cad.structures.alignment.bars import assembly
from retwall_cad.structures.alignment.inputs.keys import AlignmentSpec
from retwall_cad.structures.alignment.inputs.panels import Panel, founding_depth, panels
from retwall_cad.structures.alignment.result import LongWall, Stretch, setting_out_line
from retwall_cad.structures.alignment.sizing import Grouping, groupings, worthwhile
from retwall_cad.structures.wall.method import wall_basis
from retwall_cad.structures.wall.model import Model

# Sections are whole multiples of this high, and retain at least this much.
HEIGHT_STEP, LEAST_RETAINED = 0.1, 0.3
PROBES = 3


def _groupings(
    spec: AlignmentSpec, found: Sequence[Panel], needed: Sequence[float], run: Runner
) -> list[Grouping]:
    """Costs come from a parabola through a few trial designs."""
    heights = sorted(set(needed))
    tried = np.unique(
        np.array(heights)[np.linspace(0, len(heights) - 1, PROBES).round().astype(int)]
    )
    specs = [at_height(spec, float(height), typical_length(found)) for height in tried]
    basis, designs = wall_basis(specs[0]), list(run("trial sections", search, specs))
    rates = np.polyval(
        np.polyfit(tried, [d.cost / d.geometry.length for d in designs], len(tried) - 1), heights
    )
    # What is cut from the top of a stem is saved.
    top = (
        basis.spec.objective.concrete * designs[0].geometry.stem_top
        + 2 * basis.spec.objective.formwork
    )
    lengths = np.bincount(np.searchsorted(heights, needed), [panel.length for panel in found])
    built = top * sum(panel.length * sum(panel.heights) / 2 for panel in found)
    net = np.maximum.accumulate(rates - top * np.array(heights))
    return [
        each._replace(cost=each.cost + built)
        for each in groupings(heights, lengths, net, int(spec.alignment.sections))
    ]


def design(asked: AlignmentSpec, run: Runner) -> LongWall:
    spec = settled(asked)
    get, step = spec.get, MEASURES[spec.units].even(HEIGHT_STEP)
    found, least = panels(spec.stations, get), founding_depth(get) + LEAST_RETAINED
    needed = [float(round_up(max(*panel.heights, least), step)) for panel in found]
    options = _groupings(spec, found, needed, run)
    heights = worthwhile(options).heights
    members: list[dict[int, Panel]] = [{} for _ in heights]
    for number, (panel, height) in enumerate(zip(found, needed, strict=True), 1):
        members[bisect_left(heights, height)][number] = panel
    specs = [
        at_height(spec, h, typical_length([*held.values()]))
        for h, held in zip(heights, members, strict=True)
    ]
    sections, stretches, concrete = {}, [], {}
    bars: list[BarGroup] = []
    for number, (its_spec, sized) in enumerate(
        zip(specs, run("sections", search, specs), strict=True), 1
    ):
        held, name = members[number - 1], f"S{number}"
        result, models = make_section(its_spec, sized, number, held)
        sections[name], line, placed = result, setting_out_line(result.wall.geometry), []
        for (panel_number, panel), model in zip(held.items(), models, strict=True):
            origin = -1000 * line, 1000 * (panel.start - found[0].start), 1000 * panel.base
            placed.append(assembly.Placed(model, origin))
            stretches.append(Stretch(panel_number, name, panel))
            concrete[panel_number] = list(assembly.prisms(placed[-1]))
        bars += assembly.bars(result.model, number, placed)
    prisms = tuple(prism for _, held_prisms in sorted(concrete.items()) for prism in held_prisms)
    model = Model(prisms, tuple(bars), result.model.set_out)
    checks = tuple(c.within(name) for name, each in sections.items() for c in each.checks)
    schedule = make_schedule(model.bars, result.code.units)
    return LongWall(
        model, schedule, checks, asked, sections, tuple(sorted(stretches)), tuple(options)
    )
