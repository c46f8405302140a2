"""Cells that are no name, and names that are spelled in several ways."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz.io.assemble.finish import alike_groups, spaced
from fcaviz.io.grid import BLANK, Words
from fcaviz.io.numbers import MISSING, among, to_numbers
from fcaviz.io.options import NONE, Choice, ReadLog
from fcaviz.io.phrases import counted, listed
from fcaviz.io.table.split import BARE_NA
from fcaviz.io.vocabulary import NO_ANSWER

_NOBODY = MISSING | {"-", "--", ".", "–", "nobody", "no one", "niemand", "keine", "nadie"}
_NOBODY |= {"[no author name available]", "[anonymous]"}


def settled_names(
    words: Words,
    ends: np.ndarray,
    log: ReadLog,
    listed_in_rows: bool = False,
    apart: bool = False,
    asked: bool = False,
    declared: bool = False,
) -> tuple[Words, np.ndarray]:
    """Blank the missing values, and give each node one spelling.

    With `listed_in_rows` the names come from lists, which may be padded. With `apart` each column
    is a mode. With `asked` the targets are answers, so NA is more likely no answer than Namibia.
    A `declared` export is not asked about its spellings.
    """
    uses = np.stack([np.bincount(cells, minlength=len(words)) for cells in ends.T])
    uses[:, BLANK] = 0
    used = np.flatnonzero(uses.any(axis=0))
    if not len(used):
        return words, ends
    texts, uses = words.array.take(used), uses[:, used]
    missing = _missing(texts, uses, listed_in_rows, asked, log)
    if missing.any():
        found = listed([t.replace(BARE_NA, "NA") for t in texts.filter(missing).to_pylist()])
        log.note(f"Read {found} as no name, in {counted(uses[:, missing].sum(), 'cell')}.")
        ends = np.where(np.isin(ends, used[missing]), BLANK, ends)
        texts, uses, used = texts.filter(~missing), uses[:, ~missing], used[~missing]
    if len(rounded := _rounded_ids(texts)):
        log.note(
            f"A spreadsheet seems to have rounded ids such as {listed(rounded[:2].to_pylist())}, "
            "so several may have become one node: export them again, as text."
        )
    if _mixes_decimals(texts):
        log.note("Read ids such as “2.0” and “2” as one.")
        words, plain = words.including(pc.replace_substring_regex(texts, r"[.,]0+$", ""))
        return words, _renamed(words, ends, used, plain)
    sides = (
        [(slice(k, k + 1), uses[k]) for k in (0, 1)] if apart else [(slice(2), uses.sum(axis=0))]
    )
    examples: list[str] = []
    for side, count in sides:
        cells, count, names = used[count > 0], count[count > 0], texts.filter(count > 0)
        groups = alike_groups(names)
        examples += [names[int(k)].as_py() for group in groups[:3] for k in group]
        if groups and log.options.merge_names:
            usual = cells.copy()
            for group in groups:
                usual[group] = cells[group[count[group].argmax()]]
            ends = ends.copy()
            ends[:, side] = _renamed(words, ends[:, side], cells, usual)
            log.note(f"Merged {counted((usual != cells).sum(), 'spelling')} into the usual one.")
    if examples:
        reason = "They differ only in case, spacing or accents."
        log.choose("merge_names", False, reason, [False, True])
        such = f"such as {listed([*map(spaced, examples[:2])])}"
        merge = "Yes, merge names that differ only in case, spacing or accents"
        answers = ("No, keep them apart", {"merge_names": False}), (merge, {"merge_names": True})
        if not declared:
            log.doubt(f"Are names {such} the same node?", *answers)
        elif not log.options.merge_names:
            log.note(f"Names {such} stay apart, unless you choose to merge names.")
    return words, ends


def given_codes(log: ReadLog) -> list[str] | None:
    """The codes for a missing value that the user has named, if any."""
    given = log.options.missing
    if given is None:
        return None
    codes = given if isinstance(given, tuple) else str(given).split(",")
    return [] if given == NONE else [str(code).strip() for code in codes]


def _missing(
    texts: pa.Array, uses: np.ndarray, lists: bool, asked: bool, log: ReadLog
) -> np.ndarray:
    bare = pc.equal(texts, BARE_NA).to_numpy(zero_copy_only=False)
    if (given := given_codes(log)) is not None:
        codes = {code.lower() + tail for code in given for tail in ("", ".0")}
        return bare | among(texts, codes)
    worded = among(texts, _NOBODY if lists else MISSING | {"-"}) & ~bare
    only_target = uses[0] == 0
    coded = only_target.copy()
    pattern = rf"^({NO_ANSWER.pattern if lists else r'-[19]+'})(\.0)?$"
    coded[coded] = pc.match_substring_regex(texts.filter(coded), pattern).to_numpy(False)
    if not worded.any() and not coded.any():
        return bare
    numbers, ordinary = to_numbers(texts), ~(worded | coded | bare)
    ids = numbers[ordinary]
    numbered = len(ids) > 0 and not np.isnan(ids).any()
    if numbered:  # 99 may be one of 120 pupils
        coded &= (numbers < ids.min()) | (numbers > ids.max() + 2)
        coded &= lists or ids.min() >= 0
    sure = bare | (worded & (numbered | (lists & (only_target | (uses[1] == 0)))))
    if lists and np.isnan(ids).all():
        sure |= coded
    unsure = (coded | (worded & only_target)) & ~sure
    if not unsure.any():
        return sure
    taken = lists or asked or bool(coded.any())
    found, certain = (tuple(texts.filter(m & ~bare).to_pylist()) for m in (sure | unsure, sure))
    answers: list[Choice] = [
        ("No, it stands for no answer", {"missing": found}),
        ("Yes, it is a node", {"missing": certain or NONE}),
    ]
    log.doubt(
        f"Is {listed(texts.filter(unsure).to_pylist(), 'or')} a node?", *answers[:: 2 * taken - 1]
    )
    return sure | (unsure & taken)


def _rounded_ids(texts: pa.Array) -> pa.Array:
    suspects = texts.filter(pc.match_substring(texts, "+"))
    return suspects.filter(pc.match_substring_regex(suspects, r"^\d([.,]\d{1,13})?[Ee]\+[12]\d$"))


def _mixes_decimals(texts: pa.Array) -> bool:
    """A data frame with a gap in one column writes that column's ids as 2.0."""
    if np.isnan(to_numbers(texts[:20])).any():
        return False
    pointed = pc.or_(pc.ends_with(texts, ".0"), pc.ends_with(texts, ",0"))
    if not pc.any(pointed).as_py() or pc.all(pointed).as_py():
        return False
    return pc.all(pc.match_substring_regex(texts, r"^-?\d+([.,]0)?$")).as_py()


def _renamed(words: Words, ends: np.ndarray, old: np.ndarray, new: np.ndarray) -> np.ndarray:
    cells = np.arange(len(words), dtype=np.int32)
    cells[old] = new
    return cells[ends]


def filled_down(source: np.ndarray, target: np.ndarray, log: ReadLog) -> np.ndarray:
    """Merged cells leave a name only in the first of its rows when they are saved as text."""
    gaps = (source == BLANK) & (target != BLANK)
    if not gaps.any() or source[0] == BLANK:
        return source
    named = source[source != BLANK]
    likely = len(pd.unique(named)) == len(named) and gaps.mean() > 0.15
    if not likely and log.options.fill_down is None:
        return source
    answers = [
        ("Yes, it repeats the name above", {"fill_down": True}),
        ("No", {"fill_down": False}),
    ]
    log.doubt("Does an empty cell stand for the name above it?", *answers)
    if not log.choose("fill_down", likely, "Each name heads a block of rows.", [True, False]):
        return source
    log.note(f"Filled {counted(gaps.sum(), 'empty cell')} with the name above.")
    above = np.maximum.accumulate(np.where(source != BLANK, np.arange(len(source)), 0))
    return np.where(gaps, source[above], source)
