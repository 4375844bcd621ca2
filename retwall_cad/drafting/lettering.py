"""How much space text takes."""

import unicodedata
from functools import lru_cache

TEXT = 2.5
LINE_PITCH = 4.0
# From one line of a paragraph to the next, as CAD programs set it, in heights of its text.
PARAGRAPH_PITCH = 5 / 3

# Advance as a share of the height, rounded up from ISO 3098 lettering.
_ADVANCES = {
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
_ADVANCE = {letter: advance for advance, letters in _ADVANCES.items() for letter in letters}
_TRAILING_GAP = 0.3


def _is_mark(letter: str) -> bool:
    """An accent or a vowel sign, which belongs to the letter before it."""
    return unicodedata.category(letter)[0] == "M"


def _advance(letter: str) -> float:
    if _is_mark(letter):
        return 0.5 if unicodedata.category(letter) == "Mc" else 0.0
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.45
    return _ADVANCE.get(unicodedata.normalize("NFD", letter)[0], 1.3)


@lru_cache(maxsize=4096)
def text_width(text: str, height: float = TEXT) -> float:
    return max(sum(map(_advance, text)) - _TRAILING_GAP, 0) * height


def wrap(text: str, width: float, height: float = TEXT) -> list[str]:
    """A word longer than a line is broken."""
    lines = [""]
    for word in text.split():
        if text_width(joined := f"{lines[-1]} {word}".strip(), height) <= width:
            lines[-1] = joined
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            full = text_width(lines[-1] + letter, height) > width
            if full and not _is_mark(letter):
                lines.append("")
            lines[-1] += letter
    return lines


def missing_from_font(text: str) -> str:
    """The letters beyond Latin-1, which the standard CAD fonts lack."""
    return "".join(dict.fromkeys(letter for letter in text if ord(letter) > 255))
