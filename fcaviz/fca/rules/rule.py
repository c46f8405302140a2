"""A rule in a network's own names and words, and the rules that minimal generators give."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from fcaviz._base.progress import Progress
from fcaviz.fca.concept_details import GENERATOR_CAP, intent_generators
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import without
from fcaviz.network.wording import Noun, Wording, member_list

# A rule in a network's own names and words.

RULE = Noun("rule", "rules")
MOST_NAMED = 6


def in_quotes(name: str) -> str:
    """Where a name would else run into the sentence around it.

    >>> [in_quotes(name) for name in ("Nora Fayette", "has limbs", "Fayette, Nora")]
    ['Nora Fayette', '“has limbs”', '“Fayette, Nora”']
    """
    return f"“{name}”" if "," in name or (" " in name and not name.istitle()) else name


def quoted(names: Sequence[str], most: int) -> str:
    return member_list([in_quotes(name) for name in names], most)


class Style(NamedTuple):
    """How each side's names are joined, at most so many. For HTML, `template` is `Markup`."""

    premise: Callable[[Sequence[str], int], str] = quoted
    conclusion: Callable[[Sequence[str], int], str] = quoted
    template: Callable[[str], str] = str


PLAIN = Style()


@dataclass(frozen=True, repr=False)
class Rule:
    """Every object with all of `premise` has all of `conclusion`. `support` counts those objects.

    `str()` gives it as a sentence.
    """

    premise: tuple[str, ...]
    conclusion: tuple[str, ...]
    support: int
    wording: Wording = field(default_factory=Wording, compare=False)

    def __repr__(self) -> str:
        premise, conclusion = (", ".join(side) for side in (self.premise, self.conclusion))
        return f"<Rule: {premise or '∅'} → {conclusion or '∅'}, support {self.support:,}>"

    def __str__(self) -> str:
        return self.sentence()

    def sentence(self, style: Style = PLAIN) -> str:
        """A rule without support says that its premise never occurs; any other is `claim`."""
        if self.support or not self.premise:
            return self.claim(style)
        together = " together" if len(self.premise) > 1 else ""
        return style.template("No {} {} {}{}.").format(
            self.wording.source.one,
            self.wording.verb.one,
            style.premise(self.premise, len(self.premise)),
            together,
        )

    def claim(self, style: Style = PLAIN, most: int = MOST_NAMED) -> str:
        """As "Every … also …", with at most so many names of the conclusion."""
        noun, verb = self.wording.source.one, self.wording.verb.one
        conclusion = style.conclusion(self.conclusion, most)
        if not self.premise:
            return style.template("Every {} {} {}.").format(noun, verb, conclusion)
        premise = style.premise(self.premise, len(self.premise))
        return style.template("Every {} that {} {} {} {}.").format(
            noun, verb, premise, also(verb), conclusion
        )


def also(verb: str) -> str:
    first, _, rest = verb.partition(" ")
    return f"{first} also {rest}".strip() if first in ("is", "are") else f"also {verb}"


# The rules that minimal generators give: whatever has a generator has its whole intent.

IMPLICATION_CAP = 500


class Implication(NamedTuple):
    """Every object with the attributes of `premise` has those of `conclusion`."""

    premise: tuple[int, ...]
    conclusion: tuple[int, ...]
    concept: Concept

    @property
    def support(self) -> int:
        """The number of objects that the rule applies to."""
        return len(self.concept.extent)

    def named(self, context: Context) -> Rule:
        premise, conclusion = map(context.attribute_names, (self.premise, self.conclusion))
        return Rule(tuple(premise), tuple(conclusion), self.support, context.wording)

    def sentence(self, context: Context) -> str:
        return self.named(context).sentence(Style(member_list, member_list))


class Implications(NamedTuple):
    """By falling support. If not `complete`, the concepts may give more than these."""

    rules: list[Implication]
    complete: bool


def implications(
    context: Context,
    concepts: Iterable[Concept],
    most: int = IMPLICATION_CAP,
    *,
    progress: Progress | None = None,
) -> Implications:
    """The rules of these concepts, taken in the order given until there are `most`.

    A rule that applies to no object is left out, as is a generator that is its whole intent.
    The search grows with `most`: for 500, it takes 10,000 concepts and 50 generators of each.
    """
    progress = progress or Progress()
    progress.start("Finding implications", most)
    rules: list[Implication] = []
    remaining, complete = (concept for concept in concepts if concept.extent), True
    most_concepts = 20 * max(most, IMPLICATION_CAP)
    for seen, concept in enumerate(islice(remaining, most_concepts), start=1):
        generators = intent_generators(context, concept, max(most // 10, GENERATOR_CAP))
        complete &= generators.complete
        for premise in generators.sets:
            if conclusion := without(concept.intent, premise):
                rules.append(Implication(premise, conclusion, concept))
        # The way to the nearer cap: thousands of concepts may give no rule.
        progress.advance(max(len(rules), seen * most // most_concepts) - progress.done)
        if len(rules) > most:
            break
    complete = complete and len(rules) <= most and next(remaining, None) is None
    return Implications(sorted(rules, key=lambda rule: -rule.support)[:most], complete)
