"""Put the sections together into the page."""

from collections.abc import Callable

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from fcaviz import __version__
from fcaviz._base.paths import PUBLISH_WEB
from fcaviz._base.progress import Progress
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
from fcaviz.publish.report.study import Figure, Section, Study
from fcaviz.publish.tables.html import notes_html, table_html
from fcaviz.publish.tables.table import Table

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
        findings=[
            (number, title, finding)
            for number, (title, section) in enumerate(sections.items(), 1)
            for finding in section.findings
        ],
        cautions=" ".join(study.network.cautions),
        sections=sections,
        table_html=table_html,
        notes_html=notes_html,
        methods=" ".join([*methods, f"All results were computed with fcaviz {__version__}."]),
        references=cited_in(methods),
    )
