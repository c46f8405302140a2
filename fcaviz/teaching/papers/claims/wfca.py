"""Sun, Wang, Sheng, Hu, Wang and Shao 2017."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.spreading.evaluation import MARGIN, as_predictors, own_picks
from fcaviz.analysis.spreading.influence import simulate_influence
from fcaviz.analysis.spreading.outbreak import spread_curves
from fcaviz.analysis.spreading.sir import BETA, Model
from fcaviz.fca.contexts import adjacency_context
from fcaviz.fca.lattice.stored import build_lattice
from fcaviz.teaching.papers.claim import (
    Among,
    Check,
    Claim,
    Near,
    Numbers,
    Order,
    Ranking,
    Sets,
    View,
    exhibit,
)
from fcaviz.teaching.papers.claims.simulated import closest_to_sir
from fcaviz.teaching.papers.trial import Trial

RIVALS = ("pagerank", "hits", "eigenvector", "closeness", "betweenness", "kshell", "hindex")
COMPARED = ("wfca", *RIVALS)
_RANKED = View("rankings", {"rankings.measures": list(COMPARED)}, context="adjacency")

TABLE_3_NODES = ("7", "9", "8", "3", "14", "11", "10", "12", "15", "1", "6", "13", "2", "4", "5")
SIR_NODES = ("7", "9", "8", "3", "14", "10", "15", "12", "11", "6", "1", "13", "5", "4", "2")
SIR_VALUES = Near(
    "2.671, 2.39, 2.388, 2.377, 2.189, 2.079, 2.025, 2.019, 1.932, 1.676, 1.666, 1.664, 1.46, "
    "1.418, 1.415",
    within=0.2,  # about three standard errors of the largest, from 1,000 runs
)
# The columns of the other measures, best first.
TABLE_3 = {
    "pagerank": "3 7 14 9 8 12 11 15 10 1 6 13 2 4 5",
    "hits": "7 9 8 10 14 11 15 12 3 13 1 6 2 4 5",
    "eigenvector": "7 9 8 10 14 3 11 15 12 13 1 6 2 4 5",
    "closeness": "7 3 8 9 12 10 14 15 11 1 6 2 4 5 13",
    "betweenness": "3 7 8 12 14 9 10 15 11 1 6 13 2 4 5",
    "kshell": "8 9 7 10 11 14 15 3 12 13 1 6 4 5 2",
    "hindex": "7 8 9 10 11 14 15 3 12 13 6 1 4 5 2",
}
TABLE_5_AVIATION = {
    "pagerank": "312 61 105 19 842 187 578 86 52 311",
    "hits": "68 52 47 44 113 102 89 109 34 187",
    "eigenvector": "116 34 110 46 10 66 72 134 124 73",
    "closeness": "68 52 1149 113 116 110 44 47 51 132",
    "betweenness": "68 52 212 312 135 213 523 220 148 689",
    "kshell": "113 44 604 852 68 52 523 89 212 213",
    "hindex": "3 6 10 44 46 47 52 68 43 51",
}
TABLE_5_EUROROAD = {
    "pagerank": "284 137 236 39 107 7 204 768 164 181",
    "hits": "7 43 454 411 39 453 8 42 881 23",
    "eigenvector": "7 43 499 107 181 454 39 180 411 8",
    "closeness": "401 402 403 432 1019 253 452 404 232 284",
    "betweenness": "402 284 277 453 452 403 401 404 837 836",
    "kshell": "7 8 9 10 12 23 39 42 43 49",
    "hindex": "7 8 9 39 43 50 107 144 253 401",
}
# Nodes, edges, mean degree, highest degree and clustering.
TABLE_4 = {
    "aviation": "1,226 2,615 4.27 37 0.04",
    "protein": "2,239 6,452 5.76 314 0.023",
    "blogs": "1,224 19,025 31.08 147 0.21",
    "powergrid": "4,941 6,594 2.67 10 0.107",
    "euroroad": "1,174 1,417 2.41 5 0.02",
    "friendships": "1,858 12,534 5.76 85 0.167",
}
STATISTICS, SPREAD = "The statistics of the networks", "Outbreaks from WFCA's own picks go further"
STEADY = Model(runs=20_000)  # so that nearly all the noise is the paper's
PICKED = Model(steps=25)
TIES = "The table does not mark ties, so tied nodes are taken in its order."
GEPHI = (
    "The paper used Gephi and NetworkX. Gephi stops its search for the eigenvector after a fixed "
    "number of rounds, which may explain that column."
)


def _concepts(trial: Trial, holding: str = "") -> list[list[str]]:
    """Each as its objects and its attributes, which the paper marks with # if they are nodes."""
    lattice = build_lattice(adjacency_context(trial.network), progress=trial.progress)
    mark = "" if trial.network.modes else "#"
    return [
        [*lattice.extent_names(c), *(name + mark for name in lattice.intent_names(c))]
        for c in range(len(lattice))
        if not holding or (holding in lattice.intent_names(c) and lattice[c].extent)
    ]


def _neighbours(trial: Trial, name: str) -> list[list[str]]:
    context = adjacency_context(trial.network)
    return [context.attribute_names(context.intent_of([context.objects.index(name)]))]


def _columns(printed: Mapping[str, str]) -> tuple[Check, ...]:
    return tuple(
        Check(
            MEASURES[key].name,
            Order(column.replace(" ", ", ")),
            partial(Trial.ranking, key=key, top=len(column.split())),
        )
        for key, column in printed.items()
    )


def _reversed(key: str) -> Check:
    (check,) = _columns({key: TABLE_5_AVIATION[key]})
    return Check(
        f"{check.label}, arcs reversed", check.printed, lambda t: check.compute(t.reversed())
    )


def _influence(trial: Trial, beta: float) -> np.ndarray:
    mean = simulate_influence(trial.network, [beta], STEADY, progress=trial.progress).mean[0]
    return mean[[trial.names.index(name) for name in SIR_NODES]]


def _place_of_68(trial: Trial) -> str:
    order = [name for group in trial.ranking("wfca") for name in group]
    return str(order.index("68") + 1) if "68" in order else "none"


def _clustering(trial: Trial) -> float:
    """The share of possible arcs among a node's neighbours. Its mean fits the table if nodes with
    one neighbour count as 0 in a directed network, and are left out of an undirected one.
    """
    arcs, ties = trial.network.adjacency.astype(float), trial.network.symmetric.astype(float)
    degree = ties.sum(axis=1)
    shares = (ties @ arcs).multiply(ties).sum(axis=1) / np.maximum(degree * (degree - 1), 1)
    return float(shares[degree > (0 if trial.network.directed else 1)].mean())


def _statistics(data: str) -> Claim:
    computed = {
        "Nodes": lambda t: len(t.network),
        "Edges": lambda t: len(t.network.edges),
        "Mean degree": lambda t: 2 * len(t.network.edges) / len(t.network),
        "Highest degree": lambda t: np.bincount(t.network.edges.ravel()).max(),
        "Clustering": _clustering,
    }
    pairs = zip(computed.items(), TABLE_4[data].split(), strict=True)
    return Claim(
        f"wfca-table-4-{data}",
        "wfca",
        "Table 4",
        STATISTICS,
        data,
        View("network"),
        tuple(Check(label, Numbers(printed), compute) for (label, compute), printed in pairs),
        reason="The paper counts self-loops as edges, and fcaviz drops them: 2 in Aviation and 3 "
        "in Blogs. The mean degree of Friendships repeats that of Protein. For a highest degree "
        "below ours we found no reason.",
        unchecked="The typeset table, and the authors' copies of the data.",
        remark="A degree counts arcs both ways. The paper does not define its clustering. We take "
        "the mean over the nodes, without those of one neighbour if the network is undirected.",
    )


def _further(trial: Trial, rival: str) -> dict[str, str]:
    """Whose own picks among the top ten infect more, or both if that is within noise."""
    pair = as_predictors(trial.scores("wfca", rival))
    picks = own_picks(pair[0], pair[1], range(len(trial.network)), 10)
    curves = spread_curves(trial.network, picks, BETA, PICKED, progress=trial.progress)
    reached = [curve.mean[-1] for curve in curves]
    noise = MARGIN * np.hypot(*(curve.error[-1] for curve in curves))
    return {
        predictor.name: f"{own:,.1f} against {other:,.1f}"
        for predictor, own, other in zip(pair, reached, reached[::-1], strict=True)
        if own >= other - noise
    }


def _pair_view(rival: str) -> View:
    settings = {
        "rankings.measures": list(COMPARED),
        "spreading.view": "pair",
        "spreading.first": "wfca",
        "spreading.second": rival,
        "spreading.beta": BETA,
        "spreading.steps": PICKED.steps,
    }
    return View("spreading", settings)


def _spread(data: str, better: tuple[str, ...] = ()) -> Claim:
    return Claim(
        f"wfca-picks-{data}",
        "wfca",
        "Table 6, Figure 7",
        SPREAD,
        data,
        _pair_view(RIVALS[0]),
        tuple(
            Check(
                f"Against {MEASURES[rival].name}",
                Among(MEASURES[rival if rival in better else "wfca"].name),
                partial(_further, rival=rival),
            )
            for rival in RIVALS
        ),
        reason="We found no certain one. The paper's top ten by several of the other measures "
        "are not ours (Table 5), and it does not say which way an outbreak follows an arc.",
        unchecked="The authors' simulation, and their picks.",
        remark="Our copy has only the captions of Table 6, which is on Aviation, and of Figure 7. "
        "So this checks the text, which says who leads. Each outbreak starts from those of a "
        "measure's top ten that the other's lacks, and the values are the nodes reached in 25 "
        "steps at β = 0.1. If both are named they are within noise, and the claim is only not "
        "refuted.",
        work="simulated",
    )


def _closest(data: str) -> Claim:
    best = "Eigenvector, HITS" if data == "friendships" else ""
    return replace(
        closest_to_sir("Figure 5", data, COMPARED, best=best),
        reason="The paper does not say which way an outbreak follows an arc. Its closeness and "
        "H-index on Aviation are those of the reversed arcs (Table 5), so its rivals may have been "
        "turned against the outbreak. Here every measure rewards the end that spreads.",
    )


def _other_networks(where: str, statement: str) -> tuple[Claim, ...]:
    large = (
        "With 198,050 ties it is too large to recompute whenever this page opens, and its cliques "
        "have far too many concepts to list. Open it on the Network page as your own file."
    )
    lost = "The paper points to DBLP as a whole, and we have no copy of its extract."
    return (
        exhibit("wfca", where, statement, "Ca-AstroPh", remark=large),
        exhibit("wfca", where, statement, "DBLP", remark=lost),
    )


CLAIMS = (
    Claim(
        "wfca-figure-1",
        "wfca",
        "Figure 1",
        "A toy network with 12 concepts",
        "wfca-5",
        View("lattice", intent=("3",), context="adjacency"),
        (
            Check("Concepts", Numbers("12"), lambda t: len(_concepts(t))),
            Check("Concepts with 3# and an object", Numbers("5"), lambda t: len(_concepts(t, "3"))),
        ),
        remark="The figure was not at hand. The text ties 3 to the other four nodes, and gives "
        "six edges. Only two triangles then have 12 concepts; who shares a triangle is our choice.",
    ),
    Claim(
        "wfca-table-1",
        "wfca",
        "Table 1, Figure 2",
        "A context and its eight concepts",
        "wfca-6x7",
        View("lattice", {"lattice.side": "concepts"}, intent=("b", "c", "f")),
        (
            Check(
                "Objects and attributes of each",
                Sets(
                    "{1, 2, 3, 4, 5, 6, b, f}, {4, 5, b, f, g}, {1, 2, 3, 4, b, c, f}, "
                    "{3, 6, b, e, f}, {4, b, c, f, g}, {2, a, b, c, d, f}, {3, b, c, e, f}, "
                    "{a, b, c, d, e, f, g}"
                ),
                _concepts,
            ),
        ),
    ),
    exhibit(
        "wfca", "Figure 3", "A network of 15 nodes", "wfca-15", View("network", context="adjacency")
    ),
    Claim(
        "wfca-table-2",
        "wfca",
        "Table 2",
        "Its formal context",
        "wfca-15",
        View("context", intent=("1",), context="adjacency"),
        (
            Check(
                "Nodes, edges", Numbers("15, 22"), lambda t: [len(t.network), len(t.network.edges)]
            ),
            Check("The crosses in row 14", Sets("{12, 13, 15}"), partial(_neighbours, name="14")),
        ),
        reason="The table has the cell (8, 14) but not (14, 8). The network is undirected with 22 "
        "edges, so the sample has both, and only then does Table 3 recompute.",
        unchecked="The typeset table: the cell may be lost only in our copy.",
    ),
    Claim(
        "wfca-figure-4",
        "wfca",
        "Figure 4",
        "Its lattice has three concepts with node 1",
        "wfca-15",
        View("lattice", intent=("1",), context="adjacency"),
        (
            Check(
                "Objects and attributes (#) of each",
                Sets("{3, 6, 1#}, {6, 1#, 3#}, {3, 1#, 2#, 4#, 5#, 6#, 7#}"),
                partial(_concepts, holding="1"),
            ),
        ),
        remark="As in the paper, the bottom concept, which has no object, does not count.",
    ),
    Claim(
        "wfca-table-3",
        "wfca",
        "Table 3",
        "The WFCA values of all 15 nodes",
        "wfca-15",
        View(
            "rankings",
            {"rankings.measures": list(COMPARED), "rankings.show": "scores"},
            context="adjacency",
        ),
        (
            Check(
                f"Nodes {', '.join(TABLE_3_NODES)}",
                Numbers(
                    "9.333333, 8.116667, 8.033333, 7.2, 6.416667, 5.916667, 5.783333, 4.95, "
                    "4.833333, 2.666667, 2.666667, 2.583333, 0.166667, 0.166667, 0.166667"
                ),
                lambda t: t.values("wfca", TABLE_3_NODES),
            ),
        ),
    ),
    Claim(
        "wfca-table-3-classical",
        "wfca",
        "Table 3",
        "Their order by seven other measures",
        "wfca-15",
        _RANKED,
        _columns(TABLE_3),
        reason=f"{GEPHI} In an undirected network it must be the order of HITS, which agrees.",
        unchecked="The authors' scores: the table gives only the order.",
        remark=TIES,
    ),
    Claim(
        "wfca-table-3-sir",
        "wfca",
        "Table 3",
        "Their influence under SIR",
        "wfca-15",
        View(
            "spreading",
            {
                "spreading.view": "influence",
                "spreading.first": "wfca",
                "spreading.beta": BETA,
                "spreading.runs": STEADY.runs,
            },
            context="adjacency",
        ),
        (
            Check(
                f"At β = 0.1, nodes {', '.join(SIR_NODES)}",
                SIR_VALUES,
                partial(_influence, beta=BETA),
            ),
        ),
        evidence=(Check("At β = 0.2", SIR_VALUES, partial(_influence, beta=2 * BETA)),),
        reason="The printed values fit twice the stated β. So would a simulation that tries each "
        "tie twice, as one over a list with both directions might.",
        unchecked="The authors' simulation.",
        remark=f"Values count as the same within {SIR_VALUES.within}, the noise of 1,000 runs.",
    ),
    *map(_statistics, TABLE_4),
    *_other_networks("Table 4", STATISTICS),
    *map(_closest, TABLE_4),
    *_other_networks("Figure 5", "WFCA is closest to SIR"),
    Claim(
        "wfca-top-aviation",
        "wfca",
        "Table 5",
        "The ten highest by WFCA",
        "aviation",
        _RANKED,
        (
            Check(
                "Top nine",
                Ranking("82 > 312 > 116 > 46 > 110 > 34 > 10 > 134 > 52"),
                lambda t: t.ranking("wfca", top=9),
            ),
            Check("Tenth", Ranking("68"), lambda t: t.ranking("wfca", top=10)[9:]),
        ),
        evidence=(Check("The place of node 68", None, _place_of_68),),
        reason="The two numbers differ in one digit, so this may be a misprint, or a misreading in "
        "our copy. Keeping the file's two self-loops does not change the top ten.",
        unchecked="The typeset table, and the authors' scores: it gives only ranks.",
    ),
    Claim(
        "wfca-top-euroroad",
        "wfca",
        "Table 5",
        "The ten highest by WFCA",
        "euroroad",
        _RANKED,
        (
            Check(
                "Top ten",
                Ranking("284 > ? > 236 > 137 > 107 > 39 > 181 > 43 > 499 > 401"),
                lambda t: t.ranking("wfca", top=10),
            ),
        ),
        remark="Our copy of the table shows only nine of the ten entries. They fit with the gap in "
        "second place, which is not compared.",
    ),
    Claim(
        "wfca-table-5-aviation",
        "wfca",
        "Table 5",
        "The ten highest by seven other measures",
        "aviation",
        _RANKED,
        _columns(TABLE_5_AVIATION),
        evidence=tuple(map(_reversed, ("closeness", "hindex", "hits"))),
        reason="The paper's closeness and H-index follow the arcs out of a node, and ours those "
        f"into it. Its HITS is near the hub score, where ours is the authority score. {GEPHI} For "
        "k-shell we found no reason.",
        unchecked="The authors' scores: the table gives only the order.",
        remark=TIES,
    ),
    Claim(
        "wfca-table-5-euroroad",
        "wfca",
        "Table 5",
        "The ten highest by seven other measures",
        "euroroad",
        _RANKED,
        _columns(TABLE_5_EUROROAD),
        reason=f"{GEPHI} In an undirected network it must be the order of HITS, which agrees.",
        unchecked="The authors' scores: the table gives only the order.",
        remark=f"{TIES} Hundreds share the highest k-shell, so that column says little.",
    ),
    *(
        exhibit(
            "wfca",
            "Figure 6",
            "Influence against rank",
            data,
            View(
                "spreading",
                {
                    "rankings.measures": list(COMPARED),
                    "spreading.view": "influence",
                    "spreading.beta": BETA,
                    "spreading.steps": 500,
                },
            ),
            "The paper judges these curves by eye, and prints no value. Figure 5 measures them.",
        )
        for data in TABLE_4
    ),
    *_other_networks("Figure 6", "Influence against rank"),
    *map(_spread, ("aviation", "protein")),
    exhibit(
        "wfca",
        "Table 6, Figure 7",
        SPREAD,
        "blogs",
        _pair_view(RIVALS[0]),
        "The text does not say who leads on this network, and the figure was not at hand.",
    ),
    *map(_spread, ("powergrid", "euroroad")),
    _spread("friendships", better=("eigenvector", "hits")),
    *_other_networks("Table 6, Figure 7", SPREAD),
)
