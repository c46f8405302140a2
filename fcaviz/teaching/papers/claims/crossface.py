"""Ibrahim, Missaoui and Vaillancourt 2020."""

from collections import Counter
from functools import partial

from fcaviz.fca.sums.over_cliques import clique_shares, maximal_cliques
from fcaviz.teaching.papers.claim import Check, Claim, Numbers, Ranking, Sets, View, exhibit
from fcaviz.teaching.papers.claims.simulated import closest_by_either_reading
from fcaviz.teaching.papers.claims.timed import faster
from fcaviz.teaching.papers.trial import Trial

COMPARED = ("crossface", "degree", "closeness", "betweenness", "eigenvector", "kshell", "heatmap")
TEN = [str(node) for node in range(1, 11)]
TABLE_4 = Numbers("0.225, 0.25, 0.225, 0.25, 0.30, 0.30, 0.225, 0.25, 0.225, 0.25")
NETSCIENCE_TOP = Ranking("78 > 281 > 150")
USAIR_TOP = Ranking("118 > 261 > 255")


def _cliques(trial: Trial) -> list[list[str]]:
    cliques = maximal_cliques(trial.network, progress=trial.progress)
    return [trial.named(clique) for clique in cliques if len(clique) > 2]


def _most_cliques(trial: Trial) -> list[list[str]]:
    counts = Counter(name for clique in _cliques(trial) for name in clique)
    return [[name] for name, _ in counts.most_common(2)]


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


def _all_alike(trial: Trial, key: str) -> list[float]:
    return sorted(set(trial.values(key, TEN).round(9).tolist()))


_RANKED = View("rankings", {"rankings.measures": list(COMPARED)})
HIGHEST = "The highest nodes"
FROM_THE_TEXT = "The authors' code, and Table 3, which our copy lacks: the list is the text's."
REBUILT = (
    "The figures were not at hand, so the network is rebuilt from the cliques and bridges in the "
    "text."
)
SLOWER = {
    "betweenness": "8",
    "closeness": "5",
    "heatmap": "5",
    "kshell": "at least 2",
    "eigenvector": "well above 1",
    "degree": "about 1",
}
# The text gives no factors for Netscience.
SLOWER_THERE = SLOWER | dict.fromkeys(("betweenness", "closeness", "heatmap", "kshell"), "above 1")

CLAIMS = (
    exhibit("crossface", "Figure 1", "The COVID-19 contacts", "covid", View("network"), REBUILT),
    exhibit(
        "crossface",
        "Table 1",
        "Their formal context",
        "covid",
        View("context", context="reflexive"),
        f"{REBUILT} Our copy of this table has lost its crosses.",
    ),
    Claim(
        "crossface-covid",
        "crossface",
        "Figure 2",
        "Four cliques and four face bridges",
        "covid",
        View("lattice", intent=("9", "10", "11", "12"), context="reflexive"),
        (
            Check("Cliques", Sets("{1, 2, 5}, {1, 4, 5}, {6, 7, 8}, {9, 10, 11, 12}"), _cliques),
            Check("Face bridges", Sets("{2, 3}, {4, 9}, {3, 6}, {6, 9}"), _face_bridges),
        ),
        remark=f"{REBUILT} So this checks only that no others arise.",
    ),
    Claim(
        "crossface-covid-ranking",
        "crossface",
        "Figure 2",
        "Nodes 6 and 9 lead, and 13 is last",
        "covid",
        View("rankings", {"rankings.measures": ["crossface", "degree", "betweenness"]}),
        (
            Check(
                "Ranking",
                Ranking("6, 9 > 1, 2, 3, 4, 5 > 7, 8, 10, 11, 12 > 13"),
                lambda t: t.ranking("crossface"),
            ),
        ),
        remark=REBUILT,
    ),
    exhibit(
        "crossface",
        "Table 2",
        "The statistics of the four networks",
        remark="Our copy of the paper has only this table's caption, and so no value to compare.",
    ),
    closest_by_either_reading("Figure 3", "email", COMPARED, shown=0.1, low=0.08),
    closest_by_either_reading("Figure 3", "netscience", COMPARED, shown=0.1),
    closest_by_either_reading("Figure 3", "usair", COMPARED, shown=0.1),
    closest_by_either_reading("Figure 3", "jazz", COMPARED, shown=0.1),
    faster("crossface", "Figure 4", "email", SLOWER),
    faster("crossface", "Figure 4", "netscience", SLOWER_THERE),
    faster("crossface", "Figure 4", "usair", SLOWER | {"degree": "1.25"}),
    faster("crossface", "Figure 4", "jazz", SLOWER),
    Claim(
        "crossface-top-email",
        "crossface",
        "Table 3",
        HIGHEST,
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
        unchecked=FROM_THE_TEXT,
    ),
    Claim(
        "crossface-top-netscience",
        "crossface",
        "Table 3",
        HIGHEST,
        "netscience",
        _RANKED,
        (Check("Top three", NETSCIENCE_TOP, lambda t: t.ranking("crossface", top=3)),),
        evidence=(
            Check("The top by closeness", NETSCIENCE_TOP, lambda t: t.ranking("closeness", top=3)),
        ),
        reason="We found no certain one. The numbering fits: the paper says that its list is also "
        "that of closeness, and so it is. By Eq. 13 only the first is the same.",
        unchecked=FROM_THE_TEXT,
        remark="An author's number is the id in Newman's file, which counts from 0.",
    ),
    Claim(
        "crossface-top-usair",
        "crossface",
        "Table 3",
        HIGHEST,
        "usair",
        _RANKED,
        (
            Check("Top three", USAIR_TOP, lambda t: t.ranking("crossface", top=3)),
            Check("Their scores", None, lambda t: _top_scores(t, 3)),
        ),
        evidence=(Check("The top by degree", USAIR_TOP, lambda t: t.ranking("degree", top=3)),),
        reason="The same three nodes lead. The second and third are so close that a small "
        "difference in the cliques or bridges counted would swap them.",
        unchecked=FROM_THE_TEXT,
        remark="An airport's number is its place in the file.",
    ),
    Claim(
        "crossface-top-jazz",
        "crossface",
        "Table 3",
        HIGHEST,
        "jazz",
        _RANKED,
        (Check("Top three", Ranking("60 > 136 > 132"), lambda t: t.ranking("crossface", top=3)),),
        evidence=(
            Check("The top two by cliques alone", Ranking("60 > 136"), _most_cliques),
            _top("eigenvector", 3),
            _top("degree", 3),
        ),
        reason="Jazz has so few face bridges that by Eq. 13 each outweighs hundreds of cliques. By "
        "cliques alone the first two are as printed, so the authors' code may weigh bridges less. "
        "For the third we found no reason.",
        unchecked=FROM_THE_TEXT,
        remark="The paper numbers the musicians as Arenas's own file does, and other copies do "
        "not. There 136, 60 and 132 have the highest degrees, by which we know them in any copy.",
    ),
    exhibit(
        "crossface",
        "Figure 5",
        "A toy network",
        "two-diamonds",
        View("network"),
        "The figure was not at hand: the network is rebuilt from the text and Table 4.",
    ),
    Claim(
        "crossface-table-4",
        "crossface",
        "Table 4",
        "Five measures of its ten nodes",
        "two-diamonds",
        View("rankings", {"rankings.measures": list(COMPARED[:5]), "rankings.show": "scores"}),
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
            Check("Degree, of every node", Numbers("0.33"), partial(_all_alike, key="degree")),
            Check(
                "Eigenvector, of every node",
                Numbers("0.32"),
                partial(_all_alike, key="eigenvector"),
            ),
        ),
        evidence=(Check("Cross-face, halved", TABLE_4, lambda t: t.values("crossface", TEN) / 2),),
        reason="The table seems to give the mean of the two terms of Eq. 13, where the equation "
        "and Algorithm 1 give their sum. The ranking is the same either way.",
        unchecked="Figure 5 was not at hand: the network is rebuilt from the text and the table's "
        "other columns.",
    ),
)
