"""Every concept of a context, with its meet with every attribute: the raw form of a lattice.

From the top, each attribute cuts a part out of each extent, and every part is an extent. A part
is known by the sum of its objects' random 64-bit keys, so one pass over an extent's rows finds
them all. Among a million concepts, two share a sum with a chance below 10⁻⁷.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import int64, uint64

from fcaviz._base.kernels import kernel
from fcaviz._base.progress import Progress
from fcaviz.errors import LimitError
from fcaviz.fca.context import Context

CONCEPT_CAP = 1_000_000
MEGABYTE_CAP = 250
TURN = 1 << 23  # crosses read before the kernel hands back, for progress and Ctrl-C

KEY, EXTENT, INTENT, MEETS = range(4)  # columns of `concepts`: a key and three starts
LOWER, FIRST, ATTRIBUTES = range(3)  # columns of `meets`


class Meets(NamedTuple):
    """Flat arrays, in the order found. A last row of `concepts` holds the ends.

    A meet is a lower concept, the first attribute that cuts it out, and how many do.
    """

    concepts: np.ndarray
    extents: np.ndarray
    intents: np.ndarray
    meets: np.ndarray


def find_meets(context: Context, progress: Progress) -> Meets:
    objects, attributes = context.shape
    rows = (np.asarray(part, np.uint32) for part in (context.rows.indptr, context.rows.indices))
    keys = np.random.PCG64(0).random_raw(objects).view(np.int64)
    table = *rows, keys, attributes
    store = Meets(
        np.zeros((2, 4), np.int64),
        np.arange(objects, dtype=np.uint32),
        np.empty(0, np.uint32),
        np.empty((0, 3), np.uint32),
    )
    store.concepts[0, KEY], store.concepts[1, EXTENT] = keys.sum(), objects
    # The most that one concept can add to each array.
    margin = attributes + 3, context.rows.nnz + 1, attributes + 1, attributes + 2
    slots = np.empty(0, np.int32)
    done, found = 0, 1
    progress.start("Building the lattice")
    while True:
        ends = store.concepts[found, EXTENT], *store.concepts[done, INTENT:]
        used = Meets(*(array[:end] for array, end in zip(store, (found + 1, *ends), strict=True)))
        _check_caps(found, used)
        if done == found:
            return used
        store = Meets(*map(_with_room, store, used, margin))
        if len(slots) < 2 * len(store.concepts):
            slots = _hash_table(store.concepts, found, 2 << len(store.concepts).bit_length())
        before = done
        done, found = _expand(*table, *store, slots, done, found)
        progress.advance(done - before)


def _check_caps(found: int, used: Meets) -> None:
    if found > CONCEPT_CAP:
        cause = f"has over {CONCEPT_CAP:,} concepts"
    elif sum(array.nbytes for array in used) > MEGABYTE_CAP * 10**6:
        cause = f"needs over {MEGABYTE_CAP} MB"
    else:
        return
    raise LimitError(
        f"The lattice {cause}, too much to store: look at a part of it, such as an iceberg or "
        "one concept's neighbourhood, or rank the nodes, which needs no stored lattice."
    )


def _with_room(array: np.ndarray, used: np.ndarray, margin: int) -> np.ndarray:
    if len(used) + margin < len(array):
        return array
    least = (1 << 17) // (array.itemsize * math.prod(array.shape[1:]))
    larger = np.empty((2 * (len(used) + margin) + least, *array.shape[1:]), array.dtype)
    larger[: len(used)] = used
    return larger


@kernel
def _hash_table(concepts: np.ndarray, found: int, size: int) -> np.ndarray:
    slots = np.full(size, -1, np.int32)
    for concept in range(found):
        slot = concepts[concept, KEY] & (size - 1)
        while slots[slot] >= 0:
            slot = (slot + 1) & (size - 1)
        slots[slot] = concept
    return slots


@kernel
def _expand(
    starts: np.ndarray,
    crosses: np.ndarray,
    object_keys: np.ndarray,
    attributes: int,
    concepts: np.ndarray,
    extents: np.ndarray,
    intents: np.ndarray,
    meets: np.ndarray,
    slots: np.ndarray,
    done: int,
    found: int,
) -> tuple[int, int]:
    """Expand concepts in turn until all are done, an array may overflow, or the turn is over."""
    keys, sizes = np.zeros(attributes, np.int64), np.zeros(attributes, np.int64)
    write = np.zeros(attributes, np.int64)  # where a new extent goes on; 0 if it is not new
    touched = np.empty(attributes + 1, np.uint32)
    last_meet = np.full(len(concepts), -1, np.int32)
    mask, work = len(slots) - 1, 0
    # Unsigned indices spare numba's test for negative ones, and the inner loops avoid branches
    # that the processor could not predict.
    while done < found and work < TURN:
        first, stop = concepts[done, EXTENT], concepts[done + 1, EXTENT]
        intent_end, meet_start = concepts[done, INTENT], concepts[done, MEETS]
        if (
            found + attributes + 3 > len(concepts)
            or concepts[found, EXTENT] + len(crosses) + 1 > len(extents)
            or intent_end + attributes + 1 > len(intents)
            or meet_start + attributes + 2 > len(meets)
        ):
            break

        count = 0
        for position in range(first, stop):
            g = extents[uint64(position)]
            key, begin, end = object_keys[g], starts[g], starts[uint64(g + 1)]
            work += end - begin
            for cross in range(begin, end):
                m = crosses[uint64(cross)]
                touched[uint64(count)] = m
                count += sizes[m] == 0
                sizes[m] += 1
                keys[m] += key
        untouched = attributes - count
        if first == stop:
            for count in range(attributes):
                touched[count] = count
            count = attributes
        elif untouched:  # the first of them stands for all: they cut out the empty extent
            touched[count] = 0
            while sizes[touched[count]]:
                touched[count] += 1
            count += 1

        cutting = 0
        for position in range(count):  # the intent is in the first row, so it comes sorted
            m = touched[uint64(position)]
            shared = sizes[m] == stop - first
            intents[uint64(intent_end)] = touched[uint64(cutting)] = m
            intent_end += shared
            cutting += not shared

        meet_end, known = meet_start, found
        for position in range(cutting):
            m = touched[uint64(position)]
            key, size = keys[m], sizes[m]
            keys[m] = sizes[m] = 0
            slot = uint64(key & mask)
            while slots[slot] >= 0 and concepts[uint64(slots[slot]), KEY] != key:
                slot = uint64((int64(slot) + 1) & mask)
            if slots[slot] < 0:
                slots[slot], concepts[found, KEY], write[m] = found, key, concepts[found, EXTENT]
                found += 1
                concepts[found, EXTENT] = write[m] + size
            lower = uint64(slots[slot])
            fresh = uint64(meet_end)
            meets[fresh, LOWER], meets[fresh, FIRST], meets[fresh, ATTRIBUTES] = lower, m, 0
            is_new = last_meet[lower] < meet_start
            meet = uint64(last_meet[lower] + is_new * (meet_end - last_meet[lower]))
            meet_end += is_new
            last_meet[lower] = meet
            meets[meet, FIRST] = min(meets[meet, FIRST], m)
            meets[meet, ATTRIBUTES] += 1 if size else untouched
        for position in range(concepts[done, INTENT], intent_end):
            keys[intents[uint64(position)]] = sizes[intents[uint64(position)]] = 0

        if found > known:
            spare = concepts[found, EXTENT]
            for position in range(first, stop):
                g = extents[uint64(position)]
                for cross in range(starts[g], starts[uint64(g + 1)]):
                    m = crosses[uint64(cross)]
                    is_new = write[m] > 0
                    extents[uint64(write[m] + spare * (not is_new))] = g
                    write[m] += is_new
            for position in range(cutting):
                write[touched[uint64(position)]] = 0
        done += 1
        concepts[done, INTENT], concepts[done, MEETS] = intent_end, meet_end
    return done, found


# What the stored meets of a lattice give: its covers, and the exact stability of all concepts.


@kernel
def cover_pairs(concepts: np.ndarray, meets: np.ndarray, place: np.ndarray) -> np.ndarray:
    """(lower, upper) by `place`. A meet is a cover if every attribute it gains cuts it out."""
    sizes = np.empty(len(place), np.int32)
    for concept in range(len(place)):
        sizes[concept] = concepts[concept + 1, INTENT] - concepts[concept, INTENT]
    pairs, count = np.empty((len(meets) + 1, 2), np.int32), 0
    for upper in range(len(place)):
        for meet in range(concepts[upper, MEETS], concepts[upper + 1, MEETS]):
            lower = meets[meet, LOWER]
            pairs[count, 0], pairs[count, 1] = place[lower], place[upper]
            count += sizes[lower] - sizes[upper] == meets[meet, ATTRIBUTES]
    return pairs[:count]


@kernel
def exact_stability(
    concepts: np.ndarray,
    intents: np.ndarray,
    meets: np.ndarray,
    attributes: int,
    sizes: np.ndarray,
    transposed: bool,
) -> np.ndarray:
    """Invert 2^|A| = Σ σ(d)·2^|A_d|, the sum being over all d at or below the concept.

    Summing over each down-set is quadratic. Taken one attribute at a time, the inversion needs
    one subtraction per meet whose attribute is the first that it gains: the subsets that agree
    with the intent so far, less those that also share this attribute. If the meets are those of
    the transposed context, the same steps run backwards with their ends swapped.
    """
    upper_of = np.full(len(meets), -1, np.int32)
    ends = np.zeros(attributes + 1, np.int64)
    for upper in range(len(sizes)):
        start, stop = concepts[upper, INTENT], concepts[upper + 1, INTENT]
        for meet in range(concepts[upper, MEETS], concepts[upper + 1, MEETS]):
            kept, gained = start, concepts[meets[meet, LOWER], INTENT]
            while kept < stop and intents[kept] == intents[gained]:
                kept += 1
                gained += 1
            if intents[gained] == meets[meet, FIRST]:
                upper_of[meet] = upper
                ends[meets[meet, FIRST] + 1] += 1
    for m in range(attributes):
        ends[m + 1] += ends[m]
    steps = np.empty((ends[attributes], 2), np.int32)
    for meet in range(len(meets)):
        if upper_of[meet] >= 0:
            m = meets[meet, FIRST]
            steps[ends[m], 0], steps[ends[m], 1] = meets[meet, LOWER], upper_of[meet]
            ends[m] += 1

    halves = np.ones(1076)  # the last is 0
    for power in range(1, len(halves)):
        halves[power] = halves[power - 1] / 2
    stability, side = np.ones(len(sizes)), int(transposed)
    for turn in range(len(steps)):
        step = len(steps) - 1 - turn if transposed else turn
        lower, upper = steps[step, side], steps[step, 1 - side]
        stability[upper] -= stability[lower] * halves[min(sizes[upper] - sizes[lower], 1075)]
    return stability
