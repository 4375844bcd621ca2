from retwall_cad.drafting.primitives import rectangle
from retwall_cad.report.parts import Calculation, worked


def calculation(result, keep):
    empty = dict.fromkeys(("site", "assumptions", "forces", "members", "figures"), ())
    sizes = [("Side", f"{result.spec.plinth.side:g} m")]
    words = {
        "name": "",
        "picture": keep([rectangle(0, 0, 50, 50, "concrete")]),
        "sizes": sizes,
        "forces_are": "",
    }
    return Calculation([worked(result) | empty | words])
