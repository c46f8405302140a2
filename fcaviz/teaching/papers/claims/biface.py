"""Ibrahim, Missaoui and Vaillancourt 2021."""

from functools import partial
from math import prod
from statistics import fmean

from fcaviz.analysis.agreement import kendall
from fcaviz.analysis.centrality.ranking import ranks
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.spreading.evaluation import Variant
from fcaviz.fca.lattice.stored import build_lattice
from fcaviz.teaching.papers.claim import Among, Check, Claim, Numbers, Ranking, Sets, View, exhibit
from fcaviz.teaching.papers.claims.simulated import closest_by_either_reading, sir_view
from fcaviz.teaching.papers.claims.timed import faster
from fcaviz.teaching.papers.trial import Trial

RED_ARROW = ("LatinAmerica", "Caribbean", "USA")
COMPARED = (
    "biface",
    "degree",
    "closeness",
    "betweenness",
    "eigenvector",
    "percolation",
    "voterank",
)
SIZES, CORRELATION = "The sizes of the networks", "Bi-face is weakly correlated with the others"
TABLE_4 = ("eigenvector", "closeness", "betweenness", "degree", "percolation", "voterank")
AGREEMENT = View(
    "rankings",
    {"rankings.view": "agreement", "rankings.measures": ["biface", *TABLE_4], "rankings.tau": "a"},
)
TIMES = View("rankings", {"rankings.view": "measures", "rankings.measures": list(COMPARED)})
SLOWER = {
    "betweenness": "at least 23",
    "percolation": "at least 11",
    "closeness": "at least 10",
    "eigenvector": "at least 9",
    "voterank": "above 1",
}

# For each measure, the ranking of the airlines and that of the destinations.
TABLE_2 = {
    "Bi-face": (
        "Lufthansa > AirCanada > UnitedAirlines > Varig > SingaporeA, TheAustrianAG > "
        "ScandinavianA > ThaiAirways > Mexicana > AirNewZealand, AllNipponA > "
        "AnsettAustralia, BritishMidland",
        "USA > AsiaPacific, Europe > LatinAmerica > Canada > Mexico > Africa > MiddleEast > "
        "Caribbean",
    ),
    "Eigenvector": (
        "Lufthansa, AirCanada > UnitedAirlines > Varig > SingaporeA, TheAustrianAG > "
        "ThaiAirways, ScandinavianA > Mexicana > AllNipponA, AirNewZealand > "
        "AnsettAustralia, BritishMidland",
        "USA > AsiaPacific, Europe > Canada > LatinAmerica > Mexico > "
        "MiddleEast, Africa, Caribbean",
    ),
    "Degree": (
        "AirCanada, Lufthansa > UnitedAirlines > TheAustrianAG, SingaporeA, Varig > "
        "Mexicana, ScandinavianA, ThaiAirways > AirNewZealand, AllNipponA > "
        "AnsettAustralia, BritishMidland",
        "Europe, AsiaPacific, USA > LatinAmerica > Canada > Africa, Mexico > MiddleEast, Caribbean",
    ),
    "Closeness": (
        "Lufthansa, AirCanada > UnitedAirlines > Varig, SingaporeA, TheAustrianAG > "
        "ThaiAirways, ScandinavianA > Mexicana, AllNipponA, AirNewZealand > "
        "AnsettAustralia, BritishMidland",
        "USA, AsiaPacific, Europe > LatinAmerica > Canada > Mexico > MiddleEast, Africa > "
        "Caribbean",
    ),
    "Betweenness": (
        "AirCanada > Lufthansa > UnitedAirlines > SingaporeA, TheAustrianAG > Varig > "
        "ThaiAirways > ScandinavianA > Mexicana > AirNewZealand, AllNipponA > "
        "AnsettAustralia, BritishMidland",
        "AsiaPacific, Europe > USA > LatinAmerica > Canada > Mexico > Africa > Caribbean > "
        "MiddleEast",
    ),
}


def _table_rows(printed: str, key: str, label: str = "") -> tuple[Check, ...]:
    """The rows printed for one measure, against the ranking by the measure `key`."""
    return tuple(
        Check(f"{label or printed}, {nodes}", Ranking(row), partial(Trial.ranking, key=key, mode=m))
        for m, nodes, row in zip(
            (1, 2), ("airlines", "destinations"), TABLE_2[printed], strict=True
        )
    )


def _faces(trial: Trial, upper: bool) -> list[list[str]]:
    details, context = trial.concept(RED_ARROW), trial.context
    if upper:
        return [context.attribute_names(cover.face) for cover in details.upper]
    return [context.object_names(cover.face) for cover in details.lower]


def _lattice_size(trial: Trial) -> str:
    lattice = build_lattice(trial.network, progress=trial.progress)
    return f"{len(lattice)} concepts, {len(lattice.covers)} covers"


def _terminal_airlines(trial: Trial) -> list[str]:
    """By Definition 21: an object that alone generates a concept with a single attribute."""
    concepts = (trial.concept([attribute]) for attribute in trial.context.attributes)
    return [
        trial.context.objects[generator[0]]
        for details in concepts
        for generator in details.extent_generators.sets
        if len(details.concept.intent) == len(generator) == 1
    ]


def _sizes(trial: Trial) -> list[int]:
    return [*sorted(trial.network.modes or (), reverse=True), len(trial.network.edges)]


def _density(trial: Trial) -> float:
    return 100 * len(trial.network.edges) / prod(trial.network.modes or (1,))


def _tau(trial: Trial, key: str, variant: Variant = "a") -> float:
    biface, other = (ranks(trial.network, *own) for own in trial.scores("biface", key).items())
    return fmean(
        kendall(biface[nodes], other[nodes], variant) for nodes in trial.network.mode_ranges
    )


def _table_4(key: str, data: str, printed: str) -> Claim:
    return Claim(
        key,
        "biface",
        "Table 4",
        CORRELATION,
        data,
        AGREEMENT,
        tuple(
            Check(f"τ-a with {MEASURES[other].name}", Numbers(tau), partial(_tau, key=other))
            for other, tau in zip(TABLE_4, printed.split(), strict=True)
        ),
        evidence=(Check("τ-b with Degree", None, lambda t: f"{_tau(t, 'degree', 'b'):.2f}"),),
        reason="We found none. Neither the variant of τ nor chance explains it, as nothing is "
        "simulated. The paper's discussion itself expects Bi-face to behave like degree on "
        "Southern Women, which has no terminal nodes.",
        unchecked="The authors' scores, and how they paired the two lists.",
        remark="Each τ is the mean of the two modes, as in Eq. 25.",
    )


def _other_networks(where: str, statement: str, view: View) -> tuple[Claim, ...]:
    """The three of the paper's five that we cannot have."""
    drawn = (
        "The paper does not give its random draw, so no value can be compared. This opens our "
        "own draw from the same model, with as many rows and columns."
    )
    lost = "The paper cites DBpedia as a whole, and we have no copy of its 316 × 169 extract."
    return (
        exhibit("biface", where, statement, "PediaLanguages", remark=lost),
        exhibit("biface", where, statement, "cointoss", view, drawn),
        exhibit("biface", where, statement, "dirichlet", view, drawn),
    )


CLAIMS = (
    exhibit(
        "biface", "Figure 1", "The airlines and their destinations", "airlines", View("network")
    ),
    exhibit("biface", "Table 1", "Their formal context", "airlines", View("context")),
    exhibit(
        "biface",
        "Figure 2",
        "The steps of the method",
        remark="It is a flowchart, with nothing to compute. The Learn page takes these steps.",
    ),
    Claim(
        "biface-biclique",
        "biface",
        "Figure 3, Section III-B",
        "The red-arrow biclique and its faces",
        "airlines",
        View("lattice", intent=RED_ARROW),
        (
            Check(
                "Extent",
                Sets("{AirCanada, Mexicana, ThaiAirways, UnitedAirlines}"),
                lambda t: [t.context.object_names(t.concept(RED_ARROW).concept.extent)],
            ),
            Check(
                "Intent",
                Sets("{LatinAmerica, Caribbean, USA}"),
                lambda t: [t.context.attribute_names(t.concept(["Caribbean"]).concept.intent)],
            ),
            Check(
                "Extensional faces", Sets("{ThaiAirways}, {Mexicana}"), partial(_faces, upper=False)
            ),
            Check("Intensional face", Sets("{Caribbean}"), partial(_faces, upper=True)),
            Check("The whole lattice", None, _lattice_size),
        ),
    ),
    Claim(
        "biface-terminal",
        "biface",
        "Section III-C",
        "BritishMidland is a terminal node",
        "airlines",
        View("rankings", {"rankings.view": "why", "rankings.by": "biface"}, "BritishMidland"),
        (Check("Terminal airlines", Among("BritishMidland"), _terminal_airlines),),
        remark="The paper gives BritishMidland as an example, and not as the only one.",
    ),
    Claim(
        "biface-table-2-classical",
        "biface",
        "Table 2",
        "The rankings by degree, closeness and betweenness",
        "airlines",
        View("rankings", {"rankings.measures": ["degree", "closeness", "betweenness"]}),
        (
            *_table_rows("Degree", "degree"),
            *_table_rows("Closeness", "closeness"),
            *_table_rows("Betweenness", "betweenness"),
        ),
        remark="The paper's AllNippnA is spelled AllNipponA here.",
    ),
    Claim(
        "biface-table-2",
        "biface",
        "Table 2",
        "The rankings by Bi-face and eigenvector",
        "airlines",
        View("rankings", {"rankings.measures": ["biface", "eigenvector"]}, node="Lufthansa"),
        (*_table_rows("Bi-face", "biface"), *_table_rows("Eigenvector", "eigenvector")),
        evidence=(
            *_table_rows("Bi-face", "eigenvector", "Printed Bi-face against our eigenvector"),
            *_table_rows("Eigenvector", "biface", "Printed eigenvector against our Bi-face"),
        ),
        reason="The two blocks of rows appear to be swapped: each is the other measure's ranking, "
        "but for the order of Canada and LatinAmerica. The paper's text follows the table as "
        "printed, and puts Lufthansa in more bicliques than AirCanada. The two tie however "
        "bicliques are counted: refined or not, with or without the smallest. We follow Eq. 22.",
        unchecked="The authors' code, and their scores: the table gives only ranks.",
    ),
    Claim(
        "biface-size-southern-women",
        "biface",
        "Table 3",
        SIZES,
        "southern-women",
        View("network"),
        (
            Check("Women, events, ties", Numbers("18, 14, 89"), _sizes),
            Check("Density, in percent", Numbers("36"), _density),
        ),
        reason="89 of 18 × 14 is 35.3%, so the printed density seems to be rounded up.",
        unchecked="How the authors rounded.",
    ),
    Claim(
        "biface-norway",
        "biface",
        "Table 3",
        SIZES,
        "norway",
        View("network"),
        (
            Check(
                "Directors, companies, ties",
                Numbers("1,542, 375, 1,889"),
                _sizes,
            ),
            Check("Density, in percent", Numbers("0.33"), _density),
            Check(
                "The file's month, by its checksum",
                Among("August 2009"),
                lambda t: [t.edition or "unknown"],
            ),
        ),
        reason="The data has one file a month, and the printed sizes are those of August 2008. "
        "The year may be a misprint. The paper's text gives 373 companies, and its table 375.",
        unchecked="Which file the authors used. The file of August 2009 was not at hand.",
    ),
    *_other_networks("Table 3", SIZES, View("network")),
    closest_by_either_reading("Figure 4", "southern-women", COMPARED, 0.05, low=0.03, runs=50_000),
    closest_by_either_reading("Figure 4", "norway", COMPARED, shown=0.05),
    *_other_networks("Figure 4", "Bi-face is closest to SIR", sir_view(COMPARED)),
    faster("biface", "Figure 5", "southern-women", SLOWER | {"degree": "about 1"}),
    faster("biface", "Figure 5", "norway", SLOWER | {"degree": "well above 1"}),
    *_other_networks("Figure 5", "Bi-face is faster than the classical measures", TIMES),
    _table_4("biface-degree", "southern-women", "0.19 0.18 0.05 0.17 0.41 0.39"),
    _table_4("biface-table-4-norway", "norway", "0.09 0.07 0.14 0.04 0.31 0.32"),
    *_other_networks("Table 4", CORRELATION, AGREEMENT),
)
