"""Bi-patterns: mined and stored, against a pruned plain Python miner on integer bitsets"""

from collections.abc import Iterator

from benchmarks.harness import Row, compare
from benchmarks.inputs import Data
from fcaviz.analysis.bipatterns import BiPatterns, mine_bipatterns
from fcaviz.fca.scaling import Cuts, scale
from fcaviz.gallery.generated import planted_network
from fcaviz.io.read import read_network
from fcaviz.network import Network

LAZEGA_CUTS = {"age": range(25, 66, 5), "years": range(5, 31, 5)}

Core = tuple[int, int]  # senders and receivers, as bitsets


def plain_miner(network: Network, h: int, a: int, cuts: Cuts) -> list[Core]:
    """Depth-first with an exclusion list. An item that empties a core is not tried below it."""
    asks, asked, items = (
        [sum(1 << int(node) for node in row.nonzero()[0]) for row in matrix.toarray()]
        for matrix in (network.adjacency, network.adjacency.T, scale(network, cuts).columns)
    )
    everyone = (1 << len(network)) - 1
    choices = [(item, everyone) for item in items] + [(everyone, item) for item in items]
    found = []

    def enough(nodes: int, others: int, ties: list[int], need: int) -> int:
        left = nodes
        while left:
            bit = left & -left
            left ^= bit
            if (ties[bit.bit_length() - 1] & others).bit_count() < need:
                nodes ^= bit
        return nodes

    def core(x: int, y: int) -> Core:
        while True:
            x = enough(x, y, asks, h)
            before, y = y, enough(y, x, asked, a)
            if y == before:
                return x, y

    def visit(x: int, y: int, untried: list[Core], excluded: list[Core]) -> None:
        found.append((x, y))
        narrowing = [(p, q) for p, q in untried if x & p != x or y & q != y]
        children = [(c, s) for c in narrowing if (s := core(x & c[0], y & c[1]))[0]]
        excluded = list(excluded)
        for position, (choice, (u, v)) in enumerate(children):
            if not any(u & p == u and v & q == v for p, q in excluded):
                visit(u, v, [later for later, _ in children[position + 1 :]], excluded)
                excluded.append(choice)

    choices.sort(key=lambda choice: (choice[0] & choice[1]).bit_count())
    if (whole := core(everyone, everyone))[0]:
        visit(*whole, choices, [])
    return found


def _agree(ours: BiPatterns, theirs: list[Core]) -> bool:
    sizes = ours.table[["senders", "receivers", "both"]].to_numpy().tolist()
    expected = ([x.bit_count(), y.bit_count(), (x & y).bit_count()] for x, y in theirs)
    return sorted(sizes) == sorted(expected)


def _case(name: str, network: Network, k: int, cuts: Cuts) -> Row:
    return compare(
        f"{name}, {k}-{k}",
        lambda: mine_bipatterns(network.replace(), (k, k), cuts),
        {"plain Python": lambda: plain_miner(network, k, k, cuts)},
        _agree,
        count=len,
        unit="pattern",
    )


def run(data: Data) -> Iterator[Row]:
    yield _case("planted", planted_network(), 1, {"age": range(27, 66, 3)})
    for path in [path for folder in data.folders for path in folder.rglob("lazega-advice.csv")][:1]:
        lazega = read_network(path, attributes=[path.with_name("lazega-attributes.csv")])
        for k in (6, 4):
            yield _case("Lazega", lazega, k, LAZEGA_CUTS)
