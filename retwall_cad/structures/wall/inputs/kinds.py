"""The kinds of wall, and what sets each apart."""

from typing import NamedTuple

from retwall_cad.inputs.fields import Lookup


class WallKind(NamedTuple):
    # Under structures/wall, with the `method` that designs it.
    folder: str
    # The heights retained, in m, at which `type: auto` tries it; and the height in its starter.
    tried: tuple[float, float] | None = None
    typical: str = ""
    # The slab that its ribs stand on.
    ribs_on: str = ""
    # Its stem stands by its own weight; it has no bars at all; a prop holds its stem.
    massive: bool = False
    plain: bool = False
    propped: bool = False
    # Its toe and heel may taper.
    tapers: bool = False


# `type: auto` stands for whichever kind is cheapest.
AUTO = WallKind("")
KINDS = {
    "cantilever": WallKind("cantilever", (0.0, 15.0), tapers=True),
    "counterfort": WallKind("ribbed", (4.0, 15.0), "7 m", ribs_on="heel"),
    "buttress": WallKind("ribbed", (4.0, 15.0), "7 m", ribs_on="toe"),
    "gravity": WallKind("gravity", (0.0, 4.0), "2 m", massive=True, plain=True),
    "semigravity": WallKind("semigravity", (1.5, 5.0), "3 m", massive=True),
    "propped": WallKind("propped", propped=True),
    "auto": AUTO,
}


def kind_in(get: Lookup) -> WallKind:
    return KINDS[get("wall.type") or "cantilever"]
