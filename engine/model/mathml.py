"""Expressions typeset as MathML. Every piece of a user's text is escaped."""

from collections.abc import Sequence
from html import escape

from engine.model.parser import parse_equation, parse_expression
from engine.model.reference_functions.catalogue import INVERSES, ORDERS
from engine.model.text import ATOM, POWER, PRODUCT, SIGNED, SUM, number_text
from engine.model.tree import Call, CurveCall, Name, Node, Number, fold
from engine.model.units import pretty_unit

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu "
    "nu xi omicron pi rho sigma tau upsilon phi chi psi omega"
)
_GREEK = dict(zip(_LETTERS.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
_GREEK |= {name.capitalize(): letter.upper() for name, letter in _GREEK.items()}
_Piece = tuple[str, int]


def symbol_parts(name: str) -> tuple[str, str]:
    """A name's letter and its subscript, which may be empty. Greek letters that are spelt out become letters."""
    base, _, subscript = name.partition("_")
    if not base or not subscript:
        return _GREEK.get(name, name), ""
    return _GREEK.get(base, base), ",".join(_GREEK.get(part, part) for part in subscript.split("_"))


def _symbol(name: str) -> str:
    base, subscript = map(escape, symbol_parts(name))
    return f"<msub><mi>{base}</mi><mtext>{subscript}</mtext></msub>" if subscript else f"<mi>{base}</mi>"


def _fenced(markup: str, left: str = "(", right: str = ")") -> str:
    return f"<mrow><mo>{left}</mo><mrow>{markup}</mrow><mo>{right}</mo></mrow>"


def _at_least(piece: _Piece, binding: int) -> str:
    return piece[0] if piece[1] >= binding else _fenced(piece[0])


def _number(node: Number) -> _Piece:
    mantissa, _, exponent = number_text(node).lower().replace("-", "−").partition("e")
    markup, binding = f"<mn>{mantissa}</mn>", SIGNED if node.value < 0 else ATOM
    if exponent:
        power = exponent.lstrip("+")
        markup, binding = f"{markup}<mo>×</mo><msup><mn>10</mn><mn>{power}</mn></msup>", min(binding, PRODUCT)
    if node.unit:
        markup, binding = f"{markup}<mtext>\u00a0{escape(pretty_unit(node.unit))}</mtext>", min(binding, PRODUCT)
    return markup, binding


def _call(node: Call, parts: Sequence[_Piece]) -> _Piece:
    first, last = parts[0], parts[-1]
    match node.function:
        case "+" | "-":
            right = _fenced(last[0]) if last[1] <= SIGNED else last[0]
            return f"{first[0]}<mo>{node.function.replace('-', '−')}</mo>{right}", SUM
        case "*":
            return f"{_at_least(first, SIGNED)}<mo>·</mo>{_at_least(last, PRODUCT)}", SIGNED if first[
                1
            ] == SIGNED else PRODUCT
        case "/":
            return f"<mfrac><mrow>{first[0]}</mrow><mrow>{last[0]}</mrow></mfrac>", POWER
        case "^":
            return f"<msup><mrow>{_at_least(first, ATOM)}</mrow><mrow>{last[0]}</mrow></msup>", POWER
        case "neg":
            return f'<mo form="prefix">−</mo>{_at_least(first, PRODUCT)}', SIGNED
        case "sqrt":
            return f"<msqrt>{first[0]}</msqrt>", POWER
        case "abs":
            return _fenced(first[0], "|", "|"), ATOM
    name = "<msub><mi>log</mi><mn>10</mn></msub>" if node.function == "log10" else f"<mi>{node.function}</mi>"
    return name + _fenced("<mo>,</mo>".join(markup for markup, _ in parts)), POWER


def _visit(node: Node, parts: Sequence[_Piece]) -> _Piece:
    match node:
        case Number():
            return _number(node)
        case Name():
            return _symbol(node.name), ATOM
        case CurveCall() if (node.curve in ORDERS or node.curve in INVERSES) and not node.inverse:
            return _call(Call(node.curve, (node.argument,)), parts)
        case CurveCall():
            name = f"<msup>{_symbol(node.curve)}<mn>−1</mn></msup>" if node.inverse else _symbol(node.curve)
            return name + _fenced(parts[0][0]), POWER
    return _call(node, parts)


def _math(markup: str) -> str:
    return f'<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="true"><mrow>{markup}</mrow></math>'


def expression_mathml(text: str) -> str:
    return _math(fold(parse_expression(text), _visit)[0])


def equation_mathml(text: str) -> str:
    equation = parse_equation(text)
    return _math(f"{_symbol(equation.name)}<mo>=</mo>{fold(equation.tree, _visit)[0]}")
