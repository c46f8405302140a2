"""Ibrahim, Missaoui and Vaillancourt 2020."""

from fcaviz.analysis.spreading.sir import BETAS
from fcaviz.fca.sums.over_cliques import clique_shares, maximal_cliques
from fcaviz.teaching.papers.claim import Check, Claim, Numbers, Ranking, Sets, View
from fcaviz.teaching.papers.claims.simulated import closest_to_sir
from fcaviz.teaching.papers.trial import Trial

COMPARED = ("crossface", "degree", "closeness", "betweenness", "eigenvector", "kshell", "heatmap")
TEN = [str(node) for node in range(1, 11)]
TABLE_4 = Numbers("0.225, 0.25, 0.225, 0.25, 0.30, 0.30, 0.225, 0.25, 0.225, 0.25")
USAIR_TOP = Ranking("118 > 261 > 255")


def _cliques(trial: Trial) -> list[list[str]]:
    cliques = maximal_cliques(trial.network, progress=trial.progress)
    return [trial.named(clique) for clique in cliques if len(clique) > 2]


def _face_bridges(trial: Trial) -> list[list[str]]:
    bridges = clique_shares(trial.network, progress=trial.progress).bridges
    return [trial.named(bridge) for bridge in bridges]


def _top_scores(trial: Trial, top: int) -> str:
    names = [name for group in trial.ranking("crossface", top=top) for name in group]
    scores = trial.values("crossface", names)
    return ", ".join(f"{name}: {score:.4f}" for name, score in zip(names, scores, strict=True))


def _top(key: str, top: int) -> Check:
    def compute(trial: Trial) -> str:
        return " > ".join(", ".join(group) for group in trial.ranking(key, top=top))

    return Check(f"The top by {key}", None, compute)


_RANKED = View("rankings", {"rankings.measures": ["crossface", "degree", "betweenness"]})

CLAIMS = (
    Claim(
        "crossface-covid",
        "crossface",
        "Figure 2, Section III-B",
        "Four cliques, four face bridges, and the ranking",
        "covid",
        View("rankings", {"rankings.view": "why", "rankings.by": "crossface"}, node="6"),
        (
            Check("Cliques", Sets("{1, 2, 5}, {1, 4, 5}, {6, 7, 8}, {9, 10, 11, 12}"), _cliques),
            Check("Face bridges", Sets("{2, 3}, {4, 9}, {3, 6}, {6, 9}"), _face_bridges),
            Check(
                "Ranking",
                Ranking("6, 9 > 1, 2, 3, 4, 5 > 7, 8, 10, 11, 12 > 13"),
                lambda t: t.ranking("crossface"),
            ),
        ),
        remark="The figure was not at hand, so the network is rebuilt from the cliques and bridges "
        "in the text. Only the ranking is therefore an independent check.",
    ),
    Claim(
        "crossface-table-4",
        "crossface",
        "Table 4",
        "Cross-face, closeness and betweenness of ten nodes",
        "two-diamonds",
        View("rankings", {"rankings.measures": ["crossface", "closeness", "betweenness"]}, "5"),
        (
            Check("Cross-face, nodes 1 to 10", TABLE_4, lambda t: t.values("crossface", TEN)),
            Check(
                "Closeness, in percent",
                Numbers("42.9, 34.6, 42.9, 34.6, 52.9, 52.9, 42.9, 34.6, 42.9, 34.6"),
                lambda t: 100 * t.values("closeness", TEN),
            ),
            Check(
                "Betweenness",
                Numbers("0.167, 0.009, 0.167, 0.009, 0.565, 0.565, 0.167, 0.009, 0.167, 0.009"),
                lambda t: t.values("betweenness", TEN),
            ),
        ),
        evidence=(Check("Cross-face, halved", TABLE_4, lambda t: t.values("crossface", TEN) / 2),),
        reason="The table seems to give the mean of the two terms of Eq. 13, where the equation "
        "and Algorithm 1 give their sum. The ranking is the same either way.",
        unchecked="Figure 5 was not at hand: the network is rebuilt from the text and the table's "
        "other columns.",
    ),
    Claim(
        "crossface-top-email",
        "crossface",
        "Section IV-C",
        "The five highest nodes",
        "email",
        _RANKED,
        (
            Check(
                "Top five",
                Ranking("105 > 333 > 23 > 16 > 76"),
                lambda t: t.ranking("crossface", top=5),
            ),
        ),
        evidence=(_top("degree", 4), _top("betweenness", 5)),
        reason="We found no certain one. The numbering fits, since the paper's top two by degree "
        "are ours. The printed nodes are those that lead by degree or betweenness, so the "
        "authors' code may weigh cliques and bridges otherwise than Eq. 13.",
        unchecked="The authors' code, and Table 3, which our copy lacks: the list is the text's.",
    ),
    Claim(
        "crossface-top-usair",
        "crossface",
        "Section IV-C",
        "The three highest nodes",
        "usair",
        _RANKED,
        (
            Check("Top three", USAIR_TOP, lambda t: t.ranking("crossface", top=3)),
            Check("Their scores", None, lambda t: _top_scores(t, 3)),
        ),
        evidence=(Check("The top by degree", USAIR_TOP, lambda t: t.ranking("degree", top=3)),),
        reason="The same three nodes lead. The second and third are so close that a small "
        "difference in the cliques or bridges counted would swap them.",
        unchecked="The authors' code, and Table 3, which our copy lacks: the list is the text's.",
        remark="An airport's number is its place in the file.",
    ),
    closest_to_sir("crossface", "Figure 3", "email", COMPARED, BETAS[7:], shown=0.1),
)
