"""The form that the claims about SIR spreading share."""

from collections.abc import Sequence

from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.spreading.evaluation import Evaluation, leaders, standing
from fcaviz.analysis.spreading.sir import Model
from fcaviz.teaching.papers.claim import Among, Check, Claim, View


def _closest(evaluation: Evaluation) -> dict[str, str]:
    tau = evaluation.overall()[0]
    return {evaluation.predictors[p].name: f"τ-a {tau[p]:.2f}" for p in leaders(evaluation)}


def _taus(evaluation: Evaluation) -> str:
    tau = evaluation.overall()[0]
    return ", ".join(f"{evaluation.predictors[p].name} {tau[p]:.2f}" for p in standing(evaluation))


def closest_to_sir(
    paper: str,
    where: str,
    data: str,
    keys: Sequence[str],
    betas: Sequence[float],
    shown: float,
    runs: int = Model.runs,
) -> Claim:
    """The paper's measure, `keys[0]`, leads over `betas` by τ-a, which is the papers' τ.

    τ-b is given at the β `shown`. A small network needs more `runs` to lift a lead above noise.
    """
    name, span = MEASURES[keys[0]].name, f"β = {betas[0]:g} to {betas[-1]:g}"
    settings = {
        "rankings.measures": list(keys),
        "spreading.tau": "a",
        "spreading.low": betas[0],
        "spreading.runs": runs,
    }
    return Claim(
        f"{paper}-sir-{data}",
        paper,
        where,
        f"{name} is closest to SIR at {span}",
        data,
        View("spreading", settings),
        (
            Check(
                "Highest τ, or within noise of it",
                Among(name),
                lambda t: _closest(t.evaluation(keys, betas, "a", Model(runs=runs))),
            ),
            Check(
                f"Mean τ-a, {runs:,} runs",
                None,
                lambda t: _taus(t.evaluation(keys, betas, "a", Model(runs=runs))),
            ),
            Check(
                f"τ-b at β = {shown:g}, {Model.runs:,} runs",
                None,
                lambda t: _taus(t.evaluation(keys, [shown], "b", Model())),
            ),
        ),
        evidence=(
            Check(
                "Highest τ if nobody recovers",
                Among(name),
                lambda t: _closest(t.evaluation(keys, betas, "a", Model(0.0, runs=runs // 4))),
            ),
        ),
        reason="We found none. The paper gives 10 steps, but neither the recovery rate nor the "
        "number of runs; we use recovery 1, as the WFCA paper does. Its text can also mean that "
        "nobody recovers, so that reading is tried too, with a quarter of the runs. With few "
        "runs, chance can put any of several close measures ahead.",
        unchecked="The authors' simulation, and the values in the figure: we had only the text. "
        "Ours are simulated from seed 0.",
    )
