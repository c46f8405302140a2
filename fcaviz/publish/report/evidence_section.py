"""The three tests of the Evidence page, on its measure and mode."""

from collections.abc import Sequence
from dataclasses import replace

from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import MEASURES, still_holds
from fcaviz.analysis.evidence import chance_findings, group_findings, robustness_findings
from fcaviz.analysis.evidence.chance import against_chance
from fcaviz.analysis.evidence.chance_findings import whole_network, whole_sentence
from fcaviz.analysis.evidence.groups import shuffle_labels
from fcaviz.analysis.evidence.robustness import Decay, decay, under_loss
from fcaviz.publish.report.study import Figure, Finding, Section, Study, for_print, tau_cell
from fcaviz.publish.tables.evidence_screens import (
    Screen,
    chance_screen,
    groups_screen,
    robustness_screen,
)
from fcaviz.publish.tables.table import Cell, Table
from fcaviz.workspace.choices import for_evidence as choices
from fcaviz.workspace.choices.for_rankings import chosen_mode

MOST_ROWS = 15


def chance_section(study: Study) -> Section:
    network, workspace = study.network, study.workspace
    found = study.compute(against_chance, *choices.chance_asked(workspace))
    key, mode = choices.chosen_measure(workspace), chosen_mode(workspace)
    reading = chance_findings.ChanceReading(network, found, key, mode)
    whole = whole_sentence(whole_network(network, found, mode))
    said: list[str | Table | Figure] = [text for text in (whole, reading.sentence) if text]
    screen = chance_screen(reading, MOST_ROWS, workspace.node)
    if not reading.obstacle:
        said.append(
            _table(
                screen,
                [chance_findings.Q_MEANING, chance_findings.LIMITS],
                [whole, reading.sentence],
            )
        )
    cautions = [*reading.warnings(), *chance_findings.weights_note(network), chance_findings.LIMITS]
    finding = Finding(f"{whole} {reading.sentence}".strip(), " ".join(cautions))
    return Section(said, _methods(study, screen.record), [finding])


def robustness_section(study: Study) -> Section:
    network, workspace = study.network, study.workspace
    asked, mode = choices.loss_asked(workspace), chosen_mode(workspace)
    found = study.compute(under_loss, *asked)
    reading = robustness_findings.RobustnessReading(network, found, asked.keys[0], mode)
    if reading.obstacle:
        return Section([reading.obstacle])
    notes = [reading.agreement, robustness_findings.LIMITS]
    screen = robustness_screen(reading, MOST_ROWS, workspace.node)
    section = Section([reading.sentence, _table(screen, notes)], _methods(study, screen.record))
    cautions = [*reading.warnings, robustness_findings.LIMITS]
    section.findings.append(Finding(reading.sentence, " ".join(cautions)))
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
    options, ranked = choices.group_options(workspace), study.ranked.get(key)
    if ranked and still_holds(key, ranked.scores, ranked.options, options):
        scores = {key: ranked.scores}
    else:
        scores = study.compute(score_nodes, network, [key], options)
    samples, seed = choices.chosen_samples(workspace, "groups"), workspace.setting("evidence.seed")
    found = study.compute(shuffle_labels, network, grouping, scores, samples, seed)
    reading = group_findings.GroupsReading(network, found, key)
    if reading.obstacle:
        return Section([reading.obstacle])
    screen = groups_screen(reading, options, MOST_ROWS)
    said = f"{reading.sentence} {reading.beyond_degree}"
    table = _table(screen, [group_findings.LIMITS], [said])
    cautions = [*reading.warnings, *group_findings.left_out(network, found), group_findings.LIMITS]
    finding = Finding(said, " ".join(cautions))
    return Section([f"{said} {reading.size}", table], _methods(study, screen.record), [finding])


def _table(screen: Screen, notes: Sequence[str], said: Sequence[str] = ()) -> Table:
    """Without the notes that the section has `said` itself."""
    table = replace(screen.table, notes=[note for note in screen.table.notes if note not in said])
    selected = "The selected node is shaded." if screen.table.marked is not None else ""
    return for_print(table, table.marked, [*notes, selected])


def _methods(study: Study, record: Record) -> list[str]:
    name = MEASURES[record.measures[0]].name_in(study.network)
    return [*study.methods(record), f"That was for {name}."]


def _taus(found: Decay, mode: int) -> Table:
    rows: list[list[str | Cell]] = [
        [found.names[key], *map(tau_cell, found.taus[key][:, mode - 1].tolist())]
        for key in robustness_findings.steadiest(found, mode)
    ]
    return Table(
        "Mean Kendall's τ-b with the full ranking, as the share grows.",
        ["Measure", *(f"{share:.0%}" for share in found.shares)],
        rows,
        notes=[robustness_findings.decay_basis(found)],
    )
