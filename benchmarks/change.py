"""Sweeps, beside their steps ranked one by one"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from benchmarks.harness import Disagreement, Row, duration, peak_megabytes, ratio, timed
from benchmarks.inputs import Data, hub_heavy
from fcaviz import Network, rank_nodes, sweep_ranks
from fcaviz.analysis.centrality.registry import DEFAULT
from fcaviz.analysis.change import plan_sweep
from fcaviz.network import Records
from fcaviz.network.clock import DAY

MILLION = 1_000_000


def run(data: Data) -> Iterator[Row]:
    for name, network in data.real("norway-seats.csv"):
        yield sweep(f"{name}, all nine measures", network, "time")
    for name, network in data.real("eies-ties.csv"):
        yield sweep(f"{name}, all nine measures", network, "weight")
    yield sweep("Hub-heavy with weights, all nine measures", weighted(hub_heavy()), "weight")
    contacts = dated_contacts()
    yield sweep("A million dated records, degree", contacts, "time", ["degree"])
    for start, end in (("2015", "2015"), ("2011", "2018")):
        yield period(contacts, start, end)


def sweep(case: str, network: Network, by: str, keys: Sequence[str] = DEFAULT) -> Row:
    levels = plan_sweep(network, by).levels

    def one_by_one() -> pd.DataFrame:
        whole = fresh(network)
        return pd.concat(rank_nodes(whole.with_steps(k.steps), keys, ranks=True) for k in levels)

    ours, theirs = timed(lambda: sweep_ranks(fresh(network), by, measures=keys)), timed(one_by_one)
    for column in ("node", *(f"{key}_rank" for key in keys)):
        if ours.result[column].tolist() != theirs.result[column].tolist():
            raise Disagreement(f"{case}: {column} differs from that of the single steps.")
    memory = peak_megabytes(lambda: sweep_ranks(fresh(network), by, measures=keys))
    return {
        "Case": case,
        "Steps": str(len(levels)),
        "Time": duration(ours.seconds),
        "One by one": duration(theirs.seconds),
        "Cost": ratio(ours.seconds / theirs.seconds),
        "Peak memory": f"{memory:,.1f} MB",
    }


def period(network: Network, start: str, end: str) -> Row:
    """Until the new period's numbers of nodes and ties are known."""
    kept, seconds = timed(lambda: network.period(start, end))
    case = f"A million dated records, a period that keeps {kept.records.count:,}"
    return {"Case": case, "Steps": "1", "Time": duration(seconds)}


def fresh(network: Network) -> Network:
    """Without anything derived from the records."""
    return network.replace(records=replace(network.records))


def weighted(network: Network) -> Network:
    weights = np.random.default_rng(0).zipf(1.7, len(network.edges)).clip(max=500).astype(float)
    return Network.build(network.kind, network.names, Records(network.edges, weights))


def dated_contacts() -> Network:
    """Among 50,000 people, from 2010 to 2019."""
    random, people = np.random.default_rng(0), 50_000
    activity = np.arange(10, people + 10) ** -0.7
    ends = random.choice(people, (MILLION, 2), p=activity / activity.sum())
    days = np.datetime64("2010-01-01").astype(int) + random.integers(0, 3652, MILLION)
    records = Records(ends, start=days * DAY, dated=True)
    return Network.build("undirected", [f"p{person}" for person in range(people)], records)
