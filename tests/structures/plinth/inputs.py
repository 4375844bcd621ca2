from dataclasses import dataclass

from retwall_cad.inputs.fields import Group, Quantity, entry
from retwall_cad.inputs.form import Form
from retwall_cad.inputs.materials import material_conflicts
from retwall_cad.inputs.spec import Spec
from retwall_cad.inputs.units import LENGTH


@dataclass(frozen=True, kw_only=True)
class Plinth:
    side: float = entry(Quantity(LENGTH, 1, 3), "In plan.", 1.0)


@dataclass(frozen=True, kw_only=True)
class PlinthSpec(Spec):
    plinth: Plinth = entry(Group(Plinth), "A square plinth.", Plinth())


FORM = Form(
    "plinth",
    PlinthSpec,
    lambda given: "plinth" in given.values,
    lambda given: material_conflicts(given, plain=False),
)
