"""The sections on the rankings, and on how they predict simulated spreading."""

import numpy as np

from fcaviz._base.digits import Format, number_text
from fcaviz.analysis.centrality.explain import EXPLAINED
from fcaviz.analysis.centrality.explain.peers import peers_of, reasons, why_it_counts
from fcaviz.analysis.centrality.gains import against_degree
from fcaviz.analysis.centrality.standings import Standings
from fcaviz.analysis.references import cite
from fcaviz.analysis.spreading.evaluation import (
    QUICK_NODES,
    Evaluation,
    as_predictors,
    cautions,
    evaluate,
    hardly_spreads,
    standard_error,
    standing,
    verdict,
)
from fcaviz.analysis.spreading.influence import Influence, simulate_influence, spread_record
from fcaviz.analysis.spreading.sir import epidemic_threshold
from fcaviz.errors import InputError
from fcaviz.publish.report.study import Finding, Section, Study, for_print, tau_cell
from fcaviz.publish.tables.methods import result_methods
from fcaviz.publish.tables.ranking_tables import Beside, leaders_table, ranking_record
from fcaviz.publish.tables.table import Cell, Table, first_of
from fcaviz.workspace.choices.for_rankings import chosen_peer
from fcaviz.workspace.choices.for_spreading import (
    chosen_betas,
    chosen_model,
    chosen_variant,
    is_centred,
)

# The rankings, how far they agree, and why the selected node has its score.

MOST_ROWS = 20
UNTESTED = "This compares two orders, and does not test whether a rank is more than chance."
MOST_COLUMNS = 9  # measures in one table; more would not fit the paper


def rankings_section(study: Study) -> Section:
    network, node = study.network, study.workspace.node
    scores = {key: ranked.scores for key, ranked in study.ranked.items()}
    section, keys = Section(), list(scores)
    by = study.workspace.setting("rankings.by", default=keys[0], options=keys)
    modes = [Standings(network, scores, m) for m, own in enumerate(network.mode_ranges, 1) if own]
    for standings in modes:
        if not standings.keys:
            section.blocks.append(" ".join(standings.reasons))
            continue
        if gains := against_degree(standings, by):
            section.blocks.append(gains.sentence)
            caution = [*standings.urgent([gains.key]), UNTESTED]
            section.findings.append(Finding(gains.sentence, " ".join(caution)))
        width = -(-len(keys) // -(-len(keys) // MOST_COLUMNS))
        first = by if by in standings.keys else standings.keys[0]
        for start in range(0, len(keys), width):
            section.blocks.append(_ranks(standings, keys[start : start + width], first, node))
        if len(standings.keys) > 1:
            section.blocks.append(_agreement(standings))
    own = [key for s in modes if node is not None and node in s.nodes for key in s.keys]
    explained = [key for key in (by, *keys) if key in EXPLAINED and key in own]
    if node is not None and explained:
        section.blocks += _why(study, modes, explained[0], node)
    record = ranking_record(modes, {key: study.ranked[key].options for key in keys})
    if record.measures:
        section.methods = result_methods(network, record)
    if record.measures[1:]:
        section.methods.append(f"Rankings were compared by Kendall's τ-b {cite('taub')}.")
    return section


def _ranks(standings: Standings, keys: list[str], by: str, node: int | None) -> Table:
    nodes, notes = standings.order(by)[:MOST_ROWS].tolist(), ["Each rank is above its score."]
    if node is not None and node in standings.nodes:
        nodes = list(dict.fromkeys([*nodes, node]))
        notes.append("The selected node is shaded.")
    table = leaders_table(
        standings, keys, by, MOST_ROWS, "both", Beside(), compact=True, nodes=nodes
    )
    notes += [" ".join(note) for note in standings.notes()]
    notes += [warning for key in keys for warning in standings.warnings(key)]
    return for_print(table, nodes.index(node) if node in nodes else None, notes)


def _agreement(standings: Standings) -> Table:
    """The columns are numbered, so that any number of measures fits."""
    keys = standings.keys
    rows: list[list[str | Cell]] = [
        [
            f"{number}. {standings.name(key)}",
            *map(tau_cell, taus[:number]),
            *[""] * (len(keys) - number),
        ]
        for number, (key, taus) in enumerate(zip(keys, standings.kendall.tolist(), strict=True), 1)
    ]
    return Table(
        f"How far the rankings of the {standings.noun.many} agree, as Kendall's τ-b: 1 for the "
        "same order, 0 for no relation, and n/a where a measure gives all one score.",
        ["Measure", *map(str, range(1, len(keys) + 1))],
        rows,
    )


def _why(study: Study, modes: list[Standings], key: str, node: int) -> list[str | Table]:
    standings = next(own for own in modes if node in own.nodes)
    peer = chosen_peer(study.workspace, node, peers_of(standings, key, node))
    found, _, contrast = study.compute(
        reasons, standings, key, node, peer, study.ranked[key].options
    )
    name = standings.called(node)
    rows = [
        [p.label, p.detail, Format(0, "percent")(p.share) if p.share else "", number_text(p.value)]
        for p in found.parts
    ]
    caption = (
        f"The {'estimated ' if found.sampled else ''}parts of the {standings.name(key)} score of "
        f"{name}."
    )
    table = Table(caption, ["Part", "Detail", "Share", "Adds"], rows, words=(0, 1))
    words = [f"{found.formula}.", f"For {name} that is {found.worked}.", *found.sentences]
    beside = [" ".join([*contrast, why_it_counts(standings, key)])] if contrast else []
    return [*beside, " ".join(words), *([table] if rows else [])]


# The measures against simulated influence.

MOST_SPREADERS = 10


def spreading_section(study: Study) -> Section:
    network, workspace = study.network, study.workspace
    if not study.ranked:
        raise InputError("There is no ranking to compare with.")
    model, variant = chosen_model(workspace), chosen_variant(workspace)
    threshold = epidemic_threshold(network, model.recovery)
    betas = chosen_betas(workspace, threshold)
    influence = study.compute(simulate_influence, network, betas, model)
    predictors = as_predictors(
        {key: ranked.scores for key, ranked in study.ranked.items()}, study.network
    )
    evaluation = study.compute(evaluate, network, influence, predictors, variant, QUICK_NODES)
    onset = (
        [
            "By the mean-field estimate, outbreaks die out at any β."
            if threshold is None
            else f"The mean-field estimate of the epidemic threshold is β = {threshold:.2g}."
        ]
        if not hardly_spreads(evaluation)
        else []
    )
    record = spread_record(network, model, betas, is_centred(workspace) and bool(threshold))
    averaged = ", averaged over the two modes" if network.modes else ""
    methods = [
        *result_methods(network, record),
        f"Each ranking was compared with it by Kendall's τ-{variant} "
        f"{cite(f'tau{variant}')}{averaged}.",
    ]
    tables = [_taus(evaluation, bool(network.modes)), _most_influential(study, influence)]
    said = verdict(evaluation)
    finding = Finding(said, " ".join([*cautions(evaluation), "The spreading is simulated."]))
    return Section([" ".join([said, *onset, *network.cautions]), *tables], methods, [finding])


def _taus(evaluation: Evaluation, two_mode: bool) -> Table:
    overall, order = evaluation.overall(), standing(evaluation)
    order += [p for p in range(len(evaluation.predictors)) if p not in order]
    errors = standard_error(overall)
    rows: list[list[str | Cell]] = [
        [
            evaluation.predictors[p].name,
            *map(tau_cell, evaluation.samples[0, 0, p].tolist()),
            tau_cell(overall[0, p]).text
            + (f" ± {errors[p]:.3f}" if np.isfinite(errors[p]) else ""),
        ]
        for p in order
    ]
    return Table(
        f"Kendall's τ-{evaluation.variant} of each measure with simulated influence, by infection "
        f"rate β{', as the mean of the two modes' if two_mode else ''}. The mean has its standard "
        "error.",
        ["Measure", *(f"{beta:.3g}" for beta in evaluation.betas), "Mean"],
        rows,
        notes=cautions(evaluation),
    )


def _most_influential(study: Study, influence: Influence) -> Table:
    mean, error, labels = influence.mean[-1], influence.error[-1], study.network.labels
    nodes = np.argsort(-mean, kind="stable")[:MOST_SPREADERS]
    return Table(
        f"{first_of(len(nodes), len(mean), 'nodes')}, by influence at β = {influence.betas[-1]:g}.",
        ["Node", "Nodes infected", "Standard error"],
        [[labels[n], Format(2)(mean[n]), Format(2)(error[n]) or "n/a"] for n in nodes],
    )
