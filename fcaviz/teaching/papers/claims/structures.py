"""Gao, Hao, Pei and Min."""

from collections.abc import Callable, Sequence
from functools import partial
from operator import le, truediv

from fcaviz.analysis.structures import find_structures
from fcaviz.analysis.structures.key_structures import Kind
from fcaviz.analysis.structures.quality import community_quality
from fcaviz.fca.concept_details import stability
from fcaviz.fca.context import Concept
from fcaviz.fca.lattice.stored import build_lattice
from fcaviz.fca.sums.over_concepts import count_concepts
from fcaviz.teaching.papers.claim import (
    Among,
    Check,
    Claim,
    Numbers,
    Quoted,
    Sets,
    Text,
    View,
    exhibit,
)
from fcaviz.teaching.papers.claims.timed import CAVEAT, REPEATS, best_seconds, figure
from fcaviz.teaching.papers.trial import Trial

MADRID_CLIQUES = Numbers("49")
SIZES = "The sizes of the networks"
SAMPLED = 100  # concepts, whose time stands for that of all


def _found(trial: Trial, kind: Kind) -> list[list[str]]:
    finds = find_structures(trial.network, progress=trial.progress).of(kind)
    return [sorted(trial.named(find.nodes), key=int) for find in finds]


def _count(kind: Kind) -> Callable[[Trial], int]:
    return lambda trial: len(_found(trial, kind))


def _concepts(trial: Trial) -> int:
    return int(count_concepts(trial.context, exact=True, progress=trial.progress).value)


def _equal_sided(trial: Trial) -> int:
    lattice = build_lattice(trial.network, progress=trial.progress)
    return int((lattice.extent_sizes == lattice.intent_sizes).sum())


def _equal_sided_pairs(trial: Trial) -> int:
    """The concepts of two by two nodes, a concept and its mirror image being one."""
    lattice = build_lattice(trial.network, progress=trial.progress)
    return len({frozenset(c) for c in lattice if len(c.extent) == len(c.intent) == 2})


def _bridges(trial: Trial) -> list[str]:
    return ["–".join(ends) for ends in _found(trial, "bridges")]


def _upper_half(trial: Trial) -> list[Concept]:
    """One of each concept and its mirror image."""
    lattice = build_lattice(trial.network, progress=trial.progress)
    return [c for c in lattice if (len(c.extent), c.extent) >= (len(c.intent), c.intent)]


def _of_finds(trial: Trial, kind: Kind, value: str) -> list[float]:
    finds = find_structures(trial.network, progress=trial.progress).of(kind)
    return [getattr(find, value) for find in sorted(finds, key=lambda find: find.nodes)]


def _within(trial: Trial, kind: Kind, bounds: Sequence[float]) -> str:
    values = _of_finds(trial, kind, "separation")
    held = len(values) == len(bounds) and all(map(le, values, bounds))
    return "yes" if held else "no"


def _size(trial: Trial) -> list[int]:
    return [len(trial.network), len(trial.network.edges)]


def _table_5(data: str, size: str, printed: str) -> Claim:
    def both_ways(trial: Trial) -> dict[str, str]:
        count = _concepts(trial)
        return {f"{count:,}": "with top and bottom", f"{count - 2:,}": "without"}

    return Claim(
        f"structures-concepts-{data}",
        "structures",
        "Table V",
        "The number of concepts",
        data,
        View("lattice", {"lattice.side": "concepts"}, context="reflexive"),
        (Check("Nodes, edges", Numbers(size), _size), Check("Concepts", Among(printed), both_ways)),
        remark="The paper does not say whether top and bottom count, and its three figures differ "
        "in that, so either count is accepted.",
    )


def _seconds(trial: Trial) -> tuple[float, float]:
    """Every stability by the sum over all concepts below; and, estimated, by the lower covers."""
    if "below" not in trial.seconds:
        lattices = [build_lattice(trial.network, progress=trial.progress) for _ in range(REPEATS)]
        trial.seconds["below"] = best_seconds(lambda: lattices.pop().stability)
        half = _upper_half(trial)
        sample = half[:: max(len(half) // SAMPLED, 1)]
        taken = best_seconds(lambda: [stability(trial.context, concept) for concept in sample])
        trial.seconds["covers"] = taken * len(half) / len(sample)
    return trial.seconds["below"], trial.seconds["covers"]


def _table_6(data: str, jay: float, cical: float) -> Claim:
    return Claim(
        f"structures-speed-{data}",
        "structures",
        "Table VI",
        "Stability is faster from the lower covers",
        data,
        View("lattice", {"lattice.side": "concepts", "lattice.order": "stability"}),
        (
            Check(
                "From all concepts below (Jay), in s",
                Quoted(f"{jay}"),
                lambda t: figure(_seconds(t)[0]),
            ),
            Check(
                "From the lower covers, for half (CICal), in s",
                Quoted(f"{cical}"),
                lambda t: f"{figure(_seconds(t)[1])} (estimated from about {SAMPLED} concepts)",
            ),
            Check(
                "The first divided by the second",
                Quoted(figure(jay / cical)),
                lambda t: figure(truediv(*_seconds(t))),
            ),
        ),
        remark=f"{CAVEAT} fcaviz has a method of each kind, and neither is the authors' code: the "
        "first is compiled, and the second is Python and also finds the covers. It has nothing "
        "like the table's two Baseline columns.",
        work="timed",
    )


def _table_7(data: str, nodes: str, edges: str) -> Claim:
    return Claim(
        f"structures-size-{data}",
        "structures",
        "Table VII",
        SIZES,
        data,
        View("network"),
        (
            Check("Nodes", Numbers(nodes), lambda t: len(t.network)),
            Check("Edges", Numbers(edges), lambda t: len(t.network.edges)),
        ),
        reason="The paper seems to count an edge as often as its file lists it, and fcaviz merges "
        "the repeats.",
        unchecked="The authors' own count.",
    )


def _nmi(trial: Trial, method: str) -> str:
    structures = find_structures(trial.network, progress=trial.progress)
    scores = community_quality(structures, "club", progress=trial.progress).set_index("method")
    return f"{100 * scores['nmi'][method]:.1f} on the karate club"


CLAIMS = (
    exhibit("structures", "Table I", "The notation", remark="It has nothing to compute."),
    Claim(
        "structures-concept",
        "structures",
        "Example 1, Table II, Figure 1",
        "({1, 2, 3}, {a, b}) is a concept",
        "stability-4x5",
        View("lattice", intent=("a", "b")),
        (
            Check(
                "Extent",
                Sets("{1, 2, 3}"),
                lambda t: [t.context.object_names(t.concept("ab").concept.extent)],
            ),
            Check(
                "Intent",
                Sets("{a, b}"),
                lambda t: [t.context.attribute_names(t.concept("ab").concept.intent)],
            ),
        ),
    ),
    Claim(
        "structures-stability",
        "structures",
        "Example 2",
        "Stability and separation of ({1, 2, 3}, {a, b})",
        "stability-4x5",
        View("lattice", intent=("a", "b")),
        (
            Check("Stability σ", Numbers("3/8"), lambda t: t.concept(["a", "b"]).stability.low),
            Check("Separation ξ", Numbers("6/9"), lambda t: t.concept(["a", "b"]).separation),
        ),
    ),
    Claim(
        "structures-example",
        "structures",
        "Example 3, Figure 2",
        "Two bridges, three spanners and a community",
        "key-structures-10",
        View("structures", {"structures.kind": "bridges"}),
        (
            Check("Bridges", Sets("{6, 7}, {7, 10}"), lambda t: _found(t, "bridges")),
            Check(
                "Structural hole spanners",
                Sets("{3, 6, 7}"),
                lambda t: [[name for (name,) in _found(t, "spanners")]],
            ),
            Check(
                "Among the communities",
                Among("{3 4 5 6}"),
                lambda t: [f"{{{' '.join(names)}}}" for names in _found(t, "communities")],
            ),
        ),
    ),
    exhibit(
        "structures",
        "Figure 3",
        "The framework",
        remark="It is a diagram of the method's layers, with nothing to compute.",
    ),
    exhibit(
        "structures",
        "Table III",
        "The context of the ten nodes",
        "key-structures-10",
        View("context"),
    ),
    Claim(
        "structures-lattice",
        "structures",
        "Example 4, Figure 4",
        "Of 16 concepts, 10 need computing",
        "key-structures-10",
        View("lattice", intent=("1", "2", "3", "4", "5")),
        (
            Check("Concepts", Numbers("16"), _concepts),
            Check("Without mirror images", Numbers("10"), lambda t: len(_upper_half(t))),
        ),
        reason="The example has six maximal cliques, each its own mirror image, and five pairs "
        "of other concepts. That makes 11, or 10 without the pair of top and bottom.",
        unchecked="Figure 4, which was not at hand.",
    ),
    Claim(
        "structures-table-4",
        "structures",
        "Table IV",
        "Stability and separation tell the structures",
        "key-structures-10",
        View("structures", {"structures.kind": "bridges"}),
        (
            Check(
                "σ of the bridges 6–7 and 7–10",
                Numbers("0.25, 0.5"),
                partial(_of_finds, kind="bridges", value="stability"),
            ),
            Check(
                "Their ξ is at most 1/2 and 2/3",
                Text("yes"),
                partial(_within, kind="bridges", bounds=(1 / 2, 2 / 3)),
            ),
            Check(
                "σ of the spanners 3, 6 and 7",
                Numbers("0.5, 0.5, 0.5"),
                partial(_of_finds, kind="spanners", value="stability"),
            ),
        ),
        remark="The table's rules are tried on the paper's example, which has no isolated clique.",
    ),
    _table_5("football", "115, 613", "3,271"),
    _table_5("neural", "297, 2,148", "17,442"),
    _table_5("email", "1,133, 5,451", "23,153"),
    _table_6("football", jay=129.14, cical=6.38),
    _table_6("neural", jay=375.97, cical=62.96),
    _table_6("email", jay=549.01, cical=76.22),
    _table_7("madrid", "64", "243"),
    _table_7("residence", "217", "2,672"),
    _table_7("elegans", "453", "4,596"),
    exhibit(
        "structures",
        "Table VII",
        SIZES,
        "email",
        View("network"),
        "This table rounds to 1.1K and 5.4K. Table V has the exact numbers.",
    ),
    exhibit(
        "structures",
        "Table VII",
        SIZES,
        "Engineering",
        remark="It is published as NumPy arrays for a neural network, which fcaviz does not read.",
    ),
    Claim(
        "structures-table-8",
        "structures",
        "Table VIII, Figure 5",
        "Its communities are closest to the true ones",
        "karate",
        View("structures", {"structures.view": "quality", "structures.kind": "communities"}),
        (
            Check(
                "NMI of key structures, in percent",
                Quoted("52.5, 40.9, 37.2, 36.8, 17.7"),
                partial(_nmi, method="Key structures"),
            ),
            Check(
                "NMI of clique percolation",
                Quoted("28.2, 28.8, 22.6, 17.5, 7.8"),
                partial(_nmi, method="Clique percolation, k = 3"),
            ),
        ),
        remark="The printed values cannot be recomputed. They are for Madrid, Residence, Elegans, "
        "Email and Engineering. The first four come without true communities, and the paper does "
        "not say which it took. So this makes the same comparison on a network whose groups are "
        "known. fcaviz has none of the other rivals: Girvan–Newman, COIN and NOCD.",
    ),
    exhibit(
        "structures",
        "Figure 6",
        "Its bridges are closest to the true ones",
        remark="The paper does not say which bridges it takes as true, and the values are only in "
        "the figure, which was not at hand.",
    ),
    Claim(
        "structures-madrid",
        "structures",
        "Figure 7, Section VI-C",
        "The numbers of key structures",
        "madrid",
        View("structures", {"structures.kind": "communities"}),
        (
            Check("Maximal cliques", MADRID_CLIQUES, _count("cliques")),
            Check("Bridges", Numbers("21"), _count("bridges")),
            Check("Structural hole spanners", Numbers("23"), _count("spanners")),
            Check("Communities", Numbers("4"), _count("communities")),
            Check("Among the bridges", Among("24–49, 45–46, 16–33"), _bridges),
            Check(
                "Among the spanners",
                Among("8, 17, 30, 34, 49"),
                lambda t: sorted((name for (name,) in _found(t, "spanners")), key=int),
            ),
        ),
        evidence=(
            Check("Concepts whose sides are of equal size", MADRID_CLIQUES, _equal_sided),
            Check("Those of size 2, mirror images once", Numbers("21"), _equal_sided_pairs),
        ),
        reason="A clique is a concept whose two sides are the same set. The printed numbers "
        "of cliques and bridges come out if sides of the same size are taken instead, as the "
        "code at github.com/fca4sna/FCA4SNA does. The number of communities depends on the order "
        "of merging, but none of 200 random orders gave the printed one. Node 34 lies in one "
        "triangle and nothing else, so it spans no hole.",
        unchecked="Whether that code made these figures, and Figure 7, which was not at hand.",
    ),
)
