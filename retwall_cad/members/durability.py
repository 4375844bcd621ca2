"""The concrete's grade, its cover and its crack width against the class of exposure."""

from collections.abc import Iterator

from retwall_cad.codes import CODES, Notation
from retwall_cad.core import Limit, Mode, Subject, excess
from retwall_cad.inputs.exposure import exposure, exposure_name
from retwall_cad.inputs.spec import Spec

_BECAUSE = {
    "soil": "concrete in soil that is not aggressive",
    "weather": "concrete in the rain, and in soil that is not aggressive",
    "water": "concrete that fresh water wets and leaves",
}
# The SI edition of a code rounds its grades, as 28 MPa for 4000 psi and 31 for 4500.
SAME_GRADE = 0.995


def _rules(spec: Spec, code: Notation, cover: float) -> Iterator[tuple[Limit, str]]:
    """Each with words for what the class asks."""
    get, materials, text = spec.get, spec.materials, code.units.text
    least, strength = exposure(type(spec), get), CODES[spec.code].exposures.strength

    def limit(what: str, demand: float, capacity: float, unit: str) -> Limit:
        title = f"Exposure {exposure_name(type(spec), get)}: {what}"
        return Limit(Subject(Mode.EXPOSURE), title, demand, capacity, unit, code.clause("exposure"))

    needed, given = strength(least.grade), strength(code.concrete)
    needed = min(needed, given) if given >= SAME_GRADE * needed else needed
    yield limit("concrete's strength", needed, given, "MPa"), f"{least.grade}, not {code.concrete}"
    if spec.is_plain(get):
        return
    words = f"{text(least.cover, 'mm')} of cover, not {text(cover, 'mm')}"
    yield limit("cover", least.cover, cover, "mm"), words
    if materials.crack_width and least.crack_width:
        widths = materials.crack_width, least.crack_width
        words = "cracks within {1:g} mm, not {0:g} mm".format(*widths)
        yield limit("crack width allowed", *widths, "mm"), words


def limits(spec: Spec, code: Notation, cover: float) -> list[Limit]:
    """Grade in MPa, and cover and crack width in mm, against the code's table of exposure. A
    class that is only inferred fails nothing: `warnings` tells of any shortfall."""
    found = [limit for limit, _ in _rules(spec, code, cover)]
    return found if spec.materials.exposure or not excess(found) else []


def warnings(spec: Spec, code: Notation, cover: float) -> Iterator[str]:
    """Where an inferred class asks for more than the file gives; `cover` is the least, in mm."""
    short = [words for limit, words in _rules(spec, code, cover) if excess([limit])]
    if short and not spec.materials.exposure:
        yield (
            f"The exposure is taken as {exposure_name(type(spec), spec.get)}, which asks for"
            f" {'; '.join(short)}. Change them, or give materials.exposure."
        )
    classes = CODES[spec.code].exposures
    widths = (
        exposure(type(spec), spec.get).crack_width,
        classes.worst(classes.inferred["soil"]).crack_width,
    )
    if (widths[0] or 0) > (widths[1] or 0):
        yield (
            f"Exposure {spec.materials.exposure} is for concrete that is kept dry. Against bare"
            f" soil it is {classes.inferred['soil']} at least, with cracks within {widths[1]:g} mm."
        )


def assumptions(spec: Spec) -> Iterator[str]:
    """The class of exposure, where it is inferred."""
    if not spec.materials.exposure:
        get = spec.get
        yield (
            f"The exposure is taken as {exposure_name(type(spec), get)},"
            f" for {_BECAUSE[spec.setting(get)]}."
            " Give materials.exposure for salt, sulphates or frost."
        )
