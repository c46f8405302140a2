"""The one plain sentence that heads each view of a sweep."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby, pairwise

import numpy as np

from fcaviz._base.digits import count_text, tau_text
from fcaviz.analysis.change.sweep import Sweep
from fcaviz.analysis.change.tracks import Groups, Place, Tracks
from fcaviz.network.wording import ARC, TIE, capital, name_list

# The parts that sentences and charts on a sweep are made of.

MOST_NAMED = 3  # leaders at once


def measure_words(tracks: Tracks) -> str:
    marks = ("estimated " if tracks.estimated else "") + ("weighted " if tracks.weighted else "")
    return marks + tracks.name


def named(tracks: Tracks, node: int) -> str:
    """A bare number would read as a count, so it gets its noun: "director 17"."""
    name = tracks.sweep.name(node)
    noun = "node" if tracks.noun.one.endswith(" node") else tracks.noun.one
    return f"{noun} {name}" if name.isdigit() else name


def who(tracks: Tracks, nodes: Sequence[int]) -> str:
    if len(nodes) > MOST_NAMED:
        return tracks.noun.count(len(nodes))
    return name_list([named(tracks, node) for node in nodes])


def lead(tracks: Tracks, nodes: Sequence[int]) -> str:
    return who(tracks, nodes) + (" lead" if nodes[1:] else " leads")


def in_turn(parts: Sequence[str]) -> str:
    return f"{', '.join(parts[:-1])}, and {parts[-1]}" if parts[1:] else parts[0]


def so_often(tracks: Tracks, count: int) -> str:
    plan = tracks.sweep.plan
    word = "in" if plan.by == "time" else "at"
    return f"{word} {count} of the {plan.noun.count(len(tracks.ranked))}"


def during(tracks: Tracks, run: Sequence[int]) -> str:
    """As in "in 2002", "from 2002 to 2005" and "from weight ≥ 2 to ≥ 10"."""
    first, last = tracks.levels[run[0]], tracks.levels[run[-1]]
    if first is last:
        return first.phrase
    start = first.phrase.removeprefix("at ") if first.phrase.startswith("at ") else first.tick
    return f"from {start} to {last.tick}"


def group_name(groups: Groups, name: str) -> str:
    """A value that says nothing by itself, such as 2 or True, comes with its attribute."""
    if name.startswith(("≤ ", "> ")):
        return f"{groups.attribute} {name}"
    bare = name.lower() in ("true", "false", "yes", "no") or not any(map(str.isalpha, name))
    return f"{groups.attribute} = {name}" if bare else name


# The sentences on who leads, and who moves.

MOST_TOLD = 4  # leaders in turn


def leaders_sentence(tracks: Tracks) -> str:
    firsts = {at: tuple(nodes) for at in tracks.ranked if (nodes := tracks.rankings[at].firsts)}
    by = f"By {measure_words(tracks)}"
    if not firsts:
        return f"{by}, all {tracks.noun.many} share one rank at every step."
    runs = [(nodes, list(run)) for nodes, run in groupby(firsts, firsts.__getitem__)]
    counts = Counter(node for nodes in firsts.values() for node in nodes)
    most = max(counts.values())
    usual = [node for node in counts if counts[node] == most]
    if most == len(firsts) > 1:
        tied = ", alone or jointly," if len(runs) > 1 else ""
        if most == len(tracks.ranked):
            return f"{by}, {lead(tracks, usual)}{tied} throughout."
        return (
            f"{by}, {lead(tracks, usual)}{tied} {so_often(tracks, most)}; in the rest, all share "
            "one rank."
        )
    opening = f"{lead(tracks, runs[0][0])} {during(tracks, runs[0][1])}"
    if len(runs) <= MOST_TOLD and sum(len(nodes) for nodes, _ in runs) <= MOST_TOLD + 1:
        later = [f"{who(tracks, nodes)} {during(tracks, run)}" for nodes, run in runs[1:]]
        return f"{by}, {in_turn([opening, *later])}."
    (last, run), clear = runs[-1], most > 1 and len(usual) <= 2
    told = [f"{lead(tracks, usual)} most often, {so_often(tracks, most)}" if clear else opening]
    told += (
        [f"{lead(tracks, last)} {during(tracks, run)}"] if not clear or {*last} != {*usual} else []
    )
    changes = "depends on the threshold" if tracks.sweep.plan.by == "weight" else "changes hands"
    return f"{by}, the lead {changes}: {'; '.join(told)}."


def node_sentence(tracks: Tracks, node: int) -> str:
    by, name = f"By {measure_words(tracks)}", named(tracks, node)
    places = {at: place for at, place in enumerate(tracks.places(node)) if place}
    if not places:
        return f"{by}, {name} has no rank at any step."
    first, last = min(places), max(places)
    told = [f"ranks {_standing(tracks, first, places[first])}"]
    best = min(places, key=lambda at: places[at].rank)
    if places[best].rank < min(places[first].rank, places[last].rank):
        told.append(f"peaks at {_standing(tracks, best, places[best])}")
    if last != first:
        told.append(f"ends at {_standing(tracks, last, places[last])}")
    if absent := len(tracks.ranked) - len(places):
        told.append(f"is absent {so_often(tracks, absent)}")
    return f"{by}, {name} {in_turn(told)}."


def step_sentence(tracks: Tracks, at: int, size: str, node: int | None) -> str:
    """`size` is that of the stage's network, in words."""
    opening, by = (
        f"{capital(tracks.levels[at].phrase)}: {size}.",
        f"By {measure_words(tracks)}",
    )
    ranking = tracks.rankings[at]
    if node is not None:
        place = ranking.place(node)
        standing = (
            f"ranks {place.text.removeprefix('=')} of {place.size:,}" if place else "has no rank"
        )
        return f"{opening} {by}, {named(tracks, node)} {standing}."
    firsts = ranking.firsts
    return (
        f"{opening} {by}, "
        f"{lead(tracks, firsts) if firsts else f'all {tracks.noun.many} share one rank'}."
    )


def moves_sentence(tracks: Tracks, first: int, second: int) -> str:
    moves = tracks.moves(first, second)

    def moved(node: int, way: str) -> str:
        old, new = (tracks.rankings[at].place(node) for at in (first, second))
        assert old and new
        return f"{named(tracks, node)} {way} most, from rank {old.rank:,} to {new.rank:,}"

    told = [
        moved(nodes[0], way) for nodes, way in ((moves.rose, "rose"), (moves.fell, "fell")) if nodes
    ]
    span = capital(during(tracks, [first, second]))
    if not len(tracks.shared(first, second)[0]):
        return f"{span}, no {tracks.noun.one} remains to rise or fall."
    return (
        f"{span}, by {measure_words(tracks)}, {'; '.join(told) or 'nobody clearly rose or fell'}."
    )


def _standing(tracks: Tracks, at: int, place: Place) -> str:
    return f"{place.text.removeprefix('=')} of {place.size:,} {tracks.levels[at].phrase}"


# The sentences on the whole network: its order, its size and its groups.


def tau_sentence(tracks: Tracks) -> str:
    taus = {pair: tracks.taus[pair] for pair in pairwise(tracks.ranked)}
    known = [(tau, pair) for pair, tau in taus.items() if not np.isnan(tau)]
    if not known:
        return (
            f"No two steps in a row share enough {tracks.noun.many} of different ranks to compare "
            "their order."
        )
    mean, (least, (first, second)) = np.mean([tau for tau, _ in known]), min(known)
    how = "changes little" if mean >= 0.7 else "partly holds" if mean >= 0.3 else "changes a lot"
    over = " on average" if len(known) > 1 else ""
    over += (
        f", where it is defined: {len(known)} of {len(taus)} times"
        if len(known) < len(taus)
        else ""
    )
    said = (
        f"The order by {measure_words(tracks)} {how} from one {tracks.sweep.plan.noun.one} to the "
        f"next (τ {tau_text(mean)}{over})"
    )
    if least > mean - 0.005:
        return f"{said}."
    between = f"{tracks.levels[first].tick} and {tracks.levels[second].tick}"
    return f"{said}. It changes most between {between} (τ {tau_text(least)})."


def size_sentence(sweep: Sweep) -> str:
    tie = ARC if sweep.network.directed else TIE

    def size(at: int) -> str:
        stage = sweep.stages[at]
        assert stage.concepts is not None
        about = "about " if stage.concepts.error is not None else ""
        count = stage.concepts.value
        concepts = f"{about}{count_text(count, bool(about))} concept{'s' if count != 1 else ''}"
        return f"{tie.count(stage.ties)} and {concepts} {stage.level.phrase}"

    first, last = sweep.filled[0], sweep.filled[-1]
    if first == last:
        return f"The network has {size(first)}."
    peak = max((first, last, *sweep.filled), key=lambda at: sweep.stages[at].ties)
    top = sweep.stages[peak]
    most = (
        ""
        if peak in (first, last)
        else f" It is largest {top.level.phrase}, with {tie.count(top.ties)}."
    )
    return f"The network goes from {size(first)} to {size(last)}.{most}"


def groups_sentence(tracks: Tracks, groups: Groups) -> str:
    compared = np.flatnonzero((~np.isnan(groups.means)).sum(axis=0) > 1).tolist()
    if not compared:
        return f"No step has {tracks.noun.many} of two groups of “{groups.attribute}” to compare."
    names = [f"“{group_name(groups, name)}”" for name in groups.names]
    said, (first, last) = _highest_mean(tracks, groups, compared, names), tracks.far_ends
    if tracks.sweep.plan.by == "time":
        first, last = tracks.ranked[0], tracks.ranked[-1]
    shares = np.nan_to_num(groups.shares)
    gains = shares[:, last] - shares[:, first]
    if gains[group := int(gains.argmax())] < 0.005:
        return said
    held = "arcs received by" if tracks.sweep.network.directed else "ties held by"
    old, new = (f"{shares[group, at]:.1%} {tracks.levels[at].phrase}" for at in (first, last))
    return f"{said} The share of the {held} {names[group]} grows from {old} to {new}."


def _highest_mean(tracks: Tracks, groups: Groups, compared: list[int], names: list[str]) -> str:
    """A mean counts as higher only where its interval is clear of the others'."""
    tops = {at: groups.stands_out(at) for at in compared}
    runs = [(group, list(run)) for group, run in groupby(tops, tops.__getitem__)]
    clear = [(group, run) for group, run in runs if group is not None]
    mean = f"mean {measure_words(tracks)}"
    if not clear:
        return f"At no step is a group's {mean} clearly above the rest, by the 95% intervals."
    if len(runs) == 1 and len(compared) == len(tracks.ranked) > 1:
        told = [f"{names[clear[0][0]]} throughout"]
    elif len(clear) <= 2:
        told = [
            f"{names[group]} {' and '.join(during(tracks, run) for _, run in own)}"
            for group, own in groupby(clear, lambda pair: pair[0])
        ]
    else:
        counts = Counter(group for group in tops.values() if group is not None).most_common(3)
        told = [f"{names[group]} {so_often(tracks, count)}" for group, count in counts]
    higher = "higher" if len(names) == 2 else "highest"
    rest = "; elsewhere they overlap" if len(clear) < len(runs) else ""
    return f"The {mean} is {higher} for {', and for '.join(told)}, by the 95% intervals{rest}."
