"""What a matrix would score if some of its judgments were changed, or left free."""

from collections.abc import Mapping

from ahpcheck.core.comparisons import Comparisons, Pair
from ahpcheck.core.completion import bound_of, complete
from ahpcheck.core.relaxation import Relaxation
from ahpcheck.core.scale import LOG_SCALE
from ahpcheck.core.verdict import Context, consistency_ratio


class Trials:
    """A matrix under diagnosis. Changing values keeps its graph, and so its random index."""

    def __init__(self, comparisons: Comparisons, ci: float, ri: float, context: Context) -> None:
        self.comparisons = comparisons
        self.ci = ci
        self.ri = ri
        self.context = context
        bound = bound_of(context.options.method)
        self.relaxation = Relaxation.of(comparisons.values(), bound, context.budget)
        self.optimum = self.relaxation.solve()

    def most_strained_first(self) -> list[Pair]:
        strain = self.relaxation.strain(self.optimum)
        return sorted(self.comparisons.judgments, key=lambda pair: -strain[pair])

    def any_value(self, pair: Pair) -> tuple[float, float]:
        """The log-range of a judgment that may be kept, or changed to any value of the scale."""
        current = self.relaxation.low[pair]
        return min(LOG_SCALE[0], current), max(LOG_SCALE[-1], current)

    def ci_after(self, changes: Mapping[Pair, float]) -> float:
        """To the last bit, the CI that an evaluation of the changed matrix gives."""
        options, _, budget = self.context
        budget.charge(10 + len(self.comparisons.judgments) / 2)
        return complete(self.comparisons.revised(changes).values(), options.method, budget).ci

    def cr_after(self, changes: Mapping[Pair, float]) -> float | None:
        return consistency_ratio(self.ci_after(changes), self.ri)
