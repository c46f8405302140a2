"""Every kernel leaves the same bits behind, compiled or not."""

import pkgutil
from importlib import import_module

import numpy as np
import pytest

import fcaviz
from fcaviz import Progress, rank_nodes
from fcaviz._base.kernels.arrays import each
from fcaviz._base.kernels.dispatch import Instruction, Kernel
from fcaviz._base.kernels.uncompiled import copied
from fcaviz.analysis.spreading.influence import simulate_influence
from fcaviz.analysis.spreading.outbreak import spread_curves
from fcaviz.analysis.spreading.sir import Model
from fcaviz.fca.miner.cliques.trees import GraphTrees
from fcaviz.fca.miner.concepts.trees import ConceptTrees
from fcaviz.fca.sums.over_cliques import maximal_cliques
from fcaviz.gallery import load_sample
from fcaviz.warmup import exercise
from tests.support import from_table, random_network


def bits(value):
    found = []
    each(lambda part: found.append(np.asarray(part).tobytes() if part is not None else b""), value)
    return found


@pytest.fixture
def called(monkeypatch):
    """Runs each call both ways, and compares the results and all the memory of the arguments."""
    kernels = set()

    def both_ways(kernel, *args):
        kernels.add(kernel)
        twins = copied(args)
        plain, compiled = kernel.run_uncompiled(twins), kernel.run_compiled(args)
        assert bits(plain) == bits(compiled), kernel.__name__
        different = [k for k in range(len(args)) if bits(twins[k]) != bits(args[k])]
        assert not different, f"arguments {different} of {kernel.__name__}"
        return compiled

    monkeypatch.setenv("FCAVIZ_THREADS", "1")
    monkeypatch.setattr(Kernel, "__call__", both_ways)
    yield kernels
    assert kernels


def test_the_warm_up_reaches_every_kernel(called):
    list(exercise(load_sample("karate")))
    names = [module.name for module in pkgutil.walk_packages(fcaviz.__path__, "fcaviz.")]
    modules = [import_module(name) for name in names if not name.endswith("__main__")]
    defined = {v for module in modules for v in vars(module).values() if isinstance(v, Kernel)}
    reached = {part for kernel in called for part in kernel.reach()}
    missed = {k.__name__ for k in defined - reached if not isinstance(k, Instruction)}
    assert missed <= {"_gather_bits"}  # for processors that lack the instruction


@pytest.mark.parametrize("kind", ["two-mode", "directed", "undirected"])
def test_each_kind_of_network(kind, called):
    list(exercise(random_network(kind, 1, 14, 0.3)))


def test_sets_of_several_words(called):
    table = np.random.default_rng(0).random((200, 7)) < 0.6
    table[:, 0] = True
    rank_nodes(from_table(table), ["biface", "wfca"])
    dense = random_network("undirected", 0, 68, 0.998)
    rank_nodes(dense, ["crossface"])
    maximal_cliques(dense)


def test_seeded_estimates(called):
    network = random_network("undirected", 2, 24, 0.5)
    trees = ConceptTrees(network.adjacency, network.adjacency, Progress())
    sums = trees.sample(np.arange(4), 2.0, 3, 7).sums
    cliques = GraphTrees(network.edges, len(network), Progress())
    counts = cliques.sample(2.0, 3, 7, np.empty(0), "").by_node
    assert (sums[:, 1] != sums[:, 2]).any() and (counts[1] != counts[2]).any()  # truly sampled


@pytest.mark.parametrize("kind", ["directed", "undirected"])
@pytest.mark.parametrize("model", [Model(runs=8, steps=3), Model(0.3, 20, 4, seed=5)])
def test_outbreaks(kind, model, called):
    network = random_network(kind, 3, 20, 0.2)
    simulate_influence(network, [0, 0.5, 0.05, 1], model)
    for beta in (0, 0.3, 1):
        spread_curves(network, [[0], [1, 2]], beta, model)
