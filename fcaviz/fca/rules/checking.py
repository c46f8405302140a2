"""Whether a rule holds: its derivation from the canonical basis, or the objects that refute it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from fcaviz._base.progress import Progress
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.bitsets import bitset, members
from fcaviz.fca.context import Context
from fcaviz.fca.contexts import ContextKind, context_of
from fcaviz.fca.rules.basis import canonical_basis
from fcaviz.fca.rules.rule import MOST_NAMED, PLAIN, Rule, Style, also
from fcaviz.fca.scaling import Cuts
from fcaviz.network import Network
from fcaviz.network.wording import name_list

# Reading a rule as somebody typed it.
#
# A name may itself hold a comma, an "and" or an arrow. So the text is cut at all of these, and the
# pieces are put together again wherever they spell a name.

LONGEST = 5_000  # characters
_ARROW = r"[-–—=]+>|[→⇒⟶⟹]|\b(?:implies|imply|then)\b"
_AND = r"[,;&+∧]|\band\b"
_WRAPPING = " \"'“”„‘’«»{}[]().∅"

Sides = tuple[tuple[int, ...], tuple[int, ...]]


def read_rule(context: Context, text: str) -> Sides:
    """The columns of the premise and of the conclusion."""
    if len(text) > LONGEST:
        raise InputError(f"A rule can have at most {LONGEST:,} characters.")
    noun, verb = (_tidy(word.one) for word in (context.wording.source, context.wording.verb))
    arrow = rf"{_ARROW}|(?<!\w){re.escape(also(verb))}(?!\w)"
    every, verb = f"every {re.escape(noun)}", re.escape(verb)
    text, names = _tidy(text), _Names(context)
    # The app's own sentences can be pasted back. A name may begin like one, so it goes first.
    readings = [
        text,
        re.sub(rf"^(if|{every} that {verb}) ", "", text, flags=re.I),
        re.sub(rf"^{every} {verb} ", "→ ", text, flags=re.I),
    ]
    items = min((_items(one, arrow, names) for one in readings), key=lambda found: found[0])[1]
    if (arrows := items.count(None)) != 1:
        fault = "one arrow only" if arrows else "an arrow between its two sides"
        raise InputError(f"A rule needs {fault}, as in: {example_rule(context)}")
    at = items.index(None)
    return _sides(names, filter(None, items[:at]), filter(None, items[at:]))


def named_rule(context: Context, premise: Iterable[str], conclusion: Iterable[str]) -> Sides:
    """The same for two lists of names."""
    first, second = ([s] if isinstance(s, str) else map(str, s) for s in (premise, conclusion))
    return _sides(_Names(context), first, second)


def example_rule(context: Context) -> str:
    names = sorted(context.attributes[:30], key=len)[:3] or ["a"]
    return f"{', '.join(names[:-1])} -> {names[-1]}".strip()


def _sides(names: "_Names", premise: Iterable[str], conclusion: Iterable[str]) -> Sides:
    first, second = (
        tuple(sorted({m for piece in side for m in names.meant(piece)}))
        for side in (premise, conclusion)
    )
    if not second:
        raise InputError("The rule concludes nothing: name something after the arrow.")
    return first, second


def _items(text: str, arrow: str, names: "_Names") -> tuple[tuple[int, int], list[str | None]]:
    """The names, and None for each arrow, that leave least text unknown; with that cost."""
    parts = re.split(f"({arrow}|{_AND})", text, flags=re.I)
    best: list[tuple[tuple[int, int], list[str | None]]] = [((0, 0), [])]
    for last in range(0, len(parts), 2):
        options = []
        for first in range(last, -1, -2):
            piece = "".join(parts[first : last + 1]).strip()
            known = bool(names.spelled(piece))
            if known or first == last:
                (unknown, count), items = best[first // 2]
                if first and re.fullmatch(arrow, parts[first - 1], flags=re.I):
                    items = [*items, None]
                piece = piece if known else piece.strip(_WRAPPING)
                cost = unknown + len(piece) * (not known), count + 1
                options.append((cost, [*items, piece] if piece else items))
            if len(piece) > names.longest + 8:
                break
        best.append(min(options, key=lambda option: option[0]))
    return best[-1]


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", text).split())


def _loose(text: str) -> str:
    """Without case, accents, spaces and underscores, and with a keyboard's ≤."""
    letters = unicodedata.normalize("NFKD", text.casefold().replace("<=", "≤").replace("_", " "))
    plain = " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())
    return re.sub(r"(?<!\d) | (?!\d)", "", plain)  # "1 2" is not 12


class _Names:
    def __init__(self, context: Context) -> None:
        self.context, self.names = context, context.attributes
        self.exact = {_tidy(name): m for m, name in enumerate(self.names)}
        self.longest = max(map(len, self.names), default=0)
        self.loose: dict[str, list[int]] = defaultdict(list)
        for m, name in enumerate(self.names):
            self.loose[_loose(name)].append(m)

    def spelled(self, piece: str) -> list[int]:
        """The columns that have this whole name, with as few of its quotes dropped as will do."""
        inner = piece.strip(_WRAPPING)
        start = piece.find(inner)
        end = start + len(inner)
        forms = [
            piece[left:right].strip()
            for left in range(max(start - 3, 0), start + 1)
            for right in range(min(end + 3, len(piece)), end - 1, -1)
        ]
        forms = sorted(filter(None, [piece, *forms]), key=len, reverse=True)
        for form in forms:
            if form in self.exact:
                return [self.exact[form]]
        return next(filter(None, (self.loose.get(_loose(form)) for form in forms)), [])

    def meant(self, piece: str) -> list[int]:
        """A whole name; else names between spaces; else a part of just one name."""
        piece = _tidy(piece)
        found = self.spelled(piece)
        if not found:
            words = [self.spelled(word) for word in piece.split()]
            if words and all(len(word) == 1 for word in words):
                return [word[0] for word in words]
            found = self._holding(_loose(piece))
        if len(found) == 1:
            return found
        if found:
            raise InputError(f"“{piece}” could be {self._either(found)}: type more of the name.")
        if piece.casefold() in map(str.casefold, self.context.objects):
            raise InputError(f"“{piece}” is a row of the table, and a rule is about its columns.")
        near = [m for key in get_close_matches(_loose(piece), self.loose) for m in self.loose[key]]
        hint = f": did you mean {self._either(near)}?" if near else "."
        raise InputError(f"No {self.context.wording.target.one} is called “{piece}”{hint}")

    def _holding(self, part: str) -> list[int]:
        if len(part) < 3 or part.isdigit():
            return []
        whole_numbers = re.compile(re.escape(part) + (r"(?!\d)" if part[-1].isdigit() else ""))
        return [m for key, found in self.loose.items() if whole_numbers.search(key) for m in found]

    def _either(self, columns: Sequence[int]) -> str:
        return name_list([f"“{self.names[m]}”" for m in columns], 4, "or")


# Whether a rule holds: its derivation from the canonical basis, or the objects that refute it.

MOST_DISPLAYED = 20


class Inference(NamedTuple):
    """One step of a derivation: a rule of the basis, and what it adds that is needed."""

    rule: Rule
    gained: tuple[str, ...]


@dataclass(frozen=True, repr=False)
class Verdict:
    """See `check_rule`. It is true if the rule holds."""

    rule: Rule
    counterexamples: dict[str, tuple[str, ...]] = field(default_factory=dict)
    steps: tuple[Inference, ...] | None = None

    @property
    def holds(self) -> bool:
        return not self.counterexamples

    def __bool__(self) -> bool:
        return self.holds

    @property
    def summary(self) -> str:
        noun, support = self.rule.wording.source, self.rule.support
        if failing := len(self.counterexamples):
            if support == 1:
                return f"It fails for the one {noun.one} that it applies to."
            return f"It fails for {failing:,} of the {noun.count(support)} that it applies to."
        if support == 0:
            holds = f"It holds, but only because it applies to no {noun.one}."
        else:
            whom = f"the one {noun.one}" if support == 1 else f"all {noun.count(support)}"
            holds = f"It holds for {whom} that it applies to."
        if self.steps is None:
            return f"{holds} The basis is too large to derive it from."
        if not self.steps:
            return f"{holds} Its conclusion only repeats its premise."
        steps = "one step" if len(self.steps) == 1 else f"{len(self.steps):,} steps"
        return f"{holds} It follows from the basis in {steps}."

    def reasons(self, style: Style = PLAIN) -> list[str]:
        """A sentence for each step, or for each counterexample."""
        return [
            style.template("{} lacks {}.").format(name, style.conclusion(lacking, MOST_NAMED))
            for name, lacking in self.counterexamples.items()
        ] or [
            style.template("{} {} {}.").format(
                rule.sentence(style),
                "This adds" if rule.support else "So anything follows, such as",
                style.conclusion(gained, MOST_NAMED),
            )
            for rule, gained in self.steps or ()
        ]

    def first_reasons(self) -> list[tuple[object, str]]:
        """Numbered, and as many as a display has room for."""
        reasons = self.reasons()
        shown: list[tuple[object, str]] = list(enumerate(reasons[:MOST_DISPLAYED], start=1))
        left = len(reasons) - len(shown)
        return [*shown, ("…", f"and {left:,} more.")] if left else shown

    def __repr__(self) -> str:
        lines = (f"{number:>3} {reason}" for number, reason in self.first_reasons())
        return "\n".join([self.rule.claim(), self.summary, *lines])

    def _repr_html_(self) -> str:
        from fcaviz.publish.notebook import verdict_html

        return verdict_html(self)


def check_rule(
    network: Network | Context,
    rule: str | Rule | tuple[Iterable[str], Iterable[str]],
    context: ContextKind | None = None,
    *,
    cuts: Cuts | None = None,
    progress: Progress | None = None,
) -> Verdict:
    """Derive a rule from the canonical basis, or find the objects that refute it.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    rule : str, Rule or pair of lists of names
        As in "a, b -> c" or "if a and b then c". Case does not matter, a name may hold commas
        and spaces, and a part of a name will do if no other has it.
    context : {"adjacency", "reflexive", "attributes"}, optional
        The cross table. The default is reflexive for an undirected network, else adjacency.
    cuts : dict, optional
        For the context "attributes", as for `rank_nodes`.
    progress : Progress, optional
        Reports on the work, and can cancel it.

    Returns
    -------
    Verdict
        `holds` answers the question, and `rule` is the rule as it was understood.
        `counterexamples` maps each object that refutes it to what that lacks. `steps` is the
        derivation, as pairs of a `rule` of the basis and the names `gained` by it. It is None if
        the rule fails, or the part of the basis that it needs is past the caps.

    Raises
    ------
    InputError
        If the rule cannot be read, or a name fits no column or several.

    Examples
    --------
    >>> import fcaviz
    >>> airlines = fcaviz.read_network("sample_data/airlines.csv")
    >>> [step.rule for step in fcaviz.check_rule(airlines, "latin america -> USA").steps]
    [<Rule: LatinAmerica → USA, support 7>]
    >>> fcaviz.check_rule(airlines, "if Caribbean then Europe").counterexamples
    {'Mexicana': ('Europe',)}

    References
    ----------
    Guigues and Duquenne (1986) show that every rule that holds follows from the basis.
    """
    table = network if isinstance(network, Context) else context_of(network, context, cuts)
    if isinstance(rule, Rule):
        rule = rule.premise, rule.conclusion
    if isinstance(rule, str):
        sides = read_rule(table, rule)
    elif isinstance(rule, tuple | list) and len(rule) == 2:
        sides = named_rule(table, *rule)
    else:
        raise InputError('A rule is a text such as "a, b -> c", or two lists of names.')
    return verdict_on(table, *sides, progress=progress)


def verdict_on(
    context: Context,
    premise: tuple[int, ...],
    conclusion: tuple[int, ...],
    progress: Progress | None = None,
) -> Verdict:
    def names(columns: Iterable[int]) -> tuple[str, ...]:
        return tuple(context.attribute_names(columns))

    extent, closure = context.concept_of_attributes(premise)
    rule = Rule(names(premise), names(conclusion), len(extent), context.wording)
    if not set(conclusion) <= set(closure):
        cells = context.rows[list(extent)][:, list(conclusion)].toarray().tolist()
        lacking = {
            context.objects[g]: names(m for m, has in zip(conclusion, row, strict=True) if not has)
            for g, row in zip(extent, cells, strict=True)
            if not all(row)
        }
        return Verdict(rule, lacking)
    if set(conclusion) <= set(premise):
        return Verdict(rule, steps=())
    # The pseudo-intents inside an intent are those of the table cut down to that intent. So the
    # rules that can apply are found even where the whole basis is out of reach.
    part = Context(context.objects, names(closure), context.rows[:, list(closure)], context.wording)
    try:
        basis = canonical_basis(part, progress=progress)
    except LimitError:
        return Verdict(rule)
    place = {m: at for at, m in enumerate(closure)}
    start, goal = (bitset(place[m] for m in side) for side in (premise, conclusion))
    steps = (
        Inference(basis[index], tuple(part.attribute_names(members(gained))))
        for index, gained in _derivation(basis.bitsets(), start, goal)
    )
    return Verdict(rule, steps=tuple(steps))


def _derivation(rules: list[tuple[int, int]], start: int, goal: int) -> list[tuple[int, int]]:
    """The places of the rules that lead from `start` to `goal`, each with what it is needed for."""
    known, taken = start, []
    while goal & ~known:  # in rounds, so that no detour comes before a direct rule
        before = known
        ready = [at for at, (premise, _) in enumerate(rules) if not premise & ~before]
        for index in sorted(ready, key=lambda at: -(rules[at][1] & goal).bit_count()):
            if gained := rules[index][1] & ~known:
                taken.append((index, gained))
                known |= gained
    needed, kept = goal, []
    for index, gained in reversed(taken):
        if gained & needed:
            kept.append((index, gained & needed))
            needed |= rules[index][0]
    return kept[::-1]
