"""The engine's results on one network, in the forms that the papers print."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import ranks, score_nodes
from fcaviz.analysis.spreading.evaluation import Evaluation, Variant, as_predictors, evaluate
from fcaviz.analysis.spreading.influence import simulate_influence
from fcaviz.analysis.spreading.sir import Model
from fcaviz.fca.concept_details import Details, describe
from fcaviz.fca.context import Context
from fcaviz.fca.contexts import context_of
from fcaviz.teaching.papers.datasets import Copy
from fcaviz.teaching.papers.numbering import as_printed


class Trial:
    """Keeps what several checks on a network share."""

    def __init__(self, data: str, copy: Copy, progress: Progress) -> None:
        self.network, self.names = as_printed(data, copy.network)
        self.edition, self.progress = copy.edition, progress
        self.seconds: dict[str, float] = {}
        self._scores: dict[str, Scores] = {}
        self._evaluations: dict[tuple, Evaluation] = {}

    def named(self, nodes: Sequence[int]) -> list[str]:
        return [self.names[node] for node in nodes]

    def scores(self, *keys: str) -> dict[str, Scores]:
        if missing := [key for key in keys if key not in self._scores]:
            self._scores |= score_nodes(self.network, missing, Options(), self.progress)
        return {key: self._scores[key] for key in keys}

    def values(self, key: str, names: Sequence[str]) -> np.ndarray:
        return self.scores(key)[key].values[[self.names.index(name) for name in names]]

    def ranking(self, key: str, mode: int = 1, top: int | None = None) -> list[list[str]]:
        """Groups of tied nodes, best first."""
        place = ranks(self.network, key, self.scores(key)[key])
        place = np.where(self.network.mode == mode, place, 0)
        levels = np.unique(place[place > 0])[:top]
        return [self.named(np.flatnonzero(place == level).tolist()) for level in levels]

    def reversed(self) -> "Trial":
        """The same nodes, with every arc turned round."""
        turned = Trial("", Copy(self.network.reverse()), self.progress)
        turned.names = self.names
        return turned

    @cached_property
    def context(self) -> Context:
        return context_of(self.network)

    def concept(self, attributes: Sequence[str]) -> Details:
        """The concept of these attributes."""
        columns = map(self.context.attributes.index, attributes)
        return describe(self.context, self.context.concept_of_attributes(columns))

    def evaluation(
        self, keys: Sequence[str], betas: Sequence[float], variant: Variant, model: Model
    ) -> Evaluation:
        asked = (tuple(keys), tuple(betas), variant, model)
        if asked not in self._evaluations:
            network, progress = self.network, self.progress
            influence = simulate_influence(network, betas, model, progress=progress)
            predictors = as_predictors(self.scores(*keys))
            self._evaluations[asked] = evaluate(
                network, influence, predictors, variant, progress=progress
            )
        return self._evaluations[asked]
