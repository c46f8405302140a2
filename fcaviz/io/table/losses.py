"""What a reading loses of its table. Each loss becomes a question, whatever the points say.

The questions come in the order of their weight: the ends, merged names, the rows that are ties,
the direction, and rows that were left out.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from fcaviz.errors import quoted
from fcaviz.io.doubts import DIRECTION, DIRECTIONS
from fcaviz.io.grid import Grid
from fcaviz.io.options import NONE, Choice, Question, ReadLog
from fcaviz.io.phrases import counted, listed
from fcaviz.io.table import roles
from fcaviz.io.table.column_plan import Plan
from fcaviz.io.table.ends import NAMING, Ends
from fcaviz.io.table.profile import HALF, MOST, Column
from fcaviz.io.table.reading import CROSS, EDGES, FAIR, NODES, PLAIN, Reading, names_of
from fcaviz.io.table.several import holds_lists
from fcaviz.io.table.weight_and_time import lists_all_pairs, marks_rows
from fcaviz.io.table.within import possible_egos
from fcaviz.io.vocabulary import POINTING, TOTAL, VERBS, VOTES, family, key, tokens
from fcaviz.network import Network

_MOST_ANSWERS = 4  # beside the one taken
_MOST_PAIRS, _QUICK_ROWS = 16, 20_000  # each answer takes a read of the table
_LOOKED_AT = 100  # columns of a cross table, and skipped rows


def losses(
    network: Network, ranked: list[Reading], ends: Ends, plan: Plan | None, grid: Grid, log: ReadLog
) -> Iterator[Question]:
    """`ranked` starts with the reading that was made of `grid`. Only an edge list has a `plan`."""
    given = None not in (log.options.source, log.options.target)
    if not (plan and (given or plan.declared or (plan.export and plan.several))):
        yield from _other_ends(ranked, ends, plan, log)
    if plan and not (plan.declared or plan.merging):
        yield from _merged_names(plan)
        yield from _marked_rows(plan)
    yield from _nays(network, plan)
    if plan:
        yield from _direction(network, plan)
    yield from _rows_left_out(network, plan, grid, log)


def _other_ends(
    ranked: list[Reading], ends: Ends, plan: Plan | None, log: ReadLog
) -> Iterator[Question]:
    """Columns of names that were passed over, or unlike columns that were taken for cells."""
    best, *others = (reading for reading in ranked if reading.layout != NODES)
    rivals = [reading for reading in others if _is_close(best, reading)] or others[: not best.sure]
    answers: list[Choice] = []
    if plan:
        if not (plan.several or ends.are_titled(*plan.ends)):  # its numbers may all be cells
            rivals[:0] = [r for r in others if r.layout == CROSS and r.points > 0]
        rivals += _with_passed_columns(best, others, ends, plan)
    elif best.layout == CROSS and not log.options.target:
        cells, unlike, records = _unlike_columns(ends, log)
        rivals += [reading for reading in others if reading.source][: 2 * bool(unlike or records)]
        if unlike and len(like := [column for column in cells if column not in unlike]) > 1:
            label = f"Each cell is a tie, but for those of {listed([c.title for c in unlike])}"
            answers.append((label, {"layout": CROSS, "target": names_of(like)}))
    if answers := [*answers, *dict(reading.choice for reading in rivals).items()]:
        columns = all(reading.layout == EDGES for reading in (best, *rivals))
        text = "Which columns hold the ties?" if columns else "How does the table hold its ties?"
        offered = dict([best.choice, *answers[:_MOST_ANSWERS]])
        if plan and len(plan.ends[0].body) <= _QUICK_ROWS and not ends.are_titled(*best.ends[:2]):
            offered |= dict(reading.choice for reading in _plausible_pairs(best, others, ends))
        yield Question(text, tuple(offered.items())[:_MOST_PAIRS])


def _plausible_pairs(best: Reading, others: list[Reading], ends: Ends) -> list[Reading]:
    """Where no titles say which columns are the ends, any two columns of names may be.

    First come the names beside the ids that were taken, and last a column with one that only
    sorts its entries, as a genus does with species.
    """

    def sorts(reading: Reading) -> bool:
        a, b = reading.ends
        return max(a.repeats_with(b), b.repeats_with(a)) > HALF * len(a.sample)

    source, *targets = (ends.labels.get(column, column) for column in best.ends)
    pairs = [r for r in others if len(r.targets) == 1 and r.points >= 0]
    return [replace(best, source=source, targets=tuple(targets)), *sorted(pairs, key=sorts)]


def _is_close(best: Reading, other: Reading) -> bool:
    """Counts and the ids of those who are chosen are the hardest to tell apart."""
    if best.layout == other.layout:
        return best.points == other.points
    hard = best.layout == CROSS and len(other.targets) > 1
    return best.points - other.points < (PLAIN if hard else FAIR)


def _with_passed_columns(
    best: Reading, others: list[Reading], ends: Ends, plan: Plan
) -> list[Reading]:
    """The readings that take up a column of names which could be an end, and is none."""
    used = {*plan.ends, *plan.labels, *plan.time, *plan.within, *plan.uses, *ends.labels.values()}
    if plan.shares_names or not ends.headed:  # else a weight may be an id
        used |= set(plan.weights)
    level = min(map(ends.merit, best.ends[:2]))
    listed_names = plan.several and not plan.shares_names and len(plan.ends) == 2
    size = min(len(end.distinct) for end in plan.ends[:2])

    def could_be_end(column: Column) -> bool:
        worded, titled = column.content == "text", column.meaning in ("thing", "name")
        if not (worded or column.content == "whole") or column.prose:
            return False
        if (worded or titled) and _same_nodes(column, plan):
            return True
        if (
            column in plan.owners
            and column.variety > MOST
            and not holds_lists(column, plan.ends[0])
        ):
            return False  # another name for the same rows
        if (column in plan.owners and not listed_names) or len(column.distinct) < 2:
            return worded and column.meaning == "thing"
        if column.filled.mean() < HALF or (column.variety == 1 and column.meaning == "id"):
            return False
        if worded and not column.meaning and plan.shares_names:  # not if it sorts or names the ties
            return len(column.distinct) >= size and column.variety < 1
        named = titled or column.meaning == "id" or (worded and not column.meaning)
        in_view = ends.headed or column.position < plan.ends[1].position
        return named or (in_view and ends.merit(column) >= level)

    passed = {column for column in ends.shortlist if column not in used and could_be_end(column)}
    found = [r for r in others if passed & {*r.ends} and {*r.ends} <= passed | {*best.ends}]
    if ends.are_titled(*best.ends[:2]):  # only the same nodes, or another title, stand against them
        strong = {
            c
            for c in passed - {*plan.owners}
            if (c.meaning == "thing" and c.variety < MOST) or _same_nodes(c, plan)
        }
        more = {column for column in strong if column.content == "text"} | {*best.ends}
        found = [reading for reading in found if {*reading.ends} <= more]
    free = [r for r in others if r.source and not {*r.ends} & {*plan.within, *plan.labels}]
    titled = [r for r in free if len(r.targets) == 1 and ends.are_titled(*r.ends)]
    firsts = [next((r for r in found if column in r.ends), None) for column in passed]
    also = [c for c in ends.columns if c in passed and c.content == "text" and _same_nodes(c, plan)]
    if also and plan.shares_names:  # as those in Cc are recipients too
        titled.append(replace(best, targets=(*best.targets, *also)))
    return titled + [reading for reading in found if reading in firsts] + found


def _same_nodes(column: Column, plan: Plan) -> bool:
    return column.share_in(*plan.ends[:2]) >= HALF


def _unlike_columns(ends: Ends, log: ReadLog) -> tuple[list[Column], list[Column], bool]:
    """A cross table's columns of cells, those that hold something else, and whether its rows
    look like records: with names that repeat, or several further columns of words.
    """
    role = {column.number - 1: column.role for column in log.columns}
    cells = [c for c in ends.columns if role.get(c.position) == roles.CELLS]
    names = [c for c in ends.columns if role.get(c.position) == roles.ROW_NAMES]
    words = [c for c in ends.shortlist if c.content == "text" and c.meaning in NAMING]
    words = [column for column in words if column not in cells]
    row_names = {text for column in names for text in column.texts}
    marks = sum(column.content == "flag" for column in cells) > HALF * len(cells)
    whole = [c for c in cells if c.content == "whole" and c.values.all()]
    counts = marks or len(whole) > HALF * len(cells)
    series = [family(column.head) for column in cells[:_LOOKED_AT]]

    def is_unlike(column: Column) -> bool:
        if column.content in ("flag", "empty") or column.head in row_names:
            return False
        titled = column.meaning not in ("", "thing") and series.count(family(column.head)) == 1
        fraction = column.content == "fraction"
        measured = (fraction and counts) or (marks and column.within(2, np.inf))
        times = len(column.distinct) > 1 and column.like_time
        return (titled and bool(column.head)) or measured or times

    records = any(column.variety < 1 for column in names) or len(words) > 2
    return cells, [column for column in cells[:_LOOKED_AT] if is_unlike(column)], records


def _merged_names(plan: Plan) -> Iterator[Question]:
    """Alters whose numbers start again with each ego."""
    words = {word for column in (*plan.within, *plan.ends) for word in tokens(column.head)}
    if plan.within and words & {"ego", "alter"}:
        return
    rest = [*plan.further, *plan.weights, *plan.owners]
    for ego in plan.within[:1] or possible_egos(plan.ends, rest)[:1]:
        answers: list[Choice] = [
            (f"No, names count within each {quoted(ego.title)}", {"within": ego.title}),
            ("Yes, a name is one node throughout", {"within": NONE}),
        ]
        name = quoted(plan.ends[1].texts[0])
        question = f"Is {name} the same node for every {quoted(ego.title)}?"
        yield Question(question, tuple(answers[:: 1 if plan.within else -1]))


def _marked_rows(plan: Plan) -> Iterator[Question]:
    """Rows that a column marks as false or 0 and that are ties, or were dropped on a guess."""
    rest = [column for column in plan.further if column not in plan.owners]
    taken = [column for column in plan.weights if marks_rows(column, weighted=False)]
    unused = [column for column in rest if marks_rows(column, weighted=False)]
    if unused and plan.weights and (taken or not lists_all_pairs(*plan.ends[:2])):
        unused = [column for column in unused if marks_rows(column, weighted=True)]
    elif plan.weights:  # the rows cannot all be ties, and the finest count is the likeliest
        unused.sort(key=lambda column: -len(column.distinct))
    if not unused and (not taken or taken[0].says_tie):
        return
    if taken and taken[0].says_tie and taken[0].numeric:  # its zeros are not in question
        taken = []
    amounts = [column for column in plan.weights if column not in taken]
    factors = [column for column in plan.weights if column in amounts or column.numeric]

    def only(column: Column) -> Choice:
        label = f"No, only rows where {quoted(column.title)} is not 0 or no"
        beside = amounts if column in taken else [] if column.numeric else factors
        return label, {"weight": names_of([*beside, column])}

    every: Choice = "Yes, every row is a tie", {"weight": names_of(amounts) or NONE}
    answers = [*map(only, taken[:1]), every, *map(only, unused)][: _MOST_ANSWERS + 1]
    title = quoted([*taken, *unused][0].title)
    yield Question(f"Is a row a tie even if its {title} is 0 or no?", tuple(answers))


def _nays(network: Network, plan: Plan | None) -> Iterator[Question]:
    """A nay that counts as a tie puts a member among those who passed the bill."""
    votes = not plan or any(VOTES & set(tokens(column.head)) for column in plan.weights)
    if network.modes and votes and set(np.unique(network.weights)) - {0} == {-1, 1}:
        answers = ("Yes, a negative one", {"nays": True}), ("No, only a yea is", {"nays": False})
        yield Question("Is a nay, or −1, a tie?", answers)


def _direction(network: Network, plan: Plan) -> Iterator[Question]:
    """Ties that merge with those in the other direction, or would if they were mutual."""
    found = plan.returns
    if not found or network.modes or found.mirrored or found.plainly_arcs:
        return
    if found.returned or network.directed or _hints_at_direction(plan):
        nodes = network.mode_nouns[0].count(len(network))
        gives = [
            f"directed, {nodes}, {counted(found.pairs + found.returned, 'arc')}",
            f"undirected, {nodes}, {counted(found.pairs, 'tie')}",
        ]
        pairs = "1 pair is" if found.returned == 1 else f"{found.returned:,} pairs are"
        order = 1 if network.directed else -1
        listing = f"{pairs} listed both ways. " if found.returned else ""
        known = () if found.zeros else tuple(gives[::order])
        yield Question(listing + DIRECTION, DIRECTIONS[::order], known)


def _hints_at_direction(plan: Plan) -> bool:
    """One end is titled like a recipient, or each row is a sentence, with its verb in between."""
    first, last = sorted(end.position for end in plan.ends[:2])
    between = (column for column in plan.further if first < column.position < last)
    return any(POINTING & set(tokens(end.head)) for end in plan.ends) or any(
        key(column.head) in VERBS for column in between
    )


def _rows_left_out(
    network: Network, plan: Plan | None, grid: Grid, log: ReadLog
) -> Iterator[Question]:
    """Rows that were skipped as titles or notes, although they name a node or hold marks."""
    cells = [column.number - 1 for column in log.columns if column.role == roles.CELLS]
    for row in (
        np.flatnonzero(np.isin(grid.lines, log.skipped))[:_LOOKED_AT].tolist()
        if log.skipped
        else ()
    ):
        texts, one = grid.row(row), grid[row : row + 1]
        if plan:
            names = [grid.words.text(one.column(end.position)[0]) for end in plan.ends[:2]]
            is_data = all(names) and any(name in network.names for name in names)
        else:
            marks = grid.words.marks_of(
                np.array([one.column(k)[0] for k in cells[:_LOOKED_AT]], int)
            )
            below = grid.lines[row] > (log.header_line or 0) and not TOTAL.fullmatch(texts[0])
            is_data = bool(below and texts[0] and marks.any() and not np.isnan(marks).any())
        if is_data:
            answers = ("No, it is a title or a note", {"skip": True}), ("Yes", {"skip": False})
            line = f"line {grid.lines[row]}, {quoted(' '.join(texts))},"
            yield Question(f"Is {line} part of the data?", answers)
            return
