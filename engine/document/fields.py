"""The kinds of field that a document is made of. Any number may be given as text."""

import math
import re
from collections.abc import Callable, Mapping
from numbers import Real
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, PlainValidator, model_validator

from engine.document.limits import NAME_LENGTH
from engine.document.numbers import NUMBER, bounded, parse_number, plain, without_symbol
from engine.errors import Fault, quote
from engine.model.parser import NAME
from engine.typed.words import AT_MOST

UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Part(BaseModel):
    """A part of the document. An unknown key is an error, and a key set to null counts as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, raw: Any) -> Any:
        if isinstance(raw, Mapping):
            return {key: value for key, value in raw.items() if value is not None or key not in cls.model_fields}
        return raw


def _number(raw: object) -> float:
    if isinstance(raw, str):
        return parse_number(raw)
    if isinstance(raw, bool) or not isinstance(raw, float | int | Real):
        raise Fault("This must be a number.")
    return bounded(raw)  # type: ignore[arg-type]


def _whole(raw: object) -> int:
    if isinstance(raw, int) and not isinstance(raw, bool):
        return raw
    if isinstance(raw, str) and re.fullmatch(r"[0-9]{1,30}|[0-9]{1,3}(,[0-9]{3}){2,5}", raw.strip()):
        return int(raw.replace(",", ""))
    number = _number(raw)
    if not number.is_integer():
        raise Fault("This must be a whole number.")
    return int(number)


def _number_or_text(raw: object) -> float | str:
    return _text(raw) if isinstance(raw, str) else _number(raw)


def _coefficient(raw: object) -> float | str:
    has_more = isinstance(raw, str) and not NUMBER.fullmatch(plain(raw).strip())
    return _text(raw) if has_more else _number(raw)


def _text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        raise Fault("This must be text.")
    if UNPRINTABLE.search(text := str(raw)):
        raise Fault("This text holds a control character; type it again.")
    return text


def means_infinite(text: str) -> bool:
    """Return whether the text is one of the ways to write infinite degrees of freedom."""
    return text.strip().lower() in {"∞", "inf", ".inf", "infinite", "infinity"}


def _degrees_of_freedom(raw: object) -> float:
    if raw == math.inf or (isinstance(raw, str) and means_infinite(raw)):
        return math.inf
    if (dof := _number(raw)) < 0.1:
        raise Fault("Degrees of freedom must be at least 0.1; leave them out for infinite.")
    return dof


def _probability(raw: object) -> float:
    as_percent = isinstance(raw, str) and raw.strip().endswith("%")
    p = round(parse_number(str(raw).strip()[:-1]) / 100, 14) if as_percent else _number(raw)
    if not 0 < p <= 0.999999:
        raise Fault("A coverage probability lies between 0 and 0.999999: write 0.95 or 95 %.")
    return p


def _name(text: str) -> str:
    if not NAME.fullmatch(text) or len(text) > NAME_LENGTH:
        raise Fault(
            f"{quote(text)} cannot be a name: use up to {NAME_LENGTH} letters, digits and _, starting with a letter."
        )
    return text


def _word(raw: object) -> object:
    return re.sub(r"[\s-]+", "_", raw.strip().lower()) if isinstance(raw, str) else raw


def requiring(holds: Callable[[Any], bool], message: str) -> AfterValidator:
    def check(value: Any) -> Any:
        if not holds(value):
            raise Fault(message)
        return value

    return AfterValidator(check)


def called(symbol: str) -> BeforeValidator:
    """Lets a figure be typed after its own symbol, as in `k = 2`. Any other symbol means another figure."""
    return BeforeValidator(lambda raw: without_symbol(raw, symbol) if isinstance(raw, str) else raw)


def within(low: float, high: float) -> AfterValidator:
    return requiring(lambda number: low <= number <= high, f"This must be between {low:,} and {high:,}.")


def _reading(parse: Callable[[object], Any], accepts: Any = float | str) -> PlainValidator:
    return PlainValidator(parse, json_schema_input_type=accepts)


Text = Annotated[str, _reading(_text, str)]
Name = Annotated[Text, AfterValidator(_name)]
Number = Annotated[float, _reading(_number)]
Positive = Annotated[Number, requiring(lambda number: number > 0, "This must be greater than zero.")]
Whole = Annotated[int, _reading(_whole, int | str)]
Count = Annotated[Whole, within(1, 10**9)]
DegreesOfFreedom = Annotated[float, _reading(_degrees_of_freedom)]
Probability = Annotated[float, _reading(_probability)]
# A signed number, with a unit if it is text.
Quantity = Annotated[float | str, _reading(_number_or_text)]
# A magnitude: a number, or text as a data sheet gives it, which may start with ≤.
Size = Annotated[
    Quantity,
    AfterValidator(lambda size: AT_MOST.sub("", size) if isinstance(size, str) else size),
    requiring(lambda size: isinstance(size, str) or size >= 0, "This cannot be negative."),
]
# A number, or text with a unit such as 2 ppm/K.
Coefficient = Annotated[float | str, _reading(_coefficient)]
CoverageFactor = Annotated[Positive, called("k")]
# Lets a keyword be typed in any case, with spaces or hyphens for underscores.
AnyCase = BeforeValidator(_word)
