"""Sun, Wang, Sheng, Hu, Wang and Shao 2017."""

from fcaviz.fca.contexts import adjacency_context
from fcaviz.teaching.papers.claim import Check, Claim, Numbers, Ranking, Sets, View
from fcaviz.teaching.papers.trial import Trial

TABLE_3_NODES = ("7", "9", "8", "3", "14", "11", "10", "12", "15", "1", "6", "13", "2", "4", "5")
_RANKED = View("rankings", {"rankings.measures": ["wfca", "degree", "pagerank"]})


def _row_14(trial: Trial) -> list[list[str]]:
    context = adjacency_context(trial.network)
    return [context.attribute_names(context.intent_of([context.objects.index("14")]))]


def _place_of_68(trial: Trial) -> str:
    order = [name for group in trial.ranking("wfca") for name in group]
    return str(order.index("68") + 1) if "68" in order else "none"


CLAIMS = (
    Claim(
        "wfca-table-3",
        "wfca",
        "Table 3",
        "The WFCA values of all 15 nodes",
        "wfca-15",
        View("rankings", {"rankings.view": "why", "rankings.by": "wfca"}, node="7"),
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
        evidence=(Check("The crosses in row 14 of Table 2", Sets("{12, 13, 15}"), _row_14),),
        remark="In our copy, Table 2 has the cell (8, 14) but not (14, 8). The network is "
        "undirected with 22 edges, so the sample has both.",
    ),
    Claim(
        "wfca-top-euroroad",
        "wfca",
        "Table 5",
        "The ten highest nodes",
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
        "second place, which is not compared. In a file that counts from 0, names are one lower.",
    ),
    Claim(
        "wfca-top-aviation",
        "wfca",
        "Table 5",
        "The ten highest nodes",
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
)
