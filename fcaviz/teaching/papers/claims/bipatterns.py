"""Soldano, Santini, Bouthinon, Bary and Lazega 2018."""

from collections.abc import Iterable
from functools import partial

from fcaviz.analysis.bipatterns import count_bipatterns, mine_bipatterns
from fcaviz.analysis.bipatterns.lattice import bi_lattice
from fcaviz.analysis.bipatterns.patterns import BiPattern, BiPatterns
from fcaviz.fca.scaling import Item
from fcaviz.teaching.papers.claim import Check, Claim, Numbers, Sets, Text, View, exhibit
from fcaviz.teaching.papers.trial import Trial

CUTS = {"age": list(range(25, 66, 5)), "years": list(range(5, 31, 5))}
_SETTINGS = {
    "cuts": CUTS,
    "bipatterns.core": [9, 9],
    "bipatterns.view": "all",
    "bipatterns.order": "+homogeneity",
}
_VIEW = View("bipatterns", _SETTINGS)
REBUILT = (
    "Figure 1 was not at hand, so the network is rebuilt from the text. The labels of l1, l2 and "
    "r2, and the tie of l3, are one choice that fits."
)


# The examples, in the paper's notation: sets as strings, and a pair for the two sides.


def _closure(trial: Trial, items: str, least: int = 0) -> str:
    """With `least`, a smaller extent counts as empty, which is the example's interior operator."""
    extent = trial.concept(items).concept.extent
    intent = trial.context.intent_of(extent if len(extent) >= least else ())
    return "".join(trial.context.attribute_names(intent))


def _pair(left: Iterable[str], right: Iterable[str], gap: str = "") -> str:
    return f"({gap.join(left) or '∅'}, {gap.join(right) or '∅'})"


def _intent(pattern: BiPattern) -> str:
    sides = (pattern.sender_items, pattern.receiver_items)
    left, right = (sorted(item.column for item in items) for items in sides)
    return _pair(left, right)


def _extent(trial: Trial, pattern: BiPattern) -> str:
    return _pair(trial.named(pattern.senders), trial.named(pattern.receivers), " ")


def _mined(trial: Trial, degree: int) -> BiPatterns:
    return mine_bipatterns(trial.network, (degree, degree), progress=trial.progress)


def _bi_concepts(trial: Trial, degree: int) -> list[str]:
    return sorted(f"{_extent(trial, one)} {_intent(one)}" for one in _mined(trial, degree))


def _lattice_size(trial: Trial, degree: int) -> list[int]:
    diagram = bi_lattice(_mined(trial, degree)).diagram
    return [len(diagram.concepts), len(diagram.covers)]


def _lattice_checks(degree: int, size: str, *printed: str) -> tuple[Check, ...]:
    return (
        Check(
            "Each core, with its closed bi-pattern",
            Text("; ".join(sorted(printed))),
            lambda t: "; ".join(_bi_concepts(t, degree)),
        ),
        Check(
            "Bi-concepts with the empty one, and lines",
            Numbers(size),
            partial(_lattice_size, degree=degree),
        ),
    )


def _lattice_view(degree: int) -> View:
    settings = {"bipatterns.view": "lattice", "bipatterns.by_role": True}
    return View("bipatterns", {**settings, "bipatterns.core": [degree, degree]})


def _after_adding(trial: Trial, label: str) -> str:
    """The core of the first closed bi-pattern with one more item: the largest that has it."""
    patterns, item = _mined(trial, 2), [Item(label, "=", label)]
    rows = patterns.having(item) if label in "abcd" else patterns.having(receivers=item)
    return _extent(trial, patterns[int(rows[0])]) if len(rows) else "empty"


# Lazega's lawyers.


def _count(trial: Trial, degree: int, single: bool = False) -> int:
    core = (degree, degree)
    return count_bipatterns(trial.network, core, CUTS, single=single, progress=trial.progress)


def _patterns(trial: Trial) -> BiPatterns:
    return mine_bipatterns(trial.network, (9, 9), CUTS, progress=trial.progress)


def _unlike(trial: Trial) -> list[int]:
    patterns = mine_bipatterns(trial.network, (6, 6), CUTS, progress=trial.progress)
    homogeneity = patterns.table["homogeneity"]
    return [(homogeneity <= 0.1).sum(), (homogeneity == 0).sum()]


def _least(trial: Trial) -> BiPattern:
    return _patterns(trial).least_homogeneous()


def _items(trial: Trial) -> list[list[str]]:
    pattern = _least(trial)
    return [list(map(str, items)) for items in (pattern.sender_items, pattern.receiver_items)]


def _core(pattern: BiPattern) -> tuple[int, int]:
    return pattern.size, len(pattern.both)


CLAIMS = (
    Claim(
        "bipatterns-example-2-6",
        "bipatterns",
        "Example 2.6",
        "Closures, plain and abstract",
        "bipatterns-2.6",
        View("lattice", {"lattice.labels": "full"}, intent=("b",)),
        (
            Check("f(b)", Text("ab"), partial(_closure, items="b")),
            Check("f(abc)", Text("abc"), partial(_closure, items="abc")),
            Check("f(d)", Text("abcd"), partial(_closure, items="d")),
            Check("Abstract f(ab)", Text("abc"), partial(_closure, items="ab", least=2)),
            Check("Abstract f(abc)", Text("abcd"), partial(_closure, items="abc", least=2)),
        ),
        reason="A misprint: the paper says that f(ab) is as in the plain case, where it is ab. "
        "Object 2 has no c.",
        unchecked="The typeset paper.",
        remark="The abstract closure takes an extent of one object as empty. The view is the "
        "plain lattice, from which that removes the concept of object 3.",
    ),
    Claim(
        "bipatterns-example-3-5",
        "bipatterns",
        "Example 3.5",
        "An abstract lattice of four bi-concepts",
        "bipatterns-3.5",
        _lattice_view(1),
        _lattice_checks(1, "4, 4", "(1 2, 3 4) (b, x)", "(1, 4) (ab, x)", "(2, 3) (b, wx)"),
        remark="The paper's abstraction is the 1-1 core of a network with the ties 1–4 and 2–3. "
        "No node has the item c, so the empty bi-concept is drawn without it.",
    ),
    Claim(
        "bipatterns-example-4-8",
        "bipatterns",
        "Example 4.8, Figure 1",
        "A chain of three bi-concepts",
        "bipatterns-4.8",
        _lattice_view(2),
        _lattice_checks(2, "3, 2", "(l1 l2, r1 r2 r3) (ab, wx)", "(l1 l2, r1 r3) (ab, wxy)"),
        remark=REBUILT,
    ),
    Claim(
        "bipatterns-example-5-1",
        "bipatterns",
        "Example 5.1",
        "Of four further items, one leaves a core",
        "bipatterns-4.8",
        _lattice_view(2),
        tuple(
            Check(f"The core after adding {label}", Text(core), partial(_after_adding, label=label))
            for label, core in (
                ("c", "empty"),
                ("d", "empty"),
                ("y", "(l1 l2, r1 r3)"),
                ("z", "empty"),
            )
        ),
        remark=f"{REBUILT} This example calls the items w, x, y, z of Example 4.8 ra, rb, rc, rd.",
    ),
    exhibit(
        "bipatterns",
        "Figure 2",
        "Two cores of the deep-sea campaigns",
        remark="The network of 74 campaigns and 268 participants is not published with the paper.",
    ),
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
            Check("Of those, homogeneity up to 0.1; and 0", Numbers("262, 7"), _unlike),
            Check("Bi-patterns, 4-4 core", Numbers("293,490"), partial(_count, degree=4)),
            Check(
                "Single patterns, 4-4 core", Numbers("930"), partial(_count, degree=4, single=True)
            ),
        ),
        remark="The paper does not list its items. We use every attribute, with age cut at "
        "25, 30 … 65 and years in the firm at 5, 10 … 30. It says “less than 0.1”, and its "
        "count includes those at exactly 0.1.",
    ),
    Claim(
        "bipatterns-least-homogeneous",
        "bipatterns",
        "Figure 3, Section 6.2",
        "The least homogeneous bi-pattern of the 9-9 core",
        "lazega",
        View("bipatterns", {**_SETTINGS, "bipatterns.by_role": True}),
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
    exhibit("bipatterns", "Table 1", "The notation", remark="It has nothing to compute."),
)
