"""The examples in the manual and in docstrings run, and the manual's links lead somewhere."""

import doctest
import pkgutil
import re
import shlex
from importlib import import_module

import pytest

import fcaviz
from fcaviz.cli import main
from tests.support import ROOT

PAGES = sorted([*ROOT.glob("docs/*.md"), ROOT / "README.md", ROOT / "sample_data" / "README.md"])
OPTIONS = doctest.NORMALIZE_WHITESPACE | doctest.ELLIPSIS


def text(page):
    return page.read_text(encoding="utf-8")


def pages_with(mark):
    pages = [page for page in PAGES if mark in text(page)]
    return pytest.mark.parametrize("page", pages, ids=[page.name for page in pages])


@pytest.fixture(autouse=True)
def in_the_checkout(monkeypatch):
    monkeypatch.chdir(ROOT)


@pages_with("```pycon")
def test_python_examples(page):
    source = "\n".join(re.findall(r"```pycon\n(.*?)```", text(page), re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(source, {}, page.name, str(page), 0)
    outcome = doctest.DocTestRunner(optionflags=OPTIONS).run(examples)
    assert outcome.attempted and not outcome.failed


@pages_with("```console")
def test_command_examples(page, capsys):
    for block in re.findall(r"```console\n(.*?)```", text(page), re.DOTALL):
        for command, printed in re.findall(
            r"^\$ fcaviz (.*)\n((?:[^$].*\n)*)", block, re.MULTILINE
        ):
            assert main(shlex.split(command)) == 0
            output = capsys.readouterr().out
            assert doctest.OutputChecker().check_output(printed, output, OPTIONS), output


def test_docstring_examples():
    modules = pkgutil.walk_packages(fcaviz.__path__, "fcaviz.")
    names = [module.name for module in modules if not module.name.endswith("__main__")]
    outcomes = [doctest.testmod(import_module(name), optionflags=OPTIONS) for name in names]
    assert sum(outcome.attempted for outcome in outcomes) > 20
    assert not any(outcome.failed for outcome in outcomes)


@pages_with("](")
def test_links(page):
    prose = re.sub(r"`[^`]*`", "", text(page))
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", text(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]
