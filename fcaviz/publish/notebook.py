"""How each result shows itself in a notebook. A large one shows a part, and says which."""

from collections.abc import Iterable, Sequence

import numpy as np
from markupsafe import Markup

from fcaviz._base.digits import number_text
from fcaviz._base.paths import PUBLISH_WEB
from fcaviz.analysis.bipatterns import BiPatterns
from fcaviz.analysis.centrality.explain.by_name import RankExplanation
from fcaviz.analysis.structures import Structures
from fcaviz.analysis.structures.descriptions import ABOUT, brief_names
from fcaviz.analysis.structures.key_structures import Kind
from fcaviz.draw.assets import read_assets
from fcaviz.draw.hasse.hasse_scene import hasse_scene
from fcaviz.draw.network.network_scene import network_scene
from fcaviz.draw.paper.svg import scene_svg
from fcaviz.draw.scene import Scene
from fcaviz.fca.association import Associations
from fcaviz.fca.lattice.diagram import CONCEPT, diagram_of
from fcaviz.fca.lattice.stored import Lattice
from fcaviz.fca.rules.basis import Basis
from fcaviz.fca.rules.checking import Verdict
from fcaviz.fca.rules.rule import RULE
from fcaviz.network import Network, Noun, clock
from fcaviz.network.wording import capital, name_list
from fcaviz.publish.tables.html import table_html
from fcaviz.publish.tables.table import Table

# The pieces of a display in a notebook. A `str` is literal, and only `Markup` is HTML.

STYLE = PUBLISH_WEB / "card.css"
MOST_NOTES = 5


def card(title: str, subtitle: str, *pieces: Markup) -> str:
    """The two further classes keep MathJax from typesetting a name such as "$5 or $10"."""
    html = Markup(
        '<div class="fcaviz tex2jax_ignore mathjax_ignore"><style>{}</style>'
        '<p class="title"><b>{}</b>{}</p>{}</div>'
    )
    style = Markup(read_assets(STYLE))
    return str(html.format(style, title, subtitle and f": {subtitle}", Markup().join(pieces)))


def paragraph(text: str, look: str = "") -> Markup:
    return Markup('<p class="{}">{}</p>').format(look, text) if text else Markup()


def warnings(texts: Iterable[str]) -> Markup:
    return Markup().join(paragraph(text, "warning") for text in texts)


def notes(texts: Sequence[str]) -> Markup:
    more = [f"{len(texts) - MOST_NOTES:,} more are in .notes."] if len(texts) > MOST_NOTES else []
    return paragraph(" ".join([*texts[:MOST_NOTES], *more]), "small")


def picture(scene: Scene, height: int) -> Markup:
    return Markup(scene_svg(scene, 720, height))


def table(columns: dict[str, str], rows: Iterable[Sequence[object]]) -> Markup:
    """`columns` gives each title its look: "number", "brief" for no line breaks, or ""."""
    looks, cells = list(columns.values()), [[*map(_text, row)] for row in rows]
    words = [place for place, look in enumerate(looks) if look != "number"]
    wraps = [place for place, look in enumerate(looks) if not look]
    return table_html(Table("", list(columns), cells, words, wraps=wraps)) if cells else Markup()


def _text(entry: object) -> str:
    return entry if isinstance(entry, str) else str(entry)


# The displays.

MOST_NODES = 120
WHOLE_LATTICE, LARGEST_CONCEPTS = 70, 15
MOST_PATTERNS, MOST_FINDS, MOST_RULES = 10, 3, 20


def network_html(network: Network) -> str:
    facts = []
    if network.weighted:
        facts.append(f"Weights from {network.weights.min():g} to {network.weights.max():g}.")
    if network.records.span:
        times = clock.span_text(network.records)
        facts.append(f"{capital(times)}.")
    if columns := [str(column) for column in network.attributes]:
        facts.append(f"Attributes: {name_list(columns, 8)}.")
    drawing = []
    if len(network):
        scene = network_scene(network, most=MOST_NODES)
        height = 200 if len(scene.dots) < 6 else 320 if len(scene.dots) < 25 else 440
        drawing = [picture(scene, height), paragraph(scene.note, "small")]
    return card(
        network.caption,
        f"{network.kind}, {network.size_text}",
        paragraph(" ".join(facts)),
        warnings([*(doubt.with_keywords() for doubt in network.doubts), *network.cautions]),
        *drawing,
        notes(network.notes),
    )


def lattice_html(lattice: Lattice) -> str:
    whole = len(lattice) <= WHOLE_LATTICE
    shown = lattice[: WHOLE_LATTICE if whole else LARGEST_CONCEPTS]
    diagram = diagram_of(lattice.context, shown, "", len(lattice), complete=whole)
    part = (
        f"Only the top is drawn: the {len(shown)} concepts with the most "
        f"{lattice.context.wording.source.many}. to_pandas() lists all."
    )
    return card(
        "Concept lattice",
        f"{CONCEPT.count(len(lattice))}, {Noun('cover', 'covers').count(len(lattice.covers))}",
        picture(hasse_scene(lattice.context, diagram), 280 if len(lattice) < 9 else 500),
        paragraph("" if whole else part, "small"),
    )


def basis_html(basis: Basis) -> str:
    def listed(rules: Basis, title: str) -> Markup:
        shown = rules[:MOST_RULES]
        rows = zip(shown.numbers, shown, shown.supports.tolist(), strict=True)
        return table({"": "number", title: "", "Support": "number"}, rows)

    noun, parts = basis.context.wording.source.one, (basis.supported, basis.unsupported)
    cut = f"Shown are the first {MOST_RULES} of each kind. to_pandas() lists all."
    return card(
        "Canonical basis",
        f"{RULE.count(len(basis))}, {len(parts[0]):,} with support",
        listed(parts[0], "Rule"),
        listed(parts[1], f"Rule that no {noun} supports, and that completes the basis"),
        paragraph(cut if max(map(len, parts)) > MOST_RULES else "", "small"),
    )


def associations_html(rules: Associations) -> str:
    shown = enumerate(rules[:MOST_RULES], start=1)
    rows = [(number, rule, rule.support, f"{rule.confidence:.3f}") for number, rule in shown]
    cut = f"Shown are the first {MOST_RULES}. to_pandas() lists all."
    return card(
        "Rules that mostly hold",
        RULE.count(len(rules)),
        table({"": "number", "Rule": "", "Support": "number", "Confidence": "number"}, rows),
        paragraph(cut if len(rules) > MOST_RULES else "", "small"),
    )


def verdict_html(verdict: Verdict) -> str:
    columns = {"": "number", "Derivation" if verdict.holds else "Counterexamples": ""}
    reasons = table(columns, verdict.first_reasons())
    return card(verdict.rule.claim(), "", paragraph(verdict.summary), reasons)


def structures_html(found: Structures) -> str:
    def first(kind: Kind) -> Markup:
        finds = found.of(kind)
        most = MOST_FINDS * (2 if kind == "spanners" else 1)
        names = [brief_names(found, find, 60) for find in finds[:most]]
        more = [f"… {len(finds) - most:,} more"] if len(finds) > most else []
        return (Markup(", ") if kind == "spanners" else Markup("<br>")).join([*names, *more])

    rows = [
        (about.noun.many.capitalize(), f"{len(found.of(kind)):,}", first(kind))
        for kind, about in ABOUT.items()
    ]
    order = "The largest come first, and the bridges and spanners that alone join two parts."
    return card(
        "Key structures",
        found.network.caption,
        table({"Kind": "brief", "Found": "number", "Members": ""}, rows),
        notes([*found.notes, f"{order} to_pandas() lists all."]),
        warnings(found.warnings),
    )


def bipatterns_html(found: BiPatterns) -> str:
    rows, part = np.arange(len(found)), ""
    if len(found) > MOST_PATTERNS:
        rows = found.short_list(length=MOST_PATTERNS)
        part = (
            f"Shown are {len(rows)} of {len(found):,}: those with the greatest surplus of ties "
            "that differ from each other. to_pandas() lists all."
        )
    elif not len(found):
        part = "There is no pattern. If the core is empty, lower its two numbers."
    shown, nouns = found.table.iloc[rows], found.network.mode_nouns
    roles = [noun.many.capitalize() for noun in nouns] if len(set(nouns)) > 1 else []
    titles = [*(roles or ["Senders", "Receivers"]), "Ties in core", "Surplus"]
    numbers = [shown[column].tolist() for column in ("senders", "receivers", "ties", "surplus")]
    cells = [[f"{round(value):,}" for value in column] for column in numbers]
    closed = Noun("closed pattern", "closed patterns").count(len(found))
    return card(
        "Bi-patterns",
        f"{found.network.caption}, {closed} at core {found.core[0]}-{found.core[1]}",
        table(
            {"": "number", "Pattern": "", **dict.fromkeys(titles, "number")},
            zip(rows, map(found.sentence, rows.tolist()), *cells, strict=True),
        ),
        paragraph(part, "small"),
        warnings(found.warnings),
    )


def explanation_html(why: RankExplanation) -> str:
    parts = [(part.label, part.detail, number_text(part.value)) for part in why.parts]
    total = [(Markup("<b>Score</b>"), "", Markup("<b>{}</b>").format(number_text(why.score)))]
    made_of = f"What the score is made of{' (estimated)' if why.sampled else ''}"
    return card(
        why.heading,
        "",
        paragraph(why.about),
        table({"Measure": "", "Rank": "number", "Score": "number"}, why.ranks.to_numpy()),
        paragraph(" ".join(why.contrast)),
        paragraph(why.formula),
        paragraph(why.worked, "worked"),
        paragraph(" ".join(why.sentences)),
        table({made_of: "", "In words": "", "Adds": "number"}, parts and parts + total),
        warnings(why.warnings),
    )
