"""GDF, of GUESS and Gephi: a table of nodes and one of edges, with typed columns."""

import re
from dataclasses import dataclass

from fcaviz._base import limits
from fcaviz.io.assemble.collect import Graph, take_name, to_flag
from fcaviz.io.content import Content
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted, line_error
from fcaviz.network import Network
from fcaviz.network.names import distinct_names

NAME = "GDF"
_HEADING = re.compile(r'\s*"?(node|edge)def\s*>(.*)', re.IGNORECASE)
_COLUMN = re.compile(
    r"(.*?)(?:\s(varchar|string|(?:tiny|big)?int(?:eger)?|long|double|float|boolean)(?:\(\d+\))?)?"
    r"""(?:\sdefault\s['"]?(.*?)['"]?)?""",
    re.IGNORECASE,
)
_LOOKS = {"x", "y", "width", "height", "color", "visible", "labelvisible", "fixed", "style"}


@dataclass(frozen=True)
class _Table:
    of_nodes: bool
    separator: str
    defaults: dict[str, str]  # for every column, by title
    texts: set[str]

    @classmethod
    def declared(cls, heading: re.Match[str], line: int) -> "_Table":
        separator = max(",;\t", key=heading[2].count)
        cells = (" ".join(cell.split())[:500] for cell in _cells(heading[2], separator, line))
        columns = [found.groups("") for cell in cells if (found := _COLUMN.fullmatch(cell))]
        titles = distinct_names(title.strip("'\"") for title, _, _ in columns)
        typed = dict(zip(titles, columns, strict=True))
        return cls(
            heading[1].lower() == "node",
            separator,
            {title: default for title, (_, _, default) in typed.items()},
            {t for t, (_, kind, _) in typed.items() if kind.lower() in ("varchar", "string")},
        )


def recognises(content: Content) -> bool:
    return any(map(_HEADING.match, content.head.split("\n")[:5]))


def read(content: Content, log: ReadLog) -> Network:
    limits.check_lines(content.text)
    graph, table = Graph(), None
    for line, text in enumerate(content.text.split("\n"), 1):
        if heading := _HEADING.match(text):
            table = _Table.declared(heading, line)
            (graph.node_texts if table.of_nodes else graph.edge_texts).update(table.texts)
        elif not text.strip(" \t,;"):
            continue
        elif table:
            _add(graph, table, _cells(text, table.separator, line), line)
        else:
            log.note("Skipped the text above the first heading.")
        log.progress.check()
    return graph.network(None, log, as_listed=True)


def _add(graph: Graph, table: _Table, cells: list[str], line: int) -> None:
    titles, ends = list(table.defaults), 1 if table.of_nodes else 2
    if any(cells[len(titles) :]):
        problem = f"has more cells than the {counted(len(titles), 'column')} declared"
        raise line_error(line, f"{problem}: put a value in quotes if it holds a comma")
    if len(cells) < ends:
        raise line_error(line, "has one node where a tie needs two")
    given = dict(zip(titles, cells, strict=False))
    data = {t: given.get(t) or table.defaults[t] for t in titles[ends:] if t.lower() not in _LOOKS}
    if table.of_nodes:
        graph.add_node(cells[0] or None, take_name(data), data, line)
    else:
        flag = next((data.pop(title) for title in list(data) if title.lower() == "directed"), None)
        graph.add_edge(cells[:2], data, to_flag(flag), line)


def _cells(text: str, separator: str, line: int) -> list[str]:
    """Either kind of quotes may stand around a value."""
    if "'" not in text and '"' not in text:
        return [cell.strip() for cell in text.split(separator)]
    in_quotes = r"""(['"])((?:\\.|\1\1|(?!\1).)*+)\1 *"""
    # Gephi escapes no quote within a value, which then ends at the first quote before a separator.
    unescaped = rf'"((?:(?!" *(?:{separator}|$)).)*+)" *'
    pattern = f"{separator} *+(?:{in_quotes}(?={separator}|$)|{unescaped}|([^{separator}]*))"
    cells = []
    for mark, inside, raw, bare in re.findall(pattern, separator + text):
        if bare.startswith('"') and bare.count('"') == 1:
            raise line_error(line, "opens a quotation mark that is never closed")
        cells.append(re.sub(rf"[\\{mark}]{mark}", mark, inside) if mark else raw or bare.strip())
    return cells
