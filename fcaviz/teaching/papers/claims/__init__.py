"""The claims, one module per paper. They hold printed values, and never a recomputed one."""

from fcaviz.teaching.papers.claims import biface, bipatterns, crossface, structures, wfca

CLAIMS = (*biface.CLAIMS, *crossface.CLAIMS, *wfca.CLAIMS, *structures.CLAIMS, *bipatterns.CLAIMS)
