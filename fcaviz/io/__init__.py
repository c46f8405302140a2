"""Reading and writing: decoding, sniffing, and one module per format."""
