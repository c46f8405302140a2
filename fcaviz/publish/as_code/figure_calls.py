"""The calls that make the figure maker's figures."""

from collections.abc import Sequence
from typing import Any

from fcaviz.analysis.centrality.options import as_keywords
from fcaviz.analysis.centrality.registry import MEASURES, options_for
from fcaviz.draw.hasse.lattice_figure import VIEWS, concept_named, plain_scene
from fcaviz.draw.network.network_figure import Portrait
from fcaviz.draw.network.styling import coloured_groups, shown_value
from fcaviz.draw.scene import Scene
from fcaviz.fca.concept_details import extent_generators
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import Diagram
from fcaviz.fca.lattice.nesting import Nesting, nested
from fcaviz.publish.as_code.source import as_flags
from fcaviz.publish.as_code.syntax import Call, Each
from fcaviz.workspace.choices.for_lattice import (
    chosen_layout,
    chosen_view,
    outer_attributes,
    size_setting,
)
from fcaviz.workspace.choices.for_rankings import chosen_colours, chosen_options, context_cuts
from fcaviz.workspace.workspace import Workspace

DRAGGED = "For what you dragged, save the workspace and give that file to the command."


def network_call(
    workspace: Workspace, sizes: Sequence[str], colour: str | None, wanted: Portrait, dragged: bool
) -> Call:
    keys = [name for name in sizes if name in MEASURES]
    used = options_for(keys, chosen_options(workspace))
    keywords = {
        "size": sizes[0] if len(sizes) == 1 else list(sizes),
        "colour": colour,
        "group_colours": _own_colours(workspace, colour) or None,
        "label": wanted.label,
        "width": wanted.width,
        "greyscale": wanted.greyscale,
        "select": [workspace.network.labels[node] for node in wanted.selected] or None,
        "most": wanted.most,
        "title": workspace.setting("rankings.title").strip() or None,
        **as_keywords(workspace.network, used),
    }
    remarks = [DRAGGED] if dragged else []
    return Call("draw", "draw_network", keywords, _flags(keywords), "network.pdf", remarks)


def lattice_call(
    workspace: Workspace, context: Context, diagram: Diagram, scene: Scene, width: str, grey: bool
) -> Call:
    pairs = zip(scene.dots, diagram.concepts, strict=False)
    concept = next((concept for dot, concept in pairs if dot.id == scene.pointer), None)
    labels, select = workspace.setting("lattice.labels"), _generating_names(context, concept)
    view = "whole" if diagram.complete else chosen_view(workspace, readable=False)
    network, node, layout = workspace.network, workspace.node, chosen_layout(workspace)
    part: Diagram | Nesting = diagram
    nest = None
    if scene.rings:
        outer = outer_attributes(workspace, context)
        view, part, nest = "nested", nested(context, outer), context.attribute_names(outer)
    elif view == "nested":  # but too large for that
        view = "neighbourhood"
    plain = plain_scene(network, context, part, concept, labels, layout, node)
    if plain.frame != scene.frame:  # as an earlier release saved it
        layout = "layered"
    keywords = {
        "select": select,
        "view": view if view in VIEWS else None,
        "most": None if diagram.complete else workspace.setting(size_setting(view)),
        "nest": nest or None,
        "diagram": layout,
        "node": None if node is None else network.labels[node],
        "labels": None if labels == "reduced" else labels,
        "context": workspace.context,
        "cuts": context_cuts(workspace),
        "width": width,
        "greyscale": grey,
    }
    differs = plain.legend != scene.legend or view not in VIEWS or select is None
    differs |= any(dot.faded for dot in scene.dots)
    remarks = ["The code draws the plain diagram, without what the page has marked or picked."]
    remarks = remarks if differs else []
    remarks += [DRAGGED] if any(dot.dragged for dot in scene.dots) else []
    flags = {"lattice": True, **_flags(keywords), "no-arrow": concept is None}
    if nest and any("," in name for name in nest):
        flags["nest"] = Each(nest)
    return Call("draw", "draw_lattice", keywords, flags, "lattice.pdf", remarks)


def _flags(keywords: dict[str, Any]) -> dict[str, Any]:
    flags = as_flags(keywords) | {"select": Each(keywords["select"] or ())}
    flags.pop("group_colours", None)
    colours = keywords.get("group_colours") or {}
    return flags | {"group-colour": Each(f"{group}={own}" for group, own in colours.items())}


def _own_colours(workspace: Workspace, attribute: str | None) -> dict[str, str]:
    """Less those of groups that a step has taken out."""
    if attribute is None or attribute not in workspace.network.attributes:
        return {}
    groups = set(map(shown_value, coloured_groups(workspace.network, attribute)))
    return {k: own for k, own in chosen_colours(workspace, attribute).items() if k in groups}


def _generating_names(context: Context, concept: Concept | None) -> list[str] | None:
    """The fewest names that select the concept, if any do."""
    if concept is None:
        return []
    objects = [*extent_generators(context, concept).sets[:1], concept.extent]
    offers = [context.attribute_names(concept.intent), *map(context.object_names, objects)]
    fitting = [names for names in offers if concept_named(context, names) == concept]
    return min(fitting, key=len, default=None)
