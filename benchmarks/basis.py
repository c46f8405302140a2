"""Canonical basis, against odis; and the wait for each question of an exploration"""

import time
from collections.abc import Iterator
from typing import Any

import numpy as np
import odis

from benchmarks.harness import Disagreement, Row, compare, duration
from benchmarks.inputs import Data, uniform
from fcaviz._base.progress import Progress
from fcaviz.fca.contexts import context_of
from fcaviz.fca.rules.basis import Basis, canonical_basis
from fcaviz.fca.rules.exploration import Exploration, Question, basis_ahead, explore_attributes
from fcaviz.network import Network


def _agree(ours: Basis, theirs: Any) -> bool:
    return {(frozenset(r.premise), frozenset(r.premise + r.conclusion)) for r in ours} == {
        (frozenset(r.premise), frozenset([*r.premise, *r.conclusion])) for r in theirs
    }


def _case(name: str, network: Network) -> Row:
    context = context_of(network)
    table = odis.FormalContext()
    for attribute in context.attributes:
        table.add_attribute(attribute)
    for g, row in enumerate(context.objects):
        table.add_object(row, context.attribute_names(context.intent_of([g])))
    peers = {"odis": table.canonical_basis, "odis, optimised": table.canonical_basis_optimised}
    return compare(
        name, lambda: canonical_basis(network.replace()), peers, _agree, count=len, unit="rule"
    )


def _exploration(name: str, network: Network) -> Row:
    """From no examples, with an expert who knows the network's table and takes no time."""
    context = context_of(network)
    table, column = context.rows.toarray(), {name: m for m, name in enumerate(context.attributes)}
    waits, answered = [], time.perf_counter()

    def expert(*sides: tuple[str, ...]) -> tuple[str, list[str]] | None:
        nonlocal answered
        waits.append(time.perf_counter() - answered)
        premise, conclusion = (table[:, [column[m] for m in side]].all(axis=1) for side in sides)
        found = np.flatnonzero(premise & ~conclusion)[:1].tolist()
        own = context.attribute_names(context.intent_of(found))
        answered = time.perf_counter()
        return (context.objects[found[0]], own) if found else None

    basis = explore_attributes(list(column), expert).basis
    if set(basis.bitsets()) != set(canonical_basis(context).bitsets()):
        raise Disagreement(f"{name}: the accepted rules are not the basis.")
    return {
        "Case": f"{name}, {len(waits):,} questions",
        "Rules": f"{len(basis):,}",
        "fcaviz": f"median {duration(float(np.median(waits)))}, longest {duration(max(waits))}",
    }


def _from_table(name: str, network: Network, accepted: int) -> Row:
    """The wait for one question, when so many rules of a table have been accepted."""
    basis = canonical_basis(network)
    answers = tuple(Question(*basis.columns(place)) for place in basis.lectic_order()[:accepted])
    exploration, start = Exploration(basis.context, answers), time.perf_counter()
    exploration.question(basis_ahead(exploration, Progress()))
    wait = duration(time.perf_counter() - start)
    return {
        "Case": f"{name}, question {accepted + 1:,}",
        "Rules": f"{len(basis):,}",
        "fcaviz": wait,
    }


def run(data: Data) -> Iterator[Row]:
    yield _case("dense", uniform(100, 18, 0.5))
    yield _case("sparse", uniform(200, 50, 0.08))
    for file in ("bob-ross.cxt", "seasoningplanner_de.cxt"):
        if (network := data.network(file)) is not None:
            yield _case(file, network)
    yield _exploration("exploring 20 attributes, sparse", uniform(60, 20, 0.3))
    yield _exploration("exploring 20 attributes, dense", uniform(60, 20, 0.7))
    for accepted in (0, 1_000, 4_000):
        yield _from_table("exploring 300 × 20 dense rows", uniform(300, 20, 0.7), accepted)
