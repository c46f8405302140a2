"""The kernels that walk Close-by-One and Bron–Kerbosch trees without storing them."""
