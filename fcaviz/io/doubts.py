"""Turn a reader's open questions into doubts, by reading the file as each answer says."""

from collections.abc import Callable
from dataclasses import replace

from fcaviz.errors import InputError
from fcaviz.io.options import ReadLog
from fcaviz.network import Answer, Doubt, Network
from fcaviz.network.clock import time_text


def weigh_answers(network: Network, log: ReadLog, read: Callable[[ReadLog], Network]) -> None:
    """An answer that fails, or gives a network that another gave, is no answer."""
    questions, log.questions = log.questions, []
    inner, log.doubts = log.doubts, []  # which sheet to read matters more than how
    for question, answers, known in questions if log.asks else ():
        if known:
            given = (Answer(a[0], g, a[1]) for a, g in zip(answers, known, strict=True))
            log.doubts.append(Doubt(question, tuple(given)))
            continue
        results = [(*answers[0], network)]
        for label, options in answers[1:]:
            try:
                other = read(ReadLog(replace(log.options, **options), log.progress, asks=False))
            except InputError:
                continue
            if not any(_same(other, earlier) for *_, earlier in results):
                results.append((label, options, other))
        if len(results) > 1:
            gives = _told_apart([result for *_, result in results])
            found = zip(results, gives, strict=True)
            log.doubts.append(Doubt(question, tuple(Answer(a[0], g, a[1]) for a, g in found)))
    log.doubts += inner


def _same(one: Network, other: Network) -> bool:
    if one.outline != other.outline:
        return False
    first, second = (replace(network.records, columns=None) for network in (one, other))
    return first.fingerprint == second.fingerprint


def _told_apart(networks: list[Network]) -> list[str]:
    """The size of each, and as much more as it takes to tell them apart."""
    texts = [network.size_text for network in networks]
    if len({network.kind for network in networks}) > 1:
        texts = [f"{network.kind}, {text}" for network, text in zip(networks, texts, strict=True)]
    for detail in (_span, _weights):
        details = list(map(detail, networks))
        if len(set(texts)) < len(texts) and len(set(details)) > 1:
            texts = list(map(", ".join, zip(texts, details, strict=True)))
    return texts


def _span(network: Network) -> str:
    if network.records.span is None:
        return "no times"
    first, last = (time_text(time, network.records.dated) for time in network.records.span)
    return f"from {first} to {last}"


def _weights(network: Network) -> str:
    weights = network.weights
    return f"weights {weights.min():g} to {weights.max():g}" if network.weighted else "no weights"
