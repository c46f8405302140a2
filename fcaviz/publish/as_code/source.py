"""A call of the library, and the opening of its network, as Python and as a command line."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from functools import reduce
from typing import Any

from fcaviz._base.source import Source
from fcaviz.analysis.centrality.options import OPTIONS
from fcaviz.gallery import SAMPLES, load_sample
from fcaviz.io.nouns import words_of
from fcaviz.io.options import ReadOptions
from fcaviz.io.request import Request, read
from fcaviz.network import Network
from fcaviz.network.steps import Backbone, Period, Projection, Step, Where, placed
from fcaviz.network.wording import name_list
from fcaviz.publish.as_code.syntax import (
    Call,
    Each,
    assignment,
    flags,
    literal,
    path_word,
    typed,
)
from fcaviz.workspace.workspace import Workspace

# How code gets the workspace's network: from its files if it can, or else from a saved copy.

# By step: its method, and the flag that takes it.
STEPS = {
    "where": ("where", "where"),
    "period": ("period", "from"),
    "sign": ("keep_sign", "sign"),
    "merge": ("merge_by", "merge_by"),
    "threshold": ("threshold", "min_weight"),
    "reverse": ("reverse", "reverse"),
    "mutual": ("mutual", "mutual"),
    "swap": ("swap_modes", "swap_modes"),
    "projection": ("project", "project"),
    "backbone": ("backbone", "backbone"),
    "core": ("k_core", "k_core"),
    "largest": ("largest_component", "largest"),
}


def python_opening(workspace: Workspace, request: Request | None) -> list[str] | None:
    """The lines that read the network and take its steps; None if no file or sample gives it."""
    network = workspace.network
    if is_sample(workspace):
        lines = [assignment("network", "load_sample", [literal(workspace.sample)], {})]
    elif request and _gives(network, request, request.options):
        name, *tables = file_names(request)
        keywords = {**vars(request.options), "attributes": tables or None}
        keywords["words"] = request.wording and words_of(network)
        lines = [assignment("network", "fcaviz.read_network", [literal(name)], keywords)]
    else:
        return None
    for step in network.steps:
        values = list(map(literal, astuple(step)))
        lines.append(assignment("network", f"network.{STEPS[step.key][0]}", values, {}))
    return lines


def command_opening(network: Network, request: Request | None, seed: int) -> str | None:
    """FILE and its flags; None if they cannot say it. A backbone takes the command's `seed`."""
    steps = network.steps
    in_order: tuple[Step, ...] = reduce(placed, steps, ())
    if not request or in_order != steps or not all(_has_flags(step, seed) for step in steps):
        return None
    given = {name: value for name, value in vars(request.options).items() if value is not None}
    as_typed: dict[str, Any] = {
        name: value if isinstance(value, bool) else typed(name, value)
        for name, value in given.items()
    }
    if "\0" in "".join(map(str, as_typed.values())):
        return None
    if not _gives(network, request, ReadOptions(**as_typed)):
        return None
    name, *tables = file_names(request)
    given["attributes"] = Each(tables)
    given["words"] = request.wording and words_of(network)
    for step in steps:
        given |= _step_flags(step)
    given["where"] = Each(_where_text(step) for step in steps if isinstance(step, Where))
    return f"{path_word(name)} {flags(given)}".strip()


def is_sample(workspace: Workspace) -> bool:
    key, origin = workspace.sample or "", workspace.network.origin
    return key in SAMPLES and load_sample(key).fingerprint == origin.fingerprint


def file_names(request: Request) -> list[str]:
    return [file.name for file in (request.source, *request.tables) if isinstance(file, Source)]


def _gives(network: Network, request: Request, options: ReadOptions) -> bool:
    """Whether the files give this network when they are named in a row, under these options.

    A title may hold a comma, or look like a column's number, and a lone table may fit both modes.
    """
    if request.wording and words_of(network) is None:
        return False
    tables = (*filter(None, request.tables), None, None)[: len(request.tables)]
    again = replace(request, tables=tables, options=options)
    if again == request:
        return True
    found = read(again).network
    return found is not None and found.fingerprint == network.origin.fingerprint


def _has_flags(step: Step, seed: int) -> bool:
    if isinstance(step, Where):
        plain = "=" not in step.column and step.column == step.column.strip()
        return plain and "".join([step.column, *step.values]).isprintable()
    return not isinstance(step, Backbone) or (step.samples, step.seed) == (None, seed)


def _where_text(step: Where) -> str:
    values = (
        v if re.fullmatch(r'[^\s,"][^,"]*', v) else '"' + v.replace('"', '""') + '"'
        for v in step.values
    )
    return f"{step.column}={','.join(values)}"


def _step_flags(step: Step) -> dict[str, Any]:
    if isinstance(step, Backbone):
        level = None if step.level == Backbone.level else step.level
        return {"backbone": True, "level": level, "uncorrected": not step.corrected or None}
    if isinstance(step, Period):
        return {"from": step.start, "to": step.end}
    if isinstance(step, Projection):
        return {"project": step.mode, "shared": step.shared if step.shared > 1 else None}
    values = astuple(step)
    return {STEPS[step.key][1]: values[0] if values else True}


# Put a call and the opening of its network together.

SAVED = "network.fcaviz.json"
PASTED = "Pasted cells"  # what the Network page calls them, in place of a file


@dataclass(frozen=True)
class Code:
    """Either is empty where there is none. If `saved`, it reads the workspace from `SAVED`."""

    python: str
    command: str
    remarks: Sequence[str]
    saved: bool


def as_flags(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """With the few that the commands spell otherwise."""
    flags: dict[str, Any] = {}
    for name, value in keywords.items():
        if name in OPTIONS and value is not None:
            typed = OPTIONS[name].as_flags(value).items()
            flags |= {flag: Each(text) if isinstance(text, list) else text for flag, text in typed}
        else:
            flags["as" if name == "scale" else name] = (
                Each(value or ()) if name == "beside" else value
            )
    return {name: value for name, value in flags.items() if value is not False}


def write_code(workspace: Workspace, request: Request | None, call: Call) -> Code:
    """`request` is the reading of the files that gave the network, if it still is as they were."""
    pasted = bool(request and file_names(request)[:1] == [PASTED])
    if pasted or not request or not isinstance(request.source, Source):
        request = None
    given = as_flags(call.keywords) if call.flags is None else call.flags
    given = {name: value for name, value in given.items() if value is not False}
    lines = python_opening(workspace, request)
    words = command_opening(workspace.network, request, given.get("seed") or 0)

    python = command = ""
    if call.function or call.command in (None, "info"):
        fallback = [assignment("network", "fcaviz.read_network", [literal(SAVED)], {})]
        python = _python(call, lines or fallback, is_sample(workspace))
    if call.command:
        output = f"-o {path_word(call.output)}" if call.output else ""
        command = " ".join(
            filter(None, ["fcaviz", call.command, words or SAVED, flags(given), output])
        )

    remarks = []
    if request and ((python and lines) or (command and words)):
        remarks.append(f"Run it in the folder that holds {name_list(file_names(request))}.")
    readers = (["Python"] if python and not lines else []) + (
        ["command"] if command and not words else []
    )
    if readers:
        remarks.append(
            f"{_why_saved(workspace, request, pasted)}, so the {' and the '.join(readers)} "
            f"read{'s' if len(readers) == 1 else ''} it from a workspace file, with its steps "
            "already "
            "taken. Save that into the folder where you run the code."
        )
    return Code(python, command, [*remarks, *call.remarks], bool(readers))


def _python(call: Call, opening: list[str], sample: bool) -> str:
    imports = ["import fcaviz"] + (["from fcaviz.gallery import load_sample"] if sample else [])
    if not call.function:
        return "\n".join([*imports, "", *opening, "print(network)"])
    module, _, function = call.function.rpartition(".")
    imports += [f"from {module} import {function}"] if module else []
    # Where a keyword may be False, that is its default; but for `exact`.
    keywords = {k: v for k, v in call.keywords.items() if v is not False or k == "exact"}
    line = assignment("result", function if module else f"fcaviz.{function}", ["network"], keywords)
    last = f"result.save({literal(call.output)})" if call.output else "print(result)"
    return "\n".join([*imports, "", *opening, line, last])


def _why_saved(workspace: Workspace, request: Request | None, pasted: bool) -> str:
    if request:
        return "The options cannot say all that was done to this network"
    if is_sample(workspace):
        return "This network is a sample"
    if workspace.edits:
        return "This network was edited"
    return (
        "This network was pasted" if pasted else "This network does not come straight from a file"
    )
