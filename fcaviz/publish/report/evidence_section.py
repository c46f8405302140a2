"""The three tests of the Evidence page, on its measure and mode."""

from collections.abc import Sequence

from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.evidence import chance_findings, group_findings, robustness_findings
from fcaviz.analysis.evidence.chance import against_chance
from fcaviz.analysis.evidence.chance_findings import whole_network, whole_sentence
from fcaviz.analysis.evidence.groups import shuffle_labels
from fcaviz.analysis.evidence.robustness import Decay, decay, under_loss
from fcaviz.publish.report.study import Section, Study, tau_cell
from fcaviz.publish.tables import methods
from fcaviz.publish.tables.table import Cell, Table, first_of
from fcaviz.workspace.choices import for_evidence as choices
from fcaviz.workspace.choices.for_rankings import chosen_mode, chosen_options

MOST_ROWS = 15


def chance_section(study: Study) -> Section:
    network, workspace = study.network, study.workspace
    found = study.compute(against_chance, *choices.chance_asked(workspace))
    key, mode = choices.chosen_measure(workspace), chosen_mode(workspace)
    reading = chance_findings.ChanceReading(network, found, key, mode)
    whole = whole_sentence(whole_network(network, found, mode))
    method = methods.chance_method(network, found.samples, found.seed)
    section = Section([text for text in (whole, reading.sentence) if text], [method])
    if reading.obstacle:
        return section
    notes = [*reading.warnings(), chance_findings.Q_MEANING, chance_findings.LIMITS]
    table = _node_table(study, reading, f"by their distance from chance on {reading.name}", notes)
    section.blocks.append(table)
    section.methods += _measure_methods(study, key)
    section.methods.append(methods.p_method(reading.name) + _estimates(reading.found.estimated))
    return section


def robustness_section(study: Study) -> Section:
    network, workspace = study.network, study.workspace
    asked, mode = choices.loss_asked(workspace), chosen_mode(workspace)
    found = study.compute(under_loss, *asked)
    reading = robustness_findings.RobustnessReading(network, found, asked.keys[0], mode)
    if reading.obstacle:
        return Section([reading.obstacle])
    notes = [*reading.warnings, reading.agreement, robustness_findings.LIMITS]
    condition = robustness_findings.condition(asked.loss.fault, asked.loss.share)
    order = f"by {reading.name}, with {condition}"
    action = robustness_findings.action(network, asked.loss)
    said = [
        *_measure_methods(study, asked.keys[0]),
        methods.robustness_method(found.samples, found.seed, action),
        f"That was by {reading.name}. {robustness_findings.conventions(found)}"
        + _estimates(reading.found.estimated),
    ]
    table = _node_table(study, reading, order, notes)
    section = Section([reading.sentence, table], said)
    if curves := choices.decay_asked(workspace):
        taus = study.compute(decay, *curves)
        section.blocks += [
            robustness_findings.decay_sentence(taus, asked.loss.fault, mode),
            _taus(taus, mode),
        ]
    return section


def groups_section(study: Study) -> Section:
    network, workspace = study.network, study.workspace
    grouping, key = choices.chosen_grouping(workspace), choices.chosen_measure(workspace)
    if key in study.ranked:
        scores = {key: study.ranked[key].scores}
    else:
        scores = study.compute(score_nodes, network, [key], chosen_options(workspace))
    samples, seed = choices.chosen_samples(workspace, "groups"), workspace.setting("evidence.seed")
    found = study.compute(shuffle_labels, network, grouping, scores, samples, seed)
    reading = group_findings.GroupsReading(network, found, key)
    if reading.obstacle:
        return Section([reading.obstacle])
    rows, kinds = reading.rows(MOST_ROWS), len(grouping.names or ())
    table = Table(
        f"{first_of(len(rows), kinds, 'groups')}, by their mean {reading.name}."
        if kinds
        else f"{reading.name} in each quarter of “{grouping.attribute}”.",
        reading.headings,
        rows,
        notes=[*reading.warnings, *group_findings.left_out(network, found), group_findings.LIMITS],
    )
    said = [
        *_measure_methods(study, key),
        methods.groups_method(grouping.attribute, kinds, samples, seed),
        f"That was on {reading.name}, among {reading.noun.count(len(grouping.nodes))}, and again "
        f"within each {'in-' if network.directed else ''}degree.",
    ]
    return Section([f"{reading.sentence} {reading.beyond_degree} {reading.size}", table], said)


def _measure_methods(study: Study, key: str) -> list[str]:
    """Unless the rankings have named it."""
    return [] if key in study.ranked else methods.measure_methods(study.network, [key])


def _estimates(samples: int) -> str:
    return f" The scores of {samples:,} samples were estimates." if samples else ""


def _node_table(
    study: Study,
    reading: chance_findings.ChanceReading | robustness_findings.RobustnessReading,
    order: str,
    notes: Sequence[str],
) -> Table:
    nodes, selected = reading.nodes[:MOST_ROWS].tolist(), study.workspace.node
    caption = f"{first_of(len(nodes), len(reading.nodes), reading.noun.many)}, {order}."
    if selected is not None and selected not in nodes:
        nodes.append(selected)
        caption += " The last is the selected one."
    return Table(
        caption,
        list(reading.headings),
        [[study.network.names[node], *reading.cells(node)] for node in nodes],
        words=(0, 8),
        marked=None if selected is None else nodes.index(selected),
        notes=notes,
    )


def _taus(found: Decay, mode: int) -> Table:
    rows: list[list[str | Cell]] = [
        [MEASURES[key].name, *map(tau_cell, found.taus[key][:, mode - 1].tolist())]
        for key in robustness_findings.steadiest(found, mode)
    ]
    return Table(
        "Mean Kendall's τ-b with the full ranking, as the share grows.",
        ["Measure", *(f"{share:.0%}" for share in found.shares)],
        rows,
        notes=[robustness_findings.decay_basis(found)],
    )
