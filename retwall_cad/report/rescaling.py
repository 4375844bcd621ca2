"""A formula written for SI, rewritten for figures in other units.

Each name is scaled by its unit's size. Powers of ten from 1000 up, and the constants PSI and INCH,
only convert units, so they are gathered with those sizes. What is left over stands at the end of
each term: nothing, 12 or 1000 in a formula that holds in any units, and an odd figure in one that
does not.
"""

import ast
import math
from collections.abc import Iterator, Mapping

CONVERSIONS = ("PSI", "INCH")
# Functions whose arguments, and results but for the last, are all in one unit.
_ALIKE = ("minimum", "maximum", "abs", "arctan2")

# An expression in the new units, or None for 1; and what it is multiplied by to give the old.
Scaled = tuple[ast.expr | None, float]


def _number(value: float) -> ast.expr:
    return ast.Constant(float(f"{value:.7g}"))


def _name(node: ast.expr) -> str:
    return ast.unparse(node.func) if isinstance(node, ast.Call) else ""


def _is_sum(node: ast.expr) -> bool:
    adds = isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub)
    return adds or _name(node) in _ALIKE[:-1]


def _parts(node: ast.expr) -> list[ast.expr]:
    if isinstance(node, ast.BinOp):
        return [node.left, node.right]
    assert isinstance(node, ast.Call)
    return node.args


def _rebuilt(node: ast.expr, parts: list[ast.expr]) -> ast.expr:
    if isinstance(node, ast.BinOp):
        return ast.BinOp(parts[0], node.op, parts[1])
    assert isinstance(node, ast.Call)
    return ast.Call(node.func, parts, [])


def _terms(node: ast.expr) -> Iterator[ast.expr]:
    for part in _parts(node):
        yield from _terms(part) if _is_sum(part) else [part]


class Rescaler:
    def __init__(self, sizes: Mapping[str, float], constants: Mapping[str, float]) -> None:
        self._sizes, self._constants = sizes, constants

    def at(self, node: ast.expr, size: float) -> ast.expr:
        """The expression that gives `node` in a unit of this `size`."""
        if _is_sum(node) and (math.isclose(size, self._common(node)) or not self._is_even(node)):
            return _rebuilt(node, [self.at(part, size) for part in _parts(node)])
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
            return node if size == 1 else _number(node.value / size)
        scaled, factor = self._scaled(node)
        ratio = factor / size
        if scaled is None:
            return _number(ratio)
        if math.isclose(ratio, 1):
            return scaled
        if ratio > 1:
            return ast.BinOp(scaled, ast.Mult(), _number(ratio))
        return ast.BinOp(scaled, ast.Div(), _number(1 / ratio))

    def _is_even(self, node: ast.expr) -> bool:
        """Whether one factor serves all its terms."""
        factors = [self._scaled(term)[1] for term in _terms(node)]
        return math.isclose(min(factors), max(factors))

    def _common(self, node: ast.expr) -> float:
        terms = list(_terms(node))
        if any(isinstance(term, ast.Constant) and term.value for term in terms):
            return 1.0
        return next(self._scaled(term)[1] for term in terms if not isinstance(term, ast.Constant))

    def _scaled(self, node: ast.expr) -> Scaled:
        if isinstance(node, ast.Constant):
            assert isinstance(node.value, int | float)
            converts = node.value >= 1000 and round(math.log10(node.value), 9).is_integer()
            return (None, node.value) if converts else (node, 1.0)
        if isinstance(node, ast.Name):
            if node.id in CONVERSIONS:
                return None, self._constants[node.id]
            return node, self._sizes.get(node.id, 1.0)
        if isinstance(node, ast.UnaryOp):
            inside, factor = self._scaled(node.operand)
            return ast.UnaryOp(node.op, inside or _number(1)), factor
        if _is_sum(node):
            return self.at(node, size := self._common(node)), size
        if isinstance(node, ast.BinOp):
            return self._power(node) if isinstance(node.op, ast.Pow) else self._product(node)
        if _name(node) == "sqrt":
            inside, factor = self._scaled(_parts(node)[0])
            return inside and _rebuilt(node, [inside]), math.sqrt(factor)
        size = self._common(node) if _name(node) in _ALIKE else 1.0
        return _rebuilt(node, [self.at(part, size) for part in _parts(node)]), 1.0

    def _power(self, node: ast.BinOp) -> Scaled:
        if isinstance(node.right, ast.Name):
            return _rebuilt(node, [self.at(node.left, 1.0), node.right]), 1.0
        base, factor = self._scaled(node.left)
        return base and _rebuilt(node, [base, node.right]), factor ** eval(ast.unparse(node.right))

    def _product(self, node: ast.BinOp) -> Scaled:
        (left, first), (right, second) = map(self._scaled, _parts(node))
        if isinstance(node.op, ast.Mult):
            return _rebuilt(
                node, [left, right]
            ) if left and right else left or right, first * second
        return _rebuilt(node, [left or _number(1), right]) if right else left, first / second
