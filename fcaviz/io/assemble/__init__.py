"""From what a reader found to a network: deciding the kind, and saying what was left out."""
