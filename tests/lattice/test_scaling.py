import numpy as np
import pandas as pd
import pytest

from fcaviz.errors import InputError, LimitError
from fcaviz.fca.contexts import available_kinds, context_of
from fcaviz.fca.scaling import Item, default_cuts, scale, scale_holders
from fcaviz.network import Network

PEOPLE = pd.DataFrame(
    {
        "name": list("abcdefgh"),
        "office": ["B", "A", None, "B", "A", "A", "B", "B"],
        "age": [20, 30, 40, 50, 60, 70, 80, np.nan],
        "grade": [10.0, 2.0, 2.0, 10.0, np.nan, 2.0, 2.0, 2.0],
        "partner": [True, False] * 4,
    }
)


def network_with(attributes, **options):
    kind = "two-mode" if options else "undirected"
    names = [f"n{node}" for node in range(len(attributes))]
    return Network.build(kind, names, [], attributes=attributes, **options)


def columns_of(context):
    return {name: context.extent_of([m]) for m, name in enumerate(context.attributes)}


def test_default_scaling():
    network = network_with(PEOPLE)
    cuts = {"name": (), "office": None, "age": (30, 50, 60), "grade": None, "partner": None}
    assert default_cuts(network) == cuts
    assert list(columns_of(scale(network, {"age": [40]})).items()) == [
        ("office = A", (1, 4, 5)),
        ("office = B", (0, 3, 6, 7)),
        ("age ≤ 40", (0, 1, 2)),
        ("age > 40", (3, 4, 5, 6)),
        ("grade = 2", (1, 2, 5, 6, 7)),
        ("grade = 10", (0, 3)),
        ("partner = False", (1, 3, 5, 7)),
        ("partner = True", (0, 2, 4, 6)),
    ]


def test_cuts_choose_ordinal_nominal_or_nothing():
    cuts = {"grade": [5, 5], "age": None, "office": []}
    items = [item for item, _ in scale_holders(network_with(PEOPLE), cuts)]
    assert items[0] == Item("age", "=", "20")
    assert items[7:9] == [Item("grade", "≤", 5), Item("grade", ">", 5)]
    assert len(items) == 11


def test_codes_spelled_differently_stay_apart():
    network = network_with(pd.DataFrame({"agent": ["007", "7", "7"]}))
    assert columns_of(scale(network)) == {"agent = 007": (0,), "agent = 7": (1, 2)}


def test_two_mode_uses_the_mode_that_has_attributes():
    network = network_with(pd.DataFrame({"size": [None, None, "S", "L"]}), first_mode=2)
    context = context_of(network, "attributes")
    assert (context.objects, list(context.object_nodes)) == (("n2", "n3"), [2, 3])
    assert columns_of(context) == {"size = L": (1,), "size = S": (0,)}


@pytest.mark.parametrize(
    ("cuts", "cause"),
    [
        ({"height": [1]}, "no attribute"),
        ({"office": [1]}, "not a number"),
        ({"age": [np.nan]}, "finite"),
        ({"age": ["old"]}, "finite"),
    ],
)
def test_bad_cuts_name_their_cause(cuts, cause):
    with pytest.raises(InputError, match=cause):
        scale(network_with(PEOPLE), cuts)


def test_names_alone_give_no_attribute_context():
    network = network_with(PEOPLE[["name"]])
    assert "attributes" not in available_kinds(network)
    with pytest.raises(InputError, match="no attributes"):
        context_of(network, "attributes")


def test_the_items_have_a_cap():
    with pytest.raises(LimitError, match="leave out"):
        scale(network_with(pd.DataFrame({"id": range(6000)})), {"id": None})


def test_an_infinite_value_is_never_a_default_cut():
    network = network_with(pd.DataFrame({"wait": [*range(6), *[np.inf] * 6]}))
    assert default_cuts(network) == {"wait": (1, 2, 3)}
