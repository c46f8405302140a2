"""Formulas that a script wrote into a workbook, and that no spreadsheet program has computed."""

import io
import re
import zipfile
from html import unescape

from fcaviz.io.grid import UNSAVED
from fcaviz.io.options import ReadLog
from fcaviz.io.phrases import counted
from fcaviz.network.wording import name_list

TIES, EMPTY = "ties", "empty"
_FORMULA = re.compile(
    rb'<c ([^>]*?)r="([A-Z]{1,3})(\d{1,7})"([^>]*)><f(?:[^>]*/>|[^>]*>[^<]*</f>)(?:<v>([^<]*)</v>)?'
)


def mark_unsaved(rows: list[list[str]], data: bytes, sheet: str, log: ReadLog) -> None:
    """Put a mark in their cells, unless the user wants them empty. `rows` start at A1."""
    cells = _unsaved(data, sheet)
    if not cells:
        return
    names = name_list([f"{column}{row}" for column, row in cells])
    reason = "A formula was put there for a reason."
    as_ties = log.choose("formulas", TIES, reason, [TIES, EMPTY]) == TIES
    log.note(
        f"The workbook has no saved value for {counted(len(cells), 'formula')}, in {names}: "
        "open it in a spreadsheet program and save it to have them computed."
    )
    log.doubt(
        f"Do the formulas in {names}, which have no saved value, stand for ties?",
        ("Yes, count each as 1", {"formulas": TIES}),
        ("No, read them as empty", {"formulas": EMPTY}),
    )
    for letters, number in cells:
        position = sum((ord(letter) - 64) * 26**k for k, letter in enumerate(letters[::-1]))
        rows.extend([] for _ in range(number - len(rows)))
        row = rows[number - 1]
        row.extend([""] * (position - len(row)))
        row[position - 1] = f"{UNSAVED}{letters}{number})" if as_ties else ""


def _unsaved(data: bytes, sheet: str) -> list[tuple[str, int]]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            book = archive.read("xl/workbook.xml").decode(errors="replace")
            links = archive.read("xl/_rels/workbook.xml.rels").decode(errors="replace")
            link = next(s["r:id"] for s in _elements(book, "sheet") if s["name"] == sheet)
            part = next(r["Target"] for r in _elements(links, "Relationship") if r["Id"] == link)
            xml = archive.read(part[1:] if part.startswith("/") else f"xl/{part}")
    except (zipfile.BadZipFile, KeyError, StopIteration):  # another kind of workbook
        return []
    found = _FORMULA.findall(xml)
    # Some libraries save 0 for every formula, and ask for a recalculation.
    stale = 'fullCalcOnLoad="1"' in book and all(value == b"0" for *_, value in found)
    return [
        (letters.decode(), int(number))
        for before, letters, number, after, value in found
        if int(number) and (stale or (not value and b't="str"' not in before + after))
    ]


def _elements(xml: str, tag: str) -> list[dict[str, str]]:
    return [
        {name: unescape(value) for name, value in re.findall(r'([\w:]+)="([^"]*)"', element)}
        for element in re.findall(rf"<{tag} [^>]*>", xml)
    ]
