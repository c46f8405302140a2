"""A figure as one interactive HTML file that works offline."""

from collections.abc import Sequence
from dataclasses import replace

from jinja2 import Environment, FileSystemLoader
from pyvis.network import Network as Page

from fcaviz._base.paths import DRAW_WEB
from fcaviz.draw import assets, palette
from fcaviz.draw.scene import INK, Label, Scene


def scenes_html(scenes: Sequence[Scene], caption: str) -> str:
    """The scenes one below the other, each a window high, with the caption after the last."""
    page = Page(heading=scenes[0].description, cdn_resources="in_line")
    # The template of pyvis loads outside style sheets and may show tooltips as HTML.
    page.path = "standalone.html"
    page.templateEnv = Environment(loader=FileSystemLoader(DRAW_WEB))
    page.templateEnv.globals.update(
        scenes=[_leaders_first(scene).to_json() | {"note": scene.title} for scene in scenes],
        caption=caption,
        style=palette.css_variables() + assets.scene_style(),
        library=assets.vis_network(),
        script=assets.scene_script() + assets.read_assets(DRAW_WEB / "standalone.js"),
    )
    return page.generate_html()


def _leaders_first(scene: Scene) -> Scene:
    """The other names are grey, as on paper and as the caption says."""
    if not any(label.needed for dot in scene.dots for label in dot.labels):
        return scene

    def toned(label: Label) -> Label:
        minor = label.colour == INK and not label.needed
        return replace(label, colour=palette.MUTED) if minor else label

    return replace(scene, dots=[replace(d, labels=[*map(toned, d.labels)]) for d in scene.dots])
