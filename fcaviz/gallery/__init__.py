"""The sample networks, each with what it shows and whose it is."""

from fcaviz.gallery.samples import DEFAULT_SAMPLE, SAMPLES, Sample, load_sample

__all__ = ["DEFAULT_SAMPLE", "SAMPLES", "Sample", "load_sample"]
