"""Turn a reader's open questions into doubts, by reading the file as each answer says."""

from collections.abc import Callable
from dataclasses import replace

from fcaviz.errors import InputError
from fcaviz.io.options import Choice, Question, ReadLog
from fcaviz.network import Answer, Doubt, Network
from fcaviz.network.clock import time_text

DIRECTIONS: tuple[Choice, ...] = (
    ("Yes, from the source to the target", {"kind": "directed"}),
    ("No, a tie is mutual", {"kind": "undirected"}),
)
DIRECTION = "Do the ties have a direction?"
_OTHER_TIES = {"part", "layout", "source", "target", "weight", "within"}
Read = Callable[[ReadLog], Network]


def weigh_answers(network: Network, log: ReadLog, read: Read) -> None:
    """Where there is a doubt anyway, ties are not taken to be mutual without a question."""
    questions, log.questions = log.questions if log.asks else [], []
    # Which sheet to read matters more than how.
    log.doubts[:0] = filter(None, (_weighed(q, network, log, read) for q in questions))
    offered = [answer.options for doubt in log.doubts for answer in doubt.answers]
    doubted = offered or (log.answered and log.asks)
    if log.undecided and doubted and DIRECTIONS[0][1] not in offered:
        question = Question(DIRECTION, DIRECTIONS[::-1])
        log.doubts += filter(None, [_weighed(question, network, log, read)])


def _weighed(question: Question, network: Network, log: ReadLog, read: Read) -> Doubt | None:
    """An answer that fails, or gives a network that another gave, is no answer."""
    answers, gives = list(question.answers), list(question.gives)
    if not gives:
        waiting, answers, results = answers[1:], answers[:1], [network]
        while waiting:
            label, options = waiting.pop(0)
            trial = ReadLog(replace(log.options, **options), log.progress, asks=False)
            try:
                other = read(trial)
            except InputError:
                continue
            if not any(_same(other, earlier) for earlier in results):
                if trial.undecided and len(results) == 1 and _OTHER_TIES & set(options):
                    waiting.insert(0, (f"{label}, with a direction", options | DIRECTIONS[0][1]))
                answers.append((label, options))
                results.append(other)
        gives = _told_apart(results)
    found = (Answer(label, g, options) for (label, options), g in zip(answers, gives, strict=True))
    return Doubt(question.text, tuple(found)) if len(answers) > 1 else None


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
