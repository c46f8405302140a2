"""The samples that are made by code: a planted bi-pattern, and random contexts."""

import numpy as np
import pandas as pd

from fcaviz.network import Network, Noun, Wording

# A synthetic advice network with one planted bi-pattern, to see the miner find it.

SIZE = 60
# The probability that one person asks another.
BACKGROUND, SAME_TEAM, PLANTED = 0.02, 0.27, 0.7


def planted_roles(people: pd.DataFrame) -> tuple[np.ndarray, np.ndarray]:
    """Who the planted senders and receivers are: young associates, and partners in Boston."""
    senders = (people["status"] == "associate") & (people["age"] <= 35)
    receivers = (people["status"] == "partner") & (people["office"] == "Boston")
    return senders.to_numpy(), receivers.to_numpy()


def planted_network(seed: int = 49) -> Network:
    """An invented law firm in which associates aged up to 35 ask partners in Boston.

    Lawyers of one practice also ask each other, though less, and anyone may ask anyone. The default
    seed has a quartile of age at 35, so the default cuts can say so.
    """
    random = np.random.default_rng(seed)
    partner = np.arange(SIZE) < 24
    people = pd.DataFrame(
        {
            "status": np.where(partner, "partner", "associate"),
            "office": random.choice(["Boston", "Chicago", "Denver"], SIZE, p=[0.4, 0.3, 0.3]),
            "practice": random.choice(["tax", "patents", "litigation"], SIZE),
            "age": np.where(partner, random.integers(32, 66, SIZE), random.integers(25, 52, SIZE)),
        }
    )
    practice = people["practice"].to_numpy()
    probability = np.where(practice[:, None] == practice, SAME_TEAM, BACKGROUND)
    probability[np.ix_(*planted_roles(people))] = PLANTED
    np.fill_diagonal(probability, 0)
    lawyer = Noun("lawyer", "lawyers")
    return Network.build(
        "directed",
        [f"L{number:02}" for number in range(1, SIZE + 1)],
        np.argwhere(random.random((SIZE, SIZE)) < probability),
        attributes=people,
        title="Planted pattern (synthetic)",
        wording=Wording(lawyer, lawyer, Noun("asks", "ask")),
        notes=["Synthetic data: associates aged up to 35 were made to ask partners in Boston."],
    )


# Felde and Hanika's random contexts, at the sizes that the Bi-face paper uses.

DIRICHLET_SEED = 12  # the first whose density rounds to the paper's 51%


def coin_toss(
    rows: int = 793, columns: int = 10, probability: float = 0.42, seed: int = 0
) -> Network:
    """Each cell is a cross by its own toss."""
    return _from_table(np.random.default_rng(seed).random((rows, columns)) < probability)


def dirichlet(rows: int = 1100, columns: int = 55, seed: int = DIRICHLET_SEED) -> Network:
    """Rows draw their size from one Dirichlet-drawn distribution, then their crosses uniformly."""
    random = np.random.default_rng(seed)
    sizes = random.choice(columns + 1, size=rows, p=random.dirichlet(np.full(columns + 1, 0.1)))
    return _from_table(random.random((rows, columns)).argsort(axis=1) < sizes[:, None])


def _from_table(table: np.ndarray) -> Network:
    rows, columns = table.shape
    names = [f"g{g + 1}" for g in range(rows)] + [f"m{m + 1}" for m in range(columns)]
    edges = np.argwhere(table) + np.array([0, rows])
    return Network.build("two-mode", names, edges, first_mode=rows)
