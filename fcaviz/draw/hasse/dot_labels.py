"""What is written at the dots of a Hasse diagram, in each mode of labelling."""

from collections.abc import Sequence
from itertools import groupby, islice, product
from string import ascii_uppercase
from textwrap import wrap
from typing import Literal

from fcaviz._base.short_text import brief_lines, label_lines, shorten, told_apart
from fcaviz.draw import palette
from fcaviz.draw.scene import Key, Label
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import Diagram, reduced_labels
from fcaviz.fca.lattice.layout import name_lines

LabelMode = Literal["reduced", "full", "counts", "none"]

SPELLED_OUT = 450  # characters in all the full labels; past that, names get numbers and letters
IN_KEY = 60  # characters of a name
MOST_CODED, SHORT_NAME = 60, 3  # names in the key; characters of a name that is its own code


def dot_labels(
    context: Context, diagram: Diagram, mode: LabelMode
) -> tuple[list[list[Label]], list[Key]]:
    """Each concept's labels, and the key to any numbers and letters that stand for names."""
    concepts = diagram.concepts
    if mode == "reduced":
        return [_names(context, diagram, own) for own in reduced_labels(diagram)], []
    if mode == "full":
        return _full(context, diagram)
    counts = [[Label([f"{len(extent):,} × {len(intent):,}"])] for extent, intent in concepts]
    return counts if mode == "counts" else [[] for _ in concepts], []


def _label(side: int, lines: Sequence[str], shorter: Sequence[Sequence[str]] = ()) -> Label:
    """Where room is short, the attributes come first: they say what a concept is about."""
    if side:
        return Label(lines, "above", palette.MODE_2, 2, shorter=shorter, italic=True)
    return Label(lines, "below", palette.MODE_1, 1, shorter=shorter)


def _names(context: Context, diagram: Diagram, members: Concept) -> list[Label]:
    labels = []
    for side, lines in zip((1, 0), name_lines(context, diagram, members), strict=True):
        everyone = context.attributes if side else context.objects
        names = [everyone[at] for at in members[side]]
        if any(line.endswith("…") or "… +" in line for line in lines):
            apart = told_apart(everyone)
            if names != (cut := [apart[at] for at in members[side]]):
                names, lines = cut, label_lines(cut, len(lines))
        if not names:
            continue
        if all(map(str.isdigit, names)):  # beside numbers, a bare "+4" would read as one of them
            labels.append(_label(side, label_lines(names, max(len(lines), 2))))
        else:
            labels.append(_label(side, lines, [*brief_lines(names)[:1], *_counted(names)]))
    return labels


def object_labels(context: Context, diagram: Diagram) -> tuple[list[list[Label]], list[Key]]:
    """The reduced labels below the dots of a small drawing: numbers, if the names would bury it."""
    owners = [Concept(own.extent, ()) for own in reduced_labels(diagram)]
    if sum(map(len, context.objects)) <= SPELLED_OUT or len(context.objects) > MOST_CODED:
        return [_names(context, diagram, own) for own in owners], []
    codes = _coded(range(len(context.objects)), lettered=False)
    labels = [[_listed(0, [codes[g] for g in own])] if own else [] for own, _ in owners]
    return labels, _code_keys(codes, context.objects, 0)


def _counted(names: Sequence[str]) -> list[list[str]]:
    return [label_lines(names, 1, 1)] if len(names) > 3 else []


def _full(context: Context, diagram: Diagram) -> tuple[list[list[Label]], list[Key]]:
    """Every member of every concept: by name if those fit, and else by code, as in the books."""
    concepts, names = diagram.concepts, (context.objects, context.attributes)
    used = [sorted({at for concept in concepts for at in concept[side]}) for side in (0, 1)]
    if max(map(len, used)) > MOST_CODED:
        return [_names(context, diagram, concept) for concept in concepts], []
    length = sum(len(names[side][at]) for one in concepts for side in (0, 1) for at in one[side])
    codes = [{at: names[side][at] for at in used[side]} for side in (0, 1)]
    long = [any(len(name) > SHORT_NAME for name in own.values()) for own in codes]
    keys: list[Key] = []
    if length > SPELLED_OUT and names[0] == names[1] and any(long):
        codes[0] = codes[1] = _coded(sorted({*used[0], *used[1]}), lettered=False)
        keys = _code_keys(codes[0], names[0], 0)
    elif length > SPELLED_OUT:
        for side in filter(long.__getitem__, (0, 1)):
            numbers_taken = any(map(str.isdigit, codes[1 - side].values()))
            codes[side] = _coded(used[side], lettered=numbers_taken or bool(side))
            keys += _code_keys(codes[side], names[side], side)
    labels = [
        [
            _listed(side, [codes[side][at] for at in concept[side]])
            for side in (1, 0)
            if concept[side]
        ]
        for concept in concepts
    ]
    return labels, keys


def _coded(members: Sequence[int], lettered: bool) -> dict[int, str]:
    if not lettered:
        return {member: str(number) for number, member in enumerate(members, 1)}
    letters = map("".join, product(["", *ascii_uppercase], ascii_uppercase))
    return dict(zip(members, islice(letters, len(members)), strict=True))


def _code_keys(codes: dict[int, str], names: Sequence[str], side: int) -> list[Key]:
    colour = palette.MODE_2 if side else palette.MODE_1
    names = told_apart(tuple(names), IN_KEY)
    return [
        Key(f"{code} {shorten(names[at], IN_KEY)}", colour, "none", "Names", italic=bool(side))
        for at, code in codes.items()
    ]


def _listed(side: int, words: list[str]) -> Label:
    if any(len(word) > SHORT_NAME for word in words):
        return _label(
            side, label_lines(words, len(words) + 1), [label_lines(words), *_counted(words)]
        )
    text = ", ".join(_runs(words))
    wide, narrow = (wrap(text, width, break_long_words=False) for width in (16, 9))
    return _label(side, wide, [narrow] if narrow != wide else [])


def _runs(codes: list[str]) -> list[str]:
    """
    >>> _runs(["1", "2", "3", "5", "6", "A", "B", "C", "E1", "E2", "E3"])
    ['1–3', '5', '6', 'A–C', 'E1–E3']
    """

    def start(numbered: tuple[int, str]) -> tuple[object, int]:
        at, code = numbered
        stem = code.rstrip("0123456789")
        if stem != code:
            return stem, int(code[len(stem) :]) - at
        return (None, ord(code) - at) if len(code) == 1 and code.isalpha() else (at, 0)

    runs = [[code for _, code in run] for _, run in groupby(enumerate(codes), start)]
    return [word for run in runs for word in ([f"{run[0]}–{run[-1]}"] if len(run) > 2 else run)]
