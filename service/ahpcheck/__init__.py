"""Consistency of incomplete pairwise comparison matrices, with the right random index.

>>> import ahpcheck
>>> result = ahpcheck.evaluate(comparisons=[("a", "b", 2), ("b", "c", 2), ("a", "c", 4)])
>>> result.cr, result.acceptable
(0.0, True)
"""

from ahpcheck.core.cells import RandomIndex
from ahpcheck.core.comparisons import Comparison
from ahpcheck.core.diagnosis import Diagnosis, Suspect
from ahpcheck.core.errors import InputError, Notice
from ahpcheck.core.evaluation import Evaluation, FilledEntry
from ahpcheck.core.questions import NextQuestions, Question
from ahpcheck.core.repair import Repair
from ahpcheck.core.timeline import Step, Timeline
from ahpcheck.library import diagnose, evaluate, next_questions, timeline

__all__ = [
    "Comparison",
    "Diagnosis",
    "Evaluation",
    "FilledEntry",
    "InputError",
    "NextQuestions",
    "Notice",
    "Question",
    "RandomIndex",
    "Repair",
    "Step",
    "Suspect",
    "Timeline",
    "diagnose",
    "evaluate",
    "next_questions",
    "timeline",
]
