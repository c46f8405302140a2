"""The app's waits, measured in Chromium, each against its target."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks.harness import Row, duration, timed
from benchmarks.inputs import Data
from fcaviz._base.paths import SAMPLE_DATA
from tests.browser.driver import App, launch_chromium, serve

LARGE = ("bob-ross.cxt", "out.arenas-email", "out.arenas-jazz", "ca-astroph.mtx")

# Resolves to the seconds from the next mouse release until the element's text has changed.
STOPWATCH = """selector => {
    const text = () => document.querySelector(selector)?.innerText;
    const before = text();
    let start;
    addEventListener("pointerup", () => (start = performance.now()), { once: true, capture: true });
    window.stopwatch = new Promise((resolve) => {
        const look = () => {
            if (start && text() !== before) resolve((performance.now() - start) / 1000);
            else requestAnimationFrame(look);
        };
        look();
    });
}"""


def run(data: Data) -> Iterator[Row]:
    for words in (["--help"], ["info", str(SAMPLE_DATA / "airlines.csv")]):
        command = [sys.executable, "-m", "fcaviz", *words]
        seconds = timed(lambda c=command: subprocess.check_output(c)).seconds
        yield _row(f"`fcaviz {words[0]}`", seconds)
    with launch_chromium() as browser:
        with tempfile.TemporaryDirectory() as empty:
            caches = {"PYTHONPYCACHEPREFIX": empty, "NUMBA_CACHE_DIR": empty, "FCAVIZ_KERNELS": ""}
            yield _row("First diagram, nothing compiled", _first_diagram(browser, **caches), 15)
        later = statistics.median(_first_diagram(browser) for _ in range(3))
        yield _row("First diagram, later starts, median of 3", later, 3)
        with serve() as url:
            app = App(browser, url).open("lattice", sample="karate")
            yield from _clicks(app.open("lattice", sample="airlines"), "airlines")
            for name in LARGE:
                for path in (path for folder in data.folders for path in folder.rglob(name)):
                    yield _row(f"Lattice page of {name}", _opening(app, path), 3)
                    yield from _clicks(app.settle(), name)
            yield _row("Cancel exact mining", _cancel(app), 1)


def _row(case: str, seconds: float, target: float | None = None) -> Row:
    return {"Case": case, "Wait": duration(seconds), "Target": duration(target) if target else ""}


def _first_diagram(browser: Browser, **environment: str) -> float:
    """From starting the command."""
    app = App(browser, "")
    start = time.perf_counter()
    with serve(**environment) as url:
        app.page.goto(url)
        app.scene("hasse")
        seconds = time.perf_counter() - start
        app.close()
    return seconds


def _opening(app: App, path: Path) -> float:
    app.switch("Network").upload(path)
    start = time.perf_counter()
    app.page.get_by_test_id("stTopNavLink").filter(has_text="Lattice").click()
    app.scene("hasse")
    app.page.locator(".st-key-panel .prose").first.wait_for()
    return time.perf_counter() - start


def _clicks(app: App, name: str) -> Iterator[Row]:
    waits, seen = [], set()
    for click in range(9):
        scene = app.scene("hasse")
        seen.add(scene["pointer"])
        fresh = [dot["id"] for dot in scene["dots"] if dot["id"] not in seen]
        app.page.evaluate(STOPWATCH, ".st-key-panel")
        app.click_dot("hasse", fresh[(5 * click + 3) % len(fresh)])
        waits.append(app.page.evaluate("window.stopwatch"))
    row = _row(f"Click a concept of {name}, median of 9", statistics.median(waits), 0.3)
    yield row | {"Slowest": duration(max(waits))}


def _cancel(app: App) -> float:
    """Until the page says so."""
    app.page.goto(f"{app.url}/rankings?sample=dirichlet&rankings.precision=exact")
    button = app.cancel_button("Refining")
    button.wait_for()
    app.page.wait_for_timeout(3000)
    start = time.perf_counter()
    button.click()
    app.page.get_by_role("button", name="Run again").first.wait_for()
    return time.perf_counter() - start
