"""The summary of a combined footing."""

from collections.abc import Iterator

from retwall_cad.core.model import Use
from retwall_cad.results.summary import entry, heading, quantities, verdict
from retwall_cad.structures.footing.result import FootingResult

_MAIN = {Use.MAIN: "longitudinal", Use.EXTRA: "extra", Use.BAND: "band"}
_MAIN |= {Use.TRANSVERSE: "transverse", Use.LINK: "link"}


def lines(result: FootingResult) -> Iterator[str]:
    code = result.code
    yield heading(result, f"{result.kind.capitalize()} footing")
    yield from (entry(*each) for each in result.sizes)
    main = dict.fromkeys(
        f"{group.runs[0].face} {_MAIN[group.use]} {code.bar_name(group.diameter)} @"
        f" {code.units.small(group.spacing)}".lstrip()
        for group in result.model.bars
        if group.use in _MAIN and group.member != "column"
    )
    yield entry("Main bars", ", ".join(main) or "none placed")
    yield from quantities(result)
    yield from verdict(result, "this footing fails")
