"""An explanation, and the words that all of them share. All text is plain, with names as typed."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from fcaviz._base.digits import count_text, number_text
from fcaviz._base.progress import Progress
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.contexts import ContextKind
from fcaviz.fca.notable_concepts import heaviest_concepts
from fcaviz.network import Network
from fcaviz.network.wording import Noun, name_list

MOST_CIRCLES = 5


@dataclass(frozen=True)
class Part:
    """One term of a score. `concept` is in the network's context of kind `context`, if in any.

    A circle has its `members`, as nodes, and its `share` of what all the circles add.
    """

    label: str
    value: float
    detail: str
    concept: Concept | None = None
    context: ContextKind | None = None
    members: tuple[int, ...] = ()
    share: float = 0


@dataclass(frozen=True)
class Explanation:
    """`parts` and `remainder` add up to `score`, whose standard error is `error` if estimated.

    `formula` is in words and symbols, and `worked` has the numbers filled in. `sampled` says that
    the parts are examples, not the largest or the whole list. The node is in `held` of the `total`
    concepts or cliques that count, and its face bridges lead to `bridge_ends`.
    """

    measure: str
    node: int
    score: float
    error: float | None
    formula: str
    worked: str
    sentences: tuple[str, ...]
    parts: tuple[Part, ...]
    remainder: float
    remainder_label: str  # empty if every part is listed
    sampled: bool
    held: int = 0
    total: int = 0
    bridge_ends: tuple[int, ...] = ()
    all_bridges: int = 0


BRIDGE = Noun("face bridge", "face bridges")


def whole_number(value: int, estimated: bool = False) -> str:
    """
    >>> whole_number(1234567), whole_number(1234567, estimated=True)
    ('1,234,567', 'about 1,230,000')
    """
    return ("about " if estimated else "") + count_text(value, estimated)


def counted(value: int, noun: Noun, estimated: bool = False) -> str:
    return f"{whole_number(value, estimated)} {noun.form(value)}"


def outcome(score: float, error: float | None) -> str:
    return f"≈ {number_text(score)} ± {number_text(error)}" if error else f"= {number_text(score)}"


def rest(score: float, error: float | None, parts: Sequence[Part], label: str) -> tuple[float, str]:
    """The remainder and its label. With every part listed, only an estimate leaves one."""
    left = score - sum(part.value for part in parts)
    if label and left >= 0:
        return left, label
    if error and not math.isclose(left + score, score):
        return left, "Sampling error"
    return 0.0, label


def estimate_note(error: float | None) -> tuple[str, ...]:
    if not error:
        return ()
    return (
        f"The score is an estimate with a standard error of {number_text(error)}. The listed "
        "groups are real; their number comes from a sample.",
    )


def concepts_holding(
    context: Context, index: int, as_object: bool, progress: Progress
) -> Iterator[Concept]:
    """The concepts of one object or attribute, those of highest WFCA weight first."""
    if not as_object:
        return heaviest_concepts(context, index, progress)
    found = heaviest_concepts(context.transposed, index, progress)
    return (Concept(concept.intent, concept.extent) for concept in found)


def place(network: Network, node: int) -> tuple[int, int]:
    """A node's mode, counted from 0, and its index within that mode."""
    mode = int(network.mode[node]) - 1
    return mode, node - network.mode_ranges[mode].start


def set_label(names: list[str], most: int = 3) -> str:
    """
    >>> set_label(["a", "b"]), set_label(list("abcdef"))
    ('{a, b}', '{a, b, c and 3 more}')
    """
    listed = name_list(names, most + 1) if len(names) > most + 1 else ", ".join(names)
    return f"{{{listed}}}"


def biclique_label(context: Context, concept: Concept) -> str:
    sides = context.object_names(concept.extent), context.attribute_names(concept.intent)
    return " × ".join(map(set_label, sides))


def biclique_sentence(context: Context, concept: Concept) -> str:
    """Such as "4 airlines fly to the same 3 destinations"."""
    words, extent, intent = context.wording, len(concept.extent), len(concept.intent)
    targets = words.target.count(intent) if intent > 1 or extent == 1 else words.target.one
    same = "the same " if extent > 1 else ""
    return f"{words.source.count(extent)} {words.verb.form(extent)} {same}{targets}"
