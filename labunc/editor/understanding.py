"""How each size of a source was understood, to be shown under it."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

import engine
from engine.public.figures import show
from engine.public.standards import indication, takes_first_point
from engine.public.typed import parse_size, without_symbol
from engine.public.units import pretty_unit
from labunc.budgets.drafts.shape import Draft
from labunc.editor.choices import SIZES

_KEYS = (*SIZES, "s", "d", "u_ref")


def understood_sizes(draft: Draft, name: str, source: Mapping[str, Any], unit: str) -> Iterator[tuple[str, str]]:
    """Yield the key of each size that is more than a number in `unit`, and its terms with what they come to."""
    for key in _KEYS:
        with suppress(engine.Fault):
            text = without_symbol(source.get(key, ""), "d" if key == "step" else key).lstrip("≤<= ")
            terms = parse_size(text)
            if len(terms) == 1 and terms[0].of is None and not terms[0].unit:
                continue
            others = {term.of: _estimate(draft, term.of) for term in terms if term.of and term.of in draft["inputs"]}
            value = None if "sensitivity" in source else _estimate(draft, name)[0]
            size = engine.read_size(text, unit, engine.At(value, others=others))
            if size.understood != (total := show(size.number, pretty_unit(unit))):
                yield key, f"{size.understood} = {total}"


def _estimate(draft: Draft, name: str) -> tuple[float, str]:
    """An input's value before any correction, which is what a part is taken of."""
    return indication(draft, draft["points"][0] if takes_first_point(draft, name) else {}, name, "")
