"""The selected concept in plain sentences, in the network's own words."""

from collections.abc import Sequence

import streamlit as st
from markupsafe import Markup

from fcaviz.draw.marks import value_text
from fcaviz.fca.context import Context
from fcaviz.fca.covers import without
from fcaviz.fca.details import Details, describe
from fcaviz.fca.generators import Generators
from fcaviz.network.wording import name_list
from fcaviz.ui import jobs, state, text
from fcaviz.ui.lattice import walk

LISTED = 4  # faces or generators per side


def concept_panel() -> None:
    context = state.context()
    details = jobs.compute("Describing the concept", describe, context, state.selected_concept())
    if details is None:
        return
    sentences = _Sentences(context, details)
    parts = sentences.biclique, sentences.faces, sentences.generators, sentences.refined
    text.write(Markup().join([*(part() for part in parts), sentences.interest()]))
    if details.upper_total > LISTED or details.lower_total > LISTED:
        _cover_picker(context, details)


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
        **state.linked("cover", None, lambda step: walk.step_to(steps[step]) if step else None),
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

    def biclique(self) -> Markup:
        source, target, verb = self.words.source, self.words.target, self.words.verb
        rows, columns = len(self.extent), len(self.intent)
        if not rows:
            headline = f"No {source.one} {verb.one} all {target.count(columns)}"
        elif not columns:
            headline = f"The {source.count(rows)}, with no {target.one} in common"
        else:
            headline = f"{source.count(rows)} {'all ' * (rows > 1)}{verb.form(rows)}"
            headline = headline.replace(" all are ", " are all ") + f" {target.count(columns)}"
        role = {
            None: Markup("Neither side can grow without the other shrinking."),
            "clique": Markup("Both sides are the same: a {}.").format(
                text.term("clique", "maximal clique")
            ),
            "face bridge": Markup("A {}: a tie that no third node shares.").format(
                text.term("face bridge")
            ),
        }[self.details.role]
        return Markup(
            '<h2 class="biclique">{}</h2><p>{}: {}.<br>{}: {}.</p><p class="aside">{}</p>'
        ).format(
            headline,
            text.term("Extent"),
            self.objects(self.extent, 10),
            text.term("Intent"),
            self.attributes(self.intent, 10),
            role,
        )

    def faces(self) -> Markup:
        details = self.details
        up = [
            Markup("↑ Without {}, {} {} in.").format(
                self.attributes(face),
                self.objects(gained, 3),
                "comes" if len(gained) == 1 else "come",
            )
            for cover, face in details.upper[:LISTED]
            for gained in [without(cover.extent, self.extent)]
        ]
        down = [
            Markup("↓ Without {}, {} {} in.").format(
                self.objects(face),
                self.attributes(gained, 3),
                "comes" if len(gained) == 1 else "come",
            )
            for cover, face in details.lower[:LISTED]
            for gained in [without(cover.intent, self.intent)]
        ]
        sections = [
            Markup('<p class="aside">{}, one step {}{}</p>{}').format(
                text.term(f"{name} face", f"{name.capitalize()} face{'s' * (total > 1)}"),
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
            if found.sets == [()] or found.sets == ((),):
                return Markup("{}").format(none)
            more = ""
            if len(found.sets) > LISTED or not found.complete:
                count = f"{len(found.sets):,}" if found.complete else "many"
                more = f" These are the first {len(names)} of {count}."
            return Markup("{} {}.{}").format(some, Markup("; or ").join(names), more)

        source, target = self.words.source, self.words.target
        of_intent, of_extent = self.details.intent_generators, self.details.extent_generators
        lines = [
            line(
                of_intent,
                [self.attributes(one, 12) for one in of_intent.sets[:LISTED]],
                f"No {target.one} is needed to pick out all {source.many}.",
                f"To pick out just {_these(len(self.extent), source.one, source.many)}, ask for",
            ),
            line(
                of_extent,
                [self.objects(one, 12) for one in of_extent.sets[:LISTED]],
                f"No {source.one} is needed to keep all {target.many}.",
                f"To leave just {_these(len(self.intent), target.one, target.many)} in common, take",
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
        if not self.extent or not self.intent:
            sentence = Markup("None: a concept with an empty side is no biclique.")
        elif lost:
            sentence = Markup("What is in every face of its side drops out: {}. Left: {} × {}.")
            sentence = sentence.format(
                Markup(", ").join(lost), self.objects(kept.extent), self.attributes(kept.intent)
            )
        else:
            sentence = Markup("Nothing drops out, so it is the whole concept.")
        return Markup("<h2>{}</h2><p>{}</p>").format(text.term("Refined biclique"), sentence)

    def interest(self) -> Markup:
        bounds = self.details.stability
        return Markup('<p class="figures">{} <b>{}</b> · {} <b>{:.3g}</b></p>').format(
            text.term("Stability"),
            value_text(bounds.low, bounds.high),
            text.term("Separation"),
            self.details.separation,
        )


def _these(number: int, one: str, many: str) -> str:
    return f"this {one}" if number == 1 else f"these {many}" if number else f"no {one}"
