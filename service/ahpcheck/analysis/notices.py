"""The warnings that evaluations, timelines and the table routes share."""

from collections.abc import Iterable, Mapping, Sequence

from ahpcheck.model.errors import Notice, quoted, some
from ahpcheck.model.judgments import Pair, name_pair
from ahpcheck.model.scale import SAATY, Scale
from ahpcheck.solver.completion import Completion
from ahpcheck.thresholds.formula import FITTED_ERROR, Formula
from ahpcheck.thresholds.keys import Key
from ahpcheck.thresholds.lookup import RandomIndex

_ROUNDING = 1e-9
_SAME_WEIGHT = 1 - 1e-9


def off_scale_notices(
    labels: Sequence[str], ratios: Mapping[Pair, float], scale: Scale
) -> list[Notice]:
    if scale.has_all(ratios.values()):
        return []
    least, most = 1 / scale.top - _ROUNDING, scale.top + _ROUNDING
    outside = [
        f"{name_pair(labels, pair)} = {scale.as_text(value)}"
        for pair, value in ratios.items()
        if not least <= value <= most
    ]
    if not outside:
        return []
    message = f"Outside {scale.span}, which the random index assumes: {some(outside)}."
    return [Notice("off_scale", message)]


def unproven_notices(completion: Completion) -> list[Notice]:
    if completion.is_optimal:
        return []
    message = (
        "The search reached its work budget. This is the best completion found; "
        f"its lambda_max is at most {completion.lambda_gap:.3g} above the optimum."
    )
    return [Notice("not_proven_optimal", message)]


def _leaders(weights: Sequence[float]) -> set[int]:
    """The heaviest item, and those that equal it but for rounding."""
    least = max(weights) * _SAME_WEIGHT
    return {item for item, weight in enumerate(weights) if weight >= least}


def bound_notices(
    labels: Sequence[str],
    scale: Scale,
    held: Iterable[tuple[str, str]],
    weights: Iterable[Sequence[float]],
    unbounded_ci: float,
) -> list[Notice]:
    """For gaps that are `held` at the bound. `weights` are those with it, and those without."""
    limit, pairs = f"the limit of {scale.span}", [f"{quoted(a)} vs {quoted(b)}" for a, b in held]
    message = f"Filled at {limit}: {some(pairs)}. Without it, CI is {unbounded_ci:.4g}."
    notices = [Notice("bound_active", message)]
    bounded, unbounded = map(_leaders, weights)
    if unbounded and bounded.isdisjoint(unbounded):
        first, other = (min(labels[i] for i in items) for items in (bounded, unbounded))
        message = (
            f"{quoted(first)} comes first only because of {limit} on filled entries. "
            f"Without it, {quoted(other)} does. Compare the two directly."
        )
        notices.append(Notice("bound_changes_leader", message))
    return notices


def _formula_message(key: Key, formula: Formula) -> str:
    if formula == "paper" and key.method == "bounded":
        return "RI comes from the paper's formula, which is too low: by up to 100% near a tree."
    if formula == "paper":
        return "RI comes from the paper's formula, which can be over 20% too high near a tree."
    if key.scale == SAATY:
        return f"RI comes from the fitted formula, which is off by at most {FITTED_ERROR:.0%}."
    return "RI is that of Saaty's scale, rescaled. It is a rough stand-in, most of all near a tree."


def index_notices(key: Key, index: RandomIndex, cr: float | None) -> list[Notice]:
    """How the random index that was used falls short of the one that was wanted."""
    notices = []
    advice = " The simulated value is being computed: ask again shortly." if index.pending else ""
    if key.pattern and index.basis == "count":
        message = "This graph of known pairs has no random index yet, so RI(n, m) was used."
        notices.append(Notice("ri_pattern_unavailable", message + advice))
    if index.formula and not key.is_always_consistent:
        notices.append(Notice("ri_approximate", _formula_message(key, index.formula) + advice))
    if cr is None:
        notices.append(Notice("ri_unavailable", "RI is 0, so there is no verdict." + advice))
    return notices
