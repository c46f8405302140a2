"""The words that headers use."""

import re

from fcaviz.network import Noun


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


SOURCES = _words("source src from sender ego origin citing von quelle origen")
TARGETS = _words("target tgt trg dst dest destination to receiver recipient alter cited nach ziel")
TARGETS |= {"destino"}
WEIGHTS = _words("weight weights w value count freq frequency strength n gewicht poids peso")
NOT_WEIGHTS = _words(
    "id key index time timestamp date year month day week start end wave period round layer type "
    "group class label relation category distance"
)
TYPES = _words("type direction directed edgetype kind")
KEYS = _words("id name node vertex label key nodeid nodename")
ROW_NUMBERS = _words("id index no nr row edge edgeid unnamed0") | {""}
_GENERIC = _words("node vertex name id label object attribute col column var mode v x y start end")
_THINGS = _words(
    "person people actor member user author student woman women man men director employee friend "
    "character customer respondent participant player event group club movie film company firm "
    "organization organisation board paper article item product tag topic course project team "
    "country language species plant pollinator site gene protein disease drug word document "
    "keyword skill committee airline airport city follower followee parent child subject"
)
_IRREGULAR = {"person": "people", "woman": "women", "man": "men", "child": "children"}
_IRREGULAR |= {"species": "species", "series": "series", "movie": "movies"}
ARROWS = {"->": True, "-->": True, "=>": True, "→": True, "-": False, "--": False, "<->": False}
TOTAL = re.compile(
    r"((grand|row|column) )?(totals?|totale|totaal|sum|summe|gesamt|suma|count|mean|average|σ)"
    r"( ?\(.*\))?:?",
    re.IGNORECASE,
)


def key(title: str) -> str:
    """A title without case, spaces and signs.

    >>> key(" Source_ID ")
    'sourceid'
    """
    return re.sub(r"[\W_]+", "", title.casefold())


def _stem(title: str) -> str:
    return re.sub(r"(?<=..)(node|vertex)?(id|name|label)?s?$", "", key(title), count=1)


def end_columns(titles: list[str]) -> tuple[int, int] | None:
    """The columns that are called source and target, or the like."""
    for reduce in (key, _stem):
        keys = [reduce(title) for title in titles[:100]]
        for sources, targets in (({"source"}, {"target"}), (SOURCES, TARGETS)):
            found = [[k for k, word in enumerate(keys) if word in w] for w in (sources, targets)]
            if all(found):
                return found[0][0], found[1][0]
    return None


def is_nominations(titles: list[str]) -> bool:
    """Whether this heads a survey: a name, then friend 1, friend 2 and so on."""
    keys = [key(title) for title in titles if title]
    stem = keys[1].removesuffix("1") if len(keys) > 2 else ""
    return len(stem) > 2 and keys[1:] == [f"{stem}{k}" for k in range(1, len(keys))]


def is_title(text: str) -> bool:
    """Whether this is a word that people head a column of names with."""
    word = re.sub(r"([ _.-]?[12]|[ _.-][ab])$", "", text.casefold())
    known = _GENERIC | _THINGS | SOURCES | TARGETS
    return any(form in known and len(form) > 1 for form in (key(word), _stem(word)))


def noun(title: str) -> Noun | None:
    """What a column's entries are called, if its title says so.

    >>> noun("Company_ID"), noun("women").one, noun("Source")
    (Noun(one='company', many='companies'), 'woman', None)
    """
    word = re.sub(r"[ _](id|name)s?$", "", title.casefold()).replace("_", " ")
    if not re.fullmatch(r"[a-z]{3,20}( [a-z]{2,20})?", word):
        return None
    if {key(word), _stem(word)} & (SOURCES | TARGETS | _GENERIC | ROW_NUMBERS):
        return None
    for one, many in _IRREGULAR.items():
        if word in (one, many):
            return Noun(one, many)
    if re.search(r"[^sui]s$", word):
        return Noun(re.sub(r"(?<=ss|ch|sh)es$|s$", "", re.sub(r"ies$", "y", word)), word)
    stem = re.sub(r"(?<=[^aeiou])y$", "ie", word)
    return Noun(word, stem + ("es" if re.search(r"(s|x|ch|sh)$", word) else "s"))
