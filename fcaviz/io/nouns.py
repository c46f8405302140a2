"""The user's own words for a network, as `--words` and `words=` spell them."""

from collections.abc import Sequence

from fcaviz.errors import InputError
from fcaviz.io.vocabulary import inflected
from fcaviz.network import Network, Noun, Wording
from fcaviz.network.wording import DEFAULT_WORDING


def with_words(network: Network, words: str | Sequence[str] | None) -> Network:
    """The words are for the network as it was read, and go through its steps."""
    if words is None:
        return network
    origin = network.origin
    return origin.replace(wording=_wording(origin, words)).with_steps(network.steps)


def words_of(network: Network) -> list[str] | None:
    """The shortest words that give the network its wording; None if one holds a comma or slash."""
    origin = network.origin
    wording, nouns = origin.wording, origin.mode_nouns
    if any({",", "/"} & {*noun.one, *noun.many} for noun in (*nouns, wording.verb)):
        return None
    words = [n.many if inflected(n.many) == n else f"{n.one}/{n.many}" for n in nouns]
    usual = wording.verb == DEFAULT_WORDING[origin.kind].verb
    return words + ([f"{wording.verb.one}/{wording.verb.many}"] if not usual else [])


def _wording(network: Network, words: str | Sequence[str]) -> Wording:
    entries = words.split(",") if isinstance(words, str) else words
    forms = [[form.strip() for form in str(entry).split("/")] for entry in entries]
    modes = len(network.mode_ranges)
    sizes = [len(own) for own in forms if all(own) and len(own) <= 2]
    if len(sizes) < max(len(forms), modes) or sizes[modes:] not in ([], [2]):
        wanted = (
            "a noun for each mode, as in heroes,comics" if modes == 2 else "a noun, as in monks"
        )
        raise InputError(f"The words must be {wanted}, and then perhaps a verb, as in likes/like.")
    nouns = [Noun(*own) if len(own) == 2 else inflected(own[0]) for own in forms]
    verb = nouns[modes] if nouns[modes:] else DEFAULT_WORDING[network.kind].verb
    return Wording(nouns[0], nouns[modes - 1], verb)
