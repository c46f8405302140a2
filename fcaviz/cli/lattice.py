"""`fcaviz concepts` and `implications`: the concepts and the rules, as JSON Lines."""

from __future__ import annotations

import argparse
import json
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from fcaviz.cli.common import (
    add_file_arguments,
    add_option_arguments,
    given_options,
    load_network,
    print_notes,
    with_progress,
)
from fcaviz.errors import LimitError

if TYPE_CHECKING:
    from fcaviz._base.progress import Progress
    from fcaviz.fca.context import Concept, Context
    from fcaviz.fca.lattice.listing import Record
    from fcaviz.fca.rules.rule import Implications, Rule


# `fcaviz concepts`: the concepts with their covers, stability and separation, or their number.


def add_context_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--context",
        choices=["adjacency", "reflexive", "attributes"],
        help="the cross table to use (default: reflexive if undirected, else adjacency)",
    )
    add_option_arguments(parser, only=["cuts"])


def configure_concepts(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_context_argument(parser)
    parser.add_argument(
        "--count", action="store_true", help="print only the exact number, with top and bottom"
    )
    parser.epilog = (
        "One line per concept, largest extent first: id, extent, intent, upper (the ids directly "
        "above), stability and separation. Where stability is not exact it is null, and "
        "stability_bounds gives [low, high]."
    )


def run_concepts(args: argparse.Namespace) -> None:
    from fcaviz.fca.contexts import context_of

    context = context_of(load_network(args), args.context, given_options(args).get("cuts"))
    if args.count:
        print(with_progress(lambda progress: _count(context, progress)))
        return
    encode = json.JSONEncoder(ensure_ascii=False).encode
    for number, record in enumerate(with_progress(lambda progress: _records(context, progress))):
        print(encode(_line(context, number, record)))


def _count(context: Context, progress: Progress) -> int:
    from fcaviz.fca.sums.over_concepts import count_concepts

    return int(count_concepts(context, exact=True, progress=progress).value)


def _records(context: Context, progress: Progress) -> Iterator[Record]:
    from fcaviz.fca.lattice.listing import stored_records, walked_records
    from fcaviz.fca.lattice.stored import build_lattice

    try:
        return stored_records(build_lattice(context, progress=progress))
    except LimitError:
        print_notes(
            ["The lattice is too large to store, so only its largest concepts may be listed."]
        )
        return walked_records(context)


def _line(context: Context, number: int, record: Record) -> dict[str, object]:
    bounds = record.stability
    return {
        "id": number,
        "extent": context.object_names(record.concept.extent),
        "intent": context.attribute_names(record.concept.intent),
        "upper": record.upper,
        "stability": bounds.low if bounds.exact else None,
        **({} if bounds.exact else {"stability_bounds": bounds}),
        "separation": record.separation,
    }


# `fcaviz implications`: the basis, the rules of the minimal generators, or those that mostly hold.

MOST_RULES = 50_000


def configure_implications(parser: argparse.ArgumentParser) -> None:
    add_file_arguments(parser)
    add_context_argument(parser)
    parser.add_argument(
        "--canonical",
        action="store_true",
        help="the canonical basis, with its rules of support 0 (default: a rule for each minimal "
        "generator that has support)",
    )
    parser.add_argument(
        "--confidence",
        metavar="C",
        type=float,
        help="the basis, and the rules that hold for at least this share, from 0 to 1, of the "
        "objects that they apply to",
    )
    parser.add_argument(
        "--support",
        metavar="N",
        type=int,
        help="of those, the rules that hold for at least N objects (alone: at confidence 1)",
    )
    parser.add_argument("--count", action="store_true", help="print only their number")
    parser.epilog = (
        "One line per rule, by falling support: premise, conclusion (without the premise) and "
        f"support; with --confidence or --support, also confidence. At most {MOST_RULES:,} rules."
    )


def run_implications(args: argparse.Namespace) -> None:
    from fcaviz.fca.association import Association, association_rules
    from fcaviz.fca.contexts import context_of
    from fcaviz.fca.rules.basis import canonical_basis

    context = context_of(load_network(args), args.context, given_options(args).get("cuts"))
    rules: Sequence[Rule]
    if args.confidence is not None or args.support is not None:
        least = 1 if args.confidence is None else args.confidence, args.support or 1
        rules = with_progress(
            lambda progress: association_rules(context, *least, progress=progress)
        )
    elif args.canonical:
        rules = with_progress(lambda progress: canonical_basis(context, progress=progress))
    else:
        found, complete = with_progress(lambda progress: _from_generators(context, progress))
        if not complete and args.count:
            raise LimitError(
                f"The minimal generators give too many rules to count, at least {len(found):,}: "
                "try --canonical, or a part of the network."
            )
        if not complete:
            print_notes([f"There are more rules: these are {len(found):,} of high support."])
        rules = [rule.named(context) for rule in found]
    if args.count:
        print(len(rules))
        return
    encode = json.JSONEncoder(ensure_ascii=False).encode
    for rule in rules:
        line = {"premise": rule.premise, "conclusion": rule.conclusion, "support": rule.support}
        if isinstance(rule, Association):
            line["confidence"] = rule.confidence
        print(encode(line))


def _from_generators(context: Context, progress: Progress) -> Implications:
    from fcaviz.fca.lattice.diagram import descend
    from fcaviz.fca.lattice.stored import build_lattice
    from fcaviz.fca.rules.rule import IMPLICATION_CAP, implications

    concepts: Iterable[Concept]
    try:
        concepts, most = build_lattice(context, progress=progress), MOST_RULES
    except LimitError:  # a walk is far slower
        concepts, most = (visit.concept for visit in descend(context)), IMPLICATION_CAP
    return implications(context, concepts, most, progress=progress)
