"""How to read a file, and the record of how it was read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self, TypeVar, get_type_hints

import pandas as pd

from fcaviz._base.arguments import check_names, check_types
from fcaviz._base.progress import Progress
from fcaviz._base.source import Source
from fcaviz.errors import InputError, quoted
from fcaviz.io.phrases import listed
from fcaviz.network import Doubt, Kind
from fcaviz.network.names import distinct_names
from fcaviz.workspace.workspace import Workspace

T = TypeVar("T")
PREVIEW_ROWS, PREVIEW_COLUMNS = 12, 30
CHOSEN = "You chose this."
NONE = "(none)"  # for an option that would else be guessed

ColumnName = str | int  # a title, or a number from 1
Choice = tuple[str, dict[str, Any]]  # an answer's label, and the options that give it


@dataclass(frozen=True)
class ReadOptions:
    """What the user settles. An option left at None is guessed; `Guess.choices` has its values."""

    encoding: str | None = None
    part: str | None = None  # a sheet, network, context or matrix
    relation: str | None = None
    separator: str | None = None
    layout: str | None = None
    header: bool | None = None
    row_names: bool | None = None
    source: ColumnName | None = None
    target: ColumnName | Sequence[ColumnName] | None = None
    weight: ColumnName | Sequence[ColumnName] | None = None  # several multiply, as with a sign
    time: ColumnName | Sequence[ColumnName] | None = None  # one column, or a start and an end
    dates: str | None = None  # how the times are spelled
    decimal: str | None = None  # the decimal mark of the weights
    split: str | None = None  # what stands between several names in one cell
    missing: str | Sequence[str] | None = None  # codes that are no name and no tie
    fill_down: bool | None = None  # whether an empty cell repeats the name above it
    merge_names: bool | None = None  # that differ only in case, spacing or accents
    formulas: str | None = None  # what those without a saved value count as
    kind: Kind | None = None
    modes: str | None = None  # how ties that share names are split into two modes
    within: ColumnName | Sequence[ColumnName] | None = None  # the ego of numbered alters
    skip: bool | None = None  # whether titles and notes around the table are left out
    nays: bool | None = None  # whether what is negative or has no sign is a tie too

    @classmethod
    def checked(cls, **options: Any) -> Self:
        """From a caller's keywords, whose names and types may be wrong."""
        hints = get_type_hints(cls)
        hints.update(part=str | int | None, missing=str | float | Sequence[str] | None)
        check_names(options, hints, "reading option")
        check_types({name: v for name, v in options.items() if not _is_none(v)}, hints)
        return cls(**options)

    def __post_init__(self) -> None:
        for option, value in vars(self).items():
            if isinstance(value, list):
                object.__setattr__(self, option, tuple(value))
            elif option in ("weight", "time", "split", "missing", "within") and _is_none(value):
                object.__setattr__(self, option, NONE)


def _is_none(value: object) -> bool:
    return value is False or (isinstance(value, str) and value.lower() in ("none", ""))


@dataclass(frozen=True)
class Guess:
    """One decision of a reader. `option` is the field of `ReadOptions` that overrides it."""

    option: str
    value: Any
    reason: str
    choices: tuple[Any, ...]


class Question(NamedTuple):
    """The first answer was taken. What each `gives` is found by reading, unless it is known."""

    text: str
    answers: tuple[Choice, ...]
    gives: tuple[str, ...] = ()


@dataclass(frozen=True)
class Rival:
    """A way to read a table, and the points of each fact that speaks for or against it."""

    label: str
    options: dict[str, Any]
    evidence: dict[str, int]


@dataclass(frozen=True)
class ColumnRole:
    """What a column of a table was read as. `str(number)` is its column in the preview."""

    number: int
    title: str
    role: str  # one of `ReadLog.roles`
    use: str = ""  # in a few words, where the role leaves it open


@dataclass
class ReadLog:
    """Filled in while a file is read, so that a read that fails still shows how far it came."""

    options: ReadOptions = field(default_factory=ReadOptions)
    progress: Progress = field(default_factory=Progress)
    format: str = ""
    guesses: list[Guess] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    preview: pd.DataFrame | None = None
    workspace: Workspace | None = None  # if the file is one
    table_file: bytes = b""  # if it is a table whose words for no value are bare, as NA is in a CSV
    header_line: int | None = None
    ids: Sequence[str] = ()  # of the nodes, if the file names them otherwise
    columns: list[ColumnRole] = field(default_factory=list)
    roles: tuple[str, ...] = ()  # those that a column can be given
    rivals: list[Rival] = field(default_factory=list)  # the one that was taken comes first
    skipped: list[int] = field(default_factory=list)  # lines, as titles or notes
    node_tables: list[Source] = field(default_factory=list)  # that came within the file
    questions: list[Question] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)  # the questions whose answers matter
    undecided: bool = False  # whether the ties are undirected only because nothing says otherwise
    answered: bool = False  # whether the options hold the answer to a doubt
    asks: bool = True  # False while an answer is tried out

    def choose(self, option: str, guess: T, reason: str, choices: Sequence[T]) -> T:
        """The user's value for this option, or else the guess."""
        value = getattr(self.options, option)
        if value is None or value == guess:
            return self.settle(option, guess, reason, choices)
        return self.settle(option, one_of(choices, value, option), CHOSEN, choices)

    def settle(self, option: str, value: T, reason: str, choices: Sequence[Any]) -> T:
        """Record a decision that has already taken the user's option into account."""
        self.progress.check()
        self.guesses.append(Guess(option, value, reason, tuple(choices)))
        return value

    def doubt(self, question: str, taken: Choice, *others: Choice) -> None:
        """Ask, unless the user has answered. `weigh_answers` finds out what each answer gives."""
        self.questions += filter(self.is_open, [Question(question, (taken, *others))])

    def is_open(self, question: Question) -> bool:
        return any(getattr(self.options, option) is None for option in question.answers[0][1])

    def choose_part(self, names: Sequence[str], things: str, first: int = 0) -> int:
        """Which of several sheets, networks or relations to read."""
        if len(names) == 1:
            return 0
        titles = distinct_names(name or str(k + 1) for k, name in enumerate(names))
        reason = "It seems to hold the data." if first else f"It is the first of the {things}."
        title = self.choose("part", titles[first], reason, titles)
        self.note(f"Read {quoted(title)}, one of {len(titles):,} {things}: {listed(titles)}.")
        return titles.index(title)

    def note(self, sentence: str) -> None:
        if sentence not in self.notes:
            self.notes.append(sentence)


def one_of(choices: Sequence[T], value: object, option: str) -> T:
    """The choice that the user means, in any letter case. A part may be given by its number."""

    def plain(choice: object) -> str:
        return re.sub(r"[\s_-]+", " ", str(choice).casefold())

    found = [c for c in choices if c == value] or [c for c in choices if plain(c) == plain(value)]
    if not found and option == "part":
        found = [choice for k, choice in enumerate(choices, 1) if str(k) == str(value)]
    if not found:
        known = listed([str(choice) for choice in choices], "or")
        raise InputError(f"The {option} must be {known}, not {quoted(str(value))}.")
    return found[0]
