"""The views that a wall has, measured so that a sheet can lay them out."""

from collections.abc import Callable, Iterator
from functools import partial

from retwall_cad.drafting import style
from retwall_cad.drafting.fold import Fold
from retwall_cad.drafting.layout import Block, Slot
from retwall_cad.drafting.paging import Loose
from retwall_cad.drafting.primitives import Box, Primitive, Text, bounds, moved
from retwall_cad.structures.wall.method import Detail, ViewSet, method_of
from retwall_cad.structures.wall.model import Model
from retwall_cad.structures.wall.result import WallResult
from retwall_cad.structures.wall.views.cross_section import cross_section
from retwall_cad.structures.wall.views.details import (
    joint_detail,
    joint_window,
    key_detail,
    key_window,
    weep_detail,
    weep_window,
)
from retwall_cad.structures.wall.views.long_section import elevation, long_section
from retwall_cad.structures.wall.views.longitudinal import lap_zones
from retwall_cad.structures.wall.views.movement_joint import movement_detail, movement_window
from retwall_cad.structures.wall.views.plans import base_plan, stem_plan
from retwall_cad.structures.wall.views.section_frame import section_position

LongView = Callable[[Model, Fold], list[Primitive]]

# On paper: the least length of wall worth showing, and the space left round a lap.
SHORTEST_VIEW = 100.0
LAP_MARGIN = 4.0
# Labels may settle a little differently once a view has its final length.
SLACK = 2.0
# And a rib's thickness may then need a second line of figures.
RIB_SLACK = 5.0
# The space that a detail's labels, dimensions and title take round it.
DETAIL_MARGINS = (150.0, 45.0)


def view_set(wall: WallResult) -> ViewSet:
    model = wall.model
    longitudinal: dict[str, LongView] = {"long": elevation}
    if wall.reinforced:
        longitudinal = {"long": long_section, "stem": stem_plan}
        longitudinal |= {each: partial(base_plan, layer=each) for each in ("top", "bottom")}
    enlarged = (
        ("foot", model.bars, Detail(joint_window, joint_detail)),
        ("key", model.bars and model.prism("key"), Detail(key_window, key_detail)),
        ("weep hole", model.set_out.weep_holes, Detail(weep_window, weep_detail)),
        ("movement joint", True, Detail(movement_window, movement_detail)),
    )
    details = {name: detail for name, wanted, detail in enlarged if wanted}
    common = ViewSet({"cross": cross_section}, longitudinal, details)
    return method_of(wall.spec.wall.kind).views(model, common)


class Views:
    def __init__(self, wall: WallResult, section_scale: float, scale: float) -> None:
        model, views = wall.model, view_set(wall)
        self._model, self._scale, self.long = model, scale, views.longitudinal
        self._sections = {name: draw(model, section_scale) for name, draw in views.sections.items()}
        self.scales = dict.fromkeys(self._sections, section_scale) | dict.fromkeys(self.long, scale)
        shortest = self._fold(SHORTEST_VIEW)
        boxes = {name: bounds(view(model, shortest)) for name, view in self.long.items()}
        sections = {name: bounds(items) for name, items in self._sections.items()}
        self._tops = {name: box[3] + SLACK for name, box in boxes.items()}
        self._tops |= {name: box[3] for name, box in sections.items()}
        # Upright views hang from one level, so that side by side their heights line up.
        level = [*sections, *(["long"] if scale == section_scale and not model.ribs else [])]
        self._tops |= dict.fromkeys(level, max(self._tops[name] for name in level))
        self.blocks = {
            name: Block(name, right - left, right - left, self._tops[name] - bottom)
            for name, (left, bottom, right, _) in sections.items()
        }
        # One pair of margins for all, so that views in a stack line up.
        self._left = SLACK - min(box[0] for box in boxes.values())
        self._margins = self._left + max(box[2] for box in boxes.values()) - shortest.width + SLACK
        least, most = shortest.width + self._margins, model.length / scale + self._margins + 0.01
        for name, box in boxes.items():
            height = self._tops[name] - box[1] + SLACK + (RIB_SLACK if model.ribs else 0.0)
            self.blocks[name] = Block(name, least, most, height)

    def _fold(self, space: float) -> Fold:
        margin = LAP_MARGIN * self._scale
        laps = [(start - margin, end + margin) for start, end in lap_zones(self._model)]
        ribs = self._model.ribs
        if ribs:
            laps += [
                (0, section_position(self._model) + margin),
                (ribs[-1].start - 2 * margin, ribs[-1].end),
            ]
        return Fold(self._model.length, self._scale, space, laps)

    def draw(self, slot: Slot) -> tuple[Iterator[Primitive], float]:
        if items := self._sections.get(slot.name):
            dx = slot.left - bounds(items)[0]
        else:
            items = self.long[slot.name](self._model, self._fold(slot.width - self._margins))
            dx = slot.left + self._left
        dy = slot.top - self._tops[slot.name]
        return (moved(item, dx, dy) for item in items), self.scales[slot.name]


def enlarged_details(wall: WallResult, space: Box, *captions: str) -> Loose:
    """Each enlarged detail that the wall has, sized for two across a large sheet, and for two down
    one that is not too small."""
    width, depth = space[2] - space[0], space[3] - space[1]
    wide = min(width / (1 + (width > 550)) - DETAIL_MARGINS[0], 0.4 * width)
    high = max(depth / 2, 200) - DETAIL_MARGINS[1]
    found: Loose = {}
    scales = style.sheet_settings()["detail_scales"]
    for name, (window, draw) in view_set(wall).details.items():
        left, bottom, right, top = window(wall.model)
        needed = max((right - left) / wide, (top - bottom) / high)
        scale = next((each for each in scales if each >= needed), scales[-1])
        items = draw(wall.model, scale)
        x, y = next(each.at for each in reversed(items) if isinstance(each, Text))
        items += [Text(each, (x, y - 4.5), align="centre") for each in captions]
        found[name] = items, scale
    return found
