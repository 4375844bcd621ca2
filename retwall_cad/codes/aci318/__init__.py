"""ACI 318-19, with the combinations of ASCE 7 and the factors of safety of the IBC."""

from retwall_cad.codes.aci318 import materials
from retwall_cad.codes.aci318.strength import Strength
from retwall_cad.codes.entry import CodeEntry
from retwall_cad.core.measures import US

ENTRY = CodeEntry(
    materials.concrete_grade,
    materials.concrete_grade,
    materials.steel_grade,
    materials.SIZES,
    Strength,
    materials.EXPOSURES,
    defaults={
        "materials.concrete": "4000 psi",
        "materials.steel": "Grade 60",
        "materials.concrete_unit_weight": round(150 * US.size("kN/m³"), 9),
        "stability.bearing": 3.0,
        "schedule.convention": "ACI318",
    },
    unused={
        "eurocode": "counts only with 'code: EC2'",
        "materials.crack_width": "has no use in ACI 318, which limits the bars' spacing instead",
    },
    needed=("materials.masonry.shear",),
)
