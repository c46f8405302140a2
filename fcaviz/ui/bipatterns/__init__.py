"""The widgets of the Bi-patterns page."""
