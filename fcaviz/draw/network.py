"""A network as a scene: modes differ in shape and colour, and the selected biclique is red."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from fcaviz.draw import palette
from fcaviz.draw.network_layout import network_layout
from fcaviz.draw.scene import Dot, Key, Label, Link, Scene, Shape, shorten
from fcaviz.fca.context import Concept, Context, gather
from fcaviz.network import Network

MOST_NODES = 600
MOST_LINKS = 4000
MODE_SHAPES: tuple[Shape, Shape] = ("circle", "square")
MODE_COLOURS = (palette.MODE_1, palette.MODE_2)


@dataclass(frozen=True)
class Style:
    """How a page marks nodes, by their index. All of it is optional.

    `sizes` has a share from 0 to 1 for every node. Nodes outside `focus` fade, and a large
    network is cut down around it. `links` colours ties, given as (source, target). `details`
    adds a line to a node's tooltip. A `legend` replaces that of the modes.
    """

    colours: Mapping[int, str] | Sequence[str] | None = None
    sizes: np.ndarray | None = None
    shapes: Mapping[int, Shape] | None = None
    rings: Mapping[int, str] | None = None
    links: Mapping[tuple[int, int], str] | None = None
    focus: Sequence[int] | None = None
    details: Mapping[int, str] | Sequence[str] | None = None
    legend: Sequence[Key] | None = None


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
) -> Scene:
    """Dot ids are node indices, as text. At most `most` nodes are drawn, and the note says so.

    Pass the same `nodes`, from `shown_nodes`, to give several drawings one layout.
    """
    style = style or Style()
    if nodes is None:
        around = [*([] if selected is None else [selected]), *(style.focus or ())]
        nodes = shown_nodes(network, around, most)
    place = np.full(len(network), -1)
    place[list(nodes)] = np.arange(len(nodes))
    kept = (place[network.edges] >= 0).all(axis=1)
    ties = network.edges[kept]
    links = _links(network, ties, place, style)
    cuts = []
    if len(nodes) < len(network):
        cuts.append(f"{len(nodes):,} of {len(network):,} nodes")
    if len(links) < len(network.edges):
        cuts.append(f"{len(links):,} of {len(network.edges):,} ties")
    modes = [
        Key(noun.many, colour, shape)
        for noun, colour, shape in zip(network.mode_nouns, MODE_COLOURS, MODE_SHAPES, strict=False)
    ]
    return Scene(
        _dots(network, nodes, network_layout(len(nodes), place[ties]), style, selected),
        links,
        frame=f"network-{network.fingerprint[:8]}-{hash(tuple(nodes)) % 16**6:x}",
        legend=list(style.legend) if style.legend is not None else modes if network.modes else [],
        note=f"Showing {' and '.join(cuts)}." if cuts else "",
        description=f"Drawing of {network.title}",
    )


def shown_nodes(network: Network, around: Iterable[int] = (), most: int = MOST_NODES) -> list[int]:
    """All nodes if they fit; else `around`, and from there the best-connected neighbours."""
    if len(network) <= most:
        return list(range(len(network)))
    degree = np.diff(network.symmetric.indptr)
    shown = np.zeros(len(network), dtype=bool)
    ring = np.array(list(dict.fromkeys(around))[:most], dtype=np.int64)
    shown[ring] = True
    while (room := most - int(shown.sum())) > 0:
        ring = np.unique(gather(network.symmetric, ring))
        ring = ring[~shown[ring]]
        if not len(ring):
            ring = np.array([np.where(shown, -1, degree).argmax()])
        ring = ring[np.argsort(-degree[ring], kind="stable")[:room]]
        shown[ring] = True
    return np.flatnonzero(shown).tolist()


def _nodes(behind: np.ndarray | None, members: Sequence[int]) -> list[int]:
    return [] if behind is None else behind[list(members)].tolist()


def _by_node(values: Mapping[int, str] | Sequence[str] | None, node: int) -> str | None:
    if values is None:
        return None
    return values.get(node) if isinstance(values, Mapping) else values[node]


def _dots(
    network: Network, nodes: Sequence[int], places: np.ndarray, style: Style, selected: int | None
) -> list[Dot]:
    degree = np.diff(network.symmetric.indptr)
    sizes = degree / max(degree.max(), 1) if style.sizes is None else style.sizes
    unit = float(np.clip(45 / np.sqrt(len(nodes)), 2.6, 7.5))
    least, gain = (0.8, 0.55) if style.sizes is None else (0.45, 1.5)
    focus = None if style.focus is None else set(style.focus)
    dots = []
    for node, (x, y) in zip(nodes, places.round(4).tolist(), strict=True):
        mode, size = network.mode[node] - 1, float(sizes[node])
        chosen, focused = node == selected, focus is not None and node in focus
        name = [shorten(network.names[node])]
        ties = f"{degree[node]:,} {'neighbour' if degree[node] == 1 else 'neighbours'}"
        dots.append(
            Dot(
                str(node),
                x,
                y,
                radius=round(unit * (least + gain * size**0.5), 1),
                colour=_by_node(style.colours, node) or MODE_COLOURS[mode],
                shape=(style.shapes or {}).get(node, MODE_SHAPES[mode]),
                labels=[Label(name, priority=5 * chosen + 2 * focused + size, bold=chosen)],
                tooltip=f"{network.labels[node]}\n{_by_node(style.details, node) or ties}",
                ring=palette.SELECTED_NODE if chosen else _by_node(style.rings, node),
                faded=focus is not None and not focused and not chosen,
            )
        )
    return dots


def _links(network: Network, ties: np.ndarray, place: np.ndarray, style: Style) -> list[Link]:
    marked = style.links or {}
    opacity = float(np.clip(9 / np.sqrt(min(len(ties), MOST_LINKS) + 1), 0.16, 0.7))
    opacity = round(opacity if style.focus is None else opacity / 2.2, 2)
    plain, coloured = [], []
    for (u, v), (a, b) in zip(ties.tolist(), place[ties].tolist(), strict=True):
        colour = marked.get((u, v)) or (None if network.directed else marked.get((v, u)))
        if colour:
            coloured.append(Link(a, b, colour, 1.8, 0.9, arrow=network.directed))
        else:
            plain.append(Link(a, b, opacity=opacity, arrow=network.directed))
    if len(coloured) > 150:
        for link in coloured:
            link.width, link.opacity = (
                1,
                round(float(np.clip(8 / len(coloured) ** 0.5, 0.12, 0.45)), 2),
            )
    coloured = _thinned(coloured, MOST_LINKS)
    return _thinned(plain, MOST_LINKS - len(coloured)) + coloured


def _thinned(links: list[Link], most: int) -> list[Link]:
    if len(links) <= most:
        return links
    return [links[i] for i in np.linspace(0, len(links) - 1, most).astype(int)]
