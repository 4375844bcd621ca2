"""A line's formula as people would write it: with slight formulas written in, and with no term
that is zero, factor of 1 or idle guard."""

import ast
import inspect
import math
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from retwall_cad.core.figures import NOISE
from retwall_cad.core.formula import unit_in
from retwall_cad.core.measures import SI, Measures
from retwall_cad.core.trace import Line
from retwall_cad.report.rescaling import Rescaler

_SPELT_OUT = {
    "clip": "minimum(maximum({0}, {1}), {2})",
    "hypot": "sqrt(({0}) ** 2 + ({1}) ** 2)",
    "degrees": "({0}) * 180 / pi",
}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power},
    **{"negative": np.negative, "abs": np.abs},
}
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "^"}
_ZERO_AT_ZERO = ("negative", "abs", "sqrt", "radians", "sin", "tan", "arctan")


@dataclass(frozen=True)
class Figure:
    """A number in the job's units. With no `symbol`, it is a constant of the formula."""

    value: float
    symbol: str = ""
    source: Line | None = None
    # As its formula has it: its name, its SI unit, and the formula's own name.
    name: str = ""
    unit: str = ""
    formula: str = ""


@dataclass(frozen=True)
class Operation:
    name: str
    parts: tuple["Expression", ...]


Expression = Figure | Operation


def figures(node: Expression) -> Iterator[Figure]:
    if isinstance(node, Figure):
        yield node
    else:
        yield from (each for part in node.parts for each in figures(part))


def evaluated(node: Expression) -> float:
    if isinstance(node, Figure):
        return node.value
    with np.errstate(all="ignore"):
        operation = _OPERATIONS.get(node.name) or getattr(np, node.name)
        return float(operation(*(float(evaluated(part)) for part in node.parts)))


def changed(node: Expression, change: Callable[[Figure], Figure]) -> Expression:
    if isinstance(node, Figure):
        return change(node)
    return Operation(node.name, tuple(changed(part, change) for part in node.parts))


def _is_zero(node: Expression) -> bool:
    return isinstance(node, Figure) and abs(node.value) <= NOISE


def _is_one(node: Expression) -> bool:
    """A metre is no factor of 1."""
    return isinstance(node, Figure) and node.value == 1 and not node.unit


def _are_equal(a: Expression, b: Expression) -> bool:
    return isinstance(a, Figure) and isinstance(b, Figure) and math.isclose(a.value, b.value)


def _negated(node: Expression) -> Expression | None:
    return node.parts[0] if isinstance(node, Operation) and node.name == "negative" else None


def _arithmetic(sign: str, a: Expression, b: Expression) -> Expression:
    if sign in "+-":
        if _is_zero(a) or _is_zero(b):
            return a if _is_zero(b) else b if sign == "+" else operation("negative", b)
        if sign == "-" and _are_equal(a, b):
            return Figure(0.0)
        if turned := _negated(b):
            return Operation("-" if sign == "+" else "+", (a, turned))
    elif _is_zero(a) or (sign == "*" and _is_zero(b)):
        return Figure(0.0)
    elif _is_one(b) or (sign == "^" and _is_one(a)):
        return a
    elif sign == "*" and _is_one(a):
        return b
    elif sign in "*/" and (turned := _negated(a)):
        return operation("negative", operation(sign, turned, b))
    elif sign in "*/" and (turned := _negated(b)):
        return operation("negative", operation(sign, a, turned))
    return Operation(sign, (a, b))


def operation(name: str, *parts: Expression) -> Expression:
    """In its simplest form."""
    first = parts[0]
    if name in _SIGNS.values():
        return _arithmetic(name, *parts)
    if _is_zero(first) and name in _ZERO_AT_ZERO:
        return Figure(0.0)
    if _is_zero(first) and name in ("cos", "exp"):
        return Figure(1.0)
    if name in ("negative", "abs") and (turned := _negated(first)):
        return turned if name == "negative" else operation(name, turned)
    if name == "abs" and evaluated(first) >= 0:
        return first
    if name in ("minimum", "maximum"):
        picked = evaluated(Operation(name, parts))
        for bound, other in (parts, parts[::-1]):
            guard = isinstance(bound, Figure) and not bound.symbol and bound.value <= 1
            if (guard or _is_zero(bound)) and evaluated(other) == picked:
                return other
    return Operation(name, parts)


class _SpellOut(ast.NodeTransformer):
    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        if pattern := _SPELT_OUT.get(ast.unparse(node.func)):
            return ast.parse(pattern.format(*map(ast.unparse, node.args)), mode="eval").body
        return node


def _is_a_table(node: ast.expr) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func) == "interp"


@cache
def _units(function: Callable[..., Any]) -> dict[str, str]:
    """Of its arguments, and of its module's constants."""
    hints = inspect.get_annotations(sys.modules[function.__module__]) | function.__annotations__
    return {name: unit_in(hint) for name, hint in hints.items()}


@cache
def _source(function: Callable[..., Any], unit: str, units: Measures) -> ast.expr:
    """What it returns, rewritten for figures in those `units`."""
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(function))).body
    assert isinstance(definition, ast.FunctionDef) and isinstance(definition.body[-1], ast.Return)
    node: ast.expr = _SpellOut().visit(definition.body[-1]).value
    if units is SI or _is_a_table(node):
        return node
    sizes = {name: units.size(each) for name, each in _units(function).items()}
    return Rescaler(sizes, function.__globals__).at(node, units.size(unit))


def _built(node: ast.expr, named: Callable[[str], Expression]) -> Expression:
    if isinstance(node, ast.Constant):
        assert isinstance(node.value, int | float)
        return Figure(node.value)
    if isinstance(node, ast.Name):
        return named(node.id)
    if isinstance(node, ast.UnaryOp):
        return operation("negative", _built(node.operand, named))
    if isinstance(node, ast.BinOp):
        return operation(_SIGNS[type(node.op)], _built(node.left, named), _built(node.right, named))
    assert isinstance(node, ast.Call), ast.unparse(node)
    return operation(ast.unparse(node.func), *(_built(each, named) for each in node.args))


def _between_entries(at: Expression, xs: Any, ys: Any) -> Expression:
    """Of a table; past its end, the last entry."""
    place = evaluated(at)
    if not xs[0] < place < xs[-1] or place in xs:
        return Figure(float(np.interp(place, xs, ys)))
    i = int(np.searchsorted(xs, place))
    x0, x1, y0, y1 = (Figure(float(each)) for each in (xs[i - 1], xs[i], ys[i - 1], ys[i]))
    run = operation("/", operation("-", at, x0), operation("-", x1, x0))
    return operation("+", y0, operation("*", operation("-", y1, y0), run))


class Expressions:
    def __init__(self, units: Measures) -> None:
        self._units = units
        self._known: dict[Line, Expression] = {}

    def is_a_table(self, line: Line) -> bool:
        formula = line.formula
        return not formula.is_sum and _is_a_table(_source(formula.function, formula.unit, SI))

    def _argument(self, line: Line, name: str) -> Expression:
        formula, source = line.formula, line.sources.get(name)
        unit = formula.unit if formula.is_sum else _units(formula.function).get(name, "")
        if name == "pi":
            return Figure(np.pi, name)
        value = (
            line.arguments[name] if name in line.arguments else formula.function.__globals__[name]
        )
        own = Figure(
            self._units.value(value, unit), name, None, name, unit, formula.function.__name__
        )
        # A figure that has been through a change of unit is no longer its source's.
        if not source or self._units.size(source.formula.unit) != self._units.size(unit):
            return own
        found = self.of(source)
        if not (source.formula.inline or self.hands_on(source)):
            found = replace(own, value=self._units.value(source.value, unit), source=source)
        elif isinstance(found, Figure) and not found.source and not formula.is_sum:
            return own
        return found if (value < 0) == (source.value < 0) else operation("negative", found)

    def hands_on(self, line: Line) -> bool:
        """Whether it comes to no more than one of its arguments."""
        found = self.of(line)
        found = _negated(found) or found
        return isinstance(found, Figure) and bool(found.name or _is_zero(found))

    def of(self, line: Line) -> Expression:
        if line not in self._known:
            self._known[line] = self._new(line)
        return self._known[line]

    def _new(self, line: Line) -> Expression:
        formula = line.formula
        if formula.is_sum:
            found: Expression = Figure(0.0)
            for name in line.arguments:
                found = operation("+", found, self._argument(line, name))
            return found
        node = _source(formula.function, formula.unit, self._units)
        if not (isinstance(node, ast.Call) and _is_a_table(node)):
            return _built(node, lambda name: self._argument(line, name))
        names = formula.function.__globals__ | line.arguments
        at, xs, ys = (eval(ast.unparse(each), names) for each in node.args)
        entry = node.args[0]
        own = self._argument(line, entry.id) if isinstance(entry, ast.Name) else Figure(at)
        place = own if isinstance(own, Figure) and own.value == at else Figure(float(f"{at:.5g}"))
        return _between_entries(place, xs, np.divide(ys, self._units.size(formula.unit)))


def with_symbols(node: Expression, of_lines: Mapping[Line, str]) -> Expression:
    """A figure from another line takes that line's symbol, unless two would then be alike."""
    held = {each.source or each.name: each for each in figures(node) if each.symbol}
    wanted = {
        key: of_lines[each.source] if each.source else each.symbol for key, each in held.items()
    }
    counts = Counter(wanted.values())

    def renamed(figure: Figure) -> Figure:
        if figure.source and (counts[wanted[figure.source]] == 1 or figure.name.isdigit()):
            return replace(figure, symbol=wanted[figure.source])
        return figure

    return changed(node, renamed)
