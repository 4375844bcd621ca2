"""A combined footing's keys, and the rules that they must keep together."""

import re

from retwall_cad.inputs.eurocode import Eurocode
from retwall_cad.inputs.fields import entries
from retwall_cad.inputs.form import Form
from retwall_cad.inputs.foundation import Foundation
from retwall_cad.structures.footing.inputs.keys import FootingSpec
from retwall_cad.structures.footing.inputs.rules import conflicts, is_footing

_COLUMNS = "[{at: 0.4, size: [0.4, 0.4], load: 600}, {at: 4.9, size: [0.6, 0.6], load: 1000}]"
_STARTERS = {"footing": {"project.name": "New footing", "footing.columns": _COLUMNS}}
_OF_THE_GROUND = r"overdig|gamma_(phi|coh|und|r_)|equ_|wall_|alpha_plain|cover_on_soil"
_UNLISTED = (
    *(f"foundation.{each.name}" for each in entries(Foundation)[1:]),
    *(f"eurocode.{each.name}" for each in entries(Eurocode) if re.match(_OF_THE_GROUND, each.name)),
    *(f"{group}.masonry" for group in ("materials", "rates", "carbon")),
)
FORM = Form("combined footing", FootingSpec, is_footing, conflicts, _STARTERS, _UNLISTED)
