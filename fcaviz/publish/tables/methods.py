"""The sentences of a methods paragraph, with the source of each convention."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

from fcaviz.analysis.centrality.options import OPTIONS
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.change.tracks import INTERVALS
from fcaviz.analysis.evidence.chance import CYCLE_SAMPLES
from fcaviz.analysis.evidence.chance_findings import ABSENT, RANDOM
from fcaviz.analysis.evidence.null_model import CYCLES, NullModel
from fcaviz.analysis.evidence.sample_scores import COUNTED
from fcaviz.analysis.references import cite
from fcaviz.network import Network, Noun
from fcaviz.network.curveball import ROUNDS
from fcaviz.network.steps import Backbone, Step
from fcaviz.network.transform import components
from fcaviz.network.wording import capital, lowered, name_list

# By measure, and by step; a measure that is not listed has the key of its own reference.
SOURCES = {
    "degree": ["freeman"],
    "outdegree": ["freeman"],
    "closeness": ["freeman"],
    "betweenness": ["freeman", "paths"],
    "attributed_wfca": ["wfca"],
}
STEP_SOURCES = {
    "projection": ["projection"],
    "backbone": ["backbone", "curveball"],
    "core": ["core"],
}
CONVENTIONS = {
    "eigenvector": "The eigenvector has unit length.",
    "voterank": "VoteRank scores count down from the number elected; equal votes go by file order.",
    "pagerank": "PageRank has a damping factor of 0.85.",
    "birank": "BiRank has a damping factor of 0.85, and a uniform prior in each mode.",
    "hits": "HITS is the authority score.",
}
ON_ARCS = {
    "outdegree": "Out-degree rewards the node that sends an arc.",
    "betweenness": "The paths of betweenness follow the arcs.",
    "percolation": "The paths of percolation follow the arcs.",
    "kshell": "For the k-shell, arcs in and out both count.",
}
NOT_FOR_RECEIVERS = (*ON_ARCS, "crossface", "heatmap", "attributed_wfca")
# How a note on the reading starts if the ties or nodes were changed. The others guide the user.
CHANGES = ("Dropped ", "Merged ", "Added ", "Limited ", "Ignored the direction")


def described(network: Network) -> str:
    sizes, _, ties = network.size_text.rpartition(", ")
    article = "an" if network.kind == "undirected" else "a"
    return f"{article} {network.kind} network of {sizes.replace(' × ', ' and ')}, with {ties}"


def _step_sources(step: Step) -> list[str]:
    corrected = isinstance(step, Backbone) and step.corrected
    return [*STEP_SOURCES.get(step.key, ()), *(["fdr"] if corrected else [])]


def network_methods(network: Network, record: Record | None = None) -> list[str]:
    """What holds for measures is said unless the `record` shows that there are none."""
    origin, scored = network.origin, record is None or bool(record.measures)
    sentences = [f"The data were read as {described(origin)}."]
    if changes := [lowered(note[:-1]) for note in origin.notes if note.startswith(CHANGES)]:
        sentences.append(f"On reading them, we {'; '.join(changes)}.")
    actions = [
        step.action(before) + (f" {cite(*sources)}" if (sources := _step_sources(step)) else "")
        for before, step in network.history
    ]
    if actions:
        sentences.append(f"We {'; then '.join(actions)}. That left {described(network)}.")
    if network.weighted and scored:
        sentences.append("Unless a measure is said to be weighted, each tie counts alike.")
    if network.signed:
        sentences.append("Negative ties were counted like positive ones.")
    return sentences


def result_methods(network: Network, record: Record) -> list[str]:
    """All that follows the network's own methods."""
    if record.analysis == "values":  # no node is scored
        return analysis_methods(network, record)
    return [*measure_methods(network, record), *analysis_methods(network, record)]


def analysis_methods(network: Network, record: Record) -> list[str]:
    return WRITERS[record.analysis](network, record) if record.analysis else []


def measure_methods(network: Network, record: Record) -> list[str]:
    """Which measures ranked the nodes, with which options, and by which conventions."""
    if not (keys := record.measures):
        return []
    used = [replace(one, measure=one.measure.told_of(network)) for one in record.used]
    options = {name: option.sentences(used) for name, option in OPTIONS.items()}
    names = [f"{MEASURES[key].name_in(network)} {cite(*SOURCES.get(key, [key]))}" for key in keys]
    apart = ", each mode apart" if network.modes else ""
    sentences = [f"Nodes were ranked by {name_list(names, len(names))}{apart}."]
    if fca := [MEASURES[key].name_in(network) for key in keys if MEASURES[key].family == "fca"]:
        rest = "rest" if fca[1:] else "rests"
        sentences.append(f"{name_list(fca)} {rest} on Formal Concept Analysis {cite('fca')}.")
    for key in keys:
        if how := MEASURES[key].adapted.get(network.kind):
            sentences.append(f"{MEASURES[key].name_in(network)} is adapted: {lowered(how)}")
    if network.directed:
        sentences += _direction(network, keys)
    sentences += options.pop("weighted")
    sums = {"degree", "outdegree"}.intersection(record.weighted)
    scaled = [
        MEASURES[key].name_in(network).lower()
        for key in ("degree", "outdegree", "closeness", "betweenness")
        if key in keys and key not in sums
    ]
    if scaled and network.modes:
        sentences.append(
            f"The normalisation for two modes {cite('twomode')} applies to {name_list(scaled)}."
        )
    elif scaled:
        sentences.append(f"The usual normalisation applies to {name_list(scaled)}.")
    if "closeness" in keys and (network.directed or components(network).any()):
        sentences.append(
            f"Closeness is scaled by the share of the nodes within reach {cite('reach')}."
        )
    sentences += [CONVENTIONS[key] for key in keys if key in CONVENTIONS]
    return sentences + [sentence for said in options.values() for sentence in said]


def _direction(network: Network, keys: Sequence[str]) -> list[str]:
    """An adapted measure has said so itself."""
    names = [MEASURES[key].name_in(network) for key in keys if key not in NOT_FOR_RECEIVERS]
    verb = "reward" if names[1:] else "rewards"
    said = [f"{name_list(names, len(names))} {verb} the node that an arc points to."]
    return (said if names else []) + [ON_ARCS[key] for key in keys if key in ON_ARCS]


# One writer for each analysis.


def _ranking(network: Network, record: Record) -> list[str]:
    sentences = ["Scores that differ only by rounding noise share a rank."]
    if len(record.estimated) < len(record.measures):
        which = "All other" if record.estimated else "All"
        sentences.insert(0, f"{which} scores were computed without sampling.")
    return sentences


def _values(network: Network, record: Record) -> list[str]:
    return [
        f"Attribute values were scored by Attributed WFCA {cite('wfca')}, which rests on Formal "
        f"Concept Analysis {cite('fca')}: in the context of the nodes against their values, each "
        "concept that holds a value adds its number of nodes over its number of values.",
        *(sentence for option in OPTIONS.values() for sentence in option.sentences(record.used)),
        *([] if record.estimated else ["All scores were computed without sampling."]),
    ]


def _chance(network: Network, record: Record) -> list[str]:
    samples, seed = record.details["samples"], record.details["seed"]
    degrees, model = "in- and out-degrees" if network.directed else "degrees", NullModel(network)
    again = (
        "The two-mode network was shuffled, and the projection and later steps were taken again."
    )
    counted = [
        f"{COUNTED[key]} for {MEASURES[key].name}" for key in COUNTED if key in record.measures
    ]
    guard = (
        f"Before that, p was raised to that of the node's own count ({'; '.join(counted)}) in the "
        "same direction, where that was larger."
    )
    return [
        f"The network was compared with {RANDOM.count(samples)} with the same {degrees} and no "
        f"weights (seed {seed}), each made by {ROUNDS} global rounds of Curveball "
        f"{cite('curveball', 'trades')}.",
        *([again] if model.steps else []),
        *([ABSENT] if model.drops_nodes else []),
        "With b of B samples as extreme as a node's score, its two-sided p is "
        f"2(1 + b) / (1 + B) {cite('permutation')}, adjusted within its mode to a false discovery "
        f"rate q {cite('fdr')}.",
        *([guard] if counted else []),
        f"Cohesion was judged by the {CYCLES[model.shuffled.kind].many} in the first "
        f"{min(samples, CYCLE_SAMPLES):,} samples, by the same p without adjustment.",
        *_sampled_estimates(record),
    ]


def _robustness(network: Network, record: Record) -> list[str]:
    asked = record.details
    return [
        f"The nodes were ranked again in {Noun('sample', 'samples').count(asked['samples'])} (seed "
        f"{asked['seed']}), each of which {asked['action']} {cite('robustness')}; intervals run "
        "from the 5th to the 95th percentile of rank.",
        asked["conventions"],
        f"The top is a rank of {asked['top']:,} or better.",
    ]


def _sampled_estimates(record: Record) -> list[str]:
    return [
        f"{MEASURES[key].name} was estimated in {samples:,} of the samples."
        for key, samples in record.details["estimated_samples"].items()
    ]


def _groups(network: Network, record: Record) -> list[str]:
    asked, sentences = record.details, []
    kinds = dict.fromkeys(min(test["groups"], 3) for test in asked["tests"])  # 0 for a number
    for groups in kinds:
        tau = f"Kendall's |τ-b| {cite('taub')}"
        statistic = {0: tau, 2: "the absolute difference of the means"}.get(groups, "F")
        sentences.append(
            f"Whether the scores differ with “{asked['attribute']}” was tested by "
            f"{asked['samples']:,} permutations (seed {asked['seed']}) of that attribute, with "
            f"{statistic} as the statistic and p = (1 + b) / (1 + B) {cite('permutation')}."
        )

    def given(p: str) -> bool:
        return any(not math.isnan(test.get(p, math.nan)) for test in asked["tests"])

    degree = "in-degree" if network.directed else "degree"
    if asked["within_degree"]:
        sentences.append(f"For p, the attribute was permuted only among nodes of equal {degree}.")
    elif given("p_within_degree"):
        sentences.append(f"For a second p, that was done again among nodes of equal {degree}.")
    if given("p_network_within_degree" if asked["within_degree"] else "p_network"):
        projection = "projection, weighted by the root of the number of shared neighbours"
        ties = projection if network.modes else "undirected ties"
        within = f"; within {degree}, against the scores less their mean at each {degree}"
        sentences.append(
            "The network p is from as many Moran spectral randomisations of the attribute "
            f"{'(a number by its ranks) ' if 0 in kinds else ''}{cite('spectral')}, in the "
            f"eigenvectors of the {ties}{within if given('p_network_within_degree') else ''}. "
            "A difference was called clear if both p were at most 0.05."
        )
    if given("low"):
        margins = ["permutations among all nodes"]
        margins += ["spectral randomisations"] if given("p_network") else []
        margins += ["Welch's t for the two outer means"] if any(kinds) else []
        widest = "the widest " if margins[1:] else "the "
        sentences.append(
            f"The interval does not allow for {degree}, and has {widest}95% margin of "
            f"{name_list(margins)}."
        )
    return sentences


def _sweep(network: Network, record: Record) -> list[str]:
    asked = record.details
    sentences = [
        f"All was computed anew for {asked['span']}, without the nodes that had no ties there."
    ]
    if asked["listed"] and len(asked["ticks"]) > 2:
        sentences.append(f"The steps were {name_list(asked['ticks'], len(asked['ticks']))}.")
    if "attribute" in asked:
        sentences.append(
            f"Scores were averaged within the groups of “{asked['attribute']}”. {INTERVALS}"
        )
    if asked["concepts_seed"] is not None:
        sentences.append(
            f"Numbers of concepts that have an error were estimated, with seed "
            f"{asked['concepts_seed']}."
        )
    return sentences


def _spread(network: Network, record: Record) -> list[str]:
    asked, betas = record.details, record.details["betas"]
    rates = f"β = {betas[0]:g}"
    if len(betas) > 1:
        rates = f"{len(betas)} values of β from {betas[0]:g} to {betas[-1]:g}"
    if asked.get("centred"):
        rates += ", around the epidemic threshold"
    against = "; infection passes against the arcs" if network.directed else ""
    return [
        f"Influence was simulated in a discrete SIR model {cite('sir')}, as the mean number of "
        f"nodes ever infected from one node within {asked['steps']:,} steps, over "
        f"{asked['runs']:,} runs (seed {asked['seed']}), with recovery probability "
        f"{asked['recovery']:g} and {rates}{against}."
    ]


def _structures(network: Network, record: Record) -> list[str]:
    return [
        "Key structures were read off the concepts of the reflexive context "
        f"{cite('structures')}. Communities merge the maximal cliques of three nodes or more, by "
        f"falling product of stability {cite('stability')} and separation, with equals in file "
        "order; unlike in the former paper's algorithm, bridges are not merged.",
        *record.details["notes"],
    ]


def _bipatterns(network: Network, record: Record) -> list[str]:
    asked = record.details
    name = "Closed single patterns" if asked["single"] else "Closed bi-patterns"
    notes = f" ({' '.join(asked['notes'])})" if asked["notes"] else ""
    return [
        f"{name} {cite('bipatterns')} were mined on {'-'.join(map(str, asked['core']))} cores, "
        f"with an item per category and two per cut of a number.{notes}",
    ]


WRITERS: dict[str, Callable[[Network, Record], list[str]]] = {
    "ranking": _ranking,
    "values": _values,
    "chance": _chance,
    "robustness": _robustness,
    "groups": _groups,
    "sweep": _sweep,
    "spread": _spread,
    "structures": _structures,
    "bipatterns": _bipatterns,
}


# The words around a table that say which network it is about.


def network_notes(network: Network) -> list[str]:
    signs = ["Negative ties count like positive ones."] if network.signed else []
    return [f"{capital(described(network))}.", *signs]


def measure_notes(network: Network, record: Record, key: str, mode: int) -> list[str]:
    """Whether the measure is adapted, weighted or estimated."""
    measure, notes = MEASURES[key].told_of(network), []
    if how := measure.adaptation(network.kind, mode):
        notes.append(f"{measure.name} is adapted. {how}")
    if key in record.weighted:
        notes.append(f"{measure.name} is weighted. {measure.weighting}")
    if key in record.estimated and record.analysis != "sweep":  # whose notes say at which steps
        notes.append(f"Scores of {measure.name} are estimated from a sample.")
    return notes
