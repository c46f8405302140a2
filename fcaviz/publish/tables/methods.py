"""The sentences of a methods paragraph, with the source of each convention."""

from collections.abc import Mapping, Sequence
from typing import Any

from fcaviz.analysis.centrality.measure import Options
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.analysis.evidence.chance_findings import RANDOM
from fcaviz.analysis.references import cite
from fcaviz.network import Network
from fcaviz.network.curveball import ROUNDS
from fcaviz.network.transform import components
from fcaviz.network.wording import name_list

# By measure, and by step; a measure that is not listed has the key of its own reference.
SOURCES = {
    "degree": ["freeman"],
    "closeness": ["freeman"],
    "betweenness": ["freeman", "paths"],
    "attributed_wfca": ["wfca"],
}
STEP_SOURCES = {
    "projection": ["projection"],
    "backbone": ["backbone", "curveball", "fdr"],
    "core": ["core"],
}
CONVENTIONS = {
    "eigenvector": "The eigenvector has unit length.",
    "voterank": "VoteRank scores count down from the number elected; ties go by file order.",
    "pagerank": "PageRank has a damping factor of 0.85.",
    "birank": "BiRank has a damping factor of 0.85, and a uniform prior in each mode.",
    "hits": "HITS is the authority score.",
}


def described(network: Network) -> str:
    sizes, _, ties = network.size_text.rpartition(", ")
    article = "an" if network.kind == "undirected" else "a"
    return f"{article} {network.kind} network of {sizes.replace(' × ', ' and ')}, with {ties}"


def network_methods(network: Network) -> list[str]:
    origin = network.origin
    sentences = [f"The data were read as {described(origin)}."]
    if origin.notes:
        sentences.append(f"(On reading: {' '.join(origin.notes)})")
    actions = [
        step.action(before)
        + (f" {cite(*STEP_SOURCES[step.key])}" if step.key in STEP_SOURCES else "")
        for before, step in network.history
    ]
    if actions:
        sentences.append(f"We {'; then '.join(actions)}. That left {described(network)}.")
    if network.weighted:
        sentences.append("Unless a measure is said to be weighted, each tie counts alike.")
    if network.signed:
        sentences.append("Negative ties were counted like positive ones.")
    if network.directed:
        sentences.append("Every measure rewards the node that an arc points to.")
    return sentences


def measure_methods(
    network: Network, keys: Sequence[str], weighted: Sequence[str] = ()
) -> list[str]:
    """Which measures ranked the nodes, and by which conventions."""
    names = [f"{MEASURES[key].name} {cite(*SOURCES.get(key, [key]))}" for key in keys]
    apart = ", each mode apart" if network.modes else ""
    sentences = [f"Nodes were ranked by {name_list(names, len(names))}{apart}."]
    if fca := [MEASURES[key].name for key in keys if MEASURES[key].family == "fca"]:
        rest = "rest" if fca[1:] else "rests"
        sentences.append(f"{name_list(fca)} {rest} on Formal Concept Analysis {cite('fca')}.")
    for key in keys:
        if how := MEASURES[key].adapted.get(network.kind):
            sentences.append(f"{MEASURES[key].name} is adapted: {_lowered(how)}")
    for how in dict.fromkeys(MEASURES[key].weighting for key in weighted):
        alike = [key for key in weighted if MEASURES[key].weighting == how]
        source = {"degree": "strength", "closeness": "lengths", "betweenness": "lengths"}.get(
            alike[0]
        )
        sentences.append(
            f"{name_list([MEASURES[key].name for key in alike])} used the weights"
            f"{f' {cite(source)}' if source else ''}: {_lowered(how)}"
        )
    sentences += ["The other measures ignored them."] if 0 < len(weighted) < len(keys) else []
    scaled = [key for key in ("degree", "closeness", "betweenness") if key in keys]
    scaled = [key for key in scaled if key != "degree" or key not in weighted]  # that is a sum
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
    return sentences + [CONVENTIONS[key] for key in keys if key in CONVENTIONS]


def ranking_methods(standings: Standings, options: Mapping[str, Options]) -> list[str]:
    """`options` are those that gave the scores of each measure that is to be named."""
    network, scores = standings.network, standings.scores
    sentences = measure_methods(network, list(options), [k for k in options if scores[k].weighted])
    if "percolation" in options:
        sources = options["percolation"].percolated
        sentences.append(
            f"The percolated nodes were {name_list([network.labels[n] for n in sources], 12)}."
            if sources
            else "For percolation, every node had the state 0.5."
        )
    estimated = {key: given for key, given in options.items() if scores[key].errors is not None}
    for key, given in estimated.items():
        larger = f" and {given.effort} times the default sample" if given.effort > 1 else ""
        how = "" if MEASURES[key].family == "fca" else f" sources {cite('pivots')}"
        sentences.append(
            f"{MEASURES[key].name} was estimated by sampling{how}, with seed {given.seed}{larger}, "
            "and is given with its standard error."
        )
    if len(estimated) < len(options):
        sentences.append(
            f"All {'other ' if estimated else ''}scores were computed without sampling."
        )
    return [*sentences, "Scores that differ only by rounding noise share a rank."]


def chance_method(network: Network, samples: int, seed: int) -> str:
    degrees = "in- and out-degrees" if network.directed else "degrees"
    return (
        f"The network was compared with {RANDOM.count(samples)} with the same {degrees} and no "
        f"weights (seed {seed}), each made by {ROUNDS} global rounds of Curveball "
        f"{cite('curveball', 'trades')}."
    )


def p_method(score: str) -> str:
    return (
        f"With b of B samples as extreme as a node's {score}, its two-sided p is "
        f"2(1 + b) / (1 + B) {cite('permutation')}, adjusted within its mode to a false discovery "
        f"rate q {cite('fdr')}."
    )


def robustness_method(samples: int, seed: int, action: str) -> str:
    return (
        f"The nodes were ranked again in {samples:,} sample{'s' if samples != 1 else ''} (seed "
        f"{seed}), "
        f"each of which {action} {cite('robustness')}; intervals run from the 5th to the 95th "
        "percentile of rank."
    )


def groups_method(attribute: str, groups: int, samples: int, seed: int) -> str:
    """`groups` is 0 for a number."""
    tau = f"Kendall's |τ-b| {cite('taub')}"
    statistic = {0: tau, 2: "the absolute difference of the means"}.get(groups, "F")
    return (
        f"Whether the scores differ with “{attribute}” was tested by {samples:,} permutations "
        f"(seed {seed}) of that attribute, with {statistic} as the statistic and "
        f"p = (1 + b) / (1 + B) {cite('permutation')}."
    )


def _lowered(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]


# The words around a table that say which network it is about.


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def network_notes(network: Network) -> list[str]:
    signs = ["Negative ties count like positive ones."] if network.signed else []
    return [f"{capital(described(network))}.", *signs]


def measure_notes(network: Network, about: Mapping[str, Any], key: str, mode: int) -> list[str]:
    """Whether the measure is adapted, weighted or estimated. `about` is a result's `attrs`."""
    measure = MEASURES[key]
    how = measure.adaptation(network.kind, mode)
    return [
        how and f"{measure.name} is adapted. {how}",
        f"{measure.name} is weighted. {measure.weighting}" if key in about["weighted"] else "",
        f"Scores of {measure.name} are estimated from a sample."
        if key in about["estimated"]
        else "",
    ]
