"""The units of a formula's arguments, as annotations. `Num` is for a plain ratio or an angle."""

from typing import Annotated, Any, TypeAlias

m: TypeAlias = Annotated[Any, "m"]
mm: TypeAlias = Annotated[Any, "mm"]
per_m: TypeAlias = Annotated[Any, "1/m"]
mm_m: TypeAlias = Annotated[Any, "mm/m"]
m2: TypeAlias = Annotated[Any, "m²"]
mm2: TypeAlias = Annotated[Any, "mm²"]
mm2_m: TypeAlias = Annotated[Any, "mm²/m"]
kN: TypeAlias = Annotated[Any, "kN"]
kN_m: TypeAlias = Annotated[Any, "kN/m"]
kNm: TypeAlias = Annotated[Any, "kNm"]
kNm_m: TypeAlias = Annotated[Any, "kNm/m"]
kPa: TypeAlias = Annotated[Any, "kPa"]
kPa_m: TypeAlias = Annotated[Any, "kPa/m"]
kN_m3: TypeAlias = Annotated[Any, "kN/m³"]
MPa: TypeAlias = Annotated[Any, "MPa"]
