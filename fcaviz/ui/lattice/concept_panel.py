"""The selected concept in plain sentences, in the network's own words."""

from collections.abc import Sequence

import streamlit as st
from markupsafe import Markup

from fcaviz._base.short_text import are_numbers, braced
from fcaviz.draw.crosstable import excerpt
from fcaviz.draw.hasse.marks import value_text
from fcaviz.draw.network.network_scene import biclique_style, nodes_beside
from fcaviz.fca.concept_details import Details, Generators, describe, role
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import without
from fcaviz.network.wording import Noun, Wording
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.crosstable import cross_table
from fcaviz.ui.lattice import selection
from fcaviz.ui.lattice.selection import Shown

LISTED = 4  # faces or generators per side
ROW, COLUMN = Noun("row", "rows"), Noun("column", "columns")


def concept_panel(context: Context, concept: Concept) -> None:
    details = jobs.compute("Describing the concept", describe, context, concept)
    if details is None:
        return
    sentences = _Sentences(context, details)
    parts = sentences.faces(), sentences.generators(), sentences.refined(), sentences.interest()
    text.write(biclique_sentences(context, details.concept) + Markup().join(parts))
    if details.upper_total > LISTED or details.lower_total > LISTED:
        _cover_picker(context, details)


def listed(context: Context, side: int, members: Sequence[int], most: int) -> Markup:
    """The names of objects (0) or attributes (1). Numbers would run into the sentence, so they
    stand in braces.
    """
    names = (context.attribute_names if side else context.object_names)(members)
    role: text.Role = "mode-2" if side else "mode-1"
    if are_numbers(context.objects) or are_numbers(context.attributes):
        return Markup('<span class="{}">{}</span>').format(role, braced(names, 3 * most))
    return text.names(names, role, most) or Markup("none")


def biclique_sentences(context: Context, concept: Concept) -> Markup:
    source, target, verb = context.wording.source, context.wording.target, context.wording.verb
    rows, columns = map(len, concept)
    if not rows:
        headline = f"No {source.one} {verb.one} all {target.count(columns)}"
    elif not columns:
        headline = f"{source.count(rows)} with no {target.one} in common"
    else:
        doing = verb.jointly(rows)
        headline = f"{source.count(rows)} {doing} {target.count(columns)}"
    remark = {
        None: Markup("Neither side can grow without the other shrinking."),
        "clique": Markup("Both sides are the same: a maximal {}.").format(text.term("clique")),
        "face bridge": Markup("A {}: no third node shares this tie.").format(
            text.term("face bridge")
        ),
    }[role(context, concept)]
    return Markup(
        '<h2 class="biclique">{}</h2><p>{}: {}.<br>{}: {}.</p><p class="aside">{}</p>'
    ).format(
        headline,
        text.term("Extent"),
        listed(context, 0, concept.extent, 10),
        text.term("Intent"),
        listed(context, 1, concept.intent, 10),
        remark,
    )


def _cover_picker(context: Context, details: Details) -> None:
    steps = {
        f"{sign} without {listed(context, side, face, 3).striptags()}": concept
        for sign, covers, side in (("↑", details.upper, 1), ("↓", details.lower, 0))
        for concept, face in covers
    }
    total = details.upper_total + details.lower_total
    st.selectbox(
        "Walk to a cover" + (f" ({len(steps)} of {total:,})" if len(steps) < total else ""),
        list(steps),
        index=None,
        placeholder="Choose a step up or down",
        **state.linked(
            "cover", None, lambda step: selection.step_to(steps[step]) if step else None
        ),
    )


class _Sentences:
    def __init__(self, context: Context, details: Details) -> None:
        self.context, self.details = context, details
        self.alike = not set(context.objects).isdisjoint(context.attributes)
        self.words = Wording(ROW, COLUMN) if self.alike else context.wording
        self.extent, self.intent = details.concept

    def objects(self, members: Sequence[int], most: int = 4) -> Markup:
        return listed(self.context, 0, members, most)

    def attributes(self, members: Sequence[int], most: int = 4) -> Markup:
        return listed(self.context, 1, members, most)

    def told_apart(self, side: int, members: Sequence[int], most: int = 4) -> Markup:
        """Where a name can be both a row and a column, it is said which is meant."""
        names = listed(self.context, side, members, most)
        if not self.alike:
            return names
        return Markup("{} {}").format((ROW, COLUMN)[side].form(len(members)), names)

    def faces(self) -> Markup:
        details, named = self.details, self.told_apart
        up = [
            Markup("↑ Drop {} to gain {}.").format(
                named(1, face), named(0, without(cover.extent, self.extent), 3)
            )
            for cover, face in details.upper[:LISTED]
        ]
        down = [
            Markup("↓ Drop {} to gain {}.").format(
                named(0, face), named(1, without(cover.intent, self.intent), 3)
            )
            for cover, face in details.lower[:LISTED]
        ]
        sections = [
            Markup('<p class="aside">{}, one step {}{}</p>{}').format(
                text.term(f"{name} face", f"{name.capitalize()} face{'s' if total > 1 else ''}"),
                way,
                f" (the smallest {len(lines)} of {total:,})" if total > len(lines) else "",
                text.bullets(lines),
            )
            for name, way, lines, total in (
                ("intensional", "up", up, details.upper_total),
                ("extensional", "down", down, details.lower_total),
            )
            if lines
        ]
        body = Markup().join(sections) or Markup("<p>None: this is the only concept.</p>")
        return Markup('<h2>{}</h2><div class="steps">{}</div>').format(
            text.term("face", "Faces"), body
        )

    def generators(self) -> Markup:
        def line(found: Generators, names: Sequence[Markup], none: str, some: str) -> Markup:
            if found.sets and not found.sets[0]:
                return Markup("{}").format(none)
            more = ""
            if len(found.sets) > LISTED or not found.complete:
                count = f"{len(found.sets):,}" if found.complete else "many"
                more = f" These are the first {len(names)} of {count}."
            return Markup("{} {}.{}").format(some, Markup("; or ").join(names), more)

        source, target = self.words.source, self.words.target
        of_intent, of_extent = self.details.intent_generators, self.details.extent_generators
        rows, columns = _these(self.extent, source), _these(self.intent, target)
        lines = [
            line(
                of_intent,
                [self.told_apart(1, one, 12) for one in of_intent.sets[:LISTED]],
                f"No {target.one} is needed to pick out all {source.many}.",
                f"To pick out {rows}, ask for",
            ),
            line(
                of_extent,
                [self.told_apart(0, one, 12) for one in of_extent.sets[:LISTED]],
                f"No {source.one} is needed to keep all {target.many}.",
                f"To leave {columns} in common, take",
            ),
        ]
        title = text.term("minimal generator", "Minimal generators")
        return Markup("<h2>{}</h2>{}").format(title, text.bullets(lines))

    def refined(self) -> Markup:
        kept = self.details.refined
        gone = without(self.extent, kept.extent), without(self.intent, kept.intent)
        lost = [self.told_apart(side, members) for side, members in enumerate(gone) if members]
        alone = [
            self.told_apart(side, own)
            for side, own in enumerate(self.details.own)
            if own and own == kept[side]
        ]
        if not self.extent or not self.intent:
            sentence = Markup("None: a concept with an empty side is no biclique.")
        elif lost:
            left = [self.told_apart(side, members) for side, members in enumerate(kept) if members]
            rest = Markup("Left: {}.").format(Markup(" × ").join(left))
            if len(left) == 1:
                emptied = self.words.target if kept.extent else self.words.source
                rest = Markup("Left: {}, and no {}.").format(left[0], emptied.one)
            sentence = Markup("What is in every face of its side drops out: {}. {}").format(
                Markup("; ").join(lost), rest if left else "Nothing is left."
            )
        else:
            sentence = Markup("Nothing drops out, so it is the whole concept.")
        if alone and self.extent and self.intent:
            exception = Markup(" A side's only name stays, even if it is in every face: {}.")
            sentence += exception.format(Markup(" and ").join(alone))
        return Markup("<h2>{}</h2><p>{}</p>").format(text.term("Refined biclique"), sentence)

    def interest(self) -> Markup:
        bounds = self.details.stability
        return Markup('<p class="figures">{} <b>{}</b> · {} <b>{:.3g}</b></p>').format(
            text.term("Stability"),
            value_text(bounds.low, bounds.high),
            text.term("Separation"),
            self.details.separation,
        )


def _these(members: Sequence[int], noun: Noun) -> str:
    if not members:
        return f"no {noun.one}"
    return f"just {'this' if len(members) == 1 else 'these'} {noun.form(len(members))}"


# The selected biclique in a small network drawing and a small cross table.

MOST_ROWS, MOST_COLUMNS = 18, 15


def small_network(shown: Shown) -> None:
    style = biclique_style(shown.network, shown.context, shown.concept)
    most = nodes_beside(shown.network, style)
    canvas.network_canvas(shown.network, "small-network", style, canvas.fill(45, 0.44), most)


def small_table(shown: Shown) -> None:
    context, concept = shown.context, shown.concept
    rows, columns = excerpt(context, concept, MOST_ROWS, MOST_COLUMNS)
    whole = (len(rows), len(columns)) == context.shape
    height = canvas.fill(45 if whole else 100, 0.56)
    cross_table(context, "small-table", concept, rows, columns, height=height, compact=True)
    if not whole:
        shape = "{:,} × {:,}".format(*context.shape)
        text.caption(f"{len(rows)} × {len(columns)} of the {shape} table, concept first.")
