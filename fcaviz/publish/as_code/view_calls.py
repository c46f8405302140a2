"""The call behind each page's current view, from the settings that the page itself reads."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, replace
from typing import Any

from fcaviz.analysis.centrality.options import Options, as_keywords
from fcaviz.analysis.centrality.registry import DEFAULT, options_for
from fcaviz.analysis.spreading.sir import epidemic_threshold
from fcaviz.analysis.structures.quality import truth_columns
from fcaviz.errors import InputError
from fcaviz.publish.as_code.source import as_flags
from fcaviz.publish.as_code.syntax import Call
from fcaviz.workspace.choices import (
    for_bipatterns,
    for_change,
    for_evidence,
    for_rankings,
    for_spreading,
    for_structures,
)
from fcaviz.workspace.choices.for_rankings import context_cuts
from fcaviz.workspace.workspace import Workspace

TYPESET = (
    "For Word, LaTeX or Excel, add -o table.docx, or use fcaviz.result_table(network, result)."
)


def view_call(workspace: Workspace, page: str) -> Call:
    """For a page without a command, or one that has nothing to show, just the network."""
    try:
        return PAGES.get(page, _network)(workspace)
    except InputError as error:
        return replace(_network(workspace), remarks=[str(error)])


def _network(_: Workspace) -> Call:
    return Call("info", None)


def _scoring(workspace: Workspace, keys: Sequence[str], options: Options) -> dict[str, Any]:
    """The keywords of `rank_nodes` that matter to these measures."""
    return as_keywords(workspace.network, options_for(keys, options))


def _rankings(workspace: Workspace) -> Call:
    view, keys = workspace.setting("rankings.view"), for_rankings.chosen_measures(workspace)
    if view == "values" and not workspace.network.attributes.columns.empty:
        return _attribute_values(workspace)
    scoring = _scoring(workspace, keys, for_rankings.chosen_options(workspace))
    if view != "table":
        remark = "This gives the scores and ranks from which the view is made."
        return Call(
            "rank", "rank_nodes", {"measures": keys, **scoring, "ranks": True}, remarks=[remark]
        )
    layout = for_rankings.chosen_layout(workspace)
    keywords = {
        "measures": None if tuple(layout.keys) == DEFAULT else layout.keys,
        **scoring,
        "by": layout.by,
        "mode": for_rankings.chosen_mode(workspace) if workspace.network.modes else None,
        "top": layout.top,
        "show": layout.show,
        "counts": layout.counts,
        "beside": layout.attributes or None,
        "title": layout.title or None,
    }
    remark = "For all the scores, use result.data, or end the file's name in .csv or .xlsx."
    return Call("rank", "rank_table", keywords, output="rankings.docx", remarks=[remark])


def _attribute_values(workspace: Workspace) -> Call:
    keywords = _scoring(workspace, ["attributed_wfca"], for_rankings.chosen_options(workspace))
    keywords["mode"] = for_rankings.chosen_mode(workspace) if workspace.network.modes else None
    remark = (
        "No command scores attribute values. The nodes' scores beside the chart are those of "
        "rank_nodes or fcaviz rank, by the measure attributed_wfca."
    )
    function = "fcaviz.analysis.centrality.attributed.value_scores"
    return Call(None, function, keywords, remarks=[remark])


def _evidence(workspace: Workspace) -> Call:
    view, keys = workspace.setting("evidence.view"), [for_evidence.chosen_measure(workspace)]
    keywords: dict[str, Any] = {
        "measures": keys,
        "samples": for_evidence.chosen_samples(workspace, view),
        "seed": workspace.setting("evidence.seed"),
    }
    if view == "chance":
        function, options = "compare_with_chance", for_evidence.chance_asked(workspace).options
    elif view == "robustness":
        function, asked = "rank_robustness", for_evidence.loss_asked(workspace)
        fault, options = (
            {"nodes": "drop_nodes"}.get(asked.loss.fault, asked.loss.fault),
            asked.options,
        )
        keywords |= {fault: asked.loss.share, "top": asked.top}
    else:
        function, options = "compare_groups", for_evidence.group_options(workspace)
        scale = workspace.setting("evidence.scale")
        keywords["by"] = for_evidence.chosen_grouping(workspace).attribute
        keywords["scale"] = None if scale == "automatic" else scale
    return Call(view, function, keywords | _scoring(workspace, keys, options), remarks=[TYPESET])


def _change(workspace: Workspace) -> Call:
    if (by := for_change.chosen_by(workspace)) is None:
        raise InputError("The ties have neither times nor weights that differ: there is no sweep.")
    view, keys = workspace.setting("change.view"), [for_change.chosen_measure(workspace)]
    at = workspace.setting(for_change.TYPED[by]).strip() or None
    keywords: dict[str, Any] = {"by": by, "at": at}
    if by == "time":
        keywords["every"] = None if at else for_change.chosen_length(workspace)
        keywords["cumulative"] = for_change.is_cumulative(workspace)
    scoring = _scoring(
        workspace, ["biface"] if view == "size" else keys, for_rankings.chosen_options(workspace)
    )
    remarks = [TYPESET]
    if view == "size":
        keywords |= {name: scoring.get(name) for name in ("exact", "seed")}
        return Call(
            "sweep",
            "fcaviz.change.sweep_sizes",
            keywords,
            as_flags(keywords | {"sizes": True}),
            remarks=remarks,
        )
    keywords |= {"measures": keys, **scoring}
    if view == "groups" and (offered := for_change.offered_attributes(workspace.network)):
        attribute = offered[for_change.chosen_attribute(workspace, offered)][1]
        flags, keywords["attribute"] = as_flags(keywords | {"mean_by": attribute}), attribute
        return Call("sweep", "fcaviz.change.sweep_groups", keywords, flags, remarks=remarks)
    return Call("sweep", "sweep_ranks", keywords, remarks=remarks)


def _spreading(workspace: Workspace) -> Call:
    model, view = for_spreading.chosen_model(workspace), workspace.setting("spreading.view")
    threshold = epidemic_threshold(workspace.network, model.recovery)
    if view != "predictor":
        keywords = {
            "beta": for_spreading.chosen_beta(workspace, threshold),
            **asdict(model),
            "errors": True,
        }
        remark = "No command draws this view. The code gives each node's influence."
        return Call(
            "spread", "simulate_spread", keywords, remarks=[remark] if view != "influence" else []
        )
    keys, betas = (
        for_rankings.chosen_measures(workspace),
        for_spreading.chosen_betas(workspace, threshold),
    )
    keywords = {"measures": keys, "beta": betas, **asdict(model), "errors": True}
    keywords["by_mode"] = bool(workspace.network.modes)
    keywords |= _scoring(workspace, keys, for_spreading.predictor_options(workspace))
    python = "Python has no single function for this: see simulate_spread and rank_nodes."
    return Call("evaluate", None, keywords, remarks=[python])


def _structures(workspace: Workspace) -> Call:
    keywords = {"mode": for_structures.chosen_mode(workspace) if workspace.network.modes else None}
    if workspace.setting("structures.view") != "quality":
        return Call("structures", "find_structures", keywords)
    columns = truth_columns(workspace.network)
    truth = workspace.setting("structures.truth", options=columns) or next(iter(columns), None)
    remarks = ["Only the command scores the communities against known groups."] if truth else []
    return Call(
        "structures", "find_structures", keywords, keywords | {"truth": truth}, remarks=remarks
    )


def _bipatterns(workspace: Workspace) -> Call:
    if (core := for_bipatterns.chosen_core(workspace)) is None:
        raise InputError("The core is not chosen yet.")
    cuts = {
        name: None if at is None else list(at)
        for name, at in for_bipatterns.mining_cuts(workspace).items()
    }
    keywords = {
        "core": core,
        "cuts": cuts or None,
        "single": for_bipatterns.chosen_single(workspace),
    }
    return Call(
        "bipatterns",
        "mine_bipatterns",
        keywords,
        remarks=["This gives all the patterns, unfiltered."],
    )


def _lattice(workspace: Workspace) -> Call:
    keywords, remarks = {"context": workspace.context, "cuts": context_cuts(workspace)}, list[str]()
    if workspace.setting("lattice.side") == "implications":
        if workspace.setting("lattice.rules") == "generators":
            return Call("implications", None, keywords, remarks=remarks)
        flags = as_flags(keywords | {"canonical": True})
        remarks.append("This gives the canonical basis.")
        return Call("implications", "canonical_basis", keywords, flags, remarks=remarks)
    remarks.append("This gives all the concepts. The code of the drawing is with its figure.")
    return Call("concepts", "build_lattice", keywords, remarks=remarks)


PAGES: dict[str, Callable[[Workspace], Call]] = {
    "lattice": _lattice,
    "rankings": _rankings,
    "evidence": _evidence,
    "change": _change,
    "spreading": _spreading,
    "structures": _structures,
    "bipatterns": _bipatterns,
}
