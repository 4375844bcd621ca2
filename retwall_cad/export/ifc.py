"""model.ifc, as IFC4: the concrete, and for each mark one element that holds all its bars."""

import hashlib
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import shapely

from retwall_cad.core import bends
from retwall_cad.core.model import STEEL_DENSITY, Element, Prism, Run
from retwall_cad.core.version import __version__
from retwall_cad.inputs.units import TONNE
from retwall_cad.results.result import STAMP, Result
from retwall_cad.schedule import Item
from retwall_cad.schedule.shapes import shape_code

_UNITS = (
    ("LENGTHUNIT", "MILLI", "METRE"),
    ("AREAUNIT", "MILLI", "SQUARE_METRE"),
    ("VOLUMEUNIT", None, "CUBIC_METRE"),
    ("MASSUNIT", "KILO", "GRAM"),
    ("PLANEANGLEUNIT", None, "RADIAN"),
)
_ELEMENTS = {
    Element.WALL: ("IfcWall", "SOLIDWALL"),
    Element.FOOTING: ("IfcFooting", "STRIP_FOOTING"),
    Element.BEAM: ("IfcFooting", "FOOTING_BEAM"),
}


def _volume(prism: Prism) -> float:
    """In m³, by Simpson's rule."""
    near, far = np.array(prism.outline), np.array(prism.end_outline or prism.outline)
    first, middle, last = (shapely.Polygon(each).area for each in (near, (near + far) / 2, far))
    return float((first + 4 * middle + last) / 6 * (prism.end - prism.start) / 1e9)


def _floats(point: Sequence[float]) -> tuple[float, ...]:
    return tuple(round(float(each), 4) for each in point)


def _purpose(item: Item) -> str:
    if item.group.tie:
        return "LIGATURE"
    return "MAIN" if item.group.structural else "NOTDEFINED"


class _Writer:
    def __init__(self, result: Result) -> None:
        self._result, self._made = result, Counter[str]()
        self.file: Any = ifcopenshell.file(schema="IFC4")
        self._new = self.file.create_entity
        self._origin = self._new("IfcAxis2Placement3D", self._point((0, 0, 0)))
        self._model = self._new(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-3, self._origin
        )
        self._body = self._new(
            "IfcGeometricRepresentationSubContext",
            "Body",
            "Model",
            ParentContext=self._model,
            TargetView="MODEL_VIEW",
        )

    def _point(self, at: Sequence[float]) -> Any:
        return self._new("IfcCartesianPoint", _floats(at))

    def _direction(self, *way: float) -> Any:
        return self._new("IfcDirection", _floats(way))

    def _rooted(self, kind: str, name: str | None = None, of: Any = None, **attributes: Any) -> Any:
        """Its identifier comes from the project, and from what it is or is `of`. So it outlives a
        revision, and a viewer's comments stay with it."""
        project = self._result.spec.project
        key = repr((project.name, project.drawing_number, kind, name, of and of.GlobalId))
        self._made[key] += 1
        digest = hashlib.sha256(f"{key} {self._made[key]}".encode()).hexdigest()
        return self._new(kind, ifcopenshell.guid.compress(digest[:32]), Name=name, **attributes)

    def _values(self, values: Mapping[str, tuple[str, object]]) -> list[Any]:
        """Each with its IFC type."""
        return [
            self._new("IfcPropertySingleValue", name, None, self._new(*value))
            for name, value in values.items()
        ]

    def _define(self, element: Any, kind: str, name: str, **held: Any) -> None:
        definition = self._rooted(kind, name, element, **held)
        self._rooted(
            "IfcRelDefinesByProperties",
            of=definition,
            RelatedObjects=[element],
            RelatingPropertyDefinition=definition,
        )

    def _density(self, masonry: bool) -> float:
        """In kg/m³."""
        materials = self._result.spec.materials
        weight = materials.masonry.unit_weight if masonry else materials.concrete_unit_weight
        return 1000 * (weight or 0) / TONNE

    def _describe(self, element: Any, prism: Prism) -> None:
        materials, kind = self._result.spec.materials, element.is_a().removeprefix("Ifc")
        masonry, volume = prism.material == "masonry", _volume(prism)
        mass = round(volume * self._density(masonry), 3)
        measured = [
            self._new("IfcQuantityLength", "Length", LengthValue=float(prism.end - prism.start)),
            self._new("IfcQuantityVolume", "GrossVolume", VolumeValue=round(volume, 6)),
            self._new("IfcQuantityWeight", "GrossWeight", WeightValue=mass),
        ]
        self._define(
            element, "IfcElementQuantity", f"Qto_{kind}BaseQuantities", Quantities=measured
        )
        common = self._values({"LoadBearing": ("IfcBoolean", True)})
        self._define(element, "IfcPropertySet", f"Pset_{kind}Common", HasProperties=common)
        if not masonry:
            values = {
                "ConstructionMethod": ("IfcLabel", "In-situ"),
                "StrengthClass": ("IfcLabel", self._result.code.concrete),
            } | ({"ExposureClass": ("IfcLabel", materials.exposure)} if materials.exposure else {})
            general = self._values(values)
            self._define(
                element, "IfcPropertySet", "Pset_ConcreteElementGeneral", HasProperties=general
            )

    def _shape(self, kind: str, items: list[Any]) -> Any:
        return self._new("IfcShapeRepresentation", self._body, "Body", kind, items)

    def _placed(self, kind: str, name: str, shape: Any = None, **attributes: Any) -> Any:
        if shape:
            attributes["Representation"] = self._new(
                "IfcProductDefinitionShape", Representations=[shape]
            )
        placement = self._new("IfcLocalPlacement", None, self._origin)
        return self._rooted(kind, name, ObjectPlacement=placement, **attributes)

    def _extruded(self, prism: Prism) -> Any:
        corners = self._new(
            "IfcCartesianPointList2D", [_floats(c) for c in (*prism.outline, prism.outline[0])]
        )
        profile = self._new(
            "IfcArbitraryClosedProfileDef", "AREA", None, self._new("IfcIndexedPolyCurve", corners)
        )
        # With x and z as the profile's axes, its normal points back along the wall.
        axes = self._point((0, prism.end, 0)), self._direction(0, -1, 0), self._direction(1, 0, 0)
        position, up = self._new("IfcAxis2Placement3D", *axes), self._direction(0, 0, 1)
        return self._new(
            "IfcExtrudedAreaSolid", profile, position, up, float(prism.end - prism.start)
        )

    def _lofted(self, prism: Prism) -> Any:
        ends = (prism.outline, prism.start), (prism.end_outline, prism.end)
        corners = [_floats((x, y, z)) for outline, y in ends for x, z in outline]
        near = list(range(1, len(prism.outline) + 1))
        loops = [near, [len(near) + i for i in reversed(near)]]
        loops += [[b, a, a + len(near), b + len(near)] for a, b in pairwise([*near, 1])]
        faces = [self._new("IfcIndexedPolygonalFace", loop) for loop in loops]
        points = self._new("IfcCartesianPointList3D", corners)
        return self._new("IfcPolygonalFaceSet", points, True, faces)

    def _concrete(self, prism: Prism) -> Any:
        kind, solid = (
            ("Tessellation", self._lofted) if prism.end_outline else ("SweptSolid", self._extruded)
        )
        shape, name = self._shape(kind, [solid(prism)]), prism.member.title()
        element, its_type = _ELEMENTS[prism.element]
        made = self._placed(element, name, shape, PredefinedType=its_type)
        self._describe(made, prism)
        return made

    def _one_bar(self, item: Item, run: Run) -> Any:
        points, segments = [_floats(run.path[0])], []

        def reach(kind: str, *added: Sequence[float]) -> None:
            if math.dist(points[-1], added[-1]) > 0.01:
                segments.append(
                    self._new(kind, list(range(len(points), len(points) + len(added) + 1)))
                )
                points.extend(map(_floats, added))

        radius = item.group.centre_radius
        for number, turn in enumerate(bends.turns(run.path)):
            start, middle, end = bends.arcs(run.path[number : number + 3], radius, turn / 1.9)[0]
            reach("IfcLineIndex", start)
            reach("IfcArcIndex", middle, end)
        reach("IfcLineIndex", run.path[-1])
        curve = self._new(
            "IfcIndexedPolyCurve", self._new("IfcCartesianPointList3D", points), segments, False
        )
        solid = self._new("IfcSweptDiskSolid", curve, item.group.diameter / 2)
        return self._new(
            "IfcRepresentationMap", self._origin, self._shape("AdvancedSweptSolid", [solid])
        )

    def _bar_type(self, item: Item, shape: str) -> Any:
        group = item.group
        return self._rooted(
            "IfcReinforcingBarType",
            f"{self._result.code.bar_name(group.diameter)}, mark {group.mark}",
            Tag=group.mark,
            PredefinedType=_purpose(item),
            NominalDiameter=float(group.diameter),
            CrossSectionArea=math.pi * group.diameter**2 / 4,
            BarLength=float(item.cut_length),
            BarSurface="TEXTURED",
            BendingShapeCode=shape,
            BendingParameters=[self._new("IfcLengthMeasure", float(leg)) for leg in item.legs],
        )

    def _material(self, name: str, category: str) -> Any:
        density = (
            STEEL_DENSITY if category == "steel" else round(self._density(category == "brick"), 1)
        )
        material = self._new("IfcMaterial", name, Category=category)
        values = self._values({"MassDensity": ("IfcMassDensityMeasure", density)})
        self._new("IfcMaterialProperties", "Pset_MaterialCommon", None, values, material)
        return material

    def _bars(self, item: Item) -> Any:
        group, copies = item.group, []
        for run in group.runs:
            first = self._one_bar(item, run)
            for number in range(run.count):
                offset = self._point([number * each for each in run.step])
                moved = self._new("IfcCartesianTransformationOperator3D", LocalOrigin=offset)
                copies.append(self._new("IfcMappedItem", first, moved))
        shape = shape_code(item, self._result.spec.schedule.convention)
        bar = self._placed(
            "IfcReinforcingBar",
            group.mark,
            self._shape("MappedRepresentation", copies),
            Description=f"{group.member.capitalize()}: {group.role}; shape {shape}",
            Tag=group.mark,
            NominalDiameter=float(group.diameter),
            CrossSectionArea=math.pi * group.diameter**2 / 4,
            BarLength=float(item.cut_length),
            PredefinedType=_purpose(item),
            BarSurface="TEXTURED",
        )
        its_type = self._bar_type(item, shape)
        self._rooted("IfcRelDefinesByType", of=bar, RelatedObjects=[bar], RelatingType=its_type)
        measured = [
            self._new("IfcQuantityCount", "Count", CountValue=float(group.count)),
            self._new("IfcQuantityLength", "Length", LengthValue=1000.0 * item.total_length),
            self._new("IfcQuantityWeight", "Weight", WeightValue=round(float(item.mass), 6)),
        ]
        name = "Qto_ReinforcingElementBaseQuantities"
        self._define(bar, "IfcElementQuantity", name, Quantities=measured)
        return bar

    def write(self) -> None:
        result, code = self._result, self._result.code
        what = result.name.capitalize()
        units = [self._new("IfcSIUnit", None, *unit) for unit in _UNITS]
        project = self._rooted(
            "IfcProject",
            result.spec.project.name or what,
            Description="Every check passes" if result.ok else STAMP,
            RepresentationContexts=[self._model],
            UnitsInContext=self._new("IfcUnitAssignment", units),
        )
        site = self._placed("IfcSite", "Site")
        building = self._placed("IfcBuilding", what)
        for whole, part in ((project, site), (site, building)):
            self._rooted("IfcRelAggregates", RelatingObject=whole, RelatedObjects=[part])
        made_of: dict[tuple[str, str], list[Any]] = {}
        for prism in result.model.concrete:
            masonry = prism.material == "masonry"
            material = ("Masonry", "brick") if masonry else (code.concrete, "concrete")
            made_of.setdefault(material, []).append(self._concrete(prism))
        for item in result.schedule.items:
            made_of.setdefault((code.steel, "steel"), []).append(self._bars(item))
        for (name, category), held in made_of.items():
            named = self._material(name, category)
            self._rooted(
                "IfcRelAssociatesMaterial", category, RelatedObjects=held, RelatingMaterial=named
            )
        elements = [each for held in made_of.values() for each in held]
        self._rooted(
            "IfcRelContainedInSpatialStructure",
            RelatedElements=elements,
            RelatingStructure=building,
        )


def ifc_bytes(result: Result) -> bytes:
    writer = _Writer(result)
    writer.write()
    header = writer.file.header.file_name
    header.name, header.time_stamp = "model.ifc", "2000-01-01T00:00:00"
    header.originating_system = f"retwall_cad {__version__}"
    text: str = writer.file.to_string()
    return text.encode("ascii")
