"""What the calculation of any structure is made of."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from retwall_cad.drafting.primitives import Primitive
from retwall_cad.report.chart import Figure
from retwall_cad.report.tables import Table
from retwall_cad.report.workings import Workings, by_heading, utilisation
from retwall_cad.results.result import Result

# Saves a picture, and gives the name of its file.
Keep = Callable[[Sequence[Primitive]], str]

SECTION_SIZE = (72.0, 66.0)


class Calculation(NamedTuple):
    """Its `parts`; the `whole` that several of them make; and more to say of the quantities."""

    parts: list[dict[str, Any]]
    whole: dict[str, Any] | None = None
    saving: str = ""
    alternatives: Sequence[Table] = ()


def worked(result: Result) -> dict[str, Any]:
    grouped, workings = by_heading(result.checks), Workings(result.code.units)
    return {
        "summary": [
            {"id": check.id, "used": utilisation(check), "ok": check.ok}
            for _, held in grouped
            for check in held
        ],
        "checks": [
            {"heading": name, "checks": list(map(workings.of, held))} for name, held in grouped
        ],
    }


def listed(drawn: Iterable[Figure], keep: Keep | None) -> list[dict[str, str]]:
    return (
        [{"file": keep(list(each.items)), "caption": each.caption} for each in drawn]
        if keep
        else []
    )
