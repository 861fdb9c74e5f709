"""A tree written back as text that parses to the same expression."""

from collections.abc import Sequence

from engine.model.tree import CurveCall, Name, Node, Number, fold

# How tightly a piece of an expression holds together.
SUM, SIGNED, PRODUCT, POWER, ATOM = range(5)
_Piece = tuple[str, int]


def number_text(node: Number) -> str:
    return node.text or f"{node.value:.15g}".replace("e-0", "e-").replace("e+", "e")


def _at_least(piece: _Piece, binding: int) -> str:
    return piece[0] if piece[1] >= binding else f"({piece[0]})"


def _visit(node: Node, parts: Sequence[_Piece]) -> _Piece:
    match node:
        case Number():
            return number_text(node) + (f"[{node.unit}]" if node.unit else ""), SIGNED if node.value < 0 else ATOM
        case Name():
            return node.name, ATOM
        case CurveCall():
            return f"{node.curve}{'.inverse' if node.inverse else ''}({parts[0][0]})", ATOM
    first, last = parts[0], parts[-1]
    match node.function:
        case "+" | "-":
            return f"{first[0]} {node.function} {_at_least(last, PRODUCT)}", SUM
        case "*" | "/":
            text = f"{_at_least(first, SIGNED)} {node.function} {_at_least(last, POWER)}"
            return text, SIGNED if first[1] == SIGNED else PRODUCT
        case "^":
            return f"{_at_least(first, ATOM)}^{_at_least(last, ATOM)}", POWER
        case "neg":
            return f"-{_at_least(first, PRODUCT)}", SIGNED
    return f"{node.function}({', '.join(text for text, _ in parts)})", ATOM


def to_text(tree: Node) -> str:
    return fold(tree, _visit)[0]
