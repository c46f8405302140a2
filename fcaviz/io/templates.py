"""Small files to fill in, by file name."""

TEMPLATES = {
    "ties.csv": (
        "One-mode ties",
        "source,target,type\nAnn,Bo,undirected\nAnn,Cy,undirected\nBo,Cy,undirected\n"
        "Cy,Di,undirected\n",
    ),
    "memberships.csv": (
        "Two-mode ties",
        "person,club\nAnn,Chess\nAnn,Choir\nBo,Chess\nBo,Choir\nCy,Choir\nCy,Rowing\nDi,Rowing\n",
    ),
    "cross-table.csv": (
        "Cross table",
        "person\\club,Chess,Choir,Rowing\nAnn,X,X,\nBo,X,X,\nCy,,X,X\nDi,,,X\n",
    ),
    "attributes.csv": (
        "Node attributes",
        "name,age,town\nAnn,34,Leeds\nBo,29,York\nCy,41,Leeds\nDi,52,York\n",
    ),
}
