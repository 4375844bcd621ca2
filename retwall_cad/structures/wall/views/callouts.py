"""The words that name a set of bars. Faces are spelt out, since sites read EF and FF variously."""

from collections.abc import Sequence

from retwall_cad.core.model import BarGroup, Use
from retwall_cad.drafting import style
from retwall_cad.drafting.bars import each_bar, letters
from retwall_cad.structures.wall.model import Model


def tie_places(model: Model, groups: Sequence[BarGroup]) -> str:
    """Levels above the joint for ties to the stem, and distances from the stem for the others."""
    (front, joint), (back, _) = model.stem.outline[:2]
    paths = [[point for run in group.runs for point in run.path] for group in groups]
    if groups[0].use is Use.LINK:
        places = [f"+{style.length((path[0][2] + path[-1][2]) / 2 - joint, 5)}" for path in paths]
        words = "{}"
    else:
        xs = [x for path in paths for x, _, _ in path]
        out = sorted(max(front - x, x - back) for x in (min(xs), max(xs)))
        half = groups[0].diameter / 2
        places = [style.length(each, 5) for each in (out[0] + half, out[1] - half)]
        words = "{} OUT"
    where = words.format(" TO ".join(dict.fromkeys((places[0], places[-1]))))
    paired = "PAIRS " if len(groups[0].runs) > 1 else "TIES " if groups[0].range else "TIE "
    return f"{paired}{letters(groups) if groups[0].range else ''}".strip() + f", {where}"


def longitudinal_lap(model: Model, line: str) -> tuple[float, float] | None:
    """Where the first lap in a line of bars along the wall starts and ends, as placed."""
    runs = [run for group in model.bars if group.line == line for run in group.runs]
    end = min(run.path[1][1] for run in runs)
    starts = {run.path[0][1] for run in runs if run.path[0][1] < end}
    return (max(starts), end) if len(starts) > 1 else None


def is_end_piece(group: BarGroup) -> bool:
    """Of a row that is longer than the stock."""
    return group.longitudinal and group.piece > 1


def _leading(model: Model, group: BarGroup) -> BarGroup:
    return next(other for other in model.bars if other.line == group.line)


def amount(model: Model, group: BarGroup) -> str:
    """The end pieces of a row give their lap, since a spacing would read as a second set."""
    count = sum(each.count for each in model.bars if each.range == group.range != "") or group.count
    leading, bars = _leading(model, group), {"count": count, "size": style.size(group.diameter)}
    if group.member == "rib" and not group.tie:
        return style.worded("in_ribs", **bars, each=group.count // len(model.ribs))
    if group.longitudinal and leading is not group and (lap := longitudinal_lap(model, group.line)):
        return style.worded("lapped", **bars, lap=style.length(lap[1] - lap[0]), mark=leading.mark)
    return style.worded("spaced", **bars, spacing=style.small(group.spacing))


def faces(group: BarGroup) -> str:
    names = {run.face for run in group.runs}
    if group.member == "rib":
        return group.role.upper().replace("TIE ", "TIES ")
    if group.extra:
        face = f"{names.pop().upper()} " if group.member == "stem" else ""
        return f"{face}EXTRA, {group.count // 2} EACH END"
    if len(names) > 1:
        return f"{group.count // 2} EACH FACE"
    if names == {""}:
        return "IN THE KEY" if group.member == "key" else f"{group.role.upper()}S"
    return f"{names.pop().upper()} FACE" if group.member == "stem" else names.pop().upper()


def band_levels(model: Model, group: BarGroup) -> str:
    """Of the lowest and highest rows, above the construction joint."""
    levels = [bar[0][2] - model.stem.outline[0][1] for bar in each_bar(_leading(model, group))]
    low, high = (f"+{style.length(level, 5)}" for level in (min(levels), max(levels)))
    return low if low == high else f"{low} TO {high}"


def band_places(model: Model, group: BarGroup) -> str:
    """Of the first and last rows in a slab, out from the stem's foot."""
    (front, _), (back, _) = model.stem.outline[:2]
    outs = [max(front - bar[0][0], bar[0][0] - back) for bar in each_bar(_leading(model, group))]
    return " TO ".join(style.length(out, 5) for out in (min(outs), max(outs))) + " OUT"


def description(model: Model, group: BarGroup) -> str:
    role = (_leading(model, group) if is_end_piece(group) else group).role.upper()
    face = group.runs[0].face
    if group.extra:
        return f"{face.upper()}{' FACE' if group.member == 'stem' else ''}, EXTRA IN END BAYS"
    if group.member == "stem" and group.longitudinal:
        return f"HORIZONTAL, {faces(group)}"
    if group.member == "key" or (
        group.member in ("toe", "heel") and group.use is not Use.FULL_WIDTH
    ):
        return f"{group.member.upper()} {role}"
    # The earth face's laps have dimensions; the front's are given here.
    laps = [span for span in model.set_out.spans if span.face == face == "front"]
    if laps and (group.use is Use.STARTER or group.piece == 1):
        return f"{role.replace(' FACE,', '')}, {style.length(laps[0].top - laps[0].bottom)} LAP"
    return role
