"""An office's own title block, alone or with the whole of its sheet."""

from collections.abc import Sequence
from typing import NamedTuple

from retwall_cad.drafting.primitives import Box, Line, Primitive, bounds


class OfficeFrame(NamedTuple):
    size: str
    # The space inside it, and the height of any title block in that space's bottom right corner.
    inside: Box
    corner: float


class OfficeBlock(NamedTuple):
    """In mm on paper. With a `frame`, the items stand where they go on the sheet."""

    items: Sequence[Primitive]
    frame: OfficeFrame | None = None


def outline(items: Sequence[Primitive]) -> Box:
    """Of its lines, if it has any: a placeholder is not as wide as its text will be."""
    return bounds([item for item in items if isinstance(item, Line)] or items)
