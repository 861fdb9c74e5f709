"""An expression tree in a spreadsheet's notation."""

from collections.abc import Callable, Sequence

from engine.public.expressions import ATOM, POWER, PRODUCT, SUM, Call, Name, Node, Number, fold
from labunc.exchange.workbook.steps import Step

# Any other function has the same name in capitals. A spreadsheet's ATAN2 takes x first, and abs has no slope at zero.
SPELLINGS = {
    "atan2": "ATAN2({1},{0})",
    "hypot": "SQRT(SUMSQ({0},{1}))",
    "sign": "(({0})/ABS({0}))",
    "up_to": "IF({0}<={1},{2},{3})",
    "within": "IF(AND({0}>={1}-1E-9,{0}<={2}+1E-9),{0},NA())",
}
Piece = tuple[str, int]


def formula(tree: Node, address: Callable[[str], str]) -> str:
    """Every minus sign gets brackets, because to a spreadsheet -x^2 is (-x)^2."""

    def visit(node: Node, parts: Sequence[Piece]) -> Piece:
        if isinstance(node, Number):
            text = "PI()" if node.text == "pi" else repr(float(node.value)).removesuffix(".0").upper()
            return f"({text})" if text.startswith("-") else text, ATOM
        if isinstance(node, Name):
            return address(node.name), ATOM
        assert isinstance(node, Call)
        first, last, function = parts[0], parts[-1], node.function
        if function in ("+", "-"):
            return f"{first[0]}{function}{_at_least(last, PRODUCT)}", SUM
        if function in ("*", "/"):
            return f"{_at_least(first, PRODUCT)}{function}{_at_least(last, POWER)}", PRODUCT
        if function == "^":
            return f"{_at_least(first, ATOM)}^{_at_least(last, ATOM)}", POWER
        if function == "neg":
            return f"(-{_at_least(first, ATOM)})", ATOM
        texts = [text for text, _ in parts]
        return SPELLINGS[function].format(
            *texts
        ) if function in SPELLINGS else f"{function.upper()}({','.join(texts)})", ATOM

    return fold(tree, visit)[0]


def _at_least(piece: Piece, binding: int) -> str:
    return piece[0] if piece[1] >= binding else f"({piece[0]})"


def step_formula(step: Step, address: Callable[[str], str]) -> str:
    """A solution that has not settled shows #N/A, and never a number that is slightly wrong."""
    text = formula(step.formula.tree, address)
    if not step.correction:
        return text
    return f"IF(ABS({address(step.correction)})<=1E-7*ABS({text})+1E-14,{text},NA())"
