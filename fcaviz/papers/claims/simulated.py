"""The form that the claims about SIR spreading share."""

from collections.abc import Sequence

from fcaviz.centrality.registry import MEASURES
from fcaviz.papers.claim import Check, Claim, View
from fcaviz.papers.printed import Among


def closest_to_sir(
    paper: str, where: str, data: str, keys: Sequence[str], betas: Sequence[float], shown: float
) -> Claim:
    """The paper's measure, `keys[0]`, leads the others over `betas`. τ-b is given at `shown`."""
    name, span = MEASURES[keys[0]].name, f"β = {betas[0]:g} to {betas[-1]:g}"
    return Claim(
        f"{paper}-sir-{data}",
        paper,
        where,
        f"{name} is closest to SIR at {span}",
        data,
        View("spreading", {"rankings.measures": list(keys), "spreading.tau": "a"}),
        (
            Check(
                "Highest τ, or within noise of it", Among(name), lambda t: t.closest(keys, betas)
            ),
            Check(f"Mean τ-a over {span}", None, lambda t: t.taus(keys, betas, "a")),
            Check(f"τ-b at β = {shown:g}", None, lambda t: t.taus(keys, [shown], "b")),
        ),
        evidence=(
            Check(
                "Highest τ if nobody recovers",
                Among(name),
                lambda t: t.closest(keys, betas, recovery=0.0),
            ),
        ),
        reason="We found none. The paper gives 10 steps, but neither the recovery rate nor the "
        "number of runs; we use recovery 1 and 1,000 runs, as the WFCA paper does. Its text can "
        "also mean that nobody recovers, so that reading is tried too. At a low β, influence "
        "mostly counts a node's neighbours, which favours measures close to degree.",
        unchecked="The authors' simulation, and the values in the figure: we had only the text. "
        "Ours are simulated from seed 0.",
    )
