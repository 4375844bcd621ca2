"""Formulas that show their working, checks, rounding, and the model of solids and bars."""

from retwall_cad.core.check import Check, Limit, Subject, as_placed, checked, excess, within_target
from retwall_cad.core.formula import (
    Formula,
    Num,
    Step,
    anywhere,
    either,
    everywhere,
    formula,
    is_recording,
    labelled,
    recording,
    set_in,
    total,
    unrecorded,
)
from retwall_cad.core.modes import Mode

__all__ = [
    "Check",
    "Formula",
    "Limit",
    "Mode",
    "Num",
    "Step",
    "Subject",
    "anywhere",
    "as_placed",
    "checked",
    "either",
    "everywhere",
    "excess",
    "formula",
    "is_recording",
    "labelled",
    "recording",
    "set_in",
    "total",
    "unrecorded",
    "within_target",
]
