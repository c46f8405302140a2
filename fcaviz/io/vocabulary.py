"""The words that headers use, and what the title of a column says about it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

from fcaviz.network import Noun

# The words that headers use, without case and accents.


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _pairs(text: str) -> frozenset[tuple[str, str]]:
    sides = (pair.split(">") for pair in text.split())
    return frozenset(
        (a, b) for left, right in sides for a in left.split("|") for b in right.split("|")
    )


# Titles of the two ends. Senders always point to receivers, but sellers and buyers may be modes.
SENDING = _pairs(
    "sender|from>receiver|recipient ego|respondent>alter caller>callee|called|receiver|recipient "
    "follower>followee|followed citing>cited nominator|respondent|ego>nominee|nominated "
    "chooser>chosen absender|sender>empfanger expediteur>destinataire remitente>destinatario "
    "sender>to tail>head calling>called send>receive|recv author|writer>recipient|addressee "
    "rater>ratee|rated truster|trustor>trustee retweeter>retweeted"
)
GIVING = _pairs(
    "origin|origen>destination|dest|destino seller>buyer predator>prey parent>child "
    "donor|giver>recipient|receiver exporter>importer lender>borrower winner>loser "
    "advisee|seeker>advisor|adviser mentor>mentee speaker>listener|addressee attacker>victim "
    "creditor>debtor debtor>creditor payer>payee voter|voting>candidate|votee|voted|receiving "
    "orig|departure>dest|arrival reporter>partner supplier>customer|client investor>investee "
    "source>destination acquirer>acquired|target consumer>resource regulator>target "
    "giver|sending>receiving"
)
SOURCES = _words("source src from sender ego origin citing von quelle origen")
TARGETS = _words(
    "target tgt trg dst dest destination to receiver recipient alter cited nach ziel destino cible"
)

WEIGHTS = _words("weight weights strength gewicht poids peso gewichtung starke")
COUNTS = _words("count counts freq frequency n num times anzahl haufigkeit")
AMOUNTS = COUNTS | _words(
    "value w wt amount score rating sign increment intensity volume wert valeur valor"
)
TIE_FLAGS = _words("tie tied edge link linked connected attended attends present presence member")
# What goes from one node to another, and is then mostly the weight.
FLOWS = _words(
    "flow flows rating ratings vote votes trust debt loan payment paid export exports import "
    "imports migrants migration trips passengers commuters messages emails calls citations passes"
)
VOTES = _words("vote votes voted cast position ballot")
# In the title of one end, these hint at a direction whatever the other is called.
POINTING = _words("sender receiver recipient addressee origin dest destination")
VERBS = _words("relation relationship predicate verb")
MESSAGES = _words("message text subject body tweet")
# Words for the sign of a tie. The neutral ones have none, and their ties stay.
SIGNS = {
    word: sign
    for sign, words in (
        (1, "+ positive pos yea aye yes for like likes friend ally support agree trust activation"),
        (-1, "- − negative neg nay no against dislike dislikes foe enemy oppose disagree distrust"),
        (-1, "inhibition repression"),
        (0, "neutral abstain abstention absent present unknown"),
    )
    for word in words.split()
}
ADDRESSED = _words(
    "reply replied mention mentions mentioned retweeted quoted cites reports follows"
)
EGOS = _words("ego respondent case participant")
NO_ANSWER = re.compile(r"0|-\d+|9{2,}|9+[78]|8{2,}|7{2,}")  # as surveys code it
DATES = _words("date datum fecha datetime")
TIMES = DATES | _words(
    "time timestamp year yr wave period round when t ts season semester term quarter month week "
    "day jahr zeit welle annee an ano anno jaar vague py timeset interval years sent created"
)
STARTS = _words("start begin from since onset joined first von beginn anfang debut inicio desde")
ENDS = _words("end stop until till to terminus left last finish bis ende fin hasta")
TRAITS = _words(
    "gender sex age grade race ethnicity religion party born birth birthdate birthday birthyear "
    "dob died death deathdate founded income education status seniority tenure nationality "
    "geschlecht sexe sexo edad genero lat latitude lon lng longitude height"
)
DETAILS = _words(
    "type kind relation relationship interaction predicate role position category layer label "
    "color colour style width opacity note notes comment comments description text message "
    "abstract url distance rank order direction directed town state region address email phone"
)
# What survey tools add to every answer.
PAPERWORK = _words(
    "ipaddress progress durationinseconds finished recordeddate responseid recipientlastname "
    "recipientfirstname recipientemail externalreference externaldatareference locationlatitude "
    "locationlongitude distributionchannel userlanguage collectorid"
)
TYPES = _words("type direction directed edgetype kind")
IDS = _words("id ids key code no nr num number index idx uid uuid guid")
NAMES = _words("name names label title nom nombre")
KEYS = _words("id name node vertex label key nodeid nodename")
ROW_NUMBERS = _words("id index no nr row edge edgeid unnamed0") | {""}
GENERIC = _words(
    "node vertex name id label object attribute col column var mode v x y start end who wer"
)

CHOSEN = _words(
    "friend nomination nominee nom choice alter contact advice advisor adviser partner colleague "
    "peer pick neighbour neighbor mentor manager supervisor boss freund freundin ami amigo ask "
    "trust like dislike who whom"
)
PEOPLE = _words(
    "person people actor member user author student woman women man men director employee friend "
    "character customer respondent participant player follower followee parent child subject "
    "pupil senator legislator inventor hero researcher individual teacher manager mitglied "
    "personne persona schuler writer artist speaker candidate"
)
BODIES = _words(
    "group club company firm organization organisation org board team committee school party "
    "institution association verein firma gruppe groupe grupo"
)
WORKS = _words("paper article document publication patent book movie film comic work")
THINGS = (PEOPLE | BODIES | WORKS) | _words(
    "event item product tag topic course project country language species plant pollinator site "
    "gene protein disease drug word keyword skill airline airport city meeting bill claim concept "
    "forum thread venue activity hobby task guest ego case"
)
ORDINALS = _words(
    "best first second third fourth fifth sixth other next st nd rd th a b c d e i j one two three"
)

AUTHORS = (
    "authors",
    "author",
    "au",
    "authorfullnames",
    "authornames",
    "af",
    "creators",
    "autoren",
    "auteurs",
)
PAPERS = ("title", "articletitle", "documenttitle", "ti", "papertitle", "titel", "titre")
KEYWORDS = (
    "authorkeywords",
    "keywords",
    "de",
    "manualtags",
    "indexkeywords",
    "keywordsplus",
    "tags",
)

ARROWS = {"->": True, "-->": True, "=>": True, "→": True, "-": False, "--": False, "<->": False}
TOTAL = re.compile(
    r"((grand|row|column) )?(totals?|totale|totaal|sum|summe|gesamt|suma|count|mean|average|σ)"
    r"( ?\(.*\))?:?|(gesamt)?ergebnis|gesamtsumme|totale? (général|general|geral|complessivo)"
    r"|eindtotaal|total result|общий итог|итого|всего|总计|合计|総計|合計",
    re.IGNORECASE,
)
PIVOT_BLANK = re.compile(r"\((blank|leer|vide|en blanco|vuoto|leeg|vazio|пусто|空白)\)", re.I)


# What the title of a column says about it.

Meaning = Literal["thing", "name", "id", "weight", "time", "trait", "detail", "paperwork", ""]
_IRREGULAR = {"person": "people", "woman": "women", "man": "men", "child": "children"}
_IRREGULAR |= {"species": "species", "series": "series", "movie": "movies", "hero": "heroes"}
_SINGULAR = THINGS | CHOSEN
_GLUED_TO = _SINGULAR | SOURCES | TARGETS | GENERIC | DETAILS | ENDS
_END_WORDS = SOURCES | {first for first, _ in SENDING | GIVING}
_remembered = lru_cache(maxsize=4096)  # every pair of columns asks again
_GLUED = re.compile(r"(source|target)(.{3,})|(.{3,})(id|name|date|type)")


@_remembered
def key(title: str) -> str:
    """A title without case, accents, spaces and signs.

    >>> key(" Source_ID "), key("Année")
    ('sourceid', 'annee')
    """
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKD", title.casefold()))


@_remembered
def tokens(title: str) -> tuple[str, ...]:
    """The words and numbers of a title, with the things that it names in the singular.

    >>> tokens("sourceTaxon"), tokens("CLUBID"), tokens("Best friends_2")
    (('source', 'taxon'), ('club', 'id'), ('best', 'friend', '2'))
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:200])
    found: list[str] = []
    for word in map(key, re.findall(r"\d+|[^\W\d_]+", spaced)):
        glued = _GLUED.fullmatch(word)
        parts = [part for part in glued.groups() if part] if glued else [word]
        found += parts if parts[0] in _GLUED_TO else [word]
    return tuple(_singular(word) for word in found)


def _singular(word: str) -> str:
    forms = word, word.removesuffix("s"), re.sub("ies$", "y", word)
    return next((form for form in forms if form in _SINGULAR), word)


@_remembered
def stem(title: str) -> tuple[str, ...]:
    """What a title is about: the same for person_id and Person Name."""
    return tuple(word for word in tokens(title) if word not in IDS | NAMES)


@_remembered
def family(title: str) -> tuple[str, ...]:
    """The same for friend1, Friend 2 and Best friend, but not for Q1_1 and Q2_1."""
    words = list(tokens(title))
    numbers = [k for k, word in enumerate(words) if word.isdigit()]
    if numbers:
        del words[numbers[-1]]
    return tuple(word for word in words if word not in ORDINALS)


def meaning(title: str) -> Meaning:
    """
    >>> [meaning(t) for t in ("Publication Year", "birth year", "club_id", "Item Type", "Q1")]
    ['time', 'trait', 'thing', 'detail', '']
    """
    words = [word for word in tokens(title) if not word.isdigit()]
    if key(title) in PAPERWORK:
        return "paperwork"
    if not words or len(words) > 4:
        return ""
    # A letter or a short word says something only by itself.
    telling = {word for word in words if len(word) > 3 or word in ("age", "sex", "end", "dob")}
    telling |= set(words) if len(tokens(title)) == 1 else set()
    about = [word for word in stem(title) if not word.isdigit() and word not in ORDINALS]
    cases: tuple[tuple[Meaning, object], ...] = (
        ("trait", telling & TRAITS),
        ("weight", telling & (WEIGHTS | AMOUNTS)),
        ("weight", len(words) > 1 and words[0] in ("n", "num", "number")),
        ("time", telling & TIMES),
        ("thing", about and about[-1] in _SINGULAR),
        ("time", len(words) == 1 and words[0] in STARTS | ENDS),
        ("id", words[-1] in IDS or key(title) in ROW_NUMBERS),
        ("id", re.fullmatch(r".{3,}[^a]id", words[-1])),
        ("name", words[-1] in ("name", "node", "vertex", "nom", "nombre")),
        ("detail", words[-1] in DETAILS),
    )
    return next((found for found, holds in cases if holds), "")


def thing_class(title: str) -> str:
    """The same for titles that may list the same nodes, such as user and friend. Empty if open."""
    about = [word for word in family(title) if word not in IDS | NAMES]
    if not about or about[-1] not in _SINGULAR:
        return ""
    classes = {"people": PEOPLE | CHOSEN, "bodies": BODIES, "works": WORKS}
    return next((name for name, words in classes.items() if about[-1] in words), about[-1])


@_remembered
def _may_be_source(title: str) -> bool:
    return any({word, word.removesuffix("s")} & _END_WORDS for word in stem(title))


def end_titles(first: str, second: str) -> Literal["sending", "giving", "plain", ""]:
    """How two titles call the ends of a tie, if they do: as in from_id and to_id."""
    if not _may_be_source(first):
        return ""
    one, other = (
        [word for word in stem(title) if word not in ("node", "vertex")]
        for title in (first, second)
    )
    shared = set(one) & set(other)
    one, other = ([word for word in words if word not in shared] for words in (one, other))
    if len(one) != 1 or len(other) != 1 or shared & (TIMES | TRAITS | DETAILS):
        return ""
    for pair in ((one[0], other[0]), (one[0].removesuffix("s"), other[0].removesuffix("s"))):
        if pair in SENDING:
            return "sending"
        if pair in GIVING:
            return "giving"
        if pair[0] in SOURCES and pair[1] in TARGETS:
            return "plain"
    return ""


def asks_for_people(titles: Iterable[str]) -> bool:
    return any(not CHOSEN.isdisjoint(tokens(title)) for title in titles)


def names_ends(titles: list[str]) -> bool:
    """Whether a row has titles such as source and target."""
    short = [title for title in titles[:30] if 1 < len(title) < 40 and not title[0].isdigit()]
    return any(end_titles(a, b) in ("sending", "plain") for a in short for b in short)


def is_title(text: str) -> bool:
    """Whether this is a word that people head a column of names with."""
    words = [word for word in family(text) if word not in IDS | NAMES] or family(text)
    usual = GENERIC | THINGS | SOURCES | TARGETS
    return len(words) == 1 and len(words[0]) > 1 and words[0] in usual


def noun(title: str) -> Noun | None:
    """What a column's entries are called, if its title says so.

    >>> noun("Company_ID"), noun("women").one, noun("Source")
    (Noun(one='company', many='companies'), 'woman', None)
    """
    word = re.sub(r"[ _](id|name)s?$", "", title.casefold()).replace("_", " ")
    if not re.fullmatch(r"[a-z]{3,20}( [a-z]{2,20})?", word):
        return None
    vague = SOURCES | TARGETS | GENERIC | ROW_NUMBERS | {"your", "full"}
    if {key(word), key(word).removesuffix("s"), *stem(title)[:1]} & vague:
        return None
    return inflected(word)


def inflected(word: str) -> Noun:
    """An English noun in both its forms, from either."""
    for one, many in _IRREGULAR.items():
        if word in (one, many):
            return Noun(one, many)
    if re.search(r"[^sui]s$", word):
        return Noun(re.sub(r"(?<=ss|ch|sh)es$|s$", "", re.sub(r"ies$", "y", word)), word)
    root = re.sub(r"(?<=[^aeiou])y$", "ie", word)
    return Noun(word, root + ("es" if re.search(r"(s|x|ch|sh)$", word) else "s"))
