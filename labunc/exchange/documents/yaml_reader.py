"""YAML to plain data, built from the parser's events.

PyYAML's own constructor follows YAML 1.1, where 010 is 8, 1:30 is 90, `no` is false, 1e-6 is text and the last of two
equal keys wins. Building from events avoids all that, and stops at a limit before the rest is parsed.
"""

import copy
import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import yaml

from engine.public.errors import DocumentError
from labunc.exchange import limits
from labunc.exchange.documents import scalars
from labunc.exchange.documents.scalars import Item
from labunc.exchange.errors import quoted, refusal

PARSER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
STANDARD = "tag:yaml.org,2002:"
TEXT_TAGS = {"!", "!quantity", STANDARD + "str"}
PLAIN_TAGS = {None, *(STANDARD + name for name in ("int", "float", "bool", "null", "seq", "map", "python/tuple"))}
NAME_KEYS = {"name", "between", "paired", "over", "curve", "output", "var1", "var2"}
TEXT_KEYS = {"title", "description", "note", "unit", "x_unit", "y_unit", "model"}
NULLS = {"", "~", "null", "Null", "NULL"}
WORDS = {"true": True, "false": False, ".inf": "inf", "+.inf": "inf", "-.inf": "-inf"}
PASTED_SPACES = re.compile("^[ \xa0]+|(?<=[:,-])\xa0", re.MULTILINE)


class Extent(NamedTuple):
    values: int
    characters: int


@dataclass
class Open:
    """A list or mapping that has begun and not yet ended."""

    data: Any
    start: Any
    under: str | None
    before: Extent
    depth: int = 1
    key: str | None = None
    lines: dict[str, int] = field(default_factory=dict)
    items: list[Item] = field(default_factory=list)
    fraction_of: str | None = None
    merges: bool = False


def read_yaml(text: str) -> tuple[list[Any], list[str]]:
    """Each document in the text, and notes."""
    scalars.check_bulk(text)
    if "\xa0" in text:
        text = PASTED_SPACES.sub(lambda spaces: " " * len(spaces[0]), text)
    builder = Builder()
    try:
        for event in yaml.parse(text, PARSER):
            builder.take(event)
    except yaml.YAMLError as error:
        raise _located(error, text) from None
    return [document for document in builder.documents if document is not None], builder.notes


class Builder:
    def __init__(self) -> None:
        self.documents: list[Any] = []
        self.notes: list[str] = []
        self.stack: list[Open] = []
        self.anchors: dict[str, tuple[Any, Extent, int]] = {}
        self.values = self.characters = 0
        self.previous: Any = None

    def take(self, event: Any) -> None:
        if isinstance(event, yaml.ScalarEvent):
            self.scalar(event)
        elif isinstance(event, yaml.CollectionStartEvent):
            self.begin(event)
        elif isinstance(event, yaml.CollectionEndEvent):
            self.end()
        elif isinstance(event, yaml.AliasEvent):
            self.alias(event)
        self.previous = event

    def count(self, values: int, characters: int) -> None:
        self.values += values
        self.characters += characters
        if self.values > limits.VALUES:
            raise scalars.too_many()
        if self.characters > limits.FILE_BYTES:
            raise refusal(
                f"With each alias written out, the file is past the limit of {limits.FILE_BYTES // 10**6} MB."
            )

    def under(self) -> str | None:
        """The key to which the next value belongs."""
        if not self.stack:
            return None
        top = self.stack[-1]
        return top.key if isinstance(top.data, dict) else top.under

    def scalar(self, event: Any) -> None:
        self.count(1, len(event.value))
        if event.tag not in PLAIN_TAGS and event.tag not in TEXT_TAGS:
            raise _unknown_tag(event)
        top = self.stack[-1] if self.stack else None
        if top and isinstance(top.data, dict) and top.key is None:
            self.key(top, event)
            return
        if top and isinstance(top.data, list) and top.start.flow_style:
            top.items.append(Item("" if event.style else event.value, self.is_tight(event), _line(event)))
        value = event.value if event.style or event.tag in TEXT_TAGS else _plain(event.value, self.under())
        if event.anchor:
            self.anchors[event.anchor] = value, Extent(1, len(event.value)), 0
        self.add(value, event)

    def is_tight(self, event: Any) -> bool:
        before = self.previous
        if not isinstance(before, yaml.ScalarEvent) or before.style or before.end_mark is None:
            return False
        return (before.end_mark.line, before.end_mark.column + 1) == (event.start_mark.line, event.start_mark.column)

    def key(self, top: Open, event: Any) -> None:
        top.key = event.value
        top.merges |= event.value == "<<" and not event.style
        if event.value[:1].isdigit() and self.is_tight(event) and self.previous.value[-1:].isdigit():
            # In {u: 0,3 g} the parser sees a key "3 g" without a value.
            top.fraction_of = next(reversed(top.data))
        elif event.value in top.lines:
            raise scalars.repeated_key(event.value, _line(event), top.lines[event.value], self.path())
        else:
            top.lines[event.value] = _line(event)

    def path(self) -> str:
        return ".".join(str(len(level.data) if isinstance(level.data, list) else level.key) for level in self.stack)

    def add(self, value: Any, event: Any) -> None:
        if not self.stack:
            self.documents.append(value)
            return
        top = self.stack[-1]
        if isinstance(top.data, list):
            top.data.append(value)
            return
        if top.key is None:
            raise refusal(f"Line {_line(event)}: a key must be plain text.")
        if top.fraction_of is None:
            top.data[top.key] = value
        elif value in (None, ""):
            top.data[top.fraction_of] = f"{top.data[top.fraction_of]},{top.key}"
        else:
            raise refusal(f"Line {_line(event)}: put a space after the comma before {quoted(top.key)}.")
        top.key = top.fraction_of = None

    def begin(self, event: Any) -> None:
        if event.tag not in PLAIN_TAGS:
            raise _unknown_tag(event)
        if len(self.stack) >= limits.NESTING:
            raise scalars.too_deep()
        data: Any = [] if isinstance(event, yaml.SequenceStartEvent) else {}
        self.stack.append(Open(data, event, self.under(), Extent(self.values, self.characters)))
        self.count(1, 0)

    def end(self) -> None:
        done = self.stack.pop()
        self.check_commas(done.items)
        data = _merged(done) if done.merges else done.data
        if done.start.anchor:
            extent = Extent(self.values - done.before.values, self.characters - done.before.characters)
            self.anchors[done.start.anchor] = data, extent, done.depth
        self.deepen(done.depth)
        self.add(data, done.start)

    def deepen(self, depth: int) -> None:
        if len(self.stack) + depth > limits.NESTING:
            raise scalars.too_deep()
        if self.stack:
            self.stack[-1].depth = max(self.stack[-1].depth, depth + 1)

    def alias(self, event: Any) -> None:
        if event.anchor not in self.anchors:
            raise refusal(f"Line {_line(event)}: the alias *{event.anchor} names nothing that is complete above it.")
        value, extent, depth = self.anchors[event.anchor]
        self.count(*extent)
        self.deepen(depth)
        self.add(copy.deepcopy(value), event)

    def check_commas(self, items: list[Item]) -> None:
        if not (pair := scalars.doubtful_comma(items)):
            return
        if not all(item.tight for item in items[1:]) or any(scalars.PADDED.match(item.text) for item in items):
            raise scalars.split_number(*pair)
        if all(scalars.WHOLE.fullmatch(item.text) for item in items[::2]) and len(items) % 2 == 0:
            if len(items) == 2:
                raise scalars.split_number(*pair)
            self.notes.append(f"Line {pair[0].line}: the list was read as {len(items)} numbers, with no decimal comma.")


def _plain(text: str, under: str | None) -> Any:
    if under in NAME_KEYS and text:
        return text
    if text in NULLS:
        return None
    if under in TEXT_KEYS:
        return text
    return WORDS[text.lower()] if text.lower() in WORDS else scalars.as_typed(text)


def _merged(mapping: Open) -> dict[str, Any]:
    """Apply `<<`: the mapping's own keys win, then the earlier of those merged in."""
    others = mapping.data.pop("<<")
    merged: dict[str, Any] = {}
    for other in others if isinstance(others, list) else [others]:
        if not isinstance(other, dict):
            raise refusal(f"Line {mapping.lines['<<']}: only a mapping can be merged with <<.")
        merged |= {key: value for key, value in other.items() if key not in merged}
    return {**merged, **mapping.data}


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1


def _unknown_tag(event: Any) -> DocumentError:
    return refusal(f"Line {_line(event)}: the tag {quoted(event.tag)} is not read. A budget holds plain data only.")


def _located(error: yaml.YAMLError, text: str) -> DocumentError:
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        found = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, found.start() if found else 0) + 1
        return refusal(f"Line {line} holds a control character, which YAML does not allow.")
    if "nesting depth" in str(error.problem):
        return scalars.too_deep()
    mark = error.problem_mark
    message = f"Line {mark.line + 1}, column {mark.column + 1}: this is not valid YAML ({error.problem}"
    if error.context_mark and error.context_mark.line != mark.line:
        message += f", {error.context} that begins on line {error.context_mark.line + 1}"
    line_text = "".join(text.split("\n")[mark.line : mark.line + 1])
    if re.match(r" *\t", line_text):
        return refusal(f"{message}). Indent with spaces, not tabs.")
    return refusal(f"{message}). Check the indentation, and put quotes around text that holds : [ ] or starts with %.")
