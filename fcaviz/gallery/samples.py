"""The list of samples."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial

from fcaviz._base.paths import SAMPLE_DATA
from fcaviz.errors import InputError
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.notable_concepts import starting_concept
from fcaviz.gallery import generated
from fcaviz.network import Network, Noun, Wording


@dataclass(frozen=True)
class Sample:
    """`opens_on` names attributes: their concept is selected when the sample loads."""

    title: str
    shows: str
    credit: str
    make: Callable[[], Network]
    wording: Wording | None = None
    opens_on: tuple[str, ...] = ()


def _example(name: str) -> Network:
    from fcaviz.io.read import read_network

    return read_network(SAMPLE_DATA / f"{name}.csv")


def _classic(name: str) -> Network:
    import networkx as nx

    return Network.from_networkx(getattr(nx, name)())


def _southern_women() -> Network:
    from fcaviz.gallery.southern_women import southern_women

    return southern_women()


def _planted() -> Network:
    from fcaviz.gallery.generated import planted_network

    return planted_network()


def _one_mode(one: str, many: str, *verb: str) -> Wording:
    return Wording(Noun(one, many), Noun(one, many), Noun(*verb))


_FORMAL = Wording(Noun("object", "objects"), Noun("attribute", "attributes"), Noun("has", "have"))
_BIFACE = "Ibrahim, Missaoui and Vaillancourt 2021"
_CROSSFACE = "Ibrahim, Missaoui and Vaillancourt 2020"
_KEY_STRUCTURES = "Gao, Hao, Pei and Min"

DEFAULT_SAMPLE = "airlines"
SAMPLES = {
    "airlines": Sample(
        "Star Alliance airlines",
        "The Bi-face paper's example, with its red-arrow biclique. The best place to start.",
        _BIFACE,
        partial(_example, "airlines"),
        Wording(
            Noun("airline", "airlines"),
            Noun("destination", "destinations"),
            Noun("flies to", "fly to"),
        ),
        opens_on=("LatinAmerica", "Caribbean", "USA"),
    ),
    "southern-women": Sample(
        "Southern Women",
        "The classic two-mode network: two circles of women, and the dated events they attend.",
        "Davis, Gardner and Gardner 1941, from networkx",
        _southern_women,
        Wording(Noun("woman", "women"), Noun("event", "events"), Noun("attends", "attend")),
    ),
    "covid": Sample(
        "COVID-19 contacts",
        "The Cross-face paper's example: cliques joined by bridges, and who stands in both.",
        _CROSSFACE,
        partial(_example, "covid"),
        _one_mode("person", "people", "meets", "meet"),
    ),
    "two-diamonds": Sample(
        "Two diamonds",
        "Two dense groups on one bridge, where Cross-face and betweenness disagree.",
        _CROSSFACE,
        partial(_example, "two-diamonds"),
    ),
    "wfca-15": Sample(
        "WFCA example",
        "The 15 nodes on which the WFCA paper works out its weights.",
        "Sun, Wang, Sheng, Hu, Wang and Shao 2017",
        partial(_example, "wfca-15"),
    ),
    "key-structures-10": Sample(
        "Key structures example",
        "Ten nodes with cliques, bridges, structural hole spanners and communities.",
        _KEY_STRUCTURES,
        partial(_example, "key-structures-10"),
    ),
    "stability-4x5": Sample(
        "Stability example",
        "A cross table small enough to work out stability and separation on paper.",
        _KEY_STRUCTURES,
        partial(_example, "stability-4x5"),
        _FORMAL,
        opens_on=("a", "b"),
    ),
    "living-beings": Sample(
        "Living beings and water",
        "The first context of most FCA courses: 19 concepts, and a basis of ten rules.",
        "Ganter and Wille 1999",
        partial(_example, "living-beings"),
        Wording(
            Noun("living being", "living beings"), Noun("trait", "traits"), Noun("fits", "fit")
        ),
        opens_on=("lives in water", "can move around"),
    ),
    "planets": Sample(
        "Planets",
        "A textbook context of size, distance and moons, from when Pluto was a planet.",
        "After the FCA repository, fcatools/contexts",
        partial(_example, "planets"),
        Wording(Noun("planet", "planets"), Noun("trait", "traits"), Noun("has", "have")),
        opens_on=("a distant orbit",),
    ),
    "karate": Sample(
        "Karate club",
        "A club that split in two. Its factions are known, so communities can be scored.",
        "Zachary 1977, from networkx",
        partial(_classic, "karate_club_graph"),
        _one_mode("member", "members", "is friends with", "are friends with"),
    ),
    "florentine": Sample(
        "Florentine families",
        "Marriage ties in Renaissance Florence, where the Medici bridge the other families.",
        "Breiger and Pattison 1986, from networkx",
        partial(_classic, "florentine_families_graph"),
        _one_mode("family", "families", "married into", "married into"),
    ),
    "les-miserables": Sample(
        "Les Misérables",
        "Characters who appear together: large cliques, so a small network has many concepts.",
        "Knuth 1993, from networkx",
        partial(_classic, "les_miserables_graph"),
        _one_mode("character", "characters", "appears with", "appear with"),
    ),
    "planted": Sample(
        "Planted pattern (synthetic)",
        "A made-up network with node attributes and one planted bi-pattern to find.",
        "Generated from a fixed seed",
        _planted,
    ),
    "cointoss": Sample(
        "CoinToss (synthetic)",
        "793 × 10 random cells: what the measures say when there is no structure at all.",
        "Felde and Hanika's model, generated from a fixed seed",
        generated.coin_toss,
        _FORMAL,
    ),
    "dirichlet": Sample(
        "Dirichlet (synthetic)",
        "1,100 × 55 dense cells with far too many concepts to list, so scores are estimated.",
        "Felde and Hanika's model, generated from a fixed seed",
        generated.dirichlet,
        _FORMAL,
    ),
}


@cache
def load_sample(key: str) -> Network:
    if key not in SAMPLES:
        raise InputError(f"There is no sample named {key!r}.")
    sample = SAMPLES[key]
    network = sample.make()
    return network.replace(title=sample.title, wording=sample.wording or network.wording)


# The concept that is selected when nobody has chosen one.


def default_concept(
    context: Context, extent: tuple[int, ...] | None = None, sample: str | None = None
) -> Concept:
    """That of a saved extent; else the one that the sample is known for; else a telling one."""
    if extent is not None:
        return context.concept_of_objects(extent)
    names = SAMPLES[sample].opens_on if sample in SAMPLES else ()
    if names and set(names) <= set(context.attributes):
        return context.concept_of_attributes(map(context.attributes.index, names))
    return starting_concept(context)
