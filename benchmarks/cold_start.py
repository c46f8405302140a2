"""The first minute: waits with an empty kernel cache, against the same with a full one"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator

from playwright.sync_api import Browser

from benchmarks.harness import Row, duration, timed
from benchmarks.inputs import Data
from fcaviz._base.paths import SAMPLE_DATA
from tests.browser.driver import App, launch_chromium, serve

# Each with what shows that it has answered, where more work follows. None: all work has ended.
PAGES = {
    "rankings?sample=airlines": None,
    "spreading?sample=airlines": ".st-key-verdict",
    "evidence?sample=southern-women": ".js-plotly-plot",
    "change?sample=southern-women": ".js-plotly-plot",
    "structures?sample=karate": None,
    "bipatterns?sample=planted": None,
    "papers": '.st-key-claim :text-is("agrees")',
}
AT_REST = 0.35  # seconds that `settle` waits after the last work


def run(data: Data) -> Iterator[Row]:
    for name in ("airlines.csv", "covid.csv"):
        warm = timed(lambda name=name: _rank(name, FCAVIZ_KERNELS="compiled")).seconds
        with tempfile.TemporaryDirectory() as empty:
            # No background compiler, so that the cache is still empty for the next run.
            cold = timed(lambda n=name, e=empty: _rank(n, FCAVIZ_WARM_UP="0", **_cache(e))).seconds
        yield _row(f"`fcaviz rank {name}`", cold, warm, "2×")
    subprocess.run([sys.executable, "-m", "fcaviz.warmup"], check=True)
    with launch_chromium() as browser:
        for route, answer in PAGES.items():
            with tempfile.TemporaryDirectory() as empty:
                cold = _visit(browser, route, answer, FCAVIZ_WARM_UP="1", **_cache(empty))
            yield _row(f"`/{route}`", cold, _visit(browser, route, answer), "3 s")


def _cache(folder: str) -> dict[str, str]:
    return {"NUMBA_CACHE_DIR": folder, "FCAVIZ_KERNELS": ""}


def _row(case: str, cold: float, warm: float, target: str) -> Row:
    waits = {"Cold": duration(cold), "Warm": duration(warm)}
    return {"Case": case, **waits, "Cold / warm": f"{cold / warm:.2f}×", "Target": target}


def _rank(name: str, **environment: str) -> None:
    command = [sys.executable, "-m", "fcaviz", "rank", SAMPLE_DATA / name]
    subprocess.run(command, env=os.environ | environment, capture_output=True, check=True)


def _visit(browser: Browser, route: str, answer: str | None, **environment: str) -> float:
    """On a new server, straight after its opening page."""
    with serve(**environment) as url:
        app = App(browser, url).open()
        app.page.goto(f"{url}/{route}")
        app.page.locator(".heading h1").wait_for()
        start = time.perf_counter()
        if answer:
            app.page.locator(answer).first.wait_for()
        else:
            app.settle()
        seconds = time.perf_counter() - start - (0 if answer else AT_REST)
        app.close()
    return seconds
