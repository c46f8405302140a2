"""The network at each step of a sweep, drawn in one layout."""

from dataclasses import replace

from fcaviz._base.progress import Progress
from fcaviz.analysis.change.sweep import Roster
from fcaviz.analysis.change.tracks import Ranking, Tracks
from fcaviz.draw import palette
from fcaviz.draw.network.network_scene import MODE_SHAPES, Places, network_scene, node_places
from fcaviz.draw.network.styling import score_style
from fcaviz.draw.scene import Key, Scene
from fcaviz.network import Network
from fcaviz.network.steps import Backbone, Core, Largest

MOST_DRAWN = 400
LEADERS = 10  # of each step, that a cut-down drawing is built around


def sweep_places(tracks: Tracks, selected: int | None, progress: Progress | None = None) -> Places:
    """The layout of all ties, so that every node of every step has a place if there is room."""
    network = tracks.sweep.network
    steps = [step for step in network.steps if not isinstance(step, Backbone | Core | Largest)]
    whole = network.with_steps(steps, progress)
    tops = [ranking.top(LEADERS) for ranking in tracks.rankings]
    wanted = [selected, *(top[place] for place in range(LEADERS) for top in tops if top[place:])]
    index = {node: at for at, node in enumerate(Roster(whole).nodes_of(whole).tolist())}
    return node_places(whole, [index[node] for node in wanted if node in index], MOST_DRAWN)


def stage_scene(
    tracks: Tracks, at: int, version: Network, places: Places, selected: int | None
) -> Scene:
    """`version` is the stage's network. Dot ids are indices into the network as read."""
    stage = tracks.sweep.stages[at]
    nodes, details = stage.nodes.tolist(), {}
    for mode, members in enumerate(stage.mode_ranges, 1):
        ranking = Ranking(stage, tracks.key, mode)
        for node in (node for node in members if (mode, version.names[node]) in places):
            if place := ranking.place(nodes[node]):
                details[node] = f"Rank {place.text} of {place.size:,}"
    style = score_style(version, tracks.key, stage.scores[tracks.key])
    shapes = zip(version.mode_nouns if version.modes else (), MODE_SHAPES, strict=False)
    legend = [*(style.legend or ()), *(Key(n.many, palette.MUTED, shape) for n, shape in shapes)]
    scene = network_scene(
        version,
        replace(style, details=details, legend=legend),
        nodes.index(selected) if selected in nodes else None,
        part="the leaders and their neighbours",
        places=places,
    )
    linked = {end for link in scene.links for end in (link.source, link.target)}
    for place_in_scene, dot in enumerate(scene.dots):
        # In a cut-down drawing, a node may have only ties that are left out.
        dot.faded = bool(scene.note) and place_in_scene not in linked and not dot.ring
        dot.id = str(nodes[int(dot.id)])
    return scene
