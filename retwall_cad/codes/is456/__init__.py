"""IS 456:2000, limit state method."""

from retwall_cad.codes.entry import CodeEntry
from retwall_cad.codes.is456.limit_state import LimitState
from retwall_cad.codes.is456.materials import (
    DIAMETERS,
    EXPOSURES,
    concrete_grade,
    plain_grade,
    steel_grade,
)

ENTRY = CodeEntry(
    concrete_grade,
    plain_grade,
    steel_grade,
    {str(size): size for size in DIAMETERS},
    LimitState,
    EXPOSURES,
    defaults={},
    unused={"eurocode": "counts only with 'code: EC2'"},
)
