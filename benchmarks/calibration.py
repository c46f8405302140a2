"""Findings in noise, and of planted effects (in brackets, those of the plain tests)"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.linalg import circulant

from benchmarks.harness import Row
from benchmarks.inputs import Data
from fcaviz import InputError, Network
from fcaviz.analysis.centrality.options import Options
from fcaviz.analysis.centrality.ranking import score_nodes
from fcaviz.analysis.evidence import FCA_MEASURES
from fcaviz.analysis.evidence.chance import against_chance
from fcaviz.analysis.evidence.chance_findings import ChanceReading
from fcaviz.analysis.evidence.group_findings import GroupsReading
from fcaviz.analysis.evidence.groups import grouping, shuffle_labels
from fcaviz.network import KINDS, Kind
from fcaviz.network.significance import LEVEL

Random = np.random.Generator
Maker = Callable[[Random], Network]

NETWORKS = {"quick": 10, "usual": 50, "long": 500}  # in a row; five times as many for groups
SIZE, SAMPLES, SHUFFLES = 20, 799, 399  # one of 20 nodes can stand out alone in 799 samples


def drawn(kind: Kind, chances: np.ndarray, random: Random) -> Network:
    return of_table(kind, random.random(chances.shape) < chances)


def of_table(kind: Kind, tied: np.ndarray) -> Network:
    rows, columns = tied.shape
    if kind == "two-mode":
        ties = np.argwhere(tied) + np.array([0, rows])
        return Network.build(kind, list(map(str, range(rows + columns))), ties, first_mode=rows)
    tied = np.triu(tied, 1) if kind == "undirected" else tied & ~np.eye(rows, dtype=bool)
    return Network.build(kind, list(map(str, range(rows))), np.argwhere(tied))


def noise(kind: Kind, random: Random, planted: bool = False) -> Network:
    """Ties by the toss of a coin. Planted is a clique of four or five, or a crown if two-mode."""
    tied, size = random.random((SIZE, SIZE)) < 0.16, random.integers(4, 6) if planted else 0
    tied[:size], tied[:, :size] = False, False
    tied[:size, :size] = ~np.eye(size, dtype=bool)
    return of_table(kind, tied)


def projected(random: Random, planted: bool = False, shared: int = 1) -> Network:
    """Planted are seven nodes who all meet, though only in threes."""
    tied = random.random((SIZE, SIZE)) < (0.08 if planted else 0.12 * shared**0.5)
    if planted:
        tied[:7], tied[:, :7] = False, False
        tied[:7, :7] = circulant([1, 1, 0, 1, 0, 0, 0])
    return of_table("two-mode", tied).project(1, shared)


def blocks(kind: Kind, count: int, random: Random, boost: float = 0, follows: str = "") -> Network:
    """Alike blocks of 72 nodes, with an attribute x. Those with x get more ties by the `boost`.

    x is a coin per node, unless it `follows` the "blocks", or the "ties" along which it spread.
    """
    block, x = np.arange(72) * count // 72, random.permutation(72) % 2
    within = (9 if count == 2 else 6) * count / 72
    chances = np.where(block[:, None] == block, within, 0.02)
    gains = 1 + boost * x
    if kind == "two-mode":
        chances = chances[:, ::2] * gains[:, None]
    else:
        chances = chances * (gains if kind == "directed" else np.outer(gains, gains))
    network = drawn(kind, chances, random)
    if follows == "blocks":
        x = random.permutation(count)[block] % 2
    elif follows == "ties":
        near, x = (
            network.symmetric.toarray() + np.eye(len(network)),
            random.normal(size=len(network)),
        )
        x = (near @ (near @ x / near.sum(axis=1)) / near.sum(axis=1))[:72]
    return network.replace(attributes=pd.DataFrame({"x": x}).reindex(range(len(network))))


def dense_blocks(random: Random) -> Network:
    """Two alike blocks of a two-mode network, in whose projection nine pairs in ten are tied."""
    block = np.arange(60) // 30
    network = drawn("two-mode", np.where(block[:, None] == np.arange(40) // 20, 0.5, 0.1), random)
    return network.replace(attributes=pd.DataFrame({"x": block}).reindex(range(len(network))))


class Said(NamedTuple):
    """By measure, whether the sentence is a finding; and whether the plain rule would make one."""

    found: list[bool]
    plain: list[bool]


def by_chance(network: Network, seed: int, planted: bool) -> list[Said]:
    """The plain rule tests the score alone, and shuffles a projection's own ties."""
    test = partial(against_chance, keys=FCA_MEASURES, samples=SAMPLES, options=Options(seed=seed))
    result = plain = test(network)
    if network.steps:
        with suppress(InputError):  # a lone clique is the only network with its degrees
            plain = test(network.replace(history=()))
    nodes = slice(4 if planted else len(network.mode_ranges[0]))
    said = Said([], [])
    for key in FCA_MEASURES:
        sentence, own = ChanceReading(network, result, key, 1).sentence, plain.measures[key]
        speaks = " clearly " in sentence and "none is clearly" not in sentence
        said.found.append(speaks and (result.measures[key].q[nodes] <= LEVEL).any())
        q = own.adjusted((2 * np.minimum(own.p_more, own.p_less)).clip(max=1))
        said.plain.append((q[nodes] <= LEVEL).any())
    return [said]


def by_groups(network: Network, seed: int, planted: bool) -> list[Said]:
    """Among all nodes and, unless degree is what was planted, within degree. Plain is shuffling."""
    scores = score_nodes(network, FCA_MEASURES)
    result = shuffle_labels(network, grouping(network, "x", 1), scores, SHUFFLES, seed)
    readings = [GroupsReading(network, result, key) for key in FCA_MEASURES]
    differ = Said(
        [not r.obstacle and " not clearly " not in r.sentence for r in readings],
        [r.found.p <= LEVEL for r in readings],
    )
    beyond = Said(
        ["degree does not explain" in r.beyond_degree for r in readings],
        [r.found.p_degree <= LEVEL for r in readings],
    )
    return [differ] if planted else [differ, beyond]


def cases() -> Iterator[tuple[str, Callable[[Network, int, bool], list[Said]], Maker, bool]]:
    for kind in KINDS:
        yield f"Chance, {kind}", by_chance, partial(noise, kind), False
    yield "Chance, projected", by_chance, projected, False
    yield "Chance, projected with two shared", by_chance, partial(projected, shared=2), False
    for name, kind, count, follows in [
        ("two blocks", "undirected", 2, "blocks"),
        ("six blocks", "undirected", 6, "blocks"),
        ("six blocks, directed", "directed", 6, "blocks"),
        ("six blocks, two-mode", "two-mode", 6, "blocks"),
        ("a number that spread along ties", "undirected", 6, "ties"),
        ("a coin per node", "undirected", 6, ""),
    ]:
        yield f"Groups, {name}", by_groups, partial(blocks, kind, count, follows=follows), False
    for kind in KINDS:
        yield f"Chance, {kind}", by_chance, partial(noise, kind, planted=True), True
    yield "Chance, projected", by_chance, partial(projected, planted=True), True
    for kind, boost in zip(KINDS, (0.4, 0.2, 0.3), strict=True):
        yield f"Groups, {kind}", by_groups, partial(blocks, kind, 6, boost=boost), True
    yield "Groups, two dense blocks, two-mode", by_groups, dense_blocks, False


def run(data: Data) -> Iterator[Row]:
    for number, (name, test, make, planted) in enumerate(cases()):
        count = NETWORKS[data.length] * (5 if test is by_groups else 1)
        count //= 2 if name.endswith("shared") else 1  # its samples are taken one by one
        said = [test(make(np.random.default_rng([number, k])), k, planted) for k in range(count)]
        for within, (found, plain) in zip(("", ", within degree"), np.mean(said, 0), strict=False):
            shares = (f"{new:.0%} ({old:.0%})" for new, old in zip(found, plain, strict=True))
            yield {
                "Case": name + within,
                "Findings": "power" if planted else "false",
                "Networks": f"{count:,}",
                **dict(zip(("Bi-face", "Cross-face", "WFCA"), shares, strict=True)),
            }
