"""Put the sections together into the page."""

from collections.abc import Callable
from itertools import takewhile

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fcaviz import __version__
from fcaviz._base.paths import PUBLISH_WEB
from fcaviz._base.progress import Progress
from fcaviz.analysis.evidence import chance_findings, group_findings, robustness_findings
from fcaviz.analysis.references import cited_in
from fcaviz.draw import palette
from fcaviz.draw.assets import read_assets
from fcaviz.draw.crosstable import table_style
from fcaviz.errors import InputError
from fcaviz.publish.report import (
    EXTRAS,
    change_section,
    evidence_section,
    lattice_sections,
    network_sections,
    ranking_sections,
)
from fcaviz.publish.report.request import Request
from fcaviz.publish.report.study import Figure, Finding, Section, Study
from fcaviz.publish.tables.html import notes_html, table_html
from fcaviz.publish.tables.table import Table
from fcaviz.workspace.choices.for_evidence import chosen_measure

Writer = Callable[[Study], Section]

ALWAYS: dict[str, Writer] = {
    "Network": network_sections.network_section,
    "Context": lattice_sections.context_section,
    "Concept lattice": lattice_sections.lattice_section,
    "Rankings": ranking_sections.rankings_section,
}
ON_REQUEST: dict[str, Writer] = {
    "implications": lattice_sections.implications_section,
    "chance": evidence_section.chance_section,
    "robustness": evidence_section.robustness_section,
    "groups": evidence_section.groups_section,
    "change": change_section.change_section,
    "spreading": ranking_sections.spreading_section,
    "structures": network_sections.structures_section,
    "communities": network_sections.communities_section,
    "bipatterns": network_sections.bipatterns_section,
}


# The tests open with what they found. These are the limits of each.
TESTS = {
    EXTRAS["chance"]: chance_findings.LIMITS,
    EXTRAS["robustness"]: robustness_findings.LIMITS,
    EXTRAS["groups"]: group_findings.LIMITS,
}


def _findings(study: Study, sections: dict[str, Section]) -> list[tuple[int, str, Finding]]:
    """Each with the number and the title of its section."""
    found = []
    for number, (title, section) in enumerate(sections.items(), 1):
        own = section.findings
        if title in TESTS and section.methods and not own:
            opening = takewhile(lambda block: isinstance(block, str), section.blocks)
            scored = study.ranked.get(chosen_measure(study.workspace))
            urgent = scored.scores.urgent if scored else ()
            own = [Finding(" ".join(map(str, opening)), " ".join([*urgent, TESTS[title]]))]
        found += [(number, title, finding) for finding in own]
    return found


def report_html(request: Request, *, progress: Progress | None = None) -> str:
    """The page has no script and loads nothing. A section that meets a limit says so instead."""
    study = Study(request, progress or Progress())
    extras = {title: ON_REQUEST[key] for key, title in EXTRAS.items() if key in request.extras}
    sections = {}
    for title, write in (ALWAYS | extras).items():
        study.progress.start(title)
        try:
            sections[title] = write(study)
        except InputError as error:
            sections[title] = Section([f"This part was not computed. {error}"])
    methods = [sentence for section in sections.values() for sentence in section.methods]
    environment = Environment(
        loader=FileSystemLoader(PUBLISH_WEB),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
    )
    environment.tests["table"] = lambda block: isinstance(block, Table)
    environment.tests["figure"] = lambda block: isinstance(block, Figure)
    return environment.get_template("report.html").render(
        title=study.network.caption,
        version=__version__,
        style=palette.css_variables() + table_style() + read_assets(PUBLISH_WEB / "report.css"),
        findings=_findings(study, sections),
        cautions=" ".join(study.network.cautions),
        sections=sections,
        table_html=table_html,
        notes_html=notes_html,
        methods=" ".join([*methods, f"All results were computed with fcaviz {__version__}."]),
        references=cited_in(methods),
    )
