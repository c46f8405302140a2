"""Communities: agreement with the known groups, beside the methods of networkx"""

from collections.abc import Iterator

from benchmarks.harness import Row
from benchmarks.inputs import Data
from fcaviz.analysis.structures import find_structures
from fcaviz.analysis.structures.quality import community_quality
from fcaviz.gallery import load_sample


def run(data: Data) -> Iterator[Row]:
    for name, network, truth in (
        ("Football", data.network("football.gml"), "value"),
        ("Polbooks", data.network("polbooks.gml"), "value"),
        ("Karate", load_sample("karate"), "club"),
    ):
        if network is not None:
            for row in community_quality(find_structures(network), truth).itertuples():
                yield {
                    "Network": name,
                    "Method": row.method,
                    "NMI": f"{row.nmi:.3f}",
                    "F1": f"{row.f1:.3f}",
                    "Communities": str(row.communities),
                    "In none": str(row.unassigned),
                    "In several": str(row.overlapping),
                }
