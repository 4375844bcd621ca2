"""A combined footing: size, check, place the bars, verify and schedule them."""

from dataclasses import replace

from retwall_cad.core.running import Runner
from retwall_cad.schedule import make_schedule
from retwall_cad.structures.footing.analysis.design import analyse_footing
from retwall_cad.structures.footing.bars import detail_footing
from retwall_cad.structures.footing.basis import FootingBasis, footing_basis
from retwall_cad.structures.footing.inputs.keys import FootingSpec
from retwall_cad.structures.footing.result import FootingResult
from retwall_cad.structures.footing.sizing import Trial, cheapest_footing, close_and_thinner
from retwall_cad.structures.footing.verification import verify_footing

# The closest bars in mm, and what is added to a beam's width in m: more space each time.
ATTEMPTS = ((0, 0.0), (125, 0.1), (150, 0.2), (200, 0.3))
# In mm, where nothing else works.
CLOSEST = 100


def _finished(basis: FootingBasis, trial: Trial) -> FootingResult:
    assert trial.steel
    design = analyse_footing(trial.envelope, trial.steel)
    model = detail_footing(design)
    placed = verify_footing(model, design.slices, basis.code)
    schedule = make_schedule(model.bars, basis.code.units)
    return FootingResult(model, schedule, (*design.checks, *placed), basis.spec, design)


def _designed(basis: FootingBasis, least: float) -> FootingResult:
    results = []
    for wanted, widening in ATTEMPTS:
        closest = max(basis.even(wanted), least - 1e-6)
        best = cheapest_footing(basis, closest, widening)
        results.append(result := _finished(basis, best))
        if result.ok and (thinner := close_and_thinner(best, closest)):
            results.append(_finished(basis, thinner))
        if result.ok or not all(check.ok for check in result.footing.checks):
            break
    return min(results, key=lambda each: (each.excess, each.quantities[basis.spec.limits.minimise]))


def _with_starters_to_suit(basis: FootingBasis, least: float) -> FootingResult:
    results = [_designed(basis, least)]
    failing = (check.subject for check in results[0].checks if not check.ok)
    if any("top" in (each.member, each.case) for each in failing):
        results.append(_designed(replace(basis, few_starters=True), least))
    return min(results, key=lambda each: each.excess)


def design(spec: FootingSpec, run: Runner) -> FootingResult:
    results = [_with_starters_to_suit(basis := footing_basis(spec), spec.least_spacing)]
    if not spec.limits.least_spacing and any(
        c.subject.member for c in results[0].checks if not c.ok
    ):
        results.append(_with_starters_to_suit(basis, basis.even(CLOSEST)))
    return min(results, key=lambda each: each.excess)
