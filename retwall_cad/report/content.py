"""All that the report says. Its template gets these as data, so no text is ever read as markup."""

import dataclasses
from typing import Any

from retwall_cad.core.version import __version__
from retwall_cad.report import tables
from retwall_cad.report.parts import Calculation
from retwall_cad.results.result import STAMP, Result


def content(result: Result, calculation: Calculation) -> dict[str, Any]:
    code, worst = result.code, max(result.checks, key=lambda check: check.utilisation)
    failures = sum(not check.ok for check in result.checks)
    verdict = f"All {len(result.checks)} checks pass."
    if count := len(result.warnings):
        verdict += f" Read the {'warning' if count == 1 else f'{count} warnings'}."
    if not result.ok:
        verdict = (
            f"{STAMP}: {failures} of {len(result.checks)} checks fail. The worst: {worst.title}."
        )
    return {
        "whole": calculation.whole,
        "parts": calculation.parts,
        "program": f"retwall_cad {__version__}",
        "project": dataclasses.asdict(result.spec.project),
        "title": result.title,
        "code": f"{code.title}; {result.materials}",
        "detail": result.spec.report.detail,
        "lengths": code.units.lengths_are,
        "strip": code.units.text(1000 * code.units.size("m"), "mm"),
        "ok": result.ok,
        "stamp": "" if result.ok else STAMP,
        "verdict": verdict,
        "warnings": result.warnings,
        "advice": result.advice,
        "inputs": tables.inputs(result),
        "not_checked": [each[0].upper() + each[1:] for each in result.not_checked],
        "quantities": [tables.quantities(result, calculation.saving), *calculation.alternatives],
    }
