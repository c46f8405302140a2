"""Which columns hold the weight and the time, and their values."""

import re
from collections.abc import Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from fcaviz.errors import InputError, quoted
from fcaviz.io import times, vocabulary
from fcaviz.io.grid import Words
from fcaviz.io.numbers import NO_VALUE, among, to_numbers
from fcaviz.io.options import CHOSEN, NONE, ReadLog
from fcaviz.io.phrases import counted, line_error, listed
from fcaviz.io.table.profile import HALF, Column, Table
from fcaviz.io.table.reading import names_of
from fcaviz.io.times import DAY, parse_times
from fcaviz.io.vocabulary import key, tokens

# The weights and the times of a table's rows.

POINT, COMMA = "point", "comma"
# 2004–2006, 2004–present, and Gephi's <[2004, 2006]>.
SPAN = r"^(?:(\d{4}) ?(?:[-–/]|to) ?(\d{4}|[A-Za-z]*)|<?\[([^,;]+), ?([^,;]+)[\])]>?)$"
_AS = {
    times.DAY_FIRST: "The day comes first",
    times.MONTH_FIRST: "The month comes first",
    times.EXCEL: "They are dates, as Excel counts them",
    times.NUMBERS: "They are plain numbers",
}


def _distinct(column: Column) -> tuple[pa.Array, np.ndarray]:
    """The column's texts, and each row's index among them."""
    used = np.zeros(len(column.body.words), dtype=bool)
    used[column.cells] = True
    return column.body.words.array.filter(used), (np.cumsum(used) - 1)[column.cells]


def read_weights(
    column: Column,
    tied: np.ndarray,
    codes: Mapping[str, float],
    ends: list[Column] | None,
    log: ReadLog,
) -> np.ndarray:
    """NaN where a row has none. `tied` marks the rows that hold a tie.

    Where the rows list all pairs of the `ends`, an empty cell is no tie, as in a matrix.
    """
    texts, rows = _distinct(column)
    if codes := codes or (vocabulary.SIGNS if column.holds_signs else {}):
        signs = np.array([codes.get(text.lower()) or np.nan for text in texts.to_pylist()])
        said = (
            f"{listed(texts.filter(signs == s).to_pylist())} as {s:+}"
            for s in (1, -1)
            if s in signs
        )
        log.note(f"In {quoted(column.title)}, read {', '.join(said)}, and any other as no sign.")
        return signs[rows]
    weights = amounts(texts, quoted(column.title), log)
    if (unread := np.isnan(weights)).any():
        rest = pc.replace_substring_regex(texts.filter(unread), r"(\d)[ '’](\d{3})", r"\1\2")
        weights[unread] = Words(rest).marks_of(np.arange(len(rest)), missing=np.nan)
        weights[among(texts, NO_VALUE)] = np.nan
        none = np.isnan(weights)
        wrong = none & ~among(texts, NO_VALUE)
        empty, signed = none & ~wrong, (weights < 0).any()
        if ends and empty.any() and not (signed or none.all()) and lists_all_pairs(*ends):
            weights[empty], none = 0, wrong
            log.note(f"All pairs are listed, so an empty {quoted(column.title)} counts as 0.")
            log.doubt(
                f"Is a row a tie even if its {quoted(column.title)} is empty?",
                ("No, only rows with a number are", {"weight": column.title}),
                ("Yes, every row is a tie", {"weight": NONE}),
            )
        result = "without a sign" if signed else "with a weight of 1"
        _report(column, wrong[rows], none[rows] & tied, "weight", result, log)
    return weights[rows]


def amounts(texts: pa.Array, where: str, log: ReadLog) -> np.ndarray:
    """1,250 is a thousand and more in English, and one and a quarter in German."""
    if pc.any(pc.match_substring_regex(texts, r"[$€£¥]|\d-$")).as_py():
        texts = pc.replace_substring_regex(texts, r" ?[$€£¥] ?", "")
        texts = pc.replace_substring_regex(texts, r"^([\d.,]+)-$", r"-\1")
    separator = next((guess.value for guess in log.guesses if guess.option == "separator"), "")
    guess = ""
    for sign, other in ((",", "."), (".", ","))[: 1 + (separator == "semicolon")]:
        marked = texts.filter(pc.match_substring(texts, sign))
        if len(marked) and _all(marked, rf"^-?[1-9]\d{{0,2}}(\{sign}\d{{3}})+(\{other}\d+)?$"):
            guess = POINT if sign == "," else COMMA
            plain = not pc.any(pc.match_substring(texts, other)).as_py()
            if plain and _all(marked, rf"^-?\d+\{sign}\d+$"):
                guess = POINT if sign == "." or separator == "comma" else COMMA
                labels = {POINT: "A point marks decimals", COMMA: "A comma marks decimals"}
                order = sorted(labels, key=lambda mark: mark != guess)
                question = f"What number is {quoted(marked[0].as_py())} in {where}?"
                log.doubt(question, *((labels[mark], {"decimal": mark}) for mark in order))
            break
    if not guess and log.options.decimal is None:
        return to_numbers(texts)
    mark = log.choose("decimal", guess or POINT, "It fits the numbers.", [POINT, COMMA])
    grouping = rf"(\d)\{',' if mark == POINT else '.'}(\d{{3}})"
    for _ in range(2):  # the matches overlap
        texts = pc.replace_substring_regex(texts, grouping, r"\1\2")
    return to_numbers(texts)


def _all(texts: pa.Array, pattern: str) -> bool:
    return pc.all(pc.match_substring_regex(texts, pattern)).as_py()


def read_times(
    columns: list[Column], tied: np.ndarray, own: bool, log: ReadLog
) -> tuple[np.ndarray, np.ndarray | None, bool]:
    """The starts, the ends if there are any, and whether they are dates.

    In a file of our `own`, a number is never a date.
    """
    found = [_distinct(column) for column in columns]
    texts, rows = found[0]
    if len(columns) == 1 and pc.any(pc.match_substring_regex(texts[:500], SPAN)).as_py():
        columns = columns * 2
        found = [(pc.replace_substring_regex(texts, SPAN, p), rows) for p in (r"\1\3", r"\2\4")]
    every = pa.concat_arrays([texts for texts, _ in found])
    spelling = _spelling(columns[0], every, own, log)
    read, ahead = [], []
    for end, (column, (texts, rows)) in enumerate(zip(columns, found, strict=True)):
        values, dated = times.parse_times(texts, end=bool(end), spelling=spelling)
        if (none := np.isnan(values)).any():
            wrong = times.unreadable(texts, values)
            none = none if len(columns) == 1 else wrong
            result = "without a time" if len(columns) == 1 else "open at that end"
            _report(column, wrong[rows], none[rows] & tied, "time", result, log)
        read.append(values[rows])
        ahead += [times.offsets(texts, values)[rows]] if dated and len(columns) > 1 else []
    if dated and (zones := times.zone_note(every, len(columns) > 1)):
        log.note(zones)
    if len(read) == 1:
        ends = times.last_days(texts, values, spelling)
        return read[0], None if ends is None else ends[rows], dated
    start, stop = read
    if dated:
        stop = stop + np.nan_to_num(ahead[0] - ahead[1])
        # An end without a time of day lasts until midnight.
        stop = np.where((start > stop) & (np.floor(start / DAY) * DAY == stop), start, stop)
    if (backward := start > stop).any():
        row = backward.argmax()
        first, last = (quoted(c.body.words.text(c.cells[row])) for c in columns)
        log.note(
            f"Line {columns[0].body.lines[row]} ends at {last}, before its start {first}: "
            f"kept {counted(backward.sum(), 'such row')} without a time."
        )
        start[backward] = stop[backward] = np.nan
    return start, stop, dated


def _spelling(column: Column, texts: pa.Array, own: bool, log: ReadLog) -> str:
    words = set(tokens(column.head))
    perhaps = words & (vocabulary.STARTS | {"when", "day"}) or key(column.head) == "time"
    dates = True if words & vocabulary.DATES else None if perhaps else False
    likely = times.likely_spellings(texts, dates)
    if own and likely[0] not in (times.DAY_FIRST, times.MONTH_FIRST):
        likely = [times.NUMBERS]
    if len(likely) > 1:
        example = next((t for t in column.texts if len(set(t.split("/")[:2])) > 1), column.texts[0])
        question = f"How are times such as {quoted(example)} to be read?"
        log.doubt(question, *((_AS[spelling], {"dates": spelling}) for spelling in likely))
    return log.choose("dates", likely[0], "It fits the times.", times.SPELLINGS)


def _report(
    column: Column, wrong: np.ndarray, none: np.ndarray, what: str, result: str, log: ReadLog
) -> None:
    """Name the first value that cannot be read, and count the rows that are left without one."""
    if wrong.any():
        row = wrong.argmax()
        found = f"has {quoted(column.body.words.text(column.cells[row]))} for a {what}"
        if none.all() and getattr(log.options, what) is not None:
            raise line_error(column.body.lines[row], f"{found}, and no other row has one")
        log.note(
            f"Line {column.body.lines[row]} {found}, which cannot be read: "
            f"kept {counted(wrong.sum(), 'such row')} {result}."
        )
    elif none.all() and getattr(log.options, what) is not None:
        raise InputError(f"The column {quoted(column.title)} is empty, so it holds no {what}.")
    if (empty := none & ~wrong).any():
        line = column.body.lines[empty.argmax()]
        log.note(f"Line {line} has no {what}: kept {counted(empty.sum(), 'such row')} {result}.")


# Which columns hold the weight and the time.

_TITLED, _EXPORTED = "Its title says so.", "The export is known to be so."
_PARTS_OF_A_YEAR = {"month", "week", "day", "quarter"}
_LIKENESS = ("same", "both", "shared", "common", "mutual", "recipro", "issame")


def choose_time(
    table: Table, rest: list[Column], known: list[Column] | None, by_content: bool, log: ReadLog
) -> list[Column]:
    """None, an instant, or a start and an end. Without `by_content` only titles count."""
    if log.options.time is not None:
        found, reason = table.find(log.options.time, "time"), CHOSEN
        if len(found) > 2:
            raise InputError(f"The time must be one column or two, not {len(found)}.")
    elif known is not None:
        found, reason = known, _EXPORTED
    else:
        found, reason = _guess_time(rest, by_content, log)
    if rest or found:
        choices = [NONE, *(column.title for column in rest)]
        log.settle("time", names_of(found) or NONE, reason, choices)
    return found


def _guess_time(rest: list[Column], by_content: bool, log: ReadLog) -> tuple[list[Column], str]:
    titled = [column for column in rest if column.meaning == "time" and column.content != "empty"]
    readable = [column for column in titled if _holds_times(column)]
    starts, ends = (
        [column for column in columns if not words.isdisjoint(tokens(column.head))]
        for columns, words in ((readable, vocabulary.STARTS), (rest, vocabulary.ENDS))
    )
    ends = [
        c
        for c in ends
        if c.meaning == "time" and (c.content == "empty" or c in readable or _open(c))
    ]
    if ends and not starts:  # all began before the data do
        starts = [c for c in rest if key(c.head) == "start" and c.content == "empty"]
    if starts and ends and starts[0] is not ends[0]:
        return [starts[0], ends[0]], "The titles name a start and an end."
    if readable:
        return [max(readable, key=lambda column: _preference(column, by_content))], _TITLED
    found = [column for column in rest if by_content and not column.meaning and column.like_time]
    if len(found) == 2 and not found[0].head and _in_order(*found):
        return found, "They hold times, and the first is never the later."
    for column in titled if not found else ():
        row = int(np.isin(column.cells, column.distinct[:1]).argmax())
        value = f"{quoted(column.texts[0])} on line {column.body.lines[row]}"
        log.note(f"The column {quoted(column.title)} is not the time: {value} cannot be read.")
    return found[:1], "It holds dates or years." if found else "No column holds times."


def _sampled_times(column: Column) -> np.ndarray:
    return parse_times(pa.array([text[:80] for text in column.texts[:100]], pa.large_string()))[0]


def _holds_times(column: Column) -> bool:
    spans = any(re.match(SPAN, text) for text in column.texts[:100])
    return column.numeric or spans or np.isnan(_sampled_times(column)).mean() <= HALF


def _open(column: Column) -> bool:
    return bool(np.isinf(parse_times(column.texts[:100], end=True)[0]).any())


def _in_order(first: Column, second: Column) -> bool:
    start, end = (parse_times(c.body.words.texts(c.sample[:100]))[0] for c in (first, second))
    return not (start > end).any()


def _preference(column: Column, finest: bool) -> tuple[bool, ...]:
    """A log's date is better than its year, but a paper's year is better than its other dates."""
    words = set(tokens(column.head))
    coarse = not words.isdisjoint({"year", "py", "wave"})
    return (
        coarse and not finest,
        column.content == "date",
        column.like_time,
        words.isdisjoint(_PARTS_OF_A_YEAR),
    )


def choose_weights(
    table: Table,
    rest: list[Column],
    ends: list[Column],
    known: list[Column] | None,
    by_content: bool,
    log: ReadLog,
) -> list[Column]:
    """The columns whose product is the weight: an amount, and perhaps its sign or a mark."""
    if log.options.weight is not None:
        found, reason = table.find(log.options.weight, "weight"), CHOSEN
    elif known is not None:
        found, reason = known, _EXPORTED
    else:
        signs = [column for column in rest if _is_sign(column)][:1] if by_content else []
        found, reason = _guess_weight([c for c in rest if c not in signs], ends, by_content)
        found, reason = found + signs, reason if found or not signs else "It holds signs."
    if rest or found:
        choices = [NONE, *(column.title for column in rest)]
        log.settle("weight", names_of(found) or NONE, reason, choices)
    return found


def _is_sign(column: Column) -> bool:
    return column.holds_signs or (column.numeric and set(column.values) in ({-1, 1}, {-1}))


def _guess_weight(
    rest: list[Column], ends: list[Column], by_content: bool
) -> tuple[list[Column], str]:
    titled = [column for column in rest if column.meaning == "weight" and column.content != "empty"]
    plain = [column for column in titled if key(column.head) in vocabulary.WEIGHTS]
    counting = [c for c in titled if (~np.isnan(c.marks[c.filled])).mean() >= HALF]
    if plain or counting:
        return (plain or counting)[:1], _TITLED
    free = [column for column in rest if by_content and column.meaning in ("", "thing")]
    flags = [column for column in free if marks_rows(column, weighted=True)]
    if said := [column for column in flags if column.says_tie]:
        return said[:1], "Its title says whether there is a tie."
    if flags and lists_all_pairs(*ends[:2]):
        return flags[:1], "All pairs are listed, and it marks some."
    last = max(end.position for end in ends)
    for column in (c for c in free if c.numeric and not c.meaning and not c.like_time):
        follows = column.position == last + 1
        constant = len(column.distinct) == 1 and len(column.sample) > 2
        odd = column.counts_rows or constant or ((column.values == 0).any() and not follows)
        if not odd or (follows and not column.head):
            return [column], "It holds numbers about the ties."
    if chosen := [c for c in flags if not c.head or vocabulary.asks_for_people([c.head])]:
        return chosen[:1], "It seems to say whether there is a tie."
    return [], "No column is plainly a weight."


def marks_rows(column: Column, weighted: bool) -> bool:
    """Whether a 0 in it may mean no tie. Beside a weight, that holds for true and false alone."""
    if column.meaning in ("time", "trait", "id", "paperwork") or key(column.head).startswith(
        _LIKENESS
    ):
        return False
    counts = column.numeric and bool(column.head) and column.meaning != "thing" and not weighted
    kept = column.content == "flag" or (counts and not column.counts_rows)
    marks = column.marks[column.filled]
    return bool(kept and marks.any() and not marks.all())


def lists_all_pairs(source: Column, target: Column) -> bool:
    """Then the rows cannot all be ties."""
    nodes = len(np.union1d(source.cells, target.cells))
    full = len(np.unique(source.cells)) * len(np.unique(target.cells))
    return nodes > 3 and len(source.cells) in (full, nodes * (nodes - 1), nodes * (nodes - 1) // 2)
