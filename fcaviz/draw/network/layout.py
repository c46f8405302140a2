"""Where a network's nodes go. The same network always gets the same places."""

from collections.abc import Sequence
from functools import lru_cache

import networkx as nx
import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components, shortest_path
from scipy.spatial import KDTree

# Packs the components of a network: the largest in a corner, the rest in rows around it.

GAP = 0.8  # between components, in lengths of a tie
COLUMNS = 300


def pack(shapes: Sequence[np.ndarray], aspect: float) -> list[np.ndarray]:
    """Move each component's places, given largest first, so that together they fill a box."""
    if len(shapes) == 1:
        return list(shapes)
    spans = np.array([np.ptp(shape, axis=0) for shape in shapes])
    counts = np.array(list(map(len, shapes)))
    scales = _scales((spans + GAP).prod(axis=1), counts)
    gap = GAP * scales.min()
    boxes = spans * scales[:, None] + gap
    boxes[0] += gap * (scales.min() < 1)
    order = [0, *(1 + np.lexsort((-counts[1:], -boxes[1:, 1].round(1))))]
    natural = np.sqrt(aspect * boxes.prod(axis=1).sum())
    widths, widest = natural * np.array([0.9, 1, 1.1, 1.25]), boxes[:, 0].max()
    widths = np.unique(np.where(widths < 1.2 * widest, widest, widths))  # no thin strip beside it

    def needed(corners: np.ndarray) -> float:
        wide, high = (corners + boxes[order]).max(axis=0)
        return max(wide, aspect * high) * wide * high

    corners = min((_skyline(boxes[order], width) for width in widths), key=needed)
    moved = dict(zip(order, corners, strict=True))
    return [(one - one.min(axis=0)) * scales[at] + moved[at] for at, one in enumerate(shapes)]


def _scales(areas: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """Hundreds of small components would else take the room from the one that matters.

    Together they get as much as the largest, but for each node 30 to 50% of what it has there.
    """
    small = counts < counts[0] / 4
    if small.sum() < 10:
        return np.ones(len(counts))
    crowd = counts[small].sum() / counts[0]
    fair = np.clip(1, 0.3 * crowd, 0.5 * crowd) * areas[0] / areas[small].sum()
    return np.where(small, min(1, np.sqrt(fair)), 1)


def _skyline(boxes: np.ndarray, width: float) -> np.ndarray:
    """The top left corners, with each box as high up as it can go, and then as far left."""
    filled, cell, corners = np.zeros(COLUMNS), width / COLUMNS, []
    for wide, high in boxes.tolist():
        cells = min(int(np.ceil(wide / cell)), COLUMNS)
        tops = np.lib.stride_tricks.sliding_window_view(filled, cells).max(axis=1)
        left = int((tops <= tops.min() + 0.3 * high).argmax())
        filled[left : left + cells] = tops[left] + high
        corners.append((left * cell, tops[left]))
    return np.array(corners)


# Where a network's nodes go. The same network always gets the same places.

SCREEN = 1.6
POLISHED = 12  # components; the rest are drawn too small for it to show
CROWDED = 600  # nodes
PIVOTS = 40
STRESS_WORK = 60_000_000  # node pairs times rounds


def network_layout(size: int, edges: np.ndarray, aspect: float = SCREEN) -> np.ndarray:
    """A (size, 2) array within the unit square. `aspect` is the width to fill, over the height."""
    return _layout(size, edges.astype(np.int32).tobytes(), aspect)


@lru_cache(maxsize=64)
def _layout(size: int, packed: bytes, aspect: float) -> np.ndarray:
    groups, shapes = _components(size, packed)
    places = np.zeros((size, 2))
    places[np.concatenate(groups)] = np.concatenate(pack(shapes, aspect))
    span = np.ptp(places, axis=0).max() or 1.0
    return (places - (places.min(axis=0) + places.max(axis=0)) / 2) / span + 0.5


@lru_cache(maxsize=64)
def _components(size: int, packed: bytes) -> tuple[list[np.ndarray], list[np.ndarray]]:
    """The nodes of each, largest first, and their places. Small ones are often alike."""
    edges = np.frombuffer(packed, dtype=np.int32).reshape(-1, 2)
    graph = sparse.csr_array((np.ones(len(edges)), edges.T), shape=(size, size))
    count, component = connected_components(graph, directed=False)
    groups = sorted((np.flatnonzero(component == c) for c in range(count)), key=len, reverse=True)
    known, shapes = {(1, b""): np.zeros((1, 2))}, []
    for at, nodes in enumerate(groups):
        own = np.searchsorted(nodes, edges[component[edges[:, 0]] == component[nodes[0]]])
        if (key := (len(nodes), own.tobytes())) not in known:
            part = sparse.csr_array((np.ones(len(own)), own.T.astype(np.int32)), (len(nodes),) * 2)
            minor = at >= POLISHED
            known[key] = _level(_spread(_connected(part, minor), own, minor))
        shapes.append(known[key])
    return groups, shapes


def _connected(graph: sparse.csr_array, minor: bool) -> np.ndarray:
    """Places in units of one tie's length."""
    size = graph.shape[0]
    distances = shortest_path(graph, directed=False, unweighted=True).astype(np.float32)
    # Classical scaling against a few pivots gives the overall shape; stress refines it.
    squared = distances[:, np.linspace(0, size - 1, min(PIVOTS, size)).astype(int)] ** 2
    centred = squared - squared.mean(axis=0) - squared.mean(axis=1)[:, None] + squared.mean()
    start = np.linalg.svd(centred, full_matrices=False)[0][:, :2]
    start = start / np.ptp(start, axis=0).max() * distances.max()
    start += np.random.default_rng(0).normal(0, 0.05, start.shape)
    if size <= 30 and not minor:
        found = nx.kamada_kawai_layout(nx.Graph(graph), pos=dict(enumerate(start)))
        places = np.array([found[node] for node in range(size)])
        return places * distances.max() / np.ptp(places, axis=0).max()
    places = _majorise(start.astype(np.float32), distances, 40 if minor else 200)
    return _evened(places) if size > CROWDED else places


def _evened(places: np.ndarray) -> np.ndarray:
    """Open up the middle, where the leaders are: part of the way to an evenly filled disc."""
    centred = places - np.median(places, axis=0)
    radii = np.maximum(np.hypot(*centred.T), 1e-9)
    even = np.quantile(radii, 0.99) * np.sqrt((radii.argsort().argsort() + 0.5) / len(radii))
    return centred * (0.35 + 0.65 * even / radii)[:, None]


def _majorise(places: np.ndarray, distances: np.ndarray, rounds: int) -> np.ndarray:
    """Stress majorisation: the same aim as Kamada–Kawai, at a size where networkx is too slow."""
    np.fill_diagonal(distances, np.inf)
    pull = 1 / distances
    weights = pull**2
    totals = weights.sum(axis=1)[:, None]
    for _ in range(min(rounds, max(15, STRESS_WORK // distances.size))):
        norms = (places**2).sum(axis=1)
        apart = np.sqrt(np.maximum(norms[:, None] + norms - 2 * places @ places.T, 1e-4))
        push = pull / apart
        places = ((weights - push) @ places + push.sum(axis=1)[:, None] * places) / totals
    return places


def _spread(places: np.ndarray, edges: np.ndarray, minor: bool) -> np.ndarray:
    """Push apart nodes that nearly coincide, as those with the same neighbours do."""
    gap = 0.55 * np.sqrt(np.ptp(places, axis=0).prod() / len(places))
    for _ in range(5 if minor else 40):
        if len(places) <= 60 and len(edges) <= 200 and not minor:
            _clear_ties(places, edges, 0.22 * gap)
        near = KDTree(places).query_pairs(gap, output_type="ndarray")
        apart = places[near[:, 0]] - places[near[:, 1]]
        length = np.maximum(np.hypot(*apart.T), 1e-9)[:, None]
        push = 0.3 * apart * (gap / length - 1)
        np.add.at(places, near[:, 0], push)
        np.add.at(places, near[:, 1], -push)
    return places


def _clear_ties(places: np.ndarray, edges: np.ndarray, gap: float) -> None:
    """Nudge nodes off the ties that pass behind them, which would read as their own."""
    start, along = places[edges[:, 0]], places[edges[:, 1]] - places[edges[:, 0]]
    offset = places[:, None] - start
    share = (offset * along).sum(axis=2) / (along**2).sum(axis=1)
    away = offset - share[..., None] * along
    distance = np.maximum(np.linalg.norm(away, axis=2), 1e-9)
    node, tie = np.nonzero((share > 0.02) & (share < 0.98) & (distance < gap))
    push = 0.6 * away[node, tie] * (gap / distance[node, tie] - 1)[:, None]
    np.add.at(places, node, push)
    np.add.at(places, edges[tie, 0], -push * (1 - share[node, tie, None]) / 2)
    np.add.at(places, edges[tie, 1], -push * share[node, tie, None] / 2)


def _level(places: np.ndarray) -> np.ndarray:
    """Turn the longest axis horizontal, as screens are wide."""
    centred = places - places.mean(axis=0)
    return centred @ np.linalg.svd(centred, full_matrices=False)[2].T
