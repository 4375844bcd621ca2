from retwall_cad.results.summary import heading, quantities, verdict


def lines(result):
    yield heading(result, "Plinth")
    yield from quantities(result)
    yield from verdict(result, "this plinth fails")
