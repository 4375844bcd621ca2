"""A sized footing with its members' figures, its checks, and what the verifier is to look for."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from retwall_cad.core import Check, Limit, Num, checked, within_target
from retwall_cad.core.demands import Slice
from retwall_cad.members import durability
from retwall_cad.members.figures import Member
from retwall_cad.structures.footing.analysis.envelope import SENSES, Envelope
from retwall_cad.structures.footing.analysis.layer import Layer
from retwall_cad.structures.footing.analysis.longitudinal import Reinforced
from retwall_cad.structures.footing.analysis.steel import FootingSteel, steel_limits
from retwall_cad.structures.footing.analysis.transverse import (
    Band,
    Cantilever,
    shear_of_the_overhang,
)
from retwall_cad.structures.footing.basis import FootingBasis, faces
from retwall_cad.structures.footing.geometry import Shape

# The verifier looks at the faces of the columns, and at one in this many of the other stations.
VERIFIED = 5


@dataclass(frozen=True)
class FootingDesign:
    envelope: Envelope
    steel: FootingSteel
    members: dict[str, Member]
    checks: tuple[Check, ...]
    slices: tuple[Slice, ...]

    @property
    def basis(self) -> FootingBasis:
        return self.envelope.basis

    @property
    def shape(self) -> Shape:
        return self.envelope.shape


def _ground_limits(envelope: Envelope) -> Iterator[Limit]:
    for number in range(len(envelope.basis.service)):
        yield from envelope.case(number, factored=False).ground_limits()


def _longitudinal(
    envelope: Envelope, layer: Layer, within: Num, further: dict[str, object]
) -> Member:
    """At the greatest moment `within` some stations."""
    code, face, bars = envelope.basis.code, layer.space.face, Reinforced(envelope, layer)
    on_face, sense = envelope.faces[face], SENSES[face]
    at = int(np.where(within & envelope.clear, on_face.plain, -np.inf).argmax())
    shears = np.array([case.shear(envelope.ys) for case in envelope.cases(False)])
    sections = envelope.sections(bars.depth)
    nearest = sections & (
        abs(envelope.ys[:, None] - envelope.ys[within]).min(axis=1) <= bars.depth / 1000
    )
    moment, breadth = max(on_face.plain[at], 0), envelope.shape.spine_at(envelope.ys[at])
    extra = any(a <= 1000 * envelope.ys[at] <= b for (a, b), _ in layer.extras)
    figures = (
        max((sense * envelope.service[:, at]).max(), 0),
        abs(shears[:, within]).max(),
        moment,
        abs(envelope.shears[:, nearest]).max(initial=0),
        bars.depth,
        code.steel_required(moment / breadth, bars.depth) * breadth,
        bars.area(at),
    )
    through = {"diameter": layer.diameter, "spacing": layer.spacing}
    further |= {"at": envelope.ys[at], "extra": layer.extra if extra else None}
    service, shear, design, design_shear, depth, needed, given = map(float, figures)
    return Member(
        face, service, shear, design, design_shear, depth, needed, given, through, further, True
    )


def _transverse_member(envelope: Envelope, band: Band, largest: float) -> Member:
    cantilever, code = Cantilever(envelope, band.zone), envelope.basis.code
    s, design = cantilever.strip(band.bars, largest), cantilever.moment()
    needed = np.maximum(
        code.steel_required(design, s.depth), code.minimum_steel("main", s.thickness, s.depth)
    )
    shear = cantilever.pressure("shear", factored=False) * cantilever.reach
    critical = shear_of_the_overhang(cantilever.pressure("shear"), cantilever.reach, s.depth)
    further = {"from": band.zone.start, "to": band.zone.end}
    moment = cantilever.moment(factored=False)
    return Member(
        "bottom",
        moment,
        shear,
        design,
        critical,
        s.depth,
        needed,
        s.area,
        dict(vars(band.bars)),
        further,
    )


def _members(envelope: Envelope, steel: FootingSteel) -> Iterator[tuple[str, Member]]:
    ys, columns, loaded = envelope.ys, envelope.basis.columns, envelope.cases(False)[0]
    for number, (first, second) in enumerate(pairwise(columns), 1):
        within = (faces(first)[1] <= ys) & (ys <= faces(second)[0])
        yield f"span{number}", _longitudinal(envelope, steel.top, within, {})
    for number, (column, starters) in enumerate(zip(columns, steel.starters, strict=True), 1):
        at = np.array(faces(column))
        further = {"face_moments": loaded.moment(at), "face_shears": loaded.shear(at)}
        further["starters"] = {"count": starters.count, "diameter": starters.diameter}
        yield f"column{number}", _longitudinal(envelope, steel.bottom, np.isin(ys, at), further)
    for band in (each for each in steel.transverse.bands if each.zone.columns or steel.links):
        yield band.zone.name, _transverse_member(envelope, band, steel.transverse.largest)


def _slices(envelope: Envelope, steel: FootingSteel) -> Iterator[Slice]:
    shape = envelope.shape
    edges = [face for column in envelope.basis.columns for face in faces(column)]
    chosen = np.isin(envelope.ys, edges) | (np.arange(len(envelope.ys)) % VERIFIED == 0)
    for face, on_face in envelope.faces.items():
        levels = (1000 * shape.depth, 0.0)[:: SENSES[face]]
        for i in np.flatnonzero(
            chosen & (envelope.clear | (face == "top")) & envelope.needs_bars & (on_face.plain > 0)
        ):
            y, breadth = 1000 * envelope.ys[i], 1000 * shape.spine_at(envelope.ys[i])
            yield Slice(
                face, (0, y, levels[0]), (0, y, levels[1]), (breadth, 0, 0), on_face.plain[i]
            )
    for zone, _, _ in steel.transverse.bands:
        if moment := Cantilever(envelope, zone).moment() * (zone.end - zone.start):
            y, breadth = 500 * (zone.start + zone.end), (0, 1000 * (zone.end - zone.start), 0)
            for x in (-500 * zone.support, 500 * zone.support):
                yield Slice("across", (x, y, 1000 * shape.thickness), (x, y, 0), breadth, moment)


def analyse_footing(envelope: Envelope, steel: FootingSteel) -> FootingDesign:
    checks = [*checked(_ground_limits(envelope)), *checked(steel_limits(envelope, steel))]
    basis = envelope.basis
    checks += checked(durability.limits(basis.spec, basis.code, basis.cover))
    members, slices = dict(_members(envelope, steel)), tuple(_slices(envelope, steel))
    return FootingDesign(envelope, steel, members, (*checks, *within_target(checks)), slices)
