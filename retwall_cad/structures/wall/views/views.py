"""The views that a wall has, measured so that a sheet can lay them out."""

from collections.abc import Callable
from functools import cache, cached_property, partial

from retwall_cad.drafting import style
from retwall_cad.drafting.fold import Fold
from retwall_cad.drafting.isometric import isometric
from retwall_cad.drafting.layout import Block
from retwall_cad.drafting.page import Items
from retwall_cad.drafting.paging import View, fixed
from retwall_cad.drafting.primitives import Box, Primitive, Text, bounds
from retwall_cad.structures.wall.method import Detail, Section, ViewSet, method_of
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
from retwall_cad.structures.wall.views.main_bars import main_bars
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
# In mm: about how much of a wall with no ribs the isometric shows.
IN_ISOMETRIC = 1500.0
ENLARGEMENT = 1.5


def view_set(wall: WallResult) -> ViewSet:
    model = wall.model
    longitudinal: dict[str, LongView] = {"long": elevation}
    if wall.reinforced:
        longitudinal = {"long": long_section, "stem": stem_plan}
        longitudinal["base"] = partial(base_plan, layers=("top", "bottom"))
    enlarged = (
        ("foot", model.bars, Detail(joint_window, joint_detail, enlarges=True)),
        ("key", model.bars and model.prism("key"), Detail(key_window, key_detail)),
        ("weep hole", model.set_out.weep_holes, Detail(weep_window, weep_detail)),
        ("movement joint", True, Detail(movement_window, movement_detail)),
    )
    details = {name: detail for name, wanted, detail in enlarged if wanted}
    cross = Section(cross_section, main_bars if model.bars else None)
    return method_of(wall.spec.wall.kind).views(
        model, ViewSet({"cross": cross}, longitudinal, details)
    )


class Views:
    """Each is drawn once at any scale that is asked for."""

    def __init__(self, wall: WallResult) -> None:
        self._wall, self._model, self.set = wall, wall.model, view_set(wall)
        self.section, self.bars = cache(self._section), cache(self._bars)
        self.longitudinal, self.detail = cache(self._longitudinal), cache(self._detail)

    def _section(self, name: str, scale: float) -> View:
        return fixed(name, self.set.sections[name].draw(self._model, scale), scale)

    def _bars(self, name: str, scale: float) -> list[View]:
        """Those pulled out of that section, if it has any."""
        if not (draw := self.set.sections[name].bars):
            return []
        items = draw(self._model, self._wall.schedule.items, scale)
        return [fixed(f"{name} bars", items, scale)]

    def _fold(self, scale: float, space: float) -> Fold:
        margin, ribs = LAP_MARGIN * scale, self._model.ribs
        laps = [(start - margin, end + margin) for start, end in lap_zones(self._model)]
        if ribs:
            laps.append((0, section_position(self._model) + margin))
            laps.append((ribs[-1].start - 2 * margin, ribs[-1].end))
        return Fold(self._model.length, scale, space, laps)

    def _longitudinal(self, scale: float) -> list[View]:
        """Each is as short as it can be, and stretches to the wall's whole length."""
        model, shortest = self._model, self._fold(scale, SHORTEST_VIEW)
        boxes = {
            name: bounds(view(model, shortest)) for name, view in self.set.longitudinal.items()
        }
        # Where there is space, all have one pair of margins, so that views in a stack line up.
        lefts, _, rights, _ = zip(*boxes.values(), strict=True)
        common = SLACK - min(lefts), SLACK + max(rights) - shortest.width

        def one(name: str, box: Box) -> View:
            own = SLACK - box[0], SLACK + box[2] - shortest.width

            def draw(width: float, _: float) -> tuple[Items, Box]:
                fold = self._fold(scale, width - sum(own))
                _, bottom, _, top = bounds(items := self.set.longitudinal[name](model, fold))
                left, right = common if fold.width + sum(common) <= width else own
                return items, (-left, bottom, fold.width + right, top)

            least, most = (each + sum(own) for each in (shortest.width, model.length / scale))
            height = box[3] - box[1] + 2 * SLACK + (RIB_SLACK if model.ribs else 0.0)
            return View(Block(name, least, height, most + 0.01), draw, scale)

        return [one(*each) for each in boxes.items()]

    def details(self, side: float, section: float, *captions: str) -> list[View]:
        """Each at the largest scale that keeps what it shows within `side` mm of paper. One
        that enlarges the bars of the `section` at that scale must be well over it."""
        scales, found = style.sheet_settings()["detail_scales"], []
        for name, detail in self.set.details.items():
            left, bottom, right, top = detail.window(self._model)
            needed = max(right - left, top - bottom) / side
            scale = next((each for each in scales if each >= needed), scales[-1])
            if detail.enlarges:
                scale = max(
                    [
                        scales[0],
                        *(each for each in scales if each <= min(scale, section / ENLARGEMENT)),
                    ]
                )
            found.append(self.detail(name, scale, captions))
        return found

    def _detail(self, name: str, scale: float, captions: tuple[str, ...]) -> View:
        items = self.set.details[name].draw(self._model, scale)
        x, y = next(each.at for each in reversed(items) if isinstance(each, Text))
        items += [Text(each, (x, y - 4.5), align="centre") for each in captions]
        return fixed(name, items, scale)

    @cached_property
    def isometric(self) -> View:
        model, step = self._model, style.units().even(100)
        length = style.units().even(IN_ISOMETRIC)
        if model.ribs:
            length = (model.ribs[0].end + length / 2) // step * step
        return isometric(model.concrete, model.bars, min(length, model.length))
