"""A network as a scene: modes differ in shape and colour, and the selected biclique is red."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import minimum_spanning_tree

from fcaviz._base.digits import number_text
from fcaviz.draw import palette
from fcaviz.draw.network.layout import SCREEN, network_layout
from fcaviz.draw.network.part import MOST_NODES, part_name, shown_nodes
from fcaviz.draw.scene import Dot, Key, Label, Link, Scene, Shape, shorten
from fcaviz.fca.context import Concept, Context
from fcaviz.network import Network

# A network's ties as links: wider if they weigh more, and dashed if they are negative.

MOST_LINKS = 4000
THIN, WIDE = 0.6, 3.6  # pixels


def tie_links(
    network: Network,
    rows: np.ndarray,
    place: np.ndarray,
    marked: Mapping[tuple[int, int], str],
    dimmed: bool,
) -> list[Link]:
    """The ties in these `rows` of the edges, between the dots at each node's `place`.

    Those `marked` with a colour come last, and so lie on top.
    """
    colours = [
        marked.get((u, v)) or (None if network.directed else marked.get((v, u)))
        for u, v in network.edges[rows].tolist()
    ]
    plain = np.array([colour is None for colour in colours], dtype=bool)
    ends, weights = place[network.edges[rows]], network.weights[rows]
    kept = _thinned(ends, np.abs(weights), plain)
    widths = _widths(network, weights)
    opacity = float(np.clip(9 / np.sqrt(len(kept) + 1), 0.16, 0.7))
    opacity = round(opacity / 2.2 if dimmed else opacity, 2)
    width, strong = 1.8, 0.9
    if (coloured := int((~plain).sum())) > 150:
        width, strong = 1, round(float(np.clip(8 / coloured**0.5, 0.12, 0.45)), 2)
    links = []
    for at in kept[np.lexsort((widths[kept], ~plain[kept]))].tolist():
        (source, target), own = ends[at].tolist(), widths.item(at)
        link = Link(source, target, width=own, opacity=opacity, arrow=network.directed)
        link.dashed = weights.item(at) < 0
        if colour := colours[at]:
            link.colour, link.width, link.opacity = colour, round(own + width - 1, 1), strong
        links.append(link)
    return links


def tie_keys(network: Network) -> list[Key]:
    """The legend's entries for weights and signs."""
    span, heading = _span(network) or (), "Absolute weight" if network.signed else "Weight"
    keys = [
        Key(number_text(weight, 3), palette.MUTED, "line", heading, width)
        for weight, width in zip(span, (THIN, WIDE), strict=False)
    ]
    return keys + (
        [Key("negative tie", palette.MUTED, "dashed")] if (network.weights < 0).any() else []
    )


def tie_sentence(network: Network) -> str:
    """The same for a caption."""
    said = ["Line width shows the weight of a tie."] if _span(network) is not None else []
    return " ".join(said + (["Negative ties are dashed."] if (network.weights < 0).any() else []))


def _span(network: Network) -> tuple[float, float] | None:
    """The least and the greatest strength of a tie, if they differ."""
    strengths = np.abs(network.weights)
    differ = network.weighted and len(strengths) and np.ptp(strengths) > 0
    return (float(strengths.min()), float(strengths.max())) if differ else None


def _widths(network: Network, weights: np.ndarray) -> np.ndarray:
    if (span := _span(network)) is None:
        return np.ones(len(weights))
    low, high = np.sqrt(span)
    return (THIN + (WIDE - THIN) * (np.sqrt(np.abs(weights)) - low) / (high - low)).round(1)


def _thinned(ends: np.ndarray, strengths: np.ndarray, plain: np.ndarray) -> np.ndarray:
    """At most `MOST_LINKS`: those that hold the rest together, then the marked and strong."""
    if len(ends) <= MOST_LINKS:
        return np.arange(len(ends))
    evenly = np.random.default_rng(0).permutation(len(ends))
    order = np.lexsort((evenly, -strengths, plain))
    costs = np.arange(1, len(ends) + 1), tuple(ends[order].T.astype(np.int32))
    tree = minimum_spanning_tree(sparse.csr_array(costs, shape=(ends.max() + 1,) * 2))
    spare = np.ones(len(ends), dtype=bool)
    spare[tree.data.astype(int) - 1] = False
    return order[np.argsort(spare, kind="stable")[:MOST_LINKS]]


# A network as a scene: modes differ in shape and colour, and the selected biclique is red.

Places = Mapping[tuple[int, str], tuple[float, float]]  # by a node's mode and name

MODE_SHAPES: tuple[Shape, Shape] = ("circle", "square")
MODE_COLOURS = (palette.MODE_1, palette.MODE_2)


@dataclass(frozen=True)
class Style:
    """How a page marks nodes, by their index. All of it is optional.

    `sizes` has a share from 0 to 1 for every node. Nodes outside `focus` fade, and a large
    network is cut down around it. `links` colours ties, given as (source, target). `details`
    adds a line to a node's tooltip. A `legend` replaces that of the modes. `meaning` says in a
    sentence what is marked, for a caption.
    """

    colours: Mapping[int, str] | Sequence[str] | None = None
    sizes: np.ndarray | None = None
    shapes: Mapping[int, Shape] | None = None
    rings: Mapping[int, str] | None = None
    links: Mapping[tuple[int, int], str] | None = None
    focus: Sequence[int] | None = None
    details: Mapping[int, str] | Sequence[str] | None = None
    legend: Sequence[Key] | None = None
    meaning: str = ""


def biclique_style(network: Network, context: Context, concept: Concept) -> Style:
    """The concept's nodes and the ties between its two sides in red."""
    extent = _nodes(context.object_nodes, concept.extent)
    intent = _nodes(context.attribute_nodes, concept.intent)
    red = list(dict.fromkeys(extent + intent))
    ends = network.edges
    inside = np.isin(ends[:, 0], extent) & np.isin(ends[:, 1], intent)
    if not network.directed or context.reflexive:
        inside |= np.isin(ends[:, 1], extent) & np.isin(ends[:, 0], intent)
    return Style(
        colours=dict.fromkeys(red, palette.BICLIQUE),
        links=dict.fromkeys(map(tuple, ends[inside].tolist()), palette.BICLIQUE),
        focus=red,
        meaning="The nodes and ties of one concept stand out.",
    )


def nodes_beside(network: Network, style: Style, whole: int = 80) -> int:
    """How many nodes a small drawing shows: all if they are few, else the focus and a few more."""
    return whole if len(network) <= whole else min(len(style.focus or ()) + 16, whole)


def network_scene(
    network: Network,
    style: Style | None = None,
    selected: int | None = None,
    most: int = MOST_NODES,
    nodes: Sequence[int] | None = None,
    part: str = "",
    places: Places | None = None,
    aspect: float = SCREEN,
) -> Scene:
    """Dot ids are node indices, as text. At most `most` nodes are drawn, and the note says which.

    Pass the same `nodes`, from `shown_nodes`, to give several drawings one layout, and say in
    `part` which they are. With `places`, from `node_places`, the nodes that have one are drawn
    there, so that several versions of a network hold still.
    """
    style, fixed = style or Style(), {}
    if places is not None:
        keys = enumerate(zip(network.mode.tolist(), network.names, strict=True))
        fixed = {node: places[key] for node, key in keys if key in places}
        nodes = list(fixed)
    elif nodes is None:
        around = [*([] if selected is None else [selected]), *(style.focus or ())]
        nodes = shown_nodes(network, around, most)
        part = part or ("the marked part" if style.focus else part_name(network, selected))
    place, rows = _ties_among(network, nodes)
    if places is None:
        spots = network_layout(len(nodes), place[network.edges[rows]], aspect)
        frame = frame_of(network, nodes)
    else:
        spots = np.array(list(fixed.values())).reshape(-1, 2)
        frame = f"places-{hash(tuple(places.values())) % 16**8:x}"
    links = tie_links(network, rows, place, style.links or {}, dimmed=style.focus is not None)
    modes = [
        Key(noun.many, colour, shape, italic=shape == MODE_SHAPES[1])
        for noun, colour, shape in zip(network.mode_nouns, MODE_COLOURS, MODE_SHAPES, strict=False)
    ]
    legend = style.legend if style.legend is not None else modes if network.modes else []
    sized = "Larger nodes have more neighbours." if style.sizes is None else ""
    crowd = len(nodes) if places is None else len(places)
    return Scene(
        _dots(network, nodes, spots, style, selected, crowd),
        links,
        frame,
        legend=[*legend, *tie_keys(network)],
        note=_cut_note(network, len(nodes), len(links), len(rows), part),
        description=f"Drawing of {network.caption}",
        bounds=_bounds(places) if places else None,
        caption=network_caption(network),
        meaning=" ".join(filter(None, [style.meaning, sized, tie_sentence(network)])),
    )


def frame_of(network: Network, nodes: Sequence[int]) -> str:
    """The name of these nodes' layout, under which their dragged positions are kept."""
    return f"network-{network.outline[:8]}-{hash(tuple(nodes)) % 16**6:x}"


def network_caption(network: Network, *notes: str) -> str:
    """The title, the steps and the cautions, which every exported drawing carries."""
    return " ".join(dict.fromkeys([f"{network.caption.rstrip('.')}.", *network.cautions, *notes]))


def node_places(network: Network, around: Sequence[int] = (), most: int = MOST_NODES) -> Places:
    """Where `network_scene` puts the nodes, to draw other versions of the network in that layout.

    >>> whole = Network.build("undirected", "abc", [(0, 1), (1, 2)])
    >>> later = Network.build("undirected", "cb", [(0, 1)])
    >>> places = node_places(whole)
    >>> dot = network_scene(later, places=places).dots[0]
    >>> (dot.x, dot.y) == places[1, "c"]
    True
    """
    nodes = shown_nodes(network, around, most)
    place, rows = _ties_among(network, nodes)
    spots = network_layout(len(nodes), place[network.edges[rows]]).round(4).tolist()
    return {
        (network.mode.item(node), network.names[node]): (x, y)
        for node, (x, y) in zip(nodes, spots, strict=True)
    }


def _ties_among(network: Network, nodes: Sequence[int]) -> tuple[np.ndarray, np.ndarray]:
    """Each node's place among `nodes` or −1, and the rows of the edges that join two of them."""
    place = np.full(len(network), -1)
    place[list(nodes)] = np.arange(len(nodes))
    shown = place >= 0
    return place, np.flatnonzero(shown[network.edges[:, 0]] & shown[network.edges[:, 1]])


def _bounds(places: Places) -> list[list[float]]:
    return [[min(axis), max(axis)] for axis in zip(*places.values(), strict=True)]


def _cut_note(network: Network, nodes: int, links: int, ties: int, part: str) -> str:
    some = f"{nodes:,} of {len(network):,} nodes"
    if nodes < len(network):
        thinned = f", with {links:,} of their {ties:,} ties" if links < ties else ""
        return f"Showing {f'{part}: ' if part else ''}{some}{thinned}."
    return f"Showing {links:,} of {ties:,} ties." if links < ties else ""


def _nodes(behind: np.ndarray | None, members: Sequence[int]) -> list[int]:
    return [] if behind is None else behind[list(members)].tolist()


def _by_node(values: Mapping[int, str] | Sequence[str] | None, node: int) -> str | None:
    if values is None:
        return None
    return values.get(node) if isinstance(values, Mapping) else values[node]


def _dots(
    network: Network,
    nodes: Sequence[int],
    places: np.ndarray,
    style: Style,
    selected: int | None,
    crowd: int,
) -> list[Dot]:
    degree = np.diff(network.symmetric.indptr)
    sizes = degree / degree.max(initial=1) if style.sizes is None else style.sizes
    unit = float(np.clip(45 / np.sqrt(max(crowd, 1)), 2.6, 7.5))
    least, gain = (0.8, 0.55) if style.sizes is None else (0.45, 1.5)
    focus = None if style.focus is None else set(style.focus)
    dots = []
    for node, (x, y) in zip(nodes, places.round(4).tolist(), strict=True):
        mode, size = network.mode[node] - 1, float(sizes[node])
        chosen, focused = node == selected, focus is not None and node in focus
        name = network.names[node]
        label = Label([shorten(name)], bold=chosen, italic=bool(mode), whole=name)
        label.priority = 5 * chosen + 2 * focused + size
        ties = f"{degree[node]:,} {'neighbour' if degree[node] == 1 else 'neighbours'}"
        dots.append(
            Dot(
                str(node),
                x,
                y,
                radius=round(unit * (least + gain * size**0.5), 1),
                colour=_by_node(style.colours, node) or MODE_COLOURS[mode],
                shape=(style.shapes or {}).get(node, MODE_SHAPES[mode]),
                labels=[label],
                tooltip=f"{network.labels[node]}\n{_by_node(style.details, node) or ties}",
                ring=palette.SELECTED_NODE if chosen else _by_node(style.rings, node),
                faded=focus is not None and not focused and not chosen,
            )
        )
    return dots
