"""A formula's own expression, in symbols as Typst mathematics and in numbers as plain text."""

import ast
import inspect
import math
import re
import sys
import textwrap
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

import numpy as np

from retwall_cad.core.formula import unit_in
from retwall_cad.core.measures import SI, Measures
from retwall_cad.core.trace import NOISE, Line
from retwall_cad.report.rescaling import CONVERSIONS, Rescaler

DIGITS = 4
GREEK = {
    "alpha",
    "beta",
    "gamma",
    "delta",
    "theta",
    "mu",
    "sigma",
    "tau",
    "phi",
    "psi",
    "lambda",
    "rho",
    "nu",
    "eta",
}
SPELT = {"eps": "epsilon", "dia": '"Ø"', "PSI": '"psi"', "INCH": '"in"'}
# Short names that are words, and not a letter with a subscript.
WORDS = {"arm", "cos", "sin", "tan", "fall", "free", "unit", "cot"}
_SUM, _PRODUCT, _SIGNED, _POWER, _ATOM = range(5)
_OPERATORS = {ast.Add: "+", ast.Sub: "−", ast.Mult: "×", ast.Div: "/"}
_FUNCTIONS = {"minimum": "min", "maximum": "max", "arctan": "atan", "arctan2": "atan2"}
_SPELT_OUT = {
    "clip": "minimum(maximum({0}, {1}), {2})",
    "hypot": "sqrt(({0}) ** 2 + ({1}) ** 2)",
    "degrees": "({0}) * 180 / pi",
}


def figure(value: float, digits: int = DIGITS) -> str:
    """To significant figures, but with every digit before the point."""
    if not math.isfinite(value):
        return "none"
    if abs(value) <= NOISE and digits <= DIGITS:
        value = 0.0
    places = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
    text = f"{value:.{min(max(places, 0), 30)}f}"
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return "0" if text == "-0" else text.replace("-", "−")


def symbol(name: str) -> str:
    """`Mu_R`, `Mu,R` and `τc` are a letter with subscripts."""
    if name.startswith("φ") and name[1:]:
        return f"phi thin {symbol(name[1:])}"
    head, *below = re.split("[_,]", name)
    if head in GREEK or head in SPELT:
        base = SPELT.get(head, head)
    elif head not in WORDS and re.fullmatch(r"[^\W\d][^\W]{0,3}'?", head) and head[0] != "Δ":
        base = head[0] + ("'" if head.endswith("'") else "")
        below = [*filter(None, [head[1:].rstrip("'")]), *below]
    else:
        return '"{}"'.format(name.replace("_", " "))
    return f'{base}_"{",".join(below)}"' if below else base


class _SpellOut(ast.NodeTransformer):
    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        pattern = _SPELT_OUT.get(ast.unparse(node.func))
        return _parsed(pattern.format(*map(ast.unparse, node.args))) if pattern else node


def _parsed(text: str) -> ast.expr:
    return ast.parse(text, mode="eval").body


@cache
def _expression(function: Callable[..., Any]) -> ast.expr:
    (definition,) = ast.parse(textwrap.dedent(inspect.getsource(function))).body
    assert isinstance(definition, ast.FunctionDef) and isinstance(definition.body[-1], ast.Return)
    spelt: ast.expr = _SpellOut().visit(definition.body[-1]).value
    return spelt


def _is_call(node: ast.expr, name: str) -> bool:
    return isinstance(node, ast.Call) and ast.unparse(node.func) == name


def _constant(value: float) -> tuple[str, int]:
    if value >= 1e6 and (power := round(math.log10(value), 9)).is_integer():
        return f"10^{power:.0f}", _POWER
    return figure(value, 12), _SIGNED if value < 0 else _ATOM


class _Printer:
    """In numbers if it has `values`, and otherwise in symbols."""

    def __init__(self, values: Mapping[str, float] | None) -> None:
        self._values = values

    def within(self, node: ast.expr, least: int) -> str:
        text, binding = self._print(node)
        return f"({text})" if binding < least or (least and binding == _SIGNED) else text

    def _print(self, node: ast.expr) -> tuple[str, int]:
        if isinstance(node, ast.Constant):
            assert isinstance(node.value, int | float)
            return _constant(node.value)
        if isinstance(node, ast.Name):
            if self._values is None:
                return "pi" if node.id == "pi" else symbol(node.id), _ATOM
            return ("π", _ATOM) if node.id == "pi" else _constant(self._values[node.id])
        if isinstance(node, ast.Call):
            # So that a power of a sine is not read as the sine of a power.
            return self._call(node), _POWER if ast.unparse(node.func) in (
                "sin",
                "cos",
                "tan",
            ) else _ATOM
        assert isinstance(node, ast.BinOp), ast.unparse(node)
        symbols, kind = self._values is None, type(node.op)
        if kind is ast.Pow:
            return f"{self.within(node.left, _ATOM)}^{self.within(node.right, _ATOM)}", _POWER
        if kind is ast.Div and symbols:
            return (
                f"frac({self.within(node.left, _SUM)}, {self.within(node.right, _SUM)})",
                _PRODUCT,
            )
        binding = _SUM if kind in (ast.Add, ast.Sub) else _PRODUCT
        left, right = self.within(node.left, binding), self.within(node.right, binding + 1)
        if kind is ast.Mult and symbols:
            # Words and numbers would run together.
            worded = right[0] == '"' or re.search(r'(?<!_)"[^"]*"$', left.rpartition(" ")[2])
            return f"{left} {'times' if right[0].isdigit() or worded else 'thin'} {right}", binding
        return f"{left} {_OPERATORS[kind]} {right}", binding

    def _call(self, node: ast.Call) -> str:
        name, first = ast.unparse(node.func), node.args[0]
        if name == "radians":
            return self.within(first, _ATOM) + ("°" if self._values is not None else "")
        inside = ", ".join(self.within(each, _SUM) for each in node.args)
        if name in ("sqrt", "abs"):
            return f"{'√' if name == 'sqrt' and self._values is not None else name}({inside})"
        name = _FUNCTIONS.get(name, name)
        if self._values is not None:
            return f"{name}({inside})"
        if isinstance(first, ast.Call) and _is_call(first, "radians"):
            inside = self.within(first.args[0], _SUM)
        return f'op("{name}")({inside})'


@cache
def _sizes(function: Callable[..., Any], units: Measures) -> dict[str, float]:
    """Of the units of its arguments, and of its module's constants."""
    hints = inspect.get_annotations(sys.modules[function.__module__]) | function.__annotations__
    return {name: units.size(unit_in(hints[name])) for name in hints}


@cache
def _converted(function: Callable[..., Any], unit: str, units: Measures) -> ast.expr:
    node = _expression(function)
    if units is SI or _is_call(node, "interp"):
        return node
    return Rescaler(_sizes(function, units), function.__globals__).at(node, units.size(unit))


def in_symbols(line: Line, units: Measures) -> str:
    left = symbol(line.formula.symbol)
    if line.formula.is_sum:
        return f"sum {left}"
    node = _converted(line.formula.function, line.formula.unit, units)
    if isinstance(node, ast.Call) and _is_call(node, "interp"):
        return f'{left} = "from the table, at" {_Printer(None).within(node.args[0], _SUM)}'
    return f"{left} = {_Printer(None).within(node, _SUM)}"


def _interpolated(node: ast.Call, names: dict[str, Any]) -> ast.expr:
    """Between the two entries of a table that it falls between; past its end, that entry."""
    at, xs, ys = (eval(ast.unparse(each), names) for each in node.args)
    if not xs[0] < at < xs[-1]:
        return _parsed(repr(ys[0 if at <= xs[0] else -1]))
    i = int(np.searchsorted(xs, at))
    return _parsed(
        f"{ys[i - 1]} + ({ys[i]} - {ys[i - 1]}) * ({at} - {xs[i - 1]}) / ({xs[i]} - {xs[i - 1]})"
    )


def _rounded(line: Line, sizes: Mapping[str, float]) -> dict[str, float]:
    """With as many figures as it takes for them to give the printed result."""
    for digits in range(DIGITS, 13):
        rounded = {
            name: (
                float(f"{value / sizes[name]:.{digits}g}")
                if abs(value) > NOISE or digits > 6
                else 0.0
            )
            for name, value in line.arguments.items()
        }
        with np.errstate(all="ignore"):
            again = line.formula.function(
                **{n: np.float64(v * sizes[n]) for n, v in rounded.items()}
            )
        if abs(again - line.value) <= 5e-4 * abs(line.value):
            break
    return rounded


def in_numbers(line: Line, units: Measures) -> str:
    function, size = line.formula.function, units.size(line.formula.unit)
    if line.formula.is_sum:
        first, *rest = _rounded(line, dict.fromkeys(line.arguments, size)).values()
        return figure(first, 12) + "".join(f" {'+−'[v < 0]} {figure(abs(v), 12)}" for v in rest)
    sizes, names = _sizes(function, units), dict(function.__globals__)
    for name in (
        each for each in (*sizes, *CONVERSIONS) if isinstance(names.get(each), int | float)
    ):
        names[name] = float(f"{names[name] / sizes.get(name, 1):.6g}")
    names |= _rounded(line, sizes)
    node = _converted(function, line.formula.unit, units)
    if isinstance(node, ast.Call) and _is_call(node, "interp"):
        node = _interpolated(node, names)
        node = node if size == 1 else _parsed(f"({ast.unparse(node)}) * {1 / size:.6g}")
    return _Printer(names).within(node, _SUM)
