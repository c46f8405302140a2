"""The public names with their types, for editors. `__init__.py` loads each on first use."""

from fcaviz._base.progress import Progress as Progress
from fcaviz._calling import public as _public
from fcaviz.analysis.bipatterns import BiPatterns as BiPatterns
from fcaviz.analysis.bipatterns import mine_bipatterns as _mine_bipatterns
from fcaviz.analysis.centrality.explain.by_name import RankExplanation as RankExplanation
from fcaviz.analysis.centrality.explain.by_name import explain_rank as _explain_rank
from fcaviz.analysis.centrality.score_frame import rank_nodes as _rank_nodes
from fcaviz.analysis.change import sweep_ranks as _sweep_ranks
from fcaviz.analysis.evidence.questions import compare_groups as _compare_groups
from fcaviz.analysis.evidence.questions import compare_with_chance as _compare_with_chance
from fcaviz.analysis.evidence.questions import rank_robustness as _rank_robustness
from fcaviz.analysis.spreading import simulate_spread as _simulate_spread
from fcaviz.analysis.structures import Structures as Structures
from fcaviz.analysis.structures import find_structures as _find_structures
from fcaviz.draw.hasse.lattice_figure import draw_lattice as _draw_lattice
from fcaviz.draw.network.network_figure import draw_network as _draw_network
from fcaviz.draw.paper.figure import Figure as Figure
from fcaviz.errors import Cancelled as Cancelled
from fcaviz.errors import InputError as InputError
from fcaviz.errors import LimitError as LimitError
from fcaviz.fca.association import association_rules as _association_rules
from fcaviz.fca.context import Concept as Concept
from fcaviz.fca.lattice.stored import Lattice as Lattice
from fcaviz.fca.lattice.stored import build_lattice as _build_lattice
from fcaviz.fca.reduction import arrow_relations as _arrow_relations
from fcaviz.fca.reduction import clarify_context as _clarify_context
from fcaviz.fca.reduction import reduce_context as _reduce_context
from fcaviz.fca.rules.basis import Basis as Basis
from fcaviz.fca.rules.basis import canonical_basis as _canonical_basis
from fcaviz.fca.rules.checking import check_rule as _check_rule
from fcaviz.fca.rules.exploration import explore_attributes as _explore_attributes
from fcaviz.io.read import read_network as read_network
from fcaviz.network import Doubt as Doubt
from fcaviz.network import Network as Network
from fcaviz.network import Records as Records
from fcaviz.publish.tables.document import Tables as Tables
from fcaviz.publish.tables.ranking_tables import rank_table as _rank_table
from fcaviz.publish.tables.results import result_table as _result_table

__version__: str
__all__ = [
    "Basis",
    "BiPatterns",
    "Cancelled",
    "Concept",
    "Doubt",
    "Figure",
    "InputError",
    "Lattice",
    "LimitError",
    "Network",
    "Progress",
    "RankExplanation",
    "Records",
    "Structures",
    "Tables",
    "arrow_relations",
    "association_rules",
    "build_lattice",
    "canonical_basis",
    "check_rule",
    "clarify_context",
    "compare_groups",
    "compare_with_chance",
    "draw_lattice",
    "draw_network",
    "explain_rank",
    "explore_attributes",
    "find_structures",
    "mine_bipatterns",
    "rank_nodes",
    "rank_robustness",
    "rank_table",
    "read_network",
    "reduce_context",
    "result_table",
    "simulate_spread",
    "sweep_ranks",
]

arrow_relations = _public(_arrow_relations)
association_rules = _public(_association_rules)
build_lattice = _public(_build_lattice)
canonical_basis = _public(_canonical_basis)
check_rule = _public(_check_rule)
clarify_context = _public(_clarify_context)
compare_groups = _public(_compare_groups)
compare_with_chance = _public(_compare_with_chance)
draw_lattice = _public(_draw_lattice)
draw_network = _public(_draw_network)
explain_rank = _public(_explain_rank)
explore_attributes = _public(_explore_attributes)
find_structures = _public(_find_structures)
mine_bipatterns = _public(_mine_bipatterns)
rank_nodes = _public(_rank_nodes)
rank_robustness = _public(_rank_robustness)
rank_table = _public(_rank_table)
reduce_context = _public(_reduce_context)
result_table = _public(_result_table)
simulate_spread = _public(_simulate_spread)
sweep_ranks = _public(_sweep_ranks)
