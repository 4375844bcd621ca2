"""EN 1992-1-1:2004 with EN 1997-1:2004."""

from retwall_cad.codes.ec2 import materials
from retwall_cad.codes.ec2.design import Eurocode
from retwall_cad.codes.entry import CodeEntry

ENTRY = CodeEntry(
    materials.concrete_grade,
    materials.plain_grade,
    materials.steel_grade,
    {f"H{size}": size for size in materials.DIAMETERS},
    Eurocode,
    materials.EXPOSURES,
    defaults={
        "materials.concrete": "C30/37",
        "materials.steel": "B500B",
        "schedule.convention": "BS8666",
        # Partial factors take the place of these factors of safety.
        **dict.fromkeys(("stability.bearing", "stability.slip", "seismic.slip")),
    },
    unused={"seismic.bearing_increase": "has no use in the Eurocodes, which allow no increase"},
    needed=("materials.masonry.shear",),
)
