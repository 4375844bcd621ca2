"""A footing's model. In mm: x from its centre line, y from the boundary, z from its underside."""

from dataclasses import dataclass

import shapely

from retwall_cad.core.model import BarGroup, Parts, Point, Prism

MEMBERS = ("footing", "beam", "column")


@dataclass(frozen=True)
class FootingModel(Parts):
    # Stubs as high as their starters. They are not built with the footing, and not measured.
    columns: tuple[Prism, ...]
    cover: float
    column_cover: float
    blinding: float
    far_boundary: float | None
    # Above the underside, if it is known.
    ground: float | None = None

    def in_pour(self, group: BarGroup, z: float) -> tuple[float, float] | None:
        return None if group.member == "column" else super().in_pour(group, z)

    @property
    def halves(self) -> tuple[float, float]:
        return halves(self.concrete[0])

    def half_at(self, y: float) -> float:
        near, far = self.halves
        return near + (far - near) * y / self.length

    @property
    def thickness(self) -> float:
        return self.concrete[0].outline[2][1]

    @property
    def depth(self) -> float:
        return self.concrete[-1].outline[2][1]


def halves(prism: Prism) -> tuple[float, float]:
    """Of its width, at both ends."""
    return prism.outline[1][0], (prism.end_outline or prism.outline)[1][0]


def corners(prism: Prism) -> tuple[Point, ...]:
    """In plan."""
    near, far = halves(prism)
    return (near, prism.start), (far, prism.end), (-far, prism.end), (-near, prism.start)


def footprint(prism: Prism) -> shapely.Polygon:
    return shapely.Polygon(corners(prism))
