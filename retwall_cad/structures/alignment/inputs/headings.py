"""What a heading in a survey means. All of its words count: one alone can mislead."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from retwall_cad.core.measures import FOOT
from retwall_cad.inputs.errors import BadValue, quoted

SURVEY_FOOT = 1200 / 3937
UNITS = {
    "m": 1.0,
    "cm": 0.01,
    "mm": 0.001,
    "km": 1000.0,
    "ft": FOOT,
    "usft": SURVEY_FOOT,
    "in": FOOT / 12,
}
_SPELLINGS = (
    (r"us ?survey ?f(ee|oo)?t|us ?f(ee|oo)?t|ft ?us|sft", "usft"),
    (r"f(ee|oo)t", "ft"),
    (r"inch(es)?", "in"),
    (r"centimet(re|er)s?", "cm"),
    (r"millimet(re|er)s?", "mm"),
    (r"kilomet(re|er)s?", "km"),
    (r"met(re|er)s?|mtrs?|maod|masl", "m"),
)


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_IDLE = _words(
    "level levels lvl elevation elevations elev el rl reduced z of the at in along line profile"
    " surface grade survey surveyed above datum od aod asl msl amsl"
)
# Words that may qualify any level without changing which it is.
_STAGES = _words("proposed finished final design existing original natural")
# Each meaning, by all the words that a heading may have for it.
_MEANINGS = {
    "chainage": "chainage, chainage wall, ch, chain, station, sta, stn, station wall, distance,"
    " distance cumulative, distance wall",
    "wall top": "top, top wall, tow, tw, crest, crest wall",
    "road": "frl, pgl, road, top road, formation, top formation, design, proposed, finished",
    "front": "front, front wall, ground front, ground front wall, gl front, ground toe",
    "toe": "toe, toe wall, bw, bow, bottom wall",
    "ground": "ground, top ground, gl, ogl, egl, ngl, fgl, nsl, eg, og,"
    " existing, original, natural",
}
_BY_WORDS = {_words(each): name for name, held in _MEANINGS.items() for each in held.split(",")}
_ROLES = {
    "chainage": ("chainage",),
    "top": ("wall top", "road"),
    "ground": ("front", "toe", "ground"),
}
# A heading with one of these is some other level, or no level at all.
OTHER_THINGS = _words(
    "behind back rear retained water rock footing foundation base slab kerb curb difference diff"
    " height depth slope offset type description remark remarks range pvi"
)
_HINTS = {
    "chainage": _words("chainage station"),
    "top": _words("top tow tw crest frl"),
    "ground": _words("ground gl ogl egl ngl fgl toe bw front"),
}


class Heading(NamedTuple):
    text: str
    words: frozenset[str]
    unit: str

    @property
    def meaning(self) -> str:
        return _BY_WORDS.get(self.words) or _BY_WORDS.get(self.words - _STAGES, "")

    def may_be(self, role: str) -> bool:
        """It means that, or has a word for it beside others that are not understood."""
        if self.meaning:
            return self.meaning in _ROLES[role]
        return bool(self.words & _HINTS[role] and not self.words & OTHER_THINGS)


def respelt(text: str) -> str:
    """In lower case, with each unit by its name in UNITS."""
    text = text.lower()
    for spelling, unit in _SPELLINGS:
        text = re.sub(rf"(?<![a-z])({spelling})(?![a-z])", unit, text)
    return text


def read_heading(text: str) -> Heading:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z][a-z])|_", " ", text)
    # T.O.W. is one word, and Ex.Ground is two.
    spaced = re.sub(r"(?<![A-Za-z]{2})[./](?=[A-Za-z](?![A-Za-z]))", "", spaced)
    words = re.findall(r"[^\W\d]+", respelt(spaced))
    # Only as its last word is "in" a unit.
    units = [w for n, w in enumerate(words, 1) if w in UNITS and (w != "in" or n == len(words))]
    if len(set(units)) > 1:
        raise BadValue(f"{quoted(text)} has two units; keep one")
    return Heading(" ".join(text.split()), frozenset(words) - _IDLE - {*UNITS}, "".join(units[:1]))


def named(headings: Sequence[Heading], name: str) -> list[int]:
    """Those that a user's `name` stands for: as it is written, or else without its unit."""

    def plain(text: str) -> str:
        return re.sub(r"[\W_]", "", text.lower())

    def bare(text: str) -> str:
        return plain(re.sub(rf"[\s(\[_]+({'|'.join(UNITS)})[)\]]?$", "", respelt(text)))

    exact = [n for n, each in enumerate(headings) if plain(each.text) == plain(name)]
    return exact or [n for n, each in enumerate(headings) if bare(each.text) == bare(name)]


def _likely(headings: Sequence[Heading], role: str, taken: Sequence[int]) -> list[int]:
    def meaning(*names: str) -> list[int]:
        return [n for n, each in enumerate(headings) if each.meaning in names and n not in taken]

    found = [n for n, each in enumerate(headings) if each.may_be(role) and n not in taken]
    if role == "chainage":
        # Beside a chainage, a distance is from the last row or from the centre line.
        return [n for n in found if "distance" not in headings[n].words] or found
    if role == "top" and meaning("wall top") and meaning("front", "toe"):
        return [n for n in found if n not in meaning("road")]
    if role == "ground" and meaning("front"):
        return [n for n in found if n not in meaning("ground")]
    if role == "ground" and found and not meaning("toe") and taken:
        # With the top settled, a road beside it may be in a cutting, and so in front.
        return sorted(found + meaning("road"))
    return found


def choose(headings: Sequence[Heading], role: str, name: str, taken: Sequence[int] = ()) -> int:
    """The one heading that is the `role`. Raises BadValue where that needs a guess."""
    found = named(headings, name) if name else _likely(headings, role, taken)
    key, what = f"alignment.columns.{role}", "ground in front" if role == "ground" else role
    if len(found) > 1:
        both = " and ".join(quoted(headings[n].text) for n in found[:4])
        mend = "rename one" if name else f"name one in {key}"
        raise BadValue(f"{both} could each be the {what}; {mend}")
    if not found:
        held = ", ".join([quoted(each.text) for each in headings if each.text][:12])
        if name:
            raise BadValue(f"has no {quoted(name)}, which {key} names; it has {held}")
        raise BadValue(f"none of {held} is clearly the {what}; name it in {key}")
    if not (name or headings[found[0]].meaning):
        raise BadValue(f"is {quoted(headings[found[0]].text)} the {what}? If so, name it in {key}")
    if found[0] in taken:
        raise BadValue(f"{key} names {quoted(name)}, which is already taken for another")
    return found[0]


def choose_columns(headings: Sequence[Heading], names: Mapping[str, str]) -> dict[str, int]:
    found: dict[str, int] = {}
    for role in sorted(_ROLES, key=lambda each: not names[each]):
        found[role] = choose(headings, role, names[role], list(found.values()))
    return {role: found[role] for role in _ROLES}
