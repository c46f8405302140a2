"""The form that the claims about SIR spreading share."""

from collections.abc import Sequence
from dataclasses import replace

from fcaviz.analysis.centrality.registry import MEASURES
from fcaviz.analysis.spreading.evaluation import Evaluation, leaders, standing
from fcaviz.analysis.spreading.rates import betas_between
from fcaviz.analysis.spreading.sir import BETAS, Model
from fcaviz.teaching.papers.claim import Among, Check, Claim, View
from fcaviz.teaching.papers.trial import Trial


def _closest(evaluation: Evaluation) -> dict[str, str]:
    tau = evaluation.overall()[0]
    return {evaluation.predictors[p].name: f"τ-a {tau[p]:.2f}" for p in leaders(evaluation)}


def _taus(evaluation: Evaluation) -> str:
    tau = evaluation.overall()[0]
    return ", ".join(f"{evaluation.predictors[p].name} {tau[p]:.2f}" for p in standing(evaluation))


def _over(trial: Trial, keys: Sequence[str], low: float, model: Model) -> Evaluation:
    """At the values of β that the Spreading page takes for this range."""
    return trial.evaluation(keys, betas_between(trial.network, low, BETAS[-1]), "a", model)


def sir_view(keys: Sequence[str], low: float = BETAS[0], runs: int = Model.runs) -> View:
    settings = {
        "rankings.measures": list(keys),
        "spreading.tau": "a",
        "spreading.low": low,
        "spreading.runs": runs,
    }
    return View("spreading", settings)


def closest_to_sir(
    where: str,
    data: str,
    keys: Sequence[str],
    low: float = BETAS[0],
    runs: int = Model.runs,
    best: str = "",
) -> Claim:
    """The paper's measure, `keys[0]`, leads from β = `low` to 0.1 by τ-a, which is the papers' τ.

    A small network needs more `runs` to lift a lead above noise. `best` names other leaders.
    """
    name, model = MEASURES[keys[0]].name, Model(runs=runs)
    return Claim(
        f"{keys[0]}-sir-{data}",
        keys[0],
        where,
        f"{name} is closest to SIR",
        data,
        sir_view(keys, low, runs),
        (
            Check(
                f"Highest τ at β = {low:g} to {BETAS[-1]:g}, or within noise of it",
                Among(best or name),
                lambda t: _closest(_over(t, keys, low, model)),
            ),
            Check(f"Mean τ-a, {runs:,} runs", None, lambda t: _taus(_over(t, keys, low, model))),
        ),
        unchecked="The authors' simulation, and the values in the figure: we had only the text. "
        "Ours are simulated from seed 0.",
        work="simulated",
    )


def closest_by_either_reading(
    where: str,
    data: str,
    keys: Sequence[str],
    shown: float,
    low: float = BETAS[0],
    runs: int = Model.runs,
) -> Claim:
    """For the papers that leave the recovery open. τ-b is given too, at the β `shown`."""
    claim = closest_to_sir(where, data, keys, low, runs)
    return replace(
        claim,
        checks=(
            *claim.checks,
            Check(
                f"τ-b at β = {shown:g}, {Model.runs:,} runs",
                None,
                lambda t: _taus(t.evaluation(keys, [shown], "b", Model())),
            ),
        ),
        evidence=(
            Check(
                "Highest τ if nobody recovers",
                Among(MEASURES[keys[0]].name),
                lambda t: _closest(_over(t, keys, low, Model(0.0, runs=runs // 4))),
            ),
        ),
        reason="We found none. The paper gives 10 steps, but neither the recovery rate nor the "
        "number of runs; we use recovery 1, as the WFCA paper does. Its text can also mean that "
        "nobody recovers, so that reading is tried too, with a quarter of the runs. With few "
        "runs, chance can put any of several close measures ahead.",
    )
