"""Scores results against ground truth."""

from dia.evaluation.comparing import evaluate
from dia.evaluation.report import Evaluation

__all__ = ["Evaluation", "evaluate"]
