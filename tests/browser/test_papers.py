import networkx as nx
from playwright.sync_api import expect

from fcaviz.teaching.papers.datasets import PUBLICATIONS
from tests.browser.driver import App, serve
from tests.papers.publisher import PUBLIC_FILES, serve_mirror
from tests.support import needs_shared


def test_a_reviewer_reads_a_difference_and_opens_its_network(app):
    app.open("papers")
    expect(app.page.get_by_text("Of 76 claims, 16 agree")).to_be_visible()
    app.page.locator(".st-key-claims-column").get_by_role("radio", name="Cross-face").click()
    app.settle().page.locator(".st-key-claim-crossface-table-4 button").click()
    claim = app.settle().page.locator(".st-key-claim")
    for words in ("partly agrees", "0.225, 0.25", "0.450, 0.50", "Likely reason", "10.1109/"):
        expect(claim).to_contain_text(words)
    app.click("Open in Rankings")
    expect(app.page).to_have_title("Rankings · fcaviz")
    expect(app.page.locator(".heading")).to_contain_text("Two diamonds")
    app.switch("Papers")
    expect(claim).to_contain_text("Table 4")


def test_the_lattice_of_bi_concepts_is_walked(app):
    app.open("papers", sample="airlines", **{"papers.claim": "bipatterns-example-4-8"})
    dots = app.click("Open in Bi-patterns").scene("bi-concepts")["dots"]
    assert len(dots) == 3
    expect(app.page.locator(".st-key-pattern")).to_contain_text("3 right nodes")
    app.click_dot("bi-concepts", dots[1]["id"])
    expect(app.page.locator(".st-key-pattern")).to_contain_text("right nodes with y")


def test_a_claim_runs_once_its_data_is_uploaded(app, tmp_path):
    app.open("papers", sample="airlines", **{"papers.claim": "structures-concepts-football"})
    claim = app.page.locator(".st-key-claim")
    expect(claim).to_contain_text("Girvan and Newman")
    expect(claim.get_by_role("button", name="Open in Lattice")).to_be_disabled()

    file = tmp_path / "<b>football.txt"  # of the right size, but another network
    nx.write_edgelist(nx.gnm_random_graph(115, 613, seed=0), file, data=False)
    app.click("Fetch data")
    app.page.locator(".st-key-papers-upload input[type=file]").set_input_files(file)
    expect(claim).to_contain_text("<b>football.txt is known only by its name")
    expect(claim).to_contain_text("partly agrees")  # in its size alone
    app.page.keyboard.press("Escape")
    app.click("Open in Lattice")
    expect(app.page.locator(".heading")).to_contain_text("613 ties")
    app.switch("Papers")
    expect(claim).to_contain_text("with top and bottom")


@needs_shared
def test_the_lawyers_are_fetched_and_open_from_the_gallery(browser, tmp_path):
    with (
        serve_mirror() as mirror,
        serve(FCAVIZ_MIRROR=mirror.url, FCAVIZ_DATA=str(tmp_path)) as url,
    ):
        mirror.offer(PUBLICATIONS["lazega"].addresses[0], PUBLIC_FILES["lazega"]()[0])
        app = App(browser, url).open("papers").click("Fetch data")
        assert not mirror.asked
        app.click("Fetch 17 data sets")
        expect(app.page.get_by_text("16 data sets could not be fetched")).to_be_visible()
        expect(app.settle().page.locator(".st-key-papers-upload")).to_be_in_viewport(ratio=1)
        app.page.get_by_role("button", name="Close", exact=True).click()
        app.settle().switch("Network").click("Gallery").click("Lazega's lawyers")
        expect(app.switch("Bi-patterns").page.get_by_text("From 82 patterns")).to_be_visible()
        assert not app.problems()
        app.close()
