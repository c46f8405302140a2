"""Soldano, Santini, Bouthinon, Bary and Lazega 2018."""

from functools import partial

from fcaviz.analysis.bipatterns import count_bipatterns, mine_bipatterns
from fcaviz.analysis.bipatterns.patterns import BiPattern, BiPatterns
from fcaviz.teaching.papers.claim import Check, Claim, Numbers, Sets, View
from fcaviz.teaching.papers.trial import Trial

CUTS = {"age": list(range(25, 66, 5)), "years": list(range(5, 31, 5))}
_VIEW = View(
    "bipatterns",
    {
        "cuts": CUTS,
        "bipatterns.core": [9, 9],
        "bipatterns.view": "all",
        "bipatterns.order": "+homogeneity",
    },
)


def _count(trial: Trial, degree: int, single: bool = False) -> int:
    core = (degree, degree)
    return count_bipatterns(trial.network, core, CUTS, single=single, progress=trial.progress)


def _patterns(trial: Trial) -> BiPatterns:
    return mine_bipatterns(trial.network, (9, 9), CUTS, progress=trial.progress)


def _least(trial: Trial) -> BiPattern:
    return _patterns(trial).least_homogeneous()


def _items(trial: Trial) -> list[list[str]]:
    pattern = _least(trial)
    return [list(map(str, items)) for items in (pattern.sender_items, pattern.receiver_items)]


def _core(pattern: BiPattern) -> tuple[int, int]:
    return pattern.size, len(pattern.both)


CLAIMS = (
    Claim(
        "bipatterns-counts",
        "bipatterns",
        "Section 6.2",
        "The numbers of closed patterns",
        "lazega",
        _VIEW,
        (
            Check("Bi-patterns, 9-9 core", Numbers("82"), partial(_count, degree=9)),
            Check("Bi-patterns, 6-6 core", Numbers("32,010"), partial(_count, degree=6)),
            Check("Bi-patterns, 4-4 core", Numbers("293,490"), partial(_count, degree=4)),
            Check(
                "Single patterns, 4-4 core", Numbers("930"), partial(_count, degree=4, single=True)
            ),
        ),
        remark="The paper does not list its items. We use every attribute, with age cut at "
        "25, 30 … 65 and years in the firm at 5, 10 … 30.",
    ),
    Claim(
        "bipatterns-least-homogeneous",
        "bipatterns",
        "Section 6.2",
        "The least homogeneous bi-pattern of the 9-9 core",
        "lazega",
        _VIEW,
        (
            Check(
                "Items of those who ask, and who are asked",
                Sets("{age > 25, age ≤ 50, years ≤ 25}, {age > 30, age ≤ 65, years > 5}"),
                _items,
            ),
            Check("Homogeneity", Numbers("0.368"), lambda t: _least(t).homogeneity),
            Check(
                "Lawyers who fit either side", Numbers("68"), lambda t: _least(t).selected_either
            ),
            Check("Lawyers who fit both", Numbers("24"), lambda t: _least(t).selected_both),
            Check("Its core; those in both roles", Numbers("33, 13"), lambda t: _core(_least(t))),
        ),
        evidence=(
            Check(
                "The whole network's core; those in both roles",
                Numbers("50, 23"),
                lambda t: _core(_patterns(t)[0]),
            ),
        ),
        reason="The printed 24 of 68 is not the printed 0.368, so 24 is likely a misprint. For "
        "the size of the core we found no reason: the pattern is the same, and so is the core of "
        "the whole network, which suggests the same data.",
        unchecked="Figure 3, which draws the core, and the authors' own copy of the data.",
    ),
)
