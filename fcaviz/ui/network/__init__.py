"""The widgets of the Network page."""
