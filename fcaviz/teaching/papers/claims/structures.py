"""Gao, Hao, Pei and Min."""

from collections.abc import Callable

from fcaviz.analysis.structures import find_structures
from fcaviz.analysis.structures.key_structures import Kind
from fcaviz.fca.lattice.stored import build_lattice
from fcaviz.fca.sums.over_concepts import count_concepts
from fcaviz.teaching.papers.claim import Among, Check, Claim, Numbers, Sets, View
from fcaviz.teaching.papers.trial import Trial

MADRID_CLIQUES = Numbers("49")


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


def _concept_count(data: str, printed: str) -> Claim:
    def both_ways(trial: Trial) -> dict[str, str]:
        count = _concepts(trial)
        return {f"{count:,}": "with top and bottom", f"{count - 2:,}": "without"}

    return Claim(
        f"structures-concepts-{data}",
        "structures",
        "Table V",
        "The number of concepts",
        data,
        View("lattice", context="reflexive"),
        (Check("Concepts", Among(printed), both_ways),),
        remark="The paper does not say whether top and bottom count, and its three figures differ "
        "in that, so either count is accepted.",
    )


CLAIMS = (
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
        "Examples 3 and 4",
        "The concepts, bridges, spanners and a community",
        "key-structures-10",
        View("structures"),
        (
            Check("Concepts", Numbers("16"), _concepts),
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
    _concept_count("football", "3,271"),
    _concept_count("neural", "17,442"),
    _concept_count("email", "23,153"),
    Claim(
        "structures-madrid",
        "structures",
        "Section VI-C",
        "The numbers of key structures",
        "madrid",
        View("structures"),
        (
            Check("Maximal cliques", MADRID_CLIQUES, _count("cliques")),
            Check("Bridges", Numbers("21"), _count("bridges")),
            Check("Structural hole spanners", Numbers("23"), _count("spanners")),
            Check("Communities", Numbers("4"), _count("communities")),
        ),
        evidence=(
            Check("Concepts whose sides are of equal size", MADRID_CLIQUES, _equal_sided),
            Check("Those of size 2, mirror images once", Numbers("21"), _equal_sided_pairs),
        ),
        reason="A clique is a concept whose two sides are the same set. The printed numbers "
        "of cliques and bridges come out if sides of the same size are taken instead, as the "
        "code at github.com/fca4sna/FCA4SNA does. The number of communities depends on the order "
        "of merging, but none of 200 random orders gave the printed one.",
        unchecked="Whether that code made these figures, and Figure 7, which was not at hand.",
    ),
)
