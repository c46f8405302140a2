"""One module per measure or family, and the registry that lists them."""
