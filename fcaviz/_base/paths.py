"""Where our files are. The app script and the samples lie in the checkout, or inside the wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_IN_CHECKOUT = (_PACKAGE.parent / "sample_data" / "airlines.csv").is_file()

APP_ROOT = _PACKAGE.parent if _IN_CHECKOUT else _PACKAGE / "_app"
SAMPLE_DATA = APP_ROOT / "sample_data"

# JavaScript, CSS and templates
DRAW_WEB = _PACKAGE / "draw" / "web"
PUBLISH_WEB = _PACKAGE / "publish" / "web"
UI_WEB = _PACKAGE / "ui" / "web"
