"""Remakes the pictures of the manual from the running app: `python -m docs.screenshots`."""

from pathlib import Path

from tests.browser.driver import App, launch_chromium, serve

FOLDER = Path(__file__).with_name("images")

PICTURES = {
    "lattice": ("lattice", {"sample": "airlines"}),
    "network": ("network", {"sample": "southern-women"}),
    "context": ("context", {"sample": "airlines", "context.block": "true"}),
    "nested": ("lattice", {"sample": "southern-women", "lattice.view": "nested"}),
    "neighbourhood": ("lattice", {"sample": "les-miserables"}),
    "rankings": ("rankings", {"sample": "southern-women", "node": "Nora Fayette"}),
    "why": (
        "rankings",
        {"sample": "airlines", "node": "Mexicana", "rankings.view": "why"},
    ),
    "evidence": ("evidence", {"sample": "southern-women"}),
    "change": ("change", {"sample": "les-miserables"}),
    "spreading": ("spreading", {"sample": "les-miserables"}),
    "structures": ("structures", {"sample": "karate"}),
    "bipatterns": ("bipatterns", {"sample": "planted"}),
    "learn": ("learn", {"sample": "airlines", "learn.step": "faces"}),
    "basis": ("lattice", {"sample": "airlines", "lattice.side": "implications"}),
    "exercise": (
        "learn",
        {"sample": "airlines", "learn.view": "exercises", "learn.exercise": "faces"},
    ),
    "figure": ("network", {"sample": "southern-women"}),
    "papers": ("papers", {"sample": "airlines"}),
}
CLICKED = {"basis": ".st-key-rules tbody tr >> nth=3", "figure": "button:text-is('Figure')"}


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    with launch_chromium() as browser, serve() as url:
        for name, (route, query) in PICTURES.items():
            app, file = App(browser, url), FOLDER / f"{name}.png"
            app.open(route, **query)
            if name in CLICKED:
                app.page.locator(CLICKED[name]).first.click()
            app.settle().page.screenshot(path=file)
            if problems := app.problems():
                raise SystemExit(f"{name}: {problems}")
            app.close()


if __name__ == "__main__":
    main()
