"""What a propped wall puts on the floors that hold it, in kN per metre."""

from typing import NamedTuple

from retwall_cad.structures.wall.basis import DesignBasis
from retwall_cad.structures.wall.geometry import Geometry
from retwall_cad.structures.wall.loads.statics import statics


class Reaction(NamedTuple):
    """Positive toward the toe. `force` is unfactored and static; `level` is above the underside."""

    level: float
    force: float
    design_force: float
    least_design_force: float


def reactions(basis: DesignBasis, g: Geometry) -> dict[str, Reaction]:
    if g.prop_depth is None:
        return {}
    service, design = (
        [statics(basis, g, loading) for loading in loadings if not loading.unpropped]
        for loadings in (basis.cases.service, basis.cases.strength)
    )
    levels = {"prop": g.height - g.prop_depth}
    levels |= {"floor": g.base_thickness} if basis.spec.wall.prop.floor else {}
    return {
        name: Reaction(
            level,
            float(max(getattr(each, name) for each in service)),
            float(max(getattr(each, name) for each in design)),
            float(min(getattr(each, name) for each in design)),
        )
        for name, level in levels.items()
    }
