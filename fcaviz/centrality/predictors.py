"""Scores in the form that the spreading evaluation takes."""

from collections.abc import Mapping

from fcaviz.centrality.measure import Scores
from fcaviz.centrality.ranking import merit
from fcaviz.centrality.registry import MEASURES
from fcaviz.spreading.evaluation import Predictor


def as_predictors(scores: Mapping[str, Scores]) -> list[Predictor]:
    return [
        Predictor(
            key,
            MEASURES[key].name,
            MEASURES[key].family == "fca",
            merit(key, result.values),
            result.errors is not None,
        )
        for key, result in scores.items()
    ]
