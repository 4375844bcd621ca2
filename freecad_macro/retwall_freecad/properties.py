"""The wall file's keys as properties of the wall object."""

from collections.abc import Iterator
from typing import Any

Field = dict[str, Any]
Values = dict[str, str]

# The option of a `words` key that stands for the keys under it.
GIVEN = "given"
# A property's type, and its value for one of the key's own units. Other units are plain numbers.
_QUANTITIES = {
    "m": ("App::PropertyLength", 1000.0),
    "mm": ("App::PropertyLength", 1.0),
    "kPa": ("App::PropertyPressure", 1.0),
    "deg": ("App::PropertyAngle", 1.0),
}
_PLAIN = ("App::PropertyFloat", 1.0)
_TYPES = {
    "text": "App::PropertyString",
    "list": "App::PropertyString",
    "flag": "App::PropertyBool",
    "choice": "App::PropertyEnumeration",
    "words": "App::PropertyEnumeration",
}
CHOOSE = "Choose"


def name_of(path: str) -> str:
    """Saved documents hold these names, so the rule must not change."""
    return path.removeprefix("wall.").title().replace(".", "").replace("_", "")


def options_of(field: Field) -> list[str]:
    return [*field["options"], *([GIVEN] if field["kind"] == "words" else [])]


def _inputs(fields: list[Field]) -> Iterator[tuple[Field, str]]:
    return ((field, name_of(field["path"])) for field in fields if field["kind"] != "group")


def _has_switch(field: Field) -> bool:
    """An empty quantity is held as 0, unless 0 means something; then a switch says it is empty."""
    return field["kind"] == "quantity" and field["takes_zero"] and not field["default"]


def add_missing(wall: Any, fields: list[Field]) -> None:
    """A document from an earlier release gains the later keys, at their defaults."""
    for field, name in _inputs(fields):
        group = field["path"].partition(".")[0].title() if "." in field["path"] else "Wall"
        if name in wall.PropertiesList:
            if "options" in field and wall.getEnumerationsOfProperty(name) != options_of(field):
                chosen = getattr(wall, name)
                setattr(wall, name, options_of(field))
                setattr(wall, name, chosen)
            _add_switch(wall, field, name, group)
            continue
        tip = f"{field['help']} ({field['takes']})"
        if field["kind"] == "quantity":
            kind = _QUANTITIES.get(field["unit"], _PLAIN)[0]
            kind = kind.replace("Length", "Distance") if field["signed"] else kind
            if not (field["default"] or field["takes_zero"] or field["required"]):
                tip += " 0 leaves it open."
        else:
            kind = _TYPES[field["kind"]]
        wall.addProperty(kind, name, group, tip)
        if "options" in field:
            setattr(wall, name, options_of(field))
        _add_switch(wall, field, name, group)
        _set(wall, field, name, field["default"])


def _add_switch(wall: Any, field: Field, name: str, group: str) -> None:
    """It starts off, so a value that a document already holds still counts."""
    if _has_switch(field) and CHOOSE + name not in wall.PropertiesList:
        wall.addProperty("App::PropertyBool", CHOOSE + name, group, f"Leave {name} open.")


def _set(wall: Any, field: Field, name: str, text: str) -> None:
    value: object = text == "true" if field["kind"] == "flag" else text
    if field["kind"] == "quantity":
        value = float(text or 0) * _QUANTITIES.get(field["unit"], _PLAIN)[1]
    setattr(wall, name, value)
    if _has_switch(field):
        setattr(wall, CHOOSE + name, not text)


def _get(wall: Any, field: Field, name: str) -> str:
    value = getattr(wall, name)
    if field["kind"] != "quantity":
        return str(value).lower() if field["kind"] == "flag" else str(value)
    number = getattr(value, "Value", value) / _QUANTITIES.get(field["unit"], _PLAIN)[1]
    empty = getattr(wall, CHOOSE + name) if _has_switch(field) else not (number or field["default"])
    return "" if empty else f"{number:.12g}"


def shown(fields: list[Field], values: Values) -> Values:
    """What each input shows for `values`: defaults filled in, and GIVEN where its keys are."""
    texts = {}
    for field, _ in _inputs(fields):
        path = field["path"]
        given = any(key.startswith(f"{path}.") for key in values)
        texts[path] = GIVEN if given else values.get(path) or field["default"]
    return texts


def meant(fields: list[Field], texts: Values) -> Values:
    """The reverse of `shown`: the keys under a `words` key count only while it says GIVEN."""
    values = {path: text for path, text in texts.items() if text.strip()}
    for path in (field["path"] for field in fields if field["kind"] == "words"):
        if values.get(path) == GIVEN:
            del values[path]
        else:
            values = {key: text for key, text in values.items() if not key.startswith(f"{path}.")}
    return values


def write(wall: Any, fields: list[Field], values: Values) -> None:
    texts = shown(fields, values)
    for field, name in _inputs(fields):
        # Unchanged properties are left alone, to keep any expressions bound to them.
        if _get(wall, field, name) != texts[field["path"]]:
            _set(wall, field, name, texts[field["path"]])


def read(wall: Any, fields: list[Field]) -> Values:
    return meant(
        fields, {field["path"]: _get(wall, field, name) for field, name in _inputs(fields)}
    )
