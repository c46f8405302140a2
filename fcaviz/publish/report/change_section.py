"""The ranks across periods or thresholds."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from fcaviz._base.digits import Format, column_format
from fcaviz.analysis.centrality.record import Record
from fcaviz.analysis.centrality.registry import options_for
from fcaviz.analysis.change import run_sweep, sweep_findings
from fcaviz.analysis.change.plan import with_chosen
from fcaviz.analysis.change.sweep_results import rank_frame, sweep_warnings
from fcaviz.analysis.change.tracks import INTERVALS, Tracks, group_means
from fcaviz.analysis.references import cite
from fcaviz.draw import palette
from fcaviz.draw.scene import shorten
from fcaviz.errors import InputError
from fcaviz.network.wording import capital
from fcaviz.publish.report.study import Finding, Section, Study, for_print, tau_cell
from fcaviz.publish.tables.sweep_tables import sweep_table
from fcaviz.publish.tables.table import Cell, Column, Table, as_cell, first_of
from fcaviz.workspace.choices import for_change as choices
from fcaviz.workspace.choices.for_rankings import chosen_mode, chosen_options

MOST_LEADERS = MOST_GROUPS = 6
ACROSS_STEPS = "Each step is ranked anew, among those who have ties there."
WITHIN_A_STEP = "Scores depend on the size of the network, so compare the groups within a step."


def change_section(study: Study) -> Section:
    workspace = study.workspace.copy()
    workspace.move_to(study.network.with_steps(choices.unvisited_steps(workspace), study.progress))
    if (by := choices.chosen_by(workspace)) is None:
        raise InputError("The ties have neither times nor weights that differ.")
    whole = workspace.network.with_steps(choices.swept_steps(workspace), study.progress)
    workspace = choices.swept(workspace, whole)
    plan = with_chosen(choices.chosen_plan(workspace, by), study.network)
    key = choices.chosen_measure(workspace)
    options = options_for([key], chosen_options(workspace))
    sweep = study.compute(run_sweep, workspace.network, plan, [key], options, False)
    tracks = Tracks(sweep, key, chosen_mode(workspace))
    if not tracks.ranked:
        raise InputError(tracks.rankings[sweep.filled[0]].lack)
    data = rank_frame(sweep)
    record = Record(**data.attrs["record"])
    said = [sweep_findings.leaders_sentence(tracks)]
    if tracks.ranked[1:]:
        said += [
            sweep_findings.moves_sentence(tracks, *tracks.far_ends),
            sweep_findings.tau_sentence(tracks),
        ]
    if plan.chosen:
        cut = "period" if by == "time" else "threshold"
        said.insert(0, f"This section covers the whole range, and marks the chosen {cut}.")
    blocks: list[str | Table] = [" ".join(said), _ranks(tracks, data, record)]
    findings = [_finding(tracks, sweep_findings.leaders_sentence(tracks), ACROSS_STEPS)]
    offered = choices.offered_attributes(workspace.network)
    if offered:
        mode, attribute = offered[choices.chosen_attribute(workspace, offered)]
        grouped = Tracks(sweep, key, mode)
        blocks += (by_group := _groups(grouped, attribute))
        findings.append(_finding(grouped, str(by_group[0]), f"{WITHIN_A_STEP} {INTERVALS}"))
    compared = (
        f"That was for {tracks.title}, and successive rankings were compared by Kendall's τ-b "
        f"{cite('taub')}, over the nodes in both."
    )
    return Section([*blocks], [*study.methods(record), compared], findings)


def _finding(tracks: Tracks, said: str, limits: str) -> Finding:
    urgent = sweep_warnings(tracks.sweep, tracks.mode, tracks.key)
    return Finding(said, " ".join([*urgent, limits]))


def _ranks(tracks: Tracks, data: pd.DataFrame, record: Record) -> Table:
    """The table for a manuscript, turned so that any number of steps fits the paper."""
    sweep, rows = (
        tracks.sweep,
        data[data["mode"] == tracks.mode].dropna(subset=f"{tracks.key}_rank"),
    )
    table = sweep_table(sweep.network, record, rows, tracks.key, tracks.mode, MOST_LEADERS)
    names, *steps = table.columns
    *leaders, sizes = (
        Column(shorten(as_cell(name).text, 20), [as_cell(step.cells[row]) for step in steps])
        for row, name in enumerate(names.cells)
    )
    taus = [tau_cell(tracks.taus[at, later]) for at, later in pairwise(tracks.ranked)]
    ticks = [
        replace(as_cell(step.heading), below="chosen" if at in sweep.plan.chosen else "")
        for at, step in zip(tracks.ranked, steps, strict=True)
    ]
    columns = [
        Column(sweep.plan.axis, ticks, words=True),
        replace(sizes, heading=capital(tracks.noun.many)),
        Column("Ties", [f"{sweep.stages[at].ties:,}" for at in tracks.ranked]),
        Column("τ", ["", *taus]),
        *(replace(leader, cells=[*map(_shaded, leader.cells)]) for leader in leaders),
    ]
    notes = ["τ compares each step with the one before.", *sweep_warnings(sweep, tracks.mode)]
    return for_print(table.with_columns(columns), None, notes)


def _shaded(entry: str | Cell) -> Cell:
    rank = (cell := as_cell(entry)).value
    return replace(cell, background=palette.ramp(0.3 / rank)) if rank and rank <= 3 else cell


def _groups(tracks: Tracks, attribute: str) -> list[str | Table]:
    groups = group_means(tracks, attribute)
    names = [sweep_findings.group_name(groups, name) for name in groups.names[:MOST_GROUPS]]
    form = column_format(groups.means[: len(names)].ravel())

    def cell(group: int, at: int) -> Cell:
        if np.isnan(mean := groups.means[group, at]):
            return Cell("–")
        share = Format(1, "percent")(groups.shares[group, at])
        margin = "" if np.isnan(half := groups.margins[group, at]) else f" ± {form(half)}"
        return Cell(form(mean) + margin, f"{groups.sizes[group, at]:,}; {share}")

    rows: list[list[str | Cell]] = [
        [tracks.levels[at].tick, *(cell(group, at) for group in range(len(names)))]
        for at in tracks.ranked
    ]
    caption = (
        f"{first_of(len(names), len(groups.names), 'groups')} by {attribute}: the mean "
        f"{tracks.title}, and below it the group's size and its share of the ties."
    )
    return [
        sweep_findings.groups_sentence(tracks, groups),
        Table(caption, [tracks.sweep.plan.axis, *names], rows, notes=[INTERVALS]),
    ]
