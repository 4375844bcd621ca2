"""The class of exposure, as given or inferred, and the materials that it calls for."""

from typing import Any

from retwall_cad.codes import CODES
from retwall_cad.codes.exposure import Exposure
from retwall_cad.core.measures import MEASURES
from retwall_cad.inputs.fields import Lookup
from retwall_cad.inputs.spec import Spec


def exposure_name(holder: type[Spec], get: Lookup) -> str:
    inferred = CODES[get("code")].exposures.inferred
    return str(get("materials.exposure") or inferred[holder.setting(get)])


def exposure(holder: type[Spec], get: Lookup) -> Exposure:
    """With the whole cover, and with the grade for plain concrete if it has no bars."""
    code = CODES[get("code")]
    found = code.exposures.worst(exposure_name(holder, get))
    if "eurocode" not in code.unused:
        durable = get("eurocode.cover_durability") or found.cover
        found = found._replace(cover=durable + get("eurocode.cover_allowance"))
    return found._replace(grade=found.plain_grade) if holder.is_plain(get) else found


def raised_defaults(holder: type[Spec], get: Lookup, default: dict[str, Any]) -> dict[str, Any]:
    """The `default` grade and cover, or the exposure's where that asks for more."""
    least, strength = exposure(holder, get), CODES[get("code")].exposures.strength
    fine = MEASURES[get("units")].fine
    cover = round(-(-(least.cover - 1e-6) // fine) * fine, 6)
    return {
        "materials.concrete": max(default["materials.concrete"], least.grade, key=strength),
        "materials.cover": max(default["materials.cover"], cover),
    }
