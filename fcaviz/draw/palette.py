"""One colour-blind-safe palette (Okabe and Ito), with one meaning per colour on every page."""

BICLIQUE = "#E02B2B"  # the selected concept, and nothing else
MODE_1 = "#2B83C6"  # objects, extents, senders, one-mode nodes: circles
MODE_2 = "#E69F00"  # attributes, intents, receivers: squares
SELECTED_NODE = "#B455B0"  # the selected node
HIGHLIGHT = "#009E73"  # what the page found or was asked to mark
MUTED = "#97A1AE"  # everything else

# Words in these colours, on a light and on a dark page: at least 4.5 to 1, also on a tinted row.
TEXT_COLOURS = {
    "biclique": ("#B81F22", "#FF8C85"),
    "mode-1": ("#1B6299", "#74B8EC"),
    "mode-2": ("#855300", "#EDB440"),
    "selected-node": ("#8E3A8B", "#DE9BDB"),
    "highlight": ("#00694D", "#4CCBA6"),
}

# For categories (communities, measures) where no mode is shown. No red and no purple.
CATEGORIES = (
    "#2B83C6",
    "#E69F00",
    "#009E73",
    "#56B4E9",
    "#8C6D31",
    "#C9BC1F",
    "#44AA99",
    "#5E6FD8",
    "#7A9A3B",
    "#6B7785",
)
SEQUENTIAL = ("#DCEEF0", "#8FCFC6", "#3FA5B5", "#2570A8", "#1B3A73")  # low to high
DIVERGING = ("#A6611A", "#DFC27D", "#F2F2F0", "#80CDC1", "#018571")  # −1 to 1


def ramp(share: float, scale: tuple[str, ...] = SEQUENTIAL) -> str:
    """The colour at `share`, from 0 to 1, along a scale."""
    place = min(max(share, 0.0), 1.0) * (len(scale) - 1)
    step = min(int(place), len(scale) - 2)
    low, high = (bytes.fromhex(colour[1:]) for colour in scale[step : step + 2])
    mixed = (round(a + (b - a) * (place - step)) for a, b in zip(low, high, strict=True))
    return "#" + bytes(mixed).hex().upper()


def css_variables() -> str:
    """The palette as a CSS rule, for the style sheets."""
    colours = {
        "biclique": BICLIQUE,
        "mode-1": MODE_1,
        "mode-2": MODE_2,
        "selected-node": SELECTED_NODE,
        "highlight": HIGHLIGHT,
        "muted": MUTED,
    }
    for name, (light, dark) in TEXT_COLOURS.items():
        colours[f"{name}-text"] = f"light-dark({light},{dark})"
    return ":root{" + "".join(f"--{name}:{colour};" for name, colour in colours.items()) + "}"
