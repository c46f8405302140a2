"""The report: one self-contained HTML page on a workspace."""

# The sections that are written only on request, with their titles.
EXTRAS = {
    "implications": "Implications",
    "chance": "Beyond degree",
    "robustness": "Missing ties",
    "groups": "Group differences",
    "change": "Change across periods or thresholds",
    "spreading": "Spreading",
    "structures": "Key structures",
    "communities": "Communities against known groups",
    "bipatterns": "Bi-patterns",
}
