"""Which judgments make a matrix inconsistent, and what to change them to."""

from collections import Counter
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from ahpcheck.core.budget import Allowance
from ahpcheck.core.comparisons import Comparisons, Pair
from ahpcheck.core.completion import consistency_index
from ahpcheck.core.errors import Notice, notices_to_list
from ahpcheck.core.evaluation import Evaluation, evaluate
from ahpcheck.core.graph import cycle_memberships
from ahpcheck.core.repair import Repair, repair
from ahpcheck.core.scale import LOG_SCALE, SCALE, position
from ahpcheck.core.trials import Trials
from ahpcheck.core.verdict import Context, consistency_ratio

RANKING_ALLOWANCE = 3_000_000

_SAME_CI = 1e-9


@dataclass(frozen=True, slots=True)
class Suspect:
    """A judgment, and what changing it alone can do.

    Attributes:
        ci_if_freed: The least CI over all values of this judgment.
        suggested: The value on Saaty's scale that gives the least CI; `cr_after` is its CR.
        rank: From 1. Judgments that the data cannot tell apart share a rank and are `tied`.
    """

    a: str
    b: str
    value: float
    suggested: float
    cr_after: float | None
    ci_if_freed: float
    rank: int
    tied: bool


@dataclass(frozen=True, slots=True)
class Diagnosis:
    """The judgments, most suspect first, and a repair (None while there is no verdict)."""

    evaluation: Evaluation
    suspects: list[Suspect]
    repair: Repair | None
    warnings: list[Notice]

    def to_dict(self) -> dict[str, Any]:
        return {
            "evaluation": self.evaluation.to_dict(),
            "suspects": [asdict(suspect) for suspect in self.suspects],
            "repair": self.repair and self.repair.to_dict(),
            "warnings": notices_to_list(self.warnings),
        }


class _Finding(NamedTuple):
    ci_if_freed: float
    ci_after: float
    suggested: float


def _examine(trials: Trials, pair: Pair) -> _Finding:
    value = trials.comparisons.judgments[pair]
    optimum = trials.relaxation.confined(pair, *trials.any_value(pair)).solve(trials.optimum)
    # lambda_max is convex in the log-entry, so the best scale value is next to the optimum.
    above = int(LOG_SCALE.searchsorted(optimum.z[pair[0]] - optimum.z[pair[1]]))
    neighbours = {SCALE[max(above - 1, 0)], SCALE[min(above, len(SCALE) - 1)]}
    outcomes = {option: trials.ci_after({pair: option}) for option in neighbours}
    if value in SCALE:
        outcomes.setdefault(value, trials.ci)
    least = min(outcomes.values())
    suggested = min(
        (option for option, ci in outcomes.items() if ci <= least + _SAME_CI),
        key=lambda option: abs(position(option) - position(value)),
    )
    ci_if_freed = consistency_index(optimum.upper, trials.comparisons.n)
    return _Finding(ci_if_freed, outcomes[suggested], suggested)


def _ranks(comparisons: Comparisons, findings: dict[Pair, _Finding]) -> dict[Pair, int]:
    """Competition ranks. Judgments on the same cycles share the rank of the best of them."""
    cycles = cycle_memberships(comparisons.n, comparisons.judgments)
    by_ci = sorted(findings, key=lambda pair: findings[pair].ci_if_freed)
    best_on: dict[int, float] = {}
    scores = {}
    for pair in by_ci:
        ci = findings[pair].ci_if_freed
        scores[pair] = best_on.setdefault(cycles[pair], ci) if cycles[pair] else ci
    ranks, rank, level = {}, 0, -1.0
    for place, pair in enumerate(sorted(scores, key=scores.__getitem__), start=1):
        if scores[pair] > level + _SAME_CI:
            rank, level = place, scores[pair]
        ranks[pair] = rank
    return ranks


def _suspects(trials: Trials) -> list[Suspect]:
    comparisons, findings = trials.comparisons, {}
    allowance = Allowance(trials.context.budget, RANKING_ALLOWANCE)
    for pair in trials.most_strained_first():
        if not allowance.used_up:
            findings[pair] = _examine(trials, pair)
    ranks = _ranks(comparisons, findings)
    sharing = Counter(ranks.values())
    ordered = sorted(
        (pair for pair in comparisons.judgments if pair in findings),
        key=lambda pair: (ranks[pair], round(findings[pair].ci_after, 9)),
    )
    return [
        Suspect(
            a=comparisons.labels[pair[0]],
            b=comparisons.labels[pair[1]],
            value=comparisons.judgments[pair],
            suggested=findings[pair].suggested,
            cr_after=consistency_ratio(findings[pair].ci_after, trials.ri),
            ci_if_freed=findings[pair].ci_if_freed,
            rank=ranks[pair],
            tied=sharing[ranks[pair]] > 1,
        )
        for pair in ordered
    ]


def diagnose(comparisons: Comparisons, context: Context) -> Diagnosis:
    """Rank the judgments by how far CI falls when each is freed, and find the smallest repair."""
    evaluation = evaluate(comparisons, context)
    trials = Trials(comparisons, evaluation.ci, evaluation.ri, context)
    suspects, notices = _suspects(trials), []
    if len(suspects) < len(comparisons.judgments):
        message = f"The work budget covered the {len(suspects)} judgments that fit worst."
        notices.append(Notice("suspects_truncated", message))
    if evaluation.cr is None:
        mended = None
    else:
        mended = Repair([], evaluation.cr, True) if evaluation.acceptable else repair(trials)
    return Diagnosis(evaluation, suspects, mended, notices)
