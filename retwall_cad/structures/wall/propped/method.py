"""How a propped wall is designed."""

from dataclasses import replace

from retwall_cad.structures.wall.cantilever.method import METHOD as CANTILEVER
from retwall_cad.structures.wall.cantilever.sizing import size
from retwall_cad.structures.wall.propped.analysis import analyse, prop_force, propped_actions

HELD = CANTILEVER.behaviour._replace(prop_force=prop_force, stem_case=propped_actions)
METHOD = replace(CANTILEVER, behaviour=HELD, size=size, analyse=analyse)
