"""The JavaScript and CSS that drawings need, read from files."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

from fcaviz._base.paths import DRAW_WEB


@cache
def read_assets(*files: Path) -> str:
    return "\n".join(file.read_text(encoding="utf-8") for file in files)


def vis_network() -> str:
    """The vis-network library inside the pyvis wheel. Importing pyvis would start IPython."""
    spec = find_spec("pyvis")
    assert spec and spec.origin
    return read_assets(Path(spec.origin).parent / "lib" / "vis-9.1.2" / "vis-network.min.js")


def scene_script() -> str:
    """Defines `SceneView`, which needs `vis`."""
    return read_assets(
        *(DRAW_WEB / f"{name}.js" for name in ("labels", "paint", "keys", "moving", "scene"))
    )


def scene_style() -> str:
    return read_assets(DRAW_WEB / "scene.css")
