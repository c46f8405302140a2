"""A figure of 2,000 nodes from nothing cached, against networkx's spring layout and `draw`"""

import io
from collections.abc import Iterator
from functools import partial
from itertools import chain

import networkx as nx
from matplotlib.figure import Figure

from benchmarks.harness import Disagreement, Row, duration, peak_megabytes, ratio, timed
from benchmarks.inputs import Data
from fcaviz.draw.network import layout
from fcaviz.draw.network.network_figure import draw_network
from fcaviz.network import Network

SIZE = 2000


def _ours(network: Network, ending: str) -> bytes:
    layout._layout.cache_clear()
    layout._components.cache_clear()
    figure = draw_network(network.replace(), width="one-column")
    if len(figure.scenes[0].dots) < len(network) or figure.sheet.missed:
        raise Disagreement(f"{network.title}: the figure lacks some nodes or leaders' names.")
    return figure.render(ending)


def _networkx(graph: nx.Graph) -> None:
    """With no names, which it would pile on one another."""
    figure = Figure(figsize=(3.3, 4))
    nx.draw(graph, nx.spring_layout(graph, seed=0), figure.add_subplot(), node_size=2)
    figure.savefig(io.BytesIO(), format="pdf")


def _case(name: str, network: Network, with_peer: bool) -> Row:
    pdf = timed(partial(_ours, network, "pdf")).seconds
    png = timed(partial(_ours, network, "png"), least_runs=1).seconds
    row = {"Case": name, "Nodes": f"{len(network):,}", "PDF": duration(pdf), "PNG": duration(png)}
    if not with_peer:
        return row
    peer = timed(partial(_networkx, network.to_networkx()), least_runs=1).seconds
    memory = peak_megabytes(partial(_ours, network, "svg"))
    return row | {
        "Peer": f"{duration(peer)} (networkx)",
        "Ratio": ratio(peer / pdf),
        "Peak memory": f"{memory:,.1f} MB",
    }


def run(data: Data) -> Iterator[Row]:
    hubs = Network.from_networkx(nx.barabasi_albert_graph(SIZE, 2, seed=0))
    yield _case("Preferential attachment", hubs, with_peer=True)
    pieces = Network.from_networkx(nx.gnm_random_graph(SIZE, 1200, seed=0))
    for name, network in chain([("Random, in many parts", pieces)], data.real("netscience.gml")):
        yield _case(name, network, with_peer=False)
