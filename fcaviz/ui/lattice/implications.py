"""The Implications side of the Lattice page."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import pandas as pd
import streamlit as st
from markupsafe import Markup

from fcaviz._base.progress import Progress
from fcaviz.draw.crosstable import TableMarks, excerpt
from fcaviz.draw.rules import MarkedRule, marked_rule, rule_order
from fcaviz.errors import InputError, LimitError
from fcaviz.fca.association import Associations, association_rules
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.lattice.diagram import descend
from fcaviz.fca.rules.basis import Basis, canonical_basis
from fcaviz.fca.rules.checking import Verdict, example_rule, read_rule, verdict_on
from fcaviz.fca.rules.rule import RULE, Implications, Rule, Style, implications, in_quotes
from fcaviz.network import Network, Noun
from fcaviz.publish.tables.table import Cell
from fcaviz.teaching.learn.glossary import GLOSSARY
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.cache import cached
from fcaviz.ui.crosstable import cross_table
from fcaviz.ui.downloads import table_downloads
from fcaviz.ui.lattice import selection
from fcaviz.ui.lattice.selection import Shown, matches, search_box
from fcaviz.ui.sheet import Column, Row, sheet

# The rule that is marked: which it is, and its part of the cross table.

MOST_MARKED_ROWS, MOST_COLUMNS = 18, 10
EXCEPTION = Noun("exception", "exceptions")


def _if(names: Sequence[str], most: int) -> Markup:
    return text.names([in_quotes(name) for name in names], "mode-2", most)


def _then(names: Sequence[str], most: int) -> Markup:
    return Markup('<span style="--mode-2-text: var(--highlight-text)">{}</span>').format(
        _if(names, most)
    )


COLOURED = Style(_if, _then, Markup)  # as on the diagram


def current_rule(shown: Shown) -> MarkedRule | None:
    """The clicked rule or else the typed one, while its concept is still the selected one."""
    context, setting = shown.context, shown.workspace.setting
    if setting("lattice.side") != "implications":
        return None
    rules = []
    premise = setting("lattice.premise", options=range(context.shape[1]))
    if premise is not None:
        conclusion = setting("lattice.conclusion", options=range(context.shape[1]))
        sides = (tuple(sorted(set(map(int, side)))) for side in (premise, conclusion or ()))
        rules.append(cached(marked_rule, context, next(sides), next(sides) or None))
    if typed := setting("lattice.typed").strip():
        with suppress(InputError):
            rules.append(cached(marked_rule, context, *cached(read_rule, context, typed)))
    return next((rule for rule in rules if rule.concept == shown.concept), None)


def mark(premise: Sequence[int], conclusion: Sequence[int] = ()) -> None:
    """Without a `conclusion`, it is all that follows."""
    state.set_setting("lattice.premise", list(premise))
    state.set_setting("lattice.conclusion", list(conclusion))
    selection.step_to(state.context().concept_of_attributes(premise))


def mark_typed(typed: str) -> None:
    state.set_setting("lattice.typed", typed)
    state.workspace().settings.pop("lattice.premise", None)
    with suppress(InputError):
        context = state.context()
        selection.step_to(
            context.concept_of_attributes(cached(read_rule, context, typed.strip())[0])
        )


def marked_table(context: Context, concept: Concept, rule: MarkedRule | None) -> None:
    rows, columns = excerpt(context, concept, MOST_MARKED_ROWS, MOST_COLUMNS)
    marks = TableMarks()
    if rule is not None:
        rows, columns = rule_order(context, rule)
        named = len(rule.premise) + min(len(rule.conclusion), MOST_COLUMNS)
        rows, columns = rows[:MOST_MARKED_ROWS], columns[: max(named, MOST_COLUMNS)]
        marks = TableMarks(set(rule.premise), set(rule.conclusion))
        concept = concept if concept.extent else Concept((), rule.premise)
    height = canvas.fill(140, 0.7)
    cross_table(
        context, "rule-table", concept, rows, columns, marks=marks, height=height, compact=True
    )
    cut = ""
    if (len(rows), len(columns)) != context.shape:
        cut = " Shown: {} × {} of {:,} × {:,}.".format(len(rows), len(columns), *context.shape)
    text.caption(_reading(context, rule) + cut)


def _reading(context: Context, rule: MarkedRule | None) -> str | Markup:
    noun = context.wording.source
    if rule is None:
        return "Click a rule to mark it here and on the diagram."
    if not rule.concept.extent:
        return (
            "No row has every “if”. On the diagram they meet only at the bottom, the red dot, "
            f"which holds no {noun.one}."
        )
    meet = "On the diagram, go down from every “if” to where they meet: the red dot."
    if len(rule.premise) < 2:
        meet = f"On the diagram, the red dot is {'the “if”' if rule.premise else 'the top'}."
    if rule.exceptions:
        return Markup("<b>{}:</b> {}. An outlined cell is a missing “then”. {} {}").format(
            EXCEPTION.count(len(rule.exceptions)),
            text.names(context.object_names(rule.exceptions)),
            meet,
            "A “then” is not above it.",
        )
    return f"The red rows have every “if” and every “then”. {meet} Each “then” is at or above it."


# The lists: the basis, its rules without support, the generators', and those that mostly hold.

MOST_ROWS = 300


class Listed(NamedTuple):
    """`number` is the rule's place in its list, from 1."""

    number: int
    premise: tuple[int, ...]
    rule: Rule


def generator_rules(context: Context, progress: Progress) -> Implications:
    """Walks down from the top until it has enough, so it needs no stored lattice."""
    return implications(context, (visit.concept for visit in descend(context)), progress=progress)


def basis_list(basis: Basis, supported: bool, search: str, marked: Sequence[int] | None) -> None:
    words, part = basis.context.wording, basis.supported if supported else basis.unsupported
    places = part.naming(matches(basis.context.attributes, search)) if search else range(len(part))
    listed = [Listed(part.numbers[i], part.columns(i)[0], part[i]) for i in places[:MOST_ROWS]]
    whole = Markup("The {} has {}").format(text.term("canonical basis"), RULE.count(len(basis)))
    if not basis:
        note = Markup("{}: no {} follows from others.").format(whole, words.target.one)
    elif supported:
        note = Markup("{}. Every other rule that holds follows from them.").format(whole)
    else:
        note = Markup(
            "No {0} can break these rules, since none has their “if”. So from each “if” every "
            "{1} follows. Without them the basis could not tell what never occurs together."
        ).format(words.source.one, words.target.one)
    _rule_sheet(listed, len(places), search, note, marked)


def generator_list(
    context: Context, found: Implications, search: str, marked: Sequence[int] | None, remark: str
) -> None:
    """`remark` says why the basis is not on offer."""
    wanted = set(matches(context.attributes, search))
    listed = [
        Listed(number, rule.premise, rule.named(context))
        for number, rule in enumerate(found.rules, start=1)
        if not search or not wanted.isdisjoint(rule.premise + rule.conclusion)
    ]
    note = Markup("{}, one for each {}{}. Some may follow from others. {}").format(
        RULE.count(len(found.rules)),
        text.term("minimal generator"),
        "" if found.complete else " of the largest concepts only",
        remark,
    )
    _rule_sheet(listed, len(listed), search, note, marked)


def _least_values(context: Context) -> tuple[float, int]:
    """The least confidence and support. A rule about one or two of many objects tells little."""
    height = max(context.shape[0], 1)
    with st.container(horizontal=True, gap="xsmall"):
        percent = st.number_input(
            "Least confidence, %", 0, 100, step=5, **state.bound("lattice.confidence")
        )
        fit = {"default": max(height // 20, 1), "within": (1, height)}
        support = st.number_input(
            "Least support", 1, height, **state.bound("lattice.support", **fit)
        )
    return percent / 100, support


def association_list(rules: Associations, search: str, marked: MarkedRule | None) -> None:
    wanted = set(matches(rules.context.attributes, search))
    places = [
        place
        for place, rule in enumerate(rules.found)
        if not search or not wanted.isdisjoint(rule.premise + rule.conclusion)
    ]

    def row(place: int) -> Row:
        rule, (premise, conclusion, *_) = rules[place], rules.found[place]
        # The sentence of an exact rule lacks its support. Only such a rule shows 100%.
        below = "" if rule.exceptions else f"Support {rule.support:,}"
        percent = min(round(100 * rule.confidence), 99 if rule.exceptions else 100)
        chosen = marked is not None and marked[:2] == (premise, conclusion)
        return Row([Cell(rule.sentence(COLOURED), below), f"{percent}%"], place, chosen)

    columns = [
        Column("Rule", words=True, wraps=True),
        Column("Confidence", hint=GLOSSARY["confidence"]),
    ]
    exact = sum(not rule.exceptions for rule in rules.found)
    note = Markup(
        "{:,} with exceptions, one for each such line of the lattice, and {:,} of the {}."
    )
    notes = _cut_notes(min(len(places), MOST_ROWS), len(places), search)
    notes.append(note.format(len(rules) - exact, exact, text.term("canonical basis")))
    rows = list(map(row, places[:MOST_ROWS]))
    rule_sheet(columns, rows, notes, lambda place: mark(*rules.found[place][:2]), less=74)


def _cut_notes(listed: int, total: int, search: str) -> list[str]:
    if listed < total:
        return [f"The first {listed:,} of {total:,}: search, or download them all."]
    return [] if listed else ["No rule here has that name." if search else "There are none."]


def _rule_sheet(
    listed: Sequence[Listed], total: int, search: str, note: str, marked: Sequence[int] | None
) -> None:
    columns = [
        Column("No."),
        Column("Rule", hint=GLOSSARY["implication"], words=True, wraps=True),
        Column("Support", hint=GLOSSARY["support"]),
    ]
    rows = [
        Row(
            [f"{number}", Cell(rule.sentence(COLOURED)), f"{rule.support:,}"],
            place,
            premise == marked,
        )
        for place, (number, premise, rule) in enumerate(listed)
    ]
    notes = [*_cut_notes(len(listed), total, search), note]
    rule_sheet(columns, rows, notes, lambda place: mark(listed[place].premise))


def rule_sheet(
    columns: Sequence[Column],
    rows: Sequence[Row],
    notes: Sequence[str],
    on_row: Callable[[int], None],
    less: int = 0,
) -> None:
    sheet("listing", columns, rows, canvas.fill(132 + less), notes, on_row)


def rule_frame(rules: Sequence[Rule]) -> pd.DataFrame:
    """For a download. A rule without support would conclude every other name, so it says that."""
    frame = pd.DataFrame(
        [
            (
                rule.sentence(),
                rule.support,
                "; ".join(rule.premise),
                "; ".join(rule.conclusion) if rule.support else "(everything)",
            )
            for rule in rules
        ],
        columns=["implication", "support", "premise", "conclusion"],
    )
    if isinstance(rules, Associations):
        frame.insert(2, "confidence", [rule.confidence for rule in rules])
    return frame


# The answer to a typed rule: its derivation, or the objects that refute it.


def typed_verdict(
    context: Context, typed: str, basis: Basis | None, marked: Sequence[int] | None
) -> None:
    """`basis` gives the steps their numbers. `marked` is the premise of a clicked step."""
    try:
        sides = cached(read_rule, context, typed)
    except InputError as error:
        text.note(str(error), "error")
        return
    verdict = jobs.compute("Checking the rule", verdict_on, context, *sides)
    if verdict is None:
        return
    claim = Markup("<p>{}</p><p><b>{}</b></p>").format(
        verdict.rule.claim(COLOURED), verdict.summary
    )
    text.note(claim, "success" if verdict.holds else "warning")
    if verdict.counterexamples:
        _counterexamples(verdict, typed)
    elif verdict.steps:
        _derivation(context, verdict, basis, marked)


def _counterexamples(verdict: Verdict, typed: str) -> None:
    rows = [
        Row([Cell(text.names([name])), Cell(COLOURED.conclusion(lacking, 6))])
        for name, lacking in list(verdict.counterexamples.items())[:MOST_ROWS]
    ]
    total = len(verdict.counterexamples)
    notes = [f"The first {len(rows):,} of {total:,}."] if len(rows) < total else []
    columns = [Column(title, words=True, wraps=True) for title in ("Exception", "Lacks")]
    rule_sheet(columns, rows, notes, lambda _: mark_typed(typed), less=130)


def _derivation(
    context: Context, verdict: Verdict, basis: Basis | None, marked: Sequence[int] | None
) -> None:
    column = {name: m for m, name in enumerate(context.attributes)}
    premises = [tuple(column[name] for name in step.rule.premise) for step in verdict.steps or ()]
    rows = []
    for place, reason in enumerate(verdict.reasons(COLOURED)):
        source = f"Rule {basis.number_of(premises[place])} of the basis" if basis else ""
        rows.append(Row([f"{place + 1}", Cell(reason, source)], place, premises[place] == marked))
    columns = [Column("Step"), Column("Derivation", words=True, wraps=True)]
    notes = ["Each step uses only your “if” and what earlier steps added. Click one to mark it."]
    rule_sheet(columns, rows, notes, lambda place: mark(premises[place]), less=130)


# The Implications side of the Lattice page.


def rules_view(shown: Shown, rule: MarkedRule | None) -> None:
    context, workspace = shown.context, shown.workspace
    job = jobs.submit("Finding the canonical basis", canonical_basis, context)
    job.wait()
    refusal = str(job.error) if isinstance(job.error, LimitError) else ""
    typed = _rule_box(context, workspace.setting("lattice.typed"))
    bar = st.container(key="rule-bar", horizontal=True, vertical_alignment="center", gap="xsmall")
    left, right = st.columns([0.57, 0.43])
    with right, st.container(gap="xsmall"):
        marked_table(context, shown.concept, rule)
    words = left.container(key="rules", gap="xsmall")
    of_list = rule is not None and (typed or not rule.exceptions)
    marked = rule.premise if rule and of_list else None
    if typed:
        back = partial(mark_typed, "")
        bar.button("Back to the rules", icon=":material/close:", on_click=back)
        clicked = workspace.setting("lattice.premise") is not None
        with words:
            typed_verdict(context, typed, job.result, marked if clicked else None)
        return
    with bar:
        kind = _list_switch(job.result, bool(refusal))
        search = search_box("Search")
    rules: Sequence[Rule] = ()
    what = "canonical-basis"
    with words:
        if kind == "mostly":
            least = _least_values(context)
            mostly = jobs.compute(
                "Finding rules that mostly hold", association_rules, context, *least
            )
            if mostly is not None:
                association_list(mostly, search, rule)
                rules, what = mostly, "association-rules"
        elif kind != "generators":
            if (basis := jobs.outcome(job)) is not None:
                basis_list(basis, kind == "basis", search, marked)
                rules = basis
        elif found := jobs.compute("Finding implications", generator_rules, context):
            generator_list(context, found, search, marked, refusal)
            rules = [one.named(context) for one in found.rules]
            what = "implications" if found.complete else "some-implications"
        elif refusal:
            text.caption(refusal)
    if rules:
        with bar:
            _downloads(shown.network, rules, what)


def _rule_box(context: Context, typed: str) -> str:
    return st.text_input(
        "Test a rule",
        placeholder=f"Test a rule of your own, such as  {example_rule(context)}",
        icon=":material/rule:",
        label_visibility="collapsed",
        **state.linked("lattice.typed", typed, mark_typed),
    ).strip()


def _list_switch(basis: Basis | None, refused: bool) -> str:
    titles = {} if refused else {"basis": "Basis: supported", "unsupported": "Unsupported"}
    titles |= {"generators": "Generators", "mostly": "Mostly true"}
    if basis is not None:
        titles["basis"] += f" ({len(basis.supported):,})"
        titles["unsupported"] += f" ({len(basis.unsupported):,})"
    return state.view_switch("lattice.rules", titles, "Rules to list", next(iter(titles)))


def _downloads(network: Network, rules: Sequence[Rule], what: str) -> None:
    icon = ":material/download:"
    menu = st.popover("", icon=icon, help="Download", key="rule-download", on_change="rerun")
    if menu.open:
        with menu:
            text.caption(f"All {len(rules):,}, whatever the list shows.")
            table = rule_frame(rules)
            table_downloads(network, table, what, what.replace("-", " ").capitalize())
