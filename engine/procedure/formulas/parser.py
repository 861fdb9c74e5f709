"""Parses a formula: an expression that may also compare, quote text, and name a column of another test."""

import re
from dataclasses import dataclass
from functools import lru_cache

from engine.model.parser import TOKEN, ExpressionError, Parser
from engine.model.tree import Call, Name, Node, fold
from engine.procedure import limits

_COMPARISONS = {"==": "=", "<>": "≠", "!=": "≠", "<=": "≤", ">=": "≥", **{sign: sign for sign in "=≠<≤>≥"}}
COMPARISONS = frozenset(_COMPARISONS.values())


@dataclass(frozen=True, eq=False, repr=False)
class Quoted(Name):
    """Text in quotation marks."""


@dataclass(frozen=True, eq=False, repr=False)
class Reference(Name):
    """A name. In `error.M1`, the `owner` is error."""

    owner: str | None = None


class _FormulaParser(Parser):
    token = re.compile(
        r"""(?P<text>"[^"]*"|“[^”]*”|'[^']*')|(?P<ticked>`[^`]+`)|(?P<comparison>[=!<>]=|<>|[=≠<≤>≥])|"""
        + TOKEN.pattern,
        re.DOTALL,
    )

    def expression(self) -> Node:
        tree = self.sum()
        if sign := self.take("comparison"):
            tree = Call(_COMPARISONS[sign.text], (tree, self.sum()), sign.position)
            if self.next.kind == "comparison":
                raise ExpressionError("Compare two things at a time, as in and(a < x, x < b).", self.next.position)
        return tree

    def atom(self) -> Node:
        if text := self.take("text"):
            return Quoted(text.text[1:-1], text.position)
        if not (token := self.take("name", "ticked")):
            return super().atom()
        name = token.text.strip("`")
        if dot := self.take("."):
            if not (inner := self.take("name", "ticked")):
                raise ExpressionError("A dot stands between a test and its column, as in error.M1.", dot.position)
            return Reference(inner.text.strip("`"), token.position, name)
        if bracket := self.take("("):
            return Call(name, tuple(self.arguments(token, bracket)), token.position)
        return Reference(name, token.position)


def is_formula(text: object) -> bool:
    """Whether something that may be typed as it is holds a formula, which starts with an equals sign."""
    return isinstance(text, str) and text.lstrip().startswith("=")


@lru_cache(maxsize=4096)
def parse_formula(text: str) -> Node:
    """Returns the tree of a formula, with or without its leading equals sign. Raises Fault."""
    if len(text) > limits.FORMULA_LENGTH:
        raise ExpressionError(f"A formula is limited to {limits.FORMULA_LENGTH:,} characters.", limits.FORMULA_LENGTH)
    tree = _FormulaParser(text.replace("=", " ", 1) if is_formula(text) else text).to_the_end()
    if fold(tree, lambda _, depths: 1 + max(depths, default=0)) > limits.FORMULA_DEPTH:
        raise ExpressionError(f"A formula is limited to {limits.FORMULA_DEPTH} operations within one another.", 0)
    return tree
