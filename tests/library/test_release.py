"""Programs that were written from the manual of release 0.1.0 keep working."""

import doctest
import inspect
import pickle
import subprocess
import sys
from importlib import import_module
from pkgutil import resolve_name

import pytest

import fcaviz
from fcaviz.gallery import load_sample
from tests.support import ROOT

# What could be passed by position, in its order; and what only by name.
SIGNATURES = {
    "fcaviz:read_network": ("path kind", "attributes progress"),
    "fcaviz:rank_nodes": ("network measures exact", "seed percolated progress"),
    "fcaviz:build_lattice": ("network context", "progress"),
    "fcaviz:find_structures": ("network mode", "progress"),
    "fcaviz:mine_bipatterns": ("network core cuts single", "progress"),
    "fcaviz:simulate_spread": ("network beta", "recovery steps runs seed errors progress"),
    "fcaviz:Network.build": ("kind names edges", "first_mode attributes title"),
    "fcaviz:Network.from_networkx": ("graph kind", ""),
    "fcaviz:Network.from_pandas": ("edges kind", ""),
    "fcaviz.gallery:load_sample": ("key", ""),
    "fcaviz.centrality.explain:explain": ("network measure_key node options", "most progress"),
    "fcaviz.centrality.attributed:value_scores": ("network", "progress"),
    "fcaviz.centrality.measure:Options": ("exact seed", "percolated"),
    "fcaviz.centrality.measure:Scores": ("values errors warnings", ""),
    "fcaviz.bipatterns:count_bipatterns": ("network core cuts single", "most"),
}
NAMES = "BiPatterns Cancelled Concept InputError Lattice LimitError Network Progress Structures"

# What either manual or Copy as code has shown.
SHOWN = """
bipatterns:count_bipatterns centrality.arrays:in_degrees centrality.arrays:incoming
centrality.attributed:value_scores centrality.explain:explain centrality.measure:Options
centrality.measure:Scores centrality.ranking:merit centrality.ranking:ranks
centrality.registry:Measure
change:sweep_groups change:sweep_ranks change:sweep_sizes draw.plots:literal errors:Cancelled
errors:InputError fca.miner.cliques.trees:GraphTrees fca.miner.concepts.orientation:Orientation
gallery:load_sample io.assemble.collect:Graph io.content:Content io.limits:check_size
io.options:ReadLog io.phrases:line_error learn.exercises.variant:make_variant
spreading.rates:centred_betas warmup:exercise
"""


def test_every_import_path_that_was_shown_works_in_a_new_process():
    pairs = [path.split(":") for path in SHOWN.split()]
    lines = [f"from fcaviz.{module} import {name}" for module, name in pairs]
    lines += [f"import fcaviz.{m}; assert fcaviz.{m}.{name} is {name}" for m, name in pairs]
    lines.append("assert Options is fcaviz.analysis.centrality.options.Options")
    subprocess.run([sys.executable, "-W", "error", "-c", "\n".join(lines)], cwd=ROOT, check=True)


def test_the_classes_that_its_pickled_results_name_are_found():
    paths = (
        "bipatterns.result:BiPatterns bipatterns.roles:Roles bipatterns.side:Side "
        "centrality.explain.rank:RankExplanation network.steps.records:Period "
        "network.steps.shape:Projection structures.result:Structures tables.document:Tables "
        "tables.model:Cell"
    )
    for path in paths.split():
        module, name = path.split(":")
        assert isinstance(pickle.loads(f"cfcaviz.{module}\n{name}\n.".encode()), type)


def test_a_module_that_never_was_is_not_found():
    with pytest.raises(ModuleNotFoundError):
        import_module("fcaviz.change.nothing")


def test_the_examples_of_its_manual(monkeypatch):
    monkeypatch.chdir(ROOT)
    outcome = doctest.testfile(
        str(ROOT / "tests" / "fixtures" / "release-0.1.0-examples.txt"),
        module_relative=False,
        encoding="utf-8",
        optionflags=doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS,
    )
    assert outcome.attempted > 40 and not outcome.failed


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_arguments_keep_their_names_and_places(name):
    placed, named = (text.split() for text in SIGNATURES[name])
    bound = inspect.signature(resolve_name(name)).bind(*placed, **{key: key for key in named})
    assert bound.arguments == {key: key for key in placed + named}


def test_the_names_and_members_remain():
    assert set(NAMES.split()) <= set(fcaviz.__all__)
    assert issubclass(fcaviz.LimitError, fcaviz.InputError)
    network = load_sample("karate")
    members = {
        "kind names labels modes edges attributes notes to_networkx to_pandas": network,
        "context extent_names intent_names index covers upper lower extent_sizes intent_sizes "
        "stability separation holding_object holding_attribute describe implications "
        "to_concepts from_concepts cross_check": fcaviz.build_lattice(network),
        "cliques isolated_cliques bridges communities spanners notes names table "
        "to_json": fcaviz.find_structures(network),
        "table sentence short_list least_homogeneous": fcaviz.mine_bipatterns(network),
        "label fraction cancel": fcaviz.Progress(),
    }
    for names, holder in members.items():
        assert [name for name in names.split() if not hasattr(holder, name)] == []
    assert callable(resolve_name("fcaviz.warmup:exercise"))


def test_an_option_can_be_turned_off_by_anything_empty():
    network = load_sample("planted")
    patterns = fcaviz.mine_bipatterns(network, (4, 4), cuts=[], single=None, progress=False)
    assert patterns.table.equals(fcaviz.mine_bipatterns(network, (4, 4)).table)
    assert "influence_error" not in fcaviz.simulate_spread(network, runs=2, errors=None)
    assert "influence_error" in fcaviz.simulate_spread(network, runs=2, errors=1.0)


def test_a_function_can_be_sent_to_another_process():
    assert pickle.loads(pickle.dumps(fcaviz.rank_nodes)) is fcaviz.rank_nodes
