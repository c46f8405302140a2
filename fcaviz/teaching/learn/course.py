"""The steps in order, each with the published example that it is told on."""

from collections.abc import Callable
from typing import NamedTuple

from fcaviz.fca.contexts import adjacency_context
from fcaviz.gallery import load_sample
from fcaviz.gallery.samples import default_concept
from fcaviz.teaching.learn import concept_steps, face_steps, score_steps
from fcaviz.teaching.learn.lesson import Lesson, Step


class Topic(NamedTuple):
    name: str
    work_out: Callable[[Lesson], Step]
    sample: str = "airlines"


COURSE = {
    "network": Topic("Network", concept_steps.network),
    "table": Topic("Cross table", concept_steps.cross_table),
    "derivation": Topic("Derivation", concept_steps.derivation),
    "concept": Topic("Concept", concept_steps.concept),
    "biclique": Topic("Biclique", concept_steps.biclique),
    "order": Topic("Order", concept_steps.order),
    "labels": Topic("Reduced labels", concept_steps.reduced_labels),
    "faces": Topic("Faces going down", face_steps.faces_down),
    "faces-up": Topic("Faces going up", face_steps.faces_up),
    "generators": Topic("Generators", face_steps.generators),
    "minigen": Topic("Minigen", face_steps.minigen),
    "refinement": Topic("Refinement", face_steps.refinement),
    "terminals": Topic("Terminal nodes", face_steps.terminal_nodes),
    "biface": Topic("Bi-face", score_steps.biface),
    "crossface": Topic("Cross-face", score_steps.crossface, "covid"),
    "wfca": Topic("WFCA", score_steps.wfca, "wfca-15"),
}


def published_lesson(sample: str, stage: int = 1) -> Lesson:
    network = load_sample(sample)
    concept = default_concept(adjacency_context(network), None, sample)
    return Lesson(network, concept.extent, sample=sample, stage=stage)
