"""What the report says of the methods whose figures have no line of working."""

from collections.abc import Iterator

from retwall_cad.core import anywhere
from retwall_cad.report.parts import worded
from retwall_cad.structures.wall.loads.statics import Statics
from retwall_cad.structures.wall.result import WallResult
from retwall_cad.structures.wall.stability.resistance import disturbed_depth, relies_on_passive


def of_earth_pressure(result: WallResult) -> Iterator[str]:
    site, g = result.wall.basis.site, result.wall.geometry
    method = site.method
    if rise := site.plane(g.height, g.height, g.fill_width).rise:
        yield f"The plane's top is {worded(result, rise, 'm')} above the wall's, up the slope."
    if method.levels_off and method.is_active:
        angle = "the ground's mean slope over twice that depth, but no steeper than the slope"
        yield (
            "The slope levels off, so K has no formula. The thrust down to each eighth of the"
            " wall's height is the greatest of Coulomb's trial wedges, with no surcharge, inclined"
            f" at {'the wall friction' if method.theory == 'coulomb' else angle}. It is capped at"
            " that of any higher bank, so near the top K is that of an endless slope, by"
            f" {method.theory.title()}. Each slice's K and tan δ give the growth of that thrust"
            " over it, and a surcharge takes the same K. The stem is worked the same way on its"
            " own back, where K is as stated here."
        )


def of_stability(result: WallResult, forces: Statics) -> Iterator[str]:
    basis, g = result.wall.basis, result.wall.geometry
    if anywhere(forces.drag) and basis.spec.loads.surcharge:
        yield (
            "Where live load may not help, the thrust's vertical part is worked again without it."
            " The plain factors of safety count all of it, as the table of forces does."
        )
    if g.key_depth and basis.spec.assume.key_method == "planes":
        yield (
            "For overturning, and where a case says so, the key takes the whole thrust at half its"
            " depth, which tips the wall. For sliding the thrust goes on down to the key's tip,"
            " under the fill's weight. There K is the ground's own by Rankine, plus what a slope"
            " or an earthquake adds to the fill's at its foot, and is never less than that."
        )
    if relies_on_passive(basis, g):
        top = worded(result, disturbed_depth(basis, g), "m")
        yield f"The depth of passive ground is measured from {top} below the surface."
