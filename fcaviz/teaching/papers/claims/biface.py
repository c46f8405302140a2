"""Ibrahim, Missaoui and Vaillancourt 2021."""

from functools import partial
from statistics import fmean

from fcaviz.analysis.agreement import kendall
from fcaviz.analysis.centrality.ranking import ranks
from fcaviz.analysis.spreading.evaluation import Variant
from fcaviz.analysis.spreading.sir import BETAS
from fcaviz.fca.lattice.stored import build_lattice
from fcaviz.teaching.papers.claim import Among, Check, Claim, Numbers, Ranking, Sets, View
from fcaviz.teaching.papers.claims.simulated import closest_to_sir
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


def _tau_with_degree(trial: Trial, variant: Variant) -> float:
    biface, degree = (
        ranks(trial.network, *scored) for scored in trial.scores("biface", "degree").items()
    )
    return fmean(
        kendall(biface[nodes], degree[nodes], variant) for nodes in trial.network.mode_ranges
    )


CLAIMS = (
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
        View("lattice", node="BritishMidland", intent=("Europe",)),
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
        "biface-norway",
        "biface",
        "Section IV-A, Table 3",
        "The size of the network of August 2009",
        "norway",
        View("network"),
        (
            Check(
                "Directors, companies, ties",
                Numbers("1,542, 375, 1,889"),
                lambda t: [*sorted(t.network.modes or (), reverse=True), len(t.network.edges)],
            ),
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
    closest_to_sir("biface", "Figure 4", "southern-women", COMPARED, BETAS[2:], 0.05, runs=50_000),
    closest_to_sir("biface", "Figure 4", "norway", COMPARED, BETAS, shown=0.05),
    Claim(
        "biface-degree",
        "biface",
        "Table 4",
        "Bi-face is only weakly correlated with degree",
        "southern-women",
        View("rankings", {"rankings.view": "agreement"}),
        (
            Check("τ-a, mean of the modes", Numbers("0.17"), lambda t: _tau_with_degree(t, "a")),
            Check("τ-b, mean of the modes", None, lambda t: f"{_tau_with_degree(t, 'b'):.2f}"),
        ),
        reason="We found none. Neither the variant of τ nor chance explains it, as nothing is "
        "simulated. The paper's discussion itself expects Bi-face to behave like degree on this "
        "network, which has no terminal nodes.",
        unchecked="The authors' scores, and how they paired the two lists.",
    ),
)
