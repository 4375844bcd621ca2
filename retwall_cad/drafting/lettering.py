"""How much space text takes: in Roboto, which prints it; and in the lettering of CAD programs."""

import unicodedata
from collections.abc import Callable
from functools import lru_cache

TEXT = 2.5
LINE_PITCH = 4.0
# From one line of a paragraph to the next, as CAD programs set it, in heights of its text.
PARAGRAPH_PITCH = 5 / 3

# Advance as a share of the height, rounded up from ISO 3098 lettering.
_CAD_ADVANCES = {
    0.4: "!).:Ii|",
    0.5: "'(,;[]l",
    0.7: "1BP`j{}²³",
    0.78: ' "0?J^cfrst°',
    0.86: "$+-/2356789<=>CEFLS\\abdeghknopquvxyz~×",
    0.96: "4DGHKNORTUZ",
    1.06: "#&*AMQVXYmw",
    1.26: "Ø%@W¼½¾",
    1.66: "_",
}
# The same for Roboto, regular or medium. They are kept here, since FreeCAD cannot install it.
_PRINTED_ADVANCES = {
    0.25: "'",
    0.35: ",;",
    0.4: " !.:I[]ijl|",
    0.5: '"()-`frt{}',
    0.55: "°²³",
    0.65: "/\\*^_",
    0.7: "?vy",
    0.75: "<>cksxz",
    0.8: "$+0123456789=EFJLabdeghnpqu×",
    0.85: "SZo",
    0.9: "#&BKPRTXY",
    0.95: "ACDUV",
    1.0: "GOQ~Ø",
    1.05: "%HN¼",
    1.15: "w½¾",
    1.25: "MWm",
    1.3: "@",
}
_CAD, _PRINTED = (
    {letter: advance for advance, letters in table.items() for letter in letters}
    for table in (_CAD_ADVANCES, _PRINTED_ADVANCES)
)
_TRAILING_GAP = 0.3


def _is_mark(letter: str) -> bool:
    """An accent or a vowel sign, which belongs to the letter before it."""
    return unicodedata.category(letter)[0] == "M"


def _advance(letter: str, font: dict[str, float]) -> float:
    if _is_mark(letter):
        return 0.5 if unicodedata.category(letter) == "Mc" else 0.0
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.45
    return font.get(unicodedata.normalize("NFD", letter)[0], 1.3)


@lru_cache(maxsize=4096)
def cad_width(text: str, height: float = TEXT) -> float:
    return max(sum(_advance(letter, _CAD) for letter in text) - _TRAILING_GAP, 0) * height


@lru_cache(maxsize=4096)
def text_width(text: str, height: float = TEXT) -> float:
    """As printed. A line of text in a DXF is narrowed to this."""
    return sum(_advance(letter, _PRINTED) for letter in text) * height


def unnarrowed_width(text: str, height: float = TEXT) -> float:
    """For a dimension or a paragraph, which LibreCAD cannot narrow."""
    return max(text_width(text, height), cad_width(text, height))


def wrap(
    text: str,
    width: float,
    height: float = TEXT,
    measure: Callable[[str, float], float] = text_width,
) -> list[str]:
    """A word longer than a line is broken."""
    lines = [""]
    for word in text.split():
        if measure(joined := f"{lines[-1]} {word}".strip(), height) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            full = measure(lines[-1] + letter, height) > width
            if full and not _is_mark(letter):
                lines.append("")
            lines[-1] += letter
    return lines


def missing_from_font(text: str) -> str:
    """The letters beyond Latin-1, which the standard CAD fonts lack."""
    return "".join(dict.fromkeys(letter for letter in text if ord(letter) > 255))
