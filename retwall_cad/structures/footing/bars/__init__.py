"""The concrete and the whole cage."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from retwall_cad.core.model import BLINDING, Element, Point, Prism
from retwall_cad.detailing.marks import marked
from retwall_cad.detailing.sets import BarSet, groups
from retwall_cad.detailing.shapes import bendable
from retwall_cad.structures.footing.analysis.design import FootingDesign
from retwall_cad.structures.footing.bars import transverse as transverse
from retwall_cad.structures.footing.bars.chairs import placed_chairs
from retwall_cad.structures.footing.bars.columns import ColumnBars, in_the_way
from retwall_cad.structures.footing.bars.links import BeamLinks
from retwall_cad.structures.footing.bars.longitudinal import LongBars
from retwall_cad.structures.footing.basis import faces
from retwall_cad.structures.footing.model import MEMBERS, FootingModel, footprint


def _mm(metres: float) -> float:
    return round(1000 * float(metres), 3)


def _box(width: float, bottom: float, top: float) -> tuple[Point, ...]:
    x, low, high = map(_mm, (width / 2, bottom, top))
    return (-x, low), (x, low), (x, high), (-x, high)


def _concrete(design: FootingDesign) -> Iterator[Prism]:
    shape, length = design.shape, _mm(design.shape.length)
    far = _box(shape.far_width, 0, shape.thickness) if shape.tapers else ()
    yield Prism("footing", _box(shape.width, 0, shape.thickness), 0.0, length, end_outline=far)
    if shape.beam_width:
        outline = _box(shape.beam_width, shape.thickness, shape.depth)
        yield Prism("beam", outline, 0.0, length, element=Element.BEAM)


def _sets(
    design: FootingDesign, model: FootingModel, columns: Sequence[ColumnBars]
) -> Iterator[BarSet]:
    steel, long = design.steel, LongBars(design)

    def taken(with_links: bool) -> list[tuple[float, float]]:
        return [each for bars in steel.starters for each in bars.taken(design.basis, 1, with_links)]

    links = steel.links and BeamLinks(design, steel.links)
    main = [bars for layer in (steel.bottom, steel.top) for bars in long.layer(layer) if bars.paths]
    plan, starters = footprint(model.concrete[0]), list[BarSet]()
    for column in columns:
        starters.append(column.starters(plan, list(in_the_way([*main, *starters], design))))
    feet = list(in_the_way(starters, design))
    yield from (*transverse.bottom_bars(design), *main)
    if links:
        yield from (
            *long.beside_the_beam(),
            *long.up_the_sides(),
            *links.sets(taken(with_links=True), feet),
        )
    else:
        yield transverse.top_bars(design, taken(with_links=False))
        yield placed_chairs(design, [*feet, *map(footprint, model.columns)])
    for column, bars in zip(columns, starters, strict=True):
        yield from (bars, column.links(long.side_levels))


def detail_footing(design: FootingDesign) -> FootingModel:
    """It has no bars if one of them has no space to be bent."""
    basis, depth = design.basis, design.shape.depth
    columns = [ColumnBars(design, each) for each in design.steel.starters]
    stubs = tuple(
        Prism(
            "column", _box(column.size.width, depth, depth + bars.lap / 1000), _mm(start), _mm(end)
        )
        for column, bars in zip(basis.columns, columns, strict=True)
        for start, end in [faces(column)]
    )
    boundary = basis.spec.footing.far_boundary
    covers = basis.cover, basis.spec.materials.cover
    founded = basis.spec.footing.founding_depth
    ground = _mm(max(founded, depth)) if founded else None
    concrete, far = tuple(_concrete(design)), boundary and _mm(boundary)
    bare = FootingModel(concrete, (), stubs, *covers, _mm(BLINDING), far, ground)
    sets = list(_sets(design, bare, columns))
    if not all(
        bendable(basis.code, each.diameter, basis.code.bend_radius(each.diameter), path, True)
        for each in sets
        for path in each.paths
        if len(path) > 2
    ):
        return bare
    return replace(bare, bars=tuple(marked(groups(basis.code, sets), MEMBERS, basis.code.units)))
