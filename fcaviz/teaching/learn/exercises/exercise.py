"""An exercise and its kinds of question. Each has its working, and checks an answer."""

import random
import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple, TypeVar

from fcaviz.draw.scene import Scene
from fcaviz.errors import InputError
from fcaviz.fca.context import Concept
from fcaviz.network import Noun
from fcaviz.teaching.learn.exercises.material import Material, Members, Side
from fcaviz.teaching.learn.lesson import Choice, Table
from fcaviz.teaching.learn.prose import Text, compose

# Scores as a student types them, and as the key prints them.

LONGEST = 200  # characters
_TERM = re.compile(
    r"(?P<sign>[+-]?) *(?:(?:(?P<whole>[0-9]+) +)?(?P<above>[0-9]+) */ *(?P<below>[0-9]+)"
    r"|(?P<decimal>[0-9]*\.(?P<places>[0-9]+)|[0-9]+\.?)) *"
)
_SPELLINGS = str.maketrans("−–,÷:⁄\t\xa0", "--.///  ")


class Typed(NamedTuple):
    """`places` counts the decimals of the roughest term; None if there is no decimal."""

    value: Fraction
    places: int | None

    def stands_for(self, exact: Fraction) -> bool:
        """Whether this is the number itself, or it rounded or cut to the places typed."""
        if self.value == exact or self.places is None:
            return self.value == exact
        unit = Fraction(1, 10**self.places)
        return -unit / 2 <= exact - self.value < unit


def read_number(typed: str) -> Typed:
    """A whole number, a decimal, a fraction, a mixed number, or a sum of them. 0/0 counts as 0.

    >>> [str(read_number(one).value) for one in ("1,25", "5/4", "1 1/4", "3/4 + 1 − 1/2")]
    ['5/4', '5/4', '5/4', '5/4']
    """
    rest = typed.translate(_SPELLINGS).strip().lstrip("=≈ ")
    terms: list[Typed] = []
    while rest or not terms:
        term = _TERM.match(rest)
        if not term or (terms and not term["sign"]) or len(rest) > LONGEST:
            raise InputError("Type a fraction such as 7/4, or a decimal such as 1.75.")
        value = Fraction(term["decimal"] or term["whole"] or 0)
        if term["above"] and int(term["above"]):
            if not int(term["below"]):
                raise InputError("That divides by 0.")
            value += Fraction(int(term["above"]), int(term["below"]))
        places = len(term["places"]) if term["places"] else None
        terms.append(Typed(-value if term["sign"] == "-" else value, places))
        rest = rest[term.end() :]
    places = min((term.places for term in terms if term.places), default=None)
    return Typed(sum((term.value for term in terms), Fraction()), places)


def printed(value: Fraction) -> str:
    """
    >>> printed(Fraction(31, 24)), printed(Fraction(5, 4)), printed(Fraction(2))
    ('31/24 ≈ 1.292', '5/4 = 1.25', '2')
    """
    if value.denominator == 1:
        return str(value)
    return f"{value} {'=' if value == round(value, 3) else '≈'} {float(round(value, 3)):g}"


# The kinds of question. Each has its solution and working, and checks an answer.

LEAST_PLACES = 2  # fewer would not tell one count of bicliques from the next


class Verdict(NamedTuple):
    """`missing` and `too_much` each name what is wrong, and say why."""

    right: bool
    remark: Text | None = None
    missing: Sequence[Text] = ()
    too_much: Sequence[Text] = ()

    @property
    def tally(self) -> str:
        """
        >>> Verdict(False, None, [compose("a")] * 2, [compose("b")]).tally
        '2 are missing, and 1 does not belong.'
        """
        faults = (
            (Noun("is missing", "are missing"), self.missing),
            (Noun("does not belong", "do not belong"), self.too_much),
        )
        return ", and ".join(words.count(len(found)) for words, found in faults if found) + "."


@dataclass(frozen=True)
class Several:
    """Answered by any number of `choices`, given by their places."""

    prompt: Text
    choices: Sequence[Choice]
    solution: Text
    working: Sequence[Text]

    @property
    def answer(self) -> Members:
        return tuple(i for i, choice in enumerate(self.choices) if choice.right)

    def check(self, chosen: Collection[int]) -> Verdict:
        wrong = [one for i, one in enumerate(self.choices) if one.right != (i in chosen)]
        missing = [one.reply for one in wrong if one.right]
        return Verdict(not wrong, None, missing, [one.reply for one in wrong if not one.right])


@dataclass(frozen=True)
class OneOf:
    """Answered by the place of one of `choices`."""

    prompt: Text
    choices: Sequence[Choice]
    solution: Text
    working: Sequence[Text]

    @property
    def answer(self) -> int:
        return [choice.right for choice in self.choices].index(True)

    def check(self, chosen: int | None) -> Verdict:
        if chosen is None:
            return Verdict(False, compose("Choose an answer first."))
        return Verdict(self.choices[chosen].right, self.choices[chosen].reply)


@dataclass(frozen=True)
class Sets:
    """Answered by sets of `members` of a side. No set at all stands for the empty set too.

    `reasons` has each right set with why it is one, and `fault` says why any other is not.
    """

    prompt: Text
    side: Side
    members: Members
    reasons: Mapping[Members, Text]
    fault: Callable[[Members], Text]

    @property
    def answer(self) -> list[Members]:
        return list(self.reasons)

    @property
    def solution(self) -> Text:
        if not any(self.answer):
            return compose("only the empty set" if self.answer else "none")
        return self.side.sets(self.answer)

    @property
    def working(self) -> list[Text]:
        return [self._about(group, reason) for group, reason in self.reasons.items()]

    def check(self, groups: Iterable[Iterable[int]]) -> Verdict:
        given = [one for one in dict.fromkeys(tuple(sorted(set(one))) for one in groups) if one]
        lacking = [one for one in self.reasons if one and one not in given]
        missing = [self._about(one, self.reasons[one]) for one in lacking]
        too_much = [self._about(one, self.fault(one)) for one in given if one not in self.reasons]
        return Verdict(not missing and not too_much, None, missing, too_much)

    def _about(self, group: Members, reason: Text) -> Text:
        return compose("{group}: {reason}", group=self.side.sets([group]), reason=reason)


@dataclass(frozen=True)
class Score:
    """Answered by a typed number. `slips` has what the usual mistakes give, with a reply each."""

    prompt: Text
    answer: Fraction
    working: Sequence[Text]
    slips: Sequence[tuple[Fraction, Text]]
    hint: Text

    @property
    def solution(self) -> Text:
        return compose("{score}", score=printed(self.answer))

    def check(self, typed: str) -> Verdict:
        try:
            given = read_number(typed)
        except InputError as error:
            return Verdict(False, compose("{error}", error=str(error)))
        precise = (given.places or LEAST_PLACES) >= LEAST_PLACES
        if given.value == self.answer or (precise and given.stands_for(self.answer)):
            return Verdict(True, self.working[-1])
        for value, reply in self.slips:
            if value != self.answer and (
                value == given.value or (precise and given.stands_for(value))
            ):
                return Verdict(False, reply)
        if given.places and (
            given.stands_for(self.answer) or abs(given.value - self.answer) < 0.02
        ):
            advice = "That is close. Give a fraction, or round only at the end, to two decimals."
            return Verdict(False, compose(advice))
        way = "high" if given.value > self.answer else "low"
        return Verdict(False, compose("That is too {way}. {hint}", way=way, hint=self.hint))


Question = Several | OneOf | Sets | Score


# One exercise, and how a seed chooses what it is about.

T = TypeVar("T")

VARIETY = 3  # a wish that leaves fewer candidates would give most students the same task


@dataclass(frozen=True)
class Exercise:
    """`rule` is all that a student must know, and `given` what this variant is about.

    `table` and `dot` are what a screen marks, and `first` is the picture that it opens on.
    `ties` pictures a network that differs from the table. `moral` is the key's last word.
    """

    rule: Text
    given: Sequence[Text]
    questions: Sequence[Question]
    table: Table
    dot: Concept | None = None
    first: Literal["table", "diagram", "ties"] = "diagram"
    ties: Scene | Table | None = None
    moral: Text | None = None


class Chooser:
    """Draws the instances of one variant, and keeps one task from giving away another's answer."""

    def __init__(self, material: Material, seed: int) -> None:
        self._material, self._random = material, random.Random(seed)
        self.answered: set[Concept] = set()
        self.concept: Concept | None = None  # of the faces, which the generators go on with
        self.scored: int | None = None  # the node that Bi-face took
        self.column = 0  # whose WFCA is known, and which one more tie then changes

    def pick(
        self,
        candidates: Iterable[T],
        needs: Sequence[Callable[[T], object]] = (),
        wishes: Sequence[Callable[[T], object]] = (),
    ) -> T:
        """Each need narrows the choice unless none meets it; each wish, unless few do."""
        left = list(candidates)
        for tests, least in ((needs, 1), (wishes, VARIETY)):
            for test in tests:
                if len(passed := list(filter(test, left))) >= least:
                    left = passed
        # Only `random()` is promised to stay the same from one Python to the next.
        return left[int(self._random.random() * len(left))]

    def side(self) -> Side:
        return self.pick(self._material.sides)

    def is_fresh(self, concept: Concept) -> bool:
        return concept not in self.answered

    def introduce(self, concept: Concept) -> Text:
        """In full, unless that would print an earlier answer."""
        material, dot = self._material, self._material.mark(concept)
        if concept in self.answered:
            return compose(
                "Take the concept at dot {dot}, and read its names off the diagram.", dot=dot
            )
        block = material.block(concept)
        return compose("Take the concept at dot {dot}: {block}.", dot=dot, block=block)
