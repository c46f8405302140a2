"""Results drawn on the network: key structures, a core, and an outbreak."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, combinations, product, zip_longest
from typing import cast

import numpy as np
import pandas as pd

from fcaviz.analysis.spreading.outbreak import NEVER, Outbreak
from fcaviz.analysis.structures.descriptions import ABOUT
from fcaviz.analysis.structures.key_structures import (
    Find,
    Kind,
    Structures,
    home_communities,
    membership,
    most_typical,
)
from fcaviz.draw import palette
from fcaviz.draw.network.network_scene import MOST_LINKS, Style, network_scene
from fcaviz.draw.network.part import MOST_NODES, nodes_around, part_name, shown_nodes
from fcaviz.draw.scene import Key, Scene, Shape
from fcaviz.network import Network

# Key structures on the network.

SAMPLED = 12  # members of a find, where not all finds can be drawn
CUTTING, LOCAL = palette.MODE_2, palette.MODE_1


def group_colour(place: int) -> str:
    return palette.CATEGORIES[place % len(palette.CATEGORIES)]


def cutting_colour(find: Find) -> str:
    return CUTTING if find.disconnects else LOCAL


def structures_scene(
    structures: Structures,
    kind: Kind,
    chosen: int | None = None,
    node: int | None = None,
    most: int = MOST_NODES,
) -> Scene:
    """Every find of a kind in colour. The `chosen` one stands out, with its concept in red."""
    network, finds = structures.network, structures.of(kind)
    focus = None if chosen is None else _reach(structures, kind, finds[chosen])
    noun, marked = ABOUT[kind].noun, focus or _samples(structures, kind, most // 6)
    nodes = nodes_around(network, [*([] if node is None else [node]), *marked], most)
    part = f"the part around the first {noun.many}" if finds else part_name(network, node)
    if focus:
        part = f"the part around this {noun.one}"
        part = part if len(focus) <= most else f"the best-connected part of this {noun.one}"
    marking = _cutting_style if kind in ("bridges", "spanners") else _group_style
    style = marking(structures, kind, set(nodes))
    if chosen is not None:
        style = _with_chosen(style, kind, chosen, finds[chosen], set(focus or ()) & set(nodes))
    marked_text = f"the {noun.many}" if chosen is None else f"one of the {noun.many}"
    style = replace(style, meaning=f"The drawing marks {marked_text}.")
    return network_scene(network, style, node, nodes=nodes, part=part)


def _samples(structures: Structures, kind: Kind, most: int) -> list[int]:
    """The most typical members of each of the first finds."""
    members: dict[int, None] = {}
    for find in structures.of(kind)[:most]:
        best = most_typical(structures.network, find.nodes)[:SAMPLED]
        if len(members) + len(best) > most:
            break
        members |= dict.fromkeys(best)
    return list(members)


def _reach(structures: Structures, kind: Kind, find: Find) -> list[int]:
    if kind != "spanners":
        return list(find.nodes)
    return [*find.nodes, *structures.network.symmetric[[find.nodes[0]]].indices.tolist()]


def _with_chosen(style: Style, kind: Kind, chosen: int, find: Find, focus: set[int]) -> Style:
    colour = group_colour(chosen) if kind == "communities" else palette.BICLIQUE
    ties = product(find.nodes, focus) if kind == "spanners" else combinations(focus, 2)
    name = f"the selected {ABOUT[kind].noun.one}"
    return Style(
        colours={**cast(dict, style.colours), **dict.fromkeys(find.nodes, colour)},
        shapes=style.shapes,
        links=dict.fromkeys(ties, colour),
        focus=list(focus),
        details=style.details,
        legend=[Key(name, colour), *(key for key in style.legend or () if key.shape == "diamond")],
    )


def _group_style(structures: Structures, kind: Kind, shown: set[int]) -> Style:
    network, groups = structures.network, [find.nodes for find in structures.of(kind)]
    member, noun = membership(groups, len(network)), ABOUT[kind].noun
    times = np.diff(member.indptr)
    if kind == "communities":
        home = home_communities(network, groups)
    else:  # the largest clique of each
        home = np.append(member.indices, -1)[np.where(times > 0, member.indptr[:-1], -1)]
    held = {
        node: set(member.indices[member.indptr[node] : member.indptr[node + 1]].tolist())
        for node in shown
    }
    ties = network.edges[np.isin(network.edges, list(shown)).all(axis=1)].tolist()
    shared = {(u, v): held[u] & held[v] for u, v in ties}
    legend = [Key(f"{noun.one} {n + 1}", group_colour(n)) for n in range(len(groups))[:5]]
    if len(groups) > 5:
        repeat = "; colours repeat" if len(groups) > len(palette.CATEGORIES) else ""
        legend = [Key(f"a colour per {noun.one}{repeat}", group_colour(0))]
    if (times > 1).any():
        legend.append(Key("in several", palette.MUTED, "diamond"))
    if (times == 0).any():
        legend.append(Key("in none", palette.MUTED))
    return Style(
        colours={n: group_colour(home[n]) if times[n] else palette.MUTED for n in shown},
        shapes={node: "diamond" for node in shown if times[node] > 1},
        links={tie: group_colour(min(both)) for tie, both in shared.items() if both},
        details={node: f"in {noun.count(times[node])}" for node in shown},
        legend=legend,
    )


def _cutting_style(structures: Structures, kind: Kind, shown: set[int]) -> Style:
    finds = [find for find in reversed(structures.of(kind)) if shown.issuperset(find.nodes)]
    colour = {find.nodes: cutting_colour(find) for find in finds}
    marked = {node: colour[find.nodes] for find in finds for node in find.nodes}
    name, bridges = ABOUT[kind].noun.one, kind == "bridges"
    return Style(
        colours=dict.fromkeys(shown, palette.MUTED) | marked,
        shapes={} if bridges else {f.nodes[0]: "square" for f in finds if f.disconnects},
        links={(nodes[0], nodes[1]): shade for nodes, shade in colour.items() if bridges},
        legend=[
            Key(f"{name} that disconnects", CUTTING, "line" if bridges else "square"),
            Key(f"other {name}", LOCAL, "line" if bridges else "circle"),
        ],
    )


# A core on the network, and the sizes of all cores.

TIE = palette.CATEGORIES[-1]
# By whether a node sends, and whether it receives.
LOOKS: dict[tuple[bool, bool], tuple[str, str, Shape]] = {
    (True, False): ("sender", palette.MODE_1, "circle"),
    (False, True): ("receiver", palette.MODE_2, "square"),
    (True, True): ("in both roles", palette.HIGHLIGHT, "diamond"),
}


def core_scene(
    network: Network,
    senders: Sequence[int],
    receivers: Sequence[int],
    node: int | None = None,
    by_role: bool = False,
    most: int = MOST_NODES,
) -> Scene:
    """The core in its network; or, `by_role`, alone with senders left and receivers right."""
    sending, receiving = set(senders), set(receivers)
    members = sorted(sending | receiving)
    arcs = np.column_stack(network.adjacency.nonzero())
    arcs = arcs[np.isin(arcs[:, 0], senders) & np.isin(arcs[:, 1], receivers)]
    by_role = by_role and bool(members)
    if len(members) > most:
        own = node in sending or node in receiving
        nodes = shown_nodes(network, [node] if node is not None and own else [], most, arcs)
        part = part_name(network, node if own else None, " of the core")
    elif by_role:
        nodes, part = members, "the core alone"
    else:
        nodes = nodes_around(network, [*([] if node is None else [node]), *members], most)
        part = "the core and its surroundings" if members else part_name(network, node)
    roles = {n: (n in sending, n in receiving) for n in nodes if n in sending or n in receiving}
    names = {role: look[0] for role, look in LOOKS.items() if role in roles.values()}
    if network.modes:
        names = {role: network.mode_nouns[role[1]].one for role in names}
    outside = [Key("outside the core", palette.MUTED)] if any(n not in roles for n in nodes) else []
    style = Style(
        colours={n: LOOKS[roles[n]][1] if n in roles else palette.MUTED for n in nodes},
        shapes={n: LOOKS[roles[n]][2] for n in nodes if n in roles},
        links=dict.fromkeys(map(tuple, arcs[np.isin(arcs, nodes).all(axis=1)].tolist()), TIE),
        focus=list(roles),
        details=_traits(network, nodes),
        legend=[Key(name, *LOOKS[role][1:]) for role, name in names.items()] + outside,
        meaning=f"The drawing marks a core of {len(members):,} nodes.",
    )
    scene = network_scene(network, style, node, nodes=nodes, part=part)
    if by_role:
        _arrange(scene, [roles[n] for n in nodes])
        scene.frame += f"-roles-{hash(tuple(senders)) % 16**6:x}"
        scene.links = [link for link in scene.links if link.colour == TIE]
        if len(nodes) == len(members) and len(scene.links) < MOST_LINKS:
            scene.note = ""
    return scene


def _traits(network: Network, nodes: Sequence[int]) -> dict[int, str]:
    table = network.attributes.iloc[list(nodes), :8]
    return {
        node: "\n".join(f"{name}: {value}" for name, value in row.items() if pd.notna(value))
        for node, row in zip(nodes, table.to_dict("records"), strict=False)
    }


def _arrange(scene: Scene, roles: list[tuple[bool, bool]]) -> None:
    """Senders on a left arc, receivers on a right one, and those in both on a ring between."""
    for role in LOOKS:
        dots = [dot for dot, own in zip(scene.dots, roles, strict=True) if own == role]
        for place, dot in enumerate(sorted(dots, key=lambda dot: dot.y)):
            share = (place + 0.5) / len(dots)
            if all(role):
                dot.x = 0.5 + 0.2 * np.sin(2 * np.pi * share)
                dot.y = 0.5 - 0.42 * np.cos(2 * np.pi * share)
            else:
                dot.x = 0.5 + (-1 if role[0] else 1) * (0.34 + 0.16 * np.sin(np.pi * share))
                dot.y = share


# One outbreak at one step: on the network, and as counts.

MOST_REACHED = 240  # drawn, in a large network
STATES = {
    "susceptible": palette.MUTED,
    "infected": palette.HIGHLIGHT,
    "recovered": palette.CATEGORIES[4],
}


def _states(outbreak: Outbreak, step: int) -> np.ndarray:
    """Each node's place in `STATES`."""
    events = np.array([outbreak.infected, outbreak.recovered])
    return ((events != NEVER) & (events <= step)).sum(axis=0)


def _chains(outbreak: Outbreak, most: int) -> list[int]:
    """The first node and others that were infected, each with whoever passed it on to them.

    The steps take turns, or the first two of a large outbreak would fill the drawing.
    """
    random = np.random.default_rng(0)
    steps = np.unique(outbreak.infected[outbreak.infected != NEVER])
    waves = [random.permutation(np.flatnonzero(outbreak.infected == s))[:most] for s in steps]
    chosen = dict.fromkeys(waves[0].tolist())
    for node in chain.from_iterable(zip_longest(*(wave.tolist() for wave in waves))):
        line = []
        while node is not None and node not in chosen:
            line.append(node)
            node = outbreak.infector.item(node)
        if len(chosen) + len(line) <= most:
            chosen |= dict.fromkeys(line)
    return list(chosen)


def outbreak_scene(network: Network, outbreak: Outbreak, step: int) -> Scene:
    """The nodes drawn are those of the whole outbreak, so that no step moves them."""
    states, colours = _states(outbreak, step), list(STATES.values())
    reached = _chains(outbreak, len(network) if len(network) <= MOST_NODES else MOST_REACHED)
    nodes = nodes_around(network, reached)
    every = len(reached) == (outbreak.infected != NEVER).sum()
    part = "the outbreak and its surroundings" if every else "some chains of infection"
    nodes = nodes if every else sorted(reached)
    links, details = {}, dict.fromkeys(nodes, "susceptible") | {reached[0]: "starts the outbreak"}
    for node in nodes:
        when, source = int(outbreak.infected[node]), int(outbreak.infector[node])
        if 0 < when <= step:
            links[node, source] = STATES["infected" if when == step else "recovered"]
            details[node] = f"infected by {network.labels[source]} in step {when}"
    style = Style(
        colours=[colours[state] for state in states.tolist()],
        sizes=np.array([0.04, 0.55, 0.2])[states],
        links=links,
        details=details,
        meaning=f"One SIR outbreak at step {step}. It starts at the ringed node.",
        legend=[
            *(Key(name, colour) for name, colour in STATES.items()),
            Key("passed on in this step", STATES["infected"], "line"),
        ],
    )
    return network_scene(network, style, reached[0], nodes=nodes, part=part)


def outbreak_table(outbreak: Outbreak, steps: int) -> pd.DataFrame:
    counts = [np.bincount(_states(outbreak, step), minlength=3) for step in range(steps + 1)]
    return pd.DataFrame(counts, columns=list(STATES)).rename_axis("step").reset_index()
