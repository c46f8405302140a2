"""The writer of each format, and the rows in which they all write the ties."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from xml.sax.saxutils import escape

import numpy as np
import pandas as pd

from fcaviz.errors import LimitError
from fcaviz.fca.context import Context
from fcaviz.io.assemble.tie_columns import MERGE, RECORD
from fcaviz.io.formats.gexf import MERGE_KEYWORD
from fcaviz.io.formats.pajek_syntax import Comments
from fcaviz.io.tex import escape_tex, with_fallbacks
from fcaviz.io.vocabulary import key
from fcaviz.io.write import csv_cell, download_csv, marked
from fcaviz.network import Network, Records
from fcaviz.network.clock import DAY
from fcaviz.network.names import distinct_names

# The rows in which every format writes the ties.

_RESERVED = "source", "target", "weight", "time", "start", "end", RECORD, MERGE


def written_records(network: Network, columns: bool = True) -> Records:
    """A row for each tie with its merged weight, or for each record if these say more.

    Undirected rows all start from the lower node, so that none is read as another's mirror image.
    """
    records = network.records
    if records.start is None and (records.columns is None or not columns):
        weighted = (network.weights != 1).any()
        return Records(network.edges, network.weights if weighted else None)
    rows = np.flatnonzero(records.current & ~records.mirrored)
    records = records.take(rows[np.argsort(records.tie[rows], kind="stable")])
    record = None if records.record is None else pd.factorize(records.record)[0] + 1
    return replace(
        records,
        ends=records.ends if network.directed else np.sort(records.ends, axis=1),
        record=record if record is not None and record.max(initial=0) < len(record) else None,
        columns=records.columns if columns else None,
        last_state=False,
    )


def merge_rule(records: Records) -> str | None:
    """To be written where a reader would otherwise misread the rows."""
    zeros = records.weight is not None and (records.weight == 0).any()
    plain = records.merging == "sum" and records.record is None and records.columns is None
    return None if plain and not zeros else records.merging


def time_texts(times: np.ndarray, dated: bool, always: str = "") -> np.ndarray:
    """ISO dates or plain numbers. An open end is `always`, and no time is empty."""
    known = np.isfinite(times)
    values, codes = np.unique(times[known], return_inverse=True)
    if dated:
        ticks = np.round(values * 1e6).astype("datetime64[us]")
        units = [unit for unit, size in (("D", DAY), ("s", 1)) if not (values % size).any()]
        words = np.datetime_as_string(ticks.astype(f"datetime64[{(*units, 'us')[0]}]")).tolist()
    else:
        words = [number_text(value) for value in values.tolist()]
    texts = np.where(np.isinf(times), always, "").astype(object)
    texts[known] = np.array(words, dtype=object)[codes]
    return texts


def number_text(value: float) -> str:
    """The shortest text that reads back as the same number."""
    return repr(value).removesuffix(".0")


def data_table(records: Records, reserved: tuple[str, ...] = ()) -> pd.DataFrame:
    """The weight, the times as texts, and the further columns, under titles that do not clash."""
    own: dict[str, np.ndarray | None] = {"weight": records.weight}
    if records.start is not None and records.end is None and records.record is None:
        own["time"] = time_texts(records.start, records.dated)
    elif records.start is not None and records.finish is not None:
        own["start"] = time_texts(records.start, records.dated)
        # Two empty cells would mean no time, and not all times.
        always = np.isinf(records.start) & np.isinf(records.finish)
        own["end"] = np.where(always, "Infinity", time_texts(records.finish, records.dated))
        own[RECORD] = records.record
    table = pd.DataFrame({t: v for t, v in own.items() if v is not None}, range(len(records)))
    if records.columns is None:
        return table
    taken = (*_RESERVED, *reserved)
    titles = distinct_names([*taken, *map(str, records.columns)])[len(taken) :]
    return pd.concat([table, records.columns.set_axis(titles, axis=1)], axis=1)


# A context as a Burmeister file, a cross table and a LaTeX table.

MOST_CELLS = 20_000_000
MOST_TEX_CELLS = 20_000  # TeX holds a whole table in its fixed memory


def check_cells(context: Context, most: int = MOST_CELLS) -> None:
    """These formats spell out every cell, crossed or not."""
    height, width = context.shape
    if height * width > most:
        raise LimitError(
            f"The cross table has {height * width:,} cells and this format takes {most:,}: "
            "download the ties instead, or keep a k-core first."
        )


def context_cxt(context: Context) -> str:
    check_cells(context)
    names = (" ".join(name.splitlines()) for name in (*context.objects, *context.attributes))
    rows = (row.tobytes().decode() for row in np.where(context.rows.toarray(), b"X", b"."))
    return "\n".join(["B", "", *map(str, context.shape), "", *names, *rows, ""])


def context_csv(context: Context) -> str:
    check_cells(context)
    # With like names on both sides, or with those that R makes up, it would read back as one-mode.
    objects, attributes = (set(map(key, s)) for s in (context.objects, context.attributes))
    rows, columns = context.object_nodes, context.attribute_nodes
    one_mode = rows is not None and columns is not None and np.array_equal(rows, columns)
    alike = objects & attributes or all(re.fullmatch(r"[vx]\d+", name) for name in attributes)
    corner = "two-mode" if alike and not one_mode else ""
    lines = [",".join(map(csv_cell, [corner, *context.attributes]))]
    for name, row in zip(context.objects, context.rows.toarray(), strict=True):
        lines.append(",".join([csv_cell(name), *np.where(row, "X", "").tolist()]))
    return marked("\n".join([*lines, ""]))


def context_tex(context: Context) -> str:
    check_cells(context, MOST_TEX_CELLS)
    heads = (rf"\rotatebox{{90}}{{{escape_tex(name)}~}}" for name in context.attributes)
    lines = [
        r"% Needs \usepackage{graphicx}.",
        rf"\begin{{tabular}}{{|l||*{{{context.shape[1]}}}{{c|}}}}",
        r"\hline",
        " & ".join(["", *heads]) + r" \\ \hline\hline",
    ]
    for name, row in zip(context.objects, context.rows.toarray(), strict=True):
        crosses = (r"$\times$" if crossed else "" for crossed in row)
        lines.append(" & ".join([escape_tex(name), *crosses]) + r" \\ \hline")
    return with_fallbacks("\n".join([*lines, r"\end{tabular}", ""]))


# Pajek .net, which has no place for attributes.

# Pajek has no escapes but character numbers, and networkx reads a backslash as one.
_NUMBERED = re.compile(r'["\0-\x1f\x85\u2028\u2029]|&(?=#)|\\(?=[\\n"]|$)')
_LATEST = 10**9


def network_pajek(network: Network, native: bool = False) -> str:
    """networkx fails on Pajek's two-mode header, and igraph on its times. So unless `native`, a
    comment gives the modes, and each tie's label its times.
    """
    records = written_records(network, columns=False)
    heading, names, first_mode = f"*Vertices {len(network)}", network.labels, 0
    if network.modes and native:
        heading, names = f"{heading} {network.modes[0]}", network.names
    elif network.modes:
        first_mode = network.modes[0]
    steps, legend = _in_steps(records)
    rule = merge_rule(replace(records, record=None))
    labelled = not native and steps.start is not None
    comments = Comments(first_mode, rule, legend, records.dated, labelled).lines()
    labels = [_NUMBERED.sub(lambda found: f"&#{ord(found[0])};", name) for name in names]
    if not all(map(str.isascii, labels)):
        # Pajek knows UTF-8 by this mark alone, and networkx overlooks it only before a comment.
        comments.insert(0, "\ufeff% UTF-8")
    lines = [*comments, heading, *(f'{k} "{label}"' for k, label in enumerate(labels, 1))]
    return "\n".join(
        [*lines, "*Arcs" if network.directed else "*Edges", *_ties(steps, labelled), ""]
    )


def _in_steps(records: Records) -> tuple[Records, tuple[str, ...]]:
    """Times that are not whole numbers from 1 become their rank, with a legend."""
    if records.start is None or records.finish is None:
        return records, ()
    both = np.stack([records.start, records.finish])
    known = np.isfinite(both)
    times, ranks = np.unique(both[known], return_inverse=True)
    if not records.dated and ((times >= 1) & (times < _LATEST) & (times % 1 == 0)).all():
        return records, ()
    both[known] = ranks + 1
    return replace(records, start=both[0], end=both[1]), tuple(time_texts(times, records.dated))


def _ties(records: Records, labelled: bool) -> list[str]:
    """A line for each record, with all its spells."""
    lines = [f"{u} {v}" for u, v in (records.ends + 1).tolist()]
    if records.weight is None and records.start is None:
        return lines
    weights = [1.0] * len(lines) if records.weight is None else records.weight.tolist()
    lines = [f"{line} {number_text(weight)}" for line, weight in zip(lines, weights, strict=True)]
    if records.start is None or records.finish is None:
        return lines
    starts, ends = (time_texts(times, False, "*") for times in (records.start, records.finish))
    numbers = range(len(lines)) if records.record is None else records.record.tolist()
    found: dict[int, tuple[str, list[str]]] = {}
    for number, line, start, end in zip(numbers, lines, starts, ends, strict=True):
        spell = "" if start == end == "*" else start if start == end else f"{start}-{end}"
        found.setdefault(number, (line, []))[1].append(spell)
    form = '{} l "[{}]"' if labelled else "{} [{}]"
    return [form.format(line, ",".join(at)) if all(at) else line for line, at in found.values()]


# The network as two tables, in the way of Gephi.


def with_scores(network: Network, scores: Mapping[str, np.ndarray]) -> Network:
    """The network with a further attribute per measure, for the formats that have attributes."""
    return network.replace(attributes=network.attributes.assign(**scores))


def beside(own: pd.DataFrame, network: Network) -> pd.DataFrame:
    """A format's own columns, then the attributes, renamed where their titles clash."""
    table = pd.concat([own, network.attributes], axis=1)
    return table.set_axis(distinct_names(map(str, table.columns)), axis=1)


def network_csv(network: Network) -> str:
    """A node without ties gets a row with one name."""
    names = np.array([*network.names, ""], dtype=object)
    alone = np.flatnonzero(np.bincount(network.edges.ravel(), minlength=len(network)) == 0)
    lone = np.where(network.mode[alone, None] == [1, 2], alone[:, None], -1)
    records = written_records(network)
    source, target = names[np.concatenate([records.ends, lone])].T
    data = data_table(records, reserved=("type",)).astype(object)
    if records.weight is not None:
        data["weight"] = [number_text(weight) for weight in records.weight.tolist()]
    if rule := merge_rule(records) or ("sum" if _is_odd(records) else None):
        data[MERGE] = rule
    ends = pd.DataFrame({"source": source, "target": target, "type": network.kind})
    return download_csv(pd.concat([ends, data], axis=1))


def _is_odd(records: Records) -> bool:
    """Whether the times are plain numbers that a reader could take for dates."""
    return not records.dated and records.span is not None and max(map(abs, records.span)) >= 3000


def nodes_csv(network: Network) -> str:
    own = pd.DataFrame({"id": network.names, "label": network.names})
    return download_csv(beside(own.assign(mode=network.mode) if network.modes else own, network))


# GraphML and GEXF. Written line by line: networkx would take an object per tie.

_PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>'
_NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOT_TOKEN = re.compile(r"[^A-Za-z0-9._:\-]+")
_ESCAPES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
_TIMES = ["time", "start", "end"]


def network_graphml(network: Network) -> str:
    """GraphML has no notion of time, so times are data of the edges."""
    records, ids = written_records(network), _tokens(network.labels)
    nodes, edges = _node_table(network), data_table(records, reserved=("id",))
    for title in edges.columns.intersection(_TIMES):
        texts = edges[title].replace("", None)
        edges[title] = texts if records.dated else texts.astype(float)
    lines = [_PROLOGUE, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    for mark, owner, table in (("d", "node", nodes), ("e", "edge", edges)):
        for k, (title, kind) in enumerate(_types(table)):
            about = f'attr.name="{title}" attr.type="{kind}"'
            lines.append(f'<key id="{mark}{k}" for="{owner}" {about}/>')
    opening = f'<graph edgedefault="{_direction(network)}">'
    if rule := merge_rule(records) or ("sum" if records.start is not None else None):
        lines.append(f'<key id="{MERGE}" for="graph" attr.name="{MERGE}" attr.type="string"/>')
        opening += f'<data key="{MERGE}">{rule}</data>'
    lines.append(opening)
    for node, data in zip(ids, _values(nodes, '<data key="d{}">{}</data>'), strict=True):
        lines.append(_element("node", f'id="{node}"', data))
    rows = zip(records.ends.tolist(), _values(edges, '<data key="e{}">{}</data>'), strict=True)
    lines += [_element("edge", f'source="{ids[u]}" target="{ids[v]}"', d) for (u, v), d in rows]
    return "\n".join([*lines, "</graph>", "</graphml>", ""])


def network_gexf(network: Network) -> str:
    records, ids = written_records(network), [_text(label) for label in network.labels]
    nodes = _node_table(network).drop(columns="label")
    edges = data_table(Records(records.ends, columns=records.columns), reserved=("id",))
    lines = [_PROLOGUE, '<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">']
    lines.append(f"<meta><keywords>{MERGE_KEYWORD}{records.merging}</keywords></meta>")
    # Gephi reads times of day under "date" too, and networkx fails on "dateTime".
    dynamic = f' mode="dynamic" timeformat="{"date" if records.dated else "double"}"'
    dynamic *= records.start is not None
    lines.append(f'<graph defaultedgetype="{_direction(network)}"{dynamic}>')
    for owner, table in (("node", nodes), ("edge", edges)):
        declared = "".join(
            f'\n<attribute id="{k}" title="{title}" type="{kind}"/>'
            for k, (title, kind) in enumerate(_types(table))
        )
        lines += [f'<attributes class="{owner}">{declared}\n</attributes>'] if declared else []
    lines.append("<nodes>")
    for node, name, data in zip(ids, network.names, _attvalues(nodes), strict=True):
        lines.append(_element("node", f'id="{node}" label="{_text(name)}"', data))
    lines += ["</nodes>", "<edges>", *_gexf_edges(records, ids, _attvalues(edges))]
    return "\n".join([*lines, "</edges>", "</graph>", "</gexf>", ""])


def _gexf_edges(records: Records, ids: list[str], values: list[str]) -> Iterator[str]:
    """An edge for each record. One with gaps in its time has spells."""
    size = len(records)
    weights = [""] * size if records.weight is None else records.weight.tolist()
    rows: dict[int, list[int]] = {}
    for row, number in enumerate(
        range(size) if records.record is None else records.record.tolist()
    ):
        rows.setdefault(number, []).append(row)
    bounds = spelled = [""] * size
    if records.start is not None and records.finish is not None:
        bounds = spelled = _bounds(records.start, records.finish, records.dated)
        if records.record is not None and not records.dated:  # networkx needs both ends of a spell
            spelled = _bounds(records.start, records.finish, False, "INF")
    ends = records.ends.tolist()
    for k, (row, *more) in enumerate(rows.values()):
        about = f'id="{k}" source="{ids[ends[row][0]]}" target="{ids[ends[row][1]]}"'
        about += f' weight="{weights[row]}"' if records.weight is not None else ""
        if more:
            spells = "".join(f"<spell{spelled[each]}/>" for each in (row, *more))
            yield _element("edge", about, f"{values[row]}<spells>{spells}</spells>")
        else:
            yield _element("edge", about + bounds[row], values[row])


def _bounds(starts: np.ndarray, ends: np.ndarray, dated: bool, always: str = "") -> list[str]:
    texts = time_texts(starts, dated, always and f"-{always}"), time_texts(ends, dated, always)
    return [
        (f' start="{start}"' if start else "") + (f' end="{end}"' if end else "")
        for start, end in zip(*texts, strict=True)
    ]


def _tokens(labels: tuple[str, ...]) -> list[str]:
    """A GraphML id is a name token, which rules out spaces and most signs."""
    taken, tokens = set(labels), []
    for node, label in enumerate(labels):
        token = _NOT_TOKEN.sub("_", label) or "_"
        if token != label:
            while token in taken:
                token += f".{node + 1}"
            taken.add(token)
        tokens.append(token)
    return tokens


def _element(tag: str, attributes: str, content: str) -> str:
    return f"<{tag} {attributes}>{content}</{tag}>" if content else f"<{tag} {attributes}/>"


def _direction(network: Network) -> str:
    return "directed" if network.directed else "undirected"


def _node_table(network: Network) -> pd.DataFrame:
    own = pd.DataFrame({"label": network.names})
    return beside(own.assign(bipartite=network.mode - 1) if network.modes else own, network)


def _text(value: object) -> str:
    if isinstance(value, float):
        return repr(value).replace("inf", "Infinity")
    return escape(_NOT_XML.sub(" ", str(value)), _ESCAPES)


def _types(table: pd.DataFrame) -> Iterator[tuple[str, str]]:
    kinds = {"i": "long", "u": "long", "f": "double"}
    return (
        (_text(title), kinds.get(dtype.kind, "string")) for title, dtype in table.dtypes.items()
    )


def _values(table: pd.DataFrame, form: str) -> list[str]:
    """For each row, its values in this form, which takes a column's number and the text."""
    rows = np.full(len(table), "", dtype=object)
    for k, (_, column) in enumerate(table.items()):
        codes, values = pd.factorize(column)
        texts = [form.format(k, _text(value)) for value in values.tolist()]
        rows += np.array([*texts, ""], dtype=object)[codes]
    return rows.tolist()


def _attvalues(table: pd.DataFrame) -> list[str]:
    rows = _values(table, '<attvalue for="{}" value="{}"/>')
    return [row and f"<attvalues>{row}</attvalues>" for row in rows]
