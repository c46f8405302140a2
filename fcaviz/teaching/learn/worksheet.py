"""Put sheets and keys together into one page."""

from dataclasses import replace
from functools import partial
from string import ascii_lowercase, ascii_uppercase

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from fcaviz._base.progress import Progress
from fcaviz.draw.paper.svg import scene_svg
from fcaviz.draw.scene import INK, Scene
from fcaviz.errors import InputError
from fcaviz.network import Network
from fcaviz.network.wording import member_list
from fcaviz.teaching.learn.exercises.exercise import OneOf, Sets
from fcaviz.teaching.learn.exercises.material import Material, diagram
from fcaviz.teaching.learn.exercises.variant import TASKS, make_variant
from fcaviz.teaching.learn.prose import Names, Term, Text
from fcaviz.workspace.settings import MOST_STUDENTS

# A letter for each long name, so that answers and labels can be written by hand.

SHORT = 3  # characters of a name that needs no letter


def codes(material: Material) -> list[list[str]]:
    """For the rows and for the columns: letters, or the names themselves where all are short."""
    short = [all(len(name) <= SHORT for name in side.names) for side in material.sides]
    taken = set(ascii_uppercase * material.lettered)
    taken.update(name for side in material.sides if short[side.index] for name in side.names)
    found = []
    for side in material.sides:
        # A node of a one-mode network is both a row and a column, and has one letter for both.
        first = ascii_lowercase if side.index and side.two_mode else ascii_uppercase
        size, free = len(side.names), first + first.swapcase()
        whole = [case for case in (first, first.swapcase()) if taken.isdisjoint(case[:size])]
        letters = whole[0] if whole else [letter for letter in free if letter not in taken]
        usable = not short[side.index] and len(letters) >= size
        found.append(list(letters[:size] if usable else side.names))
    return found


# Put sheets and keys together into one page.

WIDTH = 680  # pixels between the margins of A4; Letter is wider
LINES = "#555555"


def worksheet_html(
    network: Network,
    seed: int = 1,
    answers: bool = False,
    students: int = 1,
    *,
    progress: Progress | None = None,
) -> str:
    """A self-contained page with a sheet for each student, from `seed` up.

    With `answers`, the keys follow on pages of their own. Without, the page holds no answer.

    >>> path = Network.build("undirected", "abc", [(0, 1), (1, 2)])
    >>> "Key" in worksheet_html(path, seed=7), "Key" in worksheet_html(path, seed=7, answers=True)
    (False, True)
    """
    if not 1 <= students <= MOST_STUDENTS:
        raise InputError(f"One file holds the sheets of 1 to {MOST_STUDENTS} students.")
    progress, variants = progress or Progress(), []
    for number in range(seed, seed + students):
        progress.start(f"Variant {number}")
        variants.append(make_variant(network, number))
    material = variants[0].material
    letters = codes(material)
    by_name = _by_name(material, letters)
    environment = Environment(
        loader=PackageLoader("fcaviz.teaching.learn", "web"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.tests["scene"] = lambda picture: isinstance(picture, Scene)
    environment.tests["one_of"] = lambda question: isinstance(question, OneOf)
    environment.tests["sets"] = lambda question: isinstance(question, Sets)
    environment.filters |= {
        "prose": _prose,
        "with_letters": partial(_prose, letters=by_name),
        "in_letters": partial(_in_letters, letters=by_name),
        "svg": _svg,
    }
    levels = len({y for _, y in material.places.values()})
    height = min(120 * levels, 600)
    return environment.get_template("worksheet.html").render(
        material=material,
        variants=variants,
        answers=answers,
        tasks=TASKS,
        letters=letters,
        blank=_svg(diagram(material), WIDTH, height),
        labelled=answers
        and _svg(diagram(material, letters[0], letters[1]), WIDTH, min(height, 390)),
    )


def _by_name(material: Material, letters: list[list[str]]) -> dict[tuple[str, str], str]:
    return {
        (side.named([]).role, name): letter
        for side in material.sides
        for name, letter in zip(side.names, letters[side.index], strict=True)
        if letter != name
    }


def _prose(sentence: Text, letters: dict[tuple[str, str], str] | None = None) -> Markup:
    def name(role: str, typed: str) -> Markup:
        shown = Markup('<bdi class="{}">{}</bdi>').format(role, typed)
        letter = (letters or {}).get((role, typed))
        return shown + Markup("&nbsp;<small>({})</small>").format(letter) if letter else shown

    def piece(part: str | Term | Names) -> Markup:
        if isinstance(part, Names):
            return Markup(member_list(part.names, len(part.names), partial(name, part.role)))
        return escape(part.shown if isinstance(part, Term) else part)

    return Markup().join(map(piece, sentence.pieces))


def _in_letters(sentence: Text, letters: dict[tuple[str, str], str]) -> Text:
    def piece(part: str | Term | Names) -> str | Term | Names:
        if not isinstance(part, Names):
            return part
        return Names([letters.get((part.role, name), name) for name in part.names], part.role)

    return Text(tuple(map(piece, sentence.pieces)))


def _svg(scene: Scene, width: float, height: float) -> Markup:
    """In black alone, and without a legend: the sheet says how to read it."""
    dots = [
        replace(dot, labels=[replace(label, colour=INK, bold=True) for label in dot.labels])
        for dot in scene.dots
    ]
    links = [replace(link, colour=LINES, width=1) for link in scene.links]
    plain = replace(scene, dots=dots, links=links, legend=[])
    return Markup(scene_svg(plain, width, height, fill=True))  # all of the height, to write in
