"""From bytes to text with plain line ends, whatever saved them."""

import codecs
import re
import unicodedata

from fcaviz.errors import InputError, quoted
from fcaviz.io.options import CHOSEN, ReadLog
from fcaviz.io.phrases import line_error

# Guess the code page of text that is not Unicode.

CODE_PAGES = {
    "Western (Windows-1252)": "cp1252",
    "Western (Mac)": "mac_roman",
    "Central European (Windows-1250)": "cp1250",
    "Western (DOS)": "cp850",
    "Turkish (Windows-1254)": "cp1254",
    "Baltic (Windows-1257)": "cp1257",
    "Cyrillic (Windows-1251)": "cp1251",
    "Greek (Windows-1253)": "cp1253",
    "Hebrew (Windows-1255)": "cp1255",
    "Arabic (Windows-1256)": "cp1256",
    "Japanese (Shift JIS)": "cp932",
    "Korean (Windows-949)": "cp949",
    "Chinese (GBK)": "gb18030",
    "Chinese (Big5)": "cp950",
}
_LATIN = list(CODE_PAGES)[:6]
_WITHIN_WORD = r"(?<=[a-z])[^\0-\x7f]|(?<=[A-Z])[^\0-\x7f](?=[a-z])"
_KOREAN, _CHINESE = "Korean (Windows-949)", "Chinese (GBK)"
_CYRILLIC_WORDS = rb"([\xc0-\xdf\xa8]?[\xe0-\xff\xb8]++(?![\x80-\xff])|[ -~])+"
# The syllables of common names and words: about a fifth of those in the code page.
_USUAL_HANGUL = frozenset(
    "가각간갈감갑강같개객거건걸검것게겨격견결겸경계고곡곤골공과곽관광교구국군궁권귀규균그극근글금급기"
    "긴길김까꽃나낙난날남납내너네녀년념노녹논농뇌누눈뉴느는늘능니님다단달담답당대더덕데도독돈동되된두"
    "드득든들등디따때또라락란람랑래략량러런레려력련렬령례로록론롬료룡루류률르른를름리린림립마막만많말"
    "망맥매머먹메며면명모목몽무묵문물므미민밀및바박반받발밤방배백버번벌범법베변별병보복본봄봉부북분불"
    "브비빈빛사산살삼상새색생서석선설섭성세센소속손솔송수숙순술숭슈스슬습승시식신실심십싸쓰씨아악안않"
    "알암압앙애액야약양어언얼엄업없었에여역연열염엽영예오옥온올와완왕외요용우욱운울움웅원월위유육윤율"
    "융으은을음읍응의이익인일임입있자작잔장재쟁저적전절점접정제져조족존졸종좋좌주죽준중즈즉증지직진질"
    "집차착찬찰참창채책처척천철첨청체초촌총최추축춘출충취측층치친칠침카커컴코크키타탁탄탈태택터테토통"
    "투트특티팀파판팔패퍼페편평포표품풍프플피필하학한할함합항해했행향허헌험혁현혈협형혜호혹혼홍화확환"
    "활황회획효후훈휘휴흥희히힘"
)


def likeliest_page(words: list[bytes]) -> str:
    sample = b" ".join(words)
    # Accents stand among plain letters; other scripts fill whole words with high bytes.
    plain = len(re.findall(rb"[A-Za-z]", sample))
    in_runs = sum(map(len, re.findall(rb"[\x80-\xff]{3,}|(?:[\x81-\x83][@-~]){2,}", sample)))
    latin = 2 * in_runs <= plain
    pages = [page for page in CODE_PAGES if (page in _LATIN) == latin]
    if latin:  # the first in which the words hold only letters and ordinary punctuation
        return min(pages, key=lambda page: _oddness(sample.decode(CODE_PAGES[page], "replace")))
    if _is_korean(sample):
        return _KOREAN
    if len(sample) < 200 and re.fullmatch(_CYRILLIC_WORDS, sample):
        return "Cyrillic (Windows-1251)"  # too little to count letters, but the cases fit
    if _is_chinese(sample):
        return _CHINESE
    pages.remove(_KOREAN)
    from charset_normalizer import from_bytes

    by_codec = {CODE_PAGES[page]: page for page in pages}
    best = from_bytes(sample, cp_isolation=list(by_codec), threshold=1).best()
    return by_codec.get(best.encoding, _LATIN[0]) if best else _LATIN[0]


def _is_korean(sample: bytes) -> bool:
    """Chinese bytes often spell Hangul too, but syllables that Korean hardly uses."""
    letters = re.findall(r"[^\0-\x7f]", sample.decode("cp949", "replace"))
    usual = sum(letter in _USUAL_HANGUL for letter in letters) > 0.7 * len(letters)
    return usual or (len(set(letters)) > 15 and _all_hangul(sample))


def _all_hangul(sample: bytes) -> bool:
    """Many Chinese characters read as Hangul, so a few in a row can by chance."""
    syllables = re.fullmatch(rb"(?:[\0-\x7f]|[\xb0-\xc8][\xa1-\xfe])*+", sample)
    return syllables is not None


def rival_page(page: str, words: list[bytes]) -> str | None:
    """Another code page that the same words may well be in."""
    return _KOREAN if page == _CHINESE and _all_hangul(b" ".join(words)) else None


def _is_chinese(sample: bytes) -> bool:
    """GB 2312 keeps the 3,755 everyday characters in a block of their own."""
    letters = re.findall(r"[^\0-\x7f]", sample.decode("gb18030", "replace"))
    codes = [letter.encode("gb2312", "replace") for letter in letters]
    everyday = sum(b"\xb0" <= code < b"\xd8" for code in codes)
    return everyday > 0.7 * len(letters) and letters.count("\ufffd") <= len(letters) / 50


def _oddness(text: str) -> int:
    inside = re.findall(r"(?<=[a-z])[^\0-\x7f]|[^\0-\x7f](?=[a-z])", text)
    signs = sum(not letter.isalpha() and letter not in "’‘“”„«»–—…·´°\xa0" for letter in inside)
    capitals = sum(letter.isupper() for letter in re.findall(_WITHIN_WORD, text))
    return signs + capitals + 100 * text.count("\ufffd")


# From bytes to text with plain line ends, whatever saved them.

_MARKS = {  # UTF-32 first: its little-endian mark begins like that of UTF-16
    "utf-32": (codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE),
    "utf-16": (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE),
}
_CONTROLS = bytes([*range(9), 11, 12, *range(14, 32)])
_FOREIGN_WORD = re.compile(rb"[A-Za-z]{0,30}[\x80-\xff][\x40-\x7b\x7d-\xff]{0,60}")


def decode(data: bytes, log: ReadLog) -> str:
    text = tidy(_characters(data, log))
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    text = _without_controls(text.rstrip("\x1a\0"), log)
    if fenced := re.fullmatch(r"(\s*)```\w*(\n.*\n)```\s*", text, re.DOTALL):  # copied from a chat
        text = fenced[1] + fenced[2]
    if not text or text.isspace():
        raise InputError("The file is empty.")
    return text


def tidy(text: str) -> str:
    """One spelling for what looks the same: accents, fixed spaces, and spaces of no width."""
    if text.isascii():
        return text
    text = text.replace("\ufeff", "").replace("\u200b", "").replace("\xa0", " ")
    return unicodedata.normalize("NFC", text)


def _characters(data: bytes, log: ReadLog) -> str:
    asked = log.options.encoding and _asked_codec(log.options.encoding)
    # A byte-order mark is surer than any choice.
    if asked and not data.startswith((codecs.BOM_UTF8, *sum(_MARKS.values(), ()))):
        page = next((page for page, codec in CODE_PAGES.items() if codec == asked), asked)
        log.settle("encoding", page, CHOSEN, list(dict.fromkeys([page, *CODE_PAGES])))
        return _strictly(data, _wide_encoding(data) or asked, page)
    if wide := _wide_encoding(data):
        return _strictly(data, wide, wide.upper())
    try:
        return data.decode()
    except UnicodeDecodeError as error:
        _refuse_binary(data)
        first = error.start
        line = data.count(b"\n", 0, first) + 1
        if error.reason == "unexpected end of data" and not data[:first].isascii():
            raise line_error(line, "ends within a character, so the file seems cut off") from None
    if declared := re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", data, re.I):
        return _strictly(data, declared[1].decode(), declared[1].decode())
    escaped = data.decode(errors="surrogateescape")
    strays = len(data) - len(data.decode(errors="ignore").encode())
    if len(data) - len(escaped) >= strays:  # UTF-8, edited in a program that does not know it
        log.note(f"Line {line} has bytes that are not UTF-8: read them as Windows-1252.")
        return escaped.translate(
            {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
        )
    words = list(dict.fromkeys(_FOREIGN_WORD.findall(data, max(first - 30, 0), first + 2**20)))
    reason = "The file is not Unicode, and its letters fit this code page best."
    page = log.settle("encoding", likeliest_page(words[:500]), reason, list(CODE_PAGES))
    text = _strictly(data, CODE_PAGES[page], page)
    if rival := rival_page(page, words[:500]):
        answers = (
            (f"{quoted(words[0].decode(CODE_PAGES[each], 'ignore'))}: {each}", {"encoding": each})
            for each in (page, rival)
        )
        log.doubt(f"Which spelling of line {line} is right?", *answers)
    log.note(
        f"The file is not Unicode and was read as {page}, so line {line} has "
        f"{quoted(words[0].decode(CODE_PAGES[page], 'ignore'))}: "
        "if that is wrong, change the encoding or save the file as UTF-8."
    )
    return text


def _asked_codec(name: str) -> str:
    """A code page as the menu titles it, in whole or in part, or any name that Python knows."""
    for page, codec in CODE_PAGES.items():
        if name.casefold() in (page.casefold(), *re.split(r" \(|\)", page.casefold())):
            return codec
    try:
        b"a".decode(name, "ignore")  # fails for codecs that are not of text
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        raise InputError(
            f"The encoding {quoted(name)} is unknown: give one such as utf-8, cp1252 or gbk."
        ) from None


def _wide_encoding(data: bytes) -> str | None:
    for encoding, marks in _MARKS.items():
        if data.startswith(marks):
            return encoding
    even, odd = data[0:400:2], data[1:400:2]
    for encoding, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if high.count(0) > len(high) / 4 > 0.5 and low.count(0) < len(low) / 20:
            return encoding
    return None


def _strictly(data: bytes, codec: str, name: str) -> str:
    try:
        text = data.decode(codec)
        text.encode()  # some codecs let half a surrogate pair through
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise line_error(line, f"is not {name} text: save the file as UTF-8") from None
    except LookupError:
        raise line_error(1, f"declares the unknown encoding {quoted(name)}") from None
    return text


def _refuse_binary(data: bytes) -> None:
    head = data[:4096]
    if len(head) - len(head.translate(None, _CONTROLS)) > max(len(head) / 20, 4):
        raise InputError("The file is binary, not a network in a format that fcaviz reads.")


def _without_controls(text: str, log: ReadLog) -> str:
    data = text.encode()
    if len(data.translate(None, _CONTROLS)) == len(data):
        return text
    data = re.sub(rb"\x1b\[[\d;]*m", b"", data)  # terminal colours
    _refuse_binary(data)
    log.note("Removed invisible control characters.")
    return data.translate(None, _CONTROLS).decode()
