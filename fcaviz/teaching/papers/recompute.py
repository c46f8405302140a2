"""Recompute claims, and derive each verdict from the comparison."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, get_args

import pandas as pd

from fcaviz._base.progress import Progress
from fcaviz.analysis.references import REFERENCES
from fcaviz.errors import InputError
from fcaviz.network.wording import Noun, name_list
from fcaviz.teaching.papers.claim import Check, Claim
from fcaviz.teaching.papers.datasets import DATASETS, PUBLICATIONS, Copy
from fcaviz.teaching.papers.examples import data_title, shipped
from fcaviz.teaching.papers.trial import Trial

Verdict = Literal["agrees", "partly agrees", "differs", "timed", "needs data", "view", "left out"]
# Each verdict after "1 claim", and after "2 claims".
_COUNTED: dict[Verdict, Noun] = {
    "agrees": Noun("agrees", "agree"),
    "partly agrees": Noun("partly agrees", "partly agree"),
    "differs": Noun("differs", "differ"),
    "timed": Noun("is timed", "are timed"),
    "needs data": Noun("needs data", "need data"),
}


class Row(NamedTuple):
    """`agrees` is None where either value is missing."""

    label: str
    printed: str
    recomputed: str = ""
    agrees: bool | None = None


@dataclass(frozen=True)
class Outcome:
    """`copy` is the data that the claim ran on, or None if it did not run."""

    claim: Claim
    rows: tuple[Row, ...]
    evidence: tuple[Row, ...] = ()
    copy: Copy | None = None
    problem: str = ""

    @property
    def verdict(self) -> Verdict:
        matches = {row.agrees for row in self.rows} - {None}
        if len(matches) == 1:
            return "agrees" if True in matches else "differs"
        if matches:
            return "partly agrees"
        if self.claim.view is None:
            return "left out"
        if self.copy is None:
            return "needs data"
        return "timed" if self.claim.work == "timed" else "view"

    @property
    def notes(self) -> list[tuple[str, str]]:
        """What a reader should know beside the values, each under a heading."""
        claim, data = self.claim, DATASETS.get(self.claim.data)
        differs = self.verdict in ("differs", "partly agrees")
        origin = f"{data.title}: {data.credit}." if data else ""
        if data and self.copy:
            origin = " ".join([origin, f"Read from {self.copy.file}.", *self.copy.doubts])
        elif data:
            origin += f" It is at {PUBLICATIONS[claim.data].addresses[0]}"
        notes = {
            "Likely reason": claim.reason if differs else "",
            "Not checked": claim.unchecked if differs else "",
            "Why it is left out": claim.remark if claim.view is None else "",
            "Note": claim.remark if self.copy else "",
            "Data": f"{origin} {self.problem}".strip(),
        }
        return [(heading, note) for heading, note in notes.items() if note]


def not_run(claim: Claim, problem: str = "") -> Outcome:
    rows = tuple(Row(check.label, check.printed.text) for check in claim.checks if check.printed)
    return Outcome(claim, rows, problem=problem)


def recompute(
    claims: Sequence[Claim], copies: Mapping[str, Copy], *, progress: Progress | None = None
) -> list[Outcome]:
    """Claims on samples and examples always run, and the others if `copies` has their data set."""
    progress = progress or Progress()
    trials: dict[str, Trial] = {}
    outcomes = []
    for claim in claims:
        progress.check()
        copy = shipped(claim.data) or copies.get(claim.data)
        if copy is None or claim.view is None:
            outcomes.append(not_run(claim))
            continue
        if claim.data not in trials:
            trials[claim.data] = Trial(claim.data, copy, progress)
        trial = trials[claim.data]
        try:
            rows, evidence = (
                tuple(_row(check, trial) for check in checks)
                for checks in (claim.checks, claim.evidence)
            )
            outcomes.append(Outcome(claim, rows, evidence, copy))
        except InputError as error:
            outcomes.append(not_run(claim, f"It could not run on {copy.file}. {error}"))
    return outcomes


def _row(check: Check, trial: Trial) -> Row:
    value = check.compute(trial)
    if check.printed is None:
        return Row(check.label, "", value)
    return Row(check.label, check.printed.text, *check.printed.compare(value))


def verdict_counts(outcomes: Sequence[Outcome]) -> dict[Verdict, int]:
    """Of the claims alone, without the items that have nothing to compare."""
    verdicts = [outcome.verdict for outcome in outcomes if outcome.claim.checks]
    return {verdict: verdicts.count(verdict) for verdict in _COUNTED if verdict in verdicts}


def tally(outcomes: Sequence[Outcome]) -> str:
    """As in "Of 20 claims, 12 agree, 3 differ and 5 need data."."""
    counts = verdict_counts(outcomes)
    parts = [_COUNTED[verdict].count(count) for verdict, count in counts.items()]
    return f"Of {sum(counts.values())} claims, {name_list(parts, len(parts))}."


def joint_verdict(outcomes: Sequence[Outcome]) -> Verdict:
    """Of one statement on several networks: that of those that ran."""
    verdicts = {outcome.verdict for outcome in outcomes}
    if len(verdicts & {"agrees", "partly agrees", "differs"}) > 1:
        return "partly agrees"
    return next(verdict for verdict in get_args(Verdict) if verdict in verdicts)


def outcome_table(outcomes: Sequence[Outcome]) -> pd.DataFrame:
    """One row for each value, with its claim's verdict and notes, and one for each other item."""
    return pd.DataFrame(
        {
            "paper": REFERENCES[outcome.claim.paper].name,
            "where": outcome.claim.where,
            "claim": outcome.claim.statement,
            "data": data_title(outcome.claim.data),
            "verdict": outcome.verdict,
            "role": role,
            "value": row.label,
            "printed": row.printed,
            "recomputed": row.recomputed,
            "same": row.agrees,
            "notes": " ".join(f"{heading}: {note}" for heading, note in outcome.notes),
        }
        for outcome in outcomes
        for role, rows in (
            ("check", outcome.rows) if outcome.claim.checks else ("listed", [Row("", "")]),
            ("evidence", outcome.evidence),
        )
        for row in rows
    )
