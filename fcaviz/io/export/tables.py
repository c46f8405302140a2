"""The network as two tables, in the way of Gephi."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from fcaviz.io.write import table_csv
from fcaviz.network import Network
from fcaviz.network.names import distinct_names


def with_scores(network: Network, scores: Mapping[str, np.ndarray]) -> Network:
    """The network with a further attribute per measure, for the formats that have attributes."""
    return network.replace(attributes=network.attributes.assign(**scores))


def beside(own: pd.DataFrame, network: Network) -> pd.DataFrame:
    """A format's own columns, then the attributes, renamed where their titles clash."""
    table = pd.concat([own, network.attributes], axis=1)
    return table.set_axis(distinct_names(map(str, table.columns)), axis=1)


def network_csv(network: Network) -> str:
    """A node without ties gets a row with one name."""
    names = np.array([*network.names, ""], dtype=object)
    alone = np.flatnonzero(np.bincount(network.edges.ravel(), minlength=len(network)) == 0)
    lone = np.where(network.mode[alone, None] == [1, 2], alone[:, None], -1)
    source, target = names[np.concatenate([network.edges, lone])].T
    return table_csv(pd.DataFrame({"source": source, "target": target, "type": network.kind}))


def nodes_csv(network: Network) -> str:
    own = pd.DataFrame({"id": network.names, "label": network.names})
    return table_csv(beside(own.assign(mode=network.mode) if network.modes else own, network))
