"""The selected concept in plain sentences, in the network's own words."""

from collections.abc import Sequence

import streamlit as st
from markupsafe import Markup

from fcaviz.draw.crosstable import excerpt
from fcaviz.draw.hasse.marks import value_text
from fcaviz.draw.network.network_scene import biclique_style, nodes_beside
from fcaviz.fca.concept_details import Details, Generators, describe, role
from fcaviz.fca.context import Concept, Context
from fcaviz.fca.covers import without
from fcaviz.network.wording import Noun, name_list
from fcaviz.ui import canvas, jobs, state, text
from fcaviz.ui.crosstable import cross_table
from fcaviz.ui.lattice import selection
from fcaviz.ui.lattice.selection import Shown

LISTED = 4  # faces or generators per side


def concept_panel(context: Context, concept: Concept) -> None:
    details = jobs.compute("Describing the concept", describe, context, concept)
    if details is None:
        return
    sentences = _Sentences(context, details)
    parts = sentences.faces(), sentences.generators(), sentences.refined(), sentences.interest()
    text.write(biclique_sentences(context, details.concept) + Markup().join(parts))
    if details.upper_total > LISTED or details.lower_total > LISTED:
        _cover_picker(context, details)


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
        text.names(context.object_names(concept.extent), "mode-1", 10) or "none",
        text.term("Intent"),
        text.names(context.attribute_names(concept.intent), "mode-2", 10) or "none",
        remark,
    )


def _cover_picker(context: Context, details: Details) -> None:
    steps = {
        f"{sign} without {name_list(names(face), 3)}": concept
        for sign, covers, names in (
            ("↑", details.upper, context.attribute_names),
            ("↓", details.lower, context.object_names),
        )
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
        self.words = context.wording
        self.extent, self.intent = details.concept

    def objects(self, members: Sequence[int], most: int = 4) -> Markup:
        return text.names(self.context.object_names(members), "mode-1", most) or Markup("none")

    def attributes(self, members: Sequence[int], most: int = 4) -> Markup:
        return text.names(self.context.attribute_names(members), "mode-2", most) or Markup("none")

    def faces(self) -> Markup:
        details = self.details
        up = [
            Markup("↑ Drop {} to gain {}.").format(
                self.attributes(face), self.objects(without(cover.extent, self.extent), 3)
            )
            for cover, face in details.upper[:LISTED]
        ]
        down = [
            Markup("↓ Drop {} to gain {}.").format(
                self.objects(face), self.attributes(without(cover.intent, self.intent), 3)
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
                [self.attributes(one, 12) for one in of_intent.sets[:LISTED]],
                f"No {target.one} is needed to pick out all {source.many}.",
                f"To pick out {rows}, ask for",
            ),
            line(
                of_extent,
                [self.objects(one, 12) for one in of_extent.sets[:LISTED]],
                f"No {source.one} is needed to keep all {target.many}.",
                f"To leave {columns} in common, take",
            ),
        ]
        title = text.term("minimal generator", "Minimal generators")
        return Markup("<h2>{}</h2>{}").format(title, text.bullets(lines))

    def refined(self) -> Markup:
        kept = self.details.refined
        lost = [
            names(gone)
            for names, gone in (
                (self.objects, without(self.extent, kept.extent)),
                (self.attributes, without(self.intent, kept.intent)),
            )
            if gone
        ]
        alone = [
            names(own)
            for names, own, side in zip(
                (self.objects, self.attributes), self.details.own, kept, strict=True
            )
            if own and own == side
        ]
        if not self.extent or not self.intent:
            sentence = Markup("None: a concept with an empty side is no biclique.")
        elif lost:
            sentence = Markup("What is in every face of its side drops out: {}. Left: {} × {}.")
            sentence = sentence.format(
                Markup(", ").join(lost), self.objects(kept.extent), self.attributes(kept.intent)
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
