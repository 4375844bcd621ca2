"""How a propped wall is designed."""

from dataclasses import replace

from retwall_cad.structures.wall.cantilever.method import COMMON
from retwall_cad.structures.wall.propped.analysis import analyse, prop_force, propped_actions

HELD = COMMON.behaviour._replace(prop_force=prop_force, stem_case=propped_actions)
METHOD = replace(COMMON, behaviour=HELD, analyse=analyse)
