"""The lattice of bi-concepts as a Hasse diagram, to pick a pattern from."""

from dataclasses import replace

from fcaviz.analysis.bipatterns import BiPatterns
from fcaviz.analysis.bipatterns.lattice import BI_CONCEPT, BiLattice, bi_lattice
from fcaviz.draw import palette
from fcaviz.draw.hasse.hasse_scene import LabelMode, Marks, hasse_scene
from fcaviz.draw.scene import INK, Key, Scene
from fcaviz.ui import canvas, jobs, text
from fcaviz.workspace.choices.for_bipatterns import choose_row, chosen_row
from fcaviz.workspace.workspace import Workspace

SPELLED_OUT = 12  # nodes of a core, up to which a small lattice has all its labels


def lattice_view(workspace: Workspace, patterns: BiPatterns) -> int | None:
    """Draw it, and give the selected pattern's row."""
    lattice = jobs.compute("Ordering the patterns", bi_lattice, patterns)
    if lattice is None:
        return None
    row = chosen_row(workspace, patterns)
    row = row if row is not None and row in lattice.rows else lattice.rows[0]
    scene = _scene(patterns, lattice, lattice.rows.index(row))
    rows = {dot.id: own for dot, own in zip(scene.dots, lattice.rows, strict=True)}

    def pick(dot: str) -> None:
        if (picked := rows[dot]) is not None:
            choose_row(workspace, patterns, picked)

    canvas.canvas(scene, "bi-concepts", canvas.fill(150), pick)
    whole = f"{lattice.diagram.caption} " if lattice.diagram.complete else ""
    text.caption(
        f"{whole}Each is a core with the items that it shares. Going down adds items and shrinks "
        f"the core{', until it is empty' if None in lattice.rows else ''}. Click one to draw it."
    )
    return row


def _scene(patterns: BiPatterns, lattice: BiLattice, chosen: int) -> Scene:
    small = max(lattice.context.shape[0], len(lattice.rows)) <= SPELLED_OUT
    # Red is the selected biclique's, and a core is none.
    marks = Marks(colours={chosen: palette.HIGHLIGHT}, rings={chosen: INK})
    labels: LabelMode = "full" if small else "reduced"
    scene = hasse_scene(lattice.context, lattice.diagram, labels=labels, marks=marks)
    for dot, row in zip(scene.dots, lattice.rows, strict=True):
        dot.tooltip = "The empty core" if row is None else patterns.sentence(row)
        if not small:
            dot.labels = [label for label in dot.labels if label.side == "above"]
    said = "its items" if small else "the items that it adds"
    legend = [
        Key(BI_CONCEPT.one, palette.MUTED),
        Key(f"above: {said}", palette.MODE_2, "text", italic=True),
    ]
    if small:
        legend.append(Key("below: its core", palette.MODE_1, "text"))
    if not patterns.network.modes and (small or not patterns.single):
        legend.append(Key("x →: of senders; → x: of receivers", INK, "none"))
    about = f"Hasse diagram of {BI_CONCEPT.count(len(lattice.rows))}"
    return replace(scene, legend=legend, description=about, meaning=f"{about}.")
