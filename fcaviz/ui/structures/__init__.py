"""The widgets of the Structures page."""
