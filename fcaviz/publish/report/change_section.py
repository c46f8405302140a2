"""The ranks across periods or thresholds."""

from itertools import pairwise

import numpy as np

from fcaviz._base.digits import Format, column_format
from fcaviz.analysis.centrality.registry import options_for
from fcaviz.analysis.change import run_sweep, sweep_findings
from fcaviz.analysis.change.sweep_results import sentence_start, sweep_notes, sweep_warnings
from fcaviz.analysis.change.tracks import Place, Tracks, group_means
from fcaviz.analysis.references import cite
from fcaviz.draw import palette
from fcaviz.draw.scene import shorten
from fcaviz.errors import InputError
from fcaviz.publish.report.study import Section, Study, tau_cell
from fcaviz.publish.tables.table import Cell, Table, first_of
from fcaviz.workspace.choices import for_change as choices
from fcaviz.workspace.choices.for_rankings import chosen_mode, chosen_options

MOST_LEADERS = MOST_GROUPS = 6


def change_section(study: Study) -> Section:
    workspace = study.workspace.copy()
    workspace.move_to(study.network.with_steps(choices.unvisited_steps(workspace), study.progress))
    if (by := choices.chosen_by(workspace)) is None:
        raise InputError("The ties have neither times nor weights that differ.")
    plan, key = choices.chosen_plan(workspace, by), choices.chosen_measure(workspace)
    options = options_for([key], chosen_options(workspace))
    sweep = study.compute(run_sweep, workspace.network, plan, [key], options, False)
    tracks = Tracks(sweep, key, chosen_mode(workspace))
    if not tracks.ranked:
        raise InputError(tracks.rankings[sweep.filled[0]].lack)
    said = [sweep_findings.leaders_sentence(tracks)]
    if tracks.ranked[1:]:
        said += [
            sweep_findings.moves_sentence(tracks, *tracks.far_ends),
            sweep_findings.tau_sentence(tracks),
        ]
    blocks: list[str | Table] = [" ".join(said), _ranks(tracks)]
    offered = choices.offered_attributes(workspace.network)
    if offered:
        mode, attribute = offered[choices.chosen_attribute(workspace, offered)]
        blocks += _groups(Tracks(sweep, key, mode), attribute)
    first, last = plan.levels[0], plan.levels[-1]
    count = plan.noun.count(len(plan.levels))
    method = (
        f"{sweep_findings.measure_words(tracks)} was computed for each of {count}, "
        f"first {first.phrase} "
        f"and last {last.phrase}, without the nodes that had no ties there. "
        f"Successive rankings were compared by Kendall's τ-b {cite('taub')}, over the nodes in "
        "both."
    )
    return Section([*blocks], [sentence_start(method)])


def _ranks(tracks: Tracks) -> Table:
    sweep, leaders = tracks.sweep, tracks.leaders(MOST_LEADERS)
    taus = {later: tau_cell(tracks.taus[at, later]) for at, later in pairwise(tracks.ranked)}
    rows: list[list[str | Cell]] = [
        [
            stage.level.tick,
            f"{len(ranking):,}",
            f"{stage.ties:,}",
            taus.get(at, ""),
            *(_rank_cell(ranking.place(node)) for node in leaders),
        ]
        for at, (stage, ranking) in enumerate(zip(sweep.stages, tracks.rankings, strict=True))
    ]
    names = [shorten(sweep_findings.named(tracks, node), 20) for node in leaders]
    return Table(
        f"The ranks by {tracks.title} of the {tracks.noun.many} nearest the top, in "
        f"{sweep.network.caption}. τ compares each step with the one before; a dash means absent.",
        [sweep.plan.axis, sentence_start(tracks.noun.many), "Ties", "τ", *names],
        rows,
        notes=[*sweep_notes(sweep), *sweep_warnings(sweep, tracks.mode)],
    )


def _rank_cell(place: Place | None) -> Cell:
    if place is None:
        return Cell("–")
    return Cell(place.text, background=palette.ramp(0.3 / place.rank) if place.rank <= 3 else "")


def _groups(tracks: Tracks, attribute: str) -> list[str | Table]:
    groups = group_means(tracks, attribute)
    names = [sweep_findings.group_name(groups, name) for name in groups.names[:MOST_GROUPS]]
    form = column_format(groups.means[: len(names)].ravel())

    def cell(group: int, at: int) -> Cell:
        if np.isnan(mean := groups.means[group, at]):
            return Cell("–")
        share = Format(1, "percent")(groups.shares[group, at])
        return Cell(form(mean), f"{groups.sizes[group, at]:,}; {share}")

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
        Table(caption, [tracks.sweep.plan.axis, *names], rows),
    ]
