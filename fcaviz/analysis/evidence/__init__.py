"""Whether a rank means anything: against chance, under missing data, and between groups."""

SAMPLES, SHUFFLES = 999, 9_999
FCA_MEASURES = ("biface", "crossface", "wfca")
