"""Each FCA score as the parts that add up to it."""

from dataclasses import replace
from fractions import Fraction
from functools import cache, reduce
from itertools import islice
from operator import or_

import numpy as np
from scipy import sparse

from fcaviz._base.digits import FAINT, number_text
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.attributed import attribute_sums
from fcaviz.analysis.centrality.concept_measures import (
    adjacency_sums,
    biface,
    context_ties,
    rescaling,
    wfca,
)
from fcaviz.analysis.centrality.crossface import BRIDGE, bridge_shares, mode_cliques
from fcaviz.analysis.centrality.explain.explanation import (
    Explanation,
    Part,
    biclique_label,
    biclique_sentence,
    concepts_holding,
    counted,
    estimate_note,
    outcome,
    place,
    rest,
    set_label,
    whole_number,
)
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import merit
from fcaviz.fca.concept_details import refined
from fcaviz.fca.context import Concept, Context, gather
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.covers import without
from fcaviz.fca.scaling import attribute_mode
from fcaviz.fca.sums.over_cliques import maximal_cliques
from fcaviz.fca.sums.over_concepts import Side, unshifted
from fcaviz.network import Network, Noun
from fcaviz.network.wording import name_list

# A Bi-face score as its refined bicliques and its terminal term.

BIFACE_FORMULA = (
    "Bi-face = (refined bicliques that hold the node) / (all bicliques) + 1 "
    "− (1 if the node is terminal) / (all terminal nodes)"
)
BICLIQUE = Noun("biclique", "bicliques")


def explain_biface(
    network: Network, node: int, options: Options, most: int, progress: Progress
) -> Explanation:
    sums = adjacency_sums.reuse_or_compute(network, options, progress)
    scores, context = biface(network, sums), adjacency_context(network)
    score = float(scores.values[node])
    error = None if scores.errors is None else float(scores.errors[node])
    mode, index = place(network, node)
    side, name, total = sums.sides[mode], network.labels[node], sums.total.value
    lost = int(side.contained[index])
    held = min(unshifted(side.concepts[index], sums.shift) - lost, total)
    guessed = side.concept_errors is not None and bool(side.concept_errors[index])
    rough = bool(sums.total.error)

    # The heaviest concept of a node is its own, the only one that refining can take it out of.
    as_object = network.modes is not None and mode == 0
    found = concepts_holding(context, index, as_object, progress)
    concepts = list(islice(found, lost, lost + most + 1))
    parts = [_biclique(context, concept, total) for concept in concepts[:most]]
    more = len(concepts) > most

    ties, nodes = context_ties(network), network.mode_ranges[mode]
    terminals, terminal = int((ties[nodes.start : nodes.stop] == 1).sum()), int(ties[node] == 1)
    tie = "incoming tie" if network.directed else "tie"
    if terminal:
        kind = network.mode_nouns[mode].count(terminals)
        verdict = f"{name} is terminal: it has one {tie}, as {kind} in all "
        verdict += f"{'does' if terminals == 1 else 'do'}. That costs it 1/{terminals:,}."
    elif ties[node]:
        verdict = f"{name} has {ties[node]:,} {tie}s, so it is not terminal and keeps the full 1."
    else:
        verdict = (
            f"{name} has no {tie}s. The formula only marks down nodes with one, so it keeps 1."
        )
    term = Part("Terminal term", 1 - terminal / max(terminals, 1), verdict)

    sentences = [
        f"Of the network's {counted(total, BICLIQUE, rough)}, {name} stays in "
        f"{whole_number(held, guessed)} after refining, and each adds the same amount."
    ]
    if lost:
        sentences.append(
            f"Refining takes it out of one more, because another {network.mode_nouns[mode].one} "
            f"has all its {tie}s too."
        )
    if more and most:
        sentences.append(f"The {most} listed are examples.")
    fraction = f"{whole_number(held, guessed)} / {whole_number(total, rough)}"
    result, above = outcome(score, error), float(merit("biface", scores)[node])
    if not error and 0 < abs(above) < FAINT:
        result = f"= 1 {'+' if above > 0 else '−'} {number_text(abs(above))}"
    others = counted(max(held - most, 1), Noun("more biclique", "more bicliques"), guessed)
    return Explanation(
        "biface",
        node,
        score,
        error,
        BIFACE_FORMULA,
        f"{fraction} + 1 − {terminal} / {terminals:,} {result}",
        (*sentences, verdict, *estimate_note(error)),
        (*parts, term),
        *rest(score, error, (*parts, term), others if more else ""),
        more,
        held,
        total,
    )


def _biclique(context: Context, concept: Concept, total: int) -> Part:
    kept = refined(context, concept)
    gone = context.object_names(without(concept.extent, kept.extent))
    gone += context.attribute_names(without(concept.intent, kept.intent))
    detail = biclique_sentence(context, concept)
    if gone:
        detail += f"; refining drops {name_list(gone, most=3)}"
    return Part(biclique_label(context, concept), 1 / total, f"{detail}.", concept, "adjacency")


# The maximal cliques that hold one node: all of them, or examples.

MOST_TIES = 1_000_000  # of a projected neighbourhood that is built, so as to list its cliques


class Neighbourhood:
    """A node and its neighbours; in a two-mode network, those of its mode's projection."""

    def __init__(self, network: Network, node: int) -> None:
        ties, self.projected = network.symmetric, network.modes is not None
        near = gather(ties, np.array([node]))
        self.nodes = np.union1d(gather(ties, near) if self.projected else near, [node])
        self.rows = ties[self.nodes] if self.projected else ties[self.nodes][:, self.nodes]

    @property
    def small(self) -> bool:
        groups = np.bincount(self.rows.indices).astype(float)
        pairs = min(groups @ groups, len(self.nodes) ** 2) / 2
        return not self.projected or pairs <= MOST_TIES

    def cliques(self, progress: Progress) -> list[np.ndarray]:
        ties = sparse.triu(self.rows @ self.rows.T if self.projected else self.rows, k=1)
        ends = np.column_stack([ties.row, ties.col])
        graph = Network.build("undirected", list(map(str, self.nodes)), ends)
        return [self.nodes[list(clique)] for clique in maximal_cliques(graph, progress=progress)]

    def some_cliques(self, tries: int, progress: Progress) -> list[np.ndarray]:
        """Grown at random, on bitsets that are made only for the nodes that join."""
        random, size, found = np.random.default_rng(0), len(self.nodes), set()
        columns = self.rows.T.tocsr()

        @cache
        def members(column: int) -> int:
            held = np.zeros(size, dtype=bool)
            held[columns.indices[columns.indptr[column] : columns.indptr[column + 1]]] = True
            return int.from_bytes(np.packbits(held, bitorder="little").tobytes(), "little")

        @cache
        def neighbours(node: int) -> int:
            if not self.projected:
                return members(node)
            own = self.rows.indices[self.rows.indptr[node] : self.rows.indptr[node + 1]]
            return reduce(or_, map(members, own.tolist()), 0)

        for _ in range(tries):
            progress.check()
            clique, candidates = [], -1
            for node in random.permutation(size).tolist():
                if candidates >> node & 1:
                    clique.append(node)
                    candidates &= neighbours(node)
            found.add(tuple(sorted(clique)))
        return [self.nodes[list(clique)] for clique in sorted(found)]


# A Cross-face score as its cliques and its face bridges.

CROSSFACE_FORMULA = (
    "Cross-face = (cliques that hold the node) / (all cliques) "
    "+ (face bridges at the node) / (all face bridges)"
)
CLIQUE = Noun("clique", "cliques")
MOST_LISTED = 20_000  # with more cliques than this, a node gets examples and not its largest


def node_cliques(
    network: Network, node: int, held: int, guessed: bool, tries: int, progress: Progress
) -> tuple[list[np.ndarray], bool]:
    """Those of three or more, largest first, and whether they are only examples."""
    around = Neighbourhood(network, node)
    sampled = guessed or held > MOST_LISTED or not around.small
    search = around.some_cliques(tries, progress) if sampled else around.cliques(progress)
    return sorted((c for c in search if len(c) > 2), key=len, reverse=True), sampled


def explain_crossface(
    network: Network, node: int, options: Options, most: int, progress: Progress
) -> Explanation:
    mode, index = place(network, node)
    found = mode_cliques.reuse_or_compute(network, replace(options, mode=mode + 1), progress)
    name, noun, first = network.labels[node], network.mode_nouns[mode], node - index
    score = float(found.shares[index] + bridge_shares(found)[index])
    error = None if found.errors is None else float(found.errors[index])
    held, guessed = round(Fraction(found.shares[index]) * found.total), bool(error)

    cliques, sampled = list[np.ndarray](), False
    if most:
        cliques, sampled = node_cliques(network, node, held, guessed, 4 * most, progress)
        cliques = [clique - first for clique in cliques]
    bridges = sorted(np.sort(found.bridges[(found.bridges == index).any(axis=1)]).tolist())

    context = adjacency_context(network) if network.modes else None

    def part(kind: str, nodes: list[int], value: float, detail: str) -> Part:
        label = f"{kind} {set_label([network.names[first + member] for member in nodes], most=5)}"
        if context is None:
            return Part(label, value, detail, Concept(tuple(nodes), tuple(nodes)), "reflexive")
        # In the two-mode lattice a clique is a concept only if one neighbour is shared by all.
        concept = (context.concept_of_attributes if mode else context.concept_of_objects)(nodes)
        return Part(label, value, detail, *((concept, "adjacency") if all(concept) else ()))

    tied = "each pair of which shares a neighbour" if context else "all tied to each other"
    parts = [
        part("Clique", c.tolist(), 1 / max(found.total, 1), f"{noun.count(len(c))}, {tied}.")
        for c in cliques[:most]
    ]
    between = "A tie that is in no triangle, and whose ends both have other ties."
    parts += [part("Face bridge", ends, 1 / len(found.bridges), between) for ends in bridges[:most]]
    others = []
    if (unlisted := held - len(cliques[:most])) > 0:
        others.append(counted(unlisted, Noun("more clique", "more cliques"), guessed))
    if len(bridges) > most:
        others.append(Noun("more face bridge", "more face bridges").count(len(bridges) - most))

    mine, everyone = whole_number(held, guessed), whole_number(found.total, guessed)
    sentences = [
        f"{name} is in {mine} of the {counted(found.total, CLIQUE, guessed)} of three or more "
        f"{noun.many}, and at an end of {len(bridges):,} of the {BRIDGE.count(len(found.bridges))}."
    ]
    if held < len(cliques):
        sentences.append("The sample met too few of its cliques to count them.")
    if context:
        sentences.append(f"Two {noun.many} count as tied here if they share a neighbour.")
    if (sampled and cliques) or held > most > 0:
        sentences.append(f"The cliques listed are {'examples' if sampled else 'its largest'}.")
    return Explanation(
        "crossface",
        node,
        score,
        error,
        CROSSFACE_FORMULA,
        f"{mine} / {everyone} + {len(bridges):,} / {len(found.bridges):,} {outcome(score, error)}",
        (*sentences, *estimate_note(error)),
        tuple(parts),
        *rest(score, error, parts, " and ".join(others)),
        sampled,
        held,
        found.total,
        tuple(first + sum(ends) - index for ends in bridges),
        len(found.bridges),
    )


# A WFCA score as its concepts and their weights.

WFCA_FORMULA = (
    "WFCA = the sum, over the concepts that hold the node, of (other side) / (its own side)"
)
CONCEPT = Noun("concept", "concepts")
TERMS = 6  # fractions written out in the worked formula


def explain_wfca(
    network: Network, node: int, options: Options, most: int, progress: Progress
) -> Explanation:
    sums = adjacency_sums.reuse_or_compute(network, options, progress)
    as_object = network.modes is not None and node < network.modes[0]
    context = adjacency_context(network)
    return _explain(network, node, context, as_object, sums.sides, sums.shift, most, progress)


def explain_attributed(
    network: Network, node: int, options: Options, most: int, progress: Progress
) -> Explanation:
    found, mode = (
        attribute_sums.reuse_or_compute(network, options, progress),
        int(network.mode[node]),
    )
    if mode not in found:
        why = f"The {network.mode_nouns[mode - 1].many} have no attributes, so each scores 0."
        return Explanation(
            "attributed_wfca", node, 0, None, WFCA_FORMULA, "0", (why,), (), 0, "", False
        )
    context, sums = found[mode]
    plain = _explain(network, node, context, True, sums.sides[:1], sums.shift, most, progress)
    if mode == attribute_mode(network):
        parts = [replace(part, context="attributes") for part in plain.parts]
    else:  # the network's attribute context is that of the other mode
        parts = [replace(part, concept=None, context=None) for part in plain.parts]
    return replace(plain, measure="attributed_wfca", parts=tuple(parts))


def _explain(
    network: Network,
    node: int,
    context: Context,
    as_object: bool,
    sides: tuple[Side, ...],
    shift: int,
    most: int,
    progress: Progress,
) -> Explanation:
    index, side = place(network, node)[1], sides[0 if as_object else -1]
    factor, power = rescaling(sides, shift)
    score = float(side.weights[index] * factor)
    error = None if side.weight_errors is None else float(side.weight_errors[index] * factor)
    held, guessed = unshifted(side.concepts[index], shift), bool(error)

    concepts = list(islice(concepts_holding(context, index, as_object, progress), most + 1))
    more, parts, terms = len(concepts) > most, [], []
    for concept in concepts[:most]:
        own, other = map(len, concept if as_object else concept[::-1])
        terms.append(f"{other}/{own}")
        label, value = biclique_label(context, concept), other / (own * 10**power)
        detail = f"{biclique_sentence(context, concept)}: {other}/{own}."
        parts.append(Part(label, value, detail, concept, "adjacency"))
    if more or len(terms) > TERMS + 1:
        unwritten = score - sum(part.value for part in parts[:TERMS])
        terms[TERMS:] = [f"{number_text(unwritten)} from the rest"]

    words, name = context.wording, network.labels[node]
    own_noun, other_noun = (words.source, words.target)[:: 1 if as_object else -1]
    if concepts:
        sentences = [
            f"{name} is in {counted(held, CONCEPT, guessed)}. Each adds the number of "
            f"{other_noun.many} on the other side, shared out among the {own_noun.many} on its own."
        ]
    else:
        sentences = [f"{name} is in no concept that has any {other_noun.many}, so it scores 0."]
    if more and most:
        sentences.append(f"The {most} heaviest are listed.")
    others = counted(max(held - most, 1), Noun("more concept", "more concepts"), guessed)
    return Explanation(
        "wfca",
        node,
        score,
        error,
        WFCA_FORMULA,
        f"{' + '.join(terms)} {outcome(score, error)}" if terms else "0",
        (*sentences, *estimate_note(error), *wfca(sides, shift).warnings),
        tuple(parts),
        *rest(score, error, parts, others if more else ""),
        False,
        held,
    )
