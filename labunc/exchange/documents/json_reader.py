"""JSON to plain data, with numbers kept as typed and no key given twice."""

import json
import re
from typing import Any

from engine.public.errors import DocumentError
from labunc.exchange import limits
from labunc.exchange.documents import scalars
from labunc.exchange.errors import refusal

STRING = r'"(?:[^"\\]++|\\.)*+"'
KEY_OR_BRACE = re.compile(rf"({STRING})(\s*+:)?|[{{}}]")
NUMBER_LIST = re.compile(rf"{STRING}|\[([-+\d.eE,\s]*+)\]")
LONE_SURROGATE = re.compile("[\ud800-\udfff]")


def read_json(text: str) -> Any:
    """Raises `json.JSONDecodeError` if the text is not JSON, and `DocumentError` if it is and cannot be used."""
    scalars.check_bulk(text)

    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        result = dict(pairs)
        if len(result) < len(pairs):
            _refuse_repeated_key(text)
        return result

    try:
        data = json.loads(
            text,
            parse_int=scalars.as_typed,
            parse_float=scalars.as_typed,
            parse_constant=str,
            object_pairs_hook=mapping,
        )
    except RecursionError:
        raise scalars.too_deep() from None
    _check_contents(data)
    _check_commas(text)
    return data


def located(error: json.JSONDecodeError) -> DocumentError:
    message = f"Line {error.lineno}, column {error.colno}: this is not valid JSON ({error.msg})."
    if re.search(r"\d,\d", error.doc[max(error.pos - 3, 0) : error.pos + 2]):
        message += " Write a decimal point in place of the decimal comma, or put the number in quotes."
    return refusal(message)


def _refuse_repeated_key(text: str) -> None:
    open_mappings: list[dict[str, int]] = []
    for token in KEY_OR_BRACE.finditer(text):
        if token[0] == "{":
            open_mappings.append({})
        elif token[0] == "}":
            open_mappings.pop()
        elif token[2]:
            key = json.loads(token[1])
            first = open_mappings[-1].setdefault(key, token.start())
            if first != token.start():
                raise scalars.repeated_key(key, _line(text, token.start()), _line(text, first))


def _check_contents(data: Any) -> None:
    level = [data]
    for _ in range(limits.NESTING + 1):
        if any(isinstance(item, str) and LONE_SURROGATE.search(item) for item in level):
            raise refusal("The file holds a \\u escape that is only half of a character.")
        lists = [[*item, *item.values()] if isinstance(item, dict) else item for item in level]
        level = [child for item in lists if isinstance(item, list) for child in item]
        if not level:
            return
    raise scalars.too_deep()


def _check_commas(text: str) -> None:
    """Programs space every comma of a list or none, so [10,2, 10,3] was typed with decimal commas."""
    for found in NUMBER_LIST.finditer(text):
        if found[1] and re.search(r",\s", found[1]) and re.search(r"\d,\d", found[1]):
            items = [scalars.Item(part.strip(), not part[:1].isspace(), 0) for part in found[1].split(",")]
            if pair := scalars.doubtful_comma(items):
                raise scalars.split_number(pair[0], pair[1]._replace(line=_line(text, found.start())))


def _line(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
