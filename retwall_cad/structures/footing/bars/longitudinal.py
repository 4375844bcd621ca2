"""The bars along a footing, lapped where they are least used if stock is too short."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from retwall_cad.core import Num
from retwall_cad.core.intervals import Interval
from retwall_cad.core.model import Path, Use
from retwall_cad.core.rounding import round_up
from retwall_cad.detailing.rows import SHORTEST_PIECE, evenly
from retwall_cad.detailing.sets import BarSet
from retwall_cad.detailing.spreading import packed
from retwall_cad.members.strip import END_SETBACK, TOUCH
from retwall_cad.structures.footing.analysis.clear_space import (
    edge_inset,
    in_a_corner,
    slab_halves,
    slant,
)
from retwall_cad.structures.footing.analysis.design import FootingDesign
from retwall_cad.structures.footing.analysis.layer import ClearSpace, Extents, Layer

# From a beam's top and bottom bars to the first bar up its side.
TO_A_SIDE_BAR = 175.0


class LongBars:
    def __init__(self, design: FootingDesign) -> None:
        self._design, self._code, self._shape = design, design.basis.code, design.shape
        self._length, self._depth = 1000 * design.shape.length, 1000 * design.shape.depth

    def _beside(self, size: float) -> float:
        """How far a straight lapped bar steps aside; 0 if none is lapped."""
        longest = slant(self._shape) * self._length - 2 * self._design.basis.cover
        return size + TOUCH if longest > self._code.stock_length - END_SETBACK else 0.0

    def _joints(self, bars: BarSet, reach: Interval, leg: float, lap: float) -> list[float]:
        """Where each lap starts, in all the bars of a set."""
        envelope, step = self._design.envelope, self._code.units.even(50)
        ys, used = 1000 * envelope.ys, envelope.faces[bars.face or "top"].plain
        most = (self._code.stock_length - leg - END_SETBACK) / slant(self._shape)
        (start, end), joints = reach, list[float]()
        while end - start > most - (0.0 if joints else leg):
            # No more pieces than it takes.
            left = math.ceil((end - start - lap) / (most - lap)) - 1
            least = max(start + SHORTEST_PIECE, end - lap - max(left, 1) * (most - lap))
            last = min(start + most - lap, end - lap - SHORTEST_PIECE) // step * step
            options = np.arange(last, min(least, last) - 1e-6, -step)
            start = float(
                min(options, key=lambda y: used[(ys >= y) & (ys <= y + lap)].max(initial=0))
            )
            joints.append(start)
        return joints

    def _lapped(self, bars: BarSet, places: Num, extents: Extents, aside: Num) -> Iterator[BarSet]:
        """`places` are x and z, at y = 0 and for each unit along; `aside` is for every other
        piece."""
        size, code, present = bars.diameter, self._code, extents.ends > extents.starts
        if not present.any():
            return
        # With no gap counted on, since bars may have been moved aside.
        z = float(np.max(places[:, 1]))
        top_cast = code.is_top_cast(z - size / 2, self._depth - z - size / 2, size)
        lap = code.lap_length(size, False, 0.0, top_cast)
        lap, leg = float(round_up(lap, code.units.even(50))), float(np.max(extents[2:]))
        reach = extents.starts[present].min(), extents.ends[present].max()
        joints = self._joints(bars, reach, leg, lap) if np.any(aside) else []
        pieces: list[list[Path]] = [[] for _ in range(len(joints) + 1)]
        sense = -1 if bars.face == "top" else 1
        for (x, z, slope), (start, end, first, last) in zip(
            places[present].tolist(), np.transpose(extents)[present].tolist(), strict=True
        ):
            for number, (low, high) in enumerate(
                zip([-math.inf, *joints], [*joints, math.inf], strict=True)
            ):
                # A bar that starts or ends within a lap needs only one of the two pieces.
                if start >= high or (end <= low + lap and start < low):
                    continue
                legs = first if start >= low else 0.0, last if end <= high + lap else 0.0
                ys = (
                    max(start, low) + (size / 2 if legs[0] > 0 else 0.0),
                    min(end, high + lap) - (size / 2 if legs[1] > 0 else 0.0),
                )
                dx, dz = (number % 2 * each for each in aside)
                a, b = ((x + slope * y + dx, y, z + dz) for y in ys)
                ends = [
                    ((*at[:2], at[2] + sense * (each - size / 2)),) if each > 0 else ()
                    for at, each in zip((a, b), legs, strict=True)
                ]
                pieces[number].append((*ends[0], a, b, *ends[1]))
        for number, paths in enumerate(pieces, 1):
            lapped = bars._replace(role=f"{bars.role}, length {number}", piece=number)
            yield (lapped if joints else bars)._replace(paths=paths)

    def _level(self, layer: Layer, size: float) -> float:
        if layer.space.face == "bottom":
            return layer.space.outside + size / 2
        # In a beam they hang from the links, and in a slab they lie on the bars across.
        under = size if self._shape.beam_width else layer.largest
        return self._depth - layer.space.outside - under + size / 2

    def _row(
        self,
        bars: BarSet,
        space: ClearSpace,
        xs: Num,
        z: float,
        reach: Interval,
        leg: float,
        beside: float,
    ) -> Iterator[BarSet]:
        extents = space.extents(np.maximum(abs(xs), abs(xs + beside)), reach, leg)
        places = np.column_stack([xs, np.full(len(xs), z), 0 * xs])
        return self._lapped(bars, places, extents, (beside and bars.diameter + TOUCH, 0))

    def _in_the_corners(self, xs: Num, every: int, size: float) -> Num:
        """Respaced to put a through bar in each corner of an inner link, if that leaves no gap
        wider than the code allows."""
        links = self._design.steel.links
        through = np.arange(every, len(xs) // 2, every)
        if not (links and links.inner and len(through)):
            return xs
        corner = in_a_corner(self._design.basis, links.diameter, links.inner) - size / 2
        nearest, last = through[abs(xs[through] + corner).argmin()], len(xs) - 1
        fixed = (0, nearest, last - nearest, last), (xs[0], -corner, corner, xs[-1])
        found = np.interp(np.arange(len(xs)), *fixed)
        widest = self._code.maximum_spacing("main", self._depth - self._design.steel.top.to_centres)
        return found if np.diff(found[::every]).max() <= widest else xs

    def layer(self, layer: Layer) -> Iterator[BarSet]:
        space, row, beside = layer.space, layer.row(self._code), layer.beside(self._code)
        member, face = "beam" if self._shape.beam_width else "footing", space.face
        every = 1 + bool(layer.extras)
        wanted = np.linspace(*row.limits, every * (len(layer.offsets) - 1) + 1)
        wanted = self._in_the_corners(wanted, every, layer.largest)
        xs = np.array(packed(wanted.tolist(), *row))
        # A beam's bars are placed by its links, and not at one spacing.
        spacing = 0.0 if self._shape.beam_width else layer.spacing
        through = BarSet(member, f"{face}, along", layer.diameter, spacing, (), face, face)
        z = self._level(layer, layer.diameter)
        yield from self._row(through, space, xs[::every], z, (0.0, self._length), layer.leg, beside)
        for extra in layer.extras:
            bars = through._replace(role=f"{face}, extra", diameter=layer.extra, use=Use.EXTRA)
            z = self._level(layer, layer.extra)
            yield from self._row(bars, space, xs[1::2], z, extra.reach, layer.extra_leg, beside)
        if member == "footing":
            edge = min(self._design.steel.distribution.diameter, layer.diameter)
            yield from self._edges(face, edge, self._level(layer, edge))

    def _edges(self, face: str, size: float, z: float) -> Iterator[BarSet]:
        """Down each sloping side, where the other bars stop short."""
        design, shape = self._design, self._shape
        if not shape.tapers:
            return
        near = 500 * shape.width - edge_inset(
            design.basis, design.steel.transverse.largest
        ) * slant(shape)
        slope = (shape.far_width - shape.width) / 2 / shape.length
        end = design.basis.cover + END_SETBACK
        beside = self._beside(size) * slant(shape)
        places = np.array([(-near, z, -slope), (near - beside, z, slope)])
        extents = Extents(*(np.full(2, each) for each in (end, self._length - end, 0.0, 0.0)))
        bars = BarSet(
            "footing", f"{face}, down each side", size, 0.0, (), face, f"edge {face}", Use.TRIMMER
        )
        yield from self._lapped(bars, places, extents, (beside, 0))

    def beside_the_beam(self) -> Iterator[BarSet]:
        design, steel = self._design, self._design.steel
        size, spacing = steel.distribution.diameter, steel.distribution.spacing
        halves = slab_halves(design.basis, self._shape, steel.transverse.largest)
        beside = self._beside(size)
        space, outer = replace(steel.bottom.space, halves=halves, bent=(False, False)), max(halves)
        out = np.array(
            evenly(min(500 * self._shape.beam_width + spacing / 4, outer), outer, spacing)
        )
        bars = BarSet(
            "footing",
            "bottom, along",
            size,
            spacing,
            (),
            "bottom",
            "distribution",
            Use.DISTRIBUTION,
        )
        z = design.basis.cover + steel.transverse.largest + size / 2
        xs = np.append(-out[::-1], out - beside)
        yield from self._row(bars, space, xs, z, (0.0, self._length), 0.0, beside)
        yield from self._edges("bottom", size, z)

    @property
    def side_levels(self) -> list[float]:
        steel = self._design.steel
        top = self._depth - steel.top.to_centres - TO_A_SIDE_BAR
        return evenly(steel.floor + TO_A_SIDE_BAR, top, steel.sides.spacing) if steel.sides else []

    def up_the_sides(self) -> Iterator[BarSet]:
        design, steel = self._design, self._design.steel
        if steel.sides and steel.links:
            size, end = steel.sides.diameter, design.basis.cover + END_SETBACK
            x = 500 * self._shape.beam_width - design.basis.cover - steel.links.diameter - size / 2
            places = np.array([(side * x, z, 0.0) for side in (-1, 1) for z in self.side_levels])
            extents = Extents(
                *(np.full(len(places), each) for each in (end, self._length - end, 0.0, 0.0))
            )
            bars = BarSet(
                "beam", "up both sides", size, steel.sides.spacing, (), "", "sides", Use.SIDE
            )
            yield from self._lapped(bars, places, extents, (0, self._beside(size)))
