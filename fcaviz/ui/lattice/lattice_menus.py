"""The Lattice page's menus for reading, exporting and checking the diagram."""

import streamlit as st
from markupsafe import Markup

from fcaviz.draw.hasse.lattice_figure import reading_sentence
from fcaviz.fca.context import Context
from fcaviz.fca.lattice.diagram import Diagram, reduced_labels
from fcaviz.fca.lattice.nesting import Nesting
from fcaviz.ui import jobs, state, text
from fcaviz.ui.figure_maker import figure_button
from fcaviz.ui.lattice.diagram_view import current_nesting
from fcaviz.ui.lattice.selection import Shown


def reading_menu(shown: Shown, diagram: Diagram) -> None:
    context, is_nested = shown.context, isinstance(current_nesting(shown), Nesting)
    source, target, verb = context.wording.source, context.wording.target, context.wording.verb
    lines = [
        Markup("Each dot is a {}: some {} and all the {} that they share.").format(
            text.term("concept"), source.many, target.many
        ),
        f"Going up a line, more {source.many} share fewer {target.many}.",
        Markup("With {}, a dot holds the {} at or below it, and the {} at or above it.").format(
            text.term("reduced labels"),
            Markup('<span class="mode-1">{}</span>').format(source.many),
            Markup('<span class="mode-2">{}</span>').format(target.many),
        ),
    ]
    own = [labels.extent[0] for labels in reduced_labels(diagram) if labels.extent]
    if is_nested:
        lines[0] = Markup("{} The small, hollow dots are none.").format(lines[0])
        lines[1] = (
            f"Each ring is a concept of the outer {target.many}, and holds the lattice of the "
            "others. A thick line joins each place in one ring to the same place in the next."
        )
        lines[2] = reading_sentence(source.many, target.many, is_nested, italics=False)
    elif diagram.complete and (tied := [g for g in own if context.intent_of([g])]):
        example = tied[len(tied) // 3]
        lines.append(
            Markup("Follow the lines up from {0} and you meet {1}: {0} {2} just those.").format(
                text.names([context.objects[example]]),
                text.names(context.attribute_names(context.intent_of([example])), "mode-2"),
                verb.one,
            )
        )
    if not diagram.complete:
        lines.append("Only a part is drawn, so a name stands at the nearest concept that is shown.")
    lines.append(
        Markup(
            "The red arrow points at the selected concept. Each line from it carries a {}: "
            "what it must give up to take that step."
        ).format(text.term("face"))
    )
    dragging = "Drag a concept, and all below it follows; with Shift or Alt it moves alone. "
    with st.popover("How to read this", icon=":material/help:"):
        text.write(text.bullets(lines))
        text.caption(
            "Click to select, or press Tab and use the arrow keys. Shift-click a second concept "
            f"for the meet and join. {'' if is_nested else dragging}Drag the background to pan, "
            "and scroll to zoom."
        )


def export_menu(context: Context) -> None:
    menu = st.popover("Export", icon=":material/download:", key="export-menu", on_change="rerun")
    if not menu.open:
        return
    with menu:
        text.caption("The diagram as you see it")
        figure_button("hasse", "export-menu")
        text.caption("A second opinion, from the library that the papers use")
        fingerprint = context.fingerprint
        if st.button("Check against the concepts library", width="stretch"):
            state.scratch()["checked"] = fingerprint
        if state.scratch().get("checked") == fingerprint:
            from fcaviz.fca.lattice.interop import cross_check

            if check := jobs.compute("Checking", cross_check, context):
                text.note(check.sentence, "success" if check.agrees else "error")
