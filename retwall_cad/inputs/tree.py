"""A wall file or a Python mapping as a tree of plain text with line numbers.

YAML's own typing is never used, so `030`, `1:2`, `no` and `1e3` reach their field as written.
"""

import codecs
import dataclasses
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from retwall_cad.inputs.errors import Fault, InputError, quoted

MOST_BYTES = 65_536
MOST_DEPTH = 8
MOST_ALIASES = 20
MOST_NODES = 2000

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Words that no western language has: three accented letters together, a sign among letters, or a
# letter that is common only as another code page's.
_UNLIKELY = re.compile(
    r"\S*([À-ÖØ-öø-ÿ]{3}|[A-Za-zÀ-ÿ][¡-¬¯±-³µ¶¸¹¼-¿†‡‰ƒˆ˜][A-Za-zÀ-ÿ]|[ÐÝÞðýþ¤¦¨¬¯¸])\S*"
)


@dataclass(frozen=True)
class Node:
    """Text, keys or a list. With none of them it is a value left empty."""

    line: int | None
    text: str | None = None
    pairs: tuple[tuple["Node", "Node"], ...] | None = None
    items: tuple["Node", ...] = ()
    cut_by_hash: bool = False
    # Of the whole file, on its root.
    doubts: tuple[str, ...] = ()

    @property
    def empty(self) -> bool:
        return self.text is None and not self.pairs and not self.items


class Unreadable(Exception):
    def __init__(self, line: int | None, message: str) -> None:
        self.line, self.message = line, message


def read_tree(source: Path | Mapping[str, Any], name: str) -> Node:
    try:
        if isinstance(source, Path):
            data = _read(source)
            text = re.sub(r"(?m)(?<=\S)[ \t]*\t[ \t]*|^[ \t]+$", " ", decoded(data))
            return dataclasses.replace(_parse(text), doubts=_encoding_doubts(data))
        return _from_python(source, 0, iter(range(MOST_NODES)))
    except Unreadable as error:
        raise InputError([Fault(name, error.line, "", error.message)]) from None


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise Unreadable(None, f"cannot be read: {error.strerror}") from None
    if len(data) > MOST_BYTES:
        raise Unreadable(None, f"is larger than the {MOST_BYTES // 1024} KiB a wall file may be")
    return data


def decoded(data: bytes) -> str:
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        # Word processors and web pages leave spaces that YAML would not take for spaces.
        text = re.sub("[\u00a0\u2009\u202f]", " ", re.sub("\r\n?", "\n", text))
        return re.sub("[\u200b\ufeff]", "", text.rstrip("\x1a"))
    raise Unreadable(None, "is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")


def _encoding_doubts(data: bytes) -> tuple[str, ...]:
    """Any bytes pass for Windows-1252, so text in another code page turns to odd letters."""
    if data.startswith(tuple(mark for mark, _ in _MARKS)) or b"\0" in data[:2]:
        return ()
    with suppress(UnicodeDecodeError):
        data.decode("utf-8")
        return ()
    values = re.sub(r"(?m)(^|\s)#.*", "", data.decode("cp1252"))
    if not (odd := _UNLIKELY.search(values)):
        return ()
    return (
        f"The wall file is not Unicode. Read as Windows-1252 it has {quoted(odd[0])}; if that is"
        " wrong, save it as UTF-8.",
    )


def _parse(text: str) -> Node:
    try:
        events = yaml.parse(text, Loader=yaml.BaseLoader)
        builder = _Builder(text, events)
        documents = [
            builder.node(next(events), 0)
            for event in events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
    except yaml.MarkedYAMLError as error:
        raise _syntax_fault(error, text) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise Unreadable(line, "holds a control character; is this a text file?") from None
    except (ValueError, OverflowError):
        raise Unreadable(
            None, "holds a \\ escape that is no character; use 'single quotes'"
        ) from None
    documents = [document for document in documents if not document.empty]
    if len(documents) > 1:
        raise Unreadable(
            documents[1].line, "a second document starts here; keep one wall to a file"
        )
    return documents[0] if documents else Node(1)


def _syntax_fault(error: yaml.MarkedYAMLError, text: str) -> Unreadable:
    line = error.problem_mark.line + 1 if error.problem_mark else None
    if "'\\t'" in str(error.problem):
        return Unreadable(line, "is indented with a tab; use spaces")
    if "flow" in str(error.context) and error.context_mark:
        mend = "close each { with }, part keys with commas, and quote text that holds , : or #"
        return Unreadable(error.context_mark.line + 1, f"is not valid YAML; {mend}")
    mend = "check the indentation and the space after each colon, and quote text that holds : or #"
    return Unreadable(line, f"is not valid YAML ({error.problem}); {mend}")


class _Builder:
    def __init__(self, text: str, events: Iterator[Any]) -> None:
        self._text, self._events = text, events
        self._anchors: dict[str, Node] = {}
        self._aliases = self._nodes = 0

    def node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        self._nodes += 1
        _within_limits(line, depth, self._nodes <= MOST_NODES)
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor, line)
        if event.tag is not None and event.tag != "tag:yaml.org,2002:str":
            raise Unreadable(line, "a wall file takes no YAML tags; quote text that starts with !")
        if isinstance(event, yaml.ScalarEvent):
            node = self._scalar(event, line)
        else:
            children = []
            while not isinstance(child := next(self._events), yaml.CollectionEndEvent):
                children.append(self.node(child, depth + 1))
            if isinstance(event, yaml.MappingStartEvent):
                pairs = zip(children[::2], children[1::2], strict=True)
                node = Node(line, pairs=_with_thousands(pairs, self._text))
            else:
                node = Node(line, items=tuple(children))
        if event.anchor:
            self._anchors[event.anchor] = node
        return node

    def _scalar(self, event: Any, line: int) -> Node:
        plain = event.style is None
        if not event.value.strip() or (plain and event.value.lower() in ("~", "null")):
            return Node(
                line, cut_by_hash=bool(re.match(r" +#\d", self._text[event.end_mark.index :]))
            )
        cut = plain and re.match(r" #\w", self._text[event.end_mark.index :]) is not None
        return Node(line, event.value, cut_by_hash=cut)

    def _alias(self, anchor: Any, line: int) -> Node:
        self._aliases += 1
        if self._aliases > MOST_ALIASES:
            raise Unreadable(line, f"uses more than the {MOST_ALIASES} aliases a wall file may")
        if anchor not in self._anchors:
            raise Unreadable(line, "this alias names nothing complete above it")
        return self._anchors[anchor]


def _with_thousands(pairs: Iterable[tuple[Node, Node]], text: str) -> tuple[tuple[Node, Node], ...]:
    """Between braces, YAML takes 2,000 psf for a value of 2 and a key with no value."""
    found: list[tuple[Node, Node]] = []
    for key, value in pairs:
        if found and value.empty and re.match(r"\d{3}(?!\d)", key.text or ""):
            name, before = found[-1]
            if before.text and (whole := f"{before.text},{key.text}") in text:
                found[-1] = name, Node(before.line, whole)
                continue
        found.append((key, value))
    return tuple(found)


def _within_limits(line: int | None, depth: int, nodes_left: bool) -> None:
    if depth > MOST_DEPTH:
        raise Unreadable(line, f"is nested deeper than the {MOST_DEPTH} levels a wall file may be")
    if not nodes_left:
        raise Unreadable(line, f"holds more than the {MOST_NODES} keys and values a wall file may")


def _from_python(value: Any, depth: int, budget: Iterator[int]) -> Node:
    _within_limits(None, depth, next(budget, None) is not None)
    if isinstance(value, Mapping):
        pairs = [
            (Node(None, str(key)), _from_python(item, depth + 1, budget))
            for key, item in value.items()
        ]
        return Node(None, pairs=tuple(pairs))
    if isinstance(value, list | tuple):
        return Node(None, items=tuple(_from_python(item, depth + 1, budget) for item in value))
    return Node(None, None if value is None or value == "" else str(value))
