"""The R program of each output as equations."""

import re

from engine.public.budgets import limits
from engine.public.errors import Fault
from labunc.exchange.calculators import expressions, values
from labunc.exchange.errors import quoted

NAME = r"(?:[^\W\d]|\.)[\w.]*"
ASSIGNMENT = re.compile(rf"(?P<name>{NAME})\s*(?:<<?-|=(?!=))(?P<expression>.*)", re.DOTALL)
FUNCTIONS: expressions.Functions = {
    **expressions.COMMON,
    ("log2", 1): "ln({0})/ln(2)",
    ("log1p", 1): "ln(1 + {0})",
    ("expm1", 1): "exp({0}) - 1",
    ("return", 1): "{0}",
    **{
        (name, count): f"{name[-3:]}({', '.join(f'{{{n}}}' for n in range(count))})"
        for name in ("min", "max", "pmin", "pmax")
        for count in range(2, 10)
    },
}
BEYOND_ARITHMETIC = {
    "complex numbers": r"(?:complex|as\.complex|Re|Im|Mod|Arg|Conj)\s*\(|[\d.]+i\b",
    "root finding": r"(?:uniroot|polyroot|optim\w*|nlm|nleqslv)\s*\(",
    "a function of its own": r"function\s*\(",
    "vectors or matrices": r"(?:matrix|solve|det|diag|[rc]bind|array|c)\s*\(|\w*\s*(?:%\*%|\[)",
    "conditions or loops": r"(?:if|ifelse|for|while)\s*\(",
}


class Model:
    """Each program starts from the inputs alone, and may give a name a new value, which an equation cannot."""

    def __init__(self, inputs: list[str], notes: list[str]) -> None:
        self.names: dict[str, str] = {}
        self.equations: dict[str, str] = {}
        self.outputs: list[str] = []
        for name in inputs:
            if not name or name in self.names:
                raise Fault(f"Two inputs are called {quoted(name)}." if name else "An input has no name.")
            self.names[name] = values.legal_name(name, {*inputs, *self.names.values()} - {name})
        self.inputs = list(self.names.values())
        if renamed := [f"{old} is {new}" for old, new in self.names.items() if old != new]:
            notes.append(f"Some inputs were renamed: {', '.join(renamed)}.")

    def add_output(self, program: str) -> None:
        if len(program) > limits.MODEL_LENGTH:
            raise Fault(f"The model is past the limit of {limits.MODEL_LENGTH:,} characters.")
        statements = [part for piece in program.split(";") if (part := piece.partition("#")[0].strip())]
        if not statements:
            raise Fault("An expression line is empty.")
        _refuse_more_than_arithmetic(";".join(statements))
        scope = dict(self.names)
        for index, statement in enumerate(statements, 1):
            assignment = ASSIGNMENT.fullmatch(statement)
            expression = _arithmetic(assignment["expression"] if assignment else statement, scope)
            if assignment:
                expression = scope[assignment["name"]] = self._define(assignment["name"], expression)
            if index == len(statements):
                is_new = expression in self.equations and expression not in self.outputs
                self.outputs.append(expression if is_new else self._define("y", expression, shared=False))

    def _define(self, wanted: str, expression: str, *, shared: bool = True) -> str:
        name = values.legal_name(wanted, self.inputs)
        if not shared or self.equations.get(name) != expression:
            name = values.legal_name(wanted, {*self.inputs, *self.equations})
        self.equations[name] = expression
        if len(self.equations) > limits.EQUATIONS:
            raise Fault(f"The model is past the limit of {limits.EQUATIONS} equations.")
        return name


def _refuse_more_than_arithmetic(program: str) -> None:
    for what, pattern in BEYOND_ARITHMETIC.items():
        if found := re.search(rf"(?<![\w.])(?:{pattern})", program):
            raise Fault(
                f"The expression uses {what} ({quoted(found[0].rstrip('( '))}), which cannot be imported. "
                "Only assignments and arithmetic on real numbers can."
            )


def _arithmetic(text: str, scope: dict[str, str]) -> str:
    def name(word: str) -> str:
        if word not in scope and word != "pi":
            raise Fault(f"The expression uses {quoted(word)}, which is neither an input nor assigned before it.")
        return scope.get(word, word)

    text = re.sub(r"(?<![\w.])(\d+)L\b", r"\1", re.sub(r",\s*base\s*=", ",", text))
    return expressions.translate(text, FUNCTIONS, name)
