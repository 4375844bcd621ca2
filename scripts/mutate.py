"""Change each constant and sign in codes/ and soil/, one at a time, and see if a test notices.

    python scripts/mutate.py [PATH ...]

It prints the changes that survive, and then the count. Only the package's own tests are run,
without pytest's machinery, so that a change takes a fraction of a second.
"""

import ast
import importlib.machinery
import itertools
import os
import runpy
import signal
import sys
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType
from typing import Any

# Imported once here, and not again for each change.
import numpy  # noqa: F401
import pytest  # noqa: F401

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ROOT / "retwall_cad" / "codes", ROOT / "retwall_cad" / "soil"
SECONDS = 20
# Smaller constants only guard against round-off or division by zero.
SMALLEST = 1e-5


def _not_values(tree: ast.AST) -> set[int]:
    """Indices, which a change only turns into an error."""
    slices = (node.slice for node in ast.walk(tree) if isinstance(node, ast.Subscript))
    return {id(node) for each in slices for node in ast.walk(each)}


def mutants(source: str) -> Iterator[tuple[int, str, ast.Module]]:
    """The line, the change, and the module with it. Each is undone before the next."""
    tree = ast.parse(source)
    skipped = _not_values(tree)
    for node in (each for each in ast.walk(tree) if id(each) not in skipped):
        if isinstance(node, ast.Constant) and type(value := node.value) in (int, float):
            assert isinstance(value, int | float)
            if value and abs(value) < SMALLEST:
                continue
            node.value = (
                value + max(value // 5, 1) if isinstance(value, int) else value * 1.2 or 0.2
            )
            yield node.lineno, f"{value} to {node.value:g}", tree
            node.value = value
        elif isinstance(node, ast.BinOp | ast.AugAssign) and isinstance(node.op, ast.Add | ast.Sub):
            was = node.op
            node.op = ast.Sub() if isinstance(was, ast.Add) else ast.Add()
            yield node.lineno, f"sign, to {ast.unparse(node)[:60]}", tree
            node.op = was
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            node.op = ast.UAdd()
            yield node.lineno, f"sign, to {ast.unparse(node)[:60]}", tree
            node.op = ast.USub()


def _calls(test: Callable[..., None]) -> Iterator[dict[str, Any]]:
    options = []
    for mark in getattr(test, "pytestmark", ()):
        names, rows = mark.args
        names = names.replace(",", " ").split() if isinstance(names, str) else names
        whole = (row if len(names) > 1 else [row] for row in rows)
        options.append([dict(zip(names, row, strict=True)) for row in whole])
    for parts in itertools.product(*options):
        yield {name: value for part in parts for name, value in part.items()}


def _run_tests(path: Path, tree: ast.Module) -> None:
    loader = importlib.machinery.SourceFileLoader
    original = loader.get_code

    def get_code(self: importlib.machinery.SourceFileLoader, name: str) -> CodeType | None:
        return compile(tree, path, "exec") if Path(self.path) == path else original(self, name)

    setattr(loader, "get_code", get_code)  # noqa: B010
    tests = ROOT / "tests" / path.relative_to(ROOT / "retwall_cad").parts[0]
    sys.path[:0] = str(ROOT), str(tests)
    for file in sorted(tests.glob("test_*.py")):
        for name, test in runpy.run_path(str(file)).items():
            for arguments in _calls(test) if name.startswith("test_") else ():
                test(**arguments)


def survives(path: Path, tree: ast.Module) -> bool:
    if child := os.fork():
        return os.waitpid(child, 0)[1] == 0
    signal.alarm(SECONDS)
    warnings.simplefilter("error", RuntimeWarning)
    try:
        _run_tests(path, tree)
    except BaseException:
        os._exit(1)
    os._exit(0)


def main() -> None:
    given = [Path(each).resolve() for each in sys.argv[1:]] or PACKAGES
    made = left = 0
    for path in (p for each in given for p in sorted(each.rglob("*.py")) or [each]):
        source = path.read_text(encoding="utf-8")
        if not survives(path, ast.parse(source)):
            sys.exit(f"the tests fail with no change to {path}")
        for line, change, tree in mutants(source):
            made += 1
            if survives(path, tree):
                left += 1
                print(f"{path.relative_to(ROOT)}:{line}: {change}", flush=True)
    print(f"{made - left} of {made} changes were caught")


if __name__ == "__main__":
    main()
