"""`draw_network`: a network as a figure, sized, coloured and named by importance."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, zip_longest
from typing import Any, Unpack

import numpy as np

from fcaviz._base.arguments import check_names
from fcaviz._base.progress import Progress
from fcaviz.analysis.centrality.measure import Scores
from fcaviz.analysis.centrality.options import OPTIONS, OptionKeywords, Options, checked_options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES, resolve
from fcaviz.draw import palette
from fcaviz.draw.network.layout import SCREEN
from fcaviz.draw.network.network_scene import (
    MODE_COLOURS,
    MODE_SHAPES,
    Style,
    frame_of,
    network_scene,
    tie_keys,
    tie_sentence,
)
from fcaviz.draw.network.part import MOST_NODES, part_name, shown_nodes
from fcaviz.draw.network.styling import (
    Colouring,
    Sizing,
    coloured_groups,
    colouring_by,
    column_named,
    numeric_columns,
    radius_scale,
    score_colours,
    shown_value,
)
from fcaviz.draw.paper.figure import Figure, make_figure
from fcaviz.draw.paper.lettering import NAMED
from fcaviz.draw.paper.sheet import DEFAULT_WIDTH, PAPER, Dragged, check_count, name_tuple, paper_of
from fcaviz.draw.scene import Key, Scene, dragged_in
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.wording import name_list

# A network as a figure: sized, coloured and named by importance, with its legend and caption.

WHOLE_UP_TO, PART = 2500, 300  # nodes
PANEL_WHOLE_UP_TO, PANEL_PART, PANEL_NAMED = 250, 120, 3


@dataclass(frozen=True)
class Portrait:
    """The choices of `draw_network`. `dragged` is a workspace's `positions`, and `places` has
    positions by node, with y upwards. Unless `sized`, the sizings only say whom to name.
    """

    label: int | None = None
    width: str = DEFAULT_WIDTH
    greyscale: bool = False
    selected: tuple[int, ...] = ()
    most: int | None = None
    sized: bool = True
    dragged: Mapping[str, Mapping[str, Sequence[float]]] = field(default_factory=dict)
    places: Mapping[int, tuple[float, float]] = field(default_factory=dict)


def network_figure(
    network: Network, sizings: Sequence[Sizing], colouring: Colouring | None, wanted: Portrait
) -> Figure:
    """One drawing for each sizing, on one layout."""
    panels = len(sizings) > 1
    count = wanted.label if wanted.label is not None else PANEL_NAMED if panels else NAMED
    leaders = [sizing.leaders(count) for sizing in sizings]
    nodes, part = _part(network, sizings, count, wanted)
    base = _layout(network, nodes, part, colouring, wanted)
    scenes = [
        _panel(base, sizing, {*chain(*own)}, colouring, wanted, panels)
        for sizing, own in zip(sizings, leaders, strict=True)
    ]
    absent = sorted({*chain(*chain(*leaders))} - {*nodes})
    remarks = [note for sizing in sizings for note in sizing.notes]
    if absent:
        names = name_list([network.labels[node] for node in absent])
        remarks.append(f"The part that is drawn lacks these leaders: {names}.")
    figure = make_figure(scenes, [], wanted.width, wanted.greyscale, dict.fromkeys(remarks))
    sentences = [
        f"{network.caption.rstrip('.')}: {network.size_text}.",
        base.note,
        _meaning(network, sizings, colouring, wanted),
        *dict.fromkeys(said for sizing in sizings for said in sizing.options),
        tie_sentence(network),
        _naming(network, sizings, count, bool(absent or figure.sheet.missed)),
        _ringed(network, wanted.selected),
        *network.cautions,
    ]
    return replace(figure, caption=" ".join(filter(None, sentences)))


def _part(
    network: Network, sizings: Sequence[Sizing], count: int, wanted: Portrait
) -> tuple[list[int], str]:
    """The nodes to draw. Once the part on the page has been arranged by hand, it is that one."""
    if wanted.most is None and len(network) > MOST_NODES and wanted.dragged:
        for centre in (wanted.selected[:1], ()):
            if frame_of(network, nodes := shown_nodes(network, centre)) in wanted.dragged:
                return nodes, part_name(network, next(iter(centre), None))
    whole, most = (PANEL_WHOLE_UP_TO, PANEL_PART) if len(sizings) > 1 else (WHOLE_UP_TO, PART)
    most = wanted.most or (whole if len(network) <= whole or wanted.places else most)
    ranked = zip_longest(*chain(*(sizing.leaders(max(count, NAMED)) for sizing in sizings)))
    around = [*wanted.selected, *(node for row in ranked for node in row if node is not None)]
    return shown_nodes(
        network, list(dict.fromkeys(around))[:most], most
    ), "the part around the leaders"


def _layout(
    network: Network, nodes: list[int], part: str, colouring: Colouring | None, wanted: Portrait
) -> Scene:
    rings = dict.fromkeys(wanted.selected, palette.SELECTED_NODE)
    style = Style(colours=colouring.colours if colouring else None, rings=rings)
    if wanted.places:
        spots = np.array([wanted.places[node] for node in nodes], dtype=float) * (1, -1)
        spots = (spots - spots.min(axis=0)) / (np.ptp(spots, axis=0).max() or 1)
        keys = [(network.mode.item(node), network.names[node]) for node in nodes]
        places = dict(zip(keys, map(tuple, spots.tolist()), strict=True))
        return network_scene(network, style, part=part, places=places)
    paper, dragged = paper_of(wanted.width), dragged_in(frame_of(network, nodes), wanted.dragged)
    aspect = SCREEN if dragged else paper.width / paper.usual  # they were dragged on a screen
    scene = network_scene(network, style, nodes=nodes, part=part, aspect=aspect)
    scene.move(dragged)
    return scene


def _panel(
    base: Scene,
    sizing: Sizing,
    leaders: set[int],
    colouring: Colouring | None,
    wanted: Portrait,
    panels: bool,
) -> Scene:
    network, nodes = sizing.network, [int(dot.id) for dot in base.dots]
    shares = sizing.shares if wanted.sized else np.full(len(network), 0.1)
    radius, shades = radius_scale(shares[nodes]), score_colours(sizing)[0]
    dots = []
    for node, dot in zip(nodes, base.dots, strict=True):
        chosen = node in wanted.selected
        needed = chosen or node in leaders
        label = replace(dot.labels[0], bold=chosen, needed=needed)
        label.priority = 5 * chosen + 3 * needed + sizing.shares.item(node)
        filling = bool(leaders) and not panels
        colour = shades[node] if panels and not colouring else dot.colour
        labels = [label] if needed or filling else []
        dots.append(replace(dot, radius=radius(shares[node]), colour=colour, labels=labels))

    keys = []
    for mode, noun in enumerate(network.mode_nouns, 1):
        fill = MODE_COLOURS[mode - 1] if not colouring and not panels else PAPER
        fill = palette.MUTED if colouring and mode in colouring.blank else fill
        shape, samples = (
            MODE_SHAPES[mode - 1],
            sizing.samples(mode) if wanted.sized and not panels else [],
        )
        heading = f"{sizing.name}, {noun.many}" if network.modes else sizing.name
        keys += [Key(text, fill, shape, heading, radius(share)) for share, text in samples]
        keys += (
            [Key(noun.many, fill, shape, italic=mode == 2)] if network.modes and not samples else []
        )
    if panels:
        ends = [PAPER] * 2 if colouring else [key.colour for key in score_colours(sizing)[1]]
        keys.append(Key("lowest", ends[0], heading="Score", size=radius(0)))
        keys.append(Key("highest", ends[1], heading="Score", size=radius(1)))
    if colouring:
        shape = MODE_SHAPES[1 in colouring.blank]
        present = {dot.colour for dot in dots}
        ramp = not {key.colour for key in colouring.keys} & {*palette.CATEGORIES}
        keys += [replace(k, shape=shape) for k in colouring.keys if ramp or k.colour in present]
    title = sizing.title if panels else ""
    return replace(base, dots=dots, legend=[*keys, *tie_keys(network)], title=title)


def _meaning(
    network: Network, sizings: Sequence[Sizing], colouring: Colouring | None, wanted: Portrait
) -> str:
    said = []
    if network.modes:
        said.append("Circles are {} and squares {}.".format(*(n.many for n in network.mode_nouns)))
    apart = ", scaled within each mode" if network.modes else ""
    if len(sizings) > 1:
        what = "size shows" if colouring else "size and shade show"
        said.append(
            f"Node {what} {name_list([s.title for s in sizings], 20)}, one per panel{apart}."
        )
    elif wanted.sized:
        said.append(f"Node size shows {sizings[0].title}{apart}.")
        if np.isnan(sizings[0].merits).any():
            said.append("The smallest nodes have the lowest or no value.")
    if colouring:
        said.append(f"{'Fill' if wanted.greyscale else 'Colour'} shows {colouring.meaning}.")
    return " ".join(said)


def _naming(network: Network, sizings: Sequence[Sizing], count: int, lacking: bool) -> str:
    if not count or (count >= max(map(len, network.mode_ranges)) and not lacking):
        return ""
    who = f"top {count:,}{' of each mode' if network.modes else ''}"
    if len(sizings) > 1:
        cut = " Of those who share the last of these ranks, some are not named."
        cut = cut if any(_unnamed_equals(sizing, count) for sizing in sizings) else ""
        return f"Each panel names its {who}{', where there is room' if lacking else ''}.{cut}"
    who = f"The {who} by {sizings[0].name} are named in black"
    if lacking:
        return f"{who}, where there is room."
    if unnamed := _unnamed_equals(sizings[0], count):
        return f"{who}, but not {unnamed:,} more whose value equals the last one's."
    more = any(len(own) > count for own in sizings[0].leaders(count))
    return f"{who}{', as are any with an equal value' if more else ''}."


def _unnamed_equals(sizing: Sizing, count: int) -> int:
    modes = zip(sizing.network.mode_ranges, sizing.leaders(count), strict=True)
    return sum(
        int((sizing.merits[nodes.start : nodes.stop] >= sizing.merits[own[-1]]).sum()) - len(own)
        for nodes, own in modes
        if own
    )


def _ringed(network: Network, selected: Sequence[int]) -> str:
    names = name_list([network.labels[node] for node in selected])
    return f"A ring marks {names}." if selected else ""


# `draw_network`.

MOST_ASKED_NODES, MOST_PANELS = 2 * WHOLE_UP_TO, 16


def draw_network(
    network: Network,
    size: str | Iterable[str] | None = "degree",
    colour: str | None = None,
    label: int | None = None,
    *,
    color: str | None = None,
    group_colours: Mapping[Any, str] | None = None,
    width: str = DEFAULT_WIDTH,
    greyscale: bool = False,
    select: str | int | Iterable[str | int] | None = None,
    most: int | None = None,
    positions: Mapping[Any, Any] | None = None,
    title: str | None = None,
    exact: bool | None = None,
    seed: int = 0,
    progress: Progress | None = None,
    **options: Unpack[OptionKeywords],
) -> Figure:
    """Draw the network for a paper or a slide, with a legend and a caption.

    Parameters
    ----------
    network : Network, networkx graph, DataFrame or path
    size : str, list of str or None, default "degree"
        A measure of `rank_nodes`, or a numeric attribute. Several give a panel each, on one
        layout. With None or "none", all nodes have one size, and are named by degree.
    colour, color : str, optional
        An attribute; "community" for those of `find_structures`; or "louvain". By default
        colour tells the modes apart.
    group_colours : dict, optional
        Colours for values of that attribute, as in {"Republican": "red", "Democrat": "#2B83C6"}.
    label : int, optional
        How many of the top nodes of each mode are always named, with leader lines where needed:
        10, or 3 in each of several panels. Others are named where there is room, unless it is 0.
    width : {"two-column", "one-column", "slide"}
        174 mm with 8 pt text, 84 mm with 7 pt, or a 16:9 slide with 14 pt.
    greyscale : bool
    select : str or list of str, optional
        Nodes to ring and name.
    most : int, optional
        Draw at most so many nodes, up to 5,000: the leaders and those around them. By default a
        network is drawn whole up to 2,500 nodes, and else at most 300 are.
    positions : dict, optional
        (x, y) for every node, by name, as the layouts of networkx give them.
    title : str, optional
        The network's name in the caption, in place of the file's.
    exact, seed
        As for `rank_nodes`.
    progress : Progress, optional
    **options
        As for `rank_nodes`.

    Returns
    -------
    Figure
        Its `save` writes SVG, PDF, PNG, TikZ or HTML.

    Notes
    -----
    A node's area grows evenly from the lowest to the highest score of its mode. Mode 1 has
    circles and mode 2 squares. Ties are wider if they weigh more, and dashed if negative. Each
    component is laid out by stress majorisation [1]_, and the components are then packed.

    References
    ----------
    .. [1] E. R. Gansner, Y. Koren and S. North. Graph drawing by stress majorization.
       Graph Drawing 2004, 239–250.

    Examples
    --------
    >>> import fcaviz
    >>> network = fcaviz.read_network("sample_data/covid.csv")
    >>> figure = fcaviz.draw_network(network, size="crossface", label=2, width="one-column")
    >>> "Node size shows Cross-face." in figure.caption
    True
    >>> figure.save("covid.pdf")  # doctest: +SKIP
    """
    paper_of(width)
    check_count(label, "The number of labels", 0)
    check_count(most, "The number of nodes to draw", 1, MOST_ASKED_NODES)
    chosen = checked_options(network, exact=exact, seed=seed, **options)
    if not len(network):
        raise InputError("The network has no nodes to draw.")
    names = size_names(network, size)
    wanted = Portrait(
        label, width, bool(greyscale), nodes_named(network, select), most, sized=bool(names)
    )
    if isinstance(positions, Dragged):
        wanted = replace(wanted, dragged=positions)
    elif positions is not None:
        wanted = replace(wanted, places=_places(network, positions))
    by = colour if color is None else color
    own = _own_colours(network, by, group_colours) if group_colours else None
    colouring = None if by is None else colouring_by(network, by, seed, progress, own)
    names = names or ["degree"]
    scores = score_nodes(network, [name for name in names if name in MEASURES], chosen, progress)
    sizings = sizings_of(network, names, scores, chosen)
    if progress:
        progress.start("Drawing")
    return network_figure(network.titled(title), sizings, colouring, wanted)


def _own_colours(network: Network, by: str | None, given: Mapping[Any, str]) -> dict[str, str]:
    from matplotlib.colors import is_color_like, to_hex

    column = None if by is None else column_named(network.attributes.columns, by)
    groups = [] if column is None else list(map(shown_value, coloured_groups(network, column)))
    if not groups:
        raise InputError("To give groups their colours, colour by an attribute that makes groups.")
    check_names(list(map(shown_value, given)), groups, "group")
    for colour in given.values():
        if not is_color_like(colour):
            raise InputError(f"{colour!r} is no colour: give a name such as red, or as in #2B83C6.")
    return {shown_value(group): to_hex(colour) for group, colour in given.items()}


def size_names(network: Network, size: str | Iterable[str] | None) -> list[str]:
    """Keys of measures, and titles of attributes."""
    columns, names = numeric_columns(network), []
    if isinstance(size, str) and size not in columns:
        size = [] if size.lower() == "none" else [name.strip() for name in size.split(",")]
    for name in name_tuple(size):
        try:
            names += [name] if name in columns else resolve([name])
        except InputError:
            if (column := column_named(columns, name)) is None:
                raise InputError(
                    f"There is no measure or numeric attribute {name!r} to size by: "
                    f"choose from {', '.join([*MEASURES, *columns])}."
                ) from None
            names.append(column)
    if len(set(names)) > MOST_PANELS:
        raise InputError(f"A figure holds at most {MOST_PANELS} panels.")
    return list(dict.fromkeys(names))


def sizings_of(
    network: Network,
    names: Iterable[str],
    scores: Mapping[str, Scores],
    options: Options | Mapping[str, Options],
) -> list[Sizing]:
    """`options` gave the `scores`: all of them, or each its own."""
    used = {one.measure.key: one for one in Record.of("", network, scores, options).used}

    def scored(key: str) -> Sizing:
        said = [text for option in OPTIONS.values() for text in option.in_caption([used[key]])]
        return replace(Sizing.of_scores(network, key, scores[key]), options=tuple(said))

    sizings = [
        scored(name) if name in MEASURES else Sizing.of_attribute(network, name) for name in names
    ]
    for sizing in sizings:
        if np.isnan(sizing.merits).all():
            raise InputError(next(iter(sizing.notes), f"No node has a value of {sizing.name!r}."))
    return sizings


def nodes_named(network: Network, names: Any) -> tuple[int, ...]:
    known = {label: node for node, label in enumerate(network.labels)}
    found = (known[name] if name in known else network.index(name) for name in name_tuple(names))
    return tuple(dict.fromkeys(found))


def _places(network: Network, positions: Mapping[Any, Any]) -> dict[int, tuple[float, float]]:
    if not isinstance(positions, Mapping):
        raise InputError("The positions must be a dict from each node's name to its (x, y).")
    given, places = {str(name): place for name, place in positions.items()}, {}
    for node, (name, label) in enumerate(zip(network.names, network.labels, strict=True)):
        try:
            x, y = np.asarray_chkfinite(given.get(label, given.get(name)), dtype=float).tolist()
        except (TypeError, ValueError):
            raise InputError(f"The positions have no (x, y) for the node {label!r}.") from None
        places[node] = x, y
    return places
