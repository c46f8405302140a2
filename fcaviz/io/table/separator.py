"""Find the separator and the comments of delimited text."""

import re
from collections import Counter

from fcaviz._base import limits
from fcaviz.io.grid import Grid
from fcaviz.io.numbers import NUMBER
from fcaviz.io.options import CHOSEN, ReadLog, one_of
from fcaviz.io.phrases import counted
from fcaviz.io.table.split import SPACES, split
from fcaviz.io.vocabulary import names_ends

SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "comma": ",",
    "vertical bar": "|",
    "spaces": SPACES,
    "two or more spaces": "\t",
}
_NUMBERS_ONLY = re.compile(r"[-+.\deE \t]+")
_NETWORKX_DATA = re.compile(r" \{(?:'[^{\n]*)?\}$", re.MULTILINE)


def split_text(text: str, suffix: str, log: ReadLog) -> tuple[Grid, list[str]]:
    """The cells, and the comment lines."""
    limits.check_lines(text)
    declared = re.match(r'\s*"?sep=([^\n"])"?[,;\t]*(?=\n)', text, re.IGNORECASE)
    if declared:
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    if _NETWORKX_DATA.search(text, 0, 2000):
        text = _NETWORKX_DATA.sub(_weight_only, text)
    lines = _first_lines(text)
    choices = dict(SEPARATORS)
    if declared and declared[1].isascii():
        character = SPACES if declared[1] == " " else declared[1]
        name = next((name for name in choices if choices[name] == character), character)
        choices[name], reason = character, "The file declares it."
    else:
        name, reason = _guess(lines, suffix), "It splits the first lines most evenly."
    if (given := log.options.separator) is not None:
        given = {"\\t": "\t", " ": SPACES, "space": SPACES, "pipe": "|"}.get(given, given)
        known = [name for name in choices if choices[name] == given]
        if not known and len(given) == 1 and given.isascii() and given not in '"\n':
            choices[given] = given
        given = known[0] if known else one_of(list(choices), given, "separator")
        name, reason = given, reason if given == name else CHOSEN
    log.settle("separator", name, reason, list(choices))
    text, comments = _without_comments(text, lines, choices[name], log)
    if name == "two or more spaces":
        text = re.sub(r"[ \t]{2,}", "\t", re.sub(r"(?m)^[ \t]+", "", text))
    elif name == "spaces" and _starts_with_title(lines):  # which must stay one cell
        title = lines[0].strip()
        text = text.replace(title, '"' + title.replace('"', "'") + '"', 1)
    elif name == "vertical bar":  # the rule under a Markdown header
        text = re.sub(r"(?m)^(?=.*--)[-:| +]+$", "", text)
    return split(_with_r_corner(text, choices[name]), choices[name], table=True), comments


def _with_r_corner(text: str, separators: str) -> str:
    """R's write.table quotes its row numbers, and gives them no title."""
    gap, cell = f"[{re.escape(separators)}]", rf'"[^"\n]*"|[^"\n{re.escape(separators)}]+'
    found = re.search(rf'(?m)^("[^"\n]*"(?:{gap}"[^"\n]*")+)\n("\d+"{gap}.*)', text[:20_000])
    if not found or len(re.findall(cell, found[2])) != len(re.findall(cell, found[1])) + 1:
        return text
    if '"' in text[: found.start()].replace('"', "", 2):  # only a title may stand above
        return text
    return f'{text[: found.start()]}""{separators[0]}{text[found.start() :]}'


def _starts_with_title(lines: list[str]) -> bool:
    """Words above rows of another length, other than a header that lacks its corner."""
    first, *rest = (line.split() for line in lines or [""])
    if len(rest) < 3 or len(first) < 2 or not re.search(r"[^\W\d]{3}", lines[0]):
        return False
    widths = {len(row) for row in rest[1:]}
    if len(widths) > 1:
        return all(_NUMBERS_ONLY.fullmatch(line) for line in lines[1:]) and not names_ends(
            first[:2]
        )
    width = widths.pop()
    if len(first) in (width, width - 1):
        return len(rest[0]) == width - 1
    return not names_ends(first[:2]) and not any(first[0] in row for row in rest)


def _weight_only(data: re.Match[str]) -> str:
    weight = re.search(rf"'weight': (?:np\.\w+\()?({NUMBER.replace(',', '')})", data[0])
    return f" {weight[1]}" if weight else ""


def _first_lines(text: str) -> list[str]:
    """Lines to guess from, with what stands in quotes hidden."""
    head = re.sub(r'(?<![^\s,;|])"(?:[^"]++|"")*+"(?![^\s,;|])', "q", text[:200_000])
    lines = [line for line in head.split("\n", 2000)[:2000] if line.strip()]
    return [line for line in lines if line.lstrip()[0] not in "#%"][:200] or lines[:200]


def _guess(lines: list[str], suffix: str) -> str:
    def share(pattern: str | re.Pattern[str]) -> float:
        return sum(bool(re.fullmatch(pattern, line)) for line in lines) / max(len(lines), 1)

    def fit(name: str) -> tuple[float, int]:
        counts = [line.count(SEPARATORS[name]) for line in lines if SEPARATORS[name] in line]
        if not any(SEPARATORS[name] in line.strip() for line in lines):
            return 0, 0
        return len(counts) / len(lines), max(Counter(counts).values())

    best = max(list(SEPARATORS)[:4], key=fit)
    if (
        best == "semicolon"
        and fit(best) == fit("comma")
        and share(r"[^;]*,\w[^;]*,\w[^;]*;.*") == 1
    ):
        best = "comma"  # a list in the last column
    numbers = share(_NUMBERS_ONLY) > 0.9
    if best == "tab" and numbers and share(r"[-+.\deE \t]*\d +\d[-+.\deE \t]*"):
        return "spaces"
    if best == "comma" and suffix != ".csv" and share(rf"\s*([^\s,]+\s+){{2,}}{NUMBER}\s*") > 0.7:
        return "spaces"  # the commas are decimal
    if fit(best)[0] >= 0.5 or (fit(best)[0] and suffix in (".csv", ".tsv") and not numbers):
        return best
    wide = {len(re.split(r"\s{2,}", line.strip())) for line in lines}
    aligned = len(wide) == 1 and wide != {1} and wide != {len(line.split()) for line in lines}
    ends_in_words = share(r".*[^\W\d] [^\W\d]\w.*") > 0
    return "two or more spaces" if aligned and ends_in_words else "spaces"


def _without_comments(
    text: str, lines: list[str], separators: str, log: ReadLog
) -> tuple[str, list[str]]:
    """A line that starts with # or % is a comment, unless it reads as a row about a #hashtag."""
    if "#" not in text and "%" not in text:
        return text, []
    plain = sum(bool(re.fullmatch(r"[-+.\d\s,;|]+", line)) for line in lines) == len(lines)
    widths = {len(line.split()) for line in lines}
    comments: list[str] = []
    above = re.match(r"(?:[ \t]*+(?:[#%].*)?\n)*+", text)
    among_rows = quotes = passed = 0
    paired = text.count('"') % 2 == 0

    def blank(found: re.Match[str]) -> str:
        nonlocal among_rows, quotes, passed
        quotes, passed = quotes + text.count('"', passed, found.start()), found.start()
        if quotes % 2 and paired:  # a line of a quoted cell
            return found[0]
        line = found[0].strip()
        fits = len(line.split()) in widths if " " in separators else separators in line
        if fits and not plain and not re.match(r"[#%]+( |$)", line):
            return found[0]
        comments.append(line)
        passed = found.end()
        among_rows += above is not None and found.start() >= above.end()
        return ""

    text = re.sub(r"(?m)^ *[#%].*", blank, text)
    if among_rows:
        log.note(f"Skipped {counted(among_rows, 'comment line')} starting with # or %.")
    return text, comments
