"""The wheel, installed away from the checkout, on top of the dependencies that are here."""

import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.browser.driver import ROOT, App, serve


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    python = [sys.executable, "-m"]
    subprocess.run(
        [*python, "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True
    )
    wheel = next(folder.glob("*.whl"))
    install = ["pip", "install", "--quiet", "--no-deps", "--no-index", "--target", folder / "site"]
    subprocess.run([*python, *install, wheel], check=True)
    return folder / "site"


def test_the_wheel_serves_the_app_with_its_samples(installed, browser, tmp_path):
    environment = {"PYTHONPATH": str(installed)}
    where = [sys.executable, "-c", "from fcaviz._base.paths import APP_ROOT; print(APP_ROOT)"]
    root = subprocess.check_output(where, cwd=tmp_path, env=os.environ | environment, text=True)
    assert root.startswith(str(installed))
    pages = {file.name for file in (installed / "fcaviz/_app/pages").glob("*.py")}
    assert pages == {file.name for file in (ROOT / "pages").glob("*.py")}

    (tmp_path / "mine.csv").write_text("a,x\nb,x\nb,y\n")
    command = [installed / "bin" / "fcaviz"]
    with serve("mine.csv", command=command, cwd=tmp_path, **environment) as url:
        app = App(browser, url).open()
        expect(app.page.locator(".heading")).to_contain_text("mine · 2 mode-1 nodes")
        assert len(app.open("lattice", sample="airlines").scene("hasse")["dots"]) == 26
        assert app.page.evaluate("getComputedStyle(document.documentElement).fontSize") == "15px"
        assert not app.switch("Network").problems()
        app.close()
    assert [file.name for file in tmp_path.iterdir()] == ["mine.csv"]
